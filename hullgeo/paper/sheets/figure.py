"""A sheet as a matplotlib figure, and so as PNG."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullgeo.paper.sheets.ink import POINTS, Ink, ink_of
from hullgeo.paper.sheets.sheet import Sheet

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

_PNG_WIDTH = 4200


def png_bytes(sheet: Sheet) -> bytes:
    from hullgeo.paper.plots.figures import figure_bytes

    return figure_bytes(figure_of(ink_of(sheet)), "png", _PNG_WIDTH)


def figure_of(ink: Ink) -> Plot:
    from matplotlib.collections import LineCollection
    from matplotlib.text import Text

    from hullgeo.paper.plots.figures import Plot, lettering

    with lettering():
        figure = Plot(figsize=(ink.size[0] / 25.4, ink.size[1] / 25.4))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, ink.size[0]), ylim=(0, ink.size[1]))
        axes.set_axis_off()
        for strokes in ink.strokes:
            dashes = [length / strokes.pen for length in strokes.dashes]
            lines = LineCollection(
                strokes.lines,
                colors=[strokes.colour],
                linewidths=strokes.pen * POINTS,
                linestyles=[(0, dashes) if dashes else "-"],
                joinstyle="round",
            )
            axes.add_collection(lines)
        for each in ink.lettering:
            text = Text(
                each.foot[0],
                each.foot[1],
                each.text,
                fontsize=each.size * POINTS,
                ha=each.align.replace("centre", "center"),
                va="baseline",
                rotation=each.angle,
                rotation_mode="anchor",
                transform=axes.transData,
            )
            figure.add_artist(text)  # twice as fast as through the axes
    return figure
