"""The settings in which a key of a weight, a price or the consumables has no effect."""

from hullgeo.hulls.panels import ZONES
from hullgeo.subjects.unused_keys import Unused, always, services_with
from hullgeo.vessel.appendages import is_retrofit
from hullgeo.vessel.inclining import Inclining
from hullgeo.vessel.loading import Service, Weight
from hullgeo.vessel.settings import Prices
from hullgeo.vessel.shell_plating import own_thicknesses
from hullgeo.vessel.vessel import Vessel

_NO_RANGE = "no consumables are estimated", "give a range"


def _voyages(given: Service, vessel: Vessel) -> list[Service]:
    return [each for each in services_with(given, vessel) if each.range]


def _has_nobody_aboard(given: Service, vessel: Vessel) -> bool:
    voyages = _voyages(given, vessel)
    return bool(voyages) and not any(each.crew or each.passengers for each in voyages)


def _burns_no_fuel(given: Service, vessel: Vessel) -> bool:
    return not (_voyages(given, vessel) or (vessel.economics and vessel.economics.fuel_price))


UNUSED = (
    Unused(
        Service,
        "fuel_reserve water_rate provisions_rate",
        lambda given, vessel: not _voyages(given, vessel),
        *_NO_RANGE,
    ),
    Unused(Service, "fuel_rate", _burns_no_fuel, *_NO_RANGE),
    Unused(
        Service,
        "water_rate provisions_rate",
        _has_nobody_aboard,
        "nobody is on board",
        "give crew or passengers",
    ),
    Unused(
        Service,
        "power",
        lambda given, vessel: (
            _burns_no_fuel(given, vessel) and not (vessel.prices and vessel.prices.power)
        ),
        "it serves only to estimate fuel, price and crew",
        "list the engine as a [[propulsion.engine]] to have it checked",
        on="the resistance or the propeller",
        is_note=True,
    ),
    Unused(
        Prices,
        "structure",
        lambda prices, vessel: (
            vessel.structure is None
            and not any(own_thicknesses(vessel.shapes, zone) for zone in ZONES)
        ),
        "no structure is weighed",
        "add [structure]",
    ),
    Unused(
        Weight,
        "group cost x y z gyration",
        always,
        "the experiment needs only a weight's mass and centre",
        within="inclining",
        is_note=True,
    ),
    Unused(
        Weight,
        "fsm",
        always,
        "a missing weight was not on board in the experiment",
        within="inclining.missing",
    ),
    Unused(
        Inclining,
        "before_retrofit",
        lambda test, vessel: not any(map(is_retrofit, vessel.appendages)),
        "no sponson is a retrofit",
        "give it retrofit = true",
    ),
)
