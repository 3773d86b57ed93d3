"""The plots of hydrostatics, cross curves, Bonjean curves, GZ and soundings."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.spacing import round_step
from hullgeo.base.table import Plotter, Table
from hullgeo.floating.trim_plots import trim_label
from hullgeo.geometry.arrays import Floats
from hullgeo.paper.plots.curves import NO_CURVES, curves_plot, curves_plotter, heading, panel_each
from hullgeo.paper.plots.panels import GREY, INK, PALETTE, legend_label, panels_of

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot


_HYDROSTATIC_PANELS = (
    *(["displacement"], ["wetted_area", "waterplane_area"], ["lcb", "lcf"], ["kb", "kmt"]),
    *(["kml"], ["tpc"], ["mtc"], ["cb", "cp", "cm", "cwp"]),
)
_DASHES = ("-", "--", "-.")  # for each time that the colours are used


def _hydrostatic_plot(table: Table, keys: Sequence[str] = ()) -> Plot:
    """Plot hydrostatics, with drafts up the page. Each selected column gets its own panel."""
    is_whole = all(key in table for panel in _HYDROSTATIC_PANELS for key in panel)
    panels = list(_HYDROSTATIC_PANELS if is_whole and not keys else panel_each(table, keys))
    if is_whole and not keys and "extreme_displacement" in table:
        panels = [["extreme_displacement"], *panels[1:]]
    is_upright = table.axes == ("draft",)
    figure = curves_plot(table, panels, is_upright=is_upright)
    for axes, panel in zip(figure.axes, panels, strict=True):
        if is_upright and panel[-1] in ("kmt", "kml"):
            _cut_off_asymptote(axes, np.array([line.get_xdata() for line in axes.lines]))
    return figure


def _cut_off_asymptote(axes: Any, heights: Floats) -> None:
    """Limit the axis, since KM, the last row, tends to infinity as the draft tends to 0."""
    deeper = heights[-1, heights.shape[1] // 5 :]
    if (deeper > 0).any():
        least, most = min(0.0, np.nanmin(heights)), np.nanmax(heights)
        axes.set_xlim(least, min(1.3 * np.nanmax(deeper), most + 0.05 * (most - least)))


def _cross_curves_plot(table: Table, _keys: Sequence[str] = ()) -> Plot:
    grids = table.kn.reshape(-1, len(table.displacement), len(table.heel))  # one for each trim
    with panels_of(table.title, len(grids), 2, 4.6 if len(grids) == 1 else 3.8) as (figure, panels):
        for place, axes in enumerate(panels):
            _draw_cross_curves(axes, table, grids[place])
            if "trim" in table:
                axes.set_title(trim_label(table.trim[place]), size=9)
    return figure


def _draw_cross_curves(axes: Any, table: Table, kn: Floats) -> None:
    order = table.displacement.argsort()
    masses = table.displacement[order]
    shown = range(0, len(table.heel), 1 + len(table.heel) // 14)
    for number, (place, colour) in enumerate(zip(shown, cycle(PALETTE))):
        levers = kn[order, place]
        axes.plot(masses, levers, _DASHES[number // len(PALETTE)], color=colour, linewidth=1.2)
        # Each label has its own place along the curves, which cross.
        x = masses[0] + np.ptp(masses) * (0.96 - 0.9 * number / len(shown))
        if np.isfinite(y := np.interp(x, masses, levers)):
            style = {"color": colour, "size": 8, "bbox": {"fc": "white", "ec": "none", "pad": 0.6}}
            axes.text(x, y, f"{table.heel[place]:g}°", ha="center", va="center", **style)
    axes.set(xlabel=heading(table, "displacement"), ylabel=heading(table, "kn"))


def _bonjean_plot(table: Table, _keys: Sequence[str] = ()) -> Plot:
    """Plot the Bonjean curves, each on its own station."""
    reach = 2 * (np.ptp(table.x) / max(len(table.x) - 1, 1) or 1)
    scale, order = round_step(table.area.max() / reach or 1, 1), table.draft.argsort()
    drafts = table.draft[order]
    with panels_of(table.title, 1, 1, 3.4) as (figure, (axes,)):
        axes.vlines(table.x, drafts[0], drafts[-1], color=GREY, linewidth=0.5)
        axes.plot(table.x + table.area[:, order].T / scale, drafts, color=INK, linewidth=1.1)
        axes.set_xlabel(f"x (m); from each station, 1 m stands for {scale:g} m² of area")
        axes.set_ylabel(heading(table, "draft"))
        axes.grid(False, axis="x")
    return figure


def _soundings_plot(table: Table, depth: str = "sounding") -> Plot:
    if len(set(table["name"])) == len(table):  # one level in each tank
        raise InputError(NO_CURVES)
    keys = ("volume", "vcg", "fsm")
    with panels_of(table.title, 3, 3, 3.4) as (figure, panels):
        for axes, key in zip(panels, keys, strict=True):
            for name in dict.fromkeys(table["name"]):
                rows = table["name"] == name
                axes.plot(table[key][rows], table[depth][rows], label=legend_label(name))
            axes.set_xlabel(heading(table, key))
        panels[0].set_ylabel(heading(table, depth))
        panels[0].legend()
    return figure


HYDROSTATICS = Plotter(_hydrostatic_plot, ("draft",), _hydrostatic_plot)
CROSS_CURVES = Plotter(_cross_curves_plot, ("displacement", "heel", "kn"), _cross_curves_plot)
BONJEAN = Plotter(_bonjean_plot, ("x", "draft", "area"), _bonjean_plot)
SOUNDINGS = Plotter(_soundings_plot, ("name", "sounding", "volume", "vcg", "fsm"))
TAPES = Plotter(partial(_soundings_plot, depth="tape"), ("name", "tape", "volume", "vcg", "fsm"))
SECTION_AREAS = curves_plotter(["area"])
GZ_CURVE = curves_plotter(["gz"])
SAIL_HEEL = curves_plotter(["heel"])
