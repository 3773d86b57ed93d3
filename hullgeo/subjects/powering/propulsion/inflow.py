"""How hull and screws act on one another: wake, thrust deduction and rotative efficiency."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.base.workings.page import UNSHOWN, Page, step
from hullgeo.vessel.propulsion import Propulsion


@dataclass(frozen=True)
class Afterbody:
    """The hull's form on the waterline, in m. `lcb` is in percent of the length, from its middle.

    `lcb` is positive forward. `viscous` is Holtrop's Cv, (1 + k) Cf + Ca. Of a multihull, `beam` is
    overall and the coefficients are one hull's. `trimmed` is how much deeper the stern lies than
    `draft`, and `sinkage` how much deeper there than at the design draft.
    """

    shafts: int
    beam: float
    draft: float
    cb: float
    cp: float
    lcb: float
    viscous: float
    trimmed: float = 0.0
    sinkage: float = 0.0

    @property
    def stern_draft(self) -> float:
        return self.draft + self.trimmed


@dataclass(frozen=True)
class Inflow:
    wake: float
    thrust_deduction: float
    rotative_efficiency: float

    @property
    def hull_efficiency(self) -> float:
        return step((1 - self.thrust_deduction) / (1 - self.wake), "ηH", "Hull efficiency")


def estimate_inflow(
    form: Afterbody, given: Propulsion, diameter: float, pitch_ratio: float, page: Page = UNSHOWN
) -> Inflow:
    """Taylor's wake for one screw and Holtrop's figures for more, unless the user has better."""

    def unless(stated: float | None, own: float, symbol: str, name: str, source: str) -> float:
        if stated is None:
            return step(page.given(own, symbol, name, "", source), symbol, name, "", source)
        return page.given(stated, symbol, name, "", "Vessel file")

    if form.shafts == 1:
        source = "Rules of thumb, after Taylor; unconfirmed"
        wake = unless(given.wake, np.maximum(0.5 * form.cb - 0.05, 0), "w", "Wake fraction", source)
        deduction, rotative = 0.6 * wake, 1.0
    else:
        size, source = diameter / np.sqrt(form.beam * form.draft), "Holtrop and Mennen 1982"
        wake = np.maximum(0.3095 * form.cb + 10 * form.viscous * form.cb - 0.23 * size, 0)
        wake = unless(given.wake, wake, "w", "Wake fraction", source)
        deduction = np.maximum(0.325 * form.cb - 0.1885 * size, 0)
        rotative = 0.9737 + 0.111 * (form.cp - 0.0225 * form.lcb) - 0.06325 * pitch_ratio
    return Inflow(
        wake,
        unless(given.thrust_deduction, deduction, "t", "Thrust deduction", source),
        unless(given.rotative_efficiency, rotative, "ηR", "Rotative efficiency", source),
    )
