"""What every sheet must be."""

import re
import zlib
from functools import cache
from xml.etree import ElementTree

import ezdxf
import matplotlib
import numpy as np
import pytest
import shapely
from ezdxf import bbox
from ezdxf.colors import aci2rgb
from pytest import approx

import hullgeo as hg
from hullgeo.paper.sheets.sheet import INKS
from tests import shapes
from tests.samples import sample
from tests.sheet_reading import text_outline, texts

NAMES = ["catamaran", "tour_catamaran", "flat_plate", "pontoon", "yacht"]
SHEETS = [
    *(
        (name, write, "A1")
        for name in NAMES
        for write in (hg.write_lines_plan, hg.write_general_arrangement)
    ),
    ("flat_plate", hg.write_plates, "A1"),
    ("pontoon", hg.write_plates, "A2"),
    ("yacht", hg.write_frames, "A0"),
    ("yacht", hg.write_lines_plan, "A4"),
    ("lumpy", hg.write_lines_plan, "A3"),
    ("lumpy", hg.write_general_arrangement, "a3"),
]


@cache
def vessel_named(name):
    return shapes.vessel_of(shapes.lumpy(0)) if name == "lumpy" else sample(name)


def as_parameter(sheet):
    name, write, paper = sheet
    marks = () if name == "flat_plate" else pytest.mark.slow
    return pytest.param(sheet, id=f"{name}-{write.__name__}-{paper}", marks=marks)


@pytest.fixture(scope="module", params=[as_parameter(sheet) for sheet in SHEETS])
def document(request, tmp_path_factory):
    name, write, paper = request.param
    return ezdxf.readfile(
        write(vessel_named(name), tmp_path_factory.mktemp("sheet") / "a.dxf", paper=paper)
    )


def layout_of(document):
    (layout,) = (layout for layout in document.layouts if layout.name != "Model")
    return layout


def test_the_audit_finds_nothing_and_all_is_defined(document):
    audit = document.audit()
    assert (audit.errors, audit.fixes, document.header["$INSUNITS"]) == ([], [], 6)
    for entity in (*document.modelspace(), *document.blocks["SHEET"]):
        assert document.layers.get(entity.dxf.layer).dxf.linetype in document.linetypes
        assert entity.dxftype() != "TEXT" or entity.dxf.style in document.styles
    for line in document.modelspace().query("LWPOLYLINE"):
        assert np.hypot(*np.diff(line.get_points("xy"), axis=0).T).min() > 0, line.dxf.layer


def test_dimensions_say_what_they_measure(document):
    for dimension in document.modelspace().query("DIMENSION"):
        (text,) = (e.text for e in dimension.virtual_entities() if e.dxftype() == "MTEXT")
        assert float(text.split()[-1]) == approx(dimension.get_measurement(), abs=5.1e-4)


def test_no_two_labels_overlap(document):
    for space in (document.modelspace(), document.blocks["SHEET"]):
        labels = list(space.query("TEXT"))
        outlines = shapely.polygons([text_outline(label) for label in labels])
        one, other = shapely.STRtree(outlines).query(outlines, "intersects")
        assert not [
            (labels[a].dxf.text, labels[b].dxf.text)
            for a, b in zip(one, other, strict=True)
            if a < b
        ]


def test_all_is_within_the_border_at_the_stated_scale(document):
    layout, frame, model = layout_of(document), document.blocks["SHEET"], document.modelspace()
    (viewport,) = (v.dxf for v in layout.viewports() if v.dxf.layer == "VIEWPORT")
    (scale,) = (int(m[1]) for text in texts(frame) if (m := re.fullmatch(r"1:(\d+) on A\d", text)))
    assert 1000 * viewport.view_height / viewport.height == approx(scale)
    paper = np.array([layout.dxf.paper_width, layout.dxf.paper_height])
    corner = np.array(viewport.view_center_point.vec2) - paper / 2 * scale / 1000
    (placed,) = model.query("INSERT[name=='SHEET']")
    assert (*placed.dxf.insert.vec2, placed.dxf.xscale) == approx((*corner, scale / 1000))

    lines = bbox.extents(model.query("LWPOLYLINE INSERT[layer!='SHEET']"), fast=True)
    points = [lines.extmin.vec2, lines.extmax.vec2, *map(text_outline, model.query("TEXT"))]
    views = (np.vstack(points) - corner) * 1000 / scale
    captions = np.vstack([text_outline(text) for text in frame.query("TEXT")])
    assert captions[:, 1].max() < views[:, 1].min()
    both = np.vstack([views, captions])
    assert ((both > 10) & (both < paper - 10)).all()


def test_names_stay_text(tmp_path):
    name = "Bête 漁船 100%%d\n^J $x$ <b>"
    vessel = shapes.pontoons(name=name, title_block=hg.TitleBlock(designer="\\U+0041", revision=2))
    found = texts(ezdxf.readfile(hg.write_lines_plan(vessel, tmp_path / "a.dxf")).blocks["SHEET"])
    assert {"Bête 漁船 100%%%%%%d ^ J $x$ <b>", "\\U+005CU+0041", "2"} < set(found)
    assert "漁船 100%%d ^J $x$ &lt;b&gt;" in hg.write_lines_plan(
        vessel, tmp_path / "a.svg"
    ).read_text("utf-8")


@pytest.mark.parametrize(("kind", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF")])
def test_pictures(tmp_path, kind, start):
    assert (
        hg.write_general_arrangement(shapes.pontoons(), tmp_path / f"a.{kind}")
        .read_bytes()
        .startswith(start)
    )


def test_pictures_have_the_colours_of_the_dxf():
    for index, ink in INKS.items():
        assert ink == "#" + bytes((0, 0, 0) if index == 7 else aci2rgb(index)).hex()


def test_pictures_are_to_scale_on_their_paper_whatever_the_users_settings(tmp_path):
    barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    with matplotlib.rc_context({"savefig.bbox": "tight", "text.usetex": True}):
        svg, pdf = (
            hg.write_lines_plan(barge, tmp_path / n, paper="A3") for n in ("a.svg", "a.pdf")
        )
    paper, root = np.array([420, 297]) * 72 / 25.4, ElementTree.parse(svg).getroot()  # in points
    assert [float(root.get(key).removesuffix("pt")) for key in ("width", "height")] == approx(paper)
    assert np.array(root.get("viewBox").split(), float)[2:] == approx(paper)
    (scale,) = re.findall(r">1:(\d+) on A3<", svg.read_text("utf-8"))
    content = pdf.read_bytes()
    media = re.search(rb"/MediaBox \[ 0 0 (\S+) (\S+) \]", content).groups()
    assert np.array(media, float) == approx(paper)
    page = zlib.decompressobj().decompress(content.partition(b"stream\n")[2]).decode("latin-1")
    assert "(Lines plan) Tj" in page  # text, not outlines
    for points in (
        re.findall(r"[ML] (\S+) (\S+)", " ".join(p.get("d") for p in root.findall(".//{*}path"))),
        re.findall(r"(\S+) (\S+) [ml]\b", page),
    ):
        steps = np.abs(np.diff(np.array(points, float), axis=0)) * 25.4 / 72 * int(scale) / 1000
        for side in ([40, 0], [0, 5], [0, 3]):  # the length, the half breadth and the depth
            assert np.abs(steps - side).max(axis=1).min() < 1e-4, side


@pytest.mark.parametrize(("name", "is_embedded"), [("Måke 2½", False), ("Чайка", True)])
def test_a_pdf_embeds_a_font_for_letters_that_helvetica_lacks(name, is_embedded, tmp_path):
    barge = hg.Vessel(name=name, draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    content = hg.write_general_arrangement(barge, tmp_path / "a.pdf").read_bytes()
    assert (b"DejaVuSans" in content, b"/Helvetica" in content) == (is_embedded, not is_embedded)
