import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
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


def test_the_shaded_areas_are_the_ones_that_are_judged():
    load = dict(displacement=10250, cog=(50, 0, 7))
    afloat = LoadedVessel(BOX, choose_condition(BOX, None, **load))
    figure = righting_plot(afloat, [built_in_sets()["imo-weather"]])
    (axes,) = figure.axes
    shaded = [abs(signed_area(fill.get_paths()[0].vertices)) for fill in axes.collections]
    row = hg.check(BOX, criteria="imo-weather", **load).rows[1]
    assert np.radians(shaded) == approx([row["limit"], row["value"]], rel=1e-3)


def test_tables_in_a_notebook():
    cross = hg.cross_curves(BOX, displacements=[5000, 9000], heels=[0, 10, 90])
    frame = cross.to_pandas()
    assert frame.pivot(index="displacement", columns="heel", values="kn").values == approx(cross.kn)
    assert frame.attrs["units"]["kn"] == "m"
    assert np.isnan(hg.hydrostatic_table(BOX, [0]).to_pandas().lcb[0])
    assert "&lt;b&gt;$1$" in cross._repr_html_()
    assert "<b>$" not in hg.particulars(BOX)._repr_html_()
