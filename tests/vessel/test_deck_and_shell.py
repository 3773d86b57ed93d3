"""Heights from the deck and breadths from the shell, against closed forms and plain rays."""

import io
import re
import tomllib

import jsonschema
import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.live.design import WatchedDesign
from hullgeo.live.slider_ranges import SliderRanges
from hullgeo.subjects.arrangement.deck_plans import deck_plans
from tests.rays import crossings, top_of
from tests.samples import sample

BARGE = hg.Pontoon(length=40, beam=10, depth=4)
FORECASTLE = hg.Superstructure(name="Forecastle", x=(30, 40), height=2)
HOUSE = {"name": "House", "y": (-2, 2), "z": ("deck", "deck+2.5")}


def side(x, z):
    """The wedge's half-breadth: it narrows forward and flares upward."""
    return 4 - x / 20 + z / 4


def sheer(x):
    return 3 + x / 40


def wedge(**keys):
    """A hull of six planes, as if it were imported."""
    corners = [(x, s * side(x, z), z) for x in (0, 40) for z in (0, sheer(x)) for s in (-1, 1)]
    faces = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
    triangles = [t for a, b, c, d in faces for t in ((a, b, c), (a, c, d))]
    return hg.Vessel(draft=1, hulls=[hg.Mesh(vertices=corners, triangles=triangles)], **keys)


def barge(**keys):
    return hg.Vessel(draft=2, **{"hulls": [BARGE]} | keys)


def place(vessel, at):
    return vessel.replace(openings=[hg.Opening(name="Vent", at=at)]).flooding_points[1][0]


def near(value):
    return approx(np.array(value, float), abs=1e-5)


def test_a_point_is_measured_at_its_own_x_and_z():
    vessel = wedge()
    assert place(vessel, (20, 1, "deck+0.76")) == near((20, 1, sheer(20) + 0.76))
    assert place(vessel, (10, "shell", 2)) == near((10, side(10, 2), 2))
    assert place(vessel, (10, "-shell", "deck-1")) == near((10, -side(10, 2.25), 2.25))
    assert place(vessel, (40, "- Shell + 0.6", "DECK+1")) == near((40, 0.6 - side(40, 4), 5))
    assert place(vessel, (41, 0, "deck")) == near((41, 0, sheer(40)))


@pytest.mark.parametrize(
    "name",
    ["catamaran", *(pytest.param(name, marks=pytest.mark.slow) for name in ("trawler", "yacht"))],
)
def test_points_lie_on_the_surface_that_a_ray_meets(name):
    vessel, random = sample(name), np.random.default_rng(1)
    for x, z in random.uniform((0.2, 0.5), (0.8, 0.9), (4, 2)) * (vessel.lpp, vessel.datum.deck):
        x, y, top = vessel.datum.locate_point((x, "shell-0.4", "deck"))
        assert top == near(top_of([vessel.body], x, y))
        starboard = vessel.datum.locate_point((x, "-shell", z))[1]
        assert starboard == near(crossings(vessel.body, 1, (x, z))[0])


@pytest.mark.parametrize("buoyant", [True, False])
def test_the_deck_is_the_top_of_a_superstructure_and_the_lower_deck_at_its_end(buoyant):
    vessel = barge(superstructures=[FORECASTLE.replace(buoyant=buoyant)])
    assert [place(vessel, (x, 1, "deck"))[2] for x in (29, 30, 31, 40)] == [4, 4, 6, 6]


@pytest.mark.parametrize("imported", [False, True])
@pytest.mark.parametrize(
    ("x", "heights"),
    [((20, 30), (4, 6.5)), ((30, 36), (6, 8.5)), ((22, 32), (4, 6.5)), ((28, 38), (4, 8.5))],
)
def test_a_deckhouse_at_a_step_is_as_tall_as_stated_over_its_main_deck(x, heights, imported):
    vessel = barge(superstructures=[FORECASTLE])
    if imported:
        solid = vessel.solid
        vessel = barge(hulls=[hg.Mesh(vertices=solid.vertices, triangles=solid.triangles)])
    (house,) = vessel.replace(deckhouses=[hg.Deckhouse(x=x, **HOUSE)]).deckhouse_solids
    assert house.bounds[:, 2] == near(heights)


def test_a_deckhouse_leaves_no_gap_and_no_overhang():
    keys = HOUSE | {"x": (10, 20), "y": ("-shell", "shell-0.5"), "buoyant": True}
    vessel = wedge(deckhouses=[hg.Deckhouse(**keys)])
    half = side(20, sheer(10))
    expected = [(10, -half, sheer(10)), (20, half - 0.5, sheer(20) + 2.5)]
    assert vessel.deckhouse_solids[0].bounds == near(expected)
    added = 10 * (2 * half - 0.5) * (sheer(20) + 2.5 - sheer(15))
    assert vessel.solid.volume - wedge().solid.volume == approx(added)
    assert vessel.warnings == ()


@pytest.mark.parametrize(
    "plan",
    [
        {"x": (10, 30), "y": (1, "shell")},
        {"outline": [(10, 1), (30, 1), (30, "shell"), (10, "shell")]},
    ],
)
def test_a_space_reaches_the_shell_and_the_hulls_own_deck(plan):
    hull = hg.RoundBilge(length=40, beam=8, depth=4, cb=0.55, sheer_forward=1, camber=0.2)
    vessel = barge(hulls=[hull], superstructures=[FORECASTLE.replace(x=(25, 40))])
    tank = hg.Tank(name="Wing", z=(0, "deck"), fluid="ballast", **plan)
    unbounded = hg.Tank(name="Wing", x=(10, 30), y=(1, 99), fluid="ballast")
    volume = approx(vessel.replace(tanks=[unbounded]).spaces[0].capacity)
    assert vessel.replace(tanks=[tank]).spaces[0].capacity == volume
    room = hg.Compartment(name="Wing", z=(0, "deck"), **plan)
    for keys in ({"tanks": [tank]}, {"compartments": [room]}):
        spaces = vessel.replace(**keys).watertight_spaces
        assert next(each.solid.volume for each in spaces if each.name == "Wing") == volume


def test_a_flat_wall_or_top_keeps_its_distance_at_the_nearest_place():
    tank = hg.Tank(name="Fuel", x=(10, 20), y=(0, "shell-1"), z=(1, "deck-1"), fluid="diesel")
    top = sheer(10) - 1
    assert wedge(tanks=[tank]).spaces[0].solid.bounds[1] == near((20, side(20, top) - 1, top))


def test_a_bulkhead_up_to_the_deck_is_tight_under_any_sheer_and_leaves_the_forecastle_whole():
    def volumes(**keys):
        walls = [hg.Bulkhead(x=x, **keys) for x in (2, 35)]
        vessel = wedge(superstructures=[FORECASTLE], bulkheads=walls)
        return [space.solid.volume for space in vessel.watertight_spaces]

    assert len(volumes()) == 4
    assert volumes(z=(0, "deck")) == approx(volumes())
    assert len(volumes(z=(0, "deck-0.1"))) == 2


def test_fittings_and_rooms_meet_the_shell_at_their_own_deck():
    decks = [hg.Deck(name="Lower", z="deck-2"), hg.Deck(name="Main", z="deck")]
    rafts = hg.Equipment(type="raft", deck="Lower", at=(10, "shell-1"), count=(2, 1), step=(20, 0))
    vessel = wedge(decks=decks, equipment=[rafts])
    assert [vessel.deck_level(deck).z for deck in decks] == near([1.5, 3.5])
    (plan,) = (each for each in deck_plans(vessel) if each.deck.name == "Lower")
    assert np.array([item.at for item in plan.items]) == near(
        [(x, side(x, 1.5) - 1) for x in (10, 30)]
    )


# Each pair is a coordinate from the hull, and the same in metres.
EVERY_TABLE = """
format = 1
draft = 2
frame_spacing = 0.5
freeboard_deck = [[0, <deck|4>], [40, <deck|4>]]
hull = [
  { type = "pontoon", length = 40, beam = 10, depth = 4 },
  { type = "box", x = ["0%", 2], y = [<shell-2|3>, <shell|5>], z = [<deck|4>, <deck+0.1|4.1>] },
]
superstructure = [{ name = "Forecastle", x = [30, 40], height = 2 }]
appendage = [
  { type = "foil", x = 0, z = [<deck-4|0>, <deck-1|3>], chord = 1 },
  { type = "foil", x = 20, z = <deck-5|-1>, chord = 2 },
  { type = "skeg", x = [4, 9], z = [<deck-4.5|-0.5>, <deck-4.1|-0.1>], thickness = 0.2 },
  { type = "bilge_keel", x = [12, 26], z = <deck+1|5>, width = 0.3 },
]
bulkhead = [
  { x = 30, z = [0, <deck|4>] },
  { x = [10, 30], y = <shell-2|3>, z = [<deck-3|1>, <deck|4>], mirror = true },
]
deck = [
  { name = "Lower", z = <deck-3|1>, x = [10, 30], y = [<-shell|-5>, <shell|5>] },
  { name = "Main", z = <deck|4>, bulwark = 1 },
  { name = "Upper", z = <deck|6>, x = [30, 40] },
  { name = "Roof", z = <deck+3|7>, x = [4, 9], y = [<-shell+1|-4>, <shell-1|4>], railing = 1 },
]
deckhouse = [
  { name = "House", x = [4, 9], y = [<-shell+1|-4>, <shell-1|4>], z = [<deck|4>, <deck+3|7>] },
  { name = "Trunk", centre = [35, <shell-2|3>], diameter = 1, z = [<deck|6>, <deck+1|7>] },
]
room = [{ name = "Mess", deck = "Main", x = [4, 9], y = [0, <shell-1|4>], mirror = true }]
equipment = [{ type = "raft", deck = "Main", at = [11, <shell-1|4>], mirror = true }]
hatch = [{ deck = "Main", at = [20, <shell-5|0>], size = [6, 4] }]
mast = [{ name = "Mast", at = [33, <-shell+1|-4>], z = [<deck|6>, <deck+8|14>] }]
sail = [
  { name = "Main", corners = [[33, <deck+1|7>], [25, <deck+3|7>], [33, <deck+8|14>]] },
  { name = "Mizzen", area = 5, centre = [5, <deck+5|9>] },
]
opening = [{ name = "Vent", at = [12, <shell-0.5|4.5>, <deck+1|5>], mirror = true }]
lever = [{ name = "Crane", mass = 2, max_heel = 10, hook = [20, <shell+3|8>, <deck+6|10>] }]
compartment = [{ name = "Fore peak", at = [35, <shell-1|4>, <deck-1|3>] }]
subdivision = { bulkhead_deck = <deck|4> }
damage = [{ name = "Bow", floods = ["Fore peak"] }]
anchoring = { from_table = true, cog = [38, 0, <deck|6>] }
structure = { material = "steel", rule = "bki" }
case = [{ name = "Loaded", fill = { Fuel = 50, Pool = 50 }, criteria = ["imo-weather"] }]

[[weight]]
name = "Lightship"
mass = 400
cog = [20, 0, <deck-1.5|2.5>]

[[weight]]
name = "Cargo"
mass = 100
cog = [26, <shell-5|0>, <deck+1|5>]
x = [24, 28]
y = [<-shell+1|-4>, <shell-1|4>]
z = [<deck|4>, <deck+2|6>]

[[tank]]
name = "Fuel"
x = [4, 9]
y = [<shell-2|3>, <shell|5>]
z = [<deck-2|2>, <deck|4>]
fluid = "diesel"
mirror = true
sounding_at = [5, <shell-1|4>]

[[tank]]
name = "Pool"
x = [36, 38]
y = [<-shell+3|-2>, <shell-3|2>]
z = [<deck|6>, <deck+1|7>]
fluid = "fresh water"
within_hull = false

[safety]
appliance = [{ type = "raft", deck = "Main", at = [14, <shell-1|4>], persons = 6, mirror = true }]
escape = [{ deck = "Main", points = [[9, 0], [14, <shell-1|4>]], mirror = true }]

[service]
speed = 8
crew = 4
bollard_pull = 50
towing_point = [10, <deck+1|5>]
propeller_at = [1, <deck-3|1>]
"""


def every_table(form):
    return re.sub(r"<(.*?)\|(.*?)>", form, EVERY_TABLE)


@pytest.mark.slow
def test_every_table_is_saved_and_described_as_it_was_written():
    text, saved = every_table(r'"\1"'), io.BytesIO()
    vessel = hg.load(text.encode(), format="toml")
    hg.save(vessel, saved, format="toml")
    assert hg.load(saved.getvalue(), format="toml").to_dict() == vessel.to_dict()
    assert hg.Vessel.from_dict(vessel.to_dict()) == vessel
    assert vessel.to_dict()["tank"][0]["y"] == ["shell-2", "shell"]
    jsonschema.validate(tomllib.loads(text), hg.vessel_schema())


@pytest.mark.slow
def test_every_table_gives_the_results_that_it_gives_in_metres():
    def results(form):
        vessel = hg.load(every_table(form).encode(), format="toml")
        makers = hg.part_table, hg.capacity_plan, hg.compartment_table, hg.room_table, hg.sail_heel
        makers += hg.weight_estimate, hg.scantlings, hg.outfit, hg.check
        files = [(hg.write_table, make(vessel), "csv") for make in makers]
        files += [
            (hg.write_general_arrangement, vessel, "svg"),
            (hg.write_safety_plan, vessel, "svg"),
        ]
        for write, value, format in files:
            write(value, buffer := io.BytesIO(), format=format)
            parts = re.split(r"(-?\d+\.?\d*(?:e-?\d+)?)", buffer.getvalue().decode("utf-8"))
            yield parts[::2], [float(number) for number in parts[1::2]]

    for (words, numbers), expected in zip(results(r'"\1"'), results(r"\2"), strict=True):
        assert words == expected[0]
        assert np.allclose(numbers, expected[1], rtol=1e-6, atol=1e-5)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"cog": ("deck", 0, 1)}, 'x = "deck" is a height, which only a z can be'),
        ({"cog": (5, 0, "shell")}, 'z = "shell" is a breadth, which only a y can be'),
        ({"cog": (5, 0, "deck+50%")}, 'from the deck or the shell, as "deck+2.3"'),
        ({"cog": (45, "shell", 1)}, 'y = "shell" finds no shell at that height at x = 45 m'),
        ({"cog": (5, "shell", -1)}, 'y = "shell" finds no shell at that height at x = 5 m'),
        ({"cog": (5, "shell-600", 1)}, "is past the middle of the hull, whose half-breadth is 5 m"),
        ({"x": (50, 55), "z": ("deck", "deck+1")}, 'z = "deck" has no deck to start from'),
        ({"x": (4, 6), "z": ("deck", 3)}, "to the higher, and is 4 to 3 m"),
        ({"x": (4, 6), "z": (0, 3), "y": ("-shell-1", "shell-1")}, 'write "-shell+1"'),
    ],
)
def test_what_cannot_be_placed_is_refused(keys, message):
    with pytest.raises(hg.InputError, match=re.escape(message)):
        barge(weights=[hg.Weight(**{"name": "Load", "mass": 1, "cog": (5, 0, 1)} | keys)])


@pytest.mark.parametrize(
    "hull",
    [
        BARGE.replace(moonpools=[hg.Moonpool(x=(10, 14), y=(0, "shell-1"))]),
        hg.Ship(length=40, beam=8, depth=4, cb=0.6, transom_width="shell"),
        hg.RoundBilge(length=40, beam=8, depth=4, cb=0.55, lcb="deck"),
    ],
)
def test_a_hull_is_not_shaped_from_itself(hull):
    with pytest.raises(hg.InputError, match="cannot be measured from the hull that it shapes"):
        barge(hulls=[hull])


def test_an_offset_in_millimetres_is_a_slip():
    (warning,) = barge(masts=[hg.Mast(name="Mast", at=(5, 0), z=("deck", "deck+9000"))]).warnings
    assert '"deck+9000" is at z = 9004 m' in warning


def test_a_weight_list_gives_offsets_in_its_columns_unit():
    text = b"Name,Mass (t),LCG (mm),TCG (mm),VCG (mm)\nWinch,2,5000,Shell - 600,deck+450\n"
    assert hg.load_weights(text)[0].cog == (5, "shell-0.6", "deck+0.45")


def test_a_study_varies_the_offset():
    vessel = barge(weights=[hg.Weight(name="Load", mass=820, cog=(20, 0, "deck"))])
    table = hg.sweep(vessel, {"weight.cog.3": [-1, 0.5]}, outputs=["gmt"], workers=1)
    assert table["gmt"] == approx([1 + 10**2 / 24 - kg for kg in (3, 4.5)])  # KB + B²/12T - KG


@pytest.mark.parametrize(
    ("typed", "value", "saved"),
    [("deck", 0.5, "deck+0.5"), ("deck+1", -0.25, "deck-0.25"), ("Deck - 1", 0, "Deck +0")],
)
def test_a_slider_saves_the_offset(typed, value, saved, tmp_path):
    text = (
        'format = 1\n[[hull]]\ntype = "pontoon"\nlength = 40\nbeam = 10\ndepth = 4\n'
        '[[weight]]\nname = "Deck"\nmass = 400\ncog = [20, 0, "{}"]\n'
    )
    path = tmp_path / "barge.toml"
    path.write_text(text.replace("{}", typed), "utf-8")
    design = WatchedDesign(path)
    shown = SliderRanges(design.saved.vessel).for_page(design.saved.sliders["weights.1.cog.3"])
    assert (shown["label"], shown["unit"]) == ("VCG from deck", "m")
    design.save(1, {"weights.1.cog.3": value})
    assert path.read_text("utf-8") == text.replace("{}", saved)


def house(name="House", z=(4.5, 7), **keys):
    return hg.Deckhouse(**{"name": name, "x": (4, 9), "y": (-2, 2), "z": z} | keys)


@pytest.mark.parametrize(
    ("keys", "warned"),
    [
        ({"deckhouses": [house()]}, 'deckhouse "House" is in the air, 0.5 m above the deck'),
        ({"deckhouses": [house("Top", (7, 9)), house()]}, 'deckhouse "House" is in the air'),
        ({"deckhouses": [house(buoyant=True)]}, "joins nothing"),
        ({"deckhouses": [house(buoyant=True), house("Top", (7, 9), buoyant=True)]}, "in the air"),
        ({"deckhouses": [house(y=(6, 8))]}, "has no hull under it"),
        ({"deckhouses": [house(z=(4, 7)), house("Top", (7, 9))]}, None),
        ({"deckhouses": [house(z=(4, 7)), house("Wing", (6, 7), y=(2, 6))]}, None),
        ({"deckhouses": [house(z=(6, 8))], "decks": [hg.Deck(name="Upper", z=6)]}, None),
        (
            {
                "deckhouses": [house()],
                "decks": [hg.Deck(name="Main", z="deck")],
                "equipment": [hg.Equipment(type="pillar", deck="Main", at=(5, 0))],
            },
            None,
        ),
    ],
)
def test_a_deckhouse_that_nothing_carries_has_one_warning(keys, warned):
    warnings = barge(**keys).warnings
    assert [warned in each for each in warnings] == ([True] if warned else [])
