"""What `cut` writes, read back from the DXF as a cutting machine's program reads it."""

import re
import subprocess
import sys
from functools import cache
from pathlib import Path
from unittest.mock import patch

import ezdxf
import numpy as np
import pytest
import shapely
from pytest import approx
from shapely import affinity

import hullgeo as hg
from hullgeo.paper.text import text_width
from hullgeo.subjects.plates.nesting.gathering import job_of
from tests.samples import SAMPLES

pytestmark = pytest.mark.slow

PILOT_BOAT = SAMPLES.parent / "tests/cases/shapes/pilot_boat.toml"
VESSELS = {
    "pilot boat": lambda: hg.load(PILOT_BOAT),
    "pilot boat to ISO": lambda: hg.load(PILOT_BOAT).replace({"structure.rule": "iso-12215-5"}),
    "flat plate": lambda: hg.load(SAMPLES / "flat_plate.toml"),
    "pontoon": lambda: hg.load(Path(hg.__file__).parent / "starters/pontoon.toml"),
}


class ReadSheet:
    """A sheet's `edge`, its `parts` as polygons in cutting order, and its `texts` with boxes."""

    def __init__(self, path):
        document = ezdxf.readfile(path)
        assert document.header["$INSUNITS"] == 4  # mm
        layers = document.modelspace().groupby("layer")
        assert set(layers) <= {"CUT", "MARK", "BEND", "TEXT", "SHEET"}
        (self.edge,) = (shapely.Polygon(xy(e)) for e in layers["SHEET"] if is_line(e))
        self.parts, holes = [], []
        for entity in layers["CUT"]:
            assert is_line(entity) and entity.closed
            ring = shapely.LinearRing(points := xy(entity))
            assert np.hypot(*(points - np.roll(points, 1, axis=0)).T).min() > 0.01
            assert len(ring.simplify(0.002).coords) == len(points) + 1
            if ring.is_ccw:
                holes.append(ring)
            else:  # its holes came before it
                self.parts.append(shapely.Polygon(ring, holes))
                holes = []
        assert not holes and shapely.is_valid(self.parts).all()
        self.texts = [(e.dxf.text, box_of(e)) for e in layers["TEXT"] if not is_line(e)]
        self.marks = [
            shapely.LineString(xy(entity))
            for layer in ("MARK", "BEND", "TEXT")
            for entity in layers.get(layer, ())
            if is_line(entity)
        ]


def is_line(entity):
    return entity.dxftype() == "LWPOLYLINE"


def xy(entity):
    return np.array(entity.lwpoints.values)[:, :2]


def box_of(text):
    half = text.dxf.height / 2 * np.array([text_width(text.dxf.text), 1])
    turned = affinity.rotate(shapely.box(*-half, *half), text.dxf.rotation)
    return affinity.translate(turned, *text.dxf.align_point.vec2)


def handedness(polygon):
    """A moment of the exterior that a turn keeps and a flip negates, and its scale."""
    ring = polygon.exterior
    points = shapely.line_interpolate_point(ring, np.arange(400) / 400, normalized=True)
    z = shapely.get_coordinates(points) @ [1, 1j]
    z = (z - z.mean()) / z.std()
    return ((z**2).mean() * (z**2 * z.conj()).mean().conj() ** 2).imag


@pytest.fixture(scope="module")
def cut(tmp_path_factory):
    """Cut each vessel once. In place of a PDF, which is slow to draw, is the text of its views."""

    def texts(pages):
        return " ".join(label.text for page in pages for label in page.model.labels).encode()

    @cache
    def vessel_and_folder(name):
        with patch("hullgeo.paper.sheets.picture.pages_bytes", texts):
            vessel = VESSELS[name]()
            return vessel, hg.cut(vessel, tmp_path_factory.mktemp("parts")).directory

    return vessel_and_folder


@pytest.mark.parametrize("name", VESSELS)
def test_every_part_is_on_its_sheet_once_closed_numbered_and_the_gap_apart(name, cut):
    vessel, folder = cut(name)
    rows = {row["number"]: row for row in hg.cut_table(vessel).rows}
    job, paths = job_of(vessel), sorted(folder.glob("*.dxf"))
    assert [path.name for path in paths] == [f"sheet_{n + 1:03}.dxf" for n in range(len(paths))]
    found, used = [], 0
    for sheet_number, sheet in enumerate(map(ReadSheet, paths), 1):
        assert sheet.edge.bounds == (0, 0, 6000, 2000)
        assert shapely.contains(sheet.edge.buffer(-9.998), sheet.parts).all()
        tree = shapely.STRtree(sheet.parts)
        assert tree.query(sheet.parts, "dwithin", 6).shape[1] == len(sheet.parts)
        boxes = [box for _, box in sheet.texts]
        assert shapely.STRtree(boxes).query(boxes, "intersects").shape[1] == len(boxes)
        assert tree.query(sheet.marks, "within").shape[1] == len(sheet.marks)
        inside, owners = tree.query(boxes, "within")
        assert len(inside) == len(boxes)
        stock = set()
        for index, part in enumerate(sheet.parts):
            texts = [sheet.texts[each][0] for each in inside[owners == index]]
            (tag,) = (text for text in texts if re.fullmatch(r"\d+ [PSC]", text))
            row = rows[number := int(tag.split()[0])]
            assert (row["sheet"], row["side"][0].upper()) == (sheet_number, tag[-1])
            assert part.area == approx(1e6 * row["area"], rel=1e-4)
            assert handedness(part) == approx(handedness(job.parts[number].outline), abs=1e-3)
            assert {"FWD", "UP", "PORT"} & set(texts), row
            stock.add((row["material"], row["thickness"]))
            found.append(number)
            used += part.area
        assert len(stock) == 1
    assert sorted(found) == list(rows)
    assert used / (12e6 * len(paths)) >= 0.55

    drawn = re.findall(r"(\d+) [PSC]", (folder / "assembly.pdf").read_text("utf-8"))
    assert {*rows, *job.runs} == set(map(int, drawn))


def test_another_process_writes_the_same_sheets(cut, tmp_path):
    command = [sys.executable, "-m", "hullgeo", "cut", PILOT_BOAT, "-o", tmp_path]
    subprocess.run(command, check=True, capture_output=True)
    first, second = (
        {
            path.name: path.read_bytes()
            for path in folder.iterdir()
            if path.suffix in (".dxf", ".csv")
        }
        for folder in (cut("pilot boat")[1], tmp_path)
    )
    assert first.keys() == second.keys() and "sheet_001.dxf" in first
    assert [name for name in first if first[name] != second[name]] == []
