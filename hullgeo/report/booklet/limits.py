"""The limiting curves as the booklet's tables, one set for each kind of load."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.base.table import Column, Table
from hullgeo.criteria import safe_tables
from hullgeo.criteria.criterion import clauses_of
from hullgeo.criteria.load_kinds import LoadKind
from hullgeo.criteria.verdicts import CRITERION, REASON, RULE
from hullgeo.floating import columns as common
from hullgeo.floating.usual_range import upright_trim
from hullgeo.geometry.arrays import Floats
from hullgeo.report.booklet.conditions import FLUID_KG, LoadingCondition
from hullgeo.report.booklet.reading import trim_columns


@dataclass(frozen=True)
class Limits:
    """The `rows` of `limiting_curves` for one `kind` of load, and those of its `envelope`."""

    kind: LoadKind
    rows: Table
    envelope: Table
    conditions: Sequence[LoadingCondition]

    @cached_property
    def trims(self) -> Floats:
        return np.unique(self.rows.trim)

    def grid(self, key: str) -> Table:
        """One figure by displacement and trim, and then its envelope."""
        grid = self.rows[key].reshape(len(self.trims), -1)
        masses, metres = self.envelope.displacement, Column("envelope", "Envelope", "m")
        values = {
            common.DISPLACEMENT: masses,
            **trim_columns(self.trims, grid, replace(metres, key="trim")),
        }
        return Table("", values | {metres: self.envelope[key]}, axes=[common.DISPLACEMENT])

    def governing(self, provisos: Collection[str]) -> Table:
        """What sets the envelope. A row keeps its `provisos`, and what holds for every row."""
        rows = self.envelope.rows
        reasons = [clauses_of(row["reason"]) for row in rows]
        kept = set(provisos) | set.intersection(*map(set, reasons))
        columns = [common.DISPLACEMENT, Column("trim", "At trim", "m", 2), RULE, CRITERION]
        return Table.of_rows(
            "",
            [*columns, REASON],
            [
                (*(row[c.key] for c in columns), "; ".join(each for each in own if each in kept))
                for row, own in zip(rows, reasons, strict=True)
            ],
        )

    def reading(self, mass: float, trim: float, key: str = "kg") -> dict[str, float]:
        """The printed table's value at the trims on either side, and between them; or NaN."""
        table, trims = self.grid(key), self.trims
        grid = np.array([table._as_printed(f"trim_{n}") for n in range(len(trims))])
        masses = table._as_printed("displacement")
        first = int(np.clip(trims.searchsorted(trim) - 1, 0, max(len(trims) - 2, 0)))
        sides = trims[[first, min(first + 1, len(trims) - 1)]]
        a, b = (round(safe_tables.read(grid, trims, masses, each, mass), 3) for each in sides)
        found = {"limit_trim_a": sides[0], "limit_trim_b": sides[1], "limit_a": a, "limit_b": b}
        return found | {"limit": round(float(np.interp(trim, sides, [a, b], np.nan, np.nan)), 3)}

    @property
    def has_lowest(self) -> bool:
        return bool(np.isfinite(self.rows.min_kg).any())

    def margins(self) -> Table:
        rows = []
        for each in self.conditions:
            mass, trim = each.afloat.displacement, upright_trim(each.afloat)
            kg, limit = each.stability["fluid_kg"], self.reading(mass, trim)["limit"]
            rows.append((each.number, each.finding.subject, mass, trim, kg, limit, limit - kg))
        columns = [Column("number", "No."), Column("case", "Condition"), common.DISPLACEMENT]
        columns += [common.TRIM, FLUID_KG, Column("limit", "Limit", "m")]
        return Table.of_rows("", [*columns, Column("margin", "Margin", "m")], rows)
