"""The deadweight scale, and its plot."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.spacing import round_step, round_values
from hullgeo.base.table import Column, Plotter, Table
from hullgeo.floating import columns as common
from hullgeo.floating.arguments import Numbers
from hullgeo.floating.hydrostatics import MTC, TPC, displacement_key, hydrostatic_table
from hullgeo.floating.trimmed import upright_at
from hullgeo.floating.usual_range import lightship, usual_masses
from hullgeo.floating.waterplanes import drafts_at
from hullgeo.geometry.arrays import Floats
from hullgeo.paper.plots.curves import NO_CURVES
from hullgeo.paper.plots.panels import GREY, panels_of
from hullgeo.vessel.names import same_name
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

_SEA, _FRESH = 1.025, 1.0  # t/m³
_SEA_DISPLACEMENT = Column("displacement", "Displacement, sea", "t", 1)
_SEA_DEADWEIGHT = Column("deadweight", "Deadweight, sea", "t", 1)
_FRESH_DISPLACEMENT = Column("fresh_displacement", "Displacement, fresh", "t", 1)
_FRESH_DEADWEIGHT = Column("fresh_deadweight", "Deadweight, fresh", "t", 1)
_FREEBOARD = Column("freeboard", "Freeboard", "m")

_MOST_LABELS = 18
_LEAST_GAP = 0.022  # of the scale's height, between two labels


@type_checked(Vessel)
def deadweight_scale(vessel: Vessel, drafts: Numbers | None = None) -> Table:
    """The displacement and deadweight at each level draft, in sea water and in fresh water.

    `drafts` are in m above z = 0; by default they are round ones that span `usual_range`. Sea water
    has the vessel's density, or 1.025 t/m³ if the vessel is in fresh water. The lightship is the
    weights of the group "lightship", with those that have no group.

    The columns are `draft`; `displacement`, with any shell, and `deadweight` in t, in sea water;
    `fresh_displacement` and `fresh_deadweight`; `tpc` in t/cm and `mtc` in t·m/cm, in sea water;
    and the moulded `freeboard` amidships in m. A deadweight is undefined with no lightship.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> ship = hg.Weight(name="Lightship", mass=300, cog=(20, 0, 2))
    >>> row = hg.deadweight_scale(hg.Vessel(draft=2, hulls=[hull], weights=[ship]), [2]).rows[0]
    >>> round(row["deadweight"]), round(row["fresh_deadweight"]), round(row["freeboard"], 3)
    (520, 500, 1.0)
    """
    sea = vessel.density if vessel.density > _FRESH else _SEA
    table = hydrostatic_table(vessel, _usual_drafts(vessel, sea) if drafts is None else drafts)
    volume, light = table[displacement_key(vessel)] / vessel.density, lightship(vessel)[0] or np.nan
    notices = list(table.warnings)
    if np.isnan(light):
        notices.append("there is no lightship, so no deadweight; add a [[weight]]")
    if unsorted := [w.name for w in vessel.all_weights if not (w.group or w._is_named_lightship)]:
        said = f"weights with no group count as lightship: {', '.join(unsorted)}"
        changed = [name for case in vessel.cases for name in (*case.omit, *case.scale)]
        is_load = any(same_name(name, each) for name in changed for each in unsorted)
        notices.append(
            f"{said}; give a group to those that a case changes" if is_load else Note(said)
        )
    title = f"{vessel.name}: deadweight scale, level, sea water {sea:g} t/m³"
    if vessel.shell_thickness or any(scale.zero for scale in vessel._draft_scales):
        title += ", moulded drafts"
        notices.append(Note("drafts are from z = 0; add the z of a mark's zero to its reading"))
    return Table(
        title if np.isnan(light) else f"{title}, lightship {light:.5g} t",
        {
            common.DRAFT: table.draft,
            _SEA_DISPLACEMENT: volume * sea,
            _SEA_DEADWEIGHT: volume * sea - light,
            _FRESH_DISPLACEMENT: volume * _FRESH,
            _FRESH_DEADWEIGHT: volume * _FRESH - light,
            TPC: table.tpc * sea / vessel.density,
            MTC: table.mtc * sea / vessel.density,
            _FREEBOARD: vessel.moulded.deck - table.draft,
        },
        axes=[common.DRAFT],
        notices=notices,
        sources=vessel.sources,
        _plotter=Plotter(_scale_plot, ("draft",)),
    )


def _usual_drafts(vessel: Vessel, sea: float) -> Floats:
    """Round drafts from the lightest displacement in sea water to the heaviest in fresh water."""
    masses = usual_masses(vessel)[[0, -1]] * vessel.density / [sea, _FRESH]
    masses = masses.clip(max=0.98 * vessel.extreme_solid.volume * vessel.density)
    low, high = drafts_at(upright_at(vessel, np.zeros(2), masses, 0.0).planes, vessel.midships)
    step = round_step(high - low, 30)
    drafts = round_values(low - step, high + step, round((high - low) / step + 2.5))
    kept: Floats = drafts[
        (drafts > vessel.extreme_solid.bounds[0, 2]) & (drafts <= max(vessel.moulded.deck, high))
    ]
    return kept


def _scale_plot(table: Table) -> Plot:
    """Each column as a vertical scale, beside a scale of drafts. A level line is one waterline."""
    order = table.draft.argsort()
    if not np.ptp(drafts := table.draft[order]):
        raise InputError(NO_CURVES)
    columns = [column for column in table.columns if np.isfinite(table[column.key]).all()]
    with panels_of(table.title, 1, 1, 8.5) as (figure, (axes,)):
        for place, column in enumerate([*columns, columns[0]]):
            _draw_scale(axes, place, column, table[column.key][order], drafts)
        ends = -0.1, len(columns) + 0.75
        levels = round_values(drafts[0] - 1e-9, drafts[-1], _MOST_LABELS)
        axes.hlines(levels, *ends, color="#dddddd", linewidth=0.5, zorder=0)
        axes.hlines(drafts[[0, -1]], *ends, color=GREY, linewidth=0.6)
        span = np.ptp(drafts)
        axes.set(xlim=ends, ylim=(drafts[0] - 0.02 * span, drafts[-1] + 0.1 * span))
        axes.set_axis_off()
    return figure


def _draw_scale(axes: Any, x: int, column: Column, values: Floats, drafts: Floats) -> None:
    span = np.ptp(drafts)
    words = f"{column.label.replace(', ', chr(10))}\n{column.unit}"
    axes.text(x, drafts[-1] + 0.02 * span, words, size=8, va="bottom")
    axes.vlines(x, drafts[0], drafts[-1], color="black", linewidth=0.9)
    style = {"size": 8, "va": "center", "bbox": {"fc": "white", "ec": "none", "pad": 0.5}}
    if np.ptp(values) <= 1e-6 * np.abs(values).max():  # a wall-sided hull has one TPC
        axes.text(x + 0.2, drafts.mean(), f"{values[0]:.4g}", **style)
        return
    step = round_step(np.ptp(values), _MOST_LABELS)
    is_deadweight = column.key.endswith("deadweight")
    least = max(values.min(), 0.0) if is_deadweight else values.min()
    fifths = np.arange(
        np.ceil(5 * least / step - 1e-9), np.floor(5 * values.max() / step + 1e-9) + 1
    )
    decimals = len(f"{step:.9f}".rstrip("0").split(".")[1])
    ticks, labelled = [], list[float]()
    for fifth in fifths:
        for height in _heights_of(fifth * step / 5, values, drafts):
            ticks.append((height, 0.07 if fifth % 5 else 0.16))
            if not fifth % 5 and all(abs(height - each) > _LEAST_GAP * span for each in labelled):
                labelled.append(height)
                axes.text(x + 0.2, height, f"{fifth * step / 5:z.{decimals}f}", **style)
    heights, lengths = np.reshape(ticks, (-1, 2)).T
    axes.hlines(heights, x, x + lengths, color="black", linewidth=0.6)


def _heights_of(value: float, values: Floats, drafts: Floats) -> Floats:
    """Every draft at which a column has this value. TPC and MTC may have it more than once."""
    rises = np.diff(values)
    share = (value - values[:-1]) / np.where(rises == 0, np.nan, rises)
    heights = (drafts[:-1] + share * np.diff(drafts))[(share > -1e-9) & (share < 1 + 1e-9)]
    return np.unique(heights.round(7))
