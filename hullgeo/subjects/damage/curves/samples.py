"""The exact states along a residual GZ curve, and guesses of the states between and beyond them.

A curve's samples are (rows, heels). The named rows are followed by x, y and z of the centre of the
waterplane, and then of the surface of each slack liquid.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.floating.states import Guess, States
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.planes import dot, earth_axes

HEEL, GZ, SLOPE, HEIGHT, CLEARANCE, OPENING, TRIM, POINTS = range(8)

_FURTHEST = 2.0  # times the last step; a trend is followed no further


def samples_of(states: States, side: Floats | int, openings: Floats) -> Floats:
    """The samples of these states. `openings` is the result of `least_heights` for them."""
    (_, gz, height), heels = states.levers, np.abs(np.degrees(states.loads.heel))
    surfaces = states.slack.surfaces.swapaxes(0, 1).reshape(-1, len(heels))
    named = heels, side * gz, states.gz_slope, height, *openings, states.trim
    return np.concatenate([named, states.below.plane_centroid, surfaces])


def guess_at(curves: Sequence[Floats], heels: Sequence[Floats], side: Floats, tanks: int) -> Guess:
    """A guess at each curve's own heels, from the two samples that are nearest to each heel.

    `side` is given for each heel, and `tanks` is the most that any curve has.
    """
    wanted, first = np.concatenate(heels), 0
    pairs = np.zeros((POINTS + 3 + 3 * tanks, 2, len(wanted)))
    for samples, own in zip(curves, heels, strict=True):
        after = np.minimum(samples[HEEL].searchsorted(own), samples.shape[1] - 1)
        around = samples.take([after, after - 1], axis=1, mode="clip")
        pairs[: len(samples), :, first : first + len(own)] = around
        first += len(own)
    pairs[CLEARANCE : OPENING + 1] = 0  # they are infinite if there is no opening
    distance = np.abs(pairs[HEEL] - wanted)
    near, far = np.where(distance[0] <= distance[1], pairs, pairs[:, ::-1]).swapaxes(0, 1)
    step = far - near
    share = (wanted - near[HEEL]) / np.where(step[HEEL] == 0, np.inf, step[HEEL])
    share = np.maximum(share, -_FURTHEST)

    # A level surface turns about its centre, which moves within it. So the surface at the new heel
    # passes through the place that the centre has reached half way there.
    points, drift = (
        each[POINTS:].reshape(-1, 3, len(wanted)).swapaxes(0, 1) for each in (near, step)
    )
    up = earth_axes(side * np.radians(near[HEEL]), near[TRIM])[2][:, None]
    points = points + share / 2 * (drift - up * dot(up, drift))
    return Guess(near[TRIM] + share * step[TRIM], points[:, 0], points[:, 1:])
