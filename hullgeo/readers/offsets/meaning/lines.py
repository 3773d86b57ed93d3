"""Which of a table's named lines are used, and as what: the keel, the chines and the sheer."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.readers.offsets.layout.series import Layout, Series, count_numbers
from hullgeo.readers.offsets.meaning.measures import NO_CHINES, Lines, Meaning, Measure, Role
from hullgeo.readers.offsets.meaning.scales import Scales
from hullgeo.readers.offsets.noise import SINGLE_PRECISION
from hullgeo.readers.reading import METRES, listed


def half_breadths(series: Series, scale: float) -> Floats:
    values = series.metres(scale)
    values[np.abs(values) < SINGLE_PRECISION * np.fmax.reduce(values, initial=1.0)] = 0
    for cell, value in zip(series.cells, values, strict=True):
        if value < 0:
            raise cell.error(f"a half-breadth cannot be {cell.written}; correct it")
    return values


def bar_keel_depths(rabbet: Series, other: Series, scale: float) -> Floats | None:
    """How far one keel line lies under the other in m, if it does, and nowhere over it."""
    labels = rabbet.label, other.label
    if any((each.name, each.kind) != ("keel", "line_z") or each.down for each in labels):
        return None
    try:
        depths = rabbet.metres(scale) - other.metres(scale)
    except InputError:  # words in a column that is not used are no fault
        return None
    return depths if (depths > 0).sum() > 1 and not (depths < 0).any() else None


def read_lines(layout: Layout, scales: Scales, notices: list[str]) -> list[Measure]:
    """The lines that are whole. Heights that are said to be below their datum come negative."""
    chosen: dict[tuple[str, str], Series] = {}
    for series in layout.of("line_y", "line_z"):
        key = series.label.name, series.label.kind
        if key in chosen:  # an upper deck runs all along, and a forecastle deck does not
            other, series = sorted((chosen[key], series), key=count_numbers)
            if bar_keel_depths(series, other, scales.z) is None:
                notices.append(f"{other.title} was not used, as {series.title} gives that line")
            else:
                notices.append(Note(f"the hull ends at {series.title}, above {other.title}"))
        chosen[key] = series
    lines: list[Measure] = []
    for name in dict.fromkeys(
        series.label.name for series in layout.of("line_y", "line_z", "line")
    ):
        across, up = chosen.get((name, "line_y")), chosen.get((name, "line_z"))
        if up is None or (across is None and name not in NO_CHINES):
            lost = ", so the hull has no sides above its other offsets" * (name == "deck")
            given = across or up or next(s for s in layout.of("line") if s.label.name == name)
            flat = ', or head it "WL 0" if it is the half-breadths at z = 0' * (name == "keel")
            notices.append(
                f'{given.title} was not used{lost}; give its "{name} height" and '
                f'"{name} half-breadth"{flat}'
            )
            continue
        z = up.metres(scales.z) * (-1 if up.label.down else 1)
        y = [Measure(Role.LINE_Y, across, half_breadths(across, scales.y), name)] if across else []
        if not np.isnan(z).all():
            lines += [Measure(Role.LINE_Z, up, z, name), *y]
    names = {line.name for line in lines}
    if bare := [series.title for series in layout.of("line") if series.label.name in names]:
        notices.append(
            f"these say neither height nor half-breadth, and were not used: {listed(bare)}"
        )
    return lines


def read_buttocks(layout: Layout, scales: Scales, notices: list[str]) -> list[Measure]:
    found = []
    for series in layout.of("buttock"):
        if series.label.unit and series.label.value:
            z = series.metres(scales.z) * (-1 if series.label.down else 1)
            y = abs(series.label.value) * METRES[series.label.unit]
            found.append(Measure(Role.BUTTOCK, series, z, at=y))
    if len(found) < len(layout.of("buttock")):
        notices.append('buttocks without a unit, such as "B 1", were not used; write "B 0.5 m"')
    return found


def choose_lines(meaning: Meaning, notices: list[str]) -> Meaning:
    """Mark the lines of a demihull's inner side; or else drop those that are no part of a side."""
    lines = meaning.lines
    if inboard := _inboard(lines):
        return replace(meaning, inboard=inboard)
    dropped = _fins(lines)
    for name in dropped:
        notices.append(f'"{name}" is under the keel, and was not used; add it as an appendage')
    if "inner deck" in lines and "deck" in lines:
        notices.append(Note("the inner sheer was not used, as the outer gives the deck"))
        dropped.append("inner deck")
    measures = (
        replace(each, name="deck") if each.name == "inner deck" else each
        for each in meaning.measures
        if each.name not in dropped
    )
    return replace(meaning, measures=tuple(measures))


def _inboard(lines: Lines) -> tuple[str, ...]:
    if "keel" not in lines:
        return ()
    keel, widest = lines["keel"], np.fmax.reduce([line[:, 0] for line in lines.values()])
    return tuple(
        name
        for name, line in lines.items()
        if (name == "inner deck" or name not in NO_CHINES)
        and (line[:, 0] < keel[:, 0]).sum() > (line[:, 0] > keel[:, 0]).sum()
        and (name.startswith("inner") or _has_a_fellow(line, keel, lines))
        and (keel[:, 0] > 0.25 * widest).any()
    )


def _has_a_fellow(line: Floats, keel: Floats, lines: Lines) -> bool:
    """Whether a chine lies outboard of the keel at about its height, as none does over a bulb."""
    return any(
        (
            (other[:, 0] > keel[:, 0])
            & (np.abs(other[:, 1] - line[:, 1]) < 0.25 * (line[:, 1] - keel[:, 1]))
        ).mean()
        > 0.5
        for name, other in lines.items()
        if name not in NO_CHINES
    )


def _fins(lines: Lines) -> list[str]:
    """The thin lines under the keel, such as a skeg's, which as chines would warp the bottom."""
    if "keel" not in lines:
        return []
    widest = np.fmax.reduce([line[:, 0] for line in lines.values()], axis=None)
    return [
        name
        for name, line in lines.items()
        if name not in NO_CHINES
        and ((rise := line[:, 1] - lines["keel"][:, 1]) < 0).any()
        and not (rise > 0).any()
        and not (line[:, 0] > 0.1 * widest).any()
    ]
