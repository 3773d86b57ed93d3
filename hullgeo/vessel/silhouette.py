"""The vessel's lateral silhouette, for wind and water forces. Regions are shapely's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import located
from hullgeo.base.model import describe_entry
from hullgeo.geometry.curves import silhouette
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.datum import Datum
from hullgeo.vessel.arrangement import Mast
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.decks import Bulwark


@dataclass(frozen=True)
class Silhouette:
    """Regions in x and z. `ship` is the hulls, superstructures, deckhouses, bulwarks and masts.

    `appendages` count under water only. Sails and deck cargo come with each load case.
    """

    ship: Any
    appendages: Any


def draw_silhouette(
    built: Assembly, bulwarks: Sequence[Bulwark], masts: Sequence[Mast], deck_tanks: Sequence[Solid]
) -> Silhouette:
    solids = [*(shape.solid for shape in built.shapes), *built.houses, *deck_tanks]
    if built.superstructures:
        solids.append(built.raised.solid)
    regions = [_from_the_side(solids), *map(bulwark_profile, bulwarks)]
    regions += [_mast_profile(index, mast, built.datum) for index, mast in enumerate(masts)]
    appendages = _from_the_side([body.solid for body in built.appendages])
    return Silhouette(shapely.union_all(regions), appendages)


def bulwark_profile(bulwark: Bulwark) -> Any:
    foot, top = bulwark.foot[:, ::2], bulwark.top[:, ::2]
    # It reaches a little into the deck, so that no sliver of daylight is left under it.
    foot = foot - [0, 1e-3 * bulwark.height]
    strips = np.stack([foot[:-1], foot[1:], top[1:], top[:-1]], axis=1)
    return shapely.union_all(shapely.make_valid(shapely.polygons(strips[np.diff(foot[:, 0]) != 0])))


def _from_the_side(solids: Sequence[Solid]) -> Any:
    # The copies of a hull stand one behind the other.
    distinct = {(len(s.triangles), s.vertices[:, ::2].tobytes()): s for s in solids}
    return shapely.union_all([silhouette(solid, 1) for solid in distinct.values()])


def _mast_profile(index: int, mast: Mast, datum: Datum) -> Any:
    with located(describe_entry("mast", index, mast)):
        x, _, foot, head = mast._place(datum)
    return shapely.box(x - mast.diameter / 2, foot, x + mast.diameter / 2, head)
