"""The vessel: everything that one vessel file says."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from os import PathLike
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Annotated, Any, Self

import numpy as np
from pydantic import Field, InstanceOf

from hullgeo.base.calls import naming_wrong_arguments
from hullgeo.base.errors import InputError, located
from hullgeo.base.frozen import read_only
from hullgeo.base.keys import tables_in
from hullgeo.base.kinds import Place, Size, Zone
from hullgeo.base.model import (
    SEA_WATER,
    Density,
    Entries,
    Model,
    NotNegative,
    Number,
    Positive,
    entries,
)
from hullgeo.base.notices import warnings_first, warnings_in
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.repair.openings import Hole
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import AnyHull, Hull, HullBody, HullContext
from hullgeo.hulls.datum import Datum
from hullgeo.subjects import declared
from hullgeo.vessel import cases
from hullgeo.vessel.appendages import AppendageBody
from hullgeo.vessel.arrangement import (
    Bulkhead,
    Deck,
    Door,
    Equipment,
    Hatch,
    Mast,
    Room,
    Stair,
)
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.basins import Basins
from hullgeo.vessel.booklet import Booklet
from hullgeo.vessel.brief import OwnersBrief
from hullgeo.vessel.compartments import Compartment, Damage, Subdivision
from hullgeo.vessel.complement import Complement, count_persons
from hullgeo.vessel.deckhouse import Deckhouse
from hullgeo.vessel.decks import Bulwark, DeckLevel, stated_deck
from hullgeo.vessel.draft_marks import DraftMark, DraftScale, place_marks
from hullgeo.vessel.economics import Economics
from hullgeo.vessel.equipment_shape import EquipmentShape
from hullgeo.vessel.erections import Erections
from hullgeo.vessel.extreme import add_shell, shell_warnings
from hullgeo.vessel.finding_datum import StatedDatum
from hullgeo.vessel.fittings import Limit, Opening, Sail
from hullgeo.vessel.flooding import Inlet, find_flooding_points, find_inlets
from hullgeo.vessel.freeboard_deck import FreeboardDeck
from hullgeo.vessel.heeling import Lever
from hullgeo.vessel.hull_files import missing_fittings, missing_keels, other_perpendiculars
from hullgeo.vessel.inclining import Inclining
from hullgeo.vessel.lightship import RETROFIT, measured_note, with_additions, with_measured
from hullgeo.vessel.loading import Case, Fill, Service, Weight
from hullgeo.vessel.moulded import Moulded
from hullgeo.vessel.names import require_distinct, same_name
from hullgeo.vessel.outfit.ground_tackle import Anchoring, Mooring
from hullgeo.vessel.outfit.safety import Safety
from hullgeo.vessel.outfit.services import Electrical, Hotel
from hullgeo.vessel.paint import Paint
from hullgeo.vessel.paths import by_address, changed, recipe_of
from hullgeo.vessel.propulsion import Propulsion
from hullgeo.vessel.settings import Checks, Powering, Prices, Study
from hullgeo.vessel.sharing import assemble_once
from hullgeo.vessel.shell_plating import thickness_conflicts
from hullgeo.vessel.silhouette import Silhouette, draw_silhouette
from hullgeo.vessel.slips.envelope import Envelope
from hullgeo.vessel.slips.slip import Mistake, Slip
from hullgeo.vessel.slips.walk import find_slips
from hullgeo.vessel.sponsons import Sponsons
from hullgeo.vessel.standing import houses_in_the_air
from hullgeo.vessel.stock import Stock
from hullgeo.vessel.stowage import Stowage, stow
from hullgeo.vessel.structure import STRUCTURE, Strength, Structure
from hullgeo.vessel.superstructure import Superstructure, SuperstructureSpan
from hullgeo.vessel.tanks import Tank, TankBody, build_spaces
from hullgeo.vessel.title_block import TitleBlock
from hullgeo.vessel.validation import check_deck_names, check_points, unlisted_spaces
from hullgeo.vessel.watertight import (
    Claim,
    WatertightSpace,
    claim_spaces,
    divide_hull,
    watertight_named,
)

if TYPE_CHECKING:
    from trimesh import Trimesh

_SHELL = Size("mm", 20, "girth", least=0.05, harmless=25)


def _forward(function: str) -> property:
    """A property whose value is that of a subject's function of the vessel."""
    return property(lambda vessel: resolve_name(f"hullgeo.subjects.{function}")(vessel))


class Vessel(Model):
    """Hulls united into one buoyant solid, with what they carry. `replace` gives a changed copy.

    x runs forward, y to port and z up, in m. In its parts, a coordinate may also be a percentage
    such as "45%", or with a `frame_spacing` a frame such as "F12". A z may be from the deck, as
    "deck+2.3", and a y from the shell, as "shell-0.6" or "-shell+0.6". The vessel has a `name`, and
    the water a `density` in t/m³.

    `draft`, and the x of `ap` and `fp`, hold what was given, or None; `design_draft` and
    `perpendiculars` hold what is used. `freeboard_deck` states that deck where the hull leaves it
    in doubt: as its z at side amidships, as points (x, z) along its edge, or by the name of one of
    the `decks`. `shell_thickness` in mm lies outside the moulded `solid`, and makes the
    `extreme_solid` on which she floats.

    Only `hulls` is needed. A plural key is a list, and most take the class of their name:

    - Shape: `hulls`, `superstructures`, `appendages`, `deckhouses`, and `cutouts`, which are hulls
      that are taken away.
    - Loading: `weights`, `tanks`, `cases`, `draft_marks`, `inclining`.
    - Criteria: `service`, `openings`, `sails`, `limits`, `levers`, `checks`.
    - Damage: `bulkheads`, `compartments`, `damages`, `subdivision`.
    - Estimates: `brief`, `structure`, `strength`, `powering`, `propulsion`, `prices`, `economics`,
      `study`.
    - Outfit: `safety`, `anchoring`, `mooring`, `electrical`, `hotel`.
    - Drawings: `decks`, `rooms`, `hatches`, `doors`, `stairs`, `masts`, `equipment`, `title_block`.
    - Her colours: `paint`.
    - The stability booklet: `booklet`. Parts to cut: `stock`.

    `to_dict` and `from_dict` carry her through JSON, and `to_trimesh` gives her solid.

    `source` is the file that the vessel was loaded from, `source_lists` the weight lists that it
    names, and `source_notices` what was assumed in reading it. `shaped_for` is the draft and
    density that fitted hulls keep to, where those are not the vessel's. `notices` has the
    `warnings` that bear on every result, and then the notes on method.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> barge.lpp, barge.replace(draft=1.5).design_draft
    (40.0, 1.5)
    """

    name: str = "Vessel"
    draft: Annotated[Number, Place("z"), Zone.WATERLINE] | None = None
    density: Annotated[Density, Size("t/m³", 1.5, least=0.01)] = SEA_WATER
    ap: Annotated[Number, Place("x")] | None = None
    fp: Annotated[Number, Place("x")] | None = None
    frame_spacing: Annotated[Positive, Size("m", 0.5, "length", least=2e-4)] | None = None
    freeboard_deck: FreeboardDeck | None = None
    shell_thickness: Annotated[NotNegative, _SHELL] | None = None
    hulls: Entries[AnyHull] = entries("hull", "hulls")
    superstructures: Entries[Superstructure] = entries("superstructure", "superstructures")
    appendages: Entries[AnyHull] = entries("appendage", "appendages")
    cutouts: Entries[AnyHull] = entries("cutout", "cutouts")
    deckhouses: Entries[Deckhouse] = entries("deckhouse", "deckhouses")
    weights: Entries[Weight] = entries("weight", "weights")
    tanks: Entries[Tank] = entries("tank", "tanks")
    compartments: Entries[Compartment] = entries("compartment", "compartments")
    damages: Entries[Damage] = entries("damage", "damages")
    subdivision: Subdivision = Field(default_factory=Subdivision)
    openings: Entries[Opening] = entries("opening", "openings")
    sails: Entries[Sail] = entries("sail", "sails")
    limits: Entries[Limit] = entries("limit", "limits")
    levers: Entries[Lever] = entries("lever", "levers")
    draft_marks: Entries[DraftMark] = entries("draft_mark", "draft_marks")
    inclining: Inclining | None = None
    service: Service | None = None
    structure: Structure | None = None
    strength: Strength | None = None
    stock: Stock = Field(default_factory=Stock)
    powering: Powering = Field(default_factory=Powering)
    prices: Prices | None = None
    brief: OwnersBrief | None = None
    propulsion: Propulsion | None = None
    safety: Safety | None = None
    anchoring: Anchoring | None = None
    mooring: Mooring | None = None
    electrical: Electrical | None = None
    hotel: Hotel | None = None
    economics: Economics | None = None
    checks: Checks = Field(default_factory=Checks)
    study: Study = Field(default_factory=Study)
    decks: Entries[Deck] = entries("deck", "decks")
    bulkheads: Entries[Bulkhead] = entries("bulkhead", "bulkheads")
    rooms: Entries[Room] = entries("room", "rooms")
    hatches: Entries[Hatch] = entries("hatch", "hatches")
    doors: Entries[Door] = entries("door", "doors")
    stairs: Entries[Stair] = entries("stair", "stairs")
    masts: Entries[Mast] = entries("mast", "masts")
    equipment: Entries[Equipment] = ()
    title_block: TitleBlock = Field(default_factory=TitleBlock)
    paint: Paint = Field(default_factory=Paint)
    booklet: Booklet | None = None
    cases: Entries[Case] = entries("case", "cases")
    source: Path | None = Field(default=None, exclude=True)
    shaped_for: tuple[Number | None, Density] | None = Field(default=None, exclude=True)
    source_lists: tuple[Path, ...] = Field(default=(), exclude=True)
    # Pydantic would make a plain `str` of a `Note`.
    source_notices: tuple[InstanceOf[str], ...] = Field(default=(), exclude=True)
    _loaded_files: tuple[tuple[Path, str], ...] = ()  # `source` and `source_lists`, with checksums

    @classmethod
    def fold_keys(cls, values: Mapping[str, Any], *, in_file: bool = False) -> dict[str, Any]:
        if "format" in values:
            raise InputError('"format" is a key of a vessel file; give its tables to from_dict')
        return super().fold_keys(values, in_file=in_file)

    def model_post_init(self, context: Any, /) -> None:
        if not self.hulls:
            raise InputError("there is no hull; add a [[hull]]")
        check_points(self.weights, self.openings, self.cases, self.datum)
        check_deck_names(self.decks, self.rooms, self.fittings)
        self._draft_scales  # noqa: B018  # so that a mark that cannot be placed is found on loading
        require_distinct("tank", self.tanks)
        for case in self.cases:
            with located(f'case "{case.name}"'):
                self._bulk_in(case)
        self.all_weights  # noqa: B018  # so that a missing thickness or mass is found on loading
        require_distinct("case", self.cases)
        require_distinct("tank", self.spaces)
        for case in self.cases:
            with located(f'case "{case.name}"'):
                for resolve in (self.weights_in, self.fills_in, self.sails_in):
                    resolve(case)
                cases.worst_surfaces_in(case, self.spaces)
                cases.require_dry(self._bulk_in(case), self.fills_in(case))
        self._check_subdivision()

    def _check_subdivision(self) -> None:
        """Dividing the hull takes time, so it is done now only to look for a name."""
        require_distinct("damage", self.damages)
        require_distinct("space", [*self.compartments, *self.tanks])
        if any(compartment.at is None for compartment in self.compartments):
            self._claims  # noqa: B018  # so that an overlap is found on loading
        named = unlisted_spaces(self.damages, self.openings, self.compartments, self.spaces)
        for place, name in named:
            spaces = self._floodable
            with located(place):
                watertight_named(name, spaces)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Vessel) and self._design == other._design

    def __hash__(self) -> int:
        return hash(self._design)

    @property
    def _design(self) -> tuple[object, ...]:
        """All that decides her results. The place of her vessel file and its lists does not."""
        names = (name for name in Vessel.model_fields if name not in ("source", "source_lists"))
        return self.is_bare, *(getattr(self, name) for name in names)

    @naming_wrong_arguments
    def replace(self, paths: Mapping[str, Any] | None = None, **changes: Any) -> Self:
        """A changed copy. A new draft or density reshapes only hulls that are new too.

        `paths` gives new values by the paths that `sweep` takes, and a keyword with a dot is such
        a path too. The copy is then the sweep's design, whose hulls follow a new draft or density.

        >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
        >>> barge.replace({"hull.beam": 8}, name="Narrow").hulls[0].beam
        8.0
        """
        dotted = {key: changes.pop(key) for key in list(changes) if "." in key}
        if paths is not None or dotted:
            new = by_address(self, {**(paths or {}), **dotted}, changes)
            return self._rebuilt(changed(recipe_of(self, new), new), self._loaded_files)
        if "hulls" in changes:
            changes.setdefault("shaped_for", None)
        elif changes.keys() & {"draft", "density"}:
            changes.setdefault("shaped_for", self.shaped_for or (self.draft, self.density))
        return self._rebuilt(recipe_of(self, ()) | changes, self._loaded_files)

    @classmethod
    def _rebuilt(cls, recipe: Mapping[str, Any], files: tuple[tuple[Path, str], ...]) -> Self:
        """The vessel of these inputs, which came from `files` that had these checksums."""
        vessel = cls(**recipe)
        vessel._loaded_files = files
        return vessel

    # These methods import from the layers above, and only when they are called.

    def to_dict(self) -> dict[str, Any]:
        """The vessel in plain JSON types, as `vessel_schema` describes. Her hull files are in it.

        >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
        >>> barge.to_dict()["hull"]
        [{'type': 'pontoon', 'length': 40.0, 'beam': 10.0, 'depth': 3.0}]
        """
        from hullgeo.exports.vessel_data import vessel_to_data

        return vessel_to_data(self)

    @staticmethod
    @naming_wrong_arguments
    def from_dict(data: Mapping[str, Any], folder: str | PathLike[str] | None = None) -> Vessel:
        """The vessel that `data` describes: the result of `to_dict`, or a vessel file's tables.

        It reads no file on disk, unless `folder` is given. A `path` must then lie in that folder.

        >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
        >>> hg.Vessel.from_dict(barge.to_dict()) == barge
        True
        """
        from hullgeo.readers.vessel_file import vessel_from_data

        return vessel_from_data(data, folder)

    def to_trimesh(self) -> Trimesh:
        """The buoyant solid as a watertight `trimesh.Trimesh` in m. It is the caller's own copy.

        >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
        >>> round(float(barge.to_trimesh().volume), 6)
        1200.0
        """
        from hullgeo.exports.arrays import trimesh_of

        return trimesh_of(self)

    def _repr_html_(self) -> str:
        from hullgeo.report.notebook import vessel_html

        return vessel_html(self)

    @cached_property
    def _assembly(self) -> Assembly:
        deck = stated_deck(self.freeboard_deck, self.decks)
        given = StatedDatum(self.draft, self.ap, self.fp, self.frame_spacing, self.is_bare, deck)
        parts = self.hulls, self.superstructures, self.deckhouses, self.appendages, self.cutouts
        return assemble_once(parts, self.setting, given)

    @property
    def setting(self) -> HullContext:
        """The draft, density and outermost centrelines that the hulls are shaped for."""
        draft, density = self.shaped_for or (self.draft, self.density)
        sides = [
            y + hull.offset[1]
            for hull in self.hulls
            if not hull.is_relative
            for y in hull.centrelines
        ]
        return HullContext(draft, density, (min(sides, default=0.0), max(sides, default=0.0)))

    @property
    def is_bare(self) -> bool:
        """Whether the vessel was loaded from a hull file, with no vessel file."""
        return self.source is not None and self.source == self.hulls[0]._file_name

    @property
    def solid(self) -> Solid:
        """The moulded buoyant solid, with its `vertices` (V, 3) and `triangles` (N, 3)."""
        return self._assembly.solid

    @cached_property
    def extreme_solid(self) -> Solid:
        """The solid on which she floats: `solid`, with any `shell_thickness` outside it."""
        thickness = self.shell_thickness
        return add_shell(self._assembly, thickness) if thickness else self.solid

    @property
    def shapes(self) -> tuple[HullBody, ...]:
        """Every copy of every hull in its place, uncut, with its true surfaces and named planes."""
        return self._assembly.shapes

    @property
    def buoyant_parts(self) -> tuple[tuple[Solid, HullBody | None], ...]:
        """The solids whose union, less the cutouts, is `solid`; each with its shape if a hull."""
        return self._assembly.parts

    @property
    def body(self) -> Solid:
        """All the hulls and superstructures, buoyant or not, without deckhouses or appendages."""
        return self._assembly.body

    @property
    def hull_solid(self) -> Solid:
        """All the hulls united, buoyant or not, less the cutouts."""
        return self._assembly.hulls

    @property
    def moulded(self) -> Moulded:
        """The moulded `length`, `beam`, `depth` and `draft` in m, and the `deck_line` at side."""
        return self._assembly.moulded

    @property
    def superstructure_spans(self) -> tuple[SuperstructureSpan, ...]:
        """Each superstructure with the x of its two ends."""
        return self._assembly.superstructures

    @property
    def _erections(self) -> Erections:
        return self._assembly.erections

    @property
    def _sponsons(self) -> Sponsons:
        return self._assembly.sponsons

    @property
    def superstructure_volumes(self) -> Floats:
        """The volume that each superstructure adds in m³, and that volume's three moments."""
        return self._assembly.superstructure_volumes

    @property
    def appendage_bodies(self) -> tuple[AppendageBody, ...]:
        """Every copy of every appendage, and any keel that came as a hull or as part of one."""
        return self._assembly.all_appendages

    @property
    def overhanging_deckhouses(self) -> tuple[str, ...]:
        """The names of the buoyant deckhouses that reach out beyond the deck."""
        return self._assembly.overhanging

    @naming_wrong_arguments
    def deck_level(self, deck: Deck) -> DeckLevel:
        """A deck's place on the vessel, with its outline and its edge."""
        return DeckLevel(deck, self._assembly)

    def _datum_on(self, deck: str) -> Datum:
        """The datum of what stands on the deck of this name, where "shell" is at that deck."""
        if deck not in self._deck_datums:
            named = [each for each in self.decks if same_name(each.name, deck)]
            level = self.deck_level(named[0]) if named else None
            self._deck_datums[deck] = level._datum if level else self.datum.in_hull
        return self._deck_datums[deck]

    @cached_property
    def _deck_datums(self) -> dict[str, Datum]:
        return {}

    @cached_property
    def bulwarks(self) -> tuple[Bulwark, ...]:
        """Each run of bulwark, with its `foot` and `top` as points."""
        levels = [self.deck_level(deck) for deck in self.decks if deck.bulwark]
        return tuple(bulwark for level in levels for bulwark in level.bulwarks)

    @cached_property
    def silhouette(self) -> Silhouette:
        """The vessel and all that is fixed to it, seen from the side."""
        on_deck = [space.solid for space in self.spaces if not space.tank.within_hull]
        return draw_silhouette(self._assembly.uncut, self.bulwarks, self.masts, on_deck)

    @cached_property
    def rim(self) -> Floats:
        """The points, (points, 3), round any top that the input left open and was closed here."""
        return read_only(np.concatenate([shape.rim for shape in self.shapes]))

    @property
    def deckhouse_solids(self) -> tuple[Solid, ...]:
        return self._assembly.houses

    @property
    def datum(self) -> Datum:
        return self._assembly.datum

    @property
    def design_draft(self) -> float:
        return self._assembly.design_draft

    @property
    def perpendiculars(self) -> tuple[float, float]:
        """The x of the aft and of the forward perpendicular."""
        return self.datum.ap, self.datum.fp

    @property
    def lpp(self) -> float:
        return self.datum.fp - self.datum.ap

    @property
    def midships(self) -> float:
        return (self.datum.ap + self.datum.fp) / 2

    @property
    def notices(self) -> tuple[str, ...]:
        """The notices of what was assumed or repaired, which bear on every result."""
        sets_perpendiculars = self.is_bare and None in (self.ap, self.fp)
        assumed = self.draft_notices if sets_perpendiculars else ()
        slips = *(slip.warning for slip in self._slips), *self._complement.notices
        slips += tuple(thickness_conflicts(self.hulls, self.structure))
        if self.shell_thickness:
            slips += tuple(shell_warnings(self._assembly, self.shell_thickness, self.structure))
        slips += tuple(missing_fittings(self.hulls, [*self.tanks, *self.openings]))
        slips += tuple(missing_keels(self.hulls, self.appendages))
        if self.draft is not None:
            slips += tuple(other_perpendiculars(self.hulls[0], (self.ap, self.fp), self.datum))
        slips += self._unused_keys + self.moulded._deck_notices + self._houses_in_the_air
        return warnings_first([*slips, *self.source_notices, *self._assembly.notices, *assumed])

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notices that say that a result may be wrong, or that the user must act."""
        return warnings_in(self.notices)

    @cached_property
    def _unused_keys(self) -> tuple[str, ...]:
        """The notices of keys that have no effect, whatever the command."""
        tables = list(tables_in(self))
        return tuple(line for each in declared("unused") for line in each.notices(self, tables))

    @cached_property
    def _houses_in_the_air(self) -> tuple[str, ...]:
        """The warnings of deckhouses that stand on nothing, unless a slip tells of them."""
        parts = self.deckhouses, self.decks, self.masts, self.equipment
        doubted = [slip.entries[-1] for slip in self._slips]
        found = houses_in_the_air(*parts, self._assembly)
        return tuple(warning for house, warning in found if house not in doubted)

    @cached_property
    def _slips(self) -> tuple[Slip, ...]:
        """The values that do not suit the vessel, such as a height in mm."""
        slips = find_slips(self, Envelope(self._assembly, self.hulls, self.decks, self.density))
        if self.freeboard_deck is not None and (warning := self.moulded._chosen_deck.slip):
            slips += (Slip(Mistake.PLACE, ("freeboard_deck",), (self,), warning),)
        astray = self._assembly.astray
        return slips + tuple(Slip(Mistake.PLACE, ("cutouts",), (self,), each) for each in astray)

    @property
    def draft_notices(self) -> tuple[str, ...]:
        """The notice for a result that uses the design draft, if that draft was assumed."""
        return (self._assembly.draft_notice,) if self._assembly.draft_notice else ()

    @cached_property
    def sources(self) -> tuple[Path, ...]:
        """Every file that was read, none of which is ever written over."""
        own = None if self.is_bare else self.source  # a bare hull may have come from memory
        paths = [own, *self.source_lists, *(p for h in self._all_shapes for p in h.sources)]
        return tuple(dict.fromkeys(path.resolve() for path in dict.fromkeys(paths) if path))

    @property
    def _checksums(self) -> tuple[tuple[Path, str], ...]:
        """Each file that was read, with the SHA-256 of the bytes that it held at that time."""
        own = [pair for pair in self._loaded_files if pair[0] in (self.source, *self.source_lists)]
        return tuple(dict.fromkeys([*own, *(p for h in self._all_shapes for p in h._checksums)]))

    @property
    def _all_shapes(self) -> list[Hull | EquipmentShape]:
        return [*self._all_hulls, *(each.shape for each in self.fittings if each.shape)]

    @property
    def _all_hulls(self) -> list[Hull]:
        """The hulls, appendages and cutouts, and the shapes of tanks and compartments."""
        spaces: list[Tank | Compartment] = [*self.tanks, *self.compartments]
        shapes = [space.shape for space in spaces if space.shape]
        return [*self.hulls, *self.appendages, *self.cutouts, *shapes]

    @cached_property
    def spaces(self) -> tuple[TankBody, ...]:
        """The tanks as built, with each of a mirrored pair by itself."""
        return build_spaces(self.tanks, self._assembly) if self.tanks else ()

    @cached_property
    def _draft_scales(self) -> tuple[DraftScale, ...]:
        """The draft marks in their places, with each of a mirrored pair by itself."""
        if not self.draft_marks:
            return ()
        sponsons = self._assembly.uncut.sponsons
        return place_marks(self.draft_marks, self.datum, self.design_draft, sponsons)

    @cached_property
    def _cache(self) -> dict[object, Any]:
        """The loads that the vessel was last floated with; see `vessel.cache`."""
        return {}

    @cached_property
    def _derived(self) -> dict[str, Any]:
        """The results of `cache.once_per_vessel`."""
        return {}

    @cached_property
    def _claims(self) -> list[Claim]:
        return claim_spaces(self.compartments, self.spaces, self._assembly)

    @cached_property
    def watertight_spaces(self) -> tuple[WatertightSpace, ...]:
        """Every tank and compartment that the sea could flood, from aft, each with its `solid`."""
        parts = self.compartments, self.bulkheads, self.decks
        spaces = divide_hull(self._claims, *parts, self._assembly)
        require_distinct("space", spaces)
        return spaces

    @cached_property
    def _basins(self) -> Basins:
        return Basins(self.watertight_spaces, self.moulded)

    @cached_property
    def _floodable(self) -> tuple[WatertightSpace, ...]:
        """All that a damage or an opening may name: each space, and each part of a divided one."""
        spaces = self.watertight_spaces
        parts = (part for part in self._basins.parts if part.part_of)
        return (*spaces, *(p for p in parts if not any(same_name(p.name, s.name) for s in spaces)))

    @property
    def is_subdivided(self) -> bool:
        """Whether the vessel file says anything of compartments, damage or subdivision."""
        return bool(self.compartments or self.damages or self.subdivision.model_fields_set)

    @cached_property
    def inlets(self) -> tuple[Inlet, ...]:
        """Every opening that is not watertight, with the spaces that it joins."""
        return find_inlets(self.openings, self.rim, self.datum, self._floodable, self._holes)

    @cached_property
    def flooding_points(self) -> tuple[tuple[str, ...], Floats]:
        """The name and place, (points, 3), of all that is open to the sea in the intact vessel."""
        return find_flooding_points(self.openings, self.rim, self.datum, self._holes)

    @property
    def _holes(self) -> tuple[Hole, ...]:
        """The holes in imported hulls and the rims of dry cutouts, through which she floods."""
        return self._assembly.holes

    @property
    def _has_stated_openings(self) -> bool:
        """Whether her downflooding points are known. A hole in a mesh says nothing of vents."""
        return len(self.flooding_points[0]) > sum(len(hole.rim) for hole in self._holes)

    @cached_property
    def opening_notices(self) -> tuple[str, ...]:
        """The notices of openings that lie off the vessel."""
        return tuple(slip.warning for slip in self._slips if slip.path == ("openings", "at"))

    @property
    def fittings(self) -> tuple[Equipment, ...]:
        return (*self.equipment, *self.hatches, *self.doors, *self.stairs)

    @cached_property
    def _added_weights(self) -> tuple[Weight, ...]:
        """The weights that the subjects estimate, such as the structure and the anchors."""
        return tuple(weight for weigh in declared("weights") for weight in weigh(self))

    @property
    def structure_weight(self) -> Weight | None:
        """The plating and framing as one weight, if they are counted."""
        if self._is_lightship_measured:
            return None
        return next((weight for weight in self._added_weights if weight.name == STRUCTURE), None)

    @cached_property
    def all_weights(self) -> tuple[Weight, ...]:
        """The structure, the listed weights, and the other weights that are estimated.

        A measured lightship takes the place of all that are a part of it.
        """
        return self._weights_with(self._added_weights)

    def _weights_with(self, added: tuple[Weight, ...]) -> tuple[Weight, ...]:
        if self._is_lightship_measured:
            return with_measured(self.weights, added, self.cases)
        structure = [weight for weight in added if weight.name == STRUCTURE]
        retrofit = [weight for weight in added if weight.name == RETROFIT]
        others = [weight for weight in added if weight.name not in (STRUCTURE, RETROFIT)]
        return (*structure, *with_additions(self.weights, retrofit), *others)

    @property
    def _is_lightship_measured(self) -> bool:
        return bool(self.inclining and self.inclining.use_lightship)

    @property
    def weight_notices(self) -> list[str]:
        notices = [line for tell in declared("weight_notices") for line in tell(self)]
        if self._is_lightship_measured:
            notices.append(measured_note(self.weights, self._added_weights))
        if self.structure_weight and any(same_name(w.name, "lightship") for w in self.weights):
            notices.append(
                'the structure is added to "Lightship"; '
                "if that holds it already, set counted = false"
            )
        return notices

    def case_or_first(self, name: str | None) -> Case:
        """The named case, or else the first; a vessel that has none gets one with no name."""
        return cases.case_or_first(self.cases, name)

    def name_or_first(self, case: str | None) -> str | None:
        """The given name of a case; or else the first case's name, if there are cases."""
        return self.cases[0].name if case is None and self.cases else case

    @naming_wrong_arguments
    def weights_in(self, case: Case) -> list[Weight]:
        """The weights as this case changes them, and then its bulk cargo."""
        bulk = [each.weight for each in self._bulk_in(case)]
        return cases.weights_in(case, self.all_weights) + bulk

    def _bulk_in(self, case: Case) -> tuple[Stowage, ...]:
        """This case's bulk cargo in its holds."""
        if (key := (case.bulk, case.grain)) not in self._stowed:
            self._stowed[key] = stow(case, self.watertight_spaces) if case.bulk else ()
        return self._stowed[key]

    @cached_property
    def _stowed(self) -> dict[object, tuple[Stowage, ...]]:
        return {}

    @naming_wrong_arguments
    def fills_in(self, case: Case) -> list[tuple[TankBody, Fill]]:
        """Each tank that this case fills, with its fill."""
        return cases.fills_in(case, self.spaces)

    @naming_wrong_arguments
    def sails_in(self, case: Case) -> list[Sail]:
        """The sails that are set in this case."""
        return cases.sails_in(case, self.sails)

    @naming_wrong_arguments
    def service_in(self, case: Case) -> Service:
        """The vessel's service and persons, with the keys that this case gives in their place."""
        return cases.service_in(case, self._complement.usual)

    @cached_property
    def _complement(self) -> Complement:
        """The persons on board. For those of one load case, ask `service_in`."""
        return count_persons(self.service, self.safety, self.cases)

    # These were released, though they were meant to be inner. hullgeo itself uses only `zones`,
    # in `lengthen`, since a study may not import a subject.
    survey = _forward("structure.weights:survey_of")
    scantlings = _forward("structure.weights:scantlings_of")
    plating = _forward("structure.weights:plating_of")
    zones = _forward("structure.weights:zones_of")
    outfit_weights = _forward("outfit.weights:weigh_outfit")
