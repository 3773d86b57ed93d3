"""Deckhouses and their windows in the scene."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.topology import area_vectors, free_edges
from hullgeo.scene.deckhouses import house_faces
from hullgeo.scene.panes import PROUD
from hullgeo.scene.parts import Kind
from hullgeo.scene.whole import scene_of
from tests.rays import is_inside
from tests.shapes import convex, vessel_of

BARGE = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
HOUSE = hg.Deckhouse(name="House", x=(10, 18), y=(-3, 3), z=(3, 5.5), windows=1)


def solids_of(vessel, kind):
    return [piece.solid for p in scene_of(vessel) if p.kind is kind for piece in p.pieces]


def panes_of(*houses, **values):
    glass = solids_of(BARGE.replace(deckhouses=houses, **values), Kind.WINDOW)
    return [pane for each in glass for pane in each.parts or [each]]


def at(panes, axis, place):
    return [pane for pane in panes if abs(pane.centroid[axis] - place) < 0.1]


def test_a_wheelhouse_has_panes_all_round_and_a_lower_house_has_smaller_ones():
    panes = panes_of(HOUSE)
    walls = [at(panes, *wall) for wall in ((1, -3), (1, 3), (0, 10), (0, 18))]
    assert [len(wall) for wall in walls] == [8, 8, 6, 6]
    assert sum(pane.extent[1] for pane in walls[3]) > 0.85 * 6
    lower = at(panes_of(HOUSE, HOUSE.replace(name="Bridge", y=(-2, 2), z=(5.5, 8))), 1, 3)
    assert [pane.extent[0] for pane in lower] == approx([0.72] * 8)


@pytest.mark.parametrize(
    "keys",
    [
        {"front_rake": 30, "side_slope": 8, "corner_cut": 1.2, "visor": 0.4},
        {"front_rake": -12, "corner_radius": (0, 1.5), "windows": None, "portholes": 2},
        {"x": None, "y": None, "centre": (9, 0), "diameter": 3, "windows": 2},
    ],
)
def test_glass_lies_just_proud_of_the_true_walls(keys):
    """The house is convex, so a point's height over it is the greatest over its faces' planes."""
    house = HOUSE.replace(**keys)
    solid, panes = house.replace(visor=0).solid(BARGE.datum), panes_of(house)
    normals = area_vectors(solid.vertices, solid.triangles)
    normals /= np.linalg.norm(normals, axis=1)[:, None]
    offsets = (normals * solid.vertices[solid.triangles[:, 0]]).sum(axis=1)
    for pane in panes:
        heights = (pane.vertices @ normals.T - offsets).max(axis=1)
        assert (heights.min(), heights.max()) == approx((-PROUD / 4, PROUD), abs=1e-3)
        assert pane.volume > 0 and not len(free_edges(pane.triangles))
    x, y, _ = np.transpose([pane.centroid - solid.centroid for pane in panes])
    assert np.sort(y) == approx(np.sort(-y), abs=0.03)
    assert len(set(zip(x > 0, y > 0, strict=True))) == 4


def test_no_pane_is_behind_a_forecastle_another_house_or_a_door():
    forecastle = hg.Superstructure(name="Forecastle", x=(18, 40), height=2.3)
    casing = hg.Deckhouse(name="Casing", x=(8, 10), y=(-1, 1), z=(3, 6))
    deck, door = hg.Deck(name="Main", z=3), hg.Door(deck="Main", at=(14, 3))
    panes = panes_of(HOUSE, casing, superstructures=[forecastle], decks=[deck], doors=[door])
    assert not at(panes, 0, 18)
    assert [np.abs(pane.vertices[:, 1]).min() > 1 for pane in at(panes, 0, 10)] == [True] * 4
    port = [np.abs(pane.vertices[:, 0] - 14).min() for pane in at(panes, 1, 3)]
    assert min(port) > 0.75 / 2 and len(port) >= 6 and len(at(panes, 1, -3)) == 8


def test_a_rounded_corner_of_a_raked_wheelhouse_has_a_bent_pane():
    panes = panes_of(HOUSE.replace(front_rake=30, corner_radius=(0, 0.6)))
    assert sum(pane.centroid[0] > 16 and 2.5 < pane.centroid[1] < 2.95 for pane in panes) == 1


def test_a_sill_is_raised_over_a_low_trunk():
    trunk = hg.Deckhouse(name="Trunk", x=(18, 22), y=(-3, 3), z=(3, 4.3))
    front = at(panes_of(HOUSE, trunk), 0, 18)
    assert len(front) == 6 and min(pane.bounds[0, 2] for pane in front) > 4.3


def test_a_tall_house_has_a_row_in_each_storey():
    panes = panes_of(HOUSE.replace(z=(3, 10.8), windows=3))
    assert sorted({round(pane.bounds[1, 2], 6) for pane in panes}) == approx([5.1, 7.7, 10.3])


def test_a_superstructure_has_portholes_in_both_sides():
    poop = hg.Superstructure(name="Poop", x=(0, 9), height=2.5, portholes=1.5)
    panes = panes_of(superstructures=[poop])
    assert [len(at(panes, 1, y)) for y in (-5, 5)] == [6, 6]
    for pane in panes:
        assert pane.extent[::2] == approx([0.4, 0.4]) and pane.volume > 0
        assert np.abs(pane.bounds[:, 1]).max() == approx(5 + PROUD)


@pytest.mark.parametrize("floor", ["deck", 3.3, 3.45, 2.5])
def test_the_foot_follows_the_deck(floor):
    """The deck rises by 1 in 40, from 3.25 to 3.45 m under the house."""
    corners = [(x, y, z) for x in (0, 40) for y in (-5, 5) for z in (0, 3 + x / 40)]
    vessel = vessel_of(convex(corners), draft=2, deckhouses=[HOUSE.replace(z=(floor, 5.5))])
    (house,) = solids_of(vessel, Kind.DECKHOUSE)
    assert house.volume == approx(48 * (5.5 - 3.35))
    assert is_inside(house, (10.1, 0.3, 3.26)) and not is_inside(house, (17.9, 0.3, 3.44))


def test_the_hull_knows_the_faces_of_a_buoyant_house():
    vessel = BARGE.replace(deckhouses=[HOUSE.replace(buoyant=True, y=(-5, 1), corner_cut=(0, 1))])
    (hull,) = scene_of(vessel)[0].pieces
    areas = np.linalg.norm(area_vectors(hull.solid.vertices, hull.solid.triangles), axis=1)
    assert areas[house_faces(vessel, hull.solid)].sum() == approx(47 + 2.5 * (24 + 2 * np.sqrt(2)))
    assert solids_of(vessel, Kind.WINDOW) and not solids_of(vessel, Kind.DECKHOUSE)
