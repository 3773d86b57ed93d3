"""A hull that is read from a file: its keys, and the reader that they are given to."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Annotated, Literal

import numpy as np
from pydantic import BeforeValidator, Field, PlainValidator

from hullgeo.base.errors import InputError
from hullgeo.base.model import AnyCase, Number, Positive, to_number
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.datum import Coordinate
from hullgeo.hulls.imported import Holes, Wells, afloat, without_large_holes
from hullgeo.hulls.landmarks import Landmarks
from hullgeo.hulls.variation import resized, shifted
from hullgeo.readers.hull_kinds import GHS, KEYS_OF_SOME, NEMOH, SECTIONS, TABLE, Kind, kind_of
from hullgeo.readers.meshes.panel_meshes import is_nemoh
from hullgeo.readers.named_file import NamedFile
from hullgeo.readers.placing import Placed, Placing, place, ship_axes
from hullgeo.readers.reading import Options, Reading, Taken
from hullgeo.readers.sections.records import program_of

Direction = Annotated[Literal["x", "+x", "-x", "y", "+y", "-y", "z", "+z", "-z"], AnyCase]


def _word_or_number(word: str, number: str) -> PlainValidator:
    def convert(value: object) -> float | str:
        if isinstance(value, str) and value.strip().casefold() == word:
            return word
        try:
            return to_number(value)
        except InputError:
            raise InputError(f'must be "{word}" or {number}, in units or else in m') from None

    return PlainValidator(convert)


def _as_list(value: object) -> object:
    return value if np.iterable(value) and not isinstance(value, str) else [value]


def _as_text(value: object) -> object:
    return str(value) if isinstance(value, int) and not isinstance(value, bool) else value


def _as_names(value: object) -> object:
    return [value] if isinstance(value, str | int) else value


Text = Annotated[str, BeforeValidator(_as_text)]


@dataclass(frozen=True)
class _Read:
    """A hull as read from a file that had this `checksum`."""

    checksum: str
    placed: Placed
    wells: str | None  # as the key has them, or as the format does
    parsed: object  # see `Reading`
    taken: tuple[Taken, ...]
    landmarks: Landmarks


class HullFile(NamedFile, Hull):
    """A mesh, a table of offsets, a panel mesh, or a GHS, Rhino, DXF, IGES or STEP file.

    `path` names the file, and `units` is "m", "cm", "mm", "ft" or "in". `symmetry` mirrors it: "y"
    for a half, "xy" for a quarter, "x" or "none". `bow` and `up` say which of the file's axes point
    forward and upward, such as "-x". `baseline` moves a height in the file, or its lowest point, to
    z = 0. `length`, `beam` and `depth` are new overall dimensions, and `cp` and `lcb` new figures
    at the vessel's draft. `encoding` names the code page of text that is not Unicode.

    `centreplane` moves a y, or the "middle" of her breadth, to y = 0. It and `baseline` are in
    `units`, or else in m, whatever unit the file states. `wells` says whether hollows that have no
    drain are "dry" or "flooded"; by default only the inside of an open boat is dry. `holes` above
    the water are "unprotected" openings, or else "watertight".

    In place of `path`, `content` is the file itself: bytes, a binary file object, or base64 text.
    Messages then call it by its `filename`. `format`, such as "stl", takes the place of the
    extension of `path` or `filename`.

    A table may need its `sheet`; `lpp` and `table_waterlines` if it is numbered; `table_beam` and
    `table_draft` if it is in fractions of those; and `table_bottom` if it stops above the keel. All
    these lengths are in m. `loft` is "smooth" or "straight". `part` picks one part of a GHS file,
    and with `fittings`, `load` takes that file's tanks and critical points too.
    The other keys are those of `Box`.

    `layers` names the layers of a DXF, Rhino, IGES or STEP file that hold the hull, and they are
    read even if they are hidden. Without it, all that is shown is read.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> written = hg.export(barge, "barge.stl", out_units="mm")
    >>> longer = hg.HullFile(path="barge.stl", units="mm", length=50)
    >>> round(hg.particulars(hg.Vessel(draft=2, hulls=[longer])).volume)
    1000
    """

    type_name = "file"

    units: Annotated[Literal["m", "cm", "mm", "ft", "in"], AnyCase] | None = None
    bow: Direction = "x"
    up: Direction | None = None
    baseline: Annotated[float | str, _word_or_number("keel", "a height")] = 0.0
    centreplane: Annotated[float | str, _word_or_number("middle", "a y")] | None = None
    symmetry: Annotated[Literal["none", "x", "y", "xy"], AnyCase] | None = None
    wells: Wells | None = None
    holes: Holes | None = None
    lpp: Positive | None = None
    table_waterlines: Annotated[tuple[Number, ...], BeforeValidator(_as_list)] | None = None
    table_bottom: Number | None = None
    table_beam: Positive | None = None
    table_draft: Positive | None = None
    sheet: Text | None = None
    encoding: str | None = None
    part: str | None = None
    fittings: bool | None = None
    layers: Annotated[tuple[Text, ...], BeforeValidator(_as_names)] | None = None
    loft: Annotated[Literal["smooth", "straight"], AnyCase] | None = None
    length: Positive | None = None
    beam: Positive | None = None
    depth: Positive | None = None
    cp: Annotated[Positive, Field(lt=1)] | None = None
    lcb: Coordinate | None = None

    @property
    def _checksums(self) -> tuple[tuple[Path, str], ...]:
        return ((self._file_name, self._checksum),)

    @property
    def _checksum(self) -> str:
        return self._read.checksum

    @property
    def _fitting_names(self) -> tuple[str, ...]:
        return getattr(self._read.parsed, "fitting_names", ()) if self.fittings else ()

    @property
    def _landmarks(self) -> Landmarks:
        """Those of the file, in the vessel's axes; none if the hull is resized or turned."""
        marks = self._read.landmarks
        if marks == Landmarks() or self.length or self.depth or any(self.rotation):
            return Landmarks()

        def placed(x: float) -> float:
            return float(self.in_ship_axes(np.array([x, 0.0, 0.0]))[0]) + self.offset[0]

        ap, fp = (None if x is None else placed(x) for x in (marks.ap, marks.fp))
        keel = None
        if marks.bar_keel:
            aft, forward = sorted(map(placed, marks.bar_keel[:2]))
            keel = aft, forward, marks.bar_keel[2]
        return Landmarks(ap, None if self.changes else fp, keel)

    def __eq__(self, other: object) -> bool:
        """A file on disk equals the bytes that were read from it, under the same name."""
        if not isinstance(other, HullFile) or self._keys != other._keys:
            return False
        if (self.path is None) == (other.path is None):
            return self.content == other.content
        try:
            return self._checksum == other._checksum
        except InputError:
            return False

    def __hash__(self) -> int:
        return hash(self._keys)

    @property
    def _keys(self) -> tuple[object, ...]:
        values = (value for key, value in self if key not in ("path", "content", "filename"))
        return type(self), self._file_name, *values

    def _unchanged(self, setting: HullContext) -> HullBody:
        return self._varied(without_large_holes(self._read.placed.body), setting)

    def _unchanged_afloat(self, setting: HullContext) -> HullBody:
        return self._varied(self._afloat, setting)

    @cached_property
    def _afloat(self) -> HullBody:
        placed = self._read.placed
        body = replace(placed.body, notices=(*placed.body.notices, *placed.notices_afloat))
        return afloat(body, self._read.wells, self.holes)

    def _varied(self, body: HullBody, setting: HullContext) -> HullBody:
        shape = resized(body, (self.length, self.beam, self.depth))
        if body.waterline and self.depth:
            shape = replace(shape, waterline=body.waterline * self.depth / body.solid.extent[2])
        if self.cp is None and self.lcb is None:
            return shape
        if setting.draft is None:
            raise InputError("cp and lcb are met at the design draft; give the vessel's draft")
        return shifted(shape, setting.draft - self.offset[2], self.cp, self.lcb)

    def in_ship_axes(self, point: Floats) -> Floats:
        """Where a point of the file, in m, lies in ship axes and over the baseline."""
        placed = self._read.placed
        return np.asarray((point @ placed.axes - placed.origin).round(9) + 0.0)

    @cached_property
    def _read(self) -> _Read:
        content = self._source.read()
        checksum, (kind, reading) = content.checksum, self._reading(content.data)
        del content  # a large mesh needs the memory for its repair
        placed = place(reading, kind, self._placing)
        # Offsets and sections state what floats, and so does a wetted surface.
        is_stated = placed.is_wetted or kind in (TABLE, SECTIONS, GHS)
        wells = self.wells or ("flooded" if is_stated else None)
        return _Read(checksum, placed, wells, reading.parsed, reading.taken, reading.landmarks)

    @property
    def _placing(self) -> Placing:
        return Placing(
            units=self.units,
            bow=self.bow if "bow" in self.model_fields_set else None,
            up=self.up,
            baseline=self.baseline,
            centreplane=self.centreplane,
            symmetry=self.symmetry,
            is_part=self.part is not None,
        )

    def _reading(self, data: bytes) -> tuple[Kind, Reading]:
        suffix = self._source.suffix
        kind = NEMOH if suffix in (".dat", ".txt") and is_nemoh(data) else kind_of(suffix)
        kind = SECTIONS if kind is TABLE and program_of(data) else kind
        for key, what in KEYS_OF_SOME.items():
            if key not in kind.keys and getattr(self, key) is not None:
                raise InputError(f"{key} is for {what}; leave it out")
        options = Options(
            units=self.units,
            lpp=self.lpp,
            waterlines=self.table_waterlines,
            smooth=self.loft != "straight",
            bottom=self.table_bottom,
            beam=self.table_beam,
            draft=self.table_draft,
            sheet=self.sheet,
            encoding=self.encoding,
            part=self.part,
            fittings=self.fittings,
            layers=self.layers,
            on_disk=self._source.on_disk,
            rescaled=bool(self.beam or self.depth),
            centreplane=self._placing.stated_y,
            axes=ship_axes(self.bow, self.up or ("y" if suffix == ".glb" else "z")),
        )
        reading = kind.read(data, options)
        if self.units and reading.in_metres and kind.has_units:
            notice = f'the file has units of its own, so units = "{self.units}" was not used'
            notice += " for its points" * bool(self._placing.lengths)
            reading = replace(reading, notices=(*reading.notices, notice))
        return kind, reading
