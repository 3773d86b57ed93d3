"""Cutouts against closed forms, and against flooding the same space."""

from math import pi

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg

L, B, D, T = 40, 10, 4, 2
BARGE = hg.Pontoon(length=L, beam=B, depth=D)
THRUSTER = hg.Cylinder(name="Thruster", ends=[(35, -6, 1), (35, 6, 1)], diameter=1.2)
MOONPOOL = hg.Box(name="Moonpool", x=(18, 22), y=(-1.5, 1.5), z=(-1, 99))
COCKPIT = hg.Box(name="Cockpit", x=(4, 10), y=(-3, 3), z=(1, 5))
BORE = pi * 0.6**2
WETTED = L * B + 2 * (L + B) * T


def barge(*cutouts, **keys):
    return hg.Vessel(**{"draft": T, "hulls": [BARGE], "cutouts": cutouts} | keys)


def said(vessel, words):
    return [line for line in vessel.warnings if words in line]


def test_a_thruster_tunnel_has_the_figures_of_a_cylinder():
    vessel = barge(THRUSTER)
    found, volume = hg.particulars(vessel), L * B * T - BORE * B
    assert found.volume == approx(volume, rel=1e-12) == found.moulded_volume
    assert found.lcb == approx((L * B * T * 20 - BORE * B * 35) / volume, rel=1e-12)
    assert found.waterplane_area == approx(L * B)
    assert found.kmt == approx(1 + L * B**3 / 12 / volume)
    assert found.wetted_area == approx(WETTED - 2 * BORE + pi * 1.2 * B, abs=0.005)
    assert found.cb == approx(volume / (L * B * T))
    assert found.tonnage_volume == approx(L * B * D - BORE * B)
    assert vessel.warnings == ()
    half = hg.hydrostatic_table(vessel, [1])
    assert half.volume[0] == approx(L * B - BORE * B / 2)
    assert half.waterplane_area[0] == approx((L - 1.2) * B, abs=0.002)


@pytest.mark.parametrize(
    ("pool", "area", "girth", "inertia"),
    [
        (MOONPOOL, 12, 14, 4 * 3**3 / 12),
        (MOONPOOL.replace(rotation=(0, 0, 90)), 12, 14, 3 * 4**3 / 12),
        (hg.Cylinder(ends=[("50%", 0, -1), ("50%", 0, 9)], diameter=4), 4 * pi, 4 * pi, 4 * pi),
    ],
)
def test_a_moonpool_has_the_figures_of_a_prism(pool, area, girth, inertia):
    tank = hg.Tank(name="Ballast", x=(15, 25), z=(0, 1), fluid="ballast")
    vessel = barge(pool, tanks=[tank])
    found, plane = hg.particulars(vessel), L * B - area
    assert (found.volume, found.waterplane_area) == approx((plane * T, plane), rel=1e-12)
    assert found.kmt == approx(T / 2 + (L * B**3 / 12 - inertia) / (plane * T), rel=1e-8)
    assert found.wetted_area == approx(WETTED - area + girth * T, abs=0.003)
    assert vessel.spaces[0].capacity == approx(10 * B - area, rel=1e-12)
    spaces = sum(space.solid.volume for space in vessel.watertight_spaces)
    assert spaces == approx(plane * D, rel=1e-9)
    assert vessel.warnings == ()


def test_an_inclined_tunnel_takes_its_section_times_the_length_of_its_axis():
    tunnel = hg.Cylinder(ends=[(10, -10, 0), (30, 10, 2)], diameter=0.5)
    inside = np.linalg.norm([10, 10, 1])
    assert barge(tunnel).solid.volume == approx(L * B * D - pi / 16 * inside, rel=1e-12)


@pytest.mark.parametrize("seed", range(4))
def test_cutting_a_space_out_equals_flooding_it(seed):
    random = np.random.default_rng(seed)
    x, y, z = random.uniform((3, -4, -0.5), (14, 1, 1))
    if seed % 2:
        ends = [(x, y, z - 1), np.add((x, y, z), random.uniform((1, 1, 1), (3, 3, 4)))]
        shape = hg.Cylinder(ends=ends, diameter=random.uniform(1, 2))
    else:
        turn = random.uniform(-20, 20, 3)
        shape = hg.Box(x=(x, x + 3), y=(y, y + 3), z=(z, z + 2.5), rotation=turn)
    hull = hg.HardChine(length=20, beam=6, depth=3)
    whole = hg.Vessel(
        draft=1.4,
        hulls=[hull],
        weights=[hg.Weight(name="All", mass=70, cog=(8.5, 0, 1.6))],
        compartments=[hg.Compartment(name="Space", shape=shape, permeability=1)],
        damages=[hg.Damage(name="Holed", floods=["Space"])],
    )
    cut = whole.replace(cutouts=[shape], compartments=[], damages=[])
    assert cut.solid.volume < whole.solid.volume - 0.5
    flooded, afloat = hg.floating_position(whole, damage="Holed"), hg.floating_position(cut)
    for key in ("draft", "trim", "heel"):
        assert afloat[key] == approx(flooded[key], abs=1e-6)
    heels = [-30, -10, 15, 40, 70]
    levers = hg.gz_curve(whole, heels=heels, damage="Holed").gz
    assert hg.gz_curve(cut, heels=heels).gz == approx(levers, abs=1e-6)


def test_cutouts_move_no_dimension():
    notch = hg.Box(x=(-1, 3), y=(-6, 6), z=(-1, 2.5))
    side = hg.Box(x=(-1, 41), y=(4, 6), z=(-1, 2.5))
    well = hg.Box(x=(8, 30), y=(-6, 6), z=(3, 5))
    whole, cut = barge(), barge(notch, side, well)
    before, after = hg.particulars(whole), hg.particulars(cut)
    for key in ("lpp", "ap", "fp", "depth", "moulded_beam", "moulded_draft", "lwl", "bwl"):
        assert after[key] == before[key]
    assert after.cb == approx(37 * 9 / (L * B))
    assert after.cb == approx(after.cp * after.cm)
    assert cut.datum == whole.datum
    assert np.array_equal(cut.moulded.deck_edge, whole.moulded.deck_edge)
    freeboard = hg.freeboard_table(cut)
    assert any("cutout 3 opens the deck" in line for line in freeboard.warnings)


def test_a_cutout_on_one_side_is_in_one_twin_hull_and_one_tank_of_a_pair():
    floats = hg.Pontoon(length=20, beam=2, depth=2, centrelines=[-3, 3])
    chest = hg.Box(x=(9, 10), y=(2.5, 3.5), z=(-1, 0.5))
    tank = hg.Tank(name="Fuel", x=(8, 12), y=(2, 4), fluid="diesel", mirror=True)
    whole = hg.Vessel(draft=1, hulls=[floats], tanks=[tank])
    cut = whole.replace(cutouts=[chest])
    assert [space.capacity for space in cut.spaces] == approx([15.5, 16])
    assert hg.particulars(cut).tcb == approx(-0.5 * 3 / 79.5)
    assert hg.particulars(whole).volume == approx(80)


def test_a_cutout_goes_through_superstructures_deckhouses_and_keels():
    vessel = barge(
        MOONPOOL,
        superstructures=[hg.Superstructure(name="Bridge", x=(10, 30), height=2)],
        deckhouses=[hg.Deckhouse(name="House", x=(15, 25), y=(-3, 3), z=(6, 8), buoyant=True)],
        appendages=[hg.BarKeel(x=(10, 30), depth=0.5, thickness=0.1)],
    )
    volume = L * B * D + 20 * B * 2 + 120 + 16 * 0.05 - 12 * 8
    assert vessel.solid.volume == approx(volume)
    assert vessel.appendage_bodies[0].keel_area == approx(16 * 0.5)
    spaces = sum(space.solid.volume for space in vessel.watertight_spaces)
    assert spaces == approx(volume - 0.8)
    parts = hg.part_table(vessel)
    assert parts.volume.sum() == approx(volume) == hg.particulars(vessel).tonnage_volume
    assert parts.volume[-1] == approx(-96.2)


def test_a_rudder_stands_in_a_tunnel():
    tunnel = hg.Box(x=(-1, 6), y=(-1, 1), z=(-1, 1))
    rudder = hg.Foil(x=2, z=0.1, chord=1)
    vessel = barge(tunnel, appendages=[rudder])
    section = 0.685 * 0.12  # of a NACA 0012 with a chord of 1
    assert vessel.solid.volume - (L * B * D - 12) == approx(0.9 * section, rel=0.02)
    assert vessel.warnings == ()


def test_a_dry_well_keeps_its_buoyancy_and_floods_over_its_rim():
    tank = hg.Tank(name="Fuel", x=(0, 10), fluid="diesel")
    load = hg.Weight(name="All", mass=820, cog=(20, 0, 2))
    vessel = barge(COCKPIT.replace(dry=True), tanks=[tank], weights=[load])
    assert hg.particulars(vessel).volume == approx(L * B * T)
    assert vessel.spaces[0].capacity == approx(400 - 108)
    assert sum(space.solid.volume for space in vessel.watertight_spaces) == approx(1600 - 108)
    names, points = vessel.flooding_points
    assert set(names) == {"the rim of Cockpit"}
    assert [*points.min(axis=0), *points.max(axis=0)] == approx([4, -3, 4, 10, 3, 4])
    # A waterline through the middle of the section halves it at any heel.
    angle = hg.stability_summary(vessel).downflooding_angle
    assert angle == approx(np.degrees(np.arctan(2 / 3)), abs=0.02)
    assert vessel.warnings == ()


def test_a_well_with_no_drain_is_warned_of():
    assert said(barge(COCKPIT), 'cutout "Cockpit" has no drain under z = 4 m')
    assert hg.particulars(barge(COCKPIT)).volume == approx(L * B * T - 36)
    drain = hg.Cylinder(ends=[(5, 0, -1), (5, 0, 2)], diameter=0.1)
    assert barge(COCKPIT, drain).warnings == barge(COCKPIT.replace(dry=False)).warnings == ()


def test_a_sealed_void_is_warned_of():
    void = hg.Box(x=(4, 6), y=(-1, 1), z=(0.5, 1.5))
    assert said(barge(void), "cutout 1 lies wholly inside")
    sealed = barge(void.replace(dry=True))
    assert hg.particulars(sealed).volume == approx(L * B * T)
    assert sealed.warnings == () == sealed.flooding_points[0]


def test_a_cutout_that_misses_withholds_the_verdict():
    load = hg.Weight(name="All", mass=820, cog=(20, 0, 2))
    case = hg.Case(name="Loaded", criteria=["imo-pontoon"])
    vessel = barge(MOONPOOL.replace(centrelines=[0, 9]), weights=[load], cases=[case])
    assert said(vessel, 'cutout "Moonpool" at y = 9 m misses the vessel')
    assert set(hg.check(vessel).status) <= {"incomplete", "not applicable"}


def test_a_cutout_that_cuts_her_in_two_is_warned_of():
    slot = hg.Box(name="Slot", x=(30, 31), y=(-6, 6), z=(-1, 5))
    assert said(barge(MOONPOOL, slot), 'cutout "Slot" cuts 360 m³ of the vessel loose')


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: barge(THRUSTER.replace(diameter=1200)), '"Thruster": nothing of the hull is left'),
        (lambda: barge(THRUSTER.replace(dry=True)), "not above the design waterline"),
        (lambda: barge(THRUSTER.replace(ends=[(1, 0, 0)] * 2)), "two ends are in one place"),
        (lambda: THRUSTER.replace(ends=[(1, 0, 0)]), "two points"),
        (lambda: barge(hg.Skeg(x=(1, 3), thickness=0.1)), "make it an"),
        (
            lambda: barge(MOONPOOL, tanks=[hg.Tank(name="T", x=(19, 20), y=(0, 1), density=1)]),
            "nothing of the tank is left",
        ),
    ],
)
def test_a_cutout_that_cannot_be_is_refused(make, words):
    with pytest.raises(hg.InputError, match=words):
        make()


def test_cutouts_are_saved_and_varied(tmp_path):
    vessel = barge(THRUSTER, COCKPIT.replace(dry=True, rotation=(0, 0, 5), pivot=(4, 0, 0)))
    assert hg.Vessel.from_dict(vessel.to_dict()) == vessel
    hg.save(vessel, tmp_path / "barge.toml")
    assert hg.load(tmp_path / "barge.toml").cutouts == vessel.cutouts
    table = hg.sweep(vessel, {"cutout.Thruster.diameter": [0.5, 1]}, outputs=["volume"], workers=1)
    assert table.volume == approx(L * B * T - pi / 4 * B * np.array([0.25, 1]))
    higher = vessel.replace({"cutout.ends.1.3": 2, "cutout.ends.2.3": 2})
    assert hg.particulars(higher).volume == approx(L * B * T - BORE * B / 2)


def test_cutouts_follow_a_lengthening():
    turned = MOONPOOL.replace(rotation=(0, 0, 30), pivot=(18, 0, 0))
    short = barge(THRUSTER, turned)
    before, after = (hg.part_table(v) for v in (short, hg.lengthen(short, at=10, by=4).vessel))
    assert after.volume[1:] == approx(before.volume[1:])
    assert after.x[1:] == approx(before.x[1:] + 4)
    for at, part in ((20, turned), (10, turned.replace(pivot=(0, 0, 0), rotation=(0, 0, 2)))):
        with pytest.raises(hg.InputError, match="lies across the cut"):
            hg.lengthen(barge(part), at=at, by=4)


def test_a_method_that_cannot_count_a_cutout_says_so():
    hull = hg.HardChine(length=12, beam=3.6, depth=1.8)
    whole = hg.Vessel(draft=0.7, hulls=[hull])
    tunnel = hg.Cylinder(ends=[(-1, 0, 0.3), (5, 0, -0.3)], diameter=0.6, centrelines=[-0.8, 0.8])
    cut = whole.replace(cutouts=[tunnel])
    for make, words in (
        (lambda vessel: hg.resistance(vessel, [6], method="holtrop"), "the hull without cutout 1"),
        (hg.offset_table, "without the cutouts"),
    ):
        assert any(words in line for line in make(cut).notices)
        assert str(make(cut).rows) == str(make(whole).rows)
    assert any("unrolled whole" in line for line in hg.plate_table(cut).warnings)
