"""A design as it was loaded, and as the page's unsaved edits vary it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial, reduce
from typing import Any

from hullgeo.base.errors import HullgeoError, InputError
from hullgeo.hulls.conflicts import without_explaining
from hullgeo.hulls.cross_deck import CrossDeck
from hullgeo.live.entries import entries_of
from hullgeo.live.file_text import FileText
from hullgeo.live.pushes import NO_PUSHES, PushEdits
from hullgeo.live.results import is_weighed
from hullgeo.live.slider_ranges import SliderRanges
from hullgeo.live.sliders import Slider, sliders_of
from hullgeo.vessel.paths import Address, changed, child_at, recipe_of, value_at
from hullgeo.vessel.vessel import Vessel

Changes = Mapping[str, float]  # by the sliders' keys

_MET_AT_DRAFT = {("hulls", 0, "cp"), ("hulls", 0, "lcb")}  # so they need one that is stated


class _VesselCache:
    """A cache of one vessel, which is valid while the `edits` stay the same."""

    edits: tuple[Changes, PushEdits] | None = None
    vessel: Vessel

    def get(self, edits: tuple[Changes, PushEdits], make: Callable[[], Vessel]) -> Vessel:
        if edits != self.edits:
            self.vessel, self.edits = make(), edits
        return self.vessel


@dataclass
class SavedDesign:
    """A design as it was loaded. `text` is None unless the sliders can be saved to its file."""

    vessel: Vessel
    text: FileText | None
    _shaped: _VesselCache = field(default_factory=_VesselCache, repr=False)
    _loaded: _VesselCache = field(default_factory=_VesselCache, repr=False)

    @cached_property
    def sliders(self) -> dict[str, Slider]:
        """The sliders by their keys. A number that a weight list gives has none."""
        vessel, text = self.vessel, self.text
        return {
            slider.key: slider
            for slider in sliders_of(vessel)
            if text is None
            or not slider.is_stated
            or "changes" in slider.address[2:3]  # a handle needs all its figures
            or all(map(text.states, slider.numbers(vessel)))
        }

    @cached_property
    def description(self) -> dict[str, Any]:
        """What the page draws its controls from."""
        vessel, ranges = self.vessel, SliderRanges(self.vessel)
        keel, deck = vessel.datum.keel, vessel.datum.deck
        sliders = self.sliders.values()
        return {
            "name": vessel.name,
            "file": vessel.source.name if vessel.source else "",
            "sliders": [ranges.for_page(slider) for slider in sliders],
            "entries": list(entries_of(vessel, sliders)),
            "cases": [case.name for case in vessel.cases],
            "spaces": [space.name for space in vessel._floodable] if vessel.is_subdivided else [],
            "kg_range": None if is_weighed(vessel) else [keel, keel + 1.2 * (deck - keel)],
        }

    def with_changes(self, changes: Changes, pushes: PushEdits = NO_PUSHES) -> Vessel:
        """The changed vessel. Its hulls are cached, so a change of load does not reshape them."""
        of_hulls = self._of_hulls(changes)
        of_load = {key: value for key, value in changes.items() if key not in of_hulls}
        vessel = self.vessel
        if of_hulls or pushes:
            vessel = self._shaped.get((of_hulls, pushes), partial(self._reshaped, of_hulls, pushes))
        if of_load:
            make = partial(self._varied, vessel, of_load, NO_PUSHES)
            vessel = self._loaded.get((dict(changes), pushes), make)
        return vessel

    def sketch(self, changes: Changes, pushes: PushEdits = NO_PUSHES) -> Vessel | None:
        """A quick preview of the changed shape, or None if no preview would be accurate.

        Uniting a multihull with its cross deck takes as long as shaping it. If that deck is clear
        of the water, the vessel has the same look and particulars without the union.
        """
        edits = self._of_hulls(changes), pushes
        if any(edits) and edits != self._shaped.edits and _can_sketch(self.vessel):
            with suppress(HullgeoError), without_explaining():  # the full vessel raises it again
                unjoined = tuple(
                    hull.replace(buoyant=False) if isinstance(hull, CrossDeck) else hull
                    for hull in self.vessel.hulls
                )
                sketch = self._varied(self.vessel, *edits, hulls=unjoined)
                return sketch if _is_accurate(sketch) else None
        return None

    def _of_hulls(self, changes: Changes) -> Changes:
        if unknown := changes.keys() - self.sliders.keys():
            raise InputError(f'there is no slider "{min(unknown)}"; load the page again')
        return {key: value for key, value in changes.items() if self.sliders[key].changes_shape}

    def _reshaped(self, changes: Changes, pushes: PushEdits) -> Vessel:
        """The vessel with new hulls. A refusal is of the figure that was moved last.

        A hull blames what differs from the hull that it was copied from. So a refused figure is
        tried again on the last good shape, which has the other edits already.
        """
        if moved := self._moved_alone(changes, pushes):
            with suppress(InputError), without_explaining():
                return self._varied(self.vessel, changes, pushes)
            self._varied(self._shaped.vessel, moved, NO_PUSHES)
        return self._varied(self.vessel, changes, pushes)

    def _moved_alone(self, changes: Changes, pushes: PushEdits) -> Changes:
        """The one figure that differs from the last good shape, if other edits stand beside it."""
        last, last_pushes = self._shaped.edits or ({}, None)
        keys = {key for key in {*last, *changes} if last.get(key) != changes.get(key)}
        if len(keys) != 1 or pushes != last_pushes or not changes.keys() - keys:
            return {}
        slider = self.sliders[key := keys.pop()]
        if "changes" in slider.address or not (key in changes or slider.is_stated):
            return {}
        return {key: changes[key] if key in changes else value_at(self.vessel, slider.address) or 0}

    def _varied(
        self, vessel: Vessel, changes: Changes, pushes: PushEdits, **instead: object
    ) -> Vessel:
        new = {self.sliders[key].address: value for key, value in changes.items()}
        if vessel.is_bare and vessel.draft is None and new.keys() & _MET_AT_DRAFT:
            new.setdefault(("draft",), vessel.design_draft)
        pushed = [("hulls", number, "changes") for number in pushes.changed_hulls(vessel.hulls)]
        recipe = recipe_of(vessel, [*(address[:3] for address in new), *pushed]) | instead
        for key in changes:
            if self.sliders[key].case is not None and not self.sliders[key].is_stated:
                recipe = _with_empty_tank(recipe, self.sliders[key].entry)
        recipe = changed(recipe, new)
        recipe["hulls"] = pushes.applied(recipe["hulls"])
        return Vessel._rebuilt(recipe, vessel._loaded_files)


def _with_empty_tank(recipe: dict[str, Any], fill: Address) -> dict[str, Any]:
    fills = reduce(child_at, fill[:-1], recipe)
    edited: dict[str, Any] = changed(recipe, {fill[:-1]: {**fills, fill[-1]: 0}})
    return edited


def _can_sketch(vessel: Vessel) -> bool:
    """Whether the vessel has a cross deck to unite, and nothing that is built on the union."""
    houses = [house for house in vessel.deckhouses if house.buoyant]
    parts = vessel.superstructures or vessel.appendages or vessel.cutouts
    if houses or parts or vessel.compartments:
        return False
    return any(isinstance(h, CrossDeck) and h.buoyant for h in vessel.hulls)


def _is_accurate(sketch: Vessel) -> bool:
    """Whether every part that the preview's solid lacks is above the design waterline."""
    buoyant = [solid for solid, _ in sketch.buoyant_parts]
    others = [shape.solid for shape in sketch.shapes if shape.solid not in buoyant]
    return all(solid.bounds[0, 2] > sketch.design_draft for solid in others)
