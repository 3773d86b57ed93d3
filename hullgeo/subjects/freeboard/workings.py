"""The workings of the freeboard and of the tonnage."""

from __future__ import annotations

from functools import partial

from hullgeo.base.notices import Note
from hullgeo.base.workings.page import FROM_FILE, Page, step
from hullgeo.floating.tonnage import measure_tonnage
from hullgeo.subjects.freeboard.assignment import compute_steps
from hullgeo.subjects.freeboard.bow import least_bow_height
from hullgeo.subjects.freeboard.load_line import load_line_steps
from hullgeo.subjects.freeboard.ncvs import ncvs_steps
from hullgeo.subjects.freeboard.sets import SETS
from hullgeo.subjects.reporting import Chapter
from hullgeo.vessel.vessel import Vessel


def _is_named(rule: str, vessel: Vessel) -> bool:
    """Whether a case names the rule, and she is within its table."""
    (named,) = (each for each in SETS if each.name == rule)
    return any(map(named.is_named_by, vessel.cases)) and not compute_steps(vessel, rule)[2]


def _freeboard(rule: str, vessel: Vessel, page: Page) -> None:
    form, judged, _ = compute_steps(vessel, rule)
    is_ncvs = rule == "ncvs"
    kind = "B" if is_ncvs or not form.is_type_a else "A"
    source = "NCVS, chapter VI" if is_ncvs else "Load Line Convention, Annex I"
    page.heading(f"Type {kind} freeboard, by the {source}")
    steps = list((ncvs_steps if is_ncvs else load_line_steps)(form, page))
    required = step(sum(each.correction for each in steps), "F", "Least freeboard", "m", source)
    draft = page.given(
        vessel.design_draft - form.keel, "d", "Design draft, moulded", "m", FROM_FILE
    )
    actual = step(form.figures(page)[1] - draft, "Fa", "Freeboard at the design draft", "m")
    step(actual - required, "Fm", "Freeboard to spare", "m")
    page.note(*(Note(each.proviso) for each in judged), *form.provisos)
    if not is_ncvs:
        page.note(form.deck_in_doubt)
        page.heading("Bow height")
        least_bow_height(form, page)


CHAPTERS = (
    Chapter("Freeboard", partial(_freeboard, "load-line"), partial(_is_named, "load-line")),
    Chapter("Freeboard by NCVS", partial(_freeboard, "ncvs"), partial(_is_named, "ncvs")),
    Chapter("Tonnage", measure_tonnage),
)
