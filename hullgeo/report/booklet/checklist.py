"""What a surveyor looks for, and which of it the vessel file does not supply."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from hullgeo.base.errors import some_of
from hullgeo.report.booklet.contents import Contents
from hullgeo.report.booklet.fishing import missing_conditions


@dataclass(frozen=True)
class Item:
    """`anchor` is that of its section, and `lacks` is the remedy if it is missing."""

    name: str
    anchor: str
    lacks: str = ""

    def needs(self, what: object, remedy: str) -> Item:
        return self if what else Item(self.name, self.anchor, remedy)


def checklist_of(book: Contents) -> list[Item]:
    return [*_identity(book), *_guidance(book), *_tables(book), *_references(book)]


def _text(book: Contents, name: str, anchor: str, key: str) -> Item:
    remedy = f"give {key} in [booklet], or write it in"
    return Item(name, anchor).needs(getattr(book.given, key), remedy)


def _identity(book: Contents) -> Iterator[Item]:
    blanks = ", ".join(label for label, text in book.identity if not text)
    yield Item("Identity", "particulars").needs(not blanks, f"give in [booklet]: {blanks}")
    yield Item("Revision", "approval").needs(book.revision, "add a [[booklet.revision]]")
    yield _text(book, "General description", "particulars", "description")
    yield Item("Terms, symbols, datum and signs", "datum")
    yield Item("Draft marks", "datum").needs(book.vessel.draft_marks, "add each [[draft_mark]]")


def _guidance(book: Contents) -> Iterator[Item]:
    openings = book.vessel.openings
    yield Item("Instructions, and precautions against flooding", "instructions")
    yield _text(book, "Permitted deck loads", "instructions", "deck_loads")
    yield _text(book, "Fixed ballast", "instructions", "fixed_ballast")
    yield _text(book, "Cross-flooding fittings", "instructions", "cross_flooding")
    yield Item("Openings", "openings").needs(openings, "add each [[opening]]")
    yield Item("Means of closing", "openings").needs(
        openings and all(book.closures), "give closures in [booklet], or write them in"
    )
    yield Item("Loading conditions", "summary").needs(
        len(book.conditions) > 1, "add a [[case]] for each departure and each arrival"
    )
    if book.is_fishing:
        lacking = "; ".join(missing_conditions(book.vessel, book.cases))
        yield Item("The four standard conditions of a fishing vessel", "summary").needs(
            not lacking, f'add a [[case]], with the catch in the group "payload", for: {lacking}'
        )
    yield _text(book, "Docking condition", "instructions", "docking")
    yield Item("Worked example", "example").needs(book.example, "add a [[case]] that floats")
    yield Item("Blank form", "form")


def _tables(book: Contents) -> Iterator[Item]:
    vessel = book.vessel
    yield Item("Limiting KG and GM", "limits").needs(book.limits, "name criteria in a [[case]]")
    yield Item("Lightship particulars", "lightship").needs(
        book.lightship is not None, 'add a [[weight]] with group = "lightship"'
    )
    yield Item("Plan of watertight compartments", "capacity").needs(
        book.spaces is not None, "add each [[bulkhead]], or attach the general arrangement"
    )
    has_cargo = any(w.group == "payload" for case in book.cases for w in vessel.weights_in(case))
    yield Item("Capacities of cargo spaces", "capacity").needs(
        vessel.compartments or not has_cargo, "add each [[compartment]], if there are holds"
    )
    yield Item("Tank capacities, soundings and free surfaces", "soundings")
    unpiped = some_of(t.name for t in vessel.tanks if not (t.sounding_at or t.sounding_pipe))
    yield Item("Places of the sounding pipes", "soundings").needs(
        not unpiped, f"a pipe is assumed at the lowest point of {unpiped}; give sounding_pipe"
    )
    yield Item("Hydrostatics over the range of trims", "hydrostatics").needs(
        book.hydrostatics.is_fine, "the tables are too coarse; narrow trims in [booklet]"
    )
    yield Item("Cross curves, at free trim", "cross-curves")
    yield Item("Downflooding and deck-edge angles", "angles").needs(
        vessel.flooding_points[0], "add an unprotected [[opening]]"
    )
    yield Item("Deadweight scale", "deadweight")


def _lacking_basis(book: Contents) -> str:
    if book.alteration and book.alteration.needs_inclining:
        return "incline the vessel as altered, and give that [inclining] with use_lightship"
    if book.is_measured or book.given.lightship_basis or book.vessel._is_lightship_measured:
        return ""
    if book.alteration:
        return "attach the report of the last experiment, and name it in lightship_basis"
    return "add [inclining] with use_lightship, or give lightship_basis in [booklet]"


def _references(book: Contents) -> Iterator[Item]:
    anchor = "inclining" if "inclining" in book.tables else "lightship"
    yield Item("Inclining report, or other basis of the lightship", anchor, _lacking_basis(book))
    yield Item("Load line particulars", "freeboard").needs(
        book.sections.get("Freeboard") or book.is_fishing,  # the Convention exempts those
        'name "load-line" in a case, or attach the assignment',
    )
    is_judged = any(each.is_of_damage for each in book.rules.values())
    yield Item("Damage stability, and its limits of KG", "damage").needs(
        book.given.damage_limits or not is_judged, "take damage_limits = false out of [booklet]"
    )
    yield Item("Permissible loads on the hull girder", "hull-girder")
    yield Item("Criteria", "criteria").needs("check" in book.tables, "name them in each [[case]]")
    yield Item("Calculations and assumptions", "assumptions")
