"""Sliding a hull's sections along it, after Lackenby, until it has a displacement and an LCB."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from hullgeo.base.bisection import bracket_limit
from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.cropping import crossing_points, surface_below
from hullgeo.geometry.halves import divided_alike
from hullgeo.geometry.slicing import sliced
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors
from hullgeo.geometry.warping import Warp
from hullgeo.hulls.body import HullBody
from hullgeo.hulls.changes.change import Flotation
from hullgeo.hulls.changes.warp import warped

_MODES = 4
_LEAST_SPACING = 0.15  # of the spacing that the sections had
_CELLS = 32  # along the waterline
_CLOSE, _NUDGE = 1e-12, 1e-6


class Sliding:
    """A hull whose sections slide by a sum of modes. The amounts of the modes are its `shifts`.

    Only x changes, so the volume is linear in the shifts, and its moment is quadratic.
    """

    def __init__(self, body: HullBody, flotation: Flotation) -> None:
        self._body, self._draft = body, flotation.require_draft()
        self._mass_per_volume = flotation.mass_per_volume
        ends = crossing_points(body.solid, 2, self._draft)[:, 0]
        if not ends.size or not np.ptp(ends):
            raise InputError(f"draft = {self._draft:g} does not cut the hull; change it")
        self.aft, self.length = float(ends.min()), float(np.ptp(ends))
        self._mesh = body.solid
        if not (flotation.keeps_triangles or body.unchanged.surfaces):  # flat faces must bend
            self._mesh = divided_alike(body.solid, partial(sliced, stations=self._stations(_CELLS)))
        vertices = self._mesh.vertices - (0, 0, self._draft)
        with_modes = np.hstack([vertices, self._modes(vertices[:, 0])])
        points, triangles, _ = surface_below(with_modes, self._mesh.triangles)
        # By Gauss's theorem along x, to which the waterplane adds nothing.
        facing = area_vectors(points[:, :3], triangles)[:, 0]
        corners = np.delete(points, (1, 2), axis=1)[triangles.T]
        self._volume = facing @ corners.sum(axis=0) / 3
        self._moment = sum((c.T * facing) @ c for c in (*corners, corners.sum(axis=0))) / 24

    def _stations(self, count: int) -> Floats:
        return self.aft + np.linspace(0, self.length, count + 1)

    def _modes(self, x: Floats) -> Floats:
        """How far a section moves in each mode, (sections, modes).

        The afterbody and the forebody each have a mode that fills it, and one that moves its
        shoulder. All have no slope at the middle and at the ends, so they leave no kink.
        """
        runs = np.array([-self.length, self.length]) / 2
        shares = ((x[:, None] - self.aft - self.length / 2) / runs).clip(0, 1)
        filling = runs * (shares * (1 - shares)) ** 2
        return np.hstack([filling, filling * (2 * shares - 1)])

    def _displacement(self, shifts: Floats, points: Floats) -> Floats:
        return np.outer(self._modes(points[:, 0]) @ shifts, (1, 0, 0))

    def body(self, shifts: Floats) -> HullBody:
        displacement = partial(self._displacement, shifts)
        box = self._body.solid.bounds + np.array([[-1], [1]]) * self.length
        box[:, 0] = self.aft, self.aft + self.length
        warp = Warp(displacement, box[None], np.array([self.length / _CELLS, np.inf, np.inf]))
        return warped(self._body, self._mesh, warp) if shifts.any() else self._body

    def prism(self, solid: Solid) -> float:
        """The displacement in t that this solid would have at a cp of 1."""
        area = solid.sections.largest(np.array([self._draft]), 0.0).area[0]
        length = np.ptp(crossing_points(solid, 2, self._draft)[:, 0])
        return float(self._mass_per_volume * length * area)

    @property
    def figures(self) -> dict[str, float]:
        """The displacement in t and the LCB, before any section slides."""
        return {name: float(value) for name, value in self._figures(np.zeros(_MODES)).items()}

    def _figures(self, shifts: Floats) -> dict[str, Any]:
        """`shifts` are (modes,), or (modes, hulls)."""
        terms = np.insert(shifts, 0, 1, axis=0)
        volume = self._volume @ terms
        moment = (terms * (self._moment @ terms)).sum(axis=0)
        return {"displacement": self._mass_per_volume * volume, "lcb": moment / volume}

    def solve(self, aims: Mapping[str, float]) -> Floats | None:
        """The least shifts that give one or both figures, or None if sections would crowd."""
        shifts, nudges = np.zeros(_MODES), _NUDGE * np.eye(_MODES, _MODES + 1, 1)
        scales = {"displacement": self.figures["displacement"], "lcb": self.length}
        for _ in range(40):
            found = self._figures(shifts[:, None] + nudges)
            misses = np.array([(aim - found[name]) / scales[name] for name, aim in aims.items()])
            if np.abs(misses[:, 0]).max() < _CLOSE:
                x = self._stations(400)
                spacing = np.diff(x + self._modes(x) @ shifts) / np.diff(x)
                return shifts if spacing.min() >= _LEAST_SPACING else None
            slopes = (misses[:, :1] - misses[:, 1:]) / _NUDGE
            step = np.linalg.lstsq(slopes, misses[:, 0], rcond=1e-6)[0]
            if np.abs(shifts := shifts + step).max() > 100:
                break
        return None

    def reach(self, name: str, aims: Mapping[str, float]) -> tuple[float, float] | None:
        """The range of one figure that can be met, while any other aim is met too."""

        def works(value: float) -> bool:
            return self.solve({**aims, name: value}) is not None

        width = self.figures[name] if name == "displacement" else self.length / 2
        trials = self.figures[name] + width * np.linspace(0, 0.25, 26)[:, None] * [1, -1]
        if (inside := next(filter(works, trials.ravel().tolist()), None)) is None:
            return None
        low, high = (
            bracket_limit(works, inside, inside + w, 1e-5 * width) for w in (-width, width)
        )
        return low[0], high[0]


def figures_of(body: HullBody, flotation: Flotation) -> dict[str, float]:
    """A hull's displacement in t and its LCB."""
    return Sliding(body, replace(flotation, keeps_triangles=True)).figures
