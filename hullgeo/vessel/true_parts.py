"""A vessel's buoyant parts as true surfaces and planes, each in its place and not yet united.

This needs no Open CASCADE. A hull has its `surfaces`, and a simpler part has a `Skin`. A hull of
planes falls back on its mesh's facets if an insert lies within the reach of an earlier change, or
if a change reaches a superstructure.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.bent_faces import bent_faces
from hullgeo.geometry.faces import SLACK, Flat, flats_of, openings, smooth_patches
from hullgeo.geometry.hull_faces import hull_faces
from hullgeo.geometry.meshing.flats import find_faces
from hullgeo.geometry.meshing.mending import without_slivers
from hullgeo.geometry.skins import Bore, Skin
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import Surface
from hullgeo.geometry.warping import Warp
from hullgeo.geometry.webs import Parted, part_sides
from hullgeo.hulls.base import HullBody
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.cutouts import CutoutBody
from hullgeo.vessel.imported_surfaces import imported_surfaces
from hullgeo.vessel.superstructure import RaisedHull, carry_up

_MOST_FACETS = 2000


@dataclass(frozen=True)
class TrueBody:
    """One closed body, less its `holes`: `surfaces` and `flats`, or else the faces of a `core`.

    The surfaces of one that `is_carved` are those of a bent core, and reach into its holes.
    """

    surfaces: tuple[Surface, ...] = ()
    flats: tuple[Flat, ...] = ()
    core: Solid | None = None
    holes: tuple[TrueBody, ...] = ()
    bore: Bore | None = None  # the exact cylinder that the surfaces stand for
    is_carved: bool = False


@dataclass(frozen=True)
class TruePart:
    """A part, with its mesh. It is the union of its `bodies`, and has none if it is all flat."""

    name: str
    solid: Solid
    bodies: tuple[TrueBody, ...] = ()
    is_hull: bool = False
    is_cutout: bool = False  # it is taken away from the parts before it
    notices: tuple[str, ...] = ()

    @property
    def surfaces(self) -> list[Surface]:
        """Its whole surfaces. A pontoon has none, since its curves are cut from its core."""
        return [surface for body in self.bodies if not body.is_carved for surface in body.surfaces]


def true_parts(assembly: Assembly) -> list[TruePart]:
    """The parts in the order in which they are added or taken away."""
    parts, last = _whole_parts(assembly.uncut), assembly.standing_in_cutouts
    return [
        *(part for part in parts if part.solid not in last),
        *map(_cutout, assembly.cutouts.wet),
        *(part for part in parts if part.solid in last),
    ]


def _cutout(body: CutoutBody) -> TruePart:
    bodies = tuple(_body(skin, body.solid.size) for skin in body.shape.whole_skins)
    return TruePart(body.label, body.solid, bodies, is_cutout=True)


def _whole_parts(assembly: Assembly) -> list[TruePart]:
    """The hulls with their superstructures, then the buoyant deckhouses and the appendages."""
    named = list(zip(assembly.part_names, assembly.parts, strict=True))
    hulls = [(name, shape) for name, (_, shape) in named if shape]
    if any(_is_curved(shape) or _is_curved_mesh(shape) for _, shape in hulls):
        parts = [_hull(name, shape, assembly) for name, shape in hulls]
    else:
        names = ", ".join(dict.fromkeys(name for name, _ in hulls))
        parts = [TruePart(names, assembly.enclosed.solid, is_hull=True)]
    for name, (solid, shape) in named:
        if not shape and solid is not assembly.enclosed.solid:
            skins = next((each.skins for each in assembly.appendages if each.solid is solid), ())
            parts.append(TruePart(name, solid, tuple(_body(s, solid.size) for s in skins)))
    return parts


def names_of(parts: Sequence[TruePart]) -> str:
    return ", ".join(dict.fromkeys(part.name for part in parts))


def has_few_facets(solid: Solid) -> bool:
    """Whether a mesh has few enough flat faces for a CAD program."""
    return _count_facets(solid) <= _MOST_FACETS


def flat_faces(solid: Solid, name: str) -> list[Flat]:
    """The faces of the part of this name, which has no true surfaces."""
    solid = without_slivers(solid)
    require_few_facets(solid, name)
    return flats_of(solid)


def require_few_facets(solid: Solid, name: str) -> None:
    if (count := _count_facets(solid)) > _MOST_FACETS:
        raise InputError(
            f"{name}: this is a mesh of {count:,} facets and has no true surfaces; "
            "export a mesh, or its curves with lines --3d"
        )


def _count_facets(solid: Solid) -> int:
    return int(find_faces(solid.vertices, solid.triangles).max()) + 1


def _hull(name: str, shape: HullBody, assembly: Assembly) -> TruePart:
    raised, size = _raised(shape.solid, assembly), shape.solid.size
    if shape.surfaces or shape.fitted_surfaces:
        sides = (
            Parted(shape.surfaces) if shape.surfaces else part_sides(shape.fitted_surfaces, size)
        )
        tiers = [
            replace(tier, ranges=tuple(map(tuple, np.clip(tier.ranges, *sides.deck))))
            for tier in raised.tiers
        ]
        curved, flats = hull_faces(sides.surfaces, tiers, size, shape.bent_ends)
        webs = tuple(_body(web, size) for web in sides.webs)
        body = TrueBody(tuple(curved), tuple(flats), holes=webs)
        return TruePart(name, raised.solid, (body,), True)
    if shape.unchanged.surfaces or shape.unchanged.fitted_surfaces:
        raise InputError(
            f"{name}: an insert cuts through its stem or its stern, so it has no true surfaces; "
            "move the insert towards midships, or export a mesh"
        )
    if _is_curved_mesh(shape):
        surfaces, notice = imported_surfaces(name, shape, is_raised=bool(raised.tiers))
        return TruePart(name, shape.solid, (TrueBody(surfaces),), True, notices=(notice,))
    bodies = []
    for skin in shape.skins:
        if not any(_bends_walls(warp, raised) for warp in skin.warps):
            core = skin.core and _raised(skin.core, assembly).solid
            bodies.append(_body(replace(skin, core=core), size))
    if shape.reshaping and not bodies and not has_few_facets(raised.solid):
        raise InputError(
            f"{name}: no surfaces can follow its changes; put each insert first, keep the others "
            "clear of any superstructure, or export a mesh"
        )
    return TruePart(
        name, raised.solid, tuple(bodies), True, notices=_facet_notices(name, shape, bodies)
    )


def _is_curved(shape: HullBody) -> bool:
    if shape.reshaping:
        return shape.reshaping.needs_surfaces
    return bool(shape.surfaces or shape.fitted_surfaces or shape.skins)


def _is_curved_mesh(shape: HullBody) -> bool:
    """Whether the hull was imported with no surfaces, and has too many facets for CAD."""
    has_surfaces = shape.unchanged.fitted_surfaces or not shape.parent
    return not has_surfaces and not has_few_facets(shape.solid)


def _bends_walls(warp: Warp, raised: RaisedHull) -> bool:
    """Whether a warp reaches a superstructure, which stands on the bent mesh and is not bent."""
    corners = (tier.walls.reshape(-1, 3) for tier in raised.tiers)
    return any(warp.reaches(each.min(axis=0), each.max(axis=0)) for each in corners)


def _facet_notices(name: str, shape: HullBody, bodies: Sequence[TrueBody]) -> tuple[str, ...]:
    if bodies and any(skin.has_strips for skin in shape.skins):
        return (f"{name}: a change bends its round parts, so they are written as narrow strips",)
    if not bodies and (shape.unchanged.skins or any(p.facets is not None for p in shape.panels)):
        return (f"{name}: no surfaces follow its changes, so it is written as the mesh's facets",)
    return ()


def _raised(solid: Solid, assembly: Assembly) -> RaisedHull:
    """One of the hulls, with its share of the buoyant superstructures."""
    if solid is assembly.buoyant_hulls:
        return assembly.enclosed
    spans = [span for span in assembly.superstructures if span.superstructure.buoyant]
    return carry_up(solid, spans, assembly.moulded, part_of=assembly.buoyant_hulls)


def _body(skin: Skin, size: float) -> TrueBody:
    holes = tuple(_body(hole, size) for hole in skin.holes)
    if skin.core and skin.warps:
        curved, flats = bent_faces(flats_of(without_slivers(skin.core)), skin.warps, size)
        return TrueBody(tuple(curved), tuple(flats), holes=holes, is_carved=bool(holes))
    flats = openings(smooth_patches(skin.surfaces, SLACK * size), SLACK * size)
    return TrueBody(skin.surfaces, tuple(flats), skin.core, holes, skin.bore)
