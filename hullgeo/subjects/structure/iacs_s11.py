"""IACS UR S11 and S7: the wave loads and the section of a steel ship of 90 m or more."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.table import Column, Table
from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.criteria.provisos import outside_range, unconfirmed
from hullgeo.floating.arguments import Numbers, numbers
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.structure.girder.loads import X
from hullgeo.subjects.structure.hull_girder import StillWater, least_section, load_rows, under_loads
from hullgeo.subjects.structure.rows import missing_input
from hullgeo.subjects.structure.scantlings.girder_rule import GirderRule
from hullgeo.subjects.structure.scantlings.rule import is_steel
from hullgeo.subjects.structure.scantlings.sizing import hull_density
from hullgeo.subjects.structure.weights import scantlings_of, survey_of
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_CLAUSES = {
    "modulus": "S7.1",
    "inertia": "S11.3.1",
    "bending": "S11.3.1",
    "shear": "S11.4",
    "buckling": "S11.5",
}
_MATERIAL_FACTORS = {390: 0.68, 355: 0.72, 315: 0.78, 235: 1.0}
_SHORTEST = 90  # m


def girder_rule(aft: float, length: float, beam: float, block: float, k: float = 1) -> GirderRule:
    """The girder rule of S11, for a rule length in m from `aft` and a material factor `k`."""
    beyond = (300 - length) / 100 if length <= 300 else max(length - 350, 0) / 150
    coefficient, block = 10.75 - beyond**1.5, max(block, 0.6)
    modulus = coefficient * length**2 * beam * (block + 0.7) / 1e6
    return GirderRule(
        *(aft, length, beam, block, coefficient),
        least_modulus=k * modulus,
        least_inertia=0.03 * length * modulus,
        bending_stress=175 / k,
        shear_stress=110 / k,
        deducts_for_tanks=True,
    )


def _rule_for(vessel: Vessel) -> tuple[GirderRule, list[str]]:
    """The vessel's girder rule, and the features for which S11.1 defers to her class society."""
    survey, moulded, given = survey_of(vessel), vessel.moulded, vessel.structure
    aft, length = survey.rule_length
    if length < _SHORTEST:
        raise InputError(f"S11 is for ships of {_SHORTEST} m and more, and L is {length:.4g} m")
    if survey.is_multihull or (given and not is_steel(hull_density(survey, given))):
        raise InputError("S11 is for steel monohulls")
    block = survey.volume / (length * moulded.beam * moulded.draft)
    stress = (given and given.yield_stress) or 235
    k = next((k for least, k in _MATERIAL_FACTORS.items() if stress >= least), 235 / stress)
    hatches = np.ptp(survey.deck_openings[:, :, 1], axis=1).max(initial=0)
    unusual = {
        "L/B is 5 or less": length <= 5 * moulded.beam,
        "B/D is 2.5 or more": moulded.beam >= 2.5 * moulded.depth,
        "L is 500 m or more": length >= 500,
        "Cb is under 0.6": block < 0.6,
        "a large deck opening": ((given and given.deck_opening) or hatches) > 0.7 * moulded.beam,
        "a restricted service": given is not None and given.service_range != "unlimited",
    }
    return girder_rule(aft, length, moulded.beam, block, k), [w for w in unusual if unusual[w]]


def iacs_s11(afloat: LoadedVessel) -> Iterator[Criterion]:
    vessel = afloat.vessel
    try:
        rule, unusual = _rule_for(vessel)
    except InputError as reason:
        yield at_least("S11.1", "Longitudinal strength", "").out_of_scope(str(reason))
        return
    if remedy := missing_input(vessel):
        for row in (*least_section(rule, _CLAUSES, None), *load_rows(rule, _CLAUSES)):
            yield row.needing(remedy)
        return
    sized, loads = scantlings_of(vessel), [StillWater(vessel, afloat.condition)]
    rule = replace(rule, panels=sized.rule.girder.panels if sized.rule.girder else None)
    proviso = unconfirmed(
        "the permissible stresses, the least inertia, k and the buckling formulas"
    )
    for row in (
        *least_section(rule, _CLAUSES, sized.midship_section),
        *under_loads(rule, _CLAUSES, sized, loads),
    ):
        yield row.beyond_range(unusual).resting_on(
            proviso, "the buckling of stiffeners and sides is not checked"
        )


@type_checked(Vessel)
def rule_wave_loads(vessel: Vessel, *, stations: Numbers | None = None) -> Table:
    """The wave loads of IACS UR S11 at each `x` of the `stations`, by default 21 along L.

    `hogging` and `sagging` are in kN·m, and `positive_shear` and `negative_shear` in kN, all with
    the signs of `strength`.

    >>> ship = hg.Vessel(draft=8, hulls=[hg.Pontoon(length=150, beam=24, depth=12)])
    >>> hg.rule_wave_loads(ship, stations=75).hogging.round(-3).tolist()
    [879000.0]
    """
    rule, unusual = _rule_for(vessel)
    x = rule.aft + rule.length * np.linspace(0, 1, 21)
    x = x if stations is None else numbers("stations", stations)
    columns = [Column(key, key.title(), "kN·m", 0) for key in ("hogging", "sagging")]
    columns += [
        Column(f"{s}_shear", f"{s.title()} shear", "kN", 1) for s in ("positive", "negative")
    ]
    return Table(
        f"{vessel.name}: wave loads of IACS UR S11, L {rule.length:.5g} m, Cb {rule.block:.3f}",
        {X: x, **dict(zip(columns, [*rule.wave_moments(x), *rule.wave_shears(x)], strict=True))},
        axes=[X],
        notices=[*vessel.notices, *vessel.draft_notices, *filter(None, [outside_range(unusual)])],
        sources=vessel.sources,
    )
