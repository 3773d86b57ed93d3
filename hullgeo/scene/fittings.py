"""The equipment, hatches, doors and stairs as parts of the scene."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.geometry.solid import Solid
from hullgeo.scene.models import access, deck_gear, furniture, outfit
from hullgeo.scene.parts import Kind, Piece, ScenePart
from hullgeo.scene.placed import PlacedFitting
from hullgeo.scene.placing import placed_fittings
from hullgeo.scene.primitives import Painted, extruded, pieces_of
from hullgeo.vessel.arrangement import USUAL_SIZES
from hullgeo.vessel.equipment_shape import Figure
from hullgeo.vessel.vessel import Vessel

_STRETCHED: dict[str, Callable[[], Iterator[Painted]]] = {
    draw.__name__: draw
    for draw in (
        *(furniture.basin, furniture.bench, furniture.berth, furniture.console, furniture.counter),
        *(furniture.dining, furniture.engine, furniture.generator, furniture.locker),
        *(furniture.pillar, furniture.seat, furniture.stove, furniture.table, furniture.toilet),
        *(furniture.wheel, deck_gear.bitt, deck_gear.bollard, deck_gear.cleat, deck_gear.fender),
        *(deck_gear.net_drum, deck_gear.towing_hook, deck_gear.winch, deck_gear.windlass),
        *(outfit.boat, outfit.car, outfit.fire_monitor, outfit.funnel, outfit.lifebuoy),
        outfit.other,
        *(outfit.outboard, outfit.radar, outfit.raft, outfit.searchlight, outfit.ventilator),
    )
}
_MADE_TO_SIZE: dict[str, Callable[[float, float, float], Iterator[Painted]]] = {
    draw.__name__: draw
    for draw in (
        *(access.container, access.door, access.hatch, access.inner_door, access.stair),
        *(deck_gear.crane, deck_gear.gantry),
    )
}
_LIFEBUOY_THICKNESS = 0.2  # of its diameter. Its width is that of its symbol, which lies flat.


def fitting_parts(vessel: Vessel) -> Iterator[ScenePart]:
    """One part for each of `placed_fittings`, in that order. Copies of one name are numbered."""
    items = placed_fittings(vessel)
    names = [i.fitting.name or i.fitting.type.replace("_", " ").capitalize() for i in items]
    counts, seen = Counter(names), Counter[str]()
    models: dict[object, tuple[Piece, ...]] = {}
    for item, name in zip(items, names, strict=True):
        seen[name] += 1
        if (
            key := (item.fitting.type, id(item.fitting.shape), item.size, item.inside)
        ) not in models:
            models[key] = _model_of(item)
        pieces = models[key]
        if item.fitting.type == "container" and not item.fitting.shape:
            pieces = access.repainted(pieces, seen[name])
        yield ScenePart(
            f"{name} {seen[name]}" if counts[name] > 1 else name,
            Kind.FITTING,
            tuple(Piece(_moved(piece.solid, item), piece.finish) for piece in pieces),
            item.fitting.type,
            item.deck,
            item.inside,
        )


def _model_of(item: PlacedFitting) -> tuple[Piece, ...]:
    kind, (length, width, height) = item.fitting.type, item.size
    if item.fitting.shape and (own := _own_model(item.fitting.shape._figure, kind)):
        return stretched((own,), np.array(item.size))
    if kind == "lifebuoy":
        width = min(width, _LIFEBUOY_THICKNESS * length)
    return _model("inner_door" if kind == "door" and item.inside else kind, length, width, height)


def _own_model(figure: Figure, kind: str) -> Piece | None:
    """The user's mesh, in the main colour of its type. A symbol in plan shapes only an "other"."""
    usual = max(_model(kind, *USUAL_SIZES[kind]), key=lambda piece: piece.solid.area)
    if figure.mesh:
        return Piece(figure.mesh, usual.finish)
    if kind != "other":
        return None
    lines = shapely.union_all([shapely.LineString(each) for each in figure.strokes], grid_size=1e-4)
    plan = shapely.union_all(shapely.get_parts(shapely.polygonize([lines])))
    is_whole = plan.area > 0 and np.allclose(plan.bounds, lines.bounds, atol=0.01)
    return Piece(extruded(plan if is_whole else lines.convex_hull, 2, (0, 1)), usual.finish)


def _model(kind: str, length: float, width: float, height: float) -> tuple[Piece, ...]:
    if kind in _MADE_TO_SIZE:
        return pieces_of(_MADE_TO_SIZE[kind](length, width, height))
    return stretched(pieces_of(_STRETCHED[kind]()), np.array([length, width, height]))


def stretched(pieces: tuple[Piece, ...], size: Floats) -> tuple[Piece, ...]:
    """The pieces filling a box of this size, which stands on the origin."""
    low, high = bounds_of(np.vstack([piece.solid.vertices for piece in pieces]))
    foot, scale = np.append((low + high)[:2] / 2, low[2]), size / (high - low)
    return tuple(
        Piece(Solid((piece.solid.vertices - foot) * scale, piece.solid.triangles), piece.finish)
        for piece in pieces
    )


def _moved(solid: Solid, item: PlacedFitting) -> Solid:
    """A model in its place. Its base reaches down to where the deck falls away."""
    own, axes = solid.vertices, item.axes
    z = own[:, 2]
    plan = own[:, :2] @ axes + item.at + np.outer(item.lean * z, axes[1])
    vertices = np.column_stack([plan, item.z + np.where(z < 1e-9, z - item.sink, z)])
    return Solid(vertices, solid.triangles[:, :: item.side])
