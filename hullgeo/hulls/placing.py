"""Putting a part in its place: a copy on each centreline, moved and turned."""

from __future__ import annotations

from dataclasses import dataclass, replace
from operator import methodcaller

import numpy as np

from hullgeo.base.deferred import map_items
from hullgeo.base.model import Vector
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import MIRROR, Solid
from hullgeo.hulls.base import Hull, HullBody
from hullgeo.hulls.cylinder import Cylinder
from hullgeo.hulls.panels import Panel


@dataclass(frozen=True, eq=False)
class Turn:
    """A rotation or a reflection by a `matrix`, which leaves the `pivot` in its place."""

    matrix: Floats
    pivot: Floats

    @property
    def shift(self) -> Floats:
        return np.asarray(self.pivot - self.matrix @ self.pivot)

    def points(self, points: Floats) -> Floats:
        return np.asarray(points @ self.matrix.T + self.shift)

    def solid(self, solid: Solid) -> Solid:
        return solid.transformed(self.matrix).moved(self.shift)

    def panel(self, panel: Panel) -> Panel:
        normal = self.matrix @ panel.normal
        offset = panel.offset + float(normal @ self.shift)
        facets = None if panel.facets is None else self.points(panel.facets)
        return replace(panel, normal=tuple(normal.tolist()), offset=offset, facets=facets)

    def body(self, body: HullBody) -> HullBody:
        """The body with all its surfaces, planes and points. A tilted one has no drawn deck."""
        warped = methodcaller("warped", self.points)
        return replace(
            body,
            solid=self.solid(body.solid),
            rim=self.points(body.rim),
            holes=tuple(hole.warped(self.points) for hole in body.holes),
            points=self.points(body.points),
            surfaces=map_items(warped, body.surfaces),
            fitted_surfaces=map_items(warped, body.fitted_surfaces),
            bent_ends=map_items(warped, body.bent_ends),
            skins=map_items(methodcaller("turned", self.matrix, self.shift), body.skins),
            panels=tuple(map(self.panel, body.panels)),
            deck=body.deck if self.matrix[2, 2] == 1 else None,
        )


def copies_of(hull: Hull, shape: HullBody) -> list[HullBody]:
    """The hull's shape in its place on each of the `centrelines`."""
    copies = []
    for y in hull.centrelines:
        own = shape
        if y < 0 and isinstance(hull, Cylinder):  # its axis may be splayed
            own = Turn(MIRROR, np.zeros(3)).body(shape)
        copies.append(turned(hull, own.placed(np.add(hull.offset, (0, y, 0))), y, hull.offset))
    return copies


def turned(hull: Hull, copy: HullBody, centreline: float, offset: Vector) -> HullBody:
    """The copy that stands on this centreline and has this offset, after the hull's `rotation`."""
    if not any(hull.rotation):
        return copy
    side = MIRROR if centreline < 0 else np.eye(3)
    pivot = copy.solid.bounds.mean(axis=0)
    if hull.pivot is not None:
        pivot = side @ hull.pivot + offset + [0, centreline, 0]
    turn = Turn(side @ _matrix(hull.rotation) @ side, pivot)
    return replace(turn.body(copy), is_turned=True)


def _matrix(degrees: tuple[float, float, float]) -> Floats:
    """The rotation about x, then y, then z. Right angles are exact."""
    matrix = np.eye(3)
    for axis, angle in enumerate(np.radians(degrees)):
        cos, sin = np.round([np.cos(angle), np.sin(angle)], 15)
        about_x = np.array([[1, 0, 0], [0, cos, -sin], [0, sin, cos]])
        matrix = np.roll(about_x, axis, (0, 1)) @ matrix
    return matrix
