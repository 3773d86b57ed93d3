"""Whether a vessel and her load are symmetric, so that one side's damages stand for both."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from hullgeo.floating.free_surfaces import consumable_kind, is_cargo
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.righting import is_mirrored
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.covariance import covariance
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.cases import worst_surfaces_in
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace, mirror_twins

Spaces = frozenset[WatertightSpace]
Twins = dict[WatertightSpace, WatertightSpace]

_ALIKE = 1e-3  # the share by which mirror images may differ
_LEAST_TCG = 1e-4  # m; the curves of a rule are traced no more closely
_ACROSS = np.outer([1, -1, 1], [1, -1, 1])  # mirrors second moments


@once_per_vessel
def twin_spaces(vessel: Vessel) -> Twins:
    """The mirror image of each space and part that has one, whatever the load."""
    twins = mirror_twins(_every_space(vessel))
    shapes = {space: _second_moments(space.solid) for space in twins}
    return {
        space: twin
        for space, twin in twins.items()
        if np.abs(shapes[space] * _ACROSS - shapes[twin]).max() < _ALIKE * shapes[space].trace()
    }


def _second_moments(solid: Solid) -> Floats:
    """They tell apart two shapes that have the same volume and centre."""
    corners = (solid.vertices - solid.centroid)[solid.triangles]
    return covariance(np.pad(corners, ((0, 0), (0, 1), (0, 0))), np.linalg.det(corners))


def _every_space(vessel: Vessel) -> list[WatertightSpace]:
    return list(dict.fromkeys([*vessel.watertight_spaces, *vessel._basins.parts]))


def image_of(spaces: Iterable[WatertightSpace], twins: Twins) -> Spaces | None:
    """The mirror images of some spaces, or None if there are no `twins`."""
    return frozenset(twins[space] for space in spaces) if twins else None


def mirror_images(afloat: LoadedVessel) -> Twins:
    """Map each space to its mirror image. It is empty unless vessel and load are symmetric."""
    vessel, condition = afloat.vessel, afloat.condition
    twins, hair = twin_spaces(vessel), 1e-5 * vessel.solid.size
    if len(twins) < len(_every_space(vessel)) or abs(vessel.solid.centroid[1]) > hair:
        return {}
    if abs(condition.cog[1]) > min(hair, _LEAST_TCG) or not _liquids_are_mirrored(afloat, twins):
        return {}
    if not vessel._assembly.has_symmetric_cutouts:
        return {}
    inlets, images = set(), set()
    for inlet in vessel.inlets:
        x, y, z = inlet.point.round(6)
        inlets.add((x, y, z, inlet.unprotected, frozenset(inlet.joins)))
        images.add((x, -y, z, inlet.unprotected, frozenset(twins[s] for s in inlet.joins)))
    return twins if inlets == images and is_mirrored(vessel.rim) else {}


def _liquids_are_mirrored(afloat: LoadedVessel, twins: Twins) -> bool:
    """Whether twin tanks hold as much of the same liquid, and count its free surface alike."""
    held = {tank.space: float(tank.mass[0]) for tank in afloat.condition.tanks}
    worst = worst_surfaces_in(afloat.condition.case, afloat.vessel.spaces)

    def liquid(space: WatertightSpace) -> tuple[float, object]:
        """The mass, and all else that the stability depends on."""
        if (body := space.tank) is None or not (body in held or body in worst):
            return 0.0, None
        surface = consumable_kind(body), is_cargo(body), body.tank.open, body in worst
        return held.get(body, 0.0), (body.density, body.tank.permeability, surface)

    pairs = ((liquid(space), liquid(twin)) for space, twin in twins.items())
    return all(a[1] == b[1] and abs(a[0] - b[0]) <= _ALIKE * a[0] for a, b in pairs)
