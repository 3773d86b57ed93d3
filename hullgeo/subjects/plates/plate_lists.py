"""The tables that a workshop needs of a plated hull: plates, their corners, and seams."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hullgeo.base.model import to_positive
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.floating.arguments import number
from hullgeo.subjects.plates.shell import ShellPlating, find_plating
from hullgeo.subjects.structure.weights import scantlings_of
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

FOLD_LIMIT = 45.0  # degrees

_EASY_STRAIN = 0.002  # about the yield strain of steel or aluminium plate

_PLATE = Column("plate", "Plate")
_LENGTH = Column("length", "Length", "m")
_FOLD = Column("fold", "Fold", "deg", 1)


@type_checked(Vessel)
def plate_table(vessel: Vessel, *, fold_limit: float = FOLD_LIMIT) -> Table:
    """The plates of the shell, one row a plate.

    The columns are the `plate` by name; its count of `corners`; its `length` and `width` in m,
    `area` in m², `thickness` in mm and `mass` in t; its centre `lcg`, `tcg` and `vcg` in m; and its
    sharpest fold, `max_fold`, in degrees. A notice counts the seams that fold by more than
    `fold_limit` degrees.

    The panels of a hard-chine hull, of a table of offsets with chines and of a tube are unrolled.
    Their `strain` is the most, in percent, by which they must stretch or shrink to lie on the hull.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3, plating=hg.Plating(thickness=10))
    >>> plates = hg.plate_table(hg.Vessel(draft=2, hulls=[hull]))
    >>> round(sum(plates.area.tolist()), 3), round(sum(plates.mass.tolist()), 3)
    (1100.0, 86.35)
    """
    plating = find_plating(vessel)
    rows: list[tuple[Any, ...]] = []
    for plate in plating.plates:
        panel = plate.panel
        thickness = panel.thickness or np.nan
        mass = plate.area * thickness / 1000 * (panel.density or np.nan)
        fold = max(
            (seam.fold for seam in plating.seams if plate.name in seam.plates), default=np.nan
        )
        size = np.ptp(plate.rings[0], axis=0)
        corners = len(plate.pattern.edges if plate.pattern else plate.rings[0])
        strain = 100 * plate.pattern.strain if plate.pattern else 0.0
        figures = (*size, plate.area, thickness, mass, *plate.centroid, fold, strain)
        rows.append((plate.name, corners, *figures))
    columns = [
        *(_PLATE, Column("corners", "Corners"), _LENGTH, Column("width", "Width", "m")),
        *(common.AREA, Column("thickness", "Thickness", "mm", 1), common.MASS),
        *(common.LCG, common.TCG, common.VCG, Column("max_fold", "Max fold", "deg", 1)),
        Column("strain", "Strain", "%", 3),
    ]
    notices = _fold_notices(plating, fold_limit) + _bending_notices(plating)
    notices += _strake_notices(vessel)
    if any(np.isnan(row[columns.index(common.MASS)]) for row in rows):
        notices.append("a plate without a thickness has no mass; give the hull's plating")
    return _table(vessel, plating, "plates", columns, rows, notices)


@type_checked(Vessel)
def plate_corners(vessel: Vessel) -> Table:
    """Each plate's corners, in the ship and in the plate's true shape.

    The columns are the `plate`; the `ring`, which is 0 for its outline and more for a hole; the
    `corner` by number; `x`, `y` and `z` in ship axes; and `u` and `v` on the flat plate, seen from
    outside. All are in m. A curved edge has 400 steps.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> len(hg.plate_corners(barge))  # six plates of four corners
    24
    """
    plating = find_plating(vessel)
    rows = [
        (plate.name, hole, corner, *place, *point)
        for plate in plating.plates
        for hole, (ring, places) in enumerate(zip(plate.rings, plate.places, strict=True))
        for corner, (point, place) in enumerate(zip(ring, places, strict=True), start=1)
    ]
    lengths = [Column(key, key, "m") for key in "xyzuv"]
    columns = [_PLATE, Column("ring", "Ring"), Column("corner", "Corner"), *lengths]
    return _table(vessel, plating, "plate corners", columns, rows, [])


@type_checked(Vessel)
def seam_table(vessel: Vessel, *, fold_limit: float = FOLD_LIMIT) -> Table:
    """The seams of the shell, one row a seam.

    The columns are the `plate` and its `neighbour`; the seam's `length` in m; its `fold` in
    degrees, which is `flagged` above `fold_limit`; and the `mismatch` in mm between the two plates'
    edges as they are cut.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> set(hg.seam_table(barge).fold.round(3).tolist())
    {90.0}
    """
    plating = find_plating(vessel)
    notices = _fold_notices(plating, fold_limit)
    rows = [
        (*s.plates, s.length, s.fold, s.fold > fold_limit + 1e-9, 1000 * s.mismatch)
        for s in plating.seams
    ]
    columns = [
        _PLATE,
        Column("neighbour", "Neighbour"),
        _LENGTH,
        _FOLD,
        Column("flagged", "Flagged"),
        Column("mismatch", "Mismatch", "mm", 2),
    ]
    return _table(vessel, plating, "seams", columns, rows, notices)


def _strake_notices(vessel: Vessel) -> Iterator[str]:
    """A warning for each strake that the scantlings take as thicker than the plate it lies in."""
    if vessel.structure and vessel.structure.is_built_to_rule:
        members = scantlings_of(vessel).members
        for name, member in members.items():
            need = member.need
            if need.kind == "strake" and member.fitted > members[need.on].fitted:
                yield (
                    f"the scantlings have a {name.lower()} of {member.size}, {need.depth:.2f} m "
                    "wide, which is not among these plates; cut it as a plate of its own"
                )


def _fold_notices(plating: ShellPlating, fold_limit: float) -> list[str]:
    limit = number("fold_limit", fold_limit, to_positive)
    # A deck meets the side squarely in every boat, so those seams are not counted.
    decks = {plate.name for plate in plating.plates if plate.panel.zone == "deck"}
    seams = [seam for seam in plating.seams if sum(name in decks for name in seam.plates) != 1]
    sharp = [seam for seam in seams if seam.fold > limit + 1e-9]
    if not sharp:
        return []
    worst = max(sharp, key=lambda seam: seam.fold)
    return [
        Note(
            f"{len(sharp)} of {len(seams)} seams fold by more than {limit:g}°, deck edges aside, "
            f'the sharpest by {worst.fold:.1f}° between "{worst.plates[0]}" and "{worst.plates[1]}"'
        )
    ]


def _bending_notices(plating: ShellPlating) -> list[str]:
    notices = [
        f'"{plate.name}" must stretch by {100 * plate.pattern.strain:.2f} % to lie on the hull; '
        "ease the twist between its edges, or split it in two"
        for plate in plating.plates
        if plate.pattern and plate.pattern.strain > _EASY_STRAIN
    ]
    if plating.rounding > 5e-4:
        notices.append(
            f"a sheet bent between these chines stands up to {1000 * plating.rounding:.0f} mm "
            "off the table's straight sections; round the frames to it"
        )
    return notices


def _table(
    vessel: Vessel,
    plating: ShellPlating,
    subject: str,
    columns: Sequence[Column],
    rows: Sequence[Sequence[Any]],
    notices: list[str],
) -> Table:
    if plating.left_out:
        names = ", ".join(f'"{name}"' for name in plating.left_out)
        notices.append(
            f"the hull's changes bend these plates, so they are left out: {names}; "
            "shape them to the templates of plates --frames"
        )
    if plating.curved_area:
        notices.append(f"{plating.curved_area:.4g} m² of the shell is curved, and is not listed")
    if vessel.cutouts and any(plate.pattern for plate in plating.plates):
        notices.append("bent plates are unrolled whole, without cutouts or their curved walls")
    if vessel.superstructures:
        notices.append(Note("these are the plates of the hull, without its superstructures"))
    return Table.of_rows(
        f"{vessel.name}: {subject}",
        columns,
        rows,
        notices=[*vessel.notices, *notices],
        sources=vessel.sources,
    )
