"""All the framing to cut: frames, bulkheads, girders and inner decks, and the profiles."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from hullgeo.subjects.plates.cut_parts import CutPart, Kit, ProfileRun
from hullgeo.subjects.plates.framing import partitions, stiffeners
from hullgeo.subjects.plates.framing.bars import turned_to, with_side
from hullgeo.subjects.plates.framing.crossing import Crossing
from hullgeo.subjects.plates.framing.flanges import flanges_of
from hullgeo.subjects.plates.framing.layout import Layout, layout_of
from hullgeo.subjects.plates.framing.marks import marks_on
from hullgeo.subjects.plates.framing.notices import framing_notices
from hullgeo.subjects.plates.framing.obstacles import Obstacles
from hullgeo.subjects.plates.framing.parts import parts_of
from hullgeo.subjects.plates.framing.timbers import timbers
from hullgeo.vessel.vessel import Vessel

Item = TypeVar("Item", CutPart, ProfileRun)
_OFF_A_TIE = 1.3e-4  # m, so that a round figure is not rounded two ways


def framing_kit(vessel: Vessel, sheet: tuple[float, float]) -> Kit:
    """The members of `layout_of`, as parts that fit the `sheet`, a length and a breadth in m."""
    layout = layout_of(vessel)
    sizes, hull = layout.sizes, layout.shell.hull
    longitudinals = list(_longitudinals(layout))
    walls = partitions.bulkhead_plates(layout)
    decks = list(partitions.deck_plates(layout, walls))
    girders = list(partitions.girder_plates(layout, [*walls, *decks]))
    crossing = Crossing(vessel, layout, longitudinals, girders)
    walls = [crossing.bulkhead(wall) if wall.axis == 0 else wall for wall in walls]
    frames = [plate for s in layout.stations for plate in crossing.frame(s, [*walls, *decks])]
    along = [*(wall for wall in walls if wall.axis), *decks, *crossing.girders]

    flanges, taken = list[ProfileRun](), [*walls, *decks, *girders]
    for plate in (*frames, *girders):
        in_the_way = [other for other in taken if other is not plate]
        in_the_way += frames if plate.axis else []
        for run, room in flanges_of(plate, in_the_way, hull, sizes.density):
            flanges.append(run)
            taken.append(room)
    placed = Obstacles([*taken, *frames], longitudinals)
    upright = {wall: list(stiffeners.on_bulkhead(wall, layout, placed)) for wall in walls}
    runs = [*flanges, *(run for some in upright.values() for run in some)]

    runs += timbers(layout) if sizes.is_of_timber else ()

    plates = [*frames, *walls, *decks]
    if layout.is_of_plates:
        plates += [*crossing.girders, *partitions.skeg_plates(layout)]
        on_walls = *stiffeners.on_ends(layout, placed), *stiffeners.in_houses(sizes)
        runs += [replace(run, is_on_wall=True) for run in on_walls]
    parts = [
        part
        for plate in plates
        if plate.region.area
        for marks in [list(marks_on(plate, layout, along, upright.get(plate, ())))]
        for part in parts_of(plate, marks, sheet, sizes.density)
    ]
    kit = Kit(tuple(_told_apart(parts)), (*longitudinals, *_told_apart(runs)))
    return replace(kit, notices=tuple(framing_notices(vessel, layout, kit)))


def _longitudinals(layout: Layout) -> Iterator[ProfileRun]:
    """The longitudinals, with the flanges of angles inboard and down."""
    for each in layout.longitudinals:
        run = ProfileRun(
            each.name,
            each.member,
            each.side,
            layout.sizes.density_of(each.member),
            each.profile,
            each.path,
            each.web,
        )
        inboard = -1 if each.side == "port" else 1
        yield turned_to(run, np.array([0, 0, -1] if each.zone == "side" else [0, inboard, 0]))


def _told_apart(items: Sequence[Item]) -> Iterator[Item]:
    """The items, each with a name of its own: "Frame F7 P", or "Keel/2" if there are several."""
    groups = defaultdict[tuple[str, str], list[Item]](list)
    for item in sorted(items, key=_place):
        groups[item.name, item.side].append(item)
    for item in items:
        alike = groups[item.name, item.side]
        name = f"{item.name}/{alike.index(item) + 1}" if len(alike) > 1 else item.name
        yield replace(item, name=with_side(name, item.side))


def _place(item: CutPart | ProfileRun) -> tuple[float, ...]:
    """From aft, then outward, then upward; so mirror images get the same number."""
    points = item.placement.in_ship if isinstance(item, CutPart) else item.path
    x, y, z = (points.min(axis=0) + points.max(axis=0)) / 2
    return tuple(np.round(np.array([x, abs(y), z]) + _OFF_A_TIE, 2))
