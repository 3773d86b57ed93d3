import pytest
from pytest import approx

import hullgeo as hg
from tests import shapes
from tests.conftest import BARGE


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("length", "lenght", 'hull 1: unknown key "lenght"; did you mean "length"?'),
        ("draft", "draught", 'unknown key "draught"; did you mean "draft"?'),
        ("[[weight]]", "[[weights]]", 'unknown key "weights"; did you mean "weight"?'),
        ("draft = 5", 'source = "a"', 'unknown key "source"'),
        ('"pontoon"', '"ponton"', 'hull 1: unknown type "ponton"; did you mean "pontoon"?'),
        ('type = "pontoon"', "", 'hull 1: "type" is missing'),
        ("beam = 20", "", 'hull 1: "beam" is missing'),
        ("beam = 20", "beam = 0", "hull 1: beam = 0 must be greater than 0"),
        ("beam = 20", "beam = true", "hull 1: beam = true must be a number"),
        ("beam = 20", "beam = 20\nBeam = 3", 'hull 1: "Beam" is given twice'),
        ("draft = 5", "draft = 5\nweight = []", 'line 13: .* a line of the list "weight = '),
        ("beam = 20", "beam = 20,5", "line 9: .* write decimals with a point"),
        ("mass = 10250", "mass = -1", 'weight "Lightship": mass = -1 must not be negative'),
        ("mass = 10250", "mass = nan", 'weight "Lightship": mass = nan must be a finite number'),
        ("[50, 0, 7]", "[50, 7]", r'weight "Lightship": cog = \[50, 7\] must be \[x, y, z\]'),
        ("[50, 0, 7]", '[50, "F2", 7]', 'weight "Lightship": y = "F2" is a frame'),
        ("[50, 0, 7]", '["aft", 0, 7]', 'weight "Lightship": cog: "aft" must be a number, a perc'),
        ("draft = 5", "draft = 12", "draft = 12 does not cut the hull"),
        ("draft = 5", "density = 1025", "density = 1025 is not in t/m³"),
        ("draft = 5", "ap = 120", "ap = 120 must lie aft of fp = 100"),
        ("format = 1", "", '"format" is missing'),
        ("format = 1", "format = 2", "format = 2 is not known"),
        ("[[hull]]", "[hull]", r"each hull needs .* write \[\[hull\]\]"),
        ("[[weight]]", "[weight]", r"\[weight\] needs double brackets"),
        ("[[case]]", '[[case]]\nname = "departure"\n[[case]]', 'two cases are named "Departure"'),
    ],
)
def test_a_fault_is_named_with_its_place(barge, old, new, message):
    barge.write_text(BARGE.replace(old, new))
    with pytest.raises(hg.InputError, match=f"barge.toml: {message}"):
        hg.load(barge)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_any_encoding_and_letter_case(barge, encoding, newline):
    barge.write_bytes(
        BARGE.upper().replace("BARGE", "Bête").replace("\n", newline).encode(encoding)
    )
    vessel = hg.load(barge)
    assert vessel.name == "Bête"
    assert hg.floating_position(vessel, case="departure").draft == approx(5)


def test_a_hull_path_is_relative_to_the_vessel_file(tmp_path):
    (tmp_path / "meshes").mkdir()
    shapes.save(shapes.box(), tmp_path / "meshes/hull.stl")
    path = tmp_path / "twin.toml"
    hull = "type = 'file'\npath = 'meshes\\hull.stl'\nunits = 'FT'\ncentrelines = [-5, 5]"
    path.write_text(f"format = 1\n[[hull]]\n{hull}")
    assert hg.load(path).solid.volume == approx(40000 * 0.3048**3)


def test_options_do_not_reshape_a_fitted_hull(tmp_path):
    path = hg.write_starter("monohull", tmp_path / "boat.toml")
    assert hg.load(path, draft=1, density=1).solid.volume == hg.load(path).solid.volume


def test_options_take_the_place_of_the_files_values(barge):
    vessel = hg.load(barge, draft=2, density=1, ap=3)
    assert (vessel.design_draft, vessel.density, vessel.lpp) == (2, 1, 97)
    with pytest.raises(hg.InputError, match="units is for a bare hull file"):
        hg.load(barge, units="mm")
