"""A residual GZ curve with a step, where the sea passes a sill."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.damage.curves.residual import Residual


@dataclass(frozen=True)
class SteppedResidual(Residual):
    """A curve on which the sea passes a sill at the heel `spill`.

    `beyond` is the curve with the far basin flooded, or None if she then sinks. Since the basin
    takes time to fill, GZ after the step is the lesser of the two.
    """

    spill: float = 0.0
    beyond: Residual | None = None

    @cached_property
    def _before(self) -> Residual:
        return Residual(self.side, self.samples, self.scale)

    @cached_property
    def gz(self) -> Floats:
        own = self._before.gz
        if self.beyond is None:
            return own
        other = np.interp(self.heels, self.beyond.heels, self.beyond.gz)
        return np.where(self.heels > self.spill, np.minimum(own, other), own)

    @cached_property
    def rest(self) -> float | None:
        return self._before.rest

    @cached_property
    def downflooding(self) -> float | None:
        heel = self._floods_first.downflooding
        return heel if self._floods_first is self._before else max(heel or 0.0, self.spill)

    @property
    def flooded_opening(self) -> int | None:
        if self.downflooding is None or self.downflooding > self.end:
            return None
        return self._floods_first.flooded_opening

    @cached_property
    def _floods_first(self) -> Residual:
        own, other = self._before.downflooding, self.beyond and self.beyond.downflooding
        return self.beyond if self.beyond and other and other < (own or np.inf) else self._before

    @cached_property
    def end(self) -> float:
        last = max(self.spill, self.beyond.end if self.beyond else 0.0)
        return min(end for end in (self.vanishing, self._before.end, last) if end is not None)
