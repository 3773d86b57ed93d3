"""Lateral areas above and below the water, from the vessel's true silhouette."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import InputError, some_of
from hullgeo.geometry.curves import silhouette
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.vessel.cache import cached
from hullgeo.vessel.fittings import Sail
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

_NOTABLE_WEIGHT = 0.01  # of the displacement
_PEOPLE = re.compile(r"(?i)passenger|crew|person|people|pax")


@dataclass(frozen=True)
class Lateral:
    """An area in profile, with its centre in ship axes and that centre's height over the water."""

    area: float
    x: float
    z: float
    height: float


@dataclass(frozen=True)
class Windage:
    """Lateral areas. `above` is the ship with deck cargo and sails, each overlap counted once.

    `below` is the hull with its appendages. `sails` counts each sail in full. `unseen` are the
    names and masses of the weights that stand in the open, but have no shape to catch the wind.
    """

    above: Lateral
    below: Lateral
    sails: Lateral
    unseen: tuple[tuple[str, float], ...]
    warnings: tuple[str, ...]

    def notices(self, displacement: float) -> list[str]:
        """Notices of exposed weights that catch no wind, and of suspect bulwarks."""
        if sum(mass for _, mass in self.unseen) < _NOTABLE_WEIGHT * displacement:
            return list(self.warnings)
        names = some_of(name for name, _ in sorted(self.unseen, key=lambda each: -each[1]))
        return [*self.warnings, f"no wind acts on {names}, in the open with no x and z ranges"]


@dataclass(frozen=True)
class _SideView:
    """The `profile` with its `sails` and deck cargo; the `whole` has the appendages too.

    `apart` has the name and mass of each weight whose centre, among `centres`, is outside it.
    """

    sails: list[Any]
    profile: Any
    whole: Any
    apart: list[tuple[str, float]]
    centres: Any


def _side_view(vessel: Vessel, case: Case) -> _SideView:
    weights, datum = vessel.weights_in(case), vessel.datum
    drawn = [_outline(sail, vessel) for sail in vessel.sails_in(case) if sail.corners]
    cargo = [shapely.box(*w.extent(datum)[:, ::2].ravel()) for w in weights if w.z]
    profile = shapely.union_all([vessel.silhouette.ship, *cargo, *drawn])
    whole = profile | vessel.silhouette.appendages if vessel.appendages else profile
    weights = [w for w in weights if not (w is vessel.structure_weight or _PEOPLE.search(w.name))]
    centres = shapely.points(np.reshape([datum.locate_point(w.cog)[::2] for w in weights], (-1, 2)))
    is_apart = ~shapely.dwithin(profile, centres, 1e-6)
    apart = [(weight.name, weight.mass) for weight in compress(weights, is_apart)]
    return _SideView(drawn, profile, whole, apart, centres[is_apart])


def measure_windage(vessel: Vessel, waterplane: Planes, case: Case) -> Windage:
    """The windage upright at one waterplane, with the sails and deck cargo of a case."""
    (forward, _, up), offset = waterplane.normal[:, 0], waterplane.offset[0]
    normal, along = np.array([forward, up]), np.array([up, -forward])
    sails, datum = vessel.sails_in(case), vessel.datum
    seen = cached(vessel, ("side view", case), lambda: _side_view(vessel, case))
    drawn, profile, whole = seen.sails, seen.profile, seen.whole
    reach = 10 * np.abs(whole.bounds).max()
    square = np.array([(-1, 0), (1, 0), (1, 1), (-1, 1)]) * reach
    air = shapely.Polygon(square @ [along, normal] + offset * normal)

    def total(shapes: Sequence[Any], lumps: Sequence[Sail] = ()) -> Lateral:
        parts = [(shape.area, *shape.centroid.coords[0]) for shape in shapes if shape.area]
        for sail in lumps:
            if sail.area and sail.centre:
                parts.append((sail.area, *datum.locate_in_profile(sail.centre)))
        area, *places = np.reshape(parts, (-1, 3)).T
        x, z = places @ area / (area.sum() or np.nan)
        return Lateral(float(area.sum()), x, z, forward * x + up * z - offset)

    unseen = tuple(compress(seen.apart, shapely.contains(air, seen.centres)))
    areas = total([profile & air], sails), total([whole - air]), total(drawn, sails)
    return Windage(*areas, unseen, tuple(_bulwark_warnings(vessel)))


def frontal_areas(vessel: Vessel, draft: float, case: Case) -> tuple[float, float]:
    """Her areas seen from ahead, above and below a level waterline, with a case's deck cargo."""
    solids = (vessel.body, vessel.solid, *vessel.deckhouse_solids)
    cargo = [w.extent(vessel.datum)[:, 1:].ravel() for w in vessel.weights_in(case) if w.z]
    front = shapely.union_all(
        [*(silhouette(solid, 0) for solid in solids), *(shapely.box(*box) for box in cargo)]
    )
    right, _, left, top = front.bounds
    above = (front & shapely.box(right, draft, left, top)).area
    return above, front.area - above


def _bulwark_warnings(vessel: Vessel) -> Iterator[str]:
    built = {bulwark.deck for bulwark in vessel.bulwarks}
    for deck in vessel.decks:
        if deck.bulwark and deck.name not in built:
            yield f'deck "{deck.name}" has no edge in the open, so its bulwark catches no wind'


def _outline(sail: Sail, vessel: Vessel) -> Any:
    corners = [vessel.datum.locate_in_profile(corner) for corner in sail.corners or ()]
    if len(set(corners)) < 3 or not shapely.Polygon(corners).is_valid:
        raise InputError(
            f'sail "{sail.name}": its corners cross or have no area; list them in order'
        )
    return shapely.Polygon(corners)
