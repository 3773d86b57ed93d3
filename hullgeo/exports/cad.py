"""The whole buoyant vessel as one solid in STEP, or as that solid's faces in IGES."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from hullgeo.exports.cad_checks import Measured, Unsound, failures_of
from hullgeo.exports.cad_files import iges_bytes, read_iges, read_step, step_bytes
from hullgeo.exports.cad_patches import patches_at
from hullgeo.exports.cad_rhino import RHINO_FORMAT
from hullgeo.exports.cad_shapes import MM, sewn, transformed
from hullgeo.exports.cad_union import Union
from hullgeo.exports.export_mesh import ExportMesh, make_skin
from hullgeo.exports.frame import Frame
from hullgeo.exports.job import MESH_OPTIONS, Format, Job, Output
from hullgeo.readers.cad import OPEN_CASCADE, parts_of, require_open_cascade
from hullgeo.vessel.true_parts import TruePart, has_few_facets, names_of, true_parts
from hullgeo.vessel.vessel import Vessel


def _export(kind: str, job: Job) -> Output:
    vessel, frame = job.vessel, job.frame
    parts, mesh = true_parts(vessel._assembly), job.cuts.applied(vessel.solid, frame)
    with OPEN_CASCADE, failures_of(names_of(parts)):
        require_open_cascade(kind)
        union, skin = _united(vessel, parts, job), make_skin(vessel, frame, job.cuts, None)
        names = _patch_names(union.solid.shape, skin)
        content, written = _written(kind, union, names, vessel.name, frame)
        if flaw := written.flaw(mesh):
            culprit = _part_at_fault(written, parts, frame)
            raise Unsound(f"{culprit}: read back from {kind}, the surfaces {flaw}")
        record = {
            "bounds": frame.placed(mesh).bounds.tolist(),
            "volume": written.volume * frame.factor**3,
            "solids": written.count("Solid"),
            "faces": {name: names.count(name) for name in skin.patches if name in names},
            "tolerance": written.gap * frame.factor,
        }
    return Output(content, record, [*union.notices, *(n for part in parts for n in part.notices)])


def _united(vessel: Vessel, parts: Sequence[TruePart], job: Job) -> Union:
    """The true surfaces united and cut; or the mesh's own facets, if those fail and it has few."""
    try:
        union = Union(parts, vessel.solid)
        for name, plane in job.cuts.planes(job.frame).items():
            union.cut(name, plane)
    except Unsound as fault:
        mesh = job.cuts.applied(vessel.solid, job.frame)
        if not has_few_facets(mesh):
            raise
        union = Union([TruePart(names_of(parts), mesh)], mesh)
        if any(part.bodies for part in parts):
            union.notices.append(f"curves are written as the mesh's flat facets ({fault.reason})")
    return union


def _written(
    kind: str, union: Union, names: Sequence[str], title: str, frame: Frame
) -> tuple[bytes, Measured]:
    """The file, and the solid that a reader finds in it."""
    turn = frame.scale * frame.turn
    shape = transformed(union.solid.shape, turn, -turn @ frame.origin)
    if kind == "STEP":
        content = step_bytes(shape, names, title, frame.units)
        return content, Measured(read_step(content), frame.scale)
    content = iges_bytes(shape, names, title, frame.units)
    size, gap = frame.scale * union.mesh.size, frame.scale * union.solid.gap
    return content, Measured(sewn(parts_of(read_iges(content), "Face"), size, gap), frame.scale)


def _patch_names(shape: Any, skin: ExportMesh) -> list[str]:
    """For each face of a shape in ship axes, the patch of the mesh that lies there."""
    from OCP.BOPTools import BOPTools_AlgoTools3D
    from OCP.BRep import BRep_Tool
    from OCP.gp import gp_Pnt, gp_Pnt2d
    from OCP.IntTools import IntTools_Context

    points, context = [], IntTools_Context()
    for face in parts_of(shape, "Face"):
        point = BRep_Tool.Pnt_s(next(parts_of(face, "Vertex")))  # if it is too thin for another
        inside = gp_Pnt()
        failed = BOPTools_AlgoTools3D.PointInFace_s(face, inside, gp_Pnt2d(), context)
        points.append((point if failed else inside).Coord())
    return patches_at(np.array(points) / MM, skin)


def _part_at_fault(written: Measured, parts: Sequence[TruePart], frame: Frame) -> str:
    """The name of the smallest part at the place of a flaw, or all the names if it has no place."""
    if (place := written.worst_place()) is not None:
        point = frame.origin + place @ frame.turn / (MM * frame.scale)
        for part in sorted(parts, key=lambda part: part.solid.volume):
            if np.abs(point - point.clip(*part.solid.bounds)).max() < 0.01 * part.solid.size:
                return part.name
    return names_of(parts)


CAD_FORMATS = {
    **dict.fromkeys((".igs", ".iges"), Format(partial(_export, "IGES"), MESH_OPTIONS)),
    **dict.fromkeys((".stp", ".step"), Format(partial(_export, "STEP"), MESH_OPTIONS)),
    ".3dm": RHINO_FORMAT,
}
