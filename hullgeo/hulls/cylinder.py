"""A round bar on any axis: a tunnel, a moonpool, a shaft or a tank."""

from __future__ import annotations

from typing import Annotated

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Size
from hullgeo.base.model import Positive, count_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.planes import axes_in_plane
from hullgeo.geometry.lofts import prism
from hullgeo.geometry.skins import Bore, Outline, Skin, ruled
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.box_and_cylinder_places import copy_beyond, crosses_hull, place_ends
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
        ends = np.array(
            place_ends(self.ends, datum, self.centrelines) if datum else self.ends, float
        )
        length = float(np.linalg.norm(ends[1] - ends[0]))
        if length <= 1e-6 * radius:
            raise InputError("its two ends are in one place; give the centre of each end")
        along = (ends[1] - ends[0]) / length
        if datum and setting.cuts:
            for end, outward in enumerate((-along, along)):
                if crosses_hull(self.ends[end], outward):
                    way = _bar(ends[end], outward, datum.size, radius)
                    ways = [copy_beyond(way, outward, y) for y in self.centrelines]
                    run = max(datum.run_through(*each) for each in ways)
                    ends[end], length = ends[end] + run * outward, length + run

        circle = Outline.circle()
        rims = ends[:, None] + radius * circle.points @ axes_in_plane(along)
        skin = Skin(ruled("cylinder", rims, circle.basis).surfaces, bore=Bore(ends, radius))
        return HullBody(_bar(ends[0], along, length, radius), skins=(skin,))


def _bar(start: Floats, along: Floats, length: float, radius: float) -> Solid:
    step = np.pi / 2 / FACETS_A_QUARTER
    angles = step * (np.arange(4 * FACETS_A_QUARTER) + 0.5)
    corner = radius * np.sqrt(step / np.sin(step))  # the polygon then has the circle's area
    upright = prism(corner * np.column_stack([np.cos(angles), np.sin(angles)]), 0, length)
    turned = upright.transformed(np.vstack([axes_in_plane(along), along]).T)
    return Solid(turned.vertices + start, turned.triangles)
