"""A ship's port side as a grid: waterlines where the sections bend most, and columns along them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, fields
from operator import attrgetter

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.interpolation import bending, spaced_by
from hullgeo.hulls.ship.bow import entrance
from hullgeo.hulls.ship.form import ShipForm
from hullgeo.hulls.ship.stern import run
from hullgeo.hulls.sides import HullSide, tan

_SURVEY = np.linspace(0, 1, 193)

# The fields of a form that shape one end alone, but for where its shoulder stands.
_BOW = ("fore", "bow_sections", "forefoot", "bow_spread", "bulb", "bulb_length", "bulb_height")
_STERN = (
    *("aft", "stern_sections", "quarter"),
    *("sternpost", "shaft_height", "boss_diameter", "skeg_width"),
)
_CORRECTIONS = ("bow_correction", "stern_correction", "section_correction")
_bow_of, _stern_of, _corrections_of = (attrgetter(*each) for each in (_BOW, _STERN, _CORRECTIONS))
_frame_of = attrgetter(
    *(f.name for f in fields(ShipForm) if f.name not in {*_BOW, *_STERN, *_CORRECTIONS, "camber"})
)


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
        points = _points([form], survey, 7)[:, 0]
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
        return self.sides([form])[0]

    def sides(self, forms: Sequence[ShipForm]) -> list[HullSide]:
        """The side of each form. What several of them have in common is drawn only once."""
        old, first = np.unique(self.breaks, return_index=True)
        rows = tuple((1 + self.levels.searchsorted(old[:-1])).tolist())
        knuckle = 1 + int(self.levels.searchsorted(self.breaks[-1]))
        sides = {}
        for numbers in _alike(
            [(_frame_of(f), f.quarter > 0, *map(len, _corrections_of(f))) for f in forms]
        ):
            frame = forms[numbers[0]]
            levels = np.interp(self.levels, old, _breaks(frame)[first])
            points = _points([forms[number] for number in numbers], levels, self.columns)
            points = np.concatenate([points[..., :1], points], axis=3)
            keel = points[..., :1]
            keel[1], keel[2] = 0, frame.height(keel[0], 0.0, levels[:1])
            for place, number in enumerate(numbers):
                sides[number] = HullSide(
                    points[:, place],
                    forms[number].camber,
                    tan(frame.transom_rake) if frame.quarter > 0 else 0.0,
                    (self.columns, points.shape[2] - 1 - self.columns),
                    rows,
                    (knuckle,) if frame.knuckle else (),
                )
        return [sides[number] for number in range(len(forms))]


def _breaks(form: ShipForm) -> Floats:
    """The levels that must each have a row."""
    transom = form.transom_level if form.quarter > 0 else form.draft
    return np.array([0, form.draft, form.depth, transom, form.knuckle_level])


def _points(forms: Sequence[ShipForm], levels: Floats, columns: int) -> Floats:
    """The points, (3, forms, columns, rows), of forms that differ only in ends and corrections."""
    frame, t = forms[0], np.arange(columns + 1) / columns
    bow, stern, section = map(np.array, zip(*map(_corrections_of, forms), strict=True))
    half, steps = frame.half_breadths(levels, section), 2 * (columns // 8) + 2
    points = np.empty((3, len(forms), 2 * columns + steps + 1, len(levels)))
    aft, forward = points[:2, :, : columns + 1], points[:2, :, : -columns - 2 : -1]

    def draw(
        end: Callable[..., Floats], shapes: Sequence[Hashable], corrections: Floats, out: Floats
    ) -> None:
        for numbers in _alike(shapes):
            variants = _alike([half[n].tobytes() + corrections[n].tobytes() for n in numbers])
            firsts = [numbers[variant[0]] for variant in variants]
            drawn = end(forms[firsts[0]], levels, t, half[firsts], corrections[firsts])
            for place, variant in enumerate(variants):
                out[:, [numbers[each] for each in variant]] = drawn[:, place, None]

    draw(run, [(_stern_of(form), form.shoulders[0]) for form in forms], stern, aft)
    draw(entrance, [(_bow_of(form), form.shoulders[1]) for form in forms], bow, forward)
    step = (forward[:, :, -1:] - aft[:, :, -1:]) / steps
    points[:2, :, columns + 1 : -columns - 1] = aft[:, :, -1:] + np.arange(1, steps)[:, None] * step
    points[2] = frame.height(points[0], points[1], levels)
    return points


def _alike(keys: Sequence[Hashable]) -> list[list[int]]:
    """The numbers of the keys, in groups of equal keys."""
    groups: dict[Hashable, list[int]] = {}
    for number, key in enumerate(keys):
        groups.setdefault(key, []).append(number)
    return list(groups.values())
