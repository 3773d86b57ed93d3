"""How a damaged vessel is lost."""

from enum import StrEnum


class Fate(StrEnum):
    """How a damaged vessel is lost, in the words of a row's reason. Only `AFLOAT` is false."""

    AFLOAT = ""
    CAPSIZES = "the vessel capsizes"
    SINKS = "the vessel sinks"
    SINKS_BY_THE_HEAD = "the vessel sinks by the head"
    SINKS_BY_THE_STERN = "the vessel sinks by the stern"

    @property
    def sinks(self) -> bool:
        return self not in (Fate.AFLOAT, Fate.CAPSIZES)
