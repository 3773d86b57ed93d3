"""The lightship, and the range of trims and displacements in which a vessel works."""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from hullgeo.base.errors import SinkingError
from hullgeo.base.spacing import round_step
from hullgeo.base.table import Table
from hullgeo.floating import columns as common
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.hydrostatics import design_displacement
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.trimmed import every_pair, upright_at
from hullgeo.floating.waterplanes import drafts_at, trims_of
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_TRIM_STEPS, _MASS_STEPS = 4, 11
_SPARE_TRIM = 0.002  # of Lpp, beyond the cases either way
_LEAST_TRIM_STEP, _LEAST_MASS_STEP = 0.005, 0.03  # of Lpp, and of the greatest displacement
_STEEPEST = 0.15  # of Lpp; a case that trims more is no working condition
_SPARE_MASS = 1.01
_FULLEST = 0.95  # of what the hull carries when it is wholly under water


@type_checked(Vessel)
def usual_range(vessel: Vessel) -> Table:
    """Round trims and displacements that span a vessel's work, for the tables of a booklet.

    The trims take in level trim and every load case. The displacements run from the lightship to
    the heaviest case, or to the design draft if that is deeper. The table has the axes `trim`, in m
    by the stern, and `displacement` in t, and the grid `draft` in m amidships.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> ship = hg.Weight(name="Lightship", mass=420, cog=(19, 0, 2))
    >>> span = hg.usual_range(hg.Vessel(draft=2, hulls=[hull], weights=[ship]))
    >>> span.trim.tolist(), span.displacement[[0, -1]].tolist()
    ([0.0, 0.2, 0.4], [400.0, 850.0])
    """
    trims, masses = usual_trims(vessel), usual_masses(vessel)
    planes = upright_at(vessel, *every_pair(trims, masses), 0.0).planes
    drafts = drafts_at(planes, vessel.midships).reshape(len(trims), -1)
    outside = [
        f'case "{each.condition.case.name}" is outside the usual range; check its load'
        for each in loads_afloat(vessel)
        if not (trims[0] <= upright_trim(each) <= trims[-1] and each.displacement <= masses[-1])
    ]
    return Table(
        f"{vessel.name}: usual range of trim and displacement",
        {common.TRIM: trims, common.DISPLACEMENT: masses, common.DRAFT: drafts},
        axes=[common.TRIM, common.DISPLACEMENT],
        notices=[*vessel.notices, *outside],
        sources=vessel.sources,
    )


def usual_trims(vessel: Vessel) -> Floats:
    found = [upright_trim(each) / vessel.lpp for each in loads_afloat(vessel)]
    found = [trim for trim in found if abs(trim) < _STEEPEST] or [0.0]
    low, high = min(0, min(found) - _SPARE_TRIM), max(0, max(found) + _SPARE_TRIM)
    step = max((high - low) / _TRIM_STEPS, _LEAST_TRIM_STEP)
    return _spanning(low * vessel.lpp, high * vessel.lpp, step * vessel.lpp)


def usual_masses(vessel: Vessel) -> Floats:
    loaded = [each.displacement for each in loads_afloat(vessel)]
    design = [] if vessel.draft_notices and loaded else [design_displacement(vessel)]
    most = _FULLEST * vessel.extreme_solid.volume * vessel.density
    high = min(_SPARE_MASS * max(loaded + design), most)
    light = lightship(vessel, surely=True)[0] or lightship(vessel)[0] or 0.4 * high
    low = min([light, *loaded, 0.9 * high])
    masses = _spanning(low, high, max((high - low) / _MASS_STEPS, _LEAST_MASS_STEP * high))
    # A round step may reach too near to no displacement, or to more than the hull can carry.
    if masses[0] < 0.75 * low:
        masses[0] = _spanning(low, low, 0.1 * low)[0]
    if masses[-1] > most:
        masses[-1] = high
    return masses


def _spanning(low: float, high: float, least_step: float) -> Floats:
    """The multiples of a round step, from the last one under `low` to the first over `high`."""
    step = round_step(least_step, 1)
    multiples = np.arange(np.floor(low / step + 1e-9), np.ceil(high / step - 1e-9) + 1)
    values: Floats = np.round(multiples * step, 2 - int(np.floor(np.log10(step))))
    return values + 0.0


@once_per_vessel
def loads_afloat(vessel: Vessel) -> tuple[LoadedVessel, ...]:
    """Every load case that floats."""
    names: list[str | None] = [case.name for case in vessel.cases]
    loads = []
    for name in names or [None] * any(weight.mass for weight in vessel.all_weights):
        with suppress(SinkingError):
            loads.append(LoadedVessel(vessel, choose_condition(vessel, name, None, None)))
    return tuple(loads)


def upright_trim(afloat: LoadedVessel) -> float:
    return float(trims_of(afloat.upright.planes, afloat.vessel)[0])


def usual_kg(vessel: Vessel) -> float:
    """The mean z of G in the load cases, or else half the depth."""
    heights = [each.condition.cog[2] for each in loads_afloat(vessel)]
    return float(np.mean(heights or [vessel.datum.keel, vessel.datum.deck]))


def lightship(vessel: Vessel, *, surely: bool = False) -> tuple[float, float]:
    """The lightship's mass in t and its z.

    As in the estimate, a weight with no group counts. `surely` counts it only if it is so named.
    """
    weights = [
        each
        for each in vessel.all_weights
        if each.group == "lightship"
        or (not each.group and (each._is_named_lightship or not surely))
    ]
    if not (mass := sum(each.mass for each in weights)):
        return 0.0, vessel.datum.keel
    return mass, sum(each.mass * vessel.datum.locate_point(each.cog)[2] for each in weights) / mass
