"""A chart as SVG, with no matplotlib, which is slow to import and draw. Lengths are in points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.geometry.arrays import Floats
from hullgeo.paper.plots import plot_layout as layout
from hullgeo.paper.plots.chart import Area, Chart, Curve, Note, Panel, Pen, Rule, Trace
from hullgeo.paper.plots.graduation import Graduation, graduate, limits_of
from hullgeo.paper.sheets.ink import path_of
from hullgeo.paper.sheets.sheet import printable, text_width
from hullgeo.paper.sheets.svg import FONT

_INCH = 72
_AXES, _GRID = Pen("black", 0.8), Pen("#dddddd", 0.5)
_TICK, _HATCHING, _KEY = 3.5, 4.0, 14.0
_DASHES = {"-": (), "--": (3.7, 1.6), ":": (1, 1.65), "-.": (6.4, 1.6, 1, 1.6)}  # in widths


@dataclass(frozen=True)
class _Frame:
    """A panel's place, with y down the page, and the values at its edges."""

    left: float
    foot: float
    width: float
    height: float
    x: Graduation
    y: Graduation

    def across(self, values: ArrayLike) -> Floats:
        return self.left + self.width * self.x.shares(values)

    def down(self, values: ArrayLike) -> Floats:
        return self.foot - self.height * self.y.shares(values)

    def lines_at(self, axis: int, values: ArrayLike) -> list[ArrayLike]:
        """Right across it, where x (axis 0) or y has each value."""
        if axis:
            return [[(self.left, y), (self.left + self.width, y)] for y in self.down(values)]
        return [[(x, self.foot), (x, self.foot - self.height)] for x in self.across(values)]


def chart_svg(chart: Chart) -> bytes:
    panels, across = chart.panels, min(chart.across, len(chart.panels))
    is_titled, room = any(panel.title for panel in panels), layout.WIDTH / across
    tall = layout.panel_height(chart.height, is_titled)
    upright = [graduate(limits_of(panel, 1), tall, is_upright=True) for panel in panels]
    margins = [
        layout.left_margin(y.figures, p.y_label) for y, p in zip(upright, panels, strict=True)
    ]
    legends = [layout.legend_height([each.label for each in p.labelled], room) for p in panels]
    boxes, whole = layout.place_panels(margins, legends, across, chart.height, is_titled)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{layout.WIDTH}in" height="{whole:.3f}in" '
        f'viewBox="0 0 {_INCH * layout.WIDTH} {_INCH * whole:.2f}" font-family="{FONT}" '
        'font-size="9" stroke-linejoin="round"><rect width="100%" height="100%" fill="white"/>',
        _text(chart.title, 6.5, 11, "start", 'fill="#555555"'),
    ]
    for number, (panel, y, box) in enumerate(zip(panels, upright, boxes, strict=True)):
        left, foot, width, height = (_INCH * box).tolist()
        x = graduate(limits_of(panel, 0), box[2], is_upright=False)
        frame = _Frame(left, _INCH * whole - foot, width, height, x, y)
        parts += _panel(panel, frame, f"panel{number}")
        parts += _axes(panel, frame, _INCH * margins[number])
        parts += _legend(panel.labelled, frame, room)
    return "\n".join([*parts, "</svg>\n"]).encode()


def _panel(panel: Panel, frame: _Frame, name: str) -> Iterator[str]:
    """What is inside the axes. Areas lie under the lines."""
    upright = frame.lines_at(0, frame.x.ticks) if panel.has_upright_grid else []
    yield _stroke(upright + frame.lines_at(1, frame.y.ticks), _GRID)
    top = frame.foot - frame.height
    yield f'<clipPath id="{name}">{_box(frame.left, top, frame.width, frame.height)}</clipPath>'
    yield f'<g clip-path="url(#{name})">'
    for trace in sorted(panel.traces, key=lambda trace: not isinstance(trace, Area)):
        if isinstance(trace, Area):
            yield _area(frame.across(trace.x), frame.down(trace.low), frame.down(trace.high), trace)
        elif isinstance(trace, Rule):
            yield _stroke(frame.lines_at(trace.axis, [trace.at]), trace.pen)
        else:
            yield _curve(np.column_stack([frame.across(trace.x), frame.down(trace.y)]), trace)
    yield "</g>"
    yield from (_note(note, frame) for note in panel.notes if np.isfinite(note.x + note.y))


def _axes(panel: Panel, frame: _Frame, margin: float) -> Iterator[str]:
    left, foot, top = frame.left, frame.foot, frame.foot - frame.height
    across, down = frame.across(frame.x.ticks), frame.down(frame.y.ticks)
    lines: list[ArrayLike] = [[(left, top), (left, foot), (left + frame.width, foot)]]
    lines += [[(x, foot), (x, foot + _TICK)] for x in across]
    lines += [[(left, y), (left - _TICK, y)] for y in down]
    yield _stroke(lines, _AXES)
    for x, figure in zip(across, frame.x.figures, strict=True):
        yield _text(figure, x, foot + 14, "middle")
    for y, figure in zip(down, frame.y.figures, strict=True):
        yield _text(figure, left - 2 * _TICK, y + 3.3, "end")
    yield _text(panel.x_label, left + frame.width / 2, foot + 26.5, "middle")
    turned = 'transform="rotate(-90)"'
    yield _text(panel.y_label, -(top + foot) / 2, left - margin + 11, "middle", turned)
    yield _text(panel.title.strip(), left, top - 6, "start", 'font-weight="bold"')


def _legend(traces: Sequence[Trace], frame: _Frame, room: float) -> Iterator[str]:
    widths = _INCH * np.array(layout.legend_columns([trace.label for trace in traces], room))
    left = max(0.0, frame.left + (frame.width - widths.sum() + _KEY) / 2)
    for width, column in zip(
        widths, np.array_split(range(len(traces)), len(widths) or 1), strict=False
    ):
        for row, trace in enumerate(traces[number] for number in column):
            x = np.array([left, left + _KEY])
            y = np.full(2, frame.foot + _INCH * (layout.UNDER_AXIS + layout.LEGEND_LINE * row) + 5)
            if isinstance(trace, Area):
                yield _area(x, y + 3, y - 3, trace)
            else:
                yield _stroke([np.column_stack([x, y])], trace.pen)
            yield _text(trace.label, x[1] + 4, y[0] + 3, "start", 'font-size="8"')
        left += width


def _curve(points: Floats, curve: Curve) -> str:
    known = np.isfinite(points).all(axis=1)
    runs = np.split(points, np.diff(known).nonzero()[0] + 1)
    drawn = _stroke(runs, curve.pen)
    if curve.has_dots:
        dots = "".join(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="2"/>' for x, y in points[known])
        drawn += f'<g fill="{curve.pen.colour}">{dots}</g>'
    return drawn


def _area(x: Floats, low: Floats, high: Floats, area: Area) -> str:
    outline = np.column_stack([np.r_[x, x[::-1], x[0]], np.r_[low, high[::-1], low[0]]])
    if not area.is_hatched:
        return f'<path fill="{area.colour}" fill-opacity="0.35" d="{_path([outline])}"/>'
    places = np.arange(x[0], x[-1], _HATCHING)
    hatching = [[(at, np.interp(at, x, side)) for side in (low, high)] for at in places]
    return _stroke([outline, *hatching], Pen(area.colour, 0.8))


def _note(note: Note, frame: _Frame) -> str:
    x, y, width = (
        float(frame.across(note.x)),
        float(frame.down(note.y)),
        6.4 * text_width(note.text),
    )
    lettered = _text(note.text, x, y + 3, "middle", f'font-size="8" fill="{note.colour}"')
    return _box(x - width / 2, y - 4.5, width, 9) + lettered


def _stroke(lines: Sequence[ArrayLike], pen: Pen) -> str:
    dashes = " ".join(f"{length * pen.width:.2f}" for length in _DASHES[pen.dashes]) or "none"
    return (
        f'<path fill="none" stroke="{pen.colour}" stroke-width="{pen.width}" '
        f'stroke-dasharray="{dashes}" d="{_path(lines)}"/>'
    )


def _path(lines: Sequence[ArrayLike]) -> str:
    return path_of([np.asarray(line, float) for line in lines], "M%.2f %.2f", " %.2f %.2f")


def _box(left: float, top: float, width: float, height: float) -> str:
    size = f'width="{width:.2f}" height="{height:.2f}"'
    return f'<rect x="{left:.2f}" y="{top:.2f}" {size} fill="white"/>'


def _text(text: str, x: float, y: float, anchor: str, style: str = "") -> str:
    shown = escape(printable(text), quote=False)
    return shown and f'<text x="{x:.2f}" y="{y:.2f}" text-anchor="{anchor}" {style}>{shown}</text>'
