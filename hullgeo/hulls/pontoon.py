"""Pontoons and barges: a section, a profile and a plan, each of flat plates and facets."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.base.model import AnyCase, Entries, NotNegative, Positive, entries, require_within
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import subtract
from hullgeo.geometry.lofts import prism
from hullgeo.geometry.skins import Outline, Skin, extruded, quarter_circle, smooth
from hullgeo.geometry.solid import Solid, box
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.conflicts import named
from hullgeo.hulls.datum import Datum
from hullgeo.hulls.outlines import FACETS_A_QUARTER, Footprint
from hullgeo.hulls.panels import Panel, Plating, box_panels, enclose

End = Annotated[Literal["square", "raked", "spoon"], AnyCase]

_X, _Y, _Z = np.eye(3)


class Moonpool(Footprint):
    """A well through a pontoon from deck to bottom, in that pontoon's own coordinates.

    Its plan, in m, is the ranges `x` and `y`; or the corners of an `outline`, each [x, y]; or a
    `centre` and a `diameter`.

    >>> well = hg.Moonpool(x=(18, 22), y=(-2, 2))
    >>> hull = hg.Pontoon(length=40, beam=10, depth=3, moonpools=[well])
    >>> round(hg.particulars(hg.Vessel(draft=2, hulls=[hull])).volume, 3)
    768.0
    """


class Pontoon(Hull):
    """A barge or a float, with its stern at x = 0 and its bottom on the baseline.

    - `length`, `beam` and `depth` are overall. All lengths are in m.
    - `bow` and `stern` are "square", "raked" or "spoon". The bottom rises there by `bow_rise` over
      `bow_length`, and by `stern_rise` over `stern_length`.
    - `bilge` is "square", "chamfered" or "round", and `bilge_size` its leg or its radius.
    - `corner_radius` rounds the corners in plan.
    - `moonpools` lists each `Moonpool`, and `plating` is a `Plating`.

    The other keys are those of `Box`.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3, bow="raked", bow_rise=2, bow_length=5)
    >>> round(hg.particulars(hg.Vessel(draft=2, hulls=[hull])).volume, 3)
    750.0
    """

    type_name = "pontoon"

    length: Positive
    beam: Positive
    depth: Positive
    bow: End | None = None
    bow_length: Positive | None = None
    bow_rise: Positive | None = None
    stern: End | None = None
    stern_length: Positive | None = None
    stern_rise: Positive | None = None
    bilge: Annotated[Literal["square", "chamfered", "round"], AnyCase] | None = None
    bilge_size: Positive | None = None
    corner_radius: NotNegative = 0.0
    moonpools: Entries[Moonpool] = entries("moonpool", "moonpools")
    plating: Plating | None = None

    def _unchanged(self, setting: HullContext) -> HullBody:
        corners = (0, -self.beam / 2, 0), (self.length, self.beam / 2, self.depth)
        faces = box_panels(*corners)
        shaping = [*self._ends(), *self._bilges(), *self._corners()]
        cuts = [each for each in shaping if isinstance(each, Panel)]
        solid = enclose(faces + cuts)[0] if cuts else box(*corners)
        solid, walls = self._pierced(solid)
        plates = [panel for panel in (*faces, *cuts, *walls) if panel.name.strip(" PS")]
        curved = [each for each in shaping if isinstance(each, Skin)]
        skins: tuple[Skin, ...] = ()
        if curved or any(moonpool.diameter for moonpool in self.moonpools):
            core = enclose([panel for panel in (*faces, *cuts) if panel in plates])[0]
            skins = (Skin(core=core, holes=(*curved, *map(self._well, self.moonpools))),)
        return HullBody(solid, panels=(self.plating or Plating()).cover(plates), skins=skins)

    @property
    def _reach(self) -> float:
        """A distance that is beyond the pontoon and any superstructure on it."""
        return 2 * (self.length + self.beam + self.depth)

    @property
    def _datum(self) -> Datum:
        return Datum(0, self.length, self.beam / 2, 0, self.depth, None)

    def _named(self, *keys: str) -> str:
        return named([key for key in keys if getattr(self, key)], dict(self))

    def _ends(self) -> Iterator[Panel | Skin]:
        """The planes that cut the box. A curve gives its facets, then the body that it removes."""
        room = self.length
        for end, outward, x in (("bow", _X, self.length), ("stern", -_X, 0.0)):
            form, run, rise = (getattr(self, end + key) for key in ("", "_length", "_rise"))
            form = _form(end, form, "raked", run or rise)
            if form == "square":
                continue
            rise = require_within(
                f"{end}_rise", rise or 0.75 * self.depth, 0, self.depth, self._named("depth")
            )
            run = run or min(2.5 * rise, self.length / 4)
            room -= require_within(
                f"{end}_length",
                run,
                0,
                room,
                self._named("length", *(["bow_length"] if end == "stern" else [])),
            )
            if form == "raked":
                yield Panel.at(f"{end} rake", x * _X + rise * _Z, rise * outward - run * _Z)
            else:
                yield from _spoon(x * _X - run * outward, outward, run, rise)
                step = run * outward[0]
                points, slopes = [(x - step, 0), (x, rise)], [(step, 0), (step, 2 * rise)]
                curve = smooth(np.array(points), np.array(slopes))
                around = (x + step, rise), (x + step, -rise), (x - step, -rise)
                yield extruded("spoon", Outline.closed(curve, *around), 1, -self.beam, self.beam)

    def _bilges(self) -> Iterator[Panel | Skin]:
        form = _form("bilge", self.bilge, "round", self.bilge_size)
        if form != "square":
            most = min(self.beam / 2, self.depth)
            size = require_within(
                "bilge_size", self.bilge_size or 0.2 * most, 0, most, self._named("beam", "depth")
            )
            centre = np.array([0, self.beam / 2 - size, size])
            count = 1 if form == "chamfered" else FACETS_A_QUARTER
            for panel in _arc("bilge" if count == 1 else "", centre, size, -_Z, _Y, count):
                yield from panel.both_sides()
            for side in (1, -1) if form == "round" else ():
                outline = _rounding((side * centre[1], size), size, (side, -1))
                yield extruded("bilge", outline, 0, -size, self.length + size)

    def _corners(self) -> Iterator[Panel | Skin]:
        radius = require_within(
            "corner_radius",
            self.corner_radius,
            0,
            min(self.beam, self.length) / 2,
            self._named("length", "beam"),
        )
        for outward, x in ((-_X, radius), (_X, self.length - radius)) if radius else ():
            centre = np.array([x, self.beam / 2 - radius, 0])
            for panel in _arc("", centre, radius, outward, _Y, FACETS_A_QUARTER):
                yield from panel.both_sides()
            for side in (1, -1):
                outline = _rounding((x, side * centre[1]), radius, (outward[0], side))
                yield extruded("corner", outline, 2, -self.depth, self._reach)

    def _well(self, moonpool: Moonpool) -> Skin:
        corners = moonpool.corners(self._datum)
        outline = Outline.closed(*corners)
        if moonpool.diameter:
            circle = Outline.circle()
            points = corners.mean(axis=0) + moonpool.diameter / 2 * circle.points
            outline = Outline(points, circle.basis)
        return extruded("moonpool", outline, 2, -self.depth, self._reach)

    def _pierced(self, solid: Solid) -> tuple[Solid, list[Panel]]:
        walls = []
        for number, moonpool in enumerate(self.moonpools, start=1):
            with located(f"moonpool {number}"):
                corners = moonpool.corners(self._datum)
                well = prism(corners, -self.depth, 2 * self.depth)
                rest = subtract(solid, [well])
                if rest is None or rest.volume > solid.volume * (1 - 1e-12):
                    raise InputError(
                        "it must take part of the pontoon, and not all; check its place"
                    )
            if not moonpool.diameter:
                walls += _walls(f"moonpool {number}", well)
            solid = rest
        return solid, walls


def _form(key: str, form: str | None, implied: str, size: float | None) -> str:
    if form == "square" and size:
        raise InputError(f'{key} = "square" takes no size; leave one of them out')
    return form or (implied if size else "square")


def _arc(
    name: str, centre: Floats, radius: float, start: Floats, end: Floats, count: int
) -> Iterator[Panel]:
    """The chords of a quarter circle from one direction to another."""
    for angle in (np.arange(count) + 0.5) * np.pi / 2 / count:
        normal = np.cos(angle) * start + np.sin(angle) * end
        yield Panel.at(name, centre + radius * np.cos(np.pi / 4 / count) * normal, normal)


def _rounding(centre: tuple[float, float], radius: float, way: tuple[float, float]) -> Outline:
    """The outline of what a quarter circle cuts off a corner. `way` has the corner's signs."""
    unit = Outline.closed(quarter_circle(0), (0, 2), (2, 2), (2, 0))
    return Outline(centre + radius * unit.points * way, unit.basis)


def _spoon(foot: Floats, outward: Floats, run: float, rise: float) -> Iterator[Panel]:
    """The chords of a parabola that leaves the bottom level at `foot`."""
    shares = np.linspace(0, 1, FACETS_A_QUARTER + 1)
    for first, second in pairwise(shares):
        point = foot + run * first * outward + rise * first**2 * _Z
        yield Panel.at("", point, rise * (first + second) * outward - run * _Z)


def _walls(name: str, well: Solid) -> list[Panel]:
    """The planes of an upright prism's sides, facing into it."""
    corners = well.vertices[: len(well.vertices) // 2]
    inward = np.cross(_Z, np.roll(corners, -1, axis=0) - corners)
    return [Panel.at(f"{name} wall", *plane) for plane in zip(corners, inward, strict=True)]
