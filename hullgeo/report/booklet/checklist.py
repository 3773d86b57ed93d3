"""What a surveyor looks for, and which of it the vessel file does not supply."""

from __future__ import annotations

from dataclasses import dataclass

from hullgeo.base.errors import some_of
from hullgeo.report.booklet.contents import Contents


@dataclass(frozen=True)
class Item:
    """`anchor` is that of its section, and `lacks` is the remedy if it is missing."""

    name: str
    anchor: str
    lacks: str = ""


def checklist_of(book: Contents) -> list[Item]:
    vessel, given = book.vessel, book.given

    def item(name: str, anchor: str, is_given: object = True, remedy: str = "") -> Item:
        return Item(name, anchor, "" if is_given else remedy)

    def key(name: str, anchor: str, key: str) -> Item:
        return item(name, anchor, getattr(given, key), f"give {key} in [booklet], or write it in")

    blanks = [label for label, text in book.identity if not text]
    unclosed = [
        opening.name
        for opening, closure in zip(vessel.openings, book.closures, strict=True)
        if opening.kind != "unprotected" and not closure
    ]
    unpiped = [tank.name for tank in vessel.tanks if not (tank.sounding_at or tank.sounding_pipe)]
    has_cargo = any(w.group == "payload" for case in book.cases for w in vessel.weights_in(case))
    has_limits, floats = bool(book.limits), any(each.floats for each in book.conditions)
    has_basis = book.is_measured or given.lightship_basis
    has_docking = any("dock" in case.name.casefold() for case in vessel.cases)
    return [
        item("Identity", "particulars", not blanks, f"give in [booklet], or write in: {', '.join(blanks)}"),
        item("Revision", "approval", book.revision, "add a [[booklet.revision]]"),
        key("General description", "particulars", "description"),
        item("Terms, symbols, datum and signs", "datum"),
        item("Draft marks", "datum", book.scales[0].is_marked, "add a [[draft_mark]] for each"),
        item("Use of the booklet; precautions against capsizing and flooding", "instructions"),
        key("Permitted deck loads", "instructions", "deck_loads"),
        key("Fixed ballast", "instructions", "fixed_ballast"),
        key("Cross-flooding fittings", "instructions", "cross_flooding"),
        item("Openings", "openings", vessel.openings, "add an [[opening]] for each"),
        item("Means of closing", "openings", vessel.openings and not unclosed, "give closures in [booklet], or write them in"),
        item("Loading conditions", "summary", floats, "add a [[case]] for each"),
        item("Docking condition", "summary", has_docking, 'add a [[case]] named "Docking", if she needs one'),
        item("Worked example", "example", book.example, "add a [[case]] that floats within the range of trims"),
        item("Blank form", "form"),
        item("Plan of watertight compartments", "capacity", book.spaces is not None, "add each [[bulkhead]], or attach the general arrangement"),
        item("Capacities of cargo spaces", "capacity", vessel.compartments or not has_cargo, "add a [[compartment]] for each, if she has holds"),
        item("Tank capacities, soundings and free surfaces", "soundings"),
        item("Places of the sounding pipes", "soundings", not unpiped, f"a pipe is assumed at the lowest point of {some_of(unpiped)}; give sounding_at or sounding_pipe"),
        item("Hydrostatics over her range of trims", "hydrostatics", book.hydrostatics.is_fine, "they are too coarse to read in straight lines; narrow trims in [booklet]"),
        item("Cross curves, at free trim", "cross-curves"),
        item("Downflooding and deck-edge angles", "angles", vessel.flooding_points[0], "add an unprotected [[opening]]"),
        item("Deadweight scale", "deadweight"),
        item("Limiting KG and GM", "limits", has_limits, "name criteria of stability in a [[case]]"),
        item("Lightship particulars", "lightship", book.lightship is not None, 'add a [[weight]] with group = "lightship"'),
        item("Inclining report, or other basis of the lightship", "inclining" if vessel.inclining else "lightship", has_basis, "add [inclining] with use_lightship, or give lightship_basis in [booklet]"),
        item("Load line particulars", "freeboard", book.sections.get("Freeboard"), 'name "load-line" in a case, or attach the assignment'),
        item("Damage stability", "damage"),
        item("Permissible loads on the hull girder", "hull-girder"),
        item("Criteria", "criteria", "check" in book.tables, "name criteria in each [[case]]"),
        item("Calculations and assumptions", "assumptions"),
    ]  # fmt: skip
