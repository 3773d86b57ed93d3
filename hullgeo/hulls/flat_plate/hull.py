"""The flat-plate hull, as the user states it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Annotated, Literal

from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.model import AnyCase, Entries, Positive, entries
from hullgeo.hulls.base import Angle, FormHull, HullBody, HullContext
from hullgeo.hulls.conflicts import Conflict, Suspect
from hullgeo.hulls.datum import along_hull
from hullgeo.hulls.fitting import first_found
from hullgeo.hulls.flat_plate.plates import Part, Plate, add_parts, convex_body
from hullgeo.hulls.flat_plate.short_form import Form, fit_planes
from hullgeo.hulls.panels import Panel, Plating, enclose

_SHORT_FORM_KEYS = (
    *("length", "beam", "depth", "deadrise", "flare", "chines", "bow", "stern"),
    *("displacement", "lcb"),
)


class FlatPlate(FormHull):
    """A hull of flat plates: from overall dimensions, or from `plates`. `parts` go with either.

    - `length`, `beam` and `depth` are overall, in m.
    - `deadrise` and `flare` are the bottom's and the side's angles, by default about 12° and 14°.
    - `chines` is 1, 2 or 3. `bow` is "pointed" or "pram", and `stern` is "transom" or "pointed".
    - In place of all those, `plates` lists each `Plate`; the hull is the convex body inside them.
    - `parts` lists each `Part` that is added or cut away. `plating` is a `Plating`.

    `draft` is the draft of the fit, by default the vessel's. `displacement` is in t, for
    all its copies together. `lcb` is forward of its own x = 0, or a percentage of its length such
    as "48%". The other keys are those of `Box`.

    >>> hull = hg.FlatPlate(length=8, beam=2.4, depth=1.2, displacement=3)
    >>> round(hg.particulars(hg.Vessel(draft=0.4, hulls=[hull])).displacement, 2)
    3.0
    """

    type_name = "flat_plate"

    length: Positive | None = None
    beam: Positive | None = None
    depth: Positive | None = None
    deadrise: Angle | None = None
    flare: Angle | None = None
    chines: Annotated[int, Field(ge=1, le=3, strict=True)] | None = None
    bow: Annotated[Literal["pointed", "pram"], AnyCase] | None = None
    stern: Annotated[Literal["transom", "pointed"], AnyCase] | None = None
    plates: Entries[Plate] = entries("plate", "plates")
    parts: Entries[Part] = entries("part", "parts")
    plating: Plating | None = None

    def _generate(self, setting: HullContext) -> HullBody:
        shape = add_parts(self.body(setting), self.parts)
        panels = (self.plating or Plating()).cover(shape.panels)
        return replace(shape, panels=panels, draft=self.draft, handed=True)

    def body(self, setting: HullContext) -> HullBody:
        """The convex hull, without its parts."""
        if not self.plates:
            solid, idle = enclose(panels := self._short_form(setting))
            return HullBody(solid, panels=tuple(panel for panel in panels if panel not in idle))
        for key in _SHORT_FORM_KEYS:
            if getattr(self, key) is not None:
                raise InputError(f"the plates already settle {key}; leave it out")
        return convex_body(self.plates)

    def _short_form(self, setting: HullContext) -> list[Panel]:
        stated = {key: value for key, value in self if isinstance(value, float)}
        for key in ("length", "beam", "depth"):
            if key not in stated:
                raise InputError(f'"{key}" is missing; add it, or give the plates one by one')
        length, block = stated["length"], 1.0
        if self.displacement or self.lcb is not None:
            if self.parts:
                raise InputError(
                    "displacement and lcb are fitted without parts; "
                    "print the fitted plates with plates --planes, and add the parts to those"
                )
            stated["draft"] = self.draft_in(setting, stated["depth"])
            block = self.block_mass(setting, length * stated["beam"] * stated["draft"])
        if self.lcb is not None:
            stated["lcb"] = along_hull("lcb", self.lcb, length)
        form = Form(self.chines or 1, self.bow == "pram", self.stern != "pointed")
        longer = partial(fit_planes, stated, replace(form, long_ends=True), block)
        panels = first_found(partial(fit_planes, stated, form, block), longer)
        if panels is None:
            suspects = {
                "lcb": Suspect(0.3, 0.44, 0.6, 0.03).times(length),
                "displacement": Suspect(0.1, 0.45, 1, 0.1).times(block),
                "deadrise": Suspect(0, 12, 60, 8),
                "flare": Suspect(0, 14, 60, 10),
            }
            raise Conflict(stated=stated, suspects=suspects, tries=9)
        return panels
