"""docs/jobs/fast-ferry.md. tests/clients/test_live_ferry.py moves its sliders in a browser."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import fsolve

import hullgeo as hg
from hullgeo.live.design import WatchedDesign
from tests.conftest import Run
from tests.jobs.ferry_sliders import STEPS, TEXT
from tests.jobs.pages import follow
from tests.samples import SAMPLES

pytestmark = pytest.mark.slow

CELL = 0.05  # m


def slide_and_save(path):
    """Do what the page's Save does."""
    design = WatchedDesign(Path(path))
    sliders = {each["label"]: each for each in design.saved.description["sliders"]}
    assert [sliders[label]["value"] for label, _, _ in STEPS] == [float(old) for _, old, _ in STEPS]
    design.save(1, {sliders[label]["key"]: float(new) for label, _, new in STEPS})
    return Run(0, "", "")


def columns_of(solid):
    """The x, y and lowest z of the solid's upright columns, found from its triangles alone."""
    x, y = np.meshgrid(np.arange(CELL / 2, 34, CELL), np.arange(CELL / 2 - 6, 6, CELL))
    bottom = np.full(x.shape, np.inf)
    for corners in solid.vertices[solid.triangles]:
        if abs(np.linalg.det(plan := np.c_[corners[:, :2], np.ones(3)])) > 1e-12:
            (x0, y0), (x1, y1) = plan[:, :2].min(axis=0), plan[:, :2].max(axis=0)
            box = slice(*y[:, 0].searchsorted([y0, y1])), slice(*x[0].searchsorted([x0, x1]))
            shares = np.dstack([x[box], y[box], np.ones(x[box].shape)]) @ np.linalg.inv(plan)
            z = np.where((shares > -1e-9).all(axis=2), shares @ corners[:, 2], np.inf)
            bottom[box] = np.minimum(bottom[box], z)
    inside = np.isfinite(bottom)
    return x[inside], y[inside], bottom[inside]


def hatch_with_both_sterns_flooded(vessel, load):
    """The jet hatch's height over the water, by lost buoyancy on columns of 5 cm."""
    x, y, bottom = columns_of(vessel.solid)
    share = np.where((x < 9) & (abs(y) > 1.7), 1 - 0.85, 1)

    def unbalanced(water):
        top = np.clip(water[0] + water[1] * x, bottom, 3.4)
        mass = 1.025 * CELL**2 * share * (top - bottom)
        lever = x - load.lcg + water[1] * ((top + bottom) / 2 - load.kg)
        return mass.sum() - load.displacement, mass @ lever

    aft, slope = fsolve(unbalanced, [2.5, -0.05])
    return (3.4 + 0.6 - aft - 1.5 * slope) / np.hypot(1, slope)


def test_the_page(run):
    def as_the_reader(command, *words):
        if command == "view":
            return slide_and_save(*words)
        return run(command, *words, *(["--no-pdf"] if command == "build" else []))

    printed = follow("fast-ferry", as_the_reader)
    assert "none fails" in printed["check ferry.toml"].out
    sketch, vessel = hg.load(SAMPLES / "jobs" / "fast_ferry.toml"), hg.load("ferry.toml")
    before, load = (hg.floating_position(each, case="Departure") for each in (sketch, vessel))
    assert f"from {before.displacement:.1f} t to {load.displacement:.1f} t" in TEXT

    def values(name):
        lines = printed["check ferry.toml"].out.splitlines()
        return [float(line.split(name)[1].split()[1]) for line in lines if name in line]

    assert f"inclination is {max(values('Inclination')):.1f}°" in TEXT
    assert f"stays {min(values('Lowest opening above water')):.2f} m" in TEXT
    height = hatch_with_both_sterns_flooded(vessel, load)
    rows = hg.check(vessel, case="Departure", damage="Jet room,Engine room").rows
    opening = next(row for row in rows if row["clause"] == "2.6.12")
    assert opening["value"] == approx(height, abs=0.01)
    assert values("Lowest opening above water")[0] <= height

    # Crowding heels a stiff craft by atan(moment / (Δ GM)).
    heel = np.degrees(np.arctan(200 * 0.075 * 2.9 / (load.displacement * load.gmt)))
    assert values("Heel from crowding")[0] == approx(heel, rel=0.02)

    # Momentum theory, with the losses and the margin of the manual.
    jets, speed = hg.propeller(vessel), 28 * 1852 / 3600
    flow = jets.resistance / 0.98 / 2 / (1.025 * (1.7 - 0.96) * speed)
    power = 1.025 * flow * (1.7**2 / 0.98 - 0.75 * 0.96**2) * speed**2 / 2 / 0.86
    assert jets.brake_power == approx(1.15 * power / 0.985 / 0.97, rel=1e-3)
    assert f"nozzles of {np.sqrt(4 * flow / (np.pi * 1.7 * speed)):.2f} m" in TEXT
    assert f"needs {jets.brake_power:.0f} kW" in TEXT
    assert (jets.shafts, jets.engine_power) == (2, 1440)
    assert all(Path("ferry", name).is_file() for name in ("report.html", "lines.dxf", "ga.dxf"))
