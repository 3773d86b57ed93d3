"""STEP, IGES and Rhino files, read by their libraries and with none of the exporter's code."""

from types import SimpleNamespace

import numpy as np

from hullgeo.readers.cad import parts_of, require_open_cascade


def read_solids(path):
    """The counts and measures, in m, of a STEP file's solids or of an IGES file's sewn faces."""
    from OCP.BRep import BRep_Tool
    from OCP.BRepAdaptor import BRepAdaptor_Surface
    from OCP.BRepCheck import BRepCheck_Analyzer
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps
    from OCP.IGESControl import IGESControl_Reader
    from OCP.STEPControl import STEPControl_Reader

    require_open_cascade("a test")
    is_iges = path.suffix in (".igs", ".iges")
    reader, properties = IGESControl_Reader() if is_iges else STEPControl_Reader(), GProp_GProps()
    reader.ReadFile(str(path))
    reader.TransferRoots()
    shape = _sewn(reader.OneShape()) if is_iges else reader.OneShape()
    BRepGProp.VolumeProperties_s(shape, properties, 1e-6, True)
    BRepGProp.SurfaceProperties_s(shape, skin := GProp_GProps(), 1e-4)
    faces = list(parts_of(shape, "Face"))
    return SimpleNamespace(
        solids=len(list(parts_of(shape, "Solid"))),
        faces=len(faces),
        kinds={BRepAdaptor_Surface(f).GetType().name.removeprefix("GeomAbs_") for f in faces},
        products=path.read_text().count("= PRODUCT("),
        is_valid=BRepCheck_Analyzer(shape).IsValid()
        and all(map(BRep_Tool.IsClosed_s, parts_of(shape, "Shell"))),
        volume=properties.Mass() / 1e9,
        area=skin.Mass() / 1e6,
        centroid=np.array(properties.CentreOfMass().Coord()) / 1000,
    )


def points_on(path, count=81):
    """A grid of points, in m, on each B-spline face of a STEP file. The faces must be whole."""
    from OCP.BRepAdaptor import BRepAdaptor_Surface
    from OCP.STEPControl import STEPControl_Reader

    reader, points = STEPControl_Reader(), []
    reader.ReadFile(str(path))
    reader.TransferRoots()
    for face in map(BRepAdaptor_Surface, parts_of(reader.OneShape(), "Face")):
        if face.GetType().name == "GeomAbs_BSplineSurface":
            us = np.linspace(face.FirstUParameter(), face.LastUParameter(), count)
            vs = np.linspace(face.FirstVParameter(), face.LastVParameter(), count)
            points += [face.Value(u, v).Coord() for u in us for v in vs]
    return np.array(points) / 1000


def _sewn(faces):
    from OCP.BRep import BRep_Builder
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
    from OCP.ShapeFix import ShapeFix_Solid
    from OCP.TopoDS import TopoDS_Compound

    sewing, builder, solids = BRepBuilderAPI_Sewing(0.1), BRep_Builder(), TopoDS_Compound()
    sewing.Add(faces)
    sewing.Perform()
    builder.MakeCompound(solids)
    for shell in parts_of(sewing.SewedShape(), "Shell"):
        builder.Add(solids, ShapeFix_Solid().SolidFromShell(shell))
    return solids


def top_of(face):
    """The greatest z of a face's corners, in mm."""
    from OCP.BRep import BRep_Tool

    return max(BRep_Tool.Pnt_s(corner).Z() for corner in parts_of(face, "Vertex"))


def rhino_volume(path):
    """The volume that a Rhino model's faces enclose, by the divergence theorem, in its own units.

    It is right only if the faces leave no gap and all face outward. An overlap counts twice.
    """
    import rhino3dm

    return sum(_cone_volume(each.Geometry) for each in rhino3dm.File3dm.Read(str(path)).Objects)


def _cone_volume(brep):
    """The volume of the cone from the origin to a brep of one face."""

    def xyz(point):
        return point.X, point.Y, point.Z

    def steps(domain, count):
        return np.linspace(domain.T0, domain.T1, count)

    (face,) = brep.Faces
    way = -1 if face.OrientationIsReversed else 1
    if face.IsPlanar(1e-9):  # it may be trimmed, so go round its outline
        ring = []
        for trim in face.OuterLoop.Trims:
            if trim.EdgeIndex >= 0:
                edge = brep.Edges[trim.EdgeIndex]
                along = steps(edge.Domain, 2 if edge.Degree == 1 and edge.SpanCount == 1 else 999)
                ring += [xyz(edge.PointAt(t)) for t in along[:: -1 if trim.IsReversed else 1]]
        return way * np.cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0) @ ring[0] / 6
    us, vs = steps(face.Domain(0), 97), steps(face.Domain(1), 65)
    grid = np.array([[xyz(face.PointAt(u, v)) for v in vs] for u in us])
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    return way * (np.cross(c - a, d - b) * (a + b + c + d)).sum() / 24
