"""The generated hull that is most like a given one.

The dimensions, the bulb and the boss are measured on the parent, and `matching.py` adjusts the
other keys. The hull is then built from the rounded keys, with the parent's volume and LCB, and that
hull is the one whose unlikeness is reported.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullgeo.base.errors import InputError, suggest
from hullgeo.base.model import SEA_WATER
from hullgeo.base.table import Column, Table
from hullgeo.floating.stability import cross_curves
from hullgeo.hulls.conflicts import without_explaining
from hullgeo.hulls.sides import measure
from hullgeo.subjects.fit.boats import CanoeFamily, ChineFamily
from hullgeo.subjects.fit.family import Family
from hullgeo.subjects.fit.likeness import unlikeness
from hullgeo.subjects.fit.matching import Match
from hullgeo.subjects.fit.parent import Parent
from hullgeo.subjects.fit.ships import ShipFamily
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

TYPES = ("ship", "round_bilge", "hard_chine")

_TRIAL_STEPS, _STEPS_FOR_ALL = 5, 3
_FAR_BEHIND = 4  # times the least gap
_MOST_GAP_RATIO = 1.6  # times the least gap after the trial
_GAP_COUNTS = 300  # so that the topsides have a say too: this makes a gap about a percentage
_POOR = 3.0  # percent of unlikeness
_HEELS = (10, 20, 30, 40)
_HULL_FIELDS = ("name", "density", "ap", "fp", "hulls", "source")


@dataclass(frozen=True)
class Fit:
    """`vessel` has the generated hull, and `table` one row that says how like the parent it is.

    The columns are those of `fit`.

    >>> boat = hg.HardChine(length=9, beam=3, depth=1.5)
    >>> fitted = hg.fit(hg.Vessel(draft=0.5, hulls=[boat]), type="hard_chine")
    >>> round(fitted.vessel.hulls[0].length)
    9
    """

    vessel: Vessel
    table: Table

    @property
    def unlikeness(self) -> float:
        """The immersed volume that only one of the two fills, in percent of the parent's."""
        return float(self.table.rows[0]["unlikeness"])


@type_checked(Vessel)
def fit(vessel: Vessel, *, type: str | None = None) -> Fit:
    """The generated hull that is most like this vessel's, at its design draft and in its axes.

    `type` is "ship", "round_bilge" or "hard_chine"; by default each is tried. The result refers to
    no file, and `save` writes it in at most 80 numbers. It is a `Fit`, whose table has `type`,
    `unlikeness` and `volume_error` in percent, `lcb_error` in m, and `kn_error`, the greatest up to
    40°, in percent of the beam. It takes some seconds.

    >>> boat = hg.HardChine(length=9, beam=3, depth=1.5)
    >>> fitted = hg.fit(hg.Vessel(draft=0.5, hulls=[boat]), type="hard_chine")
    >>> fitted.unlikeness < 1, hg.save(fitted.vessel, "fitted.toml").name
    (True, 'fitted.toml')
    """
    kind = type and type.strip().casefold().replace("-", "_")
    if kind is not None and kind not in TYPES:
        raise InputError(f'there is no fit for the type "{type}"; {suggest(kind, TYPES)}')
    notices = [*vessel.notices, *vessel.draft_notices]
    others = vessel.model_fields_set - {*_HULL_FIELDS, "draft", "shaped_for", "source_notices"}
    if any(getattr(vessel, key) for key in others):
        notices.append("only the hull is fitted and written; copy the vessel's other tables across")
        vessel = _hulls_alone(vessel)
    parent = Parent.of(vessel.body, vessel.design_draft)
    matches = [Match(family) for family in _families(parent, kind, vessel.density)]
    _try_out(matches)
    matches.sort(key=lambda match: match.gap)
    least = matches[0].gap
    found: list[tuple[float, float, Vessel]] = []
    for match in matches:
        if found and (len(found) > 1 or match.gap > _MOST_GAP_RATIO * least):
            break
        match.finish()
        if (made := _stated(match, vessel)) is not None:
            apart = unlikeness(vessel.body, made.solid, vessel.design_draft)
            found.append((apart + _GAP_COUNTS * match.gap, apart, made))
    if not found:
        raise InputError(f"no sound {kind or 'generated'} hull is like this one; keep it as a file")
    _, apart, made = min(found, key=lambda each: each[0])
    return Fit(made, _comparison(vessel, made, parent, apart, notices))


def _try_out(matches: list[Match]) -> None:
    """Take each match's first steps, but for one far behind that gains too slowly to catch up."""
    going = matches
    for step in range(1, _TRIAL_STEPS + 1):
        going = [match for match in going if match.approach()]
        least, left = min(match.gap for match in matches), _TRIAL_STEPS - step
        going = [
            match
            for match in going
            if step < _STEPS_FOR_ALL
            or match.gap < _FAR_BEHIND * least
            or match.gap * match.shrinkage**left < _MOST_GAP_RATIO * least
        ]


def _hulls_alone(vessel: Vessel) -> Vessel:
    return Vessel(
        draft=vessel.design_draft,
        shaped_for=vessel.shaped_for or (vessel.draft, vessel.density),
        **{key: getattr(vessel, key) for key in _HULL_FIELDS},
    )


def _families(parent: Parent, kind: str | None, density: float) -> Iterator[Family]:
    if kind in (None, "ship"):
        for stern in ("transom", "buttock_flow", "cruiser"):
            if stern != "cruiser" or parent.solid.bounds[0, 0] < -0.005 * parent.length:
                yield ShipFamily(parent, stern)
    if kind in (None, "round_bilge"):
        yield CanoeFamily(parent)
    if kind in (None, "hard_chine") and (kind or parent.has_topsides):
        for chines in (1, 2, 3) if kind else (1,):
            yield ChineFamily(parent, chines, density)


def _stated(match: Match, vessel: Vessel) -> Vessel | None:
    """A vessel from the first set of the match's keys that builds, or None."""
    given = {key: getattr(vessel, key) for key in ("ap", "fp") if getattr(vessel, key) is not None}
    if vessel.density != SEA_WATER:
        given["density"] = vessel.density
    if not np.isfinite(match.gap):
        return None
    for hull in match.family.hulls(match.values):
        try:
            with without_explaining():
                return Vessel(
                    name="Fitted hull", draft=vessel.design_draft, **given, hulls=(hull(),)
                )
        except InputError:
            continue
    return None


def _comparison(
    vessel: Vessel, made: Vessel, parent: Parent, apart: float, notices: list[str]
) -> Table:
    ours = measure(made.solid.moved(-parent.origin), parent.length, parent.beam, parent.draft)
    theirs, kn_error = parent.figures, np.nan
    if parent.has_topsides:
        mass = theirs["cb"] * parent.length * parent.beam * parent.draft * vessel.density
        kn = [cross_curves(each, displacements=[mass], heels=_HEELS).kn for each in (vessel, made)]
        kn_error = 100 * np.abs(kn[0] - kn[1]).max() / parent.beam
    else:
        notices.append("the parent ends at its waterline, so the depth and topsides are invented")
    if parent.has_emerged_nose:
        notices.append(
            "the stem falls aft above this waterline; if that is a bulb, fit at a draft that "
            "covers it, so that it has its own keys"
        )
    if parent.has_stepped_deck:
        notices.append(
            "the deck has a step, which was faired into the sheer; before judging the freeboard, "
            "lower the sheer and add a [[superstructure]]"
        )
    if apart > _POOR:
        notices.append(
            f"{apart:.1f} % of the volume is in the wrong place, so this is only a rough likeness; "
            "check the draft, and leave any keel, rudder or thruster out of the file"
        )
    if kn_error > 1:
        notices.append(
            f"KN differs by up to {kn_error:.1f} % of the beam, so the topsides differ; "
            "add any forecastle or poop as a [[superstructure]]"
        )
    values = {
        Column("type", "Type"): made.hulls[0].type_name,
        Column("unlikeness", "Unlikeness", "%", 2): apart,
        Column("volume_error", "Volume error", "%", 3): 100 * (ours["cb"] / theirs["cb"] - 1),
        Column("lcb_error", "LCB error", "m"): (ours["lcb"] - theirs["lcb"]) * parent.length,
        Column("kn_error", "KN error, of the beam", "%", 2): kn_error,
    }
    title, row = f"{vessel.name}: fit", list(values.values())
    return Table.of_rows(title, list(values), [row], notices=notices, sources=vessel.sources)
