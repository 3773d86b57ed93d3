"""A vessel measured in the standard's terms, and the pressure at each place on her hull."""

from __future__ import annotations

from functools import cached_property, reduce
from math import ceil, floor
from typing import NoReturn

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.workings.formulas import as_step, maximum
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.cropping import crossing_points
from hullgeo.subjects.structure.iso import pressures, wet_deck
from hullgeo.subjects.structure.iso.craft import Craft, LoadedArea
from hullgeo.subjects.structure.iso.materials import Material, kind_of, material_of
from hullgeo.subjects.structure.iso.pressures import Value
from hullgeo.subjects.structure.scantlings.cargo import Cargo
from hullgeo.subjects.structure.scantlings.chines import measure_chines
from hullgeo.subjects.structure.scantlings.girths import Girths
from hullgeo.subjects.structure.scantlings.knuckles import (
    BOTTOM,
    DECK,
    SIDE,
    WET_DECK,
    trace_outlines,
)
from hullgeo.subjects.structure.scantlings.survey import FullLoad, Survey
from hullgeo.vessel.shell_plating import bent_plating
from hullgeo.vessel.structure import Structure

_CHINE_AT = 0.4  # of L
_SAILING_RIG = 0.07  # 3.2: the least sail area in m², over the mass in kg to the power 2/3
_LEVER_UP_TO = 60.0  # degrees
_STIFFENERS_A_WEB = 2.5  # the least, where the file gives no web_spacing
_FEWEST_STATIONS, _MOST_FRAMES = 30, 400
_LENGTH_OVER_WAVE = 12  # for the waves in which she keeps her speed, where the file gives none
_NEAR = 0.02  # m


class Boat:
    """The vessel at full load. Stiffeners are `spacing` m apart, and transverses `frames` m."""

    def __init__(
        self, survey: Survey, given: Structure, density: float, load: FullLoad, page: Page = UNSHOWN
    ) -> None:
        self.page, material = page, material_of(density, given, page) or _refuse(density)
        self.survey, self.given, self.load, self.material = survey, given, load, material
        self.moulded = survey.built.moulded
        self.hull_length = float(self.moulded._uncut.extent[0])
        ends = crossing_points(self.moulded._uncut, 2, load.waterline)[:, 0]
        ends = ends if ends.size else self.moulded._uncut.bounds[:, 0]
        self.aft, self.length = float(ends.min()), float(np.ptp(ends))
        self.is_longitudinal = given.framing_system == "longitudinal"
        usual, grid = round(5 + self.hull_length / 6) / 20, survey.built.datum.frame_spacing
        if self.is_longitudinal:
            self.spacing = given.stiffener_spacing or usual
            step = grid or self.spacing
            wide = round(step * ceil(_STIFFENERS_A_WEB * self.spacing / step - 0.25), 9)
            self.frames = given.web_spacing or wide or step
        else:
            self.spacing = self.frames = given.stiffener_spacing or grid or usual

    @cached_property
    def inner_material(self) -> Material:
        """That of bulkheads, inner decks and superstructures, if a hull has its own plating."""
        if "material" not in self.given.model_fields_set:
            return self.material
        return self._other_material(self.given.material) or _refuse(self.given.material)

    @cached_property
    def house_material(self) -> Material | None:
        own = self.given.deckhouse_material
        return self._other_material(own) if own else self.inner_material

    def _other_material(self, density: float) -> Material | None:
        """The stated yield stress is the hull's, so another kind of material has its usual one."""
        if kind_of(density) == self.material.kind:
            return material_of(density, self.given, self.page)
        return material_of(
            density, self.given.replace(yield_stress=None, tensile_strength=None), self.page
        )

    @property
    def is_sailing(self) -> bool:
        return bool(self.load.sail_area >= _SAILING_RIG * (1000 * self.load.mass) ** (2 / 3))

    @property
    def category(self) -> str:
        return self.load.category or "a"

    @cached_property
    def righting_lever(self) -> float | None:
        """The GZ that kSLS needs: 0 if it needs none, and None if it is not known."""
        boat = self.category, 1000 * self.load.mass, self.length
        if self.is_sailing and pressures.is_light_sailing_boat(*boat):
            return self.load.righting_lever(_LEVER_UP_TO)
        return 0.0

    @cached_property
    def crafts(self) -> list[Craft]:
        """The boat under sail or under power. A sailing boat that planes is judged as both."""
        beam, deadrise = measure_chines(self.survey, self.aft + _CHINE_AT * self.length)
        given, lever = self.page.given, self.righting_lever or 0.0
        hull = (
            self.category,
            given(1000 * self.load.mass, "mLDC", "Loaded mass", "kg", "The full load"),
            given(self.length, "LWL", "Length of the waterline", "m"),
            given(beam, "BC", "Chine beam at 0.4 L", "m"),
            given(deadrise, "β", "Deadrise at 0.4 L", "°"),
            given(self.survey.speed, "Vm", "Top speed", "kn", FROM_FILE),
        )
        lever = lever and given(lever, "GZ", "Greatest righting lever up to 60°", "m")
        motor, sailing = Craft(*hull, page=self.page), Craft(*hull, True, lever, self.page)
        if not self.is_sailing:
            return [motor]
        return (
            [motor, sailing] if pressures.is_planing(self.survey.speed, self.length) else [sailing]
        )

    @property
    def craft(self) -> Craft:
        return self.crafts[0]

    @cached_property
    def frame_places(self) -> Floats:
        """The x of every transverse frame, counted from the aft perpendicular."""
        (aft, forward), ap = self.survey.built.girder.bounds[:, 0], self.survey.built.datum.ap
        first, last = (aft + _NEAR - ap) / self.frames, (forward - _NEAR - ap) / self.frames
        if last - first > _MOST_FRAMES:
            raise InputError(f"the hull has over {_MOST_FRAMES} frames; widen their spacing")
        return ap + self.frames * np.arange(ceil(first), floor(last) + 1, dtype=float)

    @cached_property
    def stations(self) -> Floats:
        """The x at which she is measured: at each frame, between frames far apart, and the ends."""
        aft, forward = self.survey.built.girder.bounds[:, 0] + [_NEAR / 2, -_NEAR / 2]
        places = np.array([aft, *self.frame_places, forward])
        parts = ceil(_FEWEST_STATIONS / len(places))
        shares = np.arange(parts * (len(places) - 1) + 1) / parts
        return np.asarray(np.interp(shares, np.arange(len(places)), places))

    def girths_at(self, stations: Floats) -> Girths:
        hull, survey = self.survey.built.girder, self.survey
        outlines = trace_outlines(hull, stations, survey.hulls, self.moulded.waterline)
        # A tunnel's floor is bottom plating, and so is the top of a moulded bulb or boss.
        is_moulded = not any(shape.panels or bent_plating(shape) for shape in survey.built.shapes)
        for each in outlines if survey.built.cutouts or is_moulded else ():
            is_wet = each.points[1:, 1] + each.points[:-1, 1] < 2 * self.moulded.waterline
            each.zone[is_wet & (each.zone == DECK)] = BOTTOM
        return Girths(outlines)

    @cached_property
    def cargo(self) -> Cargo:
        return Cargo(self.survey)

    @property
    @as_step("kc", "Factor on cargo at sea", "", "hullgeo's own; the standard has none")
    def cargo_factor(self) -> float:
        """What a weight at rest is multiplied by at sea."""
        return 1 + (1.0 if self.craft.is_sailing else maximum(self.craft.load_factor, 0.5))

    @property
    def wave_height(self) -> float:
        usual = min(self.length / _LENGTH_OVER_WAVE, wet_deck.WAVE_HEIGHTS[self.category])
        return self.given.wave_height or usual

    def deck_at(self, x: Floats) -> Floats:
        """The z of the deck at side."""
        line = self.survey.built.erections.strength_deck
        return np.asarray(line.exposed(np.clip(x, *line.ends)))

    def pressure(
        self, on: LoadedArea, x: Floats, points: Floats, zones: Indices, least_impact: float
    ) -> Floats:
        """The design pressure on members at `x`, each the mean over its samples.

        `points` are their y and z, (2, samples, members), and `zones` the zone of each.
        """
        along, height = (x - self.aft) / self.length, points[1] - self.load.waterline
        place = along, self.freeboard_at(x), height, self.loaded_as(zones, height)
        sea = self.sea_pressure(on, *place, least_impact).mean(axis=0)
        return np.asarray(np.maximum(sea, self.tank_pressure(x, *points).mean(axis=0)))

    def freeboard_at(self, x: Floats) -> Floats:
        return np.maximum(self.deck_at(x) - self.load.waterline, 1e-6)

    def loaded_as(self, zones: Indices, height: Floats) -> Indices:
        """The zone whose pressure each point has. The bottom's reaches up to the waterline."""
        return np.where(height <= 0, BOTTOM, np.where(zones == BOTTOM, SIDE, zones))

    def sea_pressure(
        self,
        on: LoadedArea,
        along: Value,
        freeboard: Value,
        height: Value,
        zones: Indices,
        least_impact: float,
    ) -> Value:
        """The pressure at points that are `loaded_as` these zones, at heights over the water."""
        factor = pressures.height_factor(freeboard, height)
        bottom = reduce(np.maximum, [craft.bottom(on, along) for craft in self.crafts])
        side = reduce(np.maximum, [craft.side(on, along, factor) for craft in self.crafts])
        deck = reduce(np.maximum, [craft.deck(on, along) for craft in self.crafts])
        dry = np.where(zones == DECK, deck, side)
        if (zones == WET_DECK).any():
            slam = np.maximum(dry, self._slamming(on, along, height, least_impact))
            slam = step(slam, "PW", "Pressure on the wet deck", "kN/m²", "No less than the side's")
            dry = np.where(zones == WET_DECK, slam, dry)
        return np.where(zones == BOTTOM, bottom, dry)

    @cached_property
    def _draft_and_waves(self) -> tuple[float, float]:
        draft = self.load.waterline - self.moulded.keel
        return (
            self.page.given(draft, "T", "Draft at full load", "m"),
            self.page.given(self.wave_height, "Hs", "Wave height at full speed", "m", FROM_FILE),
        )

    def _slamming(self, on: LoadedArea, along: Value, gap: Value, least: float) -> Value:
        """The pressure on a wet deck, which is taken as flat."""
        craft, (draft, waves) = self.craft, self._draft_and_waves
        mass = craft.mass / 2000
        factors = wet_deck.impact_area_factor(on.loaded, draft, mass, least)
        factors *= wet_deck.deadrise_factor(0, self.craft.deadrise) * wet_deck.place_factor(along)
        speed = pressures.design_speed(craft.top_speed, craft.length)
        return wet_deck.slamming_pressure(factors, speed, waves, craft.length, gap)

    def tank_pressure(self, x: Floats, y: Floats, z: Floats) -> Floats:
        return np.asarray(pressures.tank_pressure(self.tank_head(x, y, z)))

    def tank_head(self, x: Floats, y: Floats, z: Floats) -> Floats:
        """The head at points on or in a tank, whose overflow is taken to be at the deck."""
        head, points = np.zeros(np.broadcast(x, y, z).shape), np.broadcast_arrays(x, y, z)
        for space in self.load.tanks:
            low, high = space.solid.bounds + [[-_NEAR], [_NEAR]]
            is_in = np.all(
                [(a < p) & (p < b) for a, p, b in zip(low, points, high, strict=True)], 0
            )
            head = np.maximum(head, is_in * (self.overflow(space.solid.bounds) - z))
        return head

    def overflow(self, bounds: Floats) -> float:
        """The z to which a tank within these bounds may be filled."""
        return max(float(self.deck_at(bounds[:, 0]).max()), float(bounds[1, 2]))


def _refuse(density: float) -> NoReturn:
    raise InputError(
        "ISO 12215-5 is for aluminium, steel, plywood and GRP, not a material of "
        f"{density:g} t/m³; name one of these as material"
    )
