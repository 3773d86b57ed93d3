"""The search for the limit of a test that only passes or fails."""

import pytest

from hullgeo.base.bisection import bracket_limit


@pytest.mark.parametrize("limit", [0.0, 0.3, 0.5, 0.9999])
@pytest.mark.parametrize("sense", [1, -1])
def test_the_limit_lies_between_a_pass_and_a_failure(limit, sense):
    tried = []

    def passes(value):
        tried.append(value)
        return sense * value <= limit

    passing, failing = bracket_limit(passes, 0.0, sense * 1.0, 1e-3)
    assert sense * passing <= limit < sense * failing
    assert abs(failing - passing) == 2**-10
    assert len(tried) == 10  # the ends are not tested again


def test_a_bracket_that_is_narrow_already_is_not_searched():
    assert bracket_limit(pytest.fail, 1.0, 1.0005, 1e-3) == (1.0, 1.0005)
