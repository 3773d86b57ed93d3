"""The vessel as a rigid body, in the axes, origin and scale of an export."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.exports.job import Job
from hullgeo.floating.inertia import mass_matrix, measure_inertia, usual_inertia
from hullgeo.floating.loaded_vessel import GRAVITY, LoadedVessel
from hullgeo.floating.stiffness import stiffness_matrix
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes, axes_in_plane
from hullgeo.readers.reading import METRES

_LEAST_INERTIA = 1e-9  # of the mass times Lpp squared
_NOTABLE_OFFSET = 1e-3  # of the beam
_BODY_KEYS = ("mass", "cog", "inertia", "mass_matrix", "stiffness", "solid_stiffness")


@dataclass(frozen=True)
class RigidBody:
    """The whole vessel: `mass` in kg, and G as `cog` (3,) with the `inertia` (3, 3) about it.

    Lengths are the output's, so the inertia is in kg·m² if its units are metres. A model floats in
    the same water as the vessel. `assumed` names the fields that no load gave; `notices` say why.
    """

    mass: float
    cog: Floats
    inertia: Floats
    notices: tuple[str, ...]
    assumed: tuple[str, ...] = ()


def rigid_body(job: Job) -> RigidBody:
    """The body of the job's load, or a usual one if it has none. No moment of inertia is zero."""
    vessel, frame = job.vessel, job.frame
    if job.afloat:
        mass, cog = job.afloat.displacement, job.afloat.condition.cog
        inertia = measure_inertia(vessel, job.afloat.condition)
        if np.linalg.eigvalsh(inertia.matrix)[0] < _LEAST_INERTIA * mass * vessel.lpp**2:
            inertia = usual_inertia(vessel, mass, "the load is only point weights on one line")
        assumed: tuple[str, ...] = ("inertia",) if inertia.assumed else ()
    else:
        mass, cog = _usual_load(job)
        reason = f"no load is given, so G is put over B at z = {cog[2]:.4g} m in ship axes"
        inertia = usual_inertia(vessel, mass, reason)
        assumed = ("cog", "inertia")
    kilograms = 1000 * frame.scale**3
    return RigidBody(
        kilograms * mass,
        frame.factor * frame.turn @ (cog - frame.origin),
        kilograms * frame.factor**2 * frame.turn @ inertia.matrix @ frame.turn.T,
        inertia.notices + (_off_balance(job.afloat) if job.afloat else ()),
        assumed,
    )


def body_record(job: Job) -> tuple[dict[str, Any], list[str]]:
    """A record's entries for the body in kg, s and the output's length, and their notices.

    With no load, those that need one are None.
    """
    frame, unit = job.frame, METRES[job.frame.units]
    water = {"density": 1000 * job.vessel.density * unit**3, "gravity": GRAVITY / unit}
    if not job.afloat:
        missing = Note("no load is given, so the record has no mass or inertia; name a case")
        return water | dict.fromkeys(_BODY_KEYS) | {"assumed": []}, [missing]
    body, level = rigid_body(job), job.afloat.rest.planes.axes[:, :, 0]
    # By Froude's law, a stiffness scales as the mass over the length, and again for each lever.
    convert = np.kron(np.diag([1, frame.factor]), frame.turn @ level.T)
    convert *= np.sqrt(1000) * frame.scale
    stiffnesses = [
        convert @ stiffness_matrix(job.afloat, free_surfaces=each) @ convert.T
        for each in (True, False)
    ]
    values = body.mass, body.cog, body.inertia, mass_matrix(body.mass, body.inertia), *stiffnesses
    entries = {key: np.asarray(v).tolist() for key, v in zip(_BODY_KEYS, values, strict=True)}
    return water | entries | {"assumed": list(body.assumed)}, list(body.notices)


def _off_balance(afloat: LoadedVessel) -> tuple[str, ...]:
    """A warning if the vessel lists so far that, with its liquids solid, G is not over B."""
    rest = afloat.rest
    offset = abs(rest.planes.axes[1, :, 0] @ (afloat.condition.cog - rest.below.centroid[:, 0]))
    if offset < _NOTABLE_OFFSET * afloat.vessel.moulded.beam:
        return ()
    return (
        f"free surfaces add to the list, so the rigid body's G is {offset:.3f} m to one side of B; "
        "a solver that finds its own equilibrium will list less",
    )


def _usual_load(job: Job) -> tuple[float, Floats]:
    """The displacement in t, and a G over B: on the water, or halfway to M if that is lower."""
    up, offset = job.frame.water[:3], job.frame.water[3:]
    below = cut(
        job.vessel.solid.tree, Planes(np.vstack([axes_in_plane(up), up])[..., None], offset)
    )
    volume, centre = float(below.volume[0]), below.centroid[:, 0]
    height = min(offset[0] - up @ centre, below.inertia[:2].min() / volume / 2)
    return volume * job.vessel.density, centre + height * up
