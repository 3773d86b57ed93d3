"""The heels at which the first opening and the deck edge reach the water."""

from __future__ import annotations

import numpy as np

from hullgeo.base.model import to_positive
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating import trim_plots
from hullgeo.floating.arguments import Numbers, number, numbers
from hullgeo.floating.hydrostatics import kg_notices
from hullgeo.floating.righting import joined
from hullgeo.floating.righting_batch import trace_loads
from hullgeo.floating.trimmed import chosen_trims, every_pair, upright_at
from hullgeo.floating.usual_range import usual_kg, usual_masses
from hullgeo.floating.waterplanes import drafts_at
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_COLUMNS = (
    *(common.TRIM, common.DISPLACEMENT, common.DRAFT),
    *(Column("downflooding_angle", "Downflooding", "deg", 1), Column("opening", "Opening")),
    Column("deck_edge_angle", "Deck edge", "deg", 1),
)
_LAST_HEEL = 90.0  # degrees


@type_checked(Vessel)
def flooding_angles(
    vessel: Vessel,
    *,
    displacements: Numbers | None = None,
    trims: Numbers = 0.0,
    kg: float | None = None,
) -> Table:
    """The downflooding and deck-edge angles at each trim and displacement, on the worse side.

    `displacements` are in t, by default those of `usual_range`. `trims` are upright, in m by the
    stern, and the vessel is free to trim as it heels. That trim depends a little on `kg`, which is
    in m, and by default the mean of the load cases.

    The columns are `trim`, `displacement`, and `draft` in m; the `downflooding_angle` in degrees,
    with the `opening` that floods there; and the `deck_edge_angle` in degrees. An angle over 90° is
    undefined.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> barge = hg.Vessel(hulls=[hull], openings=[hg.Opening(name="Vent", at=(20, 5, 3))], draft=2)
    >>> row = hg.flooding_angles(barge, displacements=[820]).rows[0]
    >>> round(row["downflooding_angle"], 1), row["opening"]
    (11.3, 'Vent')
    """
    chosen = usual_masses(vessel) if displacements is None else displacements
    trim, mass = every_pair(
        chosen_trims(vessel, trims), numbers("displacements", chosen, to_positive)
    )
    kg = usual_kg(vessel) if kg is None else number("kg", kg)
    upright, names = upright_at(vessel, trim, mass, kg), vessel.flooding_points[0]
    drafts, rows = drafts_at(upright.planes, vessel.midships), []
    for place, samples in enumerate(trace_loads(vessel, upright.loads, last=_LAST_HEEL)):
        curves = joined(*samples)
        first = min(curves, key=lambda curve: curve.end)
        opening = "" if first.flooded_opening is None else names[first.flooded_opening]
        floods, *edges = np.array([first.downflooding, *(c.deck_edge() for c in curves)], float)
        rows.append(
            (trim[place], mass[place], drafts[place], floods, opening, np.fmin.reduce(edges))
        )
    notices = [*vessel.notices, *kg_notices(vessel, kg)]
    if not names:
        notices.append("no opening is given, so there is no downflooding angle; add an [[opening]]")
    elif len(vessel.rim):
        notices.append(Note("the hull's top was open, so its rim counts as an opening"))
    return Table.of_rows(
        f"{vessel.name}: downflooding and deck-edge angles, trim free, KG {kg:.2f} m",
        _COLUMNS,
        rows,
        notices=notices,
        sources=vessel.sources,
        _plotter=trim_plots.FLOODING_ANGLES,
    )
