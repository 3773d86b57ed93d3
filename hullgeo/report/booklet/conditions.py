"""Each loading condition as the booklet shows it, and the summary of them all."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hullgeo.base.table import Column, Table
from hullgeo.criteria.findings import Finding, finding_of
from hullgeo.criteria.plan import curve_sets
from hullgeo.criteria.righting_plot import single_righting_plot
from hullgeo.criteria.sets import known_sets
from hullgeo.criteria.verdicts import WHOLE_VESSEL, printed_figures
from hullgeo.floating import columns as common
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.floating import free_surface_correction
from hullgeo.floating.loaded_vessel import HeeledSide, LoadedVessel
from hullgeo.paper.plots.figures import Plot
from hullgeo.report.booklet.fixtures import is_lightship, scales_of
from hullgeo.report.booklet.sketches import load_sketch
from hullgeo.report.summary import rows_of_case
from hullgeo.subjects.reporting import Load, Tables
from hullgeo.vessel.vessel import Vessel

FLUID_KG, FLUID_GM = Column("fluid_kg", "Fluid KG", "m"), Column("gm", "Fluid GM", "m")
_MOMENTS = [Column(f"{axis}_moment", "Moment", "t·m", 1) for axis in "xyz"]
_LOAD = (
    *(Column("number", "No."), common.NAME, common.FILL, Column("mass", "Mass", "t", 2)),
    *(common.LCG, _MOMENTS[0], common.TCG, _MOMENTS[1], common.VCG, _MOMENTS[2]),
    Column("fsm", "FSM", "t·m", 2),
)
_HEELS = (*range(0, 61, 5), 70, 80, 90)


@dataclass(frozen=True, eq=False)
class LoadingCondition:
    """One load, with the build's `tables`. Only its verdict is known, unless it `floats`."""

    vessel: Vessel
    load: Load
    number: int
    tables: Tables

    @property
    def floats(self) -> bool:
        return f"float{self.load.ending}" in self.tables

    @cached_property
    def rows(self) -> Table | None:
        return rows_of_case(self.tables.get("check"), self.load.case.name)

    @cached_property
    def finding(self) -> Finding:
        rows = [] if self.rows is None else self.rows.rows
        return finding_of(self.load.case.name or "The load", rows)

    @property
    def title(self) -> str:
        """Its number and its name. A name that starts with that number does not repeat it."""
        name = re.sub(rf"^{self.number}[.:]?\s+(?=\S)", "", self.finding.subject)
        return f"Condition {self.number}: {name}"

    @cached_property
    def criteria(self) -> tuple[Table | None, list[Finding]]:
        """The rows for the condition's own page, and the verdict of each set of damage."""
        if self.rows is None:
            return None, []
        damage = [name for name, each in known_sets(self.vessel).items() if each.is_of_damage]
        # A row that falls short is never put out of sight.
        apart = np.isin(self.rows.rule, damage) & (self.rows.status == "pass")
        findings = [
            finding_of(rule, [row for row in self.rows.rows if row["rule"] == rule])
            for rule in dict.fromkeys(self.rows.rule[apart].tolist())
        ]
        return None if apart.all() else self.rows.select(where=~apart), findings

    @cached_property
    def afloat(self) -> LoadedVessel:
        return LoadedVessel(self.vessel, choose_condition(self.vessel, self.load.name, None, None))

    @property
    def position(self) -> Table:
        return self.tables[f"float{self.load.ending}"]

    @cached_property
    def side(self) -> HeeledSide:
        """The side with the lesser area under the curve, as the case's sets judge it."""
        side = min(self.afloat.sides, key=lambda each: each.curve.area(0, min(40, each.curve.end)))
        is_published = any(each.is_published for each in curve_sets(self.vessel, self.load.case))
        return side.with_allowance if is_published else side

    @cached_property
    def stability(self) -> dict[str, float]:
        """The one GM, and the heights that it comes from. All are for the upright vessel."""
        upright, kg = self.afloat.upright, float(self.afloat.condition.cog[2])
        gm = self.side.gm
        correction = free_surface_correction(self.afloat.condition, upright)
        correction += self.afloat.sides[0].gm - gm
        fluid = kg + correction
        return {"kg": kg, "rise": correction, "fluid_kg": fluid, "km": fluid + gm, "gm": gm}

    @cached_property
    def deadweight(self) -> float:
        light = sum(w.mass for w in self.vessel.all_weights if is_lightship(w))
        return self.afloat.displacement - light

    def load_table(self) -> Table:
        """Every weight and liquid with its moments. The numbers are those of the sketches."""
        vessel, condition = self.vessel, self.afloat.condition
        count = len(vessel.weights_in(self.load.case)) + len(condition.ice)
        places = {space.name: n for n, space in enumerate(vessel.spaces, start=1)}
        rows = []
        for place, row in enumerate(self.tables[f"loading{self.load.ending}"].rows):
            is_tank = count <= place < len(condition.items)
            number = (
                f"W{place + 1}" if place < count else f"T{places[row['name']]}" if is_tank else ""
            )
            figures = np.array([row[key] for key in ("fill", "mass", "lcg", "tcg", "vcg")], float)
            fill, mass, centre = figures[0], figures[1], figures[2:]
            pairs = np.transpose([centre, mass * centre]).ravel() * (1 if mass else np.nan)
            rows.append((number, row["name"], fill, mass, *pairs, row["fsm"]))
        return Table.of_rows("", _LOAD, rows)

    @property
    def allowed_for(self) -> list[str]:
        """The numbers of the tanks that the allowance for consumables is for."""
        names = self.afloat.condition.allowance.tanks
        return [f"T{n}" for n, space in enumerate(self.vessel.spaces, 1) if space.name in names]

    def marks(self) -> Table:
        at, scales = self.position, scales_of(self.vessel)
        if (marks := self.tables.get(f"marks{self.load.ending}")) is not None:
            name, readings = Column("name", "Draft mark"), marks.reading
        else:
            name, readings = Column("name", "Place"), [at.draft_ap, at.draft, at.draft_fp]
        values = {name: [scale.name for scale in scales], Column("reading", "Reads", "m"): readings}
        return Table("", values, axes=[name])

    def levers(self) -> list[tuple[float, float]]:
        return [(heel, self.side.curve.watertight.at(heel)) for heel in _HEELS]

    def angles(self) -> dict[str, Any]:
        curve = self.side.curve
        flooded = curve.flooded_opening
        opening = "" if flooded is None else self.vessel.flooding_points[0][flooded]
        return {"deck": curve.deck_edge(), "floods": curve.downflooding, "opening": opening}

    def sketch(self) -> Plot:
        return load_sketch(self.vessel, self.afloat.condition, self.position)

    def curve(self) -> Plot:
        return single_righting_plot(self.side, curve_sets(self.vessel, self.load.case))


def summary_table(conditions: Sequence[LoadingCondition]) -> Table:
    columns = [Column("number", "No."), Column("case", "Condition"), common.DISPLACEMENT]
    columns += [Column("deadweight", "Deadweight", "t", 2), common.DRAFT, common.TRIM, common.HEEL]
    columns += [FLUID_KG, FLUID_GM, Column("status", "Status")]

    def figures(each: LoadingCondition) -> list[float]:
        if not each.floats:
            return [np.nan] * 7
        at, stability = each.position, each.stability
        floating = at.displacement, each.deadweight, at.draft, at.trim, at.heel
        return [*floating, stability["fluid_kg"], stability["gm"]]

    rows = [(c.number, c.finding.subject, *figures(c), c.finding.status) for c in conditions]
    return Table.of_rows("", columns, rows)


def criteria_table(vessel: Vessel, verdicts: Table) -> Table:
    """Each criterion that is not one of damage, once, with its limit."""
    damage = [name for name, each in known_sets(vessel).items() if each.is_of_damage]
    limits: dict[tuple[str, ...], dict[str, None]] = {}
    for row in verdicts.rows:
        if row["rule"] not in damage and row["case"] != WHOLE_VESSEL and row["margin"] is not None:
            is_least = (row["value"] - row["limit"]) * row["margin"] >= 0
            limit = (
                f"{'at least' if is_least else 'at most'} {printed_figures(row)[0]} {row['unit']}"
            )
            limits.setdefault((row["rule"], row["clause"], row["name"]), {})[limit] = None
    columns = [Column(key.lower(), key) for key in ("Rule", "Clause", "Criterion", "Limit")]
    rows = [
        (*key, next(iter(each)) if len(each) == 1 else "depends on the condition")
        for key, each in limits.items()
    ]
    return Table.of_rows("", columns, rows)
