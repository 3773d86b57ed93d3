"""A sheet as SVG, PDF or PNG, drawn by matplotlib. Lengths are in mm on the paper."""

from __future__ import annotations

import io
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from hullgeo.geometry.arrays import Floats
from hullgeo.paper.plots.figures import Plot, figure_bytes, figure_style
from hullgeo.paper.sheets.sheet import DASHES, DIMENSIONS, INKS, Canvas, Label, Layer, Sheet
from hullgeo.paper.text import printable

_INCH = 25.4
_POINT = _INCH / 72
_PNG_WIDTH = 4200  # pixels
# The size of type, in heights of a capital, at which each font runs as wide as the DXF's Arial.
_FONT_SIZE, _HELVETICA_SIZE = 1.2, 1.39
# matplotlib's word for each alignment, and the share of the text that lies before its anchor.
_ALIGNMENTS: dict[str, Any] = {
    "left": ("left", 0),
    "centre": ("center", 0.5),
    "right": ("right", 1),
}


def picture_bytes(sheet: Sheet, kind: str) -> bytes:
    """The sheet as "svg", "pdf" or "png". SVG and PDF have the size of the paper."""
    in_helvetica = kind == "pdf" and _suits_helvetica(sheet)
    with figure_style(), rc_context({"pdf.use14corefonts": in_helvetica}):
        return figure_bytes(_figure(sheet, in_helvetica, kind == "svg"), kind, _PNG_WIDTH)


def pages_bytes(sheets: Sequence[Sheet]) -> bytes:
    """A PDF with a page for each sheet."""
    from matplotlib.backends.backend_pdf import PdfPages

    stream, in_helvetica = io.BytesIO(), all(map(_suits_helvetica, sheets))
    with (
        figure_style(),
        rc_context({"pdf.use14corefonts": in_helvetica}),
        PdfPages(stream, metadata={"CreationDate": None}) as pages,
    ):
        for sheet in sheets:
            pages.savefig(_figure(sheet, in_helvetica))
    return stream.getvalue()


def _suits_helvetica(sheet: Sheet) -> bool:
    """Every PDF reader has Helvetica. With an embedded font, a sheet takes three times as long."""
    texts = "".join(
        label.text for canvas in (sheet.model, sheet.frame) for label in _labels(canvas)
    )
    return texts == texts.encode("cp1252", "replace").decode("cp1252")


def _figure(sheet: Sheet, in_helvetica: bool, is_svg: bool = False) -> Plot:
    factor = 1000 / sheet.scale
    origin = sheet.window.mean(axis=0) - factor * sheet.centre
    figure = Plot(figsize=(sheet.size[0] / _INCH, sheet.size[1] / _INCH), facecolor="white")
    for canvas, scale, shift in ((sheet.model, factor, origin), (sheet.frame, 1.0, (0, 0))):
        to_inches = Affine2D().scale(scale).translate(*shift).scale(1 / _INCH)
        transform = to_inches + figure.dpi_scale_trans
        for artist in (*_layers(canvas, scale), _Lettering(canvas, scale, in_helvetica, is_svg)):
            artist.set_transform(transform)
            figure.add_artist(artist)
    return figure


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


def _labels(canvas: Canvas) -> list[Label]:
    return [*canvas.labels, *(dimension.label for dimension in canvas.dimensions)]


class _Lettering(Text):
    """All of a canvas's labels. A `Text` for each would spend most of a sheet's time on layout."""

    def __init__(self, canvas: Canvas, scale: float, in_helvetica: bool, is_svg: bool) -> None:
        super().__init__(rotation_mode="anchor")
        self._labels, self._is_svg = _labels(canvas), is_svg
        self._points = (_HELVETICA_SIZE if in_helvetica else _FONT_SIZE) * scale / _POINT
        if in_helvetica:
            self.set(fontfamily="Helvetica", fontweight="medium")

    def draw(self, renderer: Any) -> None:
        pen, font = renderer.new_gc(), self.get_fontproperties()
        for label in (label for label in self._labels if label.text):
            text, turn = printable(label.text), np.radians(label.angle)
            along = np.array([np.cos(turn), np.sin(turn)])
            foot = label.at + 0.45 * label.height * np.array([along[1], -along[0]])
            alignment, share = _ALIGNMENTS[label.align]
            self.set_position(foot)  # SVG anchors the text by its position and its alignment
            self.set_horizontalalignment(alignment)
            font.set_size(self._points * label.height)
            is_measured = share and not self._is_svg
            width = (
                renderer.get_text_width_height_descent(text, font, False)[0] if is_measured else 0
            )
            x, y = self.get_transform().transform(foot) - share * width * along
            y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
            renderer.draw_text(pen, x, y, text, font, label.angle, mtext=self)
        pen.restore()
