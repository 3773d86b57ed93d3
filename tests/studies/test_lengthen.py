"""Lengthening a vessel: on a box in closed form, and through her vessel file."""

import json
import re
from io import BytesIO
from pathlib import Path

import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.exports.starters import KINDS
from tests.samples import SAMPLES

BARGE = """\
# A barge.
format = 1
draft = 2
frame_spacing = 0.5
FP = 40                     # at the bow

[[Hull]]
type = "pontoon"            # plain
length = 40
beam = 10
depth = 4

# ---- Spaces
[[bulkhead]]
x = "F40"

[[bulkhead]]
x = "75%"

[[tank]]
name = "Across"
x = [18, "F46"]             # over the cut
z = [0, 1]
fluid = "fresh water"
sounding_at = [22, 0]

[[tank]]
name = "Shaped"
shape = { type = "tube", length = 3, diameter = 1, nose_length = 0 }
fluid = "diesel"

[[deck]]
name = "Main"
z = 4

[[room]]
name = "Store"
deck = "Main"
outline = [[19, -1], [30, -1], [30, 1]]

[[opening]]
name = "Vent"
at = ["90%", "50%", "120%"]

[[sail]]
name = "Screen"
corners = [[19, 4], [25, 4], [25, 6]]

[[weight]]
name = "Lightship"
mass = 200
cog = [20, 0, 2]

[[weight]]
name = "Cargo"
group = "payload"
mass = 300
cog = [25, 0, 3]
x = [10, 40]

# ---- Loads
[strength]
hogging = [["0%", 1e3], [30, 9e3]]

[[case]]
name = "Full"
fill = { Across = 100 }
towing_point = [38, 5]
weight = [{ name = "Crane", mass = 5, cog = [35, 0, 5] }]
"""


def comments(path):
    return re.findall("#.*", Path(path).read_text("utf-8"))


@pytest.fixture
def short(tmp_path):
    (tmp_path / "barge.toml").write_text(BARGE)
    return hg.load(tmp_path / "barge.toml")


def test_each_part_of_a_barge_is_moved_or_stretched(short):
    longer = hg.lengthen(short, at="F40", by=4, mass=24).vessel
    assert (longer.fp, longer.lpp, longer.solid.volume) == approx((44, 44, 44 * 40))
    assert [each.x for each in longer.bulkheads] == ["F40", 34]
    assert (longer.tanks[0].x, longer.tanks[0].sounding_at) == ((18, "F54"), (26, 0))
    assert [each.capacity for each in longer.spaces] == approx([90, short.spaces[1].capacity])
    assert longer.rooms[0].outline == ((19, -1), (34, -1), (34, 1))
    assert longer.openings[0].at == (40, "50%", "120%")
    assert longer.sails[0].corners == ((23, 4), (29, 4), (29, 6))
    assert longer.strength.hogging == (("0%", 1e3), (34, 9e3))
    assert longer.cases[0].service.towing_point == (42, 5)
    # Half of the lightship is forward of the cut, and two thirds of the cargo.
    weights = {each.name: each for each in longer.weights_in(longer.cases[0])}
    centres = {name: each.cog[0] for name, each in weights.items()}
    assert centres == approx({"Lightship": 22, "Cargo": 27.667, "Lengthening": 22, "Crane": 39})
    assert [each.mass for each in weights.values()] == [200, 24, 300, 5]


def test_the_table_has_the_closed_forms_and_says_what_was_assumed(short):
    table = hg.lengthen(short, at=20, by=4).table
    rows = {(row["key"], row["of"]): (row["before"], row["after"]) for row in table.rows}
    assert rows["displacement", ""] == approx((820, 902))
    assert rows["capacity", "Across"] == approx((50, 90))
    assert rows["displacement", "Full"] == approx((555, 555 + 20 + 40))
    assert rows["draft", "Full"] == approx((555 / 410, 615 / 451), abs=1e-6)
    assert ("capacity", "Shaped") not in rows
    assert '"Lengthening (estimate)" is 20 t' in table.warnings[0]
    assert any("strength.hogging" in each for each in table.warnings)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_the_file_keeps_its_comments_over_their_tables(encoding, run):
    Path("barge.toml").write_bytes(BARGE.replace("\n", " °\r\n", 1).encode(encoding))
    done = run("lengthen", "barge.toml", "--at", "50%", "--by", 4, "-o", "longer.toml", "--json")
    text = Path("longer.toml").read_text("utf-8")
    assert json.loads(done.out)["rows"][0]["change"] == approx(4)
    assert comments("longer.toml") == ["# A barge. °", *re.findall("#.*", BARGE)[1:]]
    assert "FP = 44                     # at the bow" in text
    assert "length = 4\n\n# ---- Spaces\n[[bulkhead]]" in text
    assert "\n\n# ---- Loads\n[strength]" in text
    expected = hg.lengthen(hg.load("barge.toml"), at=20, by=4).vessel
    assert hg.load("longer.toml").to_dict() | {"origin": 0} == expected.to_dict() | {
        "origin": 0,
        "name": "longer",
    }


def edited(text, **options):
    Path("a.toml").write_bytes(text.encode())
    done = hg.lengthen(hg.load("a.toml"), **{"at": 20, "by": 4, **options}, path="b.toml")
    assert not [each for each in done.table.warnings if "comments" in each]
    return Path("b.toml").read_bytes().decode()


INTERLEAVED = """\
format = 1
draft = 2
# the hull
[[hull]]
type = "box"
x = [0, 40]
y = [-5, 5]
z = [0, 4]
# the aft tank
[[tank]]
name = "Aft"
x = [ # its ends
  16.0, # on the bulkhead
  22, # under the hatch
]
fluid = "diesel"
# its bulkhead
[[bulkhead]] # watertight
x = 22
# the fore tank
[[tank]]
name = "Fore"
x = [22,30]
fluid = "diesel"
# the end
"""


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_only_the_figures_of_a_file_change(line_end, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = INTERLEAVED.replace("\n", line_end)
    assert edited(text) == text.replace("40", "44").replace("22", "26").replace("30", "34")


def test_a_list_of_weights_is_written_out_in_its_place(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("list.csv").write_text("name,mass,lcg,tcg,vcg\nA,50,5,0,2\nB,50,35,0,2\n")
    listed = '# the list\n[[weight]]\npath = "list.csv"\n# its bulkhead'
    text = edited(INTERLEAVED.replace("# its bulkhead", listed), mass=9)
    order = ["# the list", '"A"', '"B"', '"Lengthening"', "# its bulkhead\n[[bulkhead]]"]
    assert sorted(order, key=text.index) == order


def stepped(**more):
    """A box with a step in its deck, which is aft of midships until she is lengthened."""
    step = hg.Box(x=(0, 19), y=(-5, 5), z=(3, 5))
    return hg.Vessel(hulls=[hg.Box(x=(0, 40), y=(-5, 5), z=(0, 4)), step], **more)


def test_a_bare_hull_keeps_the_draft_that_was_assumed(tmp_path):
    hg.export(stepped(draft=2), tmp_path / "hull.stl")
    done = hg.lengthen(hg.load(tmp_path / "hull.stl"), at=10, by=6, path=tmp_path / "b.toml")
    row = next(row for row in done.table.rows if row["key"] == "displacement")
    assert (row["before"], row["after"]) == approx((400 * 2.4 * 1.025, 460 * 2.4 * 1.025))
    assert hg.load(tmp_path / "b.toml").draft == approx(2.4)
    assert any("taken as 2.4 m" in each for each in done.table.warnings)
    assert "taken as 2.4 m" in comments(tmp_path / "b.toml")[0]
    said = hg.lengthen(stepped(), at=10, by=6).table.warnings
    assert any("2.400 m before and 3.000 m after" in each for each in said)


def test_heights_stay_though_midships_is_another_section():
    short = stepped(
        draft=2,
        decks=[hg.Deck(name="Tween", z="deck-1.5")],
        cutouts=[hg.Cylinder(ends=[("90%", -6, "25%"), ("90%", 6, "25%")], diameter=1)],
    )
    hulls = [*short.hulls, hg.Box(x=("80%", "90%"), y=(5, 6), z=("50%", "75%"))]
    longer = hg.lengthen(short.replace(hulls=hulls), at=10, by=6).vessel
    assert longer.decks[0]._level(longer.datum) == approx(2.5)
    assert longer.cutouts[0].ends == ((42, -6, 1), (42, 6, 1))
    assert longer.shapes[2].solid.bounds.ravel() == approx([38, 5, 2, 42, 6, 3])


def test_tanks_from_a_ghs_file_move_with_the_bow(tmp_path):
    ranges = {"Aft": (5, 10), "Across": (15, 25), "Fore": (30, 35)}
    tanks = [hg.Tank(name=name, x=x, fluid="diesel") for name, x in ranges.items()]
    barge = hg.Vessel(draft=2, hulls=[hg.Box(x=(0, 40), y=(-5, 5), z=(0, 4))], tanks=tanks)
    hg.export(barge, tmp_path / "a.gf")
    hg.lengthen(hg.load(tmp_path / "a.gf"), at=20, by=4, path=tmp_path / "b.toml")
    again = hg.lengthen(hg.load(tmp_path / "b.toml"), at=32, by=2)
    ends = [x for space in again.vessel.spaces for x in space.solid.bounds[:, 0]]
    assert ends == approx([5, 10, 15, 29, 36, 41], abs=1e-3)
    assert not [each for each in again.table.warnings if "offset" in each]


def test_a_row_across_the_cut_is_named(short):
    rows = [
        hg.Equipment(type="bollard", name=name, deck="Main", at=(x, 4), count=(3, 1), step=(6, 0))
        for name, x in (("Aft", 2), ("Across", 14), ("Fore", 22))
    ]
    said = hg.lengthen(short.replace(equipment=rows), at=20, by=4).table.warnings
    assert [each.split(":")[0] for each in said if "a row" in each] == ['equipment "Across"']


def test_a_sponson_is_stretched_in_metres():
    barge = hg.Vessel(draft=2, hulls=[hg.Box(x=(0, 40), y=(-5, 5), z=(0, 4))])
    pair = hg.Sponson(x=("10%", "80%"), z="deck-3", width=0.5)
    first = hg.lengthen(barge.replace(appendages=[pair]), at=20, by=4).vessel
    assert first.appendages[0] == pair.replace(x=(4, 36))


def test_an_imported_hull_and_a_list_of_weights_are_found_from_another_folder(run):
    hg.export(hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=4)]), "hull.stl")
    Path("list.csv").write_text("name,mass,lcg,tcg,vcg\nAft,50,5,0,2\nFore,50,35,0,2\n")
    Path("boat.toml").write_text(
        'format = 1\ndraft = 2\nhull = [{ type = "file", path = "hull.stl" }]  # hers\n'
        '[[weight]]\nname = "Crew"  # two\nmass = 1\ncog = [30, 0, 4]\n'
        '[[weight]]\npath = "list.csv"\n'
    )
    done = run("lengthen", "boat.toml", "--at", 20, "--by", 4, "--mass", 0, "-o", "new/a.toml")
    assert done.status == 0, done.err
    longer = hg.load("new/a.toml")
    assert {w.name: w.cog[0] for w in longer.weights} == {"Crew": 34, "Aft": 5, "Fore": 39}
    assert (longer.lpp, comments("new/a.toml")) == (44, ["# hers", "# two"])
    assert run("lengthen", "hull.stl", "--at", 9, "--by", 2, "-o", "bare.toml").status == 0
    assert hg.load("bare.toml").solid.volume == approx(42 * 40)


def test_a_held_hull_keeps_the_shape_that_she_had():
    push = hg.Push(at=(9, 1.4, 0.6), by=(0, 0.2, 0), reach=(3, 2, 1))
    hull = hg.RoundBilge(length=12, beam=4, depth=2, cb=0.5, changes=[push], hold="displacement")
    short = hg.Vessel(draft=0.8, hulls=[hull])
    longer = hg.lengthen(short, at=5, by=2).vessel
    old = hg.section_area_curve(short, stations=[2, 5, 5, 9, 11]).area
    assert hg.section_area_curve(longer, stations=[2, 5, 7, 11, 13]).area == approx(old, rel=1e-5)


def test_an_inclining_test_of_the_short_vessel_is_left_out(short):
    moves = [hg.Movement(mass=2, distance=d, deflections=[9 * d]) for d in (4, -4)]
    test = hg.Inclining(draft_ap=1, draft_fp=1, pendulums=[3], movements=moves)
    done = hg.lengthen(short.replace(inclining=test), at=20, by=4.2)
    assert done.vessel.inclining is None
    assert done.vessel.tanks[0].x == (18, "F54+0.2")
    assert all(any(w in each for each in done.table.warnings) for w in ("incline the", "frames"))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--at 41 --by 4 -o a.toml", "give it from 0 to 40 m"),
        ("--at middle --by 4 -o a.toml", "must be a number"),
        ("--at 20 --by -4 -o a.toml", "greater than 0"),
        ("--at 20 --by 4000 -o a.toml", "give it in m"),
        ("--at 20 --by 4 --mass 24000 -o a.toml", "give it in t"),
        ("--at 20 --by 4 -o a.csv", ".toml"),
        ("--at 20 --by 4 -o barge.toml", "barge.toml"),
    ],
)
def test_a_faulty_request_writes_nothing(options, words, run):
    Path("barge.toml").write_text(BARGE)
    done = run("lengthen", "barge.toml", *options.split())
    assert (done.status, words in done.err) == (2, True), done.err
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("barge.toml", BARGE)]


@pytest.mark.slow
@pytest.mark.parametrize("name", [*KINDS, *sorted(path.name for path in SAMPLES.glob("*.toml"))])
def test_what_is_forward_of_the_cut_moves_with_the_bow(name, tmp_path):
    path = hg.write_starter(name, tmp_path / "a.toml") if name in KINDS else SAMPLES / name
    short = hg.load(path)
    at, by = round(short.midships, 2) + 0.003, 2
    done = hg.lengthen(short, at=at, by=by, path=tmp_path / "longer.toml")
    longer = hg.load(tmp_path / "longer.toml")
    assert not [each for each in done.table.warnings if "comments" in each]
    assert set(comments(path)) <= set(comments(tmp_path / "longer.toml"))

    def extents(vessel):
        solids = [vessel.body, *vessel.deckhouse_solids, *(each.solid for each in vessel.spaces)]
        return [x for solid in solids for x in solid.bounds[:, 0]]

    expected = [x + by * (x > at) for x in extents(short)]
    assert extents(longer) == approx(expected, abs=2e-3)


def test_a_file_object_gets_the_comments_and_the_hull_file_itself(tmp_path):
    hg.export(hg.Vessel(draft=2, hulls=[hg.Box(x=(0, 9), y=(-1, 1), z=(0, 3))]), tmp_path / "a.stl")
    text = 'format = 1\ndraft = 2  # loaded\n[[hull]]\ntype = "file"\npath = "a.stl"\n'
    (tmp_path / "a.toml").write_text(text)
    hg.lengthen(hg.load(tmp_path / "a.toml"), at=4, by=1, path=(file := BytesIO()), format="toml")
    assert b"# loaded" in file.getvalue()
    assert hg.load(file.getvalue(), format="toml").solid.volume == approx(60)


def test_a_comment_stays_with_its_weight_when_another_is_put_before_it(tmp_path):
    weights = [("Lightship", "lightship"), ("Nets", "payload")]
    text = "".join(
        f'[[weight]]\nname = "{name}"  # {name}\ngroup = "{group}"\nmass = 9\ncog = [9, 0, 1]\n'
        for name, group in weights
    )
    short, longer = tmp_path / "short.toml", tmp_path / "longer.toml"
    short.write_text(BARGE.partition("# ---- Spaces")[0] + text)
    hg.lengthen(hg.load(short), at=20, by=4, mass=5, path=longer)
    names = re.findall(r'name = "(\w+)"(?:  # (\w+))?', longer.read_text())
    assert names == [("Lightship", "Lightship"), ("Lengthening", ""), ("Nets", "Nets")]
