"""The holes in an imported hull. Those above the water are openings."""

from __future__ import annotations

from collections.abc import Sequence

from hullgeo.base.errors import located
from hullgeo.base.model import describe_entry
from hullgeo.base.notices import Note
from hullgeo.geometry.repair.openings import Hole
from hullgeo.hulls.base import Hull, HullBody

_CLEARANCE = 0.1  # of her draft from the keel: the least height of a large hole over the water
_MOST_NAMED = 3


def holes_above_water(
    hulls: Sequence[Hull], copies: Sequence[tuple[Hull, HullBody]], draft: float, *, assumed: bool
) -> tuple[Hole, ...]:
    """The holes that were closed above the design waterline. A large one near it is refused."""
    above = []
    for hull, shape in copies:
        clear = draft + _CLEARANCE * max(draft - shape.solid.bounds[0, 2], 0)
        for hole in shape.holes if hull.buoyant else ():
            if hole.is_large and hole.foot < clear:
                water = f"the {'assumed ' * assumed}waterline, z = {draft:.4g} m"
                with located(hull._file_name or describe_entry("hull", hulls.index(hull), hull)):
                    raise hole.error(f"is not well above {water}", "give the draft, or " * assumed)
            if hole.foot > draft:
                above.append(hole)
    return tuple(sorted(above, key=lambda hole: hole.foot))


def hole_notices(holes: Sequence[Hole]) -> list[str]:
    """The notices that go with every result. The lowest hole comes first in `holes`."""
    opened = [hole for hole in holes if hole.is_open]
    notices: list[str] = [
        Note(f"{hole.name}, of {hole.area:.3g} m², was closed and counts as watertight")
        for hole in holes
        if hole.is_large and not hole.is_open
    ]
    if opened:
        named = [f"{hole.name}, of {hole.area:.3g} m²" for hole in opened[:_MOST_NAMED]]
        more = f" and {len(opened) - _MOST_NAMED} more" if len(opened) > _MOST_NAMED else ""
        notices.append(
            f"the vessel floods through {' and '.join(named)}{more}; results with water above "
            f"z = {opened[0].foot:.4g} m there assume plating added here; "
            'if the real hull is closed there, set holes = "watertight"'
        )
    return notices
