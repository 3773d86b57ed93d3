"""The booklet's sketches: the datum and signs, the capacity plan, the openings, and each load."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from matplotlib.colors import to_rgba
from matplotlib.patches import Patch

from hullgeo.base.table import Table
from hullgeo.floating.condition import Condition
from hullgeo.floating.free_surfaces import is_cargo
from hullgeo.geometry.curves import silhouette
from hullgeo.paper.plots.figures import Plot
from hullgeo.paper.plots.panels import INK
from hullgeo.report.booklet.canvas import WATER, Sketch, sketch_of
from hullgeo.report.booklet.fixtures import Scale, dry_spaces, is_lightship
from hullgeo.vessel.tanks import TankBody
from hullgeo.vessel.vessel import Vessel

_RED, _BROWN = "#b3261e", "#7a4a00"
_LIQUIDS = {"Oil": "#e08a2e", "Water": "#5b9bd1", "Ballast": "#4fa876", "Cargo": "#a57bc0"}
_OPENINGS = {"unprotected": ("o", _RED), "weathertight": ("s", _BROWN), "watertight": ("D", INK)}
_LONGEST_NAME = 24  # characters
_MOST_WEIGHTS = 12  # in a load's sketch


def datum_sketch(vessel: Vessel, scales: Sequence[Scale]) -> Plot:
    """The origin, the perpendiculars and the draft marks, with the signs of trim and heel."""
    with sketch_of(vessel, 5.4) as sketch:
        low, high, inch, draft = sketch.low, sketch.high, sketch.inch, vessel.design_draft
        sketch.line([low[0] - 0.3 * inch, high[0] + 0.3 * inch], [0, 0], "black", "-.")
        for name, x in zip(("AP", "FP"), vessel.perpendiculars, strict=True):
            _upright(sketch, f"{name}, x = {x:z.3f}", x)
        _upright(sketch, f"Midships, x = {vessel.midships:z.3f}", vessel.midships)
        _axes(sketch, (0, 0), ("+x", 0.7), "+z")
        sketch.waterline(draft, 0)
        sketch.waterline(draft, 0.04 * vessel.lpp, "--")
        quarter, over = vessel.lpp / 4, 0.01 * vessel.lpp + 0.12 * inch
        sketch.label("+ trim: by the stern", vessel.midships - quarter, draft + over, WATER)
        sketch.label("Baseline, z = 0", vessel.midships + quarter, 0.1 * inch)
        for number, scale in enumerate(scales, start=1):
            if scale.is_marked:
                top = draft + 0.3 * (vessel.datum.deck - draft)
                sketch.axes.plot(
                    [scale.x] * 2, [scale.zero, top], color=_RED, lw=2.5, ls=(0, (1, 1))
                )
                name = scale.name if len(scale.name) <= _LONGEST_NAME else f"Mark {number}"
                sketch.label(name, scale.x, (scale.zero + top) / 2, _RED)
        _from_aft(sketch)
    return sketch.figure


def _upright(sketch: Sketch, name: str, x: float) -> None:
    foot = min(sketch.low[2], 0) - 0.15 * sketch.inch
    sketch.line([x, x], [foot, sketch.vessel.datum.deck + 0.3 * sketch.inch], "black", "-.")
    sketch.label(name, x, foot - 0.09 * sketch.inch)


def _axes(sketch: Sketch, at: tuple[float, float], level: tuple[str, float], up: str) -> None:
    for name, step in ((level[0], [level[1], 0]), (up, [0, 0.55])):
        tip = np.add(at, np.multiply(step, sketch.inch))
        arrow = {"arrowstyle": "-|>", "color": "black", "lw": 1.4, "shrinkA": 0, "shrinkB": 0}
        sketch.axes.annotate("", tip, at, arrowprops=arrow)
        sketch.label(name, *(tip + 0.11 * sketch.inch))


def _from_aft(sketch: Sketch) -> None:
    """The hull's section, in the place of the plan."""
    vessel, inch = sketch.vessel, sketch.inch
    outline = silhouette(vessel.solid, 0)
    _, bottom, _, top = outline.bounds
    breadth = sketch.high[1] - sketch.low[1]
    size = min(1, breadth / (top - bottom))
    x, z = vessel.midships, sketch.in_plan(sketch.low[1]) - size * bottom
    sketch.region(shapely.transform(outline, lambda yz: yz * [-size, size] + [x, z]), "#f3f6f8")
    _axes(sketch, (x, z), ("+y", -0.7), "+z")
    reach, water = size * breadth / 2 + 0.4 * inch, z + size * vessel.design_draft
    sketch.line([x - reach, x + reach], [water, water], WATER)
    sketch.line([x - reach, x + reach], [water - 0.15 * reach, water + 0.15 * reach], WATER, "--")
    sketch.label("+ heel: starboard down", x + reach + 0.8 * inch, water + 0.15 * reach, WATER)
    sketch.label("Port", x - reach, z + 0.1 * inch)
    sketch.label("Starboard", x + reach, z + 0.1 * inch)
    sketch.label("Seen from aft", x, z + size * bottom - 0.17 * inch)


def capacity_sketch(vessel: Vessel) -> Plot:
    """Every tank by its number, and every other watertight space by its own."""
    with sketch_of(vessel, 6.2) as sketch:
        sketch.plan()
        sketch.ruler()
        _bulkheads(sketch)
        for space in vessel.spaces:
            for region in (silhouette(space.solid, 1), sketch.plan_of(space.solid)):
                sketch.region(region, to_rgba(_LIQUIDS[_liquid(space)], 0.4), width=0.5)
        abreast: dict[tuple[float, ...], list[str]] = {}
        for number, space in enumerate(vessel.spaces, start=1):
            x, y, z = space.solid.centroid
            abreast.setdefault((round(x, 2), round(z, 2)), []).append(f"T{number}")
            sketch.label(f"T{number}", x, sketch.in_plan(y))
        for number, dry in enumerate(dry_spaces(vessel), start=1):
            abreast.setdefault(tuple(dry.solid.centroid[::2].round(2)), []).append(f"C{number}")
        for (x, z), names in abreast.items():
            sketch.label(", ".join(names), x, z)
        _key(sketch, vessel.spaces)
    return sketch.figure


def _bulkheads(sketch: Sketch) -> None:
    for space in dry_spaces(sketch.vessel):
        sketch.region(silhouette(space.solid, 1), edge="#555555", width=0.5)
        sketch.region(sketch.plan_of(space.solid), edge="#999999", width=0.4)


def _liquid(space: TankBody) -> str:
    if is_cargo(space):
        return "Cargo"
    if space.tank.weight_group == "ballast":
        return "Ballast"
    return "Oil" if space.density < 0.995 else "Water"


def _key(sketch: Sketch, spaces: Sequence[TankBody]) -> None:
    if kinds := dict.fromkeys(map(_liquid, spaces)):
        patches = [Patch(fc=_LIQUIDS[kind], alpha=0.6, label=kind) for kind in kinds]
        sketch.axes.legend(handles=patches, loc="lower center", ncols=4, borderaxespad=0)


def openings_sketch(vessel: Vessel) -> Plot:
    """Every opening by its number, with a marker for its kind."""
    points = [vessel.datum.locate_point(opening.at) for opening in vessel.openings]
    with sketch_of(vessel, 5.8, max(z for *_, z in points)) as sketch:
        sketch.plan()
        sketch.ruler()
        _bulkheads(sketch)
        for number, (opening, (x, y, z)) in enumerate(zip(vessel.openings, points, strict=True), 1):
            for height in (z, *map(sketch.in_plan, (y, -y)[: 1 + opening.mirror])):
                sketch.point(str(number), x, height, *_OPENINGS[opening.kind])
        for kind in dict.fromkeys(opening.kind for opening in vessel.openings):
            marker, colour = _OPENINGS[kind]
            sketch.axes.plot([], [], marker, color=colour, markersize=4.5, label=kind.title())
        sketch.axes.legend(loc="lower center", ncols=3, borderaxespad=0)
    return sketch.figure


def load_sketch(vessel: Vessel, condition: Condition, position: Table) -> Plot:
    """The tanks' fills, the heaviest weights of the deadweight by their rows, and the waterline."""
    weights = list(enumerate(vessel.weights_in(condition.case), start=1))
    carried = [(n, w) for n, w in weights if w.mass and not is_lightship(w)]
    shown = sorted(carried, key=lambda pair: -pair[1].mass)[:_MOST_WEIGHTS]
    top = max((w.extent(vessel.datum)[1, 2] for _, w in shown), default=-np.inf)
    with sketch_of(vessel, 5.8 if len(condition.items) < 32 else 4.0, top) as sketch:
        sketch.plan()
        sketch.ruler()
        held = {tank.space.name: tank for tank in condition.tanks}
        for space in vessel.spaces:
            side, plan = silhouette(space.solid, 1), sketch.plan_of(space.solid)
            sketch.region(side, edge="#888888", width=0.4)
            sketch.region(plan, edge="#888888", width=0.4)
            if tank := held.get(space.name):
                (aft, _, bottom), (forward, *_) = space.solid.bounds
                liquid = shapely.box(aft, bottom, forward, bottom + tank.sounding[0])
                colour = _LIQUIDS[_liquid(space)]
                sketch.region(side & liquid, to_rgba(colour, 0.55), "none")
                sketch.region(plan, to_rgba(colour, 0.15 + 0.55 * tank.share[0]), "none")
        sketch.waterline(position.draft, position.trim)
        for number, weight in shown:
            if weight.z:
                body = shapely.box(*weight.extent(vessel.datum)[:, ::2].ravel())
                sketch.region(body, to_rgba(_BROWN, 0.2), _BROWN, 0.5)
            x, _, z = vessel.datum.locate_point(weight.cog)
            sketch.point(f"W{number}", x, z, "s", _BROWN)
        sketch.point("G", condition.cog[0], condition.cog[2], "o", _RED)
        for number, space in enumerate(vessel.spaces, start=1):
            if tank := held.get(space.name):
                x, y, _ = space.solid.centroid
                fill = f" {100 * tank.share[0]:.0f}%" if len(held) <= 16 else ""
                sketch.label(f"T{number}{fill}", x, sketch.in_plan(y))
        _key(sketch, [tank.space for tank in condition.tanks])
    return sketch.figure
