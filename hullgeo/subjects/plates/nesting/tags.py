"""The members of one view of the assembly drawing, each with its number beside or inside it."""

from __future__ import annotations

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.paper.sheets.callouts import LEADERS
from hullgeo.paper.sheets.sheet import CENTRELINE, DESIGN_WATERLINE, GRID, Canvas, Label, Layer
from hullgeo.subjects.plates.nesting.members import Member, seen_along
from hullgeo.subjects.plates.nesting.views import View

PARTS = Layer("PARTS", 7, 0.4)
PROFILES = Layer("PROFILES", 5, 0.3)

_LARGE, _TAG, _LEAST = 6.0, 4.0, 3.0  # text units
_ALONG = (0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9)
_AROUND = np.exp(1j * np.radians([0, 35, -35, 70, -70, 180, 110, -110, 145, -145]))
_REACHES = (12, 19, 27, 38, 52, 70, 95, 130)  # text units


def draw_members(canvas: Canvas, view: View) -> None:
    """Tags go inside the parts that have room, then on the profiles, and the rest on leaders."""
    for member in view.members:
        curves = [seen_along(curve, view.axis) for curve in member.curves]
        canvas.draw(PROFILES if member.is_profile else PARTS, curves)
    middle = canvas.bounds.mean(axis=0)
    for member in sorted(view.members, key=lambda member: member.is_profile):
        _tag(canvas, member, view.axis, middle)
    canvas.break_at_text(GRID, CENTRELINE, DESIGN_WATERLINE, PROFILES)


def _tag(canvas: Canvas, member: Member, axis: int, middle: Floats) -> None:
    region, line = member.region(axis), shapely.LineString(seen_along(member.curves[0], axis))
    spots = shapely.get_coordinates(shapely.line_interpolate_point(line, _ALONG, True))
    if region.area > 1e-4:
        pole = shapely.maximum_inscribed_circle(region, canvas.unit).coords[0]
        spots = np.array([region.centroid.coords[0], pole])
        for size in (_LARGE, _TAG, _LEAST):
            for spot in spots:
                box = shapely.box(*Label(member.tag, spot, size * canvas.unit).box.ravel())
                if region.contains(box) and canvas.write(member.tag, spot, size=size):
                    return
    is_long = member.is_profile and line.length > 25 * canvas.unit
    if is_long and canvas.write(member.tag, spots, size=_LEAST):
        return
    tip = spots[0] if member.is_profile else spots[-1] if region.area > 1e-4 else spots[3]
    inward = np.exp(1j * np.angle(complex(*(middle - tip))))
    for offset in np.outer(_REACHES, inward * _AROUND).ravel() * canvas.unit:
        way = np.array([offset.real, offset.imag])
        if canvas.write(member.tag, tip + way, size=_LEAST):
            half = np.ptp(canvas.labels[-1].box, axis=0) / 2
            short = float((half / np.maximum(np.abs(way), 1e-12)).min())
            canvas.draw(LEADERS, [[tip, tip + max(1 - short, 0) * way]])
            return
