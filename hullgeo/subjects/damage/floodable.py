"""Floodable length, from the waterplanes that touch the margin line.

Under each such plane the hull has more buoyancy than the load needs. The compartment that loses
just that surplus, at the place that leaves B under G, is one exact point of the curve.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache, cached_property, partial
from itertools import pairwise

import numpy as np

from hullgeo.base.errors import ConvergenceError, InputError
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Plotter, Table
from hullgeo.floating.arguments import Numbers, numbers
from hullgeo.floating.condition import Condition, choose_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes, dot, earth_axes
from hullgeo.geometry.kernel.roots import rising_roots
from hullgeo.geometry.solid import Solid
from hullgeo.subjects.damage.bulkhead_deck import MARGIN, bulkhead_deck
from hullgeo.subjects.damage.plots import floodable_plot
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

USUAL_PERMEABILITIES = (0.6, 0.85, 0.95)
_COLUMNS = (
    *(Column("x", "Centre x", "m"), Column("length", "Floodable length", "m")),
    Column("permeability", "Permeability", decimals=2),
    Column("permissible_length", "Permissible length", "m"),
    *(Column("draft_ap", "Draft AP", "m"), Column("draft_fp", "Draft FP", "m")),
)
_TRIMS = 10  # each way from level
_STATIONS = 41
_WIDEST_GAP = 0.04  # of the length, between two points of a curve
_HALVINGS = 4


@type_checked(Vessel)
def floodable_length(
    vessel: Vessel,
    *,
    centres: Numbers | None = None,
    permeability: Numbers | None = None,
    case: str | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
) -> Table:
    """The longest full-section compartment at each centre `x` that leaves the margin line dry.

    The vessel is upright with free trim. The load is the first or the named `case`, or a
    `displacement` in t with its `cog` as (x, y, z) in m. `centres` are x in m; without them, each
    curve runs from stern to stem. `permeability` is one or several, by default 0.6, 0.85 and 0.95.

    The columns are `x`, `permeability` and the `length`, which is undefined where the compartment
    would pass the stem or stern; the `permissible_length`, which is the length times the factor of
    subdivision; and `draft_ap` and `draft_fp` with the compartment flooded. Lengths are in m.

    >>> barge = hg.Vessel(hulls=[hg.Pontoon(length=60, beam=12, depth=6)], draft=3)
    >>> load = dict(displacement=2214, cog=(30, 0, 4))
    >>> curve = hg.floodable_length(barge, centres=[30, 45], permeability=1, **load)
    >>> curve.length.round(2).tolist()
    [29.62, 13.67]
    """
    by_case = displacement is None and cog is None
    condition = choose_condition(
        vessel, vessel.name_or_first(case) if by_case else case, displacement, cog
    )
    shares = numbers("permeability", USUAL_PERMEABILITIES if permeability is None else permeability)
    if shares.min() <= 0 or shares.max() > 1:
        raise InputError("a permeability is a share of the volume; give it above 0 and up to 1")
    places = None if centres is None else numbers("centres", centres)
    search, rows = _CurveSearch(vessel, condition), []
    for share in shares:
        points = search.curve(share) if places is None else [search.at(x, share) for x in places]
        for x, length, angle in points:
            drafts = search.drafts(angle) if length > 0 else (np.nan, np.nan)
            rows.append((x, length, share, vessel.subdivision.factor * length, *drafts))
    notices = [*vessel.notices, *condition.notices]
    if not search.trims:
        notices.append("floodable length: the margin line is under water even with nothing flooded")
    elif any(np.isnan(row[1]) for row in rows):
        notices.append(
            Note("floodable length: undefined where a compartment would pass stem or stern")
        )
    whole = [f"{row[2]:g}" for row in rows if row[1] >= 0.999 * vessel.solid.extent[0]]
    if whole:
        notices.append(
            Note(
                f"floodable length: at a permeability of {', '.join(whole)} the vessel floats with "
                "every space flooded"
            )
        )
    if LoadedVessel(vessel, condition).is_multihull:
        notices.append(
            Note(
                "floodable length: all hulls flood together with no heel, so the curve does "
                "not show the list with one hull holed"
            )
        )
    title = f"{vessel.name}: floodable length, {condition.description}"
    draw = partial(floodable_plot, vessel=vessel)
    plotter = Plotter(draw, ("x", "length", "permeability", "permissible_length"))
    return Table.of_rows(
        title, _COLUMNS, rows, notices=notices, sources=vessel.sources, _plotter=plotter
    )


class _Waterplane:
    """The hull under the plane that touches the margin line at a trim in radians.

    `surplus` is the buoyant volume that can be lost there, and `moment` is the moment that the lost
    volume must have about the vertical through G.
    """

    def __init__(self, vessel: Vessel, condition: Condition, margin: Floats, angle: float) -> None:
        axes = earth_axes(np.zeros(1), np.array([angle]))
        self._solid, (self._forward, _, self.up) = vessel.solid, axes[:, :, 0]
        self.offset = float((margin @ self.up).min())
        self._cog = condition.cog + [0, 0, condition.rise]
        below = cut(vessel.extreme_solid.tree, Planes(axes, np.array([self.offset])))
        self.surplus = float(below.volume[0]) - condition.volume
        self.moment = float(below.volume[0] * (below.centroid[:, 0] - self._cog) @ self._forward)

    @cached_property
    def _below(self) -> Solid:
        return _part_below(self._solid, self.up, self.offset)

    def aft_of(self, x: Floats) -> Floats:
        """Volume and moment aft of each x, then their rates of change with x: (4, places)."""
        part = cut(self._below.tree, Planes.square_to(0, x))
        volume_arm = dot(self._forward, part.centroid - self._cog[:, None])
        section_arm = dot(self._forward, part.plane_centroid - self._cog[:, None])
        return np.array(
            [part.volume, part.volume * volume_arm, part.plane_area, part.plane_area * section_arm]
        )


def _part_below(solid: Solid, up: Floats, offset: float) -> Solid:
    """The solid under a plane, closed by a fan. It is not manifold; the kernel does not mind."""
    corners = solid.vertices[solid.triangles]  # (triangles, corners, 3)
    heights = corners @ up - offset
    wet = heights < 0
    count, apex = wet.sum(axis=1), solid.tree.centre - up * (solid.tree.centre @ up - offset)
    below = [corners[count == 3]]
    for number in (1, 2):
        rows = (count == number).nonzero()[0]
        # Corner a is alone on its side, and the plane cuts its two edges at p and q.
        order = ((wet[rows] == (number == 1)).argmax(axis=1) + np.arange(3)[:, None]) % 3
        (a, b, c), (ha, hb, hc) = corners[rows, order], heights[rows, order, None]
        p, q = a + (b - a) * ha / (ha - hb), a + (c - a) * ha / (ha - hc)
        hub = np.broadcast_to(apex, a.shape)
        pieces = [(a, p, q), (hub, q, p)] if number == 1 else [(p, b, c), (p, c, q), (hub, p, q)]
        below += [np.stack(piece, axis=1) for piece in pieces]
    points = np.concatenate(below).reshape(-1, 3)
    return Solid(points, np.arange(len(points)).reshape(-1, 3))


class _CurveSearch:
    """Finds points of the floodable length curve, each as a centre, a length and a trim."""

    def __init__(self, vessel: Vessel, condition: Condition) -> None:
        self._vessel, margin = vessel, bulkhead_deck(vessel) - [0, 0, MARGIN]
        self._plane = cache(lambda angle: _Waterplane(vessel, condition, margin, angle))
        self._ends = aft, forward = vessel.solid.bounds[:, 0]
        self.trims: list[float] = []
        steepest = np.arctan(2 * vessel.moulded.depth / (forward - aft))
        spare = [
            t for t in np.linspace(-1, 1, 2 * _TRIMS + 1) * steepest if self._plane(t).surplus > 0
        ]

        def above_least(trim: float) -> float:
            return self._plane(trim).surplus - 1e-4 * condition.volume

        if spare:
            step = steepest / _TRIMS
            first = _root(above_least, spare[0], spare[0] - step) or spare[0]
            last = _root(above_least, spare[-1], spare[-1] + step) or spare[-1]
            self.trims = sorted({*spare, first, last})

    def drafts(self, angle: float) -> tuple[float, ...]:
        plane = self._plane(angle)
        return tuple(
            (plane.offset - plane.up[0] * x) / plane.up[2] for x in self._vessel.perpendiculars
        )

    def at(self, centre: float, share: float) -> tuple[float, float, float]:
        if not self.trims:
            return centre, 0.0, 0.0
        x, length, angle = self._solve(centre, share)
        reach = min(centre - self._ends[0], self._ends[1] - centre)
        return x, length if length <= 2 * reach + 1e-6 * self._vessel.lpp else np.nan, angle

    def curve(self, share: float) -> list[tuple[float, float, float]]:
        if not self.trims:
            return [(x, 0.0, 0.0) for x in self._ends]
        terminals = [self._solve(end, share) for end in self._ends]
        (_, aft, most), (_, forward, least) = terminals
        if np.isnan(aft + forward):  # the vessel floats with every space flooded
            return [(float(np.mean(self._ends)), float(np.ptp(self._ends)), 0.0)]
        points = [
            (self._ends[0] + aft / 4, aft / 2, most),
            (self._ends[1] - forward / 4, forward / 2, least),
        ]
        angles = [t for t in self.trims if least < t < most]
        widest = _WIDEST_GAP * np.ptp(self._ends)
        for _ in range(1 + _HALVINGS):
            for angle in angles:
                with suppress(ConvergenceError):
                    points.append(self._placed(angle, share))
            points.sort()
            angles = [(a[2] + b[2]) / 2 for a, b in pairwise(points) if b[0] - a[0] > widest]
        return points

    def _solve(self, centre: float, share: float) -> tuple[float, float, float]:
        """The point of the curve at a centre. The compartment may reach beyond the hull's ends."""

        def unbalanced(angle: float) -> float:
            return self._centred(angle, centre, share)[1]

        # First narrow the bracket with the trims whose waterplanes are already cached.
        trims, by_the_head = self.trims, unbalanced(self.trims[0]) > 0
        last = len(trims) - 1
        past = bisect_left(trims, True, 1, last, key=lambda t: (unbalanced(t) > 0) != by_the_head)
        angle = _root(unbalanced, trims[past - 1], trims[min(past, last)])
        if angle is None:
            return centre, np.nan, 0.0
        return centre, self._centred(angle, centre, share)[0], angle

    def _centred(self, angle: float, centre: float, share: float) -> tuple[float, float]:
        """The length of compartment that loses the surplus, and the moment left unbalanced."""
        plane, longest = self._plane(angle), 2 * float(np.abs(self._ends - centre).max())
        wanted, moments = plane.surplus / share, []

        def excess(length: Floats, _: Indices | None = None) -> tuple[Floats, Floats]:
            volume, moment, area, _ = plane.aft_of(centre + length * [-0.5, 0.5])
            moments.append(share * (moment[1] - moment[0]))
            return np.diff(volume) - wanted, area[1:] / 2 + area[:1] / 2

        length = np.array([longest])
        if excess(length)[0][0] <= 0:
            return np.nan, plane.moment - moments[-1]
        tolerance = 1e-11 * self._vessel.solid.volume
        length = rising_roots(
            excess,
            length / 8,
            tolerance=tolerance,
            low=0,
            high=longest,
            subject="a floodable length",
        )
        return float(length[0]), plane.moment - moments[-1]

    def _placed(self, angle: float, share: float) -> tuple[float, float, float]:
        """The compartment that gives this trim, by Newton's method on its two ends."""
        plane, x = self._plane(angle), np.linspace(self._ends[0], self._ends[1], _STATIONS)
        wanted = np.array([plane.surplus, plane.moment]) / share
        volume, moment, *_ = plane.aft_of(x)
        before = np.linspace(0, max(volume[-1] - wanted[0], 0), _STATIONS)
        moments = np.interp(before + wanted[0], volume, moment) - np.interp(before, volume, moment)
        ends = np.interp(np.interp(wanted[1], moments, before) + [0, wanted[0]], volume, x)
        for _ in range(20):
            figures = plane.aft_of(ends) * [-1, 1]
            if not figures[2].all():
                break
            step = np.linalg.solve(figures[2:], wanted - figures[:2].sum(axis=1))
            ends += step.clip(-x[1] + x[0], x[1] - x[0])
            if np.abs(step).max() < 1e-7 * self._vessel.lpp:
                return float(ends.mean()), float(np.ptp(ends)), angle
        raise ConvergenceError("floodable length: no compartment gives this trim")


def _root(function: Callable[[float], float], low: float, high: float) -> float | None:
    from scipy.optimize import brentq

    if function(low) * function(high) > 0:
        return None
    return float(brentq(function, low, high, xtol=1e-10))
