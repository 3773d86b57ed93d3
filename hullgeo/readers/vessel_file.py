"""Loading a vessel from a vessel file, or from a bare hull file."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from hullgeo.base.calls import naming_wrong_arguments
from hullgeo.base.errors import InputError, located, suggest
from hullgeo.base.file_formats import is_path
from hullgeo.base.model import SEA_WATER, describe_entry, show_value
from hullgeo.base.notices import prefixed
from hullgeo.hulls.base import Hull
from hullgeo.readers.equipment_file import EquipmentFile
from hullgeo.readers.files import FilePath, blaming_encoding, decode_text, stem_of
from hullgeo.readers.ghs.fittings import read_fittings
from hullgeo.readers.hull_file import HullFile
from hullgeo.readers.hull_kinds import GHS, READERS
from hullgeo.readers.hull_types import APPENDAGE_TYPES, HULL_TYPES
from hullgeo.readers.listed_ranges import from_list, vessel_with_ranges
from hullgeo.readers.profile_list import read_profiles
from hullgeo.readers.sources import UNNAMED, Folder, Readable, Source
from hullgeo.readers.vessel_origin import Origin, share_contents
from hullgeo.readers.vessel_text import parse_text, plain_copy
from hullgeo.readers.weight_list import load_weights
from hullgeo.vessel.vessel import Vessel

FORMAT = 1
TANK_FILE_KEYS = (
    *("content", "filename", "format"),
    *("units", "bow", "up", "baseline", "centreplane", "part", "encoding"),
)
LIST_FILE_KEYS = ("sheet", "encoding")


@naming_wrong_arguments
def load(
    path: Readable,
    *,
    format: str | None = None,
    folder: FilePath | None = None,
    draft: float | None = None,
    ap: float | None = None,
    fp: float | None = None,
    density: float | None = None,
    units: str | None = None,
    bow: str | None = None,
    up: str | None = None,
    baseline: float | str | None = None,
    centreplane: float | str | None = None,
    symmetry: str | None = None,
    wells: str | None = None,
    holes: str | None = None,
    lpp: float | None = None,
    table_waterlines: float | Iterable[float] | None = None,
    loft: str | None = None,
    table_bottom: float | None = None,
    table_beam: float | None = None,
    table_draft: float | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    freeboard_deck: float | str | Sequence[Sequence[float | str]] | None = None,
    layers: str | int | Sequence[str | int] | None = None,
) -> Vessel:
    """Read a vessel file (.toml) or a bare hull file at `path`, and return the `Vessel`.

    `path` may also be bytes or a binary file object. `format`, such as "toml" or "stl", takes the
    place of the extension. A vessel file that comes from memory may name no other file, unless
    `folder` is given. Its files are then found from that folder, and must lie within it.

    `draft`, `ap`, `fp` and `freeboard_deck` in m, and `density` in t/m³, take the place of the
    vessel file's values, but do not reshape a hull that is fitted to those. The other arguments are
    those of `HullFile`, for a bare hull file; `encoding` serves a vessel file's own text too. A
    bare GHS file brings its tanks, and its critical points as openings.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> path = hg.save(barge, "barge.toml")
    >>> round(hg.particulars(hg.load("barge.toml", draft=1)).volume, 3)
    400.0
    >>> hg.load(path.read_bytes(), format="toml").lpp
    40.0
    """
    source, allowed = Source.of(path, format), Folder.of(folder)
    if source.on_disk and folder is None:
        allowed = Folder(source.name.parent, confined=False)
    overrides = _given(draft=draft, ap=ap, fp=fp, density=density, freeboard_deck=freeboard_deck)
    reading = _given(units=units, bow=bow, up=up, baseline=baseline, symmetry=symmetry)
    reading |= _given(centreplane=centreplane, wells=wells, holes=holes)
    reading |= _given(lpp=lpp, table_waterlines=table_waterlines, loft=loft)
    reading |= _given(table_bottom=table_bottom, table_beam=table_beam, table_draft=table_draft)
    reading |= _given(sheet=sheet, layers=layers)
    checksums: dict[Path, str] = {}
    with located(source.name):
        if source.suffix != ".toml":
            is_ghs = READERS.get(source.suffix) is GHS
            reading |= _given(encoding=encoding, fittings=is_ghs or None)
            hull = HullFile(**_keys_for(source), **reading)
            values: dict[str, Any] = {"hulls": [hull], "source": source.name}
        elif reading:
            raise InputError(
                f"{next(iter(reading))} is for a bare hull file; put it in the file's [[hull]]"
            )
        else:
            values = _read_vessel_file(source, allowed, encoding, checksums)
        if draft is not None or density is not None:
            values["shaped_for"] = values.get("draft", draft), values.get("density", SEA_WATER)
        return _make_vessel(source.name, values | overrides, checksums)


def load_content(path: Path, content: bytes) -> Vessel:
    """The vessel that a vessel file at `path` describes, if it holds these bytes."""
    checksums: dict[Path, str] = {}
    source, folder = Source(path, stored=content), Folder(path.parent, confined=False)
    with located(path):
        values = _read_vessel_file(source, folder, None, checksums)
        return _make_vessel(path, values | {"source": path}, checksums)


def vessel_from_data(data: Mapping[str, Any], folder: FilePath | None) -> Vessel:
    """The vessel that a vessel file's tables describe. `data` is not changed.

    It may name files within `folder`, and no others.
    """
    if not isinstance(data, Mapping):
        raise InputError(f"a vessel's data is a dictionary, not {type(data).__name__}; give one")
    checksums: dict[Path, str] = {}
    share_contents(document := plain_copy(data))
    origin = _take(document, "origin")
    values = _read_tables(document, Folder.of(folder), [], checksums)
    if origin is None:
        return _make_vessel(UNNAMED, values, checksums)
    with located("origin"):
        values = Origin.model_validate(origin).added_to(values)
    return vessel_with_ranges(values, checksums)


def _make_vessel(name: Path, values: dict[str, Any], checksums: dict[Path, str]) -> Vessel:
    _add_fittings(values)
    if name != UNNAMED:
        values.setdefault("name", stem_of(name))
    return vessel_with_ranges(values, checksums)


def _keys_for(source: Source) -> dict[str, Any]:
    """The keys by which a `HullFile` reads this source."""
    if source.on_disk:
        return _given(path=source.name, format=source.format and source.suffix[1:])
    filename = None if source.name == UNNAMED else str(source.name)
    return _given(content=source.stored, filename=filename, format=source.suffix[1:])


def _given(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}


def _read_vessel_file(
    source: Source, folder: Folder, encoding: str | None, checksums: dict[Path, str]
) -> dict[str, Any]:
    content = source.read()
    text, notices = decode_text(content.data, encoding)
    with blaming_encoding(notices):
        document = parse_text(text)
    lists: dict[Path, str] = {}
    values = _read_tables(document, folder, list(prefixed(source.name, notices)), lists)
    checksums |= {source.name: content.checksum} | lists
    return values | ({"source": source.name} if source.on_disk else {})


def _read_tables(
    document: dict[str, Any], folder: Folder, notices: list[str], checksums: dict[Path, str]
) -> dict[str, Any]:
    """The arguments of `Vessel`. The checksum of each list that is read goes into `checksums`."""
    _check_format(_take(document, "format"))
    values = Vessel.fold_keys(document, in_file=True)
    values["hulls"] = _read_solids("hull", values.get("hulls", []), HULL_TYPES, folder)
    if "appendages" in values:
        tables = values["appendages"]
        values["appendages"] = _read_solids("appendage", tables, APPENDAGE_TYPES, folder)
    if "cutouts" in values:
        values["cutouts"] = _read_solids("cutout", values["cutouts"], HULL_TYPES, folder)
    for key in ("tanks", "compartments"):
        if isinstance(values.get(key), list):
            values[key] = [_read_tank(table, folder) for table in values[key]]
    for key in ("equipment", "hatches", "doors", "stairs"):
        if isinstance(values.get(key), list):
            tables = enumerate(values[key])
            values[key] = [_read_fitting(Vessel.file_key(key), *each, folder) for each in tables]
    if isinstance(values.get("weights"), list):
        values["weights"] = _read_weights(values["weights"], folder, notices, checksums)
    if isinstance(values.get("structure"), dict):
        values["structure"] = _read_catalogue(values["structure"], folder, notices, checksums)
    if checksums:
        values["source_lists"] = list(checksums)
    return values | {"source_notices": notices}


def _read_catalogue(
    table: dict[str, Any], folder: Folder, notices: list[str], checksums: dict[Path, str]
) -> dict[str, Any]:
    """The structure's table, with a file of `profiles` replaced by the profiles in that file."""
    named = _take(dict(table), "profiles")
    if not isinstance(named, str) or not re.search(r"\.[A-Za-z]+$", named):
        return table
    _take(table, "profiles")
    path = folder.file(named)
    profiles, warnings, checksums[path] = read_profiles(path)
    notices += warnings
    return table | {"profiles": profiles}


def _add_fittings(values: dict[str, Any]) -> None:
    """Add the tanks and critical points of each GHS file that is asked for them."""
    for hull in values["hulls"]:
        if isinstance(hull, HullFile) and hull.fittings:
            own = [values.get(key, []) for key in ("tanks", "openings")]
            if not all(isinstance(entries, list) for entries in own):
                return  # `Vessel` reports the wrong type
            with located(hull._file_name):
                tanks, openings, notices = read_fittings(hull, *map(_names_in, own))
            values |= _given(tanks=own[0] + tanks or None, openings=own[1] + openings or None)
            values.setdefault("source_notices", []).extend(prefixed(hull._file_name, notices))


def _names_in(entries: list[Any]) -> set[str]:
    names = (
        _take(dict(e), "name") if isinstance(e, dict) else getattr(e, "name", "") for e in entries
    )
    return {str(name).casefold() for name in names}


def _take(table: dict[str, Any], key: str) -> Any:
    """Remove a key, whatever its letter case, and give its value or None."""
    return next((table.pop(k) for k in list(table) if k.casefold() == key), None)


def _check_format(version: object) -> None:
    if version is None:
        raise InputError(f'"format" is missing; begin the file with format = {FORMAT}')
    if str(version) not in (f"{FORMAT}", f"{FORMAT}.0"):
        raise InputError(
            f"format = {show_value(version)} is not known; this hullgeo reads format {FORMAT}, "
            "so upgrade it if the file is newer"
        )


def _read_tank(table: Any, folder: Folder) -> Any:
    """A tank's table, with a hull in the place of any `shape`, `path` or `content`."""
    if not isinstance(table, dict):
        return table
    has_file = {"path", "content"} & {key.casefold() for key in table}
    if (shape := _take(table, "shape")) is not None:
        with located(f'shape of "{_take(dict(table), "name")}"'):
            if has_file or not isinstance(shape, dict):
                raise InputError("give either a file, or a table with the keys of a hull")
            return table | {"shape": _read_solid(shape, HULL_TYPES, folder)}
    if not has_file:
        return table
    options = _given(**{key: _take(table, key) for key in ("path", *TANK_FILE_KEYS)})
    if "path" in options:
        options["path"] = folder.file(options["path"])
    with located(options.get("path") or options.get("filename") or UNNAMED):
        return table | {"shape": HullFile(symmetry="none", **options)}


def _read_fitting(key: str, index: int, table: Any, folder: Folder) -> Any:
    """A fitting's table, with its file in the place of any `shape`."""
    if not isinstance(table, dict) or (shape := _take(table, "shape")) is None:
        return table
    with located(describe_entry(key, index, table)), located("shape"):
        if not isinstance(shape, dict):
            raise InputError('this must be a table; write shape = { path = "crane.stl" }')
        values = _with_file(EquipmentFile.fold_keys(shape, in_file=True), folder)
        return table | {"shape": EquipmentFile(**values)}


def _read_weights(
    tables: list[Any], folder: Folder, notices: list[str], checksums: dict[Path, str]
) -> list[Any]:
    """The weights, with each `path` replaced by the list in that file."""
    weights = []
    for table in tables:
        if not isinstance(table, dict) or (path := _take(table, "path")) is None:
            weights.append(table)
            continue
        group = _given(group=_take(table, "group"))
        options = _given(**{key: _take(table, key) for key in LIST_FILE_KEYS})
        if table:
            raise InputError(f'a weight with a path takes no "{next(iter(table))}"; leave it out')
        path = folder.file(path)
        listed = load_weights(path, **{key: str(value) for key, value in options.items()})
        checksums[path] = listed._checksum
        weights += [from_list(weight.replace(**group), path) for weight in listed]
        notices += listed.notices
    return weights


def _read_solids(
    key: str, tables: Any, types: Mapping[str, type[Hull]], folder: Folder
) -> list[Hull]:
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(f"each {key} needs a table with double brackets; write [[{key}]]")
    solids = []
    for index, table in enumerate(tables):
        with located(describe_entry(key, index, table)):
            solids.append(_read_solid(dict(table), types, folder))
    return solids


def _read_solid(values: dict[str, Any], types: Mapping[str, type[Hull]], folder: Folder) -> Hull:
    kind = _take(values, "type")
    if kind is None:
        raise InputError(f'"type" is missing; choose from {", ".join(types)}')
    name = re.sub(r"[- ]", "_", str(kind).strip().casefold())
    if name not in types and name in APPENDAGE_TYPES:
        raise InputError(f"a {name} is no hull; make it an [[appendage]]")
    if name not in types:
        raise InputError(f"unknown type {show_value(kind)}; {suggest(name, types)}")
    return types[name](**_with_file(types[name].fold_keys(values, in_file=True), folder))


def _with_file(values: dict[str, Any], folder: Folder) -> dict[str, Any]:
    if (path := values.get("path")) is not None:
        if not is_path(path):
            raise InputError(f"path = {show_value(path)} must be text in quotes")
        values["path"] = folder.file(path)
    return values
