"""The booklet on paper: 60 weights, 40 tanks and 12 cases, all with long names."""

import io
import re
import shutil

import pytest

import hullgeo as hg
from hullgeo.report.printing import printed
from tests.clients.test_chromium import A4, POINTS, lettering
from tests.long_names import ENDINGS

pytestmark = [
    pytest.mark.clients,
    pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed"),
]

# The text of all that reaches out of its page's frame, or out of its own cell.
OUTSIDE = """() => [...document.querySelectorAll(".sheet > * *")].filter((each) => {
  const box = each.getBoundingClientRect(), sheet = each.closest(".sheet").getBoundingClientRect();
  const frame = each.closest(".sheet > *").getBoundingClientRect();
  return box.width && (box.right > frame.right + 1 || box.bottom > frame.bottom + 1
    || box.bottom > sheet.bottom - 20
    || (each.clientWidth && each.scrollWidth > each.clientWidth + 1));
}).map((each) => `${each.tagName}: ${each.textContent.slice(0, 60)}`)"""


def crowded_barge():
    spaced, unbroken = ENDINGS.values()

    def named(word, number):
        return f"{word} {number}{unbroken if number % 5 == 0 else spaced}"

    tanks = [
        hg.Tank(name=named("Tank", n), x=(n, n + 1), y=(-2, 2), z=(0, 1), fluid="diesel")
        for n in range(40)
    ]
    weights = [
        hg.Weight(name=named("Weight", n), group="payload", mass=2, cog=(5 + n / 2, 0, 4.5))
        for n in range(60)
    ]
    few = [weight.name for weight in weights[3:]]
    cases = [
        hg.Case(
            name=named("Case", n),
            fill={tank.name: 50 for tank in (tanks[18:22] if n else tanks)},
            omit=few if n else (),
            criteria=["imo-general"],
        )
        for n in range(12)
    ]
    return hg.Vessel(
        name=f"Barge{unbroken}",
        draft=2,
        hulls=[hg.Pontoon(length=40, beam=10, depth=4)],
        weights=[hg.Weight(name="Lightship", mass=600, cog=(20, 0, 2)), *weights],
        tanks=tanks,
        cases=cases,
        openings=[hg.Opening(name=named("Vent", 0), at=(20, 3, 7), mirror=True)],
        draft_marks=[hg.DraftMark(name=named("Mark", n), at=(2 + 36 * n, 0, 0)) for n in (0, 1)],
        booklet=hg.Booklet(instructions=["Mind the ballast. " * 900 + "The end."], flag=unbroken),
    )


@pytest.fixture(scope="module")
def booklet(tmp_path_factory):
    return hg.write_booklet(crowded_barge(), tmp_path_factory.mktemp("a") / "booklet.html").path


@pytest.fixture(scope="module")
def pages(booklet):
    pdf = printed(booklet.read_bytes(), shutil.which("chromium"), is_paged=True)
    return pytest.importorskip("pypdf").PdfReader(io.BytesIO(pdf)).pages


@pytest.fixture(scope="module")
def texts(pages):
    return [" ".join(page.extract_text().split()) for page in pages]


def test_nothing_is_cut_off_or_lost(page, booklet):
    page.goto(booklet.as_uri())
    assert page.evaluate(OUTSIDE) == []
    source = booklet.read_text("utf-8").split("<script>")[0]
    assert page.locator("td").count() == source.count("<td")
    assert page.inner_text("#book").count("ballast.") == source.count("ballast.")


def test_no_text_is_under_6_points_and_every_page_is_numbered_a4(pages, texts):
    assert {tuple(round(side / POINTS) for side in page.mediabox[2:]) for page in pages} == {A4}
    assert min(min(lettering(page)) for page in pages) >= 6
    for number, text in enumerate(texts, start=1):
        assert f"Page {number} of {len(pages)}" in text


def test_the_contents_has_true_pages_and_each_load_faces_its_results(texts):
    listed = re.findall(r"(\d\.\d+ [^\d]+) (\d+)(?= |$)", " ".join(texts[1:3]).split("This is")[0])
    assert len(listed) > 20
    for title, number in listed:
        assert title in texts[int(number) - 1]
    results = [n for n, text in enumerate(texts, start=1) if ": drafts and stability" in text]
    assert len(results) == 12
    for number in results:
        assert number % 2 == 1 and "Each moment is" in texts[number - 2]
