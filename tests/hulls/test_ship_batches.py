"""A batch of ship forms shares work, and must give what each form gives alone."""

from dataclasses import fields, replace

import numpy as np
import pytest

from hullgeo.hulls.ship.grid import ShipGrid
from hullgeo.hulls.ship.targets import complete_targets

STATED = dict(length=100.0, beam=18.0, depth=10.0, draft=6.0, cb=0.62, bulb_length=3.0)
STATED |= dict(knuckle=1.0, transom_rake=8.0, sheer_aft=-0.3, deadrise=2.0, boss_diameter=0.6)
TABLE = tuple(0.1 * np.sin(np.arange(8)))
CORRECTIONS = dict(bow_correction=TABLE, stern_correction=TABLE, section_correction=TABLE[:3])


@pytest.mark.parametrize("buttock_flow", [False, True])
def test_a_change_of_any_field_is_drawn_as_it_is_alone(buttock_flow):
    first = complete_targets(STATED, buttock_flow, CORRECTIONS).form
    forms = [first, replace(first, bow_correction=()), replace(first, parallel_midbody=20.0)]
    for field in fields(first):
        value = getattr(first, field.name)
        if isinstance(value, float):
            forms.append(replace(first, **{field.name: 1.01 * value + 0.001}))
        elif isinstance(value, tuple):
            forms.append(replace(first, **{field.name: (0.2, *value[1:])}))
    grid = ShipGrid.laid_on(first, 10, 8)
    for form, side in zip(forms, grid.sides(forms), strict=True):
        alone = grid.side(form)
        np.testing.assert_allclose(side.points, alone.points, rtol=0, atol=1e-12)
        assert (side.camber, side.transom_slope) == (alone.camber, alone.transom_slope)
