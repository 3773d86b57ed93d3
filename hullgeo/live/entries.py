"""What the page needs to know a hull, weight or case again, after it is renamed or moved."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from hullgeo.base.model import Model
from hullgeo.hulls.changes.push import Push
from hullgeo.live.sliders import PUSH_KEYS, SUBDIVISION_TITLES, Slider, key_of, parts_of, title_of
from hullgeo.vessel.paths import Address
from hullgeo.vessel.vessel import Vessel

Entry = dict[str, Any]


def entries_of(vessel: Vessel, sliders: Iterable[Slider]) -> Iterator[Entry]:
    """Each entry with its `name` and its other `facts`. An entry comes after its `parent`."""
    for number, hull in enumerate(vessel.hulls):
        yield _entry("hull", ("hulls", number), title_of(hull), _facts(hull))
        for index, change in enumerate(hull.changes):
            address: Address = ("hulls", number, "changes", index)
            if isinstance(change, Push):
                yield _entry(
                    "push",
                    address,
                    change.name or "",
                    {key: getattr(change, key) for key in PUSH_KEYS},
                )
            else:
                yield _entry("change", address, change.type, _facts(change))
    for address, part in parts_of(vessel):
        yield _entry(str(address[0]), address, title_of(part), _facts(part))
    for number, case in enumerate(vessel.cases):
        yield _entry("case", ("cases", number), case.name, _facts(case))
    for address in dict.fromkeys(slider.entry for slider in sliders if slider.entry):
        if address[0] == "cases":
            fill = vessel.cases[int(address[1])].fill.get(tank := str(address[3]))
            yield _entry("fill", address, tank, _facts(fill) if fill else {})
        elif address[0] == "weights":
            weight = vessel.weights[int(address[1])]
            yield _entry("weight", address, weight.name, _facts(weight))
        elif address[0] in SUBDIVISION_TITLES:
            part = getattr(vessel, str(address[0]))[address[1]]
            yield _entry(str(address[0]), address, part.name, _facts(part))
    for number, damage in enumerate(vessel.damages):
        yield _entry("damage", ("damages", number), damage.name, _facts(damage))
    for number, space in enumerate(vessel._floodable if vessel.is_subdivided else ()):
        bounds = {"bounds": space.solid.bounds.round(3).tolist()}
        yield _entry("space", ("spaces", number), space.name, bounds)


def _entry(kind: str, address: Address, name: str, facts: Mapping[str, object]) -> Entry:
    parent = key_of(address[:-2])
    return {"kind": kind, "key": key_of(address), "parent": parent, "name": name, "facts": facts}


def _facts(model: Model) -> dict[str, object]:
    """The stated values. Each item of a list is a fact of its own, and its key may be renamed."""
    facts: dict[str, object] = {}
    for name in model.model_fields_set - {"name", "changes", "content"}:
        value = getattr(model, name)
        is_point = name in ("cog", "at") and isinstance(value, tuple)
        items = value.values() if isinstance(value, Mapping) else value if is_point else [value]
        facts |= {f"{name} {n}": repr(item)[:200] for n, item in enumerate(items)}
    return facts
