"""`plot`: a table as curves."""

from __future__ import annotations

from hullgeo.base.table import Table
from hullgeo.paper.plots.curves import curves_plot, panel_each
from hullgeo.paper.plots.figures import Plot
from hullgeo.vessel.type_checks import type_checked


@type_checked(Table)
def plot(table: Table, *keys: str) -> Plot:
    """A matplotlib figure of a table's usual curves, or of the columns `keys` against its first.

    It shows itself in a notebook. In a script, use its `savefig`, or else `write_table`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> figure = hg.plot(hg.hydrostatic_table(barge), "kmt")
    >>> figure.savefig("kmt.png")
    """
    table.select(*keys)  # refuses an unknown key
    plotter = table._plotter
    figure: Plot
    if plotter and not keys:
        figure = plotter.draw(table)
    elif plotter and plotter.draw_columns:
        figure = plotter.draw_columns(table, keys)
    else:
        figure = curves_plot(table, panel_each(table, keys))
    return figure
