"""The formats that hold a mesh of triangles."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.exports import meshes
from hullgeo.exports.export_mesh import Cuts, ExportMesh, make_skin
from hullgeo.exports.frame import Frame
from hullgeo.exports.glb import Y_UP, glb_bytes
from hullgeo.exports.imported import Account, histories, own_triangles, parents
from hullgeo.exports.job import Format, Job, Output
from hullgeo.scene.whole import scene_notices
from hullgeo.vessel.vessel import Vessel

_WRITERS: dict[str, Callable[[ExportMesh], bytes]] = {
    ".stl": meshes.stl_bytes,
    ".obj": meshes.obj_bytes,
    ".ply": meshes.ply_bytes,
    ".3mf": meshes.three_mf_bytes,
    ".vtk": partial(meshes.vtk_bytes, kind="vtk"),
    ".vtu": partial(meshes.vtk_bytes, kind="vtu"),
    ".msh": meshes.gmsh_bytes,
}
_PATCHED = (".obj", ".vtk", ".vtu", ".msh")
_REFUSES = {".stl": ("lid",), ".glb": ("text", "lid", "out_units")}


def mesh_file(
    suffix: str, vessel: Vessel, frame: Frame, cuts: Cuts, edge: float | None, text: bool = False
) -> Output:
    """The vessel in the mesh format that this extension names. Only an STL can be `text`."""
    skin = _kept_skin(vessel, frame, cuts) if edge is None else make_skin(vessel, frame, cuts, edge)
    record, notices = skin.record(), skin.notices()
    if suffix == ".glb":
        if skin.account:
            notices.append(Note("a GLB repeats the vertices along creases, to shade them sharp"))
        notices += [] if cuts.wetted or cuts.half else scene_notices(vessel)
        return _y_up(Output(glb_bytes(skin, vessel), record, notices), frame)
    if text or suffix in _PATCHED:
        record["patches"] = {name: len(triangles) for name, triangles in skin.patches.items()}
    if text and skin.account and len(skin.patches) > 1:
        notices.append(Note("a text STL sorts the triangles by patch; a binary STL does not"))
    return Output((meshes.text_stl_bytes if text else _WRITERS[suffix])(skin), record, notices)


def _kept_skin(vessel: Vessel, frame: Frame, cuts: Cuts) -> ExportMesh:
    """A mesh of the vessel's own triangles, in which those of an imported hull stay as they are."""
    own, is_cut = own_triangles(vessel) if parents(vessel) else None, bool(cuts.planes(frame))
    if own is None or is_cut:
        skin = make_skin(vessel, frame, cuts, None)
    else:
        skin = ExportMesh(own, frame, cuts, vessel.solid.volume)
    if not (came := histories(vessel)):
        is_spoilt = skin.solid is own and skin.quality["slivers"]  # by being varied or placed
        return make_skin(vessel, frame, cuts, None) if is_spoilt else skin
    repaired = sum(each.triangles_left for each in came)
    whole = len(vessel.solid.triangles if is_cut else skin.triangles)
    later = {"parts": whole - repaired, "cut": len(skin.triangles) - whole}
    return replace(skin, account=Account(came, later, remade=skin.solid is not own))


def _y_up(made: Output, frame: Frame) -> Output:
    bow = frame.bow.replace("+y", "-z").replace("-y", "+z")
    axes = {"bow": bow, "up": "+y", "from_ship_axes": (Y_UP @ frame.turn).tolist()}
    bounds = np.sort(made.record["bounds"] @ Y_UP.T, axis=0).tolist()
    return replace(made, record=made.record | {"axes": axes, "bounds": bounds})


def _make(suffix: str, job: Job) -> Output:
    return mesh_file(suffix, job.vessel, job.frame, job.cuts, job.edge, job.text)


MESH_FORMATS = {
    suffix: Format(partial(_make, suffix), _REFUSES.get(suffix, Format.refuses))
    for suffix in (*_WRITERS, ".glb")
}
