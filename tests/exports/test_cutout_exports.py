"""Cutouts in the files for other programs, and in the drawings."""

from math import pi

import ezdxf
import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests.cad_reading import read_solids
from tests.sheet_reading import curves

THRUSTER = hg.Cylinder(name="Thruster", ends=[(35, -6, 1), (35, 6, 1)], diameter=1.2)
MOONPOOL = hg.Box(name="Moonpool", x=(18, 22), y=(-1.5, 1.5), z=(-1, 9))
BARGE = hg.Vessel(
    draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=4)], cutouts=[THRUSTER, MOONPOOL]
)
VOLUME, WETTED = 1600 - 3.6 * pi - 48, 800 - 3.6 * pi - 24


def pilot_boat(**keys):
    tunnels = hg.Cylinder(
        ends=[(-0.5, 0, 0.25), (5.5, 0, -0.3)], diameter=0.85, centrelines=[-0.95, 0.95]
    )
    hull = hg.HardChine(length=14, beam=4.4, depth=2.2)
    return hg.Vessel(draft=0.85, hulls=[hull], cutouts=[tunnels], **keys)


@pytest.mark.slow
@pytest.mark.parametrize(("cuts", "volume"), [({}, VOLUME), ({"wetted": True}, WETTED)])
def test_step_has_a_true_cylinder(cuts, volume, tmp_path):
    pytest.importorskip("OCP", reason="the cad extra is not installed")
    found = read_solids(hg.export(BARGE, tmp_path / "barge.stp", **cuts).path)
    assert (found.is_valid, found.solids, found.kinds) == (True, 1, {"Plane", "Cylinder"})
    assert found.volume == approx(volume, rel=1e-7)


@pytest.mark.slow
def test_step_of_tunnels_with_rudders_loses_what_the_mesh_loses(tmp_path):
    pytest.importorskip("OCP", reason="the cad extra is not installed")
    boat = pilot_boat(appendages=[hg.Foil(x=0.9, z=-0.1, chord=0.4, centrelines=[-0.95, 0.95])])
    whole = boat.replace(cutouts=[], appendages=[])
    cut, uncut = (read_solids(hg.export(v, tmp_path / "boat.stp").path) for v in (boat, whole))
    assert cut.is_valid and cut.solids == 1 and "Cylinder" in cut.kinds
    assert uncut.volume - cut.volume == approx(whole.solid.volume - boat.solid.volume, rel=5e-3)


@pytest.mark.slow
@pytest.mark.parametrize("suffix", [".stl", ".gf"])
def test_a_mesh_and_sections_hold_the_cut_volume(suffix, tmp_path):
    again = hg.load(hg.export(BARGE, tmp_path / f"barge{suffix}").path)
    assert again.solid.volume == approx(VOLUME, rel=1e-6 if suffix == ".stl" else 1e-3)


@pytest.mark.slow
def test_a_fresh_mesh_of_true_surfaces_is_cut_too(tmp_path):
    boat = pilot_boat()
    lost = boat.hull_solid.volume - boat.shapes[0].solid.volume
    found = hg.export(boat, tmp_path / "boat.stl", edge=0.3).record["volume"]
    assert found == approx(boat.solid.volume, abs=0.2 * -lost)


@pytest.mark.slow
def test_a_small_cutout_on_one_side_forbids_a_half_model(tmp_path):
    chest = hg.Box(x=(9, 9.1), y=(2, 2.1), z=(-1, 0.1))
    assert hg.export(BARGE, tmp_path / "barge.gdf").record["symmetry"] == "y"
    lopsided = BARGE.replace(cutouts=[chest])
    assert not hg.export(lopsided, tmp_path / "barge.gdf").record["symmetry"]
    case = hg.export(lopsided, tmp_path / "case", openfoam=True, half=True)
    assert any("not symmetric" in line for line in case.notices)


@pytest.mark.slow
def test_the_drawings_show_the_cutouts(tmp_path):
    hg.write_lines_3d(BARGE, tmp_path / "lines.dxf")
    space = ezdxf.readfile(tmp_path / "lines.dxf").modelspace()
    rims = np.vstack([[*line.points()] for line in space.query('POLYLINE[layer=="CUTOUTS"]')])
    x, y, z = rims[rims[:, 0] > 30].T
    assert np.hypot(x - 35, z - 1) == approx(0.6, abs=1e-3)
    assert np.abs(y) == approx(5)
    for write in (hg.write_lines_plan, hg.write_general_arrangement):
        write(BARGE, tmp_path / "sheet.dxf")
        lines = curves(ezdxf.readfile(tmp_path / "sheet.dxf"), "CUTOUTS")
        assert any(np.ptp(line, axis=0)[:2] == approx([1.2, 1.2], abs=0.01) for line in lines)
