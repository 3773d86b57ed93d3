"""From the brief to the main dimensions: by the parents where they tell, and else by custom."""

from __future__ import annotations

from math import sqrt

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.subjects.powering.resistance.humps import hump_notices
from hullgeo.subjects.sizing import rules_of_thumb as usual
from hullgeo.subjects.sizing.parents import check_parents, why_no_length
from hullgeo.subjects.sizing.regression import SYMBOLS, UNITS, Regression, regress
from hullgeo.subjects.sizing.rules_of_thumb import MERCHANT_FROUDE, USUAL_FORMS, UsualForm
from hullgeo.vessel.brief import OwnersBrief

_LEAST_SHIP = 150.0  # t
_PLANING, _SHIP_SPEED = 0.8, 0.35  # Fn
_SHIP_DRAFT = 0.75  # of the depth
_LENGTH_TO_DEPTH = 16  # the most for unlimited service
_SPACING = 0.3  # of the length, between a catamaran's centrelines


class MainDimensions:
    """The sized dimensions, in m and t. `used` has each regression, with the x it was read at.

    `beam` is overall and `hull_beam` is one hull's: on the waterline, or the greatest if
    `has_parents_beam`. `lcb` is in percent, forward of midships.
    """

    def __init__(self, brief: OwnersBrief, density: float, page: Page = UNSHOWN) -> None:
        self.brief, self.density, self.page = brief, density, page
        self.used: list[tuple[Regression, float]] = []
        self.notices = check_parents(brief)
        self._by_custom: list[str] = []
        page.heading("The owner's brief")
        payload, displacement = self._asked("payload"), self._asked("displacement")
        displacement = displacement or self._fitted("displacement", "payload", payload)
        length = self._fitted("length", "displacement", displacement)
        length = length or self._fitted("length", "payload", payload)
        if brief.parents and not length:
            raise InputError(why_no_length(brief))
        beam = self._fitted("beam", "length", length)
        draft = self._fitted("draft", "beam", beam)
        block = None
        if displacement and length and beam and draft:
            block = displacement / (density * length * beam * draft)
        self.kind = brief.type or self._suitable_kind(displacement, length, block)
        self.hulls = 2 if self.kind == "catamaran" else 1
        if not displacement and length and beam and draft and self.hulls == 1:
            self._by_custom.append("the block coefficient")
            displacement = density * self._usual_block(length) * length * beam * draft
        self.displacement = displacement or self._usual_displacement()
        if brief.payload and brief.payload >= self.displacement:
            raise InputError(
                f"the parents give a displacement of {self.displacement:.4g} t, which is under "
                "the payload; check their units, or give the displacement"
            )
        self.length = length or self._usual_length()
        self.froude = usual.froude_number(brief.speed, self.length)
        self._settle_section(beam, draft)
        self.depth = self._depth()
        self.lcb = usual.merchant_lcb(self.froude) if self.kind == "ship" else None
        self._add_notices()

    @property
    def family(self) -> UsualForm:
        return USUAL_FORMS[self.kind]

    @property
    def hull_volume(self) -> float:
        return self.displacement / self.density / self.hulls

    @property
    def cb(self) -> float:
        return self.hull_volume / (self.length * self.hull_beam * self.draft)

    def _asked(self, key: str) -> float | None:
        mass: float | None = getattr(self.brief, key)
        return mass and self.page.given(mass, SYMBOLS[key], f"The brief's {key}", "t", FROM_FILE)

    def _fitted(self, of: str, on: str, value: float | None) -> float | None:
        """Predict `of` from the parents: by a power law on a mass, and by a line on a length."""
        if value is None:
            return None
        power_law = on in ("payload", "displacement")
        line = regress(self.brief.parents, of, on, power_law=power_law, page=self.page)
        if line is None:
            return None
        found = step(line(value), SYMBOLS[of], f"First {of}", UNITS[of], "The regression")
        if not 0 < found < 1e7:
            raise InputError(
                f"the parents give a {of} of {found:.3g} for a {on} of {value:.4g}; "
                "choose parents nearer to the brief"
            )
        self.used.append((line, value))
        self.notices += line.warnings(value)
        return found

    def _suitable_kind(self, mass: float | None, length: float | None, block: float | None) -> str:
        mass = mass or (self.brief.payload or 0) / USUAL_FORMS["ship"].payload_share
        length = length or 5.5 * (mass / self.density) ** (1 / 3)
        froude = usual.froude_number(self.brief.speed, length)
        if froude > _PLANING:
            return "hard_chine"
        is_full = block >= 0.55 if block else froude <= _SHIP_SPEED and mass >= _LEAST_SHIP
        return "ship" if is_full else "round_bilge"

    def _usual_displacement(self) -> float:
        share = self.family.payload_share
        self._by_custom.append(f"a payload of {100 * share:g} % of the displacement")
        return (self.brief.payload or 0) / share

    def _usual_length(self) -> float:
        self._by_custom.append("the length")
        if self.family.slenderness:
            return float(self.family.slenderness * self.hull_volume ** (1 / 3))
        return usual.merchant_length(self.hull_volume, self.brief.speed, self.family.beam_to_draft)

    def _usual_block(self, length: float) -> float:
        if self.kind == "ship":
            block = usual.merchant_block(usual.froude_number(self.brief.speed, length))
        else:
            block = usual.yacht_prismatic(self.brief.speed, length) * self.family.cm
        return float(np.clip(block, *self.family.cb_range))

    def _settle_section(self, beam: float | None, draft: float | None) -> None:
        """The beam and draft, such that the hull displaces what it should."""
        section = self.hull_volume / (self.length * self._usual_block(self.length))
        self.has_parents_beam = bool(beam) and self.hulls == 1
        if beam and self.has_parents_beam:
            self.hull_beam = beam
        else:
            self._by_custom.append("each hull's beam" if self.hulls > 1 else "the beam")
            self.hull_beam = section / draft if draft else sqrt(section * self.family.beam_to_draft)
        self.beam = self.hull_beam
        if self.hulls > 1:
            self.beam = max(beam or _SPACING * self.length + self.hull_beam, 2.5 * self.hull_beam)
        self.draft = draft or section / self.hull_beam
        if not draft:
            self._by_custom.append("the block coefficient")
        found, buildable = self.cb, float(np.clip(self.cb, *self.family.cb_range))
        if abs(found - buildable) > 1e-9:
            self.draft *= found / buildable
            self.notices.append(
                f"the parents' draft of {draft:.3g} m gives a Cb of {found:.3f}, beyond what "
                f"suits a {self.kind} hull, so the draft is {self.draft:.3g} m "
                f"and Cb {buildable:g}"
                + ("; their draft may include a keel" if found < buildable else "")
            )

    def _depth(self) -> float:
        depth = self._fitted("depth", "length", self.length)
        if depth and depth > 1.1 * self.draft:
            return depth
        if depth:
            self.notices.append(f"the parents' depth of {depth:.3g} m leaves too little freeboard")
        self._by_custom.append("the depth")
        if self.kind == "ship":
            return max(self.draft / _SHIP_DRAFT, self.length / _LENGTH_TO_DEPTH)
        freeboard = (0.1 if self.kind == "hard_chine" else 0.07) * min(self.length, 40)
        return max(usual.yacht_depth(self.length, self.draft), self.draft + freeboard)

    def _add_notices(self) -> None:
        if self._by_custom:
            taken = ", ".join(dict.fromkeys(self._by_custom))
            self.notices.append(
                Note(f"these come from no parents, but by unconfirmed custom: {taken}")
            )
        if self.kind == "ship" and not MERCHANT_FROUDE[0] <= self.froude <= MERCHANT_FROUDE[1]:
            self.notices.append(
                f"Fn {self.froude:.3f} is outside the 0.15 to 0.32 of the formulas for the form"
            )
        if self.kind != "hard_chine":
            self.notices += hump_notices(self.froude)
        if self.length > _LENGTH_TO_DEPTH * self.depth:
            self.notices.append(f"L/D is over {_LENGTH_TO_DEPTH}, the most for unlimited service")
        theirs = [
            usual.froude_number(ship.speed, ship.length)
            for ship in self.brief.parents
            if ship.speed and ship.length
        ]
        low, high = min(theirs, default=0), max(theirs, default=np.inf)
        if not low <= self.froude <= high:
            self.notices.append(
                f"the Fn of {self.froude:.3f} lies outside the parents' {low:.3f} to {high:.3f}"
            )
