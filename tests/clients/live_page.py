"""Using the live page in Chromium. A figure is named by its slider's key."""

from contextlib import contextmanager

import hullgeo as hg


def expect(locator):
    """Playwright's, imported here so that the tests are collected where it is not installed."""
    from playwright.sync_api import expect

    expect.set_options(timeout=30_000)
    return expect(locator)


@contextmanager
def opened(page, source):
    """The page of a design in a small laptop's window, once its verdicts are there."""
    page.set_viewport_size({"width": 1280, "height": 720})
    with hg.view(source, browser=False) as live:
        page.goto(live.url)
        page.locator("body:not(.old) #position tr").first.wait_for()
        yield


def box(page, key):
    return page.locator(f'[id="number {key}"]')


def enter(page, key, text):
    box(page, key).fill(text)
    page.keyboard.press("Enter")


def holds(page, key, text):
    expect(box(page, key)).to_have_value(text)


def shows(page, table, key, text, column="value"):
    page.locator(f'#{table} [data-key="{key}"] .{column}:text-is("{text}")').wait_for()


def save(page):
    with page.expect_response("**/save"):
        page.click("#save")
    page.locator("#revert:disabled").wait_for()
    expect(page.locator("#unsaved")).not_to_contain_text("Saving")


def edit(path, old, new):
    """Change a file as an editor does."""
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


@contextmanager
def delayed(page, request):
    """Keep the page's next such request from the server, until the end of the block."""
    held = []
    page.route(f"**/{request}", lambda route: held.append(route), times=1)
    yield
    while not held:
        page.wait_for_timeout(20)
    held[0].continue_()
