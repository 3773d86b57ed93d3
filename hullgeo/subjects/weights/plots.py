"""The plot of an inclining test's readings."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from hullgeo.base.table import Plotter, Table
from hullgeo.paper.plots.curves import heading
from hullgeo.paper.plots.panels import PALETTE, panels_of, zero_line

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot


def _readings_plot(table: Table) -> Plot:
    """Each pendulum's readings about their fitted line, and their residuals in turn."""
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
        line.set(xlabel=heading(table, "moment"), ylabel="Tangent of the heel")
        line.legend()
        zero_line(residuals)
        residuals.set(xlabel="Movement", ylabel=heading(table, "residual"))
        residuals.set_xticks(np.unique(table.movement)[:: 1 + len(table) // 40])
    return figure


READINGS = Plotter(
    _readings_plot, ("moment", "movement", "pendulum", "tangent", "fitted", "residual")
)
