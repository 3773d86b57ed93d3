"""One damage as the rules look at it, and the criteria that several of them share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hullgeo.base.errors import some_of
from hullgeo.criteria.afloat import CAPSIZED
from hullgeo.criteria.criterion import Criterion, Mark, at_least
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.damage.curves.residual import Need, Residual
from hullgeo.subjects.damage.curves.stepped import SteppedResidual
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.extents import Breach, machinery_spaces
from hullgeo.subjects.damage.zones import SpaceMap
from hullgeo.vessel.lengths import load_line_length
from hullgeo.vessel.vessel import Vessel

_FOR_STAGES = Need(range=14, lever=0.1, tolerance=3e-4, resolution=0.2)
TO_FLOAT = Need(range=0, lever=0, tolerance=3e-4, resolution=0.2)
_NO_STAGES = "the stages are not worked out where the last one fails"
GIVE_OPENINGS = "give the air pipes, hatches and doors, each as an [[opening]]"


@dataclass(frozen=True)
class Survival:
    """The damaged vessel heeled one way. If she is lost, `curve` and every value are None.

    `afloat` is the same load intact, and `bulkheads` has the x of the main bulkheads and both ends.
    """

    afloat: LoadedVessel
    damaged: DamagedVessel
    curve: Residual | None
    bulkheads: Floats

    def judge(self, criterion: Criterion, figure: Callable[[Residual], float | None]) -> Criterion:
        if self.curve is None:
            return criterion.judged(None, reason=self.damaged.fate)
        return criterion.judged(figure(self.curve))

    def heel(self, criterion: Criterion) -> Criterion:
        return self.judge(criterion, lambda curve: curve.rest)

    def range(self, criterion: Criterion) -> Criterion:
        judged = self.judge(criterion, lambda curve: curve.range)
        if isinstance(self.curve, SteppedResidual):
            judged = judged.noting(f"the sea passes a sill at {self.curve.spill:.1f}°")
        if self.curve is None or (number := self.curve.flooded_opening) is None:
            return judged
        return judged.noting(
            f'the range ends where "{self.damaged.unprotected[number].name}" floods'
        )

    def area(self, criterion: Criterion, until: float) -> Criterion:
        """Judge the area under GZ from rest to the heel `until`, which is measured from upright."""
        judged = self.judge(criterion, lambda curve: curve.area(curve.rest or 0.0, until))
        if self.curve is None:
            return judged
        return judged.marked(Mark(criterion.name, 0.0, (self.rest, min(until, self.curve.end))))

    @property
    def rest(self) -> float:
        return (self.curve.rest or 0.0) if self.curve else 0.0

    def openings(self, clause: str, least: float = 0.0) -> Criterion:
        """Judge the lowest opening. An outside opening counts even if it has flooded its space."""
        criterion = at_least(clause, "Lowest opening above water", "m", least)
        damaged = self.damaged
        if self.curve is None:
            return criterion.judged(None, reason=damaged.fate)
        outside = [inlet for inlet in damaged.steps[0].inlets if len(inlet.joins) < 2]
        inlets = list(dict.fromkeys([*outside, *damaged.inlets]))
        if may_flood_unseen(damaged):
            return criterion.needing(f"the deck is under water, so {GIVE_OPENINGS}")
        if not inlets:
            return criterion.inapplicable("no opening leads to a dry space")
        heights = damaged.heights_of(inlets)
        lowest = f'the lowest opening is "{inlets[heights.argmin()].name}"'
        return criterion.judged(float(heights.min()), reason=lowest)

    def gm(self, criterion: Criterion) -> Criterion:
        """Judge GM, upright if the flooding is even, since GM at a loll is always positive."""
        damaged = self.damaged
        return self.judge(
            criterion, lambda _: damaged.gm_upright if damaged.floods_evenly else damaged.gm
        )


class Stages(NamedTuple):
    """A `final` state that passes, and the states `on_the_way` to it."""

    final: DamagedVessel
    on_the_way: list[DamagedVessel]


@dataclass(frozen=True)
class DamageRule:
    """A deterministic damage rule: `criteria` judge the final stage, and `stages` earlier ones.

    `provisos` are what every pass rests on, for a load. `equalised` says whether the rule gives
    credit for cross-flooding. `exemption` gives the reason if the rule leaves a load out.
    `stage_need` says how far `stages` reads their curves. `unchecked` gives an incomplete row for
    each damage that the rule asks of this vessel, and `breaches` leaves out.
    """

    name: str
    title: str
    breaches: Callable[[SpaceMap], Iterable[Breach]]
    criteria: Callable[[Survival], Iterator[Criterion]]
    provisos: Callable[[LoadedVessel], Iterable[str]]
    stages: Callable[[Stages | None], Iterator[Criterion]] | None = None
    equalised: bool = True
    exemption: Callable[[LoadedVessel], str] = lambda _: ""
    stage_need: Need = _FOR_STAGES
    unchecked: Callable[[Vessel], Iterable[Criterion]] = lambda _: ()


def wind_moment(afloat: LoadedVessel, pressure: float) -> float:
    """The wind's moment in t·m, for a pressure in Pa on the intact profile, about half draft."""
    above = afloat.windage.above
    return pressure * above.area * (above.height + afloat.draft / 2) / 9806


def may_flood_unseen(damaged: DamagedVessel) -> bool:
    """Whether the deck is awash while the vessel file does not say where water gets in."""
    vessel = damaged.vessel
    return not (vessel.openings or len(vessel.rim)) and damaged.deck_clearance < 0


def stays_afloat(damaged: DamagedVessel) -> Criterion:
    """The row that says whether the vessel stays afloat and upright. It has no value."""
    criterion = at_least("", "Stays afloat and upright", "")
    if damaged.fate:
        return criterion.judged(None, reason=damaged.fate)
    if (heel := abs(damaged.heel)) > CAPSIZED:
        return criterion.judged(None, reason=f"the vessel lies on its side, at {heel:.0f}°")
    return replace(criterion, unjudged="pass")


def afloat_on_the_way(clause: str, stages: Stages | None) -> Iterator[Criterion]:
    """Judge only that the vessel floats in each stage. `stages` is None if the last fails."""
    criterion = at_least(clause, "Stays afloat while flooding", "")
    if stages is None:
        yield criterion.inapplicable(_NO_STAGES)
    elif fate := next((stage.fate for stage in stages.on_the_way if stage.fate), ""):
        yield criterion.judged(None, reason=f"{fate} during the flooding")
    else:
        yield replace(criterion, unjudged="pass")


def intermediate_stages(clause: str, stages: Stages | None) -> Iterator[Criterion]:
    """Judge the least GZ and range in the stages. `stages` is None if the last stage fails."""
    lever = at_least(clause, "Greatest GZ while flooding", "m", 0.05)
    extent = at_least(clause, "Range while flooding", "deg", 7)
    if stages is None:
        for criterion in (lever, extent):
            yield criterion.inapplicable(_NO_STAGES)
        return
    if fate := next((stage.fate for stage in stages.on_the_way if stage.fate), ""):
        for criterion in (lever, extent):
            yield criterion.judged(None, reason=f"{fate} during the flooding")
        return
    curves = [curve for stage in stages.on_the_way for curve in stage.curves]
    capped = "a figure while flooding is followed only to twice its limit"
    for row in (
        lever.judged(min(_FOR_STAGES.lever, *(c.peak()[1] for c in curves)), reason=capped),
        extent.judged(min(_FOR_STAGES.range, *(c.range for c in curves)), reason=capped),
    ):
        yield row.noting(_opening_in_the_way(stages)) if row.status == "fail" else row


def _opening_in_the_way(stages: Stages) -> str:
    """A note of the opening that ends the least range of the stages, if one does."""
    curves = ((stage, curve) for stage in stages.on_the_way for curve in stage.curves)
    stage, curve = min(curves, key=lambda pair: pair[1].range)
    if (number := curve.flooded_opening) is None:
        return ""
    return f'the range ends where the unprotected "{stage.unprotected[number].name}" floods'


def reserve(criterion: Criterion) -> float:
    """The margin as a share of the limit, or of 1 where the limit is 0. It ranks criteria."""
    if criterion.unjudged:
        return 0.0 if criterion.unjudged == "incomplete" else np.inf
    if criterion.margin is None:
        return -np.inf
    return criterion.margin / (abs(criterion.limit or 0) or 1)


def standard_length(length: float) -> float:
    """The length of a damage under MARPOL and the Load Line Convention, in m."""
    return float(min(length ** (2 / 3) / 3, 14.5))


def standard_penetration(beam: float) -> float:
    """The penetration of a side damage under MARPOL and the Load Line Convention, in m."""
    return min(beam / 5, 11.5)


def standard_provisos(afloat: LoadedVessel) -> Iterator[str]:
    """The provisos of MARPOL and the Load Line Convention. Both spare machinery up to 150 m."""
    yield "the stability needed during flooding is for the Administration to judge"
    names = [space.name for space in machinery_spaces(afloat.vessel)]
    if names and load_line_length(afloat.vessel).length <= 150:
        yield f"the rule spares the machinery space, {some_of(names)}"


def residual_stability(survival: Survival, clause: str) -> Iterator[Criterion]:
    """The criteria of MARPOL and the Load Line Convention for the 20° beyond the heel at rest."""
    until = survival.rest + 20
    yield survival.range(at_least(clause, "Range", "deg", 20))
    peak = at_least(clause, "Greatest GZ within 20°", "m", 0.1)
    yield survival.judge(peak, lambda curve: curve.peak(until)[1])
    yield survival.area(at_least(clause, "Area within 20°", "m·rad", 0.0175), until)


def deck_is_dry(survival: Survival) -> bool:
    return survival.curve is not None and survival.damaged.deck_clearance > 0


def _afloat(survival: Survival) -> Iterator[Criterion]:
    yield survival.openings("")
    yield survival.range(at_least("", "Range", "deg", 0.0))


AFLOAT = DamageRule(
    "afloat",
    "staying afloat",
    lambda _: (),
    _afloat,
    lambda _: ["no rule is applied to a named damage, so the vessel need only stay afloat"],
)
