"""The skin of a tube, or of a hull of flat faces, after some steps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullgeo.geometry.facets import facet_planes, lie_in
from hullgeo.geometry.lengthened_surfaces import is_prism, lengthened_prism, lengthened_surfaces
from hullgeo.geometry.parallel_body import with_parallel_body
from hullgeo.geometry.reshaping import Step, shifted_warp
from hullgeo.geometry.skins import Skin
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import Basis, Surface
from hullgeo.geometry.warped_surfaces import warped_surfaces
from hullgeo.geometry.warping import Warp


def reshaped_skin(skin: Skin, solid: Solid, steps: Sequence[Step]) -> Skin | None:
    """`solid` is the skin's mesh before the steps. The result is None if none can follow them."""
    if not skin.core:
        tube = _reshaped_tube(skin.surfaces[0], steps)
        return Skin((tube,)) if tube else None
    core, holes, warps = skin.core, skin.holes, list[Warp]()
    for step in steps:
        if isinstance(step, Warp):
            warps.append(step)
            continue
        # The faces are bent last, so an insert must be clear of the warps that came before it.
        station = np.array([[step.x, -np.inf, -np.inf], [step.x, np.inf, np.inf]])
        is_within = solid.bounds[0, 0] < step.x < solid.bounds[1, 0]
        if not is_within or any(warp.reaches(*station) for warp in warps):
            return None
        shift = np.array([step.length, 0, 0])
        warps = [shifted_warp(w, shift) if w.boxes[0, 0, 0] >= step.x else w for w in warps]
        core, solid = (with_parallel_body(each, step.x, step.length) for each in (core, solid))
        holes = tuple(Skin((lengthened_prism(hole.surfaces[0], step),)) for hole in holes)
    if holes and warps:
        corners = solid.vertices[solid.triangles]
        flat = facet_planes(core.vertices[core.triangles], solid.size)
        cut = corners[~lie_in(facet_planes(corners, solid.size), flat)]
        if any(warp.reaches(cut.min(axis=1), cut.max(axis=1)).any() for warp in warps):
            return Skin(core=solid, warps=tuple(warps), has_strips=True)
    return Skin(core=core, holes=holes, warps=tuple(warps))


def _reshaped_tube(tube: Surface, steps: Sequence[Step]) -> Surface | None:
    if any(isinstance(step, Warp) for step in steps):
        tube = _with_ends(tube)
    for step in steps:
        if isinstance(step, Warp):
            (tube,) = warped_surfaces([tube], step)
        elif is_prism(tube):
            tube = lengthened_prism(tube, step)
        elif not tube.net[0].min() < step.x < tube.net[0].max():
            tube = tube.mapped([1, 1, 1], [step.length * (tube.net[0].min() >= step.x), 0, 0])
        elif longer := lengthened_surfaces([tube], step):
            (tube,) = longer
        else:
            return None
    return tube


def _with_ends(tube: Surface) -> Surface:
    """A ruled tube that runs on to the middle of each flat end, so that the end can bend."""
    rings = list(tube.net.swapaxes(0, 1))
    for end, place in ((-1, len(rings)), (0, 0)):
        if np.ptp(ring := rings[end], axis=1).any():
            rings.insert(place, 0 * ring + (ring.min(axis=1) + ring.max(axis=1))[:, None] / 2)
    along = Basis.over(np.linspace(0, 1, len(rings)), degree=1)
    return replace(tube, net=np.stack(rings, axis=1), u=along)
