"""Open CASCADE's solids, sewn from a part's faces. Its shapes are in millimetres."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.faces import SLACK, Curve, Face, Flat, flattened
from hullgeo.geometry.skins import Bore
from hullgeo.geometry.surfaces import Surface
from hullgeo.readers.cad import array_of, compound, knots_of, parts_of

MM = 1000
_SEWING = 1e-6  # of the size


def solids_from(faces: Iterable[Face], size: float) -> Any:
    """The solids that the faces enclose. `size` is their length in m."""
    return sewn([_face(flattened(face, SLACK * size), size) for face in faces], size)


def cylinder(bore: Bore) -> Any:
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
    from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt

    start, end = MM * bore.ends
    axes = gp_Ax2(gp_Pnt(*start), gp_Dir(*end - start))
    made = BRepPrimAPI_MakeCylinder(axes, MM * bore.radius, float(np.linalg.norm(end - start)))
    return compound([made.Solid()])


def sewn(faces: Iterable[Any], size: float, gap: float = 0.0) -> Any:
    """A solid for each outer shell that the faces make, with its cavities. `gap` is in m."""
    from OCP.BRep import BRep_Builder
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
    from OCP.ShapeFix import ShapeFix_Solid
    from OCP.TopoDS import TopoDS_Solid

    sewing = BRepBuilderAPI_Sewing(MM * max(_SEWING * size, 2 * gap))
    for face in faces:
        sewing.Add(face)
    sewing.Perform()
    shells = list(parts_of(sewing.SewedShape(), "Shell"))
    if len(shells) < 2:
        return compound([ShapeFix_Solid().SolidFromShell(shell) for shell in shells])
    builder, solid = BRep_Builder(), TopoDS_Solid()
    builder.MakeSolid(solid)
    for shell in shells:
        builder.Add(solid, shell)
    sorting = ShapeFix_Solid(solid)
    sorting.FixShellMode = 0
    sorting.Perform()
    return compound(list(parts_of(sorting.Shape(), "Solid")))


def transformed(shape: Any, matrix: Floats, shift: Floats) -> Any:
    """A copy that is turned and scaled by the matrix, and then shifted by so many m."""
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
    from OCP.gp import gp_Trsf

    move = gp_Trsf()
    move.SetValues(*np.column_stack([matrix, MM * shift]).ravel())
    return BRepBuilderAPI_Transform(shape, move, True).Shape()


def _face(face: Face, size: float) -> Any:
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
    from OCP.gp import gp_Dir, gp_Pln, gp_Pnt

    if not isinstance(face, Flat):
        return BRepBuilderAPI_MakeFace(_surface(face), SLACK * size * MM).Face()
    plane = gp_Pln(gp_Pnt(*MM * face.points[0]), gp_Dir(*face.normal))
    outline, *holes = (_wire(loop, size) for loop in face.loops)
    made = BRepBuilderAPI_MakeFace(plane, outline, False)
    for hole in holes:
        made.Add(hole)
    return made.Face()


def _wire(loop: Sequence[Curve], size: float) -> Any:
    from OCP.BRep import BRep_Builder
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
    from OCP.collections import Array1_gp_Pnt
    from OCP.Geom import Geom_BSplineCurve
    from OCP.gp import gp_Pnt
    from OCP.TopoDS import TopoDS_Vertex, TopoDS_Wire

    builder, wire, slack = BRep_Builder(), TopoDS_Wire(), 2 * SLACK * size * MM
    builder.MakeWire(wire)
    corners = [TopoDS_Vertex() for _ in loop]
    for corner, curve in zip(corners, loop, strict=True):
        builder.MakeVertex(corner, gp_Pnt(*MM * curve.points[0]), slack)
    for curve, start, end in zip(loop, corners, [*corners[1:], corners[0]], strict=True):
        if len(curve.points) == 2:
            edge = BRepBuilderAPI_MakeEdge(start, end).Edge()
        else:
            poles = array_of(Array1_gp_Pnt, [gp_Pnt(*p) for p in (MM * curve.points).tolist()])
            spline = Geom_BSplineCurve(poles, *knots_of(curve.basis.knots), curve.basis.degree)
            edge = BRepBuilderAPI_MakeEdge(spline, start, end, 0.0, 1.0).Edge()
        builder.UpdateEdge(edge, slack)
        builder.Add(wire, edge)
    wire.Closed(True)
    return wire


def _surface(surface: Surface) -> Any:
    from OCP.collections import Array2_gp_Pnt
    from OCP.Geom import Geom_BSplineSurface
    from OCP.gp import gp_Pnt

    _, along, across = surface.net.shape
    poles = Array2_gp_Pnt(1, along, 1, across)
    for i, row in enumerate((MM * np.moveaxis(surface.net, 0, 2)).tolist(), start=1):
        for j, point in enumerate(row, start=1):
            poles.SetValue(i, j, gp_Pnt(*point))
    (u, u_repeats), (v, v_repeats) = knots_of(surface.u.knots), knots_of(surface.v.knots)
    degrees = surface.u.degree, surface.v.degree
    return Geom_BSplineSurface(poles, u, v, u_repeats, v_repeats, *degrees)
