"""How a vessel is painted. Her pictures, her GLB file and her 3D views all ask here."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.decks import find_decks
from hullgeo.geometry.meshing.shading import shade
from hullgeo.geometry.solid import Solid, side_by_side, twin_hulls
from hullgeo.scene import finishes
from hullgeo.scene.deckhouses import faces_on, house_faces
from hullgeo.scene.floors import floors_of
from hullgeo.scene.parts import Finish, Kind, ScenePart
from hullgeo.scene.surfaces import Surface, joined
from hullgeo.vessel.vessel import Vessel

PAINTED = (Kind.HULL, Kind.STRUCTURE)  # these have the coats of the hull
_KEYS = {
    finishes.BOTTOM: "bottom",
    finishes.BOOT_TOP: "boot_top",
    finishes.TOPSIDES: "topsides",
    finishes.DECK: "deck",
    finishes.WHITE: "superstructure",
}
_BOOT_TOP = (0.1, 0.2)  # its edges above the design waterline, as shares of the freeboard
_FREEBOARDS = (0.025, 0.08)  # of her length: the least and the most that count for this
_HAIR = 3e-4  # of her size


class Coat(IntEnum):
    """What a triangle of the hull is. The shell alone is painted in bands."""

    SHELL = 0
    DECK = 1
    SUPERSTRUCTURE = 2


@dataclass(frozen=True)
class PaintScheme:
    """The shell has three `bands` from the keel up, which meet at the two `levels` of z."""

    bands: tuple[Finish, Finish, Finish]
    levels: tuple[float, float]
    deck: Finish
    superstructure: Finish

    @classmethod
    def of(cls, vessel: Vessel) -> PaintScheme:
        bottom, boot_top, topsides, deck, white = (in_her_colour(vessel, each) for each in _KEYS)
        draft, limits = vessel.design_draft, np.multiply(_FREEBOARDS, vessel.moulded.solid.size)
        freeboard = float(np.clip(vessel.datum.keel + vessel.moulded.depth - draft, *limits))
        foot, head = (draft + share * freeboard for share in _BOOT_TOP)
        return cls((bottom, boot_top, topsides), (foot, head), deck, white)


def in_her_colour(vessel: Vessel, finish: Finish) -> Finish:
    """A finish, with the colour that `[paint]` gives it, if any."""
    colour = getattr(vessel.paint, _KEYS[finish]) if finish in _KEYS else None
    return replace(finish, colour=colour) if colour else finish


def coated(vessel: Vessel, solid: Solid) -> tuple[Surface, Indices]:
    """Any mesh of her hull in ship axes: with its normals, and the `Coat` of each triangle."""
    if copies := twin_hulls(solid):
        is_deck = np.tile(find_decks(copies[0].original).is_deck, len(copies))
    else:
        is_deck = find_decks(solid).is_deck
    surface = Surface(*shade(solid), finishes.TOPSIDES)
    if vessel.superstructures:  # a flat side may be one face from the bottom to their top
        height = _over_deck(vessel, surface.vertices)
        surface, parents = surface.split_where(height * (np.abs(height) > _HAIR * solid.size))
        is_deck = is_deck[parents]
    shaded = Solid(surface.vertices, surface.triangles)  # twin hulls may be in another order now
    is_wet = shaded.vertices[:, 2].take(shaded.triangles.T).mean(axis=0) < vessel.design_draft
    is_white = house_faces(vessel, shaded) | (_is_superstructure(vessel, shaded) & ~is_deck)
    hollows = (body.solid for body in vessel._assembly.cutouts.dry)
    is_recess = faces_on([Solid(s.vertices, s.triangles[:, ::-1]) for s in hollows], shaded)
    is_wet, is_white = is_wet & ~is_recess, is_white | (is_recess & ~is_deck)
    coats = np.select([is_wet, is_white, is_deck], [Coat.SHELL, Coat.SUPERSTRUCTURE, Coat.DECK])
    return surface, coats


def surfaces_of(vessel: Vessel, part: ScenePart) -> list[Surface]:
    """A part in her colours, with one surface for each finish."""
    solids: dict[Finish, list[Solid]] = {}
    for piece in part.pieces:
        solids.setdefault(piece.finish, []).append(piece.solid)
    found: dict[Finish, list[Surface]] = {}
    for finish, alike in solids.items():
        if part.kind in PAINTED:
            surfaces = _painted(PaintScheme.of(vessel), *coated(vessel, side_by_side(alike)))
        else:
            shaded = shade(
                side_by_side(alike), coarse=part.kind in (Kind.FITTING, Kind.MAST, Kind.SAIL)
            )
            surfaces = [Surface(*shaded, in_her_colour(vessel, finish))]
        for each in surfaces:
            found.setdefault(each.finish, []).append(each)
    return [joined(alike) for alike in found.values()]


def _painted(scheme: PaintScheme, surface: Surface, coats: Indices) -> list[Surface]:
    """The surface of a hull, divided among its coats and bands."""
    shell = surface.only(coats == Coat.SHELL)
    for level in scheme.levels:
        shell = shell.split_at(level)
    band = np.digitize(shell.vertices[:, 2].take(shell.triangles.T).mean(axis=0), scheme.levels)
    found = [shell.only(band == number, finish) for number, finish in enumerate(scheme.bands)]
    found.append(surface.only(coats == Coat.DECK, scheme.deck))
    found.append(surface.only(coats == Coat.SUPERSTRUCTURE, scheme.superstructure))
    return [each for each in found if len(each.triangles)]


def _over_deck(vessel: Vessel, points: Floats) -> Floats:
    """The height of each point over the hull's own deck at side."""
    line = vessel.moulded.deck_line
    return np.asarray(points[:, 2] - np.interp(points[:, 0], line.x, line.z))


def _is_superstructure(vessel: Vessel, solid: Solid) -> Flags:
    """The triangles over the hull's own deck. Sides that run on into a bulwark are topsides."""
    if not vessel.superstructures:
        return np.zeros(len(solid.triangles), bool)
    middles, hair = solid.vertices[solid.triangles].mean(axis=1), _HAIR * vessel.solid.size
    found = _over_deck(vessel, middles) > hair
    for level in floors_of(vessel).levels:
        for span in level.superstructures if level.deck.bulwark else ():
            aft, forward = span.aft + hair, span.forward - hair
            if aft < level.outline.bounds[2] and level.outline.bounds[0] < forward:
                found &= (middles[:, 0] < aft) | (middles[:, 0] > forward)
    return np.asarray(found)
