"""A key that has no effect in its setting brings a notice, and the notice is true."""

import copy
import tomllib
from pathlib import Path

import pytest

import hullgeo as hg
from hullgeo.base.keys import no_effect
from hullgeo.criteria.sets import built_in_sets
from hullgeo.criteria.unread_keys import unread_notices
from hullgeo.exports.starters import KINDS
from hullgeo.subjects import declared
from tests.keys.outputs import OUTPUTS, load
from tests.samples import SAMPLES

LOAD = 'weight = [{ name = "Lightship", mass = 800, cog = [20, 0, 3] }]\n'
_BLOCKS = Path(__file__).with_name("settings.txt").read_text("utf-8").split("\n\n")[1:]
SETTINGS = [block.split("\n", 1) for block in _BLOCKS]


def _unused(notices):
    return [each for each in notices if " no effect" in each]


def _with_and_without(text, folder):
    """The key that is marked in the text, and the vessel with it and without it."""
    before, key, after = text.replace(">", "<").split("<")
    vessels = (load(tomllib.loads(before + each + after), folder) for each in (key, ""))
    return key.partition(" =")[0].strip(", ").rpartition(".")[2], *vessels


@pytest.mark.slow
@pytest.mark.parametrize(("heading", "text"), SETTINGS, ids=range(len(SETTINGS)))
def test_a_key_without_effect_brings_a_true_notice(heading, text, folder):
    grade, _, output = heading.partition(" ")
    key, vessel, without = _with_and_without(text, folder)
    (notice,) = _unused(vessel.notices)
    assert f": {key} has no effect" in notice
    assert (notice in vessel.warnings) == (grade == "warning")
    assert not _unused(without.notices)
    if output:
        assert OUTPUTS[output](vessel)[0] == OUTPUTS[output](without)[0]


@pytest.mark.slow
def test_every_declared_setting_is_tried(folder):
    said = [line for _, text in SETTINGS for line in _with_and_without(text, folder)[1].notices]
    assert [x.keys for x in declared("unused") if not any(x.why in line for line in said)] == []


def test_one_notice_names_every_entry_and_key():
    notice = no_effect([f"door {n}" for n in range(1, 6)], ["a", "b", "c"], "it is so", "mend it")
    assert notice == (
        "door 1, door 2, door 3 and 2 more: a, b and c have no effect, as it is so; "
        "mend it, or leave them out"
    )


def test_a_key_that_repeats_its_default_is_not_remarked(tmp_path):
    assert not _unused(load({"bulkhead": [{"x": 10, "mirror": False}]}, tmp_path).notices)


POWERING = dict(
    efficiency=0.6, margin=20, viscosity=1e-6, form_factor=1.25, interference=1.1, cw=0.004,
    correlation=0.0006, wetted_area=90, appendage_area=2, stern_shape=5, admiralty_coefficient=200,
    chine_beam=2.2, deadrise=17, thrust_angle=5, thrust_offset=0.2,
)  # fmt: skip


@pytest.mark.slow
@pytest.mark.parametrize(
    "method",
    ["holtrop", "michell", "insel-molland", "savitsky", "barge", "admiralty", "molland", "delft"],
)
def test_a_method_of_resistance_names_just_the_keys_that_it_does_not_read(method):
    sides = [-3, 3] if method == "insel-molland" else [0]
    hull = hg.FlatPlate(length=12, beam=2.6, depth=1.4, centrelines=sides)
    boat, speed = hg.Vessel(draft=0.5, hulls=[hull]), 25 if method == "savitsky" else 7
    plain = hg.resistance(boat, speed, method=method).rows
    for key, value in POWERING.items():
        table = hg.resistance(boat.replace(powering={key: value}), speed, method=method)
        is_named = any(f"{key} has no effect" in each for each in table.warnings)
        assert is_named == (table.rows == plain), key


# Two values of each key that only some sets of criteria read.
READ_BY_SOME = {
    "service": dict(
        wind_speed=(30, 45), turning_radius=(60, 90), crowding_offset=(2, 3), keel_area=(2, 6),
        sharp_bilge=(False, True), design_category=("c", "b"), iso_edition=(2015, 2002),
        bollard_pull=(40, 60), towing_point=([8, 3], [9, 4]), towing_offset=(0.1, 0.5),
        propeller_at=([1, 0.5], [2, 0.3]), drive=("stern drive", "tractor"),
        tows_over=("stern", "bow"),
    ),
    "subdivision": dict(
        standard=(1, 2), factor=(1, 0.5), significant_wave_height=(1, 2),
        survival_craft_moment=(5, 40), zones=([12], [10]), light_draft=(0.6, 0.7),
        kg=([2, 2, 2], [3, 3, 3]), equalisation_time=(5, 20), bottom_damage=(False, True),
    ),
    "checks": dict(
        trim=(1, 2), weight_margin=([0, 4], [1, 6]), freeboard_type=("b", "a"),
        length_to_hull_beam=([5, 9], [6, 12]), beam_to_depth=([1, 3], [2, 4]),
        spacing_to_length=([0.1, 0.4], [0.2, 0.5]), spacing_to_hull_beam=([1, 3], [2, 4]),
        hull_beam_to_draft=([1, 3], [2, 4]), hull_beam_to_beam=([0.1, 0.3], [0.2, 0.4]),
    ),
    "superstructure": dict(raised_quarterdeck=(False, True)),
}  # fmt: skip
FERRY = dict(
    draft=1,
    hull=[dict(type="pontoon", length=26, beam=7, depth=3)],
    superstructure=dict(name="Poop", x=[0, 8], height=1),
    bulkhead=[dict(x=3), dict(x=23)],
    weight=[dict(name="Lightship", mass=180, cog=[13, 0, 2])],
    opening=[dict(name="Vent", at=[12, 1, 4], mirror=True)],
    service=dict(speed=10, passengers=40, crew=3),
)


def test_every_key_that_a_set_reads_has_two_values():
    listed = {f"{table}.{key}" for table, keys in READ_BY_SOME.items() for key in keys}
    assert listed == {key for each in built_in_sets().values() for key in each.keys}


@pytest.mark.slow
@pytest.mark.parametrize("name", built_in_sets())
def test_a_set_reads_no_key_that_it_does_not_declare(name, tmp_path):
    reads, rows = built_in_sets()[name].keys, []
    for choice in (0, 1):
        document = copy.deepcopy(FERRY)
        for table, keys in READ_BY_SOME.items():
            for key, values in keys.items():
                document.setdefault(table, {})[key] = values[
                    0 if f"{table}.{key}" in reads else choice
                ]
        if "subdivision.standard" in reads:
            document["subdivision"]["standard"] = 2  # fewer is refused at a factor of 0.5
        document["superstructure"] = [document["superstructure"]]
        rows.append(hg.check(load(document, tmp_path), criteria=name).rows)
    assert rows[0] == rows[1]


def _checked(text, folder, **options):
    return _unused(hg.check(load(tomllib.loads(LOAD + text), folder), **options).warnings)


def test_check_names_the_set_that_would_read_a_key(tmp_path):
    text = 'service.bollard_pull = 90\ncase = [{ name = "Free", criteria = "trim" }]'
    assert _checked(text, tmp_path) == [
        "service: bollard_pull has no effect on any verdict, as imo-towing is not judged; "
        "name that set among the criteria, or leave it out"
    ]
    assert _checked(text, tmp_path, criteria="imo-towing") == []


def test_a_cases_key_needs_a_set_of_that_case(tmp_path):
    cases = """service.keel_area = 4
    case = [
        { name = "One", criteria = "trim", keel_area = 5 },
        { name = "Two", criteria = "imo-weather", keel_area = 6 },
    ]"""
    own, usual = _checked(cases, tmp_path, case="One")
    assert own.startswith('case "One": service: keel_area has no effect on any verdict, as none')
    assert "each case that needs a value gives its own" in usual


def test_a_range_is_accepted_only_for_a_set_that_is_judged(tmp_path):
    text = 'checks.accept_outside_range = ["trim", "scantling"]'
    (notice,) = _checked(text, tmp_path, criteria="trim")
    assert 'accept_outside_range has no effect on "scantling",' in notice


@pytest.mark.slow
def test_damage_names_the_key_that_its_rule_does_not_read(tmp_path):
    text = 'bulkhead = [{ x = 4 }, { x = 36 }]\nsubdivision = { rule = "marpol", standard = 2 }'
    (notice,) = _unused(hg.damage_stability(load(tomllib.loads(LOAD + text), tmp_path)).warnings)
    assert "standard has no effect on any verdict, as none of damage-load-line" in notice


@pytest.mark.slow
def test_a_multihull_has_no_lever_of_survival_craft(tmp_path):
    twins = [dict(type="pontoon", length=40, beam=5, depth=4, centrelines=[-5, 5])]
    document = tomllib.loads(LOAD) | dict(draft=2, hull=twins)
    plain = hg.check(load(document, tmp_path), criteria="damage-hsc")
    document["subdivision"] = dict(survival_craft_moment=90)
    verdicts = hg.check(load(document, tmp_path), criteria="damage-hsc")
    assert verdicts.rows == plain.rows
    assert "survival_craft_moment has no effect on damage-hsc" in _unused(verdicts.warnings)[0]


def _every_notice(vessel):
    return _unused([*vessel.notices, *unread_notices(vessel)])


@pytest.mark.slow
def test_starters_and_samples_have_no_key_without_effect(tmp_path):
    starters = [hg.write_starter(kind, tmp_path / f"{kind}.toml") for kind in KINDS]
    for path in (*starters, *SAMPLES.glob("*.toml")):
        assert _every_notice(hg.load(path)) == [], path.name
