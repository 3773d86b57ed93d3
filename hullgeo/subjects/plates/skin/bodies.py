"""The hulls, superstructures and deckhouses united, with the patch that each triangle is from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.geometry.arrays import Indices
from hullgeo.geometry.booleans import traced_union
from hullgeo.geometry.lofts import close_sides
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import Hull, HullBody
from hullgeo.hulls.cross_deck import CrossDeck
from hullgeo.hulls.panels import Plating
from hullgeo.hulls.tube import Tube
from hullgeo.subjects.plates.skin.patches import Patch, erection_patches, hull_patches, tube_patches
from hullgeo.subjects.plates.skin.plate_mesh import MIRROR, TriangleFinder
from hullgeo.subjects.plates.strakes import tube_strakes
from hullgeo.vessel.shell_plating import wall_plating
from hullgeo.vessel.vessel import Vessel

_TIP = 2e-4  # m: the radius at which a cone is cut off, since its very tip has no normal
_Traced = tuple[Solid, Indices]


@dataclass(frozen=True, eq=False)
class Stage:
    """The vessel once the `patches` with these numbers are added to her.

    For each triangle of the `solid`, `sources` has its patch, or else -1, and its cell in that.
    """

    solid: Solid
    sources: Indices
    patches: range


class Bodies:
    """All the `patches`, and the `stages`: the hulls, the superstructures, and then each house.

    The deck stays under what is built on it, as in the weight.
    """

    def __init__(self, vessel: Vessel) -> None:
        self.patches: list[Patch] = []
        self.stages: list[Stage] = []
        self._sources = np.array([[-1, 0]])
        built = vessel._assembly
        hulls = [self._traced(*each) for each in _hulls(vessel)]
        hull_count = len(self.patches)
        hollows = [self._traced(*each) for each in _cutouts(vessel)]
        whole = traced_union(hulls, hollows)
        self._add_stage(whole, range(hull_count if built.superstructures else len(self.patches)))
        if built.superstructures:
            whole = traced_union([self._raised(vessel, traced_union(hulls, []))], hollows)
            self._add_stage(whole, range(hull_count, len(self.patches)))
        houses = zip(vessel.deckhouses, built.houses, strict=True)
        for house, solid in sorted(houses, key=lambda pair: pair[1].bounds[0, 2]):
            first = len(self.patches)
            found = erection_patches(solid, np.ones(len(solid.triangles), bool), "deckhouse")
            patches = [Patch(w, solid, c, ("deckhouse",), owner=house.name) for w, c in found]
            whole = traced_union([whole, self._traced(solid, patches)], [])
            self._add_stage(whole, range(first, len(self.patches)))

    def _add_stage(self, whole: _Traced, patches: range) -> None:
        self.stages.append(Stage(whole[0], self._sources[whole[1]], patches))

    def _traced(self, solid: Solid, patches: Iterable[Patch]) -> _Traced:
        """Enter the patches, and give each triangle of their solid its row in the sources."""
        rows = np.zeros(len(solid.triangles), np.intp)
        for patch in patches:
            cells = np.arange(len(patch.cells))
            rows[patch.cells] = len(self._sources) + cells
            own = np.column_stack([np.full(len(cells), len(self.patches)), cells])
            self._sources = np.vstack([self._sources, own])
            self.patches.append(patch)
        return solid, rows

    def _raised(self, vessel: Vessel, hulls: _Traced) -> _Traced:
        """The hulls with their superstructures, whose triangles are those not on the hulls."""
        built = vessel._assembly.uncut
        solid, (bare, rows) = built.body, hulls
        middles = solid.vertices[solid.triangles].mean(axis=1)
        under = TriangleFinder(bare.vertices[bare.triangles]).nearest(middles, 2e-5 * solid.size)
        patches = []
        for word, cells in erection_patches(solid, under < 0, "superstructure"):
            x = middles[cells, 0].mean() + {"front": -0.01, "aft wall": 0.01}.get(word, 0)
            span = min(
                built.superstructures,
                key=lambda s: (max(s.aft - x, x - s.forward, 0), -s.superstructure.height),
            )
            name = span.superstructure.name
            patches.append(Patch(word, solid, cells, ("superstructure",), owner=name))
        return solid, np.where(under < 0, self._traced(solid, patches)[1], rows[under])


def hulls_with_shapes(vessel: Vessel) -> list[tuple[Hull, HullBody]]:
    in_order = sorted(vessel.hulls, key=lambda hull: hull.is_relative)
    return list(zip((h for h in in_order for _ in h.centrelines), vessel.shapes, strict=True))


def _hulls(vessel: Vessel) -> Iterator[tuple[Solid, Iterable[Patch]]]:
    several = sum(not isinstance(hull, CrossDeck) for hull in vessel.hulls) > 1
    for hull, shape in hulls_with_shapes(vessel):
        is_bent = shape.reshaping and shape.reshaping.bends
        plating = getattr(hull, "plating", None) or Plating()
        centre = None if isinstance(hull, CrossDeck) else float(shape.solid.bounds[:, 1].mean())
        prefix = f"{hull.name} " if several and hull.name and centre is not None else ""
        if isinstance(hull, Tube) and not (shape.is_turned or is_bent):
            yield (solid := _true_tube(shape)), tube_patches(solid, prefix)
        else:
            yield shape.solid, hull_patches(shape, plating, prefix=prefix, centreline=centre)


def _cutouts(vessel: Vessel) -> Iterator[tuple[Solid, Iterable[Patch]]]:
    """Each cutout, with the patches of its walls, which face into it."""
    for body in vessel._assembly.cutouts:
        plating = wall_plating(body, vessel.shapes)
        panels = plating.cover([panel.reversed() for panel in body.shape.panels])
        hollow = HullBody(Solid(body.solid.vertices, body.solid.triangles[:, ::-1]), panels=panels)
        walls = hull_patches(hollow, plating, prefix=f"{body.name} ")
        yield body.solid, (_as_bottom_if_wet(wall, vessel) for wall in walls)


def _as_bottom_if_wet(wall: Patch, vessel: Vessel) -> Patch:
    """The floor of a tunnel faces up, but is no deck."""
    heights = wall.solid.vertices[wall.solid.triangles[wall.cells], 2]
    if heights.mean() > vessel._assembly.design_draft or "deck" not in wall.zones:
        return wall
    return replace(wall, zones=tuple("bottom" if zone == "deck" else zone for zone in wall.zones))


def _true_tube(shape: HullBody) -> Solid:
    """A tube on the rulings of its strakes, which are finer than the facets of its mesh."""
    strips = [strake.strip for strake in tube_strakes(shape)]
    rings = np.stack([strips[0].one, *(strip.other for strip in strips)], axis=1)
    port = rings[:, :, rings.shape[2] // 2 :].copy()
    radii = np.ptp(port[2], axis=1) / 2
    for tip, base in ((0, 1), (-1, -2)):
        if not radii[tip]:
            port[:, tip] += (port[:, base] - port[:, tip]) * _TIP / radii[base]
    centre = np.array([0, shape.solid.bounds[:, 1].mean(), 0])
    port -= centre[:, None, None]
    return close_sides(port, port * MIRROR[:, None, None], port[:, :, :0]).moved(centre)
