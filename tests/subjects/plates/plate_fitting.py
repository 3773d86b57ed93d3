"""Measures of cut plates put back in the ship, from their outlines and placements alone."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from tests.refitting import neighbours, thickened

STEP = 0.02  # m


def stretch(part):
    """The most in mm by which a side of a placement's triangles differs, flat and in the ship."""
    placed = part.placement
    flat, in_ship = (
        np.linalg.norm(np.diff(points[placed.triangles[:, [0, 1, 2, 0]]], axis=1), axis=2)
        for points in (placed.flat, placed.in_ship)
    )
    return 1000 * np.abs(flat - in_ship).max()


def inner_face(part, points):
    """Where flat points of a part lie in the ship, on its marked face."""
    placed = part.placement
    corners = placed.flat[placed.triangles]
    sound = placed.triangles[np.linalg.det(corners[:, 1:] - corners[:, :1]) > 1e-9]
    tree = shapely.STRtree(shapely.polygons(placed.flat[sound]))
    own = sound[tree.query_nearest(shapely.points(points), all_matches=False)[1]]
    flat, ship = placed.flat[own], placed.in_ship[own]
    sides = ship[:, 1:] - ship[:, :1]
    on_middle = (points[:, None] - flat[:, :1]) @ np.linalg.inv(flat[:, 1:] - flat[:, :1]) @ sides
    normals = np.cross(sides[:, 0], sides[:, 1])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    return ship[:, 0] + on_middle[:, 0] + part.thickness / 2000 * normals


def inner_edge(part):
    """Points round a part's marked face in the ship, and how far along the cut edge each is."""
    ring = shapely.get_coordinates(shapely.segmentize(part.outline.exterior, STEP))
    return inner_face(part, ring), np.append(0, np.hypot(*np.diff(ring, axis=0).T).cumsum())


def _onto(points, edge):
    """Each point's distance from an edge, and the place along the cut edge that is nearest."""
    line, along = edge
    near = KDTree(line).query(points, k=4)[1]
    steps = np.hstack([near - 1, near]) % (len(line) - 1)
    start, side = line[steps], np.diff(line, axis=0)[steps]
    offset = points[:, None] - start
    share = ((offset * side).sum(axis=2) / ((side**2).sum(axis=2) + 1e-30)).clip(0, 1)
    apart = np.linalg.norm(offset - share[..., None] * side, axis=2)
    best = np.arange(len(points)), apart.argmin(axis=1)
    return apart[best], (along[steps] + share * np.diff(along)[steps])[best]


def welds(parts, widest=0.01):
    """For each two parts whose inner edges run together: the names, the gap and the mismatch in mm.

    The mismatch is how far the two edges, as they are cut, slip along one another.
    """
    edges = {part.name: inner_edge(part) for part in parts}
    for one, other in neighbours({part.name: thickened(part) for part in parts}, widest):
        (points, along), girth = edges[one], edges[other][1][-1]
        apart, theirs = _onto(points, edges[other])
        is_near = np.diff(apart < widest, prepend=False, append=False)
        for first, last in is_near.nonzero()[0].reshape(-1, 2):
            own = np.arange(first, last)
            own = own[(along[own] > along[first] + 0.1) & (along[own] < along[last - 1] - 0.1)]
            if len(own) > 5:
                slip = np.unwrap(theirs[own], period=girth) + along[own]
                yield one, other, 1000 * apart[own].max(), 1000 * np.ptp(slip)


def times_covered(parts, points):
    """On how many parts' marked faces each point lies, to within 1 mm."""
    counts = np.zeros(len(points), int)
    for part in parts:
        corners = part.placement.in_ship[part.placement.triangles]
        sides = corners[:, 1:] - corners[:, :1]
        normals = np.cross(sides[:, 0], sides[:, 1])
        sizes = np.linalg.norm(normals, axis=1, keepdims=True)
        frames = np.hstack([sides, (normals / sizes)[:, None]])
        low, high = corners.min(axis=(0, 1)) - 0.02, corners.max(axis=(0, 1)) + 0.02
        near = ((low < points) & (points < high)).all(axis=1)
        offsets = points[near, None] - corners[:, 0]
        b, c, height = np.einsum("ptj,tjk->kpt", offsets, np.linalg.inv(frames))
        is_on = np.abs(height - part.thickness / 2000) < 1e-3
        counts[near] += (is_on & (b > -1e-3) & (c > -1e-3) & (b + c < 1.001)).any(axis=1)
    return counts


def points_on(solid, count):
    """Seeded random points, spread evenly over a solid's surface."""
    random, corners = np.random.default_rng(31), solid.vertices[solid.triangles]
    areas = np.linalg.norm(np.cross(*(corners[:, 1:] - corners[:, :1]).swapaxes(0, 1)), axis=1)
    chosen = corners[random.choice(len(areas), count, p=areas / areas.sum())]
    return np.einsum("nk,nkj->nj", random.dirichlet([1, 1, 1], count), chosen)
