"""The weights of a lengthened vessel: the centres of those that are cut, and the new body."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.base.errors import some_of
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.studies.lengthening.moving import Stretch
from hullgeo.vessel.lightship import RETROFIT
from hullgeo.vessel.loading import Weight
from hullgeo.vessel.names import same_name
from hullgeo.vessel.spread import Spread, spread_of
from hullgeo.vessel.vessel import Vessel

_WHOLE_SHIP = 0.3  # of the design displacement
_HEAVY = 0.1  # of the same
_NEAR = 0.2  # of Lpp


class Weighing:
    """Moves the weights of `vessel`, whose design `displacement` is in t."""

    def __init__(self, vessel: Vessel, stretch: Stretch, displacement: float) -> None:
        self._vessel, self._stretch, self._displacement = vessel, stretch, displacement
        self._lumps: list[str] = []
        self._doubtful: list[str] = []

    def recentred(self, before: Sequence[Weight], after: Sequence[Weight]) -> list[Weight]:
        """The moved weights. One that is cut has its centre moved with its forward part."""
        return list(map(self._recentred, before, after))

    def _recentred(self, before: Weight, after: Weight) -> Weight:
        stretch, spread = self._stretch, spread_of(before, self._vessel.datum)
        share = before.mass / self._displacement
        if spread.is_point and self._is_whole_ship(before):
            self._lumps.append(before.name)
            spread = Spread(
                before.name, before.mass, spread.lcg, *self._vessel.hull_solid.bounds[:, 0]
            )
        if spread.is_point:
            if share > _HEAVY and abs(spread.lcg - stretch.at) < _NEAR * self._vessel.lpp:
                self._doubtful.append(before.name)
            return after
        shift = stretch.by * spread.share_forward_of(stretch.at)
        if shift in (0, stretch.by):
            x = stretch.x(before.cog[0], shift)
        else:
            x = round(spread.lcg + shift, 3)
        return after.replace(cog=(x, *after.cog[1:]))

    def _is_whole_ship(self, weight: Weight) -> bool:
        """Whether a weight stands for the hull and all that is in it, and so is at no one point."""
        if weight._is_named_lightship:
            return True
        heaviest = max((each.mass for each in self._vessel.weights if _is_ship(each)), default=0)
        is_heavy = weight.mass >= max(heaviest, _WHOLE_SHIP * self._displacement)
        height = self._vessel.datum.locate_point(weight.cog)[2]
        return (
            _is_ship(weight) and is_heavy and height > self._vessel.moulded.keel
        )  # or it is ballast

    def new_body(self, mass: float | None, longer: Vessel) -> tuple[list[Weight], list[str]]:
        """The weight of the new body, if it has one, and the notice of how that was found."""
        vessel, (at, by) = self._vessel, (self._stretch.at, self._stretch.by)
        ship = [weight for weight in vessel.weights if _is_ship(weight) and weight.mass]
        masses, notices = [weight.mass for weight in ship], []
        if mass is None and vessel.structure_weight:
            return [], [Note("the structure is weighed anew; give a mass for new outfit")]
        steel, height = _new_structure(vessel, longer)
        if not steel and ship:
            heights = [vessel.datum.locate_point(weight.cog)[2] for weight in ship]
            height = float(np.average(heights, weights=masses))
        elif not steel:
            height = vessel.moulded.keel + 0.6 * vessel.moulded.depth
        name = "Lengthening" if mass is not None else "Lengthening (estimate)"
        if mass is None and ship and steel:
            mass = round(steel, 3)
            bulwarks = "" if vessel.structure and vessel.structure.bulwark else "bulwarks, "
            notices.append(
                f'"{name}" is {mass:g} t, the new plating and framing by [structure]; '
                f"add a [[weight]] for new {bulwarks}insulation and other outfit"
            )
        elif mass is None and ship:
            mass = float(f"{sum(masses) * by / vessel.hull_solid.extent[0]:.3g}")
            notices.append(
                f'"{name}" is {mass:g} t, at the mean weight of the lightship for each metre and '
                "at its height; give the true mass, or correct that weight"
            )
        if not mass:
            return [], []
        taken = sum(weight.name.casefold().startswith("lengthening") for weight in vessel.weights)
        if any(same_name(name, weight.name) for weight in vessel.weights):
            name = f"{name} {taken + 1}"
        cog = round(at + by / 2, 5), 0, round(height, 3)
        x = round(at, 5), round(at + by, 5)
        return [Weight(name=name, group="lightship", mass=mass, cog=cog, x=x)], notices

    @property
    def notices(self) -> list[str]:
        notices: list[str] = []
        if names := dict.fromkeys(self._lumps):
            said = f"{some_of(names)}: taken as spread along the hull, to find the new centre"
            notices.append(Note(said))
        if names := dict.fromkeys(self._doubtful):
            notices.append(
                f"{some_of(names)}: heavy and near the cut, but taken as a point; if it is spread, "
                "give its x = [from, to] and lengthen again"
            )
        return notices


def _new_structure(vessel: Vessel, longer: Vessel) -> tuple[float, float]:
    """The mass in t and the height of the new plating and framing; or 0, if that is not known.

    It is plated as the short vessel is. Sponsons that are a retrofit have a weight of their own.
    """
    if not vessel.structure:
        return 0.0, np.nan
    after, total = {zone.key: zone for zone in longer.zones}, np.zeros(2)
    for old in vessel.zones:
        new = after.get(old.key, old)
        if not np.isclose(new.area, old.area):
            gained = new.area * np.array([1, new.centre[2]])
            gained -= old.area * np.array([1, old.centre[2]])
            total += gained * (old.mass + old.framing) / old.area
    total -= _retrofit_moments(longer) - _retrofit_moments(vessel)
    return (float(total[0]), float(total[1] / total[0])) if total[0] > 0 else (0.0, np.nan)


def _retrofit_moments(vessel: Vessel) -> Floats:
    found = (weight for weight in vessel.all_weights if weight.name == RETROFIT)
    return sum((weight.mass * np.array([1, weight.cog[2]]) for weight in found), np.zeros(2))


def _is_ship(weight: Weight) -> bool:
    """Whether a weight is a part of the lightship. One that names no group is."""
    return weight.group in (None, "lightship")
