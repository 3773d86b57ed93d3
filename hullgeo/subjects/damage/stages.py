"""The intermediate stages of a flooding, in which the floodwater is a weight."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullgeo.floating.bodies import Bodies
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.subjects.damage.breach import Floodwater, at_stage
from hullgeo.subjects.damage.curves.residual import Need
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.sills import separate_waters
from hullgeo.subjects.damage.together import settle_together, trace_together

STAGES = (0.25, 0.5, 0.75)  # of the floodwater


def stage_of(final: DamagedVessel, share: float, need: Need) -> DamagedVessel:
    """An intermediate stage of a flooding, with this share of the floodwater on board."""
    return _stage(final, _floodwaters([final])[0], share, need)


def on_the_way(finals: Sequence[DamagedVessel], need: Need) -> list[list[DamagedVessel]]:
    """For each flooding: the stages of its first step, and each state that the water went on from.

    Their curves are traced, as far as the `need`.
    """
    firsts = [final.steps[0] for final in finals]
    settle_together(firsts)
    ways = [
        [*(_stage(first, waters, share, need) for share in STAGES), *final.steps[:-1]]
        for final, first, waters in zip(finals, firsts, _floodwaters(firsts), strict=True)
    ]
    trace_together([stage for way in ways for stage in way], both_sides=need.range > 0)
    return ways


def _stage(
    final: DamagedVessel, waters: list[Floodwater], share: float, need: Need
) -> DamagedVessel:
    return replace(final, need=need, staged=at_stage(final.intact, waters, share), before=None)


def _floodwaters(finals: Sequence[DamagedVessel]) -> list[list[Floodwater]]:
    """What each space holds in the end. If the vessel is lost, the spaces end full."""
    found: list[list[Floodwater]] = []
    for final in finals:
        spaces = final.open_volumes
        if not final.fate:
            spaces = separate_waters(final.vessel, final.flooding, final.rest.planes)
        found.append(
            [Floodwater(s, share, s.solid.volume) for s, share in spaces.items() if share > 0]
        )
    afloat = {n: final.rest.planes for n, final in enumerate(finals) if found[n] and not final.fate}
    if not afloat:
        return found
    bodies = Bodies([[water.space.solid for water in found[number]] for number in afloat])
    axes = np.concatenate([planes.axes for planes in afloat.values()], axis=2)
    seas = Planes(axes, np.concatenate([planes.offset for planes in afloat.values()]))
    pairs = bodies.pairs(len(seas), np.arange(len(seas)))
    volumes = cut(bodies.forest, bodies.planes_for(pairs, seas)).volume
    for number, own in zip(afloat, bodies.by_slot(volumes, pairs, len(seas)).T, strict=True):
        found[number] = [w._replace(volume=v) for w, v in zip(found[number], own, strict=False)]
    return found
