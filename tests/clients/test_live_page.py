"""The live page, used in Chromium as a designer would."""

import subprocess
import sys

import pytest

import hullgeo as hg
from tests.conftest import BARGE
from tests.long_names import CUT_TEXTS, ENDINGS, write_barge
from tests.samples import SAMPLES

pytestmark = pytest.mark.clients


def shows(page, table, key, text, column="value"):
    page.locator(f'#{table} [data-key="{key}"] .{column}:text-is("{text}")').wait_for()


def test_move_a_slider_save_and_read_the_file_back(page, tmp_path):
    path = hg.write_starter("catamaran", tmp_path / "cat.toml")
    before = path.read_text()
    command = [sys.executable, "-m", "hullgeo", "view", path, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as program:
        try:
            page.goto(address := program.stdout.readline().strip())
            shows(page, "particulars", "lwl", "15.000")
            page.locator("body:not(.old) #verdict.pass").wait_for()
            page.locator('input[name="hulls.1.length"]').fill("16.5")
            shows(page, "particulars", "lwl", "16.500")
            shows(page, "particulars", "lwl", "+1.500", "change")
            page.locator("#criteria .change").first.wait_for()
            assert path.read_text() == before
            page.click("#save")
            page.locator("#revert:disabled").wait_for()
            assert path.read_text() == before.replace("length = 15  ", "length = 16.5")
            assert hg.particulars(hg.load(path)).lwl == pytest.approx(16.5, abs=1e-3)
            assert all(each.startswith(address) for each in page.fetched)
            assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        finally:
            program.terminate()
    page.get_by_text("hullgeo view has stopped").wait_for()


def test_it_follows_the_file_and_its_text_stays_text(page, barge):
    markup = "<img src=x onerror=alert(1)></h1>"
    text = BARGE + 'criteria = ["imo-general"]\n'
    for name in ("Barge", "Lightship", "Departure"):
        text = text.replace(name, markup)
    barge.write_text(text)
    with hg.view(barge, browser=False) as live:
        page.goto(live.url)
        page.locator("body:not(.old) #verdict.pass").wait_for()
        page.locator('input[name="weights.1.cog.3"]').fill("9.1")
        page.locator("body:not(.old) #verdict.fail").wait_for()

        barge.write_text(text.replace("beam = 20", f"beam = {markup}"))
        page.locator("#errors").get_by_text("line 9").wait_for()
        shows(page, "particulars", "bwl", "20.000")
        assert page.is_disabled("#save")

        ahead = '[[weight]]\nname = "Flag"\nmass = 1e-6\ncog = [50, 0, 9]\n[[weight]]'
        low = '[[case]]\nname = "Awash"\nscale = { Flag = 2e10 }\ncriteria = ["imo-general"]\n'
        barge.write_text(text.replace("beam = 20", "beam = 25").replace("[[weight]]", ahead) + low)
        page.locator("#others.fail").get_by_text("Awash: fail").wait_for()
        shows(page, "particulars", "bwl", "25.000")
        shows(page, "position", "kg", "9.100")  # the unsaved value has outlived the edit
        page.locator('[id="number heel"]').fill("-10,0")
        page.keyboard.press("Enter")
        page.get_by_text("righting lever is 1.063 m").wait_for()  # by the wall-sided formula
        assert (page.inner_text("h1"), page.inner_text("#errors")) == (markup, "")
        assert page.locator("img").count() == 0


@pytest.mark.parametrize("ending", ENDINGS.values(), ids=list(ENDINGS))
def test_long_names_are_wrapped(page, tmp_path, ending):
    with hg.view(write_barge(tmp_path, ending), browser=False) as live:
        page.goto(live.url)
        page.select_option("#damage", f"Holed{ending}")
        page.locator("body:not(.old) #verdict", has_text="Holed").wait_for()
        for width in (1366, 900):
            page.set_viewport_size({"width": width, "height": 768})
            for _ in range(100):  # the 3D view takes its new size when it is next drawn
                if not page.evaluate(CUT_TEXTS):
                    break
                page.wait_for_timeout(50)
            assert page.evaluate(CUT_TEXTS) == []
            assert page.locator("#case").bounding_box()["height"] > 40  # several lines


COUNT_RED = """() => {
  const canvas = document.querySelector("#view canvas"), high = Math.round(0.85 * canvas.height);
  const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, high).data;
  return pixels.filter((red, i) => i % 4 === 0 && red > 1.15 * pixels[i + 1]).length;
}"""


def test_curvature_shows_on_a_bilge_and_not_on_a_tube(page):
    bilge = hg.RoundBilge(length=10, beam=3, depth=1.5, draft=0.7, cb=0.45)
    counts = []
    for hull in (hg.Tube(length=10, diameter=1), bilge):
        with hg.view(hg.Vessel(draft=0.7, hulls=[hull]), browser=False) as live:
            page.goto(live.url)
            page.locator("body:not(.old) #position tr").first.wait_for()
            page.get_by_role("button", name="Profile").click()
            page.select_option("#view select", "curvature")
            counts.append(page.evaluate(COUNT_RED))
    assert counts[0] == 0
    assert counts[1] > 1000


def test_a_load_that_cannot_be_is_not_offered_for_saving(page, barge):
    with hg.view(barge, browser=False) as live:
        page.goto(live.url)
        page.locator('[id="number weights.1.mass"]').fill("-5")
        page.keyboard.press("Enter")
        page.locator("#errors p").wait_for()
        assert page.is_disabled("#save")
        page.locator('[id="number hulls.1.beam"]').fill("-1")
        page.keyboard.press("Enter")
        page.locator("body.unbuilt").wait_for()
        page.click("#revert")
        page.locator("body:not(.unbuilt, .unfloated, .old)").wait_for()


def test_a_shape_that_is_known_is_not_sketched_again(page, tmp_path):
    def slide(length):
        page.locator('input[name="hulls.1.length"]').fill(length)
        shows(page, "particulars", "lwl", f"{float(length):.3f}")

    with hg.view(hg.write_starter("catamaran", tmp_path / "cat.toml"), browser=False) as live:
        with page.expect_response("**/lines"):
            page.goto(live.url)
        with page.expect_response("**/lines"):
            slide("16")
        page.route("**/stability", lambda _: None)  # unanswered, so that 17 m gets no true shape
        slide("17")
        page.fetched.clear()
        slide("16")
        assert not [each for each in page.fetched if each.endswith("/sketch")]


def test_many_notes_on_a_row_do_not_push_its_status_off_the_page(page):
    with hg.view(SAMPLES / "catamaran.toml", browser=False) as live:
        page.goto(live.url)
        page.locator("#criteria th", has_text="scantlings").wait_for(timeout=120_000)
        edge = page.locator("#criteria").evaluate("table => table.getBoundingClientRect().right")
        assert edge <= page.evaluate("innerWidth")
