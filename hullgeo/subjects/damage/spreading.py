"""The water's spread through openings and over sills, from the breach to the final state."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Sequence
from dataclasses import replace

import numpy as np

from hullgeo.floating.condition import float_upright
from hullgeo.geometry.kernel.planes import Planes, earth_axes
from hullgeo.subjects.damage.curves.damaged_load import solve_uprights
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.permeability import Flooding
from hullgeo.subjects.damage.sills import run_down, under_water, with_more
from hullgeo.subjects.damage.together import settle_together, trace_together
from hullgeo.vessel.basins import Sill
from hullgeo.vessel.watertight import WatertightSpace

Permeabilities = Callable[[Iterable[WatertightSpace]], Flooding]
# It yields each state before it reads that state's curves, and returns the final state.
_Spread = Generator[DamagedVessel, None, DamagedVessel]

_SMALL_HEEL = 4.0  # degrees, up to which GZ is near enough to a straight line


def final_state(holed: DamagedVessel, permeabilities: Permeabilities) -> DamagedVessel:
    """The vessel once the sea has passed every opening and sill that it reaches."""
    return final_states([(holed, permeabilities)])[0]


def final_states(holed: Sequence[tuple[DamagedVessel, Permeabilities]]) -> list[DamagedVessel]:
    """The `final_state` of many damages. Each step of the spread is one batch for them all."""
    solve_uprights(damaged.load for damaged, _ in holed if damaged.sills)
    spreads, ends = {n: _spread(*each) for n, each in enumerate(holed)}, {}
    while spreads:
        wanted = []
        for number, spread in list(spreads.items()):
            try:
                wanted.append(next(spread))
            except StopIteration as stop:
                ends[number] = stop.value
                del spreads[number]
        trace_together(wanted)
        settle_together(wanted)
    return [ends[number] for number in range(len(holed))]


def _spread(damaged: DamagedVessel, permeabilities: Permeabilities) -> _Spread:
    sills = damaged.sills
    if not (sills or any(inlet.joins for inlet in damaged.inlets)):
        return damaged
    intact = [float_upright(damaged.vessel, damaged.intact).planes] if sills else []
    low = [*under_water(sills, intact), *(sill for sill in sills if sill.is_unknown)]
    if drowned := _under_any_list(damaged, low):
        return (yield from _spread(damaged.over(drowned), permeabilities))
    yield damaged
    if damaged.fate:
        further = (yield from _spread(damaged.over(low), permeabilities)) if low else damaged
        return further if further.fate else damaged
    topped = under_water(sills, [rest.planes for rest in damaged.rests]) if sills else []
    if drowned := [sill for sill in topped if sill in low]:  # never dry, so they hold nothing
        return (yield from _spread(damaged.over(drowned), permeabilities))
    if reached := _reached(damaged):
        flooding = with_more(damaged.vessel, damaged.flooding, permeabilities(reached))
        further = replace(damaged, flooding=flooding, before=damaged)
        return (yield from _spread(further, permeabilities))
    if topped:
        final = yield from _spread(replace(damaged.over(topped), before=damaged), permeabilities)
        final.other_outcomes.append(damaged)
        return final
    if low:
        damaged.other_outcomes = (yield from _spread(damaged.over(low), permeabilities)).outcomes
    return damaged


def _under_any_list(damaged: DamagedVessel, sills: list[Sill]) -> list[Sill]:
    """Those that stay under water at twice her list, if that is small; to save a GZ curve."""
    if not sills or damaged.sinking:
        return []
    upright = damaged.upright
    lever, slope = upright.levers[1, 0], upright.gz_slope[0]
    if not abs(lever) < slope * np.radians(_SMALL_HEEL):
        return []
    axes = earth_axes(np.array([-2, -1, 0]) * lever / slope, upright.trim.repeat(3))
    planes = Planes.through(upright.below.plane_centroid.repeat(3, axis=1), axes)
    return [sill for sill in sills if sill.heights(planes).max() < -damaged.rough_height]


def _reached(damaged: DamagedVessel) -> list[WatertightSpace]:
    """The dry spaces and parts behind the openings that are under water."""
    if not any(inlet.joins for inlet in damaged.inlets):
        return []
    return [
        part
        for inlet in damaged.immersed
        for space in damaged.dry_behind(inlet)
        for part in run_down(damaged.vessel, space, inlet.point, damaged.rest.planes)
    ]
