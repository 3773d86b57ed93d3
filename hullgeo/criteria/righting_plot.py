"""A load's GZ curve, with the heeling levers and areas that each set of criteria looks at."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgeo.criteria.criterion import Mark
from hullgeo.criteria.sets import CriteriaSet
from hullgeo.floating.loaded_vessel import HeeledSide, LoadedVessel
from hullgeo.floating.righting import HEELS
from hullgeo.paper.plots.panels import INK, PALETTE, legend_label, panels_of, zero_line
from hullgeo.paper.text import printable

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

_SHADES = ("#5b9bd1", "#e8a552", "#63b98a", "#b08cc7")
_FAINT = "#97abbc"
_FURTHEST = 90  # degrees


def righting_plot(afloat: LoadedVessel, sets: Sequence[CriteriaSet]) -> Plot:
    """Plot GZ, with a panel for each set that has marks, and for each side if the sides differ."""
    panels = []
    for side in afloat.sides:
        marked = {
            (each.name, each.is_published): marks
            for each in sets
            if (marks := [mark for criterion in each.on_side(side) for mark in criterion.marks])
        }
        to = f"to {side.curve.side}" if len(afloat.sides) > 1 else ""
        for (name, is_published), marks in (marked or {("", False): []}).items():
            judged = side.with_allowance if is_published else side
            panels.append((f"{name} {to}".strip(), judged, marks))
    with panels_of(f"GZ, {afloat.condition.description}", len(panels), 2, 2.6) as (figure, frames):
        for axes, (title, judged, marks) in zip(frames, panels, strict=True):
            axes.set_title(printable(title), loc="left", fontsize=9, fontweight="bold")
            _draw_levers(axes, judged, marks)
    return figure


def single_righting_plot(side: HeeledSide, sets: Sequence[CriteriaSet]) -> Plot:
    """Plot one side's GZ in one panel, with the levers of all the sets and the areas over them."""
    marks = [mark for each in sets for criterion in each.on_side(side) for mark in criterion.marks]
    shown = [mark for mark in marks if mark.heels is None or mark.lever or mark.curve]
    title = f"GZ to {side.curve.side}" if len(side.afloat.sides) > 1 else "GZ to either side"
    with panels_of(f"{title}, with free surfaces, at free trim", 1, 1, 2.9) as (figure, (axes,)):
        _draw_levers(axes, side, shown)
    return figure


def _draw_levers(axes: Any, side: HeeledSide, marks: Sequence[Mark]) -> None:
    curve = side.curve
    first = min([0.0, *(mark.heels[0] - 3 for mark in marks if mark.heels and mark.heels[0] < 0)])
    last = float(np.clip((curve.watertight.loss(0.0) or 0) + 5, 45, _FURTHEST))
    if side.afloat.vessel.sails and not any(mark.heels for mark in marks):
        last = 180.0
    heels = np.linspace(first, last, 361)
    gz = np.interp(heels, HEELS, curve.gz)
    dry = heels <= curve.end
    axes.set(xlabel="Heel (deg)", ylabel="GZ (m)", xlim=(first, last))
    axes.plot(heels[dry], gz[dry], color=INK, linewidth=1.6)
    if not dry.all():  # the levers with every opening closed
        axes.plot(heels[~dry], gz[~dry], color=_FAINT, linewidth=0.8)
    zero_line(axes)

    shades, colours, tinted = cycle(_SHADES), cycle(PALETTE[1:]), []
    for mark in dict.fromkeys(marks):
        if mark.heels is None:
            label = legend_label(f"{mark.label}, {mark.at(np.zeros(1))[0]:.3f} m")
            within = heels[heels <= _FURTHEST]
            axes.plot(within, mark.at(within), "--", color=next(colours), linewidth=1, label=label)
        elif mark.heels[0] < mark.heels[1]:
            span, shade = np.linspace(*mark.heels, 100), next(shades)
            if mark.lever or mark.curve:  # an area over a lever lies on the others
                fill: dict[str, Any] = {"fc": "none", "ec": shade, "hatch": "|||", "lw": 0.8}
            else:
                fill = {"fc": shade, "alpha": 0.35}
                tinted.append((mark.heels, shade))
            bounds = mark.at(span), np.interp(span, HEELS, curve.gz)
            axes.fill_between(span, *bounds, label=legend_label(mark.label), **fill)
    _draw_ranges(axes, tinted, np.ptp(gz))
    for name, angle, dashes in (
        ("Deck edge", curve.deck_edge(), ":"),
        ("Floods", curve.downflooding, "-."),
    ):
        if angle is not None and angle <= last:
            axes.axvline(angle, color="#555555", lw=0.9, ls=dashes, label=f"{name}, {angle:.1f}°")
    if axes.get_legend_handles_labels()[0]:
        axes.legend()


def _draw_ranges(
    axes: Any, tinted: Sequence[tuple[tuple[float, float], str]], height: float
) -> None:
    """Where shaded areas overlap, show the range of each as a coloured bar under the axis."""
    if any(max(a[0], b[0]) < min(a[1], b[1]) for (a, _), (b, _) in combinations(tinted, 2)):
        for number, (heels, shade) in enumerate(tinted, start=1):
            level = np.full(2, -0.04 * height * number)
            axes.plot(heels, level, color=shade, linewidth=3, solid_capstyle="butt")
