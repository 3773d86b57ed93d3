"""The user's own permissible moments and shear."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hullgeo.base.errors import SinkingError, located
from hullgeo.base.table import Column, Table
from hullgeo.criteria.criterion import Criterion, at_most
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.waves.regular import Wave, choose_wave
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.structure.girder.beam import Girder, LoadCurves
from hullgeo.subjects.structure.hull_girder import with_point_weights
from hullgeo.vessel.structure import Strength
from hullgeo.vessel.vessel import Vessel

_ROWS = {
    "hogging": at_most("max", "Hogging moment", "kN·m"),
    "sagging": at_most("max", "Sagging moment", "kN·m"),
    "shear": at_most("max", "Shear force", "kN"),
}
_CRESTS = 16  # in one wave's length


def design_wave(vessel: Vessel) -> Wave | None:
    """The wave of `[strength]`, with its crest amidships."""
    given = vessel.strength or Strength()
    with located("strength"):
        return choose_wave(vessel, given.wave, given.wave_height, given.wave_length)


def permissible_table(vessel: Vessel) -> Table:
    """The limits of `[strength]`, at each x where one of them is given."""
    given, wave = vessel.strength or Strength(), design_wave(vessel)
    lines = {key: line for key in _ROWS if (line := given.line(key, vessel.datum)) is not None}
    x = np.unique(np.concatenate([line[0] for line in lines.values()]))
    along = Column("x", "x", "m")
    values = {
        Column(key, _ROWS[key].name, _ROWS[key].unit, 0): np.interp(x, *line)
        for key, line in lines.items()
    }
    water = "with the wave's share" if wave else "in still water"
    title = f"Permissible loads {water}; straight between the rows, and level beyond them"
    return Table(title, {along: x, **values}, axes=[along])


def permissible_loads(
    afloat: LoadedVessel, damaged: DamagedVessel | None = None
) -> Iterator[Criterion]:
    """Judge hogging, sagging and shear, each where it comes nearest to its limit."""
    vessel = afloat.vessel
    given = vessel.strength or Strength()
    lines = {key: line for key in _ROWS if (line := given.line(key, vessel.datum)) is not None}
    if not lines:
        row = at_most("max", "Moment and shear", "")
        yield row.needing("give hogging, sagging or shear in [strength]")
        return
    wave, knots = design_wave(vessel), np.concatenate([line[0] for line in lines.values()])
    girder = Girder(vessel, afloat.condition, damaged, wave=wave, stations=knots)
    seas: list[Wave | None] = [None]
    if wave:
        shifts = wave.length * (np.arange(_CRESTS) / _CRESTS - 0.5)
        seas += [replace(wave, crest=wave.crest + shift) for shift in shifts]
    try:
        curves = [girder.curves(sea) for sea in seas]
    except SinkingError:
        yield from (
            _ROWS[key].judged(None, reason="the vessel founders on the wave") for key in lines
        )
        return
    unlimited = " or ".join(key for key in _ROWS if key not in lines)
    for key, line in lines.items():
        row = with_point_weights(_nearest(key, line, curves), girder)
        yield row.resting_on(f"no limit is given for {unlimited}" if unlimited else "")


def _nearest(key: str, line: Floats, every: Sequence[LoadCurves]) -> Criterion:
    hair, found = 1e-7 * line[1].max(), []
    for curves in every:
        if key == "shear":
            (at, peak), values = curves.peak_shear(), curves.shear
            values = np.abs(np.append(values, peak))
        else:
            sense = 1 if key == "hogging" else -1
            at, peak = curves.peak_moment(sense)
            values = (sense * np.append(curves.moment, peak)).clip(0)
        x = np.append(curves.x, at)
        values[values < hair] = 0
        limits = np.interp(x, *line)
        worst = int((values / (limits + hair)).argmax() if values.any() else limits.argmax())
        sea = curves.wave.description if curves.wave else "in still water"
        note = f"at x = {x[worst]:.4g} m, {sea}" if values.any() else "there is none"
        row = _ROWS[key].judged(float(values[worst]), float(limits[worst]), note)
        found.append((values[worst] / (limits[worst] + hair), row))
    return max(found, key=lambda pair: pair[0])[1]
