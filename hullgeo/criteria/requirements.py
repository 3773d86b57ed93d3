"""A table of what is required against what is fitted."""

from __future__ import annotations

from html import escape

from hullgeo.base.table import Column, Table
from hullgeo.criteria.criterion import distinct_clauses
from hullgeo.criteria.verdicts import JudgedTable, count_faults


def with_numbered_notes(table: Table) -> tuple[Table, list[str]]:
    """The table with numbers in place of its `reason` and `rests_on`, and the notes of those."""
    reasons = table.reason.tolist()
    notes = distinct_clauses(reasons)
    values = {c: table[c.key] for c in table.columns if c.key not in ("reason", "rests_on")}
    values[Column("notes", "Notes")] = [
        ", ".join(str(notes.index(clause) + 1) for clause in distinct_clauses([reason]))
        for reason in reasons
    ]
    numbered = [f"({number}) {note}" for number, note in enumerate(notes, start=1)]
    return Table(table.title, values, axes=table.columns[:1]), numbered


class RequirementTable(JudgedTable):
    """A table that ends in `reason` and `rests_on`, and prints those as numbered notes."""

    def _with_notes(self) -> tuple[Table, list[str]]:
        return with_numbered_notes(self)

    def to_text(self, *, width: int = 100) -> str:
        table, notes = self._with_notes()
        count = f"Of {len(self)} rows: {count_faults(self.status) or 'none fails'}."
        return "\n".join([table.to_text(width=max(width, 140)), "", *notes, "", count])

    def to_html(self, *, width: int = 120) -> str:
        table, notes = self._with_notes()
        below = "".join(f'<p class="note">{escape(note)}</p>' for note in notes)
        return table.to_html(width=1000) + below
