"""A screw's blades and hub, about the x axis, and the space that they sweep."""

from __future__ import annotations

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid
from hullgeo.scene.primitives import loft, turned
from hullgeo.subjects.powering.propulsion.series import Screw

HUB = 0.18  # of the diameter

# An outline like that of the B-series. At each r/R: the chord, over D × area ratio / blades; and
# the share of the chord that leads the blade's middle line.
_RADII, _CHORDS, _LEADS = np.transpose([
    (0.15, 1.54, 0.62), (0.3, 1.88, 0.61), (0.45, 2.11, 0.59), (0.6, 2.19, 0.56),
    (0.7, 2.14, 0.53), (0.8, 1.97, 0.48), (0.88, 1.69, 0.42), (0.94, 1.29, 0.35),
    (0.98, 0.79, 0.27), (1.0, 0.2, 0.0),
])  # fmt: skip
_THICKNESS = 0.04, 0.004  # of the diameter, at the root and at the tip
_ROUND_A_SECTION = np.linspace(0, 2 * np.pi, 16, endpoint=False)


def blades_of(screw: Screw) -> list[Solid]:
    """The blades of a right-handed screw, which turns clockwise as seen from astern."""
    diameter, pitch = screw.diameter, screw.pitch_ratio * screw.diameter
    radius = _RADII[:, None] * diameter / 2
    chord = _CHORDS[:, None] * diameter * screw.area_ratio / screw.blades
    along = chord * (_LEADS[:, None] - (1 - np.cos(_ROUND_A_SECTION)) / 2)
    thickness = diameter * np.interp(_RADII[:, None], (_RADII[0], 1), _THICKNESS)
    across = thickness / 2 * np.sin(_ROUND_A_SECTION) * np.abs(np.sin(_ROUND_A_SECTION))
    slope = np.arctan2(pitch, 2 * np.pi * radius)
    x = along * np.sin(slope) + across * np.cos(slope)
    angle = (along * np.cos(slope) - across * np.sin(slope)) / radius
    starts = np.pi / 2 + 2 * np.pi * np.arange(screw.blades) / screw.blades
    return [
        loft(np.stack([x, radius * np.cos(angle + start), radius * np.sin(angle + start)], axis=-1))
        for start in starts
    ]


def hub_ends(screw: Screw) -> Floats:
    """The x of the after and of the forward end of the blades."""
    return np.asarray(blades_of(screw)[0].bounds[:, 0])


def hub_of(screw: Screw) -> Solid:
    """The hub, with its cone."""
    (aft, forward), radius = hub_ends(screw), HUB * screw.diameter / 2
    tip = aft - 1.3 * radius
    cone = (aft - tip) / (forward - tip)
    profile = [(0, 0.15 * radius), (0.4 * cone, 0.6 * radius), (cone, 0.92 * radius), (1, radius)]
    return turned((tip, 0, 0), (forward, 0, 0), profile)


def swept_by(screw: Screw) -> Solid:
    """The convex space that the blades pass through."""
    x, y, z = blades_of(screw)[0].vertices.T
    outline = shapely.multipoints(np.column_stack([x, np.hypot(y, z)])).convex_hull
    stations = np.linspace(x.min(), x.max(), 15)
    stations = np.union1d(stations[1:-1], [*stations[[0, -1]] * (1 - 1e-6), 0])
    lines = shapely.linestrings([[(at, 0), (at, screw.diameter)] for at in stations])
    radii = shapely.bounds(shapely.intersection(lines, outline))[:, 3]
    return turned((0, 0, 0), (1, 0, 0), list(zip(stations, radii, strict=True)), 48)
