"""A local push of the hull's surface."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Annotated, Any, Literal

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Unchecked
from hullgeo.base.model import Positive, Vector, count_of, show_value
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.nearest import nearest_point
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import describe_place
from hullgeo.geometry.warping import MIRROR_Y, Warp, mirrored, refined
from hullgeo.hulls.body import HullBody
from hullgeo.hulls.changes.change import Change, Flotation
from hullgeo.hulls.changes.checks import FINER_MESH, coarseness_notices, refuse_folds
from hullgeo.hulls.changes.warp import mesh_for, warped

_CELLS = 8  # in each radius
_WEAK = 0.25  # of the vector
_ASTRAY = 0.1  # of the least reach
_ON_THE_HULL = Unchecked("a push that misses the hull, or folds it, is refused")


class Push(Change):
    """Moves the point `at` by the vector `by`, and its mirror image alike. All are in m.

    The movement fades smoothly to nothing on the ellipsoid round `at` whose radii along x, y and z
    are `reach`. At the share r of the way there, it is (1 - r²)³ of `by`.

    Its `type` is "push", and it may have a `name`.

    >>> flare = hg.Push(at=(20, 5, 1.5), by=(0, 0.2, 0), reach=(6, 2, 1))
    >>> hull = hg.Pontoon(length=40, beam=10, depth=3, changes=[flare])
    >>> round(hg.Vessel(draft=2, hulls=[hull]).moulded.beam, 2)
    10.4
    """

    type: Literal["push"] = "push"
    at: Annotated[Vector, _ON_THE_HULL]
    by: Annotated[Vector, _ON_THE_HULL]
    reach: Annotated[
        tuple[Positive, Positive, Positive], count_of(3, "three radii, [x, y, z]"), _ON_THE_HULL
    ]

    def model_post_init(self, context: Any, /) -> None:
        if self.by[1] and abs(self.at[1]) < 1e-3 * self.reach[1]:
            raise InputError(
                "a point on the centre plane cannot move sideways, as its mirror image is itself; "
                "to widen the hull, give a point on its side"
            )

    def _refined(self, solid: Solid) -> Solid:
        return refined(solid, self._warp())

    def _applied(self, body: HullBody, flotation: Flotation) -> HullBody:
        if not any(self.by):
            return body
        self._check_size(body.solid)
        warp = self._warp()
        mesh = mesh_for(body, warp, flotation.keeps_triangles)
        pushed = warped(body, mesh, warp)
        notices = self._weakness(mesh, pushed.solid) or self._wrong_axes(mesh, flotation.offset)
        refuse_folds(mesh, pushed.solid, warp, 'give a smaller "by" or a larger reach')
        if body.parent and flotation.keeps_triangles and not notices:
            notices = coarseness_notices(mesh, pushed.solid, warp)
        return replace(pushed, notices=(*body.notices, *notices))

    def _check_size(self, solid: Solid) -> None:
        for key, most in (("by", solid.size), ("reach", 20 * solid.size)):
            if np.abs(values := getattr(self, key)).max() > most:
                raise InputError(
                    f"{key} = {show_value(values)} is too large for the hull; give it in m"
                )

    def _fading(self, points: Floats) -> Floats:
        shares = (points - self.at) / self.reach
        return np.asarray((1 - np.einsum("ij,ij->i", shares, shares)).clip(0) ** 3)

    def _warp(self) -> Warp:
        # Near the centre plane the mirror image moves the point too, which is allowed for.
        both = 1 + self._fading(MIRROR_Y[None] * self.at) * MIRROR_Y
        own = np.divide(self.by, both, out=np.zeros(3), where=both > 0)
        reach = np.array(self.reach)
        box = np.array([self.at - reach, self.at + reach])
        return mirrored(partial(self._displacement, own), box, reach / _CELLS)

    def _displacement(self, vector: Floats, points: Floats) -> Floats:
        return np.outer(self._fading(points), vector)

    def _wrong_axes(self, solid: Solid, offset: Vector) -> list[str]:
        """The warning that `at` is on the shell only after the offset, so it is in ship axes."""
        if not any(offset):
            return []
        corners, points = solid.vertices[solid.triangles], self.at - np.outer([0, 1], offset)
        own, placed = (np.linalg.norm(nearest_point(corners, at) - at) for at in points)
        if own < max(_ASTRAY * min(self.reach), 5 * placed):
            return []
        return [
            f"at = {show_value(self.at)} is {own:.2g} m from the shell, since a change comes "
            "before the hull's offset; for that point of the vessel, give "
            f"{describe_place(points[1])}"
        ]

    def _weakness(self, before: Solid, after: Solid) -> list[str]:
        """The warning that the surface hardly moves. A push that moves nothing is refused."""
        greatest = np.linalg.norm(after.vertices - before.vertices, axis=1).max()
        if greatest >= _WEAK * np.linalg.norm(self.by):
            return []
        nearest = nearest_point(before.vertices[before.triangles], np.array(self.at))
        if self._fading(nearest[None])[0] > 2 * _WEAK:
            fault, remedy = "the mesh has too few vertices within reach", FINER_MESH
        else:
            fault = f"at = {show_value(self.at)} is off the hull"
            remedy = f"its nearest point is {describe_place(nearest)}, in the hull's own axes"
        if not greatest:
            raise InputError(f"{fault}, so nothing moves; {remedy}")
        return [f"{fault}, so the surface moves by only {greatest:.2g} m; {remedy}"]
