"""Spray rails: bars of triangular section along a line on the shell."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, Any, ClassVar

import numpy as np
from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Place
from hullgeo.base.model import NotNegative, Positive, count_of
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.outlines import passages, section_outlines
from hullgeo.geometry.skins import Skin
from hullgeo.geometry.surfaces import surface_through
from hullgeo.hulls.appendages.base import require_metres, skin
from hullgeo.hulls.appendages.shell import Laid, Shell, ShellPart
from hullgeo.hulls.datum import Coordinate, FromHull, Range, locate_range
from hullgeo.hulls.outlines import PlanPoint

_ProfilePoint = Annotated[tuple[Coordinate, Coordinate], count_of(2, "[x, z]"), Place("xz")]
_BURIED = 0.4  # of its width: how far its faces run on into the hull
_THINNEST = np.sin(np.radians(3))  # between its underside and the shell

_Line = tuple[tuple[float, float], Callable[[Floats], Floats]]


class SprayRail(ShellPart):
    """A pair of rails of triangular section, whose underside stands `width` out from the shell.

    Lengths are in m. The underside leaves the shell along one of three lines:

    - `profile`, a fair curve through points [x, z];
    - `plan`, a fair curve on the bottom through points [x, y], with y from the hull's centreline;
    - the outermost chine, over the range `x`.

    A z such as "deck-0.8" is from the deck at side at that x. A y such as "shell-0.4" is from the
    deck's edge there.

    The underside slopes down outward by `angle` degrees. The upper face returns to the shell at
    `height` from the line, measured along the shell; by default that is the width. Each end tapers
    to a point over `end_length`, by default twelve times the width. It may be a pair, aft and
    forward. An end at a transom runs out at full size.

    `sides`, `centrelines`, `name`, `buoyant`, `dry`, `offset`, `rotation` and `pivot` are as for
    `Sponson`.

    >>> rails = hg.SprayRail(plan=[(4, 0.9), (9, 0.85), (12, 0.5)], width=0.06, angle=5)
    """

    type_name = "spray_rail"
    _reach: ClassVar[float] = 0.02

    width: Positive
    x: Range | None = None
    profile: Annotated[tuple[_ProfilePoint, ...], Field(min_length=2)] | None = None
    plan: Annotated[tuple[PlanPoint, ...], Field(min_length=2)] | None = None
    angle: Annotated[NotNegative, Field(le=45)] = 0.0
    height: Positive | None = None

    def model_post_init(self, context: Any, /) -> None:
        super().model_post_init(context)
        if sum(line is not None for line in (self.x, self.profile, self.plan)) != 1:
            raise InputError("it needs one line; give profile, or plan, or x to follow the chine")

    def _laid_on(self, shell: Shell) -> Laid:
        height = self.height or self.width
        require_metres(shell.hull.extent[1] / 4, width=self.width, height=height)
        (aft, forward), line = self._line(shell)
        usual, within = min(12 * self.width, (forward - aft) / 4), shell.hull.bounds[:, 0]
        ends = np.clip([aft, forward], *within + [shell.lip, -shell.lip])
        run = self._run(shell, (aft, forward), self._end_heights(shell, ends, line), usual)
        x = run.x.copy()
        for way, transom in run.transoms.items():  # it ends square, wholly inside a raked transom
            end = 0 if way < 0 else -1
            reach = 1.5 * max(self.width, height) * abs(float(np.diff(transom(np.arange(2.0)))[0]))
            x -= way * reach * (1 - np.abs(run.x - run.x[end]) / np.ptp(run.x))
        outlines = section_outlines(shell.solid, x)
        root = self._roots(shell, x, line(x), outlines)
        crest = np.array(
            [_up_the_shell(*each, height) for each in zip(x, outlines, root, strict=True)]
        )
        angle = np.radians(self.angle)
        underside = self.width * np.array([np.cos(angle), -np.sin(angle)])
        chord = crest - root
        wedge = (underside[0] * chord[:, 1] - underside[1] * chord[:, 0]) / (self.width * height)
        if wedge.min() < _THINNEST:
            raise InputError(
                f"its underside lies along the shell at x = {x[wedge.argmin()]:.4g} m; "
                "give it a larger angle, or move its line"
            )
        size = 1 - run.remaining[:, None] ** 2
        buried = np.minimum(_BURIED, 0.8 * root[:, :1] / self.width).clip(0.1)
        tip = root + size * underside
        corners = [
            tip - (size + buried) * underside,
            tip,
            tip + (size + buried) * (chord - underside),
        ]
        rings = np.insert(np.stack(corners, axis=1), 0, x[:, None], axis=2)
        grid = np.moveaxis(rings[::2, [0, 1, 2, 0]], 2, 0)
        surface = surface_through("spray rail", grid, [bend // 2 for bend in run.bends], (1, 2))
        return Laid(skin(rings), Skin((surface,)))

    def _line(self, shell: Shell) -> _Line:
        """The x of the line's ends, and its z at any x; or its half-breadth, if it is in `plan`."""
        if self.profile:
            return _through("profile", [shell.datum.locate_in_profile(at) for at in self.profile])
        if self.plan:
            return _through("plan", [_in_plan(shell, at) for at in self.plan])
        assert self.x is not None
        return _along_chine(shell, locate_range("x", self.x, shell.datum))

    def _end_heights(self, shell: Shell, x: Floats, line: Callable[[Floats], Floats]) -> Floats:
        if not self.plan:
            return line(x)
        # Under a raked transom there is no bottom, so it is sounded a little further in.
        inside = x + 0.02 * np.ptp(x) * np.array([1, -1])
        return self._roots(shell, inside, line(x), section_outlines(shell.solid, inside))[:, 1]

    def _roots(self, shell: Shell, x: Floats, line: Floats, outlines: list[Floats]) -> Floats:
        """The half-breadth and z at which the line lies on the shell, (stations, 2)."""
        if self.plan:
            spans = [passages(o, (y, 0.0), (0.0, 1.0)) for o, y in zip(outlines, line, strict=True)]
            roots = np.column_stack([line, [span[0, 0] if len(span) else np.nan for span in spans]])
            roots[line <= 0] = np.nan
        else:
            roots = np.column_stack([shell.half_breadths(x, line), line])
        if (missed := np.isnan(roots).any(axis=1)).any():
            raise InputError(
                f"its line misses the hull at x = {x[missed][0]:.4g}, "
                f"{'y' if self.plan else 'z'} = {line[missed][0]:.4g} m; shorten or move it"
            )
        return roots


def _in_plan(shell: Shell, point: PlanPoint) -> tuple[float, float]:
    """A point's x, and its distance from the hull's centreline. Both sides are alike."""
    x, given = shell.datum.locate("x", point[0]), FromHull.of(point[1])
    if not given or given.axis != "y":
        return x, shell.datum.locate("y", point[1])
    line = shell.deck_line()
    at = np.clip([x], line.ends[0] + shell.lip, line.ends[1] - shell.lip)
    under = np.minimum(line.freeboard_deck(at), line.exposed(at)) - shell.lip
    if np.isnan(edge := shell.half_breadths(at, under)[0]):
        raise InputError(f'y = "{given}" finds no shell at x = {x:z.4g} m; give y in metres')
    return x, float(edge) + given.side * given.offset


def _through(key: str, points: list[tuple[float, float]]) -> _Line:
    from scipy.interpolate import CubicSpline

    x, other = np.transpose(points)
    if (np.diff(x) <= 0).any():
        raise InputError(f"the points of {key} must run from aft forward; put them in that order")
    return (x[0], x[-1]), CubicSpline(x, other, bc_type="natural")


def _along_chine(shell: Shell, ends: tuple[float, float]) -> _Line:
    middle = sum(ends) / 2
    if not (chines := [line for line in shell.chines if line[0, 0] < middle < line[-1, 0]]):
        raise InputError("the hull has no chine there; give its line as profile or plan")
    # Of two that are equally far out, the lower is the chine and the upper a knuckle.
    x, _, z = max(chines, key=lambda c: np.interp(middle, c[:, 0], c[:, 1] - 0.01 * c[:, 2])).T
    # A chine ends at a transom, and a rail that is given beyond it ends there too.
    first, last = np.clip(ends, shell.datum.ap, shell.datum.fp)
    if first < x[0] - 0.02 * np.ptp(x) or last > x[-1] + 0.02 * np.ptp(x):
        raise InputError(f"the chine runs from x = {x[0]:.4g} to {x[-1]:.4g} m; keep x within that")
    return ends, lambda at: np.interp(at, x, z) + shell.lip


def _up_the_shell(x: float, outline: Floats, root: Floats, distance: float) -> Floats:
    """The point of a section that is `distance` from `root`, towards the deck."""
    start, end = (outline - root[:, None, None]).transpose(1, 2, 0)
    step = end - start
    a, b = (step**2).sum(axis=1), (start * step).sum(axis=1)
    with np.errstate(invalid="ignore", divide="ignore"):
        share = (np.sqrt(b**2 - a * ((start**2).sum(axis=1) - distance**2)) - b) / a
    # Where the outline leaves the circle. Over the deck and down the far side, it does not rise.
    leaves = (share >= -1e-9) & (share <= 1 + 1e-9) & (step[:, 1] > -0.5 * step[:, 0])
    if not leaves.any():
        raise InputError(
            f"the shell has no room above its line at x = {x:.4g} m; "
            "lower the line, or give a smaller height"
        )
    points = (start + share[:, None] * step)[leaves]
    return np.asarray(root + points[points.sum(axis=1).argmax()])
