"""What must hold for any hull."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_simpson

import hullgeo as hg
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.states import Loads
from hullgeo.geometry.kernel.cut import cut
from tests import shapes

HEELS = np.array([-150, -60, -7, 0, 20, 45, 90, 120, 180])
SEARCHED = {"max_section_area", "cm", "cp", "cb", "cm_overall", "cb_overall"}


def results(mesh, shift=(0, 0, 0), side=1):
    """Hydrostatics and stability, brought back to the axes of the unmoved, unmirrored mesh."""
    dx, dy, dz = shift
    vessel = shapes.vessel_of(mesh, ap=dx, fp=40 + dx)
    table = hg.hydrostatic_table(vessel, np.array([1, 2.5, 4, 5.5]) + dz, trim=0.7, kg=2 + dz)
    moves = dict(draft=dz, kb=dz, kmt=dz, kml=dz, lcb=dx, lcf=dx, tcb=dy, tcf=dy)
    found = {key: table[key] - moves.get(key, 0) for key in table.units}
    found["tcb"], found["tcf"] = side * found["tcb"], side * found["tcf"]
    load = {"displacement": 500, "cog": np.add((19.5, 0.1 * side, 2.5), shift)}
    curve, rest = (
        hg.gz_curve(vessel, **load, heels=side * HEELS),
        hg.floating_position(vessel, **load),
    )
    found |= {"gz": side * curve.gz, "trim_angle": curve.trim_angle}
    return found | {"heel": side * rest.heel, "gmt_at_rest": rest.gmt}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("change", ["move", "mirror", "subdivide", "reorder", "invert"])
def test_the_same_shape_gives_the_same_numbers(seed, change):
    vertices, triangles = mesh = shapes.lumpy(seed)
    shift = np.random.default_rng(seed).uniform(-1000, 1000, 3)
    changed = {
        "move": lambda: results((vertices + shift, triangles), shift),
        "mirror": lambda: results((vertices * [1, -1, 1], triangles[:, ::-1]), side=-1),
        "subdivide": lambda: results(shapes.subdivided(mesh, 3)),
        "reorder": lambda: results(shapes.shuffled(mesh, seed)),
        "invert": lambda: results(shapes.inverted(mesh)),
    }[change]()
    for key, expected in results(mesh).items():
        # A searched section is found to 0.05 %; its depth may then be a neighbour's.
        loose = 0 if key not in SEARCHED else 5e-4 if key in ("max_section_area", "cp") else 5e-3
        assert changed[key] == approx(expected, rel=loose or 1e-8, abs=1e-6), key


def test_a_second_run_repeats_the_first_whatever_came_between():
    vessel = shapes.vessel_of(shapes.lumpy(4))
    first = hg.hydrostatic_table(vessel, [0.5, 3]).rows
    hg.hydrostatic_table(vessel, np.linspace(0, 7, 40), trim=3)
    assert hg.hydrostatic_table(vessel, [0.5, 3]).rows == first


@pytest.mark.parametrize("seed", range(3))
def test_work_of_the_righting_moment_is_the_rise_of_g_over_b(seed):
    solid = shapes.vessel_of(shapes.lumpy(seed)).solid
    heels = np.radians(np.linspace(0, 180, 1441))
    cog = np.tile([[17.0], [0.3], [2.5]], len(heels))
    states = find_equilibria(solid, Loads(np.full(len(heels), 0.4 * solid.volume), cog, heels))
    _, gz, height = states.levers
    assert np.abs(states.trim).min() > 0.03  # so that the cosine matters
    work = cumulative_simpson(gz * np.cos(states.trim), x=heels, initial=0)
    assert work == approx(height - height[0], abs=1e-6)
    assert cumulative_simpson(states.gz_slope, x=heels, initial=0) == approx(gz - gz[0], abs=1e-4)


def slender(centrelines):
    vertices, triangles = shapes.wigley(24, 8, length=40, beam=3, draft=2, freeboard=1.5)
    return hg.Mesh(vertices=vertices, triangles=triangles, centrelines=centrelines)


@pytest.mark.parametrize(
    "hulls",
    [
        [hg.Pontoon(length=100, beam=20, depth=10)],
        [hg.Pontoon(length=40, beam=4, depth=5, centrelines=(-6, 6))],
        [hg.Pontoon(length=57, beam=6, depth=3.4, centrelines=(-11.5, 0, 11.5))],
        [slender([0])],
        [slender([-5, 5])],
        [slender([-8, 0, 8])],
        [slender([-5, 5]), hg.Box(x=(2, 30), y=(-5, 5), z=(2.8, 3.5))],
        [slender([0]), hg.Box(x=(0, 12), y=(-0.4, 0.4), z=(1, 3), centrelines=(-9, 9))],
    ],
)
def test_equilibrium_is_found_from_nearly_dry_to_nearly_sunk(hulls):
    solid, rng = hg.Vessel(hulls=hulls).solid, np.random.default_rng(5)
    shares = np.append([0.01, 1 / 3, 0.5, 2 / 3, 0.99], rng.uniform(0.01, 0.99, 5))
    angles = np.append(np.arange(-180, 181, 15), rng.uniform(-180, 180, 25))
    volume, heel = (grid.ravel() for grid in np.meshgrid(shares * solid.volume, np.radians(angles)))
    scatter = rng.uniform(-0.1, 0.1, (len(heel), 3)) * rng.integers(2, size=(len(heel), 1))
    cog = (solid.centroid + scatter * solid.extent).T

    for fixed_trim in (0.02, None):
        states = find_equilibria(solid, Loads(volume, cog, heel), fixed_trim)
        again = cut(solid.tree, states.planes)
        assert again.volume == approx(volume, rel=1e-9)
    lever = ((cog - again.centroid) * states.planes.axes[0]).sum(axis=0)
    assert np.abs(lever).max() < 1.01e-9 * solid.size
