"""Herreshoff's rule for the planking of a wooden yacht, as a formula fitted to its table."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import ClassVar

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.workings.page import step
from hullgeo.subjects.structure.scantlings.rule import SHELL, Requirement, Rule

_FOOT, _INCH = 0.3048, 25.4  # m, mm
_FITTED = "Fitted to the table of Herreshoff's rule"


def planking(loa: float, lwl: float, depth: float, volume: float) -> float:
    """The thickness of the planking in mm, from lengths in m and the displaced volume in m³."""
    length = step((loa + 2 * lwl) / 3, "L", "Mean length", "m", "Herreshoff's rule")
    cubic_feet = step(volume / _FOOT**3, "D", "Displaced volume in cubic feet", "ft³")
    inches: float = 0.105 * (length / depth) ** 0.12 * cubic_feet ** (1.1 / 3)
    return step(_INCH * inches, "t", "Planking", "mm", _FITTED)


class Herreshoff(Rule):
    title = "Herreshoff's rule"
    shared_steps: ClassVar = {"Planking": ["t"]}

    def requirements(self, at_least: Mapping[str, float]) -> Iterator[Requirement]:
        if self.density > 1.1:
            raise InputError(
                f"{self.title} is for wood; give the timber's density as material in [structure]"
            )
        moulded, (aft, forward) = self.survey.built.moulded, self.survey.waterline_ends
        given = self.page.given
        thickness = planking(
            given(float(moulded._uncut.extent[0]), "Loa", "Length overall", "m"),
            given(float(forward - aft), "Lwl", "Length of the waterline", "m"),
            given(float(moulded.depth), "H", "Depth", "m"),
            given(float(self.survey.volume), "∇", "Displaced volume", "m³"),
        )
        for zone in ("bottom", "side"):
            fitted = "a formula fitted to its table"
            yield Requirement(SHELL[zone], "plate", zone, "planking", thickness, unconfirmed=fitted)

    @property
    def out_of_range(self) -> list[str]:
        return ["a multihull"] if self.survey.is_multihull else []

    @property
    def notices(self) -> list[str]:
        return [
            Note(f"only the planking is sized by {self.title}; frames and deck are not checked")
        ]
