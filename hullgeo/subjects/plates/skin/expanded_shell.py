"""What a shell expansion shows of one hull: its girths, frames, strakes and other members."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.base import Hull, HullBody
from hullgeo.hulls.panels import Plating
from hullgeo.subjects.plates.cut_parts import MarkKind
from hullgeo.subjects.plates.framing.girders import lay_girders
from hullgeo.subjects.plates.framing.layout import Layout, layout_of
from hullgeo.subjects.plates.framing.longitudinals import lay_longitudinals
from hullgeo.subjects.plates.framing.slices import Slicer
from hullgeo.subjects.plates.framing.stations import Station
from hullgeo.subjects.plates.skin.gauges import Gauges
from hullgeo.subjects.plates.skin.girths import HullGirths
from hullgeo.subjects.plates.skin.member_lines import member_paths
from hullgeo.subjects.plates.skin.shell_strakes import (
    ShellStrake,
    Thicknesses,
    butt_places,
    lay_strakes,
)
from hullgeo.subjects.structure.scantlings.rule import (
    CENTRE_GIRDER,
    DECK_GIRDER,
    KEEL,
    SHEER_STRAKE,
    SIDE_GIRDER,
)
from hullgeo.subjects.structure.weights import scantlings_of
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel

_LETTERS = [each for each in ascii_uppercase if each not in "IKO"]  # K is the keel


@dataclass(frozen=True, eq=False)
class ExpandedShell:
    """One hull's side. `lines` are members along it, each with its girth at every section."""

    girths: HullGirths
    frames: tuple[Station, ...]
    strakes: dict[str, ShellStrake]
    waterline: Floats
    lines: tuple[tuple[MarkKind, str, Floats], ...]


def expand_shell(vessel: Vessel, hull: Hull, shape: HullBody, sheet: Floats) -> ExpandedShell:
    layout, draft = _with_longitudinals(vessel), vessel._assembly.design_draft
    frames = np.array([station.x for station in layout.stations])
    places = butt_places(frames)
    girths = HullGirths(shape.solid, draft, np.append(frames, places))
    own, gauges = getattr(hull, "plating", None) or Plating(), Gauges(vessel)
    bottom, side = (own.thickness_of(zone) or gauges.of_zone(zone) for zone in ("bottom", "side"))
    sizes = Thicknesses(bottom, side, *map(scantlings_of(vessel).members.get, (KEEL, SHEER_STRAKE)))
    strakes = lay_strakes(girths, places, sizes, sheet)
    lines = [(kind, name, girths.along(path)) for kind, name, path in member_paths(layout)]
    return ExpandedShell(
        girths,
        tuple(station for station in layout.stations if station.x in girths.x),
        dict(zip(_letters(strakes), strakes, strict=True)),
        girths.at_height(draft),
        tuple(line for line in lines if (np.minimum(line[2], girths.total - line[2]) > 0.05).any()),
    )


@once_per_vessel
def _with_longitudinals(vessel: Vessel) -> Layout:
    """The layout with what runs along the hull, which it leaves out where none of that is cut."""
    layout = layout_of(vessel)
    if layout.is_of_plates:
        return layout
    hull = Slicer(vessel._assembly.girder)
    girders = lay_girders(layout.sizes, hull)
    keel = layout.sizes.survey.built.moulded.keel
    girders = tuple(
        replace(each, paths=tuple(path[path[:, 2] < keel + each.depth] for path in each.paths))
        if each.member in (CENTRE_GIRDER, SIDE_GIRDER)  # they end with the double bottom
        else each
        for each in girders
        if each.member != DECK_GIRDER
    )
    longitudinals = lay_longitudinals(layout.sizes, layout.shell, hull, layout.stations)
    return replace(layout, girders=girders, longitudinals=longitudinals)


def _letters(strakes: Sequence[ShellStrake]) -> list[str]:
    has_keel = strakes[0].kind == "keel"
    numbers = (divmod(number, len(_LETTERS)) for number in range(len(strakes) - has_keel))
    return ["K"] * has_keel + [_LETTERS[letter] * (rounds + 1) for rounds, letter in numbers]
