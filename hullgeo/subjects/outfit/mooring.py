"""Steady wind and current on a permanent mooring, from all round, and each line's tension."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from hullgeo.base.errors import InputError, located
from hullgeo.criteria.criterion import Criterion, at_least, worst_status
from hullgeo.floating.loaded_vessel import KNOT
from hullgeo.floating.windage import frontal_areas, measure_windage
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.vessel.outfit.ground_tackle import Mooring, MooringLine
from hullgeo.vessel.vessel import Vessel

_AIR = 1.226e-3  # t/m³
DIRECTIONS = np.arange(0.0, 360)  # that the weather comes from, in degrees from ahead towards port
LEFT_OUT = "waves, gusts, tide and pretension are left out"
_WINDWARD_SHIFT = 0.2  # of the length: the most that the load's centre moves towards the weather
_OUTBOARD = 1.0  # m: as far as a fairlead may stand from the vessel
_BULWARK = 1.0  # m: the further allowance above the vessel's top


@dataclass(frozen=True)
class LaidLine:
    """One line from its `fairlead` to its `anchor`, each an x, y and z in m."""

    name: str
    line: MooringLine
    bearing: float
    fairlead: Floats
    anchor: Floats

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.anchor - self.fairlead))


@dataclass(frozen=True)
class MooredVessel:
    """The loads on a mooring. Areas are in m², from the side and from ahead; forces are in kN.

    Forces are for each of `DIRECTIONS`. `tensions` is (directions, lines), and NaN in a direction
    from which the lines do not hold the vessel.
    """

    given: Mooring
    lines: tuple[LaidLine, ...]
    areas_above: tuple[float, float]
    areas_below: tuple[float, float]
    wind: Floats
    current: Floats
    tensions: Floats

    @property
    def adrift(self) -> Floats:
        """The directions from which no tensions would hold the vessel."""
        return np.asarray(DIRECTIONS[np.isnan(self.tensions).any(axis=1)])

    @property
    def directions_held(self) -> int:
        """The number of directions in which the anchors and lines can bear the tensions."""
        most = [min(x.line.holding or np.inf, x.line.strength or np.inf) for x in self.lines]
        return int((self.given.safety_factor * self.tensions <= most).all(axis=1).sum())

    def worst(self, line: int) -> tuple[float, float]:
        """A line's greatest tension, and the direction that gives it."""
        tensions = np.nan_to_num(self.tensions[:, line])
        return float(tensions.max()), float(DIRECTIONS[tensions.argmax()])

    def rows(self, line: int) -> Iterator[Criterion]:
        """The rows for a line's anchor and for its strength, against its greatest tension."""
        laid, (tension, direction) = self.lines[line], self.worst(line)
        needed = self.given.safety_factor * tension
        for key, part in (("holding", "anchor"), ("strength", "line")):
            row = at_least("", f"{laid.name}: {key} of the {part}", "kN", needed)
            if (fitted := getattr(laid.line, key)) is None:
                yield row.needing(f"give each line's {key}")
            else:
                yield row.judged(fitted).noting(f"worst with the weather from {direction:g}°")

    def status(self, line: int) -> str:
        """The worse status of a line's rows. Every line fails if the vessel would drift."""
        return "fail" if len(self.adrift) else worst_status(row.status for row in self.rows(line))


def moor(vessel: Vessel) -> MooredVessel:
    """Load the mooring at the design draft, with sails furled and the first case's deck cargo."""
    if (given := vessel.mooring) is None:
        raise InputError("the vessel has no permanent mooring; add [mooring], with its lines")
    if given.depth <= vessel.design_draft - vessel.extreme_solid.bounds[0, 2]:
        raise InputError(f"mooring: aground in depth = {given.depth:g}; give the water's depth")
    lines, (above, below, centres) = tuple(_lay(vessel, given)), _projected_areas(vessel)
    angles = np.radians(DIRECTIONS)
    shown = np.abs([np.sin(angles), np.cos(angles)]).T
    wind = _AIR / 2 * given.wind_coefficient * (given.wind_speed * KNOT) ** 2 * shown @ above
    pressure = vessel.density / 2 * given.current_coefficient * (given.current_speed * KNOT) ** 2
    current = pressure * shown @ below
    # Moments are about midships, and levers are in ship lengths.
    length, middle = vessel.body.extent[0], vessel.midships
    ahead = (np.array(centres) - middle) @ [wind, current] / np.maximum(wind + current, 1e-12)
    levers = (ahead / length + _WINDWARD_SHIFT * np.cos(angles)) * np.sin(angles)
    bearings = np.radians([line.bearing for line in lines])
    x, y, _ = np.transpose([line.fairlead for line in lines])
    beside = y - vessel.body.bounds[:, 1].mean()
    arms = ((x - middle) * np.sin(bearings) - beside * np.cos(bearings)) / length
    shares = np.array(
        [line_shares(bearings, arms, *load) for load in zip(angles, levers, strict=True)]
    )
    level = np.cos(np.radians([line.line.slope for line in lines]))
    tensions = (wind + current)[:, None] * shares / level
    return MooredVessel(given, lines, above, below, wind, current, tensions)


def line_shares(bearings: Floats, arms: Floats, direction: float, lever: float) -> Floats:
    """Each line's level pull against a unit load from a direction, in radians; NaN if none holds.

    `arms` are the lines' levers about one point, and `lever` is what they must make up between
    them. The lines are like springs that cannot push, so the pulls are those that balance the load
    and its moment with the least sum of squares.
    """
    from scipy.optimize import nnls

    stiff = 1e5
    ways = np.array([np.cos(bearings), np.sin(bearings), arms])
    load = np.array([np.cos(direction), np.sin(direction), lever])
    shares, _ = nnls(
        np.vstack([stiff * ways, np.eye(len(bearings))]), np.append(stiff * load, 0 * bearings)
    )
    return np.asarray(shares if np.allclose(ways @ shares, load, atol=1e-5) else shares * np.nan)


def mooring(vessel: Vessel) -> Iterator[Criterion]:
    if vessel.mooring is None:
        yield at_least("", "Permanent mooring", "").needing("give [mooring], with its lines")
        return
    moored = moor(vessel)
    held = moored.directions_held
    row = at_least("", "Directions from which the vessel is held", "deg", len(DIRECTIONS)).judged(
        held
    )
    if len(moored.adrift):
        row = row.noting("from the others the vessel would drift or swing")
    elif row.status == "fail":
        row = row.noting("from the others the load and its yawing moment overload a line")
    yield row
    provisos = [LEFT_OUT, "the moment that yaws the vessel is an unconfirmed estimate"]
    if moored.given.safety_factor == 1:
        provisos.append("there is no safety_factor")
    if vessel.draft_notices:
        provisos.append("the design draft is assumed")
    if not {"wind_coefficient", "current_coefficient"} <= moored.given.model_fields_set:
        provisos.append("a drag coefficient is taken as 1")
    for place in range(len(moored.lines)):
        yield from (row.resting_on(*provisos) for row in moored.rows(place))


def _lay(vessel: Vessel, given: Mooring) -> Iterator[LaidLine]:
    corners = np.vstack([solid.vertices for solid in (vessel.solid, *vessel.deckhouse_solids)])
    plan, heights = shapely.multipoints(corners[:, :2]).convex_hull, corners[:, 2]
    for line in given.lines:
        with located(f'mooring: line "{line.name}"'):
            point = np.array(vessel.datum.locate_point(line.at))
            if (drop := point[2] - vessel.design_draft + given.depth) <= 0:
                raise InputError("its fairlead is under the bottom; raise it")
            x, y, z = point
            for across in (y, -y) if line.mirror else (y,):
                beside = plan.distance(shapely.Point(x, across))
                off = max(beside, z - heights.max() - _BULWARK, heights.min() - z)
                if off > _OUTBOARD:
                    raise InputError(
                        f"its fairlead at ({x:g}, {across:g}, {z:g}) is off the vessel; "
                        "give the point where the line leaves the vessel, not its anchor"
                    )
        for side in (1, -1) if line.mirror else (1,):
            fairlead, bearing = point * [1, side, 1], side * line.bearing % 360
            reach, turn = drop / np.tan(np.radians(line.slope)), np.radians(bearing)
            anchor = fairlead + np.array([reach * np.cos(turn), reach * np.sin(turn), -drop])
            to_port = (fairlead[1] or np.sin(turn)) > 0
            name = f"{line.name} {'P' if to_port else 'S'}" if line.mirror else line.name
            yield LaidLine(name, line, bearing, fairlead, anchor)


def _projected_areas(vessel: Vessel) -> tuple[tuple[float, float], ...]:
    """Side and front areas above the water, and below it; then the x of the side areas' centres."""
    case = vessel.case_or_first(None).replace(sails=())
    side = measure_windage(vessel, Planes.square_to(2, np.array([vessel.design_draft])), case)
    above, below = frontal_areas(vessel, vessel.design_draft, case)
    centres = side.above.x, side.below.x
    return (side.above.area, above), (side.below.area, below), centres
