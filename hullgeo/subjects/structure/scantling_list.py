"""The table of scantlings, and the midship section's figures."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.criteria.provisos import outside_range
from hullgeo.criteria.ranges import held_to_range
from hullgeo.criteria.requirements import RequirementTable
from hullgeo.criteria.slips import GIRDER, withheld_table
from hullgeo.criteria.verdicts import FAULTS
from hullgeo.subjects.structure.girder.loads import strength_summary
from hullgeo.subjects.structure.rows import SCANTLINGS_SET, Row, judge_scantlings, still_water_loads
from hullgeo.subjects.structure.scantlings.rule import Rule, is_aluminium, is_steel
from hullgeo.subjects.structure.scantlings.sizing import BKI, Scantlings
from hullgeo.subjects.structure.weights import scantlings_by, scantlings_of
from hullgeo.subjects.study_table import StudyTable
from hullgeo.vessel.names import folded
from hullgeo.vessel.structure import SHELL
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_COLUMNS = (
    *(Column("member", "Member"), Column("clause", "Clause"), Column("load", "Load", "kN/m²", 2)),
    *(Column("x", "x", "m", 2), Column("z", "z", "m", 2)),
    *(Column("spacing", "Spacing", "m", 2), Column("span", "Span", "m", 2)),
    *(Column(key, key.title()) for key in ("required", "fitted", "margin", "unit", "size")),
    *(Column("chosen", "Chosen"), Column("status", "Status")),
    *(Column("unconfirmed", "Unconfirmed"), Column("out_of_range", "Out of range")),
    *(Column("reason", "Reason"), Column("rests_on", "Assumptions")),
)
_SHOWN = (
    "member",
    "clause",
    "load",
    "span",
    "required",
    "fitted",
    "margin",
    "unit",
    "size",
    "status",
)
_DECIMALS = {"mm": 2, "cm³": 1, "m": 2, "cm²": 2, "cm⁴": 1, "": 1}


class ScantlingList(RequirementTable):
    """A table with one row for each member. It prints the main columns, with reasons as notes."""

    @property
    def faults(self) -> list[str]:
        """The members that fail or are incomplete."""
        return list(self.member[np.isin(self.status, FAULTS)].tolist())

    def _with_notes(self) -> tuple[Table, list[str]]:
        whole, notes = super()._with_notes()
        values = {c: whole[c.key] for c in whole.columns if c.key in (*_SHOWN, "notes")}
        for column in values:
            if column.key in ("required", "fitted", "margin"):
                values[column] = np.array(
                    [figure(row[column.key], row["unit"]) for row in self.rows], object
                )
        return Table(self.title, values, axes=self.columns[:1]), notes


def figure(value: float | None, unit: str) -> str:
    """Format a value with the decimals that suit its unit."""
    return "-" if value is None else f"{value:z.{_DECIMALS.get(unit, 4)}f}"


@type_checked(Vessel)
def scantlings(vessel: Vessel, *, rule: str | None = None, case: str | None = None) -> Table:
    """Each `member` with what the rule asks and what is fitted; then the hull girder.

    `rule` is "bki", "iso-12215-5" or "herreshoff", by default the structure's or else the one that
    suits her. The girder is judged in the named `case`, or else in the worst.

    `required`, `fitted` and `margin` are in the row's `unit`, and `size` is the plate or profile,
    which is `chosen` if the file gives none. `load` is in kN/m², and acts at `x` and at `z` over
    the baseline; they, `spacing` and `span` are in m. `unconfirmed` and `out_of_range` are true or
    false. `clause`, `status`, `reason` and `rests_on` are as in `check`, and so is `passed`.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> barge = hg.Vessel(draft=2, hulls=[hull], structure=hg.Structure(thickness=7))
    >>> row = hg.scantlings(barge).rows[0]
    >>> row["member"], round(row["required"], 2), row["fitted"], row["status"]
    ('Bottom plating', 7.61, 7.0, 'fail')
    """
    sized = _sized(vessel, rule)
    rows = [
        replace(row, criterion=held_to_range(vessel, SCANTLINGS_SET, row.criterion))
        for row in judge_scantlings(vessel, sized, still_water_loads(vessel, case))
    ]
    beyond = bool(sized.rule.out_of_range)
    table = ScantlingList.of_rows(
        f"{vessel.name}: scantlings by {sized.rule.title}",
        _COLUMNS,
        [_cells(row, beyond) for row in rows],
        notices=_notices(vessel, sized),
        sources=vessel.sources,
    )
    return withheld_table(table, vessel, GIRDER, case)


def _cells(row: Row, beyond: bool) -> tuple[Any, ...]:
    found, member = row.criterion, row.member
    where, required = [np.nan] * 5, found.limit
    if member:
        need = member.need
        where, required = [need.load, need.x, need.z, need.spacing, need.span], need.required
    least, fitted = np.array([required, found.value], float)
    margin = found.sense * (fitted - least)
    size, chosen = (member.size, not member.is_given) if member else ("", False)
    return (
        *(found.name, found.clause, *map(float, where), least, fitted, margin, found.unit),
        *(size, chosen, found.status, bool(row.unconfirmed), beyond, found.reason, found.rests_on),
    )


@type_checked(Vessel)
def midship_section(vessel: Vessel, *, rule: str | None = None) -> Table:
    """The hull girder's section amidships, with the rule's terms, as one record.

    `rule` is as for `scantlings`. `section_area` and `shear_area` are in m², `neutral_axis` in m
    over the baseline, `inertia` in m⁴, and `deck_modulus` and `bottom_modulus` in m³.
    `least_modulus` and `least_inertia` are the rule's, and so are `wave_hogging` and `wave_sagging`
    in kN·m. `permissible_hogging` and `permissible_sagging` are what the section has left for still
    water. The terms of "bki" are `rule_length`, `rule_beam`, `stiffener_spacing` and `web_spacing`
    in m; `rule_cb`, `material_factor` and `wave_coefficient`; and `basic_load` in kN/m².

    "iso-12215-5" has no hull girder. Its terms are `waterline_length`, `chine_beam`,
    `stiffener_spacing` and `transverse_spacing` in m; `loaded_mass` in t, `deadrise` in degrees and
    `design_speed` in knots; `category_factor`, `load_factor`, and under sail `slamming_factor`;
    `bottom_base`, `deck_base`, and under power `planing_base`, in kN/m²; and `plate_stress` and
    `stiffener_stress` in N/mm².

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> barge = hg.Vessel(draft=2, hulls=[hull], structure=hg.Structure(thickness=10))
    >>> section = hg.midship_section(barge)
    >>> round(section.section_area, 4), round(section.deck_modulus, 4)
    (0.26, 0.33)
    """
    sized = _sized(vessel, rule)
    is_metal = is_steel(sized.rule.density) or is_aluminium(sized.rule.density)
    if rule is None and not sized.structure.rule and is_metal and not sized.rule.girder:
        return section_figures(vessel, sized, scantlings_by(vessel, BKI).rule)
    return section_figures(vessel, sized)


def section_figures(vessel: Vessel, sized: Scantlings, girder_rule: Rule | None = None) -> Table:
    """The record of `midship_section`. Another rule may supply the girder's limits and terms."""
    girder, midships = (girder_rule or sized.rule).girder, np.array([vessel.midships])
    if girder is None and vessel.structure is None and not sized.rule.needs_load:
        raise InputError("the vessel has no plating; give its thickness in [structure]")
    section = sized.midship_section
    values = {
        Column("section_area", "Area", "m²", 4): section.area,
        Column("neutral_axis", "Neutral axis", "m"): section.neutral_axis - vessel.moulded.keel,
        Column("inertia", "Inertia", "m⁴", 4): section.inertia,
        Column("deck_modulus", "Modulus at deck", "m³", 4): section.deck_modulus,
        Column("bottom_modulus", "Modulus at bottom", "m³", 4): section.bottom_modulus,
        Column("shear_area", "Shear area", "m²", 4): section.shear_area,
    }
    if girder:
        hogging, sagging = np.abs(girder.wave_moments(midships)[:, 0])
        bearable = 1000 * section.modulus * girder.bending_stress
        values |= {
            Column("least_modulus", "Least modulus", "m³", 4): girder.least_modulus,
            Column("least_inertia", "Least inertia", "m⁴", 4): girder.least_inertia,
            Column("wave_hogging", "Rule's wave, hogging", "kN·m", 0): hogging,
            Column("wave_sagging", "Rule's wave, sagging", "kN·m", 0): sagging,
            Column("permissible_hogging", "Left for hogging", "kN·m", 0): bearable - hogging,
            Column("permissible_sagging", "Left for sagging", "kN·m", 0): bearable - sagging,
        }
    terms = [*(girder_rule.terms.items() if girder_rule else ()), *sized.rule.terms.items()]
    values |= dict({term[0]: (Column(*term), value) for term, value in terms}.values())
    notices = _notices(vessel, sized)
    if girder_rule:
        notices.append(Note(f"the least section and the waves are those of {girder_rule.title}"))
    counted = dict.fromkeys(strip.member for strip in section.strips)
    chosen = [n for n in counted if n in sized.members and not sized.members[n].is_given]
    if chosen and not sized.structure.rule:
        notices.append(f"the file gives no size, so hullgeo chooses: {', '.join(chosen)}")
    title = f"{vessel.name}: midship section at x = {section.x:.5g} m"
    return Table(title, values, notices=notices, sources=vessel.sources)


def _sized(vessel: Vessel, rule: str | None) -> Scantlings:
    return scantlings_of(vessel) if rule is None else scantlings_by(vessel, rule)


def _notices(vessel: Vessel, sized: Scantlings) -> list[str]:
    notices = [*vessel.notices, *vessel.draft_notices, *sized.rule.notices]
    notices += vessel._sponsons.left_out_of("the scantlings and the midship section")
    if vessel.cutouts:
        notices.append("the walls of cutouts and the stiffening round their rims are not sized")
    if beyond := outside_range(sized.rule.out_of_range):
        notices.append(f"{sized.rule.title}: the vessel is {beyond}")
    others = set(map(folded, sized.structure.members)) - set(map(folded, SHELL.values()))
    if others and vessel.structure_weight and not sized.structure.rule:
        notices.append("members are judged, but not weighed unless [structure] names a rule")
    return notices


OUTPUTS = (
    StudyTable("strength", lambda vessel, case: strength_summary(vessel, case=case), rank=8),
    StudyTable("section", lambda vessel, case: midship_section(vessel), rank=9),
)
