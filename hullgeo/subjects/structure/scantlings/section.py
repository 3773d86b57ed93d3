"""The hull girder's section: the true outline, as strips of plate, and what runs along it.

Each strip is centred on the moulded line. Superstructures, deckhouses and appendages are left out.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import InputError, error_at
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import intersect
from hullgeo.geometry.curves import section, silhouette, square_curves
from hullgeo.geometry.facets import lie_on
from hullgeo.geometry.outlines import passages, section_outlines
from hullgeo.geometry.solid import box as solid_box
from hullgeo.geometry.spans import merged_spans
from hullgeo.hulls.panels import ZONES, Panel, zone_numbers
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.subjects.structure.scantlings.rule import SHELL, Place
from hullgeo.subjects.structure.scantlings.strips import (
    Strip,
    keel_strips,
    longitudinals,
    placed_strips,
)
from hullgeo.subjects.structure.scantlings.survey import Survey, chords_at
from hullgeo.vessel.cutouts import Cutouts
from hullgeo.vessel.shell_plating import bent_plating, wall_plating


@dataclass(frozen=True)
class GirderSection:
    """The girder's section at `x`. Its moduli are taken at the heights z of `base` and `deck`.

    `openings` are the ranges of y in which the deck is left out. Lengths are in m.
    """

    x: float
    strips: Sequence[Strip]
    base: float
    deck: float
    openings: Sequence[tuple[float, float]]

    @cached_property
    def _pieces(self) -> Floats:
        """Each straight piece's length, thickness, lower and upper z, and whether it is plating."""
        rows = []
        for strip in self.strips:
            lengths, z = np.hypot(*np.diff(strip.points, axis=0).T), strip.points[:, 1]
            low, high = np.sort([z[:-1], z[1:]], axis=0)
            ones = np.ones(len(low))
            rows.append(
                [lengths, ones * strip.thickness / 1000, low, high, ones * bool(strip.zone)]
            )
        pieces = np.concatenate(rows, axis=1)
        return np.asarray(pieces[:, pieces[0] > 0])

    @property
    def area(self) -> float:
        return float(self._pieces[0] @ self._pieces[1])

    @cached_property
    def neutral_axis(self) -> float:
        """The z of the neutral axis."""
        length, thickness, low, high, _ = self._pieces
        return float((length * thickness) @ (low + high) / 2 / self.area)

    @cached_property
    def inertia(self) -> float:
        length, thickness, low, high, _ = self._pieces
        rise, arm = high - low, (low + high) / 2 - self.neutral_axis
        own = (rise**2 + thickness**2 * (1 - (rise / length) ** 2)) / 12
        return float((length * thickness) @ (arm**2 + own))

    @property
    def deck_modulus(self) -> float:
        return self.inertia / max(abs(self.deck - self.neutral_axis), 1e-9)

    @property
    def bottom_modulus(self) -> float:
        return self.inertia / max(abs(self.neutral_axis - self.base), 1e-9)

    @property
    def modulus(self) -> float:
        return min(self.deck_modulus, self.bottom_modulus)

    def thinnest(self, zone: str) -> float:
        """A zone's thinnest plate in mm, or NaN if it has none, as with a wholly open deck."""
        return min((strip.thickness for strip in self.strips if strip.zone == zone), default=np.nan)

    @property
    def shear_area(self) -> float:
        """The area that turns a shear force into the plating's mean stress at the neutral axis."""
        length, thickness, low, high, is_plating = self._pieces
        axis = self.neutral_axis
        crossed = (low <= axis) & (axis < high)
        foot = np.maximum(low, axis)
        above = np.where(crossed, (high - foot) / np.where(crossed, high - low, 1), low > axis)
        first_moment = (length * thickness * above) @ ((foot + high) / 2 - axis)
        return float(self.inertia * (thickness * is_plating) @ crossed / first_moment)


def cut_girder(
    survey: Survey,
    members: Mapping[str, Member],
    thicknesses: Mapping[str, float | None],
    x: float,
    reach: float,
    opening: float | None,
    places: Sequence[Place] | None,
) -> GirderSection:
    """Cut the hull girder at `x`. `thicknesses` are by zone, for plating not among `members`.

    An inner member counts if it runs on for `reach` m each way, and a hatch within that reach is
    taken out of the deck. `opening` is a breadth to take out in place of the hatches. A cutout's
    walls count as an inner member does. A shorter cutout within reach is an opening. `places`
    are those of the longitudinals, if the rule has its own.
    """
    moulded = survey.built.moulded
    deck = survey.deck_height(x) + moulded.keel
    running, shadows = _cutouts_near(survey, x, reach)
    strips = list(_shell(survey, thicknesses, x, running))
    if not strips:
        raise InputError(f"the hull has no section at x = {x:.4g} m")
    base = min(float(strip.points[:, 1].min()) for strip in strips)
    inside = list(_inside(survey, members, thicknesses, x, reach))
    for body in running:
        inside = _beside(inside, section(body.solid, 0, x))
    strips += inside
    joints = np.reshape([strip.points for strip in inside], (-1, 2))
    openings = _openings(survey, x, reach, opening)
    for low, high in openings:
        strips = _parted(strips, "deck", (low, -np.inf, high, np.inf), None)
    for shadow in shadows:
        strips = _beside(strips, shadow)
    if places is None:
        strips += [part for strip in strips for part in longitudinals(strip, members, joints)]
    else:
        plating = shapely.MultiLineString([strip.points for strip in strips]).buffer(1e-3)
        strips += placed_strips(
            [p for p in places if plating.covers(shapely.Point(p.foot))], members
        )
    if bar := members.get(names.KEEL_BAR):
        strips += keel_strips(bar, strips)
    if keel := members.get(names.KEEL):
        for y in survey.hulls.mean(axis=1):
            box = y - keel.need.depth / 2, -np.inf, y + keel.need.depth / 2, moulded.waterline
            strips = _parted(strips, "bottom", box, keel)
    if sheer := members.get(names.SHEER_STRAKE):
        foot = deck - sheer.need.depth
        for side in (-1, 1):
            outer = survey.hulls.mean(axis=1)[0 if side < 0 else -1]
            low, high = sorted([outer, side * np.inf])
            strips = _parted(strips, "side", (low, foot, high, np.inf), sheer)
    return GirderSection(x, strips, base, deck, openings)


def _cutouts_near(survey: Survey, x: float, reach: float) -> tuple[Cutouts, list[Any]]:
    """The cutouts that run on for `reach` each way, and the others within it as seen from ahead."""
    running, shadows = [], []
    for body in survey.built.cutouts:
        hull = survey.built.uncut.girder
        low, high = hull.bounds + [[-hull.size], [hull.size]]
        near = intersect(body.solid, solid_box((x - reach, *low[1:]), (x + reach, *high[1:])))
        if near and (taken := intersect(near, hull)):
            if taken.extent[0] > 2 * reach * (1 - 1e-6):
                running.append(body)
            else:
                shadows.append(silhouette(near, 0).buffer(1e-7 * hull.size))
    return Cutouts(tuple(running)), shadows


def _beside(strips: Sequence[Strip], region: Any) -> list[Strip]:
    """What is left of the strips outside a region."""
    left = []
    for strip in strips:
        line = shapely.LineString(strip.points)
        runs = _runs(line - region) if region.intersects(line) else [strip.points]
        left += [replace(strip, points=points) for points in runs]
    return left


def _shell(
    survey: Survey, thicknesses: Mapping[str, float | None], x: float, cutouts: Cutouts
) -> Iterator[Strip]:
    """Each run of the outline that is in one zone and of one thickness."""
    hulls = cutouts.cut(survey.built.uncut.girder)
    panels = [p for shape in survey.built.shapes for p in shape.panels if p.thickness]
    bent = [
        (wall_plating(body, survey.built.shapes), section(body.solid, 0, x).boundary)
        for body in cutouts
    ]
    bent += [
        (plating, section(shape.solid, 0, x).boundary)
        for shape in survey.built.shapes
        if (plating := bent_plating(shape))
    ]
    for ring in square_curves(hulls.tree, 0, np.array([x]))[0]:
        run, rise = np.diff(ring[:, 1:], axis=0).T
        zones = [ZONES[n] for n in zone_numbers(-run / (np.hypot(run, rise) + 1e-300))]
        kinds = [(zone, thicknesses[zone]) for zone in zones]
        for plating, outline in reversed(bent):
            middles = shapely.points((ring[1:, 1:] + ring[:-1, 1:]) / 2)
            for piece in shapely.dwithin(middles, outline, 1e-6 * hulls.size).nonzero()[0]:
                kinds[piece] = zones[piece], plating.thickness_of(zones[piece]) or kinds[piece][1]
        for panel in reversed(panels):
            for piece in _lying_in(panel, ring, hulls.size):
                kinds[piece] = panel.zone, panel.thickness
        first = next((n for n in range(len(kinds)) if kinds[n] != kinds[n - 1]), 0)
        points, start = np.vstack([ring[first:-1], ring[: first + 1]])[:, 1:], 0
        for (zone, thickness), pieces in groupby(kinds[first:] + kinds[:first]):
            if thickness is None:
                raise error_at("structure", f'"{zone}" is missing; give it in mm, or a thickness')
            end = start + len(list(pieces))
            yield Strip(SHELL[zone], zone, thickness, points[start : end + 1])
            start = end


def _lying_in(panel: Panel, ring: Floats, size: float) -> list[int]:
    if panel.facets is not None:
        return np.flatnonzero(lie_on((ring[1:] + ring[:-1]) / 2, panel.facets, size)).tolist()
    flush = np.abs(ring @ panel.normal - panel.offset) < 1e-7 * size
    run, rise = np.diff(ring[:, 1:], axis=0).T
    facing = rise * panel.normal[1] - run * panel.normal[2] > 0
    return [int(piece) for piece in (flush[1:] & flush[:-1] & facing).nonzero()[0]]


def _inside(
    survey: Survey,
    members: Mapping[str, Member],
    thicknesses: Mapping[str, float | None],
    x: float,
    reach: float,
) -> Iterator[Strip]:
    """Watertight decks and longitudinal bulkheads, and the girders of a double bottom."""
    for part in (*survey.inner_decks, *survey.bulkheads):
        axis, at = part.cutout.axis, part.cutout.at
        if axis == 0 or not part.watertight or not part.covers(x - reach, x + reach):
            continue
        zone, name = "bulkhead", names.BULKHEADS
        if axis == 2:
            zone, name = "inner_deck", f"{part.name} plating"
            name = names.INNER_BOTTOM if part is survey.inner_bottom else name
        thickness = members[name].thickness if name in members else thicknesses[zone]
        chords = chords_at(part.cutout.region, x)
        for chord in chords if thickness else ():
            points = np.insert(chord[::-1, None], axis - 1, at, axis=1)
            yield Strip(name, zone, thickness or 0.0, points)
        if part is survey.inner_bottom and names.PLATE_FLOOR in members:
            yield from _bottom_girders(survey, members, x, at, chords)


def _bottom_girders(
    survey: Survey, members: Mapping[str, Member], x: float, top: float, chords: list[Floats]
) -> Iterator[Strip]:
    (outline,) = section_outlines(survey.built.uncut.girder, np.array([x]))
    places = [(names.CENTRE_GIRDER, 0.0)]
    if side := members.get(names.SIDE_GIRDER):
        pairs = round(side.need.share / (1 - side.need.share))
        steps = [step for step in range(-pairs, pairs + 1) if step]
        places += [(names.SIDE_GIRDER, step * side.need.spacing) for step in steps]
    for chord in chords:
        for name, out in places:
            y = chord.mean() + out
            if name in members and chord[0] < y < chord[1]:
                foot = passages(outline, (y, 0), (0, 1))[0, 0]
                yield Strip(name, "", members[name].thickness, np.array([(y, foot), (y, top)]))


def _openings(
    survey: Survey, x: float, reach: float, opening: float | None
) -> list[tuple[float, float]]:
    if opening is not None:
        moulded, line = survey.built.moulded, survey.built.erections.strength_deck
        breadth, middle = float(line.breadth(x)), float(survey.hulls.mean())
        if opening >= float(survey.built.hulls.extent[1]) + 1e-9:
            raise InputError(f"deck_opening = {opening:g} is wider than the hull; give it in m")
        half = opening / 2 * min(breadth / float(line.breadth(moulded.midships)), 1)
        return [(middle - half, middle + half)] if opening else []
    near = [box for box in survey.deck_openings if box[0, 0] < x + reach and x - reach < box[1, 0]]
    spans = merged_spans(np.transpose([box[:, 1] for box in near]), 0.0)
    return [(low, high) for low, high in spans.tolist()]


def _parted(
    strips: Sequence[Strip], zone: str, box: tuple[float, float, float, float], by: Member | None
) -> list[Strip]:
    """Give the strips of a zone within a box to the member `by`, or drop them if it is None."""
    window, parts = shapely.box(*np.clip(box, -1e6, 1e6)), []
    for strip in strips:
        line = shapely.LineString(strip.points)
        if strip.zone != zone or not window.intersects(line):
            parts.append(strip)
            continue
        parts += [replace(strip, points=points) for points in _runs(line - window)]
        if by:
            thickness = by.thickness if by.is_given else max(by.thickness, strip.thickness)
            parts += [Strip(by.need.member, zone, thickness, run) for run in _runs(line & window)]
    return parts


def _runs(lines: Any) -> list[Floats]:
    parts = [part for part in shapely.get_parts(lines) if part.length > 1e-9]
    joined = shapely.line_merge(shapely.MultiLineString(parts), directed=True) if parts else None
    return [shapely.get_coordinates(line) for line in shapely.get_parts(joined)] if parts else []
