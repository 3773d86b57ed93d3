"""Small boats for the tests of ISO 12215-5."""

from functools import cache
from pathlib import Path

import hullgeo as hg
from hullgeo.subjects.structure.weights import scantlings_of

ISO = "iso-12215-5"
SHAPES = Path(__file__).parents[2] / "cases" / "shapes"
SLOW = {"speed": 6, "design_category": "C"}
MASS = 8 * 2.4 * 0.5 * 1025  # kg, of the box at her design draft


def box(structure=None, **keys):
    """A box of 8 × 2.4 × 1.2 m, in aluminium with frames 0.4 m apart."""
    keys = {"hulls": [hg.Pontoon(length=8, beam=2.4, depth=1.2)], "service": SLOW, **keys}
    given = {"rule": ISO, "material": "aluminium", "stiffener_spacing": 0.4, **(structure or {})}
    return hg.Vessel(draft=0.5, structure=given, **keys)


def vee(rise, **structure):
    """A prism with a vee bottom 2.4 m wide that rises by this much, and upright sides."""
    planes = {
        "Bottom": ([0, 0, 0], [0, rise, -1.2]),
        "Side": ([0, 1.2, 0], [0, 1, 0]),
        "Deck": ([0, 0, 1.5], [0, 0, 1]),
        "Stern": ([0, 0, 0], [-1, 0, 0]),
        "Bow": ([8, 0, 0], [1, 0, 0]),
    }
    plates = [{"name": n, "point": p, "normal": v} for n, (p, v) in planes.items()]
    return box(structure, hulls=[hg.FlatPlate(plates=plates)])


def rows(vessel, **how):
    return {row["member"]: row for row in hg.scantlings(vessel, **how).rows}


def need(vessel, name):
    return scantlings_of(vessel).members[name].need


@cache
def pilot():
    return hg.load(SHAPES / "pilot_boat_iso.toml")
