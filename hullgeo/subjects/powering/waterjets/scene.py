"""The waterjets as parts of the scene: a pump housing, a nozzle and a raised reversing bucket."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.base.errors import HullgeoError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.probing import crossings
from hullgeo.scene import finishes
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.scene.primitives import Painted, extruded, pieces_of, rod, turned
from hullgeo.subjects.powering.waterjets.jet import NOZZLE_OVER_INLET
from hullgeo.subjects.powering.waterjets.places import FLANGE_OVER_INLET, place_jets
from hullgeo.subjects.powering.waterjets.service import design_jets, has_waterjets
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel


@once_per_vessel
def _design(vessel: Vessel) -> tuple[list[Floats], float, list[str]]:
    """The point at which each jet's axis meets the transom, the inlet's diameter, and warnings."""
    if not has_waterjets(vessel):
        return [], 0.0, []
    try:
        found = design_jets(vessel)
    except HullgeoError as error:
        return [], 0.0, [f"no waterjet is drawn: {error}"]
    points, warnings, stern = [], [], vessel.datum.ap + vessel.lpp / 4
    for place in place_jets(found):
        point = np.array([0, place.y, vessel.moulded.waterline])
        point[0] = min(crossings(vessel.body, 0, point), default=stern)
        if point[0] < stern:
            points.append(point)
        else:
            warnings.append(
                f"the waterjet at y = {place.y:.2f} m is on no transom, so is not drawn"
            )
    return points, found.jets.inlet, warnings


def jet_parts(vessel: Vessel) -> Iterator[ScenePart]:
    points, inlet, _ = _design(vessel)
    endings = {1: [""], 2: [" S", " P"]}.get(len(points)) or [f" {n + 1}" for n in range(8)]
    for point, ending in zip(points, endings, strict=False):
        placed = (
            (solid.transformed(inlet * np.eye(3)).moved(point), f) for solid, f in _unit_jet()
        )
        yield ScenePart(f"Waterjet{ending}", Kind.PROPULSION, pieces_of(placed), type="waterjet")


def jet_warnings(vessel: Vessel) -> list[str]:
    return _design(vessel)[2]


def _unit_jet() -> Iterator[Painted]:
    """A jet with an inlet of 1 m, aft of the origin. Its flange reaches into a raked transom."""
    nozzle = NOZZLE_OVER_INLET / 2
    yield rod((0.2, 0, 0), (-0.1, 0, 0), FLANGE_OVER_INLET / 2), finishes.GREY
    bowl = [(0, 0.56), (0.35, 0.62), (0.7, 0.56), (1, 0.42)]
    yield turned((-0.1, 0, 0), (-1.1, 0, 0), bowl), finishes.GREY
    yield turned((-1.1, 0, 0), (-1.65, 0, 0), [(0, 0.44), (1, nozzle + 0.04)]), finishes.STEEL
    yield rod((-1.6, 0, 0), (-1.66, 0, 0), nozzle), finishes.BLACK

    pivot = np.array([-1.2, 0])
    angles = np.radians(np.linspace(100, 152, 6))
    arc = np.column_stack([np.cos(angles), np.sin(angles)])
    shell = np.vstack([pivot + 0.9 * arc, pivot + 0.84 * arc[::-1]])
    yield extruded(shell, 1, (-0.47, 0.47)), finishes.DARK_GREY
    cheek = np.vstack([pivot + 0.9 * arc, pivot + [(-0.06, -0.1), (0.1, -0.04)]])
    for side in (-1, 1):
        yield extruded(cheek, 1, (0.47 * side, 0.52 * side)), finishes.DARK_GREY
        yield rod((-0.1, 0.3 * side, 0.62), (-1.38, 0.3 * side, 0.85), 0.04), finishes.STEEL
    yield rod((pivot[0], -0.55, 0), (pivot[0], 0.55, 0), 0.06), finishes.STEEL
