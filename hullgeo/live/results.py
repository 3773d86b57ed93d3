"""What the page shows of one design under one load: first its shape, and then its stability."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hullgeo.base.errors import HullgeoError, SinkingError
from hullgeo.base.notices import as_lists
from hullgeo.base.table import Column, Table
from hullgeo.criteria.check import Judge
from hullgeo.criteria.criterion import clauses_of
from hullgeo.criteria.findings import NOT_CHECKED
from hullgeo.criteria.sets import Memo
from hullgeo.criteria.verdicts import printed_figures
from hullgeo.floating import hydrostatics
from hullgeo.floating.condition import Condition, choose_condition
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.floating import floating_position, heel_notices
from hullgeo.floating.flooding import flooding_model
from hullgeo.floating.stability import gz_curve
from hullgeo.floating.summary import stability_summary
from hullgeo.floating.waterplanes import design_waterplane
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.solid import Solid
from hullgeo.live.lines import lines_of
from hullgeo.live.picking import copies_of
from hullgeo.report.scene import pose_of, view_of
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

_HULL_FIGURES = (
    *("draft", "displacement", "lwl", "bwl", "wetted_area", "waterplane_area"),
    *("lcb", "lcf", "kb", "kmt", "cb", "cp", "cm", "cwp"),
)
_LOAD_FIGURES = (
    *("displacement", "draft_ap", "draft_fp", "trim", "heel", "freeboard", "lcg", "kg", "gmt"),
    *("gmt_upright", "margin_line"),
)
_HEELS = np.r_[0:30:1.5, 30:60:2.5, 60:91:5]
_FURTHER_HEELS = np.r_[95:181:5]  # if the vessel has sails, or is still righted at 90°


@dataclass(frozen=True)
class DesignResults:
    """The results for a vessel in a case, perhaps damaged; at rest, or held at a `heel` in degrees.

    A vessel with no weights floats level at its design draft, with G at the height `kg`.
    """

    vessel: Vessel
    case: str | None
    damage: str | None
    heel: float | None
    kg: float

    def shape(self) -> dict[str, Any]:
        """The vessel's particulars, and her solids without their outfit."""
        vessel = self.vessel
        upright = hydrostatics.measure_upright(vessel, np.array([vessel.design_draft]), 0.0)
        figures = {column.key: _figure(column, values[0]) for column, values in upright.items()}
        if vessel.shell_thickness:
            figures["displacement"] = figures["extreme_displacement"]
        elif vessel.appendage_bodies:
            figures["displacement"]["label"] = "Displacement, all"
        particulars = [figures[key] for key in _HULL_FIGURES]
        scene = view_of(vessel, self._flooded(), bare=True)
        return {"particulars": particulars, "scene": scene, "copies": copies_of(vessel)}

    def outfit(self) -> dict[str, Any]:
        """The whole scene. It takes longer, so the page asks for it after the verdicts."""
        return {"scene": view_of(self.vessel, self._flooded())}

    def _flooded(self) -> list[Solid]:
        with suppress(HullgeoError):  # `position` reports the error
            return self._damaged[0] if self.damage else []
        return []

    def lines(self) -> dict[str, Any]:
        return lines_of(self.vessel)

    def position(self) -> dict[str, Any]:
        """The figures at rest, and the `pose` to draw, unless the vessel does not float."""
        position = self._position
        columns = {column.key: column for column in position.columns}
        keys = [key for key in _LOAD_FIGURES if key in position]
        if not position.heel:
            keys.remove("gmt_upright")
        warnings = [position.reason] if self.damage and position.reason else []
        warnings += heel_notices(position.heel, position.gmt_upright)
        shown = {
            "figures": [_figure(columns[key], position[key]) for key in keys],
            **as_lists([*position.notices, *self.vessel.draft_notices]),
            "fault": "; ".join(warnings),
        }
        if np.isnan(position.heel):
            return shown
        condition = self._damaged[1] if self.damage else self._condition
        heel = np.radians([position.heel if self.heel is None else self.heel])
        loads = condition.at_rest(heel) if self.heel is None else condition.at_heels(heel)
        state = find_equilibria(self.vessel.extreme_solid, loads)
        if state.founders[0]:
            return shown | {"fault": "the vessel would founder at this heel"}
        pose = pose_of(state.planes, state.below.centroid[:, 0], state.cog[:, 0])
        return shown | {"pose": pose | {"heel": np.degrees(heel[0]), "gz": state.levers[1, 0]}}

    def stability(self) -> dict[str, Any]:
        """The GZ curve to the side of the heel or list, and the verdicts."""
        try:
            return self._curve() | self._criteria(defers_slow=True)
        except SinkingError:
            return self._criteria(defers_slow=True)

    def slow_criteria(self) -> dict[str, Any]:
        """The verdicts with the slow sets too, if `stability` said that it `is_partial`."""
        return self._criteria(defers_slow=False)

    def _criteria(self, *, defers_slow: bool) -> dict[str, Any]:
        """The rows that `check` gives for this load."""
        judge = Judge(Memo(self.vessel), damage=self.damage, defers_slow=defers_slow)
        if (verdicts := judge.verdicts(**self._load)) is None:
            return {"verdict": NOT_CHECKED, "criteria": []}
        rows = [
            row | {"figures": printed_figures(row), "notes": clauses_of(row["reason"])}
            for row in verdicts.rows
        ]
        shown = {"verdict": verdicts.verdict, **as_lists(verdicts.notices), "criteria": rows}
        return shown | {"is_partial": bool(judge.deferred)}

    def _curve(self) -> dict[str, Any]:
        vessel = self.vessel
        heel = self._position.heel if self.heel is None else self.heel
        side = -1 if heel < -1e-6 else 1
        curve = self._levers(side, _HEELS)
        if vessel.sails or (curve[-1][1] or 0) > 0:
            curve += self._levers(side, _FURTHER_HEELS)
        return {"side": side, "curve": curve, "floods": self._floods(side)}

    def other_cases(self) -> dict[str, Any]:
        """The verdict of each case but this one, under the same damage if there is any."""
        others = [case for case in self.vessel.cases if case.name != self._load.get("case")]
        memo = Memo(self.vessel)
        return {"verdicts": [[c.name, _verdict(memo, c, self.damage)] for c in others]}

    def _levers(self, side: int, heels: Floats) -> list[list[Any]]:
        levers = gz_curve(self.vessel, heels=side * heels, damage=self.damage, **self._load)
        return [[side * row["heel"], row["gz"] and side * row["gz"]] for row in levers.rows]

    def _floods(self, side: int) -> float | None:
        """The heel at which an opening goes under."""
        if self.damage:
            return flooding_model().downflooding(self.vessel, self._condition, self.damage, side)
        if not len(self.vessel.flooding_points[0]):
            return None
        rows = stability_summary(self.vessel, **self._load).rows
        other = "starboard" if side < 0 else "port"
        angle: float | None = next(r["downflooding_angle"] for r in rows if r["side"] != other)
        return angle

    @cached_property
    def _load(self) -> dict[str, Any]:
        """The load, as the arguments of `floating_position`."""
        vessel = self.vessel
        if is_weighed(vessel):
            return {"case": vessel.name_or_first(self.case)}
        below = cut(vessel.extreme_solid.tree, design_waterplane(vessel)[0])
        cog = (*below.centroid[:2, 0], self.kg)
        return {"displacement": below.volume[0] * vessel.density, "cog": cog}

    @cached_property
    def _condition(self) -> Condition:
        return choose_condition(self.vessel, *map(self._load.get, ("case", "displacement", "cog")))

    @cached_property
    def _position(self) -> Table:
        return floating_position(self.vessel, damage=self.damage, **self._load)

    @cached_property
    def _damaged(self) -> tuple[list[Solid], Condition]:
        """The flooded spaces, and the load that is left."""
        return flooding_model().state(self.vessel, self._condition, self.damage or "")


def is_weighed(vessel: Vessel) -> bool:
    return bool(vessel.all_weights or any(c.weights or c.fill or c.bulk for c in vessel.cases))


def _figure(column: Column, value: float) -> dict[str, Any]:
    return asdict(column) | {"value": float(value) if np.isfinite(value) else None}


def _verdict(memo: Memo, case: Case, damage: str | None) -> str:
    """The verdict of the case's own rows. Those of the whole vessel are shown with every case."""
    try:
        verdicts = Judge(memo, damage=damage, judges_vessel=False).verdicts(case.name)
    except HullgeoError:
        return "incomplete"
    return NOT_CHECKED if verdicts is None else verdicts.verdict
