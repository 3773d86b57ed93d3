"""The mesh that is exported: cut, remeshed, placed in its frame, and split into named patches."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.exports.frame import Frame
from hullgeo.exports.imported import Account, parents
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.booleans import trim, unite
from hullgeo.geometry.decks import find_decks, find_transoms
from hullgeo.geometry.deviation import sample_gaps
from hullgeo.geometry.meshing.edits import Limits
from hullgeo.geometry.meshing.flats import off_plane
from hullgeo.geometry.meshing.mending import evened, least_length, without_slivers
from hullgeo.geometry.meshing.quality import Facets, find_crossings
from hullgeo.geometry.meshing.rings import mesh_surfaces
from hullgeo.geometry.meshing.tangles import untangled
from hullgeo.geometry.reshaping import inserted_stations, reshaped_solid
from hullgeo.geometry.slicing import sliced
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import (
    area_vectors,
    describe_place,
    drop_unused,
    find_edges,
    group_rows,
    renumber,
    tetrahedra,
)
from hullgeo.hulls.body import HullBody
from hullgeo.vessel.vessel import Vessel

PATCHES = ("hull", "transom", "deck", "wet_deck", "waterplane", "symmetry")
CENTREPLANE = np.array([0.0, -1, 0, 0])  # the port side is below it

_MOST_TRIANGLES = 10_000_000
_MOST_CHECKED = 150_000
_SLACK, _SURFACE_SLACK = 1 / 30, 1 / 100  # of the edge
_NOTABLE_CHANGE = 0.005
_WORN, _WORN_SHARE = 0.15, 1e-4  # of the edge, and of the area that may be farther off
_SLIVER = 0.1  # of the least length: about one step of single precision


@dataclass(frozen=True)
class Cuts:
    """Whether to export only the wetted part or the port side, and to leave the cuts open."""

    wetted: bool = False
    half: bool = False
    open: bool = False

    def planes(self, frame: Frame) -> dict[str, Floats]:
        planes = {"waterplane": frame.water} if self.wetted else {}
        return (planes | {"symmetry": CENTREPLANE}) if self.half else planes

    def applied(self, solid: Solid, frame: Frame) -> Solid:
        for name, plane in self.planes(frame).items():
            if (rest := trim(solid, plane[:3], plane[3])) is None:
                where = "under water" if name == "waterplane" else "to port of y = 0"
                raise InputError(f"no part of the hull is {where}; export it whole")
            solid = rest
        return solid

    def flush(self, solid: Solid) -> Solid:
        """A half with its cut exactly at y = 0. Rounding there makes surfaceCheck see crossings."""
        y = solid.vertices[:, 1]
        if not self.half or not (off := (y != 0) & (np.abs(y) < 1e-10 * solid.size)).any():
            return solid
        return Solid(
            np.where(off[:, None], solid.vertices * [1, 0, 1], solid.vertices), solid.triangles
        )


@dataclass(frozen=True)
class ExportMesh:
    """A mesh to export. `solid` is closed and in ship axes; `vertices` are as they are written.

    A mesh with an `account` has the triangles of imported meshes, and is written as it is.
    `untangled` counts the crossing triangles that went before it was remeshed, and `worn` is a
    point of a thin part that the remeshing has cut away.
    """

    solid: Solid
    frame: Frame
    cuts: Cuts
    true_volume: float
    account: Account | None = None
    untangled: int = 0
    worn: Floats | None = None

    @cached_property
    def _placed(self) -> Solid:
        return self.frame.placed(self.solid)

    @cached_property
    def caps(self) -> dict[str, Flags]:
        """The triangles that close each cut."""
        vertices, triangles, found = self.solid.vertices, self.solid.triangles, {}
        for name, plane in self.cuts.planes(self.frame).items():
            flush = np.abs(vertices @ plane[:3] - plane[3]) <= 4 * least_length(self.solid)
            found[name] = cap = flush[triangles].all(axis=1)
            cap[cap] = Facets(vertices, triangles[cap]).direction.T @ plane[:3] > 0.9
        return found

    @cached_property
    def _chosen(self) -> Any:
        return ~np.any(list(self.caps.values()), axis=0) if self.cuts.open else slice(None)

    @property
    def shown(self) -> Solid:
        """The triangles that are written, in ship axes."""
        return Solid(*drop_unused(self.solid.vertices, self.solid.triangles[self._chosen]))

    @cached_property
    def _mesh(self) -> tuple[Floats, Indices]:
        return drop_unused(self._placed.vertices, self._placed.triangles[self._chosen])

    @property
    def vertices(self) -> Floats:
        return self._mesh[0]

    @property
    def triangles(self) -> Indices:
        return self._mesh[1]

    @cached_property
    def volume(self) -> float:
        """The closed mesh's volume, in m³ at full size."""
        return float(tetrahedra(self.solid.vertices, self.solid.triangles).sum())

    @cached_property
    def patches(self) -> dict[str, Indices]:
        """The triangles of each patch that has any."""
        return {PATCHES[n]: self.triangles[self._patch == n] for n in np.unique(self._patch)}

    @cached_property
    def numbered(self) -> tuple[Indices, Indices]:
        """The triangles, and each one's place in `patches`. Imported ones are not sorted by it."""
        place = np.unique(self._patch, return_inverse=True)[1]
        order = slice(None) if self.account else place.argsort(kind="stable")
        return self.triangles[order], place[order]

    @cached_property
    def _patch(self) -> Indices:
        solid, water = self.solid, self.frame.water
        decks, normals = find_decks(solid), area_vectors(solid.vertices, solid.triangles)
        middle = solid.vertices[solid.triangles].mean(axis=1)
        dry, area = middle @ water[:3] > water[3], np.linalg.norm(normals, axis=1)
        aft = middle[:, 0] < solid.bounds[0, 0] + 0.25 * solid.extent[0]

        def mostly(values: Floats, share: float) -> Flags:
            sums, areas = (np.bincount(decks.region, w) for w in (values, area))
            return np.asarray((sums > share * areas)[decks.region])

        tests = {
            **self.caps,
            "deck": decks.is_deck & dry,
            "transom": mostly(-normals[:, 0] * aft, 0.7) | find_transoms(solid),
            "wet_deck": mostly(-normals[:, 2], 0.9) & mostly(area * dry, 0.999),
        }
        patch = np.select(list(tests.values()), [PATCHES.index(n) for n in tests])
        return np.asarray(patch[self._chosen])

    @cached_property
    def stl_vertices(self) -> Floats:
        if self.account or len(self.triangles) > _MOST_CHECKED:
            return self.vertices
        return off_plane(self.vertices, self.triangles, 0.3 * least_length(self._placed))

    @cached_property
    def _rounded(self) -> Floats:
        return self.vertices.astype(np.float32).astype(float)

    @cached_property
    def crossings(self) -> Flags | None:
        """The triangles that cross others, unless there are too many to search."""
        few = len(self.triangles) <= _MOST_CHECKED
        return find_crossings(self._rounded, self.triangles) if few else None

    @cached_property
    def quality(self) -> dict[str, Any]:
        """The mesh's quality after rounding to single precision, the coarsest of any format."""
        facets, edges = Facets(self._rounded, self.triangles), find_edges(self.triangles)
        # A reader of STL joins the vertices that lie in one place.
        joined = find_edges(renumber(self.triangles, group_rows(self._rounded)[1]))
        angles = np.degrees(np.arcsin(facets.shape.clip(max=1)))
        return {
            "triangles": len(self.triangles),
            "closed": not edges.net().any(),
            "manifold": bool((joined.uses <= 2).all()),
            "degenerate": int((facets.twice_area == 0).sum()),
            "slivers": int((facets.height < _SLIVER * least_length(self._placed)).sum()),
            "self_intersecting": None if self.crossings is None else int(self.crossings.sum()),
            "shortest_edge": float(facets.sides.min()),
            "mean_edge": float(facets.sides.mean()),
            "longest_edge": float(facets.longest.max()),
            "least_angle": float(angles.min()),
            "share_over_20_degrees": float((angles > 20).mean()),
        }

    def notices(self, notable: float = _NOTABLE_CHANGE, remedy: str = "") -> list[str]:
        """The mesh's faults, and any change of volume by more than the share `notable`.

        `remedy` is for the faults of an imported mesh, in a format whose edge does not remesh it.
        """
        notices, change = [], self.volume / self.true_volume - 1
        if abs(change) > notable:
            notices.append(
                f"the mesh differs by {100 * change:+.2f} % of volume; try a smaller edge"
            )
        if self.worn is not None:
            place = describe_place(self.worn)
            notices.append(
                f"the mesh has lost some of a thin part, near {place}; try a smaller edge"
            )
        if self.untangled:
            notices.append(Note(f"{self.untangled:,} crossing triangles were mended"))
        if self.crossings is None:
            notices.append(
                Note(
                    f"the mesh has {len(self.triangles):,} triangles, and one of over "
                    f"{_MOST_CHECKED:,} is not searched for triangles that cross; check it in "
                    "the solver, as with OpenFOAM's surfaceCheck"
                )
            )
        if self.account:
            faults = self._faults_kept("give --edge to remesh it")
            return [*notices, *faults, *self.account.notices()]
        if remedy:
            return [*notices, *self._faults_kept(remedy)]
        if not self.quality["manifold"] or self.quality["degenerate"]:
            notices.append(
                "the mesh has edges where bodies only touch, or triangles with no area, which "
                "some solvers refuse; overlap the bodies or separate them"
            )
        if self.crossings is not None and self.crossings.any():
            notices.append(f"{self._crossing}; mend the hull there, or try another edge")
        return notices

    @property
    def _crossing(self) -> str:
        crossed = self.solid.triangles[self._chosen][self.crossings]
        place = describe_place(self.solid.vertices[crossed[0, 0]])
        return f"{len(crossed)} triangles cross others, as near {place}"

    def _faults_kept(self, remedy: str) -> list[str]:
        quality, faults = self.quality, []
        if not quality["manifold"]:
            faults.append("some edges join more than two triangles")
        if count := quality["slivers"]:
            faults.append(f"{count} triangles have no area, or too little for single precision")
        if quality["self_intersecting"]:
            faults.append(self._crossing)
        said = f"the imported mesh has faults that a solver may refuse: {'; '.join(faults)}"
        return [f"{said}; {remedy}"] if faults else []

    def record(self) -> dict[str, Any]:
        return {
            "bounds": [self.vertices.min(axis=0).tolist(), self.vertices.max(axis=0).tolist()],
            "volume": self.volume * self.frame.factor**3,
            "quality": self.quality,
        } | ({"imported": self.account.record()} if self.account else {})


def make_skin(vessel: Vessel, frame: Frame, cuts: Cuts, edge: float | None) -> ExportMesh:
    """A mesh of the vessel's own triangles, or of even ones of size `edge` in m at full size."""
    exact = cuts.applied(vessel.solid, frame)
    reach = float(np.abs(vessel.solid.bounds - frame.origin).max())
    if edge is None:
        return ExportMesh(without_slivers(exact, reach), frame, cuts, exact.volume)
    if (count := 2.3 * exact.area / edge**2) > _MOST_TRIANGLES:
        raise InputError(
            f"edge = {edge:g} would give about {count:,.0f} triangles, over the limit of "
            f"{_MOST_TRIANGLES:,}; it is in m at full size, so give a larger one"
        )
    # A superstructure stands on the hull's own triangles, and would not meet a fresh mesh.
    carried_up = any(each.buoyant for each in vessel.superstructures)
    # The fresh mesh is laid on surfaces that stand upright.
    upright = {
        solid: s
        for solid, s in vessel.buoyant_parts
        if s and s.unchanged.surfaces and not s.is_turned
    }
    fresh = not carried_up and bool(upright)
    rough, is_imported, mended = exact, bool(parents(vessel)), []

    def sound(solid: Solid) -> Solid:
        solid, count = (is_imported and untangled(solid)) or (solid, 0)
        mended.append(count)
        return solid

    if fresh:
        parts = {
            solid: _fresh_mesh(upright[solid], edge, frame) if solid in upright else sound(solid)
            for solid, _ in vessel.buoyant_parts
        }
        built = vessel._assembly
        standing = [parts.pop(solid) for solid in built.standing_in_cutouts]
        left = built.cutouts.wet.cut(unite(list(parts.values())))
        rough = cuts.applied(unite([left, *standing]), frame)
    elif (whole := sound(vessel.solid)) is not vessel.solid:
        rough = cuts.applied(whole, frame)
    if not fresh:
        rough = _with_short_inserts(rough, vessel, edge)
    short = (0.35 if fresh else 0.55) * edge  # a fresh mesh is close only where it must be
    limits = Limits(least_length(rough, reach), short, 1.5 * edge, _SLACK * edge)
    # In a fin that is thinner than the slack, one side can be moved through the other, and a
    # corner can be cut off.
    for slack in (limits.slack, limits.slack / 2, limits.slack / 8, 0.0):
        even = cuts.flush(evened(rough, edge, replace(limits, slack=slack)))
        skin = ExportMesh(
            even, frame, cuts, exact.volume, None, sum(mended), _worn(rough, even, edge)
        )
        if skin.worn is None and (skin.crossings is None or not skin.crossings.any()):
            break
    # The long needles of a mesh from CAD can fold when they are divided very finely.
    may_cross = skin.crossings is None or skin.crossings.any()
    if is_imported and may_cross and (found := untangled(skin.solid)):
        skin = replace(skin, solid=evened(found[0], edge, limits))
    return skin


def _fresh_mesh(shape: HullBody, edge: float, frame: Frame) -> Solid:
    """A hull meshed afresh from its true surfaces, and then changed as its own mesh was."""
    mesh = mesh_surfaces(shape.unchanged.surfaces, edge, _SURFACE_SLACK * edge, frame.water)
    return reshaped_solid(mesh, shape.steps, edge)


def _with_short_inserts(solid: Solid, vessel: Vessel, edge: float) -> Solid:
    """The solid with the long strips of a curved hull's inserts cut, or they would lose shape."""
    found = [inserted_stations(s.steps, edge) for s in vessel.shapes if not s.panels]
    stations = np.unique(np.concatenate([[], *found]))
    return sliced(solid, stations) if len(stations) else solid


def _worn(rough: Solid, even: Solid, edge: float) -> Floats | None:
    """A point of the rough mesh that the even one has left far behind, if there is such a part."""
    if even is rough or len(even.triangles) > _MOST_CHECKED:
        return None
    points, shares, gaps = sample_gaps(rough, even, _WORN * edge)
    return points[gaps.argmax()] if shares @ (gaps > _WORN * edge) > _WORN_SHARE else None
