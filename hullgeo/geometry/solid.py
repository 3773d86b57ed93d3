"""The closed triangle surface that every result comes from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.base.cancel import checkpoint
from hullgeo.base.frozen import ReadOnlyArrays, read_only
from hullgeo.geometry.arrays import Floats, Indices, bounds_of
from hullgeo.geometry.kernel.stand_in import StandIn, make_stand_ins
from hullgeo.geometry.kernel.tree import Tree, build_tree, triangle_sums
from hullgeo.geometry.largest_section import SectionSearch

MIRROR = np.diag([1.0, -1, 1])


class Copy(NamedTuple):
    """The `original` with each y multiplied by `side`, which is 1 or -1, and then `shift` added."""

    original: Solid
    side: float = 1.0
    shift: float = 0.0

    def like(self, solid: Solid) -> Solid:
        """Another solid, mirrored and moved in the same way as this copy."""
        mirrored = solid.transformed(MIRROR) if self.side < 0 else solid
        return mirrored.moved((0, self.shift, 0))


@dataclass(frozen=True, eq=False)
class Solid(ReadOnlyArrays):
    """A closed surface: vertices (V, 3) and triangles (N, 3), anticlockwise seen from outside.

    Nothing is checked here. A mesh from elsewhere comes in through `repair.make_solid`.

    To avoid repeated work, a solid from `side_by_side` records its `parts`. A solid that was only
    moved sideways or mirrored in y records what it is a `copy_of`.
    """

    vertices: Floats
    triangles: Indices
    parts: tuple[Solid, ...] = ()
    copy_of: Copy | None = None

    def __post_init__(self) -> None:
        checkpoint()  # so that the search for a hull can be cancelled
        super().__post_init__()

    def __repr__(self) -> str:
        return f"Solid({len(self.triangles)} triangles, volume {self.volume:.6g})"

    @cached_property
    def bounds(self) -> Floats:
        """The least and the greatest x, y and z, (2, 3)."""
        return read_only(bounds_of(self.vertices))

    @cached_property
    def extent(self) -> Floats:
        """The overall length, breadth and height."""
        extent: Floats = self.bounds[1] - self.bounds[0]
        return read_only(extent)

    @cached_property
    def size(self) -> float:
        """The greatest extent along an axis: the scale for tolerances."""
        return float(self.extent.max())

    @cached_property
    def volume(self) -> float:
        return float(self._moments[0])

    @property
    def centroid(self) -> Floats:
        return np.asarray(self._moments[1:4] / self.volume + (self.bounds[0] + self.bounds[1]) / 2)

    @property
    def area(self) -> float:
        return float(self._moments[4])

    @cached_property
    def _moments(self) -> Floats:
        """The five sums of `triangle_sums`, about the middle of the bounds."""
        if self.copy_of:
            return np.asarray(self.copy_of.original._moments * [1, 1, self.copy_of.side, 1, 1])
        points = np.subtract(self.vertices.T, self.bounds.mean(axis=0)[:, None], order="C")
        corners = points.take(self.triangles.T, axis=1).swapaxes(0, 1)
        return np.asarray(triangle_sums(*corners).sum(axis=1))

    @cached_property
    def tree(self) -> Tree:
        return build_tree(self.vertices, self.triangles)

    def measure_by_tree(self) -> None:
        """Take the volume, centroid and area from the tree's sums, where it is needed anyway."""
        vars(self).setdefault("_moments", self.tree.levels[0].sums.sum(axis=1))

    @cached_property
    def sections(self) -> SectionSearch:
        if copies := twin_hulls(self):
            return SectionSearch(copies[0].original.tree, len(copies))
        return SectionSearch(self.tree)

    @cached_property
    def stand_ins(self) -> tuple[StandIn, StandIn]:
        """A rough and a finer approximation of the solid, for first guesses only."""
        return make_stand_ins(self.tree)

    def moved(self, shift: ArrayLike) -> Solid:
        """The solid moved by `shift`. Heights are rounded, so that 0.7 + 0.1 is exactly 0.8."""
        shift = np.asarray(shift, dtype=float)
        if not shift.any():
            return self
        vertices = self.vertices + shift
        if shift[2]:
            last_digits = 4 * np.spacing(np.abs(self.bounds[:, 2]).max() + abs(shift[2]))
            z, rounded = vertices[:, 2], vertices[:, 2].round(9)
            vertices[:, 2] = np.where(np.abs(z - rounded) <= last_digits, rounded, z)
        original, side, y = self.copy_of or Copy(self)
        copy = None if shift[0] or shift[2] else Copy(original, side, y + shift[1])
        return Solid(vertices, self.triangles, copy_of=copy)

    def transformed(self, matrix: Floats) -> Solid:
        """The solid under a linear map; a mirroring one keeps its faces outward."""
        mirrors = np.linalg.det(matrix) < 0
        original, side, y = self.copy_of or Copy(self)
        copy = Copy(original, -side, -y) if np.array_equal(matrix, MIRROR) else None
        triangles = self.triangles[:, :: -1 if mirrors else 1]
        return Solid(self.vertices @ matrix.T, triangles, copy_of=copy)


def side_by_side(solids: Sequence[Solid]) -> Solid:
    """One solid made of several that do not overlap."""
    if len(solids) == 1:
        return solids[0]
    firsts = np.cumsum([0, *(len(solid.vertices) for solid in solids[:-1])])
    triangles = [solid.triangles + first for solid, first in zip(solids, firsts, strict=True)]
    vertices = np.concatenate([solid.vertices for solid in solids])
    return Solid(vertices, np.concatenate(triangles), tuple(solids))


def are_mirror_images(one: Solid, other: Solid) -> bool:
    """Whether two solids are known to be mirror images about y = 0."""
    original, side, shift = one.copy_of or Copy(one)
    return (other.copy_of or Copy(other)) == (original, -side, -shift)


def twin_hulls(solid: Solid) -> list[Copy]:
    """The copies from starboard to port, if a solid is one hull repeated with gaps between."""
    parts = sorted(solid.parts, key=lambda part: part.bounds[0, 1])
    copies = [part.copy_of or Copy(part) for part in parts]
    gaps = [after.bounds[0, 1] - before.bounds[1, 1] for before, after in pairwise(parts)]
    alike = all(copy.original is copies[0].original for copy in copies)
    return copies if alike and all(gap > 1e-6 * solid.size for gap in gaps) else []


def box(low: ArrayLike, high: ArrayLike) -> Solid:
    """The box between two opposite corners."""
    at_high = (np.arange(8)[:, None] >> np.arange(3)) & 1
    faces = np.array(
        [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]]
    )
    return Solid(np.where(at_high, high, low).astype(float), split_quadrilaterals(faces))


def grid_cells(rows: int, columns: int) -> Indices:
    """The corners, (cells, 4), of a grid whose points are numbered row by row.

    Each cell runs from its first corner to the next row, and then to the next column.
    """
    at = np.arange(rows * columns).reshape(rows, columns)
    return np.stack([at[:-1, :-1], at[1:, :-1], at[1:, 1:], at[:-1, 1:]], axis=-1).reshape(-1, 4)


def split_quadrilaterals(faces: Indices) -> Indices:
    """Faces of four corners, (N, 4), as triangles, (2N, 3)."""
    return faces[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
