"""The section-area curve and the Bonjean curves."""

from __future__ import annotations

import numpy as np

from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating import plots
from hullgeo.floating.arguments import Numbers, number, numbers, require_modest
from hullgeo.floating.hydrostatics import describe_trim
from hullgeo.floating.waterplanes import chosen_drafts
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.sections import cut_sections
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

X = Column("x", "x", "m")
LOCAL_DRAFT = Column("draft", "Local draft", "m")

_STATIONS_AT_ONCE = 256


@type_checked(Vessel)
def section_area_curve(
    vessel: Vessel,
    draft: float | None = None,
    *,
    stations: Numbers | None = None,
    trim: float = 0.0,
) -> Table:
    """The immersed area of the sections along the length, upright.

    `draft` is in m, by default the design draft, and `trim` is in m by the stern. `stations` are x
    in m, by default 21 from one perpendicular to the other. The columns are `x`, the local `draft`
    there, and the `area` in m².

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.section_area_curve(barge, stations=[10, 30], trim=0.4).area.round(3).tolist()
    [21.0, 19.0]
    """
    notices = [*vessel.notices, *(vessel.draft_notices if draft is None else ())]
    draft = vessel.design_draft if draft is None else number("draft", draft)
    x, trim = chosen_stations(vessel, stations), number("trim", trim)
    local = draft + trim * (vessel.midships - x) / vessel.lpp
    return Table(
        f"{vessel.name}: section areas at draft {draft:g} m, {describe_trim(trim)}",
        {X: x, LOCAL_DRAFT: local, common.AREA: areas_below(vessel.solid, x, local[:, None])[:, 0]},
        axes=[X],
        notices=notices,
        sources=vessel.sources,
        _plotter=plots.SECTION_AREAS,
    )


@type_checked(Vessel)
def bonjean_curves(
    vessel: Vessel, drafts: Numbers | None = None, *, stations: Numbers | None = None
) -> Table:
    """The area of each section below each local draft.

    `drafts` are heights above z = 0 in m, by default round ones from keel to deck. `stations` are x
    in m, by default 21 from one perpendicular to the other. The table has the axes `x` and `draft`,
    and the grid `area` in m², which is stations × drafts.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.bonjean_curves(barge, [1, 2], stations=[20]).area.round(3).tolist()
    [[10.0, 20.0]]
    """
    x, drafts = chosen_stations(vessel, stations), chosen_drafts(vessel, drafts)
    require_modest(x, drafts)
    return Table(
        f"{vessel.name}: Bonjean curves",
        {
            X: x,
            common.DRAFT: drafts,
            common.AREA: areas_below(vessel.solid, x, np.tile(drafts, (len(x), 1))),
        },
        axes=[X, common.DRAFT],
        notices=vessel.notices,
        sources=vessel.sources,
        _plotter=plots.BONJEAN,
    )


def chosen_stations(vessel: Vessel, stations: Numbers | None) -> Floats:
    """The x of the caller's stations, or of 21 from one perpendicular to the other."""
    if stations is None:
        return np.linspace(*vessel.perpendiculars, 21)
    return numbers("stations", stations)


def areas_below(solid: Solid, x: Floats, z: Floats) -> Floats:
    """Areas (stations, heights). In a transom or other step it is the larger side's area."""
    hair = 1e-11 * solid.size
    areas = []
    for first in range(0, len(x), _STATIONS_AT_ONCE):
        some = slice(first, first + _STATIONS_AT_ONCE)
        sections = cut_sections(solid.tree, np.append(x[some] - hair, x[some] + hair))
        sides = sections.area_below(np.arange(len(sections.x)).reshape(2, -1, 1), z[some])
        areas.append(sides.max(axis=0))
    area = np.concatenate(areas)
    return np.where(area > 100 * hair * solid.size, area, 0.0)
