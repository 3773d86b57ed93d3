"""The survival factor s of SOLAS II-1/7-2, for one load with some spaces flooded."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.curves.residual import Need
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.fate import Fate
from hullgeo.subjects.damage.index import probability as factors
from hullgeo.subjects.damage.judging import INDEX
from hullgeo.subjects.damage.named import outcome
from hullgeo.subjects.damage.permeability import by_rule
from hullgeo.subjects.damage.rules.solas_inputs import is_equalised
from hullgeo.subjects.damage.spreading import Permeabilities, final_states
from hullgeo.subjects.damage.stages import on_the_way
from hullgeo.subjects.damage.survival import may_flood_unseen, wind_moment
from hullgeo.subjects.damage.together import settle_together, trace_together
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace

_FOR_STAGES = Need(range=7, lever=0.05, rest_by=30, tolerance=3e-4, resolution=0.2)


@dataclass(frozen=True)
class Survived:
    """The survival factor s for one set of flooded spaces, with the figures that it comes from.

    `gz` and `range` are followed only as far as they add to s. `awash` means that the deck is under
    water and the vessel file gives no opening, so that s cannot be trusted. `equalised` means that
    cross-flooding has lessened the heel.
    """

    spaces: tuple[WatertightSpace, ...]
    s: float
    heel: float = np.nan
    gz: float = np.nan
    range: float = np.nan
    reason: str = ""
    awash: bool = False
    equalised: bool = False


class Flooded(NamedTuple):
    """One load with some spaces flooded. `draft` counts the three drafts from the deepest."""

    afloat: LoadedVessel
    spaces: tuple[WatertightSpace, ...]
    draft: int = 0


def survive(cases: Sequence[Flooded], breadth: float) -> list[Survived]:
    """Compute s by regulation 7-2 for each case, all in one batch."""
    moments = {
        afloat: _heeling_moment(afloat, breadth) for afloat in {case.afloat for case in cases}
    }
    finals = final_states([_holed(case, moments[case.afloat]) for case in cases])
    ends = {end: case for case, final in zip(cases, finals, strict=True) for end in final.outcomes}
    trace_together(list(ends))
    settle_together(end for end in ends if not end.fate and _reads_rest(end))
    found = {end: _at_the_end(end, case.spaces, moments[case.afloat]) for end, case in ends.items()}
    staged = [end for end in ends if found[end].s and _has_stages(end)]
    for end, stages in zip(staged, on_the_way(staged, _FOR_STAGES), strict=True):
        if (s := min(map(_in_a_stage, stages))) < found[end].s:
            found[end] = replace(found[end], s=s, reason="a stage of flooding governs")
    return [
        min((found[end] for end in final.outcomes), key=lambda each: each.s) for final in finals
    ]


def _holed(case: Flooded, moment: float) -> tuple[DamagedVessel, Permeabilities]:
    afloat, vessel = case.afloat, case.afloat.vessel
    lever, extent = factors.full_credit(_is_ro_ro(vessel, case.spaces))
    lever = max(lever, 0.04 + moment / afloat.displacement)
    most_heel = factors.heel_limits(vessel._complement.is_passenger_ship)[1]
    need = Need(extent, lever, most_heel, tolerance=3e-4, resolution=0.2)
    permeabilities = partial(by_rule, rule=INDEX, draft=case.draft)
    flooding = permeabilities(case.spaces)
    return DamagedVessel(vessel, afloat.condition, flooding, need, allowance=True), permeabilities


def _is_ro_ro(vessel: Vessel, spaces: Sequence[WatertightSpace]) -> bool:
    return vessel._complement.is_passenger_ship and any(space.use == "ro-ro" for space in spaces)


def _reads_rest(damaged: DamagedVessel) -> bool:
    """Whether the height of an opening, or else of the deck, is needed."""
    return not (damaged.vessel.openings and damaged.inlets_are_well_clear)


def _at_the_end(
    damaged: DamagedVessel, spaces: tuple[WatertightSpace, ...], moment: float
) -> Survived:
    """The s of one final state. `moment` heels her, in t·m."""
    ro_ro = _is_ro_ro(damaged.vessel, spaces)
    passenger = damaged.vessel._complement.is_passenger_ship
    extent, lever, most_heel = damaged.need.range, damaged.need.lever, damaged.need.rest_by
    status, reason = outcome(damaged)
    if status == "fail":
        heeled = f"the vessel capsizes, or heels beyond {most_heel:g}°"
        return Survived(spaces, 0.0, reason=heeled if damaged.fate is Fate.CAPSIZES else reason)

    found = []
    for curve in damaged.curves:
        gz, heel = curve.peak()[1], curve.rest or 0.0
        s = factors.s_final(gz, curve.range, heel, passenger=passenger, ro_ro=ro_ro)
        s *= factors.s_moment(gz, damaged.intact.displacement, moment)
        if (number := curve.flooded_opening) is not None and s < 1 and not curve.has(damaged.need):
            reason = f'the range ends where "{damaged.unprotected[number].name}" floods'
        found.append(
            Survived(spaces, s, abs(damaged.heel), min(gz, lever), min(curve.range, extent), reason)
        )
    final = min(found, key=lambda each: each.s)
    return replace(final, awash=may_flood_unseen(damaged), equalised=is_equalised(damaged))


def _has_stages(damaged: DamagedVessel) -> bool:
    """Whether the stages count: on a passenger ship, or where she cross-floods."""
    cross_floods = any(len(i.joins) == 2 for step in damaged.steps[:-1] for i in step.immersed)
    return damaged.vessel._complement.is_passenger_ship or cross_floods


def _in_a_stage(stage: DamagedVessel) -> float:
    passenger = stage.vessel._complement.is_passenger_ship
    if stage.fate:
        return 0.0
    return min(
        factors.s_intermediate(curve.peak()[1], curve.range, curve.rest or 0.0, passenger=passenger)
        for curve in stage.curves
    )


def _heeling_moment(afloat: LoadedVessel, breadth: float) -> float:
    if not afloat.vessel._complement.is_passenger_ship:
        return 0.0
    davits = afloat.vessel.subdivision.survival_craft_moment
    crowding = factors.passenger_moment(afloat.vessel._complement.passengers or 0, breadth)
    return max(wind_moment(afloat, 120), crowding, davits or 0.0)
