"""The layout of a permanent mooring: a plan, two elevations, and its lines and loads."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from hullgeo.base.targets import Writable, Written
from hullgeo.geometry.arrays import bounds_of
from hullgeo.geometry.curves import section
from hullgeo.paper.sheets.border import in_a_row, put_on_paper, stacked, titled_table
from hullgeo.paper.sheets.parts import Strokes, visible_outlines
from hullgeo.paper.sheets.sheet import (
    CENTRELINE,
    DESIGN_WATERLINE,
    OUTLINE,
    SMALL,
    Canvas,
    Layer,
    Sheet,
    Symbol,
    strokes_of,
)
from hullgeo.paper.sheets.sheet_files import write_sheet
from hullgeo.paper.sheets.views import entitle
from hullgeo.subjects.arrangement.layers import DECKHOUSES, HIDDEN
from hullgeo.subjects.arrangement.symbols import oval
from hullgeo.subjects.outfit.mooring import MooredVessel, moor
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

LINES = Layer("MOORING_LINES", 5, 0.4)
ANCHORS = Layer("ANCHORS", 7, 0.35)
SEABED = Layer("SEABED", 34, 0.25)

_ANCHOR = (
    oval(0, 0.4, 0.1),
    np.array([(0, 0.3), (0, -0.5)]),
    np.array([(-0.22, 0.18), (0.22, 0.18)]),
    np.array([(-0.42, -0.1), (-0.3, -0.36), (0, -0.5), (0.3, -0.36), (0.42, -0.1)]),
)
_ANCHOR_SIZE = 7.0  # text units
_LISTS = 1.4  # the size of the tables' lettering, over the usual


def mooring_plan(vessel: Vessel, *, paper: str = "A1") -> Sheet:
    moored = moor(vessel)
    solids = [(OUTLINE, vessel.body), *((DECKHOUSES, house) for house in vessel.deckhouse_solids)]
    solids += [(DECKHOUSES, body.solid) for body in vessel.appendage_bodies]
    bodies = [visible_outlines(solids, along, -1e-5) for along in range(3)]
    word = vessel.title_block._word
    notes = [word("safety_factor_note", factor=moored.given.safety_factor), word("mooring_note")]
    if len(moored.adrift):
        notes.append(word("adrift_note", direction=moored.adrift[0]))

    def arrangements(unit: float) -> Iterator[Canvas]:
        end, side = (_elevation(vessel, moored, along, bodies[along], unit) for along in (0, 1))
        plan = _plan(vessel, moored, bodies[2], unit)
        lists = [
            titled_table(word("mooring_lines").upper(), _line_list(moored, word), _LISTS * unit),
            titled_table(word("design_condition").upper(), _condition(moored, word), _LISTS * unit),
        ]
        for note in notes:
            lists[1].write(note, (0, lists[1].bounds[0, 1]), (0, -3.5), SMALL, "left")
        left = stacked([side, plan], aligned=True)
        yield in_a_row([left, stacked([end, *lists])])
        yield in_a_row([stacked([left, end]), stacked(lists)])

    spread = np.ptp([line.anchor[:2] for line in moored.lines], axis=0)
    return put_on_paper(vessel, word("mooring_layout"), arrangements, (spread[0], spread[1]), paper)


def _view(moored: MooredVessel, along: int, bodies: Strokes, unit: float) -> Canvas:
    canvas, size = Canvas(unit), _ANCHOR_SIZE * unit
    for layer, strokes in bodies:
        canvas.draw(layer, strokes)
    ends = [np.delete([line.fairlead, line.anchor], along, axis=1) for line in moored.lines]
    for fairlead, anchor in np.unique(np.round(ends, 6), axis=0):
        canvas.draw(LINES, [[fairlead, anchor], oval(fairlead[0], fairlead[1], 0.9 * unit)])
        under = anchor - [0, 0.4 * size]
        canvas.symbols.append(Symbol(ANCHORS, "ANCHOR", _ANCHOR, under, (size, size)))
    return canvas


def _plan(vessel: Vessel, moored: MooredVessel, bodies: Strokes, unit: float) -> Canvas:
    canvas, word = _view(moored, 2, bodies, unit), vessel.title_block._word
    canvas.rule(CENTRELINE, 1, 0, vessel.body.bounds[:, 0] + np.array([-8, 8]) * unit)
    canvas.draw(HIDDEN, strokes_of(section(vessel.solid, 2, vessel.design_draft)))
    _worst_weather(canvas, vessel, moored)
    canvas.write(word("fwd"), (vessel.body.bounds[1, 0], 0), (10, 0), align="left")
    for place, line in enumerate(moored.lines):
        middle, turn = (line.fairlead + line.anchor)[:2] / 2, (line.bearing + 90) % 180 - 90
        beside = np.array([-np.sin(np.radians(turn)), np.cos(np.radians(turn))])
        text = f"{line.length:.1f} m, {moored.worst(place)[0]:.0f} kN"
        canvas.write(text, middle + 3 * unit * beside, angle=turn)
        shift = 0, 4.5 if line.anchor[1] > 0 else -10
        canvas.write(line.name, line.anchor[:2], shift, 2.8, width=60)
    (left, bottom), anchors = canvas.bounds[0], np.array([line.anchor for line in moored.lines])
    x, y, _ = bounds_of(anchors).T
    canvas.measure(word("between_anchors"), 0, x, bottom, (-1, -8))
    canvas.measure(word("between_anchors"), 1, y, left, (-1, -6))
    return entitle(canvas, word("plan"), vessel.midships)


def _worst_weather(canvas: Canvas, vessel: Vessel, moored: MooredVessel) -> None:
    """Draw an arrow to the vessel's side amidships, from the direction of the greatest tension."""
    _, direction = max(map(moored.worst, range(len(moored.lines))), key=lambda w: round(w[0], 6))
    cos, sin = np.cos(np.radians(direction)), np.sin(np.radians(direction))
    side, unit = 1 if sin >= 0 else -1, canvas.unit
    tip = np.array([vessel.midships, vessel.body.bounds[(side + 1) // 2, 1] + side * 6 * unit])
    strokes = [np.array([(0, 0), (26, 0)]), np.array([(5, 1.8), (0, 0), (5, -1.8)])]
    canvas.draw(ANCHORS, [tip + unit * stroke @ [[cos, sin], [-sin, cos]] for stroke in strokes])
    tail = tip + 26 * unit * np.array([cos, sin])
    canvas.write(
        vessel.title_block._word("worst_weather", direction=direction), tail, (0, 4 * side)
    )


def _elevation(
    vessel: Vessel, moored: MooredVessel, along: int, bodies: Strokes, unit: float
) -> Canvas:
    canvas, water = _view(moored, along, bodies, unit), vessel.design_draft
    word = vessel.title_block._word
    span, bottom = canvas.bounds[:, 0] + np.array([-6, 6]) * unit, water - moored.given.depth
    canvas.rule(DESIGN_WATERLINE, 1, water, span)
    canvas.write(word("wl"), (span[0], water), (-1, 0), align="right")
    canvas.rule(SEABED, 1, bottom, span)
    anchors = np.array([line.anchor[1 - along] for line in moored.lines])
    for at in np.arange(span[0] + 2 * unit, span[1], 3 * unit):
        if np.abs(anchors - at).min() > _ANCHOR_SIZE * unit:
            canvas.draw(SEABED, [[(at, bottom), (at - 2 * unit, bottom - 2 * unit)]])
    canvas.measure(word("water_depth"), 1, (bottom, water), span[1], (0, 6))
    middle = vessel.midships if along else 0
    return entitle(canvas, word("from_starboard" if along else "from_ahead"), middle)


def _line_list(moored: MooredVessel, word: Callable[..., str]) -> list[list[str]]:
    keys = ["mooring_line", "bearing", "slope", "length_in_m", "tension", "weather_from"]
    rows = [[word(key) for key in (*keys, "anchor_holds", "line_holds", "status")]]
    for place, laid in enumerate(moored.lines):
        (tension, direction), limits = moored.worst(place), (laid.line.holding, laid.line.strength)
        status = moored.status(place)
        rows.append(
            [
                *(laid.name, f"{laid.bearing:g}°", f"{laid.line.slope:g}°", f"{laid.length:.2f}"),
                *(f"{tension:.1f}", f"{direction:g}°"),
                *("-" if limit is None else f"{limit:.1f}" for limit in limits),
                word(status) if status == "pass" else word(status).upper(),
            ]
        )
    return rows


def _condition(moored: MooredVessel, word: Callable[..., str]) -> list[list[str]]:
    given = moored.given
    keys = ("speed_in_knots", "side_area", "front_area", "force_abeam", "force_ahead")
    rows = [["", *map(word, keys)]]
    for name, speed, areas, forces in (
        (word("wind"), given.wind_speed, moored.areas_above, moored.wind),
        (word("current"), given.current_speed, moored.areas_below, moored.current),
    ):
        rows.append([name, *(f"{figure:.1f}" for figure in (speed, *areas, *forces[[90, 0]]))])
    return rows


@type_checked(Vessel)
def write_mooring_plan(
    vessel: Vessel, path: Writable, *, format: str | None = None, paper: str = "A1"
) -> Written:
    """Draw the permanent mooring in plan and elevation.

    `path` ends in .dxf, .pdf, .svg or .png, and is returned. `paper` is from "A4" to "A0".
    `path` may be a binary file object, and `format` takes the place of its extension.

    >>> line = hg.MooringLine(name="Bow", at=(40, 5, 3), bearing=45, slope=30, mirror=True)
    >>> berth = hg.Mooring(depth=10, wind_speed=50, current_speed=1, lines=[line])
    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)], mooring=berth)
    >>> hg.write_mooring_plan(barge, "mooring.dxf").name
    'mooring.dxf'
    """
    return write_sheet(vessel, path, format, partial(mooring_plan, paper=paper))
