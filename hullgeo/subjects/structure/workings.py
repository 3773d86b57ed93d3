"""The workings of the scantlings: the rule's loads, and each member as required and as fitted."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.base.notices import Note
from hullgeo.base.workings.arranging import arrange
from hullgeo.base.workings.page import Page, step
from hullgeo.criteria.provisos import outside_range
from hullgeo.criteria.verdicts import FAULTS
from hullgeo.subjects.reporting import Chapter
from hullgeo.subjects.structure.rows import judge_scantlings
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.subjects.structure.scantlings.rule import Requirement
from hullgeo.subjects.structure.scantlings.sizing import Scantlings
from hullgeo.subjects.structure.weights import scantlings_of
from hullgeo.vessel.vessel import Vessel

# What a profile may need besides its modulus, with its symbol and its field in a requirement.
_LIMITS = {"web area": ("Aw", "web_area"), "second moment": ("I", "inertia")}


def _scantlings(vessel: Vessel, page: Page) -> None:
    sized = scantlings_of(vessel)
    members, rule = sized.members.values(), sized.rule
    plates = {member.need.member: member.fitted for member in members}
    needs = rule.worked([member.need for member in members], plates, page)
    results = {
        _heading(member): [*_margins(member, need, page)]
        for member, need in zip(members, needs, strict=True)
    }
    results["Hull girder amidships"] = [*_girder_margins(sized, page)]
    (first, symbols), *others = rule.shared_steps.items()
    arrange(page, dict([(f"{first}, by {rule.title}", symbols), *others]), results)
    page.note(*_notes(vessel, sized))


def _heading(member: Member) -> str:
    return f"{member.need.member}: {member.size}"


def _margins(member: Member, need: Requirement, page: Page) -> Iterator[float]:
    """Each figure that the rule asks of a member, and then its margin."""
    clause, doubt = member.need.clause, member.need.unconfirmed
    clause += f"; not confirmed: {doubt}" if doubt else ""
    figures = [("t", "thickness", "mm", need.required, clause, member.fitted, "")]
    if member.profile:
        figures = [("W", "modulus", "cm³", need.required, clause, member.fitted, "with plating")]
    for limit in member.limits:
        if limit.name in _LIMITS and limit.value is not None:
            symbol, key = _LIMITS[limit.name]
            asked = getattr(need, key), limit.clause
            figures.append((symbol, limit.name, limit.unit, *asked, limit.value, limit.reason))
    for symbol, what, unit, required, clause, fitted, remark in figures:
        source = "Vessel file" if member.is_given else "Chosen by hullgeo"
        source += f"; {remark}" if remark else ""
        name = f"{member.need.member}: {what}"
        required = step(required, f"{symbol}r", f"{name} required", unit, clause)
        fitted = page.given(fitted, f"{symbol}f", f"{name} fitted", unit, source)
        yield from (required, step(fitted - required, f"Δ{symbol}", "Margin", unit))


def _girder_margins(sized: Scantlings, page: Page) -> Iterator[float]:
    if sized.rule.girder is None or (girder := sized.rule.on(page).girder) is None:
        return
    section = sized.midship_section
    clauses = {key: f"{each}; not confirmed" for key, each in sized.rule.girder_clauses.items()}
    modulus = step(girder.least_modulus, "Wmin", "Least modulus", "m³", clauses["modulus"])
    inertia = step(girder.least_inertia, "Imin", "Least inertia", "m⁴", clauses["inertia"])
    for symbol, name, unit, fitted, least in (
        ("WD", "modulus at deck", "m³", section.deck_modulus, modulus),
        ("WB", "modulus at bottom", "m³", section.bottom_modulus, modulus),
        ("I", "inertia", "m⁴", section.inertia, inertia),
    ):
        fitted = page.given(fitted, symbol, f"Midship {name}", unit)
        yield from (least, step(fitted - least, f"Δ{symbol}", "Margin", unit))


def _notes(vessel: Vessel, sized: Scantlings) -> Iterator[str]:
    """How to read the page; then what a margin does not tell, and what the rule leaves out."""
    rule = sized.rule
    yield Note(
        f"the clauses are those of {rule.title}. A margin is what is fitted less what is required. "
        "A changed input chooses no other size, and moves no member's worst place"
    )
    if any(m.accepted <= m.fitted < m.need.required for m in sized.members.values()):
        yield Note("a plate may pass with a margin down to -0.2 mm, which the rule rounds off")
    if rule.girder:
        yield Note("the hull girder's stresses in each load case are in the table of scantlings")
    for row in judge_scantlings(vessel, sized, []):
        found = row.criterion.range_accepted()
        if found.status == "fail" or (found.status in FAULTS and (row.member or not found.clause)):
            yield ": ".join(filter(None, [found.name, found.status, found.reason]))
    if beyond := outside_range(rule.out_of_range):
        yield f"{rule.title}: the vessel is {beyond}"
    yield from rule.notices


def _is_sized(vessel: Vessel) -> bool:
    return vessel.structure is not None and vessel.structure.is_built_to_rule


CHAPTERS = (Chapter("Scantlings", _scantlings, _is_sized),)
