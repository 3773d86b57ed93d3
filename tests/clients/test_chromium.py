"""The report in Chromium, on the screen and on paper."""

import math
import re
import shutil
from collections import defaultdict

import numpy as np
import pytest

import hullgeo as hg
from tests.long_names import CASES, CUT_TEXTS, ENDINGS, write_barge
from tests.samples import sample

pytestmark = [
    pytest.mark.clients,
    pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed"),
]

A4, A1, POINTS = (210, 297), (841, 594), 72 / 25.4  # in mm, and the points in a mm
COUNT_COLOURS = """() => {
  const canvas = document.querySelector("canvas"), counts = { topsides: 0, bottom: 0, tanks: 0 };
  const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
  for (let i = 0; i < pixels.length; i += 4) {
    const [r, g, b] = pixels.subarray(i, i + 3);
    counts.topsides += b > 1.8 * r;
    counts.bottom += r > 1.5 * g && r < 3 * b && g < 1.5 * b;
    counts.tanks += r > 1.4 * b && g > 1.3 * b && r < 1.8 * g;
  }
  for (const key in counts) counts[key] *= 1e6 / pixels.length * 4;
  return counts;
}"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("HULLGEO_CHROMIUM")
        yacht = sample("yacht").replace(paint=hg.Paint())  # her teak deck is of the tanks' colour
        return hg.build(yacht, tmp_path_factory.mktemp("yacht")).report


def test_the_hull_is_drawn_turns_and_zooms_with_nothing_fetched(page, report):
    def look():
        page.wait_for_timeout(100)
        page.evaluate("new Promise(requestAnimationFrame)")
        return page.evaluate(COUNT_COLOURS)  # in millionths of the picture

    page.goto(report.as_uri())
    bare = look()
    assert bare["topsides"] > bare["bottom"] > 2000
    page.check('[name="tanks"]')
    assert look()["tanks"] > max(2000, 10 * bare["tanks"])
    page.uncheck('[name="tanks"]')
    page.locator("canvas").scroll_into_view_if_needed()
    box = page.locator("canvas").bounding_box()
    page.mouse.move(box["x"] + 100, box["y"] + 280)
    page.mouse.down()
    page.mouse.move(box["x"] + 100, box["y"] + 30)
    page.mouse.up()
    below = look()
    assert below["bottom"] > below["topsides"]
    page.uncheck('[name="lines"]')  # they are light on her bottom, and do not shrink with it
    page.get_by_role("button", name="Profile").click()
    profile = look()
    page.locator("canvas").press("-")
    assert look()["bottom"] == pytest.approx(0.8**2 * profile["bottom"], rel=0.15)

    assert page.evaluate("[...document.querySelectorAll('main img')].every((i) => i.naturalWidth)")
    assert [each for each in page.fetched if not each.startswith("data:")] == [report.as_uri()]
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_long_tables_unfold_and_drawings_enlarge(page, report):
    page.goto(report.as_uri())
    table = page.locator("#hydrostatics table").first
    assert not table.is_visible()
    assert not page.is_visible("#appendix")
    page.click("#hydrostatics summary")
    assert table.is_visible()
    small = page.locator(".sheet img").first
    small.click()
    page.wait_for_selector("#enlarged[open]")
    assert page.locator("#enlarged img").bounding_box()["width"] > 3 * small.bounding_box()["width"]
    page.keyboard.press("Escape")
    page.emulate_media(media="print")
    assert page.is_visible("#appendix")
    assert not table.is_visible()


def pages_of(report):
    """The pages of report.pdf, by their width and height in mm."""
    pages = defaultdict(list)
    for page in pytest.importorskip("pypdf").PdfReader(report.with_suffix(".pdf")).pages:
        pages[tuple(round(side / POINTS) for side in page.mediabox[2:])].append(page)
    return pages


def lettering(page):
    """The size in points of each text, as it stands on the paper."""
    sizes = []

    def note(text, page_matrix, text_matrix, font, size):
        if text.strip():
            sizes.append(size * math.hypot(*page_matrix[:2]) * math.hypot(*text_matrix[:2]))

    page.extract_text(visitor_text=note)
    return sizes


def level_lines(page):
    """The length in mm of each level line that is drawn on the page."""
    lengths, last = set(), None

    def note(operator, operands, page_matrix, _):
        nonlocal last
        if operator == b"l" and operands[1] == last[1]:
            lengths.add(abs(float(operands[0] - last[0]) * page_matrix[0]) / POINTS)
        last = operands if operator in (b"m", b"l") else operands[-2:]

    page.extract_text(visitor_operand_before=note)
    return np.array(sorted(lengths))


def test_the_text_is_printed_on_a4_and_each_drawing_on_its_own_paper(report):
    pages, html = pages_of(report), report.read_text("utf-8")
    assert set(pages) == {A4, A1}
    starts = ["Appendix: the workings" in page.extract_text() for page in pages[A4]]
    body = starts.index(True) if any(starts) else len(starts)
    assert body < 25 and len(starts) - body < 15  # the workings grow with what the file asks for
    captions = re.findall(r"It is at (1:\d+ on A1) paper", html)
    assert len(pages[A1]) == len(captions) == html.count('class="sheet"')
    for page, caption in zip(pages[A1], captions, strict=True):
        assert caption in " ".join(page.extract_text().split()) and not page.images
        assert min(lettering(page)) > 4  # capitals of 1.2 mm
    assert min(min(lettering(page)) for page in pages[A4]) > 5  # 7 pt, in a plot at 80 %
    assert max(lettering(pages[A4][0])) == pytest.approx(2.1 * 8, abs=0.05)  # the heading


@pytest.fixture(scope="module")
def long_report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("long")
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("HULLGEO_CHROMIUM")
        return hg.build(hg.load(write_barge(folder, ENDINGS["unbroken"])), folder / "out").report


def test_a_printed_drawing_is_to_scale_and_long_names_shrink_no_page(long_report):
    pages = pages_of(long_report)
    lines_plan = pages[A1][0]
    (scale,) = re.findall(r"1:(\d+)\s+on\s+A1", lines_plan.extract_text())
    for length in (40_000 / int(scale), 841 - 2 * 10):  # the barge, and the border
        assert np.abs(level_lines(lines_plan) / length - 1).min() < 3e-4  # half a pixel
    assert max(lettering(pages[A4][0])) == pytest.approx(2.1 * 8, abs=0.05)


@pytest.fixture(scope="module")
def ships_report(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("hullgeo.report.annexes.declared", lambda *_: ())  # no drawings
        vessel = hg.load(CASES / "unbroken_names.toml")
        return hg.build(vessel, tmp_path_factory.mktemp("ship"), workers=1).report


@pytest.mark.parametrize("which", ["report", "long_report", "ships_report"])
def test_nothing_is_wider_than_the_screen_or_the_printed_page(page, request, which):
    page.goto(request.getfixturevalue(which).as_uri())
    page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
    assert page.evaluate(CUT_TEXTS) == []
    page.set_viewport_size({"width": round((210 - 2 * 14) / 25.4 * 96), "height": 1000})
    page.emulate_media(media="print")
    assert page.evaluate(CUT_TEXTS) == []
