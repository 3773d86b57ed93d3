"""The frame of a plot: a title over rows of panels, with legends clear of the curves.

Every table with a plot imports this module, so it imports matplotlib only when a plot is drawn.

Plain panels get their margins here, since matplotlib's layout measures every tick: that took 1.7 of
the 3.9 s of a report's plots.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgeo.paper.text import printable

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

INK, GREY = "#17456b", "#999999"
PALETTE = (INK, "#c2571a", "#2e7d4f", "#7b4b94", "#8a6d1d", "#777777")

# In inches, for type of 9 points, and of 8 points in a legend.
_WIDTH, _HEADING, _UNDER_AXIS, _BESIDE_AXIS, _DIGIT = 9.0, 0.3, 0.44, 0.5, 0.08
_BESIDE_TICKS, _LINE, _LEGEND_ROW, _LEGEND_LINE, _LEGEND_KEY = 0.38, 0.155, 0.175, 0.14, 0.4
_BESIDE_TEXT = 0.85  # of a panel's width, which its title, labels and legend leave free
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

    A legend that is put inside a panel is moved under it. Titles, labels and legends that are too
    long are wrapped. The figure grows to hold them all.
    """
    from matplotlib.layout_engine import ConstrainedLayoutEngine

    from hullgeo.paper.plots.figures import Plot, figure_style, wrap_text

    across = min(across, count)
    down = math.ceil(count / across)
    with figure_style():
        figure = Plot(figsize=(_WIDTH, _HEADING + height * down))
        heading = figure.suptitle(printable(title), x=0.01, ha="left", fontsize=9, color="#555555")
        above = _HEADING + _LINE * wrap_text(heading, _WIDTH - 0.3)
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
        wrapped = [_wrap_labels(axes, height) for axes in panels]
        is_plain = figure.axes == panels and all(map(_is_plain, panels))
        extras = np.add(wrapped, [_move_legend_under(axes) for axes in panels])
        rows = [height + extras[first : first + across].max() for first in range(0, count, across)]
        figure.set_figheight(above + sum(rows))
        # The layout is done once here, and not again whenever the figure is saved.
        if is_plain:
            _place_by_text(figure, across, rows, height)
        else:
            ConstrainedLayoutEngine(h_pad=0.06, w_pad=0.06).execute(figure)


def _titles(axes: Any) -> list[Any]:
    """The panel's titles. matplotlib gives the left one no public name."""
    words = {axes.get_title(side) for side in ("left", "center", "right")} - {""}
    return [each for each in axes.get_children() if getattr(each, "get_text", str)() in words]


def _text_room(axes: Any) -> float:
    """The width in inches that a text above or under the panel may take."""
    place = axes.get_subplotspec()
    return float(_WIDTH * len(place.colspan) / place.get_gridspec().ncols - _BESIDE_TEXT)


def _wrap_labels(axes: Any, height: float) -> float:
    """Wrap the panel's title and its axes' labels, and return the height that this adds."""
    from hullgeo.paper.plots.figures import wrap_text

    wrap_text(axes.yaxis.label, height - _UNDER_AXIS)
    level = [*_titles(axes), axes.xaxis.label]
    return _LINE * sum(wrap_text(text, _text_room(axes)) for text in level)


def _is_plain(axes: Any) -> bool:
    """Whether the panel has only ticks, labels, a title of one line and a legend around it."""
    legend = axes.get_legend()
    is_beside = legend is not None and legend.get_bbox_to_anchor() is not axes.bbox
    is_usual = axes.axison and axes.get_aspect() == "auto" and not axes.child_axes
    has_own_grid = len(set(axes.get_gridspec().get_height_ratios())) > 1
    texts = axes.get_title(), axes.get_title("left"), axes.get_xlabel(), axes.get_ylabel()
    return bool(is_usual and not (is_beside or has_own_grid or any("\n" in text for text in texts)))


def _place_by_text(figure: Plot, across: int, rows: Sequence[float], height: float) -> None:
    """Reckon the margins from the length of the labels. To measure them doubles a plot's time."""
    whole, top = figure.get_figheight(), sum(rows)
    figure.texts[0].set_y(1 - 0.06 / whole)
    for row, whole_height in enumerate(rows):
        for column, axes in enumerate(figure.axes[row * across : (row + 1) * across]):
            left = _BESIDE_TICKS + _DIGIT * max(map(_longest_y_tick, figure.axes[column::across]))
            above = 0.25 if axes.get_title() or axes.get_title("left") else 0.05
            box = [column * _WIDTH / across + left, top - height + _UNDER_AXIS + 0.06]
            box += [_WIDTH / across - left - 0.15, height - _UNDER_AXIS - 0.06 - above]
            axes.set_position(tuple(np.divide(box, [_WIDTH, whole] * 2)))
            axes.xaxis.set_label_coords(0.5, -0.27 / box[3])
            axes.yaxis.set_label_coords((0.22 - left) / box[2], 0.5)
        top -= whole_height


def _longest_y_tick(axes: Any) -> int:
    labels = axes.yaxis.get_major_formatter().format_ticks(axes.get_yticks())
    return max((len(line) for label in labels for line in label.split("\n")), default=0)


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


def _move_legend_under(axes: Any) -> float:
    """Move a legend from inside its panel to under it, and return its height in inches."""
    from matplotlib.transforms import offset_copy

    from hullgeo.paper.plots.figures import inches_wide, wrap_text

    legend = axes.get_legend()
    if legend is None or legend.get_bbox_to_anchor() is not axes.bbox:
        return 0
    texts, room = legend.get_texts(), _text_room(axes)
    heights = [_LEGEND_ROW + _LEGEND_LINE * wrap_text(text, room - _LEGEND_KEY) for text in texts]
    labels = [text.get_text() for text in texts]
    widths = [max(inches_wide(legend.prop, line) for line in each.split("\n")) for each in labels]
    columns = _legend_columns(widths, room)
    under = _UNDER_AXIS + _LINE * axes.get_xlabel().count("\n")
    axes.legend(
        legend.legend_handles,
        labels,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=offset_copy(axes.transAxes, axes.figure, y=-under),
        ncols=columns,
        borderaxespad=0,
        borderpad=0,
        columnspacing=1.2,
        handlelength=1.7,
        handletextpad=0.5,
    )
    return max(float(column.sum()) for column in np.array_split(heights, columns))


def _legend_columns(widths: Sequence[float], room: float) -> int:
    """The most columns that fit in this width. matplotlib's layout cannot choose their number."""
    for count in range(len(widths), 1, -1):
        if sum(_LEGEND_KEY + column.max() for column in np.array_split(widths, count)) < room:
            return count
    return 1
