"""A vessel written as a vessel file."""

from __future__ import annotations

import os
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import tomlkit

from hullgeo.base.errors import InputError
from hullgeo.base.notices import warnings_in
from hullgeo.base.targets import Target, Writable, Written
from hullgeo.exports.vessel_data import NamedFile, Tables, content_read
from hullgeo.geometry.solid import Solid
from hullgeo.readers.ghs.fittings import read_fittings
from hullgeo.readers.hull_file import HullFile
from hullgeo.vessel.hull_files import read_again
from hullgeo.vessel.loading import Case
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@type_checked(Vessel)
def save(vessel: Vessel, path: Writable, *, format: str | None = None) -> Written:
    """Write a vessel file at `path` that loads as this vessel, and return the path.

    Weight lists are written out, item by item, and a hull file that came from memory is put in the
    vessel file. `path` may be a binary file object, with "toml" as its `format`. Every hull file is
    then put in, so that the result loads with no folder. A vessel that no vessel file can describe
    is refused, and so is one whose hull file has changed since it was read.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.load(hg.save(barge, "barge.toml")).hulls[0].beam
    10.0
    """
    target = Target.of(path, format)
    dumps = target.choose({".toml": tomlkit.dumps})
    assumed = warnings_in(vessel.source_notices)
    if vessel.is_bare:  # its assumed draft sets the perpendiculars, so the file must state it
        assumed += vessel.draft_notices
        vessel = vessel.replace(draft=vessel.design_draft)
    tables = tables_to_save(vessel, target.name if target.file is None else None)
    text = "".join(map(_comment, assumed)) + dumps(tables)
    return target.write(_encoded(text), vessel.sources)


def tables_to_save(vessel: Vessel, path: Path | None) -> dict[str, Any]:
    """The tables of the vessel's file at this path. With none, her hull files are put in."""
    _require_same_shape(vessel)
    _require_same_service(vessel)
    tables = Tables(partial(_path_from, path.resolve().parent) if path else _embedded).of(vessel)
    for hull, table in zip(vessel.hulls, tables["hull"], strict=True):
        if isinstance(hull, HullFile) and hull.fittings and not _adds_nothing(hull, vessel):
            table["fittings"] = False
    if vessel.powering.default_method:
        tables.setdefault("powering", {}).setdefault("method", vessel.powering.default_method)
    return tables


def _require_same_shape(vessel: Vessel) -> None:
    """A vessel file has one draft and one density, and its hulls are shaped for those."""
    if vessel.shaped_for in (None, (vessel.draft, vessel.density)):
        return
    with suppress(InputError):
        pairs = zip(_solids(vessel), _solids(vessel.replace(shaped_for=None)), strict=True)
        if all(np.array_equal(own.vertices, saved.vertices) for own, saved in pairs):
            return
    raise InputError(
        "the hulls were shaped for another draft or density, and would change; "
        "save the vessel before replacing those, or keep it with to_dict"
    )


def _solids(vessel: Vessel) -> list[Solid]:
    return [vessel.solid, vessel.body, *(space.solid for space in vessel.spaces)]


def _require_same_service(vessel: Vessel) -> None:
    """TOML has no None, by which a case may cancel a key of the vessel's service."""
    usual = vessel.service_in(Case(name=""))
    for case in vessel.cases:
        for key, value in vessel.service_in(case):
            if value is None and getattr(usual, key) is not None:
                raise InputError(
                    f'case "{case.name}": a vessel file cannot say {key} = None; '
                    f"give {key} only in the cases that have it, or keep the vessel with to_dict"
                )


def _adds_nothing(hull: HullFile, vessel: Vessel) -> bool:
    """Whether loading would accept the hull's `fittings`, and find them all listed already."""
    lists = vessel.tanks, vessel.openings
    try:
        tanks, openings, _ = read_fittings(hull, *({e.name.casefold() for e in of} for of in lists))
    except InputError:
        return False
    return not tanks and not openings


def _comment(warning: str) -> str:
    """The file states what was assumed, so loading it will not give this warning again."""
    return f"# Warning on loading: {''.join(c if c.isprintable() else ' ' for c in warning)}\n"


def _encoded(text: str) -> bytes:
    try:
        return text.encode()
    except UnicodeEncodeError as error:
        line = text.split("\n")[text.count("\n", 0, error.start)]
        raise InputError(f"{line!a:.60} is not valid Unicode; correct that text") from None


def _path_from(folder: Path, hull: NamedFile) -> dict[str, str]:
    read_again(hull, hull._file_name)
    path = hull._file_name.resolve()
    on_same_drive = path.anchor == folder.anchor
    return {"path": Path(os.path.relpath(path, folder) if on_same_drive else path).as_posix()}


def _embedded(hull: NamedFile) -> dict[str, str]:
    return {"filename": hull._file_name.name, "content": content_read(hull)}
