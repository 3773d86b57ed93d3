"""Putting a drawing on paper: the scale, border, scale bar, particulars and title block."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from hullgeo.base.errors import InputError, suggest
from hullgeo.base.spacing import round_step
from hullgeo.floating.hydrostatics import displacement_key
from hullgeo.floating.particulars import particulars
from hullgeo.geometry.arrays import Floats
from hullgeo.paper.sheets.sheet import LEADING, NORMAL, SMALL, TABLES, Canvas, Layer, Sheet
from hullgeo.paper.text import text_width, wrap
from hullgeo.vessel.vessel import Vessel

# Width and height in mm, and the mm in a unit of text: a small sheet is a reduced large one.
PAPERS = {
    "A0": (1189, 841, 1.3),
    "A1": (841, 594, 1.0),
    "A2": (594, 420, 0.78),
    "A3": (420, 297, 0.58),
    "A4": (297, 210, 0.42),
}
SCALES = (1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 100, 125, 150, 200, 250, 300, 400, 500, 750)
WINDOW_SHAPE = 1.53  # the width over the height of the room for the views
GAP = 10  # text units between views
BORDER = Layer("BORDER", 7, 0.7)

_MARGIN = 10  # mm
_STRIP, _TITLE_WIDTH = 36, 180  # text units


def put_on_paper(
    vessel: Vessel,
    title: str,
    arrangements: Callable[[float], Iterable[Canvas]],
    least_size: tuple[float, float],
    paper: str,
    least_text: tuple[float, float] = (0, 0),
) -> Sheet:
    """Take the largest standard scale at which one of the arrangements fits.

    `arrangements` takes the length of the text unit in m, and draws each arrangement. No
    arrangement is smaller than `least_size` in m plus `least_text` in text units.
    """
    if (name := paper.strip().upper()) not in PAPERS:
        raise InputError(f'unknown paper "{paper}"; {suggest(paper, PAPERS)}')
    width, height, unit = PAPERS[name]
    window = np.array([[_MARGIN, _MARGIN + _STRIP * unit], [width - _MARGIN, height - _MARGIN]])
    room = room_on(name) * unit / 1000
    least_scale = 0.0
    for scale in (*SCALES, *(step * 10**power for power in range(3, 10) for step in (1, 2, 5))):
        if (least_size + np.multiply(least_text, unit * scale / 1000) > room * scale).any():
            continue
        if scale < least_scale:
            continue
        needed = []
        for model in arrangements(unit * scale / 1000):
            if (np.ptp(bounds := model.bounds, axis=0) <= room * scale).all():
                frame = _frame(vessel, title, name, scale)
                return Sheet(
                    model, frame, name, (width, height), scale, window, bounds.mean(axis=0)
                )
            needed.append((np.ptp(bounds, axis=0) / room).max())
        # At a smaller scale the text takes more room, so the drawing cannot be smaller there.
        least_scale = min(needed, default=0.0)
    raise InputError(f"the {title.lower()} does not fit on {name} at any scale; draw fewer lines")


def room_on(paper: str) -> Floats:
    """The width and the height that a known paper has for the views, in text units."""
    width, height, unit = PAPERS[paper.strip().upper()]
    return (np.array([width, height]) - 2 * _MARGIN) / unit - [8, 8 + _STRIP]


def stacked(blocks: Sequence[Canvas], *, aligned: bool = False) -> Canvas:
    """Put each block under the last. The first stays in place. If `aligned`, all keep their x."""
    whole, (left, floor) = Canvas(blocks[0].unit), blocks[0].bounds[[0, 1], [0, 1]]
    for block in blocks:
        low, high = block.bounds
        whole.add(block, (0 if aligned else left - low[0], floor - high[1]))
        floor -= high[1] - low[1] + GAP * whole.unit
    return whole


def in_a_row(blocks: Sequence[Canvas], *, aligned: bool = False) -> Canvas:
    """Put each block beside the last. The first stays in place. If `aligned`, all keep their y."""
    whole, (wall, top) = Canvas(blocks[0].unit), blocks[0].bounds[[0, 1], [0, 1]]
    for block in blocks:
        low, high = block.bounds
        whole.add(block, (wall - low[0], 0 if aligned else top - high[1]))
        wall += high[0] - low[0] + GAP * whole.unit
    return whole


def titled_table(title: str, rows: Sequence[Sequence[str]], unit: float) -> Canvas:
    canvas = Canvas(unit)
    canvas.tabulate(rows)
    canvas.write(title, (0, 0), (0, 4), 2.8, "left")
    return canvas


def _frame(vessel: Vessel, title: str, paper: str, scale: float) -> Canvas:
    (width, height, unit), word = PAPERS[paper], vessel.title_block._word
    frame, right, top = Canvas(unit), width - _MARGIN, height - _MARGIN
    corners = [(_MARGIN, _MARGIN), (right, _MARGIN), (right, top), (_MARGIN, top)]
    frame.draw(BORDER, [[*corners, corners[0]]])
    frame.rule(TABLES, 1, _MARGIN + _STRIP * unit, (_MARGIN, right))
    block = _title_block(vessel, title, word("scale_on_paper", scale=scale, paper=paper), unit)
    frame.add(block, (right - _TITLE_WIDTH * unit, _MARGIN))
    table = _particulars(vessel, unit)
    left = right - (_TITLE_WIDTH + 6) * unit - table.bounds[1, 0]
    frame.add(table, (left, _MARGIN + (_STRIP - 4) * unit))
    bar = _scale_bar(scale, word("scale_bar", scale=scale), unit)
    frame.add(bar, (_MARGIN + 12 * unit, _MARGIN + _STRIP / 2 * unit))
    return frame


def _title_block(vessel: Vessel, title: str, scale: str, unit: float) -> Canvas:
    block, given = Canvas(unit), vessel.title_block
    cells = [
        (0, 22, 125, 14, "vessel", vessel.name, 4.5),
        (125, 22, 55, 14, "client", given.client, 2.8),
        (0, 10, 125, 12, "drawing", title, 4.0),
        (125, 10, 55, 12, "designer", given.designer, 2.8),
        (0, 0, 45, 10, "scale", scale, 2.8),
        (45, 0, 35, 10, "dimensions", given._word("metres"), 2.8),
        (80, 0, 45, 10, "date", given.date, 2.8),
        (125, 0, 37, 10, "project", given.project, 2.8),
        (162, 0, 18, 10, "revision", given.revision, 2.8),
    ]
    for x, y, width, height, key, text, size in cells:
        corners = [(x, y), (x, y + height), (x + width, y + height)]
        block.draw(TABLES, [np.multiply(corners, unit)])
        name = given._word(key).upper()
        small = _size_within(name, 1.4, width - 2)
        block.write(name, (x * unit, (y + height) * unit), (1.5, -1.9), small, "left")
        if text:
            while LEADING * size * len(wrap(text, (width - 4) / size)) > height - 3.2:
                size *= 0.95
            middle = np.array([x, y + (height - 3) / 2]) * unit
            block.write(text, middle, (2, 0), size, "left", width=width - 4)
    return block


def _particulars(vessel: Vessel, unit: float) -> Canvas:
    found = particulars(vessel).rows[0]
    draft = "assumed_draft" if vessel.draft_notices else "draft"
    mass = "extreme_displacement" if vessel.shell_thickness else "displacement"
    figures = [
        ("length_overall", "loa", "{:.3f} m"),
        ("length_between_perpendiculars", "lpp", "{:.3f} m"),
        *(("beam_overall", "beam", "{:.3f} m"), ("depth", "depth", "{:.3f} m")),
        *((draft, "draft", "{:.3f} m"), (mass, displacement_key(vessel), "{:.2f} t")),
        ("lcb", "lcb", "{:.3f} m"),
        *((key, key, "{:.3f}") for key in ("cb", "cp", "cm", "cwp")),
        ("wetted_area", "wetted_area", "{:.2f} m²"),
    ]
    canvas = Canvas(unit)
    for number, (word, key, form) in enumerate(figures):
        at = np.array([68 * (number // 6), -2 - 4.8 * (number % 6)]) * unit
        name = vessel.title_block._word(word)
        value = "-" if found[key] is None else form.format(found[key])
        size = _size_within(name, NORMAL, 56 - NORMAL * text_width(value))
        canvas.write(name, at, size=size, align="left")
        canvas.write(value, at, (57, 0), align="right")
    return canvas


def _size_within(text: str, size: float, width: float) -> float:
    """The size of a text, made smaller if it would be wider than `width`. All are in text units."""
    return min(size, width / (text_width(text) or 1))


def _scale_bar(scale: float, caption: str, unit: float) -> Canvas:
    bar, most = Canvas(unit), 150 * unit * scale / 1000
    step = round_step(most, 10)
    marks = step * np.arange(int(most / step) + 1)
    x = marks * 1000 / scale
    bar.rule(TABLES, 1, [0, 2 * unit], x[[0, -1]])
    bar.rule(TABLES, 0, x, (0, 3 * unit))
    bar.draw(BORDER, [[(a, unit), (b, unit)] for a, b in zip(x[::2], x[1::2], strict=False)])
    for at, mark in zip(x, marks, strict=True):
        bar.write(f"{mark:g}", (at, 0), (0, 5.5), SMALL)
    bar.write(caption, (0, 0), (0, -4), NORMAL, "left")
    return bar
