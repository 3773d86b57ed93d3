"""The three edits of a triangle mesh, each made at many edges at once: split, collapse and flip."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices, Runs, expand_ranges
from hullgeo.geometry.kernel.planes import cross, dot
from hullgeo.geometry.meshing.quality import Facets
from hullgeo.geometry.topology import Edges, find_edges

WELL_SHAPED = 0.42  # the sine of 25°


@dataclass(frozen=True)
class Limits:
    """Limits of size in m. Under `least` a triangle is degenerate, and two planes are the same.

    Edges under `short` should go, and none over `long` may be made. An edit may move a curved
    part of the surface by `slack`.
    """

    least: float
    short: float = 0.0
    long: float = np.inf
    slack: float = 0.0


@dataclass(frozen=True)
class WorkMesh:
    """A mesh being edited. `face` numbers each triangle's flat face; -1 is curved."""

    vertices: Floats
    triangles: Indices
    face: Indices

    def faulty(self, facets: Facets, limits: Limits) -> Flags:
        faulty: Flags = facets.height < limits.least
        if limits.short:
            faulty |= facets.shape < WELL_SHAPED
            faulty |= (self.face < 0) & (facets.sides.min(axis=0) < limits.short)
        return faulty

    def grown(self, chosen: Flags, rings: int) -> Flags:
        """The chosen triangles, and this many rings of their neighbours."""
        for _ in range(rings):
            reached = np.zeros(len(self.vertices), bool)
            reached[self.triangles[chosen]] = True
            a, b, c = reached.take(self.triangles).T
            chosen = a | b | c
        return chosen

    def slack(self, limits: Limits) -> Floats:
        return np.where(self.face < 0, max(limits.slack, limits.least), limits.least)


def lengths(vertices: Floats, ends: Indices) -> Floats:
    run = vertices.take(ends[:, 1], axis=0) - vertices.take(ends[:, 0], axis=0)
    return np.sqrt(dot(run.T, run.T))


def split(mesh: WorkMesh, edges: Edges, share: Floats) -> WorkMesh:
    """Put a vertex on each edge at this share of its length, unless that is 0."""
    cut = share > 0
    start, end = mesh.vertices[edges.ends[cut].T]
    vertices = np.concatenate([mesh.vertices, start + share[cut, None] * (end - start)])
    new = np.where(cut, len(mesh.vertices) + cut.cumsum() - 1, -1)[edges.edge].reshape(-1, 3)
    count = (new >= 0).sum(axis=1)
    pieces = [(mesh.triangles[count == 0], mesh.face[count == 0])]
    for cuts in (1, 2, 3):
        rows = (count == cuts).nonzero()[0]
        first = (new[rows] >= 0).argmax(axis=1) if cuts != 2 else new[rows].argmin(axis=1) + 1
        turned = rows, (first + np.arange(3)[:, None]) % 3  # so that the cut sides come first
        (a, b, c), (ab, bc, ca) = mesh.triangles[turned], new[turned]
        if cuts == 1:
            parts = [(a, ab, c), (ab, b, c)]
        elif cuts == 2:
            from_a, from_c = (lengths(vertices, np.transpose(e)) for e in ((a, bc), (ab, c)))
            near = from_a < from_c
            parts = [(ab, b, bc), (a, ab, np.where(near, bc, c)), (np.where(near, a, ab), bc, c)]
        else:
            parts = [(a, ab, ca), (ab, b, bc), (bc, c, ca), (ab, bc, ca)]
        pieces += [(np.column_stack(part), mesh.face[rows]) for part in parts]
    triangles, face = (np.concatenate(column) for column in zip(*pieces, strict=True))
    return WorkMesh(vertices, triangles, face)


def collapse(mesh: WorkMesh, free: Flags, drift: Floats, limits: Limits) -> WorkMesh:
    """Move `free` vertices onto a neighbour, where that removes a short edge or a thin triangle.

    `drift` is how far the surface has moved so far at each vertex, and is kept up to date.
    """
    vertices, triangles = mesh.vertices, mesh.triangles
    edges, old = find_edges(triangles), Facets(vertices, triangles)
    length = lengths(vertices, edges.ends)
    wanted = length < limits.short
    shortest = edges.edge[3 * np.arange(len(triangles)) + old.sides.argmin(axis=0)]
    wanted[shortest[mesh.faulty(old, limits)]] = True
    wanted &= free[edges.ends].all(axis=1)
    moved, kept = np.concatenate([edges.ends[wanted], edges.ends[wanted, ::-1]]).T
    if not len(moved):
        return mesh

    # One entry for each triangle (moved, p, q) round each vertex that might move.
    valence = np.bincount(triangles.ravel(), minlength=len(vertices))
    trial, place = expand_ranges((valence.cumsum() - valence)[moved], valence[moved])
    triangle, corner = np.divmod(triangles.ravel().argsort()[place], 3)
    target, p, q = kept[trial], triangles[triangle, corner - 2], triangles[triangle, corner - 1]
    new, runs = Facets(vertices, np.column_stack([target, p, q])), Runs(trial, len(moved))
    stays, sound = (p != target) & (q != target), old.height[triangle] >= limits.least
    normal = old.direction[:, triangle] * sound

    shift = np.abs(dot(normal, (vertices[kept] - vertices[moved])[trial].T))
    strays = (shift > limits.least) & (shift + drift[moved][trial] > mesh.slack(limits)[triangle])
    spoilt = stays & sound & (dot(normal, new.direction) < 0.8)
    spoilt |= stays & (new.longest > np.maximum(limits.long, old.longest[triangle] * (1 + 1e-9)))
    before = runs.reduce(old.shape[triangle], np.minimum)
    after = runs.reduce(np.where(stays, new.shape, 1), np.minimum)
    allowed = (runs.reduce((strays | spoilt).astype(float)) == 0) & (
        after > before.clip(max=WELL_SHAPED)
    )
    allowed |= np.tile(length[wanted], 2) < limits.least
    # With a third neighbour in common, the two would pinch the surface.
    allowed &= runs.reduce(edges.holds(p, target).astype(float)) == 2
    allowed &= valence[moved] + valence[kept] > 6

    rank = np.where(allowed, _ranks(after), np.inf)
    claim = np.full(len(vertices), np.inf)
    np.minimum.at(claim, np.append(p, moved), np.append(rank[trial], rank))
    won = allowed & (claim[moved] == rank) & (claim[kept] == rank)
    if not won.any():
        return mesh
    np.maximum.at(drift, kept[won], (drift[moved] + runs.reduce(shift, np.maximum))[won])
    numbers = np.arange(len(vertices))
    numbers[moved[won]] = kept[won]
    merged = numbers[triangles]
    proper = (merged != np.roll(merged, 1, axis=1)).all(axis=1)
    return WorkMesh(vertices, merged[proper], mesh.face[proper])


def flip(mesh: WorkMesh, free: Flags, limits: Limits) -> WorkMesh:
    """Swap the diagonals of pairs of triangles, where that widens a faulty one's least angle."""
    vertices, triangles = mesh.vertices, mesh.triangles
    edges, old = find_edges(triangles), Facets(vertices, triangles)
    pairs = np.array(edges.pairs())
    (one, other), (i, j) = np.divmod(pairs[:, mesh.faulty(old, limits)[pairs // 3].any(axis=0)], 3)
    a, b, c, d = (
        triangles[t, k] for t, k in ((one, i), (one, i - 2), (one, i - 1), (other, j - 1))
    )
    swapped = np.column_stack([a, d, c]), np.column_stack([b, c, d])
    new = [Facets(vertices, pair) for pair in swapped]

    between = cross((vertices[b] - vertices[a]).T, (vertices[d] - vertices[c]).T)
    gap = np.abs(dot(between, (vertices[c] - vertices[a]).T))
    slack, normal = mesh.slack(limits), old.normal[:, one] + old.normal[:, other]
    after = np.minimum(new[0].shape, new[1].shape)
    allowed = after > 1.02 * np.minimum(old.shape[one], old.shape[other])
    allowed &= gap <= np.minimum(slack[one], slack[other]) * np.sqrt(dot(between, between))
    for facets in new:
        allowed &= dot(facets.direction, normal) > 0.8 * np.sqrt(dot(normal, normal))
    allowed &= new[0].sides[1] <= np.maximum(limits.long, old.sides[i, one])
    allowed &= (free[c] | free[d]) & (c != d) & ~edges.holds(c, d)

    rank = np.where(allowed, _ranks(after), np.inf)
    claim = np.full(len(triangles), np.inf)
    np.minimum.at(claim, np.append(one, other), np.tile(rank, 2))
    won = (allowed & (claim[one] == rank) & (claim[other] == rank)).nonzero()[0]
    won = won[np.unique((np.minimum(c, d) << 32 | np.maximum(c, d))[won], return_index=True)[1]]
    if not len(won):
        return mesh
    triangles, face = triangles.copy(), mesh.face.copy()
    larger = np.where(old.twice_area[one] > old.twice_area[other], one, other)[won]
    for rows, pair in zip((one, other), swapped, strict=True):
        triangles[rows[won]], face[rows[won]] = pair[won], mesh.face[larger]
    return replace(mesh, triangles=triangles, face=face)


def _ranks(shape: Floats) -> Floats:
    """Priorities for edits: better shapes first, with ties shuffled so that fewer edits block."""
    return np.floor(-8 * shape) + np.random.default_rng(0).random(len(shape))
