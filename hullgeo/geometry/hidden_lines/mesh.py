"""Several solids as one mesh, with the edges that a drawing of them may show."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors, find_edges

_SLIVER = 1e-5  # of its solid's size: a triangle that is thinner has no normal to be trusted
_SLIVERS_IN_A_ROW = 8


@dataclass(frozen=True)
class Mesh:
    """`corners` is (N, 3, 3), and `solid` has each triangle's solid.

    `normals` are of unit length, and a sliver has that of the face which it lies in. Each edge
    that folds has its `edges`, (E, 2, 3), the triangles at its two `sides`, (E, 2), and its `fold`
    in degrees, which is negative in a hollow.
    """

    corners: Floats
    solid: Indices
    normals: Floats
    edges: Floats
    sides: Indices
    fold: Floats

    @classmethod
    def of(cls, solids: Sequence[Solid]) -> Mesh:
        firsts = np.cumsum([0, *(len(each.vertices) for each in solids)])
        vertices = np.concatenate([each.vertices for each in solids])
        triangles = np.concatenate([s.triangles + n for s, n in zip(solids, firsts, strict=False)])
        solid = np.arange(len(solids)).repeat([len(each.triangles) for each in solids])
        corners = vertices[triangles]
        runs = np.roll(corners, -1, axis=1) - corners
        one, other = _facing_sides(triangles)
        across = np.arange(3 * len(triangles))
        across[one], across[other] = other, one

        normals = area_vectors(vertices, triangles)
        area, lengths = np.linalg.norm(normals, axis=1), np.einsum("nck,nck->nc", runs, runs) ** 0.5
        normals = normals / np.maximum(area, 1e-300)[:, None]
        least = _SLIVER * np.array([each.size for each in solids])[solid]
        slivers = np.flatnonzero(2 * area <= least * lengths.max(axis=1))
        hosts = across[3 * slivers + lengths[slivers].argmax(axis=1)] // 3
        is_sound = np.ones(len(area), bool)
        is_sound[slivers] = False
        for step in range(_SLIVERS_IN_A_ROW):
            taken = is_sound[hosts]
            normals[slivers[taken]], is_sound[slivers[taken]] = normals[hosts[taken]], True
            slivers, hosts = slivers[~taken], hosts[~taken]
            if step > 1:  # two slivers may share their longest side
                hosts = across[3 * slivers + step % 3] // 3

        cosine = np.einsum("nk,nk->n", normals[one // 3], normals[other // 3])
        folded = cosine < 1 - 1e-14
        one, sides = one[folded], np.column_stack([one, other])[folded] // 3
        start, run = corners.reshape(-1, 3)[one], runs.reshape(-1, 3)[one]
        turn = np.einsum("nk,nk->n", np.cross(*normals[sides.T]), run)
        fold = np.degrees(np.arccos(cosine[folded].clip(-1, 1)))
        fold[(turn < 0) & (fold < 179)] *= -1
        return cls(corners, solid, normals, np.stack([start, start + run], axis=1), sides, fold)


def _facing_sides(triangles: Indices) -> tuple[Indices, Indices]:
    """The sides in pairs that run opposite ways along one edge, however many meet there."""
    edges = find_edges(triangles)
    sides = edges.sides[edges.net()[edges.edge[edges.sides]] == 0]
    return sides[edges.direction[sides] > 0], sides[edges.direction[sides] < 0]
