"""Results that add up many weights, against sums that take the weights one by one."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.kernel.planes import earth_axes
from hullgeo.geometry.slabs import cut_into_slabs, immerse, wet_triangles
from hullgeo.geometry.spreading import spread_along
from hullgeo.subjects.structure.scantlings.footprints import Footprint, peak_loads
from hullgeo.vessel.spread import Spread
from tests.barges import barge


def ranges(count, low, high, seed=0):
    return np.sort(np.random.default_rng(seed).uniform(low, high, (count, 2)))


def even_weights(ends, mass):
    return [
        hg.Weight(name=f"Item {n}", mass=mass, cog=((a + b) / 2, 0, 3), x=(a, b))
        for n, (a, b) in enumerate(ends.tolist())
    ]


@pytest.mark.parametrize("wave_height", [None, 2])
def test_the_moment_of_many_weights_on_a_box(wave_height):
    """Macaulay's brackets for each even weight, less an even buoyancy and that of a cosine."""
    ends, x = ranges(100, 0, 60), np.array([7.0, 30, 41.5])
    ends = np.vstack([ends, 60 - ends[:, ::-1]])  # so that the barge floats level
    vessel = barge().replace(weights=even_weights(ends, 11))
    brackets = (x[:, None, None] - ends).clip(0) ** 2 / 2
    expected = (11 * -np.diff(brackets) / np.diff(ends)).sum(axis=(1, 2)) - 2200 / 60 * x**2 / 2
    k, per_metre = 2 * np.pi / 60, 1.025 * 12 * (wave_height or 0) / 2
    expected += per_metre * (1 - np.cos(k * x)) / k**2
    found = hg.strength(vessel, stations=x, wave_height=wave_height).moment
    assert found == approx(9.81 * expected, 1e-3 if wave_height else 1e-8)


def test_a_very_short_weight_spoils_no_other_slab():
    edges = np.r_[0, 10, 10 + np.arange(1, 4) * 1e-6, 11:101]
    x = Spread("", 1, 50, 0, 100).triangles[0]
    short = [[10, 10, 10 + 3e-6]]
    amounts, _, density = spread_along(np.vstack([x, short]), np.array([50, 50, 1e3]), edges)
    assert amounts.sum() == approx(1100) and density[5:-1] == approx(1, abs=1e-12)


def test_wet_triangles_hold_what_a_hull_that_is_cut_at_every_edge_does():
    solid = hg.Vessel(hulls=[hg.Tube(length=12, diameter=2)], draft=1).solid
    triangles, ends = solid.vertices[solid.triangles], solid.bounds[:, 0]
    edges, heel = np.sort(np.append(ranges(20, *ends), ends)), 0.3
    level = (earth_axes(np.array([heel]), np.zeros(1))[2, :, 0] @ solid.centroid).item()
    cut = immerse(cut_into_slabs(triangles, edges).heeled(heel), level + 0.04 * edges)
    x, plan, depths = wet_triangles(
        cut_into_slabs(triangles, ends).heeled(heel), level + 0.04 * ends
    )
    expected = np.array([cut.volume, cut.moments[0], cut.section])
    assert spread_along(x, plan, edges, depths) == approx(expected, abs=1e-7)


def test_the_peaks_of_stacked_cargo_are_those_of_a_search_of_every_corner():
    parts = [
        Footprint(Spread("", 1 + n, a + (0.4 + n / 60) * (b - a), a, b), (a, b), y, True)
        for n, ((a, b), y) in enumerate(zip(ranges(12, 0, 60), ranges(12, -6, 6, 1), strict=True))
    ]
    most = {}
    for part, other, inside in product(parts, parts, [1e-6, -1e-6]):
        x = part.x[inside < 0] + inside
        load = sum(each.load_at(x, other.y[0] + 1e-6) for each in parts)
        most[x] = max(most.get(x, 0), load)
    assert {x: load for load, x, _ in peak_loads(parts)} == approx(most)


@pytest.mark.slow
def test_the_workings_add_up_a_long_list_of_weights():
    ends = ranges(900, 0, 60)
    rows = hg.workings(barge().replace(weights=even_weights(ends, 2))).rows
    results = {row["name"]: row["result"] for row in rows}
    assert (results["Lightship"], results["Lightship: LCG"]) == approx((1800, ends.mean()))
    assert max(len(row["formula"]) for row in rows) < 800


@pytest.mark.slow
def test_a_count_beyond_a_limit_is_refused(monkeypatch, tmp_path):
    monkeypatch.setattr("hullgeo.subjects.structure.girder.beam._MOST_STEPS", 5)
    monkeypatch.setattr("hullgeo.report.booklet.writing._MOST_WEIGHTS", 2)
    vessel = barge().replace(weights=even_weights(ranges(3, 20, 40), 700))
    with pytest.raises(hg.InputError, match="begin or end at 7 places, and 5 is the most"):
        hg.strength(vessel)
    with pytest.raises(hg.InputError, match="has 3 weights, and a booklet lists 2 at most"):
        hg.write_booklet(vessel, tmp_path / "booklet.html")
