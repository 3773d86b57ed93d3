"""The GLB's nodes, materials and paint, and the hull that is read back from it."""

import io
import json

import numpy as np
import pytest
import trimesh
from pytest import approx

import hullgeo as hg

BARGE = hg.Vessel(
    draft=2,
    hulls=[hg.Pontoon(length=40, beam=10, depth=4)],
    deckhouses=[hg.Deckhouse(name="Kamar é", x=(5, 9), y=(0, 4), z=(4, 6.5))],
    tanks=[hg.Tank(name="Fuel", x=(10, 20), z=(0, 3), fluid="diesel")],
    paint=hg.Paint(bottom="#ff0000", topsides="#0000ff", deck="#00ff00", superstructure="#808080"),
)


def glb(vessel, **options):
    hg.export(vessel, file := io.BytesIO(), format="glb", **options)
    return file.getvalue()


def header(data):
    return json.loads(data[20 : 20 + int.from_bytes(data[12:16], "little")])


def test_the_inside_is_one_group_and_colours_are_linear():
    tree = header(glb(BARGE))
    names = [node["name"] for node in tree["nodes"]]
    groups = {n["name"]: [names[child] for child in n.get("children", ())] for n in tree["nodes"]}
    assert [names[each] for each in tree["scenes"][0]["nodes"]] == ["Hull", "Outside", "Inside"]
    assert (groups["Inside"], groups["Inside tanks"]) == (["Inside tanks"], ["Fuel"])
    assert groups["Outside deckhouses"] == ["Kamar é"]
    white = next(each for each in tree["materials"] if each["name"] == "White paint")
    # sRGB 128 is 21.59 % of the light (IEC 61966-2-1).
    assert white["pbrMetallicRoughness"]["baseColorFactor"] == approx([0.2159] * 3 + [1], abs=1e-4)


def test_the_texture_paints_the_bottom_the_topsides_and_the_deck():
    hull = trimesh.load_scene(io.BytesIO(glb(BARGE)), "glb", process=False).geometry["Hull"]
    image = np.asarray(hull.visual.material.baseColorTexture)[::-1, :, :3]
    column, row = (hull.visual.uv.clip(0, 0.999) * image.shape[1::-1]).astype(int).T
    is_deck, is_high = hull.vertex_normals[:, 1] > 0.9, hull.vertices[:, 1] > 2
    assert (
        image[row, column].argmax(axis=1).tolist() == np.select([is_deck, is_high], [1, 2]).tolist()
    )


def test_every_part_follows_the_frame():
    data = glb(BARGE, out_bow="-x", out_origin="fp", scale=0.5)
    parts = trimesh.load_scene(io.BytesIO(data), "glb", process=False).geometry
    house = parts["Kamar é"]
    assert house.bounds == approx(np.array([[31, 2, 0], [35, 4.5, 4]]) / 2)
    assert house.vertex_normals[house.faces[:, 0]] == approx(house.face_normals)


@pytest.mark.parametrize(
    ("options", "volume"), [({}, 1600), ({"half": True}, 800), ({"wetted": True}, 800)]
)
def test_only_the_buoyant_hull_is_read_back(options, volume):
    assert hg.load(glb(BARGE, **options), format="glb").solid.volume == approx(volume)


def test_a_dry_cutout_shows_open_and_is_read_back_closed():
    data = glb(BARGE.replace(cutouts=[hg.Box(x=(25, 30), y=(-1, 1), z=(3, 5), dry=True)]))
    assert trimesh.load_scene(io.BytesIO(data), "glb").geometry["Hull"].volume == approx(1590)
    assert hg.load(data, format="glb").solid.volume == approx(1600)


def test_a_tank_has_its_true_mesh_and_is_shown_within_the_shell():
    scene = trimesh.load_scene(io.BytesIO(glb(BARGE)), "glb")
    tank = scene.geometry["Fuel"]
    assert tank.volume == approx(300)
    low, high = tank.apply_transform(scene.graph["Fuel"][0]).bounds
    assert (low, high) == (approx([10.006, 0.006, -4.994]), approx([19.994, 2.994, 4.994]))
