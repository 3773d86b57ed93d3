"""The plating as parts to cut: in closed form, and put back in the ship."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest
import shapely
from pytest import approx

import hullgeo as hg
from hullgeo.base.notices import warnings_in
from hullgeo.subjects.plates.framing.layout import layout_of
from hullgeo.subjects.plates.nesting.gathering import job_of
from hullgeo.subjects.plates.patterns import unroll
from hullgeo.subjects.plates.skin.kit import skin_kit
from hullgeo.subjects.plates.strakes import chine_strakes
from hullgeo.subjects.structure.weights import scantlings_of, zones_of
from tests.refitting import clashes, put_back
from tests.samples import SAMPLES
from tests.subjects.plates.plate_fitting import (
    inner_face,
    points_on,
    stretch,
    times_covered,
    welds,
)

slow = pytest.mark.slow

SHEET, HUGE = (5.98, 1.98), (30, 10)
STEEL = hg.Structure(thickness=6)
FILES = {
    "pilot boat": SAMPLES.parent / "tests/cases/shapes/pilot_boat.toml",
    "flat plate": SAMPLES / "flat_plate.toml",
    "pontoon": Path(hg.__file__).parent / "starters/pontoon.toml",
}


@cache
def built(name):
    vessel = hg.load(FILES[name])
    return vessel, skin_kit(vessel, SHEET)


def barge(length=5, beam=1.8, depth=1.2, hull=None, **more):
    hull = hg.Pontoon(length=length, beam=beam, depth=depth, **(hull or {}))
    return hg.Vessel(
        **{"draft": 0.5, "frame_spacing": 0.5, "structure": STEEL, **more}, hulls=[hull]
    )


def parts_of(vessel, sheet=SHEET):
    return {part.name: part for part in skin_kit(vessel, sheet).parts}


def size(part):
    return np.ptp(np.reshape(part.outline.bounds, (2, 2)), axis=0)


def marked(part, text):
    """The points in the ship of the marks with this text."""
    return inner_face(part, np.vstack([mark.points for mark in part.marks if mark.text == text]))


def test_a_box_barge_has_six_rectangles_half_a_thickness_outside_her():
    parts = parts_of(barge())
    expected = {  # the size, and the axis and the place of the middle of the plate
        "Bottom": ((5, 1.8), 2, -0.003),
        "Deck": ((5, 1.8), 2, 1.203),
        "Side P": ((5, 1.2), 1, 0.903),
        "Side S": ((5, 1.2), 1, -0.903),
        "Stern": ((1.8, 1.2), 0, -0.003),
        "Bow": ((1.8, 1.2), 0, 5.003),
    }
    assert parts.keys() == expected.keys()
    for name, (sides, axis, at) in expected.items():
        assert size(parts[name]) == approx(sides)
        assert parts[name].mass == approx(np.prod(sides) * 0.006 * 7.85)
        assert parts[name].placement.in_ship[:, axis] == approx(at)

    side = parts["Side P"]
    assert (side.side, side.kind, parts["Deck"].kind) == ("port", "shell", "deck")
    assert marked(side, "F4")[:, :2] == approx(np.array([[2, 0.9]] * 2))
    assert marked(side, "WL")[:, 2] == approx(0.5)
    assert {m.text for m in side.marks if m.kind == "joint"} == {"Bottom", "Deck", "Stern", "Bow"}
    assert marked(side, "Deck")[:, 2] == approx(1.2, abs=0.05)
    # From inside, the bow is to the right of the port side, and to the left of the other.
    for name, hand in (("Side P", 1), ("Side S", -1)):
        ways = dict(parts[name].directions)
        assert np.linalg.det([ways["forward"], ways["up"]]) == approx(hand)


def test_a_tube_and_its_cone_unroll_at_mid_thickness():
    tube = hg.Tube(length=4, diameter=0.6, nose_length=0.9)
    parts = parts_of(hg.Vessel(draft=0.3, hulls=[tube], structure=STEEL))
    assert size(parts["Tube"]) == approx((3.1, np.pi * (0.6 + 0.006)), abs=5e-5)
    assert parts["Transom"].outline.area == approx(np.pi * 0.3**2, rel=1e-4)
    # Half a thickness outside the cone, every radius is greater by that times the cosine.
    slant = np.hypot(0.3, 0.9)
    more = 0.003 * 0.9 / slant
    assert parts["Cone"].outline.area == approx(np.pi * (0.3 + 2 * more) * slant, rel=1e-4)
    bends = [mark.points for mark in parts["Tube"].marks if mark.kind == "bend"]
    assert len(bends) == 360 / 15 - 1
    assert np.ptp(bends, axis=1) == approx(np.tile([3.1, 0], (23, 1)), abs=0.003)


@slow
def test_the_walls_of_a_well_and_of_a_house_leave_room_for_their_neighbours():
    house = hg.Deckhouse(name="my Hut", x=(3, 4.5), y=(-0.5, 0.5), z=("deck", "deck+1"))
    well = hg.Moonpool(x=(1, 2), y=(-0.3, 0.3))
    parts = parts_of(barge(hull={"moonpools": [well]}, deckhouses=[house]))
    walls = sorted(size(part).min() for name, part in parts.items() if "Moonpool" in name)
    assert walls == approx([0.6 - 0.012] * 2 + [1, 1])
    assert size(parts["my Hut side P"]) == approx((1.5, 1 - 0.006))
    assert parts["Deck"].outline.area == approx(5 * 1.8 - 0.6)
    assert marked(parts["Deck"], "my Hut front")[:, 0] == approx(4.5, abs=0.03)


@slow
def test_butts_are_few_staggered_and_clear_of_the_frames():
    deck = [p for p in parts_of(barge(14, 5)).values() if p.kind == "deck"]
    assert len(deck) == 9  # three strakes of three, which is the least
    butts = {}
    for part in deck:
        x, y, _ = part.placement.in_ship.T
        butts.setdefault(round(y.mean(), 1), set()).update(
            {x.min().round(6), x.max().round(6)} - {0, 14}
        )
    port, middle, starboard = (np.array(sorted(butts[y])) for y in sorted(butts))
    assert port == approx(starboard)
    assert np.abs(port[:, None] - middle).min() > 0.5
    assert np.abs((np.append(port, middle) + 0.25) % 0.5 - 0.25).min() > 0.1


@slow
@pytest.mark.parametrize("name", FILES)
def test_every_part_fits_the_sheet_and_is_true_to_its_placement(name):
    _, kit = built(name)
    for part in kit.parts:
        assert (size(part) <= np.add(SHEET, 1e-6)).all(), part.name
        assert part.outline.is_valid and part.outline.area > 0.15, part.name
        flat = part.placement.flat[part.placement.triangles]
        areas = np.linalg.det(flat[:, 1:] - flat[:, :1]) / 2
        assert areas.min() > 0 and areas.sum() == approx(part.outline.area, rel=1e-5)
        assert stretch(part) < 0.1, part.name
        assert all(part.outline.covers(shapely.LineString(mark.points)) for mark in part.marks)


@slow
@pytest.mark.parametrize("name", FILES)
def test_welded_edges_meet_and_match_and_no_plates_pass_through_one_another(name):
    _, kit = built(name)
    solids, joints = put_back(kit), list(welds(kit.parts))
    assert max(clashes(solids, solids).values(), default=0) < 0.5
    assert {each for joint in joints for each in joint[:2]} == solids.keys()
    names = {p.name: {mark.text for mark in p.marks if mark.kind == "joint"} for p in kit.parts}
    for one, other, gap, mismatch in joints:
        assert other in names[one] and one in names[other]
        at_chine = one.startswith(("Bottom", "Keel")) and other.startswith("Chine flat")
        if at_chine or (one, other) == ("Store front 2", "Store underside"):  # under her visor
            # At a re-entrant corner, square edges touch on the outside, and open inwards.
            assert solids[one].min_gap(solids[other], 0.01) < 5e-4
            assert gap < 8 and mismatch < 1.5, (one, other)
        else:
            assert gap < 1 and mismatch < 1, (one, other)


@slow
@pytest.mark.parametrize("name", FILES)
def test_the_plates_cover_the_moulded_surface_once(name):
    vessel, kit = built(name)
    counts = times_covered(kit.parts, points_on(vessel.body, 1500))
    assert np.mean(counts == 1) > 0.99  # the rest are in the welds
    assert np.mean(counts == 0) < 0.002
    hull = sum(part.outline.area for part in kit.parts if part.kind in ("shell", "deck"))
    assert hull == approx(vessel.body.area, rel=1e-3)


@slow
@pytest.mark.parametrize("name", FILES)
def test_the_plates_weigh_what_the_weights_count(name):
    vessel, kit = built(name)
    zones = [z for z in zones_of(vessel) if z.key in ("bottom", "side", "deck", "deckhouse")]
    weighed = {z.key: z.mass for z in zones if np.isfinite(z.mass)}
    cut = sum(p.mass for p in kit.parts if p.kind == "shell" or p.kind in weighed)
    strakes = 0.0
    if name == "pilot boat":  # whose thicker strakes are weighed with the framing
        members = scantlings_of(vessel).members
        for count, strake in ((1, members["Keel strake"]), (2, members["Sheer strake"])):
            thicker = strake.thickness - members[strake.need.on].thickness
            strakes += count * vessel.moulded.length * strake.need.depth * thicker * 2.66e-3
    assert cut == approx(sum(weighed.values()) + strakes, rel=0.02 if strakes else 1e-6)


@slow
@pytest.mark.parametrize("name", FILES)
def test_starboard_is_the_mirror_image_of_port(name):
    parts = {part.name: part for part in built(name)[1].parts}
    ports = [part for part in parts.values() if part.side == "port"]
    assert len(ports) == sum(part.side == "starboard" for part in parts.values()) > 10
    for port in ports:
        twin = parts[port.name[:-1] + "S"]
        assert twin.outline.equals(shapely.transform(port.outline, lambda p: p * [1, -1]))
        assert twin.placement.in_ship == approx(port.placement.in_ship * [1, -1, 1])


@slow
def test_the_pilot_boat_has_the_judged_strakes_and_every_longitudinal():
    vessel, kit = built("pilot boat")
    members, parts = scantlings_of(vessel).members, {part.name: part for part in kit.parts}
    for name, member in (("Keel strake 1 P", "Keel strake"), ("Sheer strake 1 S", "Sheer strake")):
        assert parts[name].thickness == members[member].thickness
        least = members[member].need.depth / (2 if "Keel" in name else 1)
        assert least <= parts[name].outline.area / (size(parts[name])[0] - 0.2) < least + 0.12
    assert [parts[n].thickness for n in ("Chine flat 1 P", "Side 1 P", "Deck 1")] == [6, 5, 4]
    for each in layout_of(vessel).longitudinals:
        lines = [m.points for p in kit.parts for m in p.marks if m.text == each.name]
        length = np.linalg.norm(np.diff(each.path, axis=0), axis=1).sum()
        assert sum(shapely.LineString(line).length for line in lines) == approx(length, abs=0.15)
    assert not warnings_in(kit.notices)


@slow
def test_a_strake_comes_out_as_its_ruled_strip_unrolls():
    thin = hg.Plating(thickness=0.3)
    hull = hg.HardChine(length=8, beam=2.6, depth=1.3, plating=thin)
    vessel = hg.Vessel(draft=0.4, hulls=[hull])
    parts = parts_of(vessel, HUGE)
    for strake in chine_strakes(vessel.shapes[0])[0]:
        edges = unroll(strake, np.zeros(0)).edges
        strip = shapely.Polygon(np.hstack([edge.flat for edge in edges]).T)
        outline = parts[f"{strake.name.capitalize()} S"].outline
        assert outline.length == approx(strip.length, abs=1e-3)
        assert outline.area == approx(strip.area, rel=1e-3)
        assert shapely.minimum_width(outline).length == approx(
            shapely.minimum_width(strip).length, abs=2e-3
        )


@slow
def test_a_plate_that_must_stretch_is_named_with_its_strain():
    bulge = hg.Push(at=(2.5, 0.9, 0.6), reach=(0.8, 0.5, 0.5), by=(0, 0.1, 0))
    kit = skin_kit(barge(hull={"changes": [bulge]}), SHEET)
    assert [each.split(" must stretch by ")[0] for each in kit.notices] == ['"Side P"', '"Side S"']
    assert float(kit.notices[0].split()[5]) > 0.2


FLOAT = {"length": 6, "depth": 1, "centrelines": [-1.5, 1.5]}
OTHERS = {
    "twin chines": lambda: [hg.HardChine(beam=1, chines=2, **FLOAT), hg.CrossDeck(wet_deck=0.7)],
    "twin tubes": lambda: [hg.Tube(length=6, diameter=0.8, nose_rise=0.4, centrelines=[-1, 1])],
    "rounded": lambda: [
        hg.Pontoon(length=6, beam=3, depth=1, bow="spoon", bilge="round", corner_radius=0.4)
    ],
    "lengthened": lambda: [
        hg.HardChine(length=6, beam=2, depth=1, chine_flat=0.06, changes=[hg.Insert(x=2, length=1)])
    ],
}


@slow
@pytest.mark.parametrize("name", OTHERS)
def test_other_hulls_are_plated_once_in_plywood_sheets(name):
    vessel = hg.Vessel(draft=0.3, hulls=OTHERS[name](), structure=hg.Structure(thickness=3))
    kit = skin_kit(vessel, (2.42, 1.2))
    assert not kit.notices
    assert np.mean(times_covered(kit.parts, points_on(vessel.body, 500)) == 1) > 0.98
    assert sum(part.mass for part in kit.parts) == approx(
        sum(z.mass for z in zones_of(vessel)), rel=0.01
    )
    solids = put_back(kit)
    assert max(clashes(solids, solids).values(), default=0) < 1


@slow
def test_superstructures_cutouts_hatches_and_what_is_left_out():
    vessel = barge(
        superstructures=[hg.Superstructure(name="Poop", x=(0, 2), height=1)],
        cutouts=[hg.Cylinder(name="Thruster", ends=[(4, -2, 0.3), (4, 2, 0.3)], diameter=0.3)],
        decks=[hg.Deck(name="Main", z=1.2, bulwark=0.4)],
        hatches=[hg.Hatch(name="Hold", deck="Main", at=(3.5, 0), size=(1, 0.8))],
        appendages=[hg.Sponson(x=(1, 3), z=(0.7, 1), width=0.2)],
    )
    kit = skin_kit(vessel, SHEET)
    parts = {part.name: part for part in kit.parts}
    assert size(parts["Poop top"]) == approx((2, 1.8))
    assert size(parts["Poop front"]) == approx((1.8, 1 - 0.006))
    assert parts["Side P"].outline.area == approx(5 * 1.2 - np.pi * 0.15**2)
    # The tunnel's plating lies outside the moulded hull, and so inside the bore.
    assert size(parts["Thruster tube"]) == approx((1.8, np.pi * (0.3 - 0.006)), abs=5e-4)
    assert np.ptp(marked(parts["Deck"], "Hold"), axis=0) == approx((1, 0.8, 0), abs=1e-6)
    sponsons, bulwark = warnings_in(kit.notices)
    assert "sponsons" in sponsons and '"Main"' in bulwark


@slow
def test_a_strake_that_is_judged_but_not_weighed_is_warned_of():
    vessel, kit = built("flat plate")
    assert any("keel strake of 8.5 mm" in each for each in warnings_in(kit.notices))
    given = skin_kit(vessel.replace({"structure.members": {"Keel strake": 9}}), SHEET)
    assert {p.thickness for p in given.parts if p.name.startswith("Keel strake")} == {9}
    assert not any("keel strake" in each for each in given.notices)


@slow
def test_each_stiffener_of_a_transom_or_a_house_is_scribed_for_its_whole_length():
    job = job_of(hg.load(SAMPLES / "jobs/workboat.toml"))
    profiles = {run.profile.name for run in job.runs.values()}
    for word in ("Transom", "Wheelhouse"):
        bars = [run.path for run in job.runs.values() if run.member.startswith(word)]
        marks = [(part.name, mark) for part in job.parts.values() for mark in part.marks]
        lines = [m.points for name, m in marks if name.startswith(word) and m.text in profiles]
        sawn, scribed = (
            sum(np.linalg.norm(np.diff(each, axis=0), axis=1).sum() for each in paths)
            for paths in (bars, lines)
        )
        assert sawn > 5 and scribed == approx(sawn, rel=0.02)
    others = (part for part in job.parts.values() if part.name.startswith(("Deck", "Side", "Bott")))
    assert not [m for part in others for m in part.marks if m.text in profiles]


@slow
def test_an_imported_hull_names_the_plating_that_its_order_lacks():
    (warning,) = warnings_in(skin_kit(hg.load(SAMPLES / "jobs/trawler.toml"), SHEET).notices)
    assert "no plate for the shell, deck, superstructures, deckhouses, bulwarks;" in warning
