"""The answers to the page's questions, worked out one at a time."""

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
from hullgeo.live.design import FollowedDesign, Source, describe_fault
from hullgeo.live.results import DesignResults, is_weighed

Answer = dict[str, Any]

KINDS: dict[str, Callable[[DesignResults], Answer]] = {
    "sketch": DesignResults.shape,
    "shape": DesignResults.shape,
    "position": DesignResults.position,
    "lines": DesignResults.lines,
    "stability": DesignResults.stability,
    "other-cases": DesignResults.other_cases,
}

_LOOK_EVERY = 0.1  # s, at the files
_LONGEST_WAIT = 20  # s, before the page is told that nothing has changed


class Question(Model):
    """All that the page holds: the server keeps nothing of it, so that two pages cannot clash."""

    version: int
    page: str = ""
    changes: dict[str, Number] = Field(default_factory=dict)
    case: str | None = None
    damage: str | None = None
    heel: Number | None = Field(default=None, ge=-180, le=180)
    kg: Number = 0.0


class Session:
    """Work that gives way to a newer question is answered as `stale`.

    A question gives way to its own page's next one, and to a change of the file.
    """

    def __init__(self, source: Source) -> None:
        self._design = FollowedDesign(source)
        self._turn = threading.Lock()
        self._waiting: dict[int, str | None] = {}  # by thread: the page, or None for the file
        self.closed = threading.Event()

    def describe(self, after: int) -> Answer:
        """The saved design and its sliders, as soon as its revision is another than `after`."""
        design, deadline = self._design, time.monotonic() + _LONGEST_WAIT
        while design.revision == after and time.monotonic() < deadline and not design.has_changed:
            if self.closed.wait(_LOOK_EVERY):
                break
        if design.revision == after and not design.has_changed:
            return {"revision": after}
        if design.has_changed:
            self.closed.wait(_LOOK_EVERY / 2)  # an editor may write a file in several steps
        with self._in_turn():
            if design.has_changed:
                design.read_again()
            return self._description()

    def save(self, question: Question) -> Answer:
        with self._in_turn():
            try:
                self._design.save(question.version, question.changes)
            except Exception as error:
                return {"error": describe_fault(error)}
            return self._description()

    def answer(self, kind: str, question: Question) -> Answer:
        """`kind` is one of `KINDS`."""

        def is_stale() -> bool:
            waiting = list(self._waiting.values())
            return question.page in waiting or None in waiting or self.closed.is_set()

        with self._in_turn(question.page), cancelled_when(is_stale):
            if question.version != self._design.version:
                return {"stale": True}
            try:
                return self._worked_out(kind, question)
            except Cancelled:
                return {"stale": True}
            except Exception as error:  # the page must outlive any design
                return {"error": describe_fault(error)}

    def _worked_out(self, kind: str, question: Question) -> Answer:
        saved, changes = self._design.saved, question.changes
        load = question.case, question.damage, question.heel, question.kg
        if kind == "sketch" and not question.damage and (sketch := saved.sketch(changes)):
            return DesignResults(sketch, *load).shape() | {"is_sketch": True}
        try:
            vessel = saved.with_changes(changes)
        except HullgeoError as error:  # a file with these values would not open
            return {"error": str(error), "is_refused": True}
        return KINDS[kind](DesignResults(vessel, *load))

    @contextmanager
    def _in_turn(self, asker: str | None = None) -> Iterator[None]:
        self._waiting[threading.get_ident()] = asker
        with self._turn:
            del self._waiting[threading.get_ident()]
            yield

    def _description(self) -> Answer:
        design, vessel = self._design, self._design.saved.vessel
        keel, deck = vessel.datum.keel, vessel.datum.deck
        return {
            "revision": design.revision,
            "version": design.version,
            "error": design.error,
            "name": vessel.name,
            "file": vessel.source.name if vessel.source else "",
            "can_save": design.saved.text is not None,
            "sliders": [slider.for_page(vessel) for slider in design.saved.sliders.values()],
            "cases": [case.name for case in vessel.cases],
            "damages": [each.name for each in vessel.damages],
            "spaces": design.saved.spaces,
            "kg_range": None if is_weighed(vessel) else [keel, keel + 1.2 * (deck - keel)],
        }
