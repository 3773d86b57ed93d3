"""The plots of resistance and power, and of a screw in open water."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from hullgeo.base.table import Plotter, Table
from hullgeo.paper.plots.curves import curves_plot
from hullgeo.paper.plots.panels import GREY, PALETTE, panels_of

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot


def _open_water_plot(table: Table) -> Plot:
    advance, (working,) = table.advance_ratio, (table.remark == "service").nonzero()
    curves = {"KT": table.kt, "10 KQ": 10 * table.kq, "Efficiency": table.efficiency}
    with panels_of(table.title, 1, 1, 4.2) as (figure, (axes,)):
        for (label, values), colour in zip(curves.items(), PALETTE, strict=False):
            axes.plot(advance, values, color=colour, linewidth=1.4, label=label)
            axes.plot(advance[working], values[working], "o", color=colour, markersize=5)
        for place in working:
            label = f"In service: J {advance[place]:.3f}, efficiency {table.efficiency[place]:.3f}"
            axes.axvline(advance[place], color=GREY, ls="--", lw=0.9, label=label)
        top = 1.1 * max(values.max() for values in curves.values())
        axes.set(xlabel="Advance ratio J", xlim=(0, None), ylim=(0, top))
        axes.legend()
    return figure


OPEN_WATER = Plotter(_open_water_plot, ("advance_ratio", "kt", "kq", "efficiency", "remark"))
_RESISTANCE_PANELS = (
    ["resistance", "other_resistance", "viscous_resistance", "wave_resistance"],
    ["brake_power", "effective_power"],
    ["running_trim"],
    ["wetted_keel", "wetted_chine"],
)
RESISTANCE_CURVES = Plotter(
    partial(curves_plot, panels=_RESISTANCE_PANELS, across=2), ("brake_power",)
)
