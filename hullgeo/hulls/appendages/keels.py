"""Skegs, bar keels and bilge keels: plates that follow the hull."""

from __future__ import annotations

from typing import Annotated, ClassVar

import numpy as np
from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.model import NotNegative, Positive, require_within
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.outlines import passages, section_outlines
from hullgeo.geometry.skins import Skin
from hullgeo.geometry.solid import Solid, side_by_side
from hullgeo.hulls.appendages.base import (
    STATIONS,
    Appendage,
    Fitted,
    hull_above,
    plate,
    require_metres,
)
from hullgeo.hulls.datum import Coordinate, Datum, Range, locate_range

_THINNEST_END = 0.02  # of a bilge keel's width


class Skeg(Appendage):
    """An upright slab over the range `x`, from the height `z` up to the hull. Lengths are in m.

    `z` may be a pair, for its aft and its forward end. By default it is the moulded baseline.
    `thickness` is its breadth.

    `form_factor` is Holtrop's 1 + k2 for its drag, and `damps_roll` says whether it is keel area in
    the weather criterion. The other keys are those of `Box`.

    >>> skeg = hg.Skeg(x=(1.5, 9), thickness=0.25)
    """

    type_name = "skeg"

    x: Range
    thickness: Positive
    z: Coordinate | Range | None = None

    def fitted(self, hull: Solid, datum: Datum, centreline: float) -> Fitted:
        x = np.linspace(*locate_range("x", self.x, datum), STATIONS)
        require_metres(hull.extent[1] / 2, thickness=self.thickness)
        given = datum.keel if self.z is None else self.z
        ends = given if isinstance(given, tuple) else (given, given)
        aft, forward = (datum.locate_in_profile((x[end], ends[end]))[1] for end in (0, -1))
        foot = np.linspace(aft, forward, STATIONS)
        bottom, inside = hull_above(hull, x, centreline, self.thickness)
        if not (foot < bottom).any():
            raise InputError("it lies wholly inside the hull; lower its z, or move it aft")
        # Where it has run out into the keel, it stays inside the hull.
        foot = np.minimum(foot, (bottom + inside) / 2)
        area = np.trapezoid((bottom - foot).clip(0), x)
        slab, skin = _upright(x, foot, inside, centreline, self.thickness)
        return Fitted(slab, (skin,), float(area))


class BarKeel(Appendage):
    """A bar that stands `depth` below the hull's bottom over the range `x`. Lengths are in m.

    `thickness` is its breadth. `form_factor` is Holtrop's 1 + k2 for its drag, and `damps_roll`
    says whether it is keel area in the weather criterion. The other keys are those of `Box`.

    >>> keel = hg.BarKeel(x=("10%", "85%"), depth=0.2, thickness=0.04)
    """

    type_name = "bar_keel"
    usual_form_factor: ClassVar[float] = 1.4

    x: Range
    depth: Positive
    thickness: Positive
    damps_roll: bool = True

    def fitted(self, hull: Solid, datum: Datum, centreline: float) -> Fitted:
        x = np.linspace(*locate_range("x", self.x, datum), STATIONS)
        bottom, inside = hull_above(hull, x, centreline, self.thickness)
        require_metres(hull.extent[1] / 2, thickness=self.thickness, depth=self.depth)
        bar, skin = _upright(x, bottom - self.depth, inside, centreline, self.thickness)
        return Fitted(bar, (skin,), self.depth * float(np.ptp(x)))


class BilgeKeel(Appendage):
    """A pair of plates that stand `width` out from the shell, along a diagonal. Lengths are in m.

    The diagonal leaves the centreline at the height `z`, `angle` degrees below the horizontal. By
    default it runs through the corner that the side and the baseline would make, halfway along `x`.
    Each end slopes down to the shell over `end_length`, by default three times the width.
    `thickness` is in m too.

    `form_factor` is Holtrop's 1 + k2 for its drag, and `damps_roll` says whether it is keel area in
    the weather criterion. The other keys are those of `Box`.

    >>> keels = hg.BilgeKeel(x=("35%", "65%"), width=0.3)
    """

    type_name = "bilge_keel"
    usual_form_factor: ClassVar[float] = 1.4

    x: Range
    width: Positive
    thickness: Positive = 0.012
    angle: Annotated[Positive, Field(ge=10, le=80)] = 45.0
    z: Coordinate | None = None
    end_length: NotNegative | None = None
    damps_roll: bool = True

    def fitted(self, hull: Solid, datum: Datum, centreline: float) -> Fitted:
        aft, forward = locate_range("x", self.x, datum)
        require_metres(hull.extent[1] / 2, width=self.width)
        require_metres(self.width, thickness=self.thickness)
        end = (
            min(3 * self.width, (forward - aft) / 4) if self.end_length is None else self.end_length
        )
        require_within("end_length", end, 0, (forward - aft) / 2)
        x = np.linspace(aft + end, forward - end, STATIONS)
        x = np.unique(
            np.concatenate([np.linspace(aft, x[0], 4), x, np.linspace(x[-1], forward, 4)])
        )
        from_end = np.minimum(x - aft, forward - x)
        width = self.width * (from_end / end).clip(_THINNEST_END, 1) if end else self.width + 0 * x

        outlines, angle = section_outlines(hull, x), np.radians(self.angle)
        plates, bends = [], (3, len(x) - 4) if end else ()
        for side in (1, -1):
            heading = np.array([side * np.cos(angle), -np.sin(angle)])
            if self.z is None:
                half_breadth = _half_breadth(outlines[len(x) // 2], centreline, side, datum)
                top = datum.keel + half_breadth * np.tan(angle)
            else:
                top = datum.locate_in_profile(((aft + forward) / 2, self.z))[1]
            origin = np.array([[centreline], [top]])
            enters, leaves = _through_bilge(outlines, x, (centreline, top), heading)
            root = leaves - np.minimum(self.width, (leaves - enters) / 2)
            inner, outer = (origin + heading[:, None] * at for at in (root, leaves + width))
            across = self.thickness / 2 * np.array([-heading[1], heading[0]])
            plates.append(plate(x, inner, outer, across, bends))
        solids, skins = zip(*plates, strict=True)
        return Fitted(side_by_side(solids), skins, 2 * float(np.trapezoid(width, x)))


def _upright(
    x: Floats, foot: Floats, head: Floats, centreline: float, thickness: float
) -> tuple[Solid, Skin]:
    inner, outer = (np.array([np.full(len(x), centreline), z]) for z in (head, foot))
    return plate(x, inner, outer, np.array([thickness / 2, 0]))


def _half_breadth(outline: Floats, centreline: float, side: int, datum: Datum) -> float:
    """The greatest half-breadth to one side of a centreline, in the lower half of the depth."""
    heights = np.linspace(datum.keel, (datum.keel + datum.deck) / 2, 9)[1:]
    found = [0.0]
    for z in heights:
        spans = passages(outline, (centreline, z), (side, 0.0))
        found += [float(leaves) for enters, leaves in spans if enters <= 0 < leaves]
    return max(found)


def _through_bilge(
    outlines: list[Floats], x: Floats, origin: tuple[float, float], heading: Floats
) -> Floats:
    """The distances at which the diagonal enters and leaves the hull: (2, stations)."""
    found = []
    for at, outline in zip(x, outlines, strict=True):
        spans = passages(outline, origin, (heading[0], heading[1]))
        if not len(spans := spans[spans[:, 1] > 0]):
            raise InputError(
                f"its diagonal misses the hull at x = {at:.4g} m; "
                "shorten it, or change its z, angle or centrelines"
            )
        found.append(spans[0].clip(0))
    return np.transpose(found)
