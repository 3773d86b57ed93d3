"""How many times a closed surface encloses a place: 0 outside, 1 inside, and nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices, expand_ranges
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.meshing.quality import find_crossings
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spans import merged_spans

_SCAN_LINES, _CLOSER_LINES = 64, 256  # along the length, and as many up the height
_NOTABLE_TANGLE = 1e-6  # of the volume
# Counts of triangles. The search for those that cross takes several times as long as a repair.
_ALWAYS_SEARCHED, _MOST_SEARCHED, _MOST_PAIRED = 2_000, 150_000, 400


@dataclass(frozen=True)
class Stretches:
    """The stretches between crossings of the surface, on transverse lines through the solid.

    `line` numbers each one's line, station by station, and `cell` is the area that it stands for.
    """

    middle: Floats  # (stretches, 3)
    length: Floats
    winding: Indices
    line: Indices
    cell: float

    @property
    def wrong(self) -> Floats:
        """The length of each stretch that is enclosed more than once, or inside out."""
        return np.asarray(self.length * np.abs(self.winding - self.winding.clip(0, 1)))


@dataclass(frozen=True)
class Tangle:
    """Space that is enclosed twice or inside out: its volume in m³, a bound on that, and where."""

    volume: float
    most: float
    place: Floats


def scan(solid: Solid, box: Floats | None = None, lines: int = _SCAN_LINES) -> Stretches:
    """Follow a grid of transverse lines through the solid, or through a box, (2, 3), of it."""
    low, high = solid.bounds if box is None else box
    # Unrelated irrational starts keep the lines off vertices and off the diagonals between them.
    share = (np.arange(lines)[:, None] + [1 / np.e, 0, np.pi / 5]) / lines
    x, _, z = (low + share * (high - low)).T
    segments = find_segments(solid.tree, Planes.square_to(0, x))
    first, second = z.searchsorted(segments.ends[1])
    segment, row = expand_ranges(np.minimum(first, second), np.abs(second - first))
    (y0, y1), (z0, z1) = segments.ends.take(segment, axis=2)
    y = y0 + (y1 - y0) * (z[row] - z0) / (z1 - z0)
    line = segments.plane[segment] * lines + row

    order = y.argsort()
    order = order[line[order].astype(np.uint16).argsort(kind="stable")]  # numpy sorts it by radix
    entering = -(segments.sense[segment] * np.sign(z1 - z0)).astype(np.intp)
    y, line, winding = y[order], line[order], entering[order].cumsum()
    kept = (line[1:] == line[:-1]).nonzero()[0]
    start, end, line = y.take(kept), y.take(kept + 1), line.take(kept)
    station, row = np.divmod(line, lines)
    middle = np.array([x.take(station), (start + end) / 2, z.take(row)]).T
    cell = float((high - low)[[0, 2]].prod()) / lines**2
    return Stretches(middle, end - start, winding.take(kept), line, cell)


def find_tangle(solid: Solid, lines: Stretches, parts: Sequence[Floats] | None) -> Tangle | None:
    """Where the surface passes through itself, as these `lines` show.

    In a repaired solid, which comes with the boxes of its small `parts`, it is also looked for
    there, and round any triangles that cross. The bound gives each cell of a closer grid the worst
    that is found on any line round it.
    """
    notable = _NOTABLE_TANGLE * float(lines.length @ np.abs(lines.winding)) * lines.cell
    suspected = lines.wrong.sum() * lines.cell > notable
    if parts is None and not suspected:
        return None
    boxes = list(parts or ())
    if len(solid.triangles) <= (_MOST_SEARCHED if suspected else _ALWAYS_SEARCHED):
        boxes += _round_crossings(solid)
    looks = [lines, *(scan(solid, box, _SCAN_LINES // 2) for box in boxes)]
    if max(look.wrong.sum() * look.cell for look in looks) <= notable:
        return None
    looks.append(scan(solid, lines=_CLOSER_LINES))
    seen = np.concatenate([look.middle[look.wrong > 1e-9 * solid.size] for look in looks])
    margin, volume, most = solid.extent / _SCAN_LINES, 0.0, 0.0
    for aft, forward in merged_spans(seen[:, [0, 0]].T, 2 * margin[0]):
        here = seen[(seen[:, 0] >= aft) & (seen[:, 0] <= forward)]
        box = np.array([here.min(axis=0) - margin, here.max(axis=0) + margin])
        close = scan(solid, box, _CLOSER_LINES)
        wrong = np.bincount(close.line, close.wrong, _CLOSER_LINES**2).reshape(_CLOSER_LINES, -1)
        around = np.lib.stride_tricks.sliding_window_view(np.pad(wrong, 2), (3, 3))
        volume += float(wrong.sum()) * close.cell
        most += float(around.max(axis=(2, 3)).sum()) * close.cell
    worst = max(looks, key=lambda look: look.wrong.max(initial=0))
    return Tangle(volume, max(most, notable), worst.middle[worst.wrong.argmax()])


def _round_crossings(solid: Solid) -> list[Floats]:
    """A wide box and a narrow one round each stretch of the length in which triangles cross."""
    crossed = solid.triangles[find_crossings(solid.vertices, solid.triangles)]
    crossed = crossed[:: 1 + len(crossed) // _MOST_PAIRED]
    corners = solid.vertices[crossed]
    low, high = corners.min(axis=1), corners.max(axis=1)
    one, other = np.triu_indices(len(crossed), 1)
    apart = (crossed[one, :, None] != crossed[other, None]).all(axis=(1, 2))
    low, high = np.maximum(low[one], low[other]), np.minimum(high[one], high[other])
    common = np.stack([low, high], axis=1)[apart & (low <= high).all(axis=1)]
    boxes = []
    for aft, forward in merged_spans(common[:, :, 0].T, solid.extent[0] / _SCAN_LINES):
        here = common[(common[:, 0, 0] >= aft) & (common[:, 1, 0] <= forward)].reshape(-1, 3)
        for share in (0.03, 0.003):
            boxes.append(
                np.array([here.min(axis=0), here.max(axis=0)])
                + np.outer([-share, share], solid.extent)
            )
    return boxes


def is_hollow(solid: Solid, lines: Stretches) -> bool:
    """Whether a solid is a thin wall round a much larger space that counts as outside."""
    within = lines.length[lines.winding == 0].sum() > 2 * lines.length[lines.winding > 0].sum()
    return bool(within and 2 * solid.volume / solid.area < 0.06 * solid.extent.min())
