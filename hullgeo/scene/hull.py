"""The hull, with all that is built into it, as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.geometry.booleans import subtract
from hullgeo.scene import finishes
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.vessel.vessel import Vessel


def hull_parts(vessel: Vessel, *, rough: bool = False) -> Iterator[ScenePart]:
    """Unless it is `rough`, other structure ends at the hull, so that no two faces coincide."""
    built = vessel._assembly
    yield ScenePart.of("Hull", Kind.HULL, built.as_built, finishes.TOPSIDES)
    buoyant = [solid for solid, _ in vessel.buoyant_parts]
    rest = (shape.solid for shape in vessel.shapes if shape.solid not in buoyant)
    for solid in filter(None, map(built.cutouts.left_of, rest)):
        if piece := solid if rough else subtract(solid, [built.solid]):
            yield ScenePart.of("Structure", Kind.STRUCTURE, piece, finishes.TOPSIDES)
    if not all(each.buoyant for each in vessel.superstructures):
        whole = built.uncut
        open_part = subtract(whole.body, [whole.solid])
        if piece := open_part and whole.cutouts.left_of(open_part):
            yield ScenePart.of("Open superstructure", Kind.STRUCTURE, piece, finishes.TOPSIDES)
    for body in vessel.appendage_bodies:
        if not body.buoyant:
            yield ScenePart.of(body.name, Kind.APPENDAGE, body.solid, finishes.BOTTOM)
