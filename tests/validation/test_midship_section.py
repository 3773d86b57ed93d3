"""The hull girder's section, against closed forms and a finite-element program."""

import pytest
import shapely
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.curves import section


def box(**values):
    return hg.Vessel(draft=3, hulls=[hg.Pontoon(length=60, beam=12, depth=6)], **values)


def thin_walled(*plates):
    """Area, neutral axis and inertia of (breadth, height, z of the middle), in m."""
    area = sum(b * h for b, h, _ in plates)
    axis = sum(b * h * z for b, h, z in plates) / area
    return area, axis, sum(b * h * ((z - axis) ** 2 + h**2 / 12) for b, h, z in plates)


def test_a_box_girder():
    found = hg.midship_section(box(structure=dict(bottom=12, side=9, deck=8)))
    area, axis, inertia = thin_walled((12, 0.012, 0), (0.018, 6, 3), (12, 0.008, 6))
    assert (found.section_area, found.neutral_axis, found.inertia) == approx(
        (area, axis, inertia), 1e-12
    )
    assert found.deck_modulus == approx(inertia / (6 - axis), 1e-12)
    assert found.bottom_modulus == approx(inertia / axis, 1e-12)
    first_moment = 12 * 0.008 * (6 - axis) + 0.018 * (6 - axis) ** 2 / 2
    assert found.shear_area == approx(inertia * 0.018 / first_moment, 1e-12)


def test_what_runs_along_her_counts_and_hatches_do_not():
    vessel = box(
        structure=dict(thickness=10, members={"Keel strake": 14}),
        decks=[dict(name="Main", z=6), dict(name="Tween", z=4), dict(name="Flat", z=2, x=(25, 35))],
        bulkheads=[dict(x=(5, 55), y=0, z=(0, 4)), dict(x=(28, 32), y=3)],
        hatches=[dict(deck="Main", at=(20, 0), size=(8, 5)), dict(deck="Main", at=(30, 5))],
    )
    keel = 0.8 + 58.2 / 200
    plates = [(12 - keel, 0.01, 0), (keel, 0.014, 0), (0.02, 6, 3), (7, 0.01, 6)]
    expected = thin_walled(*plates, (12, 0.01, 4), (0.01, 4, 2))
    found = hg.midship_section(vessel)
    assert (found.section_area, found.neutral_axis, found.inertia) == approx(expected, 1e-9)


def test_longitudinals():
    bars = {f"{zone} longitudinal": "FB 100x10" for zone in ("Bottom", "Side", "Deck")}
    given = dict(thickness=10, framing_system="longitudinal", stiffener_spacing=1, members=bars)
    plates = [(12, 0.01, 0), (0.02, 6, 3), (12, 0.01, 6), (0.11, 0.1, 0.055), (0.11, 0.1, 5.945)]
    expected = thin_walled(*plates, *((0.2, 0.01, z) for z in range(1, 6)))
    found = hg.midship_section(box(structure=given))
    assert (found.section_area, found.neutral_axis, found.inertia) == approx(expected, 1e-9)


@pytest.mark.slow
def test_a_curved_section_against_sectionproperties():
    from sectionproperties import analysis
    from sectionproperties.pre import Geometry

    hull = hg.RoundBilge(length=50, beam=9, depth=4.5, cb=0.55, cm=0.8, camber=0.2)
    vessel = hg.Vessel(draft=3, hulls=[hull], structure=hg.Structure(thickness=12))
    moulded = shapely.simplify(section(vessel.hull_solid, 0, 25), 1e-4)
    inner, outer = (moulded.buffer(half, join_style="mitre") for half in (-0.006, 0.006))
    other = analysis.Section(Geometry(outer - inner).create_mesh(0, coarse=True))
    other.calculate_geometric_properties()
    area, axis, inertia = other.get_area(), other.get_c()[1], other.get_ic()[0]
    found = hg.midship_section(vessel)
    assert (found.section_area, found.neutral_axis, found.inertia) == approx(
        (area, axis, inertia), 1e-4
    )
    assert found.deck_modulus == approx(inertia / (4.5 - axis), 1e-4)
    assert found.bottom_modulus == approx(other.get_z()[1], 5e-3)  # which is to the plate's outside
