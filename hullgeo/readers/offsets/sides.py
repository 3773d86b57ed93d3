"""Hulls that are given by both their sides: a multihull's, or one that is not symmetric."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats, Indices, bounds_of
from hullgeo.geometry.booleans import subtract, unite
from hullgeo.geometry.repair.make_solid import make_solid
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.lofting import Station, loft
from hullgeo.readers.offsets.lines import HOLLOWS
from hullgeo.readers.offsets.scales import Scales
from hullgeo.readers.offsets.series import Layout, Series
from hullgeo.readers.offsets.slabs import Slabs, runs_of


@dataclass(frozen=True)
class TwoSided:
    """One hull's section: at the rising heights `z`, its starboard and port `y`, (2, heights).

    A side is NaN where it is buried in a cross deck.
    """

    x: float
    z: Floats
    y: Floats
    camber: float = 0.0


def loft_sides(sections: Sequence[TwoSided], *, smooth: bool, drawn: bool = False) -> Solid:
    """Loft the half-breadths as a symmetric hull's, and slide each level out to its middle."""
    stations, middles = [], []
    for section in sections:
        both = ~np.isnan(section.y).any(axis=0)
        if not both.any():
            raise InputError(f"a hull has only one side at x = {section.x:g}; give both")
        middle = np.interp(section.z, section.z[both], section.y[:, both].mean(axis=0))
        half = np.fmax.reduce(np.abs(section.y - middle))
        known = ~np.isnan(half)
        half = np.interp(section.z, section.z[known], half[known])
        stations.append(
            Station(section.x, np.column_stack([half, section.z]), (), section.camber, drawn)
        )
        middles.append(middle)
    solid = make_solid(*loft(stations, smooth=smooth)[:2], "none").solid
    x, y, z = solid.vertices.T
    places = np.array([section.x for section in sections])
    for number, (section, middle) in enumerate(zip(sections, middles, strict=True)):
        share = np.interp(x, places, np.arange(len(places)) == number)
        y = y + share * np.interp(z, section.z, middle)
    return Solid(np.column_stack([x, y, z]), solid.triangles)


def from_sides(layout: Layout, side: Series, scales: Scales, *, smooth: bool) -> Solid:
    """The vessel in a table whose rows are "1 starboard", "1 port", "2 starboard" and so on."""
    waterlines = sorted(layout.of("waterline"), key=lambda series: series.label.value or 0)
    values = {
        (series.label.name, series.label.kind[-1]): series.metres(scales.y)
        for series in layout.of("line_y", "line_z")
    }
    if not (layout.of("x") and ("keel", "z") in values and ("deck", "z") in values):
        raise InputError('a table with a row for each side needs "x", "z_keel" and "z_deck"')
    row_x, blank = layout.of("x")[0].metres(scales.x), np.full(len(side.cells), np.nan)
    heights = np.array([series.label.value for series in waterlines], float) * scales.z
    across = np.array(
        [values.get(("keel", "y"), blank)]
        + [series.metres(scales.y) for series in waterlines]
        + [values.get(("deck", "y"), blank)]
    )
    x, rows = _pair_rows(side, row_x)

    def line(name: str, axis: str, hull: int, side: int = 1) -> Floats:
        return np.append(values.get((name, axis), blank), np.nan)[rows[hull, :, side]]

    hulls, centres = [], []
    for hull in range(len(rows)):
        keel, deck, crown = (line(name, "z", hull) for name in ("keel", "deck", "crown"))
        camber = np.where(np.isnan(line("well", "z", hull)), np.nan_to_num(crown - deck), 0)
        centre, bodies = np.full(len(x), np.nan), []
        for run in runs_of((rows[hull] >= 0).all(axis=1) & (deck >= keel)):
            sections = []
            for n in run:
                z = np.r_[keel[n], heights, deck[n]]
                kept = np.r_[True, (heights > keel[n]) & (heights < deck[n]), True]
                y = across[:, rows[hull, n]].T[:, kept]
                sections.append(TwoSided(float(x[n]), z[kept], y, float(camber[n])))
                centre[n] = np.fmax.reduce(y.mean(axis=0))
            if len(run) > 1:
                bodies.append(loft_sides(sections, smooth=smooth))
        if not bodies:
            raise InputError(f"hull {hull + 1} needs both its sides at two stations or more")
        known = ~np.isnan(centre)
        centres.append(np.interp(x, x[known], centre[known]))
        lines = {n: np.column_stack([line(n, "y", hull), line(n, "z", hull)]) for n in HOLLOWS}
        hollows = [Slabs.hollow(name, x, centres[-1], each) for name, each in lines.items()]
        hulls.append(hollowed(unite(bodies), hollows))

    around = bounds_of(np.concatenate([hull.bounds for hull in hulls]))
    bridges = []
    for one, other in pairwise(range(len(rows))):
        levels = [
            np.fmax(line(name, "z", one, 1), line(name, "z", other, 0))
            for name in ("wet deck", "cross deck")
        ]
        around[1, 2] = np.fmax.reduce(levels[1], initial=around[1, 2])
        bridges += Slabs(x, np.array([centres[one], centres[other], *levels])).solids(around)
    return unite([*hulls, *bridges])


def hollowed(solid: Solid, hollows: Sequence[Slabs]) -> Solid:
    cutters = [part for each in hollows for part in each.solids(solid.bounds, 0.01 * solid.size)]
    if (left := subtract(solid, cutters)) is None:
        raise InputError("the well or tunnel leaves nothing of the hull; check it")
    return left


def _pair_rows(side: Series, row_x: Floats) -> tuple[Floats, Indices]:
    """The stations, and the row of each side of each hull there, (hulls, stations, 2), or -1."""
    x, found = np.unique(row_x), {}
    for row, cell in enumerate(side.cells):
        named = re.fullmatch(r"(\d*) ?(starboard|stbd|port)", cell.text)
        if not named or np.isnan(row_x[row]):
            raise cell.error('each row needs its x, and a side such as "1 port"')
        key = int(named[1] or 1), int(x.searchsorted(row_x[row])), int(named[2] == "port")
        if key in found:
            raise cell.error(f'"{cell.written}" stands twice at its x; keep one')
        found[key] = row
    numbers = sorted({hull for hull, _, _ in found})
    rows = np.full((len(numbers), len(x), 2), -1)
    for (hull, station, port), row in found.items():
        if (hull, station, 1 - port) not in found:
            raise side.cells[row].error("its other side has no row; add it")
        rows[numbers.index(hull), station, port] = row
    return x, rows
