"""Fitting a canoe body, or a hard-chine boat, to a parent."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.base import Hull
from hullgeo.hulls.hard_chine.design import usual_form
from hullgeo.hulls.hard_chine.hull import HardChine, chine_ranges
from hullgeo.hulls.hard_chine.lines import STATIONS, ChineForm, deadrise_at
from hullgeo.hulls.hard_chine.strakes import chine_side, choose_rulings
from hullgeo.hulls.round_bilge.canoe import CORRECTIONS, CanoeForm
from hullgeo.hulls.round_bilge.canoe_design import usual_canoe
from hullgeo.hulls.round_bilge.hull import RoundBilge
from hullgeo.subjects.fit.family import Drawer, Family
from hullgeo.subjects.fit.parent import Parent


class CanoeFamily(Family):
    first: CanoeForm

    def __init__(self, parent: Parent) -> None:
        lowest = parent.profile(*np.linspace(0.25, 0.75, 21))[0].min()
        self.parent = parent = parent.moved(0, round(lowest / parent.beam, 4) * parent.beam)
        length, beam, draft = parent.length, parent.beam, parent.draft
        bottom, top = parent.profile(0.002, 0.5, 0.998)
        (aft, _, _), (forward, _, _) = parent.solid.bounds
        stated = self.dimensions | {"depth": top[1], "bow_overhang": forward - length}
        stated |= {"sheer_aft": top[0] - top[1], "sheer_forward": top[2] - top[1]}
        freeboard = top[1] - draft
        if bottom[0] < 0.95 * draft or aft > -0.005 * length:
            stated["transom_immersion"] = np.clip(draft - bottom[0], 0.02 * draft, 0.9 * draft)
            stern = {"transom_immersion": (0.01 * draft, 0.95 * draft, draft / 3)}
        else:
            stated["stern_overhang"] = -aft
            stern = {"counter": (0.003 * length, 0.2 * length, length / 15)}
        self.first = usual_canoe(stated)
        self.settings = stern | {
            "spread": (0.8, 2.5, 0.3),
            "fore": (-3, 3, 2),
            "aft": (-3, 3, 2),
            "quarter": (0.01, 1.1, 0.5),
            "deadrise": (0, 45, 15),
            "tumblehome": (-30, 28, 15),
            "bow_overhang": (0, 0.29 * length, length / 10),
            "transom_rake": (-50, 50, 40),
        }
        if parent.has_topsides:
            sheer = (-0.35 * freeboard, 0.19 * length, freeboard / 2)
            self.settings |= {
                "sheer_aft": sheer,
                "sheer_forward": sheer,
                "camber": (0, beam / 5, beam / 20),
                "depth": (draft + 0.5 * freeboard, draft + 1.5 * freeboard, freeboard / 2),
            }
        self.corrections = dict.fromkeys(CORRECTIONS, ((9,), 1.0))

    def drawer(self, values: dict[str, Any]) -> Drawer:
        return lambda batch: [replace(self.first, **values).side(30, 28) for values in batch]

    def hulls(self, values: dict[str, Any]) -> Iterator[Callable[[], Hull]]:
        form = replace(self.first, **values)
        side = form.side()
        lengths = {
            k: getattr(form, k) for k in ("bow_overhang", "sheer_aft", "sheer_forward", "camber")
        }
        lengths["transom_width"] = 2 * side.points[1, 0, -1]
        if form.counter:
            lengths["stern_overhang"] = -side.points[0, 0].min()
        else:
            lengths["transom_immersion"] = form.transom_immersion
        keys = self.main_keys(form.depth) | self.rounded(lengths)
        keys |= {
            k: round(getattr(form, k), 2) + 0.0 for k in ("deadrise", "tumblehome", "transom_rake")
        }
        yield partial(RoundBilge, rocker=True, **keys, **self.correction_keys(values))


class ChineFamily(Family):
    first: ChineForm

    def __init__(self, parent: Parent, chines: int, density: float) -> None:
        start, _, lowest = parent.solid.bounds[0]
        shift = np.round(np.array([start, lowest]) / parent.beam, 4) * parent.beam
        self.parent, self.density = parent.moved(*shift), density
        length, beam, _ = self.parent.solid.extent
        shares = np.array([0.03, 0.5, 0.98]) * length / parent.length
        bottom, top = self.parent.profile(*shares)
        stated = self.rounded({"length": length, "beam": beam}) | {"depth": top[1]}
        stated |= {"sheer_aft": top[0] - top[1], "sheer_forward": top[2] - top[1]}
        self.first = usual_form(stated | {"keel_rise": bottom[0]}, chines)
        limits = chine_ranges(stated) | {"depth": (0.8 * top[1], 1.2 * top[1])}
        del limits["beam"], limits["chine_flat"]
        limits |= {
            "straight_run": (0, 0.48 * length),
            "stem_rake": (3, 64),
            "transom_rake": (-28, 44),
        }
        limits |= {"entrance": (2, 5.8), "lift": (1.7, 5.8), "lift_hollow": (-2.3, 4.8)}
        limits["forefoot"] = (0.27, 0.93)
        self.settings = {
            key: (low, high - 0.02 * (high - low), (high - low) / 2)
            for key, (low, high) in limits.items()
        }
        self.corrections = {}

    def drawer(self, values: dict[str, Any]) -> Drawer:
        def seams(values: dict[str, Any]) -> list[Floats]:
            return replace(self.first, **values).seams()

        rulings = choose_rulings(seams(values), 50)
        return lambda batch: [chine_side(seams(each), rulings, each["camber"]) for each in batch]

    def hulls(self, values: dict[str, Any]) -> Iterator[Callable[[], Hull]]:
        form, parent = replace(self.first, **values), self.parent
        volume = parent.figures["cb"] * parent.length * parent.beam * parent.draft
        angles = {k: values[k] for k in ("deadrise_transom", "stem_rake", "transom_rake")}
        lengths = {
            k: v for k, v in values.items() if k in HardChine.model_fields and k not in angles
        }
        keys: dict[str, Any] = {"length": form.length, "beam": form.beam, **self.rounded(lengths)}
        keys |= {"displacement": float(f"{volume * self.density:.5g}"), "chines": form.chines}
        keys |= {key: round(angle, 2) + 0.0 for key, angle in angles.items()}
        centre = {"lcb": f"{100 * parent.figures['lcb'] * parent.length / form.length:.2f}%"}
        deadrise = {
            k: round(deadrise_at(form.seams(), s * form.length), 2) for k, s in STATIONS.items()
        }
        offset = self.offset_key
        for more in (centre | deadrise, deadrise, centre, {}):
            yield partial(HardChine, **keys, **more, **offset)
