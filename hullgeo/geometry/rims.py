"""The rim of a piece of deck, and how the shell comes up to it: its flare, and its stems' rake."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.topology import area_vectors

_MOST_FLARE = np.tan(np.radians(55))
_SOUNDING = 0.02  # of the hull's height: how far under the rim the shell is looked for
_THIN = 0.5  # of that depth: a triangle that reaches less far from its edge may be mere noise
_DOUBT = 0.03  # the difference in flare, at which a thin triangle begins to be overruled
_STEM_HEAD = 1 / 3  # of the height: the length of stem whose rake is measured
_LONGEST_HEAD = 0.15  # of the hull's height
_LEAST_TAPER = 0.1  # a rim falls back from a stem by more than this share of its length
_HAIR = 1e-4  # of the height


@dataclass(frozen=True)
class Rim:
    """The edges round a deck that is to be lifted by `height`. The deck is on their left.

    `ends` are (edges, 2) numbers of `points`, and `slope` is the sheer's at each point. `room` is
    how far each point may move to starboard and to port, (2, points).
    """

    points: Floats
    ends: Indices
    slope: Floats
    room: Floats
    is_bulkhead: Flags
    height: float

    @cached_property
    def along(self) -> Floats:
        return np.asarray(self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]])

    @cached_property
    def length(self) -> Floats:
        """Of each edge, in plan."""
        return np.asarray(np.linalg.norm(self.along[:, :2], axis=1))

    @cached_property
    def middle(self) -> Floats:
        return np.asarray(self.points[self.ends].mean(axis=1))

    @cached_property
    def outward(self) -> Floats:
        return np.asarray(self.along[:, [1, 0]] * [1, -1] / (self.length[:, None] + 1e-300))

    @cached_property
    def is_hair(self) -> Flags:
        """The edges that are too short to have a direction."""
        return np.asarray(self.length < _HAIR * self.height)


@dataclass(frozen=True)
class Stem:
    """A pointed end of a rim, at its `point`. Its `way` is 1 if it faces forward, and -1 if aft.

    Its `lean` in x is for each unit of height. A curved or rough stem shows other leans over
    shorter lengths, from `least` to `most`.
    """

    point: int
    way: int
    lean: float
    least: float
    most: float


def shell_flares(rim: Rim, vertices: Floats, shell: Indices, beside: Indices) -> Floats:
    """How far the shell stands out from each edge of the rim, for each unit of height.

    The triangle `beside` an edge tells, unless it is thin and the `shell` below it disagrees.
    """
    normals = area_vectors(vertices, beside)
    is_shell = (normals[:, :2] * rim.outward).sum(axis=1) > 0
    is_shell &= vertices[beside, 2].mean(axis=1) < rim.points[rim.ends, 2].max(axis=1)
    flares = np.where(is_shell, _flare(rim, normals), 0.0)

    depth = _SOUNDING * float(np.ptp(vertices[:, 2]))
    corners = vertices[beside] - rim.middle[:, None]
    reach = np.linalg.norm(np.cross(corners, rim.along[:, None]), axis=2).max(axis=1)
    reach /= np.linalg.norm(rim.along, axis=1) + 1e-300
    reach = np.minimum(reach, np.ptp(corners[:, :, 2], axis=1))
    thinness = (2 - 2 * reach / (_THIN * depth)).clip(0, 1) * ~rim.is_bulkhead
    chords = np.column_stack([rim.outward, np.full(len(flares), depth)])
    chords[:, :2] *= _overhangs(rim, thinness > 0, depth, vertices, shell)[:, None]
    error = np.nan_to_num(_flare(rim, np.cross(rim.along, chords)) - flares)
    flares += error * thinness * (np.abs(error) / _DOUBT - 1).clip(0, 1)
    return _mirrored(rim, np.where(rim.is_bulkhead, 0.0, flares), vertices, beside)


def find_stems(rim: Rim, vertices: Floats, shell: Indices) -> list[Stem]:
    """The pointed ends of the rim, each with the rake of the shell's profile under it."""
    head = min(_STEM_HEAD * rim.height, _LONGEST_HEAD * float(np.ptp(vertices[:, 2])))
    neighbours = np.zeros((2, len(rim.points)), np.intp)
    neighbours[0, rim.ends[:, 0]], neighbours[1, rim.ends[:, 1]] = rim.ends[:, 1], rim.ends[:, 0]
    stems = []
    for way in (1, -1):
        ahead = way * rim.points[:, 0]
        is_foremost = ahead >= ahead[neighbours].max(axis=0) - 1e-9 * rim.height
        is_foremost[rim.ends[rim.is_bulkhead]] = False
        for point in is_foremost.nonzero()[0].tolist():
            taper = min(_taper(rim, point, onward, way, head) for onward in neighbours)
            near = np.linalg.norm(rim.points - rim.points[point], axis=1) < rim.height
            if taper < _LEAST_TAPER or ahead[near].max() > ahead[point] + _HAIR * rim.height:
                continue
            depths = head * np.array([1, 1 / 2, 1 / 4, 1 / 8])
            rakes = _rakes(rim.points[point], way, depths, vertices, shell)
            if not np.isnan(rakes).any():
                # A blunt bow can lean no more than its sides may flare.
                most = _MOST_FLARE / np.sqrt(1 - min(taper, 0.9) ** 2)
                across = np.maximum(1 - way * rakes * rim.slope[point], np.abs(rakes) / most)
                leans = way * rakes / across
                stems.append(Stem(point, way, leans[0], leans.min(), leans.max()))
    return stems


def _flare(rim: Rim, normals: Floats) -> Floats:
    """The flare of a plane through each edge, within the limit."""
    slope = rim.slope[rim.ends].mean(axis=1)
    across = (normals[:, :2] * rim.outward).sum(axis=1) + normals[:, 2] * slope * rim.outward[:, 0]
    least = np.abs(normals[:, 2]) / _MOST_FLARE + 1e-300
    return np.asarray(-normals[:, 2] / np.maximum(across, least))


def _mirrored(rim: Rim, flares: Floats, vertices: Floats, beside: Indices) -> Floats:
    """The flares made equal where the two sides have the same vertices, but other triangles."""
    from scipy.spatial import KDTree

    across, hair = [0, vertices[:, 1].min() + vertices[:, 1].max(), 0], _HAIR * rim.height
    gap, twin = KDTree(rim.middle).query(rim.middle * [1, -1, 1] + across)
    paired = (gap < hair) & (np.abs(flares - flares[twin]) > 1e-9)
    if paired.any():
        gaps = KDTree(vertices).query(vertices[beside[paired]] * [1, -1, 1] + across)[0]
        paired[paired] = (gaps < hair).all(axis=1)
    return np.where(paired & paired[twin], (flares + flares[twin]) / 2, flares)


def _overhangs(rim: Rim, chosen: Flags, depth: float, vertices: Floats, shell: Indices) -> Floats:
    """How far each chosen edge stands out over the shell at a depth below it, or else NaN."""
    found, reach = np.full(len(chosen), np.nan), 2 * _MOST_FLARE * depth
    if not chosen.any():
        return found
    corners = vertices[shell[vertices[shell, 2].max(axis=1) > rim.middle[:, 2].min() - depth]]
    low, high = corners.min(axis=1).T - [[reach], [reach], [0]], corners.max(axis=1).T
    high[:2] += reach
    for edge in chosen.nonzero()[0]:
        start, outward = rim.middle[edge] - [0, 0, depth], np.append(rim.outward[edge], 0)
        near = corners[((low <= start[:, None]) & (start[:, None] <= high)).all(axis=0)] - start
        turns = np.cross(near, np.roll(near, -1, axis=1))
        normals = turns.sum(axis=1)
        hit = (turns @ outward >= -1e-12 * depth**2).all(axis=1) & (normals @ outward > 0)
        overhangs = -(normals * near[:, 0]).sum(axis=1)[hit] / (normals @ outward)[hit]
        if (np.abs(overhangs) < reach).any():
            found[edge] = overhangs[np.abs(overhangs).argmin()]
    return found


def _taper(rim: Rim, point: int, onward: Indices, way: int, distance: float) -> float:
    """How far the rim has fallen back from a point, for each unit of a distance along one side."""
    here = point
    for _ in onward:
        here = onward[here]
        step = rim.points[point, :2] - rim.points[here, :2]
        if way * step[0] < -1e-9 * rim.height or here == point:
            break
        if (gone := float(np.hypot(*step))) >= distance:
            return float(way * step[0] / gone)
    return 0.0


def _rakes(head: Floats, way: int, depths: Floats, vertices: Floats, shell: Indices) -> Floats:
    """The rake of a stem's chord from its head down to each depth, or NaN where it has ended."""
    heights = vertices[shell, 2] - head[2]
    starts = vertices[shell[(heights.max(axis=1) > -depths[0]) & (heights.min(axis=1) < 0)]] - head
    starts, ends = starts.reshape(-1, 3), np.roll(starts, 1, axis=1).reshape(-1, 3)
    rakes = []
    for depth in depths:
        crossed = (starts[:, 2] > -depth) & (ends[:, 2] <= -depth)
        above, below = starts[crossed], ends[crossed]
        share = (above[:, 2:] + depth) / (above[:, 2:] - below[:, 2:])
        x, y, _ = (above + share * (below - above)).T / depth
        near = (np.abs(y) < 1) & (np.abs(x) < 5)
        rakes.append((-way * x[near]).min() if near.any() else np.nan)
    return np.array(rakes)
