"""A load after a breach: the final state by lost buoyancy, and the stages by added weight."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hullgeo.floating.condition import Condition
from hullgeo.floating.liquids import Liquid, Liquids
from hullgeo.floating.lost_buoyancy import LostBuoyancy
from hullgeo.floating.tanks import greatest_fsm
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.solid import Solid
from hullgeo.subjects.damage.permeability import Flooding
from hullgeo.vessel.basins import Sill
from hullgeo.vessel.watertight import WatertightSpace

STEEPEST_TRIM = 30  # degrees; a damaged vessel that would trim further is taken to sink


class Floodwater(NamedTuple):
    """A flooded space, with the moulded volume that lies under its water."""

    space: WatertightSpace
    permeability: float
    volume: float


def open_to_sea(intact: Condition, flooding: Flooding) -> Condition:
    """The load without the contents of the breached tanks, on a hull that has lost these spaces."""
    wet = {space: share for space, share in flooding.items() if share > 0}
    lost = LostBuoyancy([(space.solid, share) for space, share in wet.items()]) if wet else None
    return replace(_emptied(intact, wet), lost=lost)


def with_liquids_behind(sills: Iterable[Sill], intact: Condition, load: Condition) -> Condition:
    """The load with what each breached tank still holds in its basins that are not holed."""
    held, sea = {tank.space: tank for tank in intact.tanks}, intact.displacement / intact.volume
    for sill in sills:
        if (body := sill.source.tank) is None or body not in held:
            continue
        solid, level = sill.dry.solid, body.solid.bounds[0, 2] + held[body].sounding
        kept = cut(solid.tree, Planes.square_to(2, level))
        volume, centre = float(kept.volume[0]), kept.centroid[:, 0]
        mass = volume * body.tank.permeability * body.density
        load = _weighing(
            load, load.displacement + mass, load.displacement * load.cog + mass * centre
        )
        if 1e-6 < volume / solid.volume < 1 - 1e-6:
            load = _with_liquids(load, [(solid, volume, mass / volume / sea, centre)])
    return load


def at_stage(intact: Condition, final: Sequence[Floodwater], stage: float) -> Condition:
    """The load when each space holds the share `stage` of its `final` floodwater, lying level.

    A breached tank keeps the rest of its contents, mixed with the floodwater.
    """
    emptied = _emptied(intact, [water.space for water in final])
    sea = intact.displacement / intact.volume
    held = {tank.space: tank for tank in intact.tanks}
    mass, moment = emptied.displacement, emptied.displacement * emptied.cog
    waters: list[Liquid] = []
    for space, permeability, volume in final:
        solid, filled = space.solid, stage * volume
        weight = filled * permeability * sea
        if space.tank and space.tank in held:
            solid = space.tank.solid
            filled += (1 - stage) * held[space.tank].share[0] * solid.volume
            weight += (1 - stage) * held[space.tank].mass[0]
        # The water's weight stands at the space's centre, and `Liquids` moves it from there.
        mass, moment = mass + weight, moment + weight * solid.centroid
        if 1e-6 < filled / solid.volume < 1 - 1e-6:
            waters.append((solid, filled, weight / filled / sea, solid.centroid))
    return _with_liquids(_weighing(emptied, mass, moment), waters)


def _with_liquids(load: Condition, more: list[Liquid]) -> Condition:
    def with_more(liquids: Liquids | None) -> Liquids | None:
        return Liquids.of([*(liquids.each if liquids else []), *more])

    return replace(
        load,
        liquids=with_more(load.liquids),
        heeling_liquids=with_more(load.heeling_liquids) if load.heeling_liquids else None,
    )


def _emptied(intact: Condition, spaces: Collection[WatertightSpace]) -> Condition:
    intact = replace(intact, steepest_trim=np.radians(STEEPEST_TRIM))
    breached = {space.tank for space in spaces}
    gone = [tank for tank in intact.tanks if tank.space in breached]
    if opened := [space for space in intact.empty_slack if space in breached]:
        rise = intact.rise - sum(map(greatest_fsm, opened)) / intact.displacement
        dry = tuple(space for space in intact.empty_slack if space not in breached)
        intact = replace(intact, rise=rise, empty_slack=dry)
    if not gone:
        return intact
    solids = {tank.space.solid for tank in gone}
    shifting = intact.liquids.tanks if intact.liquids else ()
    heeling = intact.heeling_liquids.tanks if intact.heeling_liquids else shifting
    counted = {item[0]: float(item[-1]) for item in intact.items[-len(intact.tanks) :]}
    mass, moment = intact.displacement, intact.displacement * intact.cog
    rise, cargo_rise = intact.rise, intact.cargo_rise
    for tank in gone:
        mass, moment = mass - tank.mass[0], moment - tank.mass[0] * tank.centre[:, 0]
        if tank.space.solid not in heeling:
            rise -= counted[tank.space.name] / intact.displacement
        elif tank.space.solid not in shifting:
            cargo_rise -= counted[tank.space.name] / intact.displacement
    rest = replace(
        intact,
        rise=rise,
        cargo_rise=cargo_rise,
        liquids=_without(intact.liquids, solids),
        heeling_liquids=_without(intact.heeling_liquids, solids),
        tanks=tuple(tank for tank in intact.tanks if tank.space not in breached),
        slack=tuple(tank for tank in intact.slack if tank.space not in breached),
    )
    return _weighing(rest, max(mass, 1e-6 * intact.displacement), moment)


def _without(liquids: Liquids | None, tanks: Collection[Solid]) -> Liquids | None:
    if liquids is None or not any(tank in tanks for tank in liquids.tanks):
        return liquids
    return Liquids.of([liquid for liquid in liquids.each if liquid[0] not in tanks])


def _weighing(condition: Condition, mass: float, moment: Floats) -> Condition:
    """The condition with another mass and centre, and the same free-surface moments."""
    share = condition.displacement / mass
    return replace(
        condition,
        displacement=float(mass),
        volume=condition.volume / share,
        cog=moment / mass,
        rise=condition.rise * share,
        cargo_rise=condition.cargo_rise * share,
    )
