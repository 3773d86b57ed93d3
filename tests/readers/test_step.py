"""STEP files as their programs show them. Each volume is that of boxes, or of a round body."""

import io
import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg

pytestmark = pytest.mark.slow
pytest.importorskip("OCP", reason="the cad extra is not installed")

FILES = Path(__file__).with_name("files")


def box(start, length):
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
    from OCP.gp import gp_Pnt

    return BRepPrimAPI_MakeBox(gp_Pnt(1000 * start, -2000, 0), 1000 * length, 4000, 2000).Shape()


def written(*shapes):
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    writer = STEPControl_Writer()
    for shape in shapes:
        writer.Transfer(shape, STEPControl_AsIs)
    writer.WriteStream(stream := io.BytesIO())
    return stream.getvalue().decode()


def ids(text, kind):
    return re.findall(rf"(#\d+) = {kind}\(", text)


def load(text, *entities, **options):
    more = "".join(f"#{90001 + n} = {entity};\n" for n, entity in enumerate(entities))
    head, end, tail = text.rpartition("ENDSEC;")
    return hg.load((head + more + end + tail).encode(), format="stp", draft=1, **options)


@pytest.fixture(scope="module")
def two():
    """A hull of 80 m³, and a body of 8 m³ named Rudder."""
    first, kind, second = written(box(0, 10), box(20, 1)).rpartition("MANIFOLD_SOLID_BREP('")
    return first + kind + "Rudder" + second


def test_a_number_that_is_defined_twice_means_its_first_entity(two):
    point = ids(two, "CARTESIAN_POINT")[5]
    head, end, tail = two.rpartition("ENDSEC;")
    vessel = load(f"{head}{point} = CARTESIAN_POINT('',(9.E+04,0.,0.));\n{end}{tail}")
    assert vessel.solid.volume == approx(88)
    assert any(f"taken to mean the first: {point}" in each for each in vessel.warnings)


def test_a_body_that_fails_to_load_is_a_warning():
    vessel = hg.load(FILES / "lost_body.stp", draft=1)
    assert vessel.solid.volume == approx(360)
    assert "could not be read, and are missing: body #359" in vessel.warnings[0]


@pytest.mark.parametrize("kind", ["ADVANCED_FACE", "PLANE", "MANIFOLD_SOLID_BREP", "CLOSED_SHELL"])
def test_no_lost_entity_goes_unsaid(two, kind):
    text = re.sub(rf"{ids(two, kind)[-1]} = [^;]*;", "", two)
    assert re.search(
        r"(missing|out of place): (body|part) #|a part may be lost", load(text).warnings[0]
    )


def test_layers_and_names_choose(two):
    hull, _ = ids(two, "MANIFOLD_SOLID_BREP")
    text = re.sub(r"PRODUCT\('[^']*',\s*'[^']*'", "PRODUCT('1','Ship'", two)
    layer = rf"PRESENTATION_LAYER_ASSIGNMENT('H\X2\00FC\X0\lle','',({hull}))"
    for layers, volume in [(None, 88), ("hülle", 80), ("Rudder", 8), ("Ship", 88)]:
        assert load(text, layer, layers=layers).solid.volume == approx(volume)


@pytest.mark.parametrize(
    "target",
    [
        "PRESENTATION_LAYER_ASSIGNMENT('Old','',({body}))",
        "PRESENTATION_LAYER_ASSIGNMENT('Old','',({faces}))",
        "STYLED_ITEM('',(#90003),{body})",
        "STYLED_ITEM('',(#90003),{holder})",
    ],
)
def test_what_is_invisible_is_left_out_unless_it_is_named(two, target):
    target = target.format(
        body=ids(two, "MANIFOLD_SOLID_BREP")[1],
        faces=",".join(ids(two, "ADVANCED_FACE")[6:]),
        holder=ids(two, "ADVANCED_BREP_SHAPE_REPRESENTATION")[1],
    )
    hiding = target, "INVISIBILITY((#90001))", "PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))"
    vessel = load(two, *hiding)
    assert (vessel.solid.volume, vessel.warnings) == (approx(80), ())
    assert "what is hidden was left out" in vessel.notices[0]
    assert load(two, *hiding, layers="rudder").solid.volume == approx(8)


def test_a_hidden_face_opens_no_solid(two):
    layer = f"PRESENTATION_LAYER_ASSIGNMENT('Old','',({ids(two, 'ADVANCED_FACE')[0]}))"
    vessel = load(two, layer, "INVISIBILITY((#90001))")
    assert (vessel.solid.volume, vessel.notices) == (approx(88), load(two).notices)


@pytest.mark.parametrize(("hidden", "volume"), [("part", 80), ("only copy", 16), ("copy", 96)])
def test_an_assembly_as_open_cascade_hides_its_parts(tmp_path, hidden, volume):
    from OCP.gp import gp_Trsf, gp_Vec
    from OCP.Quantity import Quantity_Color
    from OCP.STEPCAFControl import STEPCAFControl_Writer
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDocStd import TDocStd_Document
    from OCP.TopLoc import TopLoc_Location
    from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    ship, hull, pod = shapes.NewShape(), *(shapes.AddShape(box(0, n), False) for n in (10, 1))
    labels = {"part": pod}
    for name, part, x in [("only copy", hull, 0), ("copy", pod, 20), ("other", pod, 30)]:
        (move := gp_Trsf()).SetTranslation(gp_Vec(1000 * x, 0, 0))
        labels[name] = shapes.AddComponent(ship, part, TopLoc_Location(move))
    shapes.UpdateAssemblies()
    for label in (hull, pod, labels[hidden]):
        colours.SetColor(label, Quantity_Color(), XCAFDoc_ColorSurf)
    colours.SetVisibility(labels[hidden], False)
    STEPCAFControl_Writer().Perform(document, str(tmp_path / "a.stp"))
    vessel = hg.load(tmp_path / "a.stp", draft=1)
    assert vessel.solid.volume == approx(volume)
    assert ("hides some copies" in " ".join(vessel.warnings)) == (hidden == "copy")


def test_a_file_with_no_unit(two):
    text = re.sub(r"(GLOBAL_UNIT_ASSIGNED_CONTEXT\s*\(\()#\d+,", r"\1", two)
    assert "no unit that is known" in load(text).warnings[0]
    assert load(text, units="cm").solid.volume == approx(88_000)


def test_stations():
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakePolygon
    from OCP.gp import gp_Pnt

    corners = (0, 0), (2000, 0), (2000, 2000)
    stations = [[gp_Pnt(x, *corner) for corner in corners] for x in (0, 5000, 10000)]
    vessel = load(written(*(BRepBuilderAPI_MakePolygon(*each).Wire() for each in stations)))
    assert (vessel.solid.volume, vessel.warnings) == (approx(80), ())


def test_a_mesh_inside_the_file(two):
    corners = "(0.,-2000.,2000.),(9000.,0.,2000.),(0.,2000.,2000.),(0.,0.,0.)"
    context = re.search(r"SHAPE_REPRESENTATION\('',\([^)]*\),(#\d+)", two)[1]
    holder = ids(two, "ADVANCED_BREP_SHAPE_REPRESENTATION")[0]
    text = re.sub(
        rf"{holder} = [^;]*;",
        f"{holder} = TESSELLATED_SHAPE_REPRESENTATION('',(#90001),{context});",
        two,
    )
    vessel = load(
        text,
        "TESSELLATED_SOLID('Mesh',(#90002),$)",
        "TRIANGULATED_FACE('',#90003,4,(),$,(1,2,3,4),((1,2,3),(1,4,2),(2,4,3),(3,4,1)))",
        f"COORDINATES_LIST('',4,({corners}))",
    )
    assert vessel.solid.volume == approx(4 * 9 / 2 * 2 / 3 + 8)


def test_a_mesh_that_lacks_a_little_area_is_made_again(monkeypatch):
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeSphere

    from hullgeo.readers.brep import meshing

    # A first mesh this coarse lacks between 0.3 % and 1 % of a sphere's area.
    monkeypatch.setattr(meshing, "_DEFLECTION", 6e-3)
    text = written(BRepPrimAPI_MakeSphere(2000).Shape())
    assert load(text).solid.volume == approx(32 / 3 * np.pi, rel=5e-3)
    monkeypatch.setattr(meshing, "_attempts", lambda sewn, loose: [(sewn, 1)])
    with pytest.raises(hg.InputError, match=r"the mesh has 99\.\d % of their area"):
        load(text)


def test_a_small_face_that_gets_no_mesh_is_a_warning(monkeypatch):
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
    from OCP.gp import gp_Pnt

    from hullgeo.readers.brep import meshing

    corners = meshing._corners
    monkeypatch.setattr(
        meshing, "_corners", lambda face: corners(face)[: 9 * (abs(meshing.area_of(face)) > 1e5)]
    )
    vessel = load(written(box(0, 10), BRepPrimAPI_MakeBox(gp_Pnt(0, 0, 3e3), 99, 99, 99).Shape()))
    assert "6 of the faces, with 0.043 % of the area" in vessel.warnings[0]
