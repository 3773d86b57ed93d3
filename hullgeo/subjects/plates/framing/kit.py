"""All the framing to cut: frames, bulkheads, girders and inner decks, and the profiles."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np
import shapely

from hullgeo.subjects.plates.cut_parts import CutPart, Kit, ProfileRun
from hullgeo.subjects.plates.framing import partitions, stiffeners
from hullgeo.subjects.plates.framing.bars import Notcher, turned_to, with_side
from hullgeo.subjects.plates.framing.flanges import flanges_of
from hullgeo.subjects.plates.framing.frames import Frame
from hullgeo.subjects.plates.framing.holes import lightening_holes, limber_holes
from hullgeo.subjects.plates.framing.layout import Layout, layout_of
from hullgeo.subjects.plates.framing.marks import marks_on
from hullgeo.subjects.plates.framing.notices import framing_notices
from hullgeo.subjects.plates.framing.obstacles import Obstacles
from hullgeo.subjects.plates.framing.parts import parts_of
from hullgeo.subjects.plates.framing.plates import Plate, slots
from hullgeo.subjects.plates.framing.slices import Slicer
from hullgeo.subjects.plates.framing.stations import Station
from hullgeo.subjects.plates.framing.timbers import timbers
from hullgeo.vessel.vessel import Vessel

Item = TypeVar("Item", CutPart, ProfileRun)
_TANK_END = 0.05  # m: a frame this near is the tank's end


def framing_kit(vessel: Vessel, sheet: tuple[float, float]) -> Kit:
    """The members of `layout_of`, as parts that fit the `sheet`, a length and a breadth in m."""
    layout = layout_of(vessel)
    sizes, hull = layout.sizes, layout.shell.hull
    longitudinals = list(_longitudinals(layout))
    walls = partitions.bulkhead_plates(layout)
    decks = list(partitions.deck_plates(layout, walls))
    girders = list(partitions.girder_plates(layout, [*walls, *decks]))
    crossing = _Crossing(vessel, layout, longitudinals, girders)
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

    plates = [*frames, *walls]
    if layout.is_of_plates:
        plates += [*crossing.girders, *decks, *partitions.skeg_plates(layout)]
        runs += [*stiffeners.on_ends(layout, placed), *stiffeners.in_houses(sizes)]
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


class _Crossing:
    """Cuts the plates that stand across the hull, and slots the `girders` into them."""

    def __init__(
        self, vessel: Vessel, layout: Layout, runs: Sequence[ProfileRun], girders: Sequence[Plate]
    ) -> None:
        self.layout, self.girders = layout, list(girders)
        self._notchers, self._tanks = list(map(Notcher, runs)), vessel.spaces

    def bulkhead(self, plate: Plate) -> Plate:
        plate = self._slotted(
            plate.cut_by(self._notches(plate.at, plate.thickness, plate.is_tight))
        )
        if plate.is_tight:
            return plate
        return self._holed(plate, limber_holes(plate, self.layout.shell.strips(plate.at), np.inf))

    def frame(self, station: Station, whole: Sequence[Plate]) -> Iterator[Plate]:
        """A station's frame, between the decks and bulkheads that stay `whole`."""
        if station.kind == "bulkhead" or self.layout.sizes.is_of_timber:
            return
        frame, members = Frame(self.layout, station), self.layout.sizes.members
        is_close = self._tank_ends(station.x).area > 0
        notches = {station.thickness: self._notches(station.x, station.thickness, is_close)}
        for plate in frame.plates(shapely.union_all(notches[station.thickness])):
            if not (plate := plate.less(whole)).region.area:
                continue
            if plate.thickness not in notches:
                notches[plate.thickness] = self._notches(station.x, plate.thickness, is_close)
            plate = self._slotted(plate.cut_by(notches[plate.thickness]))
            bands = [band for band in frame.bands if band.member.need.member == plate.member]
            strips = self.layout.shell.strips(station.x)
            plate = self._holed(plate, limber_holes(plate, strips, bands[0].depth))
            for band in bands:
                plating = members[band.member.need.on].fitted
                plate = self._holed(plate, lightening_holes(plate, band, plating))
            yield plate

    def _notches(self, x: float, thickness: float, is_close: bool) -> list[Any]:
        return [each.notch(x, thickness, is_close=is_close) for each in self._notchers]

    def _slotted(self, plate: Plate) -> Plate:
        for number, girder in enumerate(self.girders):
            for own, theirs in slots(plate, girder):
                plate, self.girders[number] = (
                    plate.cut_by([own]),
                    self.girders[number].cut_by([theirs]),
                )
        return plate

    def _holed(self, plate: Plate, holes: Iterator[Any]) -> Plate:
        ends = self._tank_ends(plate.at)
        return plate.cut_by(hole for hole in holes if not hole.dwithin(ends, _TANK_END))

    def _tank_ends(self, x: float) -> Any:
        """The ends of the tanks that end at x."""
        ends = [
            Slicer(tank.solid).region(0, float(end + inward))
            for tank in self._tanks
            for end, inward in zip(tank.solid.bounds[:, 0], (1e-4, -1e-4), strict=True)
            if abs(end - x) < _TANK_END
        ]
        return shapely.union_all(ends)


def _told_apart(items: Sequence[Item]) -> Iterator[Item]:
    """The items, each with a name of its own: "Frame F7 P", or "Keel/2" if there are several."""
    totals, counts = Counter((i.name, i.side) for i in items), Counter[tuple[str, str]]()
    for item in items:
        key = item.name, item.side
        counts[key] += 1
        name = f"{item.name}/{counts[key]}" if totals[key] > 1 else item.name
        yield replace(item, name=with_side(name, item.side))
