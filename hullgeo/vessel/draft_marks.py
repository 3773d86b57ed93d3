"""Draft marks, and where their scales stand."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from hullgeo.base.errors import located
from hullgeo.base.kinds import Zone
from hullgeo.base.model import Model, describe_entry
from hullgeo.hulls.datum import Datum, Point
from hullgeo.vessel.names import require_distinct
from hullgeo.vessel.sponsons import Sponsons


class DraftMark(Model):
    """An upright scale of drafts, by its `name`. It reads zero `at` an [x, y, z] in m.

    With `mirror` there is one on each side, "Aft P" and "Aft S". A y of "shell" is the shell at the
    design draft, or the side of a sponson there.

    >>> aft = hg.DraftMark(name="Aft", at=(2, 3.5, -0.35), mirror=True)
    """

    name: str
    at: Annotated[Point, Zone.SCALE]
    mirror: bool = False


@dataclass(frozen=True)
class DraftScale:
    """One scale in its place: a mirrored mark makes two. It reads zero at z = `zero`."""

    name: str
    mark: DraftMark
    x: float
    y: float
    zero: float


def place_marks(
    marks: Sequence[DraftMark], datum: Datum, draft: float, sponsons: Sponsons
) -> tuple[DraftScale, ...]:
    """Every scale, in the order of the marks and with port first. `draft` is the design draft."""
    require_distinct("draft mark", marks)
    scales = []
    for index, mark in enumerate(marks):
        with located(describe_entry("draft_mark", index, mark)):
            x, y, _ = datum.locate_point((*mark.at[:2], draft))
            zero = datum.locate_point((x, y, mark.at[2]))[2]
        y = sponsons.locate_side(mark.at[1], (x, y, draft))
        sides = {" P": abs(y), " S": -abs(y)} if mark.mirror and y else {"": y}
        scales += [DraftScale(mark.name + side, mark, x, at, zero) for side, at in sides.items()]
    require_distinct("draft mark", scales)
    return tuple(scales)
