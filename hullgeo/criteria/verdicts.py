"""The table of criteria as they were judged."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import astuple
from html import escape
from itertools import groupby
from textwrap import wrap
from typing import Any

import numpy as np

from hullgeo.base.layout import html_rows
from hullgeo.base.table import Column, Table
from hullgeo.criteria.criterion import Criterion, distinct_clauses, worst_status
from hullgeo.criteria.weather import WEATHER_COLUMNS, Weather
from hullgeo.floating.columns import SIDE

FAULTS = ("fail", "incomplete")
CATEGORIES = ("none", "D", "C", "B", "A")  # a row whose unit is "category" holds an index into this
WHOLE_VESSEL = "The vessel"  # the `case` of a row that is of no one load
_LEAST_SCALES = {"%": 10.0, "deg": 1.0}
RULE = Column("rule", "Rule")
CRITERION = Column("name", "Criterion")
REASON = Column("reason", "Reason")
COLUMNS = (
    *(Column("case", "Case"), RULE, Column("clause", "Clause"), CRITERION),
    *(Column(key, key.title(), decimals=4) for key in ("limit", "value", "margin")),
    *(Column("unit", "Unit"), Column("status", "Status"), SIDE, REASON),
    *(Column("rests_on", "Assumptions"), Column("damage", "Damage")),
)


def verdict_row(case: str, rule: str, found: Criterion) -> tuple[Any, ...]:
    """One row under the `COLUMNS`."""
    figures = np.array([found.limit, found.value, found.margin], float)
    where = (case, rule, found.clause, found.name)
    notes = (found.reason, found.rests_on, found.damage)
    return (*where, *figures, found.unit, found.status, found.side, *notes)


def relative_margin(row: Mapping[str, Any]) -> float | None:
    """A row's margin as a share of its limit, so that rows in different units can be compared."""
    if row["margin"] is None:
        return None
    return float(row["margin"] / max(abs(row["limit"]), _LEAST_SCALES.get(row["unit"], 0.01)))


def count_faults(statuses: Iterable[str]) -> str:
    """Such as "2 fail, 1 incomplete". It is empty if there is neither."""
    counts = Counter(statuses)
    return ", ".join(f"{counts[word]} {word}" for word in FAULTS if counts[word])


class JudgedTable(Table):
    """A table whose rows each have a `status`. Its truth value is `passed`."""

    @property
    def passed(self) -> bool:
        """Whether no row fails and none is incomplete."""
        return self.verdict == "pass"

    def __bool__(self) -> bool:
        return self.passed

    @property
    def verdict(self) -> str:
        """The worst status of any row: "fail", or else "incomplete", or else "pass"."""
        return worst_status(self.status)


class Verdicts(JudgedTable):
    """A table with one row for each criterion. Its truth value is `passed`.

    The columns are the `case`, the `rule` and its `clause`; the criterion's `name`; its `limit`,
    the `value` and the `margin`, all in the row's `unit`; the `status`, such as "pass", "fail" or
    "incomplete"; the `side` that is worse; and under a rule of damage, the worst `damage`, by
    its name or its spaces. A row
    that is of no one load, such as an anchor's, has the case "The vessel".

    `reason` has every note on a row. `rests_on` repeats the notes that a pass depends on: an
    unconfirmed figure, a clause left out, a missing input, or a range that the file accepts.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> barge = hg.Vessel(draft=2, hulls=[hull], limits=[hg.Limit(quantity="gm", min=4)])
    >>> verdicts = hg.check(barge, displacement=820, cog=(20, 0, 2))
    >>> verdicts.verdict, verdicts.value.round(3).tolist()
    ('fail', [3.167])
    """

    _weather: tuple[Weather | None, ...] = ()  # one for each row, or none at all

    @property
    def weather(self) -> Table:
        """The figures of the weather criterion: a row for each `case` and `rule` that has it.

        They are for the `side` on which the areas are worse. A figure that does not exist, as when
        she capsizes, is undefined.

        - `wind_pressure` in Pa; `windage_area` in m², and its `windage_arm` in m.
        - `steady_lever` and `gust_lever` in m, with `steady_heel` and `gust_heel` in degrees.
        - `roll_period` in s, and the `roll_angle` to windward in degrees.
        - `area_a` and `area_b` in m·rad.

        >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
        >>> verdicts = hg.check(barge, criteria="imo-weather", displacement=820, cog=(20, 0, 2))
        >>> verdicts.weather.roll_period.round(2).tolist()
        [5.29]
        """
        rows = [
            (row["case"], row["rule"], row["side"], *np.array(astuple(weather), float))
            for row, weather in self._with_weather()
        ]
        columns = (COLUMNS[0], RULE, SIDE, *WEATHER_COLUMNS)
        title = f"{self.title}, the weather criterion"
        return Table.of_rows(title, columns, rows, notices=self.notices, sources=self.sources)

    def _with_weather(self) -> list[tuple[dict[str, Any], Weather]]:
        return [(row, each) for row, each in zip(self.rows, self._weather, strict=False) if each]

    def select(self, *keys: str, where: Any = slice(None)) -> Table:
        """As for any `Table`. With all the columns, the picked rows keep their `weather`."""
        table = super().select(*keys, where=where)
        if self._weather and not keys:
            places = np.ravel(np.arange(len(self))[where])
            table._set_fields(_weather=tuple(self._weather[place] for place in places))
        return table

    def to_dict(self) -> dict[str, Any]:
        """The table as `--json` prints it, with the rows of `weather` and their `weather_units`."""
        weather = self.weather
        return super().to_dict() | {"weather": weather.rows, "weather_units": weather.units}

    @property
    def faults(self) -> list[str]:
        """The rule and name of each criterion that fails or is incomplete in any case."""
        rows = (row for row in self.rows if row["status"] in FAULTS)
        return list(dict.fromkeys(f"{row['rule']}: {row['name']}" for row in rows))

    @property
    def provisos(self) -> list[str]:
        """The provisos that the passing rows rest on, without repeats."""
        return distinct_clauses(self.rests_on.tolist())

    def to_html(self, *, width: int = 120) -> str:
        """The table as HTML, with the reasons as numbered notes below it."""
        notes, first = distinct_clauses(self.reason.tolist()), int(len(set(self.case)) == 1)
        lines = [
            ["Case", "Rule", "Clause", "Criterion", "Limit", "Value", "Margin", "", "Status", ""]
        ]
        for row in self.rows:
            where = (row[key] for key in ("case", "rule", "clause", "name"))
            lines.append(
                [*where, *printed_figures(row), row["unit"], row["status"], _marks(row, notes)]
            )
        kinds = [*["text"] * 4, *["number"] * 3, "text", "status", "text"]
        below = [f"({n}) {text}" for n, text in enumerate(notes, start=1)]
        for row, weather in self._with_weather():
            whose = row["rule"] if first else f"{row['case']}, {row['rule']}"
            below.append(f"{whose}: {', '.join(weather.phrases)}")
        return html_rows(list(zip(*lines, strict=True))[first:], 1, kinds[first:], 1000) + "".join(
            f'<p class="note">{escape(text)}</p>' for text in below
        )

    def to_text(self, *, width: int = 100) -> str:
        """The rows under a heading for each case and rule, with their reasons as numbered notes."""
        lines, rows = [self.title], self.rows
        keys = "clause", "name", "unit"
        sizes = {key: max((len(row[key]) for row in rows), default=0) for key in keys}
        figures = zip(*map(printed_figures, rows), strict=True)
        widths = [max(10, 1 + max(map(len, column))) for column in figures]
        titles = "".join(map(str.rjust, ("Limit", "Value", "Margin"), widths))
        weather = {(row["case"], row["rule"]): each for row, each in self._with_weather()}
        for (case, rule), group in groupby(rows, lambda row: (row["case"], row["rule"])):
            block, heading = list(group), f"{case or 'The load'}: {rule}"
            notes = distinct_clauses([row["reason"] for row in block])
            lines += ["", f"{heading:<{sizes['clause'] + sizes['name'] + 4}}{titles}"]
            for row in block:
                numbers = "".join(map(str.rjust, printed_figures(row), widths))
                clause, name, unit = (row[key].ljust(size) for key, size in sizes.items())
                status = row["status"].upper() if row["status"] in FAULTS else row["status"]
                line = f"  {clause}  {name}{numbers} {unit}  {status} {_marks(row, notes)}"
                lines.append(line.rstrip())
            if (case, rule) in weather:
                lines += _wrapped(weather[case, rule].phrases, width)
            lines += [f"    ({number}) {note}" for number, note in enumerate(notes, start=1)]
        counted = "1 row" if len(rows) == 1 else f"{len(rows)} rows"
        lines += ["", f"Of {counted}: {count_faults(self.status) or 'none fails'}."]
        if count := sum(bool(row["rests_on"]) for row in rows):
            lines[-1] += f" In {count} of them the pass depends on a numbered note."
        return "\n".join(lines)


def _wrapped(phrases: list[str], width: int) -> list[str]:
    """The phrases on indented lines, with none of them split."""
    text = ", ".join(phrase.replace(" ", "_") for phrase in phrases)
    return [f"    {line.replace('_', ' ')}" for line in wrap(text, max(width - 4, 40))]


def _marks(row: dict[str, Any], notes: list[str]) -> str:
    """The worse side, and the numbers of the row's notes."""
    marks = [] if row["side"] == "both" else [f"to {row['side']}"]
    if numbers := sorted(notes.index(clause) + 1 for clause in distinct_clauses([row["reason"]])):
        marks.append(f"({', '.join(map(str, numbers))})")
    return " ".join(marks)


def printed_figures(row: Mapping[str, Any]) -> list[str]:
    """The limit, value and margin of a row, formatted for printing."""
    if row["unit"] == "category":
        ranks = (row[key] for key in ("limit", "value"))
        return [*("-" if rank is None else CATEGORIES[int(rank)] for rank in ranks), ""]
    decimals = {"deg": 2, "%": 2, "m·rad": 4}.get(row["unit"], 3)
    figures = [row[key] for key in ("limit", "value", "margin")]
    if not row["unit"] and all(figure is None or figure % 1 == 0 for figure in figures):
        decimals = 0  # a count
    return ["-" if figure is None else f"{figure:z.{decimals}f}" for figure in figures]
