"""The curves of a lines plan, in space."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.curves import chain, plane_curves, square_curves
from hullgeo.geometry.decks import find_decks
from hullgeo.geometry.kernel.planes import Planes, earth_axes
from hullgeo.geometry.kernel.tree import build_tree
from hullgeo.geometry.surfaces import LEAST_CREASE
from hullgeo.geometry.topology import area_vectors
from hullgeo.paper.sheets.cutouts import CUTOUTS, carved_body, cutout_rims
from hullgeo.paper.sheets.parts import BULWARKS, COVERED_DECK, bulwark_lines, covered_deck_lines
from hullgeo.paper.sheets.sheet import DESIGN_WATERLINE, Layer, Line
from hullgeo.paper.sheets.views import beyond
from hullgeo.subjects.lines.lines_grid import Grid
from hullgeo.vessel.faces import panel_numbers
from hullgeo.vessel.vessel import Vessel

STATIONS = Layer("STATIONS", 7, 0.18)
WATERLINES = Layer("WATERLINES", 5, 0.18)
BUTTOCKS = Layer("BUTTOCKS", 94, 0.18)
INNER_BUTTOCKS = Layer("BUTTOCKS_INNER", 94, 0.18, "DASHED")
DIAGONALS = Layer("DIAGONALS", 214, 0.18)
SHEER = Layer("SHEER", 7, 0.5)
DECK_CENTRE = Layer("DECK_CENTRE", 7, 0.25)
KEEL, STEM, TRANSOM = (Layer(name, 7, 0.5) for name in ("KEEL", "STEM", "TRANSOM"))
KNUCKLES = Layer("KNUCKLES", 7, 0.35)
WET_DECK = Layer("WET_DECK", 7, 0.35)

_PLATE_FOLD, _MESH_FOLD = 3.5, 30  # degrees; a quarter circle's facets fold by less than the first


@dataclass(frozen=True)
class HullLine:
    """The pieces, each (points, 3), of one line. `position` is its plane's, if it has one."""

    layer: Layer
    pieces: list[Floats]
    position: float = 0.0


def trace_lines(vessel: Vessel, grid: Grid) -> list[HullLine]:
    """All the curves of a lines plan. Decks are left out of the cuts, as a loftsman leaves them."""
    carved = carved_body(vessel)
    solid, is_wall = carved.solid, carved.walls >= 0
    is_deck = find_decks(solid).is_deck & ~is_wall
    shell = outside = build_tree(solid.vertices, solid.triangles[~is_deck])
    if is_wall.any():
        outside = build_tree(solid.vertices, solid.triangles[~is_deck & ~is_wall])
    found = []
    for layer, axis, positions in (
        (STATIONS, 0, grid.stations),
        (WATERLINES, 2, grid.waterlines),
        (DESIGN_WATERLINE, 2, np.array([vessel.design_draft])),
        (BUTTOCKS, 1, grid.buttocks),
    ):
        for at, pieces in zip(positions, square_curves(shell, axis, positions), strict=True):
            inner = layer is BUTTOCKS and abs(at) < abs(grid.nearest_centreline(at))
            found.append(HullLine(INNER_BUTTOCKS if inner else layer, pieces, float(at)))

    y, z, slope, limits = grid.diagonals.T
    planes = Planes.through(np.array([0 * y, y, z]), earth_axes(slope, 0 * slope))
    for number, pieces in enumerate(plane_curves(outside, planes)):
        own = [part for piece in pieces for part in beyond(piece, 1, limits[number], -1)]
        found.append(HullLine(DIAGONALS, own, number))
    beside = grid.centrelines + 1e-7 * solid.size
    for pieces in square_curves(outside, 1, beside):
        found += _keel_and_stem(pieces, vessel)
    if is_deck.any():
        top = build_tree(solid.vertices, solid.triangles[is_deck], in_order=True)
        found += [HullLine(DECK_CENTRE, pieces) for pieces in square_curves(top, 1, beside)]
    found += [
        HullLine(BULWARKS, bulwark_lines(vessel)),
        HullLine(COVERED_DECK, covered_deck_lines(vessel)),
    ]
    if vessel.cutouts:
        found.append(HullLine(CUTOUTS, cutout_rims(vessel)))
    return found + folds(vessel, grid.centrelines)


def lines_in_space(vessel: Vessel, grid: Grid) -> list[Line]:
    """Every curve on both sides of the vessel."""
    if not grid.whole:
        buttocks, centrelines = (np.union1d(y, -y) for y in (grid.buttocks, grid.centrelines))
        grid = replace(grid, buttocks=buttocks, centrelines=centrelines)
    lines = []
    for curves in trace_lines(vessel, grid):
        for piece in curves.pieces:
            steps = np.linalg.norm(np.diff(piece, axis=0), axis=1)
            kept = np.append(steps > 1e-6 * vessel.body.size, True)
            if kept.sum() > 1:
                lines.append(Line(curves.layer, piece[kept]))
    return lines


def folds(vessel: Vessel, centrelines: Floats, least_width: float = 0.0) -> list[HullLine]:
    """The deck edge, the transom, the wet deck and the other knuckles.

    A face that is narrower than `least_width` is a step in a mesh, and its edges are left out.
    """
    carved = carved_body(vessel)
    solid, triangles = carved.solid, len(vessel._assembly.uncut.body.triangles)
    decks, normals = find_decks(solid), area_vectors(solid.vertices, solid.triangles)
    area = np.bincount(decks.region, np.linalg.norm(normals, axis=1))
    aft, down = (
        (np.bincount(decks.region, -normals[:, a]) > least * area)
        for a, least in ((0, 0.75), (2, 0.9))
    )
    low = np.full(len(area), np.inf)
    np.minimum.at(low, decks.region, solid.vertices[solid.triangles[:, 0], 2])

    faceted = all(shape.panels for shape in vessel.shapes) or triangles < 300
    ends, regions = solid.vertices[decks.ends], decks.region[decks.sides]
    on_centreline = np.isclose(
        np.abs(ends[:, :, 1, None]), np.abs(centrelines), 0, 1e-7 * solid.size
    ).any(axis=2)
    left = decks.fold > (_PLATE_FOLD if faceted else _MESH_FOLD)
    if faceted:  # a slight fold counts between broad plates
        lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        twice_areas = 2 * np.linalg.norm(normals, axis=1)[decks.sides].min(axis=1)
        left |= (decks.fold > 0.2) & (twice_areas > 0.02 * solid.size * lengths)
    if faceted and any(shape.reshaping and shape.reshaping.bends for shape in vessel.shapes):
        # A bent plate is many facets, so only its seams count, and its sharp folds.
        one, other = panel_numbers(solid, vessel.shapes)[decks.sides].T
        left = (decks.fold > _MESH_FOLD) | ((one != other) & (one * other > 0))
    if least_width and not faceted:
        rims = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) * (regions[:, 0] != regions[:, 1])
        girth = np.bincount(regions.ravel(), rims.repeat(2), len(area))
        left &= (2 * area >= least_width * girth)[regions].all(axis=1)
    left |= (decks.fold > LEAST_CREASE) & _on_creases(vessel, ends)
    left &= (carved.walls[decks.sides] < 0).all(axis=1)
    found = []
    for layer, chosen in (
        (SHEER, decks.is_deck[decks.sides].sum(axis=1) == 1),
        (TRANSOM, aft[regions].sum(axis=1) == 1),
        (WET_DECK, (down & (low > vessel.design_draft))[regions].any(axis=1)),
        (KNUCKLES, ~np.all(on_centreline, axis=1)),
    ):
        pieces = chain(ends[left & chosen], solid.size, directed=False)
        if layer is KNUCKLES and not faceted:  # a short one is more likely a coarse patch of mesh
            pieces = [piece for piece in pieces if np.ptp(piece, axis=0).max() > 0.15 * solid.size]
        elif not faceted:
            pieces = [
                piece
                for piece in pieces
                if np.ptp(piece, axis=0).max() > 0.02 * solid.size
                or piece[:, 2].max() > vessel.design_draft
            ]
        found.append(HullLine(layer, pieces))
        left &= ~chosen
    return found


def _on_creases(vessel: Vessel, ends: Floats) -> Flags:
    """Which edges, (edges, 2, 3), run along a chine or a knuckle of a generated hull."""
    found = np.zeros(len(ends), bool)
    for shape in vessel.shapes:
        # A change divides the mesh's edges, and their new vertices lie on chords of the crease.
        reach = (2e-4 if shape.reshaping else 2e-5) * vessel.body.size
        for x, y, z in (line.T for line in shape.creases(4801)):
            off = np.hypot(
                *(ends[:, :, k] - np.interp(ends[:, :, 0], x, c) for k, c in ((1, y), (2, z)))
            )
            found |= (off < reach).all(axis=1)
    return found


def _keel_and_stem(pieces: list[Floats], vessel: Vessel) -> list[HullLine]:
    """The profile on a centreline, parted where it last lies low in the forebody."""
    keel, stem = [], []
    level = vessel.datum.keel + 0.03 * (vessel.datum.deck - vessel.datum.keel)
    for piece in pieces:
        piece = piece[:: 1 if piece[0, 0] <= piece[-1, 0] else -1]
        last = max([0, *((piece[:, 2] <= level) | (piece[:, 0] < vessel.midships)).nonzero()[0]])
        keel.append(piece[: last + 1])
        stem.append(piece[last:])
    return [
        HullLine(layer, [p for p in parts if len(p) > 1])
        for layer, parts in ((KEEL, keel), (STEM, stem))
    ]
