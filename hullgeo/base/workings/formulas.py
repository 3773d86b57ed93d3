"""For formulas that a sweep calls often: these are as quick as Python's, and keep a trace."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import reduce, wraps
from inspect import signature
from itertools import count
from typing import ParamSpec, TypeVar

import numpy as np

from hullgeo.base.workings.page import step, where
from hullgeo.base.workings.traced import Traced

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
_TERMS = 20  # of a subtotal


def as_step(
    symbol: str, name: str, unit: str = "", source: str = ""
) -> Callable[[Callable[Arguments, Value]], Callable[Arguments, Value]]:
    """Make a function's result a `step`. The `name` may have its arguments in braces."""

    def decorate(formula: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
        @wraps(formula)
        def named(*values: Arguments.args, **options: Arguments.kwargs) -> Value:
            result = formula(*values, **options)
            if type(result) is not Traced:
                return result
            call = signature(formula).bind(*values, **options)
            call.apply_defaults()
            return step(result, symbol, name.format_map(call.arguments), unit, source)

        return named

    return decorate


def maximum(*values: float) -> float:
    return _folded(np.maximum, values) if Traced in map(type, values) else max(values)


def minimum(*values: float) -> float:
    return _folded(np.minimum, values) if Traced in map(type, values) else min(values)


def sum_in_subtotals(terms: Sequence[float], symbol: str, name: str, unit: str) -> float:
    """The sum of any number of terms. A long one has subtotals, so that each formula is short."""
    numbers = count(1)
    while len(terms) > 2 * _TERMS and Traced in map(type, terms):
        groups = (terms[first : first + _TERMS] for first in range(0, len(terms), _TERMS))
        terms = [
            step(sum(group, 0.0), f"{symbol}.{number}", f"{name}, subtotal {number}", unit)
            for group, number in zip(groups, numbers, strict=False)
        ]
    return sum(terms, 0.0)


def sqrt(value: float) -> float:
    return np.sqrt(value) if type(value) is Traced else math.sqrt(value)


def either(condition: bool, then: float, otherwise: float) -> float:
    chosen: float = where(condition, then, otherwise)
    return chosen


def _folded(pick: Callable[[float, float], float], values: tuple[float, ...]) -> float:
    return reduce(pick, {id(value): value for value in values}.values())
