"""Sponsons and spray rails: closed forms on a box, and the results that count them."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.spatial import ConvexHull

import hullgeo as hg
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.geometry.outlines import breadths_at, section_outlines
from hullgeo.subjects.damage.extents import no_longer_than, side_breaches
from hullgeo.subjects.damage.zones import SpaceMap
from hullgeo.subjects.intact.imo_weather import roll_of
from hullgeo.subjects.outfit.equipment_number import measure_equipment_number
from hullgeo.vessel.cells import pieces_of

L, B, D, T, KG = 40, 10, 4, 2.5, 3.0
LIP = 0.002 * D
LENGTH, WIDTH, END, FOOT, TAPER = 30, 0.6, 5, 1.0, 1.2
SPONSON = hg.Sponson(x=(5, 35), width=WIDTH, z=FOOT, end_length=END, taper_height=TAPER)
BULKHEADS = [hg.Bulkhead(x=15), hg.Bulkhead(x=25)]
STARTERS = Path(hg.__file__).parent / "starters"


def barge(*appendages, **more):
    hull = hg.Box(x=(0, L), y=(-B / 2, B / 2), z=(0, D))
    return hg.Vessel(hulls=[hull], appendages=appendages, draft=T, **more)


BARE, WIDE = cache(barge), cache(lambda: barge(SPONSON))


def added_below(z):
    """Both sponsons. A parabola fills 2/3 of its box, and a quarter paraboloid π/8 of its own."""
    side = z - FOOT - TAPER
    middle = (LENGTH - 2 * END) * (side + 2 / 3 * TAPER)
    return 2 * WIDTH * (middle + 2 * END * (2 / 3 * side + np.pi / 8 * TAPER))


def added_moment():
    """Their moment about the baseline at the design draft, from the area of each waterplane."""

    def area(z):
        full = 1 - max(0, 1 - (z - FOOT) / TAPER) ** 2
        return 2 * WIDTH * full * (LENGTH - 2 * END + 4 / 3 * END * np.sqrt(full))

    return quad(lambda z: z * area(z), FOOT, T, points=[FOOT + TAPER])[0]


def added_inertia():
    """Of y³ 2/3 along the waterline. The means of (1 - s²), its square and its cube are used."""
    terms = np.array([3 * (B / 2) ** 2 * WIDTH, 3 * B / 2 * WIDTH**2, WIDTH**3])
    return 2 / 3 * terms @ (LENGTH - 2 * END + 2 * END * np.array([2 / 3, 8 / 15, 16 / 35]))


def test_volume_inertia_and_gm_gained_match_closed_forms():
    bare, wide = (hg.hydrostatic_table(each(), [T], kg=KG) for each in (BARE, WIDE))
    assert WIDE().solid.volume - L * B * D == approx(added_below(D - LIP), rel=1e-3)
    assert wide.volume[0] - L * B * T == approx(added_below(T), rel=1.5e-3)
    inertia = wide.bmt[0] * wide.volume[0] - L * B**3 / 12
    assert inertia == approx(added_inertia(), rel=5e-4)
    moments = L * B * T**2 / 2 + added_moment() + L * B**3 / 12 + added_inertia()
    gained = moments / (L * B * T + added_below(T)) - (T / 2 + B**2 / 12 / T)
    assert wide.gmt[0] - bare.gmt[0] == approx(gained, rel=1e-3)


def test_a_sponson_from_end_to_end_gives_the_wall_sided_gz_of_a_wider_box():
    vessel = barge(hg.Sponson(x=("0%", "100%"), width=WIDTH, z=0.6, taper_height=0.6))
    upright = hg.hydrostatic_table(vessel, [T], kg=KG)
    inertia = ((L - 2 * LIP) * (B + 2 * WIDTH) ** 3 + 2 * LIP * B**3) / 12
    assert upright.bmt[0] * upright.volume[0] == approx(inertia)
    heel, cog = np.radians(10), (L / 2, 0, KG)
    curve = hg.gz_curve(vessel, heels=[10], displacement=upright.displacement[0], cog=cog)
    lever = (upright.gmt[0] + upright.bmt[0] * np.tan(heel) ** 2 / 2) * np.sin(heel)
    assert curve.gz[0] == approx(lever, rel=1e-6)


@pytest.mark.parametrize("angle", [0, 15])
def test_a_rails_volume_is_its_triangle_along_its_length(angle):
    """The section shrinks as (1 - s²)² in each end, whose mean is 8/15."""
    rail = hg.SprayRail(
        profile=[(5, 2.6), (35, 3.2)], width=0.1, height=0.15, angle=angle, end_length=(2, 4)
    )
    vessel, section = barge(rail), 0.1 * np.cos(np.radians(angle)) * 0.15 / 2
    assert vessel.solid.volume - L * B * D == approx(2 * section * (24 + 6 * 8 / 15), rel=5e-4)
    assert vessel.notices == ()  # though it is clear of the water


def test_a_rail_in_plan_hangs_under_the_bottom_and_one_on_the_chine_runs_out_at_the_transom():
    under = barge(hg.SprayRail(plan=[(5, 2), (35, 3)], width=0.1, angle=30, end_length=0))
    assert under.solid.volume - L * B * D == approx(2 * 30 * 0.1 * 0.05 / 2, rel=1e-6)
    assert under.solid.bounds[0, 2] == approx(-0.05)
    chine = barge(hg.SprayRail(x=("0%", 30), width=0.1, end_length=3))
    assert chine.solid.volume - L * B * D == approx(0.01 * (27 - LIP + 3 * 8 / 15), rel=5e-4)
    assert chine.appendage_bodies[0].outside.bounds[0] == approx([LIP, -5.1, LIP])


def test_rails_may_cross_each_other_and_a_sponson():
    rails = [hg.SprayRail(profile=[(2, z), (38, 3)], width=0.1) for z in (2.95, 3)]
    assert barge(*rails, SPONSON).notices == ()


def test_which_breadth_each_result_takes():
    vessel, extreme = WIDE(), B + 2 * WIDTH
    figures = hg.particulars(vessel)
    assert (figures.moulded_beam, figures.moulded_volume) == approx((B, L * B * T))
    assert (figures.beam, figures.bwl) == approx((extreme, extreme))
    assert figures.tonnage_volume == approx(L * B * D + added_below(D - LIP), rel=1e-4)
    number = measure_equipment_number(vessel)
    assert (number.beam, number.displacement) == approx((extreme, figures.displacement))
    assert vessel.silhouette.ship.area == approx(L * D)
    assert vessel.silhouette.appendages.within(vessel.silhouette.ship)
    freeboard = hg.freeboard_table(vessel)
    assert sum("sponsons are left out" in line for line in freeboard.notices) == 1


def test_the_weather_criterion_takes_the_breadth_of_a_sponson_that_is_in_the_water():
    """The IS Code's period is 2 C B / √GM, with C = 0.373 + 0.023 B/d - 0.043 L/100."""
    dry = barge(SPONSON.replace(z=3, taper_height=0.5))
    for vessel, beam in ((WIDE(), B + 2 * WIDTH), (dry, B)):
        upright = hg.hydrostatic_table(vessel, [T], kg=KG)
        load = choose_condition(vessel, None, upright.displacement[0], (L / 2, 0, KG))
        period = roll_of(LoadedVessel(vessel, load).sides[0])[1]
        factor = 0.373 + 0.023 * beam / T - 0.043 * L / 100
        assert period == approx(2 * factor * beam / np.sqrt(upright.gmt[0]), rel=1e-4)


def test_the_deck_edge_moves_out_with_a_sponson_that_reaches_the_deck():
    """Heeled a little about the centreline, the freeboard falls by the half-breadth × sin."""
    low = barge(SPONSON.replace(z=(FOOT, 3.2)))
    for vessel, half in ((WIDE(), B / 2 + WIDTH), (low, B / 2)):
        assert vessel._sponsons.deck_edge.max(axis=0)[1:] == approx((half, D))
        displacement = hg.particulars(vessel).displacement
        afloat = hg.floating_position(vessel, displacement=displacement, cog=(L / 2, 0.02, KG))
        heel = np.radians(abs(afloat.heel))
        assert afloat.freeboard == approx((D - T) * np.cos(heel) - half * np.sin(heel), rel=1e-4)


def test_a_sponson_is_plated_as_the_side():
    """A blunt one with a short taper is nearly a box: a side, a top, an underside and two ends."""
    blunt = hg.Sponson(x=(5, 35), width=WIDTH, z=(1, 3), end_length=0, taper_height=0.5)
    arc = quad(lambda t: np.hypot(0.5, 2 * WIDTH * t), 0, 1)[0]
    area = 2 * (30 * (1.5 + arc + WIDTH) + 2 * WIDTH * (1.5 + 2 / 3 * 0.5))
    structure = hg.Structure(thickness=10, side=8, framing=25)
    bare, wide = (barge(*each, structure=structure).structure_weight for each in ((), (blunt,)))
    assert wide.mass - bare.mass == approx(1.25 * area * 0.008 * 7.85, rel=1e-3)


def test_resistance_takes_a_sponson_as_hull_and_a_rail_as_an_appendage():
    rail = hg.SprayRail(profile=[(1, 0.5), (39, 0.5)], width=0.1, end_length=0)
    table = hg.resistance(barge(SPONSON, rail), [6], method="barge")
    assert table.wetted_area[0] == approx(hg.particulars(WIDE()).wetted_area)
    assert table.appendage_area[0] == approx(2 * (38 * 0.1 * (1 + np.sqrt(2)) + 0.01))
    assert [sum(word in line for line in table.notices) for word in ("sponsons", "rails")] == [1, 1]


@cache
def divided():
    tanks = [
        hg.Tank(name="Wing", x=(15, 25), y=(4, 9), z=(0, 5), fluid="diesel", mirror=True),
        hg.Tank(name="Side", x=(18, 22), y=(0, 9), fluid="diesel", mirror=True, in_sponson=True),
    ]
    damages = [
        hg.Damage(name="Inner", floods=["Space 1"]),
        hg.Damage(name="Side aft", floods=["Space 1", "Sponson 1 S"]),
    ]
    weights = [hg.Weight(name="Lightship", mass=700, cog=(20, 0, 2))]
    return barge(SPONSON, bulkheads=BULKHEADS, tanks=tanks, damages=damages, weights=weights)


def test_the_spaces_fill_the_hull_and_the_sponsons_and_a_tank_keeps_to_its_own():
    vessel = divided()
    volumes = {space.name: space.solid.volume for space in vessel.watertight_spaces}
    assert sum(volumes.values()) == approx(vessel.solid.volume)
    assert volumes["Wing P"] == approx(10 * 1 * D)
    assert volumes["Side P"] == approx(4 * WIDTH * (D - LIP - FOOT - TAPER / 3), rel=1e-3)
    assert {s.name: s.solid.volume for s in vessel.spaces} == approx(
        {name: volumes[name] for name in ("Wing P", "Wing S", "Side P", "Side S")}
    )
    assert sum(name.startswith("Sponson") for name in volumes) == 8


def test_a_side_damage_by_rule_holes_the_sponson_and_a_named_one_warns_if_it_does_not():
    breaches = side_breaches(SpaceMap(divided()), 1, 2.0, no_longer_than(3))
    names = [{space.name for space in breach.spaces} for breach in breaches]
    assert {"Space 1", "Sponson 1 S"} in names
    assert not any("Sponson 1 P" in each for each in names)
    (warning,) = (w for w in hg.compartment_table(divided()).warnings if "sponsons intact" in w)
    assert warning.startswith('damage "Inner"') and "Sponson 1 S" in warning
    assert any(
        '"Space 3" leaves' in w for w in hg.floating_position(divided(), damage="Space 3").warnings
    )


@pytest.mark.parametrize(("sides", "edges"), [("outboard", [7.6]), ("both", [4.4, 7.6])])
def test_each_demihull_gets_its_sponsons(sides, edges):
    hull = hg.Box(x=(0, L), y=(-1, 1), z=(0, D), centrelines=(-6, 6))
    deck = hg.Box(x=(2, 38), y=(-6, 6), z=(3.5, D))
    vessel = hg.Vessel(hulls=[hull, deck], appendages=[SPONSON.replace(sides=sides)], draft=T)
    assert hg.particulars(vessel).volume - 4 * L * T == approx(
        len(edges) * added_below(T), rel=2e-3
    )
    (outline,) = section_outlines(vessel.solid, np.array([20.0]))
    assert np.unique(np.abs(outline[0][np.abs(outline[1] - 3) < 0.2]).round(6)).tolist() == edges


@pytest.mark.parametrize(
    ("part", "words"),
    [
        (lambda: SPONSON.replace(width=600), "give it in m"),
        (lambda: SPONSON.replace(z=5), "no room for it"),
        (lambda: SPONSON.replace(end_length=20), "too long for its length"),
        (lambda: SPONSON.replace(taper_height=3), "taper_height = 3"),
        (lambda: SPONSON.replace(x=(50, 60)), "beyond the end"),
        (lambda: SPONSON.replace(sides="both"), "off the centreline"),
        (lambda: SPONSON.replace(offset=(0, 1, 0)), "follows the shell"),
        (lambda: SPONSON.replace(rotation=(0, 5, 0)), "follows the shell"),
        (lambda: hg.SprayRail(width=0.1), "needs one line"),
        (lambda: hg.SprayRail(width=0.1, profile=[(9, 1), (5, 1)]), "from aft forward"),
        (lambda: hg.SprayRail(width=0.1, profile=[(5, 3), (30, 5)]), "misses the hull at x"),
        (lambda: hg.SprayRail(width=0.1, profile=[(5, 3.95), (30, 3.95)]), "no room above"),
        (lambda: hg.SprayRail(width=0.1, plan=[(5, 2), (30, 2)]), "larger angle"),
    ],
)
def test_what_cannot_be_fitted_is_refused(part, words):
    with pytest.raises(hg.InputError, match=words):
        barge(part())


def test_a_cutout_goes_through_the_sponsons_and_their_spaces():
    tunnel = hg.Box(x=(19, 21), y=(-9, 9), z=(2.25, 3))
    vessel = barge(SPONSON, cutouts=[tunnel])
    assert WIDE().solid.volume - vessel.solid.volume == approx(2 * 0.75 * (B + 2 * WIDTH))
    assert sum(s.solid.volume for s in vessel.watertight_spaces) == approx(vessel.solid.volume)
    figures = hg.particulars(vessel)
    assert figures.cb == approx(figures.volume / (L * (B + 2 * WIDTH) * T))


def test_they_are_carried_by_plain_data():
    vessel = barge(SPONSON, hg.SprayRail(plan=[("10%", 2), (35, "40%")], width=0.1, angle=20))
    assert hg.Vessel.from_dict(vessel.to_dict()) == vessel


def _real(name, request):
    if name.endswith(".stl"):
        return hg.load(request.getfixturevalue("reference") / name)
    if name == "fishing_vessel":
        return hg.load(Path(__file__).parents[1] / "cases/shapes/fishing_vessel.toml")
    return hg.load(STARTERS / f"{name}.toml")


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        *(p.stem for p in sorted(STARTERS.glob("*.toml"))),
        "fishing_vessel",
        "dtmb5415.stl",
        "kvlcc2_half.stl",
    ],
)
def test_on_any_hull_a_sponson_adds_its_width_and_leaves_no_sliver(name, request):
    bare = _real(name, request)
    moulded, width = bare.moulded, 0.05 * bare.shapes[0].solid.extent[1]
    z = moulded.keel + 0.85 * moulded.depth
    parts = [
        hg.Sponson(x=("0%", "80%"), width=width),
        hg.SprayRail(profile=[("30%", z), ("90%", z)], width=width / 3),
    ]
    sponsons, rails = (bare.replace(appendages=[part]) for part in parts)
    for vessel in (sponsons, rails):
        pieces = [p for body in vessel._assembly.appendages for p in pieces_of(body.outside)]
        assert len(pieces) == 2
        assert pieces[0].volume == approx(pieces[1].volume, rel=1e-3)
    at, below_deck = np.array([bare.midships]), np.array([moulded.keel + 0.97 * moulded.depth])
    before, after = (
        breadths_at(section_outlines(solid, at)[0], below_deck)[0]
        for solid in (moulded.solid, sponsons._sponsons.hull)
    )
    assert after - before == approx(2 * width, rel=0.02)


@pytest.mark.slow
def test_a_sponson_follows_a_push_and_its_volume_is_smooth_in_its_figures():
    push = hg.Push(at=(12, 3.9, 3.3), by=(0, 0.2, 0), reach=(5, 2, 2))
    hull = hg.RoundBilge(length=26, beam=7.8, depth=4.1, cb=0.55, changes=[push])
    sponson = hg.Sponson(x=(3, 20), z=1.8, width=0.4)

    def fitted(**changes):
        return hg.Vessel(hulls=[hull], appendages=[sponson.replace(**changes)], draft=3)

    assert hg.particulars(fitted()).beam == approx(fitted().moulded.beam + 0.8, abs=0.01)
    for key, make in (
        ("width", lambda d: 0.4 + d),
        ("z", lambda d: 1.8 + d),
        ("x", lambda d: (3, 20 + d)),
    ):
        volumes = [fitted(**{key: make(d)}).solid.volume for d in (-0.02, -1e-4, 1e-4, 0.02)]
        fine, coarse = (volumes[2] - volumes[1]) / 2e-4, (volumes[3] - volumes[0]) / 0.04
        assert fine == approx(coarse, rel=0.02), key


@pytest.mark.slow
def test_their_true_surfaces_unite_with_the_hull(tmp_path):
    hull = hg.HardChine(length=12, beam=3.6, depth=1.8)
    parts = [hg.Sponson(x=("0%", "60%"), z=0.8, width=0.2), hg.SprayRail(x=(7, 10), width=0.08)]
    vessel = hg.Vessel(hulls=[hull], appendages=parts, draft=0.7)
    hg.export(vessel, tmp_path / "boat.step")
    read, bare = hg.load(tmp_path / "boat.step").solid, vessel.moulded.solid.volume
    assert len(pieces_of(read)) == 1
    assert read.volume - bare == approx(vessel.solid.volume - bare, rel=0.02)


def sheered(*appendages):
    """A wall-sided barge whose deck rises from z = 4 aft to 6 forward."""
    corners = [(x, y, z) for x in (0, L) for y in (-5, 5) for z in (0, D + x / 20)]
    hull = hg.Mesh(vertices=corners, triangles=ConvexHull(corners).simplices.tolist())
    return hg.Vessel(hulls=[hull], appendages=appendages, draft=T)


@pytest.mark.parametrize(
    ("z", "metres"),
    [("deck-3", 1.5), ((1.5, "deck"), 1.5), (("deck-3", "deck-0.5"), (1.5, 4))],
)
def test_a_sponson_is_measured_from_the_lowest_deck_along_it(z, metres):
    pair = hg.Sponson(x=(10, 30), width=WIDTH, end_length=0)
    given, wanted = (sheered(pair.replace(z=each)).solid for each in (z, metres))
    assert [given.volume, *given.centroid] == approx([wanted.volume, *wanted.centroid], abs=1e-6)


@pytest.mark.parametrize(
    ("key", "given", "metres"),
    [
        ("profile", [(10, "deck-1"), (30, "deck-1")], [(10, 3.5), (30, 4.5)]),
        ("plan", [(10, "shell-1"), (30, "-shell+2")], [(10, 4), (30, 3)]),
    ],
)
def test_a_rail_is_measured_from_the_deck_or_the_shell_at_each_point(key, given, metres):
    rails = (hg.SprayRail(width=0.2, angle=20, **{key: line}) for line in (given, metres))
    found, wanted = (sheered(rail)._assembly.appendages[0].solid.bounds for rail in rails)
    assert found == approx(wanted, abs=1e-5)


def test_a_tank_in_a_sponson_is_measured_from_the_deck_beside_it():
    tank = hg.Tank(
        name="Wing", x=(15, 25), y=(5.2, "shell"), z=("deck-1", "deck"), density=1, in_sponson=True
    )
    assert barge(SPONSON, tanks=[tank]).spaces[0].capacity == approx(10 * 0.4 * (1 - LIP))
    with pytest.raises(hg.InputError, match="its outer side"):
        hg.capacity_plan(barge(SPONSON, tanks=[tank.replace(y=("shell", 6))]))
