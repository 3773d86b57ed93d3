"""Frames and bulkheads, with the notches, slots and holes for all that passes through them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from hullgeo.subjects.plates.cut_parts import ProfileRun
from hullgeo.subjects.plates.framing.bars import Notcher
from hullgeo.subjects.plates.framing.frames import Frame
from hullgeo.subjects.plates.framing.holes import lightening_holes, limber_holes
from hullgeo.subjects.plates.framing.layout import Layout
from hullgeo.subjects.plates.framing.plates import Plate, slots
from hullgeo.subjects.plates.framing.slices import Slicer
from hullgeo.subjects.plates.framing.stations import Station
from hullgeo.vessel.vessel import Vessel

_TANK_END = 0.05  # m: a frame this near is the tank's end


class Crossing:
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
