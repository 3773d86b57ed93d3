"""The extreme solid, on which she floats: the moulded one, with the thickness of its shell.

All that floats asks for `Vessel.extreme_solid`, and not for the moulded `solid`.
"""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.base.caching import cache_per_object
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.growing import grown
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.shell_plating import own_thicknesses
from hullgeo.vessel.structure import Structure

_MOST_RATIO = 2.0  # between the shell's thickness and the plating's
_LEAST_GROWTH = 0.9  # of the thickness times the area

_grown = cache_per_object(maxsize=2)(grown)


def add_shell(built: Assembly, thickness: float) -> Solid:
    """The buoyant solid with a shell of this thickness in mm. Solid appendages keep their size."""
    plated, solid_parts = built.plated_and_solid
    return unite([_grown(plated, thickness / 1000), *solid_parts])


def shell_warnings(built: Assembly, thickness: float, structure: Structure | None) -> Iterator[str]:
    """Warnings if the thickness in mm is far from her plating's, or cannot be laid on her mesh."""
    plates = [each for zone in ("bottom", "side") for each in _plating(built, structure, zone)]
    if plates and not min(plates) / _MOST_RATIO <= thickness <= max(plates) * _MOST_RATIO:
        given = " to ".join(f"{each:g}" for each in sorted({min(plates), max(plates)}))
        yield (
            f"shell_thickness is {thickness:g} mm, but the bottom and sides are plated with "
            f"{given} mm; correct one, unless a core or sheathing explains it"
        )
    plated = built.plated_and_solid[0]
    share = (_grown(plated, thickness / 1000).volume - plated.volume) / plated.area
    if (share := 1000 * share / thickness) < _LEAST_GROWTH:
        yield (
            f"shell_thickness: the shell adds only {100 * share:.0f} % of its thickness times the "
            "area, due to knife edges or narrow gaps; the extreme displacement may be low"
        )


def _plating(built: Assembly, structure: Structure | None, zone: str) -> list[float]:
    stated = structure and (structure._member_thickness(zone) or getattr(structure, zone))
    return own_thicknesses(built.shapes, zone) or ([stated] if stated else [])
