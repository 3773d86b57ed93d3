"""Whether a vessel and her load are symmetric, so that one side's damages stand for both."""

from __future__ import annotations

from collections.abc import Iterable

from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.righting import is_mirrored
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.cases import worst_surfaces_in
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace, mirror_twins

Spaces = frozenset[WatertightSpace]
Twins = dict[WatertightSpace, WatertightSpace]


@once_per_vessel
def twin_spaces(vessel: Vessel) -> Twins:
    """The mirror image of each space and part that has one, whatever the load."""
    return mirror_twins(_every_space(vessel))


def _every_space(vessel: Vessel) -> list[WatertightSpace]:
    return list(dict.fromkeys([*vessel.watertight_spaces, *vessel._basins.parts]))


def image_of(spaces: Iterable[WatertightSpace], twins: Twins) -> Spaces | None:
    """The mirror images of some spaces, or None if there are no `twins`."""
    return frozenset(twins[space] for space in spaces) if twins else None


def mirror_images(afloat: LoadedVessel) -> Twins:
    """Map each space to its mirror image. It is empty unless vessel and load are symmetric."""
    vessel, condition = afloat.vessel, afloat.condition
    twins, spaces, hair = twin_spaces(vessel), _every_space(vessel), 1e-5 * vessel.solid.size
    if len(twins) < len(spaces) or max(abs(condition.cog[1]), abs(vessel.solid.centroid[1])) > hair:
        return {}
    if not vessel._assembly.has_symmetric_cutouts:
        return {}
    held = {tank.space: float(tank.mass[0]) for tank in condition.tanks}
    masses = {space: held.get(space.tank, 0.0) if space.tank else 0.0 for space in spaces}
    if any(
        abs(masses[space] - masses[twin]) > 1e-3 * masses[space] for space, twin in twins.items()
    ):
        return {}
    worst = worst_surfaces_in(condition.case, vessel.spaces)
    if any((space.tank in worst) != (twin.tank in worst) for space, twin in twins.items()):
        return {}
    inlets, images = set(), set()
    for inlet in vessel.inlets:
        x, y, z = inlet.point.round(6)
        inlets.add((x, y, z, inlet.unprotected, frozenset(inlet.joins)))
        images.add((x, -y, z, inlet.unprotected, frozenset(twins[s] for s in inlet.joins)))
    return twins if inlets == images and is_mirrored(vessel.rim) else {}
