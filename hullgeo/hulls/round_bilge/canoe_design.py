"""The defaults of a canoe body, and its fit to the stated figures on the final mesh."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import Surface
from hullgeo.hulls.fitting import ShapeParameter, ShapeParameters, first_found, is_hasty
from hullgeo.hulls.round_bilge.canoe import CanoeForm
from hullgeo.hulls.sides import HullSide, Values, measure, meet_on_mesh, tan

_USUAL_CP = 0.55
_FULLNESS = ShapeParameter(-4, 0, 4)
_TRADE = ShapeParameter(-3, 0, 3)


def design_canoe(
    stated: Values, corrections: Mapping[str, tuple[float, ...]]
) -> tuple[Solid, tuple[Surface, ...]] | None:
    """The hull and its surfaces, or None if no sound one has the figures.

    `stated` has the numbers among the keys of `RoundBilge`, with `cb` for the displacement.
    """
    usual = replace(usual_canoe(stated), **corrections)  # type: ignore[arg-type]
    flatter = replace(usual, deadrise=usual.deadrise / 4)  # which makes room for a full section
    other = None if "deadrise" in stated else partial(_fitted, stated, flatter)
    return first_found(partial(_fitted, stated, usual), other)


def _fitted(stated: Values, first: CanoeForm) -> tuple[Solid, tuple[Surface, ...]] | None:
    size = first.length, first.beam, first.draft
    aims, parameters = _aims(stated, first)

    def shaped(values: Values) -> CanoeForm:
        changes = dict(values)
        plan, shift = changes.pop("plan", 0.0), changes.pop("plan_shift", 0.0)
        form = replace(first, fore_plan=plan + shift, aft_plan=plan - shift, **changes)  # type: ignore[arg-type]
        return _with_counter(form, stated.get("stern_overhang"))

    def widths(side: HullSide) -> dict[str, float]:
        edge = 2 * side.points[1, :, -1] / first.beam
        return {"transom_width": edge[0], "deck_beam": edge.max()}

    def estimate(values: Values) -> Values:
        side = shaped(values).side(20, 20)
        return side.estimate(*size) | widths(side)

    def build(values: Values) -> tuple[HullSide, Solid, Values]:
        side = shaped(values).side()
        solid = side.loose_solid()
        return side, solid, measure(solid, *size, aims) | widths(side)

    found = meet_on_mesh(
        ShapeParameters(parameters), aims, lambda shapes: map(estimate, shapes), build
    )
    if found is None:
        return None
    side, solid = found
    if (
        "stern_overhang" in stated
        and -solid.bounds[0, 0] > stated["stern_overhang"] + 0.002 * size[0]
    ):
        return None
    return solid, () if is_hasty() else side.surfaces()


def _aims(stated: Values, form: CanoeForm) -> tuple[dict[str, float], dict[str, ShapeParameter]]:
    """The figures to meet, and one shape parameter to adjust for each."""
    cb = stated["cb"] if "cb" in stated else stated["cm"] * stated["cp"]
    usual_cm = float(np.clip(cb / _USUAL_CP, 0.62, 0.7 + 0.2 * cb))
    aims = {
        "beam": 1.0,
        "cb": cb,
        "cm": stated.get("cm", cb / stated["cp"] if "cp" in stated else usual_cm),
        "lcb": stated.get("lcb", 0.465 * form.length) / form.length,
    }
    parameters = {
        "spread": ShapeParameter(0.7, form.spread, 3),
        "hardness": ShapeParameter(1.2, form.hardness, 12),
        "fore": _FULLNESS,
        "aft": _FULLNESS,
    }
    if form.bilge_correction and not stated.keys() & {"cm", "cp"}:  # that curve settles it
        del aims["cm"], parameters["hardness"]
    for key, unit, name, parameter in (
        ("cwp", 1.0, "plan", _TRADE),
        ("lcf", form.length, "plan_shift", _TRADE),
        ("transom_width", form.beam, "quarter", ShapeParameter(0, form.quarter, 1.2)),
        ("deck_beam", form.beam, "tumblehome", ShapeParameter(-35, form.tumblehome, 30)),
    ):
        if stated.get(key):
            aims[key], parameters[name] = stated[key] / unit, parameter
    return aims, parameters


def usual_canoe(stated: Values) -> CanoeForm:
    """A first form, of a present-day cruising yacht where nothing else is said."""
    length, beam, depth, draft = (stated[key] for key in ("length", "beam", "depth", "draft"))
    sheer = stated.get("sheer_forward", 0.16 * (depth - draft))
    overhang = stated.get("bow_overhang", 0.07 * length)
    if "stem_rake" in stated:
        overhang = tan(stated["stem_rake"]) * (depth + sheer - draft)
    immersion = stated.get("transom_immersion", 0.0)
    return CanoeForm(
        length=length,
        beam=beam,
        depth=depth,
        draft=draft,
        spread=1.15,
        hardness=2.2,
        fore=0.0,
        aft=0.0,
        fore_plan=0.0,
        aft_plan=0.0,
        quarter=0.0 if stated.get("transom_width") == 0 else 0.72,
        deadrise=stated.get("deadrise", np.degrees(np.arctan(0.5 * draft / beam))),
        tumblehome=stated.get("tumblehome", -4.0),
        bow_overhang=overhang,
        counter=0.0 if immersion else stated.get("stern_overhang", 0.09 * length),
        transom_immersion=immersion,
        transom_rake=stated.get("transom_rake", 0.0),
        sheer_aft=stated.get("sheer_aft", -0.4 * sheer),
        sheer_forward=sheer,
        camber=stated.get("camber", 0.0),
    )


def _with_counter(form: CanoeForm, overhang: float | None) -> CanoeForm:
    """Shorten the counter, so that a transom that rakes aft has the stated overhang at its top."""
    if not overhang or form.transom_rake <= 0:
        return form
    for _ in range(12):
        height = form.depth + form.sheer_aft - form.keel(np.array([form.transom_x]))[0]
        counter = max(overhang - tan(form.transom_rake) * height, 1e-3 * form.length)
        form = replace(form, counter=counter)
    return form
