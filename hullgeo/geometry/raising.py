"""A hull's deck lifted between two stations, with the shell carried up to meet it.

The mesh is cut at the stations, the deck's triangles are moved up, and walls are put in round
them. No union is needed, so the walls meet the shell exactly and leave no sliver.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.base.frozen import ReadOnlyArrays
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.rim_leans import plan_leans
from hullgeo.geometry.rims import Rim, find_stems, shell_flares
from hullgeo.geometry.roofs import spread_over, without_overlaps
from hullgeo.geometry.solid import Solid, split_quadrilaterals
from hullgeo.geometry.topology import directed_edges, drop_unused, find_edges, free_edges

_RIPPLE = 5e-4  # of the height: how far a wall's facets may stand off its twisted surface
_MOST_STRAKES = 16
_LONGEST_FACET = 0.05  # of the rim's length; a longer edge is a plate's


@dataclass(frozen=True)
class Tier(ReadOnlyArrays):
    """One lift of the deck, over `ranges` of x that lie apart.

    `walls` are the edges round it at even shares of the height: (shares, edges, 2 ends, 3).
    """

    ranges: tuple[tuple[float, float], ...]
    walls: Floats


@dataclass(frozen=True)
class Decked:
    """A closed mesh, and which of its triangles are the deck."""

    vertices: Floats
    triangles: Indices
    is_deck: Flags

    @property
    def solid(self) -> Solid:
        return Solid(*drop_unused(self.vertices, self.triangles))

    def between(self, spans: Sequence[tuple[float, float]]) -> Flags:
        """The deck's triangles within any of these ranges of x."""
        x = self.vertices[self.triangles, 0].mean(axis=1)
        within = np.any([(aft < x) & (x < forward) for aft, forward in spans], axis=0)
        return np.asarray(self.is_deck & within)

    def cut_at(self, x: float) -> Decked:
        """The mesh with new edges wherever it crosses this x."""
        vertices, hair = self.vertices.copy(), 1e-6 * np.ptp(self.vertices[:, 0])
        vertices[np.abs(vertices[:, 0] - x) < hair, 0] = x
        triangles, is_deck = self.triangles, self.is_deck
        # A triangle has two crossed edges at most, and each round splits one of them.
        edges = find_edges(triangles)
        before, after = (vertices[edges.ends, 0] - x).T
        crossed = edges.ends[before * after < 0]
        share = (before / np.where(before == after, 1, before - after))[before * after < 0, None]
        added = vertices[crossed[:, 0]] * (1 - share) + vertices[crossed[:, 1]] * share
        added[:, 0] = x
        keys, first = crossed[:, 0] << 32 | crossed[:, 1], len(vertices)
        vertices = np.vstack([vertices, added])
        for _ in range(2):
            reach = vertices[triangles, 0] - x
            crossing = reach * np.roll(reach, -1, axis=1) < 0
            split = crossing.any(axis=1)
            # The longer goes first, so that the two sides of a hull are split alike.
            corners = vertices[triangles[split]]
            lengths = np.linalg.norm(corners - np.roll(corners, -1, axis=1), axis=2)
            order = ((lengths * crossing[split]).argmax(axis=1)[:, None] + np.arange(3)) % 3
            a, b, c = np.take_along_axis(triangles[split], order, axis=1).T
            new = first + keys.searchsorted(np.minimum(a, b) << 32 | np.maximum(a, b))
            halves = np.column_stack([a, new, c]), np.column_stack([new, b, c])
            triangles = np.vstack([triangles[~split], *halves])
            is_deck = np.concatenate([is_deck[~split], is_deck[split], is_deck[split]])
        return Decked(vertices, triangles, is_deck)


def lift(
    mesh: Decked,
    ranges: Sequence[tuple[float, float]],
    height: float,
    sheer: Callable[[Floats], Floats],
    room: Callable[[Floats], Floats],
) -> tuple[Decked, Floats]:
    """Lift the deck over ranges of x. A wall on the shell keeps its flare; any other is upright.

    `sheer` gives the deck's slope at each x, and `room` how far each point may move to each side.
    The result is the new mesh, and the `walls` of a `Tier`.
    """
    lifted = mesh.between(ranges)
    ends, beside = _edges_round(mesh, lifted)
    moved, roof = np.unique(mesh.triangles[lifted], return_inverse=True)
    on_rim, ends = np.unique(moved.searchsorted(ends), return_inverse=True)
    roof, ends, points = roof.reshape(-1, 3), ends.reshape(-1, 2), mesh.vertices[moved]
    slope, x = sheer(points[:, 0]), points[on_rim[ends], 0]
    # An upper tier's bulkhead may stand on a lower tier's, and then has no deck beside it.
    at_station = (np.abs(x[:, :, None] - np.ravel(ranges)).max(axis=1) < 1e-6 * height).any(axis=1)
    is_bulkhead = mesh.is_deck[beside] | at_station
    rim = Rim(points[on_rim], ends, slope[on_rim], room(points[on_rim]), is_bulkhead, height)
    leans = _leans(rim, mesh, beside)

    def rise(lean: Floats, slope: Floats) -> Floats:
        return height * np.concatenate([lean, 1 + slope[:, None] * lean[..., :1]], axis=-1)

    lean = spread_over(points, roof, on_rim, leans(np.ones(1))[0])
    raised = points + rise(lean, slope)
    roof = without_overlaps(raised, roof) if lean.any() else roof
    # The walls go up in strakes, between rings of vertices that are (strakes + 1, points).
    first = len(mesh.vertices)
    strakes = _count_strakes(rim.points[ends], raised[on_rim[ends]], height)
    shares, between = np.arange(1, strakes) / strakes, np.zeros((0, 3))
    if strakes > 1:
        climbs = shares[:, None, None] * rise(leans(shares), rim.slope)
        between = (rim.points + climbs).reshape(-1, 3)
    inner = first + len(raised) + np.arange(len(between)).reshape(-1, len(on_rim))
    rings = np.vstack([moved[on_rim], inner, first + on_rim])[:, ends]
    walls = np.concatenate([rings[:-1], rings[1:, :, ::-1]], axis=2)
    to_port = rim.middle[:, 1:2] > 0  # the diagonals mirror
    walls = split_quadrilaterals(np.where(to_port, np.roll(walls, 1, axis=2), walls).reshape(-1, 4))
    result = Decked(
        np.vstack([mesh.vertices, raised, between]),
        np.vstack([mesh.triangles[~lifted], walls, first + roof]),
        np.concatenate(
            [mesh.is_deck[~lifted], np.zeros(len(walls), bool), np.ones(len(roof), bool)]
        ),
    )
    return result, result.vertices[rings]


def _edges_round(mesh: Decked, chosen: Flags) -> tuple[Indices, Indices]:
    """The ends of the edges round some triangles, and the triangle outside each edge.

    On a rough mesh an edge may have several outside it, and then the lowest is taken.
    """
    ends, others = free_edges(mesh.triangles[chosen]), (~chosen).nonzero()[0]
    others = others[np.isin(mesh.triangles[others], ends).sum(axis=1) > 1]
    keys = directed_edges(mesh.triangles[others]) @ [1, 1 << 32]
    order = np.lexsort([mesh.vertices[mesh.triangles[others], 2].sum(axis=1).repeat(3), keys])
    return ends, others[order.take(keys[order].searchsorted(ends @ [1 << 32, 1]), mode="clip") // 3]


def _leans(rim: Rim, mesh: Decked, beside: Indices) -> Callable[[Floats], Floats]:
    """The rim's leans from the deck up to any shares of the height."""
    shell = mesh.triangles[~mesh.is_deck]
    flare = shell_flares(rim, mesh.vertices, shell, mesh.triangles[beside])
    # The flare eases off as the room runs out, so that the top has no shoulder in plan and the
    # wall leaves the deck with no knuckle.
    # An edge that faces forward or aft takes no room at the side.
    most = rim.room.min(axis=0)[rim.ends].min(axis=1) / rim.height + rim.outward[:, 0] ** 16
    most /= np.abs(rim.outward[:, 1]).clip(1e-9)

    def flares(shares: Floats) -> Floats:
        eased = flare * most / (np.hypot(shares[:, None] * flare, most) + 1e-300)
        return np.where(flare > 0, eased, flare)

    return plan_leans(rim, flares, find_stems(rim, mesh.vertices, shell))


def _count_strakes(foot: Floats, head: Floats, height: float) -> int:
    """Into how many strakes the walls between these edges, each (edges, 2, 3), must be cut.

    A wall twists where the flare changes. As two tall triangles it would fold along its diagonal,
    and every buttock and section would zigzag. A long plate is left to fold once.
    """
    normals = np.cross(head[:, 1] - foot[:, 0], head[:, 0] - foot[:, 1])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-300
    twist = np.diff(head - foot, axis=1)[:, 0]
    wanted = np.abs((twist * normals).sum(axis=1)) / 4 / (_RIPPLE * height)
    length = np.linalg.norm(foot[:, 1] - foot[:, 0], axis=1)
    needed = wanted[length < _LONGEST_FACET * length.sum()].max(initial=1)
    return min(int(np.ceil(needed)), _MOST_STRAKES)
