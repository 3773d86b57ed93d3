"""Fitting a `ship` hull to a parent."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from hullgeo.geometry.curves import square_curves
from hullgeo.hulls.base import Hull
from hullgeo.hulls.ship.design import mesh_figures
from hullgeo.hulls.ship.form import ShipForm
from hullgeo.hulls.ship.grid import ShipGrid
from hullgeo.hulls.ship.hull import Ship, ship_ranges
from hullgeo.hulls.ship.targets import complete_targets
from hullgeo.hulls.ship.waterlines import CORRECTIONS_ALONG
from hullgeo.hulls.sides import tan
from hullgeo.subjects.fit.family import Drawer, Family
from hullgeo.subjects.fit.parent import Parent

_ANGLES = ("deadrise", "flare", "stem_rake", "counter_angle")
_LENGTHS = ("depth", "keel_rake", "forefoot", "sternpost", "sheer_aft", "sheer_forward", "camber")


class ShipFamily(Family):
    first: ShipForm

    def __init__(self, parent: Parent, stern: str) -> None:
        self.parent, self.stern = parent, stern
        stated = _first_figures(parent) | ({"transom_width": 0.0} if stern == "cruiser" else {})
        if stern == "buttock_flow" and "shaft_height" in stated:
            stated |= {"boss_diameter": 0.1 * parent.draft, "skeg_width": 0.14 * parent.beam}
        self.first = form = complete_targets(stated, stern == "buttock_flow", {}).form
        length, beam, draft, ranges = form.length, form.beam, form.draft, ship_ranges(stated)
        freeboard = form.depth - draft
        ranges |= {
            "depth": (draft + 0.5 * freeboard, draft + 1.5 * freeboard),
            "keel_rake": (form.keel_rake - 0.03 * draft, form.keel_rake + 0.03 * draft),
            "sheer_aft": (-0.24 * freeboard, 0.1 * length),
            "sheer_forward": (-0.24 * freeboard, 0.2 * length),
            "tuck": (-0.55 * draft, 0.4 * freeboard) if form.quarter else (0.01 * draft, freeboard),
            "bulb": (0.02, 0.5),
            "quarter": (0.004, 0.7),
            "bilge": (0.02, 0.96),
            "fore": (0.4, 0.96),
            "aft": (0.4, 0.96),
            "stem_rake": (-15, 62),
            "flare": (max(-25, ranges["flare"][0] / 2), min(40, ranges["flare"][1])),
            "deadrise": (0, min(40, 0.95 * ranges["deadrise"][1])),
            "counter_angle": (4, 75),
            "bow_sections": (-1.8, 1.8),
            "stern_sections": (-1.8, 1.8),
        }
        steps = dict.fromkeys(
            ("depth", "keel_rake", "sheer_aft", "sheer_forward", "tuck"), draft / 4
        )
        steps |= {"fore": 0.1, "aft": 0.1, "bilge": 0.3, "bow_sections": 2, "stern_sections": 2}
        steps |= {"deadrise": 5, "flare": 3, "stem_rake": 30, "counter_angle": 15}
        steps |= {"camber": beam / 30, "forefoot": length / 15, "sternpost": length / 20}
        if form.quarter:
            steps["quarter"] = 0.3
        if form.bulb:
            steps |= {"bulb": 0.2, "bulb_height": draft / 4, "bulb_length": length / 40}
        if form.bulb_drop:
            steps["bulb_drop"] = draft / 4
        if form.buttock_flow and form.skeg_width:
            steps["skeg_width"], ranges["skeg_width"] = beam / 15, (0.01 * beam, 0.2 * beam)
        if form.boss_diameter or not form.buttock_flow:
            steps["shaft_height"] = draft / 6
        if form.boss_diameter:
            steps["boss_diameter"] = draft / 20
            ranges["boss_diameter"] = (0.04 * draft, 0.2 * draft)
        if not form.keel_rake:
            del steps["keel_rake"]
        if not parent.has_topsides:
            steps = {key: step for key, step in steps.items() if key not in _ABOVE_WATER}
        self.settings = {key: (*ranges[key], step) for key, step in steps.items()}
        ends = (5, CORRECTIONS_ALONG), 1.0
        self.corrections = {
            "bow_correction": ends,
            "stern_correction": ends,
            "section_correction": ((6,), 0.1),
        }

    def drawer(self, values: dict[str, Any]) -> Drawer:
        grid = ShipGrid.laid_on(replace(self.first, **values), 34, 26)
        return lambda batch: grid.sides([replace(self.first, **values) for values in batch])

    def hulls(self, values: dict[str, Any]) -> Iterator[Callable[[], Hull]]:
        form = replace(self.first, **values)
        side = ShipGrid.laid_on(form).side(form)
        found = mesh_figures(side, side.solid(), form)
        lengths = {key: getattr(form, key) for key in _LENGTHS} | _stern_lengths(form)
        if form.bulb:
            lengths |= {
                key: getattr(form, key) for key in ("bulb_length", "bulb_height", "bulb_drop")
            }
        lengths = self.rounded(lengths, ship_ranges(self.rounded(lengths) | self.dimensions))
        keys: dict[str, Any] = self.main_keys(lengths.pop("depth")) | {"cm": round(found["cm"], 5)}
        keys["cb"] = round(keys["cb"] / found["depth"], 5)
        keys |= {
            key: round(getattr(form, key), 2) + 0.0 for key in ("bow_sections", "stern_sections")
        }
        keys |= {key: np.trunc(100 * getattr(form, key)) / 100 + 0.0 for key in _ANGLES}
        keys |= {"stern": self.stern, **lengths}
        if form.quarter:  # so that it follows the beam
            keys["transom_width"] = f"{100 * found['transom_width']:.2f}%"
        keys = {key: value for key, value in keys.items() if value or key not in _NONE_BY_DEFAULT}
        tables = self.correction_keys(values)
        if form.bulb and form.bulb_length > 0.008 * form.length:
            area = float(f"{found['bulb_area'] * form.beam * form.draft:.4g}")
            yield partial(Ship, **keys, bulb_area=area, **tables)
        bulb = self.rounded({"bulb_breadth": form.bulb * form.beam}) if form.bulb else {}
        yield partial(Ship, **keys, **bulb, **tables)
        keys.pop("transom_width", None)
        yield partial(Ship, **keys, **bulb, **tables)


_ABOVE_WATER = ("depth", "sheer_aft", "sheer_forward", "camber")
_NONE_BY_DEFAULT = ("flare", "keel_rake", "camber", "bulb_drop")


def _stern_lengths(form: ShipForm) -> dict[str, float]:
    if form.tuck > 0:
        lengths = {"stern_overhang": form.tuck / tan(form.counter_angle)}
    else:
        lengths = {"transom_immersion": -form.tuck}
    if form.buttock_flow:
        lengths["skeg_width"] = form.skeg_width
    if form.boss_diameter or not form.buttock_flow:
        lengths |= {"shaft_height": form.shaft_height, "boss_diameter": form.boss_diameter}
    return lengths


def _first_figures(parent: Parent) -> dict[str, float]:
    """The figures that are measured directly on the parent, as the keys of a ship."""
    length, draft, figures = parent.length, parent.draft, parent.figures
    bottom, top = parent.profile(0.002, 0.35, 0.5, 0.65, 0.998)
    rake = np.clip((bottom[3] - bottom[1]) / 0.3, -0.15 * draft, 0.7 * draft)
    x, _, z = parent.solid.vertices.T
    stated = {
        "length": length,
        "beam": parent.beam,
        "draft": draft,
        "depth": top[2],
        "cb": figures["cb"],
        "cm": min(figures["cm"], 0.999),
        "lcb": figures["lcb"] * length,
        "keel_rake": rake if abs(rake) > 0.01 * draft else 0.0,
        "sheer_aft": top[0] - top[2],
        "sheer_forward": top[4] - top[2],
    }
    if parent.has_topsides:
        head = x[z > (draft + 3 * top[4]) / 4].max()
        stated["stem_rake"] = np.degrees(np.arctan((head - length) / (top[4] - draft)))
    if x.min() < -0.01 * length and bottom[0] > 0.95 * draft:
        stated["stern_overhang"] = min(-x.min(), 0.14 * length)
    else:
        stated["transom_immersion"] = np.clip(draft - bottom[0], 0.01 * draft, 0.4 * draft)
    drop = stated["keel_rake"] / 2 - z[x > 0.88 * length].min()
    wet = (z < 0.9 * draft).nonzero()[0]
    nose = wet[x[wet].argmax()]
    if drop > 0.1 * draft:
        stated |= {"bulb_drop": min(drop, 0.75 * draft), "bulb_height": -0.3 * drop}
    elif x[nose] > 1.003 * length:
        stated["bulb_height"] = np.clip(z[nose], 0.25 * draft, 0.75 * draft)
    else:  # a bulb that stops short of the waterline's end, or pierces it
        _, y, height = np.vstack(
            square_curves(parent.solid.tree, 0, np.array([0.975 * length]))[0] or [np.zeros((1, 3))]
        ).T
        low, high = y * (height < 0.75 * draft), y * (np.abs(height - draft) < 0.1 * draft)
        if low.max() > max(1.4 * high.max(), 0.02 * parent.beam):
            stated["bulb_height"] = np.clip(height[low.argmax()], 0.25 * draft, 0.75 * draft)
    if parent.profile(0.2)[0][0] > 0.1 * draft:
        stated["skeg_width"] = 0.0
    if "bulb_height" in stated:
        stated |= {"bulb_length": max(x[nose] - length, 0.0), "bulb_breadth": 0.18 * parent.beam}
    return {key: float(value) for key, value in (stated | _boss(parent)).items()}


def _boss(parent: Parent) -> dict[str, float]:
    """The boss's keys. A boss is a low waterline that reaches aft of those above and below it."""
    heights = parent.draft * np.linspace(0.05, 0.7, 27)
    cuts = square_curves(parent.solid.tree, 2, heights)
    ends = np.array([min((c[:, 0].min() for c in cut), default=parent.length) for cut in cuts])
    beside = np.minimum(np.maximum.accumulate(ends), np.maximum.accumulate(ends[::-1])[::-1])
    shaft = (beside - ends).argmax()
    if beside[shaft] - ends[shaft] < 0.04 * parent.draft:
        return {"boss_diameter": 0.0}
    return {"shaft_height": heights[shaft], "sternpost": max(ends[shaft], 0.005 * parent.length)}
