"""The vessel as data for the 3D viewer of the report and of the live page."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullgeo.base.spacing import round_step
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import simplify
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.meshing.shading import shade
from hullgeo.geometry.solid import Solid, side_by_side
from hullgeo.scene.painting import PAINTED, PaintScheme, coated, in_her_colour
from hullgeo.scene.parts import Finish, Kind
from hullgeo.scene.whole import bare_scene_of, scene_of
from hullgeo.vessel.vessel import Vessel

_MOST_TRIANGLES = 60_000  # of a part; it is only to be looked at
_SMOOTH = (*PAINTED, Kind.APPENDAGE, Kind.DECKHOUSE, Kind.CARGO, Kind.TANK)
_FLOODED = (0, 214, 232)


def view_of(vessel: Vessel, flooded: Iterable[Solid] = (), *, bare: bool = False) -> dict[str, Any]:
    """The vessel's meshes in ship axes, her paint, her design draft, and the spacing of her lines.

    The hull is the first mesh. A `bare` view has no outfit, and is quick to make.
    """
    alike: dict[tuple[Kind, Finish], list[Solid]] = {}
    wires: dict[Finish, list[Floats]] = {}
    for part in bare_scene_of(vessel) if bare else scene_of(vessel):
        if part.inside and part.kind is not Kind.TANK:
            continue
        if part.kind is Kind.RAILING and part.wires:
            wires.setdefault(part.pieces[0].finish, []).extend(part.wires)
            continue
        kind = part.kind if part.kind in _SMOOTH else Kind.FITTING
        if kind is Kind.TANK and not part.inside:
            kind = Kind.CARGO  # so that a tank on deck is always shown
        for piece in part.pieces:
            alike.setdefault((kind, piece.finish), []).append(_simplified(piece.solid))
    meshes = [
        {"colour": _colour(in_her_colour(vessel, finish)), **_mesh(vessel, kind, solids)}
        for (kind, finish), solids in alike.items()
    ]
    if solids := list(map(_simplified, flooded)):
        meshes.append(_mesh(vessel, Kind.TANK, solids) | {"kind": "flooded", "colour": _FLOODED})
    (origins, steps), scheme = line_spacings(vessel), PaintScheme.of(vessel)
    return {
        "parts": meshes,
        "wires": [
            {"colour": _colour(in_her_colour(vessel, finish)), "points": _segments(lines)}
            for finish, lines in wires.items()
        ],
        "paint": {
            "bands": [_colour(each) for each in scheme.bands],
            "levels": scheme.levels,
            "coats": [None, _colour(scheme.deck), _colour(scheme.superstructure)],
        },
        "draft": vessel.design_draft,
        "grid": {"origins": origins.tolist(), "steps": steps.tolist()},
    }


def _mesh(vessel: Vessel, kind: Kind, solids: list[Solid]) -> dict[str, Any]:
    """Small things go without normals, which makes them a third of the size."""
    solid, mesh = side_by_side(solids), {"kind": str(kind)}
    vertices, triangles = solid.vertices, solid.triangles
    if kind in PAINTED:
        surface, coats = coated(vessel, solid)
        vertices, normals, triangles = surface.vertices, surface.normals, surface.triangles
        mesh["coats"] = packed(coats, "u1")
    elif kind in _SMOOTH:
        vertices, normals, triangles = shade(solid)
    if kind in _SMOOTH:
        mesh["normals"] = packed((32767 * normals).round(), "<i2")
    width = "<u2" if len(vertices) <= 1 << 16 else "<u4"
    return mesh | {"points": packed(vertices, "<f4"), "triangles": packed(triangles, width)}


def _colour(finish: Finish) -> list[int]:
    return [round(255 * share) for share in finish.rgb]


def _segments(lines: list[Floats]) -> str:
    """The two ends of each segment."""
    return packed(np.vstack([line.repeat(2, axis=0)[1:-1] for line in lines]), "<f4")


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
