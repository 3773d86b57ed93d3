"""The last step of a vessel's shape: her cutouts are taken away from her united parts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.deck_line import DeckLine
from hullgeo.geometry.repair.openings import Hole
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import Hull
from hullgeo.vessel import cutout_checks as checks
from hullgeo.vessel.appendages import AppendageBody
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.cutouts import Cutouts
from hullgeo.vessel.erections import Erections
from hullgeo.vessel.superstructure import RaisedHull


@dataclass(frozen=True, kw_only=True)
class CutAssembly(Assembly):
    """An assembly less its `cutouts`, made from the `whole` one.

    `solid` and `moulded.solid` lack the wet cutouts. `as_built`, `hulls`, `body`, `girder`, the
    `houses` and the `appendages` lack them all. The rest is as in the whole one, so that no cutout
    moves a dimension or is taken for a deck.
    """

    whole: Assembly

    @property
    def uncut(self) -> Assembly:
        return self.whole

    @cached_property
    def as_built(self) -> Solid:
        return self.cutouts.dry.cut(self.solid)

    @cached_property
    def hulls(self) -> Solid:
        return self._cut(self.whole.hulls)

    @cached_property
    def body(self) -> Solid:
        return self._cut(self.whole.body) if self.superstructures else self.hulls

    @cached_property
    def girder(self) -> Solid:
        return self._cut(self.whole.girder) if self.erections.tiers else self.hulls

    @cached_property
    def moulded_as_built(self) -> Solid:
        return self.cutouts.dry.cut(self.moulded.solid)

    @cached_property
    def raised(self) -> RaisedHull:
        return self.whole.raised

    @cached_property
    def top_line(self) -> DeckLine:
        return self.whole.top_line

    @cached_property
    def erections(self) -> Erections:
        return self.whole.erections

    @cached_property
    def superstructure_volumes(self) -> Floats:
        return self.whole.superstructure_volumes

    @cached_property
    def all_appendages(self) -> tuple[AppendageBody, ...]:
        others = self.whole.all_appendages[len(self.whole.appendages) :]
        return (*self.appendages, *_cut_appendages(others, self.cutouts))

    @cached_property
    def has_symmetric_cutouts(self) -> bool:
        return checks.are_symmetric(self.cutouts.wet, self.whole.solid)

    def _cut(self, solid: Solid) -> Solid:
        return self.as_built if solid is self.whole.solid else self.cutouts.cut(solid)


def take_cutouts(whole: Assembly, hulls: Sequence[Hull]) -> Assembly:
    """The assembly less its cutouts. `hulls` are the vessel's own entries."""
    if not (cutouts := whole.cutouts):
        return whole
    wet, dry, waterline = cutouts.wet, cutouts.dry, whole.design_draft
    rest, foils = whole.solid, whole.standing_in_cutouts
    if foils:
        others = [s for s, shape in whole.parts if not shape and s not in foils]
        rest = unite(list(dict.fromkeys([whole.enclosed.solid, *others])))
    carved = wet.carved(rest)
    left, recesses = carved.solid, list(checks.find_recesses(carved, wet))
    everything = [rest, *(s.solid for s in (*whole.shapes, *whole.appendages)), *whole.houses]
    astray = list(checks.missing(wet, everything, carved))
    rims: list[Hole] = []
    if dry:
        hollowed = dry.carved(left)
        astray += checks.missing(dry, everything, hollowed)
        rims += checks.rims_of_dry(list(checks.find_recesses(hollowed, dry)), waterline)

    solid, hull = unite([left, *foils]), whole.moulded.solid
    notices = [
        *(line for body in cutouts for line in body.shape.notices),
        *checks.open_to_the_sea(recesses, waterline),
        *checks.severed(rest, left, recesses),
    ]
    if dry:
        notices.append(
            Note(
                f"{dry.names} is dry: it keeps its buoyancy, she floods over its rim, and "
                "exports of the buoyant solid have it closed"
            )
        )
    if wet and any(getattr(each, "displacement", None) for each in hulls):
        notices.append(Note("a hull's displacement is that before the cutouts are taken away"))
    changes = {
        "solid": solid,
        "moulded": whole.moulded._with_solid(left if hull is rest else wet.cut(hull)),
        "houses": tuple(cutouts.cut(house, "a deckhouse") for house in whole.houses),
        "appendages": _cut_appendages(whole.appendages, cutouts),
        "holes": (*whole.holes, *rims),
        "notices": tuple(dict.fromkeys([*whole.notices, *notices])),
        "astray": tuple(dict.fromkeys(astray)),
    }
    kept = {field.name: getattr(whole, field.name) for field in fields(Assembly)}
    return CutAssembly(**(kept | changes), whole=whole)


def _cut_appendages(bodies: Sequence[AppendageBody], cutouts: Cutouts) -> tuple[AppendageBody, ...]:
    """What is left of each appendage. A keel loses keel area as it loses volume."""
    found = []
    for body in bodies:
        left = body.solid
        if not body.stands_in_cutouts:
            left = cutouts.cut(left, f'appendage "{body.name}"')
        cut = body if left is body.solid else replace(body, solid=left)
        if cut is not body and body.keel_area and body.outside:
            share = cut.outside.volume / body.outside.volume if cut.outside else 0.0
            cut = replace(cut, keel_area=share * body.keel_area)
        found.append(cut)
    return tuple(found)
