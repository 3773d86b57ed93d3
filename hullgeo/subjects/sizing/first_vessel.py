"""A vessel of the first dimensions, loaded so that it floats level at its draft."""

from __future__ import annotations

from functools import partial

from hullgeo.base.errors import InputError
from hullgeo.floating.waterplanes import design_waterplane
from hullgeo.geometry.kernel.cut import cut
from hullgeo.hulls.base import Hull
from hullgeo.hulls.cross_deck import CrossDeck
from hullgeo.hulls.hard_chine.hull import HardChine
from hullgeo.hulls.round_bilge.hull import RoundBilge
from hullgeo.hulls.ship.hull import Ship
from hullgeo.subjects.sizing.dimensions import MainDimensions
from hullgeo.vessel.loading import Case, Service, Weight
from hullgeo.vessel.vessel import Vessel

_LIGHTSHIP_HEIGHT, _PAYLOAD_HEIGHT = 65, 55  # percent of the depth
_CHINE_OVERHANG = 1.1  # a hard-chine boat's size overall, over that on its waterline


def first_vessel(sized: MainDimensions, name: str) -> tuple[Vessel, list[str]]:
    """The first vessel, and the notices of what was assumed."""
    draft = round(sized.draft, 3)
    try:
        bare = Vessel(name=name, draft=draft, hulls=tuple(_hulls(sized)))
        below = cut(bare.solid.tree, design_waterplane(bare)[0])
    except InputError as error:
        raise InputError(
            f"no {sized.kind} hull is {sized.length:.4g} by {sized.hull_beam:.3g} by {draft:g} m "
            f"with a Cb of {sized.cb:.2f} ({error}); try another type, or other parents"
        ) from None
    mass, payload = float(below.volume[0]) * bare.density, sized.brief.payload or 0
    lcg = f"{100 * (below.centroid[0, 0] - bare.datum.ap) / bare.lpp:.3f}%"
    weights = [
        Weight(
            name="Lightship" if payload else "Loaded vessel",
            group="lightship",
            mass=float(f"{mass - payload:.6g}"),
            cog=(lcg, 0, f"{_LIGHTSHIP_HEIGHT}%"),
        )
    ]
    heights = f"{_LIGHTSHIP_HEIGHT} %"
    if payload:
        cog = (lcg, 0, f"{_PAYLOAD_HEIGHT}%")
        weights.append(Weight(name="Payload", group="payload", mass=payload, cog=cog))
        heights += f" and {_PAYLOAD_HEIGHT} %"
    vessel = bare.replace(
        weights=weights,
        service=Service(speed=sized.brief.speed),
        cases=[Case(name="Design")],
        brief=sized.brief,
    )
    return vessel, [
        f"the weights only make the vessel float level, at {heights} of the depth; replace them"
    ]


def _hulls(sized: MainDimensions) -> list[Hull]:
    """The hulls, with rounded dimensions. Each is fitted to the exact displacement."""
    length, beam, depth = (round(size, 2) for size in (sized.length, sized.hull_beam, sized.depth))
    mass = float(f"{sized.displacement:.6g}")
    if sized.kind == "ship":
        lcb = f"{50 + (sized.lcb or 0):.2f}%"
        return [Ship(length=length, beam=beam, depth=depth, displacement=mass, lcb=lcb)]
    if sized.kind == "hard_chine":
        length = round(_CHINE_OVERHANG * length, 2)
        beam = beam if sized.has_parents_beam else round(_CHINE_OVERHANG * beam, 2)
        return [HardChine(length=length, beam=beam, depth=depth, displacement=mass)]
    hull = partial(RoundBilge, length=length, beam=beam, depth=depth, displacement=mass)
    if sized.hulls == 1:
        # With no flare, the beam on the waterline is the greatest.
        return [hull(flare=0) if sized.has_parents_beam else hull()]
    half = round((sized.beam - sized.hull_beam) / 2, 2)
    hulls = hull(centrelines=(-half, half))
    wet_deck = round(0.25 * sized.draft + 0.75 * depth, 2)
    return [hulls, CrossDeck(wet_deck=f"deck-{depth - wet_deck:.2f}")]
