"""Herreshoff's rule for the planking of a wooden yacht, as a formula fitted to its table."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.subjects.structure.scantlings.rule import SHELL, Requirement, Rule

_FOOT, _INCH = 0.3048, 25.4  # m, mm


def planking(loa: float, lwl: float, depth: float, volume: float) -> float:
    """The thickness of the planking in mm, from lengths in m and the displaced volume in m³."""
    length = (loa + 2 * lwl) / 3
    return float(_INCH * 0.105 * (length / depth) ** 0.12 * (volume / _FOOT**3) ** (1.1 / 3))


class Herreshoff(Rule):
    title = "Herreshoff's rule"

    def requirements(self, at_least: Mapping[str, float]) -> Iterator[Requirement]:
        if self.density > 1.1:
            raise InputError(
                f"{self.title} is for wood; give the timber's density as material in [structure]"
            )
        moulded, (aft, forward) = self.survey.built.moulded, self.survey.waterline_ends
        loa = float(moulded._uncut.extent[0])
        thickness = planking(loa, forward - aft, moulded.depth, self.survey.volume)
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
