"""The `[propulsion]` table: propellers, engines, rudder and rig."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Place, Size
from hullgeo.base.model import Entries, Model, NotNegative, Number, Positive, entries
from hullgeo.hulls.datum import Coordinate
from hullgeo.vessel.quantities import Breadth, Length, Power, Several

Fraction = Annotated[Number, Field(ge=-0.1, le=0.6)]
_Rpm = Annotated[Positive, Size("rpm", 50_000)]


class Engine(Model):
    """An engine to choose from, by its `name`: its continuous `power` in kW, at its `rpm`.

    >>> engine = hg.Engine(name="Six in line", power=252, rpm=1800)
    """

    name: str
    power: Power
    rpm: _Rpm | None = None


class Propulsion(Model):
    """The propellers. A missing value is chosen for the service speed, or estimated from the hull.

    - `shafts` and `blades` are counts. `diameter`, and `shaft_depth` under the design waterline,
      are in m. `pitch_ratio` is P/D, and `area_ratio` the expanded blade area over that of the
      disc.
    - `x` is the place of the screws along her, and `centrelines` the y of each shaft, in m.
    - `rpm` is the propeller's, and `delivered_power` is in kW on each shaft.
    - `wake`, `thrust_deduction` and `rotative_efficiency` are w, t and ηR, if they are known from
      tests. `keller_constant` is K in Keller's least blade area.
    - `engines` lists each `Engine` to choose from. There is a `gearbox` unless that is false,
      and `gear_ratio` may be given.
    - `rudder_area` is what is fitted, in m². `rudder_factor` multiplies the area that BKI asks for.
    - `sailing` says whether the sails and mast are sized too; by default they are if there are
      sails. `mast_length` is in m, and `large_rig` takes a higher wind pressure and safety factor.

    >>> twin = hg.Propulsion(shafts=2, blades=4, diameter=0.9)
    """

    shafts: Annotated[Several, Field(le=8)] | None = None
    blades: Annotated[Several, Field(ge=2, le=7)] = 4
    diameter: Annotated[Positive, Field(le=15), Size("m", 1, "girth", least=0.005)] | None = None
    pitch_ratio: Annotated[Number, Field(ge=0.5, le=1.4)] | None = None
    area_ratio: Annotated[Number, Field(ge=0.3, le=1.05)] | None = None
    rpm: _Rpm | None = None
    delivered_power: Power | None = None
    shaft_depth: Breadth | None = None
    wake: Fraction | None = None
    thrust_deduction: Fraction | None = None
    rotative_efficiency: Annotated[Number, Field(ge=0.8, le=1.2)] | None = None
    keller_constant: Annotated[NotNegative, Field(le=0.3)] | None = None
    gearbox: bool = True
    gear_ratio: Annotated[Positive, Size("", 200)] | None = None
    engines: Entries[Engine] = entries("engine", "engines")
    rudder_area: Annotated[Positive, Size("m²", 0.1, "area")] | None = None
    rudder_factor: Annotated[Positive, Size("", 20)] = 1.0
    sailing: bool | None = None
    mast_length: Length | None = None
    large_rig: bool = False
    x: Coordinate | None = None
    centrelines: (
        Annotated[tuple[Number, ...], Field(min_length=1, max_length=8), Place("y")] | None
    ) = None

    def model_post_init(self, context: Any, /) -> None:
        if self.rpm and self.diameter and self.pitch_ratio:
            raise InputError("diameter and pitch_ratio settle the rpm; leave one of the three out")
        if self.delivered_power and (not self.rpm or self.diameter):
            raise InputError(
                "delivered_power finds the diameter; give it with rpm, and no diameter"
            )
        if self.shafts and self.centrelines and self.shafts != len(self.centrelines):
            raise InputError(
                f"shafts = {self.shafts}, but centrelines has {len(self.centrelines)}; "
                "give one y for each shaft"
            )
        if self.gear_ratio and not self.gearbox:
            raise InputError("gear_ratio needs a gearbox; leave out one of them")
