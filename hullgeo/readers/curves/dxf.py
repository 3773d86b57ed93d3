"""A DXF file that holds stations as curves in space, or a mesh."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.readers.curves.dxf_entities import Contents, Entity, Form, read_contents
from hullgeo.readers.curves.sorting import Layers, is_for_stations, loft_layers, outgrown_notices
from hullgeo.readers.layers import OnLayer, chosen
from hullgeo.readers.reading import METRES, Options, Reading, listed

_SURVEY_FOOT = 1200 / 3937
# Each $INSUNITS, and its length in m. ezdxf's own table is rounded, and has gaps.
_UNITS = {
    **{code: (name, METRES[name]) for code, name in {1: "in", 2: "ft", 4: "mm", 5: "cm"}.items()},
    0: ("m", 1.0),
    3: ("miles", 1609.344),
    6: ("m", 1.0),
    7: ("km", 1e3),
    8: ("microinches", 2.54e-8),
    9: ("mils", 2.54e-5),
    10: ("yards", 0.9144),
    11: ("ångströms", 1e-10),
    12: ("nanometres", 1e-9),
    13: ("microns", 1e-6),
    14: ("decimetres", 0.1),
    15: ("decametres", 10.0),
    16: ("hectometres", 100.0),
    17: ("gigametres", 1e9),
    18: ("astronomical units", 149_597_870_700.0),
    19: ("light years", 9.4607304725808e15),
    20: ("parsecs", 3.0856775814914e16),
    21: ("US survey feet", _SURVEY_FOOT),
    22: ("US survey inches", _SURVEY_FOOT / 12),
    23: ("US survey yards", 3 * _SURVEY_FOOT),
    24: ("US survey miles", 5280 * _SURVEY_FOOT),
}


def read_dxf(data: bytes, options: Options) -> Reading:
    """The file's faces, or else a loft through the curves that lie square to the length."""
    try:
        contents = read_contents(data)
    except (MemoryError, InputError):
        raise
    except Exception as error:  # ezdxf lets whatever its parsers meet come through
        raise InputError("this is not a whole DXF file; export it again") from error
    scale, notices = _scale(contents.unit, options.units)
    shapes, marks = [], []
    for each in contents.entities:
        is_station = each.item.form is Form.POINT and is_for_stations(each.layer)
        if each.item.form in (Form.ANNOTATION, Form.POINT) and not is_station:
            marks.append(_named(each))
        else:
            shapes.append(each)
    choice = chosen(shapes, options.layers)
    losses = _losses(contents, choice.items)
    marks += [f"the paper space of {name}" for name in contents.papers]
    unused: list[str] = []
    try:
        reading = _hull(choice.items, scale, options, unused)
    except InputError as error:
        hints = [*losses, *_not_used(unused)]
        hints += ["what is on paper space is not read"] if contents.papers else []
        raise InputError("; ".join([str(error), *hints]) + choice.remedy) from None
    notices += [*losses, *choice.notices, *_not_used(unused)]
    if marks:
        notices.append(Note(f"these are no part of a hull, and were left out: {listed(marks)}"))
    return replace(reading, notices=(*notices, *reading.notices), in_metres=True)


def _scale(code: int, units: str | None) -> tuple[float, list[str]]:
    if units:  # programs put a unit in the header unasked, so the user's units come first
        return METRES[units], []
    if code not in _UNITS:
        return 1.0, [f"the file's unit, $INSUNITS = {code}, is not known, and m is used; set units"]
    name, scale = _UNITS[code]
    return scale, [Note(f"the file was read in {name}, as it says")] if scale != 1 else []


def _named(entity: OnLayer[Entity]) -> str:
    return f"{entity.item.name} on layer {entity.layer}"


def _not_used(names: list[str]) -> list[str]:
    return [f"these were not used: {listed(names)}"] if names else []


def _losses(contents: Contents, entities: list[OnLayer[Entity]]) -> list[str]:
    """Warnings of what may belong to the hull, and was not read as it is shown."""
    found = list(dict.fromkeys(each.item.doubt for each in entities if each.item.doubt))
    if unread := [_named(each) for each in entities if each.item.form is Form.UNREAD]:
        found.append(
            f"these cannot be read: {listed(unread)}; if they are parts of the hull, bind each "
            "reference into the drawing, and export solids and surfaces as STL or STEP"
        )
    found += contents.damage
    return found


def _hull(
    entities: list[OnLayer[Entity]], scale: float, options: Options, unused: list[str]
) -> Reading:
    faces = [each for each in entities if each.item.form is Form.FACES]
    curves: Layers = defaultdict(list)
    for each in entities:
        if each.item.form in (Form.CURVE, Form.POINT):
            curves[each.layer].append(scale * each.item.points)
    corners = scale * np.concatenate([np.zeros((0, 3)), *(each.item.points for each in faces)])
    if faces and not (curves and _is_flat(corners)):
        unused += [f"the curves on layer {name}" for name in curves]
        notices = tuple(outgrown_notices(corners, curves, options))
        remedy = "".join(f"; {notice}" for notice in notices)
        return Reading(corners, np.arange(len(corners)).reshape(-1, 3), notices, remedy=remedy)
    unused += [f"the flat faces on layer {each.layer}" for each in faces]
    return loft_layers(curves, options, unused)


def _is_flat(corners: Floats) -> bool:
    """Whether the faces lie in one plane along the axes, as a sheet of water does."""
    extent = np.ptp(corners, axis=0)
    return bool(extent.min() <= 1e-6 * extent.max())
