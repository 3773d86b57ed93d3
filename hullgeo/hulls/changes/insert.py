"""A parallel body that is put into a hull."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, Literal

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Unchecked
from hullgeo.base.model import NotNegative, Number
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.parallel_body import shifted_forward, with_parallel_body
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors
from hullgeo.hulls.body import HullBody
from hullgeo.hulls.changes.change import Change, Flotation
from hullgeo.hulls.changes.true_form import lengthened_form

_PLAIN_KNUCKLE = 3.0  # degrees
_LONGEST = 10  # times the hull's length


class Insert(Change):
    """A parallel body of this `length`, with the hull's section at `x`. Both are in m.

    All that is forward of `x` moves forward. Only the hull changes; `lengthen` moves the rest of
    the vessel too.

    Its `type` is "insert", and it may have a `name`.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3, changes=[hg.Insert(x=20, length=4)])
    >>> round(hg.particulars(hg.Vessel(draft=2, hulls=[hull])).volume, 3)
    880.0
    """

    type: Literal["insert"] = "insert"
    x: Annotated[Number, Unchecked("one outside the hull is refused")]
    length: Annotated[NotNegative, Unchecked("one that is too long for the hull is refused")]

    def _applied(self, body: HullBody, flotation: Flotation) -> HullBody:
        solid, x, length = body.solid, self.x, self.length
        stern, stem = solid.bounds[:, 0]
        if not stern + 1e-6 * solid.size < x < stem - 1e-6 * solid.size:
            raise InputError(
                f"x = {x:g} does not cut the hull; give it between {stern:z.4g} and {stem:z.4g} m"
            )
        if length > _LONGEST * (stem - stern):
            raise InputError(f"length = {length:g} is too long for the hull; give it in m")
        if not length:
            return body

        def move(points: Floats) -> Floats:
            return shifted_forward(points, x, length)

        return replace(
            lengthened_form(body, with_parallel_body(solid, x, length), x, length),
            rim=move(body.rim),
            points=move(body.points),
            holes=tuple(hole.warped(move) for hole in body.holes),
            notices=(*body.notices, *_knuckle_warning(solid, x)),
        )


def _knuckle_warning(solid: Solid, x: float) -> list[str]:
    """The warning that the shell is not parallel at x, if it is much more so elsewhere."""
    normals = area_vectors(solid.vertices, solid.triangles)
    along = solid.vertices[solid.triangles, 0]
    aft, forward = along.min(axis=1), along.max(axis=1)

    def mean_slope(at: float) -> float:
        """The shell's angle to the x axis in degrees, as a mean round the section."""
        crossed = (aft <= at) & (at < forward)
        each = np.abs(normals[crossed]) / (forward - aft)[crossed, None]
        return float(np.degrees(np.arctan2(each[:, 0].sum(), np.hypot(*each[:, 1:].T).sum())))

    if (slope := mean_slope(x)) <= _PLAIN_KNUCKLE:
        return []
    stations = solid.bounds[0, 0] + solid.extent[0] * np.linspace(0.2, 0.8, 25)
    best = min(stations, key=mean_slope)
    if mean_slope(best) > 0.6 * slope:
        return []
    return [
        f"the shell slopes by {slope:.0f}° at x = {x:g}, so the parallel body leaves a knuckle at "
        f"each end; the shell is most nearly parallel at x = {best:z.3g}"
    ]
