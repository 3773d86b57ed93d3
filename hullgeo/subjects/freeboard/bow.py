"""Bow height and reserve buoyancy by the Load Line Convention, regulation 39."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from hullgeo.base.workings.page import UNSHOWN, Page, step
from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.waterplanes import drafts_at
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.subjects.freeboard import load_line
from hullgeo.subjects.freeboard.assignment import judge_afloat
from hullgeo.subjects.freeboard.form import FreeboardForm
from hullgeo.vessel.cache import cached

_LEAST_SHEER, _LEAST_FORECASTLE = 0.15, 0.07  # of the length


def bow_height(afloat: LoadedVessel) -> Iterator[Criterion]:
    form = cached(afloat.vessel, "freeboard form", lambda: FreeboardForm(afloat.vessel))
    height = at_least("Reg. 39", "Bow height", "m")
    reserve = at_least("Reg. 39(5)", "Reserve buoyancy forward", "m²")
    if outside := load_line.outside_table(form):
        yield from (height.out_of_scope(outside), reserve.out_of_scope(outside))
        return
    top, remark = _counted_top(form)

    def above_water(waterplane: Planes) -> float:
        return top - float(drafts_at(waterplane, form.fp)[0])

    yield judge_afloat(height, afloat, above_water, least_bow_height(form)).noting(remark)
    if form.is_type_a:
        yield reserve.inapplicable("only type B needs this")
    else:
        yield judge_afloat(reserve, afloat, partial(_reserve, form), _least_reserve(form))


def least_bow_height(form: FreeboardForm, page: Page = UNSHOWN) -> float:
    length, _, cb = form.figures(page)
    plan = page.given(form.forward_waterplane, "Cwf", "Waterplane coefficient of the forebody")
    draft, hundreds = (
        page.given(form.draft, "d1", "Draft at 85 % of the least moulded depth", "m"),
        length / 100,
    )
    size = 6.075 * hundreds - 1.875 * hundreds**2 + 0.2 * hundreds**3
    height = size * (2.08 + 0.609 * cb - 1.603 * plan - 0.0129 * length / draft)
    return step(height, "Fb", "Least bow height", "m", "Reg. 39(1)")


def _counted_top(form: FreeboardForm) -> tuple[float, str]:
    """The z of the exposed deck at side at the forward perpendicular, as far as it counts."""
    forecastle, deck = _forecastle_height(form), float(form.height_in_the_open(form.fp))
    sheered = deck if forecastle >= load_line.standard_height(form) / 2 else _counted_sheer(form)
    remarks = []
    if form.erection_at(form.fp - 1e-4 * form.length)[0] > forecastle + 0.01:
        remarks.append("what stands on the bow counts only as high as it is for 0.07 L")
    if sheered < deck - 0.01:
        remarks.append(f"{deck - sheered:.3f} m of sheer is too short to count")
    return form.keel + sheered + forecastle, "; ".join(remarks)


def _forecastle_height(form: FreeboardForm) -> float:
    """The least height at side that an enclosed forecastle has over the forward 0.07 L."""
    erections = form.erections
    run = erections.run_from(form.fp)
    aft = form.fp - _LEAST_FORECASTLE * form.length
    if not run.any() or erections.edges[:-1][run].min() > aft + 1e-9 * form.length:
        return 0.0
    front = erections.edges[1:][run].max() - 1e-6 * form.length
    counted = run & (erections.within(aft, form.fp) > 1e-6 * form.length)
    return float(min(erections.height[counted].min(), form.erection_at(front)[0]))


def _counted_sheer(form: FreeboardForm) -> float:
    """The deck's height at the bow, limited to a parabola from 0.15 L aft that stays under it."""
    share = np.linspace(0, 1, 21)
    heights = form.height_in_the_open(form.fp - _LEAST_SHEER * form.length * (1 - share))
    # The first points are left out, since the chords of a mesh would decide them.
    reach = heights[0] + ((heights - heights[0])[4:] / share[4:] ** 2).min()
    return float(min(heights[-1], max(reach, heights.min())))


def _least_reserve(form: FreeboardForm) -> float:
    least_freeboard = load_line.tabular_freeboard(form) * load_line.block_factor(form.cb)
    least_freeboard += load_line.depth_step(form).correction
    return (150 * least_freeboard + 4 * (form.length / 3 + 10)) * form.length / 1000


def _reserve(form: FreeboardForm, waterplane: Planes) -> float:
    """The profile area above water over the forward 0.15 L, with enclosed superstructures."""
    x = np.linspace(form.fp - 0.15 * form.length, form.fp, 61)
    water = np.interp(x, x[[0, -1]], [drafts_at(waterplane, at)[0] for at in x[[0, -1]]])
    hull = np.trapezoid(form.keel + form.height_in_the_open(x) - water, x)
    return float(hull + form.erections.within(x[0], x[-1]) @ form.erections.height)
