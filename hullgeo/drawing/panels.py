"""The frame of every plot: a title over rows of panels, with each legend clear of the curves."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import ScaledTranslation

from hullgeo.drawing.figures import Plot, lettering, printable
from hullgeo.drawing.sheet import text_width

INK, PALETTE = "#17456b", ("#17456b", "#c2571a", "#2e7d4f", "#7b4b94", "#8a6d1d", "#777777")

# All in inches, for type of 9 points, and of 8 in legends.
_WIDTH, _HEADING = 9.0, 0.3
_CAPITAL, _LINE, _LEGEND_LINE, _LEGEND_KEY = 0.1, 0.19, 0.17, 0.5
_UNDER_FIGURES, _UNDER_AXIS = 0.27, 0.44


@contextmanager
def panels_of(
    title: str, count: int, across: int, height: float
) -> Iterator[tuple[Plot, list[Any]]]:
    """A figure with this many panels, in rows of `across` that are each `height` inches high.

    A legend that is put inside a panel is moved under it, and the figure grows to hold it.
    """
    across = min(across, count)
    down = -(-count // across)
    with lettering():
        figure = Plot(figsize=(_WIDTH, _HEADING + height * down))
        heading = figure.suptitle(printable(title), x=0.01, ha="left", fontsize=9, color="#555555")
        panels = [figure.add_subplot(down, across, number + 1) for number in range(count)]
        for axes in panels:
            axes.grid(color="#dddddd", linewidth=0.5)
            axes.spines[["top", "right"]].set_visible(False)
            axes.set_prop_cycle(color=PALETTE)
            axes.set_axisbelow(True)
        yield figure, panels

        is_plain = figure.axes == panels and not figure.legends and all(map(_is_plain, panels))
        legends = [_move_legend(figure, axes, _WIDTH / across) for axes in panels]
        below = [max(legends[row * across : (row + 1) * across]) for row in range(down)]
        figure.set_figheight(figure.get_figheight() + sum(below))
        if is_plain:
            _place(figure, panels, across, height, below)
            heading.set_y(1 - 0.05 / figure.get_figheight())
        else:
            ConstrainedLayoutEngine().execute(figure)


def _has_inner_legend(axes: Any) -> bool:
    return axes.get_legend() is not None and axes.get_legend().get_bbox_to_anchor() is axes.bbox


def _is_plain(axes: Any) -> bool:
    """Whether its margins can be told from its text, which is much quicker than measuring."""
    usual = axes.axison and axes.get_aspect() == "auto" and not axes.child_axes
    return bool(usual and (axes.get_legend() is None or _has_inner_legend(axes)))


def _move_legend(figure: Plot, axes: Any, room: float) -> float:
    """The height that it takes under the panel."""
    if not _has_inner_legend(axes):
        return 0.0
    legend = axes.get_legend()
    labels = [text.get_text() for text in legend.get_texts()]
    widths = _LEGEND_KEY + 8 / 9 * _CAPITAL * np.array([text_width(label) for label in labels])

    def fits(columns: int) -> bool:
        return sum(part.max() for part in np.array_split(widths, columns)) < room - 0.3

    columns = next(filter(fits, range(len(labels), 1, -1)), 1)
    axes.legend(
        legend.legend_handles,
        labels,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=_shifted(figure, axes, 0, -_UNDER_AXIS),
        ncols=columns,
        frameon=False,
        fontsize=8,
        borderaxespad=0,
        borderpad=0,
        columnspacing=1.2,
        handlelength=1.7,
        handletextpad=0.5,
    )
    return _LEGEND_LINE * -(-len(labels) // columns)


def _place(figure: Plot, panels: list[Any], across: int, height: float, below: list[float]) -> None:
    margins = [_left_margin(axes) for axes in panels]
    left = [max(margins[column::across]) for column in range(across)]
    right, whole = 0.2, figure.get_figheight()
    width = (_WIDTH - sum(left)) / across - right
    is_titled = any(axes.get_title(side) for axes in panels for side in ("left", "center"))
    above = 0.12 + _LINE if is_titled else 0.12
    for number, axes in enumerate(panels):
        row, column = divmod(number, across)
        x = sum(left[: column + 1]) + column * (width + right)
        y = whole - _HEADING - (row + 1) * height - sum(below[:row]) + _UNDER_AXIS + 0.04
        tall = height - above - _UNDER_AXIS - 0.04
        axes.set_position((x / _WIDTH, y / whole, width / _WIDTH, tall / whole))
        # Left to itself, each label would measure all its ticks again.
        figures = margins[number] - _LINE * len(axes.get_ylabel().splitlines())
        axes.yaxis.set_label_coords(0, 0.5, _shifted(figure, axes, -figures, 0))
        axes.xaxis.set_label_coords(0.5, 0, _shifted(figure, axes, 0, -_UNDER_FIGURES))


def _shifted(figure: Plot, axes: Any, right: float, up: float) -> Any:
    """The panel's own coordinates, moved by so many inches."""
    return axes.transAxes + ScaledTranslation(right, up, figure.dpi_scale_trans)


def _left_margin(axes: Any) -> float:
    figures = axes.yaxis.get_major_formatter().format_ticks(axes.yaxis.get_majorticklocs())
    widest = max((text_width(text) for text in figures), default=0)
    return 0.16 + _CAPITAL * widest + _LINE * len(axes.get_ylabel().splitlines())
