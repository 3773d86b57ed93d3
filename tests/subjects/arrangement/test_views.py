"""The views of the general arrangement, against the vessel's own figures and her GLB."""

import io
from functools import cache
from pathlib import Path

import ezdxf
import numpy as np
import pytest
import shapely
import trimesh
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.curves import silhouette
from hullgeo.paper.sheets.border import room_on
from hullgeo.subjects.arrangement.end_views import cut_lines
from hullgeo.subjects.arrangement.every_deck import every_deck
from hullgeo.subjects.arrangement.general_arrangement import general_arrangement
from hullgeo.subjects.arrangement.layout import Layout
from hullgeo.subjects.arrangement.outside import outside_of
from hullgeo.subjects.arrangement.plans import draw_plan
from hullgeo.subjects.arrangement.profile import draw_profile
from hullgeo.subjects.outfit.safety_plan import safety_plan
from hullgeo.vessel.arrangement import USUAL_SIZES
from hullgeo.vessel.outfit.safety import APPLIANCES
from hullgeo.vessel.sheet_words import words_in
from tests.samples import sample
from tests.sheet_reading import curves

MAIN = hg.Deck(name="Main", z=3)
HOUSE = hg.Deckhouse(name="Büro", x=(4, 12), y=(-3, 3), z=(3, 5.5))


def barge(length=40, **values):
    return hg.Vessel(draft=1.5, hulls=[hg.Pontoon(length=length, beam=10, depth=3)], **values)


@cache
def case(name):
    return hg.load(Path(__file__).parents[2] / "cases" / "shapes" / f"{name}.toml")


def on(strokes, *layers):
    return shapely.MultiLineString(
        [p for layer, lines in strokes if layer.name in layers for p in lines]
    )


def on_canvas(canvas, *layers):
    return on([(line.layer, [line.points]) for line in canvas.lines], *layers)


def test_each_deck_has_one_plan_whether_it_is_listed_or_not():
    ends = {"Aft": ("0%", "35%"), "Fore": ("85%", "100%")}
    vessel = barge(
        superstructures=[hg.Superstructure(name=n, x=x, height=2) for n, x in ends.items()],
        deckhouses=[
            HOUSE.replace(z=(5, 7.5)),
            hg.Deckhouse(name="Bridge", x=(8, 12), y=(-2, 2), z=(7.5, 10)),
            hg.Deckhouse(name="Coaming", x=(18, 28), y=(-3, 3), z=(3, 4)),
        ],
        decks=[hg.Deck(name=name, z=z) for name, z in (("Boat", 7.5), ("Sun", 7.5), ("Air", 12))],
        tanks=[hg.Tank(name="Fuel", x=(5, 10), z=(0, 1), fluid="diesel")],
    )
    assert [(p.title, p.level.z, round(p.outline.area, 3)) for p in every_deck(vessel)] == [
        ("Top of Bridge", 10, 4 * 4),
        ("Boat / Sun", 7.5, 8 * 6),
        ("Poop deck", 5, 14 * 10),
        ("Forecastle deck", 5, 6 * 10),
        ("Main deck", 3, 40 * 10),
        ("Tanks", 1, 40 * 10),
    ]


@pytest.mark.parametrize("upper", [[], [hg.Deck(name="Roof", z=5.5)]])
def test_a_stair_is_marked_at_its_foot_below_and_at_its_head_above(upper):
    stair = hg.Stair(deck="Main", at=(2.9, 1))  # 2.2 m long, so it ends at the house
    vessel = barge(decks=[MAIN, *upper], deckhouses=[HOUSE], stairs=[stair])
    roof, main = (draw_plan(vessel, plan, None, False, 0.05) for plan in every_deck(vessel))
    for canvas, block, text, x in ((main, "STAIR", "UP", 1.8), (roof, "STAIR_DOWN", "DN", 4)):
        assert [(s.name, *s.at) for s in canvas.symbols] == [(block, 2.9, 1)]
        (mark,) = (label for label in canvas.labels if label.text in ("UP", "DN"))
        assert mark.text == text and mark.at == approx([x, 1], abs=0.2)


def test_a_section_cuts_decks_walls_and_cargo():
    vessel = barge(
        decks=[MAIN, hg.Deck(name="Floor", z=1)],
        bulkheads=[hg.Bulkhead(x=(10, 30), y=2)],
        weights=[
            hg.Weight(name="Ore", mass=9, cog=(20, -2, 2), x=(15, 25), y=(-4, 0), z=(1.5, 2.5))
        ],
    )
    cut = cut_lines(vessel, 20)
    assert on(cut, "OUTLINE").bounds == approx((-5, 0, 5, 3))
    assert on(cut, "DECKS").bounds == approx((-5, 1, 5, 1), abs=0.06)
    assert on(cut, "ROOMS", "BULKHEADS").bounds == approx((2, 0, 2, 3), abs=0.06)
    assert on(cut, "CARGO").bounds == approx((-4, 1.5, 0, 2.5))


def test_a_buoyant_deckhouse_is_on_the_layer_of_deckhouses():
    outside = outside_of(barge(deckhouses=[HOUSE.replace(buoyant=True)]))
    assert on(outside.from_starboard, "DECKHOUSES").bounds == approx((4, 3, 12, 5.5), abs=1e-4)
    assert on(outside.from_starboard, "OUTLINE").bounds == approx((0, 0, 40, 3), abs=1e-4)


def test_the_safety_plans_profile_has_the_signs_on_their_deck_and_counts_those_abreast():
    buoys = hg.Appliance(type="lifebuoy", deck="Main", at=(30, 4), mirror=True)
    block = hg.TitleBlock(language="id")
    vessel = barge(decks=[MAIN], safety=hg.Safety(appliances=[buoys]), title_block=block)
    model = safety_plan(vessel).model
    sign = model.symbols[0]  # the profile is drawn first, in ship axes
    assert (sign.name, *sign.at) == ("SIGN_LIFEBUOY", 30, approx(3 + sign.size[1] / 2))
    texts = {label.text for label in model.labels}
    assert {"×2", "TAMPAK SAMPING", "Pelampung penolong", "Alat keselamatan"} <= texts


def test_every_type_has_its_word():
    keys = [*(f"equipment_{k}" for k in USUAL_SIZES), *(f"appliance_{k}" for k in APPLIANCES)]
    assert [key for key in keys if key not in words_in("en")] == []


@pytest.mark.parametrize("seed", range(5))
def test_a_layout_keeps_its_views_apart_aligned_and_on_the_sheet(seed):
    random, room = np.random.default_rng(seed), room_on("A1")
    small = [[[x, -30], [x + 90, 30]] for x in random.uniform(0, 300, 3)]
    ends = [[[-45, -5], [45, z]] for z in random.uniform(60, 120, 3)]
    boxes = np.array(
        [[[0, -30], [400, 120]], *small, *[[[0, -50], [400, 50]]] * 2, *ends, [[0, -60], [80, 0]]]
    )
    shifts = Layout(boxes, 5, 3, room, 1.0).shifts()
    placed = boxes + np.array([shifts[n] for n in range(len(boxes))])[:, None]
    regions = shapely.box(*placed.reshape(-1, 4).T)
    assert shapely.union_all(regions).area == approx(shapely.area(regions).sum())
    assert (np.ptp(placed.reshape(-1, 2), axis=0) <= room + 1e-6).all()
    assert not shifts[0].any() and shifts[4][0] == shifts[5][0] == 0 == shifts[6][1] == shifts[7][1]


@pytest.mark.slow
def test_the_coasters_forecastle_hides_windows_and_her_bulwark_and_screw_show():
    vessel = case("coaster")
    outside, hull = outside_of(vessel), silhouette(vessel.body, 0)
    windows = on(outside.from_ahead, "WINDOWS")
    assert windows.length > 10 and not windows.intersects(hull.buffer(-0.001))
    assert on(outside.from_ahead, "BULWARKS").bounds[3] == approx(3.4 + 1, abs=0.03)
    assert on(outside.from_starboard, "PROPULSION") and on(outside.from_astern, "PROPULSION")
    (hold,) = (plan for plan in every_deck(vessel) if plan.cargo)
    cargo = on_canvas(draw_plan(vessel, hold, None, True, 0.075), "CARGO")
    assert cargo.length > 30 and silhouette(vessel.body, 2).buffer(1e-6).covers(cargo)


@pytest.mark.slow
def test_the_ambulances_wet_deck_is_dashed_in_her_profile():
    hidden = on_canvas(draw_profile(case("ambulance"), 0.06), "HIDDEN")
    assert hidden.buffer(1e-3).covers(shapely.LineString([(1, 2.1), (15, 2.1)]))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["dtmb5415.stl", "kvlcc2_half.stl", "SYSSER01_Z0WL.stl"])
def test_an_imported_hull_has_its_whole_outline_and_no_noise(reference, name):
    vessel = hg.load(reference / name)
    outside, size = outside_of(vessel), vessel.body.size
    for strokes, along in ((outside.from_starboard, 1), (outside.from_ahead, 0)):
        drawn, edge = on(strokes, "OUTLINE", "KNUCKLES"), silhouette(vessel.body, along).boundary
        assert drawn.buffer(2 * outside.resolution).covers(edge)
        # Inside it there is at most a transom's edge or the top of a bulb.
        assert drawn.length < edge.length + 0.06 * size


@pytest.mark.slow
def test_the_catamaran_fills_her_sheet():
    sheet = general_arrangement(sample("catamaran"))
    assert sheet.scale == 150
    assert (np.ptp(sheet.model.bounds, axis=0) * 1000 / 150 > 0.9 * room_on("A1")).all()


@pytest.mark.slow
def test_each_kind_of_fitting_is_in_the_same_place_in_the_dxf_and_in_the_glb():
    tables = {"door": [], "hatch": [], "stair": [], "equipment": []}
    for number, kind in enumerate(USUAL_SIZES):
        # One row, so that none hides another. The door is in the wall of a house at the bow.
        at = {"door": (152, -3), "fender": (3, -5), "outboard": (0, 2)}.get(kind)
        x = 6 + sum(size[0] + 0.5 for size in [*USUAL_SIZES.values()][:number])
        item = dict(type=kind, name=kind, deck="Main", at=at or (x + USUAL_SIZES[kind][0] / 2, -2))
        tables[kind if kind in tables else "equipment"].append(item)
    vessel = barge(
        160,
        decks=[MAIN],
        deckhouses=[HOUSE.replace(x=(150, 155))],
        equipment=tables["equipment"],
        doors=tables["door"],
        hatches=tables["hatch"],
        stairs=tables["stair"],
    )
    hg.export(vessel, glb := io.BytesIO(), format="glb")
    hg.write_general_arrangement(vessel, dxf := io.BytesIO(), format="dxf")
    scene = trimesh.load(io.BytesIO(glb.getvalue()), file_type="glb", merge_primitives=True)
    document = ezdxf.read(io.StringIO(dxf.getvalue().decode(), None))
    # The profile is in ship axes. The main deck is the outline of 160 by 10 m.
    (deck,) = (c for c in curves(document, "OUTLINE") if np.ptp(c, axis=0) == approx([160, 10]))
    origin = deck.min(axis=0) + [0, 5]
    assert origin[0] == approx(0)
    seen = [c for c in curves(document, "EQUIPMENT", "HIDDEN") if c[:, 1].min() > -1]

    for kind in USUAL_SIZES:
        matrix, name = scene.graph[kind]
        x, z, y = trimesh.transform_points(scene.geometry[name].vertices, matrix).T
        low, high = np.array([x.min(), -y.max(), z.min()]), np.array([x.max(), -y.min(), z.max()])
        blocks = document.modelspace().query(f'INSERT[name=="{kind.upper()}"]')
        places = [np.array(block.dxf.insert.vec2) - origin for block in blocks]
        assert min(np.abs(at - (low + high)[:2] / 2).max() for at in places) < 0.06, kind
        own = np.vstack(
            [c for c in seen if low[0] - 0.1 < c[:, 0].min() <= c[:, 0].max() < high[0] + 0.1]
        )
        assert own.min(axis=0) == approx(low[::2], abs=0.07), kind
        assert own.max(axis=0) == approx(high[::2], abs=0.07), kind


def test_the_sheet_says_what_the_vessel_is_for(tmp_path):
    vessel = barge(service=hg.Service(speed=8, range=300, passengers=45, crew=3))
    drawn = ezdxf.readfile(hg.write_general_arrangement(vessel, tmp_path / "ga.dxf")).modelspace()
    texts = [text.dxf.text for text in drawn.query("TEXT")]
    rows = ["Service speed", "8 kn", "Range", "300 nm", "Passengers", "45", "Crew", "3"]
    assert texts[texts.index(rows[0]) :][:8] == rows
