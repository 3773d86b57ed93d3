"""True surfaces and plane faces as IGES or STEP, through Open CASCADE."""

from __future__ import annotations

import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import InputError
from hullgeo.exports.export_mesh import Cuts
from hullgeo.exports.frame import Frame
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.meshing.flats import face_axes, face_outline, find_faces
from hullgeo.geometry.meshing.mending import without_slivers
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import Surface
from hullgeo.readers.cad import parts_of, require_open_cascade
from hullgeo.vessel.vessel import Vessel

_MM = 1000  # Open CASCADE works in millimetres
_MOST_FACES = 2000
_VOLUME_TOLERANCE = 0.005  # as a share of the volume
_UNIT_NAMES = {"m": "M", "cm": "CM", "mm": "MM", "ft": "FT", "in": "INCH"}


def cad_bytes(
    vessel: Vessel, frame: Frame, cuts: Cuts, kind: str
) -> tuple[bytes, float, list[str]]:
    """An "IGES" or "STEP" file, its volume in m³ at full size, and notices."""
    require_open_cascade(kind)
    from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Fuse

    curved, flat, notices = [], [], []
    has_surfaces = any(shape.surfaces or shape.fitted_surfaces for shape in vessel.shapes)
    if has_surfaces and any(each.buoyant for each in vessel.superstructures):
        vessel = vessel.replace(superstructures=(), tanks=(), cases=())
        notices.append("superstructures have no true surfaces and are left out; a mesh has them")
    for solid, shape in vessel.buoyant_parts:
        if shape and (surfaces := shape.surfaces or shape.fitted_surfaces):
            curved.append(_surface_body(surfaces, solid.size))
        else:
            flat.append(solid)
    bodies = curved + (_faceted_bodies(unite(flat)) if flat else [])
    body = _compound(bodies)
    # Bodies that overlap or touch lose surface by being united.
    if curved and sum(s.area for s, _ in vessel.buoyant_parts) > (1 + 1e-9) * vessel.solid.area:
        fused = bodies[0]
        for other in bodies[1:]:
            fused = BRepAlgoAPI_Fuse(fused, other).Shape()
        body = fused
    for plane in cuts.planes(frame).values():
        body = BRepAlgoAPI_Common(body, _below(plane, vessel.solid)).Shape()
    if not _agrees(body, cuts.applied(vessel.solid, frame).volume):
        if cuts.planes(frame) or len(bodies) == 1:
            raise InputError("the surfaces could not be cut or closed accurately; export a mesh")
        body = _compound(bodies)
        notices.append("the bodies overlap and could not be united; unite them in the modeller")
    return _written(_placed(body, frame), frame.units, kind), _volume(body), notices


def _surface_body(surfaces: Sequence[Surface], size: float) -> Any:
    """Two sides and a deck, split at possible knuckles, with plane ends where those are open."""
    from OCP.BRepBuilderAPI import (
        BRepBuilderAPI_MakeEdge,
        BRepBuilderAPI_MakeFace,
        BRepBuilderAPI_MakeWire,
    )

    faces = [
        BRepBuilderAPI_MakeFace(_spline(patch), 1e-6).Face()
        for surface in surfaces
        for patch in surface.patches()
        if patch.has_area(1e-9 * size)
    ]
    port, starboard, deck = surfaces
    for end in (0, -1):
        strakes = zip(port.patches(along=False), starboard.patches(along=False), strict=True)
        apart = [(p, s) for p, s in strakes if np.abs(p.net - s.net)[:, end].max() > 1e-7 * size]
        if apart:
            wire = BRepBuilderAPI_MakeWire()
            for each in (*(p for p, _ in apart), deck, *(s for _, s in apart[::-1])):
                if np.ptp(each.net[:, end], axis=1).max() > 1e-9 * size:
                    wire.Add(BRepBuilderAPI_MakeEdge(_spline(each).UIso(-float(end))).Edge())
            faces.append(BRepBuilderAPI_MakeFace(wire.Wire(), True).Face())
    return _sewn(faces, size)[0]


def _spline(surface: Surface) -> Any:
    from OCP.collections import Array1_double, Array1_int, Array2_gp_Pnt
    from OCP.Geom import Geom_BSplineSurface
    from OCP.gp import gp_Pnt

    def listed(kind: Any, values: Any) -> Any:
        array = kind(1, len(values))
        for number, value in enumerate(values.tolist(), start=1):
            array.SetValue(number, value)
        return array

    _, along, across = surface.net.shape
    poles = Array2_gp_Pnt(1, along, 1, across)
    for i, j in np.ndindex(along, across):
        poles.SetValue(i + 1, j + 1, gp_Pnt(*_MM * surface.net[:, i, j]))
    u, v = (np.unique(basis.knots, return_counts=True) for basis in (surface.u, surface.v))
    knots = [listed(Array1_double, each[0]) for each in (u, v)]
    repeats = [listed(Array1_int, each[1]) for each in (u, v)]
    return Geom_BSplineSurface(poles, *knots, *repeats, surface.u.degree, surface.v.degree)


def _faceted_bodies(solid: Solid) -> list[Any]:
    """One plane face for each flat region of the triangles."""
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
    from OCP.gp import gp_Dir, gp_Pln, gp_Pnt

    solid = without_slivers(solid)
    number, faces = find_faces(solid.vertices, solid.triangles), []
    if number.max() >= _MOST_FACES:
        raise InputError(
            f"the hull is a mesh of {number.max() + 1:,} facets and has no true surfaces; "
            "export a mesh, or its curves with lines --3d"
        )
    for face in range(number.max() + 1):
        triangles = solid.triangles[number == face]
        axes, origin = face_axes(solid.vertices, triangles), solid.vertices[triangles[0, 0]]
        region = face_outline(solid.vertices, triangles, axes)
        for polygon in shapely.get_parts(shapely.orient_polygons(region)):
            wires = []
            for ring in shapely.get_rings(polygon.simplify(1e-9 * solid.size)):
                wire = BRepBuilderAPI_MakePolygon()
                for corner in origin + shapely.get_coordinates(ring)[:-1] @ axes:
                    wire.Add(gp_Pnt(*_MM * corner))
                wire.Close()
                wires.append(wire.Wire())
            plane = gp_Pln(gp_Pnt(*_MM * origin), gp_Dir(*np.cross(*axes)))
            made = BRepBuilderAPI_MakeFace(plane, wires[0])
            for hole in wires[1:]:
                made.Add(hole)
            faces.append(made.Face())
    return _sewn(faces, solid.size)


def _sewn(faces: Iterable[Any], size: float) -> list[Any]:
    """A solid for each shell that the faces make."""
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
    from OCP.ShapeFix import ShapeFix_Solid

    sewing = BRepBuilderAPI_Sewing(2e-6 * size * _MM)
    for face in faces:
        sewing.Add(face)
    sewing.Perform()
    return [ShapeFix_Solid().SolidFromShell(s) for s in parts_of(sewing.SewedShape(), "Shell")]


def _compound(bodies: Sequence[Any]) -> Any:
    from OCP.BRep import BRep_Builder
    from OCP.TopoDS import TopoDS_Compound

    builder, compound = BRep_Builder(), TopoDS_Compound()
    builder.MakeCompound(compound)
    for body in bodies:
        builder.Add(compound, body)
    return compound


def _below(plane: Floats, solid: Solid) -> Any:
    """A cylinder that holds all of the solid on the lower side of a plane."""
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
    from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt

    middle, reach = solid.bounds.mean(axis=0), 2 * _MM * solid.size
    top = middle - (middle @ plane[:3] - plane[3]) * plane[:3]
    axis = gp_Ax2(gp_Pnt(*_MM * top), gp_Dir(*-plane[:3]))
    return BRepPrimAPI_MakeCylinder(axis, reach, reach).Shape()


def _volume(body: Any) -> float:
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps

    properties = GProp_GProps()
    BRepGProp.VolumePropertiesGK_s(body, properties, 1e-4, False, True)
    return float(properties.Mass()) / _MM**3


def _agrees(body: Any, volume: float) -> bool:
    return not body.IsNull() and abs(_volume(body) / volume - 1) < _VOLUME_TOLERANCE


def _placed(body: Any, frame: Frame) -> Any:
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
    from OCP.gp import gp_Trsf

    move, matrix = gp_Trsf(), frame.scale * frame.turn
    move.SetValues(*np.column_stack([matrix, -_MM * matrix @ frame.origin]).ravel())
    return BRepBuilderAPI_Transform(body, move, True).Shape()


def _written(body: Any, units: str, kind: str) -> bytes:
    from OCP.IGESControl import IGESControl_Writer
    from OCP.Interface import Interface_Static
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "hull")
        if kind == "IGES":
            writer = IGESControl_Writer(_UNIT_NAMES[units], 0)  # trimmed faces, as Maxsurf takes
            writer.AddShape(body)
        else:
            writer = STEPControl_Writer()
            Interface_Static.SetCVal_s("write.step.unit", _UNIT_NAMES[units])
            writer.Model(True)
            writer.Transfer(body, STEPControl_AsIs)
        writer.Write(str(path))
        return path.read_bytes()
