"""The largest subdivision that the rules of damage take. A larger one is refused at once."""

from __future__ import annotations

from hullgeo.base.errors import InputError

MOST_SPACES = 500
MOST_ZONES = 60
MOST_DAMAGES = 20_000  # of one rule, for one load


def refuse_many_spaces(count: int) -> None:
    if count > MOST_SPACES:
        raise InputError(
            f"subdivision: the vessel has {count} watertight spaces, and a rule of damage takes "
            f"{MOST_SPACES} at most; join small spaces that flood together"
        )


def refuse_many_zones(count: int) -> None:
    if count > MOST_ZONES:
        raise InputError(
            f"subdivision: the vessel has {count} zones, and the index takes {MOST_ZONES} at most; "
            "give fewer limits as zones"
        )


def refuse_many_damages(count: int) -> None:
    if count > MOST_DAMAGES:
        raise InputError(
            f"subdivision: the rule asks for over {MOST_DAMAGES:,} damages to each load, which is "
            "the most that is judged; join small spaces that flood together"
        )
