"""The plot of the limiting curves, with the load cases on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import cycle, product
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgeo.base.table import Plotter, Table
from hullgeo.floating.trim_plots import draw_trims
from hullgeo.geometry.arrays import Flags
from hullgeo.paper.plots.curves import heading
from hullgeo.paper.plots.panels import legend_label, panels_of

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot


@dataclass(frozen=True)
class LoadPoint:
    """A load case on its `curve`, with its fluid KG and GM."""

    curve: str
    name: str
    displacement: float
    kg: float
    gmt: float


def limits_plotter(points: Sequence[LoadPoint], is_envelope: bool) -> Plotter:
    draw = partial(_plot, points=tuple(points), is_envelope=is_envelope)
    return Plotter(draw, ("curve", "trim", "displacement", "kg", "gmt"), draw)


def _plot(
    table: Table, keys: Sequence[str] = (), *, points: Sequence[LoadPoint], is_envelope: bool
) -> Plot:
    keys = keys or ("kg", "gmt")
    shown = list(product(dict.fromkeys(table.curve), keys))
    with panels_of(table.title, len(shown), min(len(keys), 2), 3.8) as (figure, panels):
        for axes, (curve, key) in zip(panels, shown, strict=True):
            rows = table.curve == curve
            if not is_envelope:
                draw_trims(axes, table, "displacement", key, "displacement", rows)
            lines = len(axes.lines)
            _draw_envelope(axes, table, rows, key, "Envelope")
            if key == "kg" and "min_kg" in table and np.isfinite(table.min_kg[rows]).any():
                _draw_envelope(axes, table, rows, "min_kg", "Lowest KG")
            own = [point for point in points if point.curve == curve and key in ("kg", "gmt")]
            for point, marker in zip(own, cycle("os^DvP*X")):
                style = {"color": "black", "markerfacecolor": "white", "markersize": 5}
                label = legend_label(point.name or "The load")
                axes.plot(point.displacement, getattr(point, key), marker, label=label, **style)
            axes.set(xlabel=heading(table, "displacement"), ylabel=heading(table, key))
            axes.set_title(legend_label(curve), size=9)
            # The first panel explains the lines, and the last one the points.
            cases = axes.lines[len(axes.lines) - len(own) :]
            handles = [] if key != keys[0] else axes.lines[: max(lines, len(axes.lines) - len(own))]
            if handles := [*handles, *(cases if key == keys[-1] else [])]:
                axes.legend(handles=handles)
    return figure


def _draw_envelope(axes: Any, table: Table, rows: Flags, key: str, label: str) -> None:
    masses, values = table.displacement[rows], table[key][rows]
    worst = np.max if key in ("gmt", "min_kg") else np.min
    along = np.unique(masses)
    dashes = "--" if key == "min_kg" else "-"
    heights = [worst(values[masses == mass]) for mass in along]
    axes.plot(along, heights, dashes, color="black", linewidth=2.2, label=label, zorder=1.5)
