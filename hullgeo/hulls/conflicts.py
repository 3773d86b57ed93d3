"""Saying which of a hull's figures are in conflict, and what range would work.

Every value that a message offers has been tried, and gave a hull. A try is costly, so there are
few of them, and the figure that is likeliest to be wrong comes first.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from hullgeo.base.errors import InputError
from hullgeo.base.model import show_value
from hullgeo.hulls.fitting import in_haste

Value = float | str  # a number, or a percentage

_OF_THE_BLOCK = ("length", "beam", "draft", "displacement")
_ALWAYS_NAMED = (*_OF_THE_BLOCK, "cb", "cm", "cp", "deadrise_transom", "deadrise")
_UNDER_WATER = (*_OF_THE_BLOCK, "cb", "cm", "cp", "cwp", "lcb", "lcf")  # the depth matters little
_ODD = 2.0  # spreads from the usual value

_explaining = ContextVar("explaining", default=True)


@dataclass(frozen=True)
class Suspect:
    """A figure that lies from `low` to `high`, and in most hulls within `spread` of `usual`."""

    low: float
    usual: float
    high: float
    spread: float

    @classmethod
    def within(cls, low: float, high: float, share: float = 0.3) -> Suspect:
        """A figure whose usual value is this share of the way from `low` to `high`."""
        return cls(low, low + share * (high - low), high, (high - low) / 4)

    def times(self, unit: float) -> Suspect:
        return Suspect(self.low * unit, self.usual * unit, self.high * unit, self.spread * unit)


class Conflict(InputError):
    """Figures that no hull was found for. `stated` has their numbers, with lengths in m.

    `block` is the displacement at a Cb of 1, and `tries` is how many hulls an explanation may try.
    """

    def __init__(
        self,
        message: str = "no fair hull was found for these figures; check them, or state fewer",
        *,
        stated: Mapping[str, float] | None = None,
        suspects: Mapping[str, Suspect] | None = None,
        block: float = 0.0,
        tries: int = 9,
    ) -> None:
        super().__init__(message)
        self.stated, self.block, self.tries = stated or {}, block, tries
        self.suspects = {name: s for name, s in (suspects or {}).items() if name in self.stated}

    def oddness(self, name: str) -> float:
        """How likely the figure is to be wrong. A displacement is, after any change of size."""
        suspect = self.suspects[name]
        odd = abs(self.stated[name] - suspect.usual) / (suspect.spread or math.inf)
        return odd + {"displacement": 1.0, "cb": 0.5}.get(name, 0.0)


class OutOfRange(Conflict):
    """Its one suspect lies outside a range, which the figures `limited_by` set."""

    limited_by: tuple[str, ...] = ()


@contextmanager
def without_explaining() -> Iterator[None]:
    """Refuse figures at once, for a caller that will try others."""
    token = _explaining.set(False)
    try:
        yield
    finally:
        _explaining.reset(token)


def explained(
    error: Conflict,
    given: Mapping[str, Value],
    attempt: Callable[[Mapping[str, Value]], object],
    before: Mapping[str, Value | None] | None = None,
) -> InputError:
    """The refusal of the `given` figures, with the conflict named and a range that works.

    `attempt` takes changes to the figures, and raises an `InputError` if they give no hull either.
    `before` has the earlier value of each figure that is known to have been changed.
    """
    if not _explaining.get():
        return error
    with in_haste():
        return InputError(_Search(given, attempt, before or {}, error.tries).explain(error))


def named(names: Iterable[str], values: Mapping[str, Value]) -> str:
    """The figures with their values, as "a = 1, b = 2 and c = 3"."""
    *first, last = [f"{name} = {_shown(values[name])}" for name in names]
    return f"{', '.join(first)} and {last}" if first else last


def _shown(value: Value) -> str:
    return show_value(value) if isinstance(value, str) else f"{value:.6g}"


@dataclass
class _Search:
    """Tries other values, in the form in which each figure is given. `fixes` go with every try."""

    given: Mapping[str, Value]
    attempt: Callable[[Mapping[str, Value]], object]
    before: Mapping[str, Value | None]
    tries: int
    fixes: dict[str, Value] = field(default_factory=dict)
    last_error: InputError | None = None

    def explain(self, conflict: Conflict) -> str:
        order = sorted((conflict.suspects.keys() & self.given.keys()) - self.fixes.keys())
        order.sort(key=lambda name: (name not in self.before, -conflict.oddness(name)))
        limits = {name: self._in_given_form(name, conflict) for name in order}
        for name, old in self.before.items() if not self.fixes else ():
            if old is not None and (start := self._like_given(name, old)) is not None:
                ends = limits.get(name, Suspect(-math.inf, start, math.inf, 0))
                if self._works(name, start):
                    return self._with_range(name, start, ends, conflict)
        if isinstance(conflict, OutOfRange):
            return self._out_of_range(conflict, limits)
        for name, value, first in self._trials(limits):
            if self.tries <= 1:
                break
            fixes = {other: self._form(other, _rounded(limits[other].usual)) for other in first}
            earlier, self.fixes = self.fixes, self.fixes | fixes
            if self._works(name, value):
                return self._with_range(name, value, limits[name], conflict, first)
            self.fixes = earlier
        if not (name := next(iter([*self.before, *order]), "")):
            return str(conflict)
        return f"{self._fault(name, conflict, order[:3])}; check these figures, or state fewer"

    def _trials(self, limits: Mapping[str, Suspect]) -> Iterator[tuple[str, float, list[str]]]:
        """A figure, a value to try, and the others to give their usual values meanwhile."""
        names = list(limits)

        def usual(name: str, beyond: float = 0.0) -> float:
            ends = limits[name]
            step = math.copysign(beyond * ends.spread, ends.usual - self._number(name))
            return _rounded(min(max(ends.usual + step, ends.low), ends.high))

        yield from ((name, usual(name), []) for name in names[:2])
        yield from ((name, usual(name), names[1:2]) for name in names[: len(names) > 1])
        yield from ((name, usual(name, 1), []) for name in names[:1])
        yield from ((name, usual(name), []) for name in names[2:3])
        yield from ((name, usual(name), names[1:]) for name in names[: len(names) > 2])
        yield from ((name, usual(name), []) for name in names[3:])
        yield from ((name, usual(name, step), []) for step in (-1, 2) for name in names)

    def _out_of_range(self, conflict: OutOfRange, limits: Mapping[str, Suspect]) -> str:
        """The figure must change. If that is not enough, the next conflict is named too."""
        for name, ends in limits.items():
            value, fault = _rounded(ends.usual), self._fault(name, conflict)
            if self._works(name, value):
                return self._with_range(name, value, ends, conflict)
            if isinstance(further := self.last_error, Conflict):
                self.fixes[name] = self._form(name, value)
                return f"{fault}; make it {_shown(self.fixes[name])}. Then {self.explain(further)}"
        return str(conflict)

    def _with_range(
        self, name: str, works: float, ends: Suspect, conflict: Conflict, first: Sequence[str] = ()
    ) -> str:
        """The message, with the range about a value that `works`. Its near end matters most."""
        fails, near, far = self._number(name), works, works
        nearest, farthest = (ends.low, ends.high) if fails < works else (ends.high, ends.low)
        if not ends.low <= fails <= ends.high:
            fails = nearest
            if isinstance(conflict, OutOfRange) and self._works(name, end := _inside(fails, works)):
                near = fails = end
        for _ in range(min(max(self.tries - 1, 2), 6)):
            if (middle := _rounded((near + fails) / 2)) in (near, fails):
                break
            near, fails = (middle, fails) if self._works(name, middle) else (near, middle)
        step = max(ends.spread, abs(works) / 20, abs(fails - works) / 2)
        step = math.copysign(step, farthest - works)
        if name in conflict.suspects and isinstance(conflict, OutOfRange):
            step = farthest - works
        for _ in range(min(max(self.tries, 1), 3)):
            beyond = _inside(min(max(far + step, ends.low), ends.high), works)
            if beyond != far and self._works(name, beyond):
                far = beyond
            else:
                step /= 2
        low, high = (_shown(self._form(name, end)) for end in sorted((near, far)))
        aside = ""
        if conflict.block and "displacement" in conflict.stated and name in _OF_THE_BLOCK:
            cb = conflict.stated["displacement"] / conflict.block
            aside = f"that needs a block coefficient of {cb:.2f}, so "
        aside += f"make {named(first, self.fixes)}, and " if first else ""
        remedy = f"from {low} to {high}" if near != far else f"as {low}"
        return (
            f"{self._fault(name, conflict, first)}; {aside}give {name if aside else 'it'} {remedy}"
        )

    def _fault(self, name: str, conflict: Conflict, also: Sequence[str] = ()) -> str:
        """That the figure cannot be met, and with which others."""
        values = {**self.given, **self.fixes}
        if isinstance(conflict, OutOfRange):
            others = [*conflict.suspects, *conflict.limited_by]
            verb = "does not suit"
        else:
            odd = [other for other in conflict.suspects if conflict.oddness(other) > _ODD]
            others = [*_ALWAYS_NAMED, *(() if name in _UNDER_WATER else ("depth",)), *also]
            others += [] if name in ("displacement", "cb") else odd
            others = [other for other in others if other in conflict.stated]
            verb = "cannot be met with"
        listed = [n for n in dict.fromkeys([*self.before, *others]) if n != name and n in values]
        shown = {**values, **{other: self.given[other] for other in also}}
        return f"{named([name], values)} {verb} {named(listed, shown) if listed else 'this hull'}"

    def _works(self, name: str, value: float) -> bool:
        self.tries -= 1
        try:
            self.attempt({**self.fixes, name: self._form(name, value)})
        except InputError as error:
            self.last_error = error
            return False
        return True

    def _number(self, name: str) -> float:
        value = self.given[name]
        return float(value[:-1]) if isinstance(value, str) else value

    def _form(self, name: str, number: float) -> Value:
        return f"{number:.6g}%" if isinstance(self.given[name], str) else number

    def _like_given(self, name: str, value: Value) -> float | None:
        """An earlier value as a number, if it has the form of the given one."""
        if isinstance(value, str) != isinstance(self.given[name], str):
            return None
        return float(f"{float(value[:-1] if isinstance(value, str) else value):.6g}")

    def _in_given_form(self, name: str, conflict: Conflict) -> Suspect:
        suspect, metres = conflict.suspects[name], conflict.stated[name]
        return suspect.times(self._number(name) / metres) if metres else suspect


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")


def _inside(end: float, towards: float) -> float:
    """The round number nearest to the end of a range, among those that are in the range."""
    if ((rounded := _rounded(end)) - end) * (towards - end) >= -1e-12:
        return rounded
    unit = 10.0 ** (math.floor(math.log10(abs(end))) - 2)
    return _rounded(rounded + math.copysign(unit, towards - end))
