"""Where the screws and their shafts lie. The calculation gives their height."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import located
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import plane_curves, section, silhouette
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.solid import MIRROR, Solid
from hullgeo.subjects.powering.propulsion.blades import hub_ends
from hullgeo.subjects.powering.propulsion.duty import driving_hulls
from hullgeo.subjects.powering.propulsion.series import Screw
from hullgeo.subjects.powering.propulsion.service import Powered
from hullgeo.subjects.powering.resistance.trial import Trial
from hullgeo.vessel.appendages import AppendageBody
from hullgeo.vessel.vessel import Vessel

LEAST_CLEARANCE = 0.1  # of the diameter
_RUDDER_GAP = 0.15  # of the diameter
_RUDDER_ROOM = 0.025  # of Lpp: the chord of a usual rudder
_LONGEST_SHAFT = 0.25  # of Lpp, outside the hull
_SLOPES = np.radians(np.arange(16))


@dataclass(frozen=True)
class Shaft:
    """A screw with its `centre`, and its shaft, which rises forward at a `slope` in radians.

    `length` is how far ahead the shaft enters the hull, or None if it meets none. `clearance` is
    from the tips to the hull, in the plane of the screw. It is negative if they overlap, and
    infinite if no hull is in that plane. Lengths are in m.
    """

    screw: Screw
    centre: Floats
    slope: float
    length: float | None
    clearance: float
    is_right_handed: bool

    @property
    def axes(self) -> Floats:
        """The unit vectors along the shaft, to port and up, (3, 3)."""
        return _axes(self.slope)

    def placed(self, solid: Solid) -> Solid:
        """A part of a right-handed screw about the x axis, as it is on this shaft."""
        turn = self.axes.T if self.is_right_handed else self.axes.T @ MIRROR
        return solid.transformed(turn).moved(self.centre)


def lay_shafts(found: Powered) -> tuple[Shaft, ...]:
    """The shafts from starboard to port. One screw is right-handed, and a pair turns outwards."""
    vessel, screw = found.vessel, found.drive.screw
    z = vessel.datum.keel + found.duty.form.stern_draft - found.drive.shaft_depth
    shafts = []
    for y in _centrelines(found):
        profile = _profile(vessel, y)
        tried = []
        for x in _stations(found, y, z):
            centre = np.array([x, y, z])
            slope, length = _way_to_hull(profile, centre, _LONGEST_SHAFT * vessel.lpp)
            clearance = _to_hull(vessel, centre, slope) - screw.diameter / 2
            tried.append(Shaft(screw, centre, slope, length, clearance, y < 1e-6 * vessel.lpp))
            if clearance >= LEAST_CLEARANCE * screw.diameter:
                break
        shafts.append(max(tried, key=lambda shaft: round(shaft.clearance, 6)))
    return tuple(shafts)


def _rudders(vessel: Vessel) -> list[AppendageBody]:
    aft_body = vessel.datum.ap + vessel.lpp / 5
    return [
        body
        for body in vessel.appendage_bodies
        if body.kind == "foil" or re.search(r"(?i)rudder", body.name)
        if body.solid.centroid[0] < aft_body
    ]


def _centrelines(found: Powered) -> list[float]:
    """The y of each shaft: as given; or ahead of a rudder each; or shared among the hulls."""
    vessel, count, diameter = found.vessel, found.duty.form.shafts, found.drive.screw.diameter
    if given := found.duty.given.centrelines:
        return sorted(given)
    rudders = {round(float(each.solid.bounds[:, 1].mean()), 6) + 0.0 for each in _rudders(vessel)}
    if len(rudders) == count:
        return sorted(rudders)
    wetted = Trial.of(vessel, None, None).hulls
    sides = np.array(sorted(hull.solid.bounds[:, 1].tolist() for hull in driving_hulls(wetted)))
    each, rest = divmod(count, len(sides))
    shares = np.full(len(sides), each)
    shares[: rest // 2] += 1
    shares[len(sides) - rest // 2 :] += 1
    found_y = []
    if rest % 2 and len(sides) % 2:
        shares[len(sides) // 2] += 1
    elif rest % 2:
        found_y.append(sides.mean())
    for (right, left), share in zip(sides, shares, strict=True):
        apart = max(0.85 * (left - right) / max(share, 1), 1.05 * diameter)
        found_y += list((right + left) / 2 + apart * (np.arange(share) - (share - 1) / 2))
    return sorted(round(float(y), 6) + 0.0 for y in found_y)


def _stations(found: Powered, y: float, z: float) -> list[float]:
    """The x at which a screw may lie, the best first."""
    vessel, given, screw = found.vessel, found.duty.given, found.drive.screw
    if given.x is not None:
        with located("propulsion"):
            return [vessel.datum.locate("x", given.x)]
    if stated := vessel.service_in(vessel.case_or_first(found.case)).propeller_at:
        return [vessel.datum.locate("x", stated[0])]
    radius, behind = screw.diameter / 2, _RUDDER_GAP * screw.diameter - hub_ends(screw)[0]
    race = shapely.box(-1e9, z - radius, 1e9, z + radius)
    edges = [
        part.bounds[2]
        for rudder in _rudders(vessel)
        if rudder.solid.bounds[0, 1] - radius < y < rudder.solid.bounds[1, 1] + radius
        if (part := silhouette(rudder.solid, 1) & race)
    ]
    if edges:
        return [float(max(edges) + behind)]
    stern = max(vessel.datum.ap, vessel.body.bounds[0, 0])
    return list(np.linspace(stern + _RUDDER_ROOM * vessel.lpp + behind, stern + behind, 4))


def _profile(vessel: Vessel, y: float) -> Any:
    """The hull and its skegs in the upright plane of a shaft, as a shapely region in x and z."""
    solids = [vessel.body, *(body.solid for body in vessel.appendage_bodies if body.kind != "foil")]
    at = y + 1e-6 * vessel.lpp  # off the keel's own edges
    crossed = [solid for solid in solids if solid.bounds[0, 1] < at < solid.bounds[1, 1]]
    return shapely.union_all([section(solid, 1, at) for solid in crossed])


def _way_to_hull(profile: Any, centre: Floats, reach: float) -> tuple[float, float | None]:
    """The least slope at which a shaft enters the hull within reach, and its length to there."""
    start = centre[::2]
    for slope in _SLOPES.tolist():
        line = shapely.LineString([start, start + reach * _axes(slope)[0, ::2]])
        if inside := line & profile:
            return slope, float(shapely.Point(start).distance(inside))
    return 0.0, None


def _to_hull(vessel: Vessel, centre: Floats, slope: float) -> float:
    """The distance from a screw's centre to the shell, in its plane. Inside it is negative."""
    axes = np.roll(_axes(slope), -1, axis=0)
    (rings,) = plane_curves(vessel.body.tree, Planes.through(centre[:, None], axes[:, :, None]))
    hull, middle = shapely.Polygon(), shapely.Point(0, 0)
    for ring in (ring for ring in rings if len(ring) > 3):
        hull ^= shapely.Polygon((ring - centre) @ axes[:2].T).buffer(0)
    if hull.is_empty:
        return float("inf")
    distance = hull.boundary.distance(middle) * (-1 if hull.contains(middle) else 1)
    return float(distance - (vessel.shell_thickness or 0) / 1000)


def _axes(slope: float) -> Floats:
    cos, sin = np.cos(slope), np.sin(slope)
    return np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]])
