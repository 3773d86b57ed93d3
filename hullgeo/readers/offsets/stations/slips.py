"""Notices of offsets that seem to be mistyped or left out."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.readers.offsets.layout.series import Series
from hullgeo.readers.offsets.meaning.measures import NO_CHINES, Meaning, Measure, Role

_BROAD = 0.25  # of the greatest half-breadth
_ODD = 0.1  # of the greatest half-breadth: how far off its neighbours an outlier lies


def slips_in_grid(meaning: Meaning) -> list[str]:
    x, waterlines = meaning.x, meaning.of(Role.WATERLINE)
    notices = _out_of_order(x)
    for station, line, likelier in outlying_ordinates(x, meaning.heights, meaning.breadths):
        notices.append(typing_slip(waterlines[line], station, likelier))
    if waterlines and "deck" not in meaning.lines:
        notices += _gaps_in_the_top(x, waterlines[-1].series, waterlines[-1].values)
    if waterlines and meaning.lines.keys() <= {*NO_CHINES}:
        notices += _gaps_in_the_bottom(meaning)
    return notices


def typing_slip(measure: Measure, entry: int | np.intp, likelier: float) -> str:
    """A notice of one offset, and of the `likelier` one in m, as the table would write it."""
    sizes = np.abs(np.nan_to_num(measure.values))
    known = entry if sizes[entry] else sizes.argmax()
    likelier *= abs(measure.series.cells[known].number or 1) / (sizes[known] or 1)
    cell = measure.series.cells[entry]
    return (
        f"{cell.address}: {cell.written} is far off its neighbours, "
        f"which suggest {float(f'{likelier:.3g}'):g}; check it"
    )


def _out_of_order(x: Floats) -> list[str]:
    """A notice of one station that breaks the order of all the others, and may be mistyped."""

    def ordered(values: Floats) -> bool:
        return bool((np.diff(values) >= 0).all() or (np.diff(values) <= 0).all())

    if len(x) < 5 or ordered(x):
        return []
    odd = [f"{at:g}" for number, at in enumerate(x) if ordered(np.delete(x, number))]
    return [f"the station at x = {' or '.join(odd)} m is out of order; check it"] if odd else []


def _gaps_in_the_top(x: Floats, top: Series, breadths: Floats) -> list[str]:
    """Notices of blanks in the top waterline, which may mean that a row has lost a cell."""
    order = x.argsort()
    before, here, after = (breadths[order][n : len(x) - 2 + n] for n in range(3))
    gaps = (top.cells[n] for n in order[1:-1][np.isnan(here) & (before > 0) & (after > 0)])
    return [
        f"{cell.address} is blank, so the top of the hull dips there; if a cell before it was left "
        "out, put it back"
        for cell in gaps
        if not cell.missing and not cell.text
    ][:3]


def _gaps_in_the_bottom(meaning: Meaning) -> list[str]:
    """Notices of stations that have no hull at a waterline which is broad both fore and aft."""
    order = meaning.x.argsort()
    breadths, waterlines = meaning.breadths[order], meaning.of(Role.WATERLINE)
    broad = breadths > _BROAD * np.fmax.reduce(breadths, axis=None)
    between = np.maximum.accumulate(broad) & np.maximum.accumulate(broad[::-1])[::-1]
    below = ~np.maximum.accumulate(breadths > 0, axis=1)
    # One zero at the bottom may be a keel. A blank there, or a whole station of zeros, is a gap.
    gaps = between & below & (np.isnan(breadths) | below[:, -1:])
    if "keel" in meaning.lines:
        gaps &= np.isnan(meaning.lines["keel"][order, 1:])
    cells = (
        waterlines[row.argmax()].series.cells[entry]
        for entry, row in zip(order, gaps, strict=True)
        if row.any()
    )
    return [
        f"{cell.address} has no half-breadth, though the hull is broad there both fore and aft, "
        "so the bottom has a gap; if it has none, fill in that station"
        for cell in cells
    ][:3]


def outlying_ordinates(
    x: Floats, heights: Floats, breadths: Floats
) -> list[tuple[int, int, float]]:
    """The station, waterline and likelier value of each ordinate that is far off its neighbours.

    An ordinate must stand out both along its waterline and up its station, and on the same side.
    """
    if len(heights) < 3 or np.isnan(breadths).all():
        return []
    order = x.argsort()
    if np.diff(x[order]).min(initial=np.inf) <= 1e-12 * np.ptp(x):  # the loft refuses those
        return []
    values = breadths[order]
    along, up = _excess(values, x[order]), _excess(values.T, heights).T
    off = np.where(along * up > 0, np.minimum(np.abs(along), np.abs(up)), 0)
    found = np.argwhere(off > _ODD * np.nanpercentile(breadths, 90))
    worst = [
        (i, j)
        for i, j in found
        if off[i, j] >= off[max(i - 1, 0) : i + 2, max(j - 1, 0) : j + 2].max()
    ]
    return [(int(order[i]), int(j), float(values[i, j] - (along + up)[i, j] / 2)) for i, j in worst]


def _excess(values: Floats, places: Floats) -> Floats:
    """How far each value lies outside what lines through its neighbours, down axis 0, allow."""
    padded = np.pad(values, ((2, 2), (0, 0)), constant_values=np.nan)
    at, count = np.pad(places, 2, constant_values=np.nan)[:, None], len(places)

    def line(a: int, b: int) -> Floats:
        (y0, y1), (x0, x1) = ((v[a : a + count], v[b : b + count]) for v in (padded, at))
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.asarray(y0 + (y1 - y0) * (at[2:-2] - x0) / (x1 - x0))

    guesses = [line(1, 3), line(0, 1), line(3, 4)]
    low, high = np.fmin.reduce(guesses).clip(0), np.fmax.reduce(guesses)
    # At an edge of the table there is one guess only, and a hull often turns sharply there.
    slack = np.where(np.isnan(guesses[0]), np.abs(high - np.fmax(padded[1:-3], padded[3:-1])), 0)
    return np.asarray(np.nan_to_num(values - values.clip(low - 2 * slack, high + 2 * slack)))
