import itertools
import re

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.spatial import KDTree

import hullgeo as hg
from hullgeo.geometry.repair.winding import scan
from hullgeo.geometry.topology import area_vectors, find_edges
from hullgeo.hulls.round_bilge.curves import section_fullness
from tests.fairness import inflections

# L/B, B/T, Cp, Cm, Cwp's departure from the usual, and LCB aft of midships
ORDINARY = [(3, 15), (1.5, 4), (0.55, 0.8), (0.65, 0.97), (-0.04, 0.04), (0, 0.04)]
BOAT = dict(length=20, beam=5, depth=2.6, draft=1.4, cb=0.48)


def made(**figures):
    return hg.Vessel(hulls=[hg.RoundBilge(**figures)])


def ordinary(slenderness, flatness, cp, cm, fuller, aft):
    beam = 40 / slenderness
    figures = dict(length=40, beam=beam, draft=beam / flatness, depth=1.7 * beam / flatness)
    return figures | dict(cb=cp * cm, cm=cm, cwp=0.18 + 0.86 * cp + fuller, lcb=40 * (0.5 - aft))


def assert_meets(vessel, stated):
    found, length = hg.particulars(vessel), stated["length"]
    block = length * stated["beam"] * stated["draft"]
    assert (found.ap, found.fp, found.z_min) == approx((0, length, 0), abs=1e-8)
    assert (found.bwl, found.depth) == approx((stated["beam"], stated["depth"]))
    assert found.volume == approx(stated["cb"] * block, rel=5e-4)
    for key, allowed in dict(cm=0.002, cwp=0.002, lcb=5e-4 * length, lcf=2e-3 * length).items():
        assert found[key] == approx(stated.get(key, found[key]), abs=allowed), key


def assert_sound(solid):
    edges = find_edges(solid.triangles)
    assert (edges.uses == 2).all()
    assert not edges.net().any()
    assert np.linalg.norm(area_vectors(solid.vertices, solid.triangles), axis=1).min() > 0
    lines = scan(solid)
    assert np.isin(lines.winding[lines.length > 1e-9], (0, 1)).all()


@pytest.mark.slow
def test_two_hundred_ordinary_hulls_have_their_figures():
    refused = 0
    for point in np.random.default_rng(3).uniform(*np.transpose(ORDINARY), (200, 6)):
        try:
            vessel = made(**ordinary(*point))
        except hg.InputError:
            refused += 1
        else:
            assert_meets(vessel, ordinary(*point))
    assert refused <= 4


@pytest.mark.slow
@pytest.mark.parametrize("corner", [c for c in itertools.product((0, 1), repeat=6) if sum(c) % 2])
def test_the_corners_of_that_range_are_fair(corner):
    """A section may be hollow at the garboard and in the flare; a line aft, and at the bow."""
    stated = ordinary(*(ends[end] for ends, end in zip(ORDINARY, corner, strict=True)))
    vessel = made(**stated)
    assert_meets(vessel, stated)
    assert_sound(vessel.solid)
    sections, buttocks, waterlines = inflections(vessel.shapes[0].surfaces[0])
    assert sections <= 2
    assert max(buttocks, waterlines) <= 3


@pytest.mark.parametrize(
    "figures",
    [
        dict(cb=0.45, cm=0.78, lcb=8.2),
        dict(cb=0.55, cm=0.85, cwp=0.78, lcb=8.2),
        dict(cb=0.7, cm=0.88, cwp=0.92, lcb=9.3),
        dict(cb=0.6, cm=0.85, cwp=0.85, lcb=9.2, lcf=8.7),
        dict(cb=0.5, cm=0.8, cwp=0.74, lcb=9.6, lcf=9.0),
        dict(cb=0.32),
        dict(cb=0.85),
    ],
)
def test_demihulls_reach_further(figures):
    stated = dict(length=20, beam=1.8, depth=2.4, draft=0.9) | figures
    assert_meets(made(**stated), stated)


def section(vessel, x):
    """The port side's y and z at a station that no rake bends."""
    points = vessel.shapes[0].surfaces[0].points(np.linspace(0, 1, 401), np.linspace(0, 1, 2001))
    return points[1:, np.abs(points[0, :, 0] - x).argmin()]


def test_the_stated_shape_is_what_is_built():
    stated = BOAT | dict(stem_rake=30, stern_overhang=0.6, sheer_aft=0.2, sheer_forward=0.8)
    stated |= dict(deck_beam=5.6, transom_width=3, deadrise=12, flare=15, parallel_midbody=3)
    vessel = made(**stated, camber=0.12)
    assert_meets(vessel, stated)
    assert_sound(vessel.solid)
    x, y, z = vessel.solid.vertices.T
    assert (x.max(), z[x.argmax()]) == approx((20 + 2 * np.tan(np.pi / 6), 3.4), abs=5e-3)
    assert np.ptp(y) == approx(5.6, rel=2e-4)
    port, _, deck = vessel.shapes[0].surfaces
    assert port.net[[0, 2], 0, -1] == approx((-0.6, 2.8), abs=2e-3)
    assert deck.points(np.array([0.5]), np.array([0.5]))[2, 0, 0] == approx(2.72, abs=2e-3)
    assert np.interp(1.4, port.net[2, 0], port.net[1, 0]) == approx(1.5, abs=0.02)

    curve = hg.section_area_curve(vessel, stations=np.linspace(0, 20, 401))
    fullest = curve.x[curve.area > 0.9999 * curve.area.max()]
    assert np.ptp(fullest) == approx(3, abs=0.5)
    y, z = section(vessel, fullest.mean())
    angles = np.degrees(np.arctan2(np.gradient(z), np.gradient(y)))
    assert (angles[0], 90 - np.interp(1.4, z, angles)) == approx((12, 15), abs=1.2)


@pytest.mark.parametrize("angle", [13, 20, 32])
def test_half_entrance_angle(angle):
    vessel = made(**BOAT, half_entrance_angle=angle)
    x, y, z = vessel.shapes[0].surfaces[0].points(np.array([0.99, 1]), np.linspace(0, 1, 999))
    run, breadth = (np.interp(1.4, z[0], c[0]) for c in (20 - x, y))
    assert np.degrees(np.arctan2(breadth, run)) == approx(angle, abs=0.5)


@pytest.mark.parametrize(
    "figures",
    [
        dict(transom_width=0),
        dict(transom_immersion=0),
        dict(transom_immersion=0.9),
        dict(stem_rake=0, forefoot=0),
    ],
)
def test_other_ends(figures):
    vessel = made(**BOAT | figures)
    assert_meets(vessel, BOAT)
    assert_sound(vessel.solid)
    x, _, z = vessel.solid.vertices.T
    depth = 1.4 - z[x < 1e-9].min()
    assert depth == approx(figures.get("transom_immersion", depth), abs=0.005)


@pytest.mark.parametrize(
    "areas", [[0, 30, 65, 90, 100, 100, 100, 90, 65, 30, 0], [60, 90, 100, 95, 60, 0]]
)
def test_area_curves_with_a_flat_top_or_a_transom(areas):
    vessel = made(length=50, beam=9, depth=5, draft=3, cm=0.9, section_areas=areas)
    curve = hg.section_area_curve(vessel, stations=np.linspace(0, 50, len(areas)))
    assert 100 * curve.area / (0.9 * 27) == approx(areas, abs=1)


def test_a_transom_as_wide_as_the_beam():
    x, y, z = made(**BOAT | dict(cb=0.6), transom_width=5, flare=0).solid.vertices.T
    assert np.ptp(y[(x == 0) & (z < 1.6)]) == approx(5, rel=0.01)


def test_a_given_area_curve_is_followed():
    areas = [10, 18, 44, 69, 90, 100, 88, 65, 40, 14, 0]
    stated = dict(length=20, beam=6, depth=3.68, draft=2, section_areas=areas)
    vessel = made(**stated, displacement=101.2, half_entrance_angle=25)
    curve = hg.section_area_curve(vessel, stations=np.linspace(0, 20, 11))
    assert 100 * curve.area / curve.area.max() == approx(areas, abs=0.3)
    assert hg.particulars(vessel).displacement == approx(101.2, rel=5e-4)
    assert_sound(vessel.solid)


@pytest.mark.parametrize("asymmetry", [0.4, 1])
def test_asymmetric_demihulls_mirror_each_other(asymmetry):
    vessel = made(
        **BOAT | dict(cb=None), displacement=130, asymmetry=asymmetry, centrelines=(-6, 6)
    )
    found = hg.particulars(vessel)
    assert (found.displacement, found.tcb) == approx((130, 0), rel=5e-4, abs=1e-9)
    assert found.bwl == approx(12 + 5 * (1 + asymmetry))
    assert_sound(vessel.solid)


@pytest.mark.parametrize("tolerance", [0.002, 0.01])
def test_the_mesh_is_within_its_tolerance_of_the_surface(tolerance):
    (shape,) = made(**BOAT, tolerance=tolerance).shapes
    corners = shape.solid.vertices[shape.solid.triangles]
    normals = area_vectors(shape.solid.vertices, shape.solid.triangles)
    on_port = normals[:, 1] > 0.02 * np.linalg.norm(normals, axis=1)
    probes = (corners + np.roll(corners, 1, axis=1))[on_port].reshape(-1, 3) / 2
    true = shape.surfaces[0].points(np.linspace(0, 1, 900), np.linspace(0, 1, 400))
    normal = np.cross(*np.gradient(true, axis=(1, 2)), axis=0).reshape(3, -1).T
    true = true.reshape(3, -1).T
    nearest = KDTree(true).query(probes)[1]
    gaps = ((probes - true[nearest]) * normal[nearest]).sum(axis=1)
    assert (
        0.3 * tolerance < np.abs(gaps / np.linalg.norm(normal[nearest], axis=1)).max() < tolerance
    )


@pytest.mark.parametrize(
    ("figures", "culprit"),
    [
        (dict(cm=0.7, cwp=0.6), "cwp"),
        (dict(cb=0.7, lcb=7), "lcb"),
        (dict(cm=0.9, deadrise=30), "deadrise"),
        (dict(cm=0.45), "cm"),
    ],
)
def test_an_impossible_set_names_a_range_that_works(figures, culprit):
    with pytest.raises(hg.InputError, match=f"{culprit} = .* cannot be met") as refusal:
        made(**BOAT | figures)
    for end in re.search(r"from (\S+) to (\S+)$", str(refusal.value)).groups():
        stated = BOAT | figures | {culprit: float(end)}
        assert_meets(made(**stated), stated)


@pytest.mark.parametrize(
    ("figures", "message"),
    [
        (dict(displacement=60), "cb and displacement settle each other"),
        (dict(cm=0.8, cp=0.6), "settle each other"),
        (dict(cb=None), '"cb" is missing'),
        (dict(draft=None), '"draft" is missing'),
        (dict(draft=3), "between 0 and the depth"),
        (dict(lcb=-0.5), "far from midships"),
        (dict(cb=48), "cb = 48 must be less than 1"),
        (dict(deck_beam=5, flare=15), "deck_beam = 5 does not suit"),
        (dict(deck_beam=4), "give it from 5 to 15"),
        (dict(section_areas=[1, 5, 3, 6, 0]), "rise to one largest value"),
    ],
)
def test_figures_that_contradict_are_named(figures, message):
    with pytest.raises(hg.InputError, match=message):
        made(**BOAT | figures)


def test_a_sections_fullness_is_its_integral():
    def outside(t, k):  # the area between the curve and its corner, by y = 1 - (1 - t)ᵏ and z = tᵏ
        return (1 - t) ** k * k * t ** (k - 1)

    hardness = np.linspace(1.5, 8, 50)
    expected = [1 - quad(outside, 0, 1, (k,), epsabs=1e-14, epsrel=1e-13)[0] for k in hardness]
    assert section_fullness(1.0, hardness) == approx(expected, abs=1e-13)
    assert section_fullness(1.0, 2.0) == approx(5 / 6, abs=1e-13)  # a parabola in its square
