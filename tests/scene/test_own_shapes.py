"""The user's own mesh or DXF block for a piece of equipment."""

import io
import json
import pickle

import ezdxf
import numpy as np
import pytest

import hullgeo as hg
from hullgeo.scene.fittings import fitting_parts
from hullgeo.scene.whole import scene_notices
from hullgeo.subjects.arrangement.symbols import symbol_of

# A pyramid in mm, whose apex is over the middle of its forward edge. Its base is the last face.
PYRAMID = "v 0 0 0\nv 900 0 0\nv 900 600 0\nv 0 600 0\nv 900 300 300\n"
PYRAMID += "f 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\nf 4 3 2 1\n"
FILE = """format = 1
draft = 1
hull = [{{ type = "pontoon", length = 20, beam = 8, depth = 3 }}]
deck = [{{ name = "Main", z = 3 }}]
equipment = [{{ type = "other", name = "Pump", deck = "Main", at = [10, 1], {keys} }}]
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shapes")
    (folder / "pump.obj").write_text(PYRAMID)
    (folder / "open.obj").write_text(PYRAMID.removesuffix("f 4 3 2 1\n"))
    (folder / "flat.obj").write_text(PYRAMID.replace("300 300", "300 0"))
    drawing = ezdxf.new()
    drawing.blocks.new("Wedge").add_lwpolyline([(0, 0), (80, 20), (0, 40)], close=True)
    drawing.saveas(folder / "blocks.dxf")
    return folder


def text_of(shape, size="size = [3, 2, 1.5], "):
    return FILE.format(keys=f"{size}shape = {shape}").encode()


def load(folder, *keys):
    return hg.load(text_of(*keys), format="toml", folder=folder)


def solid_of(vessel):
    (part,) = fitting_parts(vessel)
    return part.pieces[0].solid


@pytest.mark.parametrize(("bow", "apex"), [("x", (11.5, 1)), ("-x", (8.5, 1)), ("y", (10, 0))])
def test_a_mesh_is_turned_and_stretched_to_its_size(folder, bow, apex):
    solid = solid_of(load(folder, f'{{ path = "pump.obj", bow = "{bow}" }}'))
    assert solid.bounds == pytest.approx(np.array([(8.5, 0, 3), (11.5, 2, 4.5)]))
    assert solid.volume == pytest.approx(3 * 2 * 1.5 / 3)
    assert solid.vertices[solid.vertices[:, 2].argmax(), :2] == pytest.approx(apex)


def test_with_no_height_a_mesh_keeps_its_proportions(folder):
    vessel = load(folder, '{ path = "pump.obj" }', "size = [3, 2], ")
    assert solid_of(vessel).extent == pytest.approx([3, 2, 1])


@pytest.mark.parametrize("name", ["pump", "open"])
def test_the_symbol_of_a_mesh_is_its_view_from_above(folder, name):
    """That is the square, and the two ridges from its after corners to the apex."""
    _, strokes = symbol_of(load(folder, f'{{ path = "{name}.obj" }}').equipment[0])
    length = sum(np.hypot(*np.diff(stroke, axis=0).T).sum() for stroke in strokes)
    assert length == pytest.approx(4 + 2 * np.hypot(1, 0.5), rel=0.01)


def test_a_flat_block_is_the_symbol_and_is_raised_to_its_height(folder):
    vessel = load(folder, '{ path = "blocks.dxf", block = "wedge" }')
    (stroke,) = symbol_of(vessel.equipment[0])[1]
    assert stroke.tolist() == [[-0.5, -0.5], [0.5, 0], [-0.5, 0.5], [-0.5, -0.5]]
    assert solid_of(vessel).volume == pytest.approx(3 * 2 / 2 * 1.5)


@pytest.mark.slow
def test_the_block_is_in_the_drawing_and_its_legend(folder, tmp_path):
    vessel = load(folder, '{ path = "blocks.dxf", block = "Wedge" }')
    drawing = ezdxf.readfile(hg.write_general_arrangement(vessel, tmp_path / "ga.dxf"))
    name = symbol_of(vessel.equipment[0])[0]
    in_plan, _ = drawing.modelspace().query(f'INSERT[name=="{name}"]')
    assert (in_plan.dxf.xscale, in_plan.dxf.yscale) == (3, 2)


@pytest.mark.slow
def test_the_file_goes_with_the_vessel(folder, tmp_path):
    vessel = load(folder, '{ path = "pump.obj", up = "y" }')
    assert vessel.sources == ((folder / "pump.obj").resolve(),)
    assert hg.Vessel.from_dict(json.loads(json.dumps(vessel.to_dict()))) == vessel
    hg.save(vessel, buffer := io.BytesIO(), format="toml")
    saved = hg.load(buffer.getvalue(), format="toml"), hg.load(hg.save(vessel, tmp_path / "a.toml"))
    for copy in (*saved, pickle.loads(pickle.dumps(vessel))):
        assert np.array_equal(solid_of(copy).vertices, solid_of(vessel).vertices)
    with pytest.raises(hg.OutputError, match="this is an input file"):
        hg.export(vessel, folder / "pump.obj")
    assert (folder / "pump.obj").read_text() == PYRAMID


def test_a_file_that_has_changed_is_not_saved(tmp_path):
    (tmp_path / "pump.obj").write_text(PYRAMID)
    vessel = load(tmp_path, '{ path = "pump.obj" }')
    (tmp_path / "pump.obj").write_text(PYRAMID.replace("900", "800"))
    with pytest.raises(hg.InputError, match="has changed since it was read"):
        vessel.to_dict()


def test_a_vessel_from_memory_names_no_file(folder):
    with pytest.raises(hg.InputError, match="a vessel from memory reads none"):
        hg.load(text_of('{ path = "pump.obj" }'), format="toml")
    with pytest.raises(hg.InputError, match="must be an EquipmentFile"):
        hg.Equipment(type="other", deck="A", at=(0, 0), shape={"path": str(folder / "pump.obj")})


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (['{ path = "../pump.obj" }'], "leads outside the folder"),
        (['{ path = "pomp.obj" }'], "no such file"),
        (['"pump.obj"'], "must be a table"),
        (['{ path = "pump.obj" }', ""], '"size" is missing'),
        (['{ path = "pump.obj", block = "A" }'], "block is for a DXF file"),
        (['{ path = "flat.obj" }'], "no width or no height"),
        (['{ path = "blocks.dxf" }'], "name one of its blocks: Wedge"),
        (['{ path = "blocks.dxf", block = "A" }'], 'no block "A"; its blocks are Wedge'),
    ],
)
def test_a_bad_shape_is_refused_by_name(folder, keys, message):
    with pytest.raises(hg.InputError, match=f'equipment "Pump".*{message}'):
        load(folder, *keys)


@pytest.mark.slow
def test_too_many_triangles_are_refused():
    tube = hg.Vessel(hulls=[hg.Tube(length=4, diameter=1)])
    hg.export(tube, buffer := io.BytesIO(), format="stl")
    shape = hg.EquipmentFile(content=buffer.getvalue(), format="stl")
    with pytest.raises(hg.InputError, match="export a coarser mesh"):
        hg.Equipment(type="other", deck="A", at=(0, 0), size=(1, 1), count=(99, 99), shape=shape)


def test_a_damaged_drawing_gets_a_warning(tmp_path):
    drawing = ezdxf.new()
    drawing.modelspace().add_lwpolyline([(0, 0), (80, 20), (0, 40)], close=True)
    drawing.modelspace().add_blockref("Missing", (0, 0))
    drawing.saveas(tmp_path / "pump.dxf")
    warnings = scene_notices(load(tmp_path, '{ path = "pump.dxf" }'))
    assert any("the file is damaged, and a part may be lost" in each for each in warnings)
