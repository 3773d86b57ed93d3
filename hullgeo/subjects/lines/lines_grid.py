"""Where a lines plan cuts the hull: its stations, waterlines, buttocks and diagonals."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.spacing import round_step, round_values
from hullgeo.floating.arguments import Numbers, numbers
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.mirror_image import is_symmetric
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.cutout_checks import are_symmetric
from hullgeo.vessel.vessel import Vessel

_MOST_WITH_DIAGONALS = 4  # hulls


@dataclass(frozen=True)
class Grid:
    """Where the hull is cut. A symmetric vessel is drawn to port only, and any other `whole`.

    `centrelines` are the drawn hulls'. Each diagonal is its y and z on a centreline, its angle
    below the horizontal, in radians, and the y beyond which it would cut the next hull.
    """

    stations: Floats
    waterlines: Floats
    buttocks: Floats
    centrelines: Floats
    diagonals: Floats
    whole: bool

    def nearest_centreline(self, y: float) -> float:
        return float(self.centrelines[np.abs(self.centrelines - y).argmin()])


def choose_grid(
    vessel: Vessel, stations: Numbers | None, waterlines: Numbers | None, buttocks: Numbers | None
) -> Grid:
    solid, draft = vessel._assembly.uncut.body, vessel.design_draft
    whole = not (is_symmetric(solid) and are_symmetric(vessel._assembly.cutouts, solid))
    hulls = _hulls_at_waterline(vessel)
    hulls = hulls if whole else hulls[hulls[:, 2] > 0]
    low, high = solid.bounds
    offsets = []
    for right, middle, left in hulls:
        steps = round_values(
            0, 0.99 * max(left - middle, middle - right), 8 if len(hulls) == 1 and not middle else 5
        )
        offsets += [middle + steps, *([middle - steps] if whole or middle else [])]
    # A lopsided hull is narrower to one side of its stem, and no buttock is wanted beyond it.
    across = np.concatenate(offsets)
    across = across[(across > low[1]) & (across < high[1])]

    def chosen(name: str, given: Numbers | None, usual: Floats, axis: int) -> Floats:
        values = usual if given is None else numbers(name, given)
        if given is not None and (values.min() > high[axis] or values.max() < low[axis]):
            raise InputError(
                f"the {name} all miss the hull; give them from {low[axis]:g} to {high[axis]:g} m"
            )
        return np.unique(np.abs(values) if axis == 1 and not whole else values)

    x = chosen("stations", stations, _usual_stations(vessel), 0)
    z = chosen("waterlines", waterlines, _usual_waterlines(vessel), 2)
    y = chosen("buttocks", buttocks, across, 1)
    z = z[np.abs(z - draft) > 1e-6 * solid.size]
    return Grid(x, z, y, hulls[:, 1], _diagonals(vessel, hulls), whole)


def _usual_stations(vessel: Vessel) -> Floats:
    """The default stations: 20 spaces with halves at the ends, and whole ones in the overhangs."""
    spacing = vessel.lpp / 20
    aft, forward = (vessel.body.bounds[:, 0] - vessel.datum.ap) / spacing
    beyond = [n for n in (*range(-5, 0), *range(21, 26)) if aft + 0.2 < n < forward - 0.2]
    return np.asarray(vessel.datum.ap + spacing * np.r_[0:21, 0.5, 1.5, 18.5, 19.5, beyond])


def _usual_waterlines(vessel: Vessel) -> Floats:
    """The default waterlines: several through a shallow canoe body, and fewer above and below."""
    bottom, top = vessel.body.bounds[:, 2]
    keel, draft = vessel.moulded.keel, vessel.design_draft
    wet = min(vessel.datum.deck - keel, 2.2 * (draft - keel)) if draft > keel else top - bottom
    even = round_step(wet, 14)
    steps = np.arange(np.floor(bottom / even) + 1, top / even - 0.3)
    heights = np.round(even * steps, 9)
    dry = max(1 if len(steps) < 10 else 2, np.ceil((top - draft) / even / 7))
    deep = max(1, np.ceil((keel - bottom) / even / 4))
    kept = steps % np.select([heights > draft, heights < keel], [dry, deep], 1) == 0
    kept &= (np.abs(heights - draft) > 0.2 * even) & (np.abs(heights - keel) > 0.1 * even)
    return np.asarray(heights[kept])


def _diagonals(vessel: Vessel, hulls: Floats) -> Floats:
    """Two diagonals, aimed at the bilge, for each hull that is unlike those outboard of it."""
    _, y, z = _at_waterline(vessel).vertices.T
    draft, found = vessel.design_draft, []
    breadths: set[str] = set()
    limits = np.append((hulls[:-1, 2] + hulls[1:, 0]) / 2, np.inf)
    for (right, middle, left), limit in zip(hulls[::-1], limits[::-1], strict=True):
        breadth = f"{left - right:.3g}"
        if breadth in breadths or len(breadths) == _MOST_WITH_DIAGONALS or left <= middle:
            continue
        breadths.add(breadth)
        own = z[(y >= right - 0.01 * (left - right)) & (y <= left + 0.01 * (left - right))]
        keel = max(own.min(initial=draft), min(vessel.moulded.keel, draft - 1e-3 * np.ptp(z)))
        tops = np.array([draft, (draft + 2 * min(own.max(initial=draft), vessel.datum.deck)) / 3])
        slopes = np.arctan((tops - keel - [0, 0.55 * (draft - keel)]) / (left - middle))
        found.append(np.column_stack([[middle] * 2, tops, slopes.clip(0.02), [limit] * 2]))
    return np.concatenate(found[::-1]) if found else np.zeros((0, 4))


def _at_waterline(vessel: Vessel) -> Solid:
    """The moulded hull, unless the water cuts only something else."""
    whole = vessel._assembly.uncut
    bottom, top = whole.moulded.solid.bounds[:, 2]
    return whole.moulded.solid if bottom < vessel.design_draft < top else whole.solid


def _hulls_at_waterline(vessel: Vessel) -> Floats:
    """The starboard side, the centreline through the stem, and the port side of each hull."""
    waterline = Planes.square_to(2, np.array([vessel.design_draft]))
    x, y = find_segments(_at_waterline(vessel).tree, waterline).ends
    order, slack = y.min(axis=0).argsort(), 1e-6 * vessel.solid.size
    reached = np.maximum.accumulate(y.max(axis=0)[order])
    hulls = []
    for some in np.split(order, (y.min(axis=0)[order][1:] > reached[:-1] + slack).nonzero()[0] + 1):
        stem = y[:, some][x[:, some] > x[:, some].max() - slack]
        middle = (stem.min() + stem.max()) / 2
        on_centre = abs(middle) < 0.01 * np.ptp(y[:, some])
        hulls.append((y[:, some].min(), 0.0 if on_centre else round(middle, 6), y[:, some].max()))
    return np.array(hulls)
