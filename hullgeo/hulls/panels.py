"""Named planes, and the convex bodies that they bound."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike
from pydantic import AfterValidator, PlainValidator

from hullgeo.base.errors import GeometryError, InputError, suggest
from hullgeo.base.kinds import Size
from hullgeo.base.model import Model, Positive, to_positive
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.facets import facet_planes, lie_in
from hullgeo.geometry.polytopes import Unbounded, intersect_half_spaces
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors

MATERIALS = {"steel": 7.85, "aluminium": 2.66, "aluminum": 2.66, "plywood": 0.6, "hdpe": 0.96}
MATERIALS["grp"] = 1.4275  # with 30 % of glass by mass
_CHECK_NORMALS = "check that each normal points out of the hull"
ZONES = ("bottom", "side", "deck")
IN_PLANE = 1e-9  # of the size


def in_millimetres(thickness: float) -> float:
    if thickness < 0.3:
        raise InputError("is too thin for plating; give it in mm")
    return thickness


def _to_material_density(value: object) -> float:
    if isinstance(value, str) and value.strip().casefold() in MATERIALS:
        return MATERIALS[value.strip().casefold()]
    if isinstance(value, str):
        raise InputError(f"is not known; {suggest(value, MATERIALS)}")
    if (density := to_positive(value)) > 25:
        raise InputError("is not in t/m³, in which steel is 7.85")
    return density


Thickness = Annotated[Positive, AfterValidator(in_millimetres), Size("mm", 250)]
Material = Annotated[float, PlainValidator(_to_material_density), Size("t/m³", 25, least=0.01)]


def zone_numbers(upward: Floats | float) -> Indices:
    """The place in `ZONES` of plating whose unit normal has this z."""
    return np.digitize(np.asarray(upward), (-0.7, 0.7))


class Plating(Model):
    """The `material` and the thicknesses of a hull's plates.

    `material` is "steel", "aluminium", "grp", "hdpe" or "plywood", or a density in t/m³. `bottom`,
    `side` and `deck` are in mm, and `thickness` serves for a zone that has none. The bottom is what
    faces more down than sideways.

    >>> plating = hg.Plating(material="aluminium", thickness=4, bottom=5)
    """

    material: Material | None = None
    thickness: Thickness | None = None
    bottom: Thickness | None = None
    side: Thickness | None = None
    deck: Thickness | None = None

    def thickness_of(self, zone: str) -> float | None:
        return getattr(self, zone) or self.thickness

    def cover(self, panels: Sequence[Panel]) -> tuple[Panel, ...]:
        """The panels with a material and a thickness, where they have none."""
        return tuple(
            replace(
                panel,
                thickness=panel.thickness or self.thickness_of(panel.zone),
                density=panel.density or self.material,
            )
            for panel in panels
        )


@dataclass(frozen=True)
class Panel:
    """The plane `normal · p = offset`, with a unit normal outward; its thickness is in mm.

    A panel that a change has bent has the corners of its triangles as `facets`, (N, 3, 3). Its
    plane is then only the one that it had.
    """

    name: str
    normal: tuple[float, float, float]
    offset: float
    thickness: float | None = None
    density: float | None = None
    facets: Floats | None = field(default=None, compare=False, repr=False)

    @classmethod
    def at(cls, name: str, point: ArrayLike, normal: ArrayLike) -> Panel:
        unit = np.asarray(normal, float) / np.linalg.norm(normal)
        return cls(name, tuple(unit.tolist()), float(unit @ np.asarray(point, float)))

    @property
    def zone(self) -> str:
        return ZONES[zone_numbers(self.normal[2])]

    def mapped(self, signs: ArrayLike, shift: ArrayLike = (0, 0, 0)) -> Panel:
        """The panel mirrored in the axes whose sign is -1, and then moved."""
        normal = np.multiply(self.normal, signs)
        name = self.name
        if normal[1] != self.normal[1] and name.endswith((" P", " S")):
            name = name[:-1] + ("S" if name.endswith("P") else "P")
        offset = self.offset + float(normal @ np.asarray(shift, float))
        facets = self.facets
        if facets is not None:
            scale = np.asarray(signs, float)
            facets = (facets * scale + np.asarray(shift, float))[:, :: int(scale.prod())]
        return replace(self, name=name, normal=tuple(normal.tolist()), offset=offset, facets=facets)

    def triangles_of(self, solid: Solid) -> Flags:
        """Which triangles of a solid lie in the panel, and face its way."""
        if self.facets is not None:
            every = facet_planes(solid.vertices[solid.triangles], solid.size)
            return lie_in(every, facet_planes(self.facets, solid.size))
        flush = np.abs(solid.vertices @ self.normal - self.offset) <= IN_PLANE * solid.size
        found = np.asarray(flush[solid.triangles].all(axis=1))
        found[found] = area_vectors(solid.vertices, solid.triangles[found]) @ self.normal > 0
        return found

    def reversed(self) -> Panel:
        normal = tuple(np.negative(self.normal).tolist())
        facets = None if self.facets is None else self.facets[:, ::-1]
        return replace(self, normal=normal, offset=-self.offset, facets=facets)

    def both_sides(self) -> list[Panel]:
        """The panel and its mirror image about y = 0, unless they are the same."""
        if abs(self.normal[1]) < 1e-12:
            return [self]
        named = replace(self, name=f"{self.name} {'P' if self.normal[1] > 0 else 'S'}")
        return [named, named.mapped((1, -1, 1))]


def piece_name(name: str, word: str) -> str:
    """The name of a piece of a plate, such as "side aft P"."""
    side = name[-2:] if name.endswith((" P", " S")) else ""
    return f"{name.removesuffix(side)} {word}{side}"


def box_panels(low: ArrayLike, high: ArrayLike) -> list[Panel]:
    x, y, z = np.eye(3)
    return [
        *(Panel.at("bottom", low, -z), Panel.at("side P", high, y), Panel.at("side S", low, -y)),
        *(Panel.at("deck", high, z), Panel.at("stern", low, -x), Panel.at("bow", high, x)),
    ]


def enclose(panels: Sequence[Panel], inside: ArrayLike | None = None) -> tuple[Solid, list[Panel]]:
    """The convex body inside all the panels, and those of them that do not touch it."""
    normals, offsets = _planes(panels)
    try:
        solid, touches = intersect_half_spaces(normals, offsets, inside)
    except Unbounded as opening:
        sides = [("aft", "forward"), ("to starboard", "to port"), ("downward", "upward")]
        axis = int(np.abs(opening.direction).argmax())
        around = [panels[index].name for index in opening.planes]
        raise GeometryError(
            f"the plates do not close {sides[axis][bool(opening.direction[axis] > 0)]}"
            f"{', between ' if around else ''}{', '.join(around)}; "
            f"{_inward_culprit(panels) or 'add a plate there'}"
        ) from None
    if solid is None:
        raise GeometryError(
            f"the plates enclose nothing; {_inward_culprit(panels) or _CHECK_NORMALS}"
        )
    return solid, [panel for panel, used in zip(panels, touches, strict=True) if not used]


def _planes(panels: Sequence[Panel]) -> tuple[Floats, Floats]:
    return np.array([p.normal for p in panels]), np.array([p.offset for p in panels])


def _inward_culprit(panels: Sequence[Panel]) -> str | None:
    normals, offsets = _planes(panels)
    plates = [panel.name.removesuffix(" P").removesuffix(" S") for panel in panels]
    for name in dict.fromkeys(plates):
        signs = np.where(np.array(plates) == name, -1.0, 1.0)
        try:
            solid, touches = intersect_half_spaces(normals * signs[:, None], offsets * signs)
        except Unbounded:
            continue
        if solid is not None and touches.all():
            return f'plate "{name}" seems to face inward, so reverse its normal'
    return None
