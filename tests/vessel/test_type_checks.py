"""Every public function refuses the wrong thing for its vessel or table, and says what to give."""

import inspect
import pickle
from pathlib import Path

import pytest

import hullgeo as hg

HULL = hg.Pontoon(length=40, beam=10, depth=3)
BARGE = hg.Vessel(draft=2, hulls=[HULL])
FUNCTIONS = [name for name in hg.__all__ if name.islower()]
# These take neither a vessel nor a table.
OTHERS = {"load", "load_parents", "load_weights", "size", "vessel_schema", "write_starter"}
OF_TABLES = {"plot", "write_table"}
OF_VESSELS = sorted({*FUNCTIONS} - OTHERS - OF_TABLES - {"view"})


def refusal(function, *arguments, **options):
    with pytest.raises(hg.InputError) as caught:
        function(*arguments, **options)
    return str(caught.value)


@pytest.mark.parametrize("name", OF_VESSELS)
def test_a_path_or_a_hull_is_no_vessel(name):
    function = getattr(hg, name)
    for_path = f'{name} needs a Vessel, not a path; give hg.load("boat.toml")'
    assert refusal(function, "boat.toml") == for_path
    assert refusal(function, vessel=Path("boat.toml")) == for_path
    assert "not a hull; give hg.Vessel(hulls=[...])" in refusal(function, HULL)


@pytest.mark.parametrize("name", sorted(OF_TABLES))
def test_a_path_or_a_vessel_is_no_table(name):
    function = getattr(hg, name)
    assert refusal(function, BARGE) == (
        f"{name} needs a Table, not a Vessel; give a result, such as hg.hydrostatic_table(vessel)"
    )
    assert 'hg.hydrostatic_table(hg.load("boat.toml"))' in refusal(function, table="boat.toml")


def test_view_takes_a_path_but_no_hull():
    assert "hg.Vessel(hulls=[...])" in refusal(hg.view, HULL, browser=False)


def test_other_slips_get_their_own_remedy():
    table = hg.particulars(BARGE)
    fitted = hg.Fit(BARGE, table)
    assert refusal(hg.gz_curve, fitted).endswith("not a Fit; give its .vessel")
    assert refusal(hg.plot, fitted).endswith("not a Fit; give its .table")
    assert refusal(hg.save, "boat.toml", BARGE).endswith("give the Vessel first")
    assert refusal(hg.write_table, "table.csv", table).endswith("give the Table first")
    for given in (None, 3, [HULL], table):
        assert refusal(hg.check, given).endswith("or hg.Vessel(hulls=[...])")


def test_the_remedy_is_one_line_that_can_be_pasted():
    assert refusal(hg.check, 'C:\\new\\"Ægir"\n').endswith(r'hg.load("C:\\new\\\"Ægir\"\n")')


def test_a_vessel_is_taken_by_keyword_and_is_still_required():
    assert hg.particulars(vessel=BARGE).volume == pytest.approx(800)
    with pytest.raises(TypeError, match="vessel"):
        hg.particulars()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_functions_keep_their_names_and_can_be_pickled(name):
    function = getattr(hg, name)
    assert function.__name__ == name
    assert pickle.loads(pickle.dumps(function)) is function
    assert not {"args", "kwargs"} & inspect.signature(function).parameters.keys()
