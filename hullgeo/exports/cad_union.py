"""A vessel's parts united into one solid of Open CASCADE's, and cut.

Open CASCADE's booleans can fail without a word, most often where surfaces are tangent. So every
step is compared with the same step on the meshes. A step that fails is tried again with its part
moved by a hair, and a notice says so.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.exports.cad_checks import Measured, Unsound, failures_of
from hullgeo.exports.cad_shapes import MM, cylinder, solids_from, transformed
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import subtract, trim, unite
from hullgeo.geometry.faces import SLACK, parted_at_fillet, smooth_patches
from hullgeo.geometry.solid import Solid
from hullgeo.readers.cad import compound, parts_of
from hullgeo.vessel.true_parts import TrueBody, TruePart, flat_faces, names_of

_FUZZY = (2e-7, 2e-6)  # of the size: how near two points must be to count as one
_HAIRS = (1e-5, 1e-4)  # of the size


class Union:
    """The union of the parts so far, as a `solid` of Open CASCADE's and as a `mesh`."""

    def __init__(self, parts: Sequence[TruePart], whole: Solid) -> None:
        self.notices: list[str] = []
        self._whole = whole
        first, *others = _flat_ones_together(parts)
        with failures_of(first.name):
            self.solid, self.mesh = self._built(first), first.solid
        for part in others:
            with failures_of(part.name):
                (self._take_away if part.is_cutout else self._add)(part)

    def cut(self, name: str, plane: Floats) -> None:
        """Keep what is below the plane of this name, which must leave something."""
        mesh = trim(self.mesh, plane[:3], plane[3])
        assert mesh is not None
        shifts = 0.0, *(way * self._whole.size * hair for hair in _HAIRS for way in (-1, 1))
        boxes = ((_below(plane + [0, 0, 0, shift], self.mesh), abs(shift)) for shift in shifts)
        if flaw := self._attempt("Common", f"the {name} cut", boxes, mesh, Measured.flaw):
            raise Unsound(f"the surfaces {flaw} at the {name} cut", "leave out wetted and half")

    def _built(self, part: TruePart) -> Measured:
        """One part alone."""
        size, bodies = part.solid.size, part.bodies or (TrueBody(core=part.solid),)
        for fuzzy in np.multiply(_FUZZY, size):
            first, *others = (_body(body, part.name, size, fuzzy) for body in bodies)
            made = Measured(_boolean("Fuse", first, others, fuzzy) if others else first)
            # A foil's facets lie well inside it, which matters only if the whole vessel shows it.
            if not (flaw := made.flaw(part.solid, self._whole.volume)):
                return made
        raise Unsound(f"{part.name}: the surfaces {flaw}")

    def _add(self, part: TruePart) -> None:
        mesh = unite([self.mesh, part.solid])
        tools = _nudged(self._built(part).shape, part.solid, self._whole.size)
        if flaw := self._attempt("Fuse", part.name, tools, mesh, partial(self._union_flaw, part)):
            raise Unsound(
                f"{part.name}: united with the rest, the surfaces {flaw}",
                "move it a little further into the hull",
            )

    def _take_away(self, part: TruePart) -> None:
        mesh = subtract(self.mesh, [part.solid])
        assert mesh is not None
        if self.mesh.volume - mesh.volume < 1e-9 * mesh.volume:
            return
        tools = _nudged(self._built(part).shape, part.solid, self._whole.size)
        if flaw := self._attempt("Cut", part.name, tools, mesh, self._cutout_flaw):
            raise Unsound(
                f"{part.name}: when it is cut out, the surfaces {flaw}",
                "carry it a little further through the shell",
            )

    def _attempt(
        self,
        operation: str,
        name: str,
        tools: Iterable[tuple[Any, float]],
        mesh: Solid,
        flaw_of: Callable[[Measured, Solid], str],
    ) -> str:
        """Keep the first result that agrees with `mesh`; if none does, return the first flaw.

        Each of the `tools` is the same shape, with the distance by which it was moved.
        """
        flaws = []
        for tool, shift in tools:
            for fuzzy in _FUZZY:
                shape = _boolean(operation, self.solid.shape, [tool], fuzzy * self._whole.size)
                flaws.append(flaw_of(result := Measured(shape), mesh))
                if not flaws[-1]:
                    self.solid, self.mesh = result, mesh
                    self._note_shift(name, shift)
                    return ""
        return flaws[0]

    def _cutout_flaw(self, result: Measured, mesh: Solid) -> str:
        if flaw := result.flaw(mesh, self._whole.volume):
            return flaw
        lost, wanted = self.solid.volume - result.volume, self.mesh.volume - mesh.volume
        unchanged = result.count("Face") == self.solid.count("Face") and lost < wanted / 2
        if unchanged or abs(lost - wanted) > 0.05 * wanted + 2e-4 * mesh.volume:
            return f"lose {lost:.3g} m³, and the mesh {wanted:.3g} m³"
        return ""

    def _union_flaw(self, part: TruePart, result: Measured, mesh: Solid) -> str:
        """The union may also have lost a part that is too small for the whole volume to show."""
        if flaw := result.flaw(mesh, self._whole.volume):
            return flaw
        gain, wanted = result.volume - self.solid.volume, mesh.volume - self.mesh.volume
        unchanged = result.count("Face") == self.solid.count("Face") and gain < wanted / 2
        if (unchanged and wanted > 0.02 * part.solid.volume) or (
            abs(gain - wanted) > 0.05 * part.solid.volume + 2e-4 * mesh.volume
        ):
            return f"gain {gain:.3g} m³, where the mesh gains {wanted:.3g} m³"
        return ""

    def _note_shift(self, what: str, shift: float) -> None:
        if shift:
            self.notices.append(
                Note(f"{what} is moved by {MM * shift:.2g} mm, so that its surfaces cross cleanly")
            )


def _body(body: TrueBody, name: str, size: float, fuzzy: float) -> Any:
    if body.bore:
        shape = cylinder(body.bore)
    elif body.core:
        shape = solids_from(flat_faces(body.core, name), size)
    else:
        patches = smooth_patches(body.surfaces, SLACK * size)
        pieces = [piece for patch in patches for piece in parted_at_fillet(patch)]
        shape = solids_from([*pieces, *body.flats], size)
    for hole in body.holes:
        shape = _boolean("Cut", shape, [_body(hole, name, size, fuzzy)], fuzzy)
    return shape


def _flat_ones_together(parts: Sequence[TruePart]) -> list[TruePart]:
    """The parts in order, with all the flat ones as one. Their meshes unite them exactly."""
    flat = [part for part in parts if not (part.bodies or part.is_cutout)]
    if len(flat) < 2:
        return list(parts)
    together = TruePart(names_of(flat), unite([part.solid for part in flat]))
    return [
        together if p is flat[0] else p for p in parts if p.bodies or p.is_cutout or p is flat[0]
    ]


def _nudged(shape: Any, mesh: Solid, size: float) -> Iterator[tuple[Any, float]]:
    """The shape as it is; then lowered, raised and swollen by a hair, with that distance."""
    yield shape, 0.0
    for hair in np.multiply(_HAIRS, size):
        swelling = hair / (mesh.size / 2)
        for growth, rise in ((0, -hair), (0, hair), (swelling, 0)):
            shift = [0, 0, rise] - growth * mesh.bounds.mean(axis=0)
            yield transformed(shape, (1 + growth) * np.eye(3), shift), float(hair)


def _boolean(operation: str, shape: Any, tools: Sequence[Any], fuzzy: float) -> Any:
    """The solids of a "Fuse", "Cut" or "Common"; none if it fails. Its inputs stay as they are."""
    from OCP import BRepAlgoAPI
    from OCP.collections import List_TopoDS_Shape

    boolean = getattr(BRepAlgoAPI, f"BRepAlgoAPI_{operation}")()
    for give, shapes in ((boolean.SetArguments, [shape]), (boolean.SetTools, tools)):
        listed = List_TopoDS_Shape()
        for each in shapes:
            listed.Append(each)
        give(listed)
    boolean.SetNonDestructive(True)
    boolean.SetFuzzyValue(MM * fuzzy)
    boolean.Build()
    return compound(list(parts_of(boolean.Shape(), "Solid")) if boolean.IsDone() else [])


def _below(plane: Floats, solid: Solid) -> Any:
    """A box that holds all of the solid on the lower side of a plane."""
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
    from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt

    middle, reach = solid.bounds.mean(axis=0), 2 * MM * solid.size
    top = middle - (middle @ plane[:3] - plane[3]) * plane[:3]
    axes = gp_Ax2(gp_Pnt(*MM * top), gp_Dir(*-plane[:3]))
    across = np.add(axes.XDirection().Coord(), axes.YDirection().Coord())
    axes.SetLocation(gp_Pnt(*MM * top - reach * across))
    return BRepPrimAPI_MakeBox(axes, 2 * reach, 2 * reach, reach).Shape()
