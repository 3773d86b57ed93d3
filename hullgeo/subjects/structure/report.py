"""The report's part on the hull girder and the scantlings."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from hullgeo.base.table import Column, Table
from hullgeo.criteria.check import choose_rules
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.waves.regular import choose_wave
from hullgeo.report.faults import if_possible
from hullgeo.report.results import loads_of
from hullgeo.subjects.structure.girder.beam import Curves, Girder
from hullgeo.subjects.structure.girder.loads import PEAKS, peaks_of, strength
from hullgeo.subjects.structure.permissible import design_wave
from hullgeo.subjects.structure.scantling_list import midship_section, scantlings
from hullgeo.subjects.structure.sets import STRUCTURE_SETS
from hullgeo.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot


class _Peaks(Table):
    """It keeps each case's curves, in still water and then on the wave, for their plot."""

    cases: Mapping[str, list[Curves]]


def structure_tables(vessel: Vessel, notices: list[str]) -> dict[str, Table]:
    """The girder's, if her file spreads a weight or has limits; and scantlings, with a rule."""
    rules = [choose_rules(vessel, case, None) for case in vessel.cases]
    named = {name for each in rules for name, own in each.items() if not own}
    weights = [*vessel.weights, *(weight for case in vessel.cases for weight in case.weights)]
    built_to_rule = vessel.structure is not None and vessel.structure.is_built_to_rule
    spread = any(weight.x and not weight.z for weight in weights)
    tables: dict[str, Table] = {}
    if loads_of(vessel) and (
        spread or built_to_rule or vessel.strength or named & {*STRUCTURE_SETS}
    ):
        with if_possible("the hull girder", notices):
            tables |= _girder_tables(vessel)
    if built_to_rule or "scantlings" in named:
        with if_possible("the table of scantlings", notices):
            tables["scantlings"] = scantlings(vessel)
            tables["midship_section"] = midship_section(vessel)
    return tables


def _girder_tables(vessel: Vessel) -> dict[str, Table]:
    """The peaks of every case, and the whole curves of the one that bends her most."""
    crest = design_wave(vessel) or choose_wave(vessel, "sine")
    assert crest is not None
    seas = {
        "still": None,
        "crest": crest,
        "trough": replace(crest, crest=crest.crest - crest.length / 2),
    }
    rows, cases, said = [], {}, list(crest.notices)
    for load in loads_of(vessel):
        girder = Girder(vessel, choose_condition(vessel, load.name, None, None), wave=crest)
        name = load.case.name or "The load"
        cases[name] = [girder.curves(sea) for sea in seas.values()]
        rows += [(name, w, *peaks_of(vessel, c)) for w, c in zip(seas, cases[name], strict=True)]
        said += girder.notices
    peaks = _Peaks.of_rows(
        f"In still water, and with the crest or the trough amidships of a {crest.form} wave of "
        f"{crest.length:.5g} × {crest.height:.4g} m",
        [Column("case", "Case"), Column("water", "Water"), *PEAKS],
        rows,
        notices=said,
        sources=vessel.sources,
    )
    vars(peaks)["cases"] = cases
    worst = max(cases, key=lambda name: abs(cases[name][0].moment).max())
    return {
        "strength_peaks": peaks,
        "strength": strength(vessel, case=worst if vessel.cases else None),
    }


def girder_cases_plot(vessel: Vessel, peaks: Table) -> Plot:
    from hullgeo.subjects.structure.girder.plots import cases_plot

    return cases_plot(vessel, "Every case in still water, and all of them on the wave", peaks.cases)
