"""The framing of a box barge, against closed forms."""

from math import pi, sin

import numpy as np
import pytest
import shapely
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.plates.framing.butts import split_to_fit
from hullgeo.subjects.plates.framing.kit import framing_kit
from hullgeo.subjects.plates.framing.layout import layout_of

LENGTH, BEAM, DEPTH, SHEET = 3.0, 2.4, 1.2, (6.0, 2.0)
MEMBERS = {
    **{f"{zone} longitudinal": "FB 50x5" for zone in ("Bottom", "Side", "Deck")},
    "Bottom transverse": "T 300x8+120x12",
    "Web frame": "FB 100x8",
    "Deck transverse": "FB 100x8",
    "Bulkhead stiffener": "FB 75x7",
}
NOTCH = 0.0055 * 0.05025  # for FB 50x5, with 0.25 mm of play all round
KNEE = 0.15  # one and a half times the shallowest web


def barge(**more):
    structure = hg.Structure(
        rule="bki",
        framing_system="longitudinal",
        stiffener_spacing=0.4,
        web_spacing=1,
        thickness=6,
        members=MEMBERS,
    )
    hull = hg.Pontoon(length=LENGTH, beam=BEAM, depth=DEPTH)
    given = {"bulkheads": [hg.Bulkhead(x=2)], "structure": structure, **more}
    return hg.Vessel(draft=0.5, frame_spacing=0.5, hulls=[hull], **given)


def named(items):
    return {each.name: each for each in items}


def disc(radius, sides):
    """The area of the regular polygon that stands for a circle."""
    return sides / 2 * radius**2 * sin(2 * pi / sides)


def length(run):
    return np.linalg.norm(np.diff(run.path, axis=0), axis=1).sum()


@pytest.fixture(scope="module")
def kit():
    return framing_kit(barge(), SHEET)


def test_a_frame_is_the_section_less_its_opening_notches_and_holes(kit):
    parts = [part for part in kit.parts if "F2" in part.name]
    assert set(named(parts)) == {"Floor F2", "Frame F2 P", "Frame F2 S", "Beam F2"}
    opening = (BEAM - 0.2) * (DEPTH - 0.3 - 0.1) - (4 * KNEE**2 - disc(KNEE, 24))
    lightening = [shapely.Polygon(hole).area for p in parts for hole in p.outline.interiors]
    assert lightening == approx([disc(0.05, 32)] * 4)
    limbers = 2 * disc(0.04, 24) / 2
    expected = BEAM * DEPTH - opening - (5 + 5 + 2 + 2) * NOTCH - limbers - sum(lightening)
    assert sum(part.outline.area for part in parts) == approx(expected, abs=2e-5)
    assert {part.thickness for part in parts} == {8}


def test_a_watertight_bulkhead_has_only_close_notches(kit):
    plate = named(kit.parts)["Bulkhead F4"]
    assert plate.outline.area == approx(BEAM * DEPTH - 14 * NOTCH, abs=1e-6)
    assert plate.mass == approx(plate.outline.area * 0.006 * 7.85)
    stiffeners = [run for run in kit.profiles if run.member == "Bulkhead stiffener"]
    # They stand between the longitudinals of the bottom and of the deck.
    assert [length(run) for run in stiffeners] == approx([DEPTH - 2 * 0.05] * 5, abs=1e-4)
    texts = sorted(mark.text for mark in plate.marks)
    assert texts == ["CL", *["FB 75x7"] * 5, "WL"]


def test_longitudinals_run_from_end_to_end_at_the_judged_spacing(kit):
    runs = [run for run in kit.profiles if run.member == "Bottom longitudinal"]
    assert sorted(run.path[0, 1] for run in runs) == approx([-0.8, -0.4, 0, 0.4, 0.8], abs=1e-6)
    assert [length(run) for run in runs] == approx([LENGTH] * 5, abs=1e-6)
    assert all(np.allclose(run.web, [0, 0, 1]) for run in runs)


def test_a_tees_flange_is_a_flat_bar_on_the_floors_edge(kit):
    flange = named(kit.profiles)["Floor F2 flange"]
    assert flange.profile.name == "FB 120x12"
    assert flange.path[:, 2].min() == approx(0.3 + 0.006, abs=1e-4)
    assert flange.path[:, 0] + 0.06 * flange.web[:, 0] == approx(1)


def test_a_marked_face_is_not_a_mirror_image(kit):
    for part in kit.parts:
        flat, ship = (
            each[part.placement.triangles] for each in (part.placement.flat, part.placement.in_ship)
        )
        ways = np.linalg.lstsq(flat[:, 1] - flat[:, 0], ship[:, 1] - ship[:, 0], rcond=None)[0]
        axes = {"forward": [1, 0, 0], "port": [0, 1, 0], "up": [0, 0, 1]}
        for word, way in part.directions:
            assert way @ ways == approx(axes[word], abs=1e-9)
    plate, stiffener = named(kit.parts)["Bulkhead F4"], named(kit.profiles)["Bulkhead F4 stiffener"]
    a, b, c = plate.placement.in_ship[plate.placement.triangles[0]]
    assert np.cross(b - a, c - a) @ stiffener.web[0] > 0


@pytest.mark.slow
def test_a_tanks_end_has_no_holes_and_an_open_bulkhead_has_limbers():
    tank = hg.Tank(name="Fuel", fluid="diesel", x=(1, 2), z=(0, 0.6))
    made = framing_kit(
        barge(
            tanks=[tank],
            bulkheads=[hg.Bulkhead(x=2.5, watertight=False)],
            structure=barge().structure.replace(
                members={k: v for k, v in MEMBERS.items() if "Bulk" not in k}
            ),
        ),
        SHEET,
    )
    floor, wall = named(made.parts)["Floor F2"].outline, named(made.parts)["Bulkhead F5"].outline
    assert not floor.interiors
    assert (floor & shapely.box(-2, 0, 2, 0.3)).area == approx(BEAM * 0.3 - 5 * NOTCH, abs=1e-6)
    assert wall.area == approx(BEAM * DEPTH - 14 * NOTCH - disc(0.04, 24), abs=1e-6)
    assert any('"Fuel"' in notice for notice in made.notices)


def test_a_frame_that_would_crowd_a_bulkhead_moves_and_leaves_no_wider_bay():
    stations = layout_of(barge(bulkheads=[hg.Bulkhead(x=2.1)])).stations
    assert [(s.name, s.kind) for s in stations] == [
        ("F2", "web"),
        ("F3+0.05", "web"),
        ("F4+0.1", "bulkhead"),
    ]


@pytest.mark.slow
def test_cut_sets_its_mass_beside_the_estimate():
    table = hg.cut_mass_table(barge())
    cut, estimate = (
        dict(zip(table.member.tolist(), c.tolist(), strict=True))
        for c in (table.cut, table.estimate)
    )
    assert cut["Bottom longitudinal"] == approx(5 * LENGTH * 250e-6 * 7.85)
    assert estimate["Bottom longitudinal"] == approx(LENGTH * BEAM / 0.4 * 250e-6 * 7.85)
    assert estimate["Total"] == approx(barge().structure_weight.mass)
    assert np.isnan(cut["Welds, brackets and pillars"])
    assert any(f"weigh {cut['Total']:.3f} t" in notice for notice in table.notices)


def test_a_large_plate_is_split_into_the_fewest_pieces_clear_of_a_stiffener():
    plate, stiffener = shapely.box(0, 0, 5, 3), shapely.LineString([(2.5, 0), (2.5, 3)])
    pieces = list(split_to_fit(plate, (3.0, 3.0), stiffener))
    assert [piece.bounds[3] for piece in pieces] == [3, 3]
    assert sum(piece.area for piece in pieces) == approx(15)
    assert 0.08 <= abs(pieces[0].bounds[2] - 2.5) <= 0.5


@pytest.mark.slow
def test_a_round_bilge_has_frames_and_names_what_is_left_out():
    hull = hg.RoundBilge(length=10, beam=3, depth=1.6, cb=0.45)
    structure = hg.Structure(rule="iso-12215-5", framing_system="longitudinal")
    made = framing_kit(hg.Vessel(draft=0.7, hulls=[hull], structure=structure), (2.0, 1.0))
    assert {"floor", "frame", "beam"} == {part.kind for part in made.parts}
    for part in made.parts:
        size = np.sort(np.ptp(part.placement.flat, axis=0))
        assert (size <= [1 + 1e-9, 2 + 1e-9]).all()
    assert any('"Side longitudinal"' in notice for notice in made.notices)
