"""The last step of a vessel's shape: her cutouts are taken away from her united parts.

Ask `uncut` for a dimension, a deck or a fair line, and `as_built` for a space or a picture. `solid`
lacks only the cutouts that are open to the sea.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.deck_line import DeckLine
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import Hull
from hullgeo.vessel import cutout_checks as checks
from hullgeo.vessel.appendages import AppendageBody
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.cutouts import Cutouts
from hullgeo.vessel.erections import Erections
from hullgeo.vessel.sponsons import CutSponsons, Sponsons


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
    def sponsons(self) -> Sponsons:
        return CutSponsons(self.appendages, self.moulded, self.whole.sponsons, self.cutouts)

    @cached_property
    def without_sponsons(self) -> Solid:
        return self._cut(self.whole.without_sponsons)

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
    hull, united = whole.moulded.solid, _without_foils(whole)
    opened = wet.carved(united)
    hollowed = dry.carved(opened.solid)
    recesses = list(checks.find_recesses(opened, wet))
    rims = checks.rims_of_dry(list(checks.find_recesses(hollowed, dry)), waterline)

    parts = [united, *whole.houses, *(shape.solid for shape in whole.shapes)]
    parts += [body.solid for body in whole.appendages if not body.stands_in_cutouts]
    astray = [*checks.missing(wet, parts, opened), *checks.missing(dry, parts, hollowed)]
    notices = [
        *whole.notices,
        *(line for body in cutouts for line in body.shape.notices),
        *checks.open_to_the_sea(recesses, waterline),
        *checks.severed(united, opened.solid, recesses),
        *_notes(cutouts, hulls),
    ]
    kept = {field.name: getattr(whole, field.name) for field in fields(Assembly)}
    return replace(
        CutAssembly(**kept, whole=whole),
        solid=unite([opened.solid, *whole.standing_in_cutouts]),
        moulded=whole.moulded._with_solid(opened.solid if hull is united else wet.cut(hull)),
        houses=tuple(cutouts.cut(house, "a deckhouse") for house in whole.houses),
        appendages=_cut_appendages(whole.appendages, cutouts),
        holes=(*whole.holes, *rims),
        notices=tuple(dict.fromkeys(notices)),
        astray=tuple(dict.fromkeys(astray)),
    )


def _without_foils(whole: Assembly) -> Solid:
    """The buoyant solid without the parts that are added after the cutouts."""
    if not (foils := whole.standing_in_cutouts):
        return whole.solid
    others = [solid for solid, shape in whole.parts if not shape and solid not in foils]
    return unite(list(dict.fromkeys([whole.enclosed.solid, *others])))


def _notes(cutouts: Cutouts, hulls: Sequence[Hull]) -> Iterator[str]:
    if cutouts.dry:
        yield Note(
            f"{cutouts.dry.names}: a dry cutout keeps its buoyancy until its rim goes under, and "
            "exports of the buoyant solid have it closed"
        )
    if cutouts.wet and any(getattr(hull, "displacement", None) for hull in hulls):
        yield Note("a hull's displacement is that before the cutouts are taken away")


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
