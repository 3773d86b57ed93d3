"""The defaults of a ship: from what the user states to a first form and the figures to meet."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.hulls.fitting import ShapeParameter, ramp
from hullgeo.hulls.ship.form import ShipForm, bilge_tangents
from hullgeo.hulls.sides import Values, tan

# Trawlers and tugs have slack bilges and a rise of floor; full ships are nearly square.
_USUAL_CB = (0.4, 0.5, 0.56, 0.62, 0.7, 0.8, 0.9)
_USUAL_CM = (0.72, 0.84, 0.92, 0.974, 0.986, 0.995, 0.998)
_WIDEST_TRANSOM = 0.96  # of the deck's breadth amidships
_LARGEST_FROM_MIDSHIPS = 0.1  # of the length: about where a raked keel puts the largest section


@dataclass(frozen=True)
class ShipTargets:
    """A first form, the parameters that may vary, and the figures that they must meet.

    The setting `both_sections` is added to the sections of each end that `free_ends` names.
    """

    form: ShipForm
    parameters: dict[str, ShapeParameter]
    aims: dict[str, float]
    free_ends: tuple[str, ...]

    def shaped(self, values: Values) -> ShipForm:
        changes = dict(values)
        change = changes.pop("both_sections", 0.0)
        changes |= {end: getattr(self.form, end) + change for end in self.free_ends}
        return replace(self.form, **changes)  # type: ignore[arg-type]


def complete_targets(
    stated: Values, buttock_flow: bool, corrections: Mapping[str, tuple[float, ...]]
) -> ShipTargets:
    """Fill in defaults. `stated` has the numeric keys of `Ship`, with `cb` for the displacement."""
    length, beam, draft = stated["length"], stated["beam"], stated["draft"]
    cb = stated["cb"] if "cb" in stated else stated["cm"] * stated["cp"]
    # The tables give Cb and Cm on the depth of the largest section, which a raked keel makes more
    # than the draft. The `cb` that stands for a displacement is on the draft, so it is not Cm × Cp.
    rake, by_mass = stated.get("keel_rake", 0.0), "displacement" in stated
    deeper = 1 + _LARGEST_FROM_MIDSHIPS * abs(rake) / draft if by_mass else 1.0
    cm = stated.get("cm", cb / deeper / stated["cp"] if "cp" in stated else None)
    # Fine ships have the LCB aft of midships, and full ones forward.
    usual_lcb = float(np.interp(cb, (0.5, 0.6, 0.7, 0.82), (0.482, 0.485, 0.498, 0.525)))
    lcb = stated["lcb"] / length if "lcb" in stated else usual_lcb + 0.012 * buttock_flow
    usual_cm = cm or float(np.interp(cb, _USUAL_CB, _USUAL_CM))
    form = _usual_form(stated, cb, usual_cm, lcb, buttock_flow)
    form = replace(form, **corrections)  # type: ignore[arg-type]

    aims = {"cb" if by_mass or form.has_level_keel else "block": cb, "lcb": lcb}
    parameters = {
        "fore": ShapeParameter(0.3, form.fore, 0.985),
        "aft": ShapeParameter(0.3, form.aft, 0.985),
    }
    if cm is not None:
        aims |= {"cp": stated["cp"]} if "cp" in stated and not form.has_level_keel else {"cm": cm}
        parameters["bilge"] = ShapeParameter(0.005, form.bilge, 1)
    if "cwp" in stated:
        aims["cwp"], parameters["both_sections"] = stated["cwp"], ShapeParameter(-2, 0, 2.5)
    if "bulb_area" in stated:
        aims["bulb_area"] = stated["bulb_area"] / (beam * draft)
        parameters["bulb"] = ShapeParameter(0.002, form.bulb, 0.6)
    if stated.get("transom_width"):
        aims["transom_width"] = stated["transom_width"] / beam
        parameters["quarter"] = ShapeParameter(0.001, form.quarter, 4, give=0.6)
    if "bow_flare" in stated:
        aims["bow_flare"] = np.radians(stated["bow_flare"]) / 10
        parameters["bow_spread"] = ShapeParameter(-1.5, form.bow_spread, 4)
    free = [end for end in ("bow_sections", "stern_sections") if end not in stated]
    return ShipTargets(form, parameters, aims, tuple(free))


def other_defaults(stated: Values) -> dict[str, float]:
    """What to take for figures that the usual ship cannot meet; nothing, if nothing would help."""
    beam, draft, other = stated["beam"], stated["draft"], {}
    cb = stated["cb"] if "cb" in stated else stated["cm"] * stated["cp"]
    if filling := 0.7 * ramp(cb, 0.54, 0.62):
        other["filling"] = filling
    wider = (stated.get("transom_width", 0.0) / _WIDEST_TRANSOM - beam) / 2
    if wider > 0 and "flare" not in stated:
        lean = min(wider / (stated["depth"] - draft), beam / 4 / draft)
        other["flare"] = float(np.degrees(np.arctan(lean)))
    return other


def _usual_form(stated: Values, cb: float, cm: float, lcb: float, buttock_flow: bool) -> ShipForm:
    length, beam, depth, draft = (stated[key] for key in ("length", "beam", "depth", "draft"))
    freeboard, rake, cp = depth - draft, stated.get("keel_rake", 0.0), min(cb / cm, 0.95)
    rise = min(0.5, 1.5 * max(0.0, 0.965 - cm)) * draft / (beam / 2)
    rise = 0.0 if "bilge_radius" in stated else min(rise, (0.62 * draft - abs(rake) / 2) * 2 / beam)
    if "rise_of_floor" in stated:
        rise = 2 * stated["rise_of_floor"] / beam
    deadrise = stated.get("deadrise", np.degrees(np.arctan(rise)))
    flare = stated.get("flare", 0.0)
    slim = float(np.interp(cb, (0.55, 0.82), (1, 0)))
    sheer = min(0.022 * length, 0.9 * freeboard) * (0.25 + 0.75 * slim)

    has_section = "bulb_area" in stated or "bulb_breadth" in stated
    bulb_length = stated.get("bulb_length", 0.03 * length if has_section else 0.0)
    bulb_area = stated.get("bulb_area", 0.1 * beam * draft if bulb_length else 0.0)
    bulb = stated.get("bulb_breadth", bulb_area / (0.6 * draft)) / beam

    usual_angle = np.degrees(np.arctan(draft / ((0.36 if buttock_flow else 0.14) * length)))
    if stated.get("transom_width") != 0:  # a steep counter under a low deck leaves no transom
        usual_angle = min(usual_angle, max(12, np.degrees(np.arctan(freeboard / (0.08 * length)))))
    if stated.get("stern_overhang") and stated.get("transom_width") != 0:  # leave a transom
        usual_angle = min(
            usual_angle, np.degrees(np.arctan(0.6 * freeboard / stated["stern_overhang"]))
        )
    angle = stated.get("counter_angle", usual_angle)
    if "transom_immersion" in stated and "stern_overhang" not in stated:
        tuck = -stated["transom_immersion"]
    else:
        usual = 0.0 if buttock_flow else min(0.022 * length, 0.4 * freeboard / tan(angle))
        if stated.get("transom_width") == 0:
            usual = 0.035 * length
        tuck = stated.get("stern_overhang", usual) * tan(angle)
        if buttock_flow and "stern_overhang" not in stated and stated.get("transom_width") != 0:
            tuck = -0.1 * draft
    # No wider a transom than the counter reaches without a hollow, in a run of half the length.
    unhollowed = (freeboard - tuck) / tan(angle) / (0.48 * length)
    quarter = float(np.clip(unhollowed, 0.02, 0.5 if buttock_flow else 0.12))
    aft_draft = draft + rake / 2
    has_slab = buttock_flow and not stated.get("boss_diameter")
    return ShipForm(
        length=length,
        beam=beam,
        depth=depth,
        draft=draft,
        fore=float(np.clip(cp + 2.2 * (lcb - 0.5), 0.4, 0.95)),
        aft=float(np.clip(cp - 2.2 * (lcb - 0.5) + 0.04, 0.4, 0.95)),
        parallel_midbody=stated.get("parallel_midbody"),
        bilge=_bilge(stated, cm, deadrise, flare),
        deadrise=deadrise,
        flare=flare,
        keel_rake=rake,
        bow_sections=stated.get("bow_sections", 0.0),
        stern_sections=stated.get("stern_sections", 0.0),
        stem_rake=stated.get("stem_rake", 20 + 10 * slim),
        forefoot=stated.get("forefoot", min(0.04 * length, 0.6 * draft)),
        bow_spread=0.9 + 0.9 * slim,
        knuckle=stated.get("knuckle", 0.0),
        bulb=bulb,
        bulb_length=bulb_length,
        bulb_height=stated.get(
            "bulb_height", draft - 0.5 * (draft - rake / 2 + stated.get("bulb_drop", 0))
        ),
        bulb_drop=stated.get("bulb_drop", 0.0),
        buttock_flow=buttock_flow,
        tuck=tuck if abs(tuck) > 0.003 * draft else 0.0,
        counter_angle=angle,
        quarter=0.0 if stated.get("transom_width") == 0 else quarter,
        transom_rake=stated.get("transom_rake", 0.0),
        sternpost=stated.get("sternpost", (0.14 if has_slab else 0.03) * length),
        shaft_height=stated.get("shaft_height", draft - 0.68 * aft_draft),
        boss_diameter=stated.get("boss_diameter", 0.0 if buttock_flow else 0.1 * aft_draft),
        skeg_width=stated.get("skeg_width", (0.05 if has_slab else 0.14) * beam),
        sheer_aft=stated.get("sheer_aft", sheer / 3),
        sheer_forward=stated.get("sheer_forward", sheer),
        camber=stated.get("camber", 0.0),
        filling=stated.get("filling", 0.0),
    )


def _bilge(stated: Values, cm: float, deadrise: float, flare: float) -> float:
    """The bilge's size for the stated radius, or else about that which gives this Cm."""
    beam, draft = stated["beam"], stated["draft"]
    corner = bilge_tangents(beam, draft, deadrise, flare, 1.0)[0]
    legs = np.hypot(*corner), np.hypot(beam / 2 - corner[0], draft - corner[1])
    turn = np.radians(90 - deadrise - flare)
    if "bilge_radius" in stated:
        return float(stated["bilge_radius"] * np.tan(turn / 2) / max(legs))
    square = (corner[0] * draft + (draft - corner[1]) * beam / 2) / 2
    lost = max(square - cm * beam / 2 * draft, 1e-4 * square)
    if not stated.keys() & {"cm", "cp"}:  # a rise of floor must not make a usual bilge sharp
        lost = max(lost, 0.55 * (1 - cm) * square)
    product = lost * np.tan(turn / 2) ** 2 / (np.tan(turn / 2) - turn / 2)
    return float(min(max(np.sqrt(product), product / min(legs)) / max(legs), 0.95))
