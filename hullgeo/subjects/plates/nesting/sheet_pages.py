"""The pages for the workshop, on A3: what to order, each sheet, what to saw, and an index."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hullgeo.base.notices import warnings_in
from hullgeo.paper.sheets.sheet import LEADING, NAME_WIDTH, Canvas, Sheet
from hullgeo.paper.text import wrap
from hullgeo.subjects.plates.nesting.job import CutJob
from hullgeo.subjects.plates.nesting.lists import order_table
from hullgeo.subjects.plates.nesting.materials import grade_of, material_word
from hullgeo.subjects.plates.nesting.sheet_drawing import SheetDrawing, tag
from hullgeo.vessel.vessel import Vessel

_PAPER, _SIZE = "A3", (420, 297)  # mm, as are the rest
_LEFT, _RIGHT, _TOP, _BOTTOM = 12, 408, 268, 12
_NEST_HEIGHT = 150
_TEXT = 2.2

Rows = Sequence[Sequence[str]]


def workshop_pages(
    vessel: Vessel, job: CutJob, drawings: Sequence[SheetDrawing], notices: Sequence[str]
) -> list[Sheet]:
    word = vessel.title_block._word
    pages = list(_list_pages(vessel, word("to_order"), _order_rows(vessel)))
    if warnings := warnings_in(notices):
        _write_warnings(pages, vessel, warnings)
    for drawing in drawings:
        pages += _nest_pages(vessel, job, drawing)
    if job.bars:
        pages += _list_pages(vessel, word("saw_list", kerf=job.stock.kerf), _saw_rows(vessel, job))
    return [*pages, *_list_pages(vessel, word("part_index"), _index_rows(vessel, job))]


def _page(vessel: Vessel, heading: str) -> Sheet:
    frame, block = Canvas(1.0), vessel.title_block
    revision = block.revision and f"{block._word('revision')} {block.revision}"
    owner = ", ".join(filter(None, (vessel.name, block.project, revision, block.date)))
    frame.write(owner, (_LEFT, _TOP + 16), (0, 0.1), 2.8, "left", width=_RIGHT - _LEFT)
    frame.write(heading, (_LEFT, _TOP + 8), size=4.5, align="left")
    return Sheet(Canvas(1.0), frame, _PAPER, _SIZE, 1, np.zeros((2, 2)), np.zeros(2))


def _nest_pages(vessel: Vessel, job: CutJob, drawing: SheetDrawing) -> Iterator[Sheet]:
    word, size = vessel.title_block._word, np.array(drawing.sheet.size)
    scale = float((1000 * size / (_RIGHT - _LEFT, _NEST_HEIGHT)).max())
    page, foot = _page(vessel, drawing.heading), _TOP - 1000 * size[1] / scale
    note = word("sheet_note", gap=job.stock.gap)
    page.frame.write(note, (_LEFT, foot), (0, -4), _TEXT, "left", width=_RIGHT - _LEFT)
    rows = [[word("part_name"), word("part_number")]]
    rows += [[job.parts[n].name, tag(vessel, n, job.parts[n].side)] for n in drawing.sheet.poses]
    rest = _tabulate(page.frame, rows, foot - 12)
    corner = np.array([[_LEFT, foot]] * 2)
    yield replace(page, model=drawing.canvas, scale=scale, window=corner)
    yield from _list_pages(vessel, drawing.heading, rest)


def _list_pages(vessel: Vessel, heading: str, rows: Rows) -> Iterator[Sheet]:
    while len(rows) > 1:
        page = _page(vessel, heading)
        rows = _tabulate(page.frame, rows, _TOP)
        yield page


def _tabulate(frame: Canvas, rows: Rows, top: float) -> Rows:
    """Draw the rows in columns, each with the headings. Return those that have no room."""
    left = float(_LEFT)
    while len(rows) > 1:
        lines = np.array([max(len(wrap(cell, NAME_WIDTH)) for cell in row) for row in rows[:60]])
        depths = _TEXT * np.cumsum(2.1 + LEADING * (lines - 1))
        count = max(int(np.searchsorted(depths, top - _BOTTOM)), 2)
        table = Canvas(1.0)
        table.tabulate(rows[:count], _TEXT)
        width = table.bounds[1, 0]
        if left > _LEFT and left + width > _RIGHT:
            break
        frame.add(table, (left, top))
        left, rows = left + width + 5, [rows[0], *rows[count:]]
    return rows


def _write_warnings(pages: list[Sheet], vessel: Vessel, warnings: Sequence[str]) -> None:
    """Under the order, and on more pages if they need them."""
    heading, level = vessel.title_block._word("cut_warnings"), pages[-1].frame.bounds[0, 1] - 14
    if level > _BOTTOM + 10:
        pages[-1].frame.write(heading, (_LEFT, level), size=3.5, align="left")
    for warning in warnings:
        level -= 2
        for line in wrap(warning, (_RIGHT - _LEFT) / 2.5):
            if (level := level - 5) < _BOTTOM:
                pages.append(_page(vessel, heading))
                level = _TOP
            pages[-1].frame.write(line, (_LEFT, level), size=2.5, align="left")


def _order_rows(vessel: Vessel) -> Rows:
    word = vessel.title_block._word
    keys = ("stock_size", "stock_material", "stock_count", "stock_mass", "net_mass", "waste")
    rows = [[*map(word, keys), word("offcut")]]
    for row in (order := order_table(vessel)).rows:
        length = f"{1000 * row['length']:.0f}"
        size = f"{row['item']}, {length}"
        if row["thickness"]:
            size = f"{length} x {1000 * row['width']:.0f} x {row['thickness']:g}"
        figures = row["count"], 1000 * row["mass"], 1000 * row["net_mass"], row["waste"]
        left = (row["offcut_length"], row["offcut_width"])
        offcut = " x ".join(f"{10 * int(100 * each)}" for each in left if each is not None)
        cells = (f"{each:z.0f}" for each in figures)
        rows.append([size, material_word(vessel, row["material"], row["grade"]), *cells, offcut])
    mass, net = 1000 * order.mass.sum(), 1000 * order.net_mass.sum()
    totals = (f"{each:z.0f}" for each in (mass, net, 100 * (1 - net / mass)))
    return [*rows, [word("stock_total"), "", "", *totals, ""]]


def _saw_rows(vessel: Vessel, job: CutJob) -> Rows:
    word = vessel.title_block._word
    rows = [[word("bar"), word("part_name"), word("part_number"), word("saw_length")]]
    for bar in job.bars:
        material = material_word(vessel, bar.material, grade_of(vessel, bar.density, is_bar=True))
        name = f"{bar.number}: {bar.profile.name}, {material}"
        for piece in bar.pieces:
            run = job.runs[piece.number]
            share = f" ({piece.place}/{piece.count})" if piece.count > 1 else ""
            number = tag(vessel, piece.number, run.side) + share
            rows.append(
                [name if piece is bar.pieces[0] else "", run.name, number, f"{piece.length}"]
            )
    return rows


def _index_rows(vessel: Vessel, job: CutJob) -> Rows:
    """For each number of the assembly drawing: its size, and the sheet or bars it comes from."""
    word = vessel.title_block._word
    sources = {
        n: word("from_sheet", number=sheet.number) for sheet in job.sheets for n in sheet.poses
    }
    bars: dict[int, list[str]] = {number: [] for number in job.runs}
    for bar in job.bars:
        for piece in bar.pieces:
            bars[piece.number].append(str(bar.number))
    rows = [[word("part_name"), word("stock_size"), word("cut_from")]]
    rows += [
        [f"{tag(vessel, n, part.side)}: {part.name}", f"{part.thickness:g}", sources[n]]
        for n, part in job.parts.items()
    ]
    for n, run in job.runs.items():
        source = word("from_bar", number=", ".join(dict.fromkeys(bars[n])))
        rows.append([f"{tag(vessel, n, run.side)}: {run.name}", run.profile.name, source])
    return rows
