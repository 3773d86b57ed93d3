"""Appendages fitted to the hull, and the small hulls that count as appendages."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.base.model import describe_entry
from hullgeo.base.notices import prefixed
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import intersect, subtract, unite
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.skins import Skin
from hullgeo.geometry.solid import Solid, box
from hullgeo.hulls.appendages.base import Appendage
from hullgeo.hulls.appendages.shell import Shell, ShellPart
from hullgeo.hulls.appendages.sponson import Sponson
from hullgeo.hulls.appendages.spray_rail import SprayRail
from hullgeo.hulls.base import Hull, HullBody, HullContext
from hullgeo.hulls.placing import copies_of, turned
from hullgeo.vessel.cutouts import Cutouts
from hullgeo.vessel.moulded import Moulded
from hullgeo.vessel.shell_parts import shells_for

_MOST_FIN = 0.05  # of the hulls' volume
_NARROW, _PLATE = 0.15, 0.01  # of the beam: a fin's breadth, and a plate's thickness


@dataclass(frozen=True)
class AppendageBody:
    """One copy of an appendage. `solid` may reach into `hull`, the moulded hull that carries it.

    `keel_area` is what it gives the weather criterion, in m². `form_factor` is its own 1 + k2, and
    `usual_form_factor` that of its type. `skins` are its curved form, if it has one. A sponson
    moves the edge of the deck out to the points of its `_deck_edge`.
    """

    name: str
    kind: str
    solid: Solid
    hull: Solid
    buoyant: bool = True
    keel_area: float = 0.0
    form_factor: float | None = None
    usual_form_factor: float = 1.5
    notices: tuple[str, ...] = ()
    skins: tuple[Skin, ...] = ()
    _deck_edge: Floats = field(default_factory=lambda: np.zeros((0, 3)), compare=False)
    _is_retrofit: bool = False

    @property
    def _is_sponson(self) -> bool:
        return self.kind == Sponson.type_name

    @property
    def _is_spray_rail(self) -> bool:
        return self.kind == SprayRail.type_name

    @property
    def _is_solid(self) -> bool:
        """Whether it is given at its true size, and so has no shell outside it."""
        return self.kind in ("foil", "bar_keel", "bilge_keel", SprayRail.type_name)

    @property
    def stands_in_cutouts(self) -> bool:
        """Whether it is fitted to the cut hull, as a rudder in a tunnel is, and so is not cut."""
        return self.kind == "foil"

    @cached_property
    def outside(self) -> Solid | None:
        """The part of the appendage that is outside the hull."""
        rest = subtract(self.solid, [self.hull])
        return rest if rest and rest.volume > 1e-9 * self.solid.volume else None

    def wetted_area(self, waterplane: Planes) -> float:
        """The wetted area in m² outside the hull, without the root where it meets the shell."""
        # The two parts have the root in common, so their difference is free of it.
        whole, outside, inside = (
            float(cut(solid.tree, waterplane).surface_area[0]) if solid else 0.0
            for solid in (self.solid, self.outside, self._inside)
        )
        return (whole + outside - inside) / 2

    @cached_property
    def _inside(self) -> Solid | None:
        return intersect(self.solid, self.hull)


def fit_appendages(
    appendages: Sequence[Hull], moulded: Moulded, setting: HullContext, cutouts: Cutouts
) -> list[AppendageBody]:
    """Every copy of every appendage. `setting` holds the datum."""
    assert setting.datum is not None
    bodies, hull = [], moulded.solid
    for index, entry in enumerate(appendages):
        place = describe_entry("appendage", index, entry)
        name = entry.name or entry.type_name.replace("_", " ").capitalize()
        with located(place):
            if isinstance(entry, ShellPart):
                for shells in shells_for(entry, moulded, setting.datum):
                    bodies.append(_laid(entry, name, place, shells, hull))
            elif isinstance(entry, Appendage):
                on = cutouts.wet.cut(hull) if entry.type_name == "foil" else hull
                for y in entry.centrelines:
                    solid, skins, area = entry.fitted(on, setting.datum, y)
                    copy = HullBody(solid, skins=skins).placed(np.array(entry.offset))
                    copy = turned(entry, copy, y, entry.offset)
                    body = AppendageBody(
                        *(name, entry.type_name, copy.solid, on, entry.buoyant),
                        keel_area=area if entry.damps_roll else 0.0,
                        form_factor=entry.form_factor,
                        usual_form_factor=entry.usual_form_factor,
                        skins=copy.whole_skins,
                    )
                    bodies.append(body)
            else:
                shape = entry.shape(setting)
                notices = prefixed(place, shape.notices)
                for copy in copies_of(entry, shape):
                    body = AppendageBody(name, entry.type_name, copy.solid, hull, entry.buoyant)
                    bodies.append(replace(body, notices=notices, skins=copy.whole_skins))
    _require_apart([body for body in bodies if body.keel_area])
    return bodies


def _laid(
    entry: ShellPart, name: str, place: str, shells: Sequence[Shell], hull: Solid
) -> AppendageBody:
    """A sponson or a spray rail, on these sides of one hull."""
    sides = [entry._laid_on(shell).placed_on(shell) for shell in shells]
    return AppendageBody(
        *(name, entry.type_name, unite([side.solid for side in sides]), hull, entry.buoyant),
        form_factor=1.0,  # it lies along the flow, as the shell does
        notices=prefixed(place, [line for side in sides for line in side.notices]),
        skins=tuple(side.skin for side in sides),
        _deck_edge=np.vstack([side.deck_edge for side in sides]),
        _is_retrofit=is_retrofit(entry),
    )


def is_retrofit(appendage: Hull) -> bool:
    """Whether an appendage was fitted after the lightship was found."""
    return isinstance(appendage, Sponson) and bool(appendage.retrofit)


def _require_apart(keels: Sequence[AppendageBody]) -> None:
    """Refuse keels that overlap, because their areas are summed."""
    for one, other in combinations(keels, 2):
        common = intersect(one.solid, other.solid)
        if common and common.volume > 0.1 * min(one.solid.volume, other.solid.volume):
            raise InputError(
                f'appendages "{one.name}" and "{other.name}" overlap, and would count twice as '
                "keel area; move one, or set its damps_roll = false"
            )


def misplaced(bodies: Sequence[AppendageBody], waterline: float) -> list[str]:
    """A notice for each appendage that is far from the hull, inside it, or out of the water."""
    notices = []
    for body in bodies:
        if body._is_sponson or body._is_spray_rail:
            continue  # it is on the shell, and of use above the water
        reach = 0.2 * body.solid.size
        around = box(*body.solid.bounds + [[-reach], [reach]])
        neighbours = [body.hull, *(other.solid for other in bodies if other is not body)]
        if not any(intersect(around, solid) for solid in neighbours):
            fault = "is far from the hull, but is still counted"
        elif body.outside is None:
            fault = "lies wholly inside the hull, and adds nothing"
        elif body.outside.bounds[0, 2] >= waterline:
            fault = "is clear of the water at the design draft, and catches no wind"
        else:
            continue
        notices.append(f'appendage "{body.name}" {fault}; check its place')
    return notices


def find_fins(hulls: Sequence[HullBody], waterline: float) -> list[HullBody]:
    """The hulls that are small, thin, mostly under water and fixed to a larger hull."""
    if len(hulls) < 2:
        return []
    whole = sum(hull.solid.volume for hull in hulls)
    large = [hull.solid for hull in hulls if hull.solid.volume >= _MOST_FIN * whole]

    def is_fin_of(fin: Solid, hull: Solid) -> bool:
        (right, left), (fin_right, fin_left) = hull.bounds[:, 1], fin.bounds[:, 1]
        beam = left - right
        narrow = right < fin_right and fin_left < left and fin.extent[1] < _NARROW * beam
        # A thin slice of the hull itself, as at a transom, is no plate on it.
        plate = 2 * fin.volume / fin.area < _PLATE * beam and fin.extent[0] > _PLATE * beam * 2
        return bool(narrow or (plate and fin_right <= left and right <= fin_left))

    return [
        hull
        for hull in hulls
        if hull.solid not in large
        and hull.solid.centroid[2] < waterline
        and any(is_fin_of(hull.solid, other) for other in large)
    ]
