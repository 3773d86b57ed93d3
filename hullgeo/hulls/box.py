"""A box: a cross deck, a buoyant deckhouse, or the simplest hull."""

from __future__ import annotations

from hullgeo.base.errors import InputError
from hullgeo.geometry.solid import box
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.box_and_cylinder_places import place_box
from hullgeo.hulls.datum import AXES, Range, locate_range
from hullgeo.hulls.panels import Plating, box_panels


class Box(Hull):
    """A hull that is the box over the ranges `x`, `y` and `z`, each [from, to] in m.

    `plating` is a `Plating`. Every hull also takes these keys:

    - `name`, for messages.
    - `centrelines`: a copy stands at each of these y, as for a catamaran.
    - `offset`: the [x, y, z] by which every copy is moved.
    - `rotation`: the degrees by which each copy is turned about x, then y, then z. A copy at a
      negative y turns as the mirror image. It turns about `pivot`, by default its own middle.
    - `buoyant`: false leaves it out of the buoyant solid.
    - `dry`, for a cutout: true if it keeps its buoyancy until its rim goes under, and false if it
      is open to the sea.
    - `changes`: each `Insert`, `Push`, `Lattice` or `Fullness` that is made to it, in order.
    - `hold`: "displacement", "lcb" or both, which it keeps through its changes.

    >>> floats = hg.Box(x=(0, 10), y=(-1, 1), z=(0, 2), centrelines=[-3, 3])
    >>> round(hg.particulars(hg.Vessel(draft=1, hulls=[floats])).volume, 3)
    40.0
    """

    type_name = "box"

    x: Range
    y: Range
    z: Range
    plating: Plating | None = None

    @property
    def is_relative(self) -> bool:
        return any(isinstance(end, str) for end in (*self.x, *self.y, *self.z))

    def _unchanged(self, setting: HullContext) -> HullBody:
        if setting.datum:
            given = self.x, self.y, self.z
            bounds = place_box(given, setting.datum, self.centrelines, cuts=setting.cuts)
            low, high = bounds.tolist()
        elif self.is_relative:
            raise InputError(
                "a box as a shape must be in metres; or give the space its own x, y and z"
            )
        else:
            ranges = [locate_range(axis, getattr(self, axis), None) for axis in AXES]
            low, high = zip(*ranges, strict=True)
        panels = box_panels(low, high)
        return HullBody(box(low, high), panels=(self.plating or Plating()).cover(panels))
