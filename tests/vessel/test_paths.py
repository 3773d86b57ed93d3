"""`replace` takes a sweep's paths, and gives the sweep's design."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.studies.trial import plan_trial

TWINS = hg.Vessel(
    draft=1,
    hulls=[hg.Pontoon(length=20, beam=2, depth=2, centrelines=(-3, 3))],
    weights=[hg.Weight(name="Cargo", mass=60, cog=("50%", 0, 1))],
    tanks=[hg.Tank(name="Fuel", x=(2, 4), y=(2.5, 3.5), fluid="diesel")],
    cases=[hg.Case(name="Departure", fill={"Fuel": 50})],
)
BOAT = hg.Vessel(
    draft=0.5,
    hulls=[hg.HardChine(length=9, beam=3, depth=1.5, cb=0.42)],
    weights=[hg.Weight(name="All", mass=4, cog=(4, 0, 1))],
)


def design(vessel, values):
    return plan_trial(vessel, values, [], None, None)[0].vessel(list(values.values()))


def test_each_kind_of_path():
    values = {
        "hull.beam": 3,
        "hull.spacing": 7,
        "weight.cargo.cog.1": 45,
        "case.Departure.fill.Fuel.percent": 20,
        "draft": 0.8,
    }
    changed = TWINS.replace(values)
    assert changed == TWINS.replace(**values) == design(TWINS, values)
    assert hg.particulars(changed).volume == approx(2 * 20 * 3 * 0.8)
    assert changed.hulls[0].centrelines == (-3.5, 3.5)
    assert changed.weights[0].cog[0] == "45%"
    assert changed.cases[0].fill["Fuel"].percent == 20


def test_a_path_may_name_what_is_no_number():
    values = {"weight.cog": (9, 0, 1), "tank.Fuel.fluid": "ballast", "tank.mirror": True}
    changed = TWINS.replace(values, name="Other")
    assert (changed.name, changed.weights[0].cog, len(changed.spaces)) == ("Other", (9, 0, 1), 2)


def test_a_keyword_replaces_a_whole_list_beside_a_path():
    changed = TWINS.replace({"hull.length": 30}, weights=[])
    assert (changed.lpp, changed.weights) == (30, ())


def test_hulls_follow_a_draft_given_by_path_and_no_change_of_load():
    def is_reshaped(vessel):
        return not np.array_equal(vessel.solid.vertices, BOAT.solid.vertices)

    lighter, by_path = BOAT.replace(draft=0.4), BOAT.replace({"draft": 0.4})
    assert by_path == design(BOAT, {"draft": 0.4}) and is_reshaped(by_path)
    for vessel in (lighter.replace({"weight.mass": 3}), design(lighter, {"weight.mass": 3})):
        assert vessel.draft == 0.4 and not is_reshaped(vessel)


def test_a_design_keeps_the_checksums_of_her_files(tmp_path):
    vessel = hg.load(hg.save(TWINS, tmp_path / "twins.toml"))
    assert len(vessel._checksums) == 1
    for changed in (vessel.replace({"hull.beam": 3}), design(vessel, {"hull.beam": 3})):
        assert changed._checksums == vessel._checksums


@pytest.mark.parametrize(
    ("paths", "keywords", "message"),
    [
        ({"hull.baem": 3}, {}, '"hull.baem": unknown key "baem"; did you mean "beam"'),
        ({"hull.2.beam": 3}, {}, "there is no entry 2"),
        ({"weight.Crew.mass": 3}, {}, 'no entry is named "Crew"'),
        ({"hull.beam": -3}, {}, "beam = -3 must be greater than 0"),
        ({"hull.spacing": -5}, {}, "spacing = -5 must be greater than 0"),
        ({"hull.spacing": "wide"}, {}, 'spacing = "wide" must be a number'),
        ({"hull.beam": 3, "hull.1.beam": 4}, {}, "another change sets this key too"),
        ({"hull.beam": 3}, {"hulls": TWINS.hulls}, "another change sets this key too"),
        ({"hull.spacing": 7, "hull.centrelines": [-4, 4]}, {}, "settle each other"),
        ("hull.beam", {}, "must be a dictionary"),
    ],
)
def test_a_wrong_change_is_refused(paths, keywords, message):
    with pytest.raises(hg.InputError, match=message):
        TWINS.replace(paths, **keywords)
