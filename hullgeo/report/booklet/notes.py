"""The booklet's tables as HTML. What a row rests on stands once, in the annex."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from markupsafe import Markup

from hullgeo.base.layout import html_rows
from hullgeo.base.table import Column, Table
from hullgeo.criteria.criterion import clauses_of, distinct_clauses
from hullgeo.criteria.verdicts import Verdicts, printed_figures

_WIDTH = 122  # characters
_NOTE = Column("note", "Note")


class Notes:
    """`listed` has the mark of each note so far, by its words."""

    def __init__(self) -> None:
        self.listed: dict[str, str] = {}

    def marks(self, clauses: Iterable[str]) -> str:
        """Such as "N1 N4". A new clause is added to the annex."""
        found = {self.listed.setdefault(each, f"N{len(self.listed) + 1}") for each in clauses}
        return " ".join(sorted(found, key=lambda mark: int(mark[1:])))

    def lay_out(
        self,
        table: Table,
        width: int = _WIDTH,
        name: str = "",
        groups: Sequence[tuple[str, int]] = (),
    ) -> Markup:
        """A table that pages may split. `width` is in characters, and `name` is for programs.

        `groups` has a heading for each run of columns, with their number.
        """
        if isinstance(table, Verdicts):
            html = self._criteria(table)
        else:
            html = Markup(self._marked(table).to_html(width=width))
        if groups:
            cell = Markup('<th class="group" colspan="{1}">{0}</th>')
            row = Markup("<thead><tr>{}</tr>").format(
                Markup().join(cell.format(*g) for g in groups)
            )
            html = html.replace(Markup("<thead>"), row, 1)
        named = Markup(' data-table="{}"').format(name) if name else ""
        return Markup('<div class="table"{}>{}</div>').format(named, html)

    def _marked(self, table: Table) -> Table:
        """The table with a column of marks, in the place of its reasons."""
        if "reason" not in table or len(table.axes) != 1:
            return table
        values = {c: table[c.key] for c in table.columns if c.key not in ("reason", "rests_on")}
        if any(marks := [self.marks(clauses_of(reason)) for reason in table.reason.tolist()]):
            values[_NOTE] = marks
        return Table(table.title, values, axes=table.columns[:1])

    def _criteria(self, verdicts: Verdicts) -> Markup:
        """A remark that only explains a row stays under the table."""
        rows, first = verdicts.rows, int(len(set(verdicts.case)) == 1)
        provisos = distinct_clauses(verdicts.rests_on.tolist())
        remarks = [c for c in distinct_clauses(verdicts.reason.tolist()) if c not in provisos]
        lines: list[Sequence[str]] = [
            [
                "Case",
                "Rule",
                "Clause",
                "Criterion",
                "Limit",
                "Value",
                "Margin",
                "",
                "Status",
                "Note",
            ]
        ]
        for row in rows:
            own = clauses_of(row["reason"])
            marks = [] if row["side"] == "both" else [f"to {row['side']}"]
            marks += [f"({n})" for n, remark in enumerate(remarks, start=1) if remark in own]
            marks.append(self.marks(each for each in own if each in provisos))
            where = (row[key] for key in ("case", "rule", "clause", "name"))
            lines.append(
                [*where, *printed_figures(row), row["unit"], row["status"], " ".join(marks)]
            )
        kinds = [
            "text",
            "text rule",
            "text rule",
            "text",
            *["number"] * 3,
            "text rule",
            "status",
            "text",
        ]
        below = [f"({n}) {text}" for n, text in enumerate(remarks, start=1)]
        below += [f"Weather: {', '.join(each.phrases)}" for _, each in verdicts._with_weather()]
        table = html_rows(list(zip(*lines, strict=True))[first:], 1, kinds[first:], 1000)
        return Markup(table) + Markup().join(map(Markup('<p class="note">{}</p>').format, below))
