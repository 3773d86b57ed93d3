"""What `type` may be in a vessel file's `[[hull]]`, `[[cutout]]` and `[[appendage]]`."""

from __future__ import annotations

from hullgeo.hulls.appendages.foil import Foil
from hullgeo.hulls.appendages.keels import BarKeel, BilgeKeel, Skeg
from hullgeo.hulls.appendages.sponson import Sponson
from hullgeo.hulls.appendages.spray_rail import SprayRail
from hullgeo.hulls.base import Hull
from hullgeo.hulls.box import Box
from hullgeo.hulls.cross_deck import CrossDeck
from hullgeo.hulls.cylinder import Cylinder
from hullgeo.hulls.flat_plate.hull import FlatPlate
from hullgeo.hulls.hard_chine.hull import HardChine
from hullgeo.hulls.mesh import Mesh
from hullgeo.hulls.pontoon import Pontoon
from hullgeo.hulls.round_bilge.hull import RoundBilge
from hullgeo.hulls.ship.hull import Ship
from hullgeo.hulls.tube import Tube
from hullgeo.readers.hull_file import HullFile

HULL_TYPES: dict[str, type[Hull]] = {
    kind.type_name: kind
    for kind in (
        *(RoundBilge, Ship, HardChine, FlatPlate, Pontoon, Tube, Box, CrossDeck, Cylinder),
        *(HullFile, Mesh),
    )
}
APPENDAGE_TYPES: dict[str, type[Hull]] = {
    **{kind.type_name: kind for kind in (Foil, Skeg, BarKeel, BilgeKeel, Sponson, SprayRail)},
    **HULL_TYPES,
}
