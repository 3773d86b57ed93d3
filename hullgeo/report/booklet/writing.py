"""`write_booklet`: the trim and stability booklet, as HTML or as PDF."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from hullgeo.base.errors import InputError, OutputError
from hullgeo.base.faults import Faults
from hullgeo.base.notices import as_lists, warnings_first, warnings_in
from hullgeo.base.targets import Target, Writable, Written
from hullgeo.report.booklet.checklist import checklist_of
from hullgeo.report.booklet.contents import Contents
from hullgeo.report.booklet.contradictions import contradictions_in
from hullgeo.report.booklet.page import booklet_page
from hullgeo.report.printing import find_chromium, printed
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_MOST_WEIGHTS = 25_000


@dataclass(frozen=True)
class WrittenBooklet:
    """What `write_booklet` wrote: its `path`, or the file object, and the `verdict` on its cover.

    The verdict is "pass", "fail" or "incomplete". `missing` names the items of its checklist that
    the vessel file does not supply. `notices`, `warnings` and `crashes` are as in `Build`.
    `to_dict` gives the record as JSON.

    >>> hg.WrittenBooklet("barge.pdf", "pass", ("Draft marks",), ()).to_dict()["missing"]
    ['Draft marks']
    """

    path: Written
    verdict: str
    missing: tuple[str, ...]
    notices: tuple[str, ...]
    crashes: tuple[str, ...] = ()

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notices that say that a result may be wrong, or that the user must act."""
        return warnings_in(self.notices)

    def to_dict(self) -> dict[str, Any]:
        """The record as `--json` prints it."""
        own = {"path": str(self.path), "verdict": self.verdict, "missing": list(self.missing)}
        return own | as_lists(self.notices)


@type_checked(Vessel)
def write_booklet(vessel: Vessel, path: Writable, *, format: str | None = None) -> WrittenBooklet:
    """Write the trim and stability booklet as .pdf or .html, and return a `WrittenBooklet`.

    `path` may be a binary file object, with a `format` of "pdf" or "html". A PDF needs a Chromium,
    such as Chrome or Edge. The HTML has the same A4 pages, and prints from a browser. The booklet
    is in m and t, and takes the author's own words from the vessel's `Booklet`.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> written = hg.write_booklet(hg.Vessel(draft=2, hulls=[hull]), "barge.html")
    >>> written.verdict, "Loading conditions" in written.missing
    ('incomplete', True)
    """
    target, chromium = Target.of(path, format), None
    if target.choose({".pdf": True, ".html": False}) and not (chromium := find_chromium()):
        raise OutputError(
            f"{target.name}: a PDF needs Chromium, Chrome or Edge, and none was found; "
            "write .html, and print that from your browser"
        )
    if (count := len(vessel.all_weights)) > _MOST_WEIGHTS:
        raise InputError(
            f"booklet: the vessel has {count:,} weights, and a booklet lists {_MOST_WEIGHTS:,} at "
            "most; join small weights, or give the lightship as one"
        )
    faults = Faults()
    book = Contents(vessel, faults)
    faults.notices[:0] = contradictions_in(book)
    checklist = checklist_of(book)
    content = booklet_page(book, checklist, faults)
    if chromium:
        content = printed(content, chromium, "booklet", is_paged=True)
    missing = tuple(item.name for item in checklist if item.lacks)
    short, notices = book.falling_short, faults.distinct
    verdict = "fail" if "fail" in short else "incomplete" if short else "pass"
    if missing:
        notices.insert(0, f"the booklet lacks {len(missing)} of its items; see its checklist")
    if short:
        notices.insert(0, "some criteria fail or are not checked, and the booklet's cover says so")
    written = target.write(content, vessel.sources)
    crashes = tuple(dict.fromkeys(faults.crashes))
    return WrittenBooklet(written, verdict, missing, warnings_first(notices), crashes)
