"""The defaults of a round-bilge hull: from what the user states to a full set of targets."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.fitting import ShapeParameter
from hullgeo.hulls.round_bilge.curves import Layout
from hullgeo.hulls.round_bilge.design import FormTargets, area_curve
from hullgeo.hulls.round_bilge.skin import Dimensions, mean_cutaway

# Small craft have slack bilges, and ships a midship section that is nearly square.
_USUAL_CB = (0.25, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
_USUAL_CM = (0.58, 0.68, 0.79, 0.9, 0.96, 0.985, 0.993)

_FULL_TRANSOM = 0.97  # of the beam; so wide a one is set outright, as a pointed stern is
_EASED_SHOULDERS = 0.09  # of the length: what the splines round off a parallel midbody


def complete_targets(
    stated: Mapping[str, float], ordinates: Floats | None, multihull: bool
) -> FormTargets:
    """Fill in defaults. `stated` has the given keys of `RoundBilge`, with `cb` for displacement."""
    length, beam, draft = stated["length"], stated["beam"], stated["draft"]
    cb, cm = _block_and_midship(stated, ordinates)
    cp = cb / cm
    lcb = stated["lcb"] / length if "lcb" in stated else _usual_lcb(stated, cp, multihull)
    corner = _midship_corner(stated, cm)
    size = _dimensions(stated, corner, 1 - cp / stated.get("cwp", 0.2 + 0.86 * cp), multihull)
    parallel = stated.get("parallel_midbody", 0) / length
    layout = Layout(corner, parallel and parallel + _EASED_SHOULDERS, mean_cutaway(size))

    if ordinates is None:
        aims, parameters = {"cb": cb, "cm": cm, "lcb": lcb}, _parameters(stated, cp, lcb, multihull)
    else:
        aims = {"cb": cb} if "cb" in stated else {"cm": cm}
        parameters = _parameters_for_areas(stated, ordinates)
    if "cwp" in stated:
        aims["cwp"] = stated["cwp"]
    if "lcf" in stated:
        aims["lcf"] = stated["lcf"] / length
    if "half_entrance_angle" in stated:
        aims["entrance"] = np.log(_tan(stated["half_entrance_angle"]) * 2 * length / beam) / 10
    if 0 < stated.get("transom_width", 0) < _FULL_TRANSOM * beam:
        aims["transom"] = stated["transom_width"] / beam
    tolerance = stated.get("tolerance", 1.7e-3 * beam * draft / (beam / 2 + draft))
    return FormTargets(size, layout, parameters, aims, ordinates, tolerance)


def _block_and_midship(
    stated: Mapping[str, float], ordinates: Floats | None
) -> tuple[float, float]:
    cb, cm, cp = stated.get("cb"), stated.get("cm"), stated.get("cp")
    if ordinates is not None:
        cp = float(area_curve(ordinates)(np.linspace(0.0025, 0.9975, 200)).mean())
    if cb is None:
        return stated["cm"] * (cp or np.nan), stated["cm"]
    if cm or cp:
        return cb, cm or cb / (cp or np.nan)
    usual = float(np.interp(cb, _USUAL_CB, _USUAL_CM))
    if "cwp" in stated:
        usual = (usual + cb / max((stated["cwp"] - 0.2) / 0.86, 0.3)) / 2
        usual = min(max(usual, cb / (0.95 * stated["cwp"])), 0.993)
    # Deadrise and flare take their share of the section's corner.
    y, z = _midship_corner(stated, 1.0)
    return cb, min(usual, 0.5 + 0.45 * (y - z)) if y - z < 0.999 else usual


def _usual_lcb(stated: Mapping[str, float], cp: float, multihull: bool) -> float:
    """The default LCB: aft in a fine hull, forward in a full one, or near a stated LCF."""
    if "lcf" in stated:
        return stated["lcf"] / stated["length"] + 0.03
    return 0.46 if multihull else float(np.interp(cp, (0.55, 0.7, 0.85), (0.47, 0.485, 0.505)))


def _midship_corner(stated: Mapping[str, float], cm: float) -> tuple[float, float]:
    """Where the lines of deadrise and flare meet, on the half-breadth and the draft."""
    aspect = stated["beam"] / 2 / stated["draft"]
    slack = max(0.0, 0.93 - cm) ** 1.5
    rise = _tan(stated["deadrise"]) * aspect if "deadrise" in stated else 2.4 * slack
    if "flare" in stated:
        lean = _tan(stated["flare"]) / aspect
    elif "deck_beam" in stated:
        straight = (stated["deck_beam"] - stated["beam"]) / 2 / (stated["depth"] - stated["draft"])
        lean = min(
            1.5 * straight / aspect, max(straight / aspect, 1.9 * slack), 1.2 * max(0, 0.995 - cm)
        )
    else:
        lean = 1.9 * slack
    y = (1 - lean) / (1 - lean * rise) if max(lean, rise) < 1 else 0.0
    return y, rise * y


def _dimensions(
    stated: Mapping[str, float], corner: tuple[float, float], fining: float, multihull: bool
) -> Dimensions:
    """The dimensions with defaults. `fining` is the share of volume lost by the ends' fineness."""
    length, beam, draft = stated["length"], stated["beam"], stated["draft"]
    freeboard, fining = stated["depth"] - draft, float(np.clip(fining, 0.03, 0.2))
    flare = beam / 2 / draft * (1 - corner[0]) / (1 - corner[1])
    widening = 2 * flare * freeboard * (1 if "flare" in stated else 0.5)
    sheer = 0.0 if multihull else min(0.35 * freeboard, 0.03 * length)
    slope = min(_tan(25), 0.3 * fining * length / draft, 0.08 * length / freeboard)
    forefoot = min(0.7 * fining * length, 0.1 * length, 2.5 * draft)
    return Dimensions(
        length=length,
        beam=beam,
        deck_beam=stated.get("deck_beam", beam + widening),
        draft=draft,
        depth=stated["depth"],
        stem_slope=_tan(stated["stem_rake"]) if "stem_rake" in stated else slope,
        forefoot=stated.get("forefoot", forefoot),
        stern_overhang=stated.get("stern_overhang", 0.0),
        sheer=(stated.get("sheer_aft", sheer / 4), stated.get("sheer_forward", sheer)),
        camber=stated.get("camber", 0.0),
        asymmetry=stated.get("asymmetry", 0.0),
    )


def _section_parameters(stated: Mapping[str, float]) -> dict[str, ShapeParameter]:
    immersion = stated.get("transom_immersion")
    depth = None if immersion is None else max(immersion / stated["draft"], 1e-3)
    return {
        "hardness": ShapeParameter(1.5, 2.3, 8),
        "bow_v": ShapeParameter(0, 0.45, 0.9),
        "bow_rise": ShapeParameter(0, 0.03, 0.6),
        "stern_v": ShapeParameter(0, 0.25, 0.8, give=0.7),
        "immersion": ShapeParameter(0.06, 0.3, 1, give=1.3).unless(depth),
    }


def _parameters(
    stated: Mapping[str, float], cp: float, lcb: float, multihull: bool
) -> dict[str, ShapeParameter]:
    width = stated.get("transom_width", np.nan) / stated["beam"]
    settled = width if width == 0 or width >= _FULL_TRANSOM else None
    power = float(np.interp(cp, (0.55, 0.7, 0.85), (2.1, 2.7, 5)))
    return _section_parameters(stated) | {
        "peak": ShapeParameter(
            0.28, float(np.clip(0.48 + 1.2 * (lcb - 0.5), 0.33, 0.55)), 0.62, give=0.5
        ),
        "entrance_power": ShapeParameter(1.95, power, 20),
        "entrance_hollow": ShapeParameter(-2.5, 0.1, 3.5, give=0.45),
        "run_power": ShapeParameter(1.95, power + 0.3, 16, give=0.7),
        "run_hollow": ShapeParameter(-2, -0.2, 2.5, give=0.3),
        "transom": ShapeParameter(0, 0.8 if multihull else 0.6, 1, give=1.3).unless(settled),
        "bow_power": ShapeParameter(1.95, power, 8, give=0.7),
        "bow_hollow": ShapeParameter(0, 0.3, 3, give=0.7),
        "stern_power": ShapeParameter(1.95, power, 10, give=0.7),
        "stern_hollow": ShapeParameter(0, 0.4, 3, give=0.7),
    }


def _parameters_for_areas(
    stated: Mapping[str, float], ordinates: Floats
) -> dict[str, ShapeParameter]:
    """The parameters for given section areas. The keel may rise no more than the areas fall."""
    parameters = _section_parameters(stated)
    transom = float(ordinates[0])
    least = max(0.06, min(1.0, 1.15 * transom))
    if "transom_immersion" not in stated:
        parameters["immersion"] = ShapeParameter(least, least + 0.25 * (1 - least), 1)
    return parameters | {
        "peak": ShapeParameter.fixed(
            float((ordinates == 1).nonzero()[0].mean()) / (len(ordinates) - 1)
        ),
        "stern_v": ShapeParameter(0, 0.25 * (1 - transom), 0.8 * (1 - transom)),
        "bow_rise": ShapeParameter(0, 0.1, 0.85),
        "bow_power": ShapeParameter(1.1, 1.5, 3),
        "stern_power": ShapeParameter(1.1, 1.5, 3),
    }


def _tan(degrees: float) -> float:
    return float(np.tan(np.radians(degrees)))
