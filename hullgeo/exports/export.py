"""`export`: its options, its formats, and the JSON record that is written beside each file."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import hullgeo
from hullgeo.base.errors import InputError, OutputError
from hullgeo.base.model import to_positive
from hullgeo.base.notices import Note, as_lists, warnings_first, warnings_in
from hullgeo.base.targets import Target, Writable, folder_path
from hullgeo.base.writing import temporary_file_errors, write_whole
from hullgeo.exports.cad import CAD_FORMATS
from hullgeo.exports.export_mesh import Cuts, ExportMesh, make_skin
from hullgeo.exports.frame import choose_frame
from hullgeo.exports.ghs import GHS_FORMAT
from hullgeo.exports.job import Format, Job
from hullgeo.exports.mesh_formats import MESH_FORMATS
from hullgeo.exports.openfoam import OPENFOAM_FORMAT, find_leftovers
from hullgeo.exports.panels import PANEL_FORMATS
from hullgeo.floating.arguments import number
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.floating import flooding_notices, heel_notices, metacentric_heights
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.waterplanes import (
    design_waterplane,
    drafts_at,
    trims_of,
    waterplanes,
)
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.mirror_image import is_symmetric
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_NO_HEEL, _MESH_HEEL = 1e-5, 0.1  # degrees


@dataclass(frozen=True)
class Export:
    """What `export` wrote. It can be used as its `path`.

    `files` are all that were written, and `notices` has the `warnings` and then the notes on
    method. `record` is what the JSON file holds: the units, scale, axes and origin, the floating
    position, and the bounds and volume as written. After an export to a file object, `path` is
    None and there are no `files`.

    A mesh's record has its `quality`: `closed` and `manifold`; the counts of `degenerate`
    triangles, of `slivers` under 1e-7 of the length in height, and of `self_intersecting` ones, or
    None if they were not searched; and the edges' lengths and the least angle.

    A kept mesh has `imported`: the input's `vertices` and `triangles`; the `welded_vertices`,
    `unused_vertices` and `moved_vertices`, with the `greatest_move` in m; and `triangle_changes`,
    which each step added or, if negative, removed.

    An OpenFOAM case has its `domain`, with the `bounds`, `point_in_fluid` and `hull_cell`. Its
    `tow` has the `solver`, `speed`, `velocity`, `froude_number`, `reynolds_number`, `density`,
    `viscosity`, `mass`, `cog` and `inertia`, in SI units at the scale of the case.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> [file.name for file in hg.export(barge, "barge.stl").files]
    ['barge.stl', 'barge.stl.json']
    """

    path: Path | None
    files: tuple[Path, ...]
    record: dict[str, Any]
    notices: tuple[str, ...]

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notices that say that a result may be wrong, or that the user must act."""
        return warnings_in(self.notices)

    def __fspath__(self) -> str:
        if self.path is None:
            raise OutputError("this export went to a file object, and has no path; use that object")
        return str(self.path)


@type_checked(Vessel)
def export(
    vessel: Vessel,
    path: Writable,
    *,
    format: str | None = None,
    edge: float | None = None,
    wetted: bool = False,
    half: bool | None = None,
    open: bool = False,
    trim: float | None = None,
    case: str | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
    scale: float = 1.0,
    out_units: str | None = None,
    out_origin: str | Iterable[float] | None = None,
    out_bow: str | None = None,
    text: bool = False,
    lid: bool = False,
    openfoam: bool = False,
    speed: float | None = None,
) -> Export:
    """Write the buoyant solid for another program, with a JSON record beside it.

    The extension of `path` names the format: .stl, .obj, .ply, .3mf, .glb, .msh, .vtk or .vtu for a
    mesh; .gdf, .mar or .dat for panels; .igs, .stp or .3dm for CAD; .gf for GHS. With `openfoam`,
    `path` is the folder for a CFD case. The result is an `Export`.

    `format`, such as "stl", takes the place of the extension. `path` may be a binary file object.
    The record is then only returned.

    - `edge` is the size of even elements, in m at full size.
    - `wetted` keeps only what is under water, and `half` only the port side. With `open`, those
      cuts are not closed.
    - The vessel floats at the design draft and a `trim` in m by the stern; or in the named `case`;
      or at a `displacement` in t with its `cog` as (x, y, z) in m.
    - `scale` multiplies all lengths, and `out_units` is "m", "cm", "mm", "ft" or "in".
    - `out_origin` is "ship", "waterline", "midships", "fp", or a point in ship axes. `out_bow` is
      "x", "-x", "y" or "-y".
    - `text` writes an STL as text, and `lid` adds panels in the waterplane.
    - `speed`, in knots at full size, makes the OpenFOAM case a tow in calm water, ready to run.

    An option that means nothing to the format is refused.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> round(hg.export(barge, "barge.stl", wetted=True).record["volume"], 3)
    800.0
    """
    target = Target.of(folder_path(path, "an OpenFOAM case") if openfoam else path, format)
    form = OPENFOAM_FORMAT if openfoam else target.choose(FORMATS)
    if openfoam and format is not None:
        raise InputError("format does not go with an OpenFOAM case; leave it out")
    given = {"edge": edge, "wetted": wetted, "half": half, "open": open, "text": text, "lid": lid}
    given |= {"trim": trim, "case": case, "displacement": displacement}  # type: ignore[dict-item]
    if speed is not None and not openfoam:
        raise InputError("speed goes only with an OpenFOAM case; leave it out")
    for name, value in (given | {"out_units": out_units, "out_bow": out_bow}).items():
        if name in form.refuses and value is not None and value is not False:
            kind = "an OpenFOAM case" if openfoam else target.suffix
            raise InputError(f"{name} does not go with {kind}; leave it out")
    if open and not (wetted or half or form.origin != "ship"):
        raise InputError("open leaves out the faces that close a cut; add wetted or half")

    loaded = not (case is None and displacement is None and cog is None)
    if loaded and trim is not None:
        raise InputError("trim does not go with a load, which sets the trim; leave one out")
    afloat = None
    if loaded:
        afloat = LoadedVessel(vessel, choose_condition(vessel, case, displacement, cog))
    waterplane, notices = (
        _at_rest(afloat) if afloat else design_waterplane(vessel, number("trim", trim or 0))
    )
    origin = form.origin if out_origin is None else out_origin
    frame = choose_frame(vessel, waterplane, scale, out_units or "m", origin, out_bow or "x")
    if half and not frame.is_upright:
        raise InputError("the vessel heels under this load, so its sides differ; leave out half")
    edge = None if edge is None else number("edge", edge, to_positive)
    speed = None if speed is None else number("speed", speed, to_positive)
    cuts = Cuts(wetted, bool(half), open)
    with temporary_file_errors():
        made = form.make(Job(vessel, afloat, frame, cuts, half, edge, text, lid, speed))

    content = made.content
    stale, left = find_leftovers(target.name, content) if isinstance(content, dict) else ([], [])
    notices = [*vessel.notices, *notices, *made.notices, *left]
    if vessel.shell_thickness:
        notices.append(_shell_notice(vessel, waterplane, afloat is not None))
    record = {
        "hullgeo": hullgeo.__version__,
        "name": vessel.name,
        **frame.record(),
        "draft": float(drafts_at(waterplane, vessel.midships)[0]),
        "trim": float(trims_of(waterplane, vessel)[0]),
        "heel": float(np.degrees(np.arctan2(*frame.water[1:3]))),
        "wetted": wetted,
        "half": bool(half),
        **made.record,
        **as_lists(notices),
    }
    files = _write(target, content, record, vessel.sources, stale)
    return Export(target.name if files else None, files, record, warnings_first(notices))


def _write(
    target: Target,
    content: bytes | dict[str, bytes],
    record: dict[str, Any],
    inputs: Iterable[Path],
    stale: list[Path],
) -> tuple[Path, ...]:
    """Write the content, with its record if it goes to disk, and return the files."""
    path = target.name
    if isinstance(content, dict):
        files, beside = {path / name: data for name, data in content.items()}, path / "hull"
    elif target.file is None:
        files, beside = {path: content}, path
    else:
        target.write(content, inputs)
        return ()
    files[beside.with_name(f"{beside.name}.json")] = json.dumps(record, indent=1).encode() + b"\n"
    write_whole(files, inputs, stale)
    return tuple(files)


def plain_skin(vessel: Vessel) -> ExportMesh:
    """The whole solid in metres and ship axes."""
    frame = choose_frame(vessel, design_waterplane(vessel)[0], 1.0, "m", "ship", "x")
    return make_skin(vessel, frame, Cuts(), None)


def _shell_notice(vessel: Vessel, waterplane: Planes, has_mass: bool) -> str:
    """The export is moulded. If a mass goes with it, a solver will float it deeper."""
    said = f"the export is moulded, without the {vessel.shell_thickness:g} mm of shell"
    if not has_mass:
        return Note(said)
    moulded, extreme = (
        cut(s.tree, waterplane).volume[0] for s in (vessel.solid, vessel.extreme_solid)
    )
    return (
        f"{said}, and displaces {100 * (1 - moulded / extreme):.2g} % less than the vessel's mass; "
        "for a body that balances, leave out shell_thickness"
    )


def _at_rest(afloat: LoadedVessel) -> tuple[Planes, list[str]]:
    vessel, planes = afloat.vessel, afloat.rest.planes
    heel = float(np.degrees(afloat.rest.loads.heel[0]))
    notices = [
        *afloat.condition.notices,
        *heel_notices(heel, float(metacentric_heights(afloat.upright)[1])),
        *flooding_notices(vessel, planes),
    ]
    # The two sides of a mesh seldom have the same triangles, so it lists with G on the centreline.
    is_centred = abs(afloat.condition.cog[1]) < 1e-9 * vessel.solid.size
    if is_centred and _NO_HEEL < abs(heel) < _MESH_HEEL and is_symmetric(vessel.solid):
        trim = float(trims_of(planes, vessel)[0])
        planes = waterplanes(vessel, drafts_at(planes, vessel.midships), trim)
        notices.append(
            Note(f"the mesh's unevenness gives a list of {heel:.1g}°, which is left out")
        )
    return planes, notices


FORMATS: dict[str, Format] = {**MESH_FORMATS, **PANEL_FORMATS, **CAD_FORMATS, ".gf": GHS_FORMAT}
