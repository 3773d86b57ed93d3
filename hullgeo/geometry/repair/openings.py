"""Closing a mesh's openings where that needs no guess: a deck, a transom, or a hole."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from hullgeo.base.errors import GeometryError
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.lofts import fill_plane, girth_shares, ladder
from hullgeo.geometry.repair.cracks import WIDEST_CRACK
from hullgeo.geometry.topology import area_vectors, describe_extent, describe_place, free_edges

_LARGEST_HOLE = 2e-3  # of the surface's area
_LOWEST_HOLE = 0.05  # of a body's height; a large hole that reaches lower is never dry


@dataclass(frozen=True, eq=False)
class Hole:
    """A hole in the plating that was closed, with the points of its `rim`.

    The plating added over one that `is_large` is a guess, so it must stay above the water. Water
    gets in through one that `is_open`. The mouth of a dry well is one too, with a `label`.
    """

    rim: Floats
    is_large: bool
    is_open: bool = True
    label: str = ""

    @property
    def foot(self) -> float:
        return float(self.rim[:, 2].min())

    @property
    def area(self) -> float:
        """The area in m², as seen from the side from which it looks largest."""
        rays = self.rim - self.rim[0]
        return float(np.linalg.norm(np.cross(rays[:-1], rays[1:]).sum(axis=0)) / 2)

    @property
    def name(self) -> str:
        middle = (self.rim.min(axis=0) + self.rim.max(axis=0)) / 2
        return self.label or f"the hole at {describe_place(middle)}"

    def warped(self, move: Callable[[Floats], Floats]) -> Hole:
        return replace(self, rim=move(self.rim))

    def error(self, fault: str = "is too much to guess", remedy: str = "") -> GeometryError:
        where = describe_extent(self.rim)
        return GeometryError(
            f"the mesh is open over {self.area:.3g} m² {where}, which {fault}; {remedy}close it in "
            "the modeller, or if that is its deck or centreline set up, symmetry or centreplane",
            where=where,
        )


@dataclass(frozen=True)
class Cap:
    """The triangles that close one loop of free edges, facing as the mesh round it does."""

    loop: Indices
    triangles: Indices


def make_caps(vertices: Floats, triangles: Indices) -> list[Cap]:
    return [Cap(loop, _span(vertices, loop)) for loop in _loops(free_edges(triangles)[:, ::-1])]


def judge_cap(
    vertices: Floats,
    loop: Indices,
    outward: Indices,
    bounds: Floats,
    surface_area: float,
    is_buried: Callable[[], bool],
) -> Literal["crack", "hole", "buried", "deck", "end", "large hole"]:
    """Classify an opening, from its cap turned `outward` and the bounds of its body."""
    points, normals = vertices[loop], area_vectors(vertices, outward)
    area, size = np.linalg.norm(normals, axis=1).sum(), np.ptp(bounds, axis=0)
    forward, sideways, upward = normals.sum(axis=0)
    girth = np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1).sum()
    at_top = points[:, 2].min() > bounds[1, 2] - 1e-3 * size[2]
    if not at_top and area < min(WIDEST_CRACK * size.max(), 0.02 * size.min()) * girth / 2:
        return "crack"
    if not at_top and area < _LARGEST_HOLE * surface_area:
        return "hole"
    if area and is_buried():
        return "buried"
    # A deck with a transom looks only up and aft, wherever it is; a missing side does not.
    level_across = np.abs(normals[:, 1]).sum() < 0.12 * area and abs(sideways) < 0.04 * area
    if at_top or (level_across and upward > 0.4 * area):
        return "deck"
    end = bounds[1, 0] - points[:, 0].max() if forward > 0 else points[:, 0].min() - bounds[0, 0]
    if level_across and abs(forward) > 0.6 * area and end < 0.1 * size[0]:
        return "end"
    if points[:, 2].min() > bounds[0, 2] + _LOWEST_HOLE * size[2]:
        return "large hole"
    raise Hole(points, is_large=True).error()


def is_in_plate(vertices: Floats, triangles: Indices, loop: Indices, outward: Indices) -> bool:
    """Whether the surface round an opening faces as its cap does, as round a door in a transom."""
    around = area_vectors(vertices, triangles[np.isin(triangles, loop).sum(axis=1) > 1])
    around /= np.linalg.norm(around, axis=1, keepdims=True) + 1e-300
    facing = area_vectors(vertices, outward).sum(axis=0)
    return bool((np.abs(around @ facing) > 0.9 * np.linalg.norm(facing)).mean() > 0.5)


def _loops(edges: Indices) -> Iterator[Indices]:
    """Directed edges that balance at every vertex, as loops that visit no vertex twice."""
    leaving: dict[int, list[int]] = defaultdict(list)
    for start, end in edges.tolist():
        leaving[start].append(end)
    for start in list(leaving):
        path, places = [start], {start: 0}
        while leaving[path[-1]]:
            following = leaving[path[-1]].pop()
            if following not in places:
                places[following] = len(path)
                path.append(following)
                continue
            yield np.array(path[places[following] :])
            for passed in path[places[following] + 1 :]:
                del places[passed]
            del path[places[following] + 1 :]


def _span(vertices: Floats, loop: Indices) -> Indices:
    """Triangles that close a loop: in its plane if it is flat, or else from side to side."""
    if len(loop) == 3:
        return loop[None]
    points = vertices[loop] - vertices[loop].mean(axis=0)
    _, spread, axes = np.linalg.svd(points, full_matrices=False)
    if spread[2] < 1e-4 * spread[1] and spread[1] > 1e-3 * spread[0]:
        return loop[fill_plane(points @ axes[:2].T)]
    # Start from the two places where it crosses its middle: the stem and the transom's foot.
    across = points[:, 1] - (points[:, 1].max() + points[:, 1].min()) / 2
    to_port = across > 1e-6 * np.ptp(across)
    crossings = (to_port != np.roll(to_port, 1)).nonzero()[0]
    if len(crossings) != 2 or np.ptp(across) < 0.02 * np.ptp(points, axis=0).max():
        crossings = np.sort([(points @ axes[0]).argmin(), (points @ axes[0]).argmax()])
    one, other = np.split(np.roll(loop, -crossings[0]), [crossings[1] - crossings[0]])
    # A vertex on the middle itself belongs to both sides.
    on_middle = dict(zip(loop, np.abs(across) <= 1e-6 * np.ptp(across), strict=True))
    one, other = (
        np.r_[b[-1:] if on_middle[b[-1]] else [], a, b[:1] if on_middle[b[0]] else []].astype(
            np.intp
        )
        for a, b in ((one, other), (other, one))
    )
    other = other[::-1]
    return ladder(one, girth_shares(vertices[one]), other, girth_shares(vertices[other]))
