"""What ties a vessel to her hull files: the bytes that were read, and the fittings in them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from hullgeo.base.checksums import checksum_of
from hullgeo.base.errors import error_at, some_of
from hullgeo.hulls.appendages.keels import BarKeel, Skeg
from hullgeo.hulls.base import Hull
from hullgeo.hulls.datum import Datum
from hullgeo.vessel.equipment_shape import EquipmentShape
from hullgeo.vessel.fittings import Opening
from hullgeo.vessel.names import same_name
from hullgeo.vessel.tanks import Tank

_SAME_PLACE = 0.005  # of Lpp


def read_again(hull: Hull | EquipmentShape, path: Path) -> bytes:
    """The bytes of one of the hull's `sources`, which must be those that it was read from."""
    remedy = "load the vessel again, or load the file's bytes"
    checksum = dict(hull._checksums).get(path)
    try:
        stored = path.read_bytes()
    except OSError as error:
        raise error_at(path, f"cannot be read again: {error.strerror}; {remedy}") from None
    if checksum not in (None, checksum_of(stored)):
        raise error_at(path, f"the file has changed since it was read; {remedy}")
    return stored


def fittings_from(hull: Hull, entries: Sequence[Tank | Opening]) -> list[str]:
    """The names of the tanks or openings that the hull's file brings."""
    names = hull._fitting_names
    return [entry.name for entry in entries if any(same_name(entry.name, n) for n in names)]


def missing_fittings(hulls: Sequence[Hull], entries: Sequence[Tank | Opening]) -> Iterator[str]:
    """A warning for each hull that asks for its file's fittings, if the vessel has none of them."""
    for hull in hulls:
        if hull._fitting_names and not fittings_from(hull, entries):
            yield (
                f"{hull._file_name}: fittings is true, but the vessel has none of the file's tanks "
                f"and critical points, {some_of(hull._fitting_names)}; "
                "take them with load, or set fittings to false"
            )


def missing_keels(hulls: Sequence[Hull], appendages: Sequence[Hull]) -> Iterator[str]:
    """A warning for each hull whose table has a bar keel, if the vessel has none."""
    if any(isinstance(each, BarKeel | Skeg) for each in appendages):
        return
    for hull in hulls:
        if keel := hull._landmarks.bar_keel:
            yield (
                f"{hull._file_name}: its bar keel is no part of the hull; add an [[appendage]] "
                f'with type = "bar_keel", x = [{keel[0]:z.5g}, {keel[1]:z.5g}], '
                f"depth = {keel[2]:.3g} and its thickness"
            )


def other_perpendiculars(
    hull: Hull, given: tuple[float | None, float | None], datum: Datum
) -> Iterator[str]:
    """A warning if the perpendiculars are assumed, and are not those that the hull's file marks."""
    marks, hair = hull._landmarks, _SAME_PLACE * (datum.fp - datum.ap)
    ends = zip(("ap", "fp"), given, (marks.ap, marks.fp), (datum.ap, datum.fp), strict=True)
    keys = [
        f"{key} = {marked:z.5g}"
        for key, stated, marked, used in ends
        if stated is None and marked is not None and abs(marked - used) > hair
    ]
    if keys:
        yield (
            f"{hull._file_name}: the perpendiculars are the ends of the waterline, x = "
            f"{datum.ap:z.5g} and {datum.fp:z.5g} m, and frames count from the first; "
            f"for those of the table, give {' and '.join(keys)}"
        )
