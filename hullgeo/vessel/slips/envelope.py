"""The room that a vessel takes up, and the measures that her values are compared with."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Zone
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.base import Hull
from hullgeo.vessel.arrangement import Deck
from hullgeo.vessel.assembly import Assembly

_GRAVITY = 9.81  # m/s², near enough for limits as wide as these
_FARTHEST = 2.5  # lengths from the hull: a tall rig's head, or a long boom's


class Envelope:
    """Boxes round a vessel, each (2, 3) in m, and her measures. They need no cut and no boolean.

    `hull` is the box round the hulls that are placed in metres. `length` is its longest side, and
    `girth` the greater of its breadth and its height. `mass` is what she displaces in t when wholly
    under water, and `force` its weight in kN. `heeling` in t·m and `bending` in kN·m are moments
    that no load of hers can reach.
    """

    one = 1.0

    def __init__(
        self, built: Assembly, hulls: Sequence[Hull], decks: Sequence[Deck], density: float
    ) -> None:
        self._built, self._decks, self.datum = built, decks, built.datum
        in_metres = sum(len(hull.centrelines) for hull in hulls if not hull.is_relative)
        self.hull = _round([shape.solid.bounds for shape in built.shapes[:in_metres]])
        sides = np.ptp(self.hull, axis=0)
        self.length, self.girth = float(sides.max()), float(sides[1:].max())
        self.area, self.volume = self.length**2, built.solid.volume
        self.mass = self.volume * density
        self.force, self.heeling = _GRAVITY * self.mass, self.mass * self.length
        self.bending = self.force * self.length

    @cached_property
    def whole(self) -> Floats:
        """The box round all that she is built of, but for any part that is itself astray."""
        box, (least, most) = self.hull, self.limits(Zone.ALOFT)
        for part in sorted(self._parts(), key=lambda part: part[0, 2]):
            touches = (part[0] <= box[1] + self.girth).all() and (part[1] >= box[0]).all()
            hangs = (part[0] <= box[1]).all() and (part[1] >= box[0] - self.girth).all()
            if (touches or hangs) and (least <= part).all() and (part <= most).all():
                box = _round([box, part])
        return box

    def top_under(self, z: float) -> float:
        """The top of the highest part that begins under this height, or else the hull's top."""
        return float(max([self.hull[1, 2], *(p[1, 2] for p in self._parts() if _is_under(p, z))]))

    def _parts(self) -> Iterator[Floats]:
        built, datum = self._built, self.datum
        yield from (shape.solid.bounds for shape in built.shapes)
        yield from (house.bounds for house in built.houses)
        yield from (body.solid.bounds for body in built.appendages)
        for span in built.superstructures:
            yield self.hull + [[0, 0, 0], [0, 0, span.superstructure.height]]
        x, y, _ = self.hull.mean(axis=0)
        with suppress(InputError):  # a frame that cannot be placed is a slip of its own
            for deck in self._decks:
                yield np.array([(x, y, datum.locate_roughly("z", deck.z))] * 2)

    def limits(self, zone: Zone) -> list[list[float]]:
        """The least x, y and z of a zone, and the greatest."""
        if zone not in self._limits:
            self._limits[zone] = self._zone(zone).tolist()
        return self._limits[zone]

    @cached_property
    def _limits(self) -> dict[Zone, list[list[float]]]:
        return {}

    def _zone(self, zone: Zone) -> Floats:
        long, wide, high = np.ptp(self.hull, axis=0)
        if zone is Zone.ALOFT:
            return np.asarray(self.hull + _FARTHEST * self.length * np.array([[-1], [1]]))
        if zone is Zone.WATERLINE:  # an end may be out of the water, or a low stern under it
            return np.asarray(self.hull + [[0, 0, -high], [0, 0, 0.1 * high]])
        if zone is Zone.HULL:
            return self.whole + 0.01 * np.outer([-1, 1], [long, wide, high])
        along, across = (
            (wide / 4, wide / 4) if zone is Zone.SHELL else (max(long / 4, wide / 2), self.girth)
        )
        reach = [[-along, -across, -self.girth / 2], [along, across, 2 * self.girth]]
        return np.asarray(self.whole + reach)


def _is_under(part: Floats, z: float) -> bool:
    return bool(part[0, 2] < z or part[1, 2] <= z)


def _round(boxes: Sequence[Floats]) -> Floats:
    corners = np.concatenate(boxes)
    return np.array([corners.min(axis=0), corners.max(axis=0)])
