"""Appendages, bulwarks and deck cargo, as the lines plan and the general arrangement show them."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.geometry.booleans import trim
from hullgeo.geometry.curves import section, silhouette
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spans import runs_of
from hullgeo.paper.sheets.sheet import Canvas, Layer, strokes_of
from hullgeo.paper.sheets.views import main_dimension
from hullgeo.vessel.superstructure import heights_at
from hullgeo.vessel.vessel import Vessel

APPENDAGES = Layer("APPENDAGES", 7, 0.25)
APPENDAGES_BELOW = Layer("APPENDAGES_BELOW", 7, 0.18, "DASHED")
BULWARKS = Layer("BULWARKS", 7, 0.35)
COVERED_DECK = Layer("COVERED_DECK", 7, 0.25, "DASHED")
CARGO = Layer("CARGO", 34, 0.18)

Strokes = list[tuple[Layer, list[Floats]]]


def appendage_solids(vessel: Vessel) -> list[Solid]:
    """The part outside the hull of each appendage that the hull's own lines do not show."""
    bodies = [body for body in vessel.appendage_bodies if body.kind != "hull"]
    return [body.outside for body in bodies if body.outside]


def fin_solids(vessel: Vessel, *, with_rails: bool) -> list[Solid]:
    """The `appendage_solids` without the sponsons, and if asked without the spray rails."""
    bodies = [b for b in vessel.appendage_bodies if b.kind != "hull" and not b._is_sponson]
    return [b.outside for b in bodies if b.outside and (with_rails or not b._is_spray_rail)]


def shell_part_cuts(vessel: Vessel, axis: int, at: float) -> list[Floats]:
    """Where a plane square to an axis cuts the outside of the sponsons and spray rails."""
    bodies = [body for body in vessel.appendage_bodies if body._is_sponson or body._is_spray_rail]
    cuts = [section(b.solid, axis, at) for b in bodies if (b.solid.bounds[:, axis] > at).sum() == 1]
    if not (whole := shapely.union_all(cuts)):
        return []
    return strokes_of(whole.boundary - section(vessel.moulded.solid, axis, at))


def sponsons_in_plan(vessel: Vessel) -> list[Floats]:
    """The sponsons seen from above, where the hull does not hide them."""
    if not (regions := [silhouette(body.solid, 2) for body in vessel._sponsons.bodies]):
        return []
    return strokes_of(shapely.union_all(regions).boundary - silhouette(vessel.moulded.solid, 2))


def rails_from_ahead(vessel: Vessel) -> Any:
    """The outline of the spray rails on the forebody, seen from ahead."""
    rails = [b.outside for b in vessel.appendage_bodies if b._is_spray_rail and b.outside]
    forward = [trim(rail, np.array([-1.0, 0, 0]), -vessel.midships) for rail in rails]
    return shapely.union_all([silhouette(rail, 0).boundary for rail in forward if rail])


def measure_beam(canvas: Canvas, vessel: Vessel, foot: float, reach: tuple[float, float]) -> None:
    """Dimension the beam, and under it the beam over any sponsons. `reach` is in mm of paper."""
    canvas.measure(main_dimension(vessel, "beam"), 0, vessel.body.bounds[:, 1], foot, reach)
    sides = vessel._sponsons.sides_with(vessel.body)
    if np.ptp(sides) > vessel.body.extent[1]:
        name = vessel.title_block._word("over_sponsons")
        canvas.measure(name, 0, sides, foot, (reach[0], reach[1] - 7))


def outlines(solids: list[Solid], along: int) -> list[Floats]:
    """The solids' outlines, seen along an axis. Twins one behind the other are drawn once."""
    regions: dict[bytes, Any] = {}
    for solid in solids:
        region = silhouette(solid, along).simplify(1e-5 * solid.size)
        regions.setdefault((np.round(region.bounds, 4) + 0.0).tobytes(), region)
    return [line for region in regions.values() for line in strokes_of(region)]


def depth_in_view(solid: Solid, along: int) -> float:
    """The distance to a solid's nearest point, seen from ahead (0), starboard (1) or above (2)."""
    return float(solid.bounds[0, 1] if along == 1 else -solid.bounds[1, along])


def visible_outlines(solids: list[tuple[Layer, Solid]], along: int, margin: float) -> Strokes:
    """Each solid's outline, less what nearer ones hide when grown by a `margin` of its size."""
    covered, found = shapely.Polygon(), []
    for layer, solid in sorted(solids, key=lambda pair: depth_in_view(pair[1], along)):
        region = silhouette(solid, along)
        found.append((layer, strokes_of(region.boundary - covered.buffer(margin * solid.size))))
        covered |= region
    return found


def bounds_with_parts(vessel: Vessel) -> Floats:
    """The bounds of the hulls, superstructures, appendages and bulwarks together."""
    points = [vessel.body.bounds, *(solid.bounds for solid in appendage_solids(vessel))]
    points += bulwark_lines(vessel)
    return bounds_of(np.vstack(points))


def bulwark_lines(vessel: Vessel) -> list[Floats]:
    """The top, the ends and the corners of each bulwark on the shell, as 3D lines."""
    levels = [vessel.deck_level(deck) for deck in vessel.decks if deck.bulwark]
    lines = []
    for level in levels:
        for bulwark in level.bulwarks if level.is_main or level.superstructures else []:
            x = bulwark.foot[:, 0]
            posts = np.flatnonzero((x == x.min()) | (x == x.max()))
            lines += [bulwark.top, *np.stack([bulwark.foot[posts], bulwark.top[posts]], axis=1)]
    return lines


def covered_deck_lines(vessel: Vessel) -> list[Floats]:
    """The freeboard deck at side where a superstructure covers it, as 3D lines."""
    if not (spans := vessel._erections.spans):
        return []
    line = vessel.moulded._freeboard_line
    ends = [end for span in spans for end in (span.aft, span.forward)]
    x = np.unique(np.append(line.x, ends).clip(*line.ends))
    covered = heights_at(spans, (x[1:] + x[:-1]) / 2) > 0
    runs = runs_of(covered)
    sides = [
        np.column_stack([x, np.interp(x, line.x, y), line.exposed(x)])
        for y in (line.starboard, line.port)
    ]
    return [side[first : last + 1] for side in sides for first, last in runs]


def cargo_boxes(vessel: Vessel) -> list[tuple[str, Floats]]:
    """The name and bounds, (2, 3), of each solid weight of the vessel and its first case."""
    weights = {w.name: w for w in (*vessel.weights, *vessel.case_or_first(None).weights) if w.z}
    return [(name, weight.extent(vessel.datum)) for name, weight in weights.items()]


def seen_along(bounds: Floats, along: int) -> Any:
    """A box as a shapely region in the other two coordinates."""
    return shapely.box(*np.delete(bounds, along, axis=1).ravel())
