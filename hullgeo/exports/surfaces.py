"""`surfaces`: a vessel's true surfaces as arrays."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.frozen import ReadOnlyArrays
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.faces import facing_out
from hullgeo.vessel.true_parts import require_few_facets, true_parts
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@dataclass(frozen=True, eq=False)
class SplineSurface(ReadOnlyArrays):
    """One B-spline surface of a vessel, as `surfaces` gives it. Its arrays are read-only.

    `name` says which surface it is, such as "port", and `part` whose it is, such as "hull 1".
    `control_net` is (u, v, 3), in m in ship axes, and has no weights. `knots` and `degrees` are
    each a pair, for u and for v. The knots are clamped, and run from 0 to 1. The cross product of
    the derivatives in u and in v points out of the part.

    The other names are "starboard", "deck", and "end" for a transom that is not plane; those after
    "superstructure"; "transom" or "bow transom" if a change bends it; and "tube", "cylinder",
    "blade", "bulb" or "plate". A surface may have a corner where a knot is repeated as often as its
    degree.

    >>> boat = hg.Vessel(draft=1, hulls=[hg.RoundBilge(length=14, beam=4, depth=2, cb=0.48)])
    >>> port = hg.surfaces(boat)[0]
    >>> port.name, port.degrees, port.control_net.shape
    ('port', (3, 3), (35, 24, 3))
    """

    name: str
    part: str
    control_net: Floats
    knots: tuple[Floats, Floats]
    degrees: tuple[int, int]

    def __repr__(self) -> str:
        along, across, _ = self.control_net.shape
        return f"<SplineSurface {self.name!r} of {self.part}: {along} × {across} control points>"


@type_checked(Vessel)
def surfaces(vessel: Vessel) -> tuple[SplineSurface, ...]:
    """The true surfaces of the buoyant hulls, superstructures and appendages, in m.

    Each is a `SplineSurface`, and is whole: a keel reaches into the hull, and a cutout is a part of
    its own. Plane parts, such as a transom or a cross deck, are not among them. A vessel is refused
    if its hull is made of plates. An imported hull gives the surfaces that are fitted to its mesh.

    >>> boat = hg.Vessel(draft=1, hulls=[hg.RoundBilge(length=14, beam=4, depth=2, cb=0.48)])
    >>> [surface.name for surface in hg.surfaces(boat)]
    ['port', 'starboard', 'deck']
    """
    parts = true_parts(vessel._assembly)
    hulls = [part for part in parts if part.is_hull]
    if not any(part.surfaces for part in hulls):
        raise InputError(
            f"{hulls[0].name}: a mesh, a pontoon or a hull of flat plates has no true surfaces; "
            "take its triangles from vessel.solid"
        )
    for part in parts:
        if not part.bodies:
            require_few_facets(part.solid, part.name)
    return tuple(
        SplineSurface(
            surface.name,
            part.name,
            np.moveaxis(surface.net, 0, 2).copy(),
            (np.array(surface.u.knots), np.array(surface.v.knots)),
            (surface.u.degree, surface.v.degree),
        )
        for part in parts
        for surface in facing_out(part.surfaces, part.solid)
    )
