"""From a table's layout to its meaning, for each of the three forms of table."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.readers.offsets.layout.series import OFFSETS, Layout
from hullgeo.readers.offsets.meaning.datums import from_one_datum
from hullgeo.readers.offsets.meaning.decks import with_deck_heights
from hullgeo.readers.offsets.meaning.heights import (
    place_waterlines,
    upright,
    with_rising_waterlines,
    with_thousands,
)
from hullgeo.readers.offsets.meaning.lines import (
    choose_lines,
    half_breadths,
    read_buttocks,
    read_lines,
)
from hullgeo.readers.offsets.meaning.measures import Form, Meaning, Measure, Role
from hullgeo.readers.offsets.meaning.places import place_stations
from hullgeo.readers.offsets.meaning.point_lists import read_points
from hullgeo.readers.offsets.meaning.scales import Scales, as_half_breadths, choose_scales
from hullgeo.readers.offsets.noise import merger
from hullgeo.readers.reading import METRES, Options, listed


def interpret(layout: Layout, options: Options, notices: list[str]) -> Meaning:
    scales = choose_scales(layout, options, notices)
    layout = as_half_breadths(layout, options, notices)
    layout = from_one_datum(with_thousands(layout, scales.z), scales.z, notices)
    notices += _short_rows(layout)
    if layout.side:
        meaning = _sides(layout, scales)
    else:
        x = place_stations(layout, scales.x, options, notices)
        if x is not None:
            layout = layout.without(np.isnan(x).nonzero()[0], "not used: it has no place")
            x = x[~np.isnan(x)]
            layout, x = _without_empty_stations(layout, x, notices)
        meaning = (read_points if layout.is_list else _grid)(layout, x, scales, options, notices)
    if unused := _unused(meaning):
        notices.append(f"these were not used: {listed(unused)}")
    return meaning


def _without_empty_stations(layout: Layout, x: Floats, notices: list[str]) -> tuple[Layout, Floats]:
    """Leave out stations with nothing typed, as in a parallel body. They would pinch the hull."""
    typed = np.any([[bool(cell.text) for cell in s.cells] for s in layout.of(*OFFSETS)], axis=0)
    if layout.is_list or not typed.any():
        return layout, x
    empty = ~typed & (x > x[typed].min()) & (x < x[typed].max())
    if empty.any():
        notices.append(
            f"there are no offsets at x = {listed(f'{at:g}' for at in x[empty])} m, so the hull "
            "was lofted between the stations on either side; if that shape is wrong, fill them in"
        )
    return layout.without(empty.nonzero()[0], "not used: it has no offsets"), x[~empty]


def _grid(
    layout: Layout, x: Floats | None, scales: Scales, options: Options, notices: list[str]
) -> Meaning:
    waterlines = layout.of("waterline")
    named = any(s.label.named and not s.label.unit for s in waterlines)
    x, heights = place_waterlines(
        layout, x, _headed(layout, scales), named, scales, options, notices
    )
    measures = [
        Measure(Role.WATERLINE, s, half_breadths(s, scales.y), at=-z if s.label.down else z)
        for s, z in zip(waterlines, heights, strict=True)
    ]
    layout = with_deck_heights(layout, [each.at for each in measures], scales, notices)
    measures += read_lines(layout, scales, notices) + read_buttocks(layout, scales, notices)
    meaning = upright(Meaning(Form.GRID, layout, scales, x, tuple(measures)))
    return choose_lines(with_rising_waterlines(meaning), notices)


def _sides(layout: Layout, scales: Scales) -> Meaning:
    """A table as hullgeo writes it for a multihull. Its y has a sign."""
    if not (layout.of("x") and {"keel", "deck"} <= {s.label.name for s in layout.of("line_z")}):
        raise InputError('a table with a row for each side needs "x", "z_keel" and "z_deck"')
    measures = [
        Measure(Role.WATERLINE, series, series.metres(scales.y), at=z)
        for series, z in zip(layout.of("waterline"), _headed(layout, scales), strict=True)
    ]
    measures += [
        Measure(Role(series.label.kind), series, series.metres(scales.y), series.label.name)
        for series in layout.of("line_y", "line_z")
    ]
    x = layout.of("x")[0].metres(scales.x)
    return with_rising_waterlines(
        Meaning(Form.SIDES, layout, scales, merger(x)(x), tuple(measures))
    )


def _headed(layout: Layout, scales: Scales) -> Floats:
    """The number that heads each waterline, as a height in m."""
    labels = [series.label for series in layout.of("waterline")]
    units = [METRES.get(label.unit or "", scales.z) for label in labels]
    return np.asarray(np.array([label.value for label in labels], float) * units)


def _short_rows(layout: Layout) -> list[str]:
    """A notice of lines of text that end early. They may have lost any cell, not only the last."""
    used = (series for series in layout.series if series.label.kind != "other")
    rows = sorted({cell.row + 1 for series in used for cell in series.cells if cell.missing})
    if not rows:
        return []
    which = f"lines {listed(map(str, rows))} have" if rows[1:] else f"line {rows[0]} has"
    return [
        f"{which} fewer cells than the heading, and the last were taken as blank; if another was "
        "left out, those after it are in the wrong columns: put it back, or write - for a blank"
    ]


def _unused(meaning: Meaning) -> list[str]:
    """The rows and columns that were not used. Lines and buttocks have notices of their own."""
    layout = meaning.layout
    known = [*layout.of("x")[:1], *layout.of("station")[:1], *(m.series for m in meaning.measures)]
    if meaning.form is Form.SIDES:
        known += [s for s in layout.series if s.label.words in ("side", "hull")]
    elif meaning.form is Form.GRID:
        known += layout.of("buttock", "line", "line_y", "line_z")
    left = [series for series in layout.series if not any(series is each for each in known)]
    return [
        *(series.title for series in left if not all(cell.is_blank for cell in series.cells)),
        *layout.passed_over,
    ]
