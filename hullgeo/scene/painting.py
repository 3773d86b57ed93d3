"""How a vessel is painted. Her pictures, her GLB file and her 3D views all ask here."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.decks import find_decks
from hullgeo.geometry.meshing.shading import shade
from hullgeo.geometry.solid import Solid, side_by_side
from hullgeo.geometry.topology import area_vectors
from hullgeo.scene import finishes
from hullgeo.scene.parts import Finish, Kind, ScenePart
from hullgeo.scene.surfaces import Surface
from hullgeo.vessel.vessel import Vessel

_COATS = (finishes.BOTTOM, finishes.BOOT_TOP, finishes.TOPSIDES, finishes.DECK, finishes.WHITE)
_KEYS = dict(zip(_COATS, ("bottom", "boot_top", "topsides", "deck", "superstructure"), strict=True))
_BOOT_TOP = (0.1, 0.19)  # its edges above the design waterline, as shares of the freeboard
_MOST_FREEBOARD = 0.08  # of her length: a high side gets no wider a band


def surfaces_of(vessel: Vessel, part: ScenePart) -> list[Surface]:
    """A part in her colours, with one surface for each finish."""
    if part.kind in (Kind.HULL, Kind.STRUCTURE):
        return [coat for piece in part.pieces for coat in painted_hull(vessel, piece.solid)]
    solids: dict[Finish, list[Solid]] = {}
    for piece in part.pieces:
        solids.setdefault(piece.finish, []).append(piece.solid)
    return [
        Surface(*shade(side_by_side(alike)), in_her_colour(vessel, finish))
        for finish, alike in solids.items()
    ]


def in_her_colour(vessel: Vessel, finish: Finish) -> Finish:
    """A finish, with the colour that `[paint]` gives it, if any."""
    colour = getattr(vessel.paint, _KEYS[finish]) if finish in _KEYS else None
    return replace(finish, colour=colour) if colour else finish


def painted_hull(vessel: Vessel, solid: Solid) -> list[Surface]:
    """Any mesh of her hull, divided among its coats. Together they are the same surface."""
    middles = sum(solid.vertices[corner] for corner in solid.triangles.T) / np.array(3.0)
    is_deck = find_decks(solid).is_deck
    is_white = _on_deckhouse(vessel, solid, middles) | (_above_deck(vessel, middles) & ~is_deck)
    coat = np.select(
        [is_white, is_deck],
        [_COATS.index(finishes.WHITE), _COATS.index(finishes.DECK)],
        _COATS.index(finishes.TOPSIDES),
    )
    is_shell = ~is_deck & ~is_white
    surface, (foot, head) = Surface(*shade(solid), finishes.TOPSIDES), boot_top(vessel)
    for level in (foot, head):
        surface, source = surface.split_at(level, (head - foot) / 30)
        coat, is_shell = coat[source], is_shell[source]
    z = surface.vertices[:, 2].take(surface.triangles.T).mean(axis=0)
    coat[is_shell & (z < head)] = _COATS.index(finishes.BOOT_TOP)
    coat[z < np.where(is_shell, foot, vessel.design_draft)] = _COATS.index(finishes.BOTTOM)
    return [
        surface.only(coat == number, in_her_colour(vessel, _COATS[number]))
        for number in np.bincount(coat).nonzero()[0]
    ]


def boot_top(vessel: Vessel) -> tuple[float, float]:
    """The z of the boot top's lower and upper edges."""
    draft, hull = vessel.design_draft, vessel.moulded.solid
    freeboard = vessel.moulded.deck_line.z.min() - draft
    freeboard = np.clip(freeboard, 0.01 * hull.size, _MOST_FREEBOARD * hull.size)
    return draft + _BOOT_TOP[0] * freeboard, draft + _BOOT_TOP[1] * freeboard


def _above_deck(vessel: Vessel, points: Floats) -> Flags:
    """The points that are higher than the hull's own deck, if she has superstructures."""
    if not vessel.superstructures:
        return np.zeros(len(points), bool)
    line = vessel.moulded.deck_line
    deck = np.interp(points[:, 0], line.x, line.z)
    return np.asarray(points[:, 2] > deck + 3e-4 * vessel.solid.size)


def _on_deckhouse(vessel: Vessel, solid: Solid, middles: Floats) -> Flags:
    """The triangles that lie in a face of a buoyant deckhouse."""
    found, hair = np.zeros(len(middles), bool), 1e-5 * vessel.solid.size
    for house, body in zip(vessel.deckhouses, vessel.deckhouse_solids, strict=True):
        if house.buoyant:
            low, high = body.bounds
            near = ((low - hair < middles) & (middles < high + hair)).all(axis=1).nonzero()[0]
            faces = _directions(body)
            offsets = np.vecdot(faces, body.vertices[body.triangles[:, 0]])
            in_plane = np.abs(middles[near] @ faces.T - offsets) < hair
            alike = _directions(Solid(solid.vertices, solid.triangles[near])) @ faces.T > 0.999
            found[near] |= (in_plane & alike).any(axis=1)
    return found


def _directions(solid: Solid) -> Floats:
    normals = area_vectors(solid.vertices, solid.triangles)
    return np.asarray(normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-300))
