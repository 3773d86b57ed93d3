"""One stock sheet as the cutter gets it: cuts, marks and text, each on a layer of their own."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import shapely

from hullgeo.paper.sheets.sheet import Canvas, Layer
from hullgeo.subjects.plates.cut_parts import CutPart, MarkKind, Side
from hullgeo.subjects.plates.cutting import CUT
from hullgeo.subjects.plates.nesting.job import CutJob, StockSheet
from hullgeo.subjects.plates.nesting.labels import Item, Lettering
from hullgeo.subjects.plates.nesting.materials import grade_of, material_word
from hullgeo.subjects.plates.nesting.turns import Pose
from hullgeo.vessel.vessel import Vessel

MARK = Layer("MARK", 5, 0.13)
BEND = Layer("BEND", 94, 0.13, "DASHED")
SHEET = Layer("SHEET", 8, 0.18)

_TEXT_UNIT = 0.01  # m
_ON_EDGE = 1e-4  # m: a mark this near to the edge lies in the cut
_SHORTEST_MARK = 0.003  # m


@dataclass(frozen=True)
class SheetDrawing:
    """The `canvas` is in m from the sheet's corner. `unnumbered` parts have no room for text."""

    sheet: StockSheet
    heading: str
    canvas: Canvas
    unnumbered: list[int]


def draw_sheet(vessel: Vessel, job: CutJob, sheet: StockSheet) -> SheetDrawing:
    """The marks come first, and then the cuts in an order in which no part falls out too soon."""
    canvas, (length, width) = Canvas(_TEXT_UNIT), sheet.size
    canvas.draw(SHEET, [[(0, 0), (length, 0), (length, width), (0, width), (0, 0)]])
    outlines = job.outlines_on(sheet)
    unnumbered = [
        number
        for number, outline in outlines.items()
        if not _mark(canvas, vessel, number, job.parts[number], outline, sheet.poses[number])
    ]
    for outline in _in_cutting_order(list(outlines.values())):
        # Outlines run clockwise and holes anticlockwise, so the part is on the torch's right.
        outer, *holes = shapely.get_rings(shapely.orient_polygons(outline, exterior_cw=True))
        canvas.draw(CUT, [shapely.get_coordinates(ring) for ring in (*holes, outer)])
    heading = vessel.title_block._word(
        "sheet_heading",
        number=sheet.number,
        count=len(job.sheets),
        material=material_word(vessel, sheet.material, grade_of(vessel, sheet.density)),
        size=f"{1000 * length:.0f} x {1000 * width:.0f} x {sheet.thickness:g}",
        percent=100 * job.used_area(sheet) / math.prod(sheet.size),
    )
    return SheetDrawing(sheet, heading, canvas, unnumbered)


def tag(vessel: Vessel, number: int, side: Side) -> str:
    """A part's number and side, as "12 P"."""
    return f"{number} {vessel.title_block._word(f'{side}_letter')}"


def _in_cutting_order(outlines: list[Any]) -> list[Any]:
    """From left to right; but a part inside a hole is cut before that hole."""
    filled = shapely.polygons(shapely.get_exterior_ring(outlines))
    inner = shapely.STRtree(filled).query(filled, "within")[0].tolist()
    order = sorted(range(len(outlines)), key=lambda i: (-inner.count(i), outlines[i].bounds))
    return [outlines[index] for index in order]


def _mark(
    canvas: Canvas, vessel: Vessel, number: int, part: CutPart, outline: Any, pose: Pose
) -> bool:
    """Scribe and letter one part. Say whether its number has room."""
    inside = outline.buffer(-_ON_EDGE, join_style="mitre") if part.marks else outline
    lines = [shapely.LineString(pose.move(mark.points)) & inside for mark in part.marks]
    lettering = Lettering(canvas, outline, shapely.MultiLineString(_pieces(lines)))
    arrows = [
        Item(vessel.title_block._word(f"{name}_arrow"), arrow=complex(*pose.turn(way)))
        for name, way in part.directions
    ]
    is_numbered = lettering.write_label(
        Item(tag(vessel, number, part.side), 1.5), Item(part.name), arrows
    )
    for mark, line in zip(part.marks, lines, strict=True):
        if mark.text and (pieces := _pieces([line])):
            lettering.write_beside(mark.text, max(pieces, key=shapely.length))
    text = shapely.union_all(lettering.boxes)
    shapely.prepare(text)
    for mark, line in zip(part.marks, lines, strict=True):
        pieces = _pieces([line - text if text.intersects(line) else line])
        strokes = [shapely.get_coordinates(each) for each in shapely.simplify(pieces, _ON_EDGE)]
        canvas.draw(BEND if mark.kind is MarkKind.BEND else MARK, strokes)
    return is_numbered


def _pieces(lines: list[Any]) -> list[Any]:
    return [piece for piece in shapely.get_parts(lines) if piece.length > _SHORTEST_MARK]
