"""Traced numbers, and how their formulas are written."""

import numpy as np
import pytest
from pytest import approx

from hullgeo.base.workings.notation import Notation, figure
from hullgeo.base.workings.page import UNSHOWN, Page, step, within
from hullgeo.base.workings.traced import Guard, constant
from tests.report.workings.worked import reworked

READ = Notation(lambda line: line.symbol, lambda reading, at: f"table({at})")
CELLS = Notation(lambda line: line.symbol, lambda reading, at: "", is_spreadsheet=True)


@pytest.mark.parametrize(
    ("formula", "read", "cells"),
    [
        (lambda a, b: a - (b - 1), "a - (b - 1)", "a-(b-1)"),
        (lambda a, b: a / (b * 2) * a, "a / (b × 2) × a", "a/(b*2)*a"),
        (lambda a, b: -(a**2), "-(a^2)", "-(a^2)"),
        (lambda a, b: (-a) ** 2, "(-(a))^2", "(-(a))^2"),
        (lambda a, b: a ** (b**2), "a^(b^2)", "a^(b^2)"),
        (lambda a, b: a + -0.5 * b * a, "a - 0.5 × b × a", "a-0.5*b*a"),
        (lambda a, b: np.float64(2) * a**-0.4, "2 × a^(-0.4)", "2*a^(-0.4)"),
        (lambda a, b: sum([1 * a, b]) ** (1 / 3), "(a + b)^(1/3)", "(a+b)^(1/3)"),
        (lambda a, b: np.where(a < b, a, np.sqrt(b)), "a if a < b, else √(b)", "IF(a<b,a,SQRT(b))"),
        (lambda a, b: np.clip(a, 0, b), "min(max(a, 0), b)", "MIN(MAX(a,0),b)"),
    ],
)
def test_a_formula_keeps_its_meaning_and_its_value(formula, read, cells):
    page = Page("Test")
    traced = formula(page.given(3.0, "a", "First"), page.given(2.0, "b", "Second"))
    assert (READ(traced), CELLS(traced)) == (read, cells)
    assert float(traced) == formula(3.0, 2.0)


def test_without_a_page_numbers_stay_plain():
    found = step(np.sqrt(UNSHOWN.given(4.0, "a", "First")), "b", "Second")
    assert (type(found), found, UNSHOWN.lines) == (float, 2.0, [])


def test_a_step_that_is_worked_twice_is_one_line_and_an_unused_input_is_none():
    page = Page("Test")
    a, _ = page.given(3.0, "a", "First"), page.given(2.0, "b", "Unused")
    for _ in range(2):
        step(a * 2, "c", "Double")
    assert [line.symbol for line in page.lines] == ["a", "c"]


def test_a_root_follows_its_input():
    page = Page("Test")
    square = page.given(2.0, "a", "Square")
    step(page.root(lambda x: x**2 - square, 2**0.5, "x² = a"), "x", "Root")
    assert reworked(page, {page.lines[0]: 9.0})[page.lines[-1]] == approx(3, rel=1e-9)
    assert np.isnan(reworked(page, {page.lines[0]: -1.0})[page.lines[-1]])


def test_five_figures_are_shown():
    shown = [figure(value) for value in (1234567.8, 0.000123456, -2.5, 1e-17, 99999.99)]
    assert shown == ["1234568", "0.00012346", "-2.5", "0", "100000"]


def test_a_constant_has_its_line_at_the_top_and_is_plain_without_a_page():
    gravity, page = constant(9.81, "g", "Gravity", "m/s²", ""), Page("Test")
    weight = step(gravity * page.given(2.0, "m", "Mass") + 9.81, "W", "Weight")
    assert [line.symbol for line in page.lines] == ["g", "m", "W"]
    assert READ(page.lines[-1].formula) == "g × m + 9.81"
    assert (float(weight), type(gravity)) == (approx(3 * 9.81), float)


def test_a_guard_is_read_only_where_it_binds_and_a_table_ends():
    page = Page("Test")
    a = page.given(3.0, "a", "First")
    loose, bound = np.maximum(a, Guard(1)), np.maximum(a, Guard(4))
    assert (READ(loose), CELLS(loose), READ(bound)) == ("a", "MAX(a,1)", "max(a, 4)")
    tabled = within(2 * a, a, 0, 5)
    assert (READ(tabled), CELLS(tabled)) == ("2 × a", "IF(AND(a>=0,a<=5),2*a,NA())")
