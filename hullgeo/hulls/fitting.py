"""Meeting a few stated figures with many shape settings, while staying near an ordinary shape."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from hullgeo.geometry.arrays import Floats

# What is left of a miss jumps whenever a fit takes one round more. This much spoils no gradient.
EXACT = 1e-7

_MOST_STEPS = 40
_STEPS_TOWARDS_USUAL = 6
_NUDGE = 1e-5
_WANDERING = 0.01  # a miss that grows to this shows that the path has lost its way
_BAND = 0.4  # the share of `reuse` to each side of it, over which derivatives are renewed in part

_Found = TypeVar("_Found")
_hasty = ContextVar("hasty", default=False)


@dataclass(frozen=True)
class ShapeParameter:
    """A setting from `low` to `high`. The greater its `give`, the more easily it leaves `usual`."""

    low: float
    usual: float
    high: float
    give: float = 1.0

    @classmethod
    def fixed(cls, value: float) -> ShapeParameter:
        return cls(value, value, value)

    def unless(self, given: float | None) -> ShapeParameter:
        return self if given is None else ShapeParameter.fixed(given)


# Takes each parameter for a batch of shapes, (shapes, 1), and gives each figure, (shapes,).
Figures = Callable[[Mapping[str, Floats]], Mapping[str, Floats]]


class ShapeParameters:
    """Settings as unbounded `turns` from their usual values, so that no step can leave a range.

    With more settings than figures, the shape depends on the path to it, so nothing on that path
    may switch as the figures change. The first steps draw the settings towards their usual values.
    From step `fades_from` on, that pull fades as the worst miss falls through the range `fading`.
    Where the figures have corners, their derivatives would jump, so those are taken over `span`
    turns to each side. With `renews_early` they are renewed during the pull too, as far as the
    misses fall slowly. `misses` are what the last fit left of each aim.
    """

    def __init__(
        self,
        parameters: Mapping[str, ShapeParameter],
        fading: tuple[float, float] = (0.0, 0.0),
        fades_from: int = 0,
        span: float = 0.0,
        renews_early: bool = False,
    ) -> None:
        self._fading, self._fades_from, self._is_wide = fading, fades_from, span > 0
        self._is_rough, self._renews_early = False, renews_early
        self.misses: dict[str, float] = {}
        self._names = list(parameters)
        self._low, usual, high, self._give = np.transpose(
            [(d.low, d.usual, d.high, d.give) for d in parameters.values()]
        )[:, :, None, None]
        self._span = high - self._low
        share = ((usual - self._low) / np.maximum(self._span, 1e-300)).clip(0.01, 0.99)
        self._odds = (1 - share) / share
        self._free = self._span.ravel().nonzero()[0]
        self._start(span)

    def _start(self, span: float) -> None:
        nudged = np.eye(len(self._names))[:, self._free]
        sides = [span * nudged, -span * nudged] if span else [_NUDGE * nudged]
        self.turns = np.zeros(len(self._names))
        self._nudges = np.column_stack([self.turns, *sides])
        self._differences = np.linalg.pinv(self._nudges[self._free, 1:])
        self._slopes, self._slopes_at = np.zeros((0, 0)), self.turns + np.inf

    @property
    def values(self) -> dict[str, Floats]:
        """The present settings, as a batch of one shape."""
        return self._values(self.turns[:, None])

    def meet(
        self, figures: Figures, aims: Mapping[str, float], tolerance: float, reuse: float = 0.0
    ) -> bool:
        """Adjust the parameters as little as possible until the figures meet their aims.

        The derivatives are costly, so they are reused until a parameter has turned by `reuse`.
        """
        has_spare = len(self._free) > len(aims)
        pulls = _STEPS_TOWARDS_USUAL if has_spare and not self.turns.any() else 0
        band = _BAND if has_spare and not self._is_rough else 0.0
        worst: list[float] = []
        for step in range(_MOST_STEPS):
            turned = np.abs(self.turns - self._slopes_at).max()
            is_slow = step > (1 if self._is_rough else pulls + 1) and worst[-1] > 0.5 * worst[-2]
            staleness = ramp(turned, (1 - band) * reuse, (1 + band) * reuse)
            if is_slow or (band and reuse and step >= pulls):  # after the pulls, steps are small
                staleness = float(is_slow)
            elif band and step > 1 and self._renews_early:
                staleness = max(staleness, ramp(worst[-1], 0.35 * worst[-2], 0.65 * worst[-2]))
            found = figures(self._values(self.turns[:, None] + (self._nudges if staleness else 0)))
            misses = np.array([aim - found[name] for name, aim in aims.items()])
            if staleness:
                self._renew_slopes((misses[:, :1] - misses[:, 1:]) @ self._differences, staleness)
            worst.append(np.abs(misses[:, 0]).max())
            if self._is_wide and 1 < step <= pulls and worst[-1] > max(worst[-2], _WANDERING):
                # It may now end on any of several shapes. Saved hulls took the plain path here.
                self._is_wide, self._is_rough = False, True
                self._start(0.0)
                return self.meet(figures, aims, tolerance, reuse)
            pull = 0.5 * (step < pulls)
            pull *= ramp(worst[-1], *self._fading) if step >= self._fades_from else 1.0
            if worst[-1] <= tolerance and not pull:
                self.misses = dict(zip(aims, misses[:, 0].tolist(), strict=True))
                return True
            stalled = step > _STEPS_TOWARDS_USUAL + 3 and worst[-1] > 0.8 * worst[-4]
            stalled |= is_hasty() and step > 2 and worst[-1] > max(0.75 * worst[-3], 1e-3)
            if stalled or not (np.isfinite(misses).all() and len(self._free)):
                return False
            slopes, back = self._slopes, pull * self.turns[self._free]
            change = np.linalg.lstsq(slopes, misses[:, 0] + slopes @ back, rcond=1e-7)[0] - back
            self.turns[self._free] += change / max(1.0, np.abs(change).max())
            self.turns = self.turns.clip(-30, 30)
        return False

    def _renew_slopes(self, slopes: Floats, share: float) -> None:
        if share == 1:
            self._slopes, self._slopes_at = slopes, self.turns.copy()
        else:
            self._slopes += share * (slopes - self._slopes)
            self._slopes_at += share * (self.turns - self._slopes_at)

    def _values(self, turns: Floats) -> dict[str, Floats]:
        shares = 1 / (1 + self._odds * np.exp(-self._give * turns[:, :, None]))
        return dict(zip(self._names, self._low + self._span * shares, strict=True))


def ramp(value: float, low: float, high: float) -> float:
    """A switch that does not jump: 0 up to `low`, and 1 from `high`."""
    if not low < value < high:
        return float(value >= high)
    share = (value - low) / (high - low)
    return share**2 * (3 - 2 * share)


@contextmanager
def in_haste() -> Iterator[None]:
    """Only find out whether there is a hull. It is left rough, and a slow fit is given up."""
    token = _hasty.set(True)
    try:
        yield
    finally:
        _hasty.reset(token)


def is_hasty() -> bool:
    return _hasty.get()


def first_found(
    usual: Callable[[], _Found | None], other: Callable[[], _Found | None] | None
) -> _Found | None:
    """The hull of the usual shape, or else that of the `other` shape, if there is one to try."""
    if other is None:
        return usual()
    # The other shape reaches farther, and a hasty caller is looking for the limit.
    return other() if is_hasty() else (usual() or other())
