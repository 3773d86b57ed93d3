"""The frame of a plot: a title over rows of panels, with legends clear of the curves.

Every table with a plot imports this module, so it imports matplotlib only when a plot is drawn.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from hullgeo.paper.plots import plot_layout as layout
from hullgeo.paper.plots.plot_layout import HEADING, UNDER_AXIS, WIDTH
from hullgeo.paper.text import printable

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

INK, GREY = "#17456b", "#999999"
PALETTE = (INK, "#c2571a", "#2e7d4f", "#7b4b94", "#8a6d1d", "#777777")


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
    down = -(-count // across)
    with figure_style():
        figure = Plot(figsize=(WIDTH, HEADING + height * down))
        heading = figure.suptitle(printable(title), x=0.01, ha="left", fontsize=9, color="#555555")
        panels = [figure.add_subplot(down, across, number + 1) for number in range(count)]
        for axes in panels:
            axes.grid(color="#dddddd", linewidth=0.5)
            axes.spines[["top", "right"]].set_visible(False)
            axes.set_prop_cycle(color=PALETTE)
            axes.set_axisbelow(True)
        yield figure, panels

        is_plain = figure.axes == panels and not figure.legends and all(map(_is_plain, panels))
        legends = [_move_legend(figure, axes, WIDTH / across) for axes in panels]
        is_titled = any(axes.get_title(side) for axes in panels for side in ("left", "center"))
        margins = [_left_margin(axes) if is_plain else 0.0 for axes in panels]
        boxes, whole = layout.place_panels(margins, legends, across, height, is_titled)
        figure.set_figheight(whole)
        if is_plain:
            for axes, box in zip(panels, boxes, strict=True):
                axes.set_position(box / [WIDTH, whole, WIDTH, whole])
            heading.set_y(1 - 0.05 / whole)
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
    from matplotlib.transforms import ScaledTranslation

    if not _has_inner_legend(axes):
        return 0.0
    legend = axes.get_legend()
    labels = [text.get_text() for text in legend.get_texts()]
    axes.legend(
        legend.legend_handles,
        labels,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=axes.transAxes + ScaledTranslation(0, -UNDER_AXIS, figure.dpi_scale_trans),
        ncols=max(1, len(layout.legend_columns(labels, room))),
        frameon=False,
        fontsize=8,
        borderaxespad=0,
        borderpad=0,
        columnspacing=1.2,
        handlelength=1.7,
        handletextpad=0.5,
    )
    return layout.legend_height(labels, room)


def _left_margin(axes: Any) -> float:
    figures = axes.yaxis.get_major_formatter().format_ticks(axes.yaxis.get_majorticklocs())
    return layout.left_margin(figures, axes.get_ylabel())
