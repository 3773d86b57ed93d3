"""What the views of every sheet share: projecting curves, and the datum lines."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.paper.sheets.sheet import BASELINE, DESIGN_WATERLINE, HEADING, NAME_WIDTH, Canvas
from hullgeo.vessel.vessel import Vessel


def project(
    curves: Iterable[Floats], along: int, keep: tuple[int, float, int] | None = None
) -> list[Floats]:
    """Curves in space as seen along an axis; those that coincide there are drawn once.

    `keep` is an axis, a position and a side, +1 or -1: only what lies that way is taken.
    """
    seen: dict[bytes, Floats] = {}
    for curve in curves:
        for piece in beyond(curve, *keep) if keep else [curve]:
            line = shapely.LineString(np.delete(piece, along, axis=1))
            tolerance = min(1e-4, 1e-5 * float(np.ptp(piece, axis=0).max()))
            if line.length > 1000 * tolerance:
                plain = shapely.remove_repeated_points(
                    line.simplify(tolerance, preserve_topology=False), tolerance
                )
                if len(points := shapely.get_coordinates(plain)) > 1 and plain.length:
                    key = np.round([*line.bounds, line.length, *line.centroid.coords[0]], 3) + 0.0
                    seen.setdefault(key.tobytes(), points)
    return list(seen.values())


def beyond(curve: Floats, axis: int, position: float, side: int) -> list[Floats]:
    """The parts of a curve that lie to one side of a plane, or in it."""
    reach = side * (curve[:, axis] - position)
    reach[np.abs(reach) < 1e-9] = 0
    at = (reach[1:] * reach[:-1] < 0).nonzero()[0]
    share = (reach[at] / (reach[at] - reach[at + 1]))[:, None]
    points = np.insert(curve, at + 1, curve[at] + share * (curve[at + 1] - curve[at]), axis=0)
    kept = np.insert(reach >= 0, at + 1, True)
    runs = np.flatnonzero(np.diff(kept, prepend=False, append=False)).reshape(-1, 2)
    parts = [points[first:last] for first, last in runs]
    if len(parts) > 1 and kept[0] and np.array_equal(curve[0], curve[-1]):
        parts = [np.vstack([parts[-1], parts[0][1:]]), *parts[1:-1]]
    return [part for part in parts if len(part) > 1]


def waterline_name(vessel: Vessel) -> str:
    return f"{vessel.title_block._word('dwl')} {vessel.design_draft:.4g}"


def draw_levels(canvas: Canvas, vessel: Vessel, span: Floats) -> None:
    """Draw the baseline and the design waterline across a span, with their names at its left."""
    ends, word = span + np.array([-3, 3]) * canvas.unit, vessel.title_block._word
    canvas.rule(DESIGN_WATERLINE, 1, vessel.design_draft, ends)
    canvas.write(waterline_name(vessel), (ends[0], vessel.design_draft), (-1, 0), align="right")
    if vessel.design_draft and abs(vessel.datum.keel) < vessel.datum.deck - vessel.datum.keel:
        canvas.rule(BASELINE, 1, 0, ends)
        canvas.write(word("bl"), (ends[0], 0), (-1, 0), align="right")


def main_dimension(vessel: Vessel, key: Literal["beam", "depth", "draft"]) -> tuple[str, str]:
    """The name of a main dimension, and the symbol that stands for it where there is no room."""
    return vessel.title_block._word(key), vessel.title_block._word(f"{key}_symbol")


def entitle(canvas: Canvas, title: str, x: float, remark: str = "") -> Canvas:
    """Write a view's title above it. A long one is wrapped to the view's width.

    The `title` is put in capitals, and the `remark` keeps its letters.
    """
    low, high = canvas.bounds
    width = max((high[0] - low[0]) / canvas.unit, NAME_WIDTH * HEADING)
    canvas.write(f"{title.upper()} {remark}".strip(), (x, high[1]), (0, 5), HEADING, width=width)
    return canvas
