"""Tables as shipyards keep them. Each hull is a box, a prism or a wedge, worked by hand."""

import random

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests.readers.test_table_meanings import read
from tests.samples import SAMPLES

HEAD = "Station,WL 0 m,WL 1 m,WL 2 m"


def grid(names, breadths=None, head=HEAD):
    """Wall sides 2 m high, with a half-breadth of 2 m unless `breadths` are given."""
    breadths = breadths or [2] * len(names)
    rows = (f'"{name}",{y},{y},{y}' for name, y in zip(names, breadths, strict=True))
    return "|".join([head, *rows])


def transposed(content):
    rows = [row.split(",") for row in content.split("|")]
    return "|".join(map(",".join, zip(*rows, strict=True)))


DIAMOND = [0, 1, 2, 3, 4, 3, 2, 1, 0]  # with stations 4 to 6 alike: a waterplane of 480 m²


@pytest.mark.parametrize(
    "cell",
    [
        *("4 - 6", "4-6", "4 to 6", "4..6", "4~6", "ST 4-6", "St.4 - St.6", "4 s/d 6", "4 à 6"),
        *("4,5,6", "4, 5, 6", "4-5-6", "4, 5 & 6", "4/5/6", "4 and 6", "4 - 6 (parallel)"),
    ],
)
def test_one_row_for_several_stations(cell):
    solid, notices = read(grid([0, 1, 2, 3, cell, 7, 8, 9, 10], DIAMOND), lpp=100)
    assert solid.volume == approx(2 * 480)
    assert "several stations" in notices and "ft" not in notices


@pytest.mark.parametrize(
    ("content", "options", "waterplane"),
    [
        (
            grid([0, 1, 2, 3, "4,5,6", 7, 8, 9, 10], DIAMOND, "Station,0,1,2"),
            {"waterlines": (1,)},
            480,
        ),
        (grid([10, 9, 8, 7, "4-6", 3, 2, 1, 0], DIAMOND), {}, 480),
        (transposed(grid([0, 1, 2, 3, "4-6", 7, 8, 9, 10], DIAMOND)), {}, 480),
        (grid(["0-5", 8, 10], [2, 1, 0]), {}, 200 + 90 + 20),
        (grid(["0 & 10", "1 & 9", 5], [0, 2, 2]), {}, 360),
        (grid([0, 3, "4,5", 6, 10], [0, 0, 2, 0, 0]), {}, 80),
        (grid([0, 4, "4,5", 5, 10], [0, 0, 2, 0, 0]), {}, 20),
        (grid([0, "40 - 60", 100], [0, 2, 0], HEAD.replace("Station", "x")), {"lpp": None}, 240),
        (grid(["ST 0", "ST 1/2", "ST 9 1/2", "ST 10"], [0, 2, 2, 0]), {}, 380),
        (grid([0.5, *range(1, 10), 9.5]), {}, 360),
        (grid([*range(10), 9.5]), {}, 380),
        (grid(["AP", *range(2, 20, 2), "FP"], [0, *[2] * 9, 0]), {}, 360),
        (grid(["AE", "AP", 1, 2, 3, "FP", "FP+1000"]), {}, 404),
        (grid(["AP-2 m", "AP", 1, 2, 3, "FP", "FP+0.5"]), {}, 410),
        (grid(["FP+1000", "FP", 3, 2, 1, "AP", "AP+500"]), {}, 406),
        (grid([*range(11), "10+1500"]), {}, 406),
        (grid(["Transom", "AP", 1, 2, 3, "FP", "Stem"]), {}, 400),
        (grid(["Transom", *range(11), "Stem"]), {}, 480),
        (grid(["Transom 1.2 m aft", "AP", 1, 2, 3, "FP"]), {}, 400),
        (grid(["AP-0", 1, 2, 3, "FP-4"]), {}, 400),
    ],
)
def test_where_the_stations_stand(content, options, waterplane):
    assert read(content, **{"lpp": 100} | options)[0].volume == approx(2 * waterplane)


@pytest.mark.parametrize(
    ("names", "warning"),
    [
        (["AE", "AP", 1, 2, 3, "FP"], 'cell A2: "AE" has no place, and was left out'),
        (["AP", 1, 2, 3, "FP", "FP+1000"], '"FP+1000" has no unit, and was taken as 1 m'),
        (["Transom", *range(11)], '"Transom" was taken as station -1'),
        ([0.5, *range(1, 10), 9.5], "reach only from 0.5 to 9.5"),
    ],
)
def test_what_is_assumed_of_the_ends_is_a_warning(names, warning):
    vessel = hg.load(grid(names).replace("|", "\n").encode(), format="csv", lpp=100)
    assert warning in " ".join(vessel.warnings)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (grid([0, 1, "Mast", 3, 4]), 'cell A4: "Mast" places no station'),
        (grid([0, 3, "2-6", 7, 10]), 'cell A4: "2-6" does not fit'),
        (grid([0, 1, 2, ""]), "cell A5: .* places no station"),
        (grid([0, 1, 2]) + "|3,2,2.B,2", 'cell C5: "2.B" is not a number'),
    ],
)
def test_a_row_that_may_be_a_station_is_not_passed_over(content, message):
    with pytest.raises(hg.InputError, match=message):
        read(content, lpp=100)


@pytest.mark.parametrize("corner", ["Station", "x"])
@pytest.mark.parametrize(
    "footer",
    [
        *("Lpp,100", "Length,100,m,Beam", "Spacing,500,mm", "Area,40,40,40", "Rev 2,1,2021,"),
        *("Drawn by,J. Smith,2020", "Notes:|1,All offsets are moulded", ",Sum,6,6"),
    ],
)
def test_a_footer_is_no_station(corner, footer):
    content = grid([0, 5, 10], head=HEAD.replace("Station", corner))
    solid, notices = read(f"{content}|{footer}", lpp=10 if corner == "Station" else None)
    assert (solid.volume, *solid.extent) == approx((80, 10, 4, 2))
    assert "not used: row" in notices


def test_a_footer_under_stations_in_columns():
    assert read(transposed(grid([0, 5, 10])) + "|Length,10", lpp=10)[0].volume == approx(80)


@pytest.mark.parametrize(
    "headings",
    [
        *("UPPER DECK,HEIGHT ABOVE BASELINE UPPER DECK", "deck y,Height above base line at deck"),
        *("Main dk half-breadth,Main dk ht", "ydeck,zdeck", "deck 1/2 breadth,DeckHeight"),
        *("deck y,Deck", "deck y,deck hieght", "deck y,dekc height", "deck y,", "deck y,qq"),
        *("Note,Depth at side", "Note,Moulded depth", "Note,Height", "Note,Deck level", "Note,D"),
    ],
)
def test_the_decks_heights_however_they_are_headed(headings):
    rows = "|".join(f"{x},2,2,2,2,3" for x in (0, 5, 10))
    assert read(f"x (m),0,1,2,{headings}|{rows}")[0].volume == approx(120)


def test_a_height_above_the_baseline_over_a_row_of_units():
    head = "x,0,1,Height above baseline upper deck,deck y|,m,m,m,m"
    assert read(f"{head}|0,2,2,3,2|10,2,2,3,2")[0].volume == approx(120)


def test_a_bare_deck_among_full_breadths_is_halved_too():
    assert read("Full breadths|x,0,1,Deck,deck z|0,4,4,4,3|10,4,4,4,3")[0].volume == approx(120)


def test_a_girth_is_no_deck_and_the_loss_is_named():
    solid, notices = read("x,0,1,deck y,Girth|0,2,2,2,6|10,2,2,2,6")
    assert solid.volume == approx(40)
    assert "no sides above" in notices and '"Girth"' in notices


def test_the_upper_deck_is_preferred_to_a_forecastle():
    head = "x,0,1,upper deck z,upper deck y,forecastle deck z,forecastle deck y"
    solid, notices = read(f"{head}|0,2,2,3,2,,|5,2,2,3,2,,|10,2,2,3,2,5,2")
    assert solid.volume == approx(120)
    assert '"forecastle deck z" was not used' in notices


def test_a_spoilt_heading_keeps_the_yachts_topsides():
    text = (SAMPLES / "yacht_offsets.csv").read_text()
    whole, (spoilt, notices) = read(text)[0], read(text.replace("deck height", "dcek h3ight"))
    assert spoilt.volume == whole.volume
    assert '"dcek h3ight" was taken for the deck\'s heights' in notices


SECTION = [(0, 0), (1.5, 0), (2, 0.5), (2, 2)]  # of 7.75 m²


def pairs(form, names=("", "", "", "")):
    return "|".join(
        name + ",".join([form.format(*p)] * 3) for name, p in zip(names, SECTION, strict=True)
    )


@pytest.mark.parametrize(
    "content",
    [
        "STN 0,STN 1/2,STN 1|" + pairs('"{},{}"'),
        "Point,ST 0,ST 5,ST 10|" + pairs('"({}, {})"', ("1,", "2,", "3,", "4,")),
        "Station,0,5,10|" + pairs("{}/{}", ("1,", "2,", "3,", "4,")).replace("0/0", "0.0/0"),
        "Each cell is z, y|STN 0,STN 1,STN 2|" + pairs('"{1}, {0}"'),
        "Station,Keel,Bilge,Chine,Sheer|"
        + "|".join(f"{n}," + ",".join(f'"{y}, {z}"' for y, z in SECTION) for n in (0, 5, 10)),
    ],
)
def test_pairs_in_one_cell(content):
    solid, notices = read(content, lpp=10)
    assert (solid.volume, *solid.extent) == approx((77.5, 10, 4, 2), rel=1e-3)
    assert ("two numbers" in notices) == ("z, y" not in content)


def test_whole_numbers_in_pairs_are_no_decimal_commas():
    rows = (",".join([f'"{pair}"'] * 3) for pair in ("0,0", "2,0", "2,1", "2,2"))
    assert read("STN 0,STN 1/2,STN 1|" + "|".join(rows), lpp=10)[0].volume == approx(80)


def points(stations, more=()):
    box = [(x, y, z) for x in stations for y, z in ((0, 0), (1, 0), (1, 1), (1, 2))]
    return "x,y,z|" + "|".join(",".join(map(repr, point)) for point in [*box, *more])


@pytest.mark.parametrize("way", [1, -1])
def test_single_points_are_the_stem(way):
    """Each waterline ends in a triangle 2z long, so the bow holds the integral of 2z, 4 m³."""
    stem = [(way * (8 + n), 0, n / 2) for n in range(1, 5)]
    solid, notices = read(points([0, way * 4, way * 8], stem))
    assert solid.extent == approx([12, 2, 2])
    assert solid.volume == approx(32 + 4, abs=0.2)
    assert "read as the profile" in notices


@pytest.mark.parametrize(
    ("more", "warning"),
    [
        ([(2, 0, 0)], "only one point at x = 2 m"),
        ([(6, 1, 2)], "only one point at x = 6 m"),
        ([(8.5, 0, 1), (9, 0, 0.5)], "the hull ends at x = 8.5 m"),
    ],
)
def test_a_single_point_that_is_not_used_is_named(more, warning):
    solid, notices = read(points([0, 4, 8], more))
    assert 32 - 1e-6 < solid.volume < 33
    assert warning in notices


def test_fractions_under_waterlines_that_have_a_unit():
    solid, _ = read("x,WL 0 m,WL 1 m,WL 2 m|0,0.7,1,1|20,0.7,1,1", beam=6)
    assert (solid.volume, solid.extent[1]) == approx((20 * 6 * 1.85, 6))


def test_a_date_beside_the_table_does_not_make_it_feet():
    solid, notices = read("x,0,1,Checked|0,2,2,12-3-4|10,2,2,")
    assert (solid.volume, "ft" in notices) == (approx(40), False)


def test_an_x_of_rounding_noise_is_one_station():
    content = "x,y,z|0,0,0|1.8e-15,1,0|-5.3e-15,1,2|10,0,0|10,1,0|10,1,2"
    assert read(content)[0].volume == approx(40)


NOISY = {
    "list": [["x", "y", "z"], *([x, y, z] for x in (0, 5, 10) for y, z in SECTION)],
    "bare list": [[x, y, z] for x in (0, 5, 10) for y, z in SECTION],
    "grid": [
        ["x", "keel z", 0, 0.5, 2, "deck z", "deck y"],
        *([x, 0, 1.5, 2, 2, 2, 2] for x in (0, 5)),
        [10, 0, 0, 0, 0, 2, 0],
    ],
}


@pytest.mark.parametrize("size", [1e-15, 2e-7])
@pytest.mark.parametrize("kind", NOISY)
def test_rounding_noise_in_every_number(kind, size):
    def spoilt(size, rng):
        rows = (
            (c if isinstance(c, str) else repr(c + size * rng.uniform(-1, 1)) for c in row)
            for row in NOISY[kind]
        )
        return read("|".join(map(",".join, rows)))[0]

    clean = spoilt(0, random.Random(0))
    for seed in range(3):
        noisy = spoilt(size, random.Random(seed))
        assert np.r_[noisy.volume, noisy.extent] == approx(
            np.r_[clean.volume, clean.extent], rel=1e-4
        )


def test_an_x_that_is_a_millimetre_off_but_not_a_step():
    solid, notices = read(points([0, 4, 8]).replace("4,1,1", "4.001,1,1"))
    assert (solid.volume, "1 mm off" in notices) == (approx(32), True)
    wider = [(x, 2 * y, z) for x in (4.001, 8) for y, z in ((0, 0), (1, 0), (1, 1), (1, 2))]
    assert read(points([0, 4], wider))[0].volume == approx(48, rel=1e-3)


BOX = grid([0, 2, 4, 6, 8, 10])  # 100 m by 4 m by 2 m


def test_empty_stations_do_not_pinch_the_hull():
    solid, notices = read(BOX.replace('"4",2,2,2', "4,,,").replace('"6",2,2,2', "6,,,"), lpp=100)
    assert solid.volume == approx(800)
    assert "no offsets at x = 40, 60 m" in notices


@pytest.mark.parametrize(
    ("row", "warns"), [("-,-,-", True), ("0,0,0", True), (",2,2", True), ("0,2,2", False)]
)
def test_a_gap_in_the_bottom_gets_a_warning(row, warns):
    _, notices = read(BOX.replace('"4",2,2,2', f"4,{row}"), lpp=100)
    assert ("cell B4 has no half-breadth" in notices) == warns


@pytest.mark.parametrize("date", ["2026-04-06 00:00:00", "06-Apr", "4/6/2026", "04. Jun"])
def test_a_station_that_became_a_date_is_refused(date):
    with pytest.raises(hg.InputError, match=r"cell A6: .* is a date"):
        read(grid([0, 1, 2, 3, date, 7, 8, 9, 10], DIAMOND), lpp=100)


def test_a_column_that_counts_the_rows_is_not_the_stations():
    rows = grid([0, 1, 9, 10], [0, 2, 2, 0]).split("|")
    solid, _ = read("|".join(f"{n or 'No.'},{row}" for n, row in enumerate(rows)), lpp=100)
    assert solid.volume == approx(2 * 360)


@pytest.mark.parametrize("base", ["B.L.", "0 (BL)"])
def test_the_baseline_is_a_waterline(base):
    assert read(BOX.replace("WL 0 m", base), lpp=100)[0].volume == approx(800)


def test_a_line_that_is_not_used_is_named_as_it_is_written():
    _, notices = read(BOX.replace("WL 0 m", "Flat of bottom"), lpp=100)
    assert '"Flat of bottom" was not used' in notices and '"WL 0"' in notices


@pytest.mark.parametrize(
    ("content", "volume"),
    [
        (grid(["-1/4", "AP", 1, 5, 9, "FP"]).replace('"-1/4",2', '"-1/4",0'), 817.5),
        (grid([0, 5, "9.1/2", 10], [2, 2, 2, 0]), 780),
        (grid([0, 1, 2, 3, "4=5=6", 7, 8, 9, 10], DIAMOND), 960),
        (BOX + "|Sum,12,12,12||Notes:|1,All are moulded|2,Frame spacing,0.6", 800),
    ],
)
def test_more_ways_to_type_a_table(content, volume):
    assert read(content, lpp=100)[0].volume == approx(volume, rel=0.002)


def test_the_waterlines_names_over_their_heights():
    rows = (f"{n},{10 * n},2,2,2,2" for n in range(5))
    solid, _ = read("|".join([",,WL0,WL1,DWL,WL3", "Station,x (m),0,0.5,1,2", *rows]))
    assert solid.volume == approx(40 * 4 * 2)


@pytest.mark.parametrize(
    "content",
    [
        "x,y,z|0,1,0|,1.5,1|,2,2|10,1,0|,1.5,1|,2,2",
        "x,y,z|0,1,-0.0004|0,1.5,1|0,2,2|10,1,0.0003|10,1.5,1|10,2,2",
        "y; z|x,P1,P2,P3|0,(1; 0),(1.5; 1),(2; 2)|10,(1; 0),(1.5; 1),(2; 2)",
    ],
)
def test_typed_points_of_a_flared_prism(content):
    solid, notices = read(content)
    assert solid.volume == approx(60, rel=1e-3)
    assert "flat bottom" not in notices


def test_the_vessel_is_told_of_the_perpendiculars_and_the_bar_keel_that_the_table_marks():
    rows = ["Station,x (m),WL 1 m,WL 2 m,Rabbet height,Keel bottom height", "Transom,-1,2,2,0,-"]
    rows += ["0 (AP),0,2,2,0,-0.2", "5,5,2,2,0,-0.2", "10 (FP),10,2,2,0,-0.2"]
    hull = hg.HullFile(content="\n".join(rows).encode(), filename="yard.csv", offset=(3, 0, 0))
    keel, ends = hg.Vessel(draft=1, hulls=[hull]).warnings
    assert "x = [3, 13], depth = 0.2" in keel and ends.endswith("give ap = 3")
    bar = hg.BarKeel(x=(3, 13), depth=0.2, thickness=0.05)
    assert not hg.Vessel(draft=1, ap=3, hulls=[hull], appendages=[bar]).warnings
