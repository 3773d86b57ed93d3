"""A transom, and a blunt bow. Each is a part of the side's plating, with upright stiffeners."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.topology import area_vectors
from hullgeo.subjects.structure.iso import members, wet_deck
from hullgeo.subjects.structure.iso.basis import Loading
from hullgeo.subjects.structure.iso.boat import Boat
from hullgeo.subjects.structure.iso.craft import LoadedArea
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.girths import uprights
from hullgeo.subjects.structure.scantlings.knuckles import FACES_AN_END, SIDE
from hullgeo.subjects.structure.scantlings.rule import SHELL, Requirement

_SHARES = (np.arange(16) + 0.5)[:, None] / 16  # of a stiffener's height


def ends(boat: Boat) -> Iterator[Requirement]:
    """The plating and the stiffeners of each end that is wider than one panel."""
    hull = boat.survey.built.girder
    vectors = area_vectors(hull.vertices, hull.triangles)
    areas = np.linalg.norm(vectors, axis=1)
    for name, way in ((names.TRANSOM, -1), (names.BOW, 1)):
        own = way * vectors[:, 0] > FACES_AN_END * areas
        corners = hull.vertices[hull.triangles[own]]
        region = shapely.union_all(shapely.polygons(corners[:, :, 1:]), grid_size=1e-6)
        if not (chords := uprights(region, boat.spacing)).size:
            continue
        y, foot, head = chords.T
        across, up = (_slant(vectors[own], axis, boat.spacing**2) for axis in (1, 2))
        span, breadth = (head - foot) * up, boat.spacing * across
        x = np.full(len(y), float(areas[own] @ corners[:, :, 0].mean(axis=1) / areas[own].sum()))
        points = np.array(np.broadcast_arrays(y, foot + _SHARES * (head - foot)))
        places = x, points, np.full(points.shape[1:], SIDE), wet_deck.LEAST_FOR_PLATES
        at = x, (foot + head) / 2 - boat.moulded.keel

        sides = np.minimum(span, breadth), np.maximum(span, breadth)
        pressure = boat.pressure(LoadedArea.of_panel(1000 * sides[0], 1000 * sides[1]), *places)
        plate = members.plate(f"{name} plating", "side", boat.spacing, share=0.0)
        plate = members.plated(plate, boat.material, Loading(pressure, places), sides, at)
        yield replace(members.no_thinner(boat, plate, "side"), part_of=SHELL["side"])

        pressure = boat.pressure(LoadedArea.of_stiffener(1000 * breadth, 1000 * span), *places)
        row = members.stiffener(f"{name} stiffener", plate, boat.spacing)
        row = members.stiffened(row, boat.material, Loading(pressure, places), breadth, span, at)
        mean_slant = np.hypot(*vectors[own, ::2].T).sum() / np.abs(vectors[own, 0]).sum()
        yield replace(row, length=float((head - foot).sum() * mean_slant))


def _slant(vectors: Floats, axis: int, panel: float) -> float:
    """The m along an end in each m of y or z, in its most slanted part of a `panel`'s area."""
    slants = np.hypot(1, vectors[:, axis] / vectors[:, 0])
    order = np.argsort(-slants)
    large = np.linalg.norm(vectors[order], axis=1).cumsum().searchsorted(panel)
    return float(slants[order[min(large, len(order) - 1)]])
