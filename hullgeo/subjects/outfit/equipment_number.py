"""The equipment number of IACS UR A1, and the anchors, chain and lines that it asks for.

Anchors and chain are those of UR A1 and Recommendation 10, and the lines those of the Common
Structural Rules of 2010.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from hullgeo.base.workings.page import step
from hullgeo.base.workings.traced import constant
from hullgeo.geometry.curves import silhouette
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.lengths import equipment_length
from hullgeo.vessel.outfit.ground_tackle import Anchoring
from hullgeo.vessel.silhouette import bulwark_profile
from hullgeo.vessel.vessel import Vessel


class Tackle(NamedTuple):
    """One row of the table, for equipment numbers `up_to` a limit. Units are kg, m, mm and kN."""

    up_to: float
    anchor_mass: float
    chain_length: float
    grade_1: float
    grade_2: float
    line_count: int
    line_length: float
    line_strength: float
    towline_length: float
    towline_strength: float


TACKLE = (
    Tackle(50, 120, 165, 12.5, 12.5, 3, 80, 34, 180, 98),
    Tackle(70, 180, 220, 14, 12.5, 3, 80, 34, 180, 98),
    Tackle(90, 240, 220, 16, 14, 3, 100, 37, 180, 98),
    Tackle(110, 300, 247.5, 17.5, 16, 3, 110, 39, 180, 98),
    Tackle(130, 360, 247.5, 19, 17.5, 3, 110, 44, 180, 98),
    Tackle(150, 420, 275, 20.5, 17.5, 3, 120, 49, 180, 98),
    Tackle(175, 480, 275, 22, 19, 3, 120, 54, 180, 98),
    Tackle(205, 570, 302.5, 24, 20.5, 3, 120, 59, 180, 112),
    Tackle(240, 660, 302.5, 26, 22, 4, 120, 64, 180, 129),
    Tackle(280, 780, 330, 28, 24, 4, 120, 69, 180, 150),
    Tackle(320, 900, 357.5, 30, 26, 4, 140, 74, 180, 174),
    Tackle(360, 1020, 357.5, 32, 28, 4, 140, 78, 180, 207),
    Tackle(400, 1140, 385, 34, 30, 4, 140, 88, 180, 224),
    Tackle(450, 1290, 385, 36, 32, 4, 140, 98, 180, 250),
    Tackle(500, 1440, 412.5, 38, 34, 4, 140, 108, 180, 277),
    Tackle(550, 1590, 412.5, 40, 34, 4, 160, 123, 190, 306),
    Tackle(600, 1740, 440, 42, 36, 4, 160, 132, 190, 338),
    Tackle(660, 1920, 440, 44, 38, 4, 160, 147, 190, 371),
    Tackle(720, 2100, 440, 46, 40, 4, 160, 157, 190, 406),
    Tackle(780, 2280, 467.5, 48, 42, 4, 170, 172, 190, 441),
    Tackle(840, 2460, 467.5, 50, 44, 4, 170, 186, 190, 480),
    Tackle(910, 2640, 467.5, 52, 46, 4, 170, 201, 190, 518),
)
# The keys of `[anchoring]` that the table has a figure for, each with its name and unit.
FITTED = {
    "anchors": ("Bower anchors", ""),
    "anchor_mass": ("Mass of each anchor", "kg"),
    "chain_length": ("Chain, length in all", "m"),
    "chain_diameter": ("Chain, diameter", "mm"),
    "line_count": ("Mooring lines", ""),
    "line_length": ("Mooring line, length", "m"),
    "line_strength": ("Mooring line, strength", "kN"),
    "towline_length": ("Towline, length", "m"),
    "towline_strength": ("Towline, strength", "kN"),
}
_CHAIN_MASS = constant(0.0219, "kc", "Mass of stud-link chain", "kg/m/mm²", "Usual figure")
_STOWAGE = constant(2.04e-5, "kv", "Room that the chain takes", "m³/m/mm²", "Usual figure")
_MORE_LINES = (0.9, 1.1, 1.2)  # one more where the side area over the number exceeds each
_LEAST_SCREEN = 1.5  # m: a bulwark as high as this counts as a house


@dataclass(frozen=True)
class EquipmentNumber:
    """The number's terms: moulded displacement in t, height and beam in m, and side area in m²."""

    displacement: float
    height: float
    beam: float
    area: float

    @property
    def value(self) -> float:
        number: float = self.displacement ** (2 / 3) + 2 * self.height * self.beam + self.area / 10
        return step(number, "EN", "Equipment number", "", "IACS UR A1.2")

    @property
    def row(self) -> Tackle | None:
        return next((row for row in TACKLE if self.value <= row.up_to), None)

    def required(self, chain_grade: int) -> dict[str, float]:
        """The required equipment, by the keys of `[anchoring]`. It is empty beyond the table."""
        if (row := self.row) is None:
            return {}
        more_lines = sum(self.area / self.value > ratio for ratio in _MORE_LINES)
        return {
            "anchors": 2,
            "anchor_mass": row.anchor_mass,
            "chain_length": row.chain_length,
            "chain_diameter": row.grade_1 if chain_grade == 1 else row.grade_2,
            "line_count": row.line_count + more_lines,
            "line_length": row.line_length,
            "line_strength": row.line_strength,
            "towline_length": row.towline_length,
            "towline_strength": row.towline_strength,
        }

    def carried(self, given: Anchoring) -> dict[str, float]:
        """The stated equipment, and with `from_table` the table's figures for the rest."""
        chosen = self.required(given.chain_grade) if given.from_table else {}
        return chosen | {key: value for key, value in given if key in FITTED and value is not None}


@once_per_vessel
def measure_equipment_number(vessel: Vessel) -> EquipmentNumber:
    """The number at the design draft. Tiers abreast count once; a multihull's beam is overall."""
    moulded, beam = vessel.moulded, vessel._sponsons.beam_with(vessel.body)
    houses = [house for house in vessel.deckhouse_solids if house.extent[1] > beam / 4]
    screens = [bulwark for bulwark in vessel.bulwarks if bulwark.height >= _LEAST_SCREEN]
    tiers = [(house.bounds[0, 2], house.bounds[1, 2]) for house in houses]
    tiers += [(screen.foot[:, 2].min(), screen.top[:, 2].min()) for screen in screens]
    tiers.append((moulded.deck, moulded.deck + vessel._erections.greatest_height))
    tiers += [(h.floor, h.roof) for h in vessel._erections.houses_in_hull if h.breadth > beam / 4]
    height, top = moulded.deck - moulded.waterline, moulded.deck
    for floor, roof in sorted(tiers):
        height += max(roof - max(floor, top), 0)
        top = max(top, roof)

    profiles = [silhouette(solid, 1) for solid in (vessel.body, *houses)]
    profile = shapely.union_all([*profiles, *map(bulwark_profile, screens)])
    within, above = equipment_length(vessel), profile.bounds[3] + 1
    area = (profile & shapely.box(within.aft, moulded.waterline, within.forward, above)).area
    below = cut(vessel._sponsons.hull.tree, Planes.square_to(2, np.array([moulded.waterline])))
    return EquipmentNumber(float(below.volume[0]) * vessel.density, float(height), beam, area)


def chain_mass(length: float, diameter: float) -> float:
    """The mass in t of stud-link chain, for a length in m and a diameter in mm."""
    return step(_CHAIN_MASS * diameter**2 * length / 1000, "Mc", "Mass of the chain", "t")


def locker_volume(length: float, diameter: float) -> float:
    """The chain locker's volume in m³, for a chain's length in m and diameter in mm."""
    return step(_STOWAGE * diameter**2 * length, "Vc", "Volume of the locker", "m³")
