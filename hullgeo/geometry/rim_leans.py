"""How the points of a deck's rim move in plan as the deck is lifted, so that no wall folds.

A lean is a point's movement in x and y for each unit of height.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.rims import Rim, Stem
from hullgeo.geometry.topology import group_rows

_CORNER = np.cos(np.radians(25))  # the deck's edge turns by more than this at a stem or a quarter
_FAIRING = 0.1  # of the height
_RIGID = 1e9  # the weight of keeping to a plane, over that of an even spacing along the rim
_STEM_SLACK = 0.03  # the lean by which the sides may miss the stem, before it begins to hold them
_LEAST_LEFT = 0.05  # of an edge's length, and of its run in x: what must be left at the top
_LEAST_LEFT_AT_A_STEM = 0.6  # of its run in y
_BOW = 1.5, 0.4  # of the height: how far from a stem that holds, in x and in y
_EASED_LENGTH = 0.4  # of the height: how far to each side of a fold the flare gives way
_LEAST_TAPER = 0.2  # of a point's distance behind its stem: what must be left at the top
_BEAM_SLACK = 0.002  # of the height
_FAIRING_ROUNDS, _MOST_ROUNDS = 30, 70


@dataclass(frozen=True)
class _Hold:
    """What holds a rim: `stems`, and each edge's `softness` and the share of its flare `kept`."""

    softness: Floats
    kept: Floats
    stems: tuple[Stem, ...] = ()


def plan_leans(
    rim: Rim, flares: Callable[[Floats], Floats], stems: Sequence[Stem]
) -> Callable[[Floats], Floats]:
    """A function that gives the leans up to some shares of the height: (shares, points, 2).

    `flares` gives each edge's flare up to those shares. The walls leave the deck at that flare.
    Where they would fold, cross or overtake a stem, they curve away from it towards the top.
    """
    top = flares(np.ones(1))
    free = _Hold(np.zeros(len(rim.ends)), np.ones(len(rim.ends)))
    lean = _solve(rim, top, free)[0]
    if held := _stems_to_hold(stems, lean):
        free = replace(free, stems=held)
        lean = _solve(rim, top, free)[0]
    firm = replace(free, stems=tuple(replace(stem, lean=lean[stem.point, 0]) for stem in stems))
    least, bounded = _least_left(rim, stems), _bounded(rim, stems, lean)
    eased, sound = _ease(rim, top, firm, bounded, least)
    # The free walls would first fold at 1 / (1 - left) of the height, and must fade before that.
    left = float(_shares_left(rim, bounded)[np.isfinite(least)].min(initial=1))
    fading = max(1.0, (1 - left) / 2, 1 / eased.kept.min())

    def leans(shares: Floats) -> Floats:
        found = _solve(rim, flares(shares), free)
        found += (1 - (1 - shares[:, None, None]) ** fading) * (sound - lean)
        return _bounded(rim, stems, found, shares[:, None])

    return leans


def laplacian(ends: Indices, weights: Floats, count: int) -> Any:
    from scipy import sparse

    links = sparse.csr_array((weights, tuple(ends.T)), shape=(count, count))
    return sparse.csr_array(sparse.diags_array((links + links.T).sum(axis=1)) - links - links.T)


def _stems_to_hold(stems: Sequence[Stem], lean: Floats) -> tuple[Stem, ...]:
    """The stems that the sides alone would miss. The hold sets in by degrees, to leave no jump."""
    held = []
    for stem in stems:
        found = lean[stem.point, 0]
        miss = max(found - stem.most, stem.least - found)
        if (firmness := min(miss / _STEM_SLACK - 1, 1)) > 0:
            held.append(replace(stem, lean=found + firmness * (stem.lean - found)))
    return tuple(held)


def _bounded(
    rim: Rim, stems: Sequence[Stem], leans: Floats, shares: Floats | float = 1.0
) -> Floats:
    """The leans to some shares of the height, with no point beyond its room or past its stem."""
    starboard, port = rim.room / rim.height + _BEAM_SLACK
    x, y = leans[..., 0], leans[..., 1].clip(-starboard / shares, port / shares)
    for way in {stem.way for stem in stems}:
        heads = np.array([stem.point for stem in stems if stem.way == way])
        head = heads[np.linalg.norm(rim.points[:, None] - rim.points[heads], axis=2).argmin(axis=1)]
        behind = way * (rim.points[head, 0] - rim.points[:, 0]) / rim.height
        behind[behind < 0] = behind[rim.ends[rim.is_bulkhead]] = np.inf
        x = way * np.minimum(way * x, way * x[..., head] + (1 - _LEAST_TAPER) * behind / shares)
    return np.stack([x, y], axis=-1)


def _least_left(rim: Rim, stems: Sequence[Stem]) -> Floats:
    """The least that `_shares_left` may be."""
    least = np.full((len(rim.ends), 3), _LEAST_LEFT)
    least[:, 2] = -np.inf
    for stem in stems:
        along, across, _ = np.abs(rim.middle - rim.points[stem.point]).T / rim.height
        least[(along < _BOW[0]) & (across < _BOW[1]), 2] = _LEAST_LEFT_AT_A_STEM
    least[:, 1:][np.abs(rim.along[:, :2]) < 0.2 * rim.length[:, None]] = -np.inf
    least[rim.is_hair] = -np.inf
    return least


def _shares_left(rim: Rim, lean: Floats) -> Floats:
    """What is left at the top of each edge's length, its run in x and its run in y: (edges, 3)."""
    foot = rim.along[:, :2]
    growth = rim.height * (lean[rim.ends[:, 1]] - lean[rim.ends[:, 0]]) * foot
    growth = np.column_stack([growth.sum(axis=1), growth])
    return np.asarray(1 + growth / (np.column_stack([rim.length, foot]) ** 2 + 1e-30))


def _ease(
    rim: Rim, flares: Floats, hold: _Hold, lean: Floats, least: Floats
) -> tuple[_Hold, Floats]:
    """A hold under which the top is sound, and its leans. The flare is faired, or else reduced."""
    stems, touching = hold.stems, _meetings(rim, 0 * lean)
    for count in range(_MOST_ROUNDS):
        folded = (10 * (least - _shares_left(rim, lean)).max(axis=1)).clip(0, 1)
        crossed = np.zeros(len(folded), bool)
        crossed[np.setdiff1d(_meetings(rim, lean), touching) // len(folded)] = True
        if not crossed.any() and folded.max() < 0.01:
            break
        if count < _FAIRING_ROUNDS and folded.max() >= 0.01:
            softness = hold.softness + (1 + hold.softness) * _spread_along(rim, folded)
            hold = replace(hold, softness=softness)
        elif crossed.any() or folded.max() > 10 * _LEAST_LEFT:
            kept = hold.kept * (1 - 0.15 * _spread_along(rim, np.maximum(folded, crossed)))
            shares = [kept[(rim.ends == stem.point).any(axis=1)].min() for stem in stems]
            held = (replace(s, lean=s.lean * k) for s, k in zip(stems, shares, strict=True))
            hold = _Hold(hold.softness, kept, tuple(held))
        else:
            break
        lean = _bounded(rim, stems, _solve(rim, flares, hold)[0])
    return hold, lean


def _meetings(rim: Rim, lean: Floats) -> Indices:
    """The pairs of edges that meet at the top, each as one number. Neighbours are among them."""
    edges: Flags = ~rim.is_hair
    lines = shapely.linestrings((rim.points[:, :2] + rim.height * lean)[rim.ends[edges]])
    one, other = edges.nonzero()[0][shapely.STRtree(lines).query(lines, "intersects")]
    return np.asarray(one * len(edges) + other)


def _spread_along(rim: Rim, values: Floats) -> Floats:
    """The edges' values, each fading out over its neighbours."""
    ends = rim.points[rim.ends, :2]
    gaps = ends[:, None, :, None] - ends[None, values > 0, None, :]
    distance = (gaps**2).sum(axis=-1).min(axis=(2, 3)) / (_EASED_LENGTH * rim.height) ** 2
    return np.asarray((values[values > 0] * np.exp(-distance)).max(axis=1))


def _solve(rim: Rim, flares: Floats, hold: _Hold) -> Floats:
    """The leans for each row of `flares`.

    Each point must stay in the shell. That leaves it free to slide along the rim, except at a
    corner; it slides so that its neighbours keep their spacing. Edges that are short beside the
    height count for little, since on a rough mesh their flare is mostly noise.
    """
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    count, outward = len(rim.points), rim.outward
    length = rim.length.clip(1e-4 * rim.length.mean())

    # At a point where the rim runs on smoothly, its two edges make one condition between them.
    point, edge = rim.ends.T.ravel(), np.tile(np.arange(len(length)), 2)
    leader = edge[np.unique(point, return_index=True)[1]][point]
    apart = (outward[edge] * outward[leader]).sum(axis=1) < _CORNER
    apart |= rim.is_bulkhead[edge] != rim.is_bulkhead[leader]
    first, condition = group_rows(np.column_stack([point, apart]))
    share = length[edge] / np.bincount(condition, length[edge])[condition]
    rows, columns = condition.repeat(2), (2 * point[:, None] + [0, 1]).ravel()
    values = (share[:, None] * outward[edge]).ravel()
    shell = sparse.csr_array((values, (rows, columns)), shape=(len(first), 2 * count))
    wanted = np.transpose([np.bincount(condition, share * f[edge]) for f in flares * hold.kept])

    span = length / (_FAIRING * rim.height)
    firmness = (span * (1 + span**6)).clip(max=_RIGID)
    firmness = np.where(rim.is_bulkhead, _RIGID, firmness / (1 + hold.softness * firmness / span))
    pull = shell.T @ sparse.diags_array(np.bincount(condition, firmness[edge]))
    ties = np.where(rim.is_hair, _RIGID / 100, 1 / span)
    spacing = sparse.kron(laplacian(rim.ends, ties, count), sparse.eye(2))
    pins, pinned = np.zeros((2, 2 * count))
    for stem in hold.stems:
        pins[2 * stem.point], pinned[2 * stem.point] = 100 * _RIGID, stem.lean
    system = pull @ shell + spacing + sparse.diags_array(pins + 1e-9)
    lean = spsolve(sparse.csc_array(system), pull @ wanted + (pins * pinned)[:, None])
    lean = lean.T.reshape(len(flares), -1, 2)
    # An upright wall is then upright to the last digit.
    return np.where(np.abs(lean) < 1e-6, 0.0, lean)
