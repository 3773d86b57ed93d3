"""A regular wave that runs along the ship, and the chords that stand in for it.

For a sine wave as long as the ship, the chords miss the wave by 0.016 % of its height.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.base.errors import InputError, suggest
from hullgeo.base.model import to_positive
from hullgeo.base.notices import Note
from hullgeo.floating.arguments import number
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.roots import rising_roots
from hullgeo.vessel.vessel import Vessel

FORMS = {"sine": "sine", "trochoid": "trochoid", "trochoidal": "trochoid"}
USUAL_STEEPNESS = 1 / 20
LEAST_SLABS = 100  # along the ship, and along one wave

_BREAKING = 1 / 7
_MOST_WAVES = 20  # along the ship


@dataclass(frozen=True)
class Wave:
    """A wave: its `height` from trough to crest, its `length` and the x of a `crest`, in m.

    `ends` are the x between which it is needed. With `by_trough` its description names a trough.
    """

    form: str
    height: float
    length: float
    crest: float
    ends: tuple[float, float]
    by_trough: bool = False

    def elevation(self, x: Floats) -> Floats:
        """The wave's height at each x, over the level midway between crest and trough."""
        phase = 2 * np.pi * (x - self.crest) / self.length
        if self.form == "sine":
            return np.asarray(self.height / 2 * np.cos(phase))
        # A trochoid has phase = θ - e sin θ, which is Kepler's equation.
        phase, eccentricity = phase % (2 * np.pi), np.pi * self.height / self.length

        def kepler(angle: Floats, which: Indices) -> tuple[Floats, Floats]:
            miss = angle - eccentricity * np.sin(angle) - phase[which]
            return miss, 1 - eccentricity * np.cos(angle)

        angle = rising_roots(
            kepler, phase, tolerance=1e-14, low=0, high=2 * np.pi, subject="a trochoid's height"
        )
        return np.asarray(self.height / 2 * np.cos(angle))

    @cached_property
    def nodes(self) -> Floats:
        """The x of the chords' ends."""
        waves = (self.ends[1] - self.ends[0]) / self.length
        return np.linspace(*self.ends, LEAST_SLABS * max(1, int(np.ceil(waves - 0.25))) + 1)

    @cached_property
    def _heights(self) -> Floats:
        """The nodes' heights, raised by two thirds of the chords' sag to keep the wave's volume."""
        step = self.nodes[1] - self.nodes[0]
        x = np.concatenate([[self.nodes[0] - step], self.nodes, [self.nodes[-1] + step]])
        on_wave = self.elevation(x)
        sag = self.elevation(x[1:] - step / 2) - (on_wave[1:] + on_wave[:-1]) / 2
        return np.asarray(on_wave[1:-1] + (sag[1:] + sag[:-1]) / 3)

    def chords(self, x: Floats) -> Floats:
        """The elevation of the chords, which calculations use in place of the wave's."""
        return np.asarray(np.interp(x, self.nodes, self._heights))

    @property
    def error(self) -> float:
        """The most by which the chords miss the wave, in m."""
        x = np.linspace(*self.ends, 4 * len(self.nodes) - 3)
        return float(np.abs(self.chords(x) - self.elevation(x)).max())

    @property
    def description(self) -> str:
        form = "sine" if self.form == "sine" else "trochoidal"
        part, x = "crest", self.crest
        if self.by_trough:
            part, x = "trough", self.crest + self.length / 2
        return (
            f"on a {form} wave of {self.length:.5g} × {self.height:.4g} m "
            f"with a {part} at x = {round(x, 6):z.5g}"
        )

    @property
    def notices(self) -> list[str]:
        notices: list[str] = [
            Note(
                f"the wave stands still, with hydrostatic pressure under it, as "
                f"{len(self.nodes) - 1} chords that lie within {1000 * self.error:.2g} mm of it"
            )
        ]
        if self.height > _BREAKING * self.length:
            notices.append("a wave higher than 1/7 of its length would break; check its height")
        return notices


def choose_wave(
    vessel: Vessel,
    form: str | None = None,
    height: float | None = None,
    length: float | None = None,
    crest: float | None = None,
    trough: float | None = None,
) -> Wave | None:
    """The wave asked for, or None. The default is a sine of Lpp by Lpp / 20, crest amidships."""
    if all(value is None for value in (form, height, length, crest, trough)):
        return None
    if (name := str(form or "sine").strip().casefold()) not in FORMS:
        raise InputError(f'unknown wave "{form}"; {suggest(name, ("sine", "trochoid"))}')
    length = vessel.lpp if length is None else number("wave_length", length, to_positive)
    height = USUAL_STEEPNESS * length if height is None else number("wave_height", height)
    if height < 0:
        raise InputError(f"wave_height = {height:g} is negative; give a trough's x instead")
    if height >= 0.3 * length:
        raise InputError(
            f"no wave {length:g} m long stands {height:g} m high; check wave_height and wave_length"
        )
    aft, forward = vessel.extreme_solid.bounds[:, 0].tolist()
    if length * _MOST_WAVES < forward - aft:
        raise InputError(
            f"wave_length = {length:g} is too short to bend the hull; "
            f"give at least {(forward - aft) / _MOST_WAVES:.4g} m"
        )
    if crest is not None and trough is not None:
        raise InputError("a crest and a trough both place the wave; give one")
    if trough is not None:
        crest = number("trough", trough) - length / 2
    crest = vessel.midships if crest is None else number("crest", crest)
    if not height:
        return None
    return Wave(FORMS[name], height, length, crest, (aft, forward), trough is not None)
