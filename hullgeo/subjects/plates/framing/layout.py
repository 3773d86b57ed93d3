"""Where the members lie. The plates' marks, the cut frames and the drawings all ask here."""

from __future__ import annotations

from dataclasses import dataclass

from hullgeo.subjects.plates.framing.girders import Girder, lay_girders
from hullgeo.subjects.plates.framing.longitudinals import Longitudinal, lay_longitudinals
from hullgeo.subjects.plates.framing.sizes import Sizes
from hullgeo.subjects.plates.framing.slices import Slicer
from hullgeo.subjects.plates.framing.stations import Station, place_stations
from hullgeo.subjects.plates.framing.strakes import Shell
from hullgeo.subjects.structure.weights import scantlings_of
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel

_OF_PLATES = {"flat_plate", "hard_chine", "pontoon", "box", "tube", "cylinder", "cross_deck"}


@dataclass(frozen=True, eq=False)
class Layout:
    """The `stations` from aft, and what runs along the hull, in the `sizes` that were judged.

    Only a hull that `is_of_plates`, flat or bent one way, has `longitudinals` and `girders`.
    """

    stations: tuple[Station, ...]
    longitudinals: tuple[Longitudinal, ...]
    girders: tuple[Girder, ...]
    is_of_plates: bool
    sizes: Sizes
    shell: Shell


def has_plate_hulls(vessel: Vessel) -> bool:
    """Whether every hull is made of plates that are flat, or bent one way."""
    return all(each.type_name in _OF_PLATES for each in vessel.hulls)


@once_per_vessel
def layout_of(vessel: Vessel) -> Layout:
    """The members of the hulls up to the strength deck, by the vessel's scantlings."""
    sizes, hull = Sizes(scantlings_of(vessel)), Slicer(vessel._assembly.girder)
    types = {each.type_name for each in vessel.hulls}
    is_of_plates = has_plate_hulls(vessel)
    girders = lay_girders(sizes, hull) if is_of_plates else ()
    shell = Shell(sizes.survey, hull, girders, has_flat_plates="flat_plate" in types)
    stations = place_stations(sizes, hull)
    fair, bay = shell, sizes.web_spacing or 0.0
    if (cutouts := vessel._assembly.cutouts) and all(c.solid.extent[0] < bay for c in cutouts):
        # A short cutout only interrupts the longitudinals that meet it.
        whole = Slicer(vessel._assembly.uncut.girder)
        fair = Shell(sizes.survey, whole, girders, has_flat_plates="flat_plate" in types)
    longitudinals = lay_longitudinals(sizes, fair, hull, stations) if is_of_plates else ()
    return Layout(stations, longitudinals, girders, is_of_plates, sizes, shell)
