"""A shaded picture of a vessel, as a file."""

from __future__ import annotations

import io
from collections.abc import Sequence
from dataclasses import replace
from numbers import Integral

import numpy as np
import shapely
from PIL import Image

from hullgeo.base.errors import InputError
from hullgeo.base.targets import Writable, Written, write_one
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import section
from hullgeo.rendering.backdrop import FLOOR_LIGHT, SEA_LIGHT, Backdrop
from hullgeo.rendering.camera import VIEWS, aim
from hullgeo.rendering.cutaway import TO_STARBOARD, cut_surfaces, cutting_plane
from hullgeo.rendering.exposure import Exposure
from hullgeo.rendering.light import Lighting
from hullgeo.rendering.tracing import Mesh
from hullgeo.scene.contents import contents
from hullgeo.scene.painting import surfaces_of
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.scene.whole import scene_of
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

SIZE = 1600
_LEAST_SIZE, _MOST_SIZE = 16, 5000
_FORMATS = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG"}
_ROOM_FOR_REFLECTION = 0.12  # of her height in the picture


@type_checked(Vessel)
def write_rendering(
    vessel: Vessel,
    path: Writable,
    *,
    view: str = "perspective",
    size: int | Sequence[int] = SIZE,
    case: str | None = None,
    dry: bool = False,
    format: str | None = None,
) -> Written:
    """Write a shaded picture to `path`, as .png or .jpg; or to a file object, with a `format`.

    `view` is "perspective", "quarter", "side", "top", "bow", "stern" or "cutaway". `size` is the
    longer side in pixels, or the width and the height. She floats level at her design draft, or
    with the draft, trim and heel of a load `case`; or she is `dry`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.write_rendering(barge, "barge.png", view="quarter", size=(320, 180)).name
    'barge.png'
    """

    def make(kind: str) -> bytes:
        return encoded(render(vessel, view, size, case, dry), kind)

    return write_one(path, format, _FORMATS, make, vessel.sources)


def encoded(picture: Image.Image, kind: str, quality: int = 88) -> bytes:
    buffer = io.BytesIO()
    picture.save(buffer, kind, compress_level=2, quality=quality, subsampling=0)
    return buffer.getvalue()


def render(
    vessel: Vessel,
    name: str = "perspective",
    size: int | Sequence[int] = SIZE,
    case: str | None = None,
    dry: bool = False,
) -> Image.Image:
    if name not in VIEWS:
        raise InputError(f'there is no view "{name}"; give one of {", ".join(VIEWS)}')
    if dry and case is not None:
        raise InputError("a dry vessel does not float in a load case; give one or the other")
    view, frame = VIEWS[name], _frame(size)
    axes, level = _waterplane(vessel, case)
    parts = _aboard(vessel, case)
    if view.is_cut:
        surfaces = list(cut_surfaces(vessel, parts))
    else:
        surfaces = [each for part in parts if not part.inside for each in surfaces_of(vessel, part)]
    if dry:
        level = min(each.vertices[:, 2].min() for each in surfaces) - 1e-3 * vessel.solid.size
    # Her middle becomes the origin, so that single precision is enough.
    origin = np.append((axes @ vessel.solid.bounds.mean(axis=0))[:2], level)
    mesh = Mesh(
        [
            replace(each, vertices=each.vertices @ axes.T - origin, normals=each.normals @ axes.T)
            for each in surfaces
        ]
    )
    shown, room, cut = mesh.vertices, 0.0, None
    if view.is_cut:
        normal = axes @ TO_STARBOARD
        cut = normal, float(-cutting_plane(vessel) - normal @ origin)
    elif view.distance and not dry:
        shown, room = np.vstack([shown[:2], shown[2].clip(0)]), _ROOM_FOR_REFLECTION
    lighting = Lighting(mesh, view.sun, FLOOR_LIGHT if dry or cut else SEA_LIGHT)
    backdrop = Backdrop(lighting, aim(view, shown, frame, room), not dry, cut)
    bands = Exposure(backdrop, _dry_area(vessel, axes, origin)).picture()
    return Image.merge("RGB", [Image.fromarray(band) for band in bands])


def _aboard(vessel: Vessel, name: str | None) -> list[ScenePart]:
    """Her parts. In a load case she has the cargo and the sails of that case."""
    if name is None:
        return list(scene_of(vessel))
    case = vessel.case_or_first(name)
    carried = {weight.name for weight in vessel.weights_in(case) if weight.mass}
    cargo = [p for p in contents(vessel, name) if p.kind is Kind.CARGO and p.name in carried]
    furled = {(Kind.SAIL, sail.name) for sail in vessel.sails if sail not in vessel.sails_in(case)}
    others = (part for part in scene_of(vessel) if part.kind is not Kind.CARGO)
    return [*(part for part in others if (part.kind, part.name) not in furled), *cargo]


def _dry_area(vessel: Vessel, axes: Floats, origin: Floats) -> shapely.Geometry:
    """The part of the waterplane that is in her dry cutouts, where there is no sea."""
    hollows = (body.solid.transformed(axes).moved(-origin) for body in vessel._assembly.cutouts.dry)
    return shapely.union_all([section(each, 2, 0.0) for each in hollows if each.bounds[0, 2] < 0])


def _frame(size: int | Sequence[int]) -> tuple[int, int | None]:
    sides = list(size) if isinstance(size, Sequence | np.ndarray) else [size]
    fits = (isinstance(side, Integral) and _LEAST_SIZE <= int(side) <= _MOST_SIZE for side in sides)
    if len(sides) not in (1, 2) or not all(fits):
        raise InputError(
            f"size {size!r} cannot be drawn; give the longer side, or the width and the height, "
            f"in whole pixels from {_LEAST_SIZE} to {_MOST_SIZE}"
        )
    return int(sides[0]), int(sides[1]) if sides[1:] else None


def _waterplane(vessel: Vessel, case: str | None) -> tuple[Floats, float]:
    """Forward, port and up in ship axes, as rows; and the height of the water."""
    if case is None:
        return np.eye(3), vessel.design_draft
    planes = LoadedVessel(vessel, choose_condition(vessel, case, None, None)).rest.planes
    return planes.axes[:, :, 0], float(planes.offset[0])
