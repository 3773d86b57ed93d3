"""ISO 12215-5 on measured hulls. Expected values are the standard's formulas, worked by hand."""

from math import atan, degrees, hypot, sqrt

import numpy as np
import pytest
import shapely.affinity

import hullgeo as hg
from hullgeo.subjects.structure.weights import scantlings_of, zones_of
from tests.subjects.structure.boats import MASS, box, need, rows, vee

approx = pytest.approx
RING = ("Bottom transverse", "Web frame", "Deck transverse")


def centroid(profile):
    web = shapely.box(-profile.web / 2, 0, profile.web / 2, profile.depth)
    flange = shapely.box(0, profile.depth - profile.flange, profile.breadth, profile.depth)
    return (web | shapely.affinity.translate(flange, -profile.breadth / 2)).centroid.y / 1000


def test_a_boxs_bottom_and_floors_in_closed_form():
    found, base = rows(box()), (2.4 * MASS**0.33 + 20) * 0.6
    load = base * (1.5 - 0.12) * 0.1 * MASS**0.15 / 0.4**0.3
    assert found["Bottom plating"]["load"] == approx(load)
    assert found["Bottom plating"]["required"] == approx(400 * sqrt(load * 0.5 / 112500))
    # On a long span, planing mode governs even this slow boat.
    n = 0.32 * (8 / 24 + 0.084) * 40 * 2.36**2 * 8 * 2.4**2 / MASS
    planing = 0.1 * MASS / (8 * 2.4) * (1 + sqrt(0.6) * n) * 0.1 * MASS**0.15 / (0.33 * 5.76) ** 0.3
    assert planing > base * 0.25
    assert found["Floor"]["span"] == approx(2.4)
    assert found["Floor"]["required"] == approx(83.33 * planing * 400 * 2400**2 / 1e9 / 87.5)


def test_a_side_across_the_waterline_has_the_mean_of_both_pressures():
    factor = (1.5 - 0.12) * 0.1 * MASS**0.15 / 0.4**0.3 * 0.6
    bottom, deck = 2.4 * MASS**0.33 + 20, 0.35 * 8 + 14.6
    mean = (0.5 * bottom + 0.7 * (bottom + deck) / 2) / 1.2
    assert rows(box())["Side plating"]["load"] == approx(factor * mean, rel=2e-3)


@pytest.mark.slow
@pytest.mark.parametrize(("rise", "halves"), [(0.4, 1), (0.25, 2)])
def test_only_a_keel_that_turns_by_30_degrees_ends_the_floors_span(rise, halves):
    boat = vee(rise)
    assert need(boat, "Floor").span == approx(halves * hypot(1.2, rise))
    assert ("Keel" in rows(boat)) == (halves == 1)
    terms = hg.midship_section(boat)
    assert (terms.chine_beam, terms.deadrise) == approx((2.4, degrees(atan(rise / 1.2))))


@pytest.mark.slow
def test_a_tubes_frames_are_held_at_her_bilges_and_gain_by_their_crown():
    tube = box(hulls=[hg.Cylinder(ends=[(0, 0, 1), (8, 0, 1)], diameter=2)])
    floor = need(tube, "Floor")
    assert floor.span == approx(np.pi / 2, rel=0.06)
    assert floor.required / (83.33 * floor.load * 0.4 * floor.span**2 / 87.5) == approx(0.5, 0.05)


@pytest.mark.slow
def test_frames_are_further_apart_along_a_bow_that_narrows():
    planes = [([0, 0, 0], [0, 0, -1]), ([0, 0, 1.2], [0, 0, 1]), ([0, 0, 0], [-1, 0, 0])]
    planes += [([0, 1.2, 0], [0, 1, 0]), ([8, 0, 0], [0.6, 0.8, 0])]
    plates = [{"name": f"P{n}", "point": p, "normal": v} for n, (p, v) in enumerate(planes)]
    assert need(box(hulls=[hg.FlatPlate(plates=plates)]), "Side plating").spacing == approx(0.5)


def test_the_weight_is_that_of_the_members():
    boat = box({"framing_system": "longitudinal", "web_spacing": 1, "extras": 0})
    lengths = {"Bottom longitudinal": 5 * 8, "Side longitudinal": 4 * 8, "Deck longitudinal": 5 * 8}
    lengths |= {"Bottom transverse": 7 * 2.4, "Web frame": 7 * 2.4, "Deck transverse": 7 * 2.4}
    lengths |= {"Transom stiffener": 5 * 1.2, "Bow stiffener": 5 * 1.2}
    members = scantlings_of(boat).members
    assert {name for name, member in members.items() if member.profile} == set(lengths)
    # A ring of frames is as long as the line through their centroids.
    floor, frame, beam = (members[name].profile for name in RING)
    for name, ends in zip(RING, [(frame, frame), 2 * (floor, beam), (frame, frame)], strict=True):
        lengths[name] -= 7 * sum(map(centroid, ends))
    mass = sum(2.66e-6 * members[name].profile.area * m for name, m in lengths.items())
    assert sum(zone.framing for zone in zones_of(boat)) == approx(mass, rel=5e-3)


@pytest.mark.slow
def test_the_loaded_mass_holds_the_structure_and_the_tanks_of_the_heaviest_case():
    boat = box(
        weights=[hg.Weight(name="Outfit", mass=11, cog=(4, 0, 0.6), group="lightship")],
        tanks=[hg.Tank(name="Water", x=(3, 4), density=1)],
        cases=[hg.Case(name="Light"), hg.Case(name="Full", fill={"Water": 50})],
    )
    loaded = hg.loading_table(boat, case="Full").mass[-1]
    assert loaded > 11 + 1.44 + 0.5
    assert hg.midship_section(boat).loaded_mass == approx(loaded)
    assert scantlings_of(boat).rule.load.waterline == approx(loaded / 1.025 / 8 / 2.4)
