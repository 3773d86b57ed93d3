"""The `[structure]` and `[strength]` tables: plating, stiffening and permissible girder loads."""

from __future__ import annotations

import re
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator

from hullgeo.base.errors import InputError, error_at
from hullgeo.base.kinds import Percentage, Size, Unchecked, Zone
from hullgeo.base.model import (
    AnyCase,
    ByName,
    DumpedAsItIs,
    Model,
    Names,
    NotNegative,
    Positive,
    empty_mapping,
    show_value,
    to_positive,
)
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.datum import Coordinate, Datum
from hullgeo.hulls.panels import MATERIALS, Material, Plating, Thickness, in_millimetres
from hullgeo.vessel.names import same_name
from hullgeo.vessel.profiles import profile_named
from hullgeo.vessel.quantities import BREADTH, joined_by

STRUCTURE = "Structure"  # the name of the estimated weight
SHELL = {"bottom": "Bottom plating", "side": "Side plating", "deck": "Deck plating"}  # as members

# The yield stress and the tensile strength in N/mm², as welded, from ISO 12215-5, Table F.2.
WELDED_ALLOYS: dict[str, tuple[float, float]] = {
    "5083": (125, 270),
    "5086": (100, 240),
    "5383": (145, 290),
    "5754": (80, 190),
    "6061": (115, 165),
    "6082": (115, 170),
}
USUAL_ALLOY = "5083"

# These keys serve the weight estimate only. Any other means that the vessel is built to a rule.
_FOR_WEIGHT_ALONE = {
    *Plating.model_fields,
    *("bulkhead", "inner_deck", "superstructure", "deckhouse", "deckhouse_material", "bulwark"),
    *("framing", "counted"),
}


def _known_profiles(names: tuple[str, ...]) -> tuple[str, ...]:
    if not names:
        raise InputError("is empty; list one profile at least")
    for name in names:
        try:
            profile_named(name)
        except InputError as error:
            raise InputError(f"holds {show_value(name)}, which {error}") from None
    return names


def _to_size(value: object) -> float | str:
    if isinstance(value, str) and not value.replace(".", "", 1).strip().isdecimal():
        return profile_named(value).name
    return in_millimetres(to_positive(value))


def _in_metres(length: float) -> float:
    if not 0.1 <= length <= 60:
        raise InputError("is no spacing or span of a ship's members; give it in m")
    return length


def _in_megapascals(stress: float) -> float:
    if not 50 <= stress <= 1000:
        raise InputError("is not in N/mm², in which mild steel yields at 235")
    return stress


def _odd(plies: int) -> int:
    if plies % 2 == 0:
        raise InputError("must be odd, from 5 to 15")
    return plies


def _in_percent(glass: float) -> float:
    if not 25 <= glass <= 60:
        raise InputError("must be a percentage of the laminate's mass, from 25 to 60")
    return glass


def _to_alloy(alloy: object) -> str:
    """An alloy as it is ordered, such as "5083" or "5083-H321"."""
    found = re.fullmatch(
        r"(?:EN)?[ -]?(?:A[AW])?[ -]?(\d{4})[ -]?(O|[HT]\d+)?", str(alloy).strip().upper()
    )
    if not found or found[1] not in WELDED_ALLOYS:
        raise InputError(f'must be one of {", ".join(WELDED_ALLOYS)}, or such as "5083-H111"')
    number, temper = found.groups()
    tempers = ("T5", "T6") if number.startswith("6") else ("O", "H")
    if temper and not temper.startswith(tempers):
        raise InputError(f"has no known strength as welded; give the temper {' or '.join(tempers)}")
    return f"{number}-{temper}" if temper else number


def welded_strengths(alloy: str | None) -> tuple[float, float]:
    """The yield stress and the tensile strength in N/mm² of an alloy as welded."""
    return WELDED_ALLOYS[(alloy or USUAL_ALLOY)[:4]]


Alloy = Annotated[str, BeforeValidator(_to_alloy)]
_REFUSED = Unchecked("a value in another unit is refused")
Span = Annotated[Positive, AfterValidator(_in_metres), _REFUSED]
Stress = Annotated[Positive, AfterValidator(_in_megapascals), _REFUSED]


class Structure(Plating):
    """The plating of the whole vessel, where a hull has none of its own, and its stiffening.

    `material` and `deckhouse_material` are as for `Plating`. `bottom`, `side`, `deck`, `bulkhead`,
    `inner_deck`, `superstructure` and `deckhouse` are in mm, and `thickness` serves for a zone that
    has none. Bulwarks are weighed and cut only if `bulwark` gives their thickness in mm.
    `framing` is in percent of the plating's mass. If it is `counted`, the
    structure is part of the lightship in every load case.

    With a `rule`, "bki", "iso-12215-5" or "herreshoff", the thicknesses that are left out are the
    rule's. So is the framing, with `extras` percent of it for brackets, pillars and welds. A rule
    also takes:

    - `service_range`: "unlimited", "P" for restricted ocean, "L" for coasting, "T" for sheltered.
    - `yield_stress` and `tensile_strength` in N/mm², or an aluminium `alloy`, as "5083-H111".
    - `framing_system`, "transverse" or "longitudinal"; `stiffener_spacing` and `web_spacing` in m.
    - `girder_spacing`, `stringer_spacing` and `pillar_spacing`: the longest spans in m of a deck
      beam, a frame and a deck transverse.
    - `bracket_factor` and `curve_factor`: the main frame's c and cr.
    - `deck_load` and `inner_deck_load` in kN/m², and the breadth of hatches, `deck_opening`, in m.
    - `plates` and `profiles`: the thicknesses and the stiffeners in stock.
    - `members`: the size of any row of `scantlings`, by its name.

    These are for "iso-12215-5" alone:

    - `stiffener_alloy`, if it is not the plating's.
    - The number of `plies` in plywood; its `face_grain`, "along" or "across" a panel's short side;
      and the `timber` of its stiffeners, "douglas fir", "sitka spruce" or "oak".
    - The `glass_content` of GRP in percent of its mass, and whether it is a `tested_laminate`.
    - For a wet deck, the significant `wave_height` in m in which she keeps her speed.

    >>> steel = hg.Structure(rule="bki", service_range="L", members={"Main frame": "L 90x60x8"})
    """

    material: Material = MATERIALS["steel"]
    bulkhead: Thickness | None = None
    inner_deck: Thickness | None = None
    superstructure: Thickness | None = None
    deckhouse: Thickness | None = None
    deckhouse_material: Material | None = None
    bulwark: Thickness | None = None
    framing: Annotated[NotNegative, Percentage()] = 30.0
    counted: bool = True

    rule: Annotated[str, AnyCase] | None = None
    service_range: Annotated[Literal["unlimited", "p", "l", "t"], AnyCase] = "unlimited"
    yield_stress: Stress | None = None
    tensile_strength: Stress | None = None
    alloy: Alloy | None = None
    stiffener_alloy: Alloy | None = None
    plies: Annotated[int, Field(ge=5, le=15), AfterValidator(_odd)] | None = None
    face_grain: Annotated[Literal["along", "across"], AnyCase] | None = None
    timber: Annotated[Literal["douglas fir", "sitka spruce", "oak"], joined_by(" ")] = "douglas fir"
    glass_content: Annotated[Positive, AfterValidator(_in_percent), _REFUSED] = 30.0
    tested_laminate: bool = False
    wave_height: Annotated[Positive, Size("m", 15)] | None = None
    framing_system: Annotated[Literal["transverse", "longitudinal"], AnyCase] = "transverse"
    stiffener_spacing: Span | None = None
    web_spacing: Span | None = None
    girder_spacing: Span = 3.0
    stringer_spacing: Span | None = None
    pillar_spacing: Span | None = None
    bracket_factor: Annotated[Positive, Field(ge=0.6, le=1)] = 1.0
    curve_factor: Annotated[Positive, Field(ge=0.75, le=1)] = 1.0
    deck_load: Annotated[NotNegative, Size("kN/m²", 1000)] | None = None
    inner_deck_load: Annotated[Positive, Size("kN/m²", 1000)] | None = None
    deck_opening: Annotated[NotNegative, BREADTH] | None = None
    extras: Annotated[NotNegative, Percentage()] = 10.0
    plates: Annotated[tuple[Thickness, ...], Field(min_length=1)] | None = None
    profiles: Annotated[Names, AfterValidator(_known_profiles)] | None = None
    members: ByName[Annotated[float | str, PlainValidator(_to_size), Size("mm", 250)]] = (
        empty_mapping()
    )

    @property
    def is_built_to_rule(self) -> bool:
        """Whether any key is given that only a scantling rule uses."""
        return bool(self.model_fields_set - _FOR_WEIGHT_ALONE)

    def thickness_of(self, zone: str) -> float | None:
        like = self.side if zone == "superstructure" else None
        return self._member_thickness(zone) or getattr(self, zone) or like or self.thickness

    def _member_thickness(self, zone: str) -> float | None:
        """The thickness that `members` gives to a zone of the shell."""
        for name, size in self.members.items() if zone in SHELL else ():
            if same_name(name, SHELL[zone]) and not isinstance(size, str):
                return size
        return None

    def material_of(self, zone: str) -> float:
        """The density of a zone's material in t/m³."""
        return (zone == "deckhouse" and self.deckhouse_material) or self.material


class _LimitPoint(Model):
    x: Coordinate
    value: NotNegative


def _to_limit(value: Any) -> float | tuple[tuple[float | str, float], ...]:
    if not isinstance(value, list | tuple | np.ndarray):
        return to_positive(value)
    pairs = [
        pair for pair in value if isinstance(pair, list | tuple | np.ndarray) and len(pair) == 2
    ]
    if len(value) < 2 or len(pairs) < len(value):
        raise InputError("must be a number, or two or more pairs of [x, value]")
    points = [_LimitPoint(x=x, value=size) for x, size in pairs]
    if not any(point.value for point in points):
        raise InputError("allows nothing anywhere; give a value greater than 0")
    return tuple((point.x, point.value) for point in points)


AlongHull = Annotated[
    float | tuple[tuple[float | str, float], ...], PlainValidator(_to_limit), DumpedAsItIs
]
_Moments = Annotated[AlongHull, Size("kN·m", 2, "bending"), Zone.ABOARD]


class Strength(Model):
    """The permissible `hogging` and `sagging` moments in kN·m and `shear` in kN, without signs.

    Each is one number, or pairs of x and value that are joined by straight lines. They are for
    still water, unless a `wave`, a `wave_height` or a `wave_length` in m is given, as for
    `strength`; the crest is then tried all along the hull.

    >>> limits = hg.Strength(hogging=40e3, sagging=[["0%", 5e3], ["40%", 35e3], ["100%", 5e3]])
    """

    hogging: _Moments | None = None
    sagging: _Moments | None = None
    shear: Annotated[AlongHull, Size("kN", 10, "force"), Zone.ABOARD] | None = None
    wave: Annotated[
        Literal["sine", "trochoid"] | None,
        BeforeValidator(lambda v: v.strip().casefold().removesuffix("al") if type(v) is str else v),
    ] = None
    wave_height: Annotated[Positive, Size("m", 1, "length", least=2e-4)] | None = None
    wave_length: Annotated[Positive, Size("m", 50, "length", least=0.02)] | None = None

    @property
    def has_limits(self) -> bool:
        return bool(self.hogging or self.sagging or self.shear)

    def line(self, key: str, datum: Datum) -> Floats | None:
        """The x and the values of one of the limits, (2, points). Beyond its ends it is level."""
        if (limit := getattr(self, key)) is None:
            return None
        pairs = limit if isinstance(limit, tuple) else ((datum.ap, limit), (datum.fp, limit))
        points = np.array([(datum.locate("x", x), value) for x, value in pairs]).T
        if (np.diff(points[0]) <= 0).any():
            raise error_at("strength", f"{key} must have its x in order, from aft")
        return points
