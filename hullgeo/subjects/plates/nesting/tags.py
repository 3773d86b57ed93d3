"""The members of one view of the assembly drawing, each with its number beside or inside it."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.paper.sheets.sheet import CENTRELINE, DESIGN_WATERLINE, GRID, Canvas, Label, Layer
from hullgeo.paper.text import text_width
from hullgeo.subjects.plates.nesting.members import Member, seen_along
from hullgeo.subjects.plates.nesting.views import View

PARTS = Layer("PARTS", 7, 0.4)
LEADERS = Layer("LEADERS", 7, 0.18)
PROFILES = Layer("PROFILES", 5, 0.3)

_LARGE, _TAG, _LEAST = 6.0, 4.0, 3.0  # text units
_ALONG = (0.35, 0.65, 0.5, 0.2, 0.8, 0.1, 0.9)
_AROUND = np.exp(1j * np.radians([0, 35, -35, 70, -70, 180, 110, -110, 145, -145]))
_DOT = np.array([(1, 0), (0, 1), (-1, 0), (0, -1), (1, 0)])
_STRUCK = 45  # text units of leader that are worth a tag that no line crosses
_REACHES = (9, 13, 19, 27, 38, 52, 70, 95, 130)  # text units


def draw_members(canvas: Canvas, view: View) -> None:
    """Tags go inside the parts that have room, then on the profiles, and the rest on leaders."""
    edges, lines = list[Any](), list[Any]()
    for member in view.members:
        curves = [seen_along(curve, view.axis) for curve in member.curves]
        canvas.draw(PROFILES if member.is_profile else PARTS, curves)
        lines += map(shapely.LineString, curves)
        edges += [] if member.is_profile else lines[-len(curves) :]
    tagger = _Tagger(canvas, view.axis, edges, lines)
    members = sorted(view.members, key=lambda member: member.is_profile)
    for member in [member for member in members if not tagger.write_on(member)]:
        tagger.write_beside(member)
    canvas.break_at_text(GRID, CENTRELINE, DESIGN_WATERLINE, PROFILES)


class _Tagger:
    """`edges` are the lines of the parts, and `lines` those of the profiles too."""

    def __init__(self, canvas: Canvas, axis: int, edges: list[Any], lines: list[Any]) -> None:
        self._canvas, self._axis, self._middle = canvas, axis, canvas.bounds.mean(axis=0)
        self._edges, self._lines = shapely.MultiLineString(edges), shapely.MultiLineString(lines)
        shapely.prepare([self._edges, self._lines])

    def write_on(self, member: Member) -> bool:
        canvas, spots = self._canvas, self._spots(member)
        width, height = np.ptp(seen_along(member.bounds, self._axis), axis=0) / canvas.unit
        if member.is_profile:
            angle = 90 if height > 2 * width else 0
            clear = ~shapely.intersects(self._edges, self._boxes(member, spots, _LEAST, angle))
            is_long = max(width, height) > 1.3 * _LEAST * text_width(member.tag)
            return is_long and canvas.write(member.tag, spots[clear], size=_LEAST, angle=angle)
        region = member.region(self._axis)
        for size in (_LARGE, _TAG, _LEAST):
            inside = shapely.contains(region, self._boxes(member, spots, size))
            if canvas.write(member.tag, spots[inside], size=size):
                return True
        return False

    def write_beside(self, member: Member) -> None:
        """At the nearest place that is clear of lines, or else at the nearest without text."""
        canvas, tip = self._canvas, self._spots(member)[0 if member.is_profile else -1]
        inward = np.exp(1j * np.angle(complex(*(self._middle - tip))))
        offsets = np.outer(_REACHES, inward * _AROUND).ravel() * canvas.unit
        places = tip + np.column_stack([offsets.real, offsets.imag])
        struck = shapely.intersects(self._lines, self._boxes(member, places, _LEAST))
        costs = np.abs(offsets).round(9) + _STRUCK * canvas.unit * struck
        if canvas.write(member.tag, places[costs.argsort(kind="stable")], size=_LEAST):
            label = canvas.labels[-1]
            way, half = label.at - tip, np.ptp(label.box, axis=0) / 2
            short = float((half / np.maximum(np.abs(way), 1e-12)).min())
            dot = tip + 0.4 * canvas.unit * _DOT
            canvas.draw(LEADERS, [[tip, tip + max(1 - short, 0) * way], dot])

    def _spots(self, member: Member) -> Floats:
        """Points along a line; or an area's centroid, and last its point farthest from an edge."""
        region = member.region(self._axis)
        if region.area > 1e-4:
            pole = shapely.maximum_inscribed_circle(region, self._canvas.unit).coords[0]
            return np.array([region.centroid.coords[0], pole])
        line = shapely.LineString(seen_along(member.curves[0], self._axis))
        along = _ALONG if member.is_profile else (0.2,)  # a ring goes there and back
        return np.asarray(shapely.get_coordinates(line.interpolate(along, normalized=True)))

    def _boxes(self, member: Member, places: Floats, size: float, angle: float = 0) -> Any:
        low, high = Label(member.tag, np.zeros(2), size * self._canvas.unit, angle=angle).box
        return shapely.box(*(places + low).T, *(places + high).T)
