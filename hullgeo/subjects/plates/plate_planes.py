"""A flat-plate hull's planes, as the tables of a vessel file."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator

import numpy as np
import tomlkit

from hullgeo.base.errors import InputError
from hullgeo.hulls.flat_plate.hull import FlatPlate
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_KEPT_KEYS = ("name", "draft", "centrelines", "offset", "rotation", "pivot", "buoyant", "hold")


@type_checked(Vessel)
def plate_planes(vessel: Vessel) -> str:
    """The `[[hull.plate]]` tables that can take the place of each flat-plate hull's short form.

    The result is TOML text, to paste into the vessel file and then change plate by plate. The
    planes are those before the hull's changes, which are given after them.

    >>> boat = hg.Vessel(draft=0.4, hulls=[hg.FlatPlate(length=8, beam=2.4, depth=1.2)])
    >>> "[[hull.plate]]" in hg.plate_planes(boat)
    True
    """
    hulls = [hull for hull in vessel.hulls if isinstance(hull, FlatPlate) and not hull.plates]
    if not hulls:
        raise InputError(
            'no hull is a "flat_plate" in the short form, so there is nothing to print'
        )
    return "\n".join(line for hull in hulls for line in _hull_lines(hull, vessel))


def _hull_lines(hull: FlatPlate, vessel: Vessel) -> Iterator[str]:
    body = hull.body(vessel.setting)
    yield '[[hull]]\ntype = "flat_plate"'
    for key, value in hull.model_dump(exclude_defaults=True, exclude_none=True).items():
        if key in _KEPT_KEYS:
            yield f"{key} = {json.dumps(value, ensure_ascii=False)}"
        elif key == "plating":
            yield f"plating = {{ {', '.join(f'{k} = {v}' for k, v in value.items())} }}"
    if hull.parts:
        yield "# Keep the hull's [[hull.part]] tables, after these plates."
    for panel in body.panels:
        if not panel.name.endswith(" S"):
            vertices = body.solid.vertices
            corners = vertices[
                np.abs(vertices @ panel.normal - panel.offset) < 1e-9 * body.solid.size
            ]
            yield f'\n[[hull.plate]]\nname = "{panel.name.removesuffix(" P")}"'
            yield f"point = {_numbers(corners.mean(axis=0))}\nnormal = {_numbers(panel.normal)}"
    for change in hull.changes:
        table = change.model_dump(mode="json", exclude_none=True)
        if moves := table.pop("moves", None):
            table["move"] = moves
        yield "\n" + tomlkit.dumps({"hull": {"change": [table]}}).strip()
    yield ""


def _numbers(values: Iterable[float]) -> str:
    """A TOML list, with enough digits that plates which meet in one corner still meet."""
    return f"[{', '.join(f'{round(value, 14):z.15g}' for value in values)}]"
