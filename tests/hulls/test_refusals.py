"""A refusal names the figure that was changed, and offers a range that works."""

import re
from operator import le

import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.meshing.quality import find_crossings
from tests.fairness import inflections
from tests.starter_hulls import edits_in_step, starter_hull

slow = pytest.mark.slow


def refusal(make):
    with pytest.raises(hg.InputError) as caught:
        make()
    return str(caught.value).removeprefix("hull 1: ")


def offered(message):
    """Both ends of the range that a message offers."""
    ends = re.search(r"from (\S+) to (\S+)$", message).groups()
    return [end.strip('"') if "%" in end else float(end) for end in ends]


@pytest.mark.parametrize(
    ("name", "edit", "blamed"),
    [
        ("monohull", dict(beam=2.5, cwp=0.76), "displacement"),
        pytest.param("monohull", dict(lcb="66%"), "lcb", marks=slow),
        pytest.param("trawler", dict(length=17), "displacement", marks=slow),
        pytest.param("tug", dict(beam=6), "transom_width", marks=slow),
        pytest.param("sailing_yacht", dict(beam=2.2), "displacement", marks=slow),
        pytest.param("sailing_yacht", dict(cp=0.45), "cp", marks=slow),
        pytest.param("flat_plate", dict(draft=0.5), "displacement", marks=slow),
        pytest.param("planing", dict(deadrise_forward=70), "deadrise_forward", marks=slow),
    ],
)
def test_an_edited_file_is_told_the_conflict_and_a_range_that_works(name, edit, blamed):
    hull = starter_hull(name).replace(**edit)
    message = refusal(lambda: hg.Vessel(hulls=hull))
    assert message.startswith(f"{blamed} = ") and f"{next(iter(edit))} = " in message
    assert blamed == "lcb" or not re.search("lcb|cwp", message)
    for end in offered(message):
        assert hg.Vessel(hulls=hull.replace(**{blamed: end})).solid.volume > 0


@pytest.mark.parametrize(
    ("path", "value"), [("hull.beam", 2.5), pytest.param("draft", 0.7, marks=slow)]
)
def test_a_known_change_is_named_first(path, value):
    vessel = hg.Vessel(hulls=starter_hull("monohull").replace(draft=None), draft=1.4)
    message = refusal(lambda: vessel.replace({path: value}))
    assert message.startswith(f"{path.removeprefix('hull.')} = {value} cannot be met")
    assert "displacement = 60" in message
    assert f"block coefficient of {60 / 1.025 / (18 * 5 * 1.4 / 2):.2f}" in message
    for end in offered(message):
        assert hg.particulars(vessel.replace({path: end})).displacement == approx(60)


@slow
def test_a_sweep_names_its_variable():
    vessel = hg.Vessel(hulls=starter_hull("monohull"))
    (row,) = hg.sweep(vessel, {"hull.beam": [2.5]}).rows
    assert any("beam = 2.5 cannot be met" in str(cell) for cell in row.values())


@slow
def test_two_conflicts_are_told_together():
    hull = starter_hull("trawler").replace(draft=2)
    message = refusal(lambda: hg.Vessel(hulls=hull))
    rise = re.match(r"rise_of_floor = 0.75 does not suit draft = 2 .*make it (\S+)\. Then", message)
    for end in offered(message):
        mended = hg.Vessel(hulls=hull.replace(rise_of_floor=float(rise[1]), displacement=end))
        assert hg.particulars(mended).displacement == approx(end)


def test_a_pontoon_names_the_dimension_that_sets_a_limit():
    barge = hg.Pontoon(length=24, beam=9, depth=1.3, bow_rise=1.6)
    assert "bow_rise = 1.6 does not suit depth = 1.3" in refusal(lambda: hg.Vessel(hulls=barge))


@slow
@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("trawler", dict(displacement=419)),
        ("trawler", dict(beam=6.24, displacement=268)),
        ("sailing_yacht", dict(displacement=9.5)),
        ("flat_plate", dict(draft=1.125)),
        ("flat_plate", list(edits_in_step(starter_hull("flat_plate")))[3]),
    ],
)
def test_a_second_shape_meets_what_the_usual_one_cannot(name, edit):
    hull = starter_hull(name).replace(**edit)
    vessel = hg.Vessel(hulls=hull)
    found, lcb = hg.particulars(vessel), hull.lcb
    lcb = float(lcb[:-1]) / 100 * hull.length if isinstance(lcb, str) else lcb
    assert (found.displacement, found.lcb) == approx((hull.displacement, lcb), rel=1e-5)
    assert not find_crossings(vessel.solid.vertices, vessel.solid.triangles).any()
    for side in vessel.shapes[0].surfaces[:1]:  # a ship's flare adds an inflection to a section
        assert all(map(le, inflections(side, clear=0.25), (3, 4, 4)))
