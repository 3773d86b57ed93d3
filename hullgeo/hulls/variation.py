"""A parent hull made to new dimensions, and shifted to a new Cp and LCB after Lackenby."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import cut, cut_with_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.tree import build_tree
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.conflicts import Conflict, Suspect, Value, explained
from hullgeo.hulls.datum import along_hull
from hullgeo.hulls.fitting import ShapeParameter, ShapeParameters

# Under 1, so that no station can overtake its neighbour.
_SHIFT = ShapeParameter(-0.9, 0, 0.9)


def resized(
    shape: HullBody, dimensions: tuple[float | None, float | None, float | None]
) -> HullBody:
    """Scale about the origin to an overall length, beam and height. None leaves one as it is."""
    scale = np.array(
        [(new or old) / old for new, old in zip(dimensions, shape.solid.extent, strict=True)]
    )
    return _warped(shape, lambda points: points * scale) if any(dimensions) else shape


def shifted(shape: HullBody, draft: float, cp: float | None, lcb: float | str | None) -> HullBody:
    """Slide the sections along, keeping the largest one and the waterline's ends where they are.

    A figure that is not given stays as it is. A percentage is of the waterline, from its aft end.
    """
    solid, waterline = shape.solid, Planes.square_to(2, np.array([draft]))
    below, segments = cut_with_segments(solid.tree, waterline)
    if not below.plane_area[0]:
        raise InputError(f"draft = {draft:g} does not cut the hull, so it has no cp or lcb")
    aft, length = segments.ends[0].min(), np.ptp(segments.ends[0])
    largest = solid.sections.largest(np.array([draft]), 0.0)
    pivot = float(np.clip(largest.x[0], aft + 0.3 * length, aft + 0.7 * length))
    stated = {
        "cp": cp or below.volume[0] / (length * largest.area[0]),
        "lcb": below.centroid[0, 0] if lcb is None else along_hull("lcb", lcb, length, aft),
    }

    def slide(points: Floats, parameters: Mapping[str, Floats], number: int = 0) -> Floats:
        x = points[:, 0].copy()
        for name, run in (("aft", aft - pivot), ("forward", aft + length - pivot)):
            share = ((points[:, 0] - pivot) / run).clip(0, 1)
            x += parameters[name][number, 0] * run * share * (1 - share)
        return np.column_stack([x, points[:, 1:]])

    def fit(
        values: Mapping[str, float], section: float = largest.area[0]
    ) -> ShapeParameters | None:
        def figures(parameters: Mapping[str, Floats]) -> dict[str, Floats]:
            meshes = (slide(solid.vertices, parameters, n) for n in range(len(parameters["aft"])))
            cuts = [cut(build_tree(m, solid.triangles, in_order=True), waterline) for m in meshes]
            return {
                "cp": np.array([part.volume[0] for part in cuts]) / (length * section),
                "lcb": np.array([part.centroid[0, 0] for part in cuts]) / length,
            }

        parameters = ShapeParameters({"aft": _SHIFT, "forward": _SHIFT})
        aims = {name: value / (length if name == "lcb" else 1) for name, value in values.items()}
        return parameters if parameters.meet(figures, aims, 1e-7) else None

    def attempt(changes: Mapping[str, Value]) -> None:
        if fit(stated | {name: float(value) for name, value in changes.items()}) is None:
            raise Conflict

    # Long triangles bend a little as their corners slide, so measure the largest section again.
    section = largest.area[0]
    for _ in range(2):
        if (parameters := fit(stated, section)) is None:
            own = below.volume[0] / (length * largest.area[0]), below.centroid[0, 0]
            suspects = {
                "lcb": Suspect(aft + 0.35 * length, own[1], aft + 0.65 * length, length / 40)
            }
            suspects |= {"cp": Suspect(0.4, own[0], 1, 0.06)} if cp else {}
            raise explained(Conflict(stated=stated, suspects=suspects, tries=10), stated, attempt)
        varied = _warped(shape, partial(slide, parameters=parameters.values))
        section = varied.solid.sections.largest(np.array([draft]), 0.0).area[0]
    return varied


def _warped(shape: HullBody, move: Callable[[Floats], Floats]) -> HullBody:
    solid = Solid(move(shape.solid.vertices), shape.solid.triangles)
    surfaces = tuple(surface.warped(move) for surface in shape.fitted_surfaces)
    holes = tuple(hole.warped(move) for hole in shape.holes)
    rim, points = move(shape.rim), move(shape.points)
    return replace(
        shape, solid=solid, rim=rim, points=points, holes=holes, fitted_surfaces=surfaces
    )
