"""A solid's creases, and its decks: the regions that face up and are ringed by creases."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.base.caching import cache_per_object
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.solid import Solid, twin_hulls
from hullgeo.geometry.topology import area_vectors, connect, find_edges, free_edges

STEEPEST_DECK = np.tan(np.radians(25))
_LEAST_FOLD = 40  # degrees
_LEAST_DECK = 0.02  # of the area in plan; the top of a rudder or a skeg is no deck
_SPECK = 1e-5  # of the deck's area


@dataclass(frozen=True)
class Decks:
    """A solid's smooth regions and folded edges. `region` numbers each triangle's region.

    For each edge that folds at all, `ends` are its vertices, `sides` its two triangles, and `fold`
    its angle in degrees.
    """

    ends: Indices
    sides: Indices
    fold: Floats
    is_deck: Flags
    region: Indices


@cache_per_object(maxsize=1)
def find_decks(solid: Solid) -> Decks:
    return _decks_among(solid, solid.triangles)


def _decks_among(solid: Solid, triangles: Indices) -> Decks:
    edges = find_edges(triangles)
    normals = area_vectors(solid.vertices, triangles)
    area = np.sqrt(np.einsum("nk,nk->n", normals, normals))
    sides = edges.pairs()
    one, other = sides[0] // 3, sides[1] // 3
    alignment = np.einsum("nk,nk->n", normals.take(one, axis=0), normals.take(other, axis=0))
    areas = area.take(one), area.take(other)
    sound = np.minimum(*areas) > 1e-12 * solid.size**2
    fold = np.degrees(np.arccos((alignment / (areas[0] * areas[1] + 1e-300)).clip(-1, 1)))

    smooth, folded = sound & (fold < _LEAST_FOLD), (sound & (fold > 1)).nonzero()[0]
    region = connect(len(area), one[smooth], other[smooth])[1]
    deck = np.bincount(region, normals[:, 2]) > 0.9 * np.bincount(region, area)
    ends = edges.ends.take(edges.edge[sides[0][folded]], axis=0)
    pairs = np.column_stack([one[folded], other[folded]])
    return Decks(ends, pairs, fold[folded], deck[region], region)


def find_transoms(solid: Solid) -> Flags:
    """The triangles of each large plane in the aft quarter that faces aft.

    A ship's transom is no smooth region of its own, since it hardly folds at its foot.
    """
    normals = area_vectors(solid.vertices, solid.triangles)
    area = np.linalg.norm(normals, axis=1)
    aft = solid.vertices[solid.triangles[:, 0], 0] < solid.bounds[0, 0] + 0.25 * solid.extent[0]
    found = aft & (-normals[:, 0] > 0.7 * area)
    if found.any():
        normals, own = normals[found], area[found]
        one, other = np.array(find_edges(solid.triangles[found]).pairs()) // 3
        flush = (normals[one] * normals[other]).sum(axis=1) > 0.985 * own[one] * own[other]
        plane = connect(len(own), one[flush], other[flush])[1]
        facing = np.linalg.norm([np.bincount(plane, each) for each in normals.T], axis=0)
        found[found] = (facing > np.bincount(plane, 0.999 * own).clip(5e-4 * area.sum()))[plane]
    return np.asarray(found)


def is_flush(solid: Solid, waterline: float) -> bool:
    """Whether all that faces up above the water is one deck with no step. It is quick to tell."""
    if len(copies := twin_hulls(solid)) > 1:
        solid = copies[0].original
    x, y = solid.vertices.T[:2].take(solid.triangles.T, axis=1)
    faces_up = (x[1] - x[0]) * (y[2] - y[0]) > (x[2] - x[0]) * (y[1] - y[0])
    on_top, is_corner = faces_up & _dry(solid, waterline), np.zeros(len(solid.vertices), bool)
    is_corner[solid.triangles[on_top]] = True
    # A region among the triangles on top is whole in this part, which has all their neighbours.
    near = is_corner.take(solid.triangles.T).any(axis=0)
    if not (on_top := on_top[near]).any():
        return False
    decks = _decks_among(solid, solid.triangles[near])
    normals = area_vectors(solid.vertices, solid.triangles[near])
    plan, region, is_deck = normals[:, 2].clip(0) * on_top, decks.region, decks.is_deck
    if not on_top[region == np.bincount(region, plan).argmax()].all():
        region, is_deck = find_decks(solid).region[near], find_decks(solid).is_deck[near]
    deck = is_deck & (region == np.bincount(region, plan).argmax())
    deck &= np.abs(normals[:, 0]) <= STEEPEST_DECK * normals[:, 2]
    return bool(plan[deck].sum() > 0.999 * plan.sum())


@cache_per_object(maxsize=4)
def deck_edge(solid: Solid, waterline: float) -> Floats:
    """The points, (points, 3), round the decks that stand above a waterline.

    A solid with no deck, such as a tube, has the places where it is level on top.
    """
    if len(copies := twin_hulls(solid)) > 1:
        # Their decks are alike, so each has that share of the whole.
        edge = _deck_edge(copies[0].original, waterline, _LEAST_DECK * len(copies))
        return np.vstack([edge * [1, side, 1] + [0, shift, 0] for _, side, shift in copies])
    return _deck_edge(solid, waterline, _LEAST_DECK)


def main_decks(solid: Solid, waterline: float, least_share: float = _LEAST_DECK) -> Flags:
    """The triangles of the decks above a waterline that have at least a share of the plan."""
    decks, normals = find_decks(solid), area_vectors(solid.vertices, solid.triangles)
    plan = np.bincount(decks.region, normals[:, 2].clip(0) * _dry(solid, waterline))
    return np.asarray(decks.is_deck & (plan > least_share * plan.sum())[decks.region])


def open_decks(solid: Solid, waterline: float) -> Flags:
    """The triangles of all decks above a waterline that are open to the sky, however small.

    A rough mesh has specks: those within a deck are part of it, and those outside are no deck.
    """
    decks, normals = find_decks(solid), area_vectors(solid.vertices, solid.triangles)
    chosen = decks.is_deck & (np.bincount(decks.region, _dry(solid, waterline)) > 0)[decks.region]
    for region in np.unique(decks.region[chosen & ~main_decks(solid, waterline)]):
        own = decks.region == region
        middle = solid.vertices[solid.triangles[(normals[:, 2] * own).argmax()]].mean(axis=0)
        chosen[own] = not _is_overhung(solid, middle)
    area = np.linalg.norm(normals, axis=1)
    one, other = np.array(find_edges(solid.triangles).pairs()) // 3
    for kind in (False, True):
        alike = chosen[one] == chosen[other]
        patch = connect(len(area), one[alike], other[alike])[1]
        chosen ^= (chosen == kind) & (np.bincount(patch, area) < _SPECK * area[chosen].sum())[patch]
    return np.asarray(chosen)


def _is_overhung(solid: Solid, point: Floats) -> bool:
    """Whether any of the solid lies straight above a point."""
    x = solid.vertices[solid.triangles, 0] - point[0]
    corners = solid.vertices[solid.triangles[(x.min(axis=1) <= 0) & (x.max(axis=1) >= 0)]] - point
    weights = np.cross(np.roll(corners, -1, axis=1), np.roll(corners, 1, axis=1))[:, :, 2]
    heights = (weights * corners[:, :, 2]).sum(axis=1)
    above = heights > 1e-4 * solid.size * weights.sum(axis=1)
    return bool((above & (weights >= 0).all(axis=1)).any())


def _dry(solid: Solid, waterline: float) -> Flags:
    return np.asarray(solid.vertices[:, 2].take(solid.triangles.T).max(axis=0) >= waterline)


def _deck_edge(solid: Solid, waterline: float, least_share: float) -> Floats:
    chosen = main_decks(solid, waterline, least_share)
    if not chosen.any():
        normals, dry = area_vectors(solid.vertices, solid.triangles), _dry(solid, waterline)
        chosen = dry & (normals[:, 2] > 0.98 * np.linalg.norm(normals, axis=1))
    if not chosen.any():
        return solid.vertices[[solid.vertices[:, 2].argmax()]]
    return solid.vertices[np.unique(free_edges(solid.triangles[chosen]))]
