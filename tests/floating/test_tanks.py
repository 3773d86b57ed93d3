import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests import shapes

BOX = shapes.pontoons(draft=5, weights=[hg.Weight(name="Ship", mass=9000, cog=(50, 0, 7))])
TANK = hg.Tank(name="Oil", x=(40, 60), y=(2, 8), z=(1, 5), density=0.9)


def with_tank(vessel=BOX, **keys):
    return vessel.replace(tanks=[TANK.replace(**keys)])


def test_a_tank_trimmed_to_a_v_section():
    vessel = shapes.vessel_of(
        shapes.v_prism(),
        tanks=[hg.Tank(name="V", x=(5, 15), z=(-1, 3), density=0.8, permeability=0.95)],
    )
    table = hg.sounding_table(vessel, "v", fills=[0, 1, 25, 98, 100])
    depth = 3 * np.sqrt(table.fill / 100)
    assert (table.sounding, table.ullage) == (approx(depth), approx(3 - depth))
    assert table.mass == approx(0.8 * 0.95 * 10 * depth**2)
    assert (table.vcg[1:], table.lcg[1:]) == (approx(2 / 3 * depth[1:]), approx(10))
    assert table.fsm == approx(0.76 * 10 * (2 * depth) ** 3 / 12 * (table.fill < 100))
    assert table.rows[0]["vcg"] is None


def test_a_tank_trimmed_to_a_cylinder():
    vessel = hg.Vessel(
        hulls=hg.Tube(length=20, diameter=2), tanks=hg.Tank(name="T", x=(4, 9), density=1)
    )
    table = hg.sounding_table(vessel, soundings=[0, 0.5, 1, 1.5, 2])
    angle = 2 * np.arccos(1 - table.sounding)
    assert table.volume == approx(5 * (angle - np.sin(angle)) / 2, rel=1.5e-3)
    assert table.vcg[2:] == approx(
        1 - 4 * np.sin(angle[2:] / 2) ** 3 / (3 * (angle[2:] - np.sin(angle[2:]))), abs=3e-4
    )
    assert table.fsm == approx(5 * (2 * np.sin(angle / 2)) ** 3 / 12, rel=2e-3, abs=1e-9)


def test_soundings_at_a_trim_and_heel():
    vessel = with_tank(sounding_at=(41, 3))
    (row,) = hg.sounding_table(vessel, fills=50, trim=2, heel=10).rows
    slope = np.tan(np.radians(10))
    assert row["sounding"] == approx(2 + 9 * 0.02 + 2 * slope)
    assert (row["lcg"], row["tcg"]) == approx((50 - 0.02 * 400 / 24, 5 - slope * 36 / 24))
    assert hg.sounding_table(vessel, soundings=row["sounding"], trim=2, heel=10).fill == approx(50)


def test_prisms_meshes_pairs_and_deck_tanks(tmp_path):
    shapes.save(shapes.box((70000, 74000), (-500, 500), (-1000, 2000)), tmp_path / "tank.stl")
    (tmp_path / "v.toml").write_text(
        'format = 1\n[[hull]]\ntype = "pontoon"\nlength = 100\nbeam = 20\ndepth = 10\n'
        '[[tank]]\nname = "Wing"\noutline = [[0, 4], [6, 4], [0, 10]]\nmirror = true\n'
        'fluid = "Sea_Water"\n'
        '[[tank]]\nname = "Mesh"\npath = "tank.stl"\nunits = "mm"\ndensity = 1\n'
        '[[tank]]\nname = "Pool"\nx = [20, 25]\ny = [-2, 2]\nz = [9, 11]\n'
        "within_hull = false\ndensity = 1\n"
    )
    plan = hg.capacity_plan(hg.load(tmp_path / "v.toml"))
    assert list(plan.name) == ["Wing P", "Wing S", "Mesh", "Pool"]
    assert (plan.volume, plan.tcg) == (approx([180, 180, 8, 40]), approx([6, -6, 0, 0]))
    assert plan.max_fsm[3] == approx(5 * 64 / 12)


@pytest.mark.parametrize(
    ("tanks", "message"),
    [
        (
            [TANK.replace(x=(161, 164))],
            r'tank "Oil": x = \[161, 164\] lies outside the hull \(0 to 100 m\)',
        ),
        (
            [TANK, TANK.replace(name="Water", x=(59, 70))],
            'tanks "Oil" and "Water" overlap by 24 m³',
        ),
        ([TANK.replace(y=(-1, 5), mirror=True)], "keep a mirrored tank to one side"),
        ([TANK.replace(density=None, fluid="disel")], 'did you mean "diesel"'),
        ([TANK.replace(density=None)], '"density" is missing'),
        ([TANK.replace(within_hull=False, z=None)], "needs x, y and z"),
    ],
)
def test_tanks_that_cannot_be(tanks, message):
    with pytest.raises(hg.InputError, match=message):
        BOX.replace(tanks=tanks)


def loaded(vessel, **keys):
    return vessel.replace(cases=[hg.Case(name="A", **keys)])


@pytest.mark.parametrize("fill", [25, "25 %", {"mass": 108}, {"volume": 120}, hg.Fill(sounding=1)])
def test_every_kind_of_fill_and_the_classic_correction(fill):
    rest = hg.floating_position(loaded(with_tank(mirror=True), fill={"oil": fill}))
    kg, draft = (63000 + 216 * 1.5) / 9216, 9216 / 2050
    assert (rest.displacement, rest.kg, rest.free_surface_correction) == approx(
        (9216, kg, 2 * 0.9 * 360 / 9216)
    )
    assert rest.gmt_solid == approx(draft / 2 + 400 / 12 / draft - kg)
    assert rest.gmt == approx(rest.gmt_solid - rest.free_surface_correction)


def test_constant_free_surface_is_a_rise_of_g():
    vessel = loaded(with_tank(mirror=True), fill={"Oil": 25}, free_surface="constant")
    kg = (63000 + 216 * 1.5 + 648) / 9216
    raised = hg.gz_curve(BOX, displacement=9216, cog=(50, 0, kg))
    assert hg.gz_curve(vessel).gz == approx(raised.gz, abs=1e-9)


@pytest.mark.parametrize(
    ("tank", "case", "counts"),
    [({}, {}, False), ({}, {"solid_fill": 100}, True), ({"open": True}, {}, True)],
)
def test_a_nearly_full_tank_is_solid_unless_told_otherwise(tank, case, counts):
    rest = hg.floating_position(loaded(with_tank(mirror=True, **tank), fill={"Oil": 98}, **case))
    assert rest.free_surface_correction * rest.displacement == approx(648 * counts)


def test_liquid_shifts_with_trim_too():
    long = with_tank(x=(10, 90), y=(-8, 8), density=1.025)
    vessel = loaded(
        long, fill={"Oil": 50}, weights=[hg.Weight(name="ship", mass=7626, cog=(49.9, 0, 7))]
    )
    gml = 2.5 + (20e6 - 16 * 80**3) / 12e4 - (7626 * 7 + 2624 * 2) / 10250
    rest = hg.floating_position(vessel)
    assert (rest.gml, rest.trim) == approx((gml, 100 * 762.6 / 10250 / gml), rel=1e-5)


def test_cases_scale_replace_add_and_omit():
    weights = [
        hg.Weight(name=n, mass=m, cog=(50, 0, 5))
        for n, m in zip("ABC", (4000, 2000, 1000), strict=True)
    ]
    own = [
        hg.Weight(name="c", mass=300, cog=(50, 0, 5)),
        hg.Weight(name="D", mass=20, cog=(50, 0, 5)),
    ]
    vessel = with_tank(BOX.replace(weights=weights), mirror=True)
    vessel = loaded(
        vessel, scale={"a": 0.5}, omit=["B"], weights=own, fill={"Oil S": 0, "Oil": 100}
    )
    table = hg.loading_table(vessel)
    assert dict(zip(table.name, table.mass, strict=True)) == approx(
        {"A": 2000, "c": 300, "D": 20, "Oil P": 432, "Total": 2752}
    )


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (dict(fill={"Oill": 5}), 'no tank is named "Oill"; did you mean "Oil"'),
        (dict(fill={"Oil": 120}), 'fill of "Oil".*120'),
        (dict(fill={"Oil": {"mass": 500}}), "holds 432 t, not 500"),
        (dict(fill={"Oil": {"sounding": 5}}), "sounded from 0 to 4 m"),
        (dict(omit=["Cargo"]), 'no weight is named "Cargo"'),
    ],
)
def test_cases_that_cannot_be(keys, message):
    with pytest.raises(hg.InputError, match=message):
        hg.floating_position(loaded(with_tank(), **keys))
