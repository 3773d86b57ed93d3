"""The frame of a plot: a title over rows of panels, with legends clear of the curves.

Every table with a plot imports this module, so it imports matplotlib only when a plot is drawn.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgeo.paper.text import printable, text_width

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

INK, GREY = "#17456b", "#999999"
PALETTE = (INK, "#c2571a", "#2e7d4f", "#7b4b94", "#8a6d1d", "#777777")

# In inches, for type of 9 points, and of 8 points in a legend.
_WIDTH, _HEADING, _UNDER_AXIS, _BESIDE_AXIS, _DIGIT = 9.0, 0.3, 0.44, 0.5, 0.08
_BESIDE_TICKS, _LEGEND_ROW, _LEGEND_KEY, _LEGEND_CAPITAL = 0.38, 0.17, 0.5, 0.089
_ROUNDING = 1e-6  # of a value, or of 1


def zero_line(axes: Any) -> None:
    axes.axhline(0, color="black", linewidth=0.6)


def legend_label(name: str) -> str:
    """A user's name as a label. matplotlib hides a label that starts with an underscore."""
    return printable(f" {name}" if name.startswith("_") else name)


@contextmanager
def panels_of(
    title: str, count: int, across: int, height: float
) -> Iterator[tuple[Plot, list[Any]]]:
    """A figure with this many panels, in rows of `across` that are each `height` inches high.

    A legend that is put inside a panel is moved under it, and the figure grows to hold it.
    """
    from matplotlib.layout_engine import ConstrainedLayoutEngine

    from hullgeo.paper.plots.figures import Plot, figure_style

    across = min(across, count)
    down = math.ceil(count / across)
    with figure_style():
        figure = Plot(figsize=(_WIDTH, _HEADING + height * down))
        figure.suptitle(printable(title), x=0.01, ha="left", fontsize=9, color="#555555")
        panels = [figure.add_subplot(down, across, number + 1) for number in range(count)]
        for axes in panels:
            axes.grid(color="#dddddd", linewidth=0.5)
            axes.spines[["top", "right"]].set_visible(False)
            axes.set_prop_cycle(color=PALETTE)
            axes.set_axisbelow(True)
        yield figure, panels

        room = _WIDTH / across - _BESIDE_AXIS
        for axes in panels:
            _ignore_rounding_errors(axes)
            _space_long_ticks(axes, room)
        is_plain = figure.axes == panels and not figure.legends and all(map(_is_plain, panels))
        legends = [_move_legend_under(axes, room) for axes in panels]
        rows = sum(max(legends[first : first + across]) for first in range(0, count, across))
        figure.set_figheight(figure.get_figheight() + _LEGEND_ROW * rows)
        # The layout is done once here, and not again whenever the figure is saved.
        if is_plain:
            _place_by_text(figure, across, legends, height)
        else:
            ConstrainedLayoutEngine(h_pad=0.06, w_pad=0.06).execute(figure)


def _is_plain(axes: Any) -> bool:
    """Whether the panel has only ticks, labels, a title of one line and a legend around it."""
    legend = axes.get_legend()
    is_beside = legend is not None and legend.get_bbox_to_anchor() is not axes.bbox
    is_usual = axes.axison and axes.get_aspect() == "auto" and not axes.child_axes
    has_own_grid = len(set(axes.get_gridspec().get_height_ratios())) > 1
    texts = axes.get_title(), axes.get_ylabel()
    return bool(is_usual and not (is_beside or has_own_grid or any("\n" in text for text in texts)))


def _place_by_text(figure: Plot, across: int, legends: Sequence[int], height: float) -> None:
    """Reckon the margins from the length of the labels. To measure them doubles a plot's time."""
    whole, top = figure.get_figheight(), figure.get_figheight() - _HEADING
    figure.texts[0].set_y(1 - 0.06 / whole)
    for first in range(0, len(legends), across):
        for column, axes in enumerate(figure.axes[first : first + across]):
            left = _BESIDE_TICKS + _DIGIT * max(map(_longest_y_tick, figure.axes[column::across]))
            above = 0.25 if axes.get_title() or axes.get_title("left") else 0.05
            box = [column * _WIDTH / across + left, top - height + _UNDER_AXIS + 0.06]
            box += [_WIDTH / across - left - 0.15, height - _UNDER_AXIS - 0.06 - above]
            axes.set_position(tuple(np.divide(box, [_WIDTH, whole] * 2)))
            axes.xaxis.set_label_coords(0.5, -0.27 / box[3])
            axes.yaxis.set_label_coords((0.22 - left) / box[2], 0.5)
        top -= height + _LEGEND_ROW * max(legends[first : first + across])


def _longest_y_tick(axes: Any) -> int:
    labels = axes.yaxis.get_major_formatter().format_ticks(axes.get_yticks())
    return max(map(len, labels), default=0)


def _ignore_rounding_errors(axes: Any) -> None:
    """Draw a constant as a straight line. matplotlib would magnify its rounding errors."""
    for (low, high), set_limits in (
        (axes.get_xlim(), axes.set_xlim),
        (axes.get_ylim(), axes.set_ylim),
    ):
        size = max(1.0, abs(low))
        if abs(high - low) < _ROUNDING * size:
            set_limits(low - 0.05 * size, high + 0.05 * size)


def _space_long_ticks(axes: Any, room: float) -> None:
    """Use fewer ticks along x if their labels are long. matplotlib leaves room for four digits."""
    labels = axes.xaxis.get_major_formatter().format_ticks(axes.get_xticks())
    if (digits := max(map(len, labels), default=0)) > 4:
        axes.locator_params(axis="x", nbins=min(9, int(room / (_DIGIT * (digits + 2)))))


def _move_legend_under(axes: Any, room: float) -> int:
    """Move a legend from inside its panel to under it, and return its number of rows."""
    from matplotlib.transforms import offset_copy

    legend = axes.get_legend()
    if legend is None or legend.get_bbox_to_anchor() is not axes.bbox:
        return 0
    labels = [text.get_text() for text in legend.get_texts()]
    columns = _legend_columns(labels, room)
    axes.legend(
        legend.legend_handles,
        labels,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=offset_copy(axes.transAxes, axes.figure, y=-_UNDER_AXIS),
        ncols=columns,
        borderaxespad=0,
        borderpad=0,
        columnspacing=1.2,
        handlelength=1.7,
        handletextpad=0.5,
    )
    return math.ceil(len(labels) / columns)


def _legend_columns(labels: Sequence[str], room: float) -> int:
    """The most columns that fit in this width. matplotlib's layout cannot choose their number."""
    widths = _LEGEND_KEY + _LEGEND_CAPITAL * np.array([text_width(label) for label in labels])
    for count in range(len(labels), 1, -1):
        if sum(column.max() for column in np.array_split(widths, count)) < room:
            return count
    return 1
