"""Plain curves: a table's columns against its first column."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.table import Plotter, Table
from hullgeo.paper.plots.panels import panels_of, zero_line
from hullgeo.paper.text import printable

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot


NO_CURVES = "this table has no curves to plot; write it as .csv, .xlsx or .json"

_MOST_PANELS = 12


def curves_plotter(*panels: Sequence[str], **style: Any) -> Plotter:
    """A plotter that draws these columns on each panel. It needs the first of them."""
    return Plotter(partial(curves_plot, panels=panels, **style), (panels[0][0],))


def heading(table: Table, key: str) -> str:
    return next(column.heading for column in table.columns if column.key == key)


def panel_each(table: Table, keys: Sequence[str] = ()) -> list[list[str]]:
    """A panel for each of these columns, or else for each numeric column."""
    numeric = [c.key for c in table.columns[1:] if np.asarray(table[c.key]).dtype.kind == "f"]
    return [[key] for key in keys or numeric[:_MOST_PANELS]]


def curves_plot(
    table: Table,
    panels: Sequence[Sequence[str]],
    *,
    across: int | None = None,
    is_upright: bool = False,
    shows_zero: bool = True,
) -> Plot:
    """Draw these columns on each panel, leaving out those that the table lacks.

    If `is_upright`, the first column runs up the page, as drafts do.
    """
    panels = [present for keys in panels if (present := [key for key in keys if key in table])]
    if not panels or len(table.axes) != 1 or table[table.axes[0]].dtype.kind not in "fi":
        raise InputError(NO_CURVES)
    columns = {column.key: column for column in table.columns}
    along, order = columns[table.axes[0]], table[table.axes[0]].argsort()
    base, across = table[along.key][order], across or (4 if len(panels) > 2 else 2)
    marker = "" if is_upright and len(base) > 1 else "."
    with panels_of(table.title, len(panels), across, 2.9 if across > 2 else 3.4) as (
        figure,
        frames,
    ):
        for number, (axes, keys) in enumerate(zip(frames, panels, strict=True)):
            for key in keys:
                points = (table[key][order], base) if is_upright else (base, table[key][order])
                axes.plot(*points, linewidth=1.4, marker=marker, label=columns[key].label)
            label = printable(columns[keys[0]].heading if len(keys) == 1 else columns[keys[0]].unit)
            if is_upright:
                axes.set(xlabel=label, ylabel="" if number % across else along.heading)
            else:
                axes.set(xlabel=along.heading, ylabel=label)
                if shows_zero:
                    zero_line(axes)
            if len(keys) > 1:
                axes.legend()
    return figure
