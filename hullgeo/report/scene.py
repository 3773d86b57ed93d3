"""The vessel as data for the 3D viewer of the report and of the live page."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullgeo.base.spacing import round_step
from hullgeo.exports.glb import other_parts
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import simplify
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.meshing.shading import shade
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.vessel import Vessel

_MOST_TRIANGLES = 60_000  # of a part; it is only to be looked at


def scene_of(vessel: Vessel, flooded: Iterable[Solid] = ()) -> dict[str, Any]:
    """The vessel's meshes in ship axes, its design draft, and the spacing of its lines."""
    parts = [("hull", vessel._assembly.as_built)]
    parts += [(kind, solid) for kind, _, solid in other_parts(vessel)]
    parts += [("flooded", solid) for solid in flooded]
    meshes = []
    for kind, solid in parts:
        vertices, normals, triangles = shade(_simplified(solid))
        arrays = {
            "points": packed(vertices, "<f4"),
            "normals": packed((32767 * normals).round(), "<i2"),
            "triangles": packed(triangles, "<u2" if len(vertices) <= 1 << 16 else "<u4"),
        }
        meshes.append({"kind": kind, **arrays})
    origins, steps = line_spacings(vessel)
    return {
        "parts": meshes,
        "draft": vessel.design_draft,
        "grid": {"origins": origins.tolist(), "steps": steps.tolist()},
    }


def pose_of(waterplane: Planes, buoyancy: Floats, gravity: Floats) -> dict[str, Any]:
    """The floating pose: forward, port and up in ship axes, the water's height, and B and G."""
    return {
        "axes": waterplane.axes[:, :, 0].tolist(),
        "water": float(waterplane.offset[0]),
        "marks": {"B": buoyancy.tolist(), "G": gravity.tolist()},
    }


def line_spacings(vessel: Vessel) -> tuple[Floats, Floats]:
    """One station, buttock and waterline, and the steps to the others, as x, y and z."""
    hull = vessel.shapes[0].solid
    sides = np.abs(vessel.hulls[0].centrelines).max()
    buttock = round_step(hull.extent[1] / 2, 5)
    if sides:  # so that one falls on each hull's centreline
        buttock = sides / max(1, round(sides / buttock))
    wet = vessel.design_draft - vessel.datum.keel
    waterline = round_step(min(hull.extent[2], 3 * wet) if wet > 0 else hull.extent[2], 12)
    return np.array([vessel.datum.ap, 0, 0]), np.array([vessel.lpp / 20, buttock, waterline])


def packed(values: NDArray[Any], kind: str) -> str:
    """An array in base 64, as numbers of this numpy type."""
    return b64encode(values.astype(kind).tobytes()).decode()


def _simplified(solid: Solid) -> Solid:
    light = solid
    for share in (2e-4, 1e-3, 5e-3):
        if len(light.triangles) > _MOST_TRIANGLES:
            light = simplify(solid, share * solid.extent.min())
    return light
