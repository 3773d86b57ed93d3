"""The places of stations that are numbered or named, from the length between perpendiculars."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import compress

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.readers.cells import Cell
from hullgeo.readers.offsets.labels import ENDS, is_station_name, number_in, number_of, words_of
from hullgeo.readers.offsets.layout.series import Series
from hullgeo.readers.reading import METRES

_STEP = re.compile(r"(.+?) ?([-+]) ?(\d{1,9}(?:[.,]\d+)?) ?(mm|cm|m|ft|in)?")  # "FP+1000"
_LONGEST_STEP = 0.2  # of lpp: one that would be longer is in mm
_REMEDY = 'give its number, or its distance from a station, as "AP-1200 mm" or "10+0.8 m"'


def place_numbered(
    series: Series, lpp: float, scale: float, notices: list[str]
) -> tuple[Floats, bool]:
    """The x of each entry, and whether the table marks a perpendicular, and so faces forward.

    An end station that has no place is NaN. `scale` is the table's unit in m.
    """
    texts = [cell.text for cell in series.cells]
    starts = np.append(True, np.not_equal(texts[1:], texts[:-1]))  # a list repeats each station
    cells, entries = list(compress(series.cells, starts)), starts.cumsum() - 1
    steps = _steps(cells)
    words = ["" if n in steps else words_of(cell.text) for n, cell in enumerate(cells)]
    given = np.array([None if n in steps else number_of(c) for n, c in enumerate(cells)], float)
    _forget_strays(given, cells)
    numbers = _numbered_ends(given, words)
    if np.isnan(numbers).sum() - len(steps) > len(numbers) / 2 and all(texts):
        # Names such as "A" or "Mast" give only the order.
        notices.append("the stations have names and no places, so they were spaced evenly over lpp")
        return entries / (entries[-1] or 1) * lpp, False

    marked = [np.array([bool(re.search(rf"\b{end} ?p\b", w)) for w in words]) for end in "af"]
    known = (~np.isnan(numbers)).nonzero()[0]
    beyond = ~np.isin(np.arange(len(cells)), range(known[0], known[-1] + 1) if len(known) else [])
    needed = (~beyond | marked[0] | marked[1] | (len(known) < 2)) & np.not_equal(words, "")
    needed |= np.array([not cell.text or cell.text[0] == "#" for cell in cells])
    require_places(list(compress(cells, needed)), numbers[needed])
    first, last = _usual_ends(given[~np.isnan(given)], numbers[known], lpp / scale)
    ap, fp = (
        numbers[at][0] if at.any() else usual
        for at, usual in zip(marked, (first, last), strict=True)
    )
    if ap == fp:
        ap, fp = last, first
    if ap == fp:
        raise InputError("every station has the same number; correct them")
    x = (numbers - ap) / (fp - ap) * lpp
    for n, step in steps.items():
        x[n] = _stepped(cells, n, step, x, (ap, fp), lpp, scale, notices)

    is_marked = bool(np.any(marked))
    if not is_marked:
        said = f"lpp was taken from station {ap:g} to {fp:g}"
        notices.append(
            Note(said) if (ap, fp) in ((0, 10), (0, 20)) else said
        )  # the usual numbering
    if np.nanmin(x) > 0 or np.nanmax(x) < lpp:
        notices.append(
            f"the stations reach only from {numbers[known].min():g} to {numbers[known].max():g}, "
            "so the hull ends there, short of a perpendicular; add the end stations"
        )
    for cell, was, number, at in zip(cells, given, numbers, x, strict=True):
        if np.isnan(at):
            notices.append(
                f'{cell.address}: "{cell.written}" has no place, and was left out; {_REMEDY}'
            )
        elif np.isnan(was) and not (np.isnan(number) or 0 <= at <= lpp):
            notices.append(
                f'{cell.address}: "{cell.written}" was taken as station {number:g}; '
                f"if it is not, {_REMEDY}"
            )
    return x[entries], is_marked


def is_count(values: Floats) -> bool:
    """Whether sorted numbers look like a count: from about 0, by ones, perhaps with some halves."""
    steps = np.diff(values).round(6)
    if len(values) < 3 or not -2 <= values[0] <= 1:
        return False
    return bool(np.isin(steps, (0.25, 0.5, 0.75, 1)).all() and (steps == 1).sum() >= len(steps) / 3)


def require_places(cells: Sequence[Cell], values: Floats) -> Floats:
    for cell, value in zip(cells, values, strict=True):
        if np.isnan(value):
            remedy = "give its number" if cell.written else "fill it, or save its formula's value"
            raise cell.error(f'"{cell.written}" places no station; {remedy}')
    return values


def _usual_ends(given: Floats, numbers: Floats, lpp: float) -> tuple[float, float]:
    """The numbers of the perpendiculars, if they are not marked. `lpp` is in the table's unit."""
    if not len(numbers):
        return 0, 0
    if len(given) and given.min() == 0 and given.max() in (10, 20):
        return 0, given.max()
    least, most = numbers.min(), numbers.max()
    if is_count(np.unique(numbers)) and not np.isclose(most - least, lpp):
        if most % 1 and np.ceil(most) % 10 == 0:  # the table stops at a part station, such as 9.5
            return 0, np.ceil(most)
        least = least if least >= 1 else 0
    first = max(least, 0.0)
    last = first + 10 * ((most - first) // 10)
    return first, last if 0 <= most - last <= 1 and last > first and most % 1 else most


def _forget_strays(numbers: Floats, cells: list[Cell]) -> None:
    """Blank an end's number if it is out of order and among words, as in "Transom, 1.2 m aft"."""
    run = np.diff(numbers[1:-1][~np.isnan(numbers[1:-1])])
    if len(run) and ((run > 0).all() or (run < 0).all()):
        for end, way in ((0, -np.sign(run[0])), (-1, np.sign(run[0]))):
            is_words = cells[end].number is None and not is_station_name(cells[end])
            if is_words and way * numbers[end] <= np.nanmax(way * numbers[1:-1]):
                numbers[end] = np.nan


def _numbered_ends(numbers: Floats, words: list[str]) -> Floats:
    """Give "AP", "FP", "Stem" and their like the whole number that their place implies."""
    known = (~np.isnan(numbers)).nonzero()[0]
    if len(known) < 2:
        return numbers
    way, numbers = np.sign(numbers[known[-1]] - numbers[known[0]]), numbers.copy()
    step = way * max(1.0, np.abs(np.diff(numbers[known])).min()) or 1.0  # they may go by twos
    for place in np.isnan(numbers).nonzero()[0]:
        if not re.search(ENDS, words[place]):
            continue
        before, after = known[known < place], known[known > place]
        if "midship" in words[place] and len(before) and len(after):
            numbers[place] = (numbers[before[-1]] + numbers[after[0]]) / 2
        elif len(before) and not any(words[before[-1] + 1 : place]) and place > len(numbers) / 2:
            numbers[place] = step * (np.floor(numbers[before[-1]] / step) + 1)
        elif len(after) and not any(words[place + 1 : after[0]]):
            numbers[place] = step * (np.ceil(numbers[after[0]] / step) - 1) + 0.0
    return numbers


def _steps(cells: list[Cell]) -> dict[int, re.Match[str]]:
    """The cells that give a distance from a station. "FP-10" may only name station 10."""
    names = {words_of(cell.text) for cell in cells}
    found = {n: _STEP.fullmatch(c.text) for n, c in enumerate(cells) if c.number is None}
    return {
        n: step
        for n, step in found.items()
        if step and (step[2] == "+" or step[4] or words_of(step[1]) in names)
    }


def _stepped(
    cells: list[Cell],
    own: int,
    step: re.Match[str],
    x: Floats,
    ends: tuple[float, float],
    lpp: float,
    scale: float,
    notices: list[str],
) -> float:
    """The x of a station such as "FP+1000". The order of the rows says on which side it lies."""
    name, way = words_of(step[1]), 1.0 if step[2] == "+" else -1.0
    start, run = {"ap": 0.0, "fp": lpp}.get(name, np.nan), np.diff(x[~np.isnan(x)])
    if (number := number_in(name)) is not None:
        start = (number - ends[0]) / (ends[1] - ends[0]) * lpp
    for place, cell in enumerate(cells):
        if words_of(cell.text) == name:
            start = x[place]
            if (run > 0).all() or (run < 0).all():
                way = np.sign((own - place) * run.sum())
    size = float(step[3].replace(",", "."))
    size *= METRES.get(step[4], scale if size * scale < _LONGEST_STEP * lpp else METRES["mm"])
    if not (step[4] or np.isnan(start)):
        notices.append(
            f'{cells[own].address}: "{cells[own].written}" has no unit, and was taken as '
            f"{size:g} m from that station; if it is not, add the unit"
        )
    return float(start + way * size)
