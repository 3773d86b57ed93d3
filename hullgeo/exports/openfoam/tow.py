"""A tow in calm water: the flow past the hull, and how the hull may sink and trim.

The hull stays in place. Dampers end its first swinging, and give no force once it is steady.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import pi, sqrt
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.exports.job import Job
from hullgeo.exports.openfoam.cell_size import separate_bodies
from hullgeo.exports.openfoam.domain import heading
from hullgeo.exports.rigid_body import RigidBody, rigid_body
from hullgeo.floating.loaded_vessel import GRAVITY, KNOT
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import section
from hullgeo.geometry.solid import Solid

_MOST_FROUDE = 3.0
_PLANING_FROUDE = 0.8
_DEPTH_FROUDE = 0.6  # below this, the bottom hardly changes the waves
_CELLS_PER_WAVE = 20
_LENGTHS_RUN = 10
_TURBULENCE, _EDDY_VISCOSITY = 0.01, 10  # at the inlet: of the speed, and of the water's viscosity
_DAMPING = 0.4  # of critical
_LEAST_GYRATION = 1 / 6  # of the length, in pitch


@dataclass(frozen=True)
class Motion:
    """The body that sinks and trims, in SI units. In a half domain it is half of the vessel."""

    mass: float
    inertia: Floats
    trim_axis: str
    heave_damping: float
    pitch_damping: float
    relaxation: float
    longest_step: float


@dataclass(frozen=True)
class Tow:
    """A tow in SI units, at the scale of the case. `wet` is the hull under water, as written."""

    job: Job
    wet: Solid
    body: RigidBody
    speed: float

    @property
    def length(self) -> float:
        return float(self.wet.extent[heading(self.job.frame)[0]])

    @property
    def froude_number(self) -> float:
        return self.speed / sqrt(GRAVITY * self.length)

    @property
    def density(self) -> float:
        return 1000 * self.job.vessel.density

    @property
    def viscosity(self) -> float:
        return self.job.vessel.powering.viscosity

    @property
    def velocity(self) -> Floats:
        """The water's velocity. The hull stays, and the water flows from bow to stern."""
        along, bow = heading(self.job.frame)
        return np.asarray(np.eye(3)[along] * (-self.speed if bow else self.speed))

    @property
    def k(self) -> float:
        return 1.5 * (_TURBULENCE * self.speed) ** 2

    @property
    def nut(self) -> float:
        return _EDDY_VISCOSITY * self.viscosity

    @property
    def duration(self) -> float:
        return _LENGTHS_RUN * self.length / self.speed

    @property
    def least_depth(self) -> float:
        return 0.0 if self.job.cuts.wetted else (self.speed / _DEPTH_FROUDE) ** 2 / GRAVITY

    @property
    def _across(self) -> int:
        return 1 - heading(self.job.frame)[0]

    @property
    def _lacking_inertia(self) -> float:
        """What the inertia in pitch lacks for a stable run. The steady trim does not need it."""
        least = self.body.mass * (_LEAST_GYRATION * self.length) ** 2
        return max(0.0, least - float(self.body.inertia[self._across, self._across]))

    def longest_step(self, cell: float) -> float:
        """The time step in s that the waves and the motion allow. The solver may take less."""
        return min(sqrt(cell / GRAVITY) / 2, 2 * cell / self.speed, self.motion.longest_step)

    @cached_property
    def motion(self) -> Motion:
        """The dampers end the first swinging, and do nothing once the hull is steady.

        The solver finds the water's force one step late. That is unstable if the added mass is
        more than the body's own, unless each change of acceleration is relaxed. Both need only a
        rough added mass: that of flat strips as wide as the hull.
        """
        frame, share = self.job.frame, 0.5 if self.job.cuts.half else 1.0
        across, inertia = self._across, self.body.inertia.copy()
        inertia[across, across] += self._lacking_inertia
        area = section(self.wet, 2, frame.waterline - 1e-4 * self.wet.extent[2]).area
        breadth = max(body.extent[:2].min() for body in separate_bodies(self.wet))
        spread = np.array([1, self.length**2 / 12])  # from heave to pitch
        stiffness = self.density * GRAVITY * area * spread
        added = self.density * pi / 8 * breadth * area * spread
        own = np.array([self.body.mass, inertia[across, across]])
        heave, pitch = share * 2 * _DAMPING * np.sqrt(stiffness * (own + added))
        relaxation = min(0.4, 0.8 * (own / (own + added)).min())
        # Relaxing delays the force. The delay must be a small part of a swing, even if the added
        # mass is only a third of the estimate.
        lightest = own + added / 3
        step = (relaxation * lightest / own * np.sqrt(lightest / stiffness)).min() / 2
        upper = share * inertia[np.triu_indices(3)]
        return Motion(share * self.body.mass, upper, "xy"[across], heave, pitch, relaxation, step)

    def notices(self, cell: float) -> Iterator[str]:
        yield Note(
            "the mesh has no boundary layers; compare a finer edge before you trust the resistance"
        )
        parts = self.job.vessel.appendage_bodies
        if absent := ", ".join(dict.fromkeys(part.name for part in parts if not part.buoyant)):
            yield f"the case leaves out appendages that are not buoyant: {absent}; add their drag"
        if self.job.cuts.half:
            yield Note("the forces are those on the port half; double them")
        if self.job.cuts.wetted:
            yield Note("a wetted tow is a double body: it makes no waves, and the hull is fixed")
            return
        yield from self.body.notices
        if self._lacking_inertia:
            yield Note(
                "the solver's radius of gyration in pitch is raised to a sixth of the length, "
                "to keep the run stable; this does not change the steady trim"
            )
        wave = 2 * pi * self.speed**2 / GRAVITY
        if wave < _CELLS_PER_WAVE * cell:
            scale = self.job.frame.scale
            yield (
                f"the waves at this speed are {wave / scale:.2g} m long, too short for the cells; "
                f"give an edge under {wave / scale / _CELLS_PER_WAVE:.2g} m, or add wetted for "
                "a tow without waves"
            )
        if self.froude_number > _PLANING_FROUDE:
            yield (
                f"at a Froude number of {self.froude_number:.2f} the hull may plane, and this "
                "mesh is too coarse for its spray; refine it under the hull, and add layers"
            )

    def record(self) -> dict[str, Any]:
        return {
            "solver": "simpleFoam" if self.job.cuts.wetted else "interFoam",
            "speed": self.speed,
            "velocity": (self.velocity + 0.0).tolist(),
            "froude_number": self.froude_number,
            "reynolds_number": self.speed * self.length / self.viscosity,
            "density": self.density,
            "viscosity": self.viscosity,
            "mass": self.body.mass,
            "cog": self.body.cog.tolist(),
            "inertia": self.body.inertia.tolist(),
        }


def plan_tow(job: Job, wet: Solid, knots: float) -> Tow:
    """The tow at a speed at full size. A model keeps the Froude number. `wet` is in ship axes."""
    speed = knots * KNOT * sqrt(job.frame.scale)
    tow = Tow(job, job.frame.placed(wet), rigid_body(job), speed)
    if tow.froude_number > _MOST_FROUDE:
        raise InputError(
            f"speed = {knots:g} is a Froude number of {tow.froude_number:.3g}, and a tow can have "
            f"at most {_MOST_FROUDE:g}; give the speed in knots at full size"
        )
    return tow
