"""The general arrangement: profile, deck plans, end views, sections and lists."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from math import ceil
from typing import Any

import numpy as np

from hullgeo.base.targets import Writable, Written
from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.geometry.curves import silhouette
from hullgeo.paper.sheets.border import put_on_paper, room_on, titled_table
from hullgeo.paper.sheets.sheet import NORMAL, Canvas, Sheet, Symbol
from hullgeo.paper.sheets.sheet_files import write_sheet
from hullgeo.paper.text import text_width
from hullgeo.subjects.arrangement.deck_plans import DeckPlan
from hullgeo.subjects.arrangement.end_views import (
    cut_lines,
    draw_end_view,
    draw_section,
    section_places,
)
from hullgeo.subjects.arrangement.every_deck import every_deck
from hullgeo.subjects.arrangement.layers import EQUIPMENT
from hullgeo.subjects.arrangement.layout import Layout, laid_out
from hullgeo.subjects.arrangement.outside import outside_of
from hullgeo.subjects.arrangement.plans import draw_plan, least_boxes
from hullgeo.subjects.arrangement.profile import draw_profile
from hullgeo.subjects.arrangement.symbols import symbol_of
from hullgeo.vessel.arrangement import USUAL_SIZES, size_of
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_LEGEND_ROW = 6.5  # text units
_MOST_TANKS = 80  # a longer list would not fit on any sheet
_ROUND_END = np.array([[-16, -3], [3, 10]])  # text units


def general_arrangement(vessel: Vessel, *, paper: str = "A1") -> Sheet:
    """The sheet. Tanks are drawn on the lowest plan."""
    plans, places = every_deck(vessel), section_places(vessel)

    def arrangements(unit: float) -> Iterator[Canvas]:
        room, lists = room_on(paper), [*_legend(vessel, plans, unit), *_tank_list(vessel, unit)]
        lists += _service_list(vessel, unit)
        boxes = [*least_boxes(vessel, plans, unit), *_least_end_boxes(vessel, places, unit)]
        boxes += [each.bounds for each in lists]
        boxes[0][0, 1] -= 18 * unit  # the dimensions under the profile
        # Lettering takes long, so it is not tried at a scale where the bare views have no room.
        if Layout(np.array(boxes), len(plans), 2 + len(places), room * unit, unit).fits():
            decks = [
                draw_plan(vessel, plan, beneath(vessel, plan), plan is plans[-1], unit)
                for plan in plans
            ]
            ends = [draw_end_view(vessel, unit, from_ahead=side) for side in (True, False)]
            ends += [draw_section(vessel, x, unit) for x in places]
            yield from laid_out(draw_profile(vessel, unit), decks, ends, lists, room)

    title = vessel.title_block._word("general_arrangement")
    return put_on_paper(vessel, title, arrangements, (vessel.body.extent[0], 0), paper)


def beneath(vessel: Vessel, plan: DeckPlan) -> Any:
    """The region that is drawn lightly round a deck: the hull, or the next deck under it."""
    if plan.level.is_inside:
        return silhouette(vessel.body, 2)
    lower = (each for each in every_deck(vessel) if each.level.z < plan.level.z)
    under = (each.outline for each in lower if not each.level.is_inside)
    return next((outline for outline in under if outline.intersects(plan.outline)), None)


def _least_end_boxes(vessel: Vessel, places: Sequence[float], unit: float) -> list[Floats]:
    """The least bounds that the end views and the sections can have with their lettering."""
    whole, hull = outside_of(vessel).bounds[:, 1:], vessel.body.bounds[:, 1:] * [1, 0]
    cuts = [[line for _, lines in cut_lines(vessel, x) for line in lines] for x in places]
    boxes = [whole, whole, *(bounds_of(np.vstack([hull, *lines])) for lines in cuts)]
    return [box + unit * _ROUND_END for box in boxes]


def _legend(vessel: Vessel, plans: Sequence[DeckPlan], unit: float) -> list[Canvas]:
    fittings = [item.fitting for plan in plans for item in plan.items]
    counts = Counter(symbol_of(each)[0] for each in fittings)
    examples = {symbol_of(each)[0]: each for each in reversed(fittings)}
    if not counts:
        return []
    columns = 2 if len(counts) > 8 else 1
    canvas, rows = Canvas(unit), ceil(len(counts) / columns)
    word = vessel.title_block._word
    names = {
        block: (each.shape and each.name) or word(f"equipment_{each.type}")
        for block, each in examples.items()
    }
    right = max(46, 23 + NORMAL * max(map(text_width, names.values())))
    for number, block in enumerate(sorted(names, key=names.__getitem__)):
        at = np.array([(right + 9) * (number // rows), -_LEGEND_ROW * (number % rows + 0.7)]) * unit
        each = examples[block]
        length, width, _ = size_of(each) if each.shape else USUAL_SIZES[each.type]
        fit = min(10 / length, 4.5 / width) * unit
        middle = at + [5 * unit, -0.5 * fit * width if block == "DOOR" else 0]
        canvas.symbols.append(
            Symbol(EQUIPMENT, *symbol_of(each), middle, (fit * length, fit * width))
        )
        canvas.write(names[block], at, (13, 0), align="left")
        canvas.write(str(counts[block]), at, (right, 0), align="right")
    canvas.write(word("legend").upper(), (0, 0), (0, 4), 2.8, "left")
    return [canvas]


def _tank_list(vessel: Vessel, unit: float) -> list[Canvas]:
    word = vessel.title_block._word
    rows = [
        [s.name, f"{s.capacity:.2f}", f"{s.density:g}", f"{s.capacity * s.density:.2f}"]
        for s in vessel.spaces[:_MOST_TANKS]
    ]
    if more := len(vessel.spaces) - len(rows):
        rows.append([word("more_tanks", count=more), "", "", ""])
    heading = [word("tank"), "m³", "t/m³", "t"]
    return [titled_table(word("tanks").upper(), [heading, *rows], unit)] if rows else []


def _service_list(vessel: Vessel, unit: float) -> list[Canvas]:
    """What the vessel is for. A speed alone is no list."""
    word, persons = vessel.title_block._word, vessel._complement
    service = vessel.service_in(vessel.case_or_first(None))
    figures = (
        ("service_speed", service.speed, " kn"),
        ("range", service.range, " nm"),
        ("passengers", persons.passengers, ""),
        ("crew", persons.crew, ""),
    )
    rows = [[word(key), f"{value:g}{ending}"] for key, value, ending in figures if value]
    is_worth_it = len(rows) > bool(service.speed)
    return [titled_table(word("service").upper(), rows, unit)] if is_worth_it else []


@type_checked(Vessel)
def write_general_arrangement(
    vessel: Vessel, path: Writable, *, format: str | None = None, paper: str = "A1"
) -> Written:
    """Draw the general arrangement. `room_table` has the notices about it.

    `path` ends in .dxf, .pdf, .svg or .png, and is returned. `paper` is from "A4" to "A0".
    `path` may be a binary file object, and `format` takes the place of its extension.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.write_general_arrangement(barge, "ga.svg", paper="A3").name
    'ga.svg'
    """
    return write_sheet(vessel, path, format, partial(general_arrangement, paper=paper))
