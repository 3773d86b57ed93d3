"""The load that measured drafts imply."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.model import SEA_WATER, to_positive
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.arguments import number
from hullgeo.floating.floating import FREE_SURFACE, position_figures
from hullgeo.floating.mark_readings import READING, MarkReadings
from hullgeo.floating.waterplanes import drafts_at, rim_notices, waterplanes
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_DENSEST = 1.5  # t/m³


@type_checked(Vessel)
def draft_survey(
    vessel: Vessel,
    *,
    draft_ap: float | None = None,
    draft_fp: float | None = None,
    heel: float = 0.0,
    readings: Mapping[str, float] | None = None,
    density: float | None = None,
    kg: float | None = None,
) -> Table:
    """The displacement and centre of buoyancy, from measured drafts or readings of the marks.

    `draft_ap` and `draft_fp` are on the centreline at the perpendiculars, in m above z = 0.
    `readings` take their place, and are as for `mark_residuals`. `heel` is in degrees, starboard
    down, and `density` is that of the water in t/m³, by default the vessel's.

    The record has `kmt` in m. The other columns are those of `floating_position`, but those that
    need a centre of gravity are undefined or left out. With readings it adds, in m, the `hog`,
    which is negative for a sag, and the `greatest_residual`. With readings or a `kg` in m it adds
    `lcg`, for which G is by default at the waterline.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> survey = hg.draft_survey(barge, draft_ap=2.3, draft_fp=1.7)
    >>> round(survey.displacement, 3), round(survey.lcb, 3)
    (820.0, 19.0)
    """
    density = vessel.density if density is None else number("density", density, to_positive)
    if density > max(_DENSEST, vessel.density):
        raise InputError(f"density = {density:g} is not in t/m³, in which sea water is {SEA_WATER}")
    survey = Survey.of(vessel, (draft_ap, draft_fp), readings, heel, density)
    values, notices = dict(survey.figures), [*vessel.notices, *survey.notices]
    if survey.readings or kg is not None:
        height = values[common.DRAFT] if kg is None else number("kg", kg)
        values[common.LCG] = survey.above_buoyancy(height)[0]
        if kg is None and (shift := abs(values[common.TRIM]) / vessel.lpp) > 1e-4:
            said = f"the LCG is for G at the waterline, and moves {shift:.4f} m for each m of KG"
            notices.append(Note(f"{said}; give kg"))
    if survey.readings:
        values |= survey.readings.figures
    title = f"{vessel.name}: displacement from measured drafts, density {density:g} t/m³"
    return Table(title, values, notices=notices, sources=vessel.sources)


@type_checked(Vessel)
def mark_residuals(
    vessel: Vessel, readings: Mapping[str, float] | None = None, *, heel: float = 0.0
) -> Table:
    """Readings of the draft marks, against the waterline that fits them by least squares.

    `readings` are in m, by the marks' names; by default they are those of `[inclining]`. One for a
    mirrored pair is the mean of its sides. Readings on both sides give the list; without them it is
    `heel`, in degrees to starboard. One near midships bends the waterline, for hog or sag.

    The columns are the mark's `name`, and its `reading`, `fitted` reading and `residual` in m.

    >>> marks = [hg.DraftMark(name=f"At {x}", at=(x, 5, 0), mirror=True) for x in (0, 40)]
    >>> barge = hg.Vessel(hulls=[hg.Pontoon(length=40, beam=10, depth=3)], draft_marks=marks)
    >>> read = {"At 0 P": 2.04, "At 0 S": 2.0, "At 40 P": 2.0, "At 40 S": 2.0}
    >>> hg.mark_residuals(barge, read).residual.round(3).tolist()
    [0.01, -0.01, -0.01, 0.01]
    """
    if readings is None:
        if not (vessel.inclining and vessel.inclining.readings):
            raise InputError("there are no readings of the marks; give readings in [inclining]")
        readings, heel = vessel.inclining.readings, heel or vessel.inclining.heel
    fit = MarkReadings(vessel, readings, _heel(heel))
    values = {
        common.NAME: fit.names,
        READING: fit.values,
        Column("fitted", "Fitted", "m"): fit.fitted,
        Column("residual", "Residual", "m"): fit.residuals,
    }
    bend = "" if np.isnan(fit.hog) else f", {'sag' if fit.hog < 0 else 'hog'} {abs(fit.hog):.3f} m"
    title = f"{vessel.name}: readings of the draft marks, heel {fit.heel:z.2f}°{bend}"
    notices = [*vessel.notices, *fit.notices]
    return Table(title, values, axes=[common.NAME], notices=notices, sources=vessel.sources)


def _heel(heel: float) -> float:
    if abs(heel := number("heel", heel)) >= 90:
        raise InputError(f"drafts mean nothing at a heel of {heel:g}°; give one under 90°")
    return heel


@dataclass(frozen=True)
class Survey:
    """A measured position: drafts at the AP and the FP, and a heel in degrees. It needs no load."""

    vessel: Vessel
    drafts: tuple[float, float]
    heel: float
    density: float
    readings: MarkReadings | None = None

    @classmethod
    def of(
        cls,
        vessel: Vessel,
        drafts: tuple[float | None, float | None],
        readings: Mapping[str, float] | None,
        heel: float,
        density: float,
    ) -> Survey:
        if drafts.count(None) != (0 if readings is None else 2):
            raise InputError("give either draft_ap and draft_fp, or readings of the draft marks")
        if readings is None:
            ends = number("draft_ap", drafts[0]), number("draft_fp", drafts[1])
            return cls(vessel, ends, _heel(heel), density)
        fit = MarkReadings(vessel, readings, _heel(heel))
        return cls(vessel, fit.drafts, fit.heel, density, fit)

    @cached_property
    def planes(self) -> Planes:
        aft, forward = self.drafts
        mean = np.array([(aft + forward) / 2])
        return waterplanes(self.vessel, mean, aft - forward, np.radians(self.heel))

    @cached_property
    def figures(self) -> dict[Column, float]:
        solid, planes = self.vessel.extreme_solid, self.planes
        below = cut(solid.tree, planes)
        if below.plane_area[0] <= 0:
            raise InputError(
                f"drafts of {self.drafts[0]:g} and {self.drafts[1]:g} m do not cut the hull, "
                f"which spans z = {solid.bounds[0, 2]:g} to {solid.bounds[1, 2]:g} m"
            )
        radius = below.inertia[1, 0] / below.volume[0]
        return position_figures(self.vessel, planes, below, self.heel) | {
            common.DISPLACEMENT: below.volume[0] * self.density,
            common.KMT: below.centroid[2, 0] + planes.normal[2, 0] * radius,
            common.GMT: np.nan,
            FREE_SURFACE: np.nan,
        }

    def above_buoyancy(self, z: float) -> Floats:
        """The point at this z that is on the vertical through B."""
        centre = np.array([self.figures[key] for key in (common.LCB, common.TCB, common.KB)])
        up = self.planes.normal[:, 0]
        return np.asarray(centre + (z - centre[2]) * up / up[2])

    @property
    def notices(self) -> list[str]:
        drafts = drafts_at(self.planes, self.vessel.midships)
        own = self.readings.notices if self.readings else ()
        return [*rim_notices(self.vessel, self.planes, "draft", drafts, " m"), *own]
