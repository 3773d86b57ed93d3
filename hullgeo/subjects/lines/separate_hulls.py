"""The hulls that stand side by side in a vessel, told apart once for all its stations.

Hulls are separate if the water passes between them from end to end.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullgeo.geometry.booleans import unite
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spans import merged_spans, partings
from hullgeo.vessel.vessel import Vessel


@dataclass(frozen=True)
class SeparateHull:
    """One hull, over the y of `span`. `limits` are halfway to its neighbours, or infinite.

    The hull has its own `solid` if it is one of several, and was made apart from the others.
    """

    name: str | None
    span: tuple[float, float]
    limits: tuple[float, float]
    solid: Solid | None = None


@dataclass(frozen=True)
class SeparateHulls:
    """The `hulls` from starboard to port, and the `solid` that they make with their cross decks."""

    hulls: list[SeparateHull]
    solid: Solid


def separate_hulls(vessel: Vessel) -> SeparateHulls:
    """Find the separate hulls: those between which the water passes from end to end.

    So twin skegs, a moonpool and bulwarks all belong to one hull. Appendages, superstructures and
    cutouts are left out, and so are a multihull's deckhouses.
    """
    has_parts = bool(vessel.appendages or vessel.superstructures)
    solid = vessel.moulded._uncut if has_parts else vessel._assembly.uncut.solid
    (bottom, top), least = solid.bounds[:, 2], vessel.design_draft
    if vessel.draft_notices and least != top:  # it was assumed, and may be over a wet deck
        least = min(least, bottom + 0.35 * (top - bottom))
    levels = np.union1d(np.linspace(bottom, top, 34)[1:-1], [least])
    segments = find_segments(solid.tree, Planes.square_to(2, levels))
    y, z = segments.ends[1], levels[segments.plane]
    least_gap = 1e-3 * solid.extent[1]
    found = [merged_spans(y[:, z <= least], least_gap)]
    for level in levels[levels > least]:  # each adds to what is covered under it
        found.append(merged_spans(np.hstack([found[-1].T, y[:, z == level]]), least_gap))
    spans = max(found[::-1], key=len)
    if len(spans) < 2:
        starboard, port = solid.bounds[:, 1]
        return SeparateHulls([SeparateHull(None, (starboard, port), (-np.inf, np.inf))], solid)

    parts = [part for part, shape in vessel.buoyant_parts if shape is not None]
    hulls = []
    for (starboard, port), (right, left) in zip(spans, pairwise(partings(spans)), strict=True):
        own = [part for part in parts if right < part.bounds[0, 1] and part.bounds[1, 1] < left]
        reaching = [p for p in parts if p.bounds[0, 1] < port and starboard < p.bounds[1, 1]]
        apart = bool(own) and all(part in own or part.bounds[0, 2] > least for part in reaching)
        names = (
            hull.name
            for hull in vessel.hulls
            for y in hull.centrelines
            if apart and not hull.is_relative and starboard <= y + hull.offset[1] <= port
        )
        solid_alone = unite(own) if apart else None
        hulls.append(SeparateHull(next(names, None), (starboard, port), (right, left), solid_alone))
    if not has_parts and len(parts) < len(vessel.buoyant_parts):
        solid = unite(parts)
    return SeparateHulls(hulls, solid)
