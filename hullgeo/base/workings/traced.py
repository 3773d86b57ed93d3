"""A number that remembers how it was worked out.

It is a float, so any formula takes it. Arithmetic, comparisons and the numpy functions that are
listed here give another traced number. Anything else gives a plain one, and so ends the trace:
`float`, `math`, and arrays. `min`, `max` and `if` keep only the branch that was taken, so a formula
uses `np.minimum`, `np.maximum` and `np.where`.

SymPy would reorder and simplify a rule's formula, which a checker must see as the rule prints it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

_UFUNCS = {
    *("add", "subtract", "multiply", "divide", "power", "negative", "absolute"),
    *("sqrt", "exp", "log", "log10", "sin", "cos", "tan", "arctan", "radians", "degrees"),
    *("ceil", "floor", "minimum", "maximum", "logical_and", "logical_or"),
    *("less", "less_equal", "greater", "greater_equal"),
}
# The right operand that changes nothing.
_NEUTRAL = {"add": 0, "subtract": 0, "multiply": 1, "divide": 1, "power": 1}


class Constant(NamedTuple):
    value: float
    symbol: str
    name: str
    unit: str
    source: str


_CONSTANTS: dict[int, Constant] = {}  # by the identity of the value


def constant(value: float, symbol: str, name: str, unit: str, source: str) -> float:
    """A plain float, which gets a line of its own on any page where it meets a traced number.

    It must meet that number itself: `2 * GRAVITY * depth` shows 19.62, and `GRAVITY * depth * 2` g.
    """
    own = float(repr(value))  # an object that no literal shares
    _CONSTANTS[id(own)] = Constant(own, symbol, name, unit, source)
    return own


class Guard(float):
    """A bound in `np.maximum` that only keeps the arithmetic finite. It is shown where it binds."""

    __slots__ = ()


def _operator(name: str, *, reflected: bool = False) -> Callable[..., Any]:
    def method(*operands: Any) -> Any:
        return _apply(getattr(np, name), operands[::-1] if reflected else operands)

    return method


class Traced(float):
    """The result of an `operation` on its `operands`. That is numpy's name for it, or "line".

    The operands of "line" are a page, and the line of it that holds this number. Those of "interp"
    are x, and the two columns of the table. Those of "root" are the last guess, and what it solves.
    """

    __slots__ = ("operands", "operation")
    operation: str
    operands: tuple[Any, ...]

    def __new__(cls, value: float, operation: str, operands: Sequence[Any]) -> Traced:
        number = super().__new__(cls, value)
        number.operation, number.operands = operation, tuple(operands)
        return number

    __add__, __radd__ = _operator("add"), _operator("add", reflected=True)
    __sub__, __rsub__ = _operator("subtract"), _operator("subtract", reflected=True)
    __mul__, __rmul__ = _operator("multiply"), _operator("multiply", reflected=True)
    __truediv__, __rtruediv__ = _operator("divide"), _operator("divide", reflected=True)
    __pow__, __rpow__ = _operator("power"), _operator("power", reflected=True)
    __neg__, __abs__ = _operator("negative"), _operator("absolute")
    __lt__, __le__ = _operator("less"), _operator("less_equal")
    __gt__, __ge__ = _operator("greater"), _operator("greater_equal")
    __and__ = __rand__ = _operator("logical_and")
    __or__ = __ror__ = _operator("logical_or")

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **options: Any) -> Any:
        if method == "__call__" and not options:
            return _apply(ufunc, operands)
        return getattr(ufunc, method)(*map(_plain, operands), **options)

    def __array_function__(self, function: Any, types: Any, operands: Any, options: Any) -> Any:
        value = function(*map(_plain, operands), **{k: _plain(v) for k, v in options.items()})
        if options or function not in (np.where, np.clip, np.interp) or np.ndim(value):
            return value
        if function is np.clip:
            return np.minimum(np.maximum(operands[0], operands[1]), operands[2])
        if function is np.interp:
            return Traced(value, "interp", (operands[0], tuple(operands[1]), tuple(operands[2])))
        if isinstance(operands[0], Traced):
            return Traced(value, "where", operands)
        return operands[1 if operands[0] else 2]

    @property
    def parts(self) -> list[Traced]:
        """The traced numbers that it is directly worked out from."""
        flat = [x for each in self.operands for x in (each if type(each) is tuple else [each])]
        return [each for each in flat if isinstance(each, Traced)]


def _apply(ufunc: Any, operands: Sequence[Any]) -> Any:
    name = ufunc.__name__
    with np.errstate(all="ignore"):  # a branch that is not taken may have no value
        value = ufunc(*map(_plain, operands))
    if name not in _UFUNCS or np.ndim(value):
        return value
    if name in _NEUTRAL:
        left, right = operands
        if name == "power" and not isinstance(right, Traced) and right == 0:
            return 1.0
        if not isinstance(right, Traced) and right == _NEUTRAL[name]:
            return left
        if name in ("add", "multiply") and not isinstance(left, Traced) and left == _NEUTRAL[name]:
            return right
    return Traced(value, name, [_named(each, operands) for each in operands])


def _named(number: Any, beside: Sequence[Any]) -> Any:
    """A constant as a line of the page of the traced number `beside` it; or else the number."""
    if id(number) not in _CONSTANTS:
        return number
    traced = next(each for each in beside if isinstance(each, Traced))
    while traced.operation != "line":
        traced = traced.parts[0]
    return traced.operands[0].constant(_CONSTANTS[id(number)])


def _plain(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    return float(value) if isinstance(value, Traced) else value
