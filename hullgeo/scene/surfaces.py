"""Open surfaces of one finish, with normals: what a picture or a 3D file is made of."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.scene.parts import Finish


@dataclass(frozen=True, eq=False)
class Surface:
    """`vertices` and their unit `normals`, each (V, 3). A crease has a vertex for each side."""

    vertices: Floats
    normals: Floats
    triangles: Indices
    finish: Finish

    def only(self, chosen: Flags, finish: Finish | None = None) -> Surface:
        """Some of the triangles, without the vertices that they do not use."""
        triangles = self.triangles.compress(chosen, axis=0)
        used = np.zeros(len(self.vertices), bool)
        used[triangles] = True
        vertices, normals = (each.compress(used, axis=0) for each in (self.vertices, self.normals))
        return Surface(vertices, normals, (used.cumsum() - 1)[triangles], finish or self.finish)

    def split_at(self, level: float) -> Surface:
        """The same surface, in which no triangle crosses a level of z."""
        return self.split_where(self.vertices[:, 2] - level)[0]

    def split_where(self, height: Floats) -> tuple[Surface, Indices]:
        """The surface cut where the vertices' `height` is zero, and each triangle's old number."""
        surface, side = self, np.sign(height).astype(np.int8)
        parents = np.arange(len(self.triangles))
        for _ in range(2):  # a triangle has at most two edges that cross
            signs = side[surface.triangles]
            crosses = signs * signs[:, [1, 2, 0]] < 0
            crossed = (crosses[:, 0] | crosses[:, 1] | crosses[:, 2]).nonzero()[0]
            first = crosses[crossed].argmax(axis=1)
            a, b, c = surface.triangles[crossed, (first + np.arange(3)[:, None]) % 3]
            # Each edge is cut from its lower end, so that its two triangles get the same point.
            low, high = np.where(side[a] < 0, [a, b], [b, a])
            edges, new = np.unique(low * len(height) + high, return_inverse=True)
            low, high = np.divmod(edges, len(height))
            share, new = (height[low] / (height[low] - height[high]))[:, None], new + len(side)
            points, normals = (
                each[low] + share * (each[high] - each[low])
                for each in (self.vertices, self.normals)
            )
            normals /= np.linalg.norm(normals, axis=1, keepdims=True)
            triangles = np.vstack([surface.triangles, np.column_stack([new, b, c])])
            triangles[crossed] = np.column_stack([a, new, c])
            points, normals = (
                np.vstack([surface.vertices, points]),
                np.vstack([surface.normals, normals]),
            )
            surface = Surface(points, normals, triangles, self.finish)
            side, parents = np.pad(side, (0, len(edges))), np.append(parents, parents[crossed])
        return surface, parents


def joined(surfaces: Sequence[Surface]) -> Surface:
    """Several surfaces as one, with the finish of the first."""
    if len(surfaces) == 1:
        return surfaces[0]
    firsts = np.cumsum([0, *(len(each.vertices) for each in surfaces[:-1])])
    return replace(
        surfaces[0],
        vertices=np.vstack([each.vertices for each in surfaces]),
        normals=np.vstack([each.normals for each in surfaces]),
        triangles=np.vstack([s.triangles + n for s, n in zip(surfaces, firsts, strict=True)]),
    )
