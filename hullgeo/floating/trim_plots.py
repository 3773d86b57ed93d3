"""The plots of tables that have a curve for each trim."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import cycle, product
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgeo.base.table import Plotter, Table
from hullgeo.geometry.arrays import Flags
from hullgeo.paper.plots.curves import heading
from hullgeo.paper.plots.panels import PALETTE, panels_of

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot


def trim_label(trim: float) -> str:
    return f"{abs(trim):g} m by the {'stern' if trim > 0 else 'head'}" if trim else "Level"


def draw_trims(
    axes: Any, table: Table, x: str, y: str, along: str, rows: Flags | bool = True
) -> None:
    """Draw a curve for each trim among these `rows`, in the order of the column `along`."""
    styles = cycle(product(("-", "--", ":"), PALETTE))
    for trim, (dashes, colour) in zip(dict.fromkeys(table.trim), styles, strict=False):
        own = ((table.trim == trim) & rows).nonzero()[0]
        own = own[table[along][own].argsort()]
        marker = "." if along != "draft" or len(own) == 1 else ""
        style = {"color": colour, "linewidth": 1.2, "marker": marker, "label": trim_label(trim)}
        axes.plot(table[x][own], table[y][own], linestyle=dashes, **style)
    axes.set(xlabel=heading(table, x), ylabel=heading(table, y))


def _plot(table: Table, keys: Sequence[str] = (), *, along: str, usual: Sequence[str]) -> Plot:
    """A panel for each column. Drafts run up the page, and displacements across it."""
    if "extreme_displacement" in table:
        usual = ["extreme_displacement" if key == "displacement" else key for key in usual]
    shown = [key for key in keys or usual if key in table]
    if not keys and "extreme_displacement" in table:
        shown = ["extreme_displacement" if key == "displacement" else key for key in shown]
    shown = [key for key in shown if np.isfinite(table[key]).any()] or shown
    with panels_of(table.title, len(shown), 3, 3.0 if len(shown) > 2 else 3.6) as (figure, panels):
        for axes, key in zip(panels, shown, strict=True):
            x, y = (key, along) if along == "draft" else (along, key)
            draw_trims(axes, table, x, y, along)
            if key in ("kmt", "kml") and along == "draft":
                _cut_off_asymptote(axes, table, key)
        panels[-1].legend()
    return figure


def _cut_off_asymptote(axes: Any, table: Table, key: str) -> None:
    """Limit the axis, since KM tends to infinity as the draft tends to 0."""
    deeper = table[key][table.draft >= table.draft.min() + np.ptp(table.draft) / 5]
    if (deeper > 0).any() and np.nanmax(table[key]) > (most := 1.3 * np.nanmax(deeper)):
        axes.set_xlim(0.9 * np.nanmin(table[key]), most)


def by_trim(along: str, *usual: str) -> Plotter:
    draw = partial(_plot, along=along, usual=usual)
    return Plotter(draw, ("trim", along, usual[0]), draw)


HYDROSTATICS = by_trim("draft", "displacement", "lcb", "lcf", "kmt", "tpc", "mtc")
FLOODING_ANGLES = by_trim("displacement", "downflooding_angle", "deck_edge_angle")
LIMITING_KG = by_trim("displacement", "kg", "gmt")
