"""The hull girder and the scantlings in the report."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

from hullgeo.base.table import Column, Plotter, Table
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.waves.regular import choose_wave
from hullgeo.subjects.reporting import BuildContext, Drawing, NamedTables, Section, loads_of
from hullgeo.subjects.structure.girder.beam import Girder, LoadCurves
from hullgeo.subjects.structure.girder.loads import PEAKS, peaks_of, strength
from hullgeo.subjects.structure.girder.plots import cases_plot
from hullgeo.subjects.structure.midship_section import midship_sheet
from hullgeo.subjects.structure.permissible import design_wave, permissible_table
from hullgeo.subjects.structure.scantling_list import midship_section, scantlings
from hullgeo.subjects.structure.sets import SCANTLINGS, SETS
from hullgeo.vessel.vessel import Vessel


def _is_built_to_rule(vessel: Vessel) -> bool:
    return vessel.structure is not None and vessel.structure.is_built_to_rule


def _girder_tables(vessel: Vessel, build: BuildContext) -> NamedTables:
    """The peaks of every case, and the whole curves of the case with most bending."""
    weights = [*vessel.weights, *(weight for case in vessel.cases for weight in case.weights)]
    is_spread = any(weight.x and not weight.z for weight in weights)
    is_spread = is_spread or any(case.bulk for case in vessel.cases)
    wanted = (
        is_spread or _is_built_to_rule(vessel) or vessel.strength or any(map(build.names, SETS))
    )
    if not (wanted and loads_of(vessel)):
        return
    crest = design_wave(vessel) or choose_wave(vessel, "sine")
    assert crest is not None
    seas = {
        "still": None,
        "crest": crest,
        "trough": replace(crest, crest=crest.crest - crest.length / 2),
    }
    rows, cases, notices = [], {}, list(crest.notices)
    for load in loads_of(vessel):
        girder = Girder(vessel, choose_condition(vessel, load.name, None, None), wave=crest)
        name = load.case.name or "The load"
        cases[name] = [girder.curves(sea) for sea in seas.values()]
        rows += [(name, w, *peaks_of(vessel, c)) for w, c in zip(seas, cases[name], strict=True)]
        notices += girder.notices
    peaks = Table.of_rows(
        f"In still water, and with the crest or the trough amidships of a {crest.form} wave of "
        f"{crest.length:.5g} × {crest.height:.4g} m",
        [Column("case", "Case"), Column("water", "Water"), *PEAKS],
        rows,
        notices=notices,
        sources=vessel.sources,
        _plotter=Plotter(partial(_plot_cases, vessel, cases), ()),
    )
    worst = max(cases, key=lambda name: abs(cases[name][0].moment).max())
    loads = strength(vessel, case=worst if vessel.cases else None)
    yield from (("strength_peaks", peaks), ("strength", loads))
    if vessel.strength and vessel.strength.has_limits:
        yield "permissible_loads", permissible_table(vessel)


def _has_limits(vessel: Vessel) -> bool:
    """Whether the file limits the girder's loads, by its own figures or by a rule."""
    girder_sets = [each for each in SETS if each is not SCANTLINGS]
    cases = vessel.cases or [vessel.case_or_first(None)]
    return any(each.is_wanted(vessel, case) for each in girder_sets for case in cases)


def _plot_cases(vessel: Vessel, cases: dict[str, list[LoadCurves]], peaks: Table) -> Any:
    return cases_plot(vessel, "Every case in still water, and all of them on the wave", cases)


def _scantling_tables(vessel: Vessel, build: BuildContext) -> NamedTables:
    if _is_built_to_rule(vessel) or build.names(SCANTLINGS):
        yield "scantlings", scantlings(vessel)
        yield "midship_section", midship_section(vessel)


SECTIONS = (
    Section("Hull girder", _girder_tables, "structure/girder.html", in_booklet=_has_limits),
    Section("Scantlings", _scantling_tables, "structure/scantlings.html"),
)
DRAWINGS = (Drawing("midship", "Midship section", midship_sheet, _is_built_to_rule),)
