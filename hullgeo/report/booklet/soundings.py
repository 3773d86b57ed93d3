"""A tank's sounding table as the booklet prints it: one row for each reading of the tape."""

from __future__ import annotations

import numpy as np

from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.tanks import contents, sounding_axes
from hullgeo.floating.tapes import TAPE, ULLAGE, tape_table
from hullgeo.geometry.arrays import Floats
from hullgeo.report.booklet.reading import read, trim_columns
from hullgeo.vessel.tanks import TankBody
from hullgeo.vessel.vessel import Vessel

_HEELS = (-2.0, 2.0)  # degrees


class Soundings:
    """The `table` has the volume and the LCG at each trim, since a liquid runs to the low end.

    `groups` has the heading over each run of its columns, and their number.
    """

    def __init__(self, vessel: Vessel, space: TankBody, trims: Floats) -> None:
        self.space, self.trims = space, np.union1d(trims, 0)
        by_trim = tape_table(vessel, space.name, trims=self.trims)
        tapes, volumes, self.notices = by_trim.tape, by_trim.volume.T, by_trim.notices
        by_heel = tape_table(vessel, space.name, tapes=tapes, heels=_HEELS)
        held = [
            contents(space, (volume / space.capacity).round(12), sounding_axes(space, trim, 0))
            for trim, volume in zip(self.trims, volumes, strict=True)
        ]
        level, dry = held[self._level], space.sounding_pipe.length - tapes
        decimals = int(np.clip(3 - np.floor(np.log10(space.capacity)), 1, 6))
        cubic = Column("volume", "", "m³", decimals)
        parts = {
            "Reading": {TAPE: tapes, ULLAGE: np.where(dry > -5e-4, dry.clip(0), np.nan)},
            "Volume, by trim": trim_columns(self.trims, volumes, cubic),
            "Heel: add m³": {
                Column(f"heel_{n}", f"{heel:+g}°", "", decimals): each
                for n, (heel, each) in enumerate(zip(_HEELS, by_heel.correction.T, strict=True))
            },
            "LCG, by trim": trim_columns(
                self.trims, [_filled(each.centre[0]) for each in held], Column("lcg", "", "m", 2)
            ),
            "At level trim": {
                common.FILL: 100 * level.share,
                Column("tcg", "TCG", "m", 2): _filled(level.centre[1]),
                Column("vcg", "VCG", "m", 2): _filled(level.centre[2]),
                Column("fsm", "FSM", "t·m", 1): _filled(
                    np.where(level.share > 0, level.fsm, np.nan)
                ),
            },
        }
        self.groups = [(title, len(part)) for title, part in parts.items()]
        values = {column: each for part in parts.values() for column, each in part.items()}
        self.table = Table("", values, axes=[TAPE])

    @property
    def _level(self) -> int:
        return int(self.trims.searchsorted(0))

    def tape_for(self, share: float, trim: float) -> float | None:
        """What the tape reads, to the nearest cm; None if the tank is full."""
        if share >= 1:
            return None
        space, axes = self.space, sounding_axes(self.space, trim, 0)
        height = contents(space, np.array([share]), axes).sounding[0] + space.solid.bounds[0, 2]
        up = axes[2, :, 0]
        return round(space.sounding_pipe.tape_at(up, up @ [*space.pipe, height]), 2)

    def by_tape(self, key: str, tape: float, trim: float) -> float:
        """The printed "volume" or "lcg" at a reading and a trim."""
        each = [read(self.table, f"{key}_{n}", "tape", tape) for n in range(len(self.trims))]
        return float(np.interp(trim, self.trims, each))

    def by_volume(self, key: str, volume: float) -> float:
        """A printed figure for level trim, beside this volume."""
        return read(self.table, key, f"volume_{self._level}", volume)


def _filled(values: Floats) -> Floats:
    """An empty tank takes the value of the first row that holds anything, to read between them."""
    return np.where(np.isnan(values), values[np.isfinite(values).argmax()], values)
