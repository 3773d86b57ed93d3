"""The screws that `[propulsion]` designs, with their shafts, as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from hullgeo.base.errors import HullgeoError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import section
from hullgeo.geometry.probing import crossings
from hullgeo.geometry.solid import Solid
from hullgeo.scene import finishes
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.scene.primitives import Painted, circle, loft, pieces_of, rod, turned
from hullgeo.subjects.powering.propulsion.blades import HUB, blades_of, hub_ends, hub_of
from hullgeo.subjects.powering.propulsion.clearance import clearance_warnings
from hullgeo.subjects.powering.propulsion.service import power
from hullgeo.subjects.powering.propulsion.shafts import Shaft, lay_shafts
from hullgeo.subjects.powering.resistance.by_propeller import design_case
from hullgeo.subjects.powering.waterjets.scene import jet_parts, jet_warnings
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel

_SHAFT, _LONGEST_BOSS = 0.075, 1.0  # of the screw's diameter


@once_per_vessel
def _design(vessel: Vessel) -> tuple[tuple[Shaft, ...], list[str]]:
    """Her shafts and their warnings. If no screw can be designed, she has only a warning."""
    if not vessel.propulsion or vessel.propulsion.waterjet:
        return (), []
    try:
        found = power(vessel, None, design_case(vessel))
        shafts = lay_shafts(found)
        return shafts, clearance_warnings(found, shafts)
    except HullgeoError as error:
        return (), [f"no propeller is drawn: {error}"]


def screw_parts(vessel: Vessel) -> Iterator[ScenePart]:
    shafts = _design(vessel)[0]
    endings = {1: [""], 2: [" S", " P"]}.get(len(shafts)) or [f" {n + 1}" for n in range(8)]
    for shaft, ending in zip(shafts, endings, strict=False):
        solids = map(shaft.placed, [*blades_of(shaft.screw), hub_of(shaft.screw)])
        pieces = pieces_of((solid, finishes.BRONZE) for solid in solids)
        yield ScenePart(f"Propeller{ending}", Kind.PROPULSION, pieces, type="propeller")
        if pieces := pieces_of(_shafting(vessel, shaft)):
            yield ScenePart(f"Shaft{ending}", Kind.PROPULSION, pieces, type="shaft")


def screw_warnings(vessel: Vessel) -> list[str]:
    return _design(vessel)[1]


def _shafting(vessel: Vessel, shaft: Shaft) -> Iterator[Painted]:
    """A boss from the hull to a screw that is close behind it; or a bare shaft in a bracket."""
    diameter, hub = shaft.screw.diameter, float(hub_ends(shaft.screw)[1])
    radius, start = HUB * diameter / 2, hub + 0.02 * diameter

    def at(distance: float) -> Floats:
        return np.asarray(shaft.centre + distance * shaft.axes[0])

    if shaft.length is not None and shaft.length <= hub:
        return
    entry = start + 0.4 * diameter if shaft.length is None else shaft.length
    yield rod(at(hub), at(entry + 0.1 * diameter), _SHAFT * diameter / 2), finishes.STEEL
    if shaft.length is not None and entry - start < _LONGEST_BOSS * diameter:
        profile = [(0, radius), (0.6, 1.35 * radius), (1, 1.1 * radius)]
        yield turned(at(start), at(max(entry, start) + 0.6 * diameter), profile), finishes.BOTTOM
        return
    barrel = [(0, 0.9 * radius), (0.7, 0.9 * radius), (1, 0.5 * radius)]
    yield turned(at(start), at(start + 0.35 * diameter), barrel), finishes.BOTTOM
    for leg in _legs(vessel.body, at(start + 0.14 * diameter), diameter):
        yield leg, finishes.BOTTOM
    if shaft.length is not None:
        tube = [(0, 0.5 * radius), (0.3, 0.8 * radius), (1, 0.8 * radius)]
        yield turned(at(entry - 0.4 * diameter), at(entry + diameter), tube), finishes.BOTTOM


def _legs(hull: Solid, foot: Floats, diameter: float) -> Iterator[Solid]:
    """A bracket's legs: one straight up, and one to the nearest shell if that differs."""
    heads = [np.append(foot[:2], z) for z in crossings(hull, 2, foot) if z > foot[2]][:1]
    if frame := section(hull, 0, float(foot[0])):
        line = shapely.shortest_line(shapely.Point(foot[1:]), frame)
        nearest = np.append(foot[0], line.coords[1])
        if line.length and (not heads or abs(nearest[1] - foot[1]) > 0.35 * line.length):
            heads.append(nearest)
    for head in heads:
        way = (head - foot) / np.linalg.norm(head - foot)
        ring = diameter * circle() @ [[0.11, 0, 0], 0.02 * np.cross(way, [1, 0, 0])]
        yield loft([foot + ring, head + 0.08 * diameter * way + 1.25 * ring])


SCENE = (screw_parts, jet_parts)
SCENE_NOTICES = (screw_warnings, jet_warnings)
