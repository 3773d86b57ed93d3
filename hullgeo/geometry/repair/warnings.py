"""What is checked of a solid before it is trusted, and how a doubt is put."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.repair.winding import find_tangle, is_hollow, scan
from hullgeo.geometry.repair.witness import find_dispute
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import describe_extent, describe_place

MOST_DOUBT = 1e-3  # of the volume; more is refused
_NOTABLE_DISPUTE = 1e-4  # a closed crack moves the surface, and may take in a place or two


@dataclass(frozen=True)
class Doubt:
    """`share` is the part of the volume that is thought to be wrong."""

    share: float
    fault: str
    remedy: str = ""


def find_doubts(
    solid: Solid, as_it_came: tuple[Floats, Indices] | None = None, parts: Sequence[Floats] = ()
) -> list[Doubt]:
    """A repaired solid is also held against the mesh `as_it_came`, with any caps that it got."""
    solid.measure_by_tree()
    lines, doubts = scan(solid), []
    whole = max(solid.volume, 1e-12 * solid.size**3)
    if hollow := is_hollow(solid, lines):
        fault = (
            "the mesh seems to be plating with an inner skin, and the space inside it counts as "
            "flooded; export the outer skin alone"
        )
        doubts.append(Doubt(0.0, fault))
    if tangle := find_tangle(solid, lines, parts if as_it_came else None):
        fault = (
            f"the surface passes through itself near {describe_place(tangle.place)}, "
            f"which puts at most {_rounded_up(tangle.most):g} m³ in doubt"
        )
        remedy = "trim the surfaces against each other in the modeller"
        doubts.append(Doubt(tangle.volume / whole, fault, remedy))
    dispute = find_dispute(solid, *as_it_came, parts) if as_it_came and not hollow else None
    if dispute and dispute.volume > _NOTABLE_DISPUTE * whole:
        most = _rounded_up(float(np.ptp(dispute.box, axis=0).prod()))
        fault = (
            "the repaired solid and rays cast at the file's triangles disagree "
            f"{describe_extent(dispute.box)}, which puts at most {most:g} m³ in doubt"
        )
        remedy = "unite the bodies in the modeller, and export one closed surface"
        doubts.append(Doubt(dispute.volume / whole, fault, remedy))
    return doubts


def _rounded_up(volume: float) -> float:
    """To two figures, so that a bound stays one."""
    step = 10.0 ** (math.floor(math.log10(volume)) - 1)
    return math.ceil(volume / step) * step
