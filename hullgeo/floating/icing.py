"""The ice that the 2008 IS Code, B 6.3, puts on a vessel."""

from __future__ import annotations

import numpy as np

from hullgeo.floating.windage import measure_windage
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.solid import box
from hullgeo.geometry.topology import area_vectors
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.vessel import Vessel

_ON_DECKS, _ON_EACH_SIDE = 0.030, 0.0075  # t/m²
_RIGGING_AREA, _RIGGING_MOMENT = 1.05, 1.10


def ice_on(vessel: Vessel, case: Case, waterplane: Planes) -> list[Weight]:
    """The ice on the decks and sides, for the waterplane of the load without ice."""
    cargo = [box(*weight.extent(vessel.datum)) for weight in vessel.weights_in(case) if weight.z]
    sponsons = [body.solid for body in vessel._sponsons.bodies]
    ship = unite([vessel.body, *vessel.deckhouse_solids, *sponsons, *cargo])
    normals = area_vectors(ship.vertices, ship.triangles)
    middles = ship.vertices[ship.triangles].mean(axis=1)
    is_deck = normals[:, 2] > 0.5 * np.linalg.norm(normals, axis=1)
    plan = normals[:, 2] * (is_deck & (middles @ waterplane.normal[:, 0] > waterplane.offset[0]))
    weights = []
    if area := float(plan.sum()):
        centre = np.round(plan @ middles / area, 9)
        weights.append(Weight(name="Ice on decks", mass=case.icing * _ON_DECKS * area, cog=centre))

    side = measure_windage(vessel, waterplane, case.replace(sails=())).above
    keel = vessel.moulded.keel
    mass = case.icing * 2 * _ON_EACH_SIDE * _RIGGING_AREA * side.area
    z = keel + (side.z - keel) * _RIGGING_MOMENT / _RIGGING_AREA
    y = round(float(vessel.body.bounds[:, 1].mean()), 9)
    return [*weights, Weight(name="Ice on sides and rigging", mass=mass, cog=(side.x, y, z))]
