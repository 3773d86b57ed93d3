"""The verdict and the warnings of a screw that has no room to turn."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from hullgeo.criteria.criterion import Criterion, at_most, judged_with_fault
from hullgeo.geometry.booleans import intersect
from hullgeo.geometry.cropping import crop
from hullgeo.hulls.ship.hull import Ship
from hullgeo.subjects.powering.propulsion.blades import swept_by
from hullgeo.subjects.powering.propulsion.service import Powered
from hullgeo.subjects.powering.propulsion.shafts import LEAST_CLEARANCE, Shaft, lay_shafts
from hullgeo.vessel.vessel import Vessel

_REMEDY = "give a smaller diameter, or another shaft_depth or x, in [propulsion]"
_SAME_PLACE = 0.05  # of the diameter


def clearance_rows(found: Powered) -> Iterator[Criterion]:
    """A row, only if a screw cannot turn. It is incomplete if the file left its place open."""
    shafts, given = lay_shafts(found), found.duty.given
    if strikes := _strikes(found, shafts):
        row, fault = at_most("", "Clearance: things that the screws strike", "", 0), strikes[0]
        is_stated = given.diameter or given.shaft_depth or given.x is not None or given.centrelines
        yield judged_with_fault(row, len(strikes), fault) if is_stated else row.needing(fault)


def clearance_warnings(found: Powered, shafts: Sequence[Shaft]) -> list[str]:
    """Each fault once, though several screws may have it."""
    lines = _strikes(found, shafts) or _messages(found, map(_placing_fault, shafts))
    return [*lines, *_disagreements(found, shafts)]


def _messages(found: Powered, faults: Iterable[str]) -> list[str]:
    diameter = found.drive.screw.diameter
    return [f"the screw of {diameter:.2f} m {fault}" for fault in dict.fromkeys(faults) if fault]


def _strikes(found: Powered, shafts: Sequence[Shaft]) -> list[str]:
    faults = [fault for shaft in shafts for fault in _struck_by(shaft, found.vessel)]
    if any(b.centre[1] - a.centre[1] < a.screw.diameter for a, b in pairwise(shafts)):
        faults.append("strikes the next one; give centrelines in [propulsion] that are wider apart")
    return _messages(found, faults)


def _where(shaft: Shaft) -> str:
    return f"at x = {shaft.centre[0]:z.2f} m"


def _struck_by(shaft: Shaft, vessel: Vessel) -> Iterator[str]:
    swept, where = shaft.placed(swept_by(shaft.screw)), _where(shaft)
    if shaft.clearance < 0:
        yield f"reaches {-shaft.clearance:.2f} m into the hull {where}; {_REMEDY}"
    elif intersect(swept, crop(vessel.body, *swept.bounds[:, 0])):
        yield f"strikes the hull with the edges of its blades {where}; {_REMEDY}"
    for body in vessel.appendage_bodies:
        if intersect(swept, body.solid) and body.outside and intersect(swept, body.outside):
            yield f'strikes appendage "{body.name}" {where}; move that, or give x in [propulsion]'


def _placing_fault(shaft: Shaft) -> str:
    """What is wrong with the place of a screw that can turn."""
    least, where = LEAST_CLEARANCE * shaft.screw.diameter, _where(shaft)
    if shaft.clearance < least - 1e-9:
        return (
            f"clears the hull by only {shaft.clearance:.3f} m {where}, and needs {least:.3f} m, "
            f"which is {100 * LEAST_CLEARANCE:g} % of its diameter; {_REMEDY}"
        )
    if shaft.length is None:
        return f"{where} has no hull ahead for its shaft; give x or centrelines in [propulsion]"
    return ""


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
