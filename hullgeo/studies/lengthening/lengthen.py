"""Lengthening a vessel by a parallel body."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.keys import stated_keys, tables_in
from hullgeo.base.model import Model, NotNegative, Positive
from hullgeo.base.notices import Note
from hullgeo.base.table import Table
from hullgeo.base.targets import Writable
from hullgeo.exports.edited_file import save_as_edit
from hullgeo.floating.hydrostatics import design_displacement
from hullgeo.hulls.datum import Coordinate
from hullgeo.studies.lengthening.comparison import compare
from hullgeo.studies.lengthening.moving import Stretch
from hullgeo.studies.lengthening.weights import Weighing
from hullgeo.vessel.appendages import is_retrofit
from hullgeo.vessel.booklet import Booklet
from hullgeo.vessel.lightship import RETROFIT, with_additions
from hullgeo.vessel.paths import recipe_of
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_MOST_NAMED = 8
# Figures that were found for the short vessel, and that nothing here can find for the long one.
_STALE = {
    "powering": ("wetted_area", "appendage_area", "cw", "form_factor", "admiralty_coefficient"),
    "service": ("keel_area", "cargo_volume", "turning_radius"),
    "case.service": ("keel_area", "cargo_volume", "turning_radius"),
    "case.grain": ("volumetric_moment", "length"),
    "case": ("gyration",),
    "strength": ("hogging", "sagging", "shear", "wave_length"),
    "subdivision": ("light_draft", "kg", "factor"),
    "safety": ("passenger_length",),
    "economics": ("price",),
    "study": ("vary",),
    "booklet": ("lightship_basis", "deepest_draft"),
}


class _Asked(Model):
    at: Coordinate
    by: Positive
    mass: NotNegative | None


@dataclass(frozen=True)
class Lengthening:
    """`vessel` is the longer vessel, and `table` has her figures before and after.

    The columns are those of `lengthen`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.lengthen(barge, at=20, by=4).vessel.lpp
    44.0
    """

    vessel: Vessel
    table: Table


@type_checked(Vessel)
def lengthen(
    vessel: Vessel,
    *,
    at: float | str,
    by: float,
    mass: float | None = None,
    path: Writable | None = None,
    format: str | None = None,
) -> Lengthening:
    """The vessel with a parallel body of the length `by` in m, put in `at` an x.

    `at` is in m, or a frame or a percentage. All that is forward of it moves forward, and all that
    reaches across it is stretched. `mass` is that of the new body in t, and is by default
    estimated: from `[structure]`, or else from the lightship. With a `path`, her vessel file is
    written there, with the comments of her own.
    `path` may be a binary file object, with "toml" as its `format`.

    Each row of the table is a `figure` `of` the hull, a tank or a load case. It has its `unit`, the
    values `before` and `after`, their `change`, and the `key` that it has in other tables.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> rows = hg.lengthen(barge, at="50%", by=4, path="longer.toml").table.rows
    >>> [round(row["change"], 3) for row in rows if row["key"] == "displacement"]
    [82.0]
    """
    asked = _Asked(at=at, by=by, mass=mass)
    vessel, written = _with_lightship_listed(vessel)
    stretch = _stretch_of(vessel, asked)
    displacement = design_displacement(vessel)
    if (asked.mass or 0) > 10 * displacement * asked.by / vessel.lpp:
        raise InputError(f"mass = {asked.mass:g} is more than the new body can float; give it in t")
    weighing = Weighing(vessel, stretch, displacement)
    recipe = recipe_of(vessel, ()) | stretch.new_values(vessel, "")
    if weights := weighing.recentred(vessel.weights, recipe.get("weights", ())):
        recipe["weights"] = weights
    if vessel.cases:
        recipe["cases"] = [
            new.replace(weights=weighing.recentred(old.weights, new.weights))
            if old.weights
            else new
            for old, new in zip(vessel.cases, recipe["cases"], strict=True)
        ]
    notices = [*written, *weighing.notices, *_other_figures(vessel, recipe, stretch)]
    if vessel.is_bare and vessel.draft_notices:  # or it would be assumed at the new midships
        recipe["draft"] = vessel.design_draft
        recipe["source_notices"] = (*vessel.source_notices, *vessel.draft_notices)
    longer = Vessel._rebuilt(recipe, vessel._loaded_files)
    added, notices[:0] = weighing.new_body(asked.mass, longer)
    if added:
        longer = longer.replace(weights=with_additions(longer.weights, added))
    if abs(longer.design_draft - vessel.design_draft) > 5e-4:
        notices.append(
            f"the assumed design draft is {vessel.design_draft:.3f} m before and "
            f"{longer.design_draft:.3f} m after; give draft, to compare the hulls at one waterline"
        )
    table = compare(vessel, longer, notices)
    if path is not None and (lost := save_as_edit(longer, path, format)):
        table = compare(vessel, longer, [*notices, *lost])
    return Lengthening(longer, table)


def _with_lightship_listed(vessel: Vessel) -> tuple[Vessel, list[str]]:
    """The vessel with any measured lightship as a weight, since the experiment cannot stay."""
    if not (vessel.inclining and vessel.inclining.use_lightship):
        return vessel, []
    measured, *others = (weight for weight in vessel.all_weights if weight.name != RETROFIT)
    rounded = {key: np.round(getattr(measured, key), 6).tolist() for key in ("mass", "cog", "x")}
    new: dict[str, Any] = {"weights": (measured.replace(**rounded), *others)}
    new["inclining"] = vessel.inclining.replace(use_lightship=False)
    lcg, _, kg = vessel.datum.locate_point(measured.cog)
    found = round(measured.mass, 2), round(lcg, 3), round(kg, 3)
    new["booklet"] = (vessel.booklet or Booklet()).replace(last_inclined=found)
    if vessel.inclining.before_retrofit is False:  # the measured lightship holds the sponsons
        new["inclining"] = new["inclining"].replace(before_retrofit=None)
        new["appendages"] = [
            each.replace(retrofit=False) if is_retrofit(each) else each
            for each in vessel.appendages
        ]
    if vessel.structure:
        new["structure"] = vessel.structure.replace(counted=False)
    for key in ("anchoring", "electrical"):  # with a cog, each would add its weight again
        if (table := getattr(vessel, key)) and table.cog:
            kept = table.model_fields_set - {"cog"}
            new[key] = type(table)(**{name: getattr(table, name) for name in kept})
    said = "the lightship of [inclining] is now a [[weight]], in place of those that it holds"
    return vessel.replace(**new), [Note(said)]


def _stretch_of(vessel: Vessel, asked: _Asked) -> Stretch:
    datum = vessel.datum
    at = datum.locate("x", asked.at)
    at = round(at, 5) if isinstance(asked.at, str) else at
    aft, forward = (
        max(datum.ap, vessel.moulded._waterline_ends[0]),
        min(datum.fp, vessel.moulded._waterline_ends[1]),
    )
    if not aft < at < forward:
        raise InputError(
            f"the cut at x = {at:g} must lie between the perpendiculars and in the water; "
            f"give it from {aft:z.4g} to {forward:z.4g} m"
        )
    if asked.by > 3 * vessel.lpp:
        raise InputError(f"by = {asked.by:g} is too long for the vessel; give it in m")
    after = replace(datum, fp=datum.fp + asked.by)
    stretch = Stretch(at, asked.by, datum, after, vessel.setting, vessel.hulls)
    # The depth amidships, which percentages refer to, is known only when the hulls are built.
    hulls = [stretch.entry(hull, f"hull {n}") for n, hull in enumerate(vessel.hulls, start=1)]
    keys = {name: getattr(vessel, name) for name in ("density", "frame_spacing", "shaped_for")}
    new = Vessel(
        hulls=tuple(hulls), draft=vessel.design_draft, ap=after.ap, fp=after.fp, **keys
    ).datum
    rise = round(new.locate_level("deck") - datum.locate_level("deck"), 3)
    return replace(stretch, after=replace(after, deck=new.deck), deck_rise=rise, stretched=[])


def _other_figures(vessel: Vessel, recipe: dict[str, Any], stretch: Stretch) -> Iterator[str]:
    """Correct the keys that are no coordinates where that is possible, and tell of the rest."""
    if places := [each for each in dict.fromkeys(stretch.stretched) if not each.startswith("hull")]:
        more = f", and {len(places) - _MOST_NAMED} more" if len(places) > _MOST_NAMED else ""
        yield Note(f"stretched across the cut: {', '.join(places[:_MOST_NAMED])}{more}")
    if stretch.rows:
        yield (
            f"{', '.join(stretch.rows)}: a row across the cut keeps its step, and goes with its "
            "first item; to move the forward items with the bow, give them a table of their own"
        )
    if (spacing := vessel.frame_spacing) and abs(
        stretch.by - spacing * round(stretch.by / spacing)
    ) > 1e-6:
        yield (
            f"{stretch.by:g} m is no whole number of frames of {spacing:g} m, so the parts forward "
            "of the cut now lie between frames; change the length, if they should not"
        )
    if length := vessel.checks.freeboard_length:
        recipe["checks"] = vessel.checks.replace(freeboard_length=round(length + stretch.by, 9))
    if recipe.pop("inclining", None):
        yield "[inclining] was left out, as that test was of the short vessel; incline the new one"
    stale = [
        f"{each.path}.{key}"
        for each in tables_in(vessel)
        for key in stated_keys(each.table, _STALE.get(each.path, ()))
    ]
    if keys := ", ".join(dict.fromkeys(stale)):
        yield f"these still have the short vessel's values: {keys}; check each"
