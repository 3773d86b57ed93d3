"""Where each cutout opens to the outside, and the warnings of those that are likely mistakes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import intersect, subtract
from hullgeo.geometry.repair.openings import Hole
from hullgeo.geometry.solid import MIRROR, Solid
from hullgeo.geometry.topology import connect, free_edges
from hullgeo.vessel.cells import pieces_of
from hullgeo.vessel.cutouts import Carved, Cutouts

_SUMP = 0.1  # of a recess's height: water that stands no deeper than this counts as drained
_UNLIKE = 0.01  # of a cutout's volume


@dataclass(frozen=True, eq=False)
class Recess:
    """One connected hollow, the `cutouts` that make it, and the z of its `floor` and its `top`.

    `rim` has the points, (points, 3), at which its walls meet the vessel's outside.
    """

    cutouts: Cutouts
    rim: Floats
    floor: float
    top: float

    @property
    def sill(self) -> float:
        return float(self.rim[:, 2].min(initial=np.inf))


def find_recesses(carved: Carved, cutouts: Cutouts) -> Iterator[Recess]:
    """The hollows that these cutouts made in a solid."""
    points, is_wall = carved.solid.vertices, carved.walls >= 0
    walls, owners = carved.solid.triangles[is_wall], carved.walls[is_wall]
    piece = connect(len(points), walls[:, :2].ravel(), walls[:, 1:].ravel())[1][walls[:, 0]]
    for number in np.unique(piece):
        own = walls[piece == number]
        makers = tuple(cutouts.bodies[index] for index in np.unique(owners[piece == number]))
        z = points[own, 2]
        yield Recess(Cutouts(makers), points[free_edges(own)[:, 0]], z.min(), z.max())


def open_to_the_sea(recesses: Sequence[Recess], waterline: float) -> Iterator[str]:
    """A warning for each hollow that counts as lost buoyancy, though the sea cannot run in."""
    for recess in recesses:
        if all(body.entry.dry is not None for body in recess.cutouts):
            continue
        names, sump = recess.cutouts.names, _SUMP * (recess.top - recess.floor)
        if not len(recess.rim):
            yield (
                f"{names} lies wholly inside the vessel, but counts as open to the sea; carry it "
                "through the shell, or set dry = true if it is sealed and false if it is not"
            )
        elif recess.sill > max(waterline, recess.floor + sump):
            yield (
                f"{names} has no drain under z = {recess.sill:.4g} m, but counts as open to the "
                "sea; set dry = false if it drains overboard, and true if it does not"
            )


def rims_of_dry(recesses: Sequence[Recess], waterline: float) -> Iterator[Hole]:
    """The rim of each dry hollow, as an opening through which she floods."""
    for recess in (each for each in recesses if len(each.rim)):
        if recess.sill <= waterline:
            raise InputError(
                f"{recess.cutouts.names}: dry = true, but it is open at z = {recess.sill:.4g} m, "
                "which is not above the design waterline; move it, or leave out dry"
            )
        yield Hole(recess.rim, False, label=f"the rim of {recess.cutouts.bodies[0].name}")


def missing(cutouts: Cutouts, solids: Sequence[Solid], carved: Carved) -> Iterator[str]:
    """A warning for each cutout that has no wall in `carved`, and meets none of the `solids`."""
    for number, body in enumerate(cutouts):
        if number not in carved.walls and not any(intersect(body.solid, s) for s in solids):
            is_copy = len(body.entry.centrelines) > 1
            which = f" at y = {body.solid.centroid[1]:.4g} m" * is_copy
            yield f"{body.label}{which} misses the vessel, and takes nothing away; check its place"


def severed(whole: Solid, left: Solid, recesses: Sequence[Recess]) -> Iterator[str]:
    """A warning if cutouts leave the vessel in more pieces than she had."""
    pieces = pieces_of(left)
    if len(pieces) > 1 and len(pieces) > len(pieces_of(whole)):
        least = min(pieces, key=lambda piece: piece.volume)
        low, high = least.bounds + 1e-6 * left.size * np.array([[-1], [1]])
        near = [r for r in recesses if ((low <= r.rim) & (r.rim <= high)).all(axis=1).any()]
        names = Cutouts(tuple(body for recess in near or recesses for body in recess.cutouts)).names
        yield (
            f"{names} cuts {least.volume:.3g} m³ of the vessel loose, and the pieces float as "
            "one body; check the cutout's size"
        )


def are_symmetric(cutouts: Cutouts, hull: Solid) -> bool:
    """Whether all that the cutouts take from a hull is taken on its other side too."""
    images = [body.solid.transformed(MIRROR) for body in cutouts]
    for taken in filter(None, (intersect(hull, body.solid) for body in cutouts)):
        if (rest := subtract(taken, images)) and rest.volume > _UNLIKE * taken.volume:
            return False
    return True
