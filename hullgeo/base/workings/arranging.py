"""Lay a page out by its results, where the code does not work in the order of reading."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from hullgeo.base.workings.page import Line, Page
from hullgeo.base.workings.traced import Traced

SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
_LOWERED = str.maketrans("0123456789", SUBSCRIPTS)


def arrange(
    page: Page, shared: Mapping[str, Sequence[str]], results: Mapping[str, Sequence[float]]
) -> None:
    """Put each line under the first heading whose `results` rest on it, and drop the others.

    The `shared` headings come first, each with the lines that have its symbols. A symbol that
    could be taken for another line's gets a number.
    """
    ends = {title: [*_used_by(*numbers)] for title, numbers in results.items()}
    needed = _placed(ends)
    first = {
        title: [line for symbol in symbols for line in needed if line.symbol == symbol]
        for title, symbols in shared.items()
    }
    headings = _placed(first | ends)
    symbols, moved = _numbered(headings), dict[Line, Line]()

    def rewritten(number: Any) -> Any:
        if not isinstance(number, Traced):
            return number
        if number.operation == "line":
            return Traced(number, "line", (page, moved[number.operands[1]]))
        return Traced(number, number.operation, [*map(rewritten, number.operands)])

    for line, heading in headings.items():
        symbol, formula = symbols.get(line, line.symbol), rewritten(line.formula)
        moved[line] = replace(line, heading=heading, symbol=symbol, formula=formula)
    page.keep(moved.values())


def _used_by(*numbers: float | None) -> Iterator[Line]:
    for number in numbers:
        if isinstance(number, Traced):
            yield from (
                [number.operands[1]] if number.operation == "line" else _used_by(*number.parts)
            )


def _placed(ends: Mapping[str, Iterable[Line]]) -> dict[Line, str]:
    """Each line's heading. A line comes after those that it uses."""
    headings: dict[Line, str] = {}

    def place(lines: Iterable[Line], heading: str) -> None:
        for line in lines:
            if line not in headings:
                place(_used_by(line.formula), heading)
                headings[line] = heading

    for heading, lines in ends.items():
        place(lines, heading)
    return headings


def _numbered(headings: Mapping[Line, str]) -> dict[Line, str]:
    """New symbols for those that are repeated under a heading, or are used under another."""
    on_page = Counter(line.symbol for line in headings)
    under = Counter((heading, line.symbol) for line, heading in headings.items())
    borrowed = {
        used
        for line, heading in headings.items()
        for used in _used_by(line.formula)
        if headings[used] != heading
    }
    counts, symbols = defaultdict[str, int](int), {}
    for line, heading in headings.items():
        if under[heading, line.symbol] > 1 or (line in borrowed and on_page[line.symbol] > 1):
            counts[line.symbol] += 1
            symbols[line] = line.symbol + str(counts[line.symbol]).translate(_LOWERED)
    return symbols
