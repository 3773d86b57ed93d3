"""The two grades of notice.

A warning says that a result may be wrong, or that the user must act. A note tells of the method.
A notice is a warning unless it is a `Note`, so one that was never graded is not hidden.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable


class Note(str):
    """A notice that tells of the method, and asks nothing of the user."""

    __slots__ = ()


class _Recurring(str):
    topic: Hashable
    severity: float


def recurring(text: str, topic: Hashable, severity: float) -> str:
    """A warning that many cases or tables may give, each with its own figures.

    Where several of one `topic` meet, only the one of the greatest `severity` is kept.
    """
    warning = _Recurring(text)
    warning.topic, warning.severity = topic, float(severity)
    return warning


def warnings_first(notices: Iterable[str]) -> tuple[str, ...]:
    """Each notice once: the warnings, and then the notes. One that is both is a warning."""
    ordered = sorted(notices, key=lambda each: isinstance(each, Note))
    worst: dict[Hashable, _Recurring] = {}
    for each in ordered:
        if isinstance(each, _Recurring):
            worst[each.topic] = max(worst.get(each.topic, each), each, key=lambda w: w.severity)
    return tuple(dict.fromkeys(worst[n.topic] if isinstance(n, _Recurring) else n for n in ordered))


def warnings_in(notices: Iterable[str]) -> tuple[str, ...]:
    """Each warning among the notices, once."""
    return tuple(each for each in warnings_first(notices) if not isinstance(each, Note))


def notes_in(notices: Iterable[str]) -> tuple[str, ...]:
    """Each note among the notices, once."""
    return tuple(each for each in warnings_first(notices) if isinstance(each, Note))


def prefixed(place: object, notices: Iterable[str]) -> tuple[str, ...]:
    """The notices with their place in front. Each keeps its grade, which an f-string would lose."""
    return tuple((Note if isinstance(each, Note) else str)(f"{place}: {each}") for each in notices)


def printed_lines(notices: Iterable[str]) -> list[str]:
    """A line for each notice, which starts with "warning:", or with "notice:" for a note."""
    return [
        f"{'notice' if isinstance(each, Note) else 'warning'}: {each}"
        for each in warnings_first(notices)
    ]


def as_lists(notices: Iterable[str]) -> dict[str, list[str]]:
    """The keys "notices" and "warnings" of a JSON record, in which text has no grade."""
    ordered = warnings_first(notices)
    return {"notices": list(ordered), "warnings": list(warnings_in(ordered))}


def as_sentence(text: str) -> str:
    """The text with a full stop, and a capital unless it starts with a key, a set or a file."""
    is_name = re.match(r"\w*_|\S+[-.]\S+:", text)
    return f"{text[:1] if is_name else text[:1].upper()}{text[1:].removesuffix('.')}."
