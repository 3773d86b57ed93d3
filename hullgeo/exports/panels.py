"""The wetted surface as panels for seakeeping programs: WAMIT's GDF and Nemoh's mesh."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.exports.export_mesh import CENTREPLANE, Cuts, ExportMesh, make_skin
from hullgeo.exports.frame import Frame
from hullgeo.exports.job import Format, Job, Output
from hullgeo.exports.meshes import XYZ, lines_of
from hullgeo.exports.rigid_body import body_record
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.booleans import trim
from hullgeo.geometry.meshing.quads import pair_triangles
from hullgeo.geometry.mirror_image import is_symmetric
from hullgeo.geometry.solid import Solid
from hullgeo.readers.reading import METRES
from hullgeo.vessel.cutout_checks import are_symmetric

_DEFAULT_PANELS = 1200
PANEL_VOLUME_TOLERANCE = 0.0025  # of the volume
_HALVES_TOLERANCE = 5e-4  # of the volume


@dataclass(frozen=True)
class Panels:
    """A panel mesh. `corners` is (panels, 4), and the last `lid` panels lie in the waterplane.

    If its `symmetry` is "x" or "y", it is the half in which that coordinate is positive.
    """

    skin: ExportMesh
    vertices: Floats
    corners: Indices
    lid: int
    symmetry: str | None

    def record(self) -> dict[str, Any]:
        fourth = self.corners[:, 2] != self.corners[:, 3]
        counts = {"panels": len(fourth), "quadrilaterals": int(fourth.sum()), "lid": self.lid}
        record, used = self.skin.record(), self.vertices[self.corners.ravel()]
        # A solver mirrors a half by its symmetry flag, and finds the whole volume.
        return record | {
            "bounds": [used.min(axis=0).tolist(), used.max(axis=0).tolist()],
            "volume": record["volume"] * (2 if self.symmetry else 1),
            "panels": counts,
            "wetted": True,
            "half": bool(self.symmetry),
            "symmetry": self.symmetry,
        }


def make_panels(job: Job, symmetries: str) -> Panels:
    """Panels of the job's edge, or as fine as the volume needs.

    A symmetric hull is halved, if the axis across it is among the format's `symmetries`.
    """
    vessel, frame, edge = job.vessel, job.frame, job.edge
    if abs(frame.waterline) > 1e-9 * frame.factor * vessel.solid.size:
        raise InputError('panels have the water at z = 0; use out_origin "waterline" or "midships"')
    wet = Cuts(wetted=True).applied(vessel.solid, frame)
    whole = (
        Cuts(wetted=True).applied(vessel._assembly.uncut.solid, frame) if vessel.cutouts else wet
    )
    across = 1 if "x" in frame.bow else 0
    obstacle = _against_halving(wet, frame, "xy"[across] in symmetries)
    if not obstacle and not are_symmetric(vessel._assembly.cutouts.wet, whole):
        obstacle = "a cutout is on one side only; export the hull whole"
    if job.half and obstacle:
        raise InputError(obstacle)
    cuts = Cuts(True, not obstacle if job.half is None else job.half, open=True)
    if edge is not None:
        skin = make_skin(vessel, frame, cuts, edge)
    else:
        for share in 0.8 ** np.arange(6):
            skin = make_skin(vessel, frame, cuts, share * np.sqrt(wet.area / _DEFAULT_PANELS))
            if abs(skin.volume / skin.true_volume - 1) < PANEL_VOLUME_TOLERANCE:
                break

    vertices, triangles = frame.placed(skin.solid).vertices.copy(), skin.solid.triangles
    if cuts.half and frame.turn[across, 1] < 0:  # the port side is on the negative side
        vertices[:, across], triangles = -vertices[:, across], triangles[:, ::-1]
    for axis, cap in zip((2, across), skin.caps.values(), strict=False):
        vertices[triangles[cap], axis] = 0
    parts = [~np.any(list(skin.caps.values()), axis=0), skin.caps["waterplane"] & job.lid]
    hull, top = (pair_triangles(vertices, triangles[part]) for part in parts)
    symmetry = "xy"[across] if cuts.half else None
    return Panels(skin, vertices, np.concatenate([hull, top]), len(top), symmetry)


def gdf_bytes(panels: Panels) -> bytes:
    frame = panels.skin.frame
    head = [
        f"{frame.describe()}, {panels.lid} lid panels",
        f"1.0 {GRAVITY / METRES[frame.units]:.6g}  ULEN GRAV",
        f"{int(panels.symmetry == 'x')} {int(panels.symmetry == 'y')}  ISX ISY",
        f"{len(panels.corners)}\n",
    ]
    return ("\n".join(head) + lines_of(XYZ, panels.vertices[panels.corners.ravel()])).encode()


def nemoh_bytes(panels: Panels) -> bytes:
    used, corners = np.unique(panels.corners, return_inverse=True)
    vertices = np.column_stack([1 + np.arange(len(used)), panels.vertices[used]])
    return (
        f"2 {int(panels.symmetry == 'y')}\n{lines_of(f'%d {XYZ}', vertices)}0 0. 0. 0.\n"
        f"{lines_of('%d %d %d %d', corners.reshape(-1, 4) + 1)}0 0 0 0\n"
    ).encode()


def _against_halving(wet: Solid, frame: Frame, has_flag: bool) -> str:
    """Why a solver could not mirror half of these panels; or "" if it could."""
    if not has_flag:
        return "this format mirrors only about y = 0; point the bow along x, or export it whole"
    if frame.origin[1]:
        return "the origin is off the centreplane; move it there, or export the hull whole"
    if not (frame.is_upright and is_symmetric(wet) and _port_side_is_half(wet)):
        return "the wetted hull is not symmetric about y = 0; export it whole"
    return ""


def _port_side_is_half(wet: Solid) -> bool:
    """A hull a few millimetres off the centreplane looks symmetric, but its halves differ."""
    port = trim(wet, CENTREPLANE[:3], CENTREPLANE[3])
    return port is not None and abs(2 * port.volume / wet.volume - 1) < _HALVES_TOLERANCE


def _panels(writer: Callable[[Panels], bytes], symmetries: str, job: Job) -> Output:
    panels, (body, notices) = make_panels(job, symmetries), body_record(job)
    notices += panels.skin.notices(PANEL_VOLUME_TOLERANCE)
    if panels.lid:
        said = f"the last {panels.lid} panels are a lid, which a solver must not take for hull"
        notices.append(Note(f"{said}; in Capytaine, use extract_lid"))
    return Output(writer(panels), panels.record() | body, notices)


_NEMOH = Format(partial(_panels, nemoh_bytes, "y"), ("text", "out_units"), "waterline")
PANEL_FORMATS = {
    ".gdf": Format(partial(_panels, gdf_bytes, "xy"), ("text",), "waterline"),
    ".mar": _NEMOH,
    ".dat": _NEMOH,
}
