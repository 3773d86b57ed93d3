"""A smooth movement of space, and the hull that is carried along by it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.cropping import crossing_points
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.warping import Warp, refined
from hullgeo.hulls.body import HullBody
from hullgeo.hulls.changes.true_form import warped_form


def mesh_for(body: HullBody, warp: Warp, keeps_triangles: bool) -> Solid:
    """The mesh whose vertices are to be moved."""
    return body.solid if keeps_triangles else refined(body.solid, warp)


def warped(body: HullBody, mesh: Solid, warp: Warp) -> HullBody:
    """The body with everything moved. `mesh` is its solid, or that solid made finer."""
    body = replace(
        warped_form(body, mesh, warp),
        rim=warp.moved(body.rim),
        points=warp.moved(body.points),
        holes=tuple(hole.warped(warp.moved) for hole in body.holes),
    )
    if body.deck is None:
        return body
    keel, deck = warp.displacement(_keel_and_deck(mesh, body.deck, body.draft))[:, 2].tolist()
    return replace(body, baseline=body.baseline + keel, deck=body.deck + deck)


def _keel_and_deck(solid: Solid, deck: float, draft: float | None) -> Floats:
    """The points amidships that the moulded depth is measured between."""
    waterline = crossing_points(solid, 2, draft) if draft is not None else solid.vertices[:0]
    ends = (waterline if len(waterline) else solid.bounds)[:, 0]
    x = float(ends.min() + ends.max()) / 2
    section = crossing_points(solid, 0, x)
    z = section[:, 2]
    side = section[z > min(deck, z.max()) - 0.02 * np.ptp(z), 1].max()
    return np.array([[x, 0, z.min()], [x, side, deck]])
