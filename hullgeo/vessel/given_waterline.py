"""The draft of a vessel that states none, from the waterline in its hull file."""

from __future__ import annotations

from collections.abc import Sequence

from hullgeo.hulls.base import HullBody


def draft_from_file(shapes: Sequence[HullBody]) -> tuple[float, str] | None:
    """The waterline of a panel mesh or a wetted surface, with its notice."""
    for shape in shapes:
        if shape.waterline is not None:
            draft = min(float(shape.waterline), float(shape.solid.bounds[1, 2])) + 0.0
            return draft, (
                f"no draft is given, so the waterline is taken from the hull's file, at "
                f"z = {draft:.4g}; set draft if that is wrong"
            )
    return None
