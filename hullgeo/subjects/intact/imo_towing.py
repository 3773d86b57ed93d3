"""Ships that tow, by the 2008 IS Code, B 2.8: tripping by their own thrust, and by the tow."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from hullgeo.criteria.criterion import Criterion, Mark, at_least, at_most, missing
from hullgeo.floating.loaded_vessel import GRAVITY, HeeledSide
from hullgeo.floating.righting import HEELS
from hullgeo.floating.waterplanes import drafts_at
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.intact.imo_work_boats import stern_freeboard
from hullgeo.vessel.lengths import load_line_length

Levers = Callable[[Floats], Floats]

_TOWED_SIDEWAYS = 2.57  # m/s


def imo_towing(side: HeeledSide) -> Iterator[Criterion]:
    areas = at_least("B 2.8.4.2", "Self-tripping: area A, against area B", "m·rad")
    if lacking := missing(side, "bollard_pull", "towing_point", "propeller_at"):
        yield areas.lacking(*lacking)
    elif remedy := _misplaced(side) or _misplaced_propellers(side):
        yield areas.needing(remedy)
    else:
        yield _self_tripping(side, areas)

    heel = at_most("B 2.8.4.3", "Tow-tripping: heel, against downflooding", "deg")
    if lacking := missing(side, "towing_point"):
        yield heel.lacking(*lacking)
    elif remedy := _misplaced(side):
        yield heel.needing(remedy)
    elif not side.afloat.vessel.flooding_points[0]:
        yield heel.needing("add an [[opening]]")
    else:
        levers = _tow_tripping_levers(side)
        found = side.curve.watertight.less_levers(levers(HEELS)).balance(0.0)
        judged = heel.by_curve(side, found, min(side.curve.end, 90), reaching=0)
        yield judged.marked(Mark("Tow-tripping", curve=levers))
    yield stern_freeboard(side, "B 2.8.6.2")


def _misplaced(side: HeeledSide) -> str:
    (x, offset, z), vessel = _towing_point(side), side.afloat.vessel
    stern, stem = vessel.body.bounds[:, 0]
    if not stern <= x <= stem or z <= drafts_at(side.afloat.upright.planes, x)[0]:
        return "put towing_point on board and above the water, with its z from the baseline"
    return "keep towing_offset within the half-breadth" if offset > vessel.moulded.beam / 2 else ""


def _misplaced_propellers(side: HeeledSide) -> str:
    vessel = side.afloat.vessel
    x, z = vessel.datum.locate_in_profile(side.afloat.service.propeller_at or (0.0, 0.0))
    stern, stem = vessel.solid.bounds[:, 0]
    if stern <= x <= stem and z < drafts_at(side.afloat.upright.planes, x)[0]:
        return ""
    return "put propeller_at within the length and under the water"


def _self_tripping(side: HeeledSide, areas: Criterion) -> Criterion:
    afloat, (x, offset, z) = side.afloat, _towing_point(side)
    service, datum = afloat.service, afloat.vessel.datum
    assert service.propeller_at is not None
    assert service.bollard_pull is not None
    shaft_x, shaft_z = datum.locate_in_profile(service.propeller_at)
    if "drive" not in service.model_fields_set:
        areas = areas.resting_on("no drive is given, so the propellers are taken as conventional")
    thrust = 0.5
    if service.drive != "conventional":
        # The factor is greatest when the tow is at the same end as the propulsion units.
        units = "stern" if service.drive == "stern drive" else "bow"
        over_the_units = service.tows_over in (units, None)
        length = load_line_length(afloat.vessel).length
        thrust = max(0.9 / (1 + abs(x - shaft_x) / length), 0.7 if over_the_units else 0.5)
        if service.tows_over is None and thrust == 0.7:
            areas = areas.noting(
                f"no tows_over is given, so the tow is taken to lead over the {units}"
            )
    force = service.bollard_pull * thrust / (GRAVITY * afloat.displacement)

    def levers(heels: Floats) -> Floats:
        angle = np.radians(heels)
        return np.asarray(force * ((z - shaft_z) * np.cos(angle) - offset * np.sin(angle)))

    left = side.curve.less_levers(levers(HEELS))
    under = replace(side, curve=left)
    areas = areas.noting(f"the thrust's factor CT is {thrust:.3f}")
    mark = Mark("Self-tripping", curve=levers)
    if (heel := left.balance(0.0)) is None:
        return areas.by_curve(under, None, reaching=left.watertight.balance(0.0) or 0).marked(mark)
    end = min(left.watertight.loss(0.0) or 0, 90)
    return areas.by_curve(under, left.area(heel, end), -left.area(0, heel), reaching=end).marked(
        mark,
        Mark("Area B", heels=(0, heel), curve=levers),
        Mark("Area A", heels=(heel, min(end, left.end)), curve=levers),
    )


def _tow_tripping_levers(side: HeeledSide) -> Levers:
    afloat, (x, offset, z) = side.afloat, _towing_point(side)
    vessel, waterplane = afloat.vessel, afloat.upright.planes
    height = z - float(drafts_at(waterplane, x)[0])
    freeboard = max(vessel.moulded.depth - afloat.draft, 1e-6)
    deck_edge = np.degrees(np.arctan(2 * freeboard / vessel._sponsons.beam))
    traction = np.clip(2.8 * ((x - vessel.datum.ap) / vessel.lpp - 0.1), 0.1, 1)
    drag = vessel.density * _TOWED_SIDEWAYS**2 * afloat.windage.below.area / 2

    def levers(heels: Floats) -> Floats:
        angle, share = np.radians(heels), np.abs(heels) / deck_edge
        for_heel, centre = np.maximum(1, share / 3 + 0.5), np.clip(0.26 * share + 0.3, 0.5, 0.83)
        arm = height * np.cos(angle) - offset * np.sin(angle) + centre * afloat.draft
        return np.asarray(traction * for_heel * drag * arm / (GRAVITY * afloat.displacement))

    return levers


def _towing_point(side: HeeledSide) -> tuple[float, float, float]:
    """The towing point's x, how far the point can move towards the pull, and its z."""
    service = side.afloat.service
    assert service.towing_point is not None
    x, z = side.afloat.vessel.datum.locate_in_profile(service.towing_point)
    return x, service.towing_offset, z
