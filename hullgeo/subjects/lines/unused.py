"""The settings in which a key of a hull has no effect."""

from hullgeo.base.model import Model
from hullgeo.hulls.base import Hull
from hullgeo.hulls.changes.fullness import Fullness
from hullgeo.hulls.flat_plate.hull import FlatPlate
from hullgeo.hulls.hard_chine.hull import HardChine
from hullgeo.hulls.ship.hull import Ship
from hullgeo.hulls.tube import Tube
from hullgeo.readers.hull_file import HullFile
from hullgeo.readers.hull_kinds import GHS, READERS
from hullgeo.subjects.unused_keys import Unused, always
from hullgeo.vessel.superstructure import Superstructure

_PLACING = "centrelines buoyant fittings"
_OWN_DRAFT = "the vessel has a draft, and no figure of this hull is fitted to one"


def _slides_sections(hull: Hull) -> bool:
    return bool(hull.changes and hull.hold) or any(isinstance(c, Fullness) for c in hull.changes)


UNUSED = (
    Unused(
        Hull,  # type: ignore[type-abstract]
        "hold",
        lambda hull, vessel: not hull.changes,
        "the hull has no changes",
        is_note=True,
    ),
    Unused(
        HardChine,
        "draft",
        lambda hull, vessel: (
            vessel.draft is not None
            and not (hull.cb or hull.displacement or hull.lcb or _slides_sections(hull))
        ),
        _OWN_DRAFT,
        "give its displacement",
    ),
    Unused(
        FlatPlate,
        "draft",
        lambda hull, vessel: (
            vessel.draft is not None and hull.plates and not _slides_sections(hull)
        ),
        _OWN_DRAFT,
    ),
    Unused(
        Tube,
        "nose_rise",
        lambda tube, vessel: tube.nose_length == 0,
        "the tube has no nose",
        "give a nose_length over 0",
    ),
    Unused(
        Ship,
        "sternpost",
        lambda hull, vessel: hull.skeg_width == 0,
        "there is no skeg to end there",
        "give a skeg_width over 0",
    ),
    Unused(
        Model,
        "pivot",
        lambda part, vessel: isinstance(part, Hull) and not any(part.rotation),
        "there is no rotation",
        "give one",
    ),
    *(
        Unused(Model, "dry", always, "it is for a cutout", within=table)
        for table in ("hull", "appendage", "tank", "compartment")
    ),
    Unused(Model, "buoyant", always, "a cutout is no body", "set dry", within="cutout"),
    Unused(HullFile, "fittings", always, "a cutout brings no tanks", within="cutout"),
    Unused(HullFile, "fittings", always, "an appendage brings no tanks", within="appendage"),
    *(
        Unused(Model, _PLACING, always, "a shape is used as it is drawn", within=f"{space}.shape")
        for space in ("tank", "compartment")
    ),
    Unused(
        HullFile,
        "encoding",
        lambda hull, vessel: hull._source.suffix in (".xlsx", ".xlsm", ".ods"),
        "a workbook states its own encoding",
        is_note=True,
    ),
    Unused(
        HullFile,
        "units",
        lambda hull, vessel: READERS.get(hull._source.suffix) is GHS,
        "a GHS file has units of its own",
        within="tank",
    ),
    Unused(
        Superstructure,
        "raised_quarterdeck",
        lambda part, vessel: not part.buoyant,
        "the freeboard counts only an enclosed superstructure",
        "set buoyant = true",
    ),
)
