"""The waterplane that fits readings of the draft marks."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np
from numpy.polynomial import Polynomial

from hullgeo.base.errors import InputError, suggest
from hullgeo.base.notices import Note
from hullgeo.base.table import Column
from hullgeo.floating.arguments import number
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.slabs import cut_into_slabs, immerse
from hullgeo.vessel.draft_marks import DraftScale
from hullgeo.vessel.names import same_name
from hullgeo.vessel.vessel import Vessel

READING = Column("reading", "Reading", "m")
HOG = Column("hog", "Hog", "m")
GREATEST_RESIDUAL = Column("greatest_residual", "Greatest residual", "m")

# These are shares of Lpp.
_ABREAST = 0.02  # marks that are so close are at one station
_SPAN_FOR_TRIM, _SPAN_FOR_HOG, _CLEAR_OF_ENDS = 0.2, 0.5, 0.15
_NOTABLE_HOG = 1e-3

_READING_ERROR = 0.02  # m, or that share of the depth if it is less
_SLABS = 200


def scales_of(vessel: Vessel) -> tuple[DraftScale, ...]:
    if not vessel._draft_scales:
        raise InputError("there are no draft marks; add a [[draft_mark]] for each")
    return vessel._draft_scales


class MarkReadings:
    """Readings by the marks' names, and the waterline that fits them by least squares.

    Marks that are abreast give the list; without them it is `heel`, in degrees. Along the vessel
    the waterline is straight, or a parabola if there are readings near midships and at both ends.
    """

    def __init__(self, vessel: Vessel, readings: Mapping[str, float], heel: float) -> None:
        self._vessel, self._stated_heel = vessel, heel
        places = [_place_of(name, scales_of(vessel)) for name in readings]
        self.names = [name for name, *_ in places]
        self.values = np.array([number(f'the reading at "{k}"', v) for k, v in readings.items()])
        self._x, self._y, self._zero = np.reshape([place[1:] for place in places], (-1, 3)).T
        if not places or np.ptp(self._x) < _SPAN_FOR_TRIM * vessel.lpp:
            raise InputError("the readings do not give the trim; read a mark near each end")
        if twice := [name for name in self.names if self.names.count(name) > 1]:
            raise InputError(f'"{twice[0]}" is read twice; keep one reading')
        for name, value, z in zip(self.names, self.values, self.values + self._zero, strict=True):
            if value < 0 or z > vessel.solid.bounds[1, 2]:
                raise InputError(f'a reading of {value:g} at "{name}" is off the hull; give m')

    @cached_property
    def _stations(self) -> list[Indices]:
        """The numbers of the readings at each station, from aft."""
        order = self._x.argsort()
        gaps = np.diff(self._x[order]) > _ABREAST * self._vessel.lpp
        return list(np.split(order, gaps.nonzero()[0] + 1))

    @cached_property
    def _gives_list(self) -> bool:
        least = 0.2 * self._vessel.datum.half_breadth
        return any(np.ptp(self._y[station]) > least for station in self._stations)

    @cached_property
    def _gives_hog(self) -> bool:
        x = self._x / self._vessel.lpp
        inside = np.minimum(x - x.min(), x.max() - x).max()
        return bool(np.ptp(x) >= _SPAN_FOR_HOG and inside >= _CLEAR_OF_ENDS)

    @cached_property
    def _fit(self) -> tuple[Polynomial, float]:
        """The water's z on the centreline as a function of x, and its fall for each m to port."""
        ends, z = self._vessel.perpendiculars, self.values + self._zero
        along = 2 * (self._x - self._vessel.midships) / self._vessel.lpp
        terms = np.vander(along, 3 if self._gives_hog else 2, increasing=True)
        if self._gives_list:
            *line, slope = np.linalg.lstsq(np.column_stack([terms, -self._y]), z, rcond=None)[0]
        else:
            slope = np.tan(np.radians(self._stated_heel))
            line = list(np.linalg.lstsq(terms, z + slope * self._y, rcond=None)[0])
        return Polynomial(line, domain=ends), float(slope)

    @property
    def heel(self) -> float:
        return float(np.degrees(np.arctan(self._fit[1]))) if self._gives_list else self._stated_heel

    @property
    def hog(self) -> float:
        """How much less she draws amidships than the mean of the perpendiculars, if it is known."""
        return float(self._fit[0].coef[2]) if self._gives_hog else np.nan

    @property
    def fitted(self) -> Floats:
        line, slope = self._fit
        return np.asarray(line(self._x) - slope * self._y - self._zero)

    @property
    def residuals(self) -> Floats:
        return np.asarray(self.values - self.fitted)

    @property
    def figures(self) -> dict[Column, float]:
        return {HOG: self.hog, GREATEST_RESIDUAL: float(np.abs(self.residuals).max())}

    @cached_property
    def drafts(self) -> tuple[float, float]:
        """The drafts at the AP and the FP of the straight hull that displaces as the bent one does.

        Its plane fits the bent waterline over the whole waterplane, and so keeps the LCB too.
        """
        solid, line = self._vessel.extreme_solid, self._fit[0]
        if self._gives_hog:
            edges = np.linspace(solid.bounds[0, 0], solid.bounds[1, 0], _SLABS + 1)
            heel = np.radians(self.heel)
            slabs = cut_into_slabs(solid.vertices[solid.triangles], edges).heeled(heel)
            areas = immerse(slabs, line(edges) * np.cos(heel)).waterplane[1:].clip(0)
            if np.count_nonzero(areas) > 1:
                x = (edges[1:] + edges[:-1]) / 2
                line = Polynomial.fit(x, line(x), 1, w=np.sqrt(areas))
        aft, forward = line(np.array(self._vessel.perpendiculars))
        return float(aft), float(forward)

    @property
    def notices(self) -> Iterator[str]:
        vessel, residuals = self._vessel, np.abs(self.residuals)
        error = _READING_ERROR * min(1.0, vessel.moulded.depth)
        if residuals.max() > error:
            worst = int(residuals.argmax())
            yield (
                f'the readings disagree: "{self.names[worst]}" is {residuals[worst]:.3f} m from '
                "the waterline that fits them all; read the marks again, and check their places"
            )
        if abs(self.hog) > max(error, _NOTABLE_HOG * vessel.lpp):
            yield (
                f"the readings give a {'hog' if self.hog > 0 else 'sag'} of {abs(self.hog):.3f} m, "
                "which is much for this length; read the marks again, and check their zeros"
            )
        gap = abs(self._fit[1] - np.tan(np.radians(self._stated_heel))) * np.ptp(self._y)
        if self._stated_heel and gap > error:
            yield (
                f"the readings give a list of {self.heel:z.2f}°, which is used, but heel is "
                f"{self._stated_heel:g}°; check both"
            )
        if not (self._gives_list or self._stated_heel):
            said = "the readings do not give the list, so the vessel is taken as upright"
            yield f"{said}; read both sides, or give the heel" if self._y.any() else Note(said)


def _place_of(name: str, scales: tuple[DraftScale, ...]) -> tuple[str, float, float, float]:
    """The name, x, y and zero of a reading. That of a mirrored pair is the mean of its sides."""
    for scale in scales:
        if same_name(scale.name, name):
            return scale.name, scale.x, scale.y, scale.zero
    for scale in scales:
        if same_name(scale.mark.name, name):
            return scale.mark.name, scale.x, 0.0, scale.zero
    names = [scale.name for scale in scales]
    raise InputError(f'no draft mark is named "{name}"; {suggest(str(name), names)}')
