"""Each body's surface, parted at its chines and corners into patches that can be laid flat."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors, connect, find_edges
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.panels import ZONES, Plating, zone_numbers
from hullgeo.subjects.plates.skin.strake_labels import strake_labels

_CORNER, _HOUSE_CORNER = np.radians([25, 12])  # the facets of a curved plate fold less
_TUBE_CORNER = np.radians(4)
_FLAT = 1e-6  # rad
_THINNEST = 1e-7  # m: the height of a triangle that has no normal
_LEAST_SHARE = 0.25  # of a patch: less of it in a zone does not set its thickness


@dataclass(frozen=True, eq=False)
class Patch:
    """The triangles `cells` of a `solid` that are one plate, before any butts.

    It is the thickest of its `zones`, of which the first is its own. `plating` is its body's own.
    `owner` names its deckhouse or superstructure. A hull's patch has that hull's `centreline`.
    """

    name: str
    solid: Solid
    cells: Indices
    zones: tuple[str, ...]
    plating: Plating = field(default_factory=Plating)
    owner: str = ""
    centreline: float | None = None

    @property
    def normal(self) -> Floats:
        return _mean_normal(self.solid, self.cells)


def hull_patches(
    shape: HullBody, plating: Plating, *, prefix: str = "", centreline: float | None = None
) -> Iterator[Patch]:
    """The patches of a hull, a cross deck or a cutout. `plating` serves where a panel has none."""
    solid = shape.solid
    labels, strakes = strake_labels(shape)
    for number, panel in enumerate(shape.panels, start=len(strakes) + 1):
        labels[(labels == 0) & panel.triangles_of(solid)] = number
    if shape.panels and not shape.is_turned:  # a pontoon's roundings meet with no corner
        is_square = np.abs(_normals(solid)) < _FLAT
        for axis in range(3):
            labels[(labels == 0) & is_square[:, axis]] = -1 - axis
    is_round = not (shape.panels or shape.surfaces)
    for cells in _regions(solid, labels, _TUBE_CORNER if is_round else _CORNER):
        label, own, zones = labels[cells[0]], plating, _zones(solid, cells)
        if label > len(strakes):
            panel = shape.panels[label - len(strakes) - 1]
            name, zones = panel.name.removesuffix(" P").removesuffix(" S"), (panel.zone,)
            own = Plating(thickness=panel.thickness, material=panel.density)
        elif label > 0:
            name, zone = strakes[label - 1]
            zones = (zone, *(each for each in zones if each != zone and zone == "side"))
        else:
            name = _curved_name(solid, cells, label)
            zones = ("side", *zones) if name in ("tube", "cone") else zones
        yield Patch(f"{prefix}{name}", solid, cells, zones, own, centreline=centreline)


def tube_patches(solid: Solid, prefix: str) -> Iterator[Patch]:
    """A level tube's cylinder, cones and flat ends. A cone may run into it with no corner."""
    x = solid.vertices[:, 0].round(9)
    rings = np.unique(x).searchsorted(x)[solid.triangles]
    centreline = float(solid.bounds[:, 1].mean())
    for cells in _regions(solid, 1 + rings.min(axis=1) + rings.max(axis=1), _CORNER):
        name, zones = _curved_name(solid, cells, 0), ("side", *_zones(solid, cells))
        yield Patch(f"{prefix}{name}", solid, cells, zones, centreline=centreline)


def erection_patches(solid: Solid, chosen: Flags, zone: str) -> Iterator[tuple[str, Indices]]:
    """The walls and roofs among the `chosen` triangles, each with a word for it."""
    labels, is_house = (~chosen).astype(np.intp), zone == "deckhouse"
    for region in _regions(solid, labels, _HOUSE_CORNER if is_house else _CORNER):
        if not chosen[region[0]]:
            continue
        for cells in _walls_and_corners(solid, region) if is_house else [region]:
            x, y, z = _mean_normal(solid, cells)
            is_curved = np.ptp(_normals(solid)[cells], axis=0).max() > 0.5
            if abs(z) > 0.8:
                yield "top" if z > 0 else "underside", cells
            elif is_house and is_curved:
                yield "corner" if np.hypot(x, y) > 0.3 else "wall", cells
            elif abs(y) > abs(x) or (is_curved and not is_house):
                yield "side", cells
            else:
                yield "front" if x > 0 else "aft wall", cells


def _walls_and_corners(solid: Solid, region: Indices) -> list[Indices]:
    """A smooth run of walls, with each flat wall apart from the narrow facets of the corners."""
    run = Solid(solid.vertices, solid.triangles[region])
    areas = np.linalg.norm(area_vectors(run.vertices, run.triangles), axis=1)
    labels = np.zeros(len(region), np.intp)
    facets = list(_regions(run, labels, _FLAT))
    sizes = [areas[cells].sum() for cells in facets]
    for number, (cells, size) in enumerate(zip(facets, sizes, strict=True), start=1):
        labels[cells] = number if size > 5 * np.median(sizes) else 0
    return [region[cells] for cells in _regions(run, labels, _HOUSE_CORNER)]


def _regions(solid: Solid, labels: Indices, fold: float) -> Iterator[Indices]:
    """The connected triangles of each label. Those of a label under 1 are parted at folds too."""
    normals = _normals(solid)
    one, other = (side // 3 for side in find_edges(solid.triangles).pairs())
    is_sound = normals.any(axis=1)
    is_smooth = np.linalg.norm(normals[one] - normals[other], axis=1) < fold
    is_joined = (labels[one] == labels[other]) & ((labels[one] > 0) | is_smooth)
    leaders, region = connect(len(labels), one[is_joined], other[is_joined])
    for number in range(len(leaders)):
        if len(cells := ((region == number) & is_sound).nonzero()[0]):
            yield cells


def _normals(solid: Solid) -> Floats:
    vectors = area_vectors(solid.vertices, solid.triangles)
    areas = np.linalg.norm(vectors, axis=1, keepdims=True)
    longest = np.ptp(solid.vertices[solid.triangles], axis=1).max(axis=1, keepdims=True)
    return np.asarray(vectors / (areas + 1e-300) * (areas > _THINNEST * longest))


def _mean_normal(solid: Solid, cells: Indices) -> Floats:
    """It is the shorter the more the triangles curve."""
    vectors = area_vectors(solid.vertices, solid.triangles[cells])
    return np.asarray(vectors.sum(axis=0) / np.linalg.norm(vectors, axis=1).sum())


def _zones(solid: Solid, cells: Indices) -> tuple[str, ...]:
    """The zones that have a fair share of the triangles, from the greatest."""
    vectors = area_vectors(solid.vertices, solid.triangles[cells])
    areas = np.linalg.norm(vectors, axis=1)
    shares = np.bincount(zone_numbers(vectors[:, 2] / areas), areas / areas.sum(), 3).round(6)
    return tuple(
        ZONES[n] for n in np.argsort(-shares, kind="stable") if shares[n] > 0.9 * _LEAST_SHARE
    )


def _curved_name(solid: Solid, cells: Indices, label: int) -> str:
    """The name of a patch that is neither a named panel nor a strake."""
    (x, y, z), normals = _mean_normal(solid, cells), _normals(solid)[cells]
    if np.ptp(normals[:, :2], axis=0).min() > 1.5 and label < 0:
        return "moonpool wall"
    if np.ptp(normals, axis=0).max() > 1.5 and label == 0:
        return "tube" if np.hypot(x, np.hypot(y, z)) < 1e-3 else "cone"
    if label < 0:
        return ("bilge", "bow spoon" if x > 0 else "stern spoon", "corner")[-1 - label]
    if abs(x) > max(abs(y), abs(z)):
        return "transom" if x < 0 else "bow"
    return "deck" if z > 0.5 else "bottom" if z < -0.7 else "side"
