"""What an OpenFOAM case says. `tests/clients/` runs it."""

import re

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg

BOX = hg.Pontoon(length=20, beam=4, depth=3)
BARGE = hg.Vessel(draft=1, density=1.0, hulls=[BOX], powering=hg.Powering(viscosity=1e-6))


def case(folder, vessel=BARGE, **options):
    return hg.export(vessel, folder, openfoam=True, **options)


def entry(path, key):
    """The numbers of a dictionary's first entry with this key."""
    text = re.search(rf"(?m)^\s*{key} ([^;]*);", path.read_text())[1]
    return [float(word) for word in re.findall(r"-?\d[\d.e+-]*", text)]


def test_without_a_speed_it_is_a_meshing_case(tmp_path):
    done = case(tmp_path)
    system = "blockMeshDict snappyHexMeshDict controlDict fvSchemes fvSolution"
    assert {path.name for path in done.files} == {
        *system.split(),
        *("hull.stl", "hull.foam", "hull.json"),
    }
    assert set(done.record["domain"]) == {"bounds", "point_in_fluid", "hull_cell"}
    assert done.record["domain"]["hull_cell"] == approx(0.1) and not done.notices
    assert 'file "hull.stl";' in (tmp_path / "system/snappyHexMeshDict").read_text()


@pytest.mark.parametrize(("bow", "axis", "astern"), [("x", 0, 0), ("-x", 0, 1), ("y", 1, 0)])
def test_the_domain_is_longer_astern_and_the_water_flows_that_way(tmp_path, bow, axis, astern):
    record = case(tmp_path, out_bow=bow, half=True, speed=8).record
    domain, point = np.array(record["domain"]["bounds"]), record["domain"]["point_in_fluid"]
    margins = np.abs(domain - record["bounds"])[:, axis]
    assert margins[astern] >= 40 > margins[1 - astern] >= 20
    assert 0 in domain[:, 1 - axis]
    assert (domain[0] < point).all() and (point < domain[1]).all() and point[2] < -1
    flow = entry(tmp_path / "0.orig/U", "internalField")
    assert flow == approx(np.eye(3)[axis] * (1 if astern else -1) * 8 * 1852 / 3600)


def test_a_coarse_edge_is_reduced_with_a_warning_whose_remedy_works(tmp_path):
    done = case(tmp_path, edge=5)
    cell = done.record["domain"]["hull_cell"]
    assert cell == 0.57  # 3/4 of 2 V / A, for the 20 × 4 × 1 m box under water
    assert "too coarse" in done.warnings[0] and "0.57 m" in done.warnings[0]
    assert not case(tmp_path, edge=cell).notices


def test_a_mesh_too_large_to_finish_gets_a_warning(tmp_path):
    assert "give a larger edge" in case(tmp_path, edge=0.004).warnings[0]


def test_a_model_keeps_the_froude_number_and_a_half_has_half_the_mass(tmp_path):
    tow = case(tmp_path, speed=10, scale=0.04, half=True).record["tow"]
    assert tow["speed"] == approx(10 * 1852 / 3600 * 0.2)
    assert tow["froude_number"] == approx(10 * 1852 / 3600 / (9.81 * 20) ** 0.5)
    assert tow["mass"] == approx(80_000 * 0.04**3)
    body, water = tmp_path / "constant/dynamicMeshDict", tmp_path / "constant/transportProperties"
    assert entry(body, "mass") == approx([tow["mass"] / 2])
    assert entry(body, "inertia")[3] == approx(tow["mass"] / 2 * (20 * 0.04 / 4) ** 2)  # kyy = L/4
    for path in (water, water.with_name("physicalProperties.water")):
        assert entry(path, "nu") + entry(path, "rho") == [1e-6, 1000]


def test_too_little_inertia_in_pitch_is_raised_for_the_solver_alone(tmp_path):
    weights = [
        hg.Weight(name=str(side), mass=40, cog=(10 + side, 0, 1 + side / 2)) for side in (-1, 1)
    ] + [hg.Weight(name="Mast", mass=1, cog=(10, 0, 3))]
    vessel = BARGE.replace(weights=weights, cases=[hg.Case(name="Light")])
    done = case(tmp_path, vessel, speed=8, case="Light")
    assert entry(tmp_path / "constant/dynamicMeshDict", "inertia")[3] == approx(81_000 * 400 / 36)
    assert done.record["tow"]["inertia"][1][1] < 81_000 * 2
    assert any("raised" in notice for notice in done.notices)


def test_a_fast_tow_has_deep_water(tmp_path):
    done = case(tmp_path, speed=30)
    depth = -done.record["domain"]["bounds"][0][2]
    assert done.record["tow"]["speed"] / (9.81 * depth) ** 0.5 < 0.6
    assert any("may plane" in warning for warning in done.warnings)


def test_a_slow_tow_warns_of_its_short_waves_unless_it_has_none(tmp_path):
    assert any("too short for the cells" in each for each in case(tmp_path, speed=2).warnings)
    assert not case(tmp_path, speed=2, wetted=True).warnings


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (dict(speed=0), "speed"),
        (dict(speed=200), "Froude number of 7.35"),
        (dict(speed=8, half=True, displacement=80, cog=(10, 0.1, 1)), "heels"),
    ],
)
def test_a_tow_that_cannot_work_is_refused(tmp_path, options, said):
    with pytest.raises(hg.InputError, match=said):
        case(tmp_path, **options)
    assert not list(tmp_path.iterdir())


def test_half_of_a_vessel_that_is_not_symmetric(tmp_path):
    proa = BARGE.replace(hulls=[BOX, hg.Pontoon(length=8, beam=1, depth=2, offset=(6, 5, 0))])
    assert "not symmetric" in case(tmp_path, proa, half=True).warnings[0]
    with pytest.raises(hg.InputError, match="not symmetric"):
        case(tmp_path, proa, half=True, speed=8)


def test_another_kind_of_case_removes_only_the_files_that_hullgeo_wrote(tmp_path):
    case(tmp_path, speed=8)
    (tmp_path / "Allrun").write_text("my own script")
    done = case(tmp_path)
    assert {path for path in tmp_path.rglob("*") if path.is_file()} == {
        *done.files,
        tmp_path / "Allrun",
    }
    assert "removed" in done.notices[0] and not done.warnings


def test_old_results_and_other_inputs_are_kept_and_named(tmp_path):
    case(tmp_path, speed=8)
    for name in ("2.5/U", "constant/polyMesh/points", "system/fvOptions"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("old")
    results, inputs = case(tmp_path, speed=9).warnings[-2:]
    assert ": 2.5, constant/polyMesh; run sh Allclean" in results
    assert ": system/fvOptions;" in inputs
    assert (tmp_path / "2.5/U").read_text() == "old"


def test_the_speed_flag(run, tmp_path):
    hg.save(BARGE, tmp_path / "barge.toml")
    assert run("export", "barge.toml", "--openfoam", "tow", "--speed", 8).status == 0
    assert entry(tmp_path / "tow/0.orig/U", "internalField")[0] == approx(-8 * 1852 / 3600)
    assert "only with an OpenFOAM" in run("export", "barge.toml", "-o", "a.stl", "--speed", 8).err


def test_the_domain_grows_smoothly_with_the_hull(tmp_path):
    """It ends a cell and two lengths astern, and a cell and one length ahead, abeam and below."""
    for length in (20, 20.5):
        vessel = hg.Vessel(draft=1, hulls=[hg.Pontoon(length=length, beam=4, depth=2)])
        record = case(tmp_path, vessel, edge=0.5).record
        margins = np.abs(np.subtract(record["domain"]["bounds"], record["bounds"]))
        assert margins == approx(0.5 + length * np.array([[2, 1, 1], [1, 1, 0.5]]))
