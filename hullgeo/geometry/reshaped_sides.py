"""A hull's two sides and deck after some steps, with any end that is then no longer plane."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullgeo.geometry.faces import SLACK
from hullgeo.geometry.lengthened_surfaces import lengthened_surfaces
from hullgeo.geometry.reshaping import Step
from hullgeo.geometry.surfaces import Surface
from hullgeo.geometry.warped_surfaces import controls, in_bases, warped_surfaces
from hullgeo.geometry.warping import Warp

END_NAMES = {0: "transom", -1: "bow transom"}
_STILL_PLANE = 2e-5  # of the length


def reshaped_sides(sides: Sequence[Surface], steps: Sequence[Step]) -> list[Surface]:
    """Port, starboard and deck, and then each bent end. There are none if an insert cuts an end."""
    size = float(np.ptp(sides[0].net[0]))
    plain = {end: cap for end in END_NAMES if (cap := _cap(sides, end, size))}
    caps = list(plain.values())
    for step in steps:
        if isinstance(step, Warp):
            moved = warped_surfaces([*sides, *caps], step)
            sides, caps = moved[:3], moved[3:]
            continue
        longer = lengthened_surfaces(sides, step)
        if not longer or any(cap.net[0].min() < step.x < cap.net[0].max() for cap in caps):
            return []
        sides = _kept_apart(sides, longer)
        shifts = ([step.length * bool(end), 0.0, 0.0] for end in plain)
        caps = [
            in_bases(cap, sides[2].v, sides[0].v).mapped([1, 1, 1], shift)
            for cap, shift in zip(caps, shifts, strict=True)
        ]
    bent = [
        _joined(cap, sides, end)
        for (end, before), cap in zip(plain.items(), caps, strict=True)
        if _bend(before, cap) > _STILL_PLANE * size
    ]
    return [*sides, *bent]


def _kept_apart(before: Sequence[Surface], after: Sequence[Surface]) -> list[Surface]:
    """The sides and the deck after a new fit, which could make the sides cross at an end."""
    port, starboard, deck = nets = [each.net.copy() for each in after]
    for old, net in zip(before[:2], nets, strict=False):
        if (y := old.net[1]).min() >= 0 or y.max() <= 0:
            net[1] *= net[1] * y.sum() > 0
    deck[:, :, 0], deck[:, :, -1] = port[:, :, -1], starboard[:, :, -1]
    return [replace(each, net=net) for each, net in zip(after, nets, strict=True)]


def _cap(sides: Sequence[Surface], end: int, size: float) -> Surface | None:
    """The end of a hull as one surface, with u from port to starboard, if it has any breadth.

    Its rows arch upward, since straight ones would lie on each other along a flat of bottom.
    """
    port, starboard, deck = sides
    left, right, top = (each.net[:, end] for each in sides)
    is_wide = np.abs(left - right).max(axis=0) > SLACK * size
    if not is_wide.any():
        return None
    middle, shares = (left + right) / 2, deck.v.sites
    crown = top @ deck.v.at(np.array([0.5]))[0]
    girth = np.append(0, (np.linalg.norm(np.diff(left), axis=0) * is_wide[1:]).cumsum())
    rise = (crown[2] - middle[2]) * girth / girth[-1] * is_wide
    net = left[:, None] + (right - left)[:, None] * shares[:, None]
    x, _, z = middle[:, is_wide]
    rake = (x[-1] - x[0]) / (z[-1] - z[0]) if z[-1] > z[0] else 0.0
    arch = np.outer(controls(deck.v, 4 * shares * (1 - shares), 0), rise)
    before, after = (np.interp(net[2] + up, np.sort(z), x - rake * z) for up in (0, arch))
    net[0] += rake * arch + after - before
    net[2] += arch
    return _joined(Surface(END_NAMES[end], net, deck.v, port.v), (port, starboard, deck), end)


def _joined(cap: Surface, sides: Sequence[Surface], end: int) -> Surface:
    """The end with the very edges of the sides and the deck."""
    net = cap.net.copy()
    net[:, 0], net[:, -1], net[:, :, -1] = (each.net[:, end] for each in sides)
    return replace(cap, net=net)


def _bend(before: Surface, after: Surface) -> float:
    """How far the movement of an end along the hull is from a shift and a change of rake."""
    at = after.u.sites, after.v.sites
    old, new = (each.points(*at).reshape(3, -1) for each in (before, after))
    rake = np.polyfit(old[2], old[0], 1)[0]
    off = new[0] - old[0] - rake * (new[2] - old[2])
    return float(np.ptp(off - np.polyval(np.polyfit(new[2], off, 1), new[2])))
