"""The hydrostatic stiffness of a vessel at rest."""

from __future__ import annotations

import numpy as np

from hullgeo.floating.loaded_vessel import GRAVITY, LoadedVessel
from hullgeo.geometry.arrays import Floats

MOTIONS = ("surge", "sway", "heave", "roll", "pitch", "yaw")
HEAVE, ROLL, PITCH = 2, 3, 4


def stiffness_matrix(afloat: LoadedVessel, *, free_surfaces: bool = True) -> Floats:
    """The (6, 6) restoring matrix about G in kN, m and radians, in the order of `MOTIONS`.

    The axes are level: forward, to port and up. Rotations are right-handed about them, so roll is
    positive with starboard down, and pitch with the bow down.

    With A the waterplane's area, (x, y) its centre from G, and Ixy its product of inertia about
    that centre: C33 = ρgA, C34 = ρgAy, C35 = -ρgAx, C44 = ρg(∇ GMt + Ay²), C55 = ρg(∇ GMl + Ax²),
    and C45 = -ρg(Ixy + Axy). The matrix is symmetric, and its other entries are 0.
    """
    rest, cog = afloat.rest, afloat.condition.cog
    axes, below, volume = rest.planes.axes[:, :, 0], rest.below, afloat.condition.volume
    if free_surfaces:
        gml, gmt, coupling = rest.metacentric_heights[:, 0]
    else:
        height = axes[2] @ (cog - below.centroid[:, 0])
        gml, gmt, coupling = below.inertia[:, 0] / volume - [height, height, 0]
    forward, to_port, _ = axes @ (below.plane_centroid[:, 0] - cog)
    lift = np.array([0, 0, 1, to_port, -forward, 0])  # of the centre of flotation, by each motion
    matrix = below.plane_area[0] * np.outer(lift, lift)
    matrix[3:5, 3:5] += volume * np.array([[gmt, -coupling], [-coupling, gml]])
    return np.asarray(afloat.vessel.density * GRAVITY * matrix)
