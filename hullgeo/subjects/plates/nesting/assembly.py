"""The assembly drawing: where each numbered part goes, and the figures for the jig."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import section, silhouette
from hullgeo.paper.sheets.border import GAP, WINDOW_SHAPE, put_on_paper, stacked, titled_table
from hullgeo.paper.sheets.callouts import LEADERS
from hullgeo.paper.sheets.sheet import (
    BASELINE,
    CENTRELINE,
    DESIGN_WATERLINE,
    GRID,
    NORMAL,
    SMALL,
    Canvas,
    Label,
    Layer,
    Sheet,
    strokes_of,
)
from hullgeo.paper.sheets.views import draw_levels, entitle
from hullgeo.subjects.plates.bent_plates import frame_names
from hullgeo.subjects.plates.nesting.jig import jig_rows
from hullgeo.subjects.plates.nesting.job import CutJob
from hullgeo.subjects.plates.nesting.views import Member, View, seen_along, sort_into_views
from hullgeo.vessel.vessel import Vessel

PARTS = Layer("PARTS", 7, 0.3)
PROFILES = Layer("PROFILES", 5, 0.3)

_TAG = 3.0  # text units
_SECTIONS_ON_A_PAGE, _FRAMES_IN_A_TABLE = 9, 22
_ALONG = (0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9)
_AROUND = np.exp(1j * np.radians([0, 35, -35, 70, -70, 180, 110, -110, 145, -145]))
_REACHES = (8, 13, 19, 27, 38, 52, 70, 95, 130)  # text units

Page = tuple[Callable[[float], Canvas], tuple[float, float]]


def assembly_pages(vessel: Vessel, job: CutJob, paper: str) -> list[Sheet]:
    along, across = sort_into_views(vessel, job)
    pages = [*_long_pages(vessel, along), *_section_pages(vessel, across), *_jig_pages(vessel)]
    return [
        put_on_paper(
            vessel,
            vessel.title_block._word("assembly_page", number=number, count=len(pages)),
            partial(lambda draw, unit: [draw(unit)], draw),
            size,
            paper,
        )
        for number, (draw, size) in enumerate(pages, 1)
    ]


def _extent(vessel: Vessel, view: View) -> Floats:
    corners = np.concatenate([vessel.body.bounds, *(member.bounds for member in view.members)])
    return np.asarray(np.ptp(seen_along(corners, view.axis), axis=0))


def _long_pages(vessel: Vessel, views: Sequence[View]) -> Iterator[Page]:
    def draw(some: Sequence[View], unit: float) -> Canvas:
        blocks = [_long_view(vessel, view, unit) for view in some]
        return _noted(stacked(blocks, aligned=True), vessel.title_block._word("assembly_note"))

    while views:
        sizes = np.array([_extent(vessel, view) for view in views])
        heights = np.cumsum(sizes[:, 1])
        count = int(np.clip(np.searchsorted(heights, 1.1 * sizes[0, 0] / WINDOW_SHAPE), 1, 4))
        yield partial(draw, views[:count]), (sizes[0, 0], 1.1 * heights[count - 1])
        views = views[count:]


def _section_pages(vessel: Vessel, views: Sequence[View]) -> Iterator[Page]:
    if not views:
        return
    word, cell = vessel.title_block._word, np.max([_extent(vessel, v) for v in views], axis=0)
    columns = max(round(math.sqrt(_SECTIONS_ON_A_PAGE * WINDOW_SHAPE * cell[1] / cell[0])), 1)
    lines = max(round(_SECTIONS_ON_A_PAGE / columns), 1)

    def draw(some: Sequence[View], unit: float) -> Canvas:
        blocks, rows = [_section_view(vessel, view, unit) for view in some], []
        pitch = max(np.ptp(block.bounds[:, 0]) for block in blocks) + GAP * unit
        for first in range(0, len(blocks), columns):
            rows.append(Canvas(unit))
            for place, block in enumerate(blocks[first : first + columns]):
                rows[-1].add(block, (place * pitch, 0))
        note = f"{word('sections_note')} {word('assembly_note')}"
        return _noted(stacked(rows, aligned=True), note)

    size = 1.1 * columns * vessel.body.extent[1], 1.1 * lines * vessel.body.extent[2]
    for first in range(0, len(views), columns * lines):
        yield partial(draw, views[first : first + columns * lines]), size


def _jig_pages(vessel: Vessel) -> Iterator[Page]:
    word, rows = vessel.title_block._word, jig_rows(vessel, frame_names(vessel))
    tables = [
        [[row[0], *row[first : first + _FRAMES_IN_A_TABLE]] for row in rows]
        for first in range(1, len(rows[0]), _FRAMES_IN_A_TABLE)
    ]

    def draw(table: list[list[str]], unit: float) -> Canvas:
        large = unit * min(1.8, 110 / len(table))
        return _noted(titled_table(word("jig"), table, large), word("jig_note"))

    for table in tables:
        yield partial(draw, table), (vessel.body.extent[0], 0)


def _noted(canvas: Canvas, note: str) -> Canvas:
    canvas.write(note, canvas.bounds[0], (0, -8), 2.8, "left", width=400)
    return canvas


def _long_view(vessel: Vessel, view: View, unit: float) -> Canvas:
    canvas, (low, high) = Canvas(unit), seen_along(vessel.body.bounds, view.axis)
    frames = frame_names(vessel)
    canvas.draw(GRID, strokes_of(silhouette(vessel.body, view.axis)))
    canvas.rule(GRID, 0, list(frames), (low[1] - 4 * unit, high[1]))
    for x, name in frames.items():
        canvas.write(name, (x, low[1]), (0, -6.5))
    if view.axis == 1:
        draw_levels(canvas, vessel, vessel.body.bounds[:, 0])
    else:
        canvas.rule(CENTRELINE, 1, 0, (low[0] - 3 * unit, high[0] + 3 * unit))
        for side, y in (("port", high[1]), ("starboard", low[1])):
            canvas.write(vessel.title_block._word(side), (low[0], y), (-3, 0), align="right")
    _draw_members(canvas, view)
    remark = ""
    if view.is_one_of_several:
        depths = np.abs([member.middle[view.axis] for member in view.members])
        figures = dict.fromkeys(f"{each:.2f}" for each in (depths.min(), depths.max()))
        remark = f"({'xyz'[view.axis]} = {' ... '.join(figures)})"
    return entitle(canvas, vessel.title_block._word(view.key), (low[0] + high[0]) / 2, remark)


def _section_view(vessel: Vessel, view: View, unit: float) -> Canvas:
    canvas, x = Canvas(unit), float(np.median([member.middle[0] for member in view.members]))
    frames = frame_names(vessel)
    nearest = min(frames, key=lambda each: abs(each - x), default=np.inf)
    name = vessel.title_block._word(view.key) if view.key else ""
    if not name and abs(nearest - x) < 0.05:
        x, name = nearest, frames[nearest]
    (aft, right, keel), (fore, left, top) = vessel.body.bounds
    outline = section(vessel.body, 0, float(np.clip(x, aft + 1e-3, fore - 1e-3)))
    canvas.draw(GRID, [line * [-1, 1] for line in strokes_of(outline)])
    canvas.rule(CENTRELINE, 0, 0, (keel - 3 * unit, top))
    for layer, z, key in ((BASELINE, 0, "bl"), (DESIGN_WATERLINE, vessel.design_draft, "dwl")):
        canvas.rule(layer, 1, z, (-left - 2 * unit, -right + 2 * unit))
        canvas.write(vessel.title_block._word(key), (-left, z), (-3, 0), SMALL, "right")
    _draw_members(canvas, view)
    return entitle(canvas, name, 0, f"(x = {x:z.3f})")


def _draw_members(canvas: Canvas, view: View) -> None:
    """Tags go inside the parts that have room, then on the profiles, and the rest on leaders."""
    for member in view.members:
        curves = [seen_along(curve, view.axis) for curve in member.curves]
        canvas.draw(PROFILES if member.is_profile else PARTS, curves)
    middle = canvas.bounds.mean(axis=0)
    for member in sorted(view.members, key=lambda member: member.is_profile):
        _tag(canvas, member, view.axis, middle)
    canvas.break_at_text(GRID, CENTRELINE, DESIGN_WATERLINE, PROFILES)


def _tag(canvas: Canvas, member: Member, axis: int, middle: Floats) -> None:
    region, line = member.region(axis), shapely.LineString(seen_along(member.curves[0], axis))
    spots = shapely.get_coordinates(shapely.line_interpolate_point(line, _ALONG, True))
    if region.area > 1e-4:
        pole = shapely.maximum_inscribed_circle(region, canvas.unit).coords[0]
        spots = np.array([region.centroid.coords[0], pole])
        for size in (1.3 * _TAG, _TAG, NORMAL):
            for spot in spots:
                box = shapely.box(*Label(member.tag, spot, size * canvas.unit).box.ravel())
                if region.contains(box) and canvas.write(member.tag, spot, size=size):
                    return
    is_long = member.is_profile and line.length > 25 * canvas.unit
    if is_long and canvas.write(member.tag, spots, size=NORMAL):
        return
    tip = spots[0] if member.is_profile else spots[-1] if region.area > 1e-4 else spots[3]
    inward = np.exp(1j * np.angle(complex(*(middle - tip))))
    for offset in np.outer(_REACHES, inward * _AROUND).ravel() * canvas.unit:
        way = np.array([offset.real, offset.imag])
        if canvas.write(member.tag, tip + way, size=_TAG):
            half = np.ptp(canvas.labels[-1].box, axis=0) / 2
            short = float((half / np.maximum(np.abs(way), 1e-12)).min())
            canvas.draw(LEADERS, [[tip, tip + max(1 - short, 0) * way]])
            return
