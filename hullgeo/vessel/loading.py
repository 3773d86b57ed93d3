"""Weights, fills, and the load cases that are made of them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Percentage, Size, Zone
from hullgeo.base.model import (
    AnyCase,
    ByName,
    Entries,
    Model,
    Names,
    NotNegative,
    Number,
    Positive,
    empty_mapping,
    entries,
)
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.datum import AXES, Datum, Point, Range, locate_range
from hullgeo.hulls.outlines import locate_box
from hullgeo.vessel.bulk import Bulk
from hullgeo.vessel.fittings import ProfilePoint
from hullgeo.vessel.gyration import Gyration
from hullgeo.vessel.heeling import Grain
from hullgeo.vessel.quantities import (
    ANY_AMOUNT,
    BREADTH,
    MASS,
    MOMENT,
    VOLUME,
    Force,
    Knots,
    Money,
    Power,
    joined_by,
)

Group = Annotated[Literal["lightship", "consumables", "payload", "ballast"], AnyCase]


class Weight(Model):
    """A `mass` in t, by its `name`, with its centre of gravity `cog` as [x, y, z] in m.

    A liquid with no tank may have `fsm`, its free-surface moment in t·m. `group` is "lightship",
    "consumables", "payload" or "ballast"; it and `cost` are for the weight estimate.

    With the range `x` the mass is spread over that length, with its centre still at `cog`. With `z`
    too it is a body, such as deck cargo, which catches wind and is drawn; `y` is its breadth, by
    default the ship's.

    `gyration` is [kxx, kyy, kzz], its radii of gyration about its own centre. Each is in m, or a
    percentage: of the beam for kxx, and of Lpp for the others. Without it, the ranges give them.

    >>> cargo = hg.Weight(name="Containers", mass=500, cog=(25, 0, 7), x=(10, 40), z=(4, 10))
    """

    _zone: ClassVar[Zone] = Zone.ALOFT

    name: str
    mass: Annotated[NotNegative, MASS]
    cog: Point
    fsm: Annotated[NotNegative, MOMENT] = 0.0
    group: Group | None = None
    cost: Money | None = None
    x: Range | None = None
    y: Range | None = None
    z: Range | None = None
    gyration: Gyration | None = None

    def model_post_init(self, context: Any, /) -> None:
        if self.z and not self.x:
            raise InputError("a body needs its length too; give x = [from, to]")
        if self.y and not self.z:
            raise InputError("y is the breadth of a body; give its x and z too")

    @property
    def _is_named_lightship(self) -> bool:
        return bool(re.search(r"(?i)\blight[ -]?(ship|weight)\b", self.name))

    def extent(self, datum: Datum) -> Floats:
        """The weight's least and greatest x, y and z in m, (2, 3); equal where it has no range."""
        centre = datum.locate_point(self.cog)
        bounds = np.array([centre, centre])
        if self.x and self.z:
            half = max(datum.half_breadth - abs(centre[1]), 0.1)
            sides = self.y or (centre[1] - half, centre[1] + half)
            bounds = locate_box(self.x, sides, self.z, datum)
        elif self.x:
            bounds[:, 0] = locate_range("x", self.x, datum)
        for axis, at, low, high in zip(AXES, centre, *bounds, strict=True):
            if not low <= at <= high:
                raise InputError(
                    f"its cog at {axis} = {at:g} lies outside its range, "
                    f"{low:g} to {high:g} m; correct one"
                )
        return bounds


class Fill(Model):
    """A tank's contents: a `percent`, `mass` in t, `volume` in m³, or `sounding` in m.

    Or it is a reading in the tank's pipe in m: the wet length of the `tape`, or the `ullage`. That
    was read at a `trim` in m by the stern, and a `heel` in degrees to starboard. By default they
    are 0 in a load case, and in an inclining experiment those of the experiment.

    >>> departure = hg.Case(name="Departure", fill={"Fuel": hg.Fill(mass=40)})
    """

    percent: Annotated[NotNegative, Field(le=100), Percentage()] | None = None
    mass: Annotated[NotNegative, MASS] | None = None
    volume: Annotated[NotNegative, VOLUME] | None = None
    sounding: Annotated[NotNegative, BREADTH] | None = None
    tape: Annotated[NotNegative, BREADTH] | None = None
    ullage: Annotated[NotNegative, BREADTH] | None = None
    trim: Annotated[Number, BREADTH] | None = None
    heel: Annotated[Number, Field(ge=-30, le=30)] | None = None

    def model_post_init(self, context: Any, /) -> None:
        given = {key for key, value in self if value is not None}
        if len(given - {"trim", "heel"}) != 1:
            raise InputError("give a percentage, or one of mass, volume, sounding, tape and ullage")
        if len(given) > 1 and not self._is_taped:
            raise InputError("trim and heel go with a tape or an ullage; leave them out")

    @property
    def _is_taped(self) -> bool:
        return (self.tape, self.ullage) != (None, None)


class Service(Model):
    """The vessel's service, as criteria and estimates need it. Lengths are in m.

    - `speed` and `wind_speed` are in knots, and `turning_radius` is that of the turning circle.
    - `crew` and `passengers` are counts, and `crowding_offset` is the y of the crowd's centre.
    - For the weather criterion: `keel_area` in m², and whether the hull has a `sharp_bilge`.
    - For net tonnage: `cargo_volume` in m³, and how many are `cabin_passengers`.
    - For consumables: `range` in nautical miles, `power` in kW, `fuel_rate` in g/kWh,
      `fuel_reserve` in percent, and `water_rate` and `provisions_rate` in kg a person a day.
    - For ISO 12217: `design_category` from "A" to "D", and `iso_edition`, 2002 or 2015.
    - For towing: `bollard_pull` in kN; `towing_point` and `propeller_at`, each an [x, z];
      `towing_offset`, by which that point moves towards the pull; the `drive`, which is
      "conventional", "stern drive" or "tractor"; and `tows_over`, the "stern" or the "bow".

    >>> service = hg.Service(speed=12, range=1500, crew=8)
    """

    speed: Knots | None = None
    wind_speed: Knots | None = None
    turning_radius: Annotated[Positive, Size("m", 100, "length")] | None = None
    passengers: Annotated[NotNegative, ANY_AMOUNT] | None = None
    crowding_offset: Annotated[Number, BREADTH] | None = None
    keel_area: Annotated[NotNegative, Size("m²", 0.5, "area")] = 0.0
    sharp_bilge: bool = False
    cabin_passengers: Annotated[NotNegative, ANY_AMOUNT] = 0.0
    cargo_volume: Annotated[NotNegative, Size("m³", 20, "volume")] = 0.0
    crew: Annotated[NotNegative, ANY_AMOUNT] = 0.0
    range: Annotated[Positive, Size("nautical miles", 100_000)] | None = None
    power: Power | None = None
    fuel_rate: Annotated[Positive, Size("g/kWh", 5000, least=10)] = 210.0
    fuel_reserve: Annotated[NotNegative, Percentage()] = 10.0
    water_rate: Annotated[NotNegative, ANY_AMOUNT] = 100.0
    provisions_rate: Annotated[NotNegative, ANY_AMOUNT] = 5.0
    design_category: Annotated[Literal["a", "b", "c", "d"], AnyCase] | None = None
    iso_edition: Literal[2002, 2015] = 2015
    bollard_pull: Force | None = None
    towing_point: ProfilePoint | None = None
    towing_offset: Annotated[NotNegative, BREADTH] = 0.0
    propeller_at: ProfilePoint | None = None
    drive: Annotated[Literal["conventional", "stern drive", "tractor"], joined_by(" ")] = (
        "conventional"
    )
    tows_over: Annotated[Literal["stern", "bow"], AnyCase] | None = None


def _to_fill(value: object) -> object:
    if isinstance(value, Mapping | Fill):
        return value
    return {"percent": value.strip().removesuffix("%") if isinstance(value, str) else value}


def _to_share(value: object) -> object:
    return float(value) if isinstance(value, bool) else value


AnyFill = Annotated[Fill, BeforeValidator(_to_fill)]


class Case(Model):
    """A load case, by its `name`: the vessel's weights as changed here, and the tanks' contents.

    - `fill` gives a percentage or a `Fill` for each tank by name. The others are empty.
    - `bulk` lists each `Bulk`, a solid cargo in a hold.
    - `scale` multiplies weights by name, and `omit` leaves them out. One of `weights` replaces the
      vessel's of the same name, or else is added.
    - `free_surface` is "shifting", which levels each liquid at every heel, or "constant", which
      raises G. A tank that is `solid_fill` percent full counts as solid. With `slack_consumables`
      a case that published criteria judge has the worst free surfaces of fuel and water.
      The tanks named in `worst_free_surface` have their greatest moment at any fill, even empty.
    - `gyration` states the whole vessel's radii of gyration, written as those of a `Weight`.
    - `icing` adds that many times the IS Code's allowance of ice, and `grain` lists each `Grain`.
    - `sails` are those that are set, by default all.
    - `criteria` names the sets that `check` runs, and `service` is a `Service` for this case.

    >>> arrival = hg.Case(name="Arrival", fill={"Fuel": 10}, criteria=["imo-general"])
    """

    name: str
    fill: ByName[AnyFill] = empty_mapping()
    scale: ByName[Annotated[NotNegative, ANY_AMOUNT]] = empty_mapping()
    omit: Names = ()
    weights: Entries[Weight] = entries("weight", "weights")
    free_surface: Annotated[Literal["shifting", "constant"], AnyCase] = "shifting"
    solid_fill: Annotated[Positive, Field(le=100), Percentage(1.001)] = 98.0
    slack_consumables: bool = True
    worst_free_surface: Names = ()
    gyration: Gyration | None = None
    icing: Annotated[NotNegative, Field(le=5), BeforeValidator(_to_share)] = 0.0
    bulk: Entries[Bulk] = ()
    grain: Entries[Grain] = ()
    sails: Names | None = None
    criteria: Names = ()
    service: Service | None = None

    @classmethod
    def fold_keys(cls, values: Mapping[str, Any], *, in_file: bool = False) -> dict[str, Any]:
        """The values under their field names. A key of `service` may stand in the case itself."""
        own = {
            key: value for key, value in values.items() if key.casefold() in Service.model_fields
        }
        rest = super().fold_keys({k: v for k, v in values.items() if k not in own}, in_file=in_file)
        if own:
            given = rest.get("service") or {}
            rest["service"] = (
                given.replace(**own) if isinstance(given, Service) else {**given, **own}
            )
        return rest
