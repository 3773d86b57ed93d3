"""The table of offsets on a lines plan: a column for each station, in millimetres."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.lines.chine_offsets import Creases, chine_offsets, crease_names
from hullgeo.subjects.lines.lines_grid import Grid
from hullgeo.subjects.lines.outlines import Outline, buttock_heights, measure_outlines
from hullgeo.subjects.lines.separate_hulls import SeparateHulls, separate_hulls
from hullgeo.vessel.vessel import Vessel

_MOST_ROWS = 64  # more would leave the drawing no room on its sheet

Row = tuple[str, Floats]


def offset_rows(vessel: Vessel, grid: Grid, names: list[str]) -> list[list[str]]:
    """Each drawn hull's half-breadths from its own centreline; both sides, if they differ."""
    heights, hulls = np.union1d(grid.waterlines, [vessel.design_draft]), separate_hulls(vessel)
    outlines = measure_outlines(hulls, grid.stations, heights)
    word = vessel.title_block._word
    levels = [word("dwl") if z == vessel.design_draft else f"{word('wl')} {z:g}" for z in heights]
    tops = outlines
    if vessel.superstructures:
        whole = [replace(hull, solid=None) for hull in hulls.hulls]
        body = vessel._assembly.uncut.body
        tops = measure_outlines(SeparateHulls(whole, body), grid.stations, heights)

    rows, left_out = [("x", grid.stations)], []
    for number, centre in enumerate(grid.centrelines, start=1):
        place = next(n for n, hull in enumerate(hulls.hulls) if centre <= hull.limits[1])
        hull, own = hulls.hulls[place], outlines[place]
        chines = chine_offsets(vessel, hulls, hull, centre, grid.stations, own)
        found = [
            (
                word("row_of_hull", number=number, row=name) if len(grid.centrelines) > 1 else name,
                values,
            )
            for name, values in _hull_rows(own, tops[place], chines, centre, grid, levels, word)
            if not np.isnan(values).all()
        ]
        if number == 1 or len(rows) + len(found) <= _MOST_ROWS:
            rows += found
        else:
            left_out.append(str(number))
    cells = [
        [name, *("" if np.isnan(v) else f"{1000 * v:z.0f}" for v in values)]
        for name, values in rows
    ]
    if left_out:
        remark = word("more_hulls", count=len(left_out))
        cells.append([remark, *[""] * len(names)])
    return [[word("station"), *names], *cells]


def _hull_rows(
    outlines: list[Outline | None],
    tops: list[Outline | None],
    chines: tuple[Creases, Creases],
    centre: float,
    grid: Grid,
    levels: list[str],
    word: Callable[..., str],
) -> list[Row]:
    """One hull's rows. `tops` are its outlines with the superstructures, which extend its lines."""
    buttocks = grid.buttocks[[y > centre == grid.nearest_centreline(y) for y in grid.buttocks]]
    sides = np.full((2, len(levels) + 2, len(outlines)), np.nan)
    rises = np.full((len(buttocks) + 2, len(outlines)), np.nan)
    raised = np.full((3, len(outlines)), np.nan)  # a superstructure's two sides and its height
    for place, (outline, top) in enumerate(zip(outlines, tops, strict=True)):
        if outline:
            sides[:, :, place] = (outline.y - centre) * [[-1], [1]]
            rises[:, place] = outline.keel, *buttock_heights(outline, buttocks), outline.deck
        if top and (outline is None or top.deck > outline.deck + 0.01 * (top.deck - top.keel)):
            upper = (top.y - centre) * [[-1], [1]]
            sides[:, :-1, place], raised[:, place] = upper[:, :-1], (*upper[:, -1], top.deck)
            rises[:-1, place] = top.keel, *buttock_heights(top, buttocks)
    alike = not (np.abs(sides[0] - sides[1])[1:-1] > 2e-3 * np.fmax.reduce(sides, None)).any()
    keys = ("starboard", "port") if grid.whole else ("inner", "outer")
    keel, deck, raised_deck = (word(key).lower() for key in ("keel", "deck", "raised_deck"))

    breadths: list[Row] = []
    chine_heights: list[Row] = []
    for side, key in [(1, "half_breadth")] if alike else enumerate(keys):
        own = [line for group in chines[side].values() for line in group]
        named = [
            n
            for kind, group in chines[side].items()
            for n in crease_names(word(kind).lower(), len(group))
        ]
        lines = [keel, *levels, *named, deck, raised_deck]
        across = [np.abs(chine[0] - centre) for chine in own]
        values = [*sides[side, :-1], *across, sides[side, -1], raised[side]]
        breadths += [(f"{word(key)}, {line}", row) for line, row in zip(lines, values, strict=True)]
        whose = "" if alike else f"{word(key).lower()} "
        chine_heights += [(whose + name, c[1]) for name, c in zip(named, own, strict=True)]
    cuts = [
        (word("buttock", offset=f"{y - centre:.4g}"), row)
        for y, row in zip(buttocks, rises[1:-1], strict=True)
    ]
    decks = [(deck, rises[-1]), (raised_deck, raised[2])]
    heights = [(keel, rises[0]), *cuts, *chine_heights, *decks]
    return [*breadths, *((f"{word('height')}, {line}", row) for line, row in heights)]
