"""The datum, which turns a coordinate into metres."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.model import show_value
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.deck_and_shell import DeckAndShell
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.coordinates import AXES as AXES
from hullgeo.hulls.coordinates import FRAME, from_hull, not_here
from hullgeo.hulls.coordinates import Axis as Axis
from hullgeo.hulls.coordinates import Coordinate as Coordinate
from hullgeo.hulls.coordinates import FromHull as FromHull
from hullgeo.hulls.coordinates import Point as Point
from hullgeo.hulls.coordinates import Range as Range
from hullgeo.hulls.coordinates import along_hull as along_hull
from hullgeo.hulls.coordinates import share_of as share_of

CHORD_ERROR = 5e-4  # of the depth: how far a mesh's deck may lie from the deck that was drawn


@dataclass(frozen=True)
class Datum:
    """The dimensions and the shape that coordinates refer to. Frame 0 is at `ap`.

    `keel` is the z of the moulded baseline, and `deck` is the z of "100%".

    "deck" and "shell" depend on the other coordinates, so `locate` refuses them, and the other
    methods place them. They are measured on `_body`, which has the superstructures, or for
    `in_hull` on `_hulls`. A y with no z of its own meets the shell where that is narrowest among
    `_heights`.
    """

    ap: float
    fp: float
    half_breadth: float
    keel: float
    deck: float
    frame_spacing: float | None
    _hulls: DeckAndShell | None = field(default=None, compare=False, repr=False)
    _body: DeckAndShell | None = field(default=None, compare=False, repr=False)
    _heights: tuple[float | str, ...] = field(default=(np.inf,), compare=False, repr=False)
    _cuts: bool = field(default=False, compare=False, repr=False)

    def on(self, hulls: DeckAndShell, body: DeckAndShell | None = None) -> Datum:
        """This datum with the shape of the `hulls`, and of their `body` with superstructures."""
        return replace(self, _hulls=hulls, _body=body or hulls)

    @property
    def in_hull(self) -> Datum:
        """The datum for what is inside the hull, whose deck runs on under a superstructure."""
        return replace(self, _body=self._hulls)

    @property
    def cutting(self) -> Datum:
        """The datum for a cutout, which reaches out past the shell."""
        return replace(self, _cuts=True)

    @property
    def size(self) -> float:
        """A length that crosses the whole body."""
        return 2 * self._body.size if self._body else 0.0

    def run_through(self, way: Solid, direction: Floats) -> float:
        """How far a prism runs from its start until it is clear of the body."""
        return self._body.run_through(way, direction) if self._body else 0.0

    def at(self, *heights: float | str) -> Datum:
        """The datum for a shape in plan that is at these heights."""
        return replace(self, _heights=heights)

    def up_to(self, heights: Range | None) -> Datum:
        """The datum for the plan of a space with these `heights`, whose top meets the shell."""
        return self.at(np.inf if heights is None or heights[1] == "deck" else heights[1])

    def locate(self, axis: Axis, coordinate: float | str) -> float:
        """A coordinate in metres."""
        if not isinstance(coordinate, str):
            return coordinate
        if from_hull(axis, coordinate):
            raise not_here(axis, coordinate)
        if frame := FRAME.fullmatch(coordinate):
            if axis != "x":
                raise InputError(f'{axis} = "{coordinate}" is a frame, which only an x can be')
            if self.frame_spacing is None:
                raise InputError(f'x = "{coordinate}" is a frame; give frame_spacing too')
            return self.ap + float(frame[1]) * self.frame_spacing + float(frame[2] or 0)
        start, end = {"x": (self.ap, self.fp), "y": (0, self.half_breadth), "z": (0, self.deck)}[
            axis
        ]
        return start + float(coordinate[:-1]) / 100 * (end - start)

    def locate_roughly(self, axis: Axis, coordinate: float | str) -> float:
        """A coordinate in metres, with the deck and the shell taken to be at "100%"."""
        if given := from_hull(axis, coordinate):
            return (self.deck if axis == "z" else given.side * self.half_breadth) + given.offset
        return self.locate(axis, coordinate)

    def locate_point(self, point: Point) -> tuple[float, float, float]:
        """A point in metres. "deck" is the deck over its x and y, and "shell" is at its x and z."""
        x, at_side = self.locate("x", point[0]), FromHull.of(point[1])
        y = (
            self.at(point[2]).locate_side(point[1], (x, x))
            if at_side
            else self.locate("y", point[1])
        )
        is_inboard = not at_side or at_side.side * at_side.offset < 0
        return x, y, self._height_at(point[2], x, y if is_inboard else None)

    def locate_in_profile(self, point: tuple[Coordinate, Coordinate]) -> tuple[float, float]:
        """An x and a z in metres. "deck" is the deck at side."""
        x = self.locate("x", point[0])
        return x, self._height_at(point[1], x, None)

    def locate_upright(self, at: tuple[Coordinate, Coordinate], ends: Range) -> tuple[float, float]:
        """The z of the foot and of the head of a thing that stands `at` one x and y."""
        x, y, foot = self.locate_point((*at, ends[0]))
        head = self.locate_point((*at, ends[1]) if FromHull.of(ends[1]) else (x, y, ends[1]))[2]
        return _rising("z", ends, foot, head)

    def locate_level(
        self, z: float | str, plan: Floats | None = None, *, top: bool = False
    ) -> float:
        """The z of a level floor or `top` with this `plan`, (corners, 2); or else amidships.

        A top above the deck is measured from the highest point of the deck that it stands on.
        Any other level is measured from the lowest deck in the plan.
        """
        if not (given := from_hull("z", z)):
            return self.locate("z", z)
        if plan is None:
            level = self.in_hull._height_at("deck", (self.ap + self.fp) / 2, None)
            is_drawn = abs(level - self.deck) < CHORD_ERROR * (self.deck - self.keel)
            return (self.deck if is_drawn else level) + given.offset
        if (deck := self._shape(given).deck_under(plan)) is None:
            raise InputError(f'z = "{z}" has no deck to start from; move it, or give z in metres')
        return (deck.crown if top and given.offset > 0 else deck.lowest) + given.offset

    def locate_heights(self, ends: Range, plan: Floats | None) -> tuple[float, float]:
        """The z of the floor and the top of a thing with this plan; see `locate_level`."""
        floor, top = self.locate_level(ends[0], plan), self.locate_level(ends[1], plan, top=True)
        return _rising("z", ends, floor, top)

    def locate_side(
        self, y: float | str, along: tuple[float, float] | None, *, trimmed: bool = False
    ) -> float:
        """The y of a flat side `along` a range of x, or else amidships.

        "shell" is the shell where it is narrowest. A side that is `trimmed` to the hull may run on
        where there is no shell, and so may a cutout's.
        """
        if not (given := from_hull("y", y)):
            return self.locate("y", y)
        shape, ends = self._shape(given), along or ((self.ap + self.fp) / 2,) * 2
        x = shape.stations(*ends)
        shells = np.hstack([shape.shell_at(x, self._lowest(z, x)) for z in self._heights])
        x, missing = np.tile(x, len(self._heights)), np.isnan(shells[0])
        if self._cuts and not (partly := missing.reshape(len(self._heights), -1).any(axis=0)).all():
            shells[:, np.tile(partly, len(self._heights))] = np.nan  # such as a raked end's tip
        if missing.all() or (missing.any() and not (trimmed or self._cuts)):
            where = x[missing.argmax()].round(3)
            raise InputError(
                f'y = "{y}" finds no shell at that height at x = {where:z.4g} m; '
                "move it, or give y in metres"
            )
        own = shells[int(given.side > 0)]
        narrowest = np.nanargmin(given.side * own)
        if -given.side * given.offset > (half := np.ptp(shells[:, narrowest]) / 2):
            raise InputError(
                f'y = "{y}" is past the middle of the hull, whose half-breadth is {half:.3g} m at '
                f"x = {x[narrowest]:z.4g} m; move it, or give y in metres"
            )
        return round(float(own[narrowest]) + given.offset, 9)

    def locate_sides(
        self, ends: Range, along: tuple[float, float] | None, trim_at: Floats | None = None
    ) -> tuple[float, float]:
        """A range of y `along` a range of x, as `locate_side` has each end.

        For a space that is trimmed to the hull, `trim_at` are two y that are not inside it. The
        shell itself is then at these.
        """
        right, left = map(FromHull.of, ends)
        if right and left and right.side < left.side and right.offset == left.offset != 0:
            raise InputError(
                f"y = {show_value(ends)} is inboard of the shell on one side and outboard on the "
                f'other; for both alike write "{FromHull("-shell", -left.offset)}", or give metres'
            )
        low, high = (
            float(trim_at[int(y == "shell")])
            if trim_at is not None and y in ("-shell", "shell")
            else self.locate_side(y, along, trimmed=trim_at is not None)
            for y in ends
        )
        return _rising("y", ends, low, high)

    def _shape(self, given: FromHull) -> DeckAndShell:
        if self._body is None:
            raise not_here(given.axis, str(given))
        return self._body

    def _height_at(self, z: float | str, x: float, y: float | None) -> float:
        if not (given := from_hull("z", z)):
            return self.locate("z", z)
        if np.isnan(deck := self._shape(given).deck_at(x, y)):
            raise InputError(f'z = "{z}" finds no deck at x = {x:z.4g} m; give z in metres')
        return round(deck + given.offset, 12)

    def _lowest(self, z: float | str, stations: Floats) -> float:
        """A height in metres, where "deck" is the lowest deck at side among the stations."""
        if given := from_hull("z", z):
            return float(np.fmin.reduce(self._shape(given).at_side(stations))) + given.offset
        return self.locate("z", z)


def _rising(axis: Axis, ends: Range, low: float, high: float) -> tuple[float, float]:
    if low >= high:
        found = f", and is {low:z.4g} to {high:z.4g} m" if any(map(FromHull.of, ends)) else ""
        raise InputError(
            f"{axis} = {show_value(ends)} must run from the lower value to the higher{found}"
        )
    return low, high


def locate_range(axis: Axis, ends: Range, datum: Datum | None) -> tuple[float, float]:
    """A range in metres. Without a datum it must be in metres already."""
    low, high = (datum.locate(axis, end) if datum else float(end) for end in ends)
    return _rising(axis, ends, low, high)
