"""The report's plots, read off their own axes as one would with a ruler."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.lofts import signed_area
from hullgeo.paper.plots.chart import INK, Area, Chart, Curve, Panel, Pen, Rule
from hullgeo.paper.plots.chart_svg import chart_svg
from hullgeo.paper.plots.graduation import graduate, limits_of
from hullgeo.paper.plots.table_charts import chart_of
from tests import shapes

BOX = shapes.pontoons(draft=5, name="<b>&\x07")
PEN = Pen("#123456", 1)


def lines_of(path):
    runs = path.get("d").split("M")[1:]
    return [np.array(run.split(), float).reshape(-1, 2) for run in runs]


def read_off(chart, attribute, colour):
    """The lines of that colour inside a chart's one panel, in the units of its figures."""
    root = ElementTree.fromstring(chart_svg(chart))
    ticks = np.array(lines_of(root.find("{*}path[@stroke='black']"))[1:])
    texts = [text.text.replace("\N{MINUS SIGN}", "-") for text in root.findall("{*}text")]
    figures = np.array([text for text in texts if re.fullmatch(r"-?[\d.]+", text)], float)
    is_of_x = ticks[:, 0, 0] == ticks[:, 1, 0]
    scales = [
        np.polyfit(ticks[own, 0, axis], figures[own], 1)
        for axis, own in enumerate([is_of_x, ~is_of_x])
    ]
    slope, start = np.transpose(scales)
    paths = root.findall(f"{{*}}g/{{*}}path[@{attribute}='{colour}']")
    return [slope * line + start for path in paths for line in lines_of(path)]


def test_a_tables_values_can_be_read_off():
    chart = chart_of(hg.hydrostatic_table(BOX, [2, 1, 4]), "volume")
    (curve,) = read_off(chart, "stroke", INK)
    assert curve == approx(np.array([[2000, 1], [4000, 2], [8000, 4]]), rel=1e-3)
    assert "&lt;b&gt;&amp; " in chart_svg(chart).decode()


def test_gaps_rules_and_areas():
    x, y = np.arange(6.0) - 2, np.array([0.01, -0.02, np.nan, 0.04, 0.03, np.inf])
    traces = [Curve(x, y, PEN), Rule(0, 7.5, PEN), Area(x, 0 * x, 0.01 * (x + 2), "#654321", "_a")]
    chart = Chart("", [Panel("x", "y", traces)], 1, 3)
    before, after, rule = read_off(chart, "stroke", PEN.colour)
    assert np.vstack([before, after]) == approx(np.c_[x, y][[0, 1, 3, 4]], rel=2e-3)
    assert rule[:, 0] == approx(7.5, rel=1e-3)
    (area,) = read_off(chart, "fill", "#654321")
    assert abs(signed_area(area)) == approx(5 * 0.05 / 2, rel=2e-3)
    assert b">_a<" in chart_svg(chart)


@pytest.mark.parametrize(
    "values",
    [
        [],
        [np.nan],
        [0],
        [1e-15, -1e-15],
        [20, 20 + 1e-13],
        [0, 3e6],
        [-0.003, 0.002],
        [1e5, 100_001],
    ],
)
def test_any_values_get_true_and_distinct_figures(values):
    panel = Panel("", "", [Curve(np.array(values), np.array(values), PEN)])
    for length in (1.4, 8):
        axis = graduate(limits_of(panel, 0), length, is_upright=False)
        assert all(axis.low < value < axis.high for value in values if np.isfinite(value))
        figures = [float(figure.replace("\N{MINUS SIGN}", "-")) for figure in axis.figures]
        assert figures == approx(axis.ticks, abs=1e-9 * (axis.high - axis.low))
        assert len(set(figures)) == len(figures) >= 2


def test_the_axes_take_in_what_matplotlibs_do():
    table = hg.hydrostatic_table(
        BOX.replace(hulls=[hg.Pontoon(length=40, beam=9, depth=8, bow="raked")])
    )
    for axes, panel in zip(hg.plot(table).axes, chart_of(table).panels, strict=True):
        assert limits_of(panel, 0) == approx(axes.get_xlim())
        assert limits_of(panel, 1) == approx(axes.get_ylim())
