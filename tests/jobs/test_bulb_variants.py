"""The job of docs/jobs/bulb-variants.md. Each file is given to the program that it is for."""

import json
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
import trimesh
from pytest import approx

from tests.cad_reading import points_on, read_solids
from tests.clients.test_openfoam import foam, mesh_points
from tests.jobs.pages import follow

pytestmark = [
    pytest.mark.slow,
    pytest.mark.clients,
    pytest.mark.skipif(not shutil.which("snappyHexMesh"), reason="OpenFOAM is not installed"),
]

PUSHES = {"short": -2, "original": 0, "long": 3}
NOSE = 328.08  # the greatest x in the public file
PUBLISHED = 312_622  # m³, Gothenburg 2010 workshop


def test_three_bulbs_are_accepted_by_open_cascade_openfoam_and_capytaine(run, reference):
    pytest.importorskip("OCP", reason="the cad extra is not installed")
    pytest.importorskip("capytaine", reason="Capytaine is not installed")
    shutil.copyfile(reference / "kvlcc2_half.stl", "kvlcc2_half.stl")
    made = follow("bulb-variants", run)["python"]
    assert round(100 * (made["design"].volume / PUBLISHED - 1), 1) == -0.3
    assert not made["step"].warnings and Path("bulbs.png").exists()
    assert float(re.search(r"up to (\S+) m from", made["step"].notices[0])[1]) == approx(
        0.2, abs=0.05
    )
    (warning,) = made["tow"].warnings
    assert "give an edge under 2 m" in warning

    surfaces = {name: _surface(f"{name}/tow/constant/triSurface/hull.stl") for name in PUSHES}
    records = {name: json.loads(Path(f"{name}/tow/hull.json").read_text()) for name in PUSHES}
    parent, faces = surfaces["original"], []
    for name, metres in PUSHES.items():
        surface, record = surfaces[name], records[name]
        assert surface.is_volume and np.array_equal(surface.faces, parent.faces)
        assert [record[key] for key in ("draft", "trim", "heel")] == approx([20.8, 0, 0], abs=1e-3)
        assert _under_water(surface) == approx(_under_water(parent), rel=1e-5)
        assert _under_water(surface)[0] * 1025 == approx(record["tow"]["mass"], rel=1e-5)

        solid = read_solids(Path(f"{name}/hull.stp"))
        assert solid.is_valid and solid.solids == 1
        assert solid.volume == approx(surface.volume, rel=0.001)
        points = points_on(Path(f"{name}/hull.stp"))
        assert points[:, 0].max() == approx(NOSE + metres, abs=0.1)
        bulb = points[points[:, 0] > 310] - (0, 0, 20.8)
        bow = surface.submesh([surface.triangles_center[:, 0] > 305], append=True)
        gaps = trimesh.proximity.closest_point_naive(bow, bulb[:: len(bulb) // 200])[1]
        assert gaps.max() < 0.2
        faces.append(re.findall(r"ADVANCED_FACE\('(\w*)'", Path(f"{name}/hull.stp").read_text()))

        # On a very long wave the vessel rises with the water, and follows its slope.
        assert [float(rao[-1]) for rao in made["raos"][name]] == approx([1, 1], abs=0.01)
        assert all(float(rao[0]) < 0.4 for rao in made["raos"][name])
    assert faces[0] == faces[1] == faces[2]

    grids = []
    for name in ("short", "long"):
        foam(tow := Path(name, "tow").resolve(), "blockMesh")
        points = mesh_points(tow)
        grids.append(points[(np.abs(points - (160, 0, -5)) < (175, 45, 30)).all(axis=1)])
    assert len(grids[0]) > 100 and grids[0] == approx(grids[1], abs=1e-3)
    foam(tow, "snappyHexMesh", "-overwrite")
    said = foam(tow, "checkMesh")
    assert "Mesh OK" in said
    fluid = float(re.search(r"Total volume = (\S+)\.\s", said)[1])
    cut_out = np.ptp(records["long"]["domain"]["bounds"], axis=0).prod() - fluid
    assert 2 * cut_out == approx(surfaces["long"].volume, rel=0.02)


def _surface(path):
    """A text STL as one mesh, with its vertices numbered as they first appear."""
    corners = np.array(re.findall(r"vertex (\S+) (\S+) (\S+)", Path(path).read_text()), float)
    _, first, number = np.unique(corners, axis=0, return_index=True, return_inverse=True)
    triangles = first.argsort().argsort()[number].reshape(-1, 3)
    return trimesh.Trimesh(corners[np.sort(first)], triangles, process=False)


def _under_water(surface):
    """The volume below z = 0 and its LCB, by trimesh."""
    wet = surface.slice_plane((0, 0, 0), (0, 0, -1))  # its missing lid adds nothing to either
    a, b, c = wet.triangles.transpose(1, 0, 2)
    volumes = (a * np.cross(b, c)).sum(axis=1) / 6
    return volumes.sum(), volumes @ (a + b + c)[:, 0] / 4 / volumes.sum()
