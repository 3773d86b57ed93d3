"""Superstructures and deckhouses. A stiffener spans a wall's height, or the top's breadth."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.topology import area_vectors
from hullgeo.subjects.structure.iso import members, pressures
from hullgeo.subjects.structure.iso.basis import Loading
from hullgeo.subjects.structure.iso.boat import Boat
from hullgeo.subjects.structure.iso.craft import LoadedArea
from hullgeo.subjects.structure.iso.materials import Material
from hullgeo.subjects.structure.scantlings.rule import Requirement
from hullgeo.subjects.structure.scantlings.survey import Erection

_ROOF = 0.9  # the z of a unit normal, from which a face is no wall


@dataclass(frozen=True)
class _Face:
    """A wall or a top, by the words for its `plate` and its `stiffener`, and for its kSUP."""

    plate: str
    stiffener: str
    exposure: str
    span: float
    area: float
    x: float
    spread: float = 1.0  # the m along it, in each m of the stiffeners' spacing


def superstructures(boat: Boat) -> Iterator[Requirement]:
    """Every face has the whole pressure of the deck, since it may be a part of the hull's side."""
    faces = {}
    for part in boat.survey.superstructures:
        height, walls = part.height, sum(part.walls) * part.breadth * part.height
        faces[part] = [
            _Face("side", "frame", "front", height, 2 * part.length * height, part.forward),
            _Face("end", "end stiffener", "front", height, walls, part.forward),
            _Face("top", "beam", "front", part.breadth, part.length * part.breadth, part.forward),
        ]
    return _sized(boat, boat.inner_material, "superstructure", faces)


def deckhouses(boat: Boat, material: Material) -> Iterator[Requirement]:
    faces = {}
    for house in boat.survey.deckhouses:
        (front, wall), spreads = _slants(boat, house) * [[house.height], [1]]
        others, middle = (house.breadth + 2 * house.length) * wall, house.aft + house.length / 2
        is_low = house.roof - boat.survey.deck_height(middle) <= pressures.LOW_TOP
        top = "low top" if is_low else "top"
        faces[house] = [
            _Face(
                "front",
                "front stiffener",
                "front",
                front,
                house.breadth * front,
                house.forward,
                spreads[0],
            ),
            _Face("wall", "wall stiffener", "side", wall, others, middle, spreads[1]),
            _Face("top", "beam", top, house.breadth, house.length * house.breadth, middle),
        ]
    return _sized(boat, material, "deckhouse", faces)


def _slants(boat: Boat, house: Erection) -> Floats:
    """The m along the front and the other walls, in each m of height; and in each m of x or y."""
    solid = next(
        s
        for s in boat.survey.built.houses
        if np.allclose(s.bounds[:, 0], [house.aft, house.forward])
    )
    vectors = area_vectors(solid.vertices, solid.triangles)
    areas = np.linalg.norm(vectors, axis=1)
    upright = np.hypot(*vectors[:, :2].T)
    is_wall = np.abs(vectors[:, 2]) < _ROOF * areas
    ways = np.digitize(vectors[:, 0] / (upright + 1e-300), (-0.7, 0.7))  # aft, side and front
    square = np.abs(vectors[:, :2]).max(axis=1)
    aft, side, front = (
        [areas[own].sum() / upright[own].sum(), upright[own].sum() / square[own].sum()]
        if own.any()
        else [1.0, 1.0]
        for own in (is_wall & (ways == way) for way in range(3))
    )
    return np.column_stack([front, np.maximum(aft, side)])


def _sized(
    boat: Boat, material: Material, zone: str, faces: Mapping[Erection, Sequence[_Face]]
) -> Iterator[Requirement]:
    total, spacing = sum(face.area for some in faces.values() for face in some), boat.spacing
    for part, some in faces.items():
        for face in (face for face in some if face.area):
            is_top = face.plate == "top"
            at = face.x, part.roof if is_top else part.floor + part.height / 2
            cargo = members.cargo_load(boat, part) if is_top else 0.0
            breadth = spacing * face.spread
            sides = min(breadth, face.span), max(breadth, face.span)
            on_plate, on_stiffener = (
                max(cargo, *(float(craft.house(on, face.exposure)) for craft in boat.crafts))
                for on in (
                    LoadedArea.of_panel(1000 * sides[0], 1000 * sides[1]),
                    LoadedArea.of_stiffener(1000 * breadth, 1000 * face.span),
                )
            )
            loaded = partial(Loading, house=face.exposure, cargo=cargo)
            plate = members.plate(f"{part.name} {face.plate}", zone, spacing, face.area / total)
            plate = members.plated(plate, material, loaded(on_plate), sides, at)
            row = members.stiffener(f"{part.name} {face.stiffener}", plate, spacing)
            row = members.stiffened(row, material, loaded(on_stiffener), breadth, face.span, at)
            for each in (plate, row):
                yield members.under_cargo(boat, each, part) if is_top else each
