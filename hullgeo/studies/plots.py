"""The plot of a sweep."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from hullgeo.base.errors import InputError
from hullgeo.base.table import Plotter, Table
from hullgeo.paper.plots.curves import NO_CURVES
from hullgeo.paper.plots.panels import INK, PALETTE, panels_of

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot


def _sweep_plot(table: Table, keys: Sequence[str] = ()) -> Plot:
    """Each number of a sweep against the first that is varied, by verdict."""
    if keys:
        table = table.select("design", table.columns[1].key, *keys, "status")
    numeric = [column for column in table.columns if table[column.key].dtype.kind == "f"]
    if not numeric:
        raise InputError(NO_CURVES)
    along, *others = numeric
    colours = {"pass": PALETTE[2], "fail": PALETTE[1], "not checked": INK}
    with panels_of(table.title, len(others) or 1, 3, 2.8) as (figure, panels):
        for axes, column in zip(panels, others, strict=False):
            for status in dict.fromkeys(table.status):
                points = (table[c.key][table.status == status] for c in (along, column))
                axes.plot(*points, ".", color=colours.get(status, PALETTE[5]), label=status)
            axes.set(xlabel=along.heading, ylabel=column.heading)
        panels[0].legend()
    return figure


SWEEP = Plotter(_sweep_plot, ("design", "status"), _sweep_plot)
