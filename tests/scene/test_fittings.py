"""Fittings in the scene. Every expected place is worked by hand from the vessel's dimensions."""

import io

import ezdxf
import numpy as np
import pytest
import shapely
import trimesh

import hullgeo as hg
from hullgeo.geometry.topology import free_edges
from hullgeo.scene import primitives as make
from hullgeo.scene.fittings import fitting_parts
from hullgeo.scene.placing import placed_fittings
from hullgeo.subjects.arrangement.symbols import IN_PLAN
from hullgeo.vessel.arrangement import USUAL_SIZES

HULL = hg.Pontoon(length=40, beam=10, depth=3)
MAIN, ROOF = hg.Deck(name="Main", z=3), hg.Deck(name="Roof", z=5.7)
HOUSE = hg.Deckhouse(name="House", x=(10, 20), y=(-3, 3), z=(3, 5.7), front_rake=20)
BARGE = hg.Vessel(draft=1, hulls=[HULL], deckhouses=[HOUSE], decks=[MAIN, ROOF])
OWN_BOUNDS = ("door", "stair", "lifebuoy", "fender", "outboard")


def item(type, at, deck="Main", **keys):
    return hg.Equipment(type=type, deck=deck, at=at, **keys)


def parts_of(*equipment, vessel=BARGE):
    return list(fitting_parts(vessel.replace(equipment=equipment)))


def corners_of(part):
    return np.vstack([piece.solid.vertices for piece in part.pieces])


POLYGON = 8 * np.sin(np.pi / 8)  # the area of a regular polygon of 16 sides and radius 1
FRAME = shapely.box(0, 0, 4, 3) - shapely.box(1, 1, 2, 2)


@pytest.mark.parametrize(
    ("solid", "volume"),
    [
        (make.block((2, 0), (0, 3), (1, -3)), 24),
        (make.rod((1, 1, 1), (3, 4, 7), 1, 16), 7 * POLYGON),
        (make.turned((0, 0, 3), (0, 0, 0), [(0, 2), (1, 1)], 16), POLYGON * (4 + 2 + 1)),
        (make.beam((0, 0, 0), (3, 0, 4), 2, 0.5), 5),
        (make.tube([(0, 0, 0), (0, 2, 0), (0, 5, 0)], 1, 4), 10),
        *((make.extruded(FRAME, axis, (2, 0)), 22) for axis in range(3)),
    ],
)
def test_a_primitive_is_closed_and_has_its_volume(solid, volume):
    assert not len(free_edges(solid.triangles))
    assert solid.volume == pytest.approx(volume)


def test_every_type_is_closed_fills_its_size_and_has_a_symbol():
    kinds = list(USUAL_SIZES)
    assert set(IN_PLAN) == set(kinds)
    parts = parts_of(*(item(kind, (30, 1), size=(3, 2, 2.5), rotation=90) for kind in kinds))
    for kind, part in zip(kinds, parts, strict=True):
        assert part.type == kind
        for piece in part.pieces:
            assert piece.solid.volume > 0, kind
            assert not len(free_edges(piece.solid.triangles)), kind
        assert sum(len(piece.solid.triangles) for piece in part.pieces) < 1300, kind
        if kind not in (*OWN_BOUNDS, "container", "crane"):
            assert part.bounds == pytest.approx(np.array([(29, -0.5, 3), (31, 2.5, 5.5)])), kind


def test_a_mirrored_fitting_is_the_mirror_image():
    port, starboard = parts_of(item("winch", (30, 2), rotation=30, mirror=True))
    assert (port.name, starboard.name) == ("Winch 1", "Winch 2")
    assert corners_of(starboard) == pytest.approx(corners_of(port) * [1, -1, 1])
    assert all(piece.solid.volume > 0 for piece in starboard.pieces)


def test_a_fitting_stands_on_a_deck_with_sheer_and_camber():
    """The deck rises 1 in 40 forward, and falls 1 in 10 from the centreline."""
    section = [(-5, 0), (5, 0), (5, 3), (0, 3.5), (-5, 3)]
    solid = make.loft([[(x, y, z + x / 40 * (z > 0)) for y, z in section] for x in (0, 40)])
    hull = hg.Mesh(vertices=solid.vertices, triangles=solid.triangles)
    vessel = hg.Vessel(draft=1, hulls=[hull], decks=[hg.Deck(name="Main", z="deck")])
    (part,) = parts_of(item("other", (32, 2), size=(2, 1, 1)), vessel=vessel)
    assert part.bounds[:, 2] == pytest.approx([3.5 + 31 / 40 - 0.25, 3.5 + 32 / 40 - 0.2 + 1])


def test_only_what_is_indoors_is_inside():
    seat, outside, funnel, radar, buoy = parts_of(
        item("seat", (12, 0)),
        item("seat", (8, 0)),
        item("funnel", (12, 2), size=(1, 1, 4)),
        item("radar", (15, 0)),
        item("lifebuoy", (15, 3)),
    )
    assert [p.inside for p in (seat, outside, funnel, radar, buoy)] == [True, *[False] * 4]
    assert radar.bounds[0, 2] == pytest.approx(5.7)


def test_a_container_stands_on_a_hatch():
    _, stack = parts_of(item("hatch", (30, 0), size=(8, 6, 0.9)), item("container", (30, 1)))
    assert stack.bounds[:, 2] == pytest.approx([3.9, 3.9 + 2.591])


def test_a_door_lies_in_a_sloping_wall():
    outer, inner = parts_of(item("door", (19.8, 1), rotation=90), item("door", (15, 0)))
    x, _, z = corners_of(outer).T
    off_the_wall = x - (20 - (z - 3) * np.tan(np.radians(20)))
    assert (off_the_wall.min(), off_the_wall.max()) == pytest.approx((-0.06, 0.06))
    assert (outer.inside, inner.inside) == (False, True)


def test_a_stair_and_a_pillar_reach_the_deck_above():
    stairs = [item("stair", (8.9, 0)), item("stair", (8.9, 2), size=(2.2, 0.8, 2.6))]
    free, stated, pillar = placed_fittings(
        BARGE.replace(equipment=[*stairs, item("pillar", (12, 0))])
    )
    assert (free.size[2], stated.size[2]) == pytest.approx((2.7, 2.6))
    assert pillar.size[2] == pytest.approx(2.7, abs=0.011)
    assert free.arrives == stated.arrives == "Roof"


def test_a_fender_and_an_outboard_hang_outside_the_hull():
    fender, motor = parts_of(item("fender", (25, "-shell")), item("outboard", (0.3, 1)))
    assert fender.bounds == pytest.approx(np.array([(24.55, -5.28, 2), (25.45, -5, 3)]))
    assert motor.bounds[:, :2] == pytest.approx(np.array([(-0.8, 0.75), (0, 1.25)]))
    assert motor.bounds[0, 2] < 0


def test_a_deck_that_is_written_as_a_roof_is_that_roof():
    hull = hg.HardChine(length=12, beam=3.6, depth=1.8, sheer_forward=0.8)
    house = hg.Deckhouse(name="House", x=(7, 9), y=(-0.6, 0.6), z=("deck", "deck+2"))
    roof = hg.Deck(name="Roof", z="deck+2")
    vessel = hg.Vessel(draft=0.6, hulls=[hull], deckhouses=[house], decks=[roof])
    assert vessel.deck_level(roof).z == vessel.deckhouse_solids[0].bounds[1, 2] > 3.9
    assert vessel.deck_level(roof).outline.area == pytest.approx(2.4)


@pytest.mark.slow
def test_each_type_is_in_the_same_place_in_the_plan_and_the_glb(tmp_path):
    kinds = [kind for kind in USUAL_SIZES if kind != "door"]
    places = [(2 + 3.6 * (n % 10), -4.6 + 3 * (n // 10)) for n in range(len(kinds))]
    listed = dict(zip(kinds, places, strict=True)) | {"fender": (9, 5), "outboard": (0, 0)}
    equipment = [item(kind, at, name=kind, rotation=90) for kind, at in listed.items()]
    vessel = hg.Vessel(draft=1, hulls=[HULL], decks=[MAIN], equipment=equipment)
    scene = trimesh.load(io.BytesIO(hg.export(vessel, tmp_path / "a.glb").path.read_bytes()), "glb")
    drawing = ezdxf.readfile(hg.write_general_arrangement(vessel, tmp_path / "a.dxf"))

    def in_glb(name):
        nodes = [name, *scene.graph.transforms.successors(name)]
        meshes = [scene.geometry[scene.graph[n][1]] for n in nodes if scene.graph[n][1]]
        points = np.vstack([mesh.vertices for mesh in meshes])[:, ::2] * [1, -1]
        return (points.min(axis=0) + points.max(axis=0)) / 2

    def in_plan(kind):
        blocks = drawing.modelspace().query(f'INSERT[name=="{kind.upper()}"]')
        return [np.array(each.dxf.insert)[:2] for each in blocks]

    (winch,) = drawing.modelspace().query('INSERT[name=="WINCH" & rotation==90]')
    shift = np.array(winch.dxf.insert)[:2] - in_glb("winch")  # of the plan on the sheet
    for kind in kinds:
        assert min(np.abs(at - shift - in_glb(kind)).max() for at in in_plan(kind)) < 0.01, kind
