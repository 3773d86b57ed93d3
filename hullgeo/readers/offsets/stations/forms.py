"""The sections of a grid of offsets, or of a list of points."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.readers.offsets.meaning.measures import HOLLOWS, Form, Meaning, Role
from hullgeo.readers.offsets.points import keeps_order, trace
from hullgeo.readers.offsets.slabs import Slabs
from hullgeo.readers.offsets.stations.blanks import (
    completed,
    misplaced,
    unstated,
    with_ends_of_waterlines,
)
from hullgeo.readers.offsets.stations.both_sides import from_sides
from hullgeo.readers.offsets.stations.demihulls import demihull_of_lines, demihull_of_points
from hullgeo.readers.offsets.stations.sections import Offsets, Sections, make_stations
from hullgeo.readers.offsets.stations.slips import outlying_ordinates, slips_in_grid, typing_slip
from hullgeo.readers.offsets.stations.stems import with_stems


def make_sections(meaning: Meaning, notices: list[str]) -> Sections:
    if meaning.form is Form.SIDES:
        return from_sides(meaning)
    return (_from_points if meaning.form is Form.POINTS else _from_grid)(meaning, notices)


def _from_grid(meaning: Meaning, notices: list[str]) -> Sections:
    x, heights, breadths, lines = meaning.x, meaning.heights, meaning.breadths, meaning.lines
    notices += slips_in_grid(meaning)
    if meaning.inboard:
        return Sections([], True, True, demihull=demihull_of_lines(meaning, notices), drawn=True)
    hollows = {name: lines.pop(name) for name in HOLLOWS if name in lines}
    if "well" in hollows and "crown" in lines:  # there the crown is the well's floor
        lines["crown"][~np.isnan(hollows["well"][:, 1])] = np.nan
    notices += misplaced(lines, x)
    lines = completed(lines, x, np.asarray(np.isnan(breadths).all(axis=1)), notices)
    notices += unstated(lines, x, heights, breadths)
    breadths = with_ends_of_waterlines(x, heights, breadths, notices)
    stations = make_stations(Offsets(x, heights, breadths, lines, meaning.buttocks))
    slabs = [Slabs.hollow(name, x, 0 * x, line) for name, line in hollows.items()]
    return Sections(stations, "deck" in lines, "keel" in lines, slabs)


def _from_points(meaning: Meaning, notices: list[str]) -> Sections:
    across, up = meaning.of(Role.Y, Role.Z)
    x, y, z = meaning.x, np.abs(across.values), up.values  # either side, or both
    (stations, station), (levels, level) = (np.unique(a, return_inverse=True) for a in (x, z))
    sides = [np.column_stack([across.values, z])[(x == at) & ~np.isnan(y)] for at in stations]
    if found := demihull_of_points(stations, sides, notices):
        return Sections([], False, True, demihull=found)
    sections = [np.column_stack([np.abs(side[:, 0]), side[:, 1]]) for side in sides]
    cells = station * len(levels) + level
    one_each = len(set(zip(cells, np.nan_to_num(y), strict=True))) == len(set(cells))
    regular = one_each and len(levels) * len(stations) <= 2 * len(set(cells))
    # Points that wind round a tunnel or a reverse chine are no table of waterlines.
    if regular and not any(map(keeps_order, sections)):
        breadths = np.full((len(stations), len(levels)), np.nan)
        breadths[station, level] = y
        for i, j, likelier in outlying_ordinates(stations, levels, breadths):
            notices.append(typing_slip(across, ((station == i) & (level == j)).argmax(), likelier))
        made = make_stations(Offsets(stations, levels, breadths, {}))
        return Sections(with_stems(made, sections, notices), False, False)
    if sum(section[:, 0].any() for section in sections) > len(x) / 2:
        raise InputError("the points do not lie on stations; list several at each x")
    traced = [trace(float(at), p) for at, p in zip(stations, sections, strict=True) if len(p)]
    has_deck = all(decked for found, decked in traced if found.points[:, 0].any())
    made = with_stems([found for found, _ in traced], [p for p in sections if len(p)], notices)
    return Sections(made, has_deck, False)
