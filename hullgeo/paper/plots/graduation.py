"""The range of a chart's axis, and the round figures along it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.base.spacing import round_step
from hullgeo.geometry.arrays import Floats
from hullgeo.paper.plots.chart import Area, Curve, Panel
from hullgeo.paper.plots.plot_layout import CAPITAL
from hullgeo.paper.sheets.sheet import text_width

_MARGIN = 0.05  # of the range, at each end
_NOISE = 1e-6  # of the values, or of 1: less variation than this is drawn as none
_MOST_STEPS = 9


@dataclass(frozen=True)
class Graduation:
    low: float
    high: float
    ticks: Floats
    figures: list[str]

    def shares(self, values: ArrayLike) -> Floats:
        """How far along it each value lies, from 0 to 1."""
        return np.asarray(np.subtract(values, self.low) / (self.high - self.low))


def limits_of(panel: Panel, axis: int) -> tuple[float, float]:
    """Of x (axis 0) or y."""
    if panel.x_limits and not axis:
        return panel.x_limits
    parts = [np.zeros(0)]
    for trace in panel.traces:
        if isinstance(trace, Curve):
            parts.append(trace.y if axis else trace.x)
        elif isinstance(trace, Area):
            parts += [trace.low, trace.high] if axis else [trace.x]
        elif trace.axis == axis:
            parts.append(np.array([trace.at]))
    values = np.concatenate(parts)
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 0.0)
    size = max(1.0, abs(low))
    margin = _MARGIN * (high - low if high - low > _NOISE * size else size)
    return low - margin, high + margin


def graduate(limits: tuple[float, float], length: float, *, is_upright: bool) -> Graduation:
    """With as many figures as stand clear on an axis of this length in inches, and two at least."""
    chosen = _in_steps(*limits, _MOST_STEPS)
    for most in range(_MOST_STEPS - 1, 1, -1):
        widest = 0.0 if is_upright else max(map(text_width, chosen.figures))
        spacing = length * np.diff(chosen.shares(chosen.ticks))[0]
        fewer = _in_steps(*limits, most)
        if spacing > CAPITAL * max(widest + 1, 2.5) or len(fewer.ticks) < 2:
            break
        chosen = fewer
    return chosen


def _in_steps(low: float, high: float, most: int) -> Graduation:
    step = round_step(high - low, most)
    ticks = step * np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1)
    decimals = len(f"{step:.12f}".rstrip("0").partition(".")[2])
    figures = [f"{tick:z.{decimals}f}".replace("-", "\N{MINUS SIGN}") for tick in ticks]
    return Graduation(low, high, ticks, figures)
