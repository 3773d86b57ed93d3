"""The plating of the bulwarks, which is weighed and cut if `[structure]` gives its thickness."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.solid import grid_cells, split_quadrilaterals
from hullgeo.geometry.topology import surface_moments
from hullgeo.subjects.structure.patches import curved_patch
from hullgeo.subjects.structure.plating import PlatingZone, plate_mass
from hullgeo.vessel.shell_plating import shell_densities
from hullgeo.vessel.vessel import Vessel

BULWARK = "bulwark"


def bulwark_gauge(vessel: Vessel) -> tuple[float, float] | None:
    """The thickness in mm and the density in t/m³, or None if the bulwarks are not plated."""
    structure = vessel.structure
    if not (structure and structure.bulwark and vessel.bulwarks):
        return None
    return structure.bulwark, shell_densities(vessel._assembly, structure)[0]


def wall_mesh(rows: Floats) -> tuple[Floats, Indices]:
    """The vertices and triangles between rows of points, (rows, points, 3), from the foot up.

    The triangles face to the left of a row.
    """
    return rows.reshape(-1, 3), split_quadrilaterals(grid_cells(*rows.shape[:2]))


def with_bulwarks(vessel: Vessel, zones: Sequence[PlatingZone]) -> tuple[PlatingZone, ...]:
    """The zones, and that of the bulwarks. The stays and cap weigh as the side's framing does."""
    if not (gauge := bulwark_gauge(vessel)):
        return tuple(zones)
    # Each is meshed from both ends, so that the diagonals favour neither side of the vessel.
    walls = [np.array([each.foot, each.top]) for each in vessel.bulwarks]
    meshes = [wall_mesh(wall[:, ::way]) for wall in walls for way in (1, -1)]
    area, *moments = np.sum([surface_moments(*mesh) for mesh in meshes], axis=0) / 2
    side = next((zone for zone in zones if zone.key == "side"), zones[0])
    patches = [partial(curved_patch, *mesh, 0.5) for mesh in meshes]
    mass, framing = plate_mass(area, *gauge), side.framing * area / side.area
    centre = np.array(moments) / area
    return (*zones, PlatingZone(BULWARK, area, gauge[0], mass, centre, patches, framing))


def unweighed_bulwarks(vessel: Vessel) -> Iterator[str]:
    structure = vessel.structure
    if structure and not structure.bulwark and any(deck.bulwark for deck in vessel.decks):
        yield Note(
            "the structure's mass has no bulwarks; give their thickness as bulwark in [structure], "
            "unless a weight holds them"
        )
