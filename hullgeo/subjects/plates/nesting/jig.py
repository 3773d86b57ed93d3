"""The heights and half-breadths at each frame, by which the jig is set up."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hullgeo.subjects.lines.lines_grid import choose_grid
from hullgeo.subjects.lines.offsets import offset_table
from hullgeo.subjects.lines.offsets_table import offset_rows
from hullgeo.subjects.plates.bent_plates import frame_names
from hullgeo.subjects.plates.framing.layout import layout_of
from hullgeo.vessel.vessel import Vessel


def station_names(vessel: Vessel) -> dict[float, str]:
    """The x of each frame and bulkhead that is built, with its name; or else her own frames."""
    return {each.x: each.name for each in layout_of(vessel).stations} or frame_names(vessel)


def jig_rows(vessel: Vessel, stations: dict[float, str]) -> list[list[str]]:
    """A column for each of the named stations, in mm. The first row has the names."""
    word, x = vessel.title_block._word, sorted(stations)
    grid = choose_grid(vessel, x, None, None)
    grid = replace(grid, waterlines=grid.waterlines[::2], buttocks=grid.buttocks[1::2])
    rows = offset_rows(vessel, grid, [stations[each] for each in x])
    rows[0][0] = word("jig_frame")
    rows[2:2] = [
        [f"{word('hull_cl')}, y", *[f"{1000 * y:z.0f}"] * len(x)]
        for y in grid.centrelines
        if np.abs(grid.centrelines).max() > 5e-4
    ]
    offsets = offset_table(vessel, stations=x, waterlines=[vessel.design_draft])
    crowns = [np.fmax.reduce(offsets.z_crown[offsets.x == each], initial=np.nan) for each in x]
    rows.append(
        [word("crown_height"), *("" if np.isnan(z) else f"{1000 * z:z.0f}" for z in crowns)]
    )
    return rows
