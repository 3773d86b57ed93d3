"""The thickness of the shell: a hull's own plating comes first, and then `[structure]`.

The weight, the scantlings, the midship section and the plates to cut all follow this order.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.base import Hull, HullBody
from hullgeo.hulls.hard_chine.strakes import ChineBody
from hullgeo.hulls.panels import ZONES, Plating
from hullgeo.vessel.cutouts import CutoutBody
from hullgeo.vessel.structure import SHELL, Structure

if TYPE_CHECKING:
    from hullgeo.vessel.assembly import Assembly


def bent_plating(shape: HullBody) -> Plating | None:
    """The plating of a hull whose plates are bent. Flat plates have theirs in `shape.panels`."""
    return shape.plating if isinstance(shape, ChineBody) else None


def bent_parts(shapes: Sequence[HullBody]) -> Iterator[tuple[Plating, Floats]]:
    """Each bent part of the shell that has its own plating, with its triangles' corners."""
    for shape in shapes:
        if plating := bent_plating(shape):
            yield plating, shape.solid.vertices[shape.solid.triangles]
        for panel in shape.panels:
            if panel.facets is not None and (panel.thickness or panel.density):
                yield Plating(thickness=panel.thickness, material=panel.density), panel.facets


def own_thicknesses(shapes: Sequence[HullBody], zone: str) -> list[float]:
    """Each thickness in mm that the hulls themselves give to a zone."""
    flat = [panel.thickness for shape in shapes for panel in shape.panels if panel.zone == zone]
    bent = [
        plating.thickness_of(zone)
        for plating in map(bent_plating, shapes)
        if plating and zone in ZONES
    ]
    return [thickness for thickness in (*flat, *bent) if thickness]


def own_densities(shapes: Sequence[HullBody]) -> list[float]:
    """Each density in t/m³ that the hulls themselves give to their plating."""
    flat = [panel.density for shape in shapes for panel in shape.panels]
    bent = [plating.material for plating in map(bent_plating, shapes) if plating]
    return [density for density in (*flat, *bent) if density]


def shell_densities(built: Assembly, structure: Structure) -> list[float]:
    """Each density in t/m³ that the hulls are plated in. That of the most plating comes first."""
    areas, fins = defaultdict[float, float](float), [id(fin) for _, fin in built.fins]
    for shape in built.shapes:
        if id(shape) not in fins:
            areas[min(own_densities([shape]), default=structure.material)] += shape.solid.area
    return sorted(areas, key=areas.__getitem__, reverse=True)


def wall_plating(cutout: CutoutBody, shapes: Sequence[HullBody]) -> Plating:
    """A cutout's own plating; or else the thickest that the hulls round it give to each zone."""
    own = getattr(cutout.entry, "plating", None) or Plating()
    low, high = cutout.solid.bounds
    near = [s for s in shapes if ((s.solid.bounds[0] < high) & (s.solid.bounds[1] > low)).all()]
    thicknesses = {
        zone: own.thickness_of(zone) or max(own_thicknesses(near, zone), default=None)
        for zone in ZONES
    }
    return Plating(material=own.material or max(own_densities(near), default=None), **thicknesses)


def thickness_conflicts(hulls: Sequence[Hull], structure: Structure | None) -> Iterator[str]:
    """A warning for each zone's thickness in `[structure]` that another value replaces."""
    for zone in ZONES if structure else ():
        assert structure
        stated, member = getattr(structure, zone), structure._member_thickness(zone)
        platings: list[Plating | None] = [getattr(hull, "plating", None) for hull in hulls]
        own = [plating.thickness_of(zone) if plating else None for plating in platings]
        if all(own) and (lost := member or stated) and lost not in own:
            yield (
                f"the {zone} is {own[0]:g} mm in the hull's plating, but {lost:g} mm in "
                "[structure]; the hull's is used, so correct one or leave it out"
            )
        elif member and stated and member != stated:
            yield (
                f'{zone} is {stated:g} mm in [structure], but "{SHELL[zone]}" is {member:g} mm in '
                "its members; the member's is used, so correct one or leave it out"
            )
