"""A sheet as SVG, PDF or PNG, drawn by matplotlib. Lengths are in mm on the paper."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from hullgeo.geometry.arrays import Floats
from hullgeo.paper.plots.figures import Plot, figure_bytes, figure_style
from hullgeo.paper.sheets.sheet import DASHES, DIMENSIONS, INKS, Canvas, Layer, Sheet
from hullgeo.paper.text import printable

_INCH = 25.4
_POINT = _INCH / 72
_PNG_WIDTH = 4200  # pixels
_FONT_SIZE = 1.2  # of a capital's height: DejaVu Sans then runs as wide as the DXF's Arial


def picture_bytes(sheet: Sheet, kind: str) -> bytes:
    """The sheet as "svg", "pdf" or "png". SVG and PDF have the size of the paper."""
    factor = 1000 / sheet.scale
    origin = sheet.window.mean(axis=0) - factor * sheet.centre
    with figure_style():
        figure = Plot(figsize=(sheet.size[0] / _INCH, sheet.size[1] / _INCH), facecolor="white")
        for canvas, scale, shift in ((sheet.model, factor, origin), (sheet.frame, 1.0, (0, 0))):
            to_inches = Affine2D().scale(scale).translate(*shift).scale(1 / _INCH)
            transform = to_inches + figure.dpi_scale_trans
            for artist in (*_layers(canvas, scale), *_labels(canvas, scale)):
                artist.set_transform(transform)
                figure.add_artist(artist)
    return figure_bytes(figure, kind, _PNG_WIDTH)


def _layers(canvas: Canvas, scale: float) -> Iterator[Artist]:
    """One path for each layer, which is much quicker than one for each line. Thin pens go first."""
    unit, lines = canvas.unit * scale, _lines_by_layer(canvas)
    for layer in sorted(lines, key=lambda layer: layer.weight):
        drawn = [Path(line) for line in lines[layer] if len(line) > 1 and np.isfinite(line).all()]
        path = Path.make_compound_path(*drawn)
        path.should_simplify = False
        pen = layer.weight * min(1.0, unit**0.7)
        dashes = [length * unit / pen for length in DASHES.get(layer.linetype, ())]  # in pens
        yield PathPatch(
            path,
            fill=False,
            edgecolor=INKS[layer.colour],
            linewidth=pen / _POINT,
            linestyle=(0, dashes) if dashes else "-",
            joinstyle="round",
        )


def _lines_by_layer(canvas: Canvas) -> dict[Layer, list[Floats]]:
    lines: dict[Layer, list[Floats]] = defaultdict(list)
    for line in canvas.lines:
        lines[line.layer].append(line.points)
    for symbol in canvas.symbols:
        lines[symbol.layer] += symbol.exploded()
    for dimension in canvas.dimensions:
        tick = np.array([[-0.7], [0.7]]) * canvas.unit
        lines[DIMENSIONS] += [dimension.line, *(end + tick for end in dimension.line)]
        lines[DIMENSIONS] += list(np.stack([dimension.ends, dimension.line], axis=1))
    return lines


def _labels(canvas: Canvas, scale: float) -> Iterator[Artist]:
    for label in (*canvas.labels, *(dimension.label for dimension in canvas.dimensions)):
        turn = np.radians(label.angle)
        x, y = label.at + 0.45 * label.height * np.array([np.sin(turn), -np.cos(turn)])
        yield Text(
            x,
            y,
            printable(label.text),
            color="black",
            fontsize=_FONT_SIZE * label.height * scale / _POINT,
            horizontalalignment="center" if label.align == "centre" else label.align,
            verticalalignment="baseline",
            rotation=label.angle,
            rotation_mode="anchor",
        )
