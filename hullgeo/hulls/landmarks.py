"""What a hull's file marks, but its surface does not hold."""

from typing import NamedTuple


class Landmarks(NamedTuple):
    """The x of the stations that are named `ap` and `fp`, and a `bar_keel` under the hull.

    That is its aft x, its forward x and its mean depth. All are in m.
    """

    ap: float | None = None
    fp: float | None = None
    bar_keel: tuple[float, float, float] | None = None
