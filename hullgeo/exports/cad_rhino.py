"""Each part's faces as a Rhino model, through rhino3dm, which the `rhino` extra installs.

rhino3dm can trim a plane by one outline, and nothing else. So the parts are whole and not united.

There are no render meshes, since Rhino makes them when it shades the view.
"""

from __future__ import annotations

import base64
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError, missing_extra
from hullgeo.base.notices import Note
from hullgeo.exports.cad_patches import patches_at
from hullgeo.exports.export_mesh import make_skin
from hullgeo.exports.frame import Frame
from hullgeo.exports.job import MESH_OPTIONS, Format, Job, Output
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.faces import SLACK, Curve, Face, Flat, facing_out, point_in, smooth_patches
from hullgeo.geometry.surfaces import Basis, Surface
from hullgeo.vessel.true_parts import TruePart, flat_faces, has_few_facets, names_of, true_parts

_UNITS = {"m": "Meters", "cm": "Centimeters", "mm": "Millimeters", "ft": "Feet", "in": "Inches"}
_TOLERANCE = 1e-6  # of the size: the model's own, within which Rhino joins edges
_VERSION = 6  # the oldest Rhino that is to open the file


def _export(job: Job) -> Output:
    try:
        import rhino3dm
    except ImportError:
        raise missing_extra("a Rhino model", "rhino") from None
    rhino: Any = rhino3dm
    vessel, frame = job.vessel, job.frame
    parts, skin = true_parts(vessel._assembly), make_skin(vessel, frame, job.cuts, None)
    model = rhino.File3dm()
    model.ApplicationName, model.StartSectionComments = "hullgeo", frame.describe()
    model.Strings["name"] = vessel.name
    model.Settings.ModelUnitSystem = getattr(rhino.UnitSystem, _UNITS[frame.units])
    model.Settings.ModelAbsoluteTolerance = _TOLERANCE * vessel.solid.size * frame.factor

    layers, written = dict[str, int](), []
    for part in parts:
        # Rhino reads "::" as a sublayer, and takes names that differ only in case for one.
        title = re.sub(r"[:\x00-\x1f]", " ", part.name)
        if title.casefold() not in layers:
            layers[title.casefold()] = model.Layers.AddLayer(title, (128, 128, 128, 255))
        faces = list(_faces(part))
        names = patches_at(np.array([point_in(face) for face in faces]), skin)
        for face, name in zip(faces, names, strict=True):
            attributes = rhino.ObjectAttributes()
            attributes.Name, attributes.LayerIndex = name, layers[title.casefold()]
            model.Objects.AddBrep(_brep(rhino, face, frame), attributes)
        written += names

    options = rhino.File3dmWriteOptions()
    options.Version = _VERSION
    record = {
        "bounds": frame.placed(vessel.solid).bounds.tolist(),
        "volume": vessel.solid.volume * frame.factor**3,
        "faces": {name: written.count(name) for name in skin.patches if name in written},
    }
    return Output(base64.b64decode(model.Encode(options)), record, _notices(parts))


def _faces(part: TruePart) -> Iterator[Face]:
    if part.surfaces:
        patches = smooth_patches(part.surfaces, SLACK * part.solid.size)
        flats = [flat for body in part.bodies for flat in body.flats]
        yield from facing_out(patches, part.solid)
        yield from facing_out(flats, part.solid)
    elif any(body.is_carved for body in part.bodies) and not has_few_facets(part.solid):
        raise InputError(f"{part.name}: a .3dm file cannot trim its bent faces; export a .stp file")
    else:
        for flat in flat_faces(part.solid, part.name):
            yield from flat.without_holes()


def _notices(parts: Sequence[TruePart]) -> list[str]:
    notices: list[str] = [
        Note("the model holds loose faces, a layer to a part; Join them in Rhino")
    ]
    if cutouts := [part for part in parts if part.is_cutout]:
        notices.append(
            f"{names_of(cutouts)}: a .3dm file has a cutout as a whole body, and the hull uncut; "
            "use BooleanDifference in Rhino, or open a .stp export there"
        )
    if sum(len(part.bodies) or 1 for part in parts if not part.is_cutout) > 1:
        notices.append(
            "the parts in a .3dm file are whole, and are not trimmed where they meet; "
            "use BooleanUnion in Rhino, or open a .stp export there for one solid"
        )
    for name in dict.fromkeys(part.name for part in parts if part.bodies and not part.surfaces):
        notices.append(f"{name}: its curves are flat facets in a .3dm file; a .stp export has them")
    for part in parts:
        notices += part.notices
        if part.surfaces and any(body.holes for body in part.bodies):
            notices.append(
                f"{part.name}: where its offsets are 0, as over a bulb, its sides run on as a thin "
                "web; trim that in Rhino, or use a .stp export"
            )
    return list(dict.fromkeys(notices))


def _brep(rhino: Any, face: Face, frame: Frame) -> Any:
    if not isinstance(face, Flat):
        return rhino.Brep.CreateFromSurface(_surface(rhino, face, frame))
    outline = rhino.PolyCurve()
    for curve in face.loops[0]:
        outline.AppendSegment(_curve(rhino, curve, frame))
    origin = rhino.Point3d(*_placed(face.points[0], frame))
    plane = rhino.Plane(origin, rhino.Vector3d(*frame.turn @ face.normal))
    return rhino.Brep.CreateTrimmedPlane(plane, outline)


def _surface(rhino: Any, surface: Surface, frame: Frame) -> Any:
    net = _placed(np.moveaxis(surface.net, 0, 2), frame)
    orders = surface.u.degree + 1, surface.v.degree + 1
    nurbs = rhino.NurbsSurface.Create(3, False, *orders, *net.shape[:2])
    points = nurbs.Points
    for place in np.ndindex(net.shape[:2]):
        points[place] = rhino.Point4d(*net[place], 1)
    _set_knots(nurbs.KnotsU, surface.u)
    _set_knots(nurbs.KnotsV, surface.v)
    return nurbs


def _curve(rhino: Any, curve: Curve, frame: Frame) -> Any:
    nurbs = rhino.NurbsCurve(curve.basis.degree, len(curve.points))
    for number, point in enumerate(_placed(curve.points, frame)):
        nurbs.Points[number] = rhino.Point4d(*point, 1)
    _set_knots(nurbs.Knots, curve.basis)
    return nurbs


def _set_knots(knots: Any, basis: Basis) -> None:
    for number, knot in enumerate(basis.knots[1:-1]):  # Rhino leaves out the first and the last
        knots[number] = knot


def _placed(points: Floats, frame: Frame) -> Floats:
    return np.asarray(frame.factor * (points - frame.origin) @ frame.turn.T)


RHINO_FORMAT = Format(_export, (*MESH_OPTIONS, "wetted", "half"))
