"""The plating's areas and centres, measured on the solids, and the mass that follows."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import compress
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import InputError, error_at, located
from hullgeo.base.model import describe_entry
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import subtract, unite
from hullgeo.geometry.curves import section
from hullgeo.geometry.decks import find_decks
from hullgeo.geometry.kernel.planes import axes_in_plane
from hullgeo.geometry.raising import Decked
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors, surface_moments
from hullgeo.hulls.datum import locate_range
from hullgeo.hulls.panels import ZONES, Panel, Plating, zone_numbers
from hullgeo.subjects.structure.patches import Patch, curved_patch, flat_patch
from hullgeo.vessel.arrangement import Bulkhead, Deck
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.faces import bent_owners, panel_faces
from hullgeo.vessel.loading import Weight
from hullgeo.vessel.names import same_name
from hullgeo.vessel.shell_plating import bent_parts, own_thicknesses, wall_plating
from hullgeo.vessel.structure import STRUCTURE, Structure


@dataclass(frozen=True)
class Framing:
    """A zone's stiffening in t: `on_each` m² of the zone, and `besides` that a fixed mass."""

    on_each: float = 0.0
    besides: float = 0.0

    def mass_on(self, area: float) -> float:
        return self.on_each * area + self.besides


@dataclass(frozen=True)
class PlatingZone:
    """One zone of plating: `area` in m², `mass` in t (NaN with no thickness), and its `centre`.

    `framing` is the mass of its stiffening in t, which has the same centre.
    """

    key: str
    area: float
    thickness: float
    mass: float
    centre: Floats
    patches: Sequence[Patch]
    framing: float = 0.0

    @cached_property
    def layout(self) -> tuple[Floats, Floats]:
        """The corners of the zone's triangles, (N, 3, 3), and each triangle's mass share."""
        parts = [patch() for patch in self.patches]
        corners, amounts = (np.concatenate(each) for each in zip(*parts, strict=True))
        return corners, amounts / amounts.sum()


@dataclass(frozen=True)
class Cutout:
    """A shapely `region` in the plane where one coordinate is constant, in the other two."""

    axis: int
    at: float
    region: Any

    @property
    def moments(self) -> Floats:
        """The region's area and first moments."""
        if not self.region.area:
            return np.zeros(4)
        centre = np.insert(self.region.centroid.coords[0], self.axis, self.at)
        return np.asarray(self.region.area * np.append(1, centre))

    @property
    def patch(self) -> Patch:
        axes, foot = np.delete(np.eye(3), self.axis, axis=0), self.at * np.eye(3)[self.axis]
        return partial(flat_patch, self.region, axes, foot, 1.0)


def measure_zones(
    built: Assembly,
    structure: Structure,
    bulkheads: Sequence[Bulkhead],
    decks: Sequence[Deck],
    framing: Mapping[str, Framing] | None = None,
) -> tuple[PlatingZone, ...]:
    """Each zone that has any area. Faces where two hulls overlap or touch are not plated.

    `framing` takes the place of the structure's percentage.
    """
    zones = list(_shell(built, structure))
    walls = [cutout for _, cutout in cut_bulkheads(built, bulkheads)]
    floors = [cutout for _, cutout in cut_inner_decks(built, decks)]
    others = {
        "bulkhead": [(cutout.moments, [cutout.patch]) for cutout in walls],
        "inner_deck": [(cutout.moments, [cutout.patch]) for cutout in floors],
        "superstructure": list(_superstructures(built)),
        "deckhouse": list(_deckhouses(built)),
    }
    for key, pieces in others.items():
        area, *moments = sum((moments for moments, _ in pieces), np.zeros(4))
        thickness = structure.thickness_of(key) or np.nan
        if area > 0:
            mass = plate_mass(area, thickness, structure.material_of(key))
            patches = [patch for _, some in pieces for patch in some]
            zones.append(PlatingZone(key, area, thickness, mass, np.array(moments) / area, patches))
    if framing is None:
        zones = [replace(z, framing=z.mass * structure.framing / 100) for z in zones]
    else:
        zones = [replace(z, framing=framing[z.key].mass_on(z.area)) for z in zones]
    if solids := [body.solid for body in built.uncut.sponsons.bodies]:
        zones.append(sponson_zone(solids, built.uncut.moulded.solid, zones))
    return tuple(zones)


def plate_mass(area: float, thickness: float, density: float) -> float:
    """In t, for m², mm and t/m³."""
    return area * thickness / 1000 * density


def sponson_zone(solids: Sequence[Solid], hull: Solid, zones: Sequence[PlatingZone]) -> PlatingZone:
    """The sponsons' skin, plated and framed as the side is. The shell behind them stays."""
    whole, added = unite([hull, *solids]), subtract(unite(solids), [hull])
    assert added is not None
    area, *moments = (_moments(whole) - _moments(hull) + _moments(added)) / 2
    side = next((zone for zone in zones if zone.key == "side"), zones[0])
    mass, framing = (each * area / side.area for each in (side.mass, side.framing))
    patches = [_all_of(whole, 0.5), _all_of(hull, -0.5), _all_of(added, 0.5)]
    centre = np.array(moments) / area
    return PlatingZone("sponson", area, side.thickness, mass, centre, patches, framing)


def weigh_structure(zones: Sequence[PlatingZone], weights: Sequence[Weight]) -> Weight:
    """The plating and framing as one weight, to go beside the vessel's other `weights`."""
    if bare := [zone.key for zone in zones if np.isnan(zone.mass)]:
        raise error_at("structure", f'"{bare[0]}" is missing; give it in mm, or a thickness')
    if any(same_name(weight.name, STRUCTURE) for weight in weights):
        raise InputError(f'a weight is named "{STRUCTURE}", as the estimate is; drop one')
    masses = np.array([zone.mass + zone.framing for zone in zones])
    centre = np.sum(masses[:, None] * [zone.centre for zone in zones], axis=0) / masses.sum()
    return Weight(name=STRUCTURE, mass=masses.sum(), cog=tuple(centre), group="lightship")


def own_plating(built: Assembly) -> dict[str, tuple[float, bool]]:
    """By zone, the thinnest of the hulls' own plating, and whether that covers the whole zone."""
    own = {zone: own_thicknesses(built.shapes, zone) for zone in ZONES}
    if not any(own.values()):
        return {}
    zones = _shell(built, Structure())
    return {z.key: (min(own[z.key]), not np.isnan(z.mass)) for z in zones if own[z.key]}


def _shell(built: Assembly, structure: Structure) -> Iterator[PlatingZone]:
    """The zones of the shell. A hull's own plating replaces the structure's where it is given."""
    carved = built.cutouts.carved(built.uncut.girder)
    body, is_wall = carved.solid, carved.walls >= 0
    vectors = area_vectors(body.vertices, body.triangles)
    area, middle = np.linalg.norm(vectors, axis=1), body.vertices[body.triangles].mean(axis=1)
    zone = zone_numbers(vectors[:, 2] / (area + 1e-300))
    # The floor of a tunnel faces up, but is no deck.
    is_floor = is_wall & (zone == ZONES.index("deck")) & (middle[:, 2] < built.design_draft)
    zone[is_floor] = ZONES.index("bottom")
    bent = list(bent_parts(built.shapes))
    plated = bent or any(p.thickness or p.density for shape in built.shapes for p in shape.panels)
    faces = panel_faces(body, built.shapes) if plated else []
    owner, owner_of_face = bent_owners(
        body, [part for _, part in bent], [panel for panel, _ in faces]
    )
    platings = [Plating(), *(plating for plating, _ in bent)]
    owner[is_wall] = len(platings) + carved.walls[is_wall]
    platings += [wall_plating(cutout, built.shapes) for cutout in built.cutouts]
    for number, key in enumerate(ZONES):
        pieces, patches = [], list[Patch]()
        for index, own in enumerate(platings):
            mine = (zone == number) & (owner == index)
            rest = np.append(area[mine].sum(), area[mine] @ middle[mine])
            usual = own.thickness_of(key) or structure.thickness_of(key)
            material = own.material or structure.material
            mass = (usual or 0.0) * material
            patches.append(partial(curved_patch, body.vertices, body.triangles[mine], mass))
            for bare, polygon in compress(faces, owner_of_face == index):
                if bare.zone == key:
                    (panel,) = structure.cover([bare])
                    moments, patch = _flat_face(panel, polygon, mass)
                    pieces.append((panel.thickness, panel.density, *moments))
                    patches.append(patch)
                    rest -= moments
            if rest[0] > 1e-7 * body.area:
                pieces.append((usual, material, *rest))
        if pieces:
            whole = np.append(
                area[zone == number].sum(), area[zone == number] @ middle[zone == number]
            )
            thickness, density, *sums = np.array(pieces, float).T
            mass, *turning = sums @ (thickness / 1000 * density)
            centre = whole[1:] / whole[0] if np.isnan(mass) else np.array(turning) / mass
            yield PlatingZone(key, whole[0], sums[0] @ thickness / whole[0], mass, centre, patches)


def _flat_face(panel: Panel, polygon: Any, counted: float) -> tuple[Floats, Patch]:
    """A face's area and moments, and its mass beyond the `counted` kg/m² of its triangles."""
    axes, foot = axes_in_plane(panel.normal), panel.offset * np.array(panel.normal)
    moments = polygon.area * np.append(1, polygon.centroid.coords[0] @ axes + foot)
    heavier = (panel.thickness or 0.0) * (panel.density or 0.0) - counted
    return moments, partial(flat_patch, polygon, axes, foot, heavier)


def cut_bulkheads(
    built: Assembly, bulkheads: Sequence[Bulkhead]
) -> Iterator[tuple[Bulkhead, Cutout]]:
    """Each bulkhead with its plating. A mirrored pair comes as two."""
    datum, body = built.datum, built.girder
    for index, bulkhead in enumerate(bulkheads):
        with located(describe_entry("bulkhead", index, bulkhead)):
            low, high = body.bounds.copy()
            if bulkhead.z:
                low[2], high[2] = bulkhead._heights(datum, deck=high[2])
            if not isinstance(bulkhead.x, tuple):
                yield bulkhead, _cut(body, 0, datum.locate("x", bulkhead.x), (low, high))
                continue
            low[0], high[0] = locate_range("x", bulkhead.x, datum)
            y = bulkhead._side(datum)
            for at in {y, -y if bulkhead.mirror else y}:
                yield bulkhead, _cut(body, 1, at, (low, high))


def cut_inner_decks(built: Assembly, decks: Sequence[Deck]) -> Iterator[tuple[Deck, Cutout]]:
    """Each deck inside the hull, with its plating."""
    for deck in decks:
        with located(f'deck "{deck.name}"'):
            z = deck._level(built.datum)
            outline = deck.corners_within(built.body.bounds, deck._datum(built.datum))
        if deck.is_inside(built.datum):
            yield deck, _cut(built.hulls, 2, z, built.hulls.bounds, outline)


def _superstructures(built: Assembly) -> Iterator[tuple[Floats, list[Patch]]]:
    """The superstructures' sides, ends and tops. The deck under them is plated as the hull's."""
    if built.erections.tiers and (tiers := built.erections.split(built.hulls)[1]):
        hulls, girder = built.hulls, built.girder
        moments = (_moments(hulls) - _moments(girder) + _moments(tiers)) / 2
        yield moments, [_all_of(hulls, 0.5), _all_of(girder, -0.5), _all_of(tiers, 0.5)]
    if built.superstructures:
        raised, hull = map(built.cutouts.cut, (built.raised.solid, built.buoyant_hulls))
        covered = built.raised.covered
        if raised is not built.raised.solid:
            corners, areas = _covered_deck(built)
            covered = np.append(areas.sum(), areas @ corners.mean(axis=1))
        moments = _moments(raised) - _moments(hull) + covered
        yield moments, [_all_of(raised, 1), _all_of(hull, -1), partial(_covered_deck, built)]


def _covered_deck(built: Assembly) -> tuple[Floats, Floats]:
    carved, spans = built.cutouts.carved(built.buoyant_hulls), built.superstructures
    hull = carved.solid
    decks, waterline = find_decks(hull), built.moulded.waterline
    dry = decks.region[hull.vertices[hull.triangles, 2].max(axis=1) >= waterline]
    is_deck = decks.is_deck & np.isin(decks.region, dry) & (carved.walls < 0)
    mesh = Decked(hull.vertices, hull.triangles, is_deck)
    for x in sorted({x for span in spans for x in (span.aft, span.forward) if np.isfinite(x)}):
        mesh = mesh.cut_at(x)
    covered = mesh.between([(span.aft, span.forward) for span in spans])
    return curved_patch(mesh.vertices, mesh.triangles[covered], 1.0)


def _deckhouses(built: Assembly) -> Iterator[tuple[Floats, list[Patch]]]:
    """The deckhouses' walls, roofs and overhanging floors. A house shares the deck it stands on."""
    whole = built.body
    for house in sorted(built.houses, key=lambda solid: solid.bounds[0, 2]):
        if added := subtract(house, [whole]):
            before, whole = whole, unite([whole, house])
            moments = (_moments(whole) - _moments(before) + _moments(added)) / 2
            yield moments, [_all_of(added, 0.5)]
    if whole is not built.body:
        yield np.zeros(4), [_all_of(whole, 0.5), _all_of(built.body, -0.5)]


def _all_of(solid: Solid, weight: float) -> Patch:
    return partial(curved_patch, solid.vertices, solid.triangles, weight)


def _cut(
    body: Solid, axis: int, at: float, box: Sequence[Floats] | Floats, outline: Floats | None = None
) -> Cutout:
    """A plane section within a box and an outline."""
    region = section(body, axis, at) & shapely.box(*np.delete(box, axis, axis=1).ravel())
    return Cutout(axis, at, region if outline is None else region & shapely.Polygon(outline))


def _moments(solid: Solid) -> Floats:
    return surface_moments(solid.vertices, solid.triangles)
