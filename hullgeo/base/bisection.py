"""Where a test that only passes or fails turns from passing to failing."""

from __future__ import annotations

from collections.abc import Callable


def bracket_limit(
    passes: Callable[[float], bool], passing: float, failing: float, precision: float
) -> tuple[float, float]:
    """A value that passes and a value that fails, within `precision` of one another.

    The search starts from `passing` and `failing`, and does not test those two again.
    """
    from scipy.optimize import bisect

    nearest = {True: passing, False: failing}

    def sign(value: float) -> int:
        passed = value == passing or (value != failing and bool(passes(value)))
        nearest[passed] = value
        return 1 if passed else -1

    # scipy returns its last midpoint, which may lie on either side of the limit.
    if abs(failing - passing) > precision:
        bisect(sign, passing, failing, xtol=precision)
    return nearest[True], nearest[False]
