"""A ship's port side as a grid: waterlines where the sections bend most, and columns along them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.interpolation import bending, spaced_by
from hullgeo.hulls.ship.bow import entrance
from hullgeo.hulls.ship.form import ShipForm
from hullgeo.hulls.ship.stern import run
from hullgeo.hulls.sides import HullSide, tan

_SURVEY = np.linspace(0, 1, 193)


@dataclass(frozen=True, eq=False)
class ShipGrid:
    """The positions of rows and columns, reused for nearby forms so that figures change smoothly.

    `breaks` are the levels of `_breaks` when the rows were laid.
    """

    levels: Floats
    breaks: Floats
    columns: int

    @classmethod
    def laid_on(cls, form: ShipForm, rows: int = 52, columns: int = 36) -> ShipGrid:
        survey = form.depth * _SURVEY**2
        points = _points(form, survey, 7)
        points[0] *= 0.35  # a profile has less need of rows than a section has
        bends = np.nan_to_num(bending(points))  # a form that is no hull is refused later
        even = np.diff(survey) / form.depth
        steps = bends.mean(axis=0) + 0.35 * bends.max(axis=0) + 1e-9
        steps = np.minimum(steps, 4 * steps.mean())
        breaks = _breaks(form)
        roots = np.sqrt(np.unique(breaks) / form.depth)
        levels = (
            form.depth * spaced_by(_SURVEY, steps / steps.sum() + 0.45 * even, roots, rows) ** 2
        )
        levels[np.abs(levels[:, None] - breaks).argmin(axis=0)] = breaks
        return cls(levels, breaks, columns)

    def side(self, form: ShipForm) -> HullSide:
        old, first = np.unique(self.breaks, return_index=True)
        levels = np.interp(self.levels, old, _breaks(form)[first])
        points = _points(form, levels, self.columns)
        keel = points[:, :, :1].copy()
        keel[1], keel[2] = 0, form.height(keel[0], 0.0, levels[:1])
        return HullSide(
            np.concatenate([keel, points], axis=2),
            form.camber,
            tan(form.transom_rake) if form.quarter > 0 else 0.0,
            (self.columns, points.shape[1] - 1 - self.columns),
            tuple((1 + self.levels.searchsorted(old[:-1])).tolist()),
            (1 + int(self.levels.searchsorted(self.breaks[-1])),) if form.knuckle else (),
        )


def _breaks(form: ShipForm) -> Floats:
    """The levels that must each have a row."""
    transom = form.transom_level if form.quarter > 0 else form.draft
    return np.array([0, form.draft, form.depth, transom, form.knuckle_level])


def _points(form: ShipForm, levels: Floats, columns: int) -> Floats:
    half, t = form.half_breadth(levels), np.linspace(0, 1, columns + 1)
    aft, forward = run(form, levels, half, t), entrance(form, levels, half, t)[:, ::-1]
    between = np.linspace(aft[:, -1], forward[:, 0], 2 * (columns // 8) + 3, axis=1)[:, 1:-1]
    x, y = np.concatenate([aft, between, forward], axis=1)
    return np.array([x, y, form.height(x, y, levels)])
