"""Sponsons: a second side, which stands out from the shell and tapers into it."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.model import Positive, require_within, show_value
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.skins import Skin
from hullgeo.geometry.surfaces import surface_through
from hullgeo.hulls.appendages.base import require_metres, skin
from hullgeo.hulls.appendages.shell import OVERRUN, TAPER_STEPS, Laid, Run, Shell, ShellPart
from hullgeo.hulls.datum import Coordinate, FromHull, Range, locate_range

_SIDE_STEPS = 10
_FLATTEST = np.tan(np.radians(30))  # the slope of the shell at the lowest edge that it may have
_SURVEY = (np.arange(48) + 0.5) / 48
_SOFTNESS = 0.015  # of the depth, in finding the turn of the bilge
_FAIRING = 0.06  # of its length, over which its lower edge is faired


class Sponson(ShellPart):
    """A pair of sponsons that stand `width` out from the shell, over the range `x`. All is in m.

    `z` is the height of the lower edge, by default a third of the depth. The top is then at the
    deck, and follows the sheer. Or `z` is a range, whose top is flat. Where the bilge rises above
    the lower edge, that edge rises with it. A top at "deck" follows the sheer. Any other height,
    such as "deck-0.5", is level, and is measured from the lowest deck at side along the sponson.

    The width grows from nothing along a parabola: over `taper_height` from the lower edge, by
    default three times the width, and over `end_length` from each end, by default eight times the
    width. `end_length` may be a pair, aft and forward. An end at a transom runs out at full width.

    With `retrofit`, they were fitted after the lightship was found, and their estimated structure
    is added to it. False says that the vessel's weights hold them already.

    On a catamaran, `sides` is "outboard", "inboard" or "both". `centrelines` chooses among several
    hulls. `name`, `buoyant` and `dry` are as for `Box`. It takes no `offset`, `rotation` or
    `pivot`.

    >>> barge = hg.Box(x=(0, 30), y=(-4, 4), z=(0, 3))
    >>> pair = hg.Sponson(x=(5, 25), width=0.5)
    >>> round(hg.particulars(hg.Vessel(hulls=[barge], appendages=[pair], draft=2)).beam, 3)
    9.0
    """

    type_name = "sponson"

    x: Range
    width: Positive
    z: Coordinate | Range | None = None
    taper_height: Positive | None = None
    retrofit: bool | None = None

    def _laid_on(self, shell: Shell) -> Laid:
        require_metres(shell.hull.extent[1] / 2, width=self.width)
        aft, forward = locate_range("x", self.x, shell.datum)
        usual = min(8 * self.width, (forward - aft) / 3)
        run = self._run(shell, (aft, forward), np.full(2, shell.datum.deck), usual)
        deck = _deck(shell, run)
        foot, head = self._heights(shell, float(deck.min()))
        top = np.minimum(head, deck - shell.lip)
        bottom = foot + _rise(shell, run, foot, top)
        if (top - bottom).min() < 5 * shell.lip:
            raise InputError(
                f"the side has no room for it at x = {run.x[(top - bottom).argmin()]:.4g} m; "
                "shorten it, or change its z"
            )
        height = float(np.interp((aft + forward) / 2, run.x, top)) - foot
        shares, remaining = self._rows(height)
        z = bottom[:, None] + (top - bottom)[:, None] * shares
        out = self.width * (1 - run.remaining[:, None] ** 2 - remaining**2)
        rings, y = _rings(shell, _raked(shell, run, z), z, out, self.width)
        # A top that is lower than the deck by its own width is no part of the deck.
        ledge = out[:, -1] * (1 - (deck - shell.lip - top) / self.width).clip(0, 1)
        edge = np.column_stack([rings[:, len(shares), 0], y[:, -1] + ledge, deck])[ledge > 0]
        notices = []
        if self.z is not None and bottom.min() > foot + 0.05 * height:
            lowest = f"z = {bottom.min():.3g} m"
            notices.append(Note(f"its lower edge stops at the turn of the bilge, at {lowest}"))
        return Laid(skin(rings), _faired(rings, run), edge, tuple(notices))

    def _rows(self, height: float) -> tuple[Floats, Floats]:
        """Each row's share of the height, and the share of the lower taper that is still to come.

        The taper is a share of the height, so that it stays fair where the height changes.
        """
        taper = self.taper_height or min(3 * self.width, 0.6 * height)
        knee = require_within("taper_height", taper, 0, 0.95 * height) / height
        remaining = np.linspace(1 + OVERRUN, 0, TAPER_STEPS + 1)
        shares = np.r_[knee * (1 - remaining), np.linspace(knee, 1, _SIDE_STEPS + 1)[1:]]
        return shares, np.pad(remaining, (0, _SIDE_STEPS))

    def _heights(self, shell: Shell, deck: float) -> tuple[float, float]:
        """The z of the lower edge and of a level top. `deck` is the lowest deck along it."""
        datum = shell.datum
        if self.z is None:
            return datum.keel + (datum.deck - datum.keel) / 3, np.inf
        ends = self.z if isinstance(self.z, tuple) else (self.z, "deck")
        foot, head = (
            deck + given.offset
            if (given := FromHull.of(z)) and given.axis == "z"
            else datum.locate("z", z)
            for z in ends
        )
        if ends[1] == "deck":
            return foot, np.inf
        if foot >= head:
            raise InputError(
                f"z = {show_value(ends)} is {foot:z.4g} to {head:z.4g} m; "
                "it must run from the lower value to the higher"
            )
        return foot, head


def _rings(shell: Shell, x: Floats, z: Floats, out: Floats, width: float) -> tuple[Floats, Floats]:
    """The rings up the sponson's outside and back inside the hull, and the shell's half-breadths.

    `out` is how far each point stands out from the shell. Where it is negative, it is buried.
    """
    y = shell.half_breadths(x, z)
    if (missed := np.isnan(y)).any():
        raise InputError(
            f"the hull has no side for it at x = {x[missed][0]:.4g}, z = {z[missed][0]:.4g} m; "
            "shorten it, or change its z"
        )
    depth = np.minimum(width / 2, 0.4 * y)
    buried = depth * np.tanh(out.clip(max=0) / depth)
    # The top reaches only a little way in, since a deck may dip inboard of its edge.
    inside = y + buried - depth * (0.25 + 0.75 * np.tanh((z[:, -1:] - z) / width))
    outside = y + buried + out.clip(0)
    return np.hstack([np.dstack([x, outside, z]), np.dstack([x, inside, z])[:, ::-1]]), y


def _raked(shell: Shell, run: Run, z: Floats) -> Floats:
    """The x of points at heights (stations, points). Near a transom, stations lean as it does."""
    x = run.x[:, None] + 0 * z
    along = (run.x - run.x[0]) / np.ptp(run.x)
    for way, transom in run.transoms.items():
        end, fade = (0, 1 - along) if way < 0 else (-1, along)
        x = x + fade[:, None] ** 4 * (transom(z) - run.x[end])
    return x


def _deck(shell: Shell, run: Run) -> Floats:
    """The z of the deck at side at each station. A forecastle is no part of it."""
    line = shell.deck_line()
    x = _raked(shell, run, line.freeboard_deck(run.x)[:, None])[:, 0].clip(*line.ends)
    return np.asarray(np.minimum(line.freeboard_deck(x), line.exposed(x)))


def _rise(shell: Shell, run: Run, foot: float, top: Floats) -> Floats:
    """How far the lower edge must rise over `foot` at each station, to stay on the side."""
    depth = shell.datum.deck - shell.datum.keel
    lowest = np.maximum(_turn_of_bilge(shell, run, top), _chine_flats(shell, run.x))
    needed = (lowest + 0.02 * depth - foot).clip(0)
    # A straight line is fitted round each station, so that the ends keep their slope.
    apart = (run.x - run.x[:, None]) / (_FAIRING * np.ptp(run.x))
    near = np.exp(-(apart**2) / 2) * np.gradient(run.x)
    s0, s1, s2 = ((near * apart**power).sum(axis=1, keepdims=True) for power in range(3))
    fairing = near * (s2 - s1 * apart) / (s0 * s2 - s1**2)
    rise = fairing @ needed
    for _ in range(4):  # it is raised where the fairing has cut a corner
        rise += fairing @ (needed - 0.005 * depth - rise).clip(0)
    most = needed + 0.3 * (top - foot - needed).clip(0)
    return np.asarray(np.maximum(np.minimum(rise, most), needed - 0.015 * depth).clip(0))


def _turn_of_bilge(shell: Shell, run: Run, top: Floats) -> Floats:
    """At each station, the z at which a line of the flattest slope touches the section.

    The inner third of the breadth is left out, since a skeg or a keel would be touched first. The
    upper part of the rest is left out too, so that a flat counter keeps some side. Heights are
    weighted and not chosen, so that the result is smooth in the hull's figures.
    """
    bottom, depth = shell.hull.bounds[0, 2], shell.datum.deck - shell.datum.keel
    z = bottom + (top - bottom)[:, None] * _SURVEY
    y = np.nan_to_num(shell.half_breadths(_raked(shell, run, z), z))
    widest = y.max(axis=1, keepdims=True)
    if not widest.all():
        raise InputError(
            f"there is no hull for it at x = {run.x[widest.argmin()]:.4g} m; "
            "shorten it, or change its z or centrelines"
        )
    broad = (3 * y / widest - 0.5).clip(0, 1)
    height = (broad.cumsum(axis=1) - broad) / broad.sum(axis=1, keepdims=True)
    score = (_FLATTEST * y - z) / depth - 4 * (1 / 3 - y / widest).clip(0) - (height - 0.3).clip(0)
    weights = np.exp((score - score.max(axis=1, keepdims=True)) / _SOFTNESS) * y
    return np.asarray((weights * z).sum(axis=1) / weights.sum(axis=1))


def _chine_flats(shell: Shell, x: Floats) -> Floats:
    """At each x, the z of the highest chine that has a flat under it, which a side cannot cross."""
    heights = np.full(len(x), -np.inf)
    for line in shell.chines:
        z = np.interp(x, line[:, 0], line[:, 2])
        under, over = shell.half_breadths(x, z + [[-shell.lip], [shell.lip]])
        if (over - under > 8 * shell.lip).mean() > 0.25:
            heights = np.maximum(heights, z)
    return heights


def _faired(rings: Floats, run: Run) -> Skin:
    """The smooth body through every second point of the rings."""
    count = rings.shape[1] // 2
    rows = np.r_[0:count:2, count : 2 * count : 2, 0]
    side, knee = (count + 1) // 2, TAPER_STEPS // 2
    folds = (knee, side - 1, side, 2 * side - 1 - knee, 2 * side - 1)
    grid = np.moveaxis(rings[::2, rows], 2, 0)
    return Skin((surface_through("sponson", grid, [bend // 2 for bend in run.bends], folds),))
