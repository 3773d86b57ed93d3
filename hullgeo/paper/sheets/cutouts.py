"""Cutouts, as the lines plan and the general arrangement show them."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import intersect
from hullgeo.geometry.curves import chain
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import free_edges
from hullgeo.paper.sheets.sheet import Layer
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.cutouts import Carved
from hullgeo.vessel.vessel import Vessel

CUTOUTS = Layer("CUTOUTS", 1, 0.25)
CUTOUTS_HIDDEN = Layer("CUTOUTS_HIDDEN", 1, 0.18, "DASHED")


@once_per_vessel
def carved_body(vessel: Vessel) -> Carved:
    """The hulls and superstructures, with the walls of their cutouts marked."""
    return vessel._assembly.cutouts.carved(vessel._assembly.uncut.body)


@once_per_vessel
def cutout_spaces(vessel: Vessel) -> tuple[tuple[str, Solid], ...]:
    """The name of each cutout, and the space that it takes from the hulls and superstructures."""
    whole = vessel._assembly.uncut
    spaces = ((body.name, intersect(whole.body, body.solid)) for body in whole.cutouts)
    return tuple((name, space) for name, space in spaces if space)


def cutout_rims(vessel: Vessel) -> list[Floats]:
    """The 3D lines along which the cutouts meet the shell and the decks."""
    carved = carved_body(vessel)
    if not (is_wall := carved.walls >= 0).any():
        return []
    edges = free_edges(carved.solid.triangles[is_wall])
    return chain(np.asarray(carved.solid.vertices[edges]), carved.solid.size, directed=False)
