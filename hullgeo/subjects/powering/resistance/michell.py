"""Michell's thin-ship wave resistance, for any number of hulls side by side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.floating.wetted import WettedHull
from hullgeo.geometry.arrays import Floats

_STATIONS, _LAYERS = 80, 24


@dataclass(frozen=True)
class _Sources:
    """A hull's centreplane in cells: `gain` is the breadth gained along each, (x, z)."""

    x: Floats
    z: Floats
    gain: Floats
    y: float

    def amplitude(self, along: Floats, decay: Floats) -> np.ndarray:
        """∬ ∂b/∂x exp(decay z + i along x) dx dz, exactly for breadths that are linear in x."""
        middle, half = (self.x[1:] + self.x[:-1]) / 2, np.diff(self.x) / 2
        phase = np.exp(1j * np.outer(along, middle)) * np.sinc(np.outer(along, half) / np.pi)
        depth = np.diff(np.exp(np.outer(decay, self.z)), axis=1) / decay[:, None]
        return np.asarray(((depth @ self.gain.T) * phase).sum(axis=1))


def wave_resistance(hulls: Sequence[WettedHull], speeds: Floats, density: float) -> Floats:
    """Wave resistance in kN, (2, speeds in m/s): of the hulls together, and summed one by one.

    A transom is left open: no sinks close the hull behind it, as when it runs dry.
    """
    sources = [_sources(hull) for hull in hulls]
    kinds = [hull.twin or hull for hull in hulls]  # twins make the same waves
    sheets = dict(zip(kinds, sources, strict=True))
    length = np.ptp(np.concatenate([sheet.x for sheet in sources]))
    draft = min(-sheet.z[0] for sheet in sources)
    found = []
    for wavenumber in GRAVITY / speeds**2:
        # The variable is tan θ, θ being the direction in which a wave runs.
        reach = max(8, 6 / np.sqrt(wavenumber * draft))
        count = int(np.clip(2 * wavenumber * length * reach, 300, 4000))
        edges = reach * np.linspace(0, 1, count + 1) ** 1.3
        secant = np.hypot(1, (edges[1:] + edges[:-1]) / 2)
        along = wavenumber * secant
        made = {k: s.amplitude(along, wavenumber * secant**2) for k, s in sheets.items()}
        waves = [made[kind] for kind in kinds]
        across, weight = wavenumber * edges * np.hypot(1, edges), secant * np.diff(edges)
        alone = together = sum(np.abs(wave) ** 2 @ weight for wave in waves)
        for one, other in zip(*np.triu_indices(len(sources), 1), strict=True):
            # The mean over each step, since the phase of hulls far apart turns many times in one.
            phase = across * (sources[one].y - sources[other].y)
            mean = np.cos((phase[1:] + phase[:-1]) / 2) * np.sinc(np.diff(phase) / (2 * np.pi))
            together = together + 2 * ((waves[one] * waves[other].conj()).real * mean) @ weight
        found.append(np.array([together, alone]) * density * GRAVITY * wavenumber / np.pi)
    return np.transpose(found)


def _sources(hull: WettedHull) -> _Sources:
    (_, _, keel), (bow, _, _) = hull.solid.bounds
    hair = 1e-7 * hull.solid.size
    x = np.linspace(hull.transom[2] + hair, bow - hair, _STATIONS + 1)
    z = keel * np.linspace(1, 0, _LAYERS + 1) ** 1.7
    breadth = hull.layer_areas(x, z) / np.diff(z)
    # A last cell of no length closes a blunt bow.
    return _Sources(np.append(x, bow), z, np.diff(breadth, axis=0, append=0), hull.centreline)
