"""What the framing assumes, and what it leaves out."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.base.errors import some_of
from hullgeo.base.notices import Note
from hullgeo.hulls.panels import ZONES
from hullgeo.subjects.plates.cut_parts import Kit
from hullgeo.subjects.plates.framing.frames import OVER_NOTCH
from hullgeo.subjects.plates.framing.layout import Layout
from hullgeo.subjects.plates.framing.partitions import is_plate_skeg
from hullgeo.subjects.plates.framing.sizes import Sizes, web_of
from hullgeo.subjects.plates.framing.tank_walls import missing_walls
from hullgeo.vessel.vessel import Vessel


def framing_notices(vessel: Vessel, layout: Layout, kit: Kit) -> Iterator[str]:
    sizes = layout.sizes
    title = sizes.scantlings.rule.title
    if not sizes.scantlings.structure.rule:
        yield Note(f"the file names no rule, so the framing is that of scantlings, by {title}")
    if not (sizes.frame_spacing or sizes.web_spacing):
        yield f"{title} sizes no frames, so none is cut; name another rule in [structure]"
    yield from _left_out(vessel, layout, kit)
    yield from _in_the_way(vessel, layout)
    yield from _of_notches(layout)
    if sizes.is_of_timber:
        yield Note("the frames are lengths of timber; their notches and gussets are not drawn")
    if any(g.kind == "keel" and g.member not in sizes.members for g in layout.girders):
        yield Note(f"{title} sizes no keel and stem on a single bottom; they follow the floors")
    if free := [each.name for each in layout.longitudinals if each.has_free_end]:
        yield (
            f"these longitudinals have an end between two frames: {some_of(free)}; "
            "land each on a bracket, or snipe it"
        )


def _left_out(vessel: Vessel, layout: Layout, kit: Kit) -> Iterator[str]:
    sizes = layout.sizes
    made = {part.member for part in kit.parts} | {run.member for run in kit.profiles}
    if lacking := [
        name
        for name, member in sizes.members.items()
        if member.need.kind not in ("plate", "strake")
        and member.need.zone not in ("tank", "bulkhead")
        if name not in made
    ]:
        why = "" if layout.is_of_plates else ", nor notched for"
        yield f"these judged members are not among the parts{why}: {some_of(lacking, 12)}"
    walls = [wall.name or "Bulkhead" for wall in sizes.survey.bulkheads]
    if walls and not sizes.bulkhead("", None)[0]:
        yield f"bulkheads with no thickness are not cut: {some_of(walls)}; give it in [structure]"
    decks = [deck.name for deck in sizes.survey.inner_decks]
    if decks and not any(part.kind == "inner deck" for part in kit.parts):
        yield f"decks with no thickness are not cut: {some_of(decks)}; give it in [structure]"
    if others := [
        body.name
        for body in vessel._assembly.appendages
        if not (
            body._is_sponson or body._is_spray_rail or (layout.is_of_plates and is_plate_skeg(body))
        )
    ]:
        yield f"these appendages are not among the parts: {some_of(dict.fromkeys(others))}"
    yield from missing_walls(vessel, sizes.survey)
    if sizes.scantlings.structure.pillar_spacing:
        yield "the deck transverses stand on pillars, which are neither sized nor cut"


def _in_the_way(vessel: Vessel, layout: Layout) -> Iterator[str]:
    if cutouts := vessel._assembly.cutouts:
        yield (
            f"the frames and longitudinals stop at the cutouts ({cutouts.names}); "
            "the headers that carry their ends are not cut"
        )
    has_windows = any(house.windows for house in vessel.deckhouses)
    has_windows |= any(part.windows for part in vessel.superstructures)
    types = {fitting.type for fitting in vessel.fittings}
    found = {
        "hatches": "hatch" in types or len(layout.sizes.survey.deck_openings) > 0,
        "stairwells": "stair" in types,
        "doors": "door" in types and layout.is_of_plates,
        "windows": has_windows and layout.is_of_plates,
    }
    if words := [word for word, is_there in found.items() if is_there]:
        yield f"beams and stiffeners run across the {', '.join(words)}; frame these at the yard"


def _of_notches(layout: Layout) -> Iterator[str]:
    deepened, weakened = _notched_webs(layout.sizes)
    if deepened:
        yield Note(f"these webs are deepened to pass the longitudinals: {some_of(deepened)}")
    if weakened and layout.longitudinals:
        yield f"notches take over half the depth of {some_of(weakened)}; weld them on both sides"


def _notched_webs(sizes: Sizes) -> tuple[list[str], list[str]]:
    """The members that are too shallow for their longitudinals, and those that are nearly so."""
    ratios = {}
    for zone in ZONES:
        web, through = sizes.across(zone, np.nan, is_web=True), sizes.longitudinal(zone)
        if web and through and through.profile:
            ratios[web.need.member] = 1000 * web_of(web)[0] / through.profile.depth
    return (
        [name for name, ratio in ratios.items() if ratio < OVER_NOTCH - 1e-9],
        [name for name, ratio in ratios.items() if ratio < 1.8],
    )
