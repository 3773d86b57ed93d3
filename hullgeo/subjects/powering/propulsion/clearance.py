"""The warnings of a screw that has no room to turn."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from hullgeo.geometry.booleans import intersect
from hullgeo.geometry.cropping import crop
from hullgeo.hulls.ship.hull import Ship
from hullgeo.subjects.powering.propulsion.blades import swept_by
from hullgeo.subjects.powering.propulsion.service import Powered
from hullgeo.subjects.powering.propulsion.shafts import LEAST_CLEARANCE, Shaft

_REMEDY = "give a smaller diameter, or another shaft_depth or x, in [propulsion]"
_SAME_PLACE = 0.05  # of the diameter


def clearance_warnings(found: Powered, shafts: Sequence[Shaft]) -> list[str]:
    """Each fault once, though several screws may have it."""
    diameter = found.drive.screw.diameter
    faults = [fault for shaft in shafts for fault in _faults(found, shaft)]
    if any(b.centre[1] - a.centre[1] < diameter for a, b in pairwise(shafts)):
        faults.append("strikes the next one; give centrelines in [propulsion] that are wider apart")
    lines = [f"the screw of {diameter:.2f} m {fault}" for fault in dict.fromkeys(faults)]
    return [*lines, *_disagreements(found, shafts)]


def _faults(found: Powered, shaft: Shaft) -> Iterator[str]:
    vessel, diameter = found.vessel, shaft.screw.diameter
    swept, least = shaft.placed(swept_by(shaft.screw)), LEAST_CLEARANCE * diameter
    where = f"at x = {shaft.centre[0]:z.2f} m"
    if shaft.clearance < 0:
        yield f"reaches {-shaft.clearance:.2f} m into the hull {where}; {_REMEDY}"
    elif intersect(swept, crop(vessel.body, *swept.bounds[:, 0])):
        yield f"strikes the hull with the edges of its blades {where}; {_REMEDY}"
    elif shaft.clearance < least - 1e-9:
        yield (
            f"clears the hull by only {shaft.clearance:.3f} m {where}, and needs {least:.3f} m, "
            f"which is {100 * LEAST_CLEARANCE:g} % of its diameter; {_REMEDY}"
        )
    elif shaft.length is None:
        yield f"{where} has no hull ahead for its shaft; give x or centrelines in [propulsion]"
    for body in vessel.appendage_bodies:
        if intersect(swept, body.solid) and body.outside and intersect(swept, body.outside):
            yield f'strikes appendage "{body.name}" {where}; move that, or give x in [propulsion]'


def _disagreements(found: Powered, shafts: Sequence[Shaft]) -> Iterator[str]:
    """A warning for each other key that has the screws at another place."""
    vessel, slack = found.vessel, _SAME_PLACE * found.drive.screw.diameter
    own_x, _, own_z = shafts[0].centre
    if stated := vessel.service_in(vessel.case_or_first(found.case)).propeller_at:
        x, z = vessel.datum.locate_in_profile(stated)
        if max(abs(x - own_x), abs(z - own_z)) > slack:
            yield (
                f"service: propeller_at is ({x:z.2f}, {z:z.2f}), but the screw is designed at "
                f"({own_x:z.2f}, {own_z:z.2f}); to have it there, give shaft_depth = "
                f"{vessel.design_draft - z:.2f} and no x in [propulsion]"
            )
    for hull in vessel.hulls:
        if not (isinstance(hull, Ship) and len(shafts) == len(hull.centrelines)):
            continue
        if hull.shaft_height and abs((z := hull.shaft_height + hull.offset[2]) - own_z) > slack:
            yield (
                f"the hull's boss is at z = {z:z.2f} m, but the screw is designed at {own_z:z.2f} "
                f"m; give shaft_depth = {vessel.design_draft - z:.2f} in [propulsion]"
            )
