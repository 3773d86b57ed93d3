"""From a line of sight in the 3D view to a point of a hull, in that hull's own frame."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.model import Model, Vector
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid, side_by_side
from hullgeo.hulls.base import HullBody
from hullgeo.live.sliders import key_of
from hullgeo.scene.whole import scene_of
from hullgeo.vessel.vessel import Vessel

_REACH = (0.15, 0.4, 0.35)  # of a new push, as shares of its hull's length, beam and height
_ON_CENTRE = 0.05  # of the reach: a point as near as this is meant to be on the stem or the keel
_NEAR = 1e-3  # of her size: what is seen is then the hull itself


class Sight(Model):
    """The line `through` a point `towards` a direction, in ship axes."""

    through: Vector
    towards: Vector


def copies_of(vessel: Vessel) -> list[dict[str, Any]]:
    """Each copy of each hull: its hull's key, the place of its origin, and a push's least step."""
    return [
        {"hull": key_of(("hulls", number)), "shift": shift.tolist(), "step": 10.0 ** -_digits(body)}
        for number, shift, body in _copies(vessel)
    ]


def pick(vessel: Vessel, sight: Sight | None) -> dict[str, Any]:
    """A push of no size at the point that is seen, or {} if nothing of the vessel is seen.

    With no line of sight, the point is amidships on the starboard waterline of the first hull.
    """
    copies = list(_copies(vessel))
    if sight is None:
        low, high = copies[0][2].solid.bounds
        height = np.clip(
            vessel.design_draft, 0.9 * low[2] + 0.1 * high[2], 0.1 * low[2] + 0.9 * high[2]
        )
        through, towards = np.array([(low[0] + high[0]) / 2, 0, height]), np.array([0, 1.0, 0])
        copies, in_front = [copy for copy in copies if copy[0] == copies[0][0]], np.inf
    else:
        through, towards = np.array(sight.through), np.array(sight.towards)
        seen = (part for part in scene_of(vessel)[1:] if not (part.inside or part.wires))
        others = [piece.solid for part in seen for piece in part.pieces]
        in_front = _entry(side_by_side([vessel.solid, *others]), through, towards)
        if np.isinf(in_front):
            return {}
    distances = np.array([_entry(body.solid, through, towards) for _, _, body in copies])
    gaps = distances if sight is None else np.abs(distances - in_front)
    if np.isinf(gaps.min()) or (sight and gaps.min() > _NEAR * vessel.solid.size):
        raise InputError("only a hull can be pushed; click its shell or its deck")
    number, shift, body = copies[gaps.argmin()]
    if body.is_turned:
        raise InputError("a turned hull cannot be pushed here; add a [[hull.change]] in the file")
    at = through + distances[gaps.argmin()] * towards - shift
    reach = body.solid.extent * _REACH
    at[1] *= abs(at[1]) > _ON_CENTRE * reach[1]
    return {
        "hull": key_of(("hulls", number)),
        "shift": shift.tolist(),
        "side": -1 if at[1] < 0 else 1,
        "at": (np.array([at[0], abs(at[1]), at[2]]).round(_digits(body)) + 0.0).tolist(),
        "by": [0, 0, 0],
        "reach": [float(f"{each:.2g}") for each in reach],
    }


def _copies(vessel: Vessel) -> Iterator[tuple[int, Floats, HullBody]]:
    """The number of each shape's hull, the place of its origin, and the shape."""
    hulls = sorted(enumerate(vessel.hulls), key=lambda each: each[1].is_relative)
    places = [(n, np.add(hull.offset, (0, y, 0))) for n, hull in hulls for y in hull.centrelines]
    for (number, shift), body in zip(places, vessel.shapes, strict=True):
        yield number, shift, body


def _digits(body: HullBody) -> int:
    """The decimals that a push needs: mm on a boat, and cm on a ship."""
    return -int(np.floor(np.log10(body.solid.size / 5000)))


def _entry(solid: Solid, through: Floats, towards: Floats) -> float:
    """How far along a line it first meets the solid, by Möller and Trumbore; or infinity."""
    a, b, c = (solid.vertices[corner] for corner in solid.triangles.T)
    normal, turned = np.cross(b - a, c - a), np.cross(through - a, towards)
    facing = -normal @ towards
    u, v = np.vecdot(c - a, turned), -np.vecdot(b - a, turned)
    slack = 1e-9 * facing
    met = (facing > 0) & (u >= -slack) & (v >= -slack) & (u + v <= facing + slack)
    return float((np.vecdot(through - a[met], normal[met]) / facing[met]).min(initial=np.inf))
