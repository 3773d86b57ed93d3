"""The surfaces that stand for an imported hull in CAD, and the notice of how close they are."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.geometry.mesh_fitting import FARTHEST, fit_to_mesh
from hullgeo.geometry.reshaping import shifted_warp
from hullgeo.geometry.surfaces import Surface
from hullgeo.geometry.topology import describe_place
from hullgeo.geometry.warped_surfaces import warped_surfaces
from hullgeo.geometry.warping import Warp
from hullgeo.hulls.body import HullBody

_NOTABLE = 1e-3  # of the size


def imported_surfaces(
    name: str, shape: HullBody, is_raised: bool
) -> tuple[tuple[Surface, ...], str]:
    """The parent's surfaces are moved as its mesh was, so all its variants have the same faces."""
    warps = [step for step in shape.steps if isinstance(step, Warp)]
    follows = len(warps) == len(shape.steps) and not shape.is_turned
    mesh = shape.unchanged.solid if follows else shape.solid
    if is_raised:
        raise _refusal(name, "surfaces that are fitted to it cannot carry a buoyant superstructure")
    if (fit := fit_to_mesh(mesh)) is None:
        raise _refusal(name, "it is not one shell with a deck, so none can be fitted")
    centre, place = np.array([0, mesh.bounds[:, 1].mean(), 0]), describe_place(fit.place)
    if fit.gap > FARTHEST * mesh.size:
        raise _refusal(name, f"those that are fitted to it miss it near {place}")
    surfaces = [each.mapped([1, 1, 1], -centre) for each in fit.surfaces]
    for warp in warps if follows else ():
        surfaces = warped_surfaces(surfaces, shifted_warp(warp, -centre))
    said = f"{name}: the surfaces are fitted to its mesh, and are up to {fit.gap:.2g} m from it"
    notice = f"{said}, near {place}; they round any sharp edge of the shell"
    return (
        tuple(each.mapped([1, 1, 1], centre) for each in surfaces),
        notice if fit.gap > _NOTABLE * mesh.size else Note(notice),
    )


def _refusal(name: str, reason: str) -> InputError:
    return InputError(
        f"{name}: this mesh has no true surfaces, and {reason}; export a mesh, or its curves with "
        "lines --3d, or make a generated hull like it with fit"
    )
