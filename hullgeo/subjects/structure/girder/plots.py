"""The loads on the hull girder, as curves along the ship."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.table import Table
from hullgeo.geometry.curves import silhouette
from hullgeo.paper.plots.curves import curves_plot, panel_each
from hullgeo.paper.plots.panels import INK, PALETTE, legend_label, panels_of, zero_line
from hullgeo.paper.sheets.sheet import strokes_of
from hullgeo.subjects.structure.girder.beam import LoadCurves
from hullgeo.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

_WATER, _LIMIT = "#1f78c1", "#b3261e"
_SHEAR, _MOMENT = "Shear (kN)", "Moment (kN·m), hogging positive"


def girder_plot(table: Table, *, vessel: Vessel, curves: LoadCurves | None, stations: int) -> Plot:
    """Draw the profile in the water, over the weight and buoyancy, the shear and the moment.

    The `curves` are finer than the table. A selection from its `stations` is drawn as it stands.
    """
    if len(table) < stations:
        return curves_plot(table, panel_each(table))
    if curves is None:
        raise InputError(f"{table.reason[0]}, so there are no curves to plot")
    length, _, height = vessel.body.extent
    rows = [min(1.8, 8 * height / length) + 0.35, 1.9, 1.7, 1.9]
    with panels_of(table.title, 4, 1, sum(rows) / 4 + 0.1) as (figure, panels):
        grid = figure.add_gridspec(4, 1, height_ratios=rows)
        for number, axes in enumerate(panels):
            axes.set_subplotspec(grid[number])
            axes.set_xlim(curves.x[[0, -1]] + np.array([-0.015, 0.015]) * length)
            axes.tick_params(labelbottom=number == 3)
        profile, loads, shear, moment = panels
        _profile(profile, vessel, curves)
        _weight_and_buoyancy(loads, curves)
        for axes, values, label in (
            (shear, curves.shear, _SHEAR),
            (moment, curves.moment, _MOMENT),
        ):
            axes.fill_between(curves.x, values, color=INK, alpha=0.12, linewidth=0)
            axes.plot(curves.x, values, color=INK, linewidth=1.4)
            _finish(axes, label)
            axes.margins(y=0.3)  # room for the peaks' labels
        _mark(shear, [curves.peak_shear()], curves)
        _mark(moment, [curves.peak_moment(sense) for sense in (1, -1)], curves)
        _limits(shear, moment, vessel, on_wave=curves.wave is not None)
        moment.set_xlabel("x (m)")
    return figure


def cases_plot(vessel: Vessel, title: str, cases: Mapping[str, Sequence[LoadCurves]]) -> Plot:
    """Each case's first curves as a line, and the envelope of all its others as a band."""
    with panels_of(title, 2, 1, 2.7) as (figure, (shear, moment)):
        for axes, key, label in ((shear, "shear", _SHEAR), (moment, "moment", _MOMENT)):
            styles = cycle((style, c) for style in ("-", "--", ":") for c in PALETTE)
            for (name, (first, *_)), (style, colour) in zip(cases.items(), styles, strict=False):
                axes.plot(
                    first.x,
                    getattr(first, key),
                    style,
                    color=colour,
                    lw=1.2,
                    label=legend_label(name),
                )
            others = [curves for _, *rest in cases.values() for curves in rest]
            if others:
                x = np.unique(np.concatenate([curves.x for curves in others]))
                values = np.array([np.interp(x, c.x, getattr(c, key)) for c in others])
                band = x, values.min(axis=0), values.max(axis=0)
                axes.fill_between(*band, color=_WATER, alpha=0.13, linewidth=0, label="On the wave")
            _finish(axes, label)
        _limits(shear, moment, vessel, on_wave=None)
        moment.set_xlabel("x (m)")
        moment.legend()
    return figure


def _profile(axes: Any, vessel: Vessel, curves: LoadCurves) -> None:
    """The water is drawn where it meets her centreline."""
    for points in strokes_of(silhouette(vessel.body, 1)):
        axes.plot(*points.T, color="black", linewidth=0.9)
    water = curves.water / np.cos(curves.poise.heel)
    floor = min(vessel.body.bounds[0, 2], water.min()) - 0.05 * vessel.body.extent[2]
    axes.fill_between(curves.x, floor, water, color=_WATER, alpha=0.15, linewidth=0)
    axes.plot(curves.x, water, color=_WATER, linewidth=1)
    axes.set_ylabel("z (m)")
    axes.grid(False)


def _weight_and_buoyancy(axes: Any, curves: LoadCurves) -> None:
    """What acts at a point has no height to draw, so it is an arrow."""
    axes.fill_between(curves.x, curves.weight, color=PALETTE[1], alpha=0.2, linewidth=0)
    axes.plot(curves.x, curves.weight, color=PALETTE[1], linewidth=1.1, label="Weight")
    axes.plot(curves.x, curves.buoyancy, color=_WATER, linewidth=1.4, label="Buoyancy")
    top = 1.25 * max(curves.weight.max(), curves.buoyancy.max())
    steps = np.diff(curves.shear) * (np.diff(curves.x) < 1e-6 * np.ptp(curves.x))
    points = curves.x[1:][steps > 0.02 * np.abs(curves.shear).max()]
    if len(points):
        axes.plot(points, 0.04 * top + 0 * points, "v", color=PALETTE[1], label="Weight at a point")
    axes.set(ylabel="t/m", ylim=(0, top))
    axes.legend(ncols=3, loc="upper center", bbox_to_anchor=(0.5, 0))


def _finish(axes: Any, label: str) -> None:
    zero_line(axes)
    axes.set_ylabel(textwrap.fill(label, 18))
    axes.margins(y=0.18)


def _mark(axes: Any, peaks: Sequence[tuple[float, float]], curves: LoadCurves) -> None:
    greatest = max(abs(value) for _, value in peaks)
    for x, value in peaks:
        if abs(value) > 0.05 * greatest:
            share = (x - curves.x[0]) / np.ptp(curves.x)
            axes.plot(x, value, "o", color=INK, markersize=3.5)
            words = f"{value:,.{0 if greatest > 100 else 2}f} at {x:.1f} m"
            axes.annotate(
                words.replace("-", "\N{MINUS SIGN}"),
                (x, value),
                (0, 5 if value > 0 else -5),
                textcoords="offset points",
                ha="left" if share < 0.1 else "right" if share > 0.9 else "center",
                va="bottom" if value > 0 else "top",
                fontsize=8,
            )


def _limits(shear: Any, moment: Any, vessel: Vessel, *, on_wave: bool | None) -> None:
    """Limits for still water say nothing of a wave, so they are left off its plot."""
    given = vessel.strength
    if given is None or (on_wave and not (given.wave or given.wave_height or given.wave_length)):
        return
    label = "Permissible"
    for key, axes, senses in (
        ("hogging", moment, [1]),
        ("sagging", moment, [-1]),
        ("shear", shear, [1, -1]),
    ):
        if (line := given.line(key, vessel.datum)) is not None:
            x = np.union1d(line[0], vessel.body.bounds[:, 0])
            for sense in senses:
                values = sense * np.interp(x, *line)
                axes.plot(x, values, "--", color=_LIMIT, linewidth=0.9, label=label)
                label = ""
    if moment.get_legend_handles_labels()[0]:
        moment.legend()
