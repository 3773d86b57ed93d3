"""A round float with conical ends."""

from __future__ import annotations

import numpy as np

from hullgeo.base.model import NotNegative, Number, Positive, require_within
from hullgeo.geometry.lofts import close_sides
from hullgeo.geometry.skins import Outline, ruled
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.outlines import FACETS_A_QUARTER


class Tube(Hull):
    """A tube of a `diameter`, from x = 0 to `length`, lying on the baseline. Lengths are in m.

    `nose_length` and `tail_length` are those of its cones, by default 1.5 diameters and 0, which is
    a flat end. `nose_rise` lifts the tip of the nose above the axis.
    The other keys are those of `Box`.

    >>> tubes = hg.Tube(length=7, diameter=0.6, nose_length=0, centrelines=[-1, 1])
    >>> round(hg.particulars(hg.Vessel(draft=0.3, hulls=[tubes])).volume, 2)
    1.98
    """

    type_name = "tube"

    length: Positive
    diameter: Positive
    nose_length: NotNegative | None = None
    nose_rise: Number = 0.0
    tail_length: NotNegative = 0.0

    def _unchanged(self, setting: HullContext) -> HullBody:
        radius = self.diameter / 2
        usual = min(1.5 * self.diameter, self.length / 3)
        nose = usual if self.nose_length is None else self.nose_length
        require_within("nose_length", nose, 0, self.length)
        require_within("tail_length", self.tail_length, 0, self.length - nose)
        require_within("nose_rise", self.nose_rise, -radius, radius)

        rings = [(self.tail_length, radius, radius), (self.length - nose, radius, radius)]
        if self.tail_length:
            rings.insert(0, (0.0, 0.0, radius))
        if nose:
            rings.append((self.length, 0.0, radius + self.nose_rise))
        x, size, axis = np.transpose(rings)[:, :, None]
        angles = np.linspace(0, np.pi, 2 * FACETS_A_QUARTER + 1)
        port = np.array(np.broadcast_arrays(x, size * np.sin(angles), axis - size * np.cos(angles)))
        solid = close_sides(port, port * [[[1]], [[-1]], [[1]]], port[:, :, :0])
        circle = Outline.circle()
        y, z = circle.points.T
        net = np.stack(np.broadcast_arrays(x, size * y, axis + size * z), axis=2)
        return HullBody(solid, skins=(ruled("tube", net, circle.basis),))
