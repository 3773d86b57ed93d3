"""The slider steps of docs/jobs/fast-ferry.md, with damage judged in the background."""

import shutil

import pytest

from tests.clients.live_page import delayed, expect, opened, save, shows
from tests.jobs.ferry_sliders import STEPS
from tests.samples import SAMPLES

pytestmark = pytest.mark.clients


def failing(page):
    page.locator("body:not(.old) #verdict.fail").wait_for()
    return page.locator("#criteria tr.fail")


def slide(page, label, value):
    page.get_by_role("slider", name=label, exact=True).fill(value)


def is_in_view(page):
    """Whether the top row of the 3D picture is of one colour, so that no mast crosses it."""
    top_row = "c => [...new Uint32Array(c.getContext('2d').getImageData(0, 0, 9999, 1).data.buffer)"
    colours = page.locator("#view > canvas").evaluate(f"{top_row}.slice(0, c.width)]")
    return len(set(colours)) == 1


def test_four_sliders_make_the_ferry_pass(page, tmp_path):
    path = shutil.copyfile(SAMPLES / "jobs" / "fast_ferry.toml", tmp_path / "ferry.toml")
    sketch, verdict = path.read_text("utf-8"), page.locator("body:not(.old) #verdict")
    page.set_default_timeout(180_000)
    with opened(page, path):
        expect(page.locator("#damage option:checked")).to_have_text("Intact")
        expect(failing(page)).to_have_count(3)
        inclination = failing(page).filter(has_text="Inclination")
        expect(inclination).to_contain_text("13.0")
        inclination.get_by_role("button", name="show").click()
        expect(verdict).to_have_text("Departure, 16 spaces flooded: fail")
        shows(page, "position", "heel", "0.00")
        page.select_option("#damage", "")

        (label, _, value), *others = STEPS
        slide(page, label, value)
        expect(verdict).to_have_text("Departure: working")
        expect(failing(page)).to_contain_text(["Lowest opening"])
        expect(failing(page)).to_have_count(1)
        for label, _, value in others:
            slide(page, label, value)
        page.get_by_text("no other case fails").wait_for()
        expect(verdict).to_have_text("Departure: pass, with assumptions")
        assert is_in_view(page)

        # The pass is withdrawn as soon as a slider moves, and until damage is judged again.
        with delayed(page, "slow-criteria"):
            slide(page, label, "0.5")
            expect(verdict).to_have_text("Departure: working")
            expect(page.locator("#others")).to_contain_text("not yet checked")
            expect(page.locator("#criteria")).not_to_contain_text("Lowest opening")
        slide(page, label, value)
        save(page)
    lines = zip(sketch.splitlines(), path.read_text("utf-8").splitlines(), strict=True)
    assert [new for old, new in lines if new != old] == [
        "depth = 3.4",
        'wet_deck = "deck-1.1"',
        "z = 1.55",
        'at = [1.5, 3.3, "deck+0.6"]',
    ]
