"""Meeting a few stated figures with many shape settings, while staying near an ordinary shape."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

import numpy as np

from hullgeo.base.bisection import bracket_limit
from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats

# What is left of a miss jumps whenever a fit takes one round more. This much spoils no gradient.
EXACT = 1e-7

_MOST_STEPS = 40
_STEPS_TOWARDS_USUAL = 6
_NUDGE = 1e-5
_BISECTIONS = 6
_MAIN_FIGURES = ("cb", "displacement", "cm", "cp", "lcb")

_explaining = ContextVar("explaining", default=True)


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
# Takes stated figures, and gives a hull that has them, or None.
Attempt = Callable[[Mapping[str, float]], object]


class ShapeParameters:
    """Settings as unbounded `turns` from their usual values, so that no step can leave a range.

    With more settings than figures, the shape depends on the path to it. So nothing on that path
    may switch as the figures change: the first `pulls` steps all draw the settings towards their
    usual values, and that pull only fades, as the worst miss falls through `fading`. Where the
    figures have corners, their derivatives would jump, so those are taken over `span` turns to each
    side. `misses` are what the last fit left of each aim.
    """

    def __init__(
        self,
        parameters: Mapping[str, ShapeParameter],
        pulls: int = _STEPS_TOWARDS_USUAL,
        fading: tuple[float, float] = (0.0, 0.0),
        span: float = 0.0,
    ) -> None:
        self._pulls, self._fading = pulls, fading
        self.misses: dict[str, float] = {}
        self._names = list(parameters)
        self._low, usual, high, self._give = np.transpose(
            [(d.low, d.usual, d.high, d.give) for d in parameters.values()]
        )[:, :, None, None]
        self._span = high - self._low
        share = ((usual - self._low) / np.maximum(self._span, 1e-300)).clip(0.01, 0.99)
        self._odds = (1 - share) / share
        self._free = self._span.ravel().nonzero()[0]
        self.turns = np.zeros(len(parameters))
        nudged = np.eye(len(parameters))[:, self._free]
        sides = [span * nudged, -span * nudged] if span else [_NUDGE * nudged]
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
        pulls = self._pulls if has_spare and not self.turns.any() else 0
        worst: list[float] = []
        for step in range(_MOST_STEPS):
            is_slow = step > pulls + 1 and worst[-1] > 0.5 * worst[-2]
            turned = np.abs(self.turns - self._slopes_at).max()
            staleness = ramp(turned, reuse / 2 if has_spare else reuse, reuse)
            staleness = 1.0 if is_slow else staleness
            found = figures(self._values(self.turns[:, None] + (self._nudges if staleness else 0)))
            misses = np.array([aim - found[name] for name, aim in aims.items()])
            if staleness:
                self._renew_slopes((misses[:, :1] - misses[:, 1:]) @ self._differences, staleness)
            worst.append(np.abs(misses[:, 0]).max())
            pull = 0.5 * ramp(worst[-1], *self._fading) if step < pulls else 0.0
            if worst[-1] <= tolerance and not pull:
                self.misses = dict(zip(aims, misses[:, 0].tolist(), strict=True))
                return True
            stalled = step > _STEPS_TOWARDS_USUAL + 3 and worst[-1] > 0.8 * worst[-4]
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
def without_explaining() -> Iterator[None]:
    """Refuse figures at once, for a caller that will try others. An explanation takes seconds."""
    token = _explaining.set(False)
    try:
        yield
    finally:
        _explaining.reset(token)


def likely_culprits(
    given: Mapping[str, float], attempt: Attempt, limits: Mapping[str, tuple[float, float]]
) -> dict[str, tuple[float, float]]:
    """The limits of the figures that may be in conflict: a blocking minor one, then the main."""
    main = {name: span for name, span in limits.items() if name in _MAIN_FIGURES}
    others = [name for name in limits if name in given and name not in main and _explaining.get()]
    for name in others:
        if attempt({key: value for key, value in given.items() if key != name}):
            return {name: limits[name]} | main
    if others and attempt({key: value for key, value in given.items() if key not in others}):
        return dict(limits)
    return main


def explain_conflict(
    given: Mapping[str, float], attempt: Attempt, limits: Mapping[str, tuple[float, float]]
) -> InputError:
    """Name a figure that cannot be met along with the others, and the range in which it could.

    `limits` has the range to try for each figure, and lists the likeliest culprits first.
    """
    suspects = [name for name in limits if name in given and _explaining.get()]
    for dropped in range(len(suspects)):
        remaining = {name: given[name] for name in given if name not in suspects[:dropped]}
        for name in suspects[dropped:]:
            span = _working_range(
                lambda x, n=name, k=remaining: bool(attempt({**k, n: x})),  # type: ignore[misc]
                *limits[name],
            )
            if span is None or span[0] <= given[name] <= span[1]:
                continue
            others = ", ".join(f"{n} = {remaining[n]:.6g}" for n in suspects[dropped:] if n != name)
            first = f"leave out {' and '.join(suspects[:dropped])}, and " if dropped else ""
            return InputError(
                f"{name} = {given[name]:.6g} cannot be met with "
                f"{others or 'these dimensions'}; {first}give it from {span[0]:g} to {span[1]:g}"
            )
    return InputError("no fair hull was found for these figures; check them, or state fewer")


def _working_range(
    works: Callable[[float], bool], low: float, high: float
) -> tuple[float, float] | None:
    """The ends of the range that works, on a grid of round numbers."""
    decimals = 2 - int(np.floor(np.log10(high - low)))
    trials = np.linspace(low, high, 17).round(decimals)
    coarse_first = sorted(range(1, 16), key=lambda index: -(index & -index))
    inside = next((float(trials[i]) for i in coarse_first if works(float(trials[i]))), None)
    if inside is None:
        return None

    def last_that_works(outside: float) -> float:
        precision = 1.01 * abs(outside - inside) / 2**_BISECTIONS
        end, _ = bracket_limit(lambda x: works(round(x, decimals)), inside, outside, precision)
        return round(end, decimals)

    return last_that_works(low), last_that_works(high)
