"""The tanks and critical points of a GHS geometry file, as a vessel's tanks and openings."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.model import SEA_WATER
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import HullContext
from hullgeo.readers.ghs.records import INTO_SHIP_AXES, TANK, GhsPart, read_records
from hullgeo.readers.hull_file import HullFile
from hullgeo.readers.reading import listed
from hullgeo.vessel.fittings import Opening
from hullgeo.vessel.sounding_pipes import vertical_pipe
from hullgeo.vessel.tanks import MESH_OVERLAP, Tank, overlaps


def read_fittings(
    hull: HullFile, tanks_given: Collection[str], openings_given: Collection[str]
) -> tuple[list[Tank], list[Opening], list[str]]:
    """The file's tanks and openings, and notices.

    A tank or an opening is skipped if the user has given one of its name, in lower case.
    """
    reshaped = any((hull.length, hull.beam, hull.depth, hull.cp, hull.lcb, hull.changes))
    if reshaped or any(hull.offset) or any(hull.rotation) or hull.centrelines != (0,):
        raise InputError("GHS tanks cannot follow a hull that is moved or reshaped; drop fittings")
    geometry, notices = read_records(hull._source.read().data, hull.encoding), list[str]()
    tanks, taken = [], set(tanks_given)
    for part in geometry.parts:
        if part.kind == TANK and part.name.casefold() not in taken:
            taken.add(part.name.casefold())
            try:
                tanks.append(_tank(part, hull, notices))
            except InputError as error:
                notices.append(f"tank {part.name} was left out: {error}")
    if tanks := _apart(tanks, notices):
        notices.append(
            Note(f"{len(tanks)} tanks were read, each in the shape that the file gives it")
        )

    openings = [
        Opening(name=name, at=tuple(hull.in_ship_axes(point @ INTO_SHIP_AXES)))
        for name, point in geometry.points
        if name.casefold() not in openings_given
    ]
    if openings:
        names = listed(opening.name for opening in openings)
        notices.append(f"these critical points are taken as openings that let water in: {names}")
    return tanks, openings, notices


def _tank(part: GhsPart, hull: HullFile, notices: list[str]) -> Tank:
    """The tank that a part describes. A component's effectiveness is its permeability."""
    shared = ("path", "content", "filename", "format", "bow", "up", "encoding")
    placing = {key: getattr(hull, key) for key in shared if key in hull.model_fields_set}
    origin = (-hull.in_ship_axes(np.zeros(3))).tolist()
    placing |= {key: at for key, at in (("centreplane", origin[1]), ("baseline", origin[2])) if at}
    shape = HullFile(part=part.name, symmetry="none", **placing)
    solid = shape.shape(
        HullContext(None, 1.0)
    ).solid  # so that a tank that cannot be built is found now

    shares = [component.effectiveness for component in part.components]
    permeability = min(1.0, max(shares))
    if len({abs(share) for share in shares}) > 1:
        notices.append(f"tank {part.name} has several permeabilities; all take {permeability:g}")
    if part.density <= 0:
        notices.append(f"tank {part.name} has no density, and is given that of sea water")
    tube = np.reshape([hull.in_ship_axes(point @ INTO_SHIP_AXES) for point in part.tube], (-1, 3))
    return Tank(
        name=part.name,
        shape=shape,
        fluid=part.fluid.casefold() or None,
        density=part.density if part.density > 0 else SEA_WATER,
        permeability=permeability,
        within_hull=False,
        sounding_at=tuple(tube[0, :2]) if len(tube) else None,
        **({"sounding_pipe": tube.tolist()} if _is_special(tube, solid) else {}),
    )


def _is_special(tube: Floats, tank: Solid) -> bool:
    """Whether a tube rises, and is not the plain vertical one that `sounding_at` gives."""
    if len(tube) < 2 or (np.diff(tube[:, 2]) <= 0).any():
        return False
    plain = vertical_pipe(tank, *tube[0, :2], is_stated=False).points
    return len(tube) > 2 or not np.allclose(tube, plain, rtol=0, atol=5e-3 * tank.extent[2])


def _apart(tanks: list[Tank], notices: list[str]) -> list[Tank]:
    """The tanks, without the larger of two that overlap, as a compartment and a tank in it do."""
    solids = [tank.shape.shape(HullContext(None, 1.0)).solid for tank in tanks if tank.shape]
    gone: set[int] = set()
    for one, other, volume in overlaps(solids):
        lesser, greater = sorted((one, other), key=lambda number: solids[number].volume)
        if volume > MESH_OVERLAP * solids[lesser].volume and not gone & {one, other}:
            gone.add(greater)
            notices.append(
                f"tank {tanks[greater].name} was left out, as it overlaps {tanks[lesser].name} "
                f"by {volume:.3g} m³"
            )
    return [tank for number, tank in enumerate(tanks) if number not in gone]
