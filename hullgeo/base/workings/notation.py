"""A traced formula as text: for people to read, and for a spreadsheet to work out."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import isfinite, isnan, pi
from typing import Any

from hullgeo.base.workings.page import Line
from hullgeo.base.workings.traced import Guard, Traced

# How tightly each operator binds, and its sign for people and in a spreadsheet.
_OPERATORS = {
    "less": (1, " < ", "<"),
    "less_equal": (1, " ≤ ", "<="),
    "greater": (1, " > ", ">"),
    "greater_equal": (1, " ≥ ", ">="),
    "add": (2, " + ", "+"),
    "subtract": (2, " - ", "-"),
    "multiply": (3, " × ", "*"),
    "divide": (3, " / ", "/"),
    "power": (5, "^", "^"),
}
_SIGNED, _ATOM = 2, 6
_FUNCTIONS = {
    "negative": ("-({})", "-({})"),
    "absolute": ("|{}|", "ABS({})"),
    "sqrt": ("√({})", "SQRT({})"),
    "log": ("ln({})", "LN({})"),
    "arctan": ("atan({})", "ATAN({})"),
    "radians": ("rad({})", "RADIANS({})"),
    "degrees": ("deg({})", "DEGREES({})"),
    "ceil": ("ceil({})", "(-INT(-({})))"),
    "floor": ("floor({})", "INT({})"),
    "minimum": ("min({}, {})", "MIN({},{})"),
    "maximum": ("max({}, {})", "MAX({},{})"),
    "logical_and": ("({} and {})", "AND({},{})"),
    "logical_or": ("({} or {})", "OR({},{})"),
    "where": ("({1} if {0}, else {2})", "IF({},{},{})"),
    **{name: (f"{name}({{}})", f"{name.upper()}({{}})") for name in ("exp", "log10")},
    **{name: (f"{name}({{}})", f"{name.upper()}({{}})") for name in ("sin", "cos", "tan")},
}

_CONSTANTS = {
    pi: ("π", "PI()"),
    2 * pi: ("(2π)", "(2*PI())"),
    pi / 4: ("(π/4)", "(PI()/4)"),
    1 / 3: ("(1/3)", "(1/3)"),
    2 / 3: ("(2/3)", "(2/3)"),
    1 / 1.1: ("(1/1.1)", "(1/1.1)"),
    4 / 3: ("(4/3)", "(4/3)"),
}


@dataclass(frozen=True)
class Notation:
    """`line` writes a number that has a line of its own. `lookup` writes a reading of a table.

    It is given the reading, and the text of the value that is looked up.
    """

    line: Callable[[Line], str]
    lookup: Callable[[Traced, str], str]
    is_spreadsheet: bool = False

    def __call__(self, number: float) -> str:
        text = self._written(number)[0]
        number = _unguarded(number)
        is_choice = isinstance(number, Traced) and number.operation == "where"
        return text[1:-1] if is_choice and not self.is_spreadsheet else text

    def _written(self, number: Any) -> tuple[str, int]:
        """The text, and how tightly it binds."""
        number = number if self.is_spreadsheet else _unguarded(number)
        if not isinstance(number, Traced) or number.operation == "line":
            is_line = isinstance(number, Traced)
            text = self.line(number.operands[1]) if is_line else self._constant(float(number))
            return text, _SIGNED if text.startswith("-") else _ATOM
        operation, operands = number.operation, number.operands
        if operation == "interp":
            return self.lookup(number, self(operands[0])), _ATOM
        if operation == "root":
            return self._written(operands[0]) if self.is_spreadsheet else (operands[1], _ATOM)
        if operation in _FUNCTIONS:
            texts = [self._written(each)[0] for each in operands]
            inner = operands[0] if self.is_spreadsheet else _unguarded(operands[0])
            if operation in ("minimum", "maximum") and getattr(inner, "operation", "") == operation:
                texts[0] = texts[0][len("max(") : -1]  # max(a, b, c), not max(max(a, b), c)
            text = _FUNCTIONS[operation][self.is_spreadsheet].format(*texts)
            return text, _SIGNED if operation == "negative" else _ATOM
        left, right = operands
        if operation == "add" and (opposite := _without_minus(right)) is not None:
            operation, right = "subtract", opposite
        rank, *signs = _OPERATORS[operation]
        # A spreadsheet reads -2^2 as 4 and 2^3^2 as 64, so a power's operands are always atoms.
        first = self._bracketed(left, _ATOM if operation == "power" else rank)
        is_free = operation == "multiply" and not self.is_spreadsheet  # a × (b / c) is a × b / c
        second = self._bracketed(right, rank if is_free else rank + 1)
        if is_free and not isinstance(left, Traced) and left < 0:
            first = self._constant(left)
        text = f"{first}{signs[self.is_spreadsheet]}{second}"
        return text, min(rank, _SIGNED) if text.startswith("-") else rank

    def _bracketed(self, number: Any, rank: int) -> str:
        text, own = self._written(number)
        return text if own >= rank else f"({text})"

    def _constant(self, value: float) -> str:
        if isnan(value):
            return "NA()" if self.is_spreadsheet else "none"
        if value in _CONSTANTS:
            return _CONSTANTS[value][self.is_spreadsheet]
        return f"{value:.15G}" if self.is_spreadsheet else f"{value:.7g}"


def _unguarded(number: Any) -> Any:
    """A number without the guards that do not bind, which are no part of the source's formula."""
    if not isinstance(number, Traced):
        return number
    first, *_, last = (*number.operands, number.operands[-1])
    if number.operation == "maximum" and isinstance(last, Guard) and float(first) >= last:
        return _unguarded(first)
    if number.operation == "where" and first and not isinstance(last, Traced) and isnan(last):
        return _unguarded(number.operands[1])
    return number


def _without_minus(term: Any) -> Any:
    """A product that begins with a negative constant, with that sign turned; or else None."""
    if not isinstance(term, Traced):
        return -term if term < 0 else None
    if term.operation != "multiply" or (first := _without_minus(term.operands[0])) is None:
        return None
    return Traced(-float(term), "multiply", (first, term.operands[1]))


def decimals_of(value: float) -> int:
    """The decimals that show five figures of a value, and all of its whole part."""
    return max(4 - int(f"{value:e}".partition("e")[2] or 0), 0) if abs(value) > 1e-12 else 0


def figure(value: float) -> str:
    if not isfinite(value):
        return "none"
    text = f"{value:z.{decimals_of(value)}f}"
    return text.rstrip("0").removesuffix(".") if "." in text else text
