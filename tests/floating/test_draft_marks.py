"""Draft marks and draft surveys, against closed forms for a box and a wedge."""

import json

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.cli.main import main

L, B = 40, 10
MARKS = [
    dict(name="Aft", at=(2, 5, -0.35), mirror=True),
    dict(name="Middle", at=("50%", "shell", -0.1), mirror=True),
    dict(name="Stem", at=(39, 0, 0)),
]
X, Y, ZERO = np.transpose(
    [(2, 5, -0.35), (2, -5, -0.35), (20, 5, -0.1), (20, -5, -0.1), (39, 0, 0)]
)
NAMES = ["Aft P", "Aft S", "Middle P", "Middle S", "Stem"]
HULL = hg.Pontoon(length=L, beam=B, depth=4)
BOX = hg.Vessel(draft=2, hulls=[HULL], draft_marks=MARKS)


def box_load(draft, slope, tangent, kg):
    """The G that holds a box at z = draft + slope·(L/2 - x) - tangent·y: it is over B."""
    dx, y = -slope * L**2 / (12 * draft), -tangent * B**2 / (12 * draft)
    rise = kg - (draft / 2 + ((slope * L) ** 2 + (tangent * B) ** 2) / (24 * draft))
    return L / 2 + dx + rise * slope, y + rise * tangent, kg


def read(draft, slope=0.0, tangent=0.0, sag=0.0):
    z = draft + slope * (L / 2 - X) - tangent * Y + sag * (1 - (2 * X / L - 1) ** 2)
    return dict(zip(NAMES, z - ZERO, strict=True))


@pytest.mark.parametrize("slope, tangent", [(0, 0), (0.02, 0), (-0.015, 0.1), (0.01, -0.07)])
def test_a_box_with_trim_and_heel(slope, tangent):
    cog, readings = box_load(2, slope, tangent, 2.5), read(2, slope, tangent)
    table = hg.draft_marks(BOX, displacement=820, cog=cog)
    assert dict(zip(table["name"], table.reading, strict=True)) == approx(readings, abs=1e-6)
    survey = hg.draft_survey(BOX, readings=readings, density=1.01, kg=2.5)
    assert (survey.displacement, survey.lcg, survey.trim) == approx((808, cog[0], slope * L))
    assert survey.heel == approx(np.degrees(np.arctan(tangent)), abs=1e-9)
    assert (survey.hog, survey.greatest_residual) == approx((0, 0), abs=1e-9)
    assert not survey.warnings and not BOX.warnings


def test_a_wedge_with_trim():
    """A V with sides at 45° has sections of area T², whose centres are at 2T/3."""
    points = [(x, y, z) for x in (0, L) for y, z in ((0, 0), (4, 4), (-4, 4))]
    faces = [(0, 2, 1), (3, 4, 5), (0, 1, 4), (0, 4, 3), (1, 2, 5), (1, 5, 4), (2, 0, 3), (2, 3, 5)]
    marks = [dict(name="Aft", at=(4, 0, -0.2)), dict(name="Stem", at=(L, 0, 0))]
    wedge = hg.Vessel(draft=2, hulls=[hg.Mesh(vertices=points, triangles=faces)], draft_marks=marks)
    draft, x = np.polynomial.Polynomial([2.4, -0.02]), np.polynomial.Polynomial([0, 1])
    volume, along, up = (each.integ()(L) for each in (draft**2, x * draft**2, 2 / 3 * draft**3))
    lcg = along / volume + (1.5 - up / volume) * 0.02
    table = hg.draft_marks(wedge, displacement=1.025 * volume, cog=(lcg, 0, 1.5))
    assert table.reading == approx([2.52, 1.6], abs=1e-6)
    survey = hg.draft_survey(wedge, readings={"aft": 2.52, "stem": 1.6}, kg=1.5)
    assert (survey.volume, survey.lcg) == approx((volume, lcg))
    assert np.isnan(survey.hog)


@pytest.mark.parametrize("sag", [0.03, -0.09])
def test_a_bent_box_gains_two_thirds_of_its_sag(sag):
    survey = hg.draft_survey(BOX, readings=read(2, 0.01, 0.02, sag))
    assert (survey.hog, survey.trim) == approx((-sag, 0.4))
    assert survey.volume == approx(L * B * (2 + 2 / 3 * sag), rel=1e-6)
    assert [("hog of 0.090" in each) for each in survey.warnings] == [True] * (sag < 0)


def test_a_survey_counts_the_shell():
    plated = BOX.replace(shell_thickness=20)
    table = hg.draft_marks(plated, displacement=820, cog=(19.5, 0.1, 2))
    survey = hg.draft_survey(plated, readings=dict(zip(NAMES, table.reading, strict=True)), kg=2)
    assert (survey.displacement, survey.lcg) == approx((820, 19.5))


def test_readings_that_disagree_are_told():
    """With two pairs, an error in one reading leaves a quarter of itself at each of the four."""
    readings = read(2) | {"Aft P": 2.35 + 0.12}
    table = hg.mark_residuals(BOX, readings)
    assert table.residual == approx([0.03, -0.03, -0.03, 0.03, 0], abs=1e-9)
    assert "the readings disagree" in table.warnings[0]
    assert "heel is 1°" in hg.draft_survey(BOX, readings=read(2), heel=1).warnings[0]


def test_one_side_needs_the_heel_and_a_pair_is_its_mean():
    readings = {name: read(2, 0, 0.05)[name] for name in ("Aft P", "Stem")}
    assert "do not give the list" in hg.draft_survey(BOX, readings=readings).warnings[0]
    heeled = hg.draft_survey(BOX, readings=readings, heel=np.degrees(np.arctan(0.05)))
    assert heeled.volume == approx(800) and not heeled.warnings
    assert hg.draft_survey(BOX, readings={"Aft": 2.35, "Stem": 2}, heel=3).volume == approx(800)


@pytest.mark.parametrize(
    "given, words",
    [
        (dict(readings={"Aft P": 2, "Aft S": 2}), "do not give the trim"),
        (dict(readings={"Aft": 2, "Stern": 2}), 'no draft mark is named "Stern"'),
        (dict(readings={"Aft": 235, "Stem": 2}), "off the hull"),
        (dict(readings=read(2), draft_ap=2), "either draft_ap"),
        (dict(readings=read(2), density=1025), "not in t/m³"),
    ],
)
def test_bad_readings_are_refused(given, words):
    with pytest.raises(hg.InputError, match=words):
        hg.draft_survey(BOX, **given)


def test_a_dry_mark_and_a_capsize_are_told():
    high = BOX.replace(draft_marks=[dict(name="High", at=(20, 0, 3))])
    assert "below the zero" in hg.draft_marks(high, displacement=820, cog=(20, 0, 2)).warnings[0]
    assert np.isnan(hg.draft_marks(BOX, displacement=820, cog=(20, 0, 9)).reading).all()


def test_a_flooded_box_sinks_at_its_marks():
    holed = BOX.replace(compartments=[dict(name="Hold", x=(16, 24), permeability=1)])
    table = hg.draft_marks(holed, displacement=820, cog=(20, 0, 2), damage="Hold")
    assert table.reading == approx(2 * 40 / 32 - ZERO, abs=1e-6)


def test_the_commands(tmp_path, capsys):
    hg.save(BOX, path := tmp_path / "box.toml")

    def rows(*words):
        assert main(["float", str(path), *words, "--json"]) == 0
        return json.loads(capsys.readouterr().out)["rows"]

    first = rows("--displacement", "820", "--cog", "20,0,2", "--marks")[0]
    assert (first["name"], first["reading"]) == ("Aft P", approx(2.35))
    readings = "--readings", "Aft P=2.35, Aft S=2.35,Stem=2"
    assert rows(*readings, "--density", "1")[0]["displacement"] == approx(800)
    assert rows(*readings, "--marks")[2]["fitted"] == approx(2)


@pytest.mark.parametrize(("heights", "y"), [((1, 4), 6), ((2.5, 4), 5)])
def test_a_mark_on_the_shell_is_on_a_sponson_that_is_at_the_waterline(heights, y):
    vessel = BOX.replace(appendages=[hg.Sponson(x=(10, 30), z=heights, width=1, taper_height=0.5)])
    table = hg.draft_marks(vessel, displacement=820, cog=(20, 0, 2))
    assert table.y == approx([5, -5, y, -y, 0])
