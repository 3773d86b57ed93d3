"""The box of water and air round the hull, and the grid that snappyHexMesh starts from.

The grid is fine round the hull and at the water, and coarser with distance. snappyHexMesh finds a
surface only where it passes between the centres of two cells, so a coarse grid would miss it.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, log
from typing import Any

import numpy as np

from hullgeo.exports.export_mesh import Cuts
from hullgeo.exports.frame import Frame
from hullgeo.geometry.arrays import Floats

HULL_LEVEL = 2  # halvings from the grid to the cells at the hull
HEADROOM = 0.5  # of the length, above the hull

# Distances are shares of the length. Each pair is the reach of the waves, and of the domain.
_AHEAD, _ASTERN, _ABEAM = (0.2, 1.0), (1.0, 2.0), (0.3, 1.0)
_WAVE_HEIGHT = 0.015  # above and below the water
_WAVE_GROWTH, _FAR_GROWTH = 1.06, 1.3  # from one cell to the next
_CORNERS = [(i, j, k) for k in (0, 1) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]
_FACES = [[(0, 4, 7, 3), (0, 1, 5, 4), (0, 3, 2, 1)], [(1, 2, 6, 5), (3, 7, 6, 2), (4, 5, 6, 7)]]

Runs = list[Floats]  # the sizes of cells in a row; each run is even or grows at one rate


@dataclass(frozen=True)
class Axis:
    """The cells along one axis, on each side of a cell face at `anchor`. Both lists run outward."""

    anchor: float
    below: Runs
    above: Runs

    @property
    def runs(self) -> Runs:
        return [run[::-1] for run in self.below[::-1]] + self.above

    @property
    def ends(self) -> tuple[float, float]:
        below, above = (sum(run.sum() for run in side) for side in (self.below, self.above))
        return self.anchor - below, self.anchor + above

    @property
    def count(self) -> int:
        return sum(map(len, self.runs))

    @property
    def grading(self) -> list[tuple[float, int, float]]:
        """As blockMesh takes it: each run's length, its cells, and its last cell over its first."""
        return [(run.sum(), len(run), run[-1] / run[0]) for run in self.runs]


@dataclass(frozen=True)
class Side:
    """A side of the domain: its patch's name and type, and its corners' numbers."""

    name: str
    type: str
    corners: tuple[int, ...]


@dataclass(frozen=True)
class Domain:
    """The domain, as it is written. `cell` is the size at the hull, and `length` the hull's.

    `waves` is the box in which the free surface is refined; a double body has none.
    """

    axes: tuple[Axis, ...]
    sides: tuple[Side, ...]
    waves: Floats | None
    cell: float
    length: float

    @property
    def bounds(self) -> Floats:
        return np.transpose([axis.ends for axis in self.axes])

    @property
    def corners(self) -> Floats:
        return self.bounds[_CORNERS, (0, 1, 2)]

    @property
    def point_in_fluid(self) -> Floats:
        """A point in the corner cell at the bottom, which no halving puts on a face."""
        first = np.array([axis.runs[0][0] for axis in self.axes])
        return np.asarray(self.bounds[0] + first * [0.531, 0.473, 0.417])

    def record(self) -> dict[str, Any]:
        return {
            "bounds": self.bounds.tolist(),
            "point_in_fluid": self.point_in_fluid.tolist(),
            "hull_cell": self.cell,
        }


def heading(frame: Frame) -> tuple[int, int]:
    """The written axis that the hull lies along, and 1 if the bow is at its high end, or 0."""
    return "xy".index(frame.bow[1]), int(frame.bow[0] == "+")


def plan_domain(hull: Floats, frame: Frame, cuts: Cuts, cell: float, least_depth: float) -> Domain:
    """The domain round a hull with the bounds `hull`. All lengths are as written.

    Cell faces lie in the waterplane and the centreplane. A wetted domain ends at the first, and a
    half one at the second.
    """
    along, bow = heading(frame)
    across = 1 - along
    port = int(frame.turn[across, 1] > 0)
    length, grid = float(np.ptp(hull, axis=0).max()), cell * 2**HULL_LEVEL
    anchor = np.append(-frame.factor * (frame.turn @ frame.origin)[:2], frame.waterline)
    anchor[along] = hull[0, along]
    if not cuts.half and not hull[0, across] < anchor[across] < hull[1, across]:
        anchor[across] = hull[:, across].mean()
    outward = np.array([[-1], [1]])
    extent = (outward * (hull - anchor)).clip(0) + cell

    names = {
        (bow, along): "inlet",
        (1 - bow, along): "outlet",
        (port, across): "port",
        (1 - port, across): "symmetry" if cuts.half else "starboard",
        (0, 2): "bottom",
        (1, 2): "waterplane" if cuts.wetted else "atmosphere",
    }
    runs: dict[tuple[int, int], Runs] = {}
    waves = extent.copy()
    for place, name in names.items():
        if name in ("symmetry", "waterplane"):
            runs[place] = []
        elif name in ("bottom", "atmosphere"):
            layers = _even(grid / 2, _WAVE_HEIGHT * length)
            waves[place] = layers.sum()
            reach = max(length, least_depth) if name == "bottom" else HEADROOM * length
            runs[place] = _extended([layers], extent[place], 1, grid)
            runs[place] = _to_boundary(runs[place], extent[place] + reach)
        else:
            near, far = {"inlet": _AHEAD, "outlet": _ASTERN}.get(name, _ABEAM)
            waves[place] += near * length
            runs[place] = _extended([_even(grid, extent[place])], waves[place], _WAVE_GROWTH)
            runs[place] = _to_boundary(runs[place], extent[place] + far * length)
    return Domain(
        tuple(Axis(anchor[axis], runs[0, axis], runs[1, axis]) for axis in range(3)),
        tuple(
            Side(name, "patch" if runs[end, axis] else "symmetryPlane", _FACES[end][axis])
            for (end, axis), name in names.items()
        ),
        None if cuts.wetted else anchor + outward * waves,
        cell,
        length,
    )


def _even(size: float, reach: float) -> Floats:
    return np.full(ceil(reach / size), size)


def _to_boundary(runs: Runs, reach: float) -> Runs:
    """The runs, and a last one that ends just at `reach`.

    A whole cell more would give two variants of one hull very different domains.
    """
    if (gap := reach - sum(run.sum() for run in runs)) <= 0:
        return runs
    far = _extended(runs, reach, _FAR_GROWTH)[-1]
    return [*runs, far * max(gap / far.sum(), 0.5)]


def _extended(runs: Runs, reach: float, growth: float, size: float | None = None) -> Runs:
    """The runs, and one more if they end short of `reach`. It grows from `size`, or their last."""
    gap, size = reach - sum(run.sum() for run in runs), size or runs[-1][-1]
    if gap <= 0:
        return runs
    if growth == 1:
        return [*runs, _even(size, gap)]
    count = ceil(log(1 + gap * (growth - 1) / (size * growth), growth))
    return [*runs, size * growth ** np.arange(1, max(count, 1) + 1)]
