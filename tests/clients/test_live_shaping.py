"""Pushes and added figures on the live page, in Chromium."""

import re

import pytest
from pytest import approx

import hullgeo as hg
from tests.clients.live_page import box, delayed, edit, enter, expect, holds, opened, save, shows
from tests.conftest import BARGE

pytestmark = pytest.mark.clients

PUSH = '[[hull.change]]\ntype = "push"\nat = [{}, 10, 5]\nby = [0, 1, 0]\nreach = [12, 4, 4]\n\n'
# The place in the window of a point in ship axes.
PLACE = """async (point) => {
  const { viewer } = await import("./results.js"), { x, y } = viewer.canvas.getBoundingClientRect();
  const [right, down] = viewer.frame().toScreen(point);
  return [x + right, y + down];
}"""


def look_from(page, view):
    """Turn to a view, and wait until it is drawn with the latest shape."""
    page.locator("body:not(.old)").wait_for()
    page.get_by_role("button", name=view).click()
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done, 50)))")


def click_at(page, view, point):
    look_from(page, view)
    with page.expect_response("**/pick"):  # or the handle of an earlier push would end the wait
        page.mouse.click(*page.evaluate(PLACE, point))
    page.locator(".handle.chosen").wait_for()


def figure(page, name):
    return page.get_by_label(name, exact=True)


def type_into(page, name, text):
    figure(page, name).fill(text)
    page.keyboard.press("Enter")


def picture(page, selector):
    return page.locator(selector).evaluate("canvas => canvas.toDataURL()")


def test_click_drag_and_save_a_push(page, barge):
    with opened(page, barge):
        click_at(page, "Profile", [70, -10, 8])  # a stray click
        click_at(page, "Profile", [30, -10, 6])
        expect(figure(page, "Push 1 at x")).to_have_value(re.compile(r"^(29|30)"))
        expect(figure(page, "Push 1 at y")).to_have_value("10")
        expect(page.locator(".push")).to_have_count(1)
        assert page.is_disabled("#save")
        look_from(page, "Ahead")
        lines = picture(page, "#body-plan")
        page.route("**/lines", lambda _: None)  # the lines must come with each shape
        page.locator(".handle.chosen").hover()
        page.mouse.down()
        x, y = page.evaluate(PLACE, [30, -11, float(figure(page, "Push 1 at z").input_value())])
        page.mouse.move(x, y, steps=3)
        page.locator('#particulars [data-key="bwl"] .value', has_text="21.").wait_for()
        assert picture(page, "#body-plan") != lines
        page.mouse.up()
        save(page)
        expect(page.locator(".push")).to_have_count(1)
        expect(page.locator(".handle.chosen")).to_be_visible()
    (push,) = hg.load(barge).hulls[0].changes
    assert (push.at, push.by) == (approx((30, 10, 6), abs=0.3), approx((0, 1, 0), abs=0.1))
    head, _, tail = BARGE.partition("\n[[weight]]")
    assert barge.read_text().startswith(head + "\n[[hull.change]]")
    assert barge.read_text().endswith(tail)


def test_a_fold_is_said_and_the_last_good_shape_stays(page, barge):
    edit(barge, "[[weight]]", PUSH.format(50) + "[[weight]]")
    with opened(page, barge):
        page.get_by_role("button", name="Push 1", exact=True).click()
        type_into(page, "Push 1 by y", "-30")
        expect(page.locator("#errors")).to_contain_text("near (")
        shows(page, "particulars", "bwl", "22.000")
        assert page.is_disabled("#save")
        type_into(page, "Push 1 by y", "0.5")
        shows(page, "particulars", "bwl", "21.000")
        assert page.inner_text("#errors") == ""


def test_a_handle_follows_a_later_insert_and_goes_straight_out_with_shift(page, barge):
    insert = '[[hull.change]]\ntype = "insert"\nx = 20\nlength = 5\n'
    edit(barge, "[[weight]]", PUSH.format(50) + insert + "[[weight]]")
    with opened(page, barge):
        enter(page, "hulls.1.changes.2.length", "10")
        shows(page, "particulars", "lwl", "110.000")
        page.locator("body:not(.old)").wait_for()
        page.get_by_role("button", name="Plan").click()
        page.mouse.move(*page.evaluate(PLACE, [60, 11, 5]))
        page.mouse.down()
        page.keyboard.down("Shift")
        page.mouse.move(*page.evaluate(PLACE, [70, 12, 5]))
        page.mouse.up()
        by = [float(figure(page, f"Push 1 by {axis}").input_value()) for axis in "xy"]
        assert by == approx([0, 2], abs=0.4)  # the top of the bulge has facets


def test_pushes_outlive_an_edit_and_a_slow_save(page, barge):
    edit(barge, "[[weight]]", PUSH.format(20) + PUSH.format(80) + "[[weight]]")
    with opened(page, barge):
        page.get_by_role("button", name="Remove Push 1").click()
        page.get_by_role("button", name="Push 2", exact=True).click()
        type_into(page, "Push 2 by y", "0.5")
        page.click("#add-push")
        type_into(page, "Push 3 by y", "0.2")
        edit(barge, PUSH.format(20), PUSH.format(35) + PUSH.format(20))
        expect(page.locator(".push")).to_have_count(4)
        with delayed(page, "save"):
            page.click("#save")
            type_into(page, "Push 4 by y", "0.3")
        expect(page.locator(".push")).to_have_count(3)
        expect(figure(page, "Push 3 by y")).to_have_value("0.3")
        assert page.inner_text("#errors") == ""
        save(page)
    pushes = [(push.at[0], push.by[1]) for push in hg.load(barge).hulls[0].changes]
    assert pushes == [(35, 1), (80, 0.5), (50, 0.3)]


def test_the_keys_alone_add_move_and_remove_a_push(page, barge):
    with opened(page, barge):
        page.get_by_role("button", name="Profile").press("Enter")
        page.locator("#view > canvas").press("Enter")
        expect(page.locator(".handle.chosen")).to_be_focused()
        for key in ("+", "+", "ArrowRight", "Delete"):
            page.keyboard.press(key)
        expect(page.locator(".handle")).to_have_count(0)
        page.get_by_role("button", name="Put back Push 1").press("Enter")
        save(page)
    (push,) = hg.load(barge).hulls[0].changes
    assert (push.at, push.by) == (approx((50, 10, 5), abs=0.1), (0.1, 0.2, 0))


def test_a_push_on_a_catamaran_is_in_its_hulls_own_frame(page, tmp_path):
    path = tmp_path / "cat.toml"
    hull = hg.RoundBilge(length=12, beam=1.4, depth=1.8, cb=0.5, centrelines=(-2, 2))
    hg.save(hg.Vessel(draft=0.7, hulls=[hull, hg.CrossDeck(wet_deck=1.4)]), path)
    with opened(page, path):
        click_at(page, "Profile", [6, -2.7, 0.7])
        expect(page.locator(".handle")).to_have_count(4)
        expect(page.locator(".handle.behind")).to_have_count(3)
        type_into(page, "Push 1 by y", "0.1")
        save(page)
    vessel = hg.load(path)
    assert vessel.hulls[0].changes[0].at == approx((6, 0.7, 0.7), abs=0.06)
    assert hg.particulars(vessel).bwl == approx(2 * (2 + 0.7 + 0.1), abs=0.03)


def test_a_bare_hull_has_a_draft_and_takes_a_push(page, tmp_path):
    hull = hg.RoundBilge(length=10, beam=3, depth=1.5, cb=0.45)
    path = hg.export(hg.Vessel(draft=0.7, hulls=[hull]), tmp_path / "boat.stl").path
    before = path.read_bytes()
    with opened(page, path):
        assert float(box(page, "draft").input_value()) == approx(0.6 * 1.5, abs=0.01)
        page.select_option("#add", "hulls.1.cp")
        enter(page, "hulls.1.cp", "0.62")
        shows(page, "particulars", "cp", "0.6200")
        page.click("#revert")
        page.locator('input[name="draft"]').fill("0.7")
        shows(page, "particulars", "lwl", "10.000")
        click_at(page, "Profile", [5, -1.5, 0.7])
        type_into(page, "Push 1 by y", "0.1")
        expect(page.locator("#save")).to_have_text("Save as boat.toml")
        save(page)
        expect(page.locator("#file")).to_have_text("boat.toml")
        expect(page.locator(".push")).to_have_count(1)
        edit(tmp_path / "boat.toml", "draft = 0.7", "draft = 0.8")
        holds(page, "draft", "0.8")
    assert path.read_bytes() == before
    assert hg.load(tmp_path / "boat.toml").hulls[0].changes[0].by == (0, 0.1, 0)


def test_a_figure_that_the_file_leaves_out_is_added(page, barge):
    edit(barge, "depth = 10\n", "depth = 10  # moulded\n# a note\n")
    before = barge.read_text()
    with opened(page, barge):
        for key in ("hulls.1.bow_rise", "hulls.1.bow_length", "hulls.1.stern_rise"):
            page.select_option("#add", key)
            expect(box(page, key)).to_be_focused()
            page.keyboard.type("5\n")
        enter(page, "hulls.1.bow_length", "20")
        page.get_by_role("button", name="leave out").last.click()
        shows(page, "particulars", "displacement", f"{1.025 * 20 * (500 - 20 * 5 / 2):.2f}")
        save(page)
        holds(page, "hulls.1.bow_length", "20")
    assert barge.read_text() == before.replace(
        "# a note", "bow_length = 20\nbow_rise = 5\n# a note"
    )
