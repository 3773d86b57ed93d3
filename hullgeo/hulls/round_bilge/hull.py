"""The round-bilge hull, as the user states it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Annotated

import numpy as np
from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.model import NotNegative, Number, Positive, count_of
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.base import Angle, Coefficient, Correction, FormHull, HullBody, HullContext
from hullgeo.hulls.conflicts import Conflict, Suspect
from hullgeo.hulls.datum import Coordinate, along_hull
from hullgeo.hulls.round_bilge.canoe import CORRECTIONS
from hullgeo.hulls.round_bilge.canoe_design import design_canoe
from hullgeo.hulls.round_bilge.design import design
from hullgeo.hulls.round_bilge.targets import complete_targets
from hullgeo.hulls.stating import check_fullness, refuse_pairs, require_ranges

_WITH_ROCKER = ("bow_overhang", "transom_rake", "tumblehome", *CORRECTIONS)
_WITHOUT_ROCKER = (
    "half_entrance_angle",
    "parallel_midbody",
    "flare",
    "forefoot",
    "asymmetry",
    "section_areas",
    "tolerance",
    "mesh_lines",
)

_LineCount = Annotated[int, Field(ge=12, le=400)]
MeshLines = Annotated[tuple[_LineCount, _LineCount], count_of(2, "[sections, rows]")]


class RoundBilge(FormHull):
    """A fair monohull or demihull that has the stated figures.

    `length` and `beam` are one hull's, on the design waterline, and `depth` is to the deck at side
    amidships. Give also `cb` or `displacement`, or else `cm` with `cp`. What is left out has a
    usual value. Lengths are in m and angles in degrees.

    - `cwp` is the waterplane's coefficient, and `lcf` its centre, given like `lcb`.
    - `section_areas` are at even stations from AP to FP, in any unit, and settle Cp and LCB.
    - `half_entrance_angle` is the waterline's at the stem, and `parallel_midbody` is a length.
    - `transom_width` is at the waterline, and `transom_immersion` is the keel's depth there.
    - `deadrise` and `flare` are of the largest section, and `deck_beam` is the deck's breadth.
    - `stem_rake` is from the vertical. The stem turns into the keel over the length `forefoot`.
    - `stern_overhang` is the deck's, beyond the aft perpendicular.
    - `sheer_aft` and `sheer_forward` are the deck's rise at each end, and `camber` its crown.
    - `asymmetry`, from -1 to 1, moves breadth from the inner side to the outer.
    - `tolerance` is how far the mesh may stand off the true surface. In its place,
      `mesh_lines` fixes the number of a side's sections and rows, so that results do not jump.

    With `rocker` it is a sailing yacht's canoe body, whose `transom_width` is at the deck. That
    also takes a `bow_overhang`, a `transom_rake` aft, and a `tumblehome` of the topsides. `fit`
    writes its `keel_correction`, `deck_correction`, `floor_correction`, `bilge_correction` and
    `side_correction`, which are lists with no unit.

    `draft` is the draft of the fit, by default the vessel's. `displacement` is in t, for
    all its copies together. `lcb` is forward of its own x = 0, or a percentage of its length such
    as "48%". The other keys are those of `Box`.

    >>> hull = hg.RoundBilge(length=40, beam=8, depth=4, cb=0.55)
    >>> round(hg.particulars(hg.Vessel(draft=2.5, hulls=[hull])).volume)
    440
    """

    type_name = "round_bilge"

    length: Positive
    beam: Positive
    depth: Positive
    cb: Coefficient | None = None
    cm: Coefficient | None = None
    cp: Coefficient | None = None
    cwp: Coefficient | None = None
    lcf: Coordinate | None = None
    half_entrance_angle: Annotated[Positive, Field(le=75)] | None = None
    transom_width: NotNegative | None = None
    transom_immersion: NotNegative | None = None
    parallel_midbody: NotNegative | None = None
    deadrise: Angle | None = None
    flare: Angle | None = None
    deck_beam: Positive | None = None
    stem_rake: Annotated[Number, Field(ge=-30, le=75)] | None = None
    forefoot: NotNegative | None = None
    stern_overhang: NotNegative | None = None
    sheer_aft: Number | None = None
    sheer_forward: Number | None = None
    camber: NotNegative | None = None
    asymmetry: Annotated[Number, Field(ge=-1, le=1)] | None = None
    section_areas: tuple[NotNegative, ...] | None = None
    tolerance: Positive | None = None
    mesh_lines: MeshLines | None = None
    rocker: bool = False
    bow_overhang: NotNegative | None = None
    transom_rake: Annotated[Number, Field(ge=-60, le=60)] | None = None
    tumblehome: Annotated[Number, Field(ge=-35, le=30)] | None = None
    keel_correction: Correction = ()
    deck_correction: Correction = ()
    floor_correction: Correction = ()
    bilge_correction: Correction = ()
    side_correction: Correction = ()

    def _generate(self, setting: HullContext) -> HullBody:
        stated, ordinates = self._stated(setting), self._ordinates()
        block = self.block_mass(setting, self.length * self.beam * stated["draft"])

        values = {**stated, "cb": self.displacement / block} if self.displacement else stated
        with np.errstate(all="ignore"):
            if self.rocker:
                designed = design_canoe(values, {key: getattr(self, key) for key in CORRECTIONS})
            else:
                targets = complete_targets(values, ordinates, setting.multihull)
                designed = design(replace(targets, mesh_lines=self.mesh_lines))
        if designed is None:
            suspects, tries = _suspects(stated, block, self.rocker), 12 if self.rocker else 24
            raise Conflict(stated=stated, suspects=suspects, block=block, tries=tries)
        solid, surfaces = designed
        return HullBody(
            solid, surfaces=surfaces, draft=stated["draft"], deck=self.depth, handed=True
        )

    def _stated(self, setting: HullContext) -> dict[str, float]:
        """The numbers that are given, in metres, with the draft among them."""
        stated = {key: value for key, value in self if isinstance(value, float)}
        stated["draft"] = self.draft_in(setting, self.depth)
        for key, value in (("lcb", self.lcb), ("lcf", self.lcf)):
            if value is not None:
                stated[key] = along_hull(key, value, self.length)
        fullness = [
            k for k in ("cb", "displacement", "cm", "cp", "section_areas") if getattr(self, k)
        ]
        check_fullness(fullness)
        for key in ("lcb", "parallel_midbody"):
            if self.section_areas and key in stated:
                raise InputError(f"section_areas already settles {key}; leave one of them out")
        self._check_family()
        refuse_pairs(stated, [("bow_overhang", "stem_rake"), ("tumblehome", "deck_beam")])
        refuse_pairs([key for key, value in self if value], [("tolerance", "mesh_lines")])
        require_ranges(stated, partial(_ranges, rocker=self.rocker))
        return stated

    def _check_family(self) -> None:
        for key in _WITHOUT_ROCKER if self.rocker else _WITH_ROCKER:
            if getattr(self, key) not in (None, ()):
                if self.rocker:
                    raise InputError(f"{key} does not go with rocker = true; leave one of them out")
                raise InputError(f"{key} is for a canoe body; add rocker = true, or leave it out")
        if self.rocker and self.transom_immersion and self.stern_overhang:
            raise InputError("an immersed transom has no overhang; give transom_rake in its place")

    def _ordinates(self) -> Floats | None:
        if self.section_areas is None:
            return None
        areas = np.array(self.section_areas)
        peak = int(areas.argmax()) if len(areas) else 0
        if len(areas) < 5 or areas[-1] != 0 or not areas[1:-1].all():
            raise InputError(
                "section_areas needs five or more values at even stations from aft forward, "
                "with 0 at the bow and nowhere between the ends"
            )
        if peak == 0 or (np.diff(areas[: peak + 1]) < 0).any() or (np.diff(areas[peak:]) > 0).any():
            raise InputError("section_areas must rise to one largest value and then fall")
        return np.asarray(areas / areas.max())


def _ranges(stated: Mapping[str, float], rocker: bool) -> dict[str, tuple[float, float]]:
    length, beam, draft = stated["length"], stated["beam"], stated["draft"]
    freeboard = stated["depth"] - draft
    ranges: dict[str, tuple[float, float]] = {
        "beam": (length / 100, length),
        "deck_beam": (0.8 * beam if rocker else beam, 3 * beam),
        "transom_width": (0, 1.5 * beam if rocker else beam),
        "bow_overhang": (0, 0.3 * length),
        "transom_immersion": (0, draft),
        "parallel_midbody": (0, 0.75 * length),
        "stern_overhang": (0, 0.25 * length),
        "sheer_aft": (-0.8 * freeboard, 0.2 * length),
        "sheer_forward": (-0.8 * freeboard, 0.2 * length),
        "camber": (0, beam / 4),
        "tolerance": (1e-6 * beam, 0.01 * beam),
    }
    if "flare" in stated and "deck_beam" in stated:
        # The side must turn from that flare to that deck gently enough to keep it at the waterline.
        straight = 2 * freeboard * np.tan(np.radians(stated["flare"]))
        widest = min(beam + straight + 0.15 * freeboard, 3 * beam)
        ranges["deck_beam"] = beam + 0.25 * straight, widest
    return ranges


def _suspects(stated: Mapping[str, float], block: float, rocker: bool) -> dict[str, Suspect]:
    length, beam, draft = stated["length"], stated["beam"], stated["draft"]
    cm, cp = (0.71, 0.555) if rocker else (0.8, 0.64)
    usual_cb = stated.get("cm", cm) * stated.get("cp", cp)
    cb = Suspect(0.2, usual_cb, 1, 0.06 if rocker else 0.1)
    entrance = np.degrees(np.arctan(1.3 * beam / length))
    return {
        "half_entrance_angle": Suspect(0.5, entrance, 75, 0.3 * entrance),
        "tumblehome": Suspect(-35, -2, 30, 10),
        "transom_rake": Suspect(-60, -10, 60, 30),
        "deadrise": Suspect(0, 8, 60, 8),
        "flare": Suspect(0, 8, 60, 10),
        "stem_rake": Suspect(-30, 20, 75, 20),
        "deck_beam": Suspect(0.8, 1.1, 3, 0.12).times(beam),
        "transom_width": Suspect(0, 0.7, 1.5 if rocker else 1, 0.22).times(beam),
        "transom_immersion": Suspect.within(0, draft),
        "bow_overhang": Suspect.within(0, 0.3 * length),
        "parallel_midbody": Suspect(0, 0.05, 0.75, 0.12).times(length),
        "forefoot": Suspect.within(0, 0.3 * length),
        "stern_overhang": Suspect.within(0, 0.25 * length),
        "lcf": Suspect(0.35, 0.45, 0.6, 0.03).times(length),
        "lcb": Suspect(0.33, 0.465, 0.62, 0.025).times(length),
        "cwp": Suspect(0.5, 0.7 if rocker else 0.78, 1, 0.06),
        "cm": Suspect(0.5, cm, 1, 0.08),
        "cp": Suspect(0.4, cp, 1, 0.025 if rocker else 0.06),
        "cb": cb,
        "displacement": cb.times(block),
    }
