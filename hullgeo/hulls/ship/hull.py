"""The ship, as the user states it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Annotated, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from hullgeo.base.deferred import Deferred
from hullgeo.base.errors import InputError
from hullgeo.base.model import AnyCase, NotNegative, Number, Positive
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import Coefficient, Correction, FormHull, HullBody, HullContext
from hullgeo.hulls.conflicts import Conflict, Suspect
from hullgeo.hulls.datum import Coordinate, along_hull, share_of
from hullgeo.hulls.fitting import first_found, is_hasty
from hullgeo.hulls.ship.design import design_ship
from hullgeo.hulls.ship.form import bilge_tangents
from hullgeo.hulls.ship.targets import complete_targets, other_defaults
from hullgeo.hulls.ship.waterlines import CORRECTIONS_ALONG
from hullgeo.hulls.sides import HullSide, Values, tan
from hullgeo.hulls.stating import check_fullness, refuse_pairs, require_ranges


def _from_letter(value: object) -> object:
    return (
        {"u": -0.7, "v": 0.7}.get(value.strip().casefold(), value) if type(value) is str else value
    )


Sections = Annotated[Number, Field(ge=-2, le=2), BeforeValidator(_from_letter)]

_SETTLE_EACH_OTHER = [
    ("cm", "bilge_radius"),
    ("cp", "bilge_radius"),
    ("deadrise", "rise_of_floor"),
    ("bulb_area", "bulb_breadth"),
    ("stern_overhang", "transom_immersion"),
    ("cwp", "bow_sections", "stern_sections"),
]


class Ship(FormHull):
    """A merchant ship, trawler or tug that has the stated figures.

    `length` and `beam` are on the design waterline, and `depth` is to the deck at side amidships.
    Give also `cb` or `displacement`, or else `cm` with `cp`. What is left out has a usual value.
    Lengths are in m, areas in m² and angles in degrees.

    - `cwp` is the waterplane's coefficient, and `parallel_midbody` is a length.
    - Amidships: `bilge_radius`, in place of Cm; `rise_of_floor` or `deadrise`; the side's `flare`.
    - `keel_rake` is how much deeper the keel is aft than forward.
    - `bow_sections` and `stern_sections` are "U" or "V", or a number from -2 for U to 2 for V.
    - `stem_rake` is from the vertical. The stem turns into the keel over the length `forefoot`.
      `bow_flare` is the side's angle near the bow, up to a `knuckle` so far below the deck.
    - A bulb reaches `bulb_length` ahead of the waterline, and has a section's `bulb_area` or a
      `bulb_breadth`. `bulb_height` is the z of its nose, and `bulb_drop` its depth below the keel.
    - `stern` is "transom", "cruiser" or "buttock_flow". It has a `stern_overhang` abaft x = 0, or a
      `transom_immersion`. `transom_width` is at the deck, and `transom_rake` leans its top aft.
      `counter_angle` is the profile's slope where it leaves the water.
    - `sternpost` is the x of the end of the boss or the skeg, and `shaft_height` the z of the boss.
      A `boss_diameter` or a `skeg_width` of 0 leaves that part out.
    - `sheer_aft` and `sheer_forward` are the deck's rise at each end, and `camber` its crown.
    - `fit` writes `bow_correction`, `stern_correction` and `section_correction`, which have no
      unit.

    `draft` is the draft of the fit, by default the vessel's. `displacement` is in t, for
    all its copies together. `lcb` is forward of its own x = 0, or a percentage of its length such
    as "48%". The other keys are those of `Box`.

    >>> hull = hg.Ship(length=120, beam=20, depth=11, cb=0.7, bulb_length=4)
    >>> round(hg.particulars(hg.Vessel(hulls=hull, draft=7.5)).volume)
    12600
    """

    type_name = "ship"

    length: Positive
    beam: Positive
    depth: Positive
    cb: Coefficient | None = None
    cm: Coefficient | None = None
    cp: Coefficient | None = None
    cwp: Coefficient | None = None
    parallel_midbody: NotNegative | None = None
    bilge_radius: Positive | None = None
    rise_of_floor: NotNegative | None = None
    deadrise: Annotated[NotNegative, Field(le=45)] | None = None
    flare: Annotated[Number, Field(ge=-30, le=45)] | None = None
    keel_rake: Number | None = None
    bow_sections: Sections | None = None
    stern_sections: Sections | None = None
    stem_rake: Annotated[Number, Field(ge=-20, le=65)] | None = None
    forefoot: NotNegative | None = None
    bow_flare: Annotated[Number, Field(ge=-10, le=65)] | None = None
    knuckle: NotNegative | None = None
    bulb_length: NotNegative | None = None
    bulb_area: Positive | None = None
    bulb_breadth: Positive | None = None
    bulb_height: Number | None = None
    bulb_drop: NotNegative | None = None
    stern: Annotated[Literal["transom", "cruiser", "buttock_flow"], AnyCase] = "transom"
    stern_overhang: NotNegative | None = None
    transom_immersion: NotNegative | None = None
    transom_width: Coordinate | None = None
    transom_rake: Annotated[NotNegative, Field(le=45)] | None = None
    counter_angle: Annotated[Number, Field(ge=3, le=80)] | None = None
    sternpost: Positive | None = None
    shaft_height: Number | None = None
    boss_diameter: NotNegative | None = None
    skeg_width: NotNegative | None = None
    sheer_aft: Number | None = None
    sheer_forward: Number | None = None
    camber: NotNegative | None = None
    bow_correction: Correction = ()
    stern_correction: Correction = ()
    section_correction: Correction = ()

    def _generate(self, setting: HullContext) -> HullBody:
        stated = self._stated(setting)
        block = self.block_mass(setting, self.length * self.beam * stated["draft"])
        corrections = {key: value for key, value in self if key.endswith("_correction")}

        values = {**stated, "cb": self.displacement / block} if self.displacement else stated

        def attempt(defaults: Values) -> tuple[HullSide, Solid] | None:
            buttock_flow = self.stern == "buttock_flow"
            with np.errstate(all="ignore"):
                return design_ship(
                    complete_targets(values | {**defaults}, buttock_flow, corrections)
                )

        other, designed = other_defaults(values), None
        if values.get("cb", 0) < 1:
            designed = first_found(partial(attempt, {}), partial(attempt, other) if other else None)
        if designed is None:
            suspects = _suspects(stated, block)
            if self.stern == "cruiser":
                del suspects["transom_width"]
            raise Conflict(stated=stated, suspects=suspects, block=block, tries=7)
        side, solid = designed
        if is_hasty():
            return HullBody(solid)
        surfaces = Deferred(side.surfaces, 3)
        body = HullBody(solid, surfaces=surfaces, draft=stated["draft"], deck=self.depth)
        return replace(body, knuckles=side.knuckles)

    def _stated(self, setting: HullContext) -> dict[str, float]:
        """The numbers that are given, in metres, with the draft among them."""
        stated = {key: value for key, value in self if isinstance(value, float)}
        stated["draft"] = self.draft_in(setting, self.depth)
        if self.lcb is not None:
            stated["lcb"] = along_hull("lcb", self.lcb, self.length)
        if isinstance(width := self.transom_width, str):
            stated["transom_width"] = share_of("transom_width", width) * self.beam
        check_fullness([key for key in ("cb", "displacement", "cm", "cp") if key in stated])
        refuse_pairs(stated, _SETTLE_EACH_OTHER)
        self._check_parts(stated)
        if self.stern == "cruiser":
            stated["transom_width"] = 0.0
        require_ranges(stated, ship_ranges)
        require_ranges(stated, _paired_ranges)
        return stated

    def _check_parts(self, stated: Values) -> None:
        """Refuse the keys of a part that the hull does not have."""
        has_transom = self.stern != "cruiser" and stated.get("transom_width") != 0
        has_bulb = self.bulb_length or self.bulb_area or self.bulb_breadth
        has_skeg = self.stern == "buttock_flow"
        for keys, present, remedy in (
            (("transom_immersion", "transom_rake"), has_transom, "a stern with a transom"),
            (("transom_width",), self.stern != "cruiser", "a stern with a transom"),
            (("bulb_height", "bulb_drop"), has_bulb, "bulb_length or bulb_area"),
            (("bulb_area",), self.bulb_length != 0, "a bulb_length over 0"),
            (("skeg_width",), has_skeg, 'stern = "buttock_flow"'),
            (("shaft_height",), not has_skeg or self.boss_diameter, "a boss_diameter on a skeg"),
            (("boss_diameter",), self.skeg_width != 0, "a skeg_width over 0"),
        ):
            for key in keys:
                if key in stated and not present:
                    raise InputError(f"{key} goes with {remedy}; give that, or leave it out")
        for key in ("bow_correction", "stern_correction"):
            if len(getattr(self, key)) % CORRECTIONS_ALONG:
                raise InputError(f"{key} must hold {CORRECTIONS_ALONG} numbers for each height")


def ship_ranges(stated: Values) -> dict[str, tuple[float, float]]:
    """The range in which each key suits the main dimensions."""
    length, beam, draft = stated["length"], stated["beam"], stated["draft"]
    freeboard, rake = stated["depth"] - draft, stated.get("keel_rake", 0.0)
    bow_keel = rake / 2 - stated.get("bulb_drop", 0.0)
    rise = 0.62 * draft - abs(rake) / 2
    return {
        "beam": (length / 25, length / 1.8),
        "keel_rake": (-0.2 * draft, 0.8 * draft),
        "rise_of_floor": (0, rise),
        "deadrise": (0, np.degrees(np.arctan(2 * rise / beam))),
        "flare": (
            -np.degrees(np.arctan(beam / 8 / freeboard)),
            np.degrees(np.arctan(beam / 4 / draft)),
        ),
        "parallel_midbody": (0, 0.75 * length),
        "sheer_aft": (-0.5 * freeboard, 0.1 * length),
        "sheer_forward": (-0.5 * freeboard, 0.2 * length),
        "forefoot": (0, 0.3 * length),
        "knuckle": (0, 0.8 * (freeboard + stated.get("sheer_forward", 0.0))),
        "bulb_length": (0, 0.1 * length),
        "bulb_breadth": (0, 0.6 * beam),
        "bulb_drop": (0, 0.8 * draft),
        "bulb_height": (bow_keel + 0.12 * (draft - bow_keel), draft - 0.2 * (draft - bow_keel)),
        "stern_overhang": (0, 0.15 * length),
        "transom_immersion": (0, 0.6 * draft),
        "transom_width": (0, 2 * beam),
        "sternpost": (0.004 * length, 0.3 * length),
        "shaft_height": (0.12 * draft - rake / 2, 0.6 * draft),
        "boss_diameter": (0, 0.25 * draft),
        "skeg_width": (0, 0.2 * beam),
        "camber": (0, beam / 10),
    }


def _paired_ranges(stated: Values) -> dict[str, tuple[float, float]]:
    """The ranges that other keys set, once those are within their own."""
    ranges = {}
    if (
        "counter_angle" in stated
        and "stern_overhang" in stated
        and stated.get("transom_width") != 0
    ):
        # The counter must reach the transom well under the deck.
        rise = 0.85 * (stated["depth"] - stated["draft"] + min(stated.get("sheer_aft", 0.0), 0))
        ranges["stern_overhang"] = 0.0, rise / tan(stated["counter_angle"])
    if "bilge_radius" in stated:
        beam, draft, flare = stated["beam"], stated["draft"], stated.get("flare", 0.0)
        rise = np.degrees(np.arctan(2 * stated.get("rise_of_floor", 0.0) / beam))
        deadrise = stated.get("deadrise", rise)
        corner, floor, side = bilge_tangents(beam, draft, deadrise, flare, 1.0)
        room = min(np.hypot(*(corner - floor)), np.hypot(*(corner - side)))
        largest = room / tan((90 - deadrise - flare) / 2)
        ranges["bilge_radius"] = 0.004 * beam, largest
    return ranges


def _suspects(stated: Values, block: float) -> dict[str, Suspect]:
    length, beam, ranges = stated["length"], stated["beam"], ship_ranges(stated)
    is_small = length < 4.5 * beam or stated.get("parallel_midbody", length) < 0.1 * length
    cm, cp = (0.85, 0.62) if is_small else (0.98, 0.72)
    usual_cb = stated.get("cm", cm) * stated.get("cp", cp)
    cb = Suspect(0.25, usual_cb, 1, 0.07 if is_small else 0.1)
    lengths = ("parallel_midbody", "forefoot", "stern_overhang", "sternpost", "bulb_length")
    others = ("rise_of_floor", "deadrise", "keel_rake", "transom_immersion", "skeg_width")
    return {
        **{key: Suspect.within(*ranges[key], 0.25) for key in (*lengths, *others)},
        "bow_flare": Suspect(-10, 25, 65, 12),
        "stem_rake": Suspect(-20, 25, 65, 15),
        "counter_angle": Suspect(3, 20, 80, 15),
        "transom_width": Suspect(0.02, 0.7, 1.3, 0.15).times(beam),
        "bulb_area": Suspect(0, 0.1, 0.35, 0.05).times(beam * stated["draft"]),
        "cwp": Suspect(0.55, 0.82, 1, 0.07),
        "lcb": Suspect(0.38, 0.495, 0.62, 0.02).times(length),
        "cm": Suspect(0.55, cm, 1, 0.06),
        "cp": Suspect(0.4, cp, 1, 0.07),
        "cb": cb,
        "displacement": cb.times(block),
    }
