"""The inputs for watertight subdivision and damage."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Place, Size, Zone
from hullgeo.base.model import Model, Names, NotNegative, Number, Positive, count_of
from hullgeo.hulls.base import AnyHull
from hullgeo.hulls.datum import Coordinate, Point, Range
from hullgeo.hulls.outlines import Footprint
from hullgeo.vessel.quantities import ANY_AMOUNT, MOMENT, joined_by

Use = Annotated[
    Literal["void", "accommodation", "machinery", "stores", "cargo", "ro-ro", "liquids"],
    joined_by("-"),
]
RuleName = Annotated[
    Literal["marpol", "load-line", "solas-90", "hsc", "solas-2020"], joined_by("-")
]


class Compartment(Footprint):
    """A watertight space: shaped like a tank, or bounded by the bulkheads round the point `at`.

    It has a `name`. A shape, in m, is a range `z` with the ranges `x` and `y`; or the corners of an
    `outline`, each [x, y]; or a `centre` and a `diameter`; or any hull as `shape`. `permeability`
    is the share of it that water can fill. Without one, it has the rule's figure for its `use`:
    "void", "accommodation", "machinery", "stores", "cargo", "ro-ro" or "liquids". With `mirror`
    there are two, "Wing P" and "Wing S".

    >>> hold = hg.Compartment(name="Hold", x=(24, 36), use="cargo")
    >>> engines = hg.Compartment(name="Engine room", at=(10, 0, 2), permeability=0.85)
    """

    name: str
    z: Range | None = None
    shape: AnyHull | None = None
    at: Annotated[Point, Zone.HULL] | None = None
    permeability: Annotated[NotNegative, Field(le=1)] | None = None
    use: Use = "void"
    mirror: bool = False

    def model_post_init(self, context: Any, /) -> None:
        shaped = any(getattr(self, key) is not None for key in (*Footprint.model_fields, "z"))
        if (shaped or self.shape is not None) == (self.at is not None):
            raise InputError("give either its shape, such as x = [from, to], or a point `at` in it")


class Damage(Model):
    """A damage, by its `name`: the compartments and tanks that it `floods`.

    >>> damage = hg.Damage(name="Hold and wing", floods=["Hold", "Fuel S"])
    """

    name: str
    floods: Names

    def model_post_init(self, context: Any, /) -> None:
        if not self.floods:
            raise InputError("floods is empty; name a compartment or a tank")


class Subdivision(Model):
    """The inputs of the damage rules. Lengths are in m, and the moment in t·m.

    `rule` is the damage rule to use if none is named. `standard` is how many adjacent compartments
    flood, and `factor` the factor of subdivision. `bulkhead_deck` is the z of that deck, if it is
    level and below the deck at side. `significant_wave_height` is for the worst intended weather.
    `survival_craft_moment` is that of all craft in davits on one side, swung out.
    `equalisation_time` is the longest that cross-flooding takes, in minutes.

    The SOLAS index takes the x between its `zones`, its `light_draft`, and its `kg` at the deepest,
    partial and light drafts. What is left out comes from the bulkheads and the load cases. With
    `bottom_damage`, she must also survive a damage wherever she has no double bottom.

    >>> subdivision = hg.Subdivision(rule="solas-2020", light_draft=4.2, kg=(7.9, 7.6, 8.1))
    """

    rule: RuleName | None = None
    standard: Annotated[int, Field(ge=1, le=3, strict=True)] | None = None
    factor: Annotated[Positive, Field(le=1)] = 1.0
    bulkhead_deck: Annotated[Coordinate, Place("z"), Zone.WATERLINE] | None = None
    significant_wave_height: Annotated[NotNegative, Size("m", 30)] | None = None
    survival_craft_moment: Annotated[NotNegative, MOMENT] | None = None
    equalisation_time: Annotated[NotNegative, ANY_AMOUNT] | None = None
    bottom_damage: bool = False
    zones: Annotated[tuple[Coordinate, ...], Place("x"), Zone.HULL] | None = None
    light_draft: Annotated[Number, Place("z"), Zone.WATERLINE] | None = None
    kg: (
        Annotated[
            tuple[Coordinate, Coordinate, Coordinate],
            count_of(3, "[deepest, partial, light]"),
            Place("z"),
        ]
        | None
    ) = None

    def model_post_init(self, context: Any, /) -> None:
        if self.standard and self.standard < self._by_factor:
            raise InputError(
                f"standard = {self.standard} is too few for factor = {self.factor:g}, at which "
                f"{self._by_factor} compartments flood; raise standard, or leave it out"
            )

    @property
    def compartments_flooded(self) -> int:
        """How many adjacent compartments flood: `standard`, or SOLAS 90's count for `factor`."""
        return self.standard or self._by_factor

    @property
    def _by_factor(self) -> int:
        return 3 if self.factor <= 0.33 else 2 if self.factor <= 0.5 else 1
