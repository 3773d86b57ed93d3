"""What an imported mesh needs as a hull that floats, and not as a tank's shape or an appendage."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, Literal

import numpy as np

from hullgeo.base.errors import GeometryError
from hullgeo.base.model import AnyCase
from hullgeo.base.notices import Note
from hullgeo.geometry.repair.open_boats import Well, close_wells, find_wells, may_have_low_well
from hullgeo.geometry.repair.warnings import HOLLOW
from hullgeo.geometry.topology import describe_extent
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.parent import Parent

Wells = Annotated[Literal["dry", "flooded"], AnyCase]
Holes = Annotated[Literal["unprotected", "watertight"], AnyCase]

# The volume under a well's floor, as a share of all that is under the sill, with the wells.
_OPEN_BOAT = 0.2  # hardly any load leaves such a floor above the water, where it could drain
_DOUBTFUL = 0.5
_NOTABLE = 0.05  # of the solid's volume


def without_large_holes(body: HullBody) -> HullBody:
    """The body of a part that has no waterline to keep its holes above."""
    for hole in body.holes:
        if hole.is_large:
            raise hole.error()
    return body


def afloat(body: HullBody, wells: str | None, holes: str | None) -> HullBody:
    """The body of a buoyant hull, by her keys `wells` and `holes`."""
    if holes and not body.holes:
        body = replace(
            body, notices=(*body.notices, "holes has no effect, since the mesh has none")
        )
    if holes == "watertight":
        body = replace(body, holes=tuple(replace(hole, is_open=False) for hole in body.holes))
    if wells == "flooded" or not (wells or may_have_low_well(body.solid)):
        return body
    found = find_wells(body.solid)
    dry = found if wells else _inside_of_open_boat(found)
    notices = list(body.notices)
    notices += [
        f"the well {_place(body, well)} holds {well.holds:.3g} m³ and has no drain, but counts as "
        'open to the sea; if it stays dry set wells = "dry", and if not "flooded"'
        for well in found
        if well not in dry
        and well.under_floor < _DOUBTFUL * (well.under_sill + well.holds)
        and well.holds > _NOTABLE * body.solid.volume
    ]
    if not dry:
        unused = ['wells = "dry" has no effect, since the hull has no well that holds water']
        return replace(body, notices=(*notices, *(unused if wells else ())))
    try:
        solid, gunwale = close_wells(body.solid, dry)
    except GeometryError as error:
        raise GeometryError(
            f"the well {_place(body, dry[0])} could not be closed across its gunwale; export the "
            'outer skin alone, or set wells = "flooded" if the sea fills the well'
        ) from error
    said = (
        f"the {solid.volume - body.solid.volume:.3g} m³ inside the walls count as dry, and water "
        "enters over the gunwale"
    )
    guessed = (
        f"the mesh seems to be an open boat, so {said}; "
        'if that is right set wells = "dry", and if not "flooded"'
    )
    return replace(
        body,
        solid=solid,
        rim=np.vstack([body.rim, gunwale]),
        notices=(*(n for n in notices if n != HOLLOW), Note(said) if wells else guessed),
        parent=Parent(solid, None),
    )


def _inside_of_open_boat(wells: list[Well]) -> list[Well]:
    """The wells with a low floor, if they hold more than there is material round them."""
    whole = sum(well.holds for well in wells)
    low = [well for well in wells if well.under_floor < _OPEN_BOAT * (well.under_sill + whole)]
    material = max((well.under_sill for well in low), default=0.0)
    return low if sum(well.holds for well in low) > material else []


def _place(body: HullBody, well: Well) -> str:
    points = body.solid.vertices[well.inner]
    return describe_extent(np.vstack([points, [*points[0, :2], well.sill]]))
