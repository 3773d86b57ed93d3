"""First areas for the rudder and the sails, and the diameter of an unstayed mast."""

from __future__ import annotations

import re
from math import pi

from hullgeo.base.notices import Note
from hullgeo.base.table import Column
from hullgeo.base.workings.page import step
from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.floating.waterplanes import design_waterplane
from hullgeo.floating.windage import measure_windage
from hullgeo.geometry.curves import silhouette
from hullgeo.subjects.powering.propulsion.duty import driving_hulls
from hullgeo.subjects.powering.propulsion.service import Powered
from hullgeo.vessel.vessel import Vessel

_RUDDER_HEIGHT, _BALANCE = 0.7, 0.23  # of the draft; of the area, ahead of the stock
_SAIL_THRUST = 7.5 * 9.81e-3  # kN/m²
_SAIL_TO_WETTED = 2.68
_SMALL_RIG, _LARGE_RIG = (55.06, 1.5), (71.8, 3.5)  # the wind's pressure in Pa, and safety factor
_SPRUCE = 34.47e6  # Pa


def rudder_areas(
    length: float, beam: float, draft: float, factor: float = 1
) -> tuple[float, float]:
    """The rudder area in m² for one hull, by DNV and by BKI."""
    lateral = length * draft / 100
    dnv, bki = lateral * (1 + 25 * (beam / length) ** 2), factor * 1.75 * lateral
    return (
        step(dnv, "AR1", "Rudder area of each hull, by DNV", "m²", "DNV's rule; unconfirmed"),
        step(bki, "AR2", "Rudder area of each hull, by BKI", "m²", "BKI II, 14.A.3"),
    )


def sail_areas(thrust: float, wetted_area: float) -> tuple[float, float]:
    """Two sail areas in m²: from the thrust under engine in kN, and from the wetted area in m²."""
    return thrust / _SAIL_THRUST, _SAIL_TO_WETTED * wetted_area


def mast_diameter(sail_area: float, length: float, *, large_rig: bool) -> float:
    """The diameter in m of a solid spruce mast with no stays."""
    pressure, safety = _LARGE_RIG if large_rig else _SMALL_RIG
    return float((16 * pressure * sail_area * length * safety / (pi * _SPRUCE)) ** (1 / 3))


def size_rudder(found: Powered) -> tuple[dict[Column, float], Criterion]:
    """The rudder's size for each driving hull, and the verdict on the rudder that is fitted."""
    vessel, given, hulls = found.vessel, found.duty.given, driving_hulls(found.hulls)
    draft = vessel.moulded.draft
    dnv, bki = rudder_areas(vessel.lpp, hulls[0].beam, draft, given.rudder_factor)
    area, height = max(dnv, bki), _RUDDER_HEIGHT * draft
    fitted = given.rudder_area or _modelled_rudders(vessel) / len(hulls)
    values = {
        Column("rudder_required", "Rudder area, by the greater rule", "m²"): area,
        Column("rudder_area_dnv", "Rudder area by DNV (unconfirmed)", "m²"): dnv,
        Column("rudder_area_bki", "Rudder area by BKI", "m²"): bki,
        Column("rudder_fitted", "Rudder area fitted", "m²"): fitted or float("nan"),
        Column("rudder_height", "Rudder height", "m"): height,
        Column("rudder_chord", "Rudder chord", "m"): area / height,
        Column("rudder_balance", "Rudder area ahead of the stock", "m²"): _BALANCE * area,
    }
    row = at_least("", "Rudder: area, by the lesser rule", "m²", min(dnv, bki))
    if not fitted:
        lack = 'no rudder is checked, as there is no rudder_area and no appendage "Rudder"'
        return values, row.needing(lack)
    if (row := row.judged(fitted)).status == "fail":
        return values, row.noting(f"the rudder has {fitted:.2f} m², under both rules' areas")
    only_one = "the rudder meets one rule's area only" if fitted < 0.999 * area else ""
    return values, row.resting_on(only_one)


def _modelled_rudders(vessel: Vessel) -> float:
    rudders = [body for body in vessel.appendage_bodies if re.search(r"(?i)rudder", body.name)]
    return sum(float(silhouette(body.outside, 1).area) for body in rudders if body.outside)


def size_rig(found: Powered) -> tuple[dict[Column, float], list[str]]:
    """The rig's size, and notices. One mast carries the fitted sail, or the estimate if greater."""
    vessel, given = found.vessel, found.duty.given
    thrust = found.drive.point.thrust * found.duty.form.shafts
    by_thrust, by_area = sail_areas(thrust, sum(hull.wetted_area for hull in found.hulls))
    area, case = (by_thrust + by_area) / 2, vessel.case_or_first(None).replace(sails=None)
    fitted = measure_windage(vessel, design_waterplane(vessel)[0], case).sails.area
    values = {
        Column("sail_area", "Sail area, the mean", "m²", 1): area,
        Column("sail_area_by_thrust", "Sail area by the thrust", "m²", 1): by_thrust,
        Column("sail_area_by_wetted_area", "Sail area by the wetted area", "m²", 1): by_area,
        Column("sail_area_fitted", "Sail area fitted", "m²", 1): fitted or float("nan"),
    }
    notices: list[str] = [
        Note("the sail area and the mast are unconfirmed rules of thumb for a 20 m motor-sailer")
    ]
    spans = [mast._place(vessel.datum)[2:] for mast in vessel.masts]
    length = given.mast_length or max((head - foot for foot, head in spans), default=0)
    if not length:
        notices.append("no mast is sized; give mast_length in [propulsion], or a [[mast]]")
        return values, notices
    diameter = mast_diameter(max(area, fitted), length, large_rig=given.large_rig)
    values[Column("mast_length", "Mast length", "m")] = length
    values[Column("mast_diameter", "Mast diameter, solid and unstayed", "m")] = diameter
    return values, notices
