"""GHS geometry files, in and out, against the format's specification."""

import gc
import weakref
from itertools import pairwise

import numpy as np
import pytest
import shapely
from pytest import approx

import hullgeo as hg
from hullgeo.readers.ghs.records import read_records
from tests import shapes

FOOT = 0.3048


def shape(name, x, points):
    section = f",{len(points)}\n" + "".join(f"{line}\n" for line in points)
    return f"*\n{name}\n{len(x)}\n" + "".join(f"{at}{section}" for at in x) + "0,0,0\n"


def part(name, outline, x, kind=4, side=1, share=1.0, rest="0\n"):
    """Every component is called BOX, as the format allows."""
    text = shape(name.replace(".", ""), x, outline)
    text += f"**\nBOX\n{side}\n{share}\n0,0,0\n{name.replace('.', '')}\n"
    return f"{text}***\n{name}\\A part\nFUEL OIL\n{kind}\n0.87\n0,0,0\n1\nBOX\n{rest}"


HULL = part("HULL", ["0,0", "10,0", "10,8,0,0,DK", "0,8"], (-100, 0), kind=1, side=0, rest="")
FUEL = part(
    "FO.S", ["2,0", "8,0", "8,4", "2,4"], (-30, -20), share=0.98, rest="2\n-21,3,0\n-21,3,9\n"
)
VENT = "*CRT\n1,Engine room vent\n-40,9,11\n"


def write(folder, *records):
    (folder / "a.gf").write_text(f"Barge\n\\A comment\nP:F\n{''.join(records)}****\n")
    return folder / "a.gf"


def test_a_bare_file_brings_its_tanks_and_critical_points(tmp_path):
    vessel = hg.load(write(tmp_path, HULL, FUEL, VENT), baseline=0.5)
    assert vessel.solid.volume == approx(16000 * FOOT**3)
    (tank,), (vent,) = vessel.spaces, vessel.openings
    assert (tank.name, tank.density, tank.capacity) == ("FO.S", 0.87, approx(0.98 * 240 * FOOT**3))
    assert tank.solid.centroid == approx([25 * FOOT, -5 * FOOT, 2 * FOOT - 0.5])
    assert tank.pipe == approx((21 * FOOT, -3 * FOOT))
    assert (vent.name, vent.at) == (
        "Engine room vent",
        approx((40 * FOOT, -9 * FOOT, 11 * FOOT - 0.5)),
    )
    saved = hg.load(hg.save(vessel, tmp_path / "saved.toml"))
    assert (saved.spaces[0].solid.centroid, len(saved.openings)) == (approx(tank.solid.centroid), 1)


def test_a_vessel_file_takes_them_when_it_asks(tmp_path):
    write(tmp_path, HULL, FUEL, VENT)
    head = 'format = 1\ndraft = 1\n[[hull]]\ntype = "file"\npath = "a.gf"\n'
    (path := tmp_path / "a.toml").write_text(head)
    assert not hg.load(path).tanks
    assert "not read: FO.S, Engine room vent" in hg.load(path).notices[0]
    path.write_text(head + 'fittings = true\n[[case]]\nname = "Full"\nfill = { "FO.S" = 100 }\n')
    assert hg.loading_table(hg.load(path)).mass[0] == approx(0.87 * 0.98 * 240 * FOOT**3)


def test_every_other_record_is_named(tmp_path):
    room = part("ROOM", ["0,0", "10,0", "10,8", "0,8"], (-35, -10), side=0)
    mast = part("MAST", ["0,8", "1,8", "1,30", "0,30"], (-51, -50), kind=10)
    spare = shape("SPARE", (0, 1), ["0,0", "1,0", "1,1"]) + "PROP,1\n0,0,0,0,0,0,0,0,0,0\n"
    notices = " ".join(hg.load(write(tmp_path, HULL, room, FUEL, mast, spare)).notices)
    for words in (
        "ROOM was left out",
        "windage parts were not read: MAST",
        "shape SPARE",
        "property",
    ):
        assert words in notices


def test_a_tank_that_was_left_out_stays_out_of_the_saved_vessel(tmp_path):
    room = part("ROOM", ["0,0", "10,0", "10,8", "0,8"], (-35, -10), side=0)
    saved = hg.save(hg.load(write(tmp_path, HULL, room, FUEL)), tmp_path / "saved.toml")
    assert [tank.name for tank in hg.load(saved).tanks] == ["FO.S"]


@pytest.mark.parametrize(("radius", "corner"), [(4, 4 * np.pi), (-4, 16 - 4 * np.pi)])
def test_an_arc_bulges_as_the_sign_of_its_radius_says(tmp_path, radius, corner):
    outline = ["0,0", f"6,0,0,{radius}", f"10,4,,{radius}", "10,8", "0,8"]
    vessel = hg.load(write(tmp_path, part("HULL", outline, (-100, 0), kind=1, side=0)))
    assert vessel.solid.volume / FOOT**3 == approx(200 * (64 + corner), rel=1e-4)


def test_a_closed_outline_off_the_centreline_makes_two_skegs(tmp_path):
    skegs = part("HULL", ["5,0", "7,0", "7,3", "5,3", "5,0"], (-20, 0), kind=1, side=0)
    solid = hg.load(write(tmp_path, skegs)).solid
    assert (solid.volume / FOOT**3, solid.area / FOOT**2) == approx((240, 2 * 212))


@pytest.mark.parametrize("scale", [1, 0.02])
def test_what_is_written_keeps_the_formats_limits_and_reads_back(tmp_path, scale):
    tanks = [
        hg.Tank(
            name="Heavy fuel oil, deep tank", x=(5, 9), y=(1, 4), fluid="fuel oil", mirror=True
        ),
        hg.Tank(
            name="Heavy fuel oil, day tank", x=(9, 12), z=(0, 1), density=0.9, permeability=0.95
        ),
    ]
    vessel = shapes.pontoons(
        30, 8, 3, name="Ship " * 20, draft=1, tanks=tanks,
        deckhouses=[hg.Deckhouse(name="House", x=(3.3, 11.7), y=(-2, 2), z=(3, 5), buoyant=True)],
        openings=[hg.Opening(name="Vent", at=(7, 3, 3.8), mirror=True)],
    )  # fmt: skip
    path = hg.export(vessel, tmp_path / "a.gf", scale=scale).path
    assert len(path.read_text().splitlines()[0]) <= 58
    for each in read_records(path.read_bytes(), None).parts:
        assert len(each.name.removesuffix(".P").removesuffix(".S")) <= 12
        for component in each.components:
            assert min(b[0] - a[0] for a, b in pairwise(component.sections)) >= 0.01

    back = hg.load(path)
    assert back.solid.volume == approx(scale**3 * (720 + 67.2), rel=1e-3)
    assert [s.capacity / scale**3 for s in back.spaces] == approx([36, 36, 22.8], rel=1e-3)
    assert [space.density for space in back.spaces] == [0.95, 0.95, 0.9]
    assert back.flooding_points[1] / scale == approx(vessel.flooding_points[1], abs=1e-4)


def test_a_parsed_file_is_cached_only_while_its_vessel_lives(tmp_path):
    barge = hg.Vessel(draft=1, hulls=[hg.Box(x=(0, 21), y=(-3, 3), z=(0, 2))])
    path = hg.export(barge, tmp_path / "a.gf").path
    vessel = hg.load(path)
    parsed = weakref.ref(read_records(path.read_bytes(), None))
    assert parsed() is not None
    del vessel
    gc.collect()
    assert parsed() is None


WIDE_V, NARROW_V = [(0, 0), (8, 6), (0, 6)], [(0, 0), (2, 6), (0, 6)]
FULL, FINE = [(0, 0), (7, 0), (8, 6), (0, 6)], [(0, 0), (2, 0), (6, 6), (0, 6)]


def tapered(aft, forward, side):
    """A hull of two sections, 60 ft apart."""
    sections = [
        f"{x},{len(points)}\n" + "".join(f"{y},{z}\n" for y, z in points)
        for x, points in ((-60, forward), (0, aft))
    ]
    component = f"**\nC\n{side}\n1\n0,0,0\nS\n***\nHULL\nWATER\n1\n1.025\n0,0,0\n1\nC\n"
    return f"*\nS\n2\n{''.join(sections)}0,0,0\n{component}"


@pytest.mark.parametrize(
    ("aft", "forward", "side"),
    [(WIDE_V, NARROW_V, 0), (WIDE_V, NARROW_V, 1), (FULL, FINE, 0), (FINE, FULL, 0)],
    ids=["vee", "wing", "narrows", "widens"],
)
def test_a_twisted_side_has_the_volume_of_the_trapezoidal_rule(tmp_path, aft, forward, side):
    solid = hg.load(write(tmp_path, tapered(aft, forward, side)), symmetry="none").solid
    area = (shapely.Polygon(aft).area + shapely.Polygon(forward).area) / 2
    assert solid.volume == approx((2 - side) * 60 * area * FOOT**3)
    assert side or solid.centroid[1] == approx(0, abs=1e-9)


def test_a_loft_that_misses_the_trapezoidal_rule_says_by_how_much(tmp_path):
    vessel = hg.load(write(tmp_path, tapered(FULL, FINE, 1)), symmetry="none")
    short = 100 * (1 - vessel.solid.volume / (60 * (45 + 24) / 2 * FOOT**3))
    assert f"component C has {short:.1f} % less volume" in "".join(vessel.notices)
