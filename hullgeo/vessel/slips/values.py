"""Checking one key's value by its kind."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle
from typing import cast

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Percentage, Size, Zone
from hullgeo.hulls.datum import Axis
from hullgeo.vessel.slips.envelope import Envelope
from hullgeo.vessel.slips.slip import Doubt, Mistake

Coordinates = Sequence[float | str]

# The unit that is a thousand times smaller, and the one that is a thousand times larger.
_SMALLER = {
    "m": "mm",
    "t": "kg",
    "m³": "litres",
    "kW": "W",
    "kN": "N",
    "kN·m": "N·m",
    "t·m": "kg·m",
}
_LARGER = {"mm": "m", "kg": "t"}
_LONG = 20.0  # m: in a longer vessel, the first metre is too short to hold what a file divides


def doubt_size(numbers: Sequence[float], size: Size, envelope: Envelope) -> Doubt | None:
    measure = getattr(envelope, size.of)
    least, most = size.least * measure, max(size.most * measure, size.harmless)
    for number in numbers:
        if number and not least <= abs(number) <= most:
            large = abs(number) > most
            other = (_SMALLER if large else _LARGER).get(size.unit)
            meant = number / 1000 if large else number * 1000
            remedy = f"give it in {size.unit}" if size.unit else "check its decimal point"
            if other and least <= abs(meant) <= most:
                remedy = f"if it is in {other}, write {meant:.6g}"
            whose = "" if size.of == "one" else " for this vessel"
            return Doubt(Mistake.SIZE, f"is too {'large' if large else 'small'}{whose}", remedy)
    return None


def doubt_percentage(numbers: Sequence[float], kind: Percentage) -> Doubt | None:
    for number in numbers:
        if 0 < number < kind.least:
            remedy = f"for {100 * number:.6g} % write {100 * number:.6g}"
            return Doubt(Mistake.FRACTION, f"is in percent, and so means {number:g} %", remedy)
    return None


def doubt_place(given: Coordinates, axes: str, zone: Zone, envelope: Envelope) -> Doubt | None:
    """The doubt about the first coordinate that lies outside the zone."""
    try:
        pairs = zip(cycle(axes), given)
        metres = [envelope.datum.locate_roughly(cast(Axis, axis), each) for axis, each in pairs]
        if axes == "xyz" and zone is not Zone.SCALE:  # there may be no shell at a point's place
            points = zip(given[::3], given[1::3], given[2::3], strict=True)
            metres = [each for point in points for each in envelope.datum.locate_point(point)]
    except InputError as error:
        return Doubt(Mistake.PLACE, "cannot be placed", str(error))
    low, high = envelope.limits(zone)
    for axis, written, at in zip(cycle(axes), given, metres):
        index = "xyz".index(axis)
        if low[index] <= at <= high[index]:
            continue
        misses = len(axes) == 1 and (max(metres) < low[index] or min(metres) > high[index])
        if zone is not Zone.TRIMMED or misses or _is_in_millimetres(at, index, envelope):
            return outside(axis, written, at, envelope, zone)
    return doubt_fractions(given, envelope) if axes == "x" else None


def outside(axis: str, written: float | str, at: float, envelope: Envelope, zone: Zone) -> Doubt:
    """The doubt about a coordinate that is `at` so many metres, which is outside its zone."""
    index = "xyz".index(axis)
    low, high = (envelope.hull if zone is Zone.WATERLINE else envelope.whole)[:, index]
    side = "outside" if axis != "z" else "above" if at > high else "below"
    words = f"lies {side} the vessel, which spans {axis} = {low:z.4g} to {high:z.4g} m"
    remedy = "check its decimal point and its origin"
    if isinstance(written, str):
        remedy = f'"{written}" is at {axis} = {at:.4g} m, so check it'
    elif _is_in_millimetres(at, index, envelope) and abs(at) >= 15 * (high - low):
        remedy = f"if it is in mm, write {at / 1000:.6g}"
    elif 10 <= abs(at) <= 100 and (at > 0 or axis == "y") and zone is not Zone.WATERLINE:
        remedy = f'if it is a percentage, write "{at:g}%"'
    return Doubt(Mistake.PLACE, words, remedy)


def _is_in_millimetres(at: float, index: int, envelope: Envelope) -> bool:
    """Whether a coordinate is far off, and a thousandth of it is not.

    People write 100, 999 or 1e6 for an end that the hull is to cut off, and those are no slip.
    """
    low, high = envelope.whole[:, index]
    far = max(5 * (high - low), min(100, 20 * envelope.length))
    if low - far <= at <= high + far or set(f"{abs(at):g}") == {"9"}:
        return False
    least, most = envelope.limits(Zone.ABOARD)
    return least[index] <= at / 1000 <= most[index]


def doubt_fractions(given: Coordinates, envelope: Envelope) -> Doubt | None:
    """The doubt about several x that all lie in the first metre of a long vessel."""
    if len(set(given) - {0, 1}) < 2 or not is_in_first_metre(given, envelope):
        return None
    return as_fraction(next(float(x) for x in given if x not in (0, 1)))


def is_in_first_metre(given: Coordinates, envelope: Envelope) -> bool:
    aft, forward = envelope.hull[:, 0]
    starts_aft = forward > _LONG and abs(aft) < 0.15 * forward
    return bool(starts_aft) and all(not isinstance(x, str) and 0 <= x <= 1 for x in given)


def as_fraction(x: float) -> Doubt:
    remedy = f'for a share of the length, write "{100 * x:.6g}%" for {x:g}'
    return Doubt(Mistake.FRACTION, "is in metres, and so lies at the very stern", remedy)
