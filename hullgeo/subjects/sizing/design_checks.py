"""Checks of custom rather than law: trim, weight margin and a catamaran's proportions."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.criteria.criterion import Criterion, at_least, at_most
from hullgeo.criteria.sets import CriteriaSet
from hullgeo.criteria.slips import FLOATING, PROPULSION
from hullgeo.floating.hydrostatics import design_displacement
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.waterplanes import design_waterplane
from hullgeo.floating.wetted import WettedHull, wetted_hulls
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.vessel.vessel import Vessel


def trim(afloat: LoadedVessel) -> Iterator[Criterion]:
    percent = afloat.vessel.checks.trim
    criterion = at_most("max", f"Trim either way, {percent:g} % of Lwl", "m")
    found = None if np.isnan(afloat.trim) else abs(afloat.trim)
    yield criterion.judged(found, percent / 100 * afloat.waterline[0])


def weight_margin(afloat: LoadedVessel) -> Iterator[Criterion]:
    vessel = afloat.vessel
    margin = 100 * (design_displacement(vessel) / afloat.displacement - 1)
    miles = afloat.service.range
    note = f"the row is for this case's tanks, not the consumables of {miles:g} nm" if miles else ""
    for criterion in _between("Displacement over weight", "%", vessel.checks.weight_margin):
        yield _at_design_draft(vessel, criterion.judged(margin, reason=note))


def catamaran_proportions(afloat: LoadedVessel) -> Iterator[Criterion]:
    vessel = afloat.vessel
    hulls = wetted_hulls(vessel.moulded._uncut, design_waterplane(vessel)[0])
    if len(hulls) != 2:
        yield at_least("", "Proportions", "").out_of_scope(
            "the vessel does not have two hulls in the water"
        )
        return
    length, spacing = max(h.length for h in hulls), hulls[1].keel_line - hulls[0].keel_line
    hull_beam, beam = _greatest_beam(vessel, hulls[1]), float(vessel.body.extent[1])
    moulded, checks = vessel.moulded, vessel.checks
    ratios = {
        "L/B1": (length / hull_beam, checks.length_to_hull_beam),
        "B/D": (beam / moulded.depth, checks.beam_to_depth),
        "S/L": (spacing / length, checks.spacing_to_length),
        "S/B1": (spacing / hull_beam, checks.spacing_to_hull_beam),
        "B1/T": (hull_beam / moulded.draft, checks.hull_beam_to_draft),
        "B1/B": (hull_beam / beam, checks.hull_beam_to_beam),
    }
    for name, (ratio, bounds) in ratios.items():
        yield from (_at_design_draft(vessel, c.judged(ratio)) for c in _between(name, "", bounds))


def _between(name: str, unit: str, bounds: tuple[float, float]) -> list[Criterion]:
    return [at_least("min", name, unit, bounds[0]), at_most("max", name, unit, bounds[1])]


def _at_design_draft(vessel: Vessel, criterion: Criterion) -> Criterion:
    return criterion.needing("give the design draft") if vessel.draft_notices else criterion


def _greatest_beam(vessel: Vessel, hull: WettedHull) -> float:
    """The port hull's greatest beam: its own shape's, or else measured below the cross-deck."""
    for solid, shape in vessel.buoyant_parts:
        if (
            shape
            and solid.extent[1] >= hull.beam * (1 - 1e-9)
            and 0 < solid.bounds[0, 1] < hull.centreline < solid.bounds[1, 1]
        ):
            return float(solid.extent[1])
    heights = np.linspace(vessel.design_draft, vessel.datum.deck, 20)
    segments = find_segments(vessel.moulded._uncut.tree, Planes.square_to(2, heights))
    y, beams = segments.ends[1], [hull.beam]
    for level in range(len(heights)):
        port = y[:, (segments.plane == level) & (y.max(axis=0) > 0)]
        if not port.size or port.min() <= 0:
            break
        beams.append(float(np.ptp(port)))
    return max(beams)


_PROPORTIONS = (
    *("checks.length_to_hull_beam", "checks.beam_to_depth", "checks.spacing_to_length"),
    *("checks.spacing_to_hull_beam", "checks.hull_beam_to_draft", "checks.hull_beam_to_beam"),
)

SETS = (
    CriteriaSet(
        "trim", trim, bounds_drafts=True, is_reserved=True, reads=FLOATING, keys=("checks.trim",)
    ),
    CriteriaSet(
        "weight-margin",
        weight_margin,
        is_reserved=True,
        reads=PROPULSION,
        keys=("checks.weight_margin",),
    ),
    CriteriaSet(
        "catamaran-proportions",
        catamaran_proportions,
        is_reserved=True,
        reads=FLOATING,
        keys=_PROPORTIONS,
    ),
)
