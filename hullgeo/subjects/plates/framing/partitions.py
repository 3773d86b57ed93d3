"""The plates that are no frames: bulkheads, inner decks, the keel, girders and a plate skeg."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from hullgeo.geometry.curves import silhouette
from hullgeo.subjects.plates.framing.layout import Layout
from hullgeo.subjects.plates.framing.plates import Plate, area_of
from hullgeo.subjects.plates.framing.sizes import Sizes
from hullgeo.subjects.plates.framing.slices import Slicer
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.survey import Partition
from hullgeo.vessel.appendages import AppendageBody

_THICKEST_SKEG = 0.05  # m; a broader skeg is a box, and no plate
_AT_THE_SHELL = 1e-4  # m


def bulkhead_plates(layout: Layout) -> list[Plate]:
    """The transverse bulkheads, which are whole, and then those along the hull between them."""
    sizes, hull, found = layout.sizes, layout.shell.hull, list[Plate]()
    places = {id(wall): s for s in layout.stations for wall in s.bulkheads}
    for wall in sorted(sizes.survey.bulkheads, key=lambda each: each.cutout.axis):
        axis, at, station = wall.cutout.axis, wall.cutout.at, places.get(id(wall))
        thickness, stiffener = sizes.bulkhead(wall.name, None if axis else at)
        if not thickness:
            continue
        name = " ".join([wall.name or "Bulkhead", *([station.name] if station else [])])
        member = stiffener.need.on if stiffener else names.BULKHEADS
        plate = Plate(
            name, "bulkhead", member, axis, at, thickness, _inside(wall, hull, at, thickness)
        )
        # It is stiffened, and so marked, on the side that has more room.
        before, beyond = (hull.region(axis, at + step).area for step in (-0.05, 0.05))
        tie = -1 if axis and at > 0 else 1
        facing = tie if abs(beyond - before) < 1e-6 else 1 if beyond > before else -1
        found.append(replace(plate, facing=facing, is_tight=wall.watertight).less(found))
    return found


def deck_thickness(sizes: Sizes, deck: Partition) -> tuple[str, float]:
    """The member that plates an inner deck, and its thickness in mm, which is 0 if it has none."""
    name = names.INNER_BOTTOM if deck is sizes.survey.inner_bottom else f"{deck.name} plating"
    return name, sizes.plating(name, "inner_deck")


def deck_plates(layout: Layout, bulkheads: Sequence[Plate]) -> Iterator[Plate]:
    """The inner decks, between the bulkheads. Each lies on top of its moulded level."""
    for deck in layout.sizes.survey.inner_decks:
        member, thickness = deck_thickness(layout.sizes, deck)
        if thickness:
            at = deck.cutout.at + thickness / 2000
            region = _inside(deck, layout.shell.hull, at, thickness)
            plate = Plate(deck.name, "inner deck", member, 2, at, thickness, region, facing=-1)
            yield replace(plate, is_tight=deck.watertight).less(bulkheads)


def _inside(partition: Partition, hull: Slicer, at: float, thickness: float) -> shapely.Geometry:
    region = partition.cutout.region & hull.inside(partition.cutout.axis, at, thickness)
    return area_of(region)


def girder_plates(layout: Layout, partitions: Sequence[Plate]) -> Iterator[Plate]:
    """The keel and the girders. They run through transverse bulkheads, and end at the others."""
    hull, along = layout.shell.hull, [plate for plate in partitions if plate.axis]
    for girder in layout.girders:
        if girder.profile and girder.profile.is_timber:
            continue
        axis, at, depth = girder.axis, girder.at, girder.depth
        inside = hull.inside(axis, at, girder.thickness)
        feet = shapely.MultiLineString([np.delete(path, axis, axis=1) for path in girder.paths])
        band = feet.buffer(depth, cap_style="square", join_style="mitre").simplify(_AT_THE_SHELL)
        if deck := girder.under:
            (aft, _, _), (forward, _, _), top = *deck.bounds, deck.cutout.at
            band = shapely.box(aft, top - depth, forward, top)
        elif girder.kind == "girder" and not girder.profile:  # a double bottom's
            deck = layout.sizes.survey.inner_bottom
            assert deck
            (aft, _, _), (forward, _, _), top = *deck.bounds, deck.cutout.at
            band = shapely.box(aft, hull.solid.bounds[0, 2], forward, top)
        edge = band.boundary & inside.buffer(-10 * _AT_THE_SHELL)
        edge &= feet.buffer(1.5 * depth) - feet.buffer(0.99 * depth)
        plate = Plate(
            *(girder.name, girder.kind, girder.member, axis, at, girder.thickness),
            *(area_of(inside & band), girder.profile, edge),
        ).less(along)
        if plate.region.area:
            along.append(plate)
            yield plate


def is_plate_skeg(body: AppendageBody) -> bool:
    return body.kind == "skeg" and body.solid.extent[1] <= _THICKEST_SKEG


def skeg_plates(layout: Layout) -> Iterator[Plate]:
    """Each skeg that is one plate, with its top against the outside of the bottom plating."""
    sizes, hull = layout.sizes, layout.shell.hull
    strake = sizes.first(names.KEEL)
    is_cut = strake and (strake.is_given or sizes.scantlings.structure.rule)
    plating = sizes.plating(names.SHELL["bottom"], "bottom")
    plating = max(plating, strake.thickness if strake and is_cut else 0.0) / 1000
    for body in filter(is_plate_skeg, sizes.survey.built.appendages):
        y, thickness = float(body.solid.bounds[:, 1].mean()), float(body.solid.extent[1])
        over = shapely.union_all([hull.region(1, y + n * thickness / 2) for n in (-1, 0, 1)])
        region = silhouette(body.solid, 1) - over.buffer(plating, join_style="mitre")
        region = area_of(region)
        if region.area:
            yield Plate(body.name, "skeg", "", 1, y, round(1000 * thickness, 3), region)
