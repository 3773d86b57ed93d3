"""The port side of a meshed hull's shell, mapped onto the unit square.

u runs from the stern to the stem, and v from the keel to the deck. The rim is laid along the
square's edges by its length. Each other vertex is a mean of its neighbours, with Floater's
mean-value weights.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.booleans import trim
from hullgeo.geometry.decks import find_decks, find_transoms
from hullgeo.geometry.lofts import girth_shares
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors, connect, drop_unused, find_edges, free_edges
from hullgeo.geometry.warping import Warp, refined

_CELLS = 160  # along the hull
_ON_CENTRE = 1e-5  # of the size
_SQUARE = np.array([[0.0, 0], [1, 0], [1, 1], [0, 1], [0, 0]])


@dataclass(frozen=True, eq=False)
class Chart:
    """The shell's `points`, (points, 3), with the `uv` of each and the `area` that it stands for.

    `crown` is the centreline of the transom and the deck, from the stern's foot to the stem's head.
    """

    points: Floats
    uv: Floats
    area: Floats
    crown: Floats
    has_transom: bool


def chart_of(solid: Solid) -> Chart | None:
    """The chart of a hull that lies about y = 0. It has none if its shell is not one sheet."""
    if (port := trim(solid, np.array([0.0, -1, 0]), 0.0)) is None:
        return None
    everywhere = port.bounds[None] + np.array([[-1], [1]])
    port = refined(port, Warp(np.zeros_like, everywhere, np.full(3, solid.size / _CELLS)))
    slack = _ON_CENTRE * solid.size
    is_cut = (port.vertices[port.triangles, 1] < slack).all(axis=1)
    is_shell = _shell(port, is_cut)
    points, triangles = drop_unused(port.vertices, port.triangles[is_shell])
    rim = _longest_loop(free_edges(triangles))[::-1]
    if not (profile := _longest_run(points[rim, 1] < slack)):
        return None
    rim, x, z = np.roll(rim, -profile[0]), *np.roll(points[rim], -profile[0], axis=0).T[::2]
    # The rim now begins at the transom's foot, and runs forward along the keel.
    head = profile[1] - 1
    quarter = head + int(np.append(z - x, z[0] - x[0])[head:].argmax())
    has_transom = quarter < len(rim)
    heel = 0 if has_transom else int((x + 2 * z)[:head].argmin())
    corners = [heel, int((x - 2 * z)[:head].argmax()), head, quarter, len(rim) + heel]
    if min(np.diff(corners)) < 1:
        return None
    uv = np.full((len(points), 2), np.nan)
    for side, (first, last) in enumerate(pairwise(corners)):
        along = rim.take(np.arange(first, last + 1), mode="wrap")
        shares = girth_shares(points[along])
        uv[along] = _SQUARE[side] + np.outer(shares, _SQUARE[side + 1] - _SQUARE[side])
    areas = np.linalg.norm(area_vectors(points, triangles), axis=1)
    around = port.vertices[_longest_loop(free_edges(port.triangles[is_cut]))]
    aft, forward = (np.linalg.norm(around - points[rim[n]], axis=1).argmin() for n in (0, head))
    crown = np.roll(around, -forward, axis=0)[(aft - forward) % len(around) :: -1]
    area = np.bincount(triangles.ravel(), areas.repeat(3) / 3).astype(float)
    return Chart(points, _filled_in(points, triangles, uv), area, crown, has_transom)


def _shell(port: Solid, is_cut: Flags) -> Flags:
    """The triangles that are not of the deck, the transom or the cut. Specks go with the rest."""
    normals, decks = area_vectors(port.vertices, port.triangles), find_decks(port)
    area = np.linalg.norm(normals, axis=1)
    faces_aft = np.bincount(decks.region, -normals[:, 0]) > 0.7 * np.bincount(decks.region, area)
    is_lid = ~is_cut & (decks.is_deck | faces_aft[decks.region] | find_transoms(port))
    # The end of a boss faces aft too, but does not touch the deck.
    lids = port.triangles[is_lid]
    piece = connect(len(port.vertices), lids[:, :2].ravel(), lids[:, 1:].ravel())[1]
    piece = piece[port.triangles[:, 0]]
    chosen = ~is_cut & ~(is_lid & (piece == np.bincount(piece, area * is_lid).argmax()))
    one, other = np.array(find_edges(port.triangles).pairs()) // 3
    for _ in range(2):  # the largest piece of the shell, and then the largest of the rest
        alike = chosen[one] & chosen[other]
        piece = connect(len(area), one[alike], other[alike])[1]
        chosen = piece != np.bincount(piece, area * chosen).argmax()
    return np.asarray(chosen)


def _longest_loop(edges: Indices) -> Indices:
    """The vertices of the longest loop of these directed edges, in its order."""
    following: dict[int, list[int]] = {}
    for start, end in edges.tolist():
        following.setdefault(start, []).append(end)
    longest: list[int] = []
    for start in following:
        path, places = [start], {start: 0}
        while following[path[-1]]:
            if (vertex := following[path[-1]].pop()) not in places:
                places[vertex] = len(path)
                path.append(vertex)
                continue
            longest = max(longest, path[places[vertex] :], key=len)
            while path[-1] != vertex:
                del places[path.pop()]
    return np.array(longest, np.intp)


def _longest_run(flags: Flags) -> tuple[int, int] | None:
    """Where the longest run of true flags round a loop starts, and how many it has."""
    starts, ends = (np.flatnonzero(flags & ~np.roll(flags, way)) for way in (1, -1))
    if not len(starts):
        return None
    counts = ((ends - starts[:, None]) % len(flags)).min(axis=1) + 1
    return (int(starts[counts.argmax()]), int(counts.max())) if counts.max() > 2 else None


def _filled_in(points: Floats, triangles: Indices, uv: Floats) -> Floats:
    """`uv`, with a place for each vertex that has NaN."""
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    at, *others = (np.roll(triangles, -turn, axis=1).ravel() for turn in range(3))
    arms = points[others] - points[at]
    lengths = np.linalg.norm(arms, axis=2).clip(1e-7 * np.ptp(points))
    cosine = ((arms[0] * arms[1]).sum(axis=1) / lengths.prod(axis=0)).clip(-1 + 1e-8, 1 - 1e-12)
    weights = np.sqrt((1 - cosine) / (1 + cosine)) / lengths
    means = sparse.csr_array((weights.ravel(), (np.tile(at, 2), np.ravel(others))))
    is_free = np.isnan(uv[:, 0])
    means = sparse.diags_array(is_free / means.sum(axis=1)) @ means
    solved = spsolve((sparse.eye_array(len(uv)) - means).tocsc(), np.nan_to_num(uv))
    return np.where(is_free[:, None], solved.clip(0, 1), uv)
