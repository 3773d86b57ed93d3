"""What a table's lines leave blank: how it is filled in, and the notices of it."""

from __future__ import annotations

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.readers.offsets.meaning.measures import NO_CHINES, Lines
from hullgeo.readers.reading import listed

FINE = 0.5  # of a waterline's greatest half-breadth


def completed(lines: Lines, x: Floats, bare: Flags, notices: list[str]) -> Lines:
    """Fill the blanks at `bare` stations, which have no waterlines to give them their shape.

    A blank between two values is bridged. A keel that stops short runs up to the sheer at the end,
    and a chine that stops short runs on in the side, where it makes no corner.
    """
    order, lines = x.argsort(), {name: line.copy() for name, line in lines.items()}
    deck = lines.get("deck", np.full((len(x), 2), np.nan))
    chines = [name for name in lines if name not in NO_CHINES]
    for name in (name for name in ("deck", "keel", *chines) if name in lines):
        line = lines[name]
        blank = np.isnan(line[:, 1]) | (np.isnan(line[:, 0]) & (name in chines))
        known = order[~blank[order]]
        if not len(known) or not (blank & bare).any():
            continue
        within = blank & bare & (x > x[known[0]]) & (x < x[known[-1]])
        beyond = blank & bare & ~within & (deck[:, 0] > 0) & ~np.isnan(deck[:, 1])
        if name == "keel":
            ends = [end for end in order[[0, -1]] if blank[end] and not np.isnan(deck[end, 1])]
            ends = ends if beyond.any() else []
            line[ends] = deck[ends] * [0, 1]
            known = order[~np.isnan(line[order, 1])]
            within |= beyond
        for column in (0, 1):
            line[within, column] = np.interp(x[within], x[known], line[known, column])
        if name in chines and "keel" in lines and len(known) > 1:
            line[beyond] = _in_the_side(line[known], x[known], x, lines["keel"], deck)[beyond]
        if within.any():
            places = listed(f"{at:g}" for at in x[within])
            notices.append(f"the {name} is blank at x = {places} m, and was carried on straight")
    return lines


def _in_the_side(chine: Floats, known: Floats, x: Floats, keel: Floats, deck: Floats) -> Floats:
    """At each station, the point between keel and sheer at the height to which a chine leads."""
    (aft, after), (before, forward) = chine[:2, 1], chine[-2:, 1]
    z = np.where(
        x < known[0],
        aft + (after - aft) * (x - known[0]) / ((known[1] - known[0]) or 1),
        forward + (forward - before) * (x - known[-1]) / ((known[-1] - known[-2]) or 1),
    )
    foot = np.column_stack([np.nan_to_num(keel[:, 0]), keel[:, 1]])
    share = ((z - foot[:, 1]) / np.fmax(deck[:, 1] - foot[:, 1], 1e-9)).clip(0, 0.9)
    return np.asarray(foot + share[:, None] * (deck - foot))


def with_ends_of_waterlines(
    x: Floats, heights: Floats, breadths: Floats, notices: list[str]
) -> Floats:
    """The breadths, with a zero for each blank that lies in the gap over a bulb or a skeg.

    There a waterline has ended: it is blank from that station to the end of the hull. To bridge the
    blank from above and below would make the waterline widen again, and so tie a knot in it.
    """
    order, bridged = x.argsort(), np.zeros_like(breadths)
    for station, row in enumerate(breadths):
        if (known := ~np.isnan(row)).any():
            bridged[station] = np.interp(heights, heights[known], row[known], left=0, right=0)
    gaps, stations = np.zeros(breadths.shape, bool), np.arange(len(x))
    for line, values in enumerate(breadths.T):
        for run in (order, order[::-1]):
            wide = stations[values[run] > 0]
            if len(wide) < 2:
                continue
            inner, last = values[run[wide[-2:]]]
            beyond = run[wide[-1] + 1 :]
            # The waterline must be closing, and the hull must go on past the gap.
            if last < FINE * values[run[wide]].max() and last < inner:
                blank = beyond[:-1][np.isnan(values[beyond[:-1]])]
                gaps[blank, line] = bridged[blank, line] > last
    if gaps.any():
        places = listed(f"{at:g}" for at in np.sort(x[gaps.any(axis=1)]))
        notices.append(
            Note(
                f"the blanks at x = {places} m were read as a gap in the section, as over a bulb; "
                "if the hull is there, fill them in"
            )
        )
    return np.where(gaps, 0.0, breadths)


def unstated(lines: Lines, x: Floats, heights: Floats, breadths: Floats) -> list[str]:
    """Notices of a side or a bottom that the table omits. `breadths` are the waterlines'."""
    notices = []
    chines = [line for name, line in lines.items() if name not in NO_CHINES]
    if chines and "keel" not in lines and not len(heights):
        notices.append('the table has no keel, so the bottom was made flat; give "keel height"')
    if "deck" not in lines or not (chines or len(heights) or "keel" in lines):
        return notices
    sheer_y, sheer_z = lines["deck"].T
    others = [*chines, *([lines["keel"]] if "keel" in lines else [])]
    y = np.column_stack([breadths, *(line[:, 0] for line in others)])
    z = np.column_stack(
        [np.broadcast_to(heights, breadths.shape), *(line[:, 1] for line in others)]
    )
    z = np.where((y > 0) & (z <= sheer_z[:, None] + 1e-9), z, -np.inf)
    top = y[np.arange(len(x)), z.argmax(axis=1)]
    short = np.isfinite(z.max(axis=1)) & (z.max(axis=1) < sheer_z - 1e-9)

    def places(chosen: Flags) -> str:
        return f" at x = {listed(f'{at:g}' for at in x[chosen])} m"

    if (blank := short & np.isnan(sheer_y)).any():
        notices.append(
            f"the sheer has no half-breadth{places(blank)}, so the side was carried on up to it, "
            'upright where it has no slope to follow; give "sheer half-breadth"'
        )
    broad = (top >= np.fmax.reduce(y, axis=1)) & (top > 0.25 * np.fmax.reduce(y, axis=None))
    if (zero := short & broad & (sheer_y == 0) & (x > x.min()) & (x < x.max())).any():
        notices.append(
            f"the sheer's half-breadth is 0{places(zero)}, so the sides close in to a ridge; "
            "if it is not known, leave it blank"
        )
    return notices


def misplaced(lines: Lines, x: Floats) -> list[str]:
    """Notices of chines that stand above the sheer, where they are no part of the side."""
    notices = []
    for name, line in lines.items():
        if name not in NO_CHINES and "deck" in lines:
            above = x[line[:, 1] > lines["deck"][:, 1]]
            if len(above):
                places = listed(f"{at:g}" for at in above)
                notices.append(f'"{name}" is above the sheer at x = {places} m, and not used there')
    return notices
