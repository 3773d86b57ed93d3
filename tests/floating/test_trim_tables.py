"""The tables over a range of trims, against a box in closed form."""

import numpy as np
import pytest

import hullgeo as hg

LENGTH, BEAM, DEPTH, SEA = 40, 10, 5, 1.025


def box(*, lightship=300, **more):
    weights = [hg.Weight(name="Lightship", mass=lightship, cog=(20, 0, 3))]
    hull = hg.Pontoon(length=LENGTH, beam=BEAM, depth=DEPTH)
    return hg.Vessel(draft=2.5, hulls=[hull], weights=weights, **more)


def centre_of_buoyancy(draft, trim):
    """The centroid of a trapezium."""
    return LENGTH / 2 - LENGTH * trim / (12 * draft), draft / 2 + trim**2 / (24 * draft)


def test_the_hydrostatics_at_each_trim_give_the_lcg_that_floats_a_box_there():
    table = hg.hydrostatic_table(box(), [2, 3], trims=[-0.5, 1], kg=4)
    assert table.trim.tolist() == [-0.5, -0.5, 1, 1]
    lcb, kb = centre_of_buoyancy(table.draft, table.trim)
    assert table.lcb == pytest.approx(lcb)
    assert table.lcg == pytest.approx(lcb + (4 - kb) * table.trim / LENGTH)
    for row in table.rows:
        rest = hg.floating_position(box(), displacement=row["displacement"], cog=(row["lcg"], 0, 4))
        assert (rest.draft, rest.trim) == pytest.approx((row["draft"], row["trim"]))


def test_kn_at_each_trim_is_that_of_a_wall_sided_box():
    """KN = sin(heel) (KB + BM (1 + tan²/2)), with the KB of the trimmed box."""
    table = hg.cross_curves(box(), displacements=[1025], heels=[5, 15], trims=[0, 1], kg=3)
    heels = np.radians(table.heel)
    assert table.axes == ("trim", "displacement", "heel")
    for trim, levers in zip(table.trim, table.kn[:, 0], strict=True):
        height = centre_of_buoyancy(2.5, trim)[1] + BEAM**2 / 30 * (1 + np.tan(heels) ** 2 / 2)
        assert levers == pytest.approx(np.sin(heels) * height, abs=2e-5)
    assert [row["trim"] for row in table.rows] == [0, 0, 1, 1]
    assert table.to_text().count("KN (m) by Heel") == 2


def test_kn_at_a_trim_gives_the_gz_of_a_load_with_that_trim_beyond_the_deck_edge():
    lcb, kb = centre_of_buoyancy(2.5, 1)
    cog, heels = (lcb + (3 - kb) / LENGTH, 0, 3), np.array([30.0, 60.0])
    kn = hg.cross_curves(box(), displacements=1025, heels=heels, trims=1, kg=3).kn[0, 0]
    curve = hg.gz_curve(box(), displacement=1025, cog=cog, heels=heels)
    assert kn - 3 * np.sin(np.radians(heels)) == pytest.approx(curve.gz)


def test_the_limiting_kg_at_each_trim_is_km_less_the_least_gm():
    vessel = box(limits=[hg.Limit(quantity="gm", min=1)])
    table = hg.limiting_kg(vessel, displacements=[1025], trims=[0, 1.5])
    assert table.kg == pytest.approx(centre_of_buoyancy(2.5, table.trim)[1] + 10 / 3 - 1, abs=5e-4)
    assert table.draft == pytest.approx(2.5)


def test_a_box_floods_and_dips_its_deck_where_its_wall_sides_say():
    """The waterline turns about the centreline, so tan(heel) is height over half-breadth."""
    openings = [hg.Opening(name="Vent", at=(20, -4, 4)), hg.Opening(name="Door", at=(0, 4, 4.3))]
    table = hg.flooding_angles(box(openings=openings), displacements=[1025, 1230], trims=[0, 1])
    assert table.opening.tolist() == ["Vent", "Vent", "Door", "Door"]
    floods = np.degrees(np.arctan(np.array([1.5, 1.0, 1.3, 0.8]) / 4))
    dips = np.degrees(np.arctan(np.array([2.5, 2.0, 2.0, 1.5]) / 5))
    assert table.downflooding_angle == pytest.approx(floods, abs=0.06)
    assert table.deck_edge_angle == pytest.approx(dips, abs=0.06)


def test_with_no_opening_there_is_no_downflooding_angle_and_a_warning():
    table = hg.flooding_angles(box(), displacements=1025)
    assert table.rows[0]["downflooding_angle"] is None
    assert any("no opening" in warning for warning in table.warnings)


@pytest.mark.parametrize("density", [SEA, 1.0])
def test_the_deadweight_scale_of_a_box(density):
    table = hg.deadweight_scale(box(density=density))
    volume = LENGTH * BEAM * table.draft
    assert table.deadweight[0] <= 0
    assert table.draft[-1] >= 2.5
    assert table.displacement == pytest.approx(SEA * volume)
    assert table.deadweight == pytest.approx(SEA * volume - 300)
    assert table.fresh_deadweight == pytest.approx(volume - 300)
    assert table.tpc == pytest.approx(SEA * LENGTH * BEAM / 100)
    assert table.mtc == pytest.approx(SEA * BEAM * LENGTH**2 / 1200)
    assert table.freeboard == pytest.approx(DEPTH - table.draft)


def test_a_shell_counts_in_the_deadweight_and_in_the_draft_of_a_displacement():
    vessel, mass = box(shell_thickness=20), SEA * 40.04 * 10.04 * 2.02
    assert hg.deadweight_scale(vessel, [2]).deadweight == pytest.approx(mass - 300)
    assert "moulded drafts" in hg.deadweight_scale(vessel, [2]).title
    assert hg.flooding_angles(vessel, displacements=mass).draft == pytest.approx(2)


def test_each_label_of_the_drawn_scale_stands_at_its_own_draft():
    texts = hg.plot(hg.deadweight_scale(box())).axes[0].texts
    labels = [t for t in texts if round(t.get_position()[0]) == 2 and t.get_text().isdigit()]
    assert len(labels) > 8
    for label in labels:
        assert label.get_position()[1] == pytest.approx((int(label.get_text()) + 300) / 410)


def test_the_usual_range_takes_in_the_lightship_and_every_case():
    cargo = [hg.Weight(name="Cargo", mass=mass, cog=(x, 0, 3)) for mass, x in ((900, 18), (90, 30))]
    vessel = box(cases=[hg.Case(name=f"{each.mass:g} t", weights=[each]) for each in cargo])
    span = hg.usual_range(vessel)
    assert span.displacement[0] <= 300
    assert span.displacement[-1] >= 1200
    for case in vessel.cases:
        assert span.trim[0] < hg.floating_position(vessel, case=case.name).trim < span.trim[-1]
    assert span.draft[0] == pytest.approx(span.displacement / 410)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda v: hg.hydrostatic_table(v, trim=1, trims=[1]), "either trim or trims"),
        (lambda v: hg.cross_curves(v, trims=[1], lcg=20), "give no lcg"),
        (lambda v: hg.limiting_kg(v, criteria="imo-general", trims=[1], lcg=20), "either lcg"),
        (lambda v: hg.flooding_angles(v, trims=[50]), "give trims in metres"),
        (lambda v: hg.limiting_curves(v, criteria="imo-general", max_list=-1), "in degrees"),
        (hg.limiting_curves, "no criteria of stability"),
    ],
)
def test_bad_input_is_refused(call, words):
    with pytest.raises(hg.InputError, match=words):
        call(box())
