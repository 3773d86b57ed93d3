"""All that the booklet's templates show, each worked out once."""

from __future__ import annotations

from functools import cached_property, partial

import numpy as np

from hullgeo.base.faults import Faults
from hullgeo.base.notices import warnings_in
from hullgeo.base.table import Table
from hullgeo.criteria.findings import NOT_CHECKED
from hullgeo.criteria.limiting_curves import limiting_curves
from hullgeo.criteria.load_kinds import load_kinds
from hullgeo.criteria.plan import choose_sets
from hullgeo.criteria.sets import CriteriaSet, Memo
from hullgeo.criteria.verdicts import FAULTS, WHOLE_VESSEL
from hullgeo.floating.columns import DISPLACEMENT
from hullgeo.floating.deadweight import deadweight_scale
from hullgeo.floating.floating import floating_position
from hullgeo.floating.flooding_angles import flooding_angles
from hullgeo.floating.free_surfaces import takes_allowance
from hullgeo.floating.hydrostatics import (
    describe_trim,
    design_displacement,
)
from hullgeo.floating.particulars import particulars
from hullgeo.floating.plots import CROSS_CURVES
from hullgeo.floating.stability import cross_curves
from hullgeo.floating.usual_range import usual_kg, usual_masses
from hullgeo.report.booklet import fixtures
from hullgeo.report.booklet.alterations import Alteration
from hullgeo.report.booklet.conditions import LoadingCondition, criteria_table, summary_table
from hullgeo.report.booklet.example import Example, Item, lightship_item
from hullgeo.report.booklet.hydrostatics import readable_hydrostatics
from hullgeo.report.booklet.limits import Limits
from hullgeo.report.booklet.ranges import masses_of, trims_of
from hullgeo.report.booklet.reading import trim_columns
from hullgeo.report.booklet.soundings import Soundings
from hullgeo.report.results import TablesBySection, add_tables, judged_tables, table_notices
from hullgeo.report.summary import rows_of_case, summarise
from hullgeo.subjects import declared
from hullgeo.subjects.reporting import BuildContext, Section, stated_loads
from hullgeo.vessel.booklet import Booklet
from hullgeo.vessel.lengths import load_line_length
from hullgeo.vessel.loading import Service
from hullgeo.vessel.vessel import Vessel

_IDENTITY = {
    "ship_type": "Type",
    "imo_number": "IMO number",
    "official_number": "Official number",
    "call_sign": "Call sign",
    "flag": "Flag",
    "port": "Port of registry",
    "owner": "Owner",
    "builder": "Builder",
    "yard_number": "Yard number",
    "built": "Built",
    "class_society": "Class",
    "service_area": "Area of service",
}
_KN_HEELS = (5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80)
_FORM_ROWS = 6  # for weights, in the blank form
DRAFT_HAIR = 5e-4  # m
_ROUNDED_CENTRE = 0.006  # m
_ROUNDED_MASS = 2e-3  # of the lightship


class Contents:
    """`faults` gets the notices. A subject's section that fails is left out, with a notice."""

    def __init__(self, vessel: Vessel, faults: Faults) -> None:
        self.vessel, self.given = vessel, vessel.booklet or Booklet()
        self.closures = fixtures.closures_of(vessel)
        self.scales, self.marks = fixtures.scales_of(vessel), fixtures.marks_table(vessel)
        self.lightship = fixtures.lightship_table(vessel)
        self.spaces, self.holds = fixtures.spaces_table(vessel), fixtures.hold_tables(vessel)
        self.tanks = fixtures.tanks_table(vessel) if vessel.tanks else None

        build = BuildContext(Memo(vessel), faults, is_booklet=True)
        self.tables = {"particulars": particulars(vessel)}
        add_tables(self.tables, judged_tables(vessel, build))
        self.shared: list[Section] = [
            s for s in declared("sections", vessel) if s.in_booklet(vessel)
        ]
        self.sections: TablesBySection = {each.title: {} for each in self.shared}
        for each in self.shared:
            with faults.optional(f'a table of the section "{each.title}"'):
                add_tables(self.sections[each.title], each.tabulate(vessel, build))
            add_tables(self.tables, self.sections[each.title].items())
        self.verdicts = summarise(vessel, self.tables.get("check"), self.sections)
        loads = enumerate(stated_loads(vessel), start=1)
        self.conditions = [LoadingCondition(vessel, load, n, self.tables) for n, load in loads]
        self.cases = [each.load.case for each in self.conditions]

        self.trims, self.masses = trims, masses = trims_of(vessel), masses_of(vessel, self.deepest)
        self.hydrostatics = readable_hydrostatics(vessel, trims, masses)
        self.limits: list[Limits] = []
        damage = self.given.damage_limits
        if any(s.of_curve or (damage and s.curve_search) for s in self.rules.values()):
            with faults.optional("the table of limiting KG"):
                self.limits = self._limits()
        self.soundings = [Soundings(vessel, space, trims) for space in vessel.spaces]
        self.tables |= {
            "hydrostatics": self.hydrostatics.whole,
            "cross_curves": cross_curves(
                vessel, displacements=masses, heels=_KN_HEELS, trims=trims, kg=usual_kg(vessel)
            ),
            "angles": flooding_angles(vessel, displacements=masses, trims=trims),
            "deadweight": deadweight_scale(vessel),
        }
        piped = [line for each in self.soundings for line in warnings_in(each.notices)]
        faults.notices[:0] = [*table_notices(vessel, self.tables), *piped]

    def _limits(self) -> list[Limits]:
        """By default the curves choose their own rows, and add those that the cases need."""
        vessel, is_usual = self.vessel, len(self.masses) == len(usual_masses(self.vessel))
        curves = partial(
            limiting_curves,
            vessel,
            damage=self.given.damage_limits,
            trims=self.trims if self.given.trims else None,
            displacements=None if is_usual else self.masses,
        )
        rows, envelope = curves(), curves(envelope=True)
        self.tables["limits"] = rows
        return [
            Limits(
                kind,
                rows.select(where=rows.curve == kind.name),
                envelope.select(where=envelope.curve == kind.name),
                [each for each in self.conditions if each.floats and each.load.case in kind.cases],
            )
            for kind in load_kinds(vessel, None, self.given.damage_limits)
        ]

    def covers(self, condition: LoadingCondition) -> bool:
        at = condition.position
        return bool(
            self.trims[0] <= at.trim <= self.trims[-1] and at.displacement <= self.masses[-1]
        )

    @property
    def revision(self) -> str:
        revisions = self.given.revisions
        return revisions[-1].name if revisions else self.vessel.title_block.revision

    @property
    def date(self) -> str:
        revisions = self.given.revisions
        return revisions[-1].date if revisions else self.vessel.title_block.date

    @property
    def identity(self) -> list[tuple[str, str]]:
        return [(label, getattr(self.given, key)) for key, label in _IDENTITY.items()]

    @property
    def deepest(self) -> float:
        """The stated draft; or else the design draft, or that of a deeper condition that passes.

        Only a stated draft may be over the load line.
        """
        if self.given.deepest_draft is not None:
            return self.given.deepest_draft
        passing = (
            each for each in self.conditions if each.floats and each.finding.status == "pass"
        )
        drafts = [np.ceil(100 * each.position.draft - 1e-6) / 100 for each in passing]
        return min(float(max([self.vessel.design_draft, *drafts])), self.load_line_draft)

    @property
    def load_line_draft(self) -> float:
        """The greatest draft that the rules of freeboard allow; infinite if none applies."""
        margins = [table.freeboard[-1] for table in self.sections.get("Freeboard", {}).values()]
        drafts = [round(self.vessel.design_draft + float(each), 3) for each in margins]
        return min((draft for draft in drafts if draft > 0), default=np.inf)

    @property
    def over_load_line(self) -> list[LoadingCondition]:
        """The conditions that float over the load line, though they fail no criterion."""
        able = (each for each in self.conditions if each.floats and each.finding.status != "fail")
        return [each for each in able if each.position.draft > self.load_line_draft + DRAFT_HAIR]

    @property
    def design_displacement(self) -> float:
        return design_displacement(self.vessel)

    @property
    def lightship_mass(self) -> float:
        return np.nan if self.lightship is None else float(self.lightship.mass[-1])

    @property
    def is_measured(self) -> bool:
        """Whether the lightship is that of the inclining experiment, but for rounding."""
        if self.lightship is None or (test := self.tables.get("inclining")) is None:
            return False
        own = [self.lightship[key][-1] for key in ("lcg", "tcg", "vcg")]
        found = [test.lightship_lcg, test.lightship_tcg, test.lightship_kg]
        is_as_heavy = abs(self.lightship_mass / test.lightship - 1) < _ROUNDED_MASS
        return bool(is_as_heavy and np.allclose(own, found, rtol=0, atol=_ROUNDED_CENTRE))

    @property
    def alteration(self) -> Alteration | None:
        """The lightship beside that of an experiment before the vessel was altered, if any."""
        record, inclined = self.vessel.inclining, self.given.last_inclined
        if record and record.before_retrofit and (test := self.tables.get("inclining")):
            inclined = test.lightship, test.lightship_lcg, test.lightship_kg
        if self.lightship is None or inclined is None or self.is_measured:
            return None
        now = [self.lightship[key][-1] for key in ("mass", "lcg", "vcg")]
        return Alteration(np.array(inclined), np.array(now), self.rule_length)

    @property
    def rule_length(self) -> float:
        return load_line_length(self.vessel).length

    @property
    def is_fishing(self) -> bool:
        return "imo-fishing" in self.rules

    @property
    def buoyant_parts(self) -> list[str]:
        """The names of all that must be kept tight, besides the hull."""
        vessel = self.vessel
        names = [body.name for body in vessel._sponsons.bodies if body.buoyant]
        names += [each.name for each in vessel.superstructures if each.buoyant]
        names += [house.name for house in vessel.deckhouses if house.buoyant]
        return list(dict.fromkeys(names))

    def lightship_afloat(self) -> Table:
        assert self.lightship is not None
        cog = [self.lightship[key][-1] for key in ("lcg", "tcg", "vcg")]
        return floating_position(self.vessel, displacement=self.lightship_mass, cog=cog)

    @property
    def falling_short(self) -> dict[str, list[str]]:
        """The names of all that does not pass, by its status."""
        short: dict[str, list[str]] = {}
        for _, finding in self.verdicts.findings:
            if finding.status in (*FAULTS, NOT_CHECKED):
                short.setdefault(finding.status, []).append(finding.subject)
        if self.verdicts.unlisted:
            short.setdefault("incomplete", []).extend(self.verdicts.unlisted)
        return short if self.conditions else short | {NOT_CHECKED: ["there is no condition"]}

    @property
    def summary(self) -> Table:
        return summary_table(self.conditions)

    @cached_property
    def criteria(self) -> Table | None:
        return criteria_table(self.vessel, self.tables["check"]) if "check" in self.tables else None

    @property
    def whole_vessel(self) -> Table | None:
        return rows_of_case(self.tables.get("check"), WHOLE_VESSEL)

    @cached_property
    def rules(self) -> dict[str, CriteriaSet]:
        return {each.name: each for case in self.cases for each in choose_sets(self.vessel, case)}

    @property
    def restrictions(self) -> list[str]:
        """The warnings that are the limiting curves' own, which the master must read."""
        others = {
            n for name, table in self.tables.items() if name != "limits" for n in table.notices
        }
        own = self.tables["limits"].warnings if "limits" in self.tables else ()
        return [line for line in own if line not in others]

    @property
    def beyond_limits(self) -> list[str]:
        """The sets that a load may fail, though its KG is within the limits."""
        covered = {each.name for limits in self.limits for each in limits.kind.sets}
        return [name for name, s in self.rules.items() if not (name in covered or s.of_vessel)]

    @cached_property
    def cross_curves(self) -> dict[float, Table]:
        """The table of KN at each trim."""
        whole = self.tables["cross_curves"]
        axes, kn = whole.columns[1:3], whole.columns[3]
        return {
            trim: Table(
                f"{self.vessel.name}: cross curves, {describe_trim(trim)}",
                {axes[0]: whole.displacement, axes[1]: whole.heel, kn: grid},
                axes=axes,
                _plotter=CROSS_CURVES,
            )
            for trim, grid in zip(whole.trim, whole.kn, strict=True)
        }

    @property
    def most_level(self) -> float:
        return float(min(self.trims, key=abs))

    def angles(self, key: str) -> Table:
        whole = self.tables["angles"]
        like = next(column for column in whole.columns if column.key == key)
        grid = whole[key].reshape(len(self.trims), -1)
        values = {DISPLACEMENT: self.masses, **trim_columns(self.trims, grid, like)}
        return Table("", values, axes=[DISPLACEMENT])

    @property
    def has_allowance(self) -> bool:
        return any(takes_allowance(self.vessel, case) for case in self.cases)

    @property
    def services(self) -> list[Service]:
        """The vessel's service in each case, since a case may have its own."""
        cases = self.cases or [self.vessel.case_or_first(None)]
        return [self.vessel.service_in(case) for case in cases]

    @property
    def most_passengers(self) -> float:
        return max(each.passengers or 0 for each in self.services)

    @property
    def tows(self) -> list[tuple[float, float, float, float]]:
        """Each distinct bollard pull, with the towing point's shift, x and z."""
        locate = self.vessel.datum.locate_in_profile
        found = (
            (each.bollard_pull, each.towing_offset, *locate(each.towing_point))
            for each in self.services
            if each.bollard_pull and each.towing_point
        )
        return list(dict.fromkeys(found))

    @property
    def iced(self) -> list[int]:
        """The numbers of the conditions that carry ice."""
        return [each.number for each in self.conditions if each.load.case.icing]

    @property
    def gaps(self) -> list[str]:
        """Where an imported hull is open, besides the stated openings."""
        stated = {opening.name for opening in self.vessel.openings}
        return [
            name for name in dict.fromkeys(self.vessel.flooding_points[0]) if name not in stated
        ]

    @cached_property
    def example(self) -> Example | None:
        """That of the condition with the most slack tanks; if it can be, of one that is allowed."""

        def worked(condition: LoadingCondition) -> Example:
            limits = next((each for each in self.limits if condition in each.conditions), None)
            tables = self.soundings, self.tanks, self.lightship, self.hydrostatics.by_trim
            return Example(condition, *tables, self.marks, limits, self.deepest)

        able = [each for each in self.conditions if each.floats and self.covers(each)]
        able.sort(key=lambda each: -len(each.afloat.condition.slack))
        allowed = (each for each in map(worked, able) if each.limits and each.is_allowed)
        return next(allowed, None) or next(map(worked, able), None)

    @property
    def form_items(self) -> list[Item]:
        return [] if self.lightship is None else [lightship_item(self.vessel, self.lightship)]

    @property
    def form_rows(self) -> list[tuple[str, float | None]]:
        spaces = enumerate(self.vessel.spaces, start=1)
        return [*[("", None)] * _FORM_ROWS, *((f"T{n} {s.name}", s.density) for n, s in spaces)]
