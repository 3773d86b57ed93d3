"""The settings of estimates, design checks and studies."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Percentage, Size
from hullgeo.base.model import (
    AnyCase,
    ByName,
    DumpedAsItIs,
    Model,
    Names,
    NotNegative,
    Number,
    Positive,
    count_of,
    empty_mapping,
    to_positive,
)
from hullgeo.vessel.quantities import ANY_AMOUNT, BREADTH, Area, Breadth, Money


def _rising(ends: tuple[float, float]) -> tuple[float, float]:
    if ends[0] > ends[1]:
        raise InputError("must run from the lower value to the higher")
    return ends


def _to_factor(value: Any) -> float | tuple[tuple[float, float], ...]:
    if not isinstance(value, list | tuple | np.ndarray):
        return to_positive(value)
    if len(value) < 2 or any(np.shape(pair) != (2,) for pair in value):
        raise InputError("must be a number, or two or more pairs of [knots, value]")
    pairs = tuple((to_positive(speed), to_positive(factor)) for speed, factor in value)
    if any(one[0] >= other[0] for one, other in pairwise(pairs)):
        raise InputError("must have its speeds in rising order")
    return pairs


def _dotted(table: Any) -> Any:
    """Flatten nested tables to dotted keys, since TOML nests `hull.length = …`."""
    if not isinstance(table, Mapping):
        return table
    flat: dict[str, Any] = {}
    for key, value in table.items():
        inner = _dotted(value) if isinstance(value, Mapping) else {None: value}
        flat |= {key if rest is None else f"{key}.{rest}": end for rest, end in inner.items()}
    return flat


def _method_name(name: object) -> object:
    return name.strip().casefold().replace("_", "-") if isinstance(name, str) else name


Bounds = Annotated[
    tuple[Number, Number], count_of(2, "[from, to]"), AfterValidator(_rising), ANY_AMOUNT
]
Factor = Annotated[
    float | tuple[tuple[float, float], ...], PlainValidator(_to_factor), DumpedAsItIs, Size("", 100)
]
Method = Annotated[
    Literal[
        "holtrop", "michell", "insel-molland", "savitsky", "barge", "admiralty", "molland", "delft"
    ],
    BeforeValidator(_method_name),
]


class Powering(Model):
    """How resistance and power are estimated. What is left out is measured, or is the method's own.

    - `method` is as for `resistance`. `default_method` is the one that a study keeps to for all its
      designs, where none is named.
    - Brake power is effective power over `efficiency`, plus `margin` percent. A vessel with a
      `propulsion` and no stated `efficiency` takes her propeller's. `use_propeller`, if it is
      stated, makes that choice instead.
    - `form_factor`, `interference` and `cw` are 1 + k, τ and Cw from tests: each is one number, or
      pairs of [knots, value]. `correlation` is the allowance Ca, and `viscosity` is in m²/s.
    - `wetted_area` and `appendage_area` are in m², and `appendage_factor` is the latter's 1 + k.
    - `stern_shape` is Holtrop's Cstern, and `admiralty_coefficient` is in t, knots and hp.
    - `air_drag` adds the drag of still air: `air_drag_coefficient` on the `frontal_area` in m².
    - For planing: `chine_beam` in m, `deadrise` in degrees, the shaft's `thrust_angle` to the keel
      in degrees, and the `thrust_offset` of its line below G in m.

    >>> powering = hg.Powering(method="holtrop", efficiency=0.6, margin=20)
    """

    method: Method | None = None
    efficiency: Annotated[Positive, Field(le=1)] = 0.55
    use_propeller: bool = False
    margin: Annotated[NotNegative, Percentage()] = 15.0
    viscosity: Annotated[Positive, Field(le=1e-4)] = 1.18831e-6
    form_factor: Factor | None = None
    interference: Factor | None = None
    cw: Factor | None = None
    correlation: Annotated[Number, Field(ge=-0.002, le=0.005)] | None = None
    wetted_area: Area | None = None
    appendage_area: Annotated[NotNegative, Size("m²", 1, "area")] = 0.0
    appendage_factor: Annotated[Positive, Size("", 100)] = 1.5
    stern_shape: Annotated[Number, Field(ge=-25, le=10)] = 0.0
    admiralty_coefficient: Annotated[Positive, Size("", 10_000)] | None = None
    chine_beam: Breadth | None = None
    deadrise: Annotated[NotNegative, Field(le=45)] | None = None
    thrust_angle: Annotated[Number, Field(ge=-20, le=20)] = 0.0
    thrust_offset: Annotated[Number, BREADTH] = 0.0
    air_drag: bool = False
    air_drag_coefficient: Annotated[Positive, Field(le=2)] = 0.8
    frontal_area: Area | None = None
    default_method: Method | None = Field(default=None, exclude=True)


class Prices(Model):
    """Unit prices for the build cost, in any one `currency`, which is only a label.

    `structure` is the price of each t of structure, `outfit` of each t of other lightship, and
    `power` of each kW. `overhead` is in percent of all the rest.

    >>> prices = hg.Prices(currency="EUR", structure=6000, outfit=15000, overhead=10)
    """

    currency: str = ""
    structure: Money = 0.0
    outfit: Money = 0.0
    power: Money = 0.0
    overhead: Annotated[NotNegative, Percentage()] = 0.0


class Checks(Model):
    """The limits of the design checks. A range is [least, greatest].

    - `trim` is the most either way, in percent of Lwl.
    - `weight_margin` is the range of design displacement over weight, in percent of the weight.
    - `freeboard_length` in m replaces the rule's L, and `freeboard_type` is "A" or "B".
    - `accept_outside_range` names the sets that may pass though the vessel is outside their range.
    - A catamaran's proportions have the ranges `length_to_hull_beam`, `beam_to_depth`,
      `spacing_to_length`, `spacing_to_hull_beam`, `hull_beam_to_draft` and `hull_beam_to_beam`.

    >>> checks = hg.Checks(trim=1, weight_margin=(2, 8))
    """

    trim: Annotated[NotNegative, Percentage(0.02)] = 0.5
    weight_margin: Bounds = (0.0, 5.0)
    freeboard_length: Annotated[Positive, Size("m", 1.5, "length", least=0.1)] | None = None
    freeboard_type: Annotated[Literal["a", "b"], AnyCase] = "b"
    accept_outside_range: Names = ()
    length_to_hull_beam: Bounds = (5.9, 15.0)
    beam_to_depth: Bounds = (0.7, 4.1)
    spacing_to_length: Bounds = (0.19, 0.51)
    spacing_to_hull_beam: Bounds = (0.9, 4.1)
    hull_beam_to_draft: Bounds = (0.9, 3.1)
    hull_beam_to_beam: Bounds = (0.15, 0.3)


class Study(Model):
    """The defaults of `sweep` and `optimize` for this vessel.

    `vary` has the bounds of each key, by its path. `outputs` are for a sweep. `minimize` or
    `maximize` names the output to optimise, and `at_least` and `at_most` give limits to others.

    >>> study = hg.Study(vary={"hull.beam": (7, 10)}, minimize="cost", at_least={"gmt": 1})
    """

    vary: Annotated[ByName[Bounds], BeforeValidator(_dotted)] = empty_mapping()
    outputs: Names = ()
    minimize: str | None = None
    maximize: str | None = None
    at_least: Annotated[ByName[Number], BeforeValidator(_dotted), ANY_AMOUNT] = empty_mapping()
    at_most: Annotated[ByName[Number], BeforeValidator(_dotted), ANY_AMOUNT] = empty_mapping()
