"""A master works out seeded loads from the booklet's printed tables, in straight lines alone.

The expected values are from the direct calculation, which uses no table.
"""

import io
from pathlib import Path

import numpy as np
import pytest

import hullgeo as hg
from tests.report.printed_booklet import Master, Printed

pytestmark = pytest.mark.slow

FILES = {
    "trawler": Path(hg.__file__).parent / "starters" / "trawler.toml",
    "longliner": Path(__file__).with_name("longliner.toml"),
}
LOADS = 30


def seeded_case(vessel, random, number):
    """Random fills, a catch, and gear. Port and starboard tanks are alike."""
    fills = {
        tank.name: random.choice([0, 100, random.uniform(5, 95)], p=[0.15, 0.15, 0.7])
        for tank in vessel.tanks
    }
    x, most = vessel.midships, 0.2 * vessel.weights[0].mass
    catch = x + random.uniform(-3, 3), 0, random.uniform(2, 3)
    weights = [
        hg.Weight(name="Fish", mass=random.uniform(0, most), cog=catch),
        hg.Weight(name="Gear", mass=18, cog=(x - random.uniform(0, 8), 0, 4.5)),
    ]
    omit = [weight.name for weight in vessel.weights if weight.group not in (None, "lightship")]
    return vessel.cases[0].replace(
        name=f"Load {number}", fill=fills, scale={}, omit=omit, weights=weights
    )


def worked_out(master, vessel, case):
    """The master reads her trim and his tapes to the nearest cm, as she truly floats."""
    trim, tapes = hg.floating_position(vessel, case=case.name).trim, {}
    for space, fill in vessel.fills_in(case):
        if fill.percent == 100:
            tapes[space.name] = None
        elif fill.percent:
            fine = np.linspace(0, hg.tape_table(vessel, space.name, trim=trim).tape[-1], 200)
            table = hg.tape_table(vessel, space.name, tapes=fine, trims=[trim])
            volume = fill.percent / 100 * space.capacity
            tapes[space.name] = round(np.interp(volume, table.volume[:, 0], fine), 2)
    return master.work_out([(w.mass, *w.cog) for w in case.weights], tapes, round(trim, 2))


def raised(case, moment):
    """The case with its gear moved up by this moment, but not out of the vessel."""
    fish, gear = case.weights
    x, y, z = gear.cog
    gear = gear.replace(cog=(x, y, np.clip(z + moment / gear.mass, 1, 14)))
    return case.replace(weights=[fish, gear])


def play(vessel, count=LOADS):
    """For each load within the tables: the errors in the marks and GM, the margin, the verdict."""
    booklet = io.BytesIO()
    hg.write_booklet(vessel, booklet, format="html")
    master = Master(Printed(booklet.getvalue().decode()), round(vessel.lpp, 3))
    random = np.random.default_rng(920)
    cases = [seeded_case(vessel, random, number) for number in range(count)]
    loaded = vessel.replace(cases=cases)
    # Each load is then brought to 1 mm under the limit, where a wrong limit would show.
    first = [worked_out(master, loaded, case) for case in cases]
    cases = [
        raised(case, (found["margin"] - 0.001) * found["mass"])
        for case, found in zip(cases, first, strict=True)
        if np.isfinite(found["margin"])
    ]
    loaded, results = vessel.replace(cases=cases), []
    for case in cases:
        found = worked_out(master, loaded, case)
        if np.isfinite(found["margin"]):
            marks = np.abs(found["marks"] - hg.draft_marks(loaded, case=case.name).reading).max()
            gm = abs(found["gm"] - hg.floating_position(loaded, case=case.name).gmt_upright)
            results.append((marks, gm, found["margin"], hg.check(loaded, case=case.name).passed))
    return np.transpose(results)


@pytest.mark.parametrize("name", FILES)
def test_the_master_finds_her_marks_and_gm_and_no_allowed_load_fails(name):
    marks, gm, margin, passes = play(hg.load(FILES[name]))
    assert len(marks) >= LOADS / 2 and ((margin >= 0) & (margin < 0.005)).sum() >= 8
    assert marks.max() < 0.01 and gm.max() < 0.02
    assert passes[margin >= 0].all()
