"""The plot of the regressions on the parent ships."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from hullgeo.base.table import Plotter, Table
from hullgeo.paper.plots.panels import GREY, INK, PALETTE, panels_of

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot


def _regressions_plot(table: Table) -> Plot:
    names = list(dict.fromkeys(table.regression.tolist()))
    across = 2 if len(names) in (2, 4) else 3
    with panels_of(table.title, len(names), across, 3.1) as (figure, panels):
        for axes, name in zip(panels, names, strict=True):
            _regression(axes, table.select(where=table.regression == name))
        panels[0].legend()
    return figure


def _regression(axes: Any, points: Table) -> None:
    first, order, brief = points.rows[0], points.x.argsort(), points.is_brief
    axes.plot(points.x[order], points.fitted[order], color=GREY, linewidth=1.1)
    axes.plot(points.x[~brief], points.y[~brief], "o", color=INK, markersize=4, label="Parents")
    axes.plot(points.x[brief], points.y[brief], "D", color=PALETTE[1], label="This design")
    axes.set(xlabel=first["x_label"], ylabel=first["y_label"])
    axes.set_title(first["regression"].replace("; ", "\n"), fontsize=8)


REGRESSIONS = Plotter(
    _regressions_plot, ("regression", "x", "y", "fitted", "is_brief", "x_label", "y_label")
)
