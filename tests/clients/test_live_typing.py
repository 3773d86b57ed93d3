"""The live page loses nothing that was typed. The barge's figures are those of a box."""

import pytest

import hullgeo as hg
from tests.clients.live_page import box, delayed, edit, enter, expect, holds, opened, save, shows
from tests.conftest import BARGE

pytestmark = pytest.mark.clients

LOADED = f"""{BARGE}
[[case]]
name = "Arrival"
fill = {{ Fuel = 50 }}

[[tank]]
name = "Fuel"
x = [40, 60]
y = [-5, 5]
z = [0, 2]
fluid = "fresh water"
"""
UNWEIGHED = BARGE.partition("[[weight]]")[0]


def test_renamed_and_moved_entries_keep_their_sliders(page, barge):
    barge.write_text(LOADED)
    with opened(page, barge):
        page.select_option("#case", "Arrival")
        enter(page, "hulls.1.beam", "25")
        enter(page, "weights.1.mass", "9000")
        enter(page, "cases.2.fill.Fuel.percent", "75")
        text = LOADED.replace('"pontoon"', '"pontoon"\nname = "Box"').replace("Fuel", "Water")
        flag = '[[weight]]\nname = "Flag"\nmass = 1\ncog = [50, 0, 9]\n[[weight]]'
        text = text.replace("Lightship", "Steel").replace("Arrival", "Home")
        barge.write_text(text := text.replace("[[weight]]", flag))
        shows(page, "position", "displacement", f"{9000 + 1 + 0.75 * 400:.2f}")
        assert page.input_value("#case") == "Home"
        holds(page, "hulls.1.beam", "25")
        holds(page, "weights.2.mass", "9000")
        save(page)
    for old, new in (("beam = 20", "beam = 25"), ("10250", "9000"), ("= 50 }", "= 75 }")):
        text = text.replace(old, new)
    assert barge.read_text() == text


def test_a_value_that_the_editor_displaces_can_be_had_back(page, barge):
    weight = BARGE[BARGE.index("[[weight]]") : BARGE.index("[[case]]")]
    with opened(page, barge):
        enter(page, "hulls.1.beam", "25")
        enter(page, "weights.1.mass", "9000")
        barge.write_text(BARGE.replace(weight, "").replace("beam = 20", "beam = 22"))
        shows(page, "particulars", "bwl", "22.000")
        expect(page.locator("#errors")).to_contain_text("9000")
        page.get_by_role("button", name="Use 25").click()
        barge.write_text(BARGE.replace("beam = 20", "beam = 22"))  # the weight is pasted back
        holds(page, "weights.1.mass", "9000")
        shows(page, "particulars", "bwl", "25.000")
        assert page.inner_text("#errors") == ""


def test_kg_and_heel_outlive_save_an_edit_and_a_reload(page, barge):
    barge.write_text(UNWEIGHED)
    with opened(page, barge):
        enter(page, "kg", "7.5")
        enter(page, "heel", "10")
        enter(page, "hulls.1.beam", "25")
        save(page)
        holds(page, "kg", "7.5")
        enter(page, "hulls.1.length", "90")
        edit(barge, "beam = 25", "beam = 24")
        shows(page, "particulars", "bwl", "24.000")
        page.on("dialog", lambda dialog: dialog.accept())
        page.reload()
        shows(page, "position", "gmt", f"{2.5 + 24**2 / 60 - 7.5:.3f}")
        for key, text in (("kg", "7.5"), ("heel", "10"), ("hulls.1.length", "90")):
            holds(page, key, text)


def test_what_is_typed_during_a_save_stays(page, barge):
    with opened(page, barge):
        enter(page, "hulls.1.beam", "25")
        enter(page, "hulls.1.length", "110")
        with delayed(page, "save"):
            page.click("#save")
            enter(page, "hulls.1.beam", "26")
            enter(page, "hulls.1.length", "100")  # which the file had until now
            box(page, "hulls.1.depth").fill("1")
        page.get_by_role("button", name="was 25").wait_for()
        page.keyboard.type("2\n")
        for key, text in (("beam", "26"), ("length", "100"), ("depth", "12")):
            holds(page, f"hulls.1.{key}", text)
        assert page.inner_text("#errors") == ""
        save(page)
    hull = hg.load(barge).hulls[0]
    assert (hull.length, hull.beam, hull.depth) == (100, 26, 12)


def test_half_a_figure_outlives_a_calculation_and_an_edit(page, barge):
    with opened(page, barge):
        with delayed(page, "position"):
            enter(page, "weights.1.mass", "8200")
            box(page, "heel").fill("1")
        shows(page, "position", "draft_ap", "4.000")
        holds(page, "heel", "1")
        edit(barge, "beam = 20", "beam = 25")
        shows(page, "particulars", "bwl", "25.000")
        page.keyboard.type("2\n")
        holds(page, "heel", "12")
        page.get_by_text("righting lever is").wait_for()


def test_save_takes_a_figure_that_was_not_entered(page, barge):
    with opened(page, barge):
        box(page, "hulls.1.beam").fill("25")
        save(page)
    assert hg.load(barge).hulls[0].beam == 25


@pytest.mark.parametrize("request_", ["sketch", "stability", "save", "design"])
def test_a_failed_request_is_not_the_end(page, barge, request_):
    with opened(page, barge):
        page.route(f"**/{request_}", lambda route: route.abort(), times=1)
        with page.expect_event("requestfailed"):
            edit(barge, "depth = 10", "depth = 11")
            holds(page, "hulls.1.depth", "11")
            enter(page, "hulls.1.beam", "25")
            if request_ == "save":
                page.click("#save")
        shows(page, "position", "draft_ap", "4.000")
        save(page)
        edit(barge, "length = 100", "length = 90")
        shows(page, "particulars", "lwl", "90.000")
        expect(page.locator("#errors")).to_have_text("")
    assert hg.load(barge).hulls[0].beam == 25


def test_a_doubtful_figure_is_asked_about(page, barge):
    with opened(page, barge):
        mass = "weights.1.mass"
        for key, text in [(mass, "9,000"), (mass, "1.234,5"), (mass, "0x10"), (mass, "1e99")]:
            enter(page, key, text)
            holds(page, key, text)
            expect(box(page, key)).to_have_attribute("aria-invalid", "true")
        enter(page, "heel", "200")
        page.get_by_text("from -180 to 180").wait_for()
        enter(page, mass, "9,000")
        page.get_by_text("Type 9000 or 9.000").wait_for()
        enter(page, "hulls.1.beam", "20,5")
        shows(page, "particulars", "bwl", "20.500")
        shows(page, "position", "displacement", "10250.00")
        page.click("#save")
        page.get_by_text("Nothing was saved").wait_for()
        assert barge.read_text() == BARGE
        box(page, mass).press("Escape")
        holds(page, mass, "10250")


def test_a_mended_weight_list_is_noticed(page, barge):
    listed = barge.with_name("list.csv")
    with opened(page, barge):
        edit(barge, "[[case]]", '[[weight]]\npath = "list.csv"\n[[case]]')
        expect(page.locator("#errors")).to_contain_text("no such file")
        listed.write_text("name,mass,x,y,z\nCargo,heavy,50,0,5\n")
        expect(page.locator("#errors")).to_contain_text("heavy")
        edit(listed, "heavy", "2050")
        shows(page, "position", "draft_ap", "6.000")


IS_COVERED = """(each) => {
  const { left, right, top, bottom } = each.getBoundingClientRect();
  const at = (y) => document.elementFromPoint((left + right) / 2, y);
  return ![top + 2, bottom - 2].every((y) => each.contains(at(y)));
}"""


@pytest.mark.parametrize("width", [1280, 900])
def test_a_message_covers_no_control(page, barge, width):
    with opened(page, barge):
        page.set_viewport_size({"width": width, "height": 720})
        enter(page, "weights.1.mass", "30000")
        edit(barge, "beam = 20", "beam = wide")
        expect(page.locator("#errors p")).to_have_count(2)
        one = page.locator("#errors p").first.bounding_box()
        for control in page.locator("button:visible, select:visible, #view canvas").all():
            other = control.bounding_box()
            assert any(
                one[start] >= other[start] + other[size] or other[start] >= one[start] + one[size]
                for start, size in (("x", "width"), ("y", "height"))
            )


def test_the_focus_is_never_hidden(page, barge):
    crates = (f'[[weight]]\nname = "Crate {n}"\nmass = 1\ncog = [50, 0, 9]\n' for n in range(6))
    barge.write_text(BARGE + "".join(crates))
    with opened(page, barge):
        box(page, "weights.7.cog.3").focus()
        while not box(page, "heel").evaluate("box => box === document.activeElement"):
            page.keyboard.press("Shift+Tab")
            assert not page.locator(":focus").evaluate(IS_COVERED)


@pytest.mark.parametrize(("text", "is_entered"), [("1.5", True), ("1.5", False), ("3", True)])
def test_a_height_above_the_deck_never_becomes_one_above_the_keel(page, barge, text, is_entered):
    weight = '[[weight]]\nname = "Crane"\nmass = 10\ncog = [50, 0, "deck+1"]\n'
    barge.write_text(f"{BARGE}\n{weight}")
    now = "3" if text == "3" else "1"
    with opened(page, barge):
        box(page, "weights.2.cog.3").fill(text)
        if is_entered:
            page.keyboard.press("Enter")
        edit(barge, '"deck+1"', now)
        expect(page.locator("#errors")).to_contain_text(
            f"Crane VCG is now {now} m in the file. Your unsaved value was {text} m from deck."
        )
        holds(page, "weights.2.cog.3", now)
        expect(page.locator("#errors button")).to_have_text(["Forget it"])
