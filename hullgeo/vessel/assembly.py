"""Assembling a vessel's parts into one buoyant solid, with its draft and perpendiculars."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.base.frozen import ReadOnlyArrays, read_only
from hullgeo.base.model import describe_entry
from hullgeo.base.notices import prefixed
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.deck_and_shell import DeckAndShell
from hullgeo.geometry.deck_line import DeckLine
from hullgeo.geometry.repair.openings import Hole
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.datum import Datum
from hullgeo.hulls.placing import copies_of
from hullgeo.vessel import warnings
from hullgeo.vessel.appendages import AppendageBody, find_fins, fit_appendages, misplaced
from hullgeo.vessel.assumed_draft import assume_draft, draft_from_file
from hullgeo.vessel.cutouts import Cutouts, place_cutouts
from hullgeo.vessel.deckhouse import Deckhouse
from hullgeo.vessel.erections import Erections
from hullgeo.vessel.finding_datum import StatedDatum, find_datum, mould, waterline_ends
from hullgeo.vessel.holes import hole_notices, holes_above_water
from hullgeo.vessel.moulded import Moulded
from hullgeo.vessel.sponsons import Sponsons
from hullgeo.vessel.superstructure import (
    RaisedHull,
    Superstructure,
    SuperstructureSpan,
    carry_up,
    place_superstructures,
)


@dataclass(frozen=True)
class Assembly(ReadOnlyArrays):
    """A vessel's parts, each in its place.

    `shapes` are all the hulls' copies, buoyant or not, and `buoyant_hulls` the union of those that
    float. `enclosed` adds the buoyant superstructures. `houses` are the deckhouses' solids.
    `parts` are what `solid` is the union of, each with its shape if it is a hull. `fins` are the
    hulls that count as appendages, and `overhanging` the buoyant deckhouses that overhang the deck.
    The `cutouts` are only placed here: `cut_assembly.py` takes them away.
    """

    solid: Solid
    parts: tuple[tuple[Solid, HullBody | None], ...]
    shapes: tuple[HullBody, ...]
    buoyant_hulls: Solid
    enclosed: RaisedHull
    raised: RaisedHull  # with the open superstructures too
    superstructures: tuple[SuperstructureSpan, ...]
    houses: tuple[Solid, ...]
    appendages: tuple[AppendageBody, ...]
    part_names: tuple[str, ...]  # of the `parts`, for messages
    fins: tuple[tuple[str, HullBody], ...]
    overhanging: tuple[str, ...]
    moulded: Moulded
    datum: Datum
    holes: tuple[Hole, ...]  # in imported hulls, through which she floods
    design_draft: float
    draft_notice: str | None
    notices: tuple[str, ...]
    cutouts: Cutouts
    house_tops: tuple[float | str, ...]  # the top of each deckhouse, as it was given
    astray: tuple[str, ...] = ()  # the warnings of cutouts that miss the vessel

    @property
    def uncut(self) -> Assembly:
        """The assembly before its cutouts were taken away."""
        return self

    @cached_property
    def as_built(self) -> Solid:
        """The buoyant solid as it looks, with its dry cutouts open."""
        return self.solid

    @cached_property
    def moulded_as_built(self) -> Solid:
        """The moulded solid with its dry cutouts open."""
        return self.moulded.solid

    @cached_property
    def girder(self) -> Solid:
        """The hulls up to the strength deck."""
        return self.erections.girder

    @property
    def standing_in_cutouts(self) -> list[Solid]:
        """Those of the `parts` that are added after the cutouts are taken away."""
        bodies = self.uncut.appendages if self.cutouts else ()
        return [body.solid for body in bodies if body.buoyant and body.stands_in_cutouts]

    @cached_property
    def has_symmetric_cutouts(self) -> bool:
        return True

    @cached_property
    def hulls(self) -> Solid:
        """All the hulls united, buoyant or not."""
        return unite([self.buoyant_hulls, *self._not_buoyant])

    @cached_property
    def body(self) -> Solid:
        """All the hulls and superstructures, without the deckhouses and appendages."""
        if not self.superstructures:
            return self.hulls
        return unite([self.raised.solid, *self._not_buoyant])

    @cached_property
    def top_line(self) -> DeckLine:
        """The deck at side, over the superstructures where there are any."""
        if not self.superstructures:
            return self.moulded.deck_line
        return self.moulded._trace(self.raised.solid)

    @cached_property
    def erections(self) -> Erections:
        """All that stands on the freeboard deck, however it was given."""
        plated = any(panel.thickness for shape in self.shapes for panel in shape.panels)
        return Erections(self.moulded, self.superstructures, self.hulls, plated)

    @cached_property
    def superstructure_volumes(self) -> Floats:
        """Each superstructure's added volume and moments, (N, 4). Open ones are added last."""
        order = np.argsort(
            [not s.superstructure.buoyant for s in self.superstructures], kind="stable"
        )
        spans = [self.superstructures[number] for number in order]
        stages = [
            carry_up(self.buoyant_hulls, spans[:count], self.moulded).solid
            for count in range(len(spans) + 1)
        ]
        moments = [solid.volume * np.append(1, solid.centroid) for solid in stages]
        return read_only(np.asarray(np.diff(moments, axis=0)[order.argsort()]))

    @cached_property
    def all_appendages(self) -> tuple[AppendageBody, ...]:
        """The appendages, the fins that were given as hulls, and a hull file's own keel."""
        others = [(name, "hull", fin.solid) for name, fin in self.fins]
        if keel := self.moulded.own_keel:
            others.append(("Keel", "hull", keel))
        return (*self.appendages, *(AppendageBody(*each, self.moulded.solid) for each in others))

    @cached_property
    def sponsons(self) -> Sponsons:
        return Sponsons(self.appendages, self.moulded)

    @cached_property
    def without_sponsons(self) -> Solid:
        """The buoyant solid as it would be with no sponsons."""
        sponsons = [body.solid for body in self.sponsons.bodies]
        others = [solid for solid, shape in self.parts if not shape and solid not in sponsons]
        others = [solid for solid in others if solid is not self.enclosed.solid]
        return unite([self.enclosed.solid, *others]) if sponsons else self.as_built

    @cached_property
    def plated_and_solid(self) -> tuple[Solid, tuple[Solid, ...]]:
        """`solid` in two: all that has a shell, and the appendages that are solid through."""
        whole, wet = self.uncut, self.cutouts.wet
        bodies = [body for body in whole.appendages if body.buoyant and body._is_solid]
        if not bodies:
            return self.solid, ()
        apart = [whole.enclosed.solid, *(body.solid for body in bodies)]
        others = [solid for solid, shape in whole.parts if not shape and solid not in apart]
        left = [b.solid if b.stands_in_cutouts else wet.left_of(b.solid) for b in bodies]
        return wet.cut(unite([whole.enclosed.solid, *others])), tuple(filter(None, left))

    @property
    def _not_buoyant(self) -> list[Solid]:
        buoyant = [solid for solid, _ in self.parts]
        return [shape.solid for shape in self.shapes if shape.solid not in buoyant]


def assemble(
    hulls: Sequence[Hull],
    superstructures: Sequence[Superstructure],
    deckhouses: Sequence[Deckhouse],
    appendages: Sequence[Hull],
    cutouts: Sequence[Hull],
    setting: HullContext,
    given: StatedDatum,
) -> Assembly:
    """Unite the buoyant parts. Hulls given in metres set the datum, which places the rest."""
    fixed = _place(hulls, setting)
    leading = [shape for hull, shape in fixed if hull.buoyant]
    if not leading:
        raise InputError("no hull is both buoyant and placed in metres; make one so")
    first = unite([shape.solid for shape in leading])

    draft, draft_notice = given.draft, None
    if draft is None:
        draft = next((shape.draft for shape in leading if shape.draft is not None), None)
    on_waterline = given.bare or draft is not None
    if draft is None:
        draft, draft_notice = draft_from_file(leading) or assume_draft(first)
    holes = holes_above_water(hulls, fixed, draft, assumed=draft_notice is not None)
    ends = waterline_ends(first, draft) if on_waterline else first.bounds[:, 0].tolist()
    # Buoyant parts are placed by all the hulls in metres, fins too, as in released versions.
    placing = find_datum(first, leading, ends, given).on(DeckAndShell([first], draft))

    relative = _place(hulls, replace(setting, datum=placing))
    floating = [(hull, shape) for hull, shape in (*fixed, *relative) if hull.buoyant]
    added = [shape.solid for _, shape in floating[len(leading) :]]
    united = unite([first, *added])
    thin = find_fins([shape for _, shape in floating], draft)
    fins = [(hull, shape) for hull, shape in floating if any(shape is fin for fin in thin)]
    proper = [shape for _, shape in floating if not any(shape is fin for fin in thin)]
    whole = None if fins else united
    datum, moulded = mould(proper, leading, whole, first, placing, draft, given.freeboard_deck)

    spans = place_superstructures(superstructures, united, datum, moulded)
    enclosed = carry_up(united, [span for span in spans if span.superstructure.buoyant], moulded)
    open_hulls = [shape.solid for hull, shape in (*fixed, *relative) if not hull.buoyant]
    raised = enclosed
    if not all(span.superstructure.buoyant for span in spans):
        raised = carry_up(united, spans, moulded)
    bare = DeckAndShell([united, *open_hulls], draft)
    topped = DeckAndShell([raised.solid, *open_hulls], draft) if spans else bare
    datum, placing = datum.on(bare, topped), placing.on(bare, topped)
    houses = []
    for index, house in enumerate(deckhouses):
        with located(describe_entry("deckhouse", index, house)):
            houses.append(house.solid(placing if house.buoyant else datum))
    tight = [(house, body) for house, body in zip(deckhouses, houses, strict=True) if house.buoyant]
    hollows, fitted = place_cutouts(cutouts, replace(setting, datum=datum)), []
    if appendages:
        fitted = fit_appendages(appendages, moulded, replace(setting, datum=datum.in_hull), hollows)

    others = [body for _, body in tight] + [body.solid for body in fitted if body.buoyant]
    solid = unite([enclosed.solid, *others])
    parts: list[tuple[Solid, HullBody | None]] = [(shape.solid, shape) for _, shape in floating]
    parts += [(body, None) for body in (enclosed.solid, *others) if body is not united]
    part_names = [describe_entry("hull", hulls.index(hull), hull) for hull, _ in floating]
    part_names += ["the superstructures"] * (enclosed.solid is not united)
    part_names += [describe_entry("deckhouse", deckhouses.index(each), each) for each, _ in tight]
    part_names += [f'appendage "{body.name}"' for body in fitted if body.buoyant]
    shapes = tuple(shape for _, shape in (*fixed, *relative))
    overhangs = warnings.overhangs(tight, [enclosed.solid, *(shape.solid for shape in shapes)])
    notices = [
        *warnings.detached_bodies(first, added, united),
        *warnings.detached_bodies(
            enclosed.solid, [body for _, body in tight], None if fitted else solid
        ),
        *warnings.overlapping_copies(fixed),
        *warnings.tilted_after_fitting(hulls),
        *(line for shape in shapes for line in shape.notices),
        *(line for body in fitted for line in body.notices),
        *warnings.units_and_axes(solid, from_file=any(hull._file_name for hull in hulls)),
        *warnings.off_centreline(first, fixed, setting),
        *hole_notices(holes),
        *warnings.perpendicular_left_behind(hulls, given.fp, moulded),
        *warnings.fins_as_hulls(hulls, [hull for hull, _ in fins]),
        *(warnings.overhang_notice(*each) for each in overhangs),
        *misplaced(fitted, draft),
    ]
    return Assembly(
        *(solid, tuple(parts), shapes, united, enclosed, raised, spans),
        houses=tuple(houses),
        appendages=tuple(fitted),
        part_names=tuple(part_names),
        fins=tuple((hull.name or "Fin", shape) for hull, shape in fins),
        overhanging=tuple(name for name, _ in overhangs),
        moulded=moulded,
        datum=datum,
        holes=tuple(hole for hole in holes if hole.is_open),
        design_draft=draft,
        draft_notice=draft_notice,
        notices=tuple(dict.fromkeys(notices)),
        cutouts=hollows,
        house_tops=tuple(house.z[1] for house in deckhouses),
    )


def _place(hulls: Sequence[Hull], setting: HullContext) -> list[tuple[Hull, HullBody]]:
    """Place the hulls' copies: relative hulls if there is a datum, else hulls in metres."""
    copies = []
    for index, hull in enumerate(hulls):
        if hull.is_relative == (setting.datum is not None):
            place = hull._file_name or describe_entry("hull", index, hull)
            with located(place):
                shape = hull._shape_afloat(setting) if hull.buoyant else hull.shape(setting)
            shape = replace(shape, notices=prefixed(place, shape.notices))
            copies += [(hull, copy) for copy in copies_of(hull, shape)]
    return copies
