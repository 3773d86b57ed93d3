"""A load's GZ curve, with the heeling levers and areas that each set of criteria looks at."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations, cycle

import numpy as np

from hullgeo.criteria.check import STABILITY_SETS
from hullgeo.criteria.criterion import Mark, RuleSet
from hullgeo.floating.loaded_vessel import HeeledSide, LoadedVessel
from hullgeo.floating.righting import HEELS
from hullgeo.paper.plots.chart import INK, PALETTE, Area, Chart, Curve, Panel, Pen, Rule

_SHADES = ("#5b9bd1", "#e8a552", "#63b98a", "#b08cc7")
_FAINT = "#97abbc"
_FURTHEST = 90  # degrees


def righting_plot(afloat: LoadedVessel, rules: Mapping[str, RuleSet]) -> Chart:
    """A panel for each set that has something to show, and for each side if they differ."""
    panels = []
    for side in afloat.sides:
        marked = {
            name: marks
            for name, rule in rules.items()
            if (marks := [mark for criterion in rule(side) for mark in criterion.marks])
        }
        to = f"to {side.curve.side}" if len(afloat.sides) > 1 else ""
        for name, marks in (marked or {"": []}).items():
            judged = side.with_allowance if name in STABILITY_SETS else side
            panels.append(_panel(f"{name} {to}", judged, marks))
    return Chart(f"GZ, {afloat.condition.description}", panels, 2, 2.6)


def _panel(title: str, side: HeeledSide, marks: Sequence[Mark]) -> Panel:
    curve = side.curve
    first = min([0.0, *(mark.heels[0] - 3 for mark in marks if mark.heels and mark.heels[0] < 0)])
    last = float(np.clip((curve.watertight.loss(0.0) or 0) + 5, 45, _FURTHEST))
    if side.afloat.vessel.sails and not any(mark.heels for mark in marks):
        last = 180.0
    heels = np.linspace(first, last, 361)
    gz = np.interp(heels, HEELS, curve.gz)
    dry = heels <= curve.end
    panel = Panel("Heel (deg)", "GZ (m)", title=title, x_limits=(first, last))
    panel.traces.append(Curve(heels[dry], gz[dry], Pen(INK, 1.6)))
    if not dry.all():  # what she would have with every opening closed
        panel.traces.append(Curve(heels[~dry], gz[~dry], Pen(_FAINT, 0.8)))
    panel.traces.append(Rule(1, 0, Pen("black", 0.6)))

    shades, colours = cycle(_SHADES), cycle(PALETTE[1:])
    for mark in dict.fromkeys(marks):
        if mark.heels is None:
            label = f"{mark.label}, {mark.at(np.zeros(1))[0]:.3f} m"
            within = heels[heels <= _FURTHEST]
            panel.traces.append(Curve(within, mark.at(within), Pen(next(colours), 1, "--"), label))
        elif mark.heels[0] < mark.heels[1]:
            span = np.linspace(*mark.heels, 100)
            bounds = mark.at(span), np.interp(span, HEELS, curve.gz)
            # An area over a lever lies on the others, so it is hatched.
            over_a_lever = bool(mark.lever or mark.curve)
            panel.traces.append(Area(span, *bounds, next(shades), mark.label, over_a_lever))
    panel.traces += _bars([each for each in panel.traces if isinstance(each, Area)], np.ptp(gz))
    for name, angle, pen in (
        ("Deck edge", curve.deck_edge(), Pen("#555555", 0.9, ":")),
        ("Floods", curve.downflooding, Pen("#555555", 0.9, "-.")),
    ):
        if angle is not None and angle <= last:
            panel.traces.append(Rule(0, angle, pen, f"{name}, {angle:.1f}°"))
    return panel


def _bars(areas: Sequence[Area], height: float) -> list[Curve]:
    """Where tints overlap and so mix, a bar of each one's colour under the axis shows its range."""
    tinted = [area for area in areas if not area.is_hatched]
    if not any(max(a.x[0], b.x[0]) < min(a.x[-1], b.x[-1]) for a, b in combinations(tinted, 2)):
        return []
    return [
        Curve(area.x[[0, -1]], np.full(2, -0.04 * height * number), Pen(area.colour, 3))
        for number, area in enumerate(tinted, start=1)
    ]
