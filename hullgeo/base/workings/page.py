"""A page of workings: the inputs of a calculation, and its steps.

A calculation takes a `Page`, asks it for each input, and passes each result through `step`. With
`UNSHOWN` for the page, the numbers stay plain and nothing is recorded.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from hullgeo.base.workings.traced import Constant, Traced

Value = TypeVar("Value")
MEASURED, FROM_FILE = "Measured on the hull", "Vessel file, or its default"
DEFINITION, CONSTANTS = "Definition", "Constants"
_NUMPY = (np.generic, np.ndarray)
_ITERATIONS, _NUDGE = 10, 1e-6


@dataclass(frozen=True, eq=False)
class Line:
    """An input, or with a `formula` a step, under a `heading`.

    An input is `fixed` if other inputs were computed from it, and no formula says how. A line
    that `is_iteration` only serves to find a root, and is not for the reader. An input that hullgeo
    found from other inputs `rests_on` those, and has no value once one of them is changed.
    """

    heading: str
    symbol: str
    name: str
    unit: str
    source: str
    value: float
    formula: Traced | None = None
    fixed: bool = False
    is_iteration: bool = False
    rests_on: tuple[Line, ...] = ()


class Page:
    """One calculation as it is recorded. `notes` are for its reader."""

    def __init__(self, title: str, *, shown: bool = True) -> None:
        self.title, self.shown = title, shown
        self.notes: list[str] = []
        self._heading, self._is_iterating, self._part = "", False, 0
        self._numbers: dict[Hashable, Traced] = {}

    def heading(self, text: str, *, is_apart: bool = False) -> None:
        """Put the lines that follow under this heading.

        If it `is_apart`, an input that is asked for again gets a line of its own there.
        """
        if self.shown:
            self._heading, self._part = text, self._part + is_apart

    def note(self, *texts: str) -> None:
        """Add notices. One that only tells of the method is a `Note`."""
        if self.shown:
            self.notes += [text for text in texts if text and text not in self.notes]

    def given(
        self,
        value: Value,
        symbol: str,
        name: str,
        unit: str = "",
        source: str = MEASURED,
        *,
        fixed: bool = False,
    ) -> Value:
        """An input. One that is asked for again, by the same symbol and name, is the same line."""
        if not self.shown or isinstance(value, Traced):
            return value
        number = float(np.asarray(value).item())
        line = Line(self._heading, symbol, name, unit, source, number, fixed=fixed)
        return self._enter((symbol, name, number, self._part), line)  # type: ignore[return-value]

    def found(
        self, value: float, symbol: str, name: str, unit: str, source: str, *, by: Sequence[float]
    ) -> float:
        """An input that hullgeo found `by` these traced numbers, in a way that no formula shows."""
        if not self.shown:
            return value
        inputs = tuple(dict.fromkeys(line for each in by for line in _inputs_of(each)))
        line = Line(self._heading, symbol, name, unit, source, float(value), None, True)
        return self._enter(line, replace(line, rests_on=inputs))

    def constant(self, given: Constant) -> Traced:
        return self._enter(given, Line(CONSTANTS, **given._asdict(), fixed=True))

    def root(self, residual: Callable[[Any], Any], found: Value, name: str) -> Value:
        """The root that a solver has `found`, as Newton's method finds it again from there.

        So it follows a change of the inputs that `residual` uses. It must not be zero. It has no
        value after a change that leaves no root within reach.
        """
        if not self.shown:
            return found
        outer, heading = self._is_iterating, self._heading
        self._is_iterating, self._heading = True, name
        first = Line(name, "x0", "First guess", "", "", np.asarray(found).item(), is_iteration=True)
        x = self._enter(first, first)
        for number in range(1, _ITERATIONS + 1):
            here = step(residual(x), f"f{number}", "Residual")
            near = step(residual(x * (1 + _NUDGE)), f"g{number}", "Residual nearby")
            change = np.clip(_NUDGE * here / (near - here), -0.2, 0.2)
            x = step(x * (1 - change), f"x{number}", "Next guess", source="Newton's method")
        x = step(where(abs(change) < _NUDGE, x, np.nan), "x", "The root, if the guesses settled")
        self._is_iterating, self._heading = outer, heading
        return Traced(x, "root", (x, name))  # type: ignore[return-value]

    @property
    def lines(self) -> list[Line]:
        """The constants, and then the lines in order, without the inputs that no step uses."""
        lines: list[Line] = [number.operands[1] for number in self._numbers.values()]
        formulas = [line.formula for line in lines if line.formula is not None]
        used = {line for formula in formulas for _, line in _lines_in(formula)}
        kept = [line for line in lines if line.formula is not None or line in used]
        return sorted(kept, key=lambda line: line.heading != CONSTANTS)

    def keep(self, lines: Iterable[Line]) -> None:
        """Put these lines in the place of those that were recorded."""
        self._numbers = {line: Traced(line.value, "line", (self, line)) for line in lines}

    def _enter(self, key: Hashable, line: Line) -> Traced:
        return self._numbers.setdefault(key, Traced(line.value, "line", (self, line)))


UNSHOWN = Page("", shown=False)


def step(value: Value, symbol: str, name: str, unit: str = "", source: str = DEFINITION) -> Value:
    """Name a result. If it rests on the inputs of a page, it becomes a line of that page."""
    if not isinstance(value, Traced):
        return value.item() if isinstance(value, _NUMPY) and not value.ndim else value
    page, first = next(_lines_in(value))
    if value.operation == "line" and first.symbol == symbol:
        return value
    line = Line(page._heading, symbol, name, unit, source, float(value), value)
    line = replace(line, is_iteration=page._is_iterating)
    return page._enter((symbol, name, _shape(value)), line)  # type: ignore[return-value]


def where(condition: Any, then: Any, otherwise: Any) -> Any:
    """`np.where` for single numbers, which keeps both branches in a traced formula."""
    return (
        np.where(condition, then, otherwise)
        if isinstance(condition, Traced)
        else then
        if condition
        else otherwise
    )


def within(value: Value, x: Any, low: float, high: float) -> Value:
    """A `value` from a table that holds for x from `low` to `high`. Elsewhere a sheet has none."""
    if not isinstance(x, Traced):
        return value
    return np.where((x >= low) & (x <= high), value, np.nan)  # type: ignore[no-any-return, call-overload]


def _inputs_of(number: float) -> Iterator[Line]:
    """The inputs that a reader may change, and from which this number follows."""
    lines = [line for _, line in _lines_in(number)] if isinstance(number, Traced) else []
    for line in lines:  # it grows
        if line.formula is not None:
            lines.extend(each for _, each in _lines_in(line.formula) if each not in lines)
        elif not (line.fixed or line.is_iteration):
            yield line


def _lines_in(number: Traced) -> Iterator[tuple[Page, Line]]:
    if number.operation == "line":
        yield number.operands
    for part in number.parts:
        yield from _lines_in(part)


def _shape(number: Any) -> Hashable:
    """What two formulas share only if they are the same."""
    if isinstance(number, Traced):
        return number.operation, _shape(number.operands)
    if isinstance(number, tuple):
        return tuple(map(_shape, number))
    return number if isinstance(number, Page | Line | str) else float(number)
