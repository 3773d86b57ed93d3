"""The rows of a loft where a bulb and the overhang above it end at different stations."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.geometry.arrays import Floats

_STEP = 0.2  # of a section's height: where the top falls by more, the overhang may have ended
_NARROW = 0.6  # of a bulb's half-breadth


def with_overhangs_ended(curves: Sequence[Floats], cambers: Floats) -> list[Floats]:
    """The sections, with each bulb that reaches past its overhang carried up with no breadth.

    The rows of the whole depth would else be drawn down into the bulb, and cut a notch in it.
    """
    ended, order = list(curves), list(range(len(curves)))
    for run in (order, order[::-1]):
        for place, last in enumerate(run[:-1]):
            beyond, (keel, deck) = run[place + 1 :], curves[last][[0, -1], 1]
            top = max(curves[number][:, 1].max() for number in beyond)
            if deck - top > _STEP * (deck - keel) and _is_bulb_of(curves[beyond[0]], curves[last]):
                for number in beyond:
                    crown = curves[number][-1, 1] + max(cambers[number], 1e-4 * (deck - keel))
                    ended[number] = np.vstack([curves[number], (0, crown), (0, max(crown, deck))])
                break
    return ended


def _is_bulb_of(low: Floats, whole: Floats) -> bool:
    """Whether the `low` section is narrow at its top, and the `whole` one has a neck over it."""
    y, z = whole.T
    widest = int(np.where(z <= low[-1, 1], y, 0).argmax())
    straight = np.interp(z[widest:], z[[widest, -1]], y[[widest, -1]])
    has_neck = (y[widest:] < _NARROW * straight.clip(max=y[widest])).any()
    return bool(has_neck and low[-1, 0] <= _NARROW * y[widest])


def with_bulbs_ended(grid: Floats) -> Floats:
    """The rows, with each bulb that ends under an overhang closed at its own height.

    Its rows would else climb to the overhang's keel, and make a strut through the gap.
    """
    ended = grid.copy()
    for stations in (ended, ended[::-1]):
        for number, (y, z) in enumerate(stations[:-1].transpose(0, 2, 1)):
            over_bulb = (y == 0) & np.maximum.accumulate(y > 0)
            gap = (over_bulb & np.maximum.accumulate(y[::-1] > 0)[::-1]).nonzero()[0]
            beyond = stations[number + 1 :]
            if len(gap) > 1 and (beyond[:, 0, 1] >= z[gap[-1]]).all():
                # The overhang's whole section must lie on the rows over the gap.
                for rows in beyond:
                    if (rows[gap[-1]] != rows[0]).any():
                        places = np.linspace(0, len(y) - 1, len(y) - gap[-1])
                        rows[gap[-1] :].T[:] = [np.interp(places, range(len(y)), c) for c in rows.T]
                        rows[: gap[-1]] = rows[0]
                beyond[:, : gap[-1], 0] = 0
                beyond[:, : gap[0] + 1, 1] = z[y[: gap[0]].argmax()]
                break
    return ended
