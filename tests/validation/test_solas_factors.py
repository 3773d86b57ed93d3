"""The factors of the SOLAS index, against direct integration of the damage-length density."""

import numpy as np
import pytest
from pytest import approx

from hullgeo.subjects.damage.index import probability as factors

# Jm and Jk; b11, b12, b21 and b22; then p for one, two and three zones, from aft.
TABLE = {
    100: "0.303030 0.151515 -65.34 11 -7.26 2.2 0.072055 0.133983 0.133983 0.044110 0.366330 "
    "0.060292 0.064693 0.054567 0.055890 0.001323 0.001323 0.011450",
    230: "0.260870 0.147082 -64.8298 11 -12.8724 3.35801 0.072098 0.134844 0.134844 0.044195 "
    "0.367180 0.060239 0.064673 0.055321 0.055805 0.000484 0.000484 0.009835",
    300: "0.200000 0.123324 -85.2927 12.6923 -28.3487 5.66973 0.074623 0.144401 0.144401 0.049246 "
    "0.372200 0.053177 0.055599 0.050754 0.050754 0.000000 0.000000 0.004845",
}


def six(*values):
    return approx(values, abs=5e-7)


@pytest.mark.parametrize("length", TABLE)
def test_p(length):
    spread, limits = (
        factors.DamageLengths(length, 16),
        length * np.array([0, 0.1, 0.3, 0.5, 0.6, 1]),
    )
    p = [spread.of_zones(limits, n, n + more) for more in range(5) for n in range(5 - more)]
    found = [spread.jm, spread.jk, spread.b11, spread.b12, spread.b21, spread.b22, *p]
    for value, text in zip(found, TABLE[length].split(), strict=False):
        assert f"{value:z.{len(text.partition('.')[2])}f}" == text
    assert max(map(abs, p[-3:])) < 1e-7


@pytest.mark.parametrize("seed", range(20))
def test_the_p_of_any_subdivision_sum_to_one(seed):
    rng = np.random.default_rng(seed)
    length, zones = rng.uniform(40, 400), rng.integers(1, 20)
    limits = np.r_[0, np.sort(rng.uniform(0, length, zones - 1)), length]
    spread = factors.DamageLengths(length, length / 6)
    p = [spread.of_zones(limits, first, last) for last in range(zones) for first in range(last + 1)]
    assert sum(p) == approx(1, abs=1e-12)
    assert min(p) > -1e-12


def test_r():
    spread, limits = factors.DamageLengths(100, 16), [0, 10, 30, 50, 60, 100]
    assert [
        spread.r(10, 30, 2),
        spread.r(0, 10, 2),
        spread.r(0, 100, 2),
        spread.r(10, 30, 8),
    ] == six(0.445815, 0.439960, 0.419491, 1)
    assert [spread.of_zones(limits, 1, last, 2) for last in (1, 2)] == six(0.059732, 0.023687)


def test_s_and_v():
    cargo = [factors.s_final(0.08, 12, heel, passenger=False) for heel in (10, 27)]
    ferry = [factors.s_final(0.08, 12, 10, passenger=True, ro_ro=ro_ro) for ro_ro in (False, True)]
    assert cargo + ferry == six(0.840896, 0.651356, 0.664787, 0.553341)
    stages = [factors.s_intermediate(0.03, 5, heel, passenger=True) for heel in (0, 15.1)]
    assert stages == six(0.809107, 0)
    assert [factors.s_moment(0.08, 5000, factors.passenger_moment(600, 16))] == six(0.617284)
    assert [factors.v_factor(height) for height in (4, 10, 13)] == six(0.410256, 0.893617, 1)


def test_the_required_index():
    assert [factors.required_of_cargo_ship(length) for length in (90, 150)] == six(
        0.444926, 0.576159
    )
    ferries = [factors.required_of_passenger_ship(n) for n in (300, 1000, 3000, 7000)]
    assert ferries == six(0.722, 0.801156, 0.875514, 0.906354)
