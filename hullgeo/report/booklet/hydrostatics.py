"""Hydrostatics at steps so fine that a master may read between them in straight lines."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.base.spacing import round_step
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.hydrostatics import hydrostatic_table
from hullgeo.floating.trimmed import every_pair, upright_at
from hullgeo.floating.waterplanes import drafts_at
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.vessel.vessel import Vessel

_DRAFT_ERROR, _KM_ERROR = 0.002, 0.005  # m, from the drafts' step and again from the trims'
_DRAFT_STEPS, _MOST_TRIMS = (16, 32, 64), 13
_SHOWN = "lcb", "kb", "kmt", "lcf", "tpc", "mtc", "kml", "cb"


@dataclass(frozen=True)
class Hydrostatics:
    """`whole` has the rows of every trim. The errors in m are the greatest found between rows."""

    whole: Table
    draft_error: float
    km_error: float

    @cached_property
    def by_trim(self) -> dict[float, Table]:
        """The printed tables, whose `displacement` is a load's mass, with any shell."""
        whole, columns = self.whole, {column.key: column for column in self.whole.columns}
        values = {common.DRAFT: whole.draft, common.DISPLACEMENT: _masses(whole)}
        values |= {columns[key]: whole[key] for key in _SHOWN}
        if common.EXTREME_DISPLACEMENT.key in whole:
            values[Column("moulded", "Without shell", "t", 2)] = whole.displacement
        table = Table("", values, axes=[common.DRAFT])
        return {float(t): table.select(where=whole.trim == t) for t in np.unique(whole.trim)}

    def rows_at(self, trims: Floats) -> Flags:
        return np.isin(self.whole.trim, trims)

    @property
    def is_fine(self) -> bool:
        return self.draft_error <= 4 * _DRAFT_ERROR and self.km_error <= 4 * _KM_ERROR


def readable_hydrostatics(vessel: Vessel, trims: Floats, masses: Floats) -> Hydrostatics:
    """The table over these trims and displacements, with its steps halved until they will do."""
    ends = upright_at(vessel, *every_pair(trims, masses[[0, -1]]), 0.0).planes
    reach = drafts_at(ends, vessel.midships)
    for steps in _DRAFT_STEPS:
        step = round_step(float(np.ptp(reach)), steps)
        drafts = step * np.arange(np.floor(reach.min() / step), np.ceil(reach.max() / step) + 1)
        table = hydrostatic_table(vessel, drafts, trims=trims)
        halfway = hydrostatic_table(vessel, _between(drafts), trims=trims)
        if _is_small(by_draft := _errors(vessel, table, halfway, masses)):
            break
    while True:
        halfway = hydrostatic_table(vessel, drafts, trims=_between(trims))
        by_trim = _errors(vessel, table, halfway, masses)
        if _is_small(by_trim / 1.5) or 2 * len(trims) - 1 > _MOST_TRIMS:
            return Hydrostatics(table, *np.maximum(by_draft, by_trim))
        trims = np.sort(np.r_[trims, _between(trims)])
        table = hydrostatic_table(vessel, drafts, trims=trims)


def _masses(table: Table) -> Floats:
    extreme = common.EXTREME_DISPLACEMENT.key
    return np.asarray(table[extreme if extreme in table else "displacement"])


def _between(values: Floats) -> Floats:
    return np.round((values[1:] + values[:-1]) / 2, 9)


def _is_small(errors: Floats) -> bool:
    return bool((errors <= [_DRAFT_ERROR, _KM_ERROR]).all())


def _errors(vessel: Vessel, table: Table, exact: Table, masses: Floats) -> Floats:
    """How far a reading of `table` is from the `exact` rows: in the end drafts, and in KM."""
    exact = exact.select(where=(_masses(exact) >= masses[0]) & (_masses(exact) <= masses[-1]))
    trims = np.unique(table.trim)
    shares = np.array([np.interp(exact.trim, trims, trims == trim) for trim in trims])

    def error(key: str) -> Floats:
        rows = (table.trim == trim for trim in trims)
        read = [np.interp(_masses(exact), _masses(table)[r], table[key][r]) for r in rows]
        return np.asarray(np.abs((shares * read).sum(axis=0) - exact[key]))

    ends = error("draft") + error("lcb") / exact.bml * vessel.lpp / 2
    return np.array([np.nanmax(each, initial=0) for each in (ends, error("kmt"))])
