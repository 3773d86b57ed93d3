"""The answers to the page's requests, computed one at a time."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from pydantic import Field

from hullgeo.base.cancel import Cancelled, cancelled_when
from hullgeo.base.errors import HullgeoError
from hullgeo.base.model import Model, Number
from hullgeo.live.design import Source, WatchedDesign, describe_fault
from hullgeo.live.picking import Sight, pick
from hullgeo.live.pushes import NewPush, PushEdits
from hullgeo.live.results import DesignResults

Answer = dict[str, Any]

KINDS: dict[str, Callable[[DesignResults], Answer]] = {
    "sketch": DesignResults.shape,
    "shape": DesignResults.shape,
    "position": DesignResults.position,
    "lines": DesignResults.lines,
    "outfit": DesignResults.outfit,
    "stability": DesignResults.stability,
    "slow-criteria": DesignResults.slow_criteria,
    "other-cases": DesignResults.other_cases,
}

_POLL_INTERVAL = 0.1  # s between checks of the files
_POLL_TIMEOUT = 20  # s, before the page is told that nothing has changed


class Question(Model):
    """A request, with all the page's state. The server stores none, so two pages cannot clash."""

    version: int
    page: str = ""
    changes: dict[str, Number] = Field(default_factory=dict)
    added: tuple[NewPush, ...] = ()
    removed: tuple[str, ...] = ()
    case: str | None = None
    damage: str | None = None
    heel: Number | None = Field(default=None, ge=-180, le=180)
    kg: Number = 0.0
    with_lines: bool = False  # for a sketch, so that the lines follow a drag
    sight: Sight | None = None  # for `pick`

    @property
    def pushes(self) -> PushEdits:
        return PushEdits(self.added, self.removed)


class Session:
    """Answers the requests of every open page.

    A request is cancelled by the same page's next one, or by a change of the file, and is then
    answered as `stale`.
    """

    def __init__(self, source: Source) -> None:
        self._design = WatchedDesign(source)
        self._lock = threading.Lock()
        self._waiting: dict[int, str | None] = {}  # by thread: the page, or None for the file
        self.closed = threading.Event()

    def describe(self, after: int) -> Answer:
        """The saved design and its sliders, as soon as its revision differs from `after`."""
        design, deadline = self._design, time.monotonic() + _POLL_TIMEOUT
        while design.revision == after and time.monotonic() < deadline and not design.has_changed:
            if self.closed.wait(_POLL_INTERVAL):
                break
        if design.revision == after and not design.has_changed:
            return {"revision": after}
        if design.has_changed:
            self.closed.wait(_POLL_INTERVAL / 2)  # an editor may write a file in several steps
        with self._locked():
            if design.has_changed:
                design.reload()
            return self._description()

    def save(self, question: Question) -> Answer:
        with self._locked():
            try:
                self._design.save(question.version, question.changes, question.pushes)
            except Exception as error:
                return {"error": describe_fault(error)}
            return self._description()

    def pick(self, question: Question) -> Answer:
        """A new push at the point that the user chose. No later request cancels this one."""
        with self._locked(question.page):
            if question.version != self._design.version:
                return {"stale": True}
            try:
                vessel = self._design.saved.with_changes(question.changes, question.pushes)
                return pick(vessel, question.sight)
            except Exception as error:
                return {"error": describe_fault(error)}

    def answer(self, kind: str, question: Question) -> Answer:
        """The answer to a request, whose `kind` is one of `KINDS`."""

        def is_stale() -> bool:
            waiting = list(self._waiting.values())
            return question.page in waiting or None in waiting or self.closed.is_set()

        with self._locked(question.page), cancelled_when(is_stale):
            if question.version != self._design.version:
                return {"stale": True}
            try:
                return self._compute(kind, question)
            except Cancelled:
                return {"stale": True}
            except Exception as error:  # shown on the page, which must keep running
                return {"error": describe_fault(error)}

    def _compute(self, kind: str, question: Question) -> Answer:
        saved, edits = self._design.saved, (question.changes, question.pushes)
        sketch = saved.sketch(*edits) if kind == "sketch" and not question.damage else None
        try:
            vessel = sketch or saved.with_changes(*edits)
        except HullgeoError as error:  # a file with these values would not open
            return {"error": str(error), "is_refused": True}
        results = DesignResults(vessel, question.case, question.damage, question.heel, question.kg)
        answer = KINDS[kind](results) | ({"is_sketch": True} if sketch else {})
        return answer | ({"lines": results.lines()} if question.with_lines else {})

    @contextmanager
    def _locked(self, asker: str | None = None) -> Iterator[None]:
        self._waiting[threading.get_ident()] = asker
        with self._lock:
            del self._waiting[threading.get_ident()]
            yield

    def _description(self) -> Answer:
        design = self._design
        new_file = design.new_file
        return design.saved.description | {
            "revision": design.revision,
            "version": design.version,
            "error": design.error,
            "can_save": bool(design.saved.text or new_file),
            "new_file": new_file.name if new_file else "",
        }
