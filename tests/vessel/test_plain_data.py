"""A vessel comes through JSON, pydantic's methods and pickles whole, or is refused."""

import copy
import json
import pickle
import tomllib
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests.keys.conftest import folder  # noqa: F401
from tests.keys.outputs import load
from tests.samples import SAMPLES

VALIDATOR = jsonschema.Draft202012Validator(hg.vessel_schema())
FILES = [*SAMPLES.glob("*.toml"), *Path(hg.__file__).parent.glob("starters/*.toml")]
KEYED = tomllib.loads((SAMPLES.parent / "tests/keys/vessels.toml").read_text("utf-8"))
HULL = hg.Pontoon(length=40, beam=10, depth=3)
BARGE = hg.Vessel(draft=2, hulls=[HULL])
WEDGE = hg.Mesh(
    vertices=[(0, 0, 0), (12, 0, 3), (0, 2, 3), (0, -2, 3)],
    triangles=[(0, 2, 1), (0, 1, 3), (0, 3, 2), (1, 2, 3)],
)


def through_json(vessel):
    data = vessel.to_dict()
    sent = json.loads(json.dumps(data, allow_nan=False))
    assert sent == data  # so it has lists, and no tuples
    VALIDATOR.validate(sent)
    return sent


def assert_same(vessel, data=None):
    data = data or through_json(vessel)
    before = copy.deepcopy(data)
    back = hg.Vessel.from_dict(data)
    assert data == before
    assert back == vessel and vessel == back and hash(back) == hash(vessel)
    assert (back.notices, back.warnings) == (vessel.notices, vessel.warnings)
    assert np.array_equal(back.solid.vertices, vessel.solid.vertices)
    assert hg.particulars(back).to_dict() == hg.particulars(vessel).to_dict()
    assert [s.capacity for s in back.spaces] == [s.capacity for s in vessel.spaces]
    assert back.all_weights == vessel.all_weights
    assert back.to_dict() == data and back.sources == ()
    return back


@pytest.mark.slow
@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_starters_and_samples_come_through(path):
    vessel = hg.load(path)
    back, case = assert_same(vessel), vessel.name_or_first(None)
    assert hg.loading_table(back, case=case).rows == hg.loading_table(vessel, case=case).rows


@pytest.mark.slow
@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("name", KEYED)
def test_every_key_comes_through(name, folder):  # noqa: F811
    vessel = load({key: value for key, value in KEYED[name].items() if key != "outputs"}, folder)
    assert_same(vessel)
    assert json.loads(vessel.model_dump_json())["hulls"][0]["type"] == vessel.hulls[0].type_name


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        *("dtmb5415.stl", "hull_30fr.gf", "tanker.gdf", "wigley.stl.gz", "nemoh_cylinder.dat"),
        *("yacht_offsets.csv", "SYSSER01_Z0WL.stp"),
    ],
)
def test_public_hulls_come_through(name, reference):
    assert_same(hg.load(reference / name))


@pytest.mark.parametrize("suffix", ["stl", "obj"])
def test_a_hull_comes_without_its_file(suffix, tmp_path):
    path = hg.export(BARGE, tmp_path / f"barge.{suffix}").path
    vessel = hg.load(path)
    data = through_json(vessel)
    assert_same(hg.load(path.read_bytes(), format=suffix))
    path.unlink()
    assert assert_same(vessel, data).is_bare


@pytest.mark.slow
def test_a_ghs_file_travels_once_and_keeps_the_tanks_that_she_has(tmp_path):
    tanks = [hg.Tank(name=n, x=(x, x + 4), y=(-2, 2), density=1) for n, x in (("A", 2), ("B", 8))]
    vessel = hg.load(hg.export(BARGE.replace(tanks=tanks), tmp_path / "barge.gf").path)
    data = through_json(vessel)
    assert [tank["content"][:7] for tank in data["tank"]] == ["sha256:"] * 2
    assert [space.capacity for space in assert_same(vessel, data).spaces] == approx([48, 48])
    assert assert_same(vessel.replace(tanks=[], source_notices=[])).spaces == ()
    with pytest.raises(hg.InputError, match="no table holds the file"):
        hg.Vessel.from_dict(data | {"hull": BARGE.to_dict()["hull"]})


def test_a_file_that_has_changed_or_gone_is_refused(tmp_path):
    path = hg.export(BARGE, tmp_path / "barge.stl").path
    vessel = hg.load(path, draft=1)
    back = hg.Vessel.from_dict(vessel.to_dict())
    hg.export(BARGE.replace({"hull.beam": 8}), path)
    assert hg.load(path, draft=1) != back
    with pytest.raises(hg.InputError, match="has changed since it was read"):
        vessel.to_dict()
    path.unlink()
    with pytest.raises(hg.InputError, match="cannot be read again"):
        vessel.to_dict()


def test_a_file_on_disk_is_read_only_from_a_folder(tmp_path):
    path = hg.export(BARGE, tmp_path / "barge.stl").path
    hull = {"type": "file", "path": str(path)}
    in_tank = BARGE.to_dict() | {"tank": [{"name": "A", "density": 1, "shape": hull}]}
    for data in ({"format": 1, "hull": [hull]}, in_tank):
        with pytest.raises(hg.InputError, match="give folder="):
            hg.Vessel.from_dict(data)
        assert hg.Vessel.from_dict(data, tmp_path).sources == (path.resolve(),)


def test_meshes_and_shapes_come_through_json_and_a_vessel_file(tmp_path):
    half = hg.export(BARGE, tmp_path / "half.stl", half=True).path
    vessel = BARGE.replace(
        hulls=[HULL, WEDGE.replace(offset=(39, 0, 0))],
        tanks=[hg.Tank(name="Wedge", shape=WEDGE, density=1)],
        compartments=[
            hg.Compartment(name="Box", shape=hg.Box(x=(14, 16), y=(-1, 1), z=(0, 1))),
            hg.Compartment(name="Hold", x=(20, 30), shape=hg.HullFile(path=half, symmetry="y")),
        ],
    )
    saved = hg.load(hg.save(vessel, tmp_path / "saved.toml"))
    for back in (assert_same(vessel), saved):
        volumes = {space.name: space.solid.volume for space in back.watertight_spaces}
        assert [volumes[name] for name in ("Wedge", "Box", "Hold")] == approx([24, 4, 300])


def test_a_shape_is_moved_by_its_offset_and_gets_a_warning_for_centrelines():
    shape = WEDGE.replace(offset=(5, 0, 0), centrelines=[1])
    drawn, placed = (
        BARGE.replace(tanks=[hg.Tank(name="A", shape=each, density=1)]) for each in (WEDGE, shape)
    )
    assert placed.spaces[0].solid.centroid - drawn.spaces[0].solid.centroid == approx([5, 0, 0])
    assert "centrelines has no effect" in placed.warnings[0]


def test_what_no_vessel_file_can_say_comes_through():
    boat = hg.Vessel(draft=0.5, hulls=[hg.HardChine(length=9, beam=3, depth=1.5, cb=0.42)])
    cases = [hg.Case(name="Moored", service=hg.Service(speed=None))]
    vessel = boat.replace(
        draft=0.4,
        service=hg.Service(speed=12),
        cases=cases,
        powering=hg.Powering(default_method="savitsky"),
    )
    back = assert_same(vessel)
    assert back.service_in(back.cases[0]).speed is None
    assert np.array_equal(back.solid.vertices, boat.solid.vertices)


def test_a_hull_of_another_class_is_refused():
    class Own(hg.Pontoon): ...

    with pytest.raises(hg.InputError, match="Own is not one of hullgeo's hulls"):
        BARGE.replace(hulls=[Own(length=9, beam=3, depth=3)]).to_dict()


def test_a_dump_has_each_hulls_keys_and_is_not_taken_for_the_vessel():
    tank = hg.Tank(name="Wedge", shape=WEDGE, density=1)
    vessel = BARGE.replace(tanks=[tank], appendages=[hg.Box(x=(1, 2), y=(-1, 1), z=(-1, 1))])
    for dump in (vessel.model_dump(), json.loads(vessel.model_dump_json())):
        assert (dump["hulls"][0]["type"], dump["hulls"][0]["beam"]) == ("pontoon", 10)
        assert list(dump["appendages"][0]["z"]) == [-1, 1]
        assert np.array_equal(dump["tanks"][0]["shape"]["vertices"], WEDGE.vertices)
        for kind, data in ((hg.Vessel, dump), (hg.Tank, dump["tanks"][0])):
            with pytest.raises(hg.InputError, match="to_dict and from_dict"):
                kind.model_validate(data)
    assert vessel.model_dump(exclude_unset=True)["hulls"][0] == BARGE.to_dict()["hull"][0]
    assert hg.Mesh.model_validate_json(WEDGE.model_dump_json()) == WEDGE
    assert hg.Pontoon(**HULL.model_dump()) == HULL
    for same in (vessel.model_copy(deep=True), pickle.loads(pickle.dumps(vessel))):
        assert same == vessel and same.spaces[0].capacity == approx(24)


def test_a_mesh_prints_its_size_and_not_its_rows():
    assert repr(WEDGE).endswith("vertices=<4 rows>, triangles=<4 rows>, wells=None, holes=None)")
