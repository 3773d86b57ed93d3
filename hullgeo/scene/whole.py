"""The whole scene of a vessel."""

from __future__ import annotations

from hullgeo.scene.contents import contents
from hullgeo.scene.deckhouses import deckhouse_parts
from hullgeo.scene.finishes import LIQUID, WHITE
from hullgeo.scene.fittings import fitting_parts
from hullgeo.scene.guards import guard_parts
from hullgeo.scene.hull import hull_parts
from hullgeo.scene.interior import interior_parts
from hullgeo.scene.parts import Kind, Piece, ScenePart
from hullgeo.scene.rig import rig_parts
from hullgeo.scene.unsupported import unsupported
from hullgeo.scene.windows import window_parts
from hullgeo.subjects import declared
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel


@once_per_vessel
def scene_of(vessel: Vessel) -> tuple[ScenePart, ...]:
    """Every part, the hull first. The subjects add theirs, such as the propeller."""
    makers = [hull_parts, deckhouse_parts, contents, *declared("scene")]
    makers += [interior_parts, guard_parts, rig_parts, fitting_parts]
    parts = [part for make in makers for part in make(vessel)]
    return (*parts, *window_parts(vessel, parts))


def scene_notices(vessel: Vessel) -> list[str]:
    """The notices of her parts, such as a crane in the air or a screw that has no clearance."""
    read = [line for each in vessel.fittings if each.shape for line in each.shape._figure.notices]
    added = [line for tell in declared("scene_notices") for line in tell(vessel)]
    return list(dict.fromkeys([*read, *unsupported(vessel), *added]))


def bare_scene_of(vessel: Vessel) -> list[ScenePart]:
    """The hull, the plain deckhouses and the tanks: what can be drawn while a slider is dragged."""
    houses = zip(vessel.deckhouses, vessel.deckhouse_solids, strict=True)
    return [
        *hull_parts(vessel, rough=True),
        *(
            ScenePart.of(h.name, Kind.DECKHOUSE, solid, WHITE)
            for h, solid in houses
            if not h.buoyant
        ),
        *(
            ScenePart(
                space.name, Kind.TANK, (Piece(space.solid, LIQUID),), inside=space.tank.within_hull
            )
            for space in vessel.spaces
        ),
    ]
