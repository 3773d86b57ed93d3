"""Warnings of likely mistakes in the way that a vessel's parts are placed."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

import numpy as np
import shapely

from hullgeo.base.model import describe_entry
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.curves import silhouette
from hullgeo.geometry.lopsidedness import UNLIKE, lopsidedness
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import describe_extent
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.changes.insert import Insert
from hullgeo.vessel.deckhouse import Deckhouse
from hullgeo.vessel.moulded import Moulded

_NOTABLE_OVERHANG = 0.01  # of a deckhouse's plan
_OFF_CENTRE = 1e-3  # of the breadth


def perpendicular_left_behind(
    hulls: Sequence[Hull], fp: float | None, moulded: Moulded
) -> list[str]:
    """The warning that a stated `fp` is where the bow was before an insert moved it."""
    added = max(sum(c.length for c in hull.changes if isinstance(c, Insert)) for hull in hulls)
    if fp is None or not added or fp > moulded._waterline_ends[1] - added / 2:
        return []
    return [
        f"fp = {fp:g} seems to be that of the hull without its insert; if so write {fp + added:g}, "
        "or use lengthen, which moves the weights and tanks too"
    ]


def detached_bodies(hulls: Solid, added: Sequence[Solid], whole: Solid | None = None) -> list[str]:
    """A warning for each cross deck, deckhouse or other added body that touches nothing else.

    `whole` is the union of all the bodies, if the caller has it.
    """
    whole = whole or unite([hulls, *added])
    notices = []
    for number, body in enumerate(added):
        rest = unite([hulls, *added[:number], *added[number + 1 :]])
        if whole.area > (rest.area + body.area) * (1 - 1e-9):
            place = describe_extent(body.bounds)
            notices.append(
                f"the body {place} joins nothing, yet counts as buoyant; check its place"
            )
    return notices


def overlapping_copies(copies: Sequence[tuple[Hull, HullBody]]) -> list[str]:
    return [
        "the copies of a fitted hull overlap, so together they displace less than was stated"
        for (hull, one), (same, other) in combinations(copies, 2)
        if hull is same
        and getattr(hull, "displacement", None)
        and min(
            one.solid.bounds[1, 1] - other.solid.bounds[0, 1],
            other.solid.bounds[1, 1] - one.solid.bounds[0, 1],
        )
        > 0
    ]


def tilted_after_fitting(hulls: Sequence[Hull]) -> list[str]:
    return [
        f"{describe_entry('hull', index, hull)} is fitted upright and then turned, so it misses "
        "its stated displacement; read the true one in the particulars"
        for index, hull in enumerate(hulls)
        if any(hull.rotation[:2]) and getattr(hull, "displacement", None)
    ]


def units_and_axes(solid: Solid, *, from_file: bool) -> list[str]:
    """Warnings that the hull seems to be in other units or axes than those assumed."""
    starboard, port = solid.bounds[:, 1]
    length, breadth, height = solid.extent
    warnings = []
    if solid.size > 500:
        remedy = "set units, as --units mm" if from_file else "give its dimensions in metres"
        warnings.append(f"the hull measures {solid.size:,.0f} m; if it is not in metres, {remedy}")
    if max(breadth, height) > 1.5 * length:
        warnings.append("the hull's length does not lie along x; if it should, set bow and up")
    if not starboard < 0 < port:
        warnings.append(
            f"the hull spans y = {starboard:g} to {port:g} m, "
            "but drafts and KN refer to a centreline at y = 0; if it is half a hull, set symmetry"
            + (', and if it is whole, centreplane = "middle"' if from_file else "")
        )
    return warnings


def off_centreline(
    solid: Solid, copies: Sequence[tuple[Hull, HullBody]], setting: HullContext
) -> list[str]:
    """A warning if imported hulls are symmetric about a plane that the user did not choose."""
    imported = [hull for hull, shape in copies if shape.parent and hull.buoyant]
    starboard, port = solid.bounds[:, 1]
    middle = (starboard + port) / 2
    chosen = any(getattr(hull, "centreplane", None) is not None for hull in imported)
    if not imported or chosen or not starboard < 0 < port:  # the last has its own warning
        return []
    off = min(abs(middle), abs(middle - sum(setting.outermost) / 2))
    if off < _OFF_CENTRE * (port - starboard) or abs(solid.centroid[1] - middle) > off / 4:
        return []
    if lopsidedness(solid, 1) > UNLIKE:
        return []
    remedy = 'set centreplane = "middle"' if imported[0]._file_name else "give the hull an offset"
    return [
        f"the hull is symmetric about y = {middle:.4g} m, but drafts, TCG and KN refer to a "
        f"centreline at y = 0; to centre the hull, {remedy}"
    ]


def fins_as_hulls(hulls: Sequence[Hull], fins: Sequence[Hull]) -> list[str]:
    return [
        f"{describe_entry('hull', index, hull)} is thin and under water, so the moulded figures "
        "leave it out; if it is a keel, a skeg or a rudder, make it an [[appendage]]"
        for index, hull in enumerate(hulls)
        if any(hull is fin for fin in fins)
    ]


def overhangs(
    houses: Sequence[tuple[Deckhouse, Solid]], hulls: Sequence[Solid]
) -> list[tuple[str, float]]:
    """The deckhouses that reach out beyond the hulls, and by what area. One may bridge two."""
    if not houses:
        return []
    deck = shapely.linestrings(np.vstack([hull.vertices[:, :2] for hull in hulls])).convex_hull
    plans = [(house.name, silhouette(solid, 2)) for house, solid in houses]
    return [
        (name, area)
        for name, plan in plans
        if (area := (plan - deck).area) > _NOTABLE_OVERHANG * plan.area
    ]


def overhang_notice(name: str, area: float) -> str:
    return (
        f'deckhouse "{name}" overhangs the deck by {area:.3g} m², and all of it counts as buoyant; '
        "for a forecastle or a poop that follows the hull, use [[superstructure]]"
    )
