"""How a subject declares the settings in which a key of the vessel file has no effect."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Generic, TypeVar, cast

from hullgeo.base.errors import InputError
from hullgeo.base.keys import PlacedTable, no_effect, stated_keys
from hullgeo.base.model import Model
from hullgeo.base.notices import Note
from hullgeo.hulls.datum import Coordinate
from hullgeo.vessel.loading import Case, Service
from hullgeo.vessel.vessel import Vessel

ON_THE_CENTRELINE = (
    "y is 0, so that the mirror image is in the same place",
    "give the y of one side",
)
TWO_IN_ONE_PLACE = (
    "y is 0, so that two are counted in one place",
    "give the y of one side",
    "the layout",
)

Kind = TypeVar("Kind", bound=Model)


@dataclass(frozen=True)
class Unused(Generic[Kind]):
    """The `keys` of any table of this `kind` have no effect `when` a condition holds.

    `keys` are separated by spaces. `when` is given the table and the vessel, and is asked only if
    the table states one of the keys. `why` completes "it has no effect, as", and `remedy` says what
    would give it one. `on` names what it does not change, if it changes something else. With
    `within`, only the tables whose path in the file starts so are meant.

    The notice is a warning, since the user meant to change a result. Set `is_note` for a key that
    may be there only for the record.
    """

    kind: type[Kind]
    keys: str
    when: Callable[[Kind, Vessel], object]
    why: str
    remedy: str = ""
    on: str = ""
    within: str = ""
    is_note: bool = False

    def notices(self, vessel: Vessel, tables: Iterable[PlacedTable]) -> Iterator[str]:
        """One notice for all the tables that state the same keys to no effect."""
        places: dict[tuple[str, ...], list[str]] = {}
        for each in tables:
            # `isinstance` is slow for a model, and this is asked of every table for every key.
            if self.kind in type(each.table).__mro__ and each.path.startswith(self.within):
                keys = stated_keys(each.table, self.keys.split())
                with suppress(InputError):  # the result that reads a bad value reports it
                    if keys and self.when(cast(Kind, each.table), vessel):
                        places.setdefault(keys, []).append(each.place)
        for keys, where in places.items():
            names = [self.kind.file_key(key) for key in keys]
            notice = no_effect(where, names, self.why, self.remedy, self.on)
            yield Note(notice) if self.is_note else notice


def always(table: Model, vessel: Vessel) -> bool:
    return True


def is_central(vessel: Vessel, y: Coordinate) -> bool:
    return vessel.datum.locate_roughly("y", y) == 0


def services_with(given: Service, vessel: Vessel) -> list[Service]:
    """The whole service of each case that takes keys from this table."""
    own = [case for case in vessel.cases if case.service is given]
    return [vessel.service_in(case) for case in own or vessel.cases or [Case(name="")]]
