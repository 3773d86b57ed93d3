"""The plots of a concept design: regressions, open-water curves, cash flows and sensitivity."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from hullgeo.base.table import Table
from hullgeo.paper.plots.chart import INK, PALETTE
from hullgeo.paper.plots.figures import Plot
from hullgeo.paper.plots.panels import panels_of
from hullgeo.paper.sheets.sheet import printable

_GREY = "#999999"


def _open_water(table: Table) -> Plot:
    advance, (working,) = table.advance_ratio, (table.remark == "service").nonzero()
    curves = {"KT": table.kt, "10 KQ": 10 * table.kq, "Efficiency": table.efficiency}
    with panels_of(table.title, 1, 1, 4.2) as (figure, (axes,)):
        for (label, values), colour in zip(curves.items(), PALETTE, strict=False):
            axes.plot(advance, values, color=colour, linewidth=1.4, label=label)
            axes.plot(advance[working], values[working], "o", color=colour, markersize=5)
        for place in working:
            label = f"In service: J {advance[place]:.3f}, efficiency {table.efficiency[place]:.3f}"
            axes.axvline(advance[place], 0, 0.88, color=_GREY, ls="--", lw=0.9, label=label)
        top = 1.25 * max(values.max() for values in curves.values())
        axes.set(xlabel="Advance ratio J", xlim=(0, None), ylim=(0, top))
        axes.legend(frameon=False, fontsize=8, ncols=4, loc="upper left")
    return figure


def _in_round_money(table: Table, key: str, largest: float) -> tuple[float, str]:
    """What to divide by, and the axis's label."""
    steps = ((1e9, "billion"), (1e6, "million"), (1e3, "thousand"))
    size, word = next((step for step in steps if largest >= 2 * step[0]), (1.0, ""))
    return size, printable(f"{table.units[key]} {word}".strip())


def _cash_flow(table: Table) -> Plot:
    sums = [table.running_sum, table.owner_sum, table.discounted_sum]
    size, label = _in_round_money(table, "project_flow", np.abs(sums).max())
    whose = {"The project": ("project_flow", "running_sum")}
    if table.loan_payment.any():
        whose["The owner, with the loan"] = ("owner_flow", "owner_sum")
    with panels_of(table.title, len(whose), 2, 3.8) as (figure, panels):
        for axes, (title, (flow, total)) in zip(panels, whose.items(), strict=True):
            axes.bar(table.year, table[flow] / size, color="#a9c3d8", label="Year's flow")
            axes.plot(table.year, table[total] / size, ".-", color=INK, label="Running sum")
            axes.axhline(0, color="black", linewidth=0.6)
            axes.set(xlabel="Year", ylabel=label)
            axes.set_title(title, fontsize=9)
            axes.locator_params(axis="x", integer=True)
        npv = f"Discounted sum: NPV {table.discounted_sum[-1] / size:.4g}"
        panels[0].plot(table.year, table.discounted_sum / size, ".-", color=PALETTE[1], label=npv)
        for axes in panels:
            axes.legend(frameon=False, fontsize=8)
        if len(panels) > 1:
            limits = np.array([axes.get_ylim() for axes in panels])
            for axes in panels:
                axes.set_ylim(limits.min(), limits.max())
    return figure


def _sensitivity(table: Table) -> Plot:
    size, label = _in_round_money(table, "npv", np.abs([table.npv_lower, table.npv_higher]).max())
    base, places = table.npv[0] / size, -np.arange(len(table))
    labels = {column.key: column.label for column in table.columns}
    with panels_of(table.title, 1, 1, 1 + 0.33 * len(table)) as (figure, (axes,)):
        for key, colour in (("npv_lower", PALETTE[1]), ("npv_higher", INK)):
            axes.barh(places, table[key] / size - base, 0.6, base, color=colour, label=labels[key])
        axes.axvline(base, color="black", linewidth=0.8)
        axes.set_yticks(places, table["name"])
        axes.set_xlabel(f"NPV ({label})" if label else "NPV")
        axes.grid(False, axis="y")
        axes.legend(frameon=False, fontsize=8, loc="lower right")
    return figure


def _regressions(table: Table) -> Plot:
    names = list(dict.fromkeys(table.regression.tolist()))
    across = 2 if len(names) in (2, 4) else 3
    with panels_of(table.title, len(names), across, 3.1) as (figure, panels):
        for axes, name in zip(panels, names, strict=True):
            _regression(axes, table.select(where=table.regression == name))
        panels[0].legend(frameon=False, fontsize=8, loc="upper left")
    return figure


def _regression(axes: Any, points: Table) -> None:
    first, order, brief = points.rows[0], points.x.argsort(), points.is_brief
    axes.plot(points.x[order], points.fitted[order], color=_GREY, linewidth=1.1)
    axes.plot(points.x[~brief], points.y[~brief], "o", color=INK, markersize=4, label="Parents")
    axes.plot(points.x[brief], points.y[brief], "D", color=PALETTE[1], label="This design")
    axes.set(xlabel=first["x_label"], ylabel=first["y_label"])
    axes.set_title(first["regression"].replace("; ", "\n"), fontsize=8)


# By a column that only this kind of table has.
CONCEPT_PLOTS: dict[str, Callable[[Table], Plot]] = {
    "kq": _open_water,
    "project_flow": _cash_flow,
    "npv_lower": _sensitivity,
    "is_brief": _regressions,
}
