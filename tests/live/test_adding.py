"""Saving adds keys and pushes to a vessel file, and removes pushes. Every other line stays."""

import pytest

import hullgeo as hg
from hullgeo.live.design import WatchedDesign
from hullgeo.live.pushes import NewPush, PushEdits

HEAD = """\
format = 1   # [[hull]]
name = "Barge {a} [b]"
tank = [{ name = "Café", x = [4, 6], y = [1, 3], z = [0, 1], fluid = "diesel", mirror = true }]
"""
TABLES = """
[[Hull]]
type = "pontoon"
length = 20
beam = 8
depth = 3    # moulded
centrelines = [
    0,  # one
]
# bow_rise = 2

[[case]]
name = "Light"
"""
PUSH = NewPush(hull="hulls.1", at=(10, 4, 1.5), by=(0, 0.25, 0), reach=(9, 3, 3))
KEYS = ['type = "push"', "at = [10, 4, 1.5]", "by = [0, 0.25, 0]", "reach = [9, 3, 3]"]
AS_TABLE, INLINE = "\n[[hull.change]]\n" + "\n".join(KEYS) + "\n", f"{{ {', '.join(KEYS)} }}"
PONTOON = 'type = "pontoon", length = 20, beam = 8, depth = 3'
INSERT = '{ type = "insert", x = 2, length = 1 }'


def saved(tmp_path, text, changes, pushes=PushEdits(), encoding="utf-8"):  # noqa: B008
    (path := tmp_path / "a.toml").write_bytes(text.encode(encoding))
    design = WatchedDesign(path)
    design.save(design.version, changes, pushes)
    return path.read_bytes().decode(encoding)


@pytest.mark.parametrize(
    ("encoding", "ending", "tank"),
    [
        ("utf-8", "\n", '"Café"'),
        ("utf-16", "\r\n", '"Café"'),
        ("cp1252", "\r", '"Caf\\U000000e9"'),
    ],
)
def test_each_figure_goes_into_its_own_table(tmp_path, encoding, ending, tank):
    changes = {"draft": 1.5, "hulls.1.bow_rise": 1, "cases.1.fill.Café.percent": 40}
    text = (HEAD + TABLES).replace("\n", ending)
    tables = TABLES.replace("]\n# bow_rise = 2\n", f"]\nbow_rise = 1\n# bow_rise = 2\n{AS_TABLE}")
    expected = f"{HEAD}draft = 1.5\n{tables}fill = {{ {tank} = 40 }}\n".replace("\n", ending)
    assert saved(tmp_path, text, changes, PushEdits((PUSH,)), encoding) == expected


@pytest.mark.parametrize(
    ("fill", "expected"),
    [
        ('fill = { "Café P" = 5 } # a', 'fill = { "Café P" = 5, "Café S" = 40 } # a'),
        ('[case.fill]\n"Café P" = 5 # a', '[case.fill]\n"Café P" = 5 # a\n"Café S" = 40'),
        ('fill."Café P" = 5', 'fill."Café P" = 5\nfill."Café S" = 40'),
    ],
)
def test_a_fill_joins_the_others_however_they_are_written(tmp_path, fill, expected):
    changes = {"cases.1.fill.Café S.percent": 40}
    assert saved(tmp_path, HEAD + TABLES + fill, changes) == HEAD + TABLES + expected


@pytest.mark.parametrize(
    ("hull", "expected"),
    [
        (PONTOON, f"{PONTOON}, change = [{INLINE}]"),
        (f"{PONTOON}, change = []", f"{PONTOON}, change = [{INLINE}]"),
        (f"{PONTOON}, change = [{INSERT}]", f"{PONTOON}, change = [{INSERT}, {INLINE}]"),
    ],
)
def test_a_push_joins_a_hull_that_is_written_on_one_line(tmp_path, hull, expected):
    before, after = (f"{HEAD}hull = [{{ {each} }}]\n" for each in (hull, expected))
    assert saved(tmp_path, before, {}, PushEdits((PUSH,))) == after


def test_a_push_follows_its_hulls_own_tables_and_leaves_the_next_its_comment(tmp_path):
    hull = HEAD + TABLES.partition("\n[[case]]")[0] + "[hull.plating]\nthickness = 5\n"
    mast = '# The mast\n[[hull]]\ntype = "box"\nx = [1, 2]\ny = [-1, 1]\nz = [2, 4]\n'
    assert saved(tmp_path, hull + mast, {}, PushEdits((PUSH,))) == hull + AS_TABLE + mast


def test_a_removed_push_leaves_its_comments_and_the_next_its_edit(tmp_path):
    hull, removal = HEAD + TABLES.partition("\n[[case]]")[0], PushEdits((), ("hulls.1.changes.1",))
    first = AS_TABLE.replace("at =", "# for the fender\nat =")
    after = saved(tmp_path, hull + first + AS_TABLE, {"hulls.1.changes.2.by.2": 0.1}, removal)
    assert after == hull + "# for the fender\n" + AS_TABLE.replace("0.25", "0.1")
    assert saved(tmp_path, hull + AS_TABLE, {}, removal) == hull
    lists = f"{INLINE}, {INSERT}", INSERT
    before, after = (f"{HEAD}hull = [{{ {PONTOON}, change = [{each}] }}]\n" for each in lists)
    assert saved(tmp_path, before, {}, removal) == after


def test_a_figure_that_the_others_settle_is_not_offered():
    hull = hg.RoundBilge(length=10, beam=3, depth=1.5, displacement=9)
    sliders = WatchedDesign(hg.Vessel(draft=0.7, hulls=[hull])).saved.sliders
    assert "hulls.1.cp" in sliders
    assert "hulls.1.cb" not in sliders


def test_a_bare_hull_is_saved_beside_its_file_and_over_nothing(tmp_path):
    box = hg.Vessel(hulls=[hg.Pontoon(length=20, beam=8, depth=3)])
    path = hg.export(box, tmp_path / "box.stl", out_units="mm").path
    (other := tmp_path / "box.toml").write_text("# mine")
    before, design = path.read_bytes(), WatchedDesign(lambda: hg.load(path, units="mm", draft=1))
    design.save(design.version, {"draft": 2, "hulls.1.length": 30})
    assert (path.read_bytes(), other.read_text()) == (before, "# mine")
    assert hg.particulars(hg.load(tmp_path / "box-2.toml")).volume == pytest.approx(30 * 8 * 2)
    design.save(design.version, {"draft": 1.5})
    assert hg.load(tmp_path / "box-2.toml").draft == 1.5
