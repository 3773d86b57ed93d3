"""Every error is a `HullgeoError`, and is still of the class that programs have caught."""

import inspect
import pickle
import random

import numpy as np
import pydantic
import pytest

import hullgeo as hg
from hullgeo.base.calls import naming_wrong_arguments
from hullgeo.vessel.type_checks import type_checked

HULL = hg.Pontoon(length=40, beam=10, depth=4)
BARGE = hg.Vessel(
    draft=2,
    hulls=[HULL],
    weights=[hg.Weight(name="All", mass=800, cog=(20, 0, 2))],
    tanks=[hg.Tank(name="Fuel", x=(2, 6), y=(-2, 2), fluid="diesel")],
    cases=[hg.Case(name="Departure", fill={"Fuel": 50}, criteria=["imo-pontoon"])],
    service=hg.Service(speed=6),
)
TABLE = hg.hydrostatic_table(BARGE, [1, 2])
WRONG = [
    *(None, "nonsense", b"x", "a\0b", float("nan"), float("inf"), 10**400, 1j, object()),
    *([[1, 2], [3]], [1, "a", None], {"a": None}, {1: 2}, np.zeros((2, 2)), np.array(1.5)),
]
# What each function needs besides, to get as far as the argument that is tried.
NEEDED = {
    "draft_survey": dict(draft_ap=1, draft_fp=1),
    "export": dict(path="out.stl"),
    "load": dict(path=b'format = 1\n[[hull]]\ntype = "box"', format="toml"),
    "load_parents": dict(path=b"Ship,Lpp\nAnna,20\n"),
    "load_weights": dict(path=b"Name,Mass,LCG,VCG\nHull,1,2,1\n"),
    "optimize": dict(vary={"hull.beam": [9, 10]}, minimize="volume", workers=1, most_designs=12),
    "save": dict(path="out.toml"),
    "size": dict(speed=10, displacement=500),
    "sweep": dict(vary={"hull.beam": [9]}, workers=1),
    "view": dict(source=BARGE, browser=False, port=-1),
    "write_starter": dict(kind="tug", path=None),
    "write_table": dict(table=TABLE, path="out.csv"),
}
# A wrong value of these might reach a scheduler, start processes, or open a browser.
NOT_TRIED = {"vessel", "keys", "executor", "workers", "browser"}
# These do seconds of work, whatever their arguments.
SLOW = {"build", "fit", "optimize", "size", "sweep", "limiting_kg", "damage_stability"}
SLOW |= {"floodable_length", "kg_margins", "limiting_curves", "cross_curves", "plot"}
SLOW |= {name for name in hg.__all__ if name.startswith("write_")}
FUNCTIONS = [name for name in hg.__all__ if name.islower()]


def other_errors(calls):
    """A line for each call that raises what is not a `HullgeoError` of one line."""
    found = []
    for function, arguments in calls:
        try:
            function(**arguments)
        except Exception as error:
            if not isinstance(error, hg.HullgeoError) or "\n" in str(error):
                found.append(f"{function.__name__}({arguments}): {error!r}")
    return found


def wrong_calls(name):
    function = getattr(hg, name)
    known = inspect.signature(function).parameters
    sound = {"vessel": BARGE, "table": TABLE, "path": "out.dxf"}
    sound = {key: value for key, value in sound.items() if key in known} | NEEDED.get(name, {})
    tried = [key for key in known if key not in NOT_TRIED]
    return [(function, sound | {key: value}) for key in tried for value in WRONG]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_an_unknown_argument_is_named(name):
    with pytest.raises(hg.InputError, match='unknown argument "wrong"') as caught:
        getattr(hg, name)(wrong=1)
    assert isinstance(caught.value, TypeError)


def test_a_seeded_sample_of_wrong_arguments(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    calls = [call for name in FUNCTIONS if name not in SLOW for call in wrong_calls(name)]
    assert other_errors(random.Random(26).sample(calls, 150)) == []


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted({*FUNCTIONS} - {"build", "fit", "optimize"}))
def test_more_wrong_arguments(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    calls = wrong_calls(name)
    count = min(len(calls), 8 if name in SLOW else 60)
    assert other_errors(random.Random(26).sample(calls, count)) == []


def test_wrong_values_for_the_keys_of_every_class():
    kinds = [kind for name in hg.__all__ if hasattr(kind := getattr(hg, name), "model_fields")]
    calls = [(k, {key: value}) for k in kinds for key in k.model_fields for value in WRONG]
    calls += [(kind.model_validate, {"obj": value}) for kind in kinds for value in WRONG]
    calls += [(BARGE.from_dict, {"data": BARGE.to_dict() | {"origin": value}}) for value in WRONG]
    assert other_errors(calls) == []


def test_wrong_values_for_a_table():
    calls = []
    for table in (TABLE, hg.check(BARGE)):
        calls += [(table.__getitem__, {"key": value}) for value in WRONG]
        calls += [(table.select, {"where": value}) for value in [*WRONG, 99, 0]]
        calls += [(f, {"width": value}) for f in (table.to_text, table.to_html) for value in WRONG]
    assert other_errors(calls) == []


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: TABLE["volum"], KeyError, 'no column "volum"; did you mean "volume"?'),
        (lambda: TABLE.volum, AttributeError, 'no column "volum"; did you mean "volume"?'),
        (lambda: list(TABLE), KeyError, "a Table has no item 0; "),
        (lambda: setattr(TABLE, "title", ""), AttributeError, "a Table cannot be changed"),
        (lambda: TABLE.select(where=[7]), IndexError, "where picks no rows"),
        (lambda: hg.gz_curve(BARGE, heel=9), TypeError, 'gz_curve: unknown argument "heel"; did'),
        (lambda: hg.check(BARGE, criteria=3), TypeError, "check: criteria = 3 must be text or a"),
        (lambda: hg.Pontoon(40, 10, 3), TypeError, "Pontoon takes only named values"),
        (lambda: setattr(BARGE, "draft", 1), pydantic.ValidationError, "this Vessel is frozen"),
        (lambda: hg.Fill.model_validate({"mass": -1}), pydantic.ValidationError, "mass = -1 must"),
        (lambda: hg.Fill.model_validate_json("{"), pydantic.ValidationError, "Invalid JSON"),
        (lambda: hg.Vessel.model_validate(BARGE.to_dict()), ValueError, '"format" is a key of a'),
    ],
)
def test_an_error_is_also_of_the_class_that_python_or_pydantic_raises(call, kind, message):
    with pytest.raises(kind) as caught:
        call()
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert isinstance(error, hg.InputError) and isinstance(error, kind)
        assert str(error).startswith(message)


def test_pydantics_details_and_hasattr_still_work():
    with pytest.raises(pydantic.ValidationError) as caught:
        BARGE.draft = 1
    assert caught.value.errors()[0]["type"] == "frozen_instance"
    assert not hasattr(TABLE, "volum") and [] not in TABLE


@pytest.mark.parametrize("decorate", [naming_wrong_arguments, type_checked(hg.Vessel)])
def test_a_fault_in_hullgeo_is_not_blamed_on_a_sound_call(decorate):
    @decorate
    def faulty(vessel: hg.Vessel, drafts: float | list[float] | None = None) -> None:
        raise KeyError("inner")

    with pytest.raises(KeyError) as caught:
        faulty(BARGE, np.float32(1))
    assert not isinstance(caught.value, hg.HullgeoError)
