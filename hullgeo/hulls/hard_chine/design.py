"""The defaults of a hard-chine boat, and its fit to the stated figures on the final mesh."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.fitting import ShapeParameter, ShapeParameters, is_hasty
from hullgeo.hulls.hard_chine.lines import STATIONS, ChineForm, deadrise_at, first_dip
from hullgeo.hulls.hard_chine.strakes import (
    chine_side,
    choose_rulings,
    side_between,
    with_chine_flat,
)
from hullgeo.hulls.sides import HullSide, Values, measure, meet_on_mesh, tan

_PULL_FADES = (2.5e-6, 1e-5)  # other values would change saved hulls


def design_chine(stated: Values, chines: int) -> tuple[HullSide, Solid] | None:
    """The side and the solid, or None if no sound boat has the figures.

    `stated` has the numbers among the keys of `HardChine`, with `volume` for the displacement.
    """
    first = usual_form(stated, chines)
    length, beam, draft = first.length, first.beam, stated.get("draft", first.depth / 3)
    aims = {key: stated[key] / 100 for key in STATIONS if key in stated}
    if first.straight_run >= STATIONS["deadrise"] * length and "deadrise" in aims:
        del aims["deadrise"]  # the transom's deadrise runs to midships
        if abs(stated["deadrise"] - first.deadrise_transom) > 0.01:
            return None
    for key, unit in (("lcb", length), ("volume", length * beam * draft)):
        if key in stated:
            aims[key] = stated[key] / unit
    if "cb" in stated:
        aims["block"] = stated["cb"]
    rulings: Floats | None = None
    seams = first.seams()
    afloat = bool(aims.keys() - STATIONS.keys())

    if is_hasty() and not afloat:  # the angles do not depend on the rulings, which are slow to find
        rulings = np.tile(np.linspace(0, 1, 41), (len(seams) + bool(first.chine_flat), 1))

    def angles(seams: list[Floats]) -> dict[str, float]:
        return {key: deadrise_at(seams, share * length) / 100 for key, share in STATIONS.items()}

    def figures(side: HullSide, seams: list[Floats], found: Values) -> Values:
        cb = (
            found["cb"]
            * length
            / (_waterline_length(side, draft) * found["beam"] * found.get("depth", 1))
        )
        return {**found, **angles(seams), "volume": found["cb"], "block": cb}

    def seams_of(values: Values) -> list[Floats]:
        return with_chine_flat(replace(first, **values).seams(), first.chine_flat)  # type: ignore[arg-type]

    def estimate(values: Values) -> Values:
        seams = seams_of(values)
        if not afloat:
            return angles(seams)
        side = side_between([seam[:, ::3] for seam in seams])
        return figures(side, seams, side.estimate(length, beam, draft))

    def build(values: Values) -> tuple[HullSide, Solid, Values]:
        nonlocal rulings, seams
        seams = seams_of(values)
        rulings = choose_rulings(seams) if rulings is None else rulings
        side = chine_side(seams, rulings, first.camber)
        solid = side.loose_solid()
        if not afloat:
            return side, solid, angles(seams)
        found = measure(solid, length, beam, draft, ["depth"] if "block" in aims else [])
        return side, solid, figures(side, seams, found)

    # The seams are polylines, and a figure has a corner wherever one of them leaves the water.
    fading = (0.0, 0.0) if afloat else _PULL_FADES
    # A saved boat that states her LCB keeps her shape only if the derivatives are renewed early.
    parameters = ShapeParameters(
        _parameters(stated, first), fading, fades_from=5, span=0.06, renews_early="lcb" in aims
    )
    found = meet_on_mesh(parameters, aims, lambda shapes: map(estimate, shapes), build)
    return None if first_dip(seams, 1e-3 * first.depth) else found


def _waterline_length(side: HullSide, draft: float) -> float:
    """The waterline's length, between the places where it cuts the profile."""
    x, _, z = np.concatenate([side.points[:, 0, ::-1], side.points[:, :, 0], side.points[:, -1]], 1)
    lowest = z.argmin()
    aft = np.interp(draft, z[: lowest + 1][::-1], x[: lowest + 1][::-1])
    return float(np.interp(draft, z[lowest:], x[lowest:]) - aft)


def usual_form(stated: Values, chines: int) -> ChineForm:
    """A first form, of a planing boat where nothing else is said."""
    length, beam, depth = stated["length"], stated["beam"], stated["depth"]
    usual = np.degrees(np.arctan(min(tan(16), 0.7 * depth / beam)))
    transom = stated.get(
        "deadrise_transom", 0.82 * stated["deadrise"] if "deadrise" in stated else usual
    )
    run = stated.get("straight_run", 0.22 * length)
    if "straight_run" not in stated and abs(stated.get("deadrise", -9) - transom) < 0.01:
        run = STATIONS["deadrise"] * length
    sheer = stated.get("sheer_forward", min(0.16 * depth, 0.03 * length))
    chine_beam = stated.get("chine_beam", (0.86 if chines == 1 else 0.94) * beam)
    aft_chine = chine_beam / 2 * tan(max(transom, stated.get("deadrise", 0)))
    rake = np.degrees(np.arctan(min(tan(42), 0.15 * length / (depth + sheer))))
    return ChineForm(
        length=length,
        beam=beam,
        depth=depth,
        chines=chines,
        chine_beam=chine_beam,
        chine_flat=stated.get("chine_flat", 0.0),
        chine_height=stated.get("chine_height", aft_chine + 0.42 * (depth + sheer - aft_chine)),
        transom_width=stated.get("transom_width", 0.94 * beam),
        deadrise_transom=transom,
        straight_run=run,
        keel_rise=stated.get("keel_rise", 0.0),
        entrance=2.8,
        lift=2.2,
        lift_hollow=0.8,
        forefoot=0.5,
        stem_rake=stated.get("stem_rake", rake),
        transom_rake=stated.get("transom_rake", 12.0),
        sheer_aft=stated.get("sheer_aft", -0.7 * sheer),
        sheer_forward=sheer,
        camber=stated.get("camber", 0.0),
    )


def _parameters(stated: Values, form: ChineForm) -> dict[str, ShapeParameter]:
    """The parameters that are not stated. The run and beam vary only for a displacement or LCB."""
    top = form.depth + form.sheer_forward
    parameters = {
        "lift": ShapeParameter(1.6, form.lift, 6),
        "lift_hollow": ShapeParameter(-2.5, form.lift_hollow, 5),
        "forefoot": ShapeParameter(0.25, form.forefoot, 0.95),
        "entrance": ShapeParameter(1.9, form.entrance, 6, give=0.5),
        "chine_height": ShapeParameter(0.1 * top, form.chine_height, 0.85 * top),
    }
    if form.straight_run < STATIONS["deadrise"] * form.length:
        parameters["straight_run"] = ShapeParameter(0, form.straight_run, 0.49 * form.length)
    if stated.keys() & {"cb", "volume", "lcb"}:
        steepest = min(
            stated.get("deadrise", 45.0), np.degrees(np.arctan(1.4 * form.depth / form.beam))
        )
        parameters["chine_beam"] = ShapeParameter(
            0.55 * form.beam, form.chine_beam, 0.99 * form.beam, 0.6
        )
        if form.straight_run < STATIONS["deadrise"] * form.length or "deadrise" not in stated:
            parameters["deadrise_transom"] = ShapeParameter(0, form.deadrise_transom, steepest, 1.5)
        if "lcb" in stated:
            parameters["keel_rise"] = ShapeParameter(0, 0.03 * stated["draft"], stated["draft"], 2)
    return {name: parameter for name, parameter in parameters.items() if name not in stated}
