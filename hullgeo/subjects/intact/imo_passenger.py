"""The passenger ship's criteria of the 2008 IS Code, A 3.1. Both levers are constant with heel."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.criteria.criterion import Criterion, at_most, crowding_lever
from hullgeo.floating.loaded_vessel import GRAVITY, KNOT, HeeledSide


def imo_passenger(side: HeeledSide) -> Iterator[Criterion]:
    afloat, crowding = side.afloat, at_most("A 3.1.1", "Heel from crowding", "deg", 10)
    lever = crowding_lever(side)
    if isinstance(lever, list):
        yield crowding.lacking(*lever)
    elif afloat.service.passengers == 0:
        yield crowding.inapplicable("there are no passengers")
    else:
        centred = "" if lever else "with a crowding_offset of 0 the crowd does not move"
        yield crowding.by_heel(side, "Crowding", lever).resting_on(centred)

    turning, speed = at_most("A 3.1.2", "Heel in a turn", "deg", 10), afloat.service.speed
    if speed is None:
        yield turning.lacking("speed")
    elif speed == 0:
        yield turning.inapplicable("the vessel does not get under way")
    else:
        arm = abs(side.kg - afloat.draft / 2)
        lever = 0.2 * (speed * KNOT) ** 2 / afloat.waterline[0] * arm / GRAVITY
        yield turning.by_heel(side, "Turning", lever)
