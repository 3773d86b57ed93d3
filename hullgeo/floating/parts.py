"""The table of a vessel's parts, with the volume and areas that each adds."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.waterplanes import design_waterplane
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import intersect, subtract, unite
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.cutouts import Cutouts
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_COLUMNS = (
    *(common.NAME, Column("kind", "Kind"), Column("buoyant", "Buoyant"), common.VOLUME),
    *(Column(axis, f"Centre {axis}", "m") for axis in "xyz"),
    *(common.WETTED_AREA, Column("keel_area", "Keel area", "m²", 2)),
)

Row = tuple[str | bool | float, ...]


@type_checked(Vessel)
def part_table(vessel: Vessel) -> Table:
    """One row for the moulded hull, and one for each other part and each cutout.

    The columns are `name`, `kind` and `buoyant`; the `volume` in m³ that the part adds to the
    hull, with its centre `x`, `y` and `z` in m; the `wetted_area` at the design draft in m²; and
    the `keel_area` in m² that it gives the weather criterion. The parts are measured whole. A
    cutout has the volume that it takes from them, as a negative one, and the change in wetted area.

    >>> barge = hg.Pontoon(length=30, beam=8, depth=2.5)
    >>> keel = hg.BarKeel(x=(5, 25), depth=0.2, thickness=0.05)
    >>> hg.part_table(hg.Vessel(hulls=[barge], appendages=[keel], draft=1)).keel_area.tolist()
    [0.0, 4.0]
    """
    plane, notices = design_waterplane(vessel)
    hull = vessel.moulded._uncut
    wetted = float(cut(hull.tree, plane).surface_area[0])
    rows = [("Moulded hull", "hull", True, *_measured(hull), wetted, 0.0), *_above_deck(vessel)]
    for body in vessel._assembly.uncut.all_appendages:
        kind = "appendage" if body.kind == "hull" else f"appendage: {body.kind.replace('_', ' ')}"
        areas = body.wetted_area(plane), body.keel_area
        rows.append((body.name, kind, body.buoyant, *_measured(body.outside), *areas))
    return Table.of_rows(
        f"{vessel.name}: parts",
        _COLUMNS,
        [*rows, *_cutouts(vessel, plane)],
        notices=[*vessel.notices, *notices],
        sources=vessel.sources,
    )


def _above_deck(vessel: Vessel) -> Iterator[Row]:
    for each, moments in zip(vessel.superstructures, vessel.superstructure_volumes, strict=True):
        yield each.name, "superstructure", each.buoyant, *_from_moments(moments), 0.0, 0.0
    whole = vessel._assembly.uncut
    for house, solid in zip(vessel.deckhouses, whole.houses, strict=True):
        outside = subtract(solid, [whole.body])
        yield house.name, "deckhouse", house.buoyant, *_measured(outside), 0.0, 0.0


def _cutouts(vessel: Vessel, plane: Planes) -> Iterator[Row]:
    """What two cutouts share counts for the first. A dry one is buoyant, and wets nothing."""
    if not (whole := vessel._assembly.uncut).cutouts:
        return
    appendages = [body.solid for body in whole.appendages if not body.stands_in_cutouts]
    before = unite([whole.body, *whole.houses, *appendages])
    for body in (*whole.cutouts.wet, *whole.cutouts.dry):
        after, is_dry = Cutouts((body,)).cut(before), bool(body.entry.dry)
        volume, *centre = _measured(intersect(before, body.solid))
        areas = [float(cut(solid.tree, plane).surface_area[0]) for solid in (before, after)]
        wetted = 0.0 if is_dry else areas[1] - areas[0]
        yield body.name, "cutout", is_dry, 0.0 - volume, *centre, wetted, 0.0
        before = after


def _measured(solid: Solid | None) -> Floats:
    return _from_moments(solid.volume * np.append(1, solid.centroid) if solid else np.zeros(4))


def _from_moments(moments: Floats) -> Floats:
    """The volume and its centre, which is undefined if there is none."""
    return np.append(moments[0], moments[1:] / (moments[0] if moments[0] > 1e-12 else np.nan))
