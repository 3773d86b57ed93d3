"""Pictures of boxes, measured in pixels against closed forms."""

import io
import json

import numpy as np
import pytest
from PIL import Image
from pytest import approx

import hullgeo as hg
from hullgeo.rendering.camera import VIEWS

RED, GREEN, MAGENTA = "#ff0000", "#00ff00", "#ff00ff"
BARGE = hg.Vessel(
    draft=2,
    hulls=[hg.Pontoon(length=40, beam=10, depth=5)],
    paint=hg.Paint(bottom=RED, boot_top=RED, topsides=RED, deck=GREEN, superstructure=MAGENTA),
)


def picture(vessel, size=200, **options):
    file = hg.write_rendering(vessel, io.BytesIO(), format="png", size=size, **options)
    return np.asarray(Image.open(file), float).transpose(2, 0, 1)


def is_red(bands):
    return bands[0] > 1.3 * bands[1:].max(axis=0)


def is_green(bands):
    return bands[1] > 1.5 * bands[::2].max(axis=0)


def span(mask):
    rows, columns = mask.nonzero()
    return np.ptp(columns) + 1, np.ptp(rows) + 1


@pytest.mark.parametrize(
    ("view", "shown", "sides"),
    [("side", is_red, (40, 5)), ("stern", is_red, (10, 5)), ("top", is_green, (40, 10))],
)
def test_a_parallel_view_is_to_scale_and_fills_nine_tenths_of_the_frame(view, shown, sides):
    bands = picture(BARGE, view=view, dry=True)
    assert bands.shape[2] == 200
    assert span(shown(bands)) == approx((180, 180 * sides[1] / sides[0]), abs=2)


def test_a_case_has_its_true_heel_and_a_smooth_edge():
    # A wall-sided box: tan(heel) (GM + BM tan²(heel) / 2) = TCG.
    bm, slope = 10**2 / (12 * 2), 0.2
    tcg = slope * (1 + bm - 3 + bm * slope**2 / 2)
    weight = hg.Weight(name="All", mass=820, cog=(20, -tcg, 3))
    vessel = BARGE.replace(weights=[weight], cases=[hg.Case(name="Listed")])
    bands = picture(vessel, view="stern", case="Listed")
    deck_edge = is_red(bands).argmax(axis=0)[60:160]
    assert np.polyfit(np.arange(100), deck_edge, 1)[0] == approx(slope, abs=0.005)  # starboard down
    # Smoothed, the edge drops a little in each column, and not a whole pixel in every fifth.
    blue = bands[2, : deck_edge.max() + 2, 60:160]
    assert np.diff((blue / blue[0]).sum(axis=0)) == approx(slope, abs=0.25)


@pytest.mark.slow
def test_the_sea_hides_her_bottom_but_not_the_floor_of_a_dry_well():
    well = hg.Box(x=(10, 30), y=(-3, 3), z=(1, 6), dry=True)
    area = is_green(picture(BARGE, view="top")).sum()
    assert is_green(picture(BARGE.replace(cutouts=[well]), view="top")).sum() > 0.9 * area
    pool = BARGE.replace(cutouts=[well.replace(dry=False, z=(-1, 6))])
    assert is_green(picture(pool, view="top")).sum() == approx(area * (1 - 120 / 400), rel=0.05)


@pytest.mark.slow
def test_a_shadow_is_as_long_as_the_sun_makes_it():
    house = hg.Deckhouse(name="House", x=(20, 24), y=(-5, 5), z=(5, 15))
    green = picture(BARGE.replace(deckhouses=[house]), view="top", size=400)[1]
    row, scale, sun = green[len(green) // 2 - 30], 9, VIEWS["top"].sun[:, 0]
    # The shadow's edge comes from the house's starboard corner, 8.3 m across from this row.
    length = min(10 * sun[0] / sun[2], (5 + 30 / scale) * sun[0] / -sun[1])
    deck = row[25:200]
    assert (deck < 0.85 * deck[0]).sum() == approx(scale * length, abs=3)


def test_only_a_cutaway_shows_a_tank():
    tank = hg.Tank(name="Fuel", x=(10, 20), z=(0, 3), fluid="diesel")

    def orange(view):
        red, green, blue = picture(BARGE.replace(tanks=[tank]), view=view, dry=True)
        found = (red > 1.3 * green) & (green > 1.8 * blue) & (green > 100)
        return (found[1:] & found[:-1]).sum()  # one row alone is where red meets green

    # Its cut face is 10 by 3 m, at about 4.3 pixels to the metre.
    assert orange("cutaway") > 0.7 * 30 * 4.3**2
    assert orange("perspective") == 0


@pytest.mark.slow
def test_a_case_shows_its_own_cargo():
    logs = hg.Weight(name="Logs", mass=20, cog=(20, 0, 6), x=(10, 30), y=(-5, 5), z=(5, 7))
    vessel = BARGE.replace(
        weights=[hg.Weight(name="Ship", mass=800, cog=(20, 0, 2)), logs],
        cases=[hg.Case(name="Full"), hg.Case(name="Empty", omit=["Logs"])],
    )
    full, empty = (is_green(picture(vessel, view="top", case=c)).sum() for c in ("Full", "Empty"))
    assert full == approx(empty / 2, rel=0.05)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"view": "aft"}, 'no view "aft"; give one of perspective'),
        ({"size": 5}, "from 16 to 5000"),
        ({"size": (200, 100, 3)}, "the width and the height"),
        ({"size": 200.5}, "whole pixels"),
        ({"dry": True, "case": "Full"}, "give one or the other"),
        ({"case": "Full"}, "Full"),
    ],
)
def test_bad_options_get_one_line(options, words):
    with pytest.raises(hg.InputError, match=words):
        picture(BARGE, **options)


@pytest.mark.slow
def test_a_machine_without_embree_is_told_so(monkeypatch):
    monkeypatch.setattr("hullgeo.rendering.tracing.find_spec", lambda _: None)
    with pytest.raises(hg.OutputError, match="needs the package embreex"):
        picture(BARGE)
    assert "Error" not in BARGE._repr_html_()


@pytest.mark.slow
def test_the_command_takes_a_size(run, barge):
    done = run("render", barge, "-o", "a.jpg", "--size", "90x40", "--json")
    assert json.loads(done.out)["file"] == "a.jpg"
    with Image.open("a.jpg") as image:
        assert (image.format, image.size) == ("JPEG", (90, 40))
    assert "give it as 1600 or" in run("render", barge, "-o", "a.png", "--size", "big").err
