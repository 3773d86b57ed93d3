"""Free-form deformation of a hull, after Sederberg and Parry."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from math import comb
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from hullgeo.base.errors import InputError, located
from hullgeo.base.kinds import Unchecked
from hullgeo.base.model import Entries, Model, Number, Vector, count_of, entries, show_value
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.cropping import crosses_face
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.warping import Warp, mirrored, refined
from hullgeo.hulls.body import HullBody
from hullgeo.hulls.changes.change import Change, Flotation
from hullgeo.hulls.changes.checks import FINER_MESH, coarseness_notices, refuse_folds
from hullgeo.hulls.changes.warp import mesh_for, warped

_CELLS = 24  # along each side of the box
_FIXED_LAYERS = 2  # the first keeps the surface whole, and the second keeps it free of a kink
_FACES = (("aft", "forward"), ("starboard", "port"), ("bottom", "top"))
_REFUSED = Unchecked("a lattice that misses the hull, or folds it, is refused")

_Side = Annotated[tuple[Number, Number], count_of(2, "[from, to]"), _REFUSED]
_Count = Annotated[int, Field(ge=2, le=20)]
_Place = Annotated[int, Field(ge=1, le=20)]


class LatticeMove(Model):
    """Moves one `point` of a `Lattice` by the vector `by` in m, and its mirror image alike.

    The point is [i, j, k], counted from 1: from aft, from starboard and from the bottom.

    >>> hg.LatticeMove(point=(3, 4, 1), by=(0, 0.2, 0)).point
    (3, 4, 1)
    """

    point: Annotated[tuple[_Place, _Place, _Place], count_of(3, "[i, j, k]")]
    by: Annotated[Vector, _REFUSED]


class Lattice(Change):
    """A free-form deformation of all that is within the box `x`, `y` and `z`, each [from, to] in m.

    `count` is the number of control points along x, y and z. They are evenly spaced from face to
    face, and each of the `moves` is a `LatticeMove`. At a face that cuts the hull, the two outer
    layers of points must stay, so that the surface keeps smooth.

    Its `type` is "lattice", and it may have a `name`.

    >>> moves = [hg.LatticeMove(point=(i, 2, 2), by=(0, 1, 0)) for i in (1, 2)]
    >>> flare = hg.Lattice(x=(0, 40), y=(-5, 5), z=(0, 3), count=(2, 2, 2), moves=moves)
    >>> hull = hg.Pontoon(length=40, beam=10, depth=3, changes=[flare])
    >>> round(hg.particulars(hg.Vessel(draft=2, hulls=[hull])).total_volume, 3)
    1320.0
    """

    type: Literal["lattice"] = "lattice"
    x: _Side
    y: _Side
    z: _Side
    count: Annotated[tuple[_Count, _Count, _Count], count_of(3, "[along x, along y, along z]")]
    moves: Entries[LatticeMove] = entries("move", "moves")

    def model_post_init(self, context: Any, /) -> None:
        for axis in "xyz":
            if (side := getattr(self, axis))[0] >= side[1]:
                raise InputError(
                    f"{axis} = {show_value(side)} must run from the lower value to the higher"
                )
        if self.y[0] < 0 < self.y[1] and not self._is_central:
            raise InputError(
                f"y = {show_value(self.y)} overlaps its mirror image; "
                "centre it on y = 0, or keep it to one side"
            )
        moved = set[tuple[int, ...]]()
        for number, move in enumerate(self.moves, start=1):
            with located(f"move {number}"):
                self._check_move(move, moved)
            moved |= {move.point, self._twin(move.point)}

    def _check_move(self, move: LatticeMove, moved: set[tuple[int, ...]]) -> None:
        point = f"point = {show_value(move.point)}"
        if np.greater(move.point, self.count).any():
            raise InputError(f"{point} is not in the lattice; count to {show_value(self.count)}")
        if move.point in moved:
            raise InputError(f"{point} is moved already, itself or as a mirror image; keep one")
        if move.by[1] and self._is_in_middle(move.point):
            raise InputError(
                f"{point} is on the centre plane, and cannot move sideways; move another"
            )

    @property
    def _is_central(self) -> bool:
        return self.y[0] == -self.y[1]

    def _twin(self, point: tuple[int, int, int]) -> tuple[int, int, int]:
        """The point's mirror image, if that is in this box, and else the point itself."""
        return (point[0], self.count[1] + 1 - point[1], point[2]) if self._is_central else point

    def _is_in_middle(self, point: tuple[int, int, int]) -> bool:
        return self._is_central and self._twin(point) == point

    def _boxes(self, solid: Solid) -> tuple[Floats, Floats]:
        """The box, and one a hair larger, which takes in an end, side or bottom on its face."""
        box = np.transpose([self.x, self.y, self.z])
        return box, box + 1e-6 * solid.size * np.array([[-1], [1]])

    def _refined(self, solid: Solid) -> Solid:
        return refined(solid, self._warp(*self._boxes(solid)))

    def _applied(self, body: HullBody, flotation: Flotation) -> HullBody:
        moves = [move for move in self.moves if any(move.by)]
        if not moves:
            return body
        box, around = self._boxes(body.solid)
        for move in moves:
            if np.abs(move.by).max() > body.solid.size:
                raise InputError(
                    f"by = {show_value(move.by)} is too large for the hull; give it in m"
                )
        self._require_smooth(moves, body.solid, around)
        warp = self._warp(box, around)
        mesh = mesh_for(body, warp, flotation.keeps_triangles)
        changed = warped(body, mesh, warp)
        is_imported = flotation.keeps_triangles and body.parent is not None
        if np.array_equal(mesh.vertices, changed.solid.vertices):
            coarse = f", or {FINER_MESH}" if is_imported else ""
            raise InputError(f"its box holds no vertex of the hull; check x, y and z{coarse}")
        refuse_folds(mesh, changed.solid, warp, "move its points by less")
        notices = coarseness_notices(mesh, changed.solid, warp) if is_imported else []
        return replace(changed, notices=(*body.notices, *notices))

    def _require_smooth(self, moves: list[LatticeMove], solid: Solid, box: Floats) -> None:
        for axis, count in enumerate(self.count):
            for end, face in enumerate(_FACES[axis]):
                layers = [count + 1 - m.point[axis] if end else m.point[axis] for m in moves]
                if min(layers) <= _FIXED_LAYERS and crosses_face(solid, box, axis, end):
                    point = show_value(moves[layers.index(min(layers))].point)
                    raise InputError(
                        f"the {face} face of the box cuts the hull, so moving point {point} would "
                        "leave a step or a kink; keep the two layers of points at that face still"
                    )

    def _warp(self, box: Floats, around: Floats) -> Warp:
        vectors = np.zeros((*self.count, 3))
        for move in self.moves:
            share = 0.5 if self._is_in_middle(move.point) else 1.0  # it is its own mirror image
            vectors[tuple(np.subtract(move.point, 1))] = np.multiply(move.by, share)
        displacement = partial(_displacement, vectors, box, around)
        return mirrored(displacement, around, (box[1] - box[0]) / _CELLS)


def _displacement(vectors: Floats, box: Floats, around: Floats, points: Floats) -> Floats:
    inside = ((around[0] <= points) & (points <= around[1])).all(axis=1)
    shares = (points[inside] - box[0]) / (box[1] - box[0])
    along, across, up = map(_bernstein, vectors.shape[:3], shares.T)
    found = np.zeros(points.shape)
    layers = np.tensordot(along, vectors, 1)
    found[inside] = np.einsum("pj,pk,pjkd->pd", across, up, layers, optimize=True)
    return found


def _bernstein(count: int, shares: Floats) -> Floats:
    """The weight of each of so many control points at each share of the way: (shares, count)."""
    order = np.arange(count)
    ways = np.array([comb(count - 1, number) for number in range(count)])
    return np.asarray(ways * shares[:, None] ** order * (1 - shares[:, None]) ** order[::-1])
