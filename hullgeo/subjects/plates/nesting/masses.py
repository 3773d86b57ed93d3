"""The mass of what is cut, beside the weight estimate, member by member."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.hulls.panels import ZONES
from hullgeo.subjects.plates.cut_parts import CutPart, ProfileRun
from hullgeo.subjects.structure.weights import scantlings_of, zones_of
from hullgeo.vessel.structure import Structure
from hullgeo.vessel.vessel import Vessel

_SHELL = "Shell and deck plating"
_EXTRAS = "Welds, brackets and pillars"


@dataclass(frozen=True)
class Masses:
    """The masses in t, by member, of what is `cut` and of what is in the `estimate`.

    Where the estimate does not follow the rule, its framing is an `allowance`, in percent.
    """

    cut: dict[str, float]
    estimate: dict[str, float]
    allowance: float | None

    @property
    def rows(self) -> Iterator[tuple[str, float, float]]:
        for name in {**self.estimate, **self.cut}:
            yield name, self.cut.get(name, np.nan), self.estimate.get(name, np.nan)
        yield "Total", sum(self.cut.values()), sum(self.estimate.values())

    @property
    def note(self) -> Note:
        cut, estimate = sum(self.cut.values()), sum(self.estimate.values())
        text = f"the parts and profiles weigh {cut:.3f} t"
        if not np.isfinite(estimate):
            return Note(f"{text}; to have a weight estimate beside it, give a rule in [structure]")
        text += f", and the estimated structure {estimate:.3f} t"
        if self.allowance is not None:
            text += f", whose framing is only an allowance of {self.allowance:g} % of the plating"
        elif extras := self.estimate.get(_EXTRAS):
            text += f", of which {extras:.3f} t of welds, brackets and pillars is not cut"
        return Note(f"{text}; cut --masses lists both by member")


def masses_of(vessel: Vessel, parts: Iterable[CutPart], runs: Iterable[ProfileRun]) -> Masses:
    cut = defaultdict[str, float](float)
    for part in parts:
        is_plating = not part.member or part.kind in ("bulkhead", "inner deck")
        cut[_plating_name(part.kind) if is_plating else part.member] += part.mass
    for run in runs:
        cut[run.member] += run.mass

    estimate, zones = defaultdict[str, float](float), zones_of(vessel)
    for zone in zones:
        estimate[_plating_name(zone.key)] += zone.mass
    framing, structure = sum(zone.framing for zone in zones), vessel.structure or Structure()
    if not (structure.rule and scantlings_of(vessel).framing):
        estimate["Framing allowance"] = framing
        return Masses(dict(cut), dict(estimate), structure.framing)
    areas = {zone.key: zone.area for zone in zones}
    for need, mass in scantlings_of(vessel).framing_by_member(areas):
        estimate[_SHELL if need.kind == "strake" else need.member] += mass
        framing -= mass
    estimate[_EXTRAS] = framing
    return Masses(dict(cut), dict(estimate), None)


def _plating_name(kind: str) -> str:
    if kind in ("shell", *ZONES):
        return _SHELL
    return f"{kind.replace('_', ' ').capitalize()} plating"
