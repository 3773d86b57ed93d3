"""A vessel's main dimensions, and the hydrostatics at the design draft."""

from __future__ import annotations

import numpy as np

from hullgeo.base.table import Column, Table
from hullgeo.floating.columns import NAME
from hullgeo.floating.hydrostatics import measure_upright, shell_notices
from hullgeo.floating.tonnage import measure_tonnage
from hullgeo.floating.waterplanes import design_waterplane
from hullgeo.geometry.kernel.cut import cut
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@type_checked(Vessel)
def particulars(vessel: Vessel) -> Table:
    """The vessel's main dimensions and figures, as one record.

    Its notices have all that was assumed and repaired. Lengths are in m, areas in m² and volumes in
    m³.

    - The `name`, the `hulls` in words, the solid's count of `triangles`, and the water's `density`
      in t/m³.
    - `loa`, `lpp`, the overall `beam` with any sponsons, the `depth` amidships, and the x of `ap`
      and `fp`.
    - `moulded_beam`, `moulded_draft` and `moulded_volume`, without appendages; and the
      `extreme_draft`, from the lowest point, under any `shell_thickness` in mm.
    - The moulded solid's bounds, `x_min`, `x_max`, `y_min`, `y_max`, `z_min` and `z_max`; its
      `total_volume` and its `surface_area`.
    - `gross_tonnage` and `net_tonnage`, with the `tonnage_volume` and `cargo_volume` behind them.

    The other columns are those of `hydrostatic_table`, at the design draft.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> figures = hg.particulars(barge)
    >>> round(figures.displacement, 3), round(figures.total_volume, 3)
    (820.0, 1200.0)
    """
    solid, datum = vessel.solid, vessel.datum
    moulded = vessel.moulded
    length, breadth = vessel.body.extent[0], vessel._sponsons.beam_with(vessel.body)
    hulls = [
        hull.type_name
        if len(hull.centrelines) == 1
        else f"{len(hull.centrelines)} × {hull.type_name}"
        for hull in vessel.hulls
    ]
    extent = {
        Column(f"{axis}_{end}", f"{word} {axis}", "m"): solid.bounds[row, column]
        for column, axis in enumerate("xyz")
        for row, (end, word) in enumerate([("min", "Least"), ("max", "Greatest")])
    }
    draft, (plane, notices) = np.array([vessel.design_draft]), design_waterplane(vessel)
    below = cut(moulded.solid.tree, plane)
    design = measure_upright(vessel, draft, trim=0.0)
    lowest, shell = vessel.extreme_solid.bounds[0, 2], {}
    if vessel.shell_thickness is not None:
        shell = {Column("shell_thickness", "Shell thickness", "mm", 1): vessel.shell_thickness}
    values = {
        NAME: vessel.name,
        Column("hulls", "Hulls"): ", ".join(hulls),
        Column("triangles", "Triangles"): len(solid.triangles),
        Column("loa", "Length overall", "m"): length,
        Column("lpp", "Lpp", "m"): vessel.lpp,
        Column("beam", "Beam overall", "m"): breadth,
        Column("depth", "Depth amidships", "m"): moulded.depth,
        Column("moulded_beam", "Moulded beam", "m"): moulded.beam,
        Column("moulded_draft", "Moulded draft", "m"): moulded.draft,
        Column("extreme_draft", "Extreme draft", "m"): vessel.design_draft - lowest,
        **shell,
        Column("moulded_volume", "Moulded volume", "m³", 2): below.volume[0],
        Column("ap", "Aft perpendicular", "m"): datum.ap,
        Column("fp", "Forward perpendicular", "m"): datum.fp,
        **extent,
        Column("total_volume", "Enclosed volume", "m³", 2): solid.volume,
        Column("surface_area", "Surface area", "m²", 2): solid.area,
        Column("density", "Water density", "t/m³"): vessel.density,
        **{column: value[0] for column, value in design.items()},
        **measure_tonnage(vessel),
    }
    notices = [*vessel.notices, *notices, *shell_notices(vessel)]
    return Table(f"{vessel.name}: particulars", values, notices=notices, sources=vessel.sources)
