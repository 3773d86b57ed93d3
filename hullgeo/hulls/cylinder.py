"""A round bar on any axis: a tunnel, a moonpool, a shaft or a tank."""

from __future__ import annotations

from typing import Annotated

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Size
from hullgeo.base.model import Positive, count_of
from hullgeo.geometry.kernel.planes import axes_in_plane
from hullgeo.geometry.lofts import prism
from hullgeo.geometry.skins import Bore, Outline, Skin, ruled
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.datum import Point
from hullgeo.hulls.outlines import FACETS_A_QUARTER


class Cylinder(Hull):
    """A cylinder of a `diameter` in m, with flat ends. `ends` are their centres, each [x, y, z].

    Its mesh has the true circle's area. A copy at a negative y of `centrelines` is mirrored. The
    other keys are those of `Box`.

    >>> barge = hg.Pontoon(length=40, beam=10, depth=3)
    >>> thruster = hg.Cylinder(ends=[(35, -6, 1), (35, 6, 1)], diameter=1)
    >>> round(hg.particulars(hg.Vessel(draft=2, hulls=[barge], cutouts=[thruster])).volume, 3)
    792.146
    """

    type_name = "cylinder"

    ends: Annotated[tuple[Point, Point], count_of(2, "two points, [[x, y, z], [x, y, z]]")]
    diameter: Annotated[Positive, Size("m", 3, "length")]

    @property
    def is_relative(self) -> bool:
        return any(isinstance(each, str) for end in self.ends for each in end)

    def _unchanged(self, setting: HullContext) -> HullBody:
        datum, radius = setting.datum, self.diameter / 2
        ends = np.array([datum.locate_point(end) if datum else end for end in self.ends], float)
        length = float(np.linalg.norm(ends[1] - ends[0]))
        if length <= 1e-6 * radius:
            raise InputError("its two ends are in one place; give the centre of each end")
        along = (ends[1] - ends[0]) / length
        across = axes_in_plane(along)

        step = np.pi / 2 / FACETS_A_QUARTER
        angles = step * (np.arange(4 * FACETS_A_QUARTER) + 0.5)
        corner = radius * np.sqrt(step / np.sin(step))  # the polygon then has the circle's area
        upright = prism(corner * np.column_stack([np.cos(angles), np.sin(angles)]), 0, length)
        turned = upright.transformed(np.vstack([across, along]).T)
        solid = Solid(turned.vertices + ends[0], turned.triangles)

        circle = Outline.circle()
        wall = ruled("cylinder", ends[:, None] + radius * circle.points @ across, circle.basis)
        return HullBody(solid, skins=(Skin(wall.surfaces, bore=Bore(ends, radius)),))
