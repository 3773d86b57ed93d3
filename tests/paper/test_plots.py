import pickle
import subprocess
import sys
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.base.table import Column, Table
from hullgeo.criteria.righting_plot import righting_plot
from hullgeo.criteria.sets import built_in_sets
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.geometry.lofts import signed_area
from tests import shapes
from tests.samples import sample

BOX = shapes.pontoons(draft=5, name="<b>$1$")


def test_a_plot_holds_the_tables_values_with_drafts_upward():
    figure = hg.plot(hg.hydrostatic_table(BOX, [2, 1, 4]), "volume")
    assert figure.axes[0].lines[0].get_xydata() == approx(
        np.array([[2000, 1], [4000, 2], [8000, 4]])
    )
    assert figure.axes[0].get_xlabel() == "Volume (m³)"
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_each_table_of_curves_is_written_as_a_picture(tmp_path):
    yacht = sample("yacht")
    for table, label in (
        (hg.gz_curve(yacht, case="Arrival"), "GZ (m)"),
        (hg.sounding_table(yacht), "Fresh water"),
        (hg.sail_heel(yacht, case="Under sail"), "Wind (kn)"),
        (hg.resistance(yacht, method="admiralty"), "Brake"),
        (hg.sweep(BOX, {"hull.beam": [10, 20]}, workers=1), "hull.beam"),
    ):
        assert label in hg.write_table(table, tmp_path / "a.svg").read_text("utf-8")
    with pytest.raises(hg.InputError, match="no curves"):
        hg.plot(hg.particulars(BOX))


def labels_of(figure):
    return [(axes.get_xlabel(), axes.get_ylabel()) for axes in figure.axes]


def test_a_plot_is_never_guessed_from_the_names_of_columns():
    keys = ("x", "kq", "loss", "design")
    table = Table.of_rows("", [Column(key, key) for key in keys], [[0.0] * 4, [1.0] * 4])
    assert labels_of(hg.plot(table)) == [("x", key) for key in keys[1:]]
    with pytest.raises(hg.InputError, match='no column "los"'):
        hg.plot(table, "los")


def test_selections_and_pickled_tables_keep_their_plots():
    hydrostatics = hg.hydrostatic_table(BOX, [1, 2, 4])
    assert labels_of(hg.plot(hydrostatics.select("draft", "tpc"))) == [("TPC (t/cm)", "Draft (m)")]
    weight = hg.Weight(name="Steel", mass=10250, cog=(50, 0, 7), x=(0, 100))
    loads = pickle.loads(pickle.dumps(hg.strength(BOX.replace(weights=[weight]), crest=50)))
    assert hg.plot(loads).axes[0].get_ylabel() == "z (m)"
    assert labels_of(hg.plot(loads.select("x", "shear"))) == [("x (m)", "Shear (kN)")]
    after_half = hg.plot(loads.select(where=loads.x <= 50))
    assert after_half.axes[0].lines[0].get_xdata().max() == approx(50)


def test_named_columns_of_a_sweep_are_drawn_against_what_is_varied():
    sweep = hg.sweep(BOX, {"hull.beam": [10, 20]}, outputs=["displacement", "kmt"], workers=1)
    (axes,) = hg.plot(sweep, "displacement").axes
    assert axes.lines[0].get_xydata() == approx(np.array([[10, 5125], [20, 10250]]))


@pytest.mark.parametrize("size", [(330, 60, 30), (1.5, 0.3, 0.15)])
def test_ticks_stand_clear_and_a_constant_is_a_straight_line(size):
    hull = hg.Pontoon(length=size[0], beam=size[1], depth=size[2])
    figure = hg.plot(hg.hydrostatic_table(hg.Vessel(hulls=[hull], draft=size[2] / 2)))
    assert figure.axes[-1].get_xlim() == approx((0.95, 1.05))  # a box's coefficients are all 1
    for axes in figure.axes:
        boxes = [label.get_window_extent() for label in axes.get_xticklabels()]
        assert all(left.x1 < right.x0 for left, right in pairwise(boxes))


@pytest.mark.slow
def test_matplotlib_is_imported_only_to_draw():
    names = "hydrostatic_table, strength, floodable_length, sweep, economics, check, write_plates"
    script = f"import sys; from hullgeo import {names}; sys.exit('matplotlib' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_shaded_areas_are_the_ones_that_are_judged():
    load = dict(displacement=10250, cog=(50, 0, 7))
    afloat = LoadedVessel(BOX, choose_condition(BOX, None, **load))
    figure = righting_plot(afloat, [built_in_sets()["imo-weather"]])
    (axes,) = figure.axes
    shaded = [abs(signed_area(fill.get_paths()[0].vertices)) for fill in axes.collections]
    row = hg.check(BOX, criteria="imo-weather", **load).rows[1]
    assert np.radians(shaded) == approx([row["limit"], row["value"]], rel=1e-3)


@pytest.mark.slow
def test_tables_in_a_notebook():
    cross = hg.cross_curves(BOX, displacements=[5000, 9000], heels=[0, 10, 90])
    frame = cross.to_pandas()
    assert frame.pivot(index="displacement", columns="heel", values="kn").values == approx(cross.kn)
    assert frame.attrs["units"]["kn"] == "m"
    assert np.isnan(hg.hydrostatic_table(BOX, [0]).to_pandas().lcb[0])
    assert "&lt;b&gt;$1$" in cross._repr_html_()
    assert "<b>$" not in hg.particulars(BOX)._repr_html_()
