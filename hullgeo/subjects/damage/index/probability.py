"""The factors of the SOLAS subdivision index: II-1/6, 7-1 and 7-2. Lengths are in m."""

from __future__ import annotations

from collections.abc import Sequence
from math import log, sqrt

_PK, _B0 = 11 / 12, 11.0


class DamageLengths:
    """The distribution of damage along a subdivision length, with x from its aft end.

    The names are those of regulation 7-1.
    """

    def __init__(self, length: float, breadth: float) -> None:
        self.length, self.breadth = length, breadth
        jm = min(10 / 33, 60 / min(length, 260))
        jk = jm / 2 + (1 - sqrt(1 + (1 - 2 * _PK) * _B0 * jm + (_B0 * jm) ** 2 / 4)) / _B0
        self.jm, self.jk = jm, jk = jm * min(1, 260 / length), jk * min(1, 260 / length)
        self.b11 = 4 * (1 - _PK) / ((jm - jk) * jk) - 2 * _PK / jk**2
        self.b12 = 2 * (_PK / jk - (1 - _PK) / (jm - jk))
        self.b21 = -2 * (1 - _PK) / (jm - jk) ** 2
        self.b22 = -self.b21 * jm

    def p(self, aft: float, forward: float) -> float:
        """The probability that a damage lies wholly between two places."""
        j, ends = (forward - aft) / self.length, self._ends(aft, forward)
        jn, jk = min(j, self.jm), self.jk
        b11, b12, b21, b22 = self.b11, self.b12, self.b21, self.b22
        if j <= jk:
            inside = j**2 * (b11 * j + 3 * b12) / 6
        else:
            inside = -b11 * jk**3 / 3 + (b11 * j - b12) * jk**2 / 2 + b12 * j * jk
            inside += -b21 * (jn**3 - jk**3) / 3 + (b21 * j - b22) * (jn**2 - jk**2) / 2
            inside += b22 * j * (jn - jk)
        return (inside, (inside + j) / 2, 1.0)[ends]

    def r(self, aft: float, forward: float, b: float) -> float:
        """The probability that a damage between two places reaches no further in than `b`."""
        if b <= 0:
            return 0.0
        j, jb = (forward - aft) / self.length, min(b, self.breadth / 2) / (15 * self.breadth)
        j0, c = min(j, jb), 12 * jb * (4 - 45 * jb)
        g1 = self.b11 * jb**2 / 2 + self.b12 * jb
        g2 = -self.b11 * j0**3 / 3 + (self.b11 * j - self.b12) * j0**2 / 2 + self.b12 * j * j0
        g = (g2, (g2 + g1 * j) / 2, g1)[self._ends(aft, forward)]
        return 1 - (1 - c) * (1 - g / self.p(aft, forward))

    def of_zones(
        self, limits: Sequence[float], first: int, last: int, b: float | None = None
    ) -> float:
        """The probability that just these zones, counted from 0, are breached, within `b`."""

        def within(start: int, end: int) -> float:
            if start > end:
                return 0.0
            span = limits[start], limits[end + 1]
            return self.p(*span) * (1.0 if b is None else self.r(*span, b))

        shorter = within(first, last - 1) + within(first + 1, last)
        return within(first, last) - shorter + within(first + 1, last - 1)

    def _ends(self, aft: float, forward: float) -> int:
        hair = 1e-9 * self.length
        return int(aft < hair) + int(forward > self.length - hair)


def v_factor(height: float) -> float:
    """The probability that a damage reaches no more than this height above the waterline."""
    return _share(0.8 * height / 7.8 if height <= 7.8 else 0.8 + 0.2 * (height - 7.8) / 4.7)


def heel_limits(passenger: bool) -> tuple[float, float]:
    """The heels in degrees between which s falls to nothing."""
    return (7, 15) if passenger else (25, 30)


def full_credit(ro_ro: bool) -> tuple[float, float]:
    """The GZ in m and the range in degrees beyond which s gains no more."""
    return (0.20, 20) if ro_ro else (0.12, 16)


def s_final(
    gz: float, extent: float, heel: float, *, passenger: bool, ro_ro: bool = False
) -> float:
    (least, most), (lever, degrees) = heel_limits(passenger), full_credit(ro_ro)
    k = sqrt(_share((most - heel) / (most - least)))
    return k * sqrt(sqrt(_share(gz / lever) * _share(extent / degrees)))


def s_intermediate(gz: float, extent: float, heel: float, *, passenger: bool) -> float:
    if heel > heel_limits(passenger)[1]:
        return 0.0
    return sqrt(sqrt(_share(gz / 0.05) * _share(extent / 7)))


def s_moment(gz: float, displacement: float, moment: float) -> float:
    """The factor s for a heeling moment in t·m, at a displacement in t."""
    return _share((gz - 0.04) * displacement / moment) if moment > 0 else 1.0


def passenger_moment(passengers: float, breadth: float) -> float:
    return 0.075 * passengers * 0.45 * breadth


def required_of_cargo_ship(length: float) -> float:
    index = 1 - 128 / (length + 152)
    return index if length > 100 else 1 - 1 / (1 + length / 100 * index / (1 - index))


def required_of_passenger_ship(persons: float) -> float:
    if persons < 400:
        return 0.722
    if persons <= 1350:
        return persons / 7580 + 0.66923
    if persons <= 6000:
        return 0.0369 * log(persons + 89.048) + 0.579
    return 1 - (852.5 + 0.03875 * persons) / (persons + 5000)


def _share(value: float) -> float:
    return min(max(value, 0.0), 1.0)
