"""Tables as curves, each drawn as the trade draws it."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.table import Column, Table
from hullgeo.paper.plots.chart import INK, PALETTE
from hullgeo.paper.plots.figures import Plot
from hullgeo.paper.plots.panels import figure_of, panels_of
from hullgeo.paper.plots.table_charts import chart_of
from hullgeo.paper.sheets.sheet import printable
from hullgeo.vessel.type_checks import type_checked


@type_checked(Table)
def plot(table: Table, *keys: str) -> Plot:
    """A matplotlib figure of a table's usual curves, or of the columns `keys` against its first.

    It shows itself in a notebook. In a script, use its `savefig`, or else `write_table`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> figure = hg.plot(hg.hydrostatic_table(barge), "kmt")
    >>> figure.savefig("kmt.png")
    """
    from hullgeo.paper.plots.concept_plots import CONCEPT_PLOTS

    columns = {column.key: column for column in table.columns}
    for key, draw in CONCEPT_PLOTS.items():
        if key in table and not keys:
            return draw(table)
    if "curves" in vars(table) and not keys:
        from hullgeo.subjects.structure.girder.plots import girder_plot

        return girder_plot(table)
    if "sounding" in table and len(set(table["name"])) < len(table) and not keys:
        return _soundings(table, columns)
    if ("permissible_length" in table or "loss" in table) and not keys:
        from hullgeo.subjects.damage import plots as damage_plots

        if "loss" in table:
            return damage_plots.index_plot(table)
        return damage_plots.floodable_plot(table, vars(table).get("vessel"))
    if not table.axes or table[table.axes[0]].dtype.kind not in "fi":
        raise InputError("this table has no curves to plot; write it as .csv, .xlsx or .json")
    if len(table.axes) == 2:
        return figure_of(chart_of(table))
    if "residual" in table and not keys:
        return _inclining(table, columns)
    if "design" in table:
        varied = table.columns[1].key
        return _scatter(table.select("design", varied, *keys, "status") if keys else table)
    return figure_of(chart_of(table, *keys))


def _soundings(table: Table, columns: dict[str, Column]) -> Plot:
    keys = ("volume", "vcg", "fsm")
    with panels_of(table.title, 3, 3, 3.4) as (figure, panels):
        for axes, key in zip(panels, keys, strict=True):
            for name in dict.fromkeys(table["name"]):
                rows = table["name"] == name
                axes.plot(table[key][rows], table.sounding[rows], label=f" {printable(name)}")
            axes.set_xlabel(columns[key].heading)
        panels[0].set_ylabel(columns["sounding"].heading)
        panels[0].legend()
    return figure


def _inclining(table: Table, columns: dict[str, Column]) -> Plot:
    with panels_of(table.title, 2, 2, 3.6) as (figure, (line, residuals)):
        for number in np.unique(table.pendulum):
            own, colour = table.pendulum == number, PALETTE[(number - 1) % len(PALETTE)]
            moments, order = table.moment[own], table.moment[own].argsort()
            line.plot(moments[order], table.fitted[own][order], color=colour, linewidth=0.9)
            line.plot(
                moments, table.tangent[own], "o", color=colour, ms=4, label=f"Pendulum {number}"
            )
            residuals.plot(
                table.movement[own], table.residual[own], "o-", color=colour, ms=4, lw=0.7
            )
        line.set(xlabel=columns["moment"].heading, ylabel="Tangent of the heel")
        line.legend()
        residuals.axhline(0, color="black", linewidth=0.6)
        residuals.set(xlabel="Movement", ylabel=columns["residual"].heading)
        residuals.set_xticks(np.unique(table.movement)[:: 1 + len(table) // 40])
    return figure


def _scatter(table: Table) -> Plot:
    """Each number of a sweep against the first that is varied, by verdict."""
    along, *others = (c for c in table.columns if table[c.key].dtype.kind == "f")
    colours = {"pass": PALETTE[2], "fail": PALETTE[1], "not checked": INK}
    with panels_of(table.title, len(others) or 1, 3, 2.8) as (figure, panels):
        for axes, column in zip(panels, others, strict=False):
            for status in dict.fromkeys(table.status):
                points = (table[c.key][table.status == status] for c in (along, column))
                axes.plot(*points, ".", color=colours.get(status, PALETTE[5]), label=status)
            axes.set(xlabel=along.heading, ylabel=column.heading)
        panels[0].legend()
    return figure
