"""A transom, and a blunt bow. Each is a part of the side's plating, with upright stiffeners."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from hullgeo.geometry.topology import area_vectors
from hullgeo.subjects.structure.iso import members, wet_deck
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
        # The most raked part that is as large as a panel sets the length along the plate.
        slants = areas[own] / np.abs(vectors[own, 0])
        order = np.argsort(-slants)
        large = min(areas[own][order].cumsum().searchsorted(boat.spacing**2), len(order) - 1)
        span = (head - foot) * slants[order[large]]
        x = np.full(len(y), float(areas[own] @ corners[:, :, 0].mean(axis=1) / areas[own].sum()))
        points = np.array(np.broadcast_arrays(y, foot + _SHARES * (head - foot)))
        places = x, points, np.full(points.shape[1:], SIDE), wet_deck.LEAST_FOR_PLATES
        at = x, (foot + head) / 2 - boat.moulded.keel

        sides = np.minimum(span, boat.spacing), np.maximum(span, boat.spacing)
        pressure = boat.pressure(LoadedArea.of_panel(1000 * sides[0], 1000 * sides[1]), *places)
        plate = members.plate(f"{name} plating", "side", boat.spacing, share=0.0)
        plate = members.plated(plate, boat.material, pressure, sides, at)
        least = boat.material.least_thickness("side", 0, boat.craft.mass, boat.length)
        yield replace(members.no_thinner(plate, least), part_of=SHELL["side"])

        pressure = boat.pressure(LoadedArea.of_stiffener(1000 * boat.spacing, 1000 * span), *places)
        row = members.stiffener(f"{name} stiffener", plate, boat.spacing)
        row = members.stiffened(row, boat.material, pressure, boat.spacing, span, at)
        mean_slant = areas[own].sum() / np.abs(vectors[own, 0]).sum()
        yield replace(row, length=float((head - foot).sum() * mean_slant))
