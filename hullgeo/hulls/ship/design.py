"""Fitting a ship to stated figures, as the kernel measures them on the final mesh."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.fitting import ShapeParameters
from hullgeo.hulls.ship.form import ShipForm
from hullgeo.hulls.ship.grid import ShipGrid
from hullgeo.hulls.ship.targets import ShipTargets
from hullgeo.hulls.sides import (
    HullSide,
    Values,
    estimate_each,
    largest_section,
    measure,
    meet_on_mesh,
)

_FLARE_STATION = 0.95  # of the length


def design_ship(targets: ShipTargets) -> tuple[HullSide, Solid] | None:
    """The side and the solid, or None if no sound ship meets the targets."""
    rough, fine = ShipGrid.laid_on(targets.form, 16, 14), None
    size = targets.form.length, targets.form.beam, targets.form.draft

    def estimate(shapes: Sequence[Values]) -> Iterator[Values]:
        forms = [targets.shaped(values) for values in shapes]
        sides = rough.sides(forms)
        found = estimate_each(np.stack([side.points for side in sides], axis=1), *size)
        found["block"] = found["cp"] * found["cm"]
        for number, (side, form) in enumerate(zip(sides, forms, strict=True)):
            figures = {name: values[number] for name, values in found.items()}
            yield figures | grid_figures(side, form, targets.aims)

    def build(values: Values) -> tuple[HullSide, Solid, Values]:
        nonlocal fine
        form = targets.shaped(values)
        fine = fine or ShipGrid.laid_on(form)
        side = fine.side(form)
        solid = side.loose_solid()
        return side, solid, mesh_figures(side, solid, form, targets.aims)

    return meet_on_mesh(ShapeParameters(targets.parameters), targets.aims, estimate, build)


def mesh_figures(
    side: HullSide, solid: Solid, form: ShipForm, wanted: Collection[str] | None = None
) -> dict[str, float]:
    """The figures of `measure` and `grid_figures`, with `block` and `cp` if the keel is not level.

    `block` is Cb on the depth of the largest section, which changes along such a keel.
    """
    size = form.length, form.beam, form.draft
    if form.has_level_keel or (wanted and {"block", "cm", "cp"}.isdisjoint(wanted)):
        return grid_figures(side, form, wanted) | measure(solid, *size, wanted)
    found = grid_figures(side, form, wanted) | measure(solid, *size, {"bulb_area"})
    area, depth = largest_section(solid, form.length, form.draft)
    area, depth, cb = area / (form.beam * form.draft), depth / form.draft, found["cb"]
    return found | {"depth": depth, "block": cb / depth, "cm": area / depth, "cp": cb / area}


def grid_figures(
    side: HullSide, form: ShipForm, wanted: Collection[str] | None
) -> dict[str, float]:
    """The transom's width at the deck, the bulb's area and the bow's flare, each without a unit.

    The last two may be left out, unless they are `wanted`; with None, all are.
    """
    x, y, _ = side.points
    rows = np.arange(x.shape[1])

    def section(at: float) -> tuple[Floats, Floats]:
        ahead = (x < at).sum(axis=0).clip(1, len(x) - 1)
        aft, forward = side.points[:, ahead - 1, rows], side.points[:, ahead, rows]
        found = aft + (forward - aft) * ((at - aft[0]) / (forward[0] - aft[0])).clip(0, 1)
        return found[1], found[2]

    figures = {"transom_width": 2 * y[0, -1] / form.beam}
    if wanted is None or "bulb_area" in wanted:
        breadth, height = section(form.length)
        area = np.diff(height.clip(max=form.draft)) @ (breadth[1:] + breadth[:-1])
        figures["bulb_area"] = area / (form.beam * form.draft)
    if wanted is None or "bow_flare" in wanted:
        breadth, height = section(_FLARE_STATION * form.length)
        gain = breadth[-1] - np.interp(form.draft, height, breadth)
        figures["bow_flare"] = np.arctan(gain / (height[-1] - form.draft)) / 10
    return figures
