"""A DXF block, or a whole drawing, as the shape of a piece of equipment."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.readers.curves.dxf_entities import Form, read_contents
from hullgeo.readers.reading import Reading, listed


def read_block(data: bytes, block: str | None) -> tuple[Reading, list[Floats]]:
    """The faces that are shown; or else, if there are none or they are flat, the curves."""
    try:
        contents = read_contents(data, block)
    except (MemoryError, InputError):
        raise
    except Exception as error:  # ezdxf lets whatever its parsers meet come through
        raise InputError("this is not a whole DXF file; export it again") from error
    shown = [each.item for each in contents.entities if not each.depth]
    faces = [each.points for each in shown if each.form is Form.FACES]
    curves = [each.points for each in shown if each.form is Form.CURVE and len(each.points) > 1]
    unread = [each.name for each in shown if each.form is Form.UNREAD]
    corners = np.vstack([np.zeros((0, 3)), *faces])
    notices = [f"these cannot be read: {listed(unread)}; save them as meshes"] * bool(unread)
    notices += [*dict.fromkeys(each.doubt for each in shown if each.doubt), *contents.damage]
    if not (len(corners) or curves):
        hint = f"name one of its blocks: {listed(contents.blocks)}" if contents.blocks else ""
        remedy = "; ".join(notices) or ("" if block else hint) or "check the file"
        raise InputError(f"{'the block' if block else 'it'} shows no line and no face; {remedy}")
    if len(corners) and np.ptp(corners, axis=0).min() > 0:
        curves = []
    return Reading(corners, np.arange(len(corners)).reshape(-1, 3), tuple(notices)), curves
