"""The workings of the main dimensions: the regressions, and how the design differs from them."""

from __future__ import annotations

from hullgeo.base.errors import InputError
from hullgeo.base.workings.page import Page, step
from hullgeo.floating.particulars import particulars
from hullgeo.subjects.reporting import Chapter
from hullgeo.subjects.sizing.dimensions import MainDimensions
from hullgeo.subjects.sizing.regression import SYMBOLS, UNITS
from hullgeo.vessel.vessel import Vessel

_MOST_PARENTS = 100


def _main_dimensions(vessel: Vessel, page: Page) -> None:
    assert vessel.brief
    if len(vessel.brief.parents) > _MOST_PARENTS:
        raise InputError(f"a formula holds at most {_MOST_PARENTS} parents; keep the nearest")
    sized, built = MainDimensions(vessel.brief, vessel.density, page), particulars(vessel)
    page.note(*sized.notices)
    page.heading("The design, beside the regressions")
    for line, at in sized.used:
        key, symbol = line.of, SYMBOLS[line.of]
        first = step(line(at), symbol, f"First {key}")  # the line that is there already
        own = built["lwl" if key == "length" else key]
        own = page.given(own, f"{symbol}d", f"The design's {key}", UNITS[key])
        step(100 * (own / first - 1), f"e{symbol}", f"Difference in {key}", "%")


CHAPTERS = (
    Chapter(
        "Main dimensions",
        _main_dimensions,
        lambda vessel: vessel.brief and vessel.brief.parents,
        is_first=True,
    ),
)
