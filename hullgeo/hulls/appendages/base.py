"""The base class of appendages, and the geometry that they share."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, ClassVar, NamedTuple

import numpy as np
from pydantic import Field
from pydantic.json_schema import SkipJsonSchema

from hullgeo.base.errors import InputError
from hullgeo.base.model import Positive
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.outlines import passages, section_outlines
from hullgeo.geometry.skins import Skin, faired
from hullgeo.geometry.solid import Solid, split_quadrilaterals
from hullgeo.geometry.topology import tetrahedra
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.datum import Datum

STATIONS = 49

_NoKey = SkipJsonSchema[tuple[()]]


class Fitted(NamedTuple):
    """One copy of an appendage, which reaches into the hull.

    `skins` are the curved bodies that `solid` is the mesh of. `area` is that of one face outside
    the hull, in m².
    """

    solid: Solid
    skins: tuple[Skin, ...]
    area: float


class FittedPart(Hull):
    """A part that takes its shape from the hull."""

    # An appendage is fitted to the hull as that was changed, and has no changes of its own.
    changes: _NoKey = Field(default=(), exclude=True)
    hold: _NoKey = Field(default=(), exclude=True)

    def _unchanged(self, setting: HullContext) -> HullBody:
        raise InputError(f"a {self.type_name} is no hull; make it an [[appendage]]")


class Appendage(FittedPart):
    """An appendage. A copy is fitted at each y in `centrelines`, and then moved by `offset`.

    `form_factor` is Holtrop's 1 + k2 for its drag. `damps_roll` says whether its area counts as
    keel area in the weather criterion. Each type has its own default for both.
    """

    usual_form_factor: ClassVar[float] = 1.5

    form_factor: Annotated[Positive, Field(ge=1, le=5)] | None = None
    damps_roll: bool = False

    @abstractmethod
    def fitted(self, hull: Solid, datum: Datum, centreline: float) -> Fitted:
        """The copy on this centreline."""


def require_metres(most: float, **sizes: float) -> None:
    """Refuse a size that is too large for the hull, as a size in mm would be."""
    for key, size in sizes.items():
        if size > most:
            raise InputError(
                f"{key} = {size:g} is too large for the hull, at over {most:.3g}; give it in m"
            )


def hull_above(hull: Solid, x: Floats, centreline: float, thickness: float) -> Floats:
    """At each x, the z of the hull's bottom on a centreline, and a z that is well inside it.

    The second is inside over the whole thickness, where the hull is that wide: (2, stations).
    """
    found = []
    for at, outline in zip(x, section_outlines(hull, x), strict=True):
        # A hair off the centreline, which a vertex or an edge often lies on.
        lines = centreline + np.array([1e-9 * hull.size, -thickness / 2, thickness / 2])
        middle, *sides = (passages(outline, (y, 0.0), (0.0, 1.0)) for y in lines)
        if not len(middle):
            raise InputError(
                f"there is no hull above it at x = {at:.4g}, y = {centreline:g} m; "
                "shorten or move it"
            )
        bottom, top = middle[0]
        inside = max([bottom, *(side[0, 0] for side in sides if len(side) and side[0, 0] < top)])
        found.append((bottom, inside + min((top - inside) / 2, 0.05 * hull.extent[2])))
    return np.transpose(found)


def skin(rings: Floats) -> Solid:
    """The solid through convex rings of points, (rings, points, 3), closed flat at each end."""
    index = np.arange(rings[:, :, 0].size).reshape(rings.shape[:2])
    around = np.roll(index, -1, axis=1)
    cells = np.stack([index[:-1], around[:-1], around[1:], index[1:]], axis=-1).reshape(-1, 4)
    first, last = (_across(ring) for ring in (index[0], index[-1]))
    vertices = rings.reshape(-1, 3)
    triangles = np.vstack([split_quadrilaterals(cells), first[:, ::-1], last])
    outward = tetrahedra(vertices, triangles).sum() > 0
    return Solid(vertices, triangles if outward else triangles[:, ::-1])


def plate(
    x: Floats, inner: Floats, outer: Floats, across: Floats, bends: Sequence[int] = ()
) -> tuple[Solid, Skin]:
    """A plate between two edges, each (y and z, stations). `across` is half its thickness.

    Its edges are smooth, except at the stations that `bends` numbers.
    """
    corners = [inner.T - across, inner.T + across, outer.T + across, outer.T - across]
    rings = np.insert(np.stack(corners, axis=1), 0, x[:, None], axis=2)
    return skin(rings), faired("plate", rings, bends)


def _across(ring: Indices) -> Indices:
    """Triangles that zigzag from side to side of a ring."""
    count = len(ring)
    order = ring[np.column_stack([np.arange(count), count - 1 - np.arange(count)]).ravel()[:count]]
    strip = np.column_stack([order[:-2], order[2:], order[1:-1]])
    return np.where(np.arange(count - 2)[:, None] % 2, strip[:, [0, 2, 1]], strip)
