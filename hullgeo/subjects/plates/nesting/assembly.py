"""The assembly drawing: where each numbered part goes, and the figures for the jig."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import section, silhouette
from hullgeo.paper.sheets.border import GAP, WINDOW_SHAPE, put_on_paper, stacked, titled_table
from hullgeo.paper.sheets.sheet import (
    BASELINE,
    CENTRELINE,
    DESIGN_WATERLINE,
    GRID,
    SMALL,
    Canvas,
    Sheet,
    strokes_of,
)
from hullgeo.paper.sheets.views import draw_levels, entitle
from hullgeo.subjects.plates.nesting.jig import jig_rows, station_names
from hullgeo.subjects.plates.nesting.job import CutJob
from hullgeo.subjects.plates.nesting.members import seen_along
from hullgeo.subjects.plates.nesting.tags import draw_members
from hullgeo.subjects.plates.nesting.views import View, sort_into_views
from hullgeo.vessel.vessel import Vessel

_SECTIONS_ON_A_PAGE, _FRAMES_IN_A_TABLE = 9, 22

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
    word, cell = vessel.title_block._word, np.mean([_extent(vessel, v) for v in views], axis=0)
    columns = max(int(math.sqrt(_SECTIONS_ON_A_PAGE * WINDOW_SHAPE * cell[1] / cell[0]) + 0.2), 1)
    lines = math.ceil(_SECTIONS_ON_A_PAGE / columns)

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
    word, rows = vessel.title_block._word, jig_rows(vessel, station_names(vessel))
    tables = [
        [[row[0], *row[first : first + _FRAMES_IN_A_TABLE]] for row in rows]
        for first in range(1, len(rows[0]), _FRAMES_IN_A_TABLE)
    ]

    def draw(table: list[list[str]], unit: float) -> Canvas:
        large = unit * min(2.6, 110 / len(table))
        return _noted(titled_table(word("jig"), table, large), word("jig_note"))

    for table in tables:
        yield partial(draw, table), (vessel.body.extent[0], 0)


def _noted(canvas: Canvas, note: str) -> Canvas:
    canvas.write(note, canvas.bounds[0], (0, -8), 2.8, "left", width=400)
    return canvas


def _long_view(vessel: Vessel, view: View, unit: float) -> Canvas:
    canvas, (low, high) = Canvas(unit), seen_along(vessel.body.bounds, view.axis)
    frames = station_names(vessel)
    canvas.draw(GRID, strokes_of(silhouette(vessel.body, view.axis).buffer(1e-3, 1)))
    foot = min(low[1], *(member.bounds[0, 3 - view.axis] for member in view.members))
    canvas.rule(GRID, 0, list(frames), (foot - 4 * unit, high[1]))
    for x, name in frames.items():
        canvas.write(name, (x, foot), (0, -7), 3)
    if view.axis == 1:
        draw_levels(canvas, vessel, vessel.body.bounds[:, 0])
    else:
        canvas.rule(CENTRELINE, 1, 0, (low[0] - 3 * unit, high[0] + 3 * unit))
        for side, y in (("port", high[1]), ("starboard", low[1])):
            canvas.write(vessel.title_block._word(side), (low[0], y), (-3, 0), align="right")
    draw_members(canvas, view)
    remark = ""
    if view.is_one_of_several:
        depths = np.abs([member.middle[view.axis] for member in view.members])
        figures = dict.fromkeys(f"{each:.2f}" for each in (depths.min(), depths.max()))
        remark = f"({'xyz'[view.axis]} = {' ... '.join(figures)})"
    return entitle(canvas, vessel.title_block._word(view.key), (low[0] + high[0]) / 2, remark)


def _section_view(vessel: Vessel, view: View, unit: float) -> Canvas:
    canvas, x = Canvas(unit), view.x
    frames = station_names(vessel)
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
    draw_members(canvas, view)
    return entitle(canvas, name, 0, f"(x = {x:z.3f})")
