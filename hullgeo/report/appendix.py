"""Long tables: folded away on the screen, and gathered in an appendix on paper."""

from __future__ import annotations

from markupsafe import Markup

from hullgeo.base.table import Table

_MOST_LINES = 18
_MOST_JUDGED_LINES = 70  # of a table with verdicts, which is what the reader came for


class Appendix:
    """`entries` has the number, title and HTML of each long table that has been laid out."""

    def __init__(self) -> None:
        self.entries: list[tuple[str, str, Markup]] = []

    def lay_out(self, table: Table, width: int = 124, most: int = _MOST_LINES) -> Markup:
        """The table, or a pointer to it if it has over `most` lines. `width` is in characters."""
        shown = Markup('<div class="scroll">{}</div>').format(Markup(table.to_html(width=width)))
        most = _MOST_JUDGED_LINES if "status" in table else most
        if not table.axes or shown.count("<tr") <= most:
            return shown
        number = f"A{len(self.entries) + 1}"
        self.entries.append((number, table.title, shown))
        return Markup(
            "<details><summary>Table {0}: {1}</summary>{2}</details>"
            '<p class="printed note">See table {0} in the appendix.</p>'
        ).format(number, table.title, shown)
