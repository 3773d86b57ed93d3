"""A symmetric hull given as a grid on its port side: its mesh, its surfaces and its figures."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.immersed_sections import immersed_sections
from hullgeo.geometry.kernel.cut import cut_with_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.tree import Tree, build_tree
from hullgeo.geometry.lofts import loose_sides, welded
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import Surface, surface_through
from hullgeo.hulls.fitting import EXACT, ShapeParameters, is_hasty, ramp

Values = Mapping[str, float]

_DECK_STRIPS = 6
_MOST_ROUNDS = 8
_CLOSE = 5e-6
_SAME_SLOPES = 0.2  # turns of a parameter over which the derivatives hardly change
_LOOSER = {"cm": 40, "cp": 40, "block": 40}  # these depend on where the largest section is found


@dataclass(frozen=True, eq=False)
class HullSide:
    """A hull's port side. `points` are (3, columns from aft, rows rising from the keel).

    The surface may fold along the numbered `column_breaks` and `row_breaks`. The first column is
    the edge of a plane transom, as far as it is off the centreline. `transom_slope` is the tangent
    of that plane's rake, and `camber` the deck's crown where it is widest. `knuckle_rows`
    are those of the breaks that are knuckles.
    """

    points: Floats
    camber: float = 0.0
    transom_slope: float = 0.0
    column_breaks: tuple[int, ...] = ()
    row_breaks: tuple[int, ...] = ()
    knuckle_rows: tuple[int, ...] = ()

    @property
    def knuckles(self) -> tuple[float, ...]:
        """The v of each knuckle on the side's surface."""
        return tuple(row / (self.points.shape[2] - 1) for row in self.knuckle_rows)

    def solid(self) -> Solid:
        return welded(self.loose_solid())

    def loose_solid(self) -> Solid:
        """The solid before it is `welded`, which is enough for measuring."""
        deck = self.deck(_DECK_STRIPS if self.camber else 1)[:, :, 1:-1]
        return loose_sides(self.points, self.points * [[[1]], [[-1]], [[1]]], deck, sheared=True)

    def surfaces(self) -> tuple[Surface, Surface, Surface]:
        """The port side, the starboard side and the deck, through every vertex of the mesh."""
        port = surface_through("port", self.points, self.column_breaks, self.row_breaks)
        x, y, z = port.net
        port = replace(port, net=np.array([x, y.clip(0), z]))  # or the sides could cross at an end
        deck = surface_through("deck", self.deck(2), self.column_breaks)
        starboard = replace(port.mapped([1, -1, 1], [0, 0, 0]), name="starboard")
        net = np.dstack([port.net[:, :, -1], deck.net[:, :, 1:-1], starboard.net[:, :, -1]])
        return port, starboard, replace(deck, net=net)

    def deck(self, strips: int) -> Floats:
        """Points across the deck from port to starboard, (3, columns, strips + 1)."""
        return self.deck_at(np.linspace(1, -1, strips + 1).round(12))

    def deck_at(self, across: Floats) -> Floats:
        """The deck's points at these shares of its half-breadth to port, (3, columns, shares)."""
        x, y, z = self.points[:, :, -1:]
        crown = self.camber * (y / y.max()) ** 2 * (1 - across**2)
        lean = (
            self.transom_slope
            and self.transom_slope * (1 - 3 * (x - x[0]) / np.ptp(x)).clip(0) ** 2
        )
        return np.array([x - lean * crown, y * across, z + crown])

    def is_sound(self) -> bool:
        """Whether rows run forward, columns rise, and the sides stay apart between the ends."""
        x, y, z = self.points
        in_order = (np.diff(x, axis=0) > 0).all() and (z[:, -1] > z[:, 0]).all()
        return bool(in_order and (y[1:-1, 1:] > 0).all())

    def estimate(self, length: float, beam: float, draft: float) -> dict[str, float]:
        """A quick estimate, on the grid, of the figures that `measure` finds on the mesh."""
        found = estimate_each(self.points[:, None], length, beam, draft)
        return {name: values[0] for name, values in found.items()}


def estimate_each(points: Floats, length: float, beam: float, draft: float) -> dict[str, Floats]:
    """`HullSide.estimate` for the points of several sides, (3, sides, columns, rows)."""
    x, y, z = _immersed(points, draft)
    in_profile = (x[:, 1:, 1:] - x[:, :-1, :-1]) * (z[:, :-1, 1:] - z[:, 1:, :-1])
    in_profile -= (x[:, :-1, 1:] - x[:, 1:, :-1]) * (z[:, 1:, 1:] - z[:, :-1, :-1])
    breadths, places = y[..., 1:] + y[..., :-1], x[..., 1:] + x[..., :-1]
    volumes = in_profile * (breadths[:, 1:] + breadths[:, :-1])
    volume = volumes.sum(axis=(1, 2)) / 4
    moment = (volumes * (places[:, 1:] + places[:, :-1])).sum(axis=(1, 2)) / 16
    sections = ((z[..., 1:] - z[..., :-1]) * breadths).sum(axis=2)
    # A weighted mean, which does not jump.
    largest = (sections / sections.max(axis=1, keepdims=True)) ** 120
    area, depth = (largest * sections).sum(axis=1), (largest * (draft - z[..., 0])).sum(axis=1)
    x, y = x[..., -1], y[..., -1]
    strips = (x[:, 1:] - x[:, :-1]) * (y[:, 1:] + y[:, :-1])
    waterplane = strips.sum(axis=1)
    return {
        "beam": 2 * y.max(axis=1) / beam,
        "cb": volume / (length * beam * draft),
        "cm": area / (beam * depth),
        "cp": volume * largest.sum(axis=1) / (length * area),
        "cwp": waterplane / (length * beam),
        "lcb": moment / volume / length,
        "lcf": (strips * (x[:, 1:] + x[:, :-1])).sum(axis=1) / 2 / waterplane / length,
    }


def _immersed(points: Floats, draft: float) -> Floats:
    """The grids with each column's dry points gathered where it leaves the water."""
    wet = points[2] < draft
    rows = wet.any(axis=(0, 1)).nonzero()[0].max(initial=0) + 2  # the rest add nothing
    above = np.clip(wet.sum(axis=2), 1, wet.shape[2] - 1)
    sides, columns = np.arange(len(wet))[:, None], np.arange(wet.shape[1])
    low, high = points[:, sides, columns, above - 1], points[:, sides, columns, above]
    share = ((draft - low[2]) / np.maximum(high[2] - low[2], 1e-300)).clip(0, 1)
    return np.where(wet[..., :rows], points[..., :rows], (low + share * (high - low))[..., None])


def wetted_tree(solid: Solid, draft: float) -> Tree:
    """A tree that is quick to build, and serves only for what lies below a level waterline."""
    a, b, c = (solid.vertices[:, 2] <= draft + 1e-9 * abs(draft)).take(solid.triangles.T)
    wetted = solid.triangles.compress(a | b | c, axis=0)
    return build_tree(solid.vertices, wetted if len(wetted) else solid.triangles, in_order=True)


def measure(
    solid: Solid,
    length: float,
    beam: float,
    draft: float,
    wanted: Collection[str] | None = None,
) -> dict[str, float]:
    """The kernel's figures in proportion to these dimensions, or at least those that are `wanted`.

    `depth` is the largest section's, and `bulb_area` the area of the section at x = `length`.
    """
    tree = wetted_tree(solid, draft)
    below, segments = cut_with_segments(tree, Planes.square_to(2, np.array([draft])))
    found = {
        "beam": np.ptp(segments.ends[1]) / beam,
        "cb": below.volume[0] / (length * beam * draft),
        "cwp": below.plane_area[0] / (length * beam),
        "lcb": below.centroid[0, 0] / length,
        "lcf": below.plane_centroid[0, 0] / length,
    }
    needs_largest = wanted is None or not {"depth", "cm"}.isdisjoint(wanted)
    if not (needs_largest or "bulb_area" in (wanted or ())):
        return found
    stations = length * np.append(np.linspace(0.04, 0.68, 33) if needs_largest else [], 1)
    areas, depths = immersed_sections(solid, stations, draft)
    found["bulb_area"] = areas[-1] / (beam * draft)
    if needs_largest:
        near, shares = _top_of(areas[:-1])
        depth = shares @ depths[near]
        found |= {"depth": depth / draft, "cm": shares @ areas[near] / (beam * depth)}
    return found


def largest_section(solid: Solid, length: float, draft: float) -> tuple[float, float]:
    """The area and the depth of the largest section, on a keel that is not level.

    They are within 0.03 % of the hydrostatic table's, whose search jumps by that much.
    """
    coarse = np.linspace(0.1, 0.9, 21)
    largest = coarse[immersed_sections(solid, length * coarse, draft)[0].argmax()]
    areas, depths = immersed_sections(solid, length * (largest + np.arange(-6, 7) / 100), draft)
    near, shares = _top_of(areas)
    return float(shares @ areas[near]), float(shares @ depths[near])


def _top_of(values: Floats) -> tuple[Indices, Floats]:
    """Places and weights that give the top of a curve, and that do not jump as the curve changes.

    It is the top of a parabola through the largest three. Midway between two, both parabolas count.
    """

    def parabola(largest: int) -> tuple[Indices, Floats, float]:
        near = np.clip(largest, 1, len(values) - 2) + np.arange(-1, 2)
        aft, middle, forward = values[near]
        shift = np.clip((forward - aft) / 2 / max(2 * middle - aft - forward, 1e-9 * middle), -1, 1)
        shares = np.array([shift * (shift - 1) / 2, 1 - shift**2, shift * (shift + 1) / 2])
        return near, shares, shift

    # On a parallel midbody take the middle, or rounding would choose, and at an end overshoot.
    tops = (~(values < values.max() - 1e-11 * abs(values.max()))).nonzero()[0]
    near, shares, shift = parabola(int(tops[len(tops) // 2]))
    beside, others, _ = parabola(near[1] + (1 if shift > 0 else -1))
    share = ramp(abs(shift), 0.4, 0.6) if abs(shift) <= 0.5 else 0.0
    return np.append(near, beside), np.append((1 - share) * shares, share * others)


def meet_on_mesh(
    parameters: ShapeParameters,
    aims: Values,
    estimate: Callable[[Sequence[Values]], Iterable[Values]],
    build: Callable[[Values], tuple[HullSide, Solid, Values]],
) -> tuple[HullSide, Solid] | None:
    """Adjust the parameters until the mesh has the figures; None if no sound hull has them.

    The cheap `estimate` is met first; it takes several shapes at once. Then `build` makes the loose
    mesh and measures it, and the estimate is met again, with aims that make up for the difference.
    """
    known: dict[tuple[float, ...], Values] = {}  # each round starts where the last one ended

    def estimates(batch: Mapping[str, Floats]) -> dict[str, Floats]:
        shapes = list(map(tuple, np.hstack(list(batch.values())).tolist()))
        if new := [shape for shape in shapes if shape not in known]:
            values = [dict(zip(batch, shape, strict=True)) for shape in new]
            known.update(zip(new, estimate(values), strict=True))
        found = [known[shape] for shape in shapes]
        return {name: np.array([each[name] for each in found]) for name in aims}

    shifted, last = dict(aims), dict.fromkeys(aims, 0.0)
    best, least, tolerance = None, math.inf, _CLOSE / 2
    for _ in range(_MOST_ROUNDS):
        if aims and not parameters.meet(estimates, shifted, tolerance, _SAME_SLOPES):
            break
        side, solid, found = build({name: v.item() for name, v in parameters.values.items()})
        misses = {name: aim - found[name] for name, aim in aims.items()}
        worst = max(map(abs, misses.values()), default=0.0)
        if best and worst > least:
            break
        if all(abs(miss) <= _CLOSE * _LOOSER.get(name, 1) for name, miss in misses.items()):
            if not side.is_sound():
                break
            best, least = (side, solid), worst
        if worst <= EXACT or (best and is_hasty()):
            break
        for name, miss in misses.items():
            overshot = miss * last[name] < 0 and 0.3 < abs(miss / last[name]) < 1.5
            shifted[name] += miss * (last[name] / (last[name] - miss) if overshot else 1)
            shifted[name] -= parameters.misses[name]
        last, tolerance = misses, min(_CLOSE / 2, worst / 100)
    return (best[0], welded(best[1])) if best else None


def sheer_line(x: Floats, ends: tuple[float, float], aft: float, forward: float) -> Floats:
    """The deck's rise over its height amidships, from which `x` and the `ends` are measured.

    It is a parabola to each end. One that falls aft and rises forward sweeps through midships.
    """
    is_aft = x < 0
    share = x / np.where(is_aft, *ends)
    rise = np.where(is_aft, aft, forward) * share**2
    if aft < 0 < forward:
        rise += min(aft / ends[0], forward / ends[1]) * x * (1 - share)
    return np.asarray(rise)


def tan(degrees: float) -> float:
    return math.tan(math.radians(degrees))
