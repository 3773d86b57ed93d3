"""The hard-chine boat, as the user states it."""

from __future__ import annotations

from typing import Annotated

import numpy as np
from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.model import NotNegative, Number, Positive, Vector, count_of, require_within
from hullgeo.geometry.meshing.quality import find_crossings
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import Angle, Coefficient, FormHull, HullBody, HullContext
from hullgeo.hulls.conflicts import Conflict, Suspect
from hullgeo.hulls.datum import along_hull
from hullgeo.hulls.hard_chine.design import design_chine, usual_form
from hullgeo.hulls.hard_chine.points import seams_through
from hullgeo.hulls.hard_chine.strakes import (
    ChineBody,
    chine_side,
    choose_rulings,
    strake_names,
    with_chine_flat,
)
from hullgeo.hulls.panels import Plating
from hullgeo.hulls.sides import HullSide, Values
from hullgeo.hulls.stating import refuse_pairs, require_ranges

ProfilePoint = Annotated[tuple[Number, Number], count_of(2, "[x, z]")]

_POINTS = ("keel_points", "chine_points", "sheer_points")
_WITH_POINTS = ("draft", "chine_flat", "camber")


class HardChine(FormHull):
    """A planing or work boat whose panels bend from flat plate or plywood.

    Give `length`, `beam` and `depth`, of which the first two are overall, and any other figures.
    What is left out has a usual value. Lengths are in m and angles in degrees. x = 0 is the very
    stern, and z = 0 the lowest part of the keel.

    - `cb` is the block coefficient, on the waterline's length and beam.
    - `deadrise_transom`, `deadrise` and `deadrise_forward` are at the transom, at half the length
      and at three quarters. Over the `straight_run` aft it stays that of the transom.
    - `chines` is 1, 2 or 3. `chine_beam` is the greatest breadth over the chine, `chine_height` its
      z at the stem, and `chine_flat` the width of a level strip inside it.
    - `keel_rise` is the keel's height at the transom, and `transom_width` is at the deck.
    - `transom_rake` and `stem_rake` are from the vertical.
    - `sheer_aft` and `sheer_forward` are the deck's rise at each end, and `camber` its crown.
    - `plating` is a `Plating`.

    Or give the lines from the transom forward: `keel_points` as [x, z], `sheer_points` as [x, y,
    z], and `chine_points` as one to three such lists, from the keel up.

    `draft` is the draft of the fit, by default the vessel's. `displacement` is in t, for
    all its copies together. `lcb` is forward of its own x = 0, or a percentage of its length such
    as "48%". The other keys are those of `Box`.

    >>> hull = hg.HardChine(length=9, beam=2.9, depth=1.4, deadrise_transom=18, displacement=4)
    >>> round(hg.particulars(hg.Vessel(hulls=hull, draft=0.5)).displacement, 3)
    4.0
    """

    type_name = "hard_chine"

    length: Positive | None = None
    beam: Positive | None = None
    depth: Positive | None = None
    cb: Coefficient | None = None
    chines: Annotated[int, Field(ge=1, le=3)] | None = None
    deadrise_transom: Angle | None = None
    deadrise: Angle | None = None
    deadrise_forward: Angle | None = None
    straight_run: NotNegative | None = None
    chine_beam: Positive | None = None
    chine_height: Positive | None = None
    chine_flat: NotNegative | None = None
    keel_rise: NotNegative | None = None
    transom_width: Positive | None = None
    transom_rake: Annotated[Number, Field(ge=-30, le=45)] | None = None
    stem_rake: Annotated[Number, Field(ge=2, le=65)] | None = None
    sheer_aft: Number | None = None
    sheer_forward: Number | None = None
    camber: NotNegative | None = None
    keel_points: tuple[ProfilePoint, ...] | None = None
    chine_points: tuple[tuple[Vector, ...], ...] | None = None
    sheer_points: tuple[Vector, ...] | None = None
    plating: Plating | None = None

    def _generate(self, setting: HullContext) -> HullBody:
        if any(getattr(self, key) is not None for key in _POINTS):
            side, solid = _from_points(self)
            chines, draft = len(self.chine_points or ()), self.draft
            x, _, z = side.points[:, :, -1]
            deck = float(np.interp((x[0] + x[-1]) / 2, x, z))
        else:
            stated, chines = self._stated(setting), self.chines or 1
            side, solid = _from_figures(stated, chines, self.block_mass(setting, 1.0))
            draft, deck = stated.get("draft"), stated["depth"]
        names = strake_names(chines, bool(self.chine_flat))
        return ChineBody(
            solid,
            surfaces=side.surfaces(),
            draft=draft,
            deck=deck,
            strakes=names,
            plating=self.plating,
        )

    def _stated(self, setting: HullContext) -> dict[str, float]:
        """The numbers that are given, in metres, with the draft if a figure is met at it."""
        stated = {key: value for key, value in self if isinstance(value, float)}
        for key in ("length", "beam", "depth"):
            if key not in stated:
                raise InputError(f'"{key}" is missing; add it, or give the lines by points')
        if self.lcb is not None:
            stated["lcb"] = along_hull("lcb", self.lcb, stated["length"])
        if stated.keys() & {"cb", "displacement", "lcb", "draft"}:
            stated["draft"] = self.draft_in(setting, stated["depth"])
        refuse_pairs(stated, [("cb", "displacement")])
        require_ranges(stated, chine_ranges)
        return stated


def _from_figures(stated: Values, chines: int, tonnes_a_m3: float) -> tuple[HullSide, Solid]:
    volume = {"volume": stated["displacement"] / tonnes_a_m3} if "displacement" in stated else {}
    with np.errstate(all="ignore"):
        designed = design_chine({**stated, **volume}, chines)
    if designed is None:
        block = tonnes_a_m3 * stated["length"] * stated["beam"] * stated.get("draft", 0.0)
        tries = 7 if not block else 6 if chines == 1 else 5  # a fit at a draft is slow
        raise Conflict(stated=stated, suspects=_suspects(stated, block), tries=tries)
    return designed


def _suspects(stated: Values, block: float) -> dict[str, Suspect]:
    length, ranges, form = stated["length"], chine_ranges(stated), usual_form(stated, 1)
    aft = form.deadrise_transom
    return {
        "deadrise_transom": Suspect(0, 0.82 * stated.get("deadrise", 17), 60, 7),
        "deadrise": Suspect(0, aft + 3, 60, 5),
        "deadrise_forward": Suspect(0, stated.get("deadrise", aft + 3) + 11, 75, 6),
        "lcb": Suspect(0.25, 0.39, 0.6, 0.025).times(length),
        "cb": Suspect(0.2, 0.46, 0.9, 0.07),
        "displacement": Suspect(0.05, 0.34, 0.9, 0.07).times(block),  # on the overall dimensions
        "keel_rise": Suspect(0, 0.03, 0.5, 0.08).times(stated["depth"]),
        "straight_run": Suspect.within(*ranges["straight_run"]),
        "chine_height": Suspect.within(*ranges["chine_height"], 0.6),
        "chine_beam": Suspect.within(*ranges["chine_beam"], 0.75),
        "stem_rake": Suspect(2, 35, 65, 15),
    }


def _from_points(hull: HardChine) -> tuple[HullSide, Solid]:
    for key, value in hull:
        is_figure = isinstance(value, float | int) and not isinstance(value, bool)
        if (is_figure and key not in _WITH_POINTS) or (key == "lcb" and value):
            raise InputError(f"the points already settle {key}; leave it out")
    if not (hull.keel_points and hull.chine_points and hull.sheer_points):
        raise InputError(f"give {', '.join(_POINTS[:2])} and {_POINTS[2]} together")
    seams = seams_through(hull.keel_points, hull.chine_points, hull.sheer_points)
    require_within("chine_flat", hull.chine_flat or 0, 0, 0.3 * seams[1][1].max())
    require_within("camber", hull.camber or 0, 0, 0.4 * seams[-1][1].max())
    seams = with_chine_flat(seams, hull.chine_flat or 0)
    side = chine_side(seams, choose_rulings(seams), hull.camber or 0)
    solid = side.solid()
    if (crossed := find_crossings(solid.vertices, solid.triangles)).any():
        x = solid.vertices[solid.triangles[crossed][0, 0], 0]
        raise InputError(f"the panels cross each other near x = {x:.3g}; check the points there")
    return side, solid


def chine_ranges(stated: Values) -> dict[str, tuple[float, float]]:
    """The range in which each key suits the main dimensions."""
    length, beam, depth = stated["length"], stated["beam"], stated["depth"]
    return {
        "beam": (length / 40, length / 1.5),
        "depth": (length / 40, length / 2),
        "chine_beam": (0.4 * beam, beam),
        "chine_flat": (0, 0.1 * beam),
        "transom_width": (0.3 * beam, beam),
        "straight_run": (0, 0.6 * length),
        "keel_rise": (0, 0.5 * depth),
        "sheer_aft": (-0.4 * depth, depth),
        "sheer_forward": (-0.3 * depth, 1.5 * depth),
        "chine_height": (0.05 * depth, 0.9 * (depth + stated.get("sheer_forward", 0.0))),
        "deadrise_transom": (0, np.degrees(np.arctan(1.6 * depth / beam))),
        "camber": (0, beam / 5),
    }
