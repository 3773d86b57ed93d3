"""A load's GZ curve, with the heeling levers and areas that each set of criteria looks at."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from hullgeo.analysis.loaded_vessel import HeeledSide, LoadedVessel
from hullgeo.analysis.righting import HEELS
from hullgeo.drawing.figures import Plot, printable
from hullgeo.drawing.panels import INK, PALETTE, panels_of
from hullgeo.geometry.arrays import Floats
from hullgeo.rules.check import STABILITY_SETS
from hullgeo.rules.criterion import Mark, RuleSet

_SHADES = ("#5b9bd1", "#e8a552", "#63b98a", "#b08cc7")
_FURTHEST = 90  # degrees
_HATCHINGS = 110  # across a whole panel


def righting_plot(afloat: LoadedVessel, rules: Mapping[str, RuleSet]) -> Plot:
    """A panel for each set that has something to show, and for each side if they differ."""
    views = []
    for side in afloat.sides:
        marked = {
            name: marks
            for name, rule in rules.items()
            if (marks := [mark for criterion in rule(side) for mark in criterion.marks])
        }
        to = f"to {side.curve.side}" if len(afloat.sides) > 1 else ""
        for name, marks in (marked or {"": []}).items():
            judged = side.with_allowance if name in STABILITY_SETS else side
            views.append((f"{name} {to}", judged, marks))
    with panels_of(f"GZ, {afloat.condition.description}", len(views), 2, 2.6) as (figure, panels):
        for axes, (name, side, marks) in zip(panels, views, strict=True):
            axes.set_title(printable(name), loc="left", fontsize=9, fontweight="bold")
            _draw(axes, side, marks)
    return figure


def _draw(axes: Any, side: HeeledSide, marks: Sequence[Mark]) -> None:
    curve = side.curve
    first = min([0.0, *(mark.heels[0] - 3 for mark in marks if mark.heels and mark.heels[0] < 0)])
    last = float(np.clip((curve.watertight.loss(0.0) or 0) + 5, 45, _FURTHEST))
    if side.afloat.vessel.sails and not any(mark.heels for mark in marks):
        last = 180.0
    heels = np.linspace(first, last, 361)
    gz = np.interp(heels, HEELS, curve.gz)
    dry = heels <= curve.end
    axes.plot(heels[dry], gz[dry], color=INK, linewidth=1.6)
    if not dry.all():  # what she would have with every opening closed
        axes.plot(heels[~dry], gz[~dry], color=INK, linewidth=0.8, alpha=0.45)
    axes.axhline(0, color="black", linewidth=0.6)

    shades, pens = cycle(_SHADES), cycle(PALETTE[1:])
    for mark in dict.fromkeys(marks):
        if mark.heels is None:
            label = printable(f"{mark.label}, {mark.at(np.zeros(1))[0]:.3f} m")
            within = heels[heels <= _FURTHEST]
            axes.plot(within, mark.at(within), "--", color=next(pens), linewidth=1, label=label)
        elif mark.heels[0] < mark.heels[1]:
            _shade_area(axes, curve.gz, mark, next(shades), (last - first) / _HATCHINGS)
    for name, angle, dashes in (
        ("Deck edge", curve.deck_edge(), ":"),
        ("Floods", curve.downflooding, "-."),
    ):
        if angle is not None and angle <= last:
            label = f"{name}, {angle:.1f}°"
            axes.axvline(angle, color="#555555", linestyle=dashes, linewidth=0.9, label=label)
    axes.set(xlabel="Heel (deg)", ylabel="GZ (m)", xlim=(first, last))
    if axes.get_legend_handles_labels()[0]:
        axes.legend()


def _shade_area(axes: Any, gz: Floats, mark: Mark, colour: str, spacing: float) -> None:
    """An area over a lever lies on the others, so it is hatched, at this `spacing` in degrees."""
    assert mark.heels is not None
    span, label = np.linspace(*mark.heels, 100), printable(mark.label)
    outline = span, mark.at(span), np.interp(span, HEELS, gz)
    if not (mark.lever or mark.curve):
        axes.fill_between(*outline, fc=colour, alpha=0.35, label=label)
        return
    # With matplotlib's own hatching, a browser takes a tenth of a second longer to print each plot.
    axes.fill_between(*outline, fc="none", ec=colour, label=label)
    heels = np.arange(*mark.heels, spacing)
    axes.vlines(heels, mark.at(heels), np.interp(heels, HEELS, gz), color=colour, lw=0.7, zorder=1)
