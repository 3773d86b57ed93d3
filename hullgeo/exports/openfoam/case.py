"""The files of an OpenFOAM case, which are filled in from `templates/`."""

from __future__ import annotations

from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.exports.export_mesh import Cuts, make_skin
from hullgeo.exports.imported import parents
from hullgeo.exports.job import Format, Job, Output
from hullgeo.exports.meshes import text_stl_bytes
from hullgeo.exports.openfoam.cell_size import choose_cell
from hullgeo.exports.openfoam.domain import HEADROOM, HULL_LEVEL, plan_domain
from hullgeo.exports.openfoam.files import DOUBLE_BODY, FREE_SURFACE, MESHING, fill_in
from hullgeo.exports.openfoam.tow import plan_tow
from hullgeo.floating.loaded_vessel import AIR_DENSITY, GRAVITY
from hullgeo.geometry.mirror_image import is_symmetric
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.cutout_checks import are_symmetric

SURFACE = "constant/triSurface/hull.stl"
_AIR_VISCOSITY = 1.46e-5  # m²/s, at 15 °C
_REMESH = "export the hull to a mesh file with --edge, and make the case from that file"
_MOST_CELLS = 40_000_000
_CELLS_PER_FACE = 6  # cells of the mesh for each face on the hull


def _is_symmetric(job: Job, wet: Solid) -> bool:
    """Whether the domain's two sides are alike. A small cutout is easily missed in a large hull."""
    built, only_wet = job.vessel._assembly, Cuts(wetted=job.cuts.wetted)
    if not is_symmetric(wet if job.cuts.wetted else built.solid):
        return False
    wet_cutouts = built.cutouts.wet
    return not wet_cutouts or are_symmetric(
        wet_cutouts, only_wet.applied(built.uncut.solid, job.frame)
    )


def _openfoam_case(job: Job) -> Output:
    """An OpenFOAM case. The cuts apply to its domain, and the hull's surface stays whole."""
    vessel, frame, cuts = job.vessel, job.frame, job.cuts
    wet = Cuts(wetted=True).applied(vessel.solid, frame)
    meshed = cuts.applied(vessel.solid, frame)
    edge, notices = choose_cell(job, wet)
    if cuts.half and not _is_symmetric(job, wet):
        fault = "the hull is not symmetric about y = 0, so a half domain is another vessel"
        if job.speed:
            raise InputError(f"{fault}; leave out half")
        notices.append(f"{fault}; leave out half")

    skin, cell = make_skin(vessel, frame, Cuts(), None), frame.factor * edge
    tow = plan_tow(job, wet, job.speed) if job.speed else None
    bounds = np.array(skin.record()["bounds"])
    domain = plan_domain(bounds, frame, cuts, cell, tow.least_depth if tow else 0.0)
    grid = np.prod([float(axis.count) for axis in domain.axes])
    if (count := grid + _CELLS_PER_FACE * meshed.area / edge**2) > _MOST_CELLS:
        notices.append(
            f"cells of {edge:g} m at full size give a mesh of over {count / 1e6:,.0f} million, "
            f"and snappyHexMesh stops refining at {_MOST_CELLS / 1e6:g} million; give a larger edge"
        )

    record: dict[str, Any] = skin.record() | {"domain": domain.record()}
    names = MESHING
    if tow:
        names = DOUBLE_BODY if cuts.wetted else FREE_SURFACE
        record["tow"] = tow.record()
        notices += tow.notices(cell)
    files = fill_in(
        names,
        domain=domain,
        tow=tow,
        double_body=cuts.wetted,
        waterline=frame.waterline,
        gravity=GRAVITY,
        air={"density": AIR_DENSITY, "viscosity": _AIR_VISCOSITY},
        hull_level=HULL_LEVEL,
        headroom=HEADROOM * domain.length,
        most_cells=_MOST_CELLS,
    )
    files |= {SURFACE: text_stl_bytes(skin), "hull.foam": b""}
    faults = skin.notices(remedy=_REMESH if parents(vessel) else "")
    return Output(files, record, [*faults, *notices])


OPENFOAM_FORMAT = Format(_openfoam_case, ("open", "lid", "out_units"), "waterline")
