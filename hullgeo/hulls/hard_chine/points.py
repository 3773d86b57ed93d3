"""The keel, chines and sheer of a hard-chine boat, faired through the user's points."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.interpolation import fair_curve
from hullgeo.geometry.lofts import girth_shares
from hullgeo.hulls.hard_chine.lines import first_dip

Points = Sequence[Sequence[float]]

_EVEN = np.linspace(0, 1, 241)
_OFF_LINE = 1e-3  # of the length


def seams_through(keel: Points, chines: Sequence[Points], sheer: Points) -> list[Floats]:
    """The keel, each chine and the sheer, each (3, points) from the transom to the stem."""
    if not 1 <= len(chines) <= 3:
        raise InputError("chine_points must hold one to three lists of [x, y, z], from the keel up")
    chine_names = [f"chine {n + 1} of chine_points" for n in range(len(chines))]
    names = ["keel_points", *chine_names, "sheer_points"]
    lines = [np.array([(x, 0.0, z) for x, z in keel]), *map(np.array, chines), np.array(sheer)]
    for name, line in zip(names, lines, strict=True):
        if len(line) < 2 or (np.diff(line[:, 0]) <= 0).any():
            raise InputError(f"{name} needs two points or more, each forward of the last")
        if name != "keel_points" and ((line[1:-1, 1] <= 0).any() or (line[:, 1] < 0).any()):
            raise InputError(f"{name} must have half-breadths over 0, except at its ends")
    slack = _OFF_LINE * np.ptp(np.vstack(lines)[:, 0])
    lines[0] = _below_the_chine(lines, slack)
    _flatten_end(lines, 0, "transom", slack)
    if any(line[-1, 1] for line in lines):
        _flatten_end(lines, -1, "bow transom", slack)
    seams = [fair_curve(girth_shares(line), line, _EVEN).T for line in lines]
    if dip := first_dip(seams, slack):
        raise InputError(
            f"{names[dip[0]]} dips under the line below it near x = {dip[1]:.3g}; "
            "list the chines from the keel up"
        )
    return seams


def _below_the_chine(lines: list[Floats], slack: float) -> Floats:
    """The keel as far as the lowest chine's end. From there up the stem joins the seams' ends."""
    keel, ends = lines[0], np.array([line[-1] for line in lines[1:]])
    above = (keel[:, 2] > ends[0, 2] + slack) & (np.arange(len(keel)) > keel[:, 2].argmin())
    if not above.any():
        return keel
    if np.abs(np.interp(keel[above, 2], ends[:, 2], ends[:, 0]) - keel[above, 0]).max() > 2 * slack:
        raise InputError(
            "keel_points goes on above the chine, where the stem runs straight between the ends of "
            f"the chines and the sheer; end it at [{ends[0, 0]:g}, {ends[0, 2]:g}]"
        )
    return np.vstack([keel[~above & (keel[:, 0] < ends[0, 0] - slack)], ends[0]])


def _flatten_end(lines: list[Floats], end: int, name: str, slack: float) -> None:
    """Bring the seams' ends exactly into the plane that they nearly lie in."""
    (foot, _, keel), (head, _, deck) = lines[0][end], lines[-1][end]
    if deck <= keel:
        raise InputError(f"the sheer is not above the keel at the {name}; check their heights")
    for line in lines[1:-1]:
        x = foot + (head - foot) * (line[end, 2] - keel) / (deck - keel)
        if abs(x - line[end, 0]) > slack:
            raise InputError(
                f"the {name} is not flat; move the chine's end at z = {line[end, 2]:g} "
                f"from x = {line[end, 0]:g} to {x:.4g}"
            )
        line[end, 0] = x
