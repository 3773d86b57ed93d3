"""From a brief and parent ships to a vessel that floats at her draft."""

import tomllib

import numpy as np
import pytest
from pytest import approx
from scipy.stats import linregress

import hullgeo as hg
from hullgeo.subjects.powering.resistance.humps import hump_notices
from hullgeo.subjects.sizing import rules_of_thumb as usual
from hullgeo.subjects.sizing.dimensions import MainDimensions
from hullgeo.subjects.sizing.regression import regress
from tests.samples import SAMPLES

BRIEF = hg.OwnersBrief(**tomllib.loads((SAMPLES / "yacht.toml").read_text("utf-8"))["brief"])
COASTERS = SAMPLES / "coaster_parents.csv"


def notices_for(**brief):
    return " ".join(MainDimensions(hg.OwnersBrief(**brief), 1.025).notices)


@pytest.mark.parametrize(
    ("of", "on", "expected"),
    [
        ("beam", "length", (1.0678, 0.25171, 0.7285, 5.91)),
        ("draft", "beam", (0.4723, 0.31867, 0.2165, 1.90)),
    ],
)
def test_the_yachts_straight_lines(of, on, expected):
    line = regress(BRIEF.parents, of, on)
    assert (line.a, line.b, line.r2) == approx(expected[:3], abs=1e-4)
    assert line.t == approx(expected[3], abs=0.005)
    other = linregress(line.x, line.y)
    assert line.t == approx(other.slope / other.stderr)


def test_the_yachts_power_law():
    line = regress(BRIEF.parents, "length", "displacement", power_law=True)
    assert (line.a, line.b, line.r2) == approx((5.006, 0.2860, 0.9315), rel=2e-4)


def test_rules_of_thumb():
    cb = usual.merchant_block(0.25)
    found = cb, usual.merchant_midship(cb), usual.merchant_waterplane(cb), usual.merchant_lcb(0.25)
    assert found == approx((0.6331, 0.9775, 0.7722, -0.925), abs=1e-4)
    assert usual.steel_mass(17.42, 6, 2.4) == approx(25.59, abs=0.005)
    assert usual.yacht_prismatic(13, 100 * 0.3048) == approx(0.62)
    assert usual.yacht_depth(20, 2) == approx(2 / 0.565)
    assert hump_notices(0.492) and not hump_notices(0.3)


def test_a_brief_outside_the_parents_and_a_weak_slope_are_told():
    said = " ".join(MainDimensions(BRIEF, 1.025).notices)
    assert "displacement of 101.2 t lies outside the parents' 1 to 44.4 t" in said
    assert "draft hardly follows their beam: t is 1.90" in said
    coasters = tuple(hg.load_parents(COASTERS))
    assert notices_for(payload=2000, speed=11, parents=coasters) == ""
    assert "outside the parents' 0.2" in notices_for(payload=2000, speed=15, parents=coasters)


def test_what_comes_from_custom_is_told():
    assert "a payload of 65 % of the displacement, the length" in notices_for(payload=900, speed=9)


def test_a_parent_that_cannot_exist_is_told():
    ships = list(hg.load_parents(COASTERS))
    ships[2] = ships[2].replace(displacement=20_900)
    assert "parent 3 cannot all be true" in notices_for(payload=2000, speed=11, parents=ships)


@pytest.mark.parametrize(
    "keys", [["beam", "draft"], ["length"], ["draft"], ["length", "beam", "draft", "depth"]]
)
def test_parents_in_feet_that_do_not_say_so_are_refused(keys):
    ships = [
        ship.replace(**{key: getattr(ship, key) / 0.3048 for key in keys if getattr(ship, key)})
        for ship in hg.load_parents(COASTERS)
    ]
    with pytest.raises(hg.InputError, match=r"cannot all be true.*in m or t.*\(ft\)"):
        notices_for(payload=2000, speed=11, parents=ships)


def test_a_column_without_the_unit_of_the_others_is_told(tmp_path):
    (path := tmp_path / "parents.csv").write_text("Length (ft),Beam\n60,16\n")
    assert "in m, unlike the rest: beam" in hg.load_parents(path).notices[0]


def assert_floats_as_sized(sized, path):
    afloat = hg.floating_position(hg.load(hg.save(sized.vessel, path)))
    assert afloat.draft == approx(sized.table.draft, abs=1e-3)
    assert (afloat.trim, afloat.heel) == approx((0, 0), abs=0.005)
    assert afloat.gmt > 0


def test_twenty_percent_of_a_catamaran_is_payload(tmp_path):
    sized = hg.size(payload=4, speed=12, type="catamaran")
    assert sized.table.displacement == approx(20, rel=1e-3)
    assert sized.table.hull_beam == sized.vessel.hulls[0].beam < sized.table.beam
    assert_floats_as_sized(sized, tmp_path / "boat.toml")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("brief", "kind"),
    [
        (dict(displacement=3, speed=6), "round_bilge"),
        (dict(displacement=8, speed=30), "hard_chine"),
        (dict(payload=150, speed=9), "ship"),
        (dict(payload=60_000, speed=14), "ship"),
        (dict(displacement=500, speed=22), "round_bilge"),
        (dict(displacement=20, speed=7, parents=BRIEF.parents), "round_bilge"),
    ],
)
def test_she_floats_level_at_her_draft(brief, kind, tmp_path):
    sized = hg.size(**brief)
    assert sized.table.type == kind
    assert sized.table.displacement == approx(
        brief.get("displacement") or brief["payload"] / 0.65, rel=1e-3
    )
    assert_floats_as_sized(sized, tmp_path / "boat.toml")


@pytest.mark.parametrize(
    ("brief", "message"),
    [
        (dict(speed=10), "needs a payload or a displacement"),
        (dict(speed=10, payload=50, displacement=40), "leaves nothing for the ship"),
        (
            dict(speed=10, payload=5, parents=BRIEF.parents),
            'have no payload; add a column "Payload"',
        ),
        (dict(speed=10, displacement=5, parents=BRIEF.parents[:2]), "3 or more"),
        (dict(speed=10, payload=5, type="raft"), "type"),
    ],
)
def test_bad_briefs(brief, message):
    with pytest.raises(hg.InputError, match=message):
        hg.size(**brief)


@pytest.mark.parametrize(
    "text",
    [
        "Name,Length,Beam,Draft,DWT,Speed\nAnna,60.96,12.192,3.048,1400,10\n",
        "\ufeffMy parents\n\nShip;Lpp (m);B;T;Deadweight;Vs\r\nAnna;60,96;12,192;3,048;1400;10\r\n",
        "Vessel\tLoa\tLwl\tL/B\tBreadth\tDraught\tPayload\tV\n\tft\tft\t\tft\tft\tkg\tkm/h\n"
        "Anna\t210\t200\t5\t40\t10\t1400000\t18.52\nMean\t210\t200\t5\t40\t10\t1400000\t18.52\n",
    ],
    ids=["plain", "semicolons", "units"],
)
def test_tables_as_people_write_them(text, tmp_path):
    (path := tmp_path / "parents.csv").write_text(text, "utf-8")
    (ship,) = hg.load_parents(path)
    figures = ship.length, ship.beam, ship.draft, ship.payload, ship.speed
    assert ship.name == "Anna" and figures == approx((60.96, 12.192, 3.048, 1400, 10))


def test_a_workbook_reads_as_its_text_does(tmp_path):
    from openpyxl import Workbook

    book = Workbook()
    book.active.append(["Loa", "B", "D", "GT"])
    book.active.append([30, None, 3.5, 200])
    book.save(path := tmp_path / "parents.xlsx")
    ships = hg.load_parents(path)
    assert ships == (hg.ParentShip(length=30, depth=3.5),)
    assert np.all(
        [w in " ".join(ships.notices) for w in ('"GT"', "overall", "taken for the depth")]
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("L,B\n50,about 9\n", 'B2: "about 9" is not a number'),
        ("L,B\n50,0\n", "must be over 0"),
        ("L,Displacement (m3)\n50,900\n", "is no mass"),
        ("A,C\n1,2\n", "no table of ships"),
    ],
)
def test_bad_tables(text, message, tmp_path):
    (path := tmp_path / "parents.csv").write_text(text)
    with pytest.raises(hg.InputError, match=message):
        hg.load_parents(path)
