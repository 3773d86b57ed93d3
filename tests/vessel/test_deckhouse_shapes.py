"""The shapes of deckhouses, against closed forms."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.lofts import prism
from hullgeo.geometry.meshing.flats import find_faces
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import free_edges
from hullgeo.subjects.outfit.rooms import enclosed_rooms
from tests.cad_reading import read_solids

BARGE = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
HOUSE = hg.Deckhouse(name="House", x=(10, 18), y=(-3, 3), z=(3, 5))  # 8 × 6 × 2 m
SIX_SIDED = [(4, -3.2), (16, -3.2), (18, -1.8), (18, 1.8), (16, 3.2), (4, 3.2)]


def solid_of(house):
    solid = house.solid(BARGE.datum)
    assert not len(free_edges(solid.triangles))
    return solid


def faces_of(solid):
    return find_faces(solid.vertices, solid.triangles).max() + 1


def run(degrees):
    return 2 * np.tan(np.radians(degrees))


def frustum(front=0, aft=0, side=0):
    """Simpson's rule, which is exact for a prismatoid."""
    areas = [(8 - t * (run(front) + run(aft))) * (6 - 2 * t * run(side)) for t in (0, 0.5, 1)]
    return 2 * np.dot(areas, [1, 4, 1]) / 6


ARC = 1 - 4 * np.sin(np.pi / 16)  # a unit square less the 8 triangles of its quarter circle
SLOPED = {"front_rake": 25, "aft_rake": -10, "side_slope": 12}


@pytest.mark.parametrize(
    ("keys", "volume", "faces"),
    [
        ({"aft_rake": 20}, frustum(aft=20), 6),
        ({"side_slope": -8}, frustum(side=-8), 6),
        (SLOPED, frustum(25, -10, 12), 6),
        ({"corner_cut": 1}, 96 - 2 * 4 * 0.5, 10),
        ({"corner_cut": (0, 3)}, 96 - 2 * 9, 7),
        ({"corner_radius": (0, 3)}, 96 - 2 * 2 * 9 * ARC, 21),
        (SLOPED | {"corner_radius": 0.5}, frustum(25, -10, 12) - 2 * ARC, 38),
        ({"corner_cut": (1, 0), "corner_radius": (0, 1)}, 96 - 2 - 4 * ARC, 24),
        ({"visor": 0.5}, 96 + 0.5 * 6 * 0.1, 8),
        (SLOPED | {"visor": 0.5}, frustum(25, -10, 12) + 0.05 * (6 - 1.95 * run(12)), 8),
    ],
)
def test_volumes_in_closed_form(keys, volume, faces):
    solid = solid_of(HOUSE.replace(**keys))
    assert (solid.volume, faces_of(solid)) == (approx(volume, rel=1e-10), faces)


def test_a_round_house_leans_in_at_its_sides():
    tower = hg.Deckhouse(name="Tower", centre=(20, 0), diameter=4, z=(3, 5), side_slope=10)
    assert solid_of(tower).bounds[:, 0] == approx([18, 22], abs=1e-3)
    roof = solid_of(tower).vertices[128:]
    assert roof[:, 1].max() == approx(2 - run(10), abs=1e-3)


def test_a_wall_that_is_squeezed_out_ends_in_a_point():
    """The oblique walls close over the front, 1 m wide, at half height."""
    outline = [(10, -3), (15.5, -3), (18, -0.5), (18, 0.5), (15.5, 3), (10, 3)]
    slope = np.degrees(np.arctan(1 / np.sqrt(2)))
    solid = solid_of(hg.Deckhouse(name="House", outline=outline, z=(3, 5), side_slope=slope))

    def area(t):
        half, tip = 3 - np.sqrt(2) * t, 8.5 - t  # where the oblique walls would meet, from x = 10
        return 2 * half * tip - half**2 - max(tip - 8, 0) ** 2

    halves = [np.dot([area(t + s) for s in (0, 0.25, 0.5)], [1, 4, 1]) / 6 for t in (0, 0.5)]
    assert (solid.volume, faces_of(solid)) == (approx(sum(halves)), 8)


def squeezed(outline, rake):
    """The released construction: each point moves aft in proportion to its x and its height."""
    house = prism(np.array(outline, float), 3, 5)
    x, y, z = house.vertices.T
    x = x - run(rake) * (z - 3) / 2 * (x - x.min()) / np.ptp(x)
    return Solid(np.column_stack([x, y, z]), house.triangles)


def test_a_raked_outline_has_plane_walls_and_its_released_volume():
    solid = solid_of(hg.Deckhouse(name="House", outline=SIX_SIDED, z=(3, 5), front_rake=20))
    area = 14 * 6.4 - 2 * 1.4
    assert solid.volume == approx(2 * area * (1 - run(20) / 14 / 2), rel=1e-10)
    assert (faces_of(squeezed(SIX_SIDED, 20)), faces_of(solid)) == (10, 8)
    assert solid.centroid[1] == approx(0, abs=1e-12)
    assert solid.vertices[solid.vertices[:, 2] == 5, 0].max() == approx(18 - run(20))


@pytest.mark.parametrize("seed", range(12))
def test_any_raked_outline_keeps_its_volume(seed):
    random = np.random.default_rng(seed)
    count, rake = random.integers(4, 12), random.uniform(-30, 50)
    angles = 2 * np.pi * (np.arange(count) + random.uniform(0, 0.8, count)) / count
    points = random.uniform(2, 4, (count, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
    outline = (points * [2, 1] + [20, 0]).tolist()
    solid = solid_of(hg.Deckhouse(name="House", outline=outline, z=(3, 5), front_rake=rake))
    assert solid.volume == approx(squeezed(outline, rake).volume, rel=1e-9)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"side_slope": 60}, "with side_slope = 60 its walls meet below the roof"),
        ({"front_rake": 70, "aft_rake": 60}, "walls meet below the roof"),
        ({"corner_radius": 3.1}, "more than the whole of a wall 6 m long"),
        ({"corner_radius": 1, "corner_cut": (0, 1)}, "either rounded or cut"),
        ({"visor": 400}, "more than half of the roof's length"),
        ({"windows": 1, "portholes": 1}, "not both"),
        ({"x": None, "y": None, "centre": (9, 0), "diameter": 3, "corner_cut": 1}, "no corner"),
    ],
)
def test_a_shape_that_cannot_be_built_is_refused(keys, words):
    with pytest.raises(hg.InputError, match=words):
        BARGE.replace(deckhouses=[HOUSE.replace(**keys)])


@pytest.mark.slow
def test_buoyancy_wind_plating_and_decks_use_the_shape():
    house = HOUSE.replace(aft_rake=45, corner_cut=(0, 1), visor=0.5, buoyant=True)
    steel = hg.Structure(thickness=10)
    vessel = BARGE.replace(deckhouses=[house], structure=steel)
    assert vessel.solid.volume == approx(1200 + 96 - 12 - 2 + 0.3)
    assert vessel.silhouette.ship.area == approx(120 + 16 - 2 + 0.05)
    roof = vessel.deck_level(hg.Deck(name="Roof", z=5)).outline
    assert roof.area == approx(6 * 6.5 - 1, rel=1e-3)
    assert hg.Vessel.from_dict(vessel.to_dict()) == vessel

    def mass(each):
        return vessel.replace(deckhouses=each).structure_weight.mass

    # A cut corner has √2 m of wall for 2 m, and 0.5 m² less roof.
    cut, square = (mass([each]) - mass([]) for each in (HOUSE.replace(corner_cut=1), HOUSE))
    assert cut / square == approx(1 - 4 * (2 * (2 - np.sqrt(2)) + 0.5) / (56 + 48))


@pytest.mark.slow
def test_step_has_the_shape(tmp_path):
    house = HOUSE.replace(**SLOPED, corner_radius=0.5, visor=0.5, buoyant=True)
    hg.export(BARGE.replace(deckhouses=[house]), tmp_path / "barge.step")
    volume = 1200 + frustum(25, -10, 12) - 2 * ARC + 0.05 * (6 - 1.95 * run(12))
    assert read_solids(tmp_path / "barge.step").volume == approx(volume, rel=1e-8)


def test_a_room_loses_the_corners_that_its_deckhouse_loses():
    room = hg.Room(name="Saloon", deck="Main", x=(14, 18), y=(-3, 3))
    vessel = BARGE.replace(
        deckhouses=[HOUSE.replace(corner_cut=1)],
        decks=[hg.Deck(name="Main", z=3)],
        rooms=[room, room.replace(name="Store", x=(18, 20)), room.replace(x=(10, 14), open=True)],
    )
    assert hg.room_table(vessel).area == approx([4 * 6 - 2 * 0.5, 2 * 6, 4 * 6])
    assert [region.area for _, region in enclosed_rooms(vessel)] == approx([23, 12])
