"""Seeded samples of each type: what is stated is met, and the hull is sound and fair."""

import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.meshing.quality import find_crossings
from hullgeo.geometry.topology import find_edges
from hullgeo.hulls.conflicts import without_explaining
from tests import usual_hulls
from tests.fairness import inflections

EVERY = 8  # the searches for crossings and inflections are slow; 1 makes them on every hull

# The most inflections in a section, a buttock and a waterline. A ship's buttock may pass through
# deadwood, counter, bulb and flare; a chine flat turns a line one way and back.
TYPES = {
    "ship": (hg.Ship, (6, 8, 6)),
    "hard_chine": (hg.HardChine, (2, 4, 6)),
    "canoe_body": (hg.RoundBilge, (1, 2, 2)),
}


@pytest.mark.parametrize("count", [2, pytest.param(200, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", TYPES)
def test_samples(name, count):
    (kind, most), refused = TYPES[name], 0
    for number, (keys, draft) in enumerate(usual_hulls.samples(getattr(usual_hulls, name), count)):
        try:
            with without_explaining():
                vessel = hg.Vessel(hulls=kind(**keys), draft=draft)
        except hg.InputError:
            refused += 1
            continue
        solid, found = vessel.solid, hg.hydrostatic_table(vessel, [draft]).rows[0]
        for key in keys.keys() & {"cb", "cm", "cp", "cwp"}:
            assert found[key] == approx(keys[key], abs=1e-3), keys
        if "lcb" in keys:
            assert 100 * found["lcb"] / keys["length"] == approx(float(keys["lcb"][:-1]), abs=0.01)
        edges = find_edges(solid.triangles)
        assert (edges.uses == 2).all() and not edges.net().any(), keys
        if number % EVERY == 0:
            assert not find_crossings(solid.vertices, solid.triangles).any(), keys
            counted = inflections(vessel.shapes[0].surfaces[0])
            assert all(n <= limit for n, limit in zip(counted, most, strict=True)), (counted, keys)
    assert refused <= 0.02 * count
