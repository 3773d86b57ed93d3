"""The name of a row of the scantlings, in the words of the vessel's sheets."""

from __future__ import annotations

import re
from functools import cache

from hullgeo.vessel.sheet_words import words_in
from hullgeo.vessel.vessel import Vessel


@cache
def _keys(prefix: str) -> dict[str, str]:
    """The keys that begin so, by their English text."""
    return {text: key for key, text in words_in("en").items() if key.startswith(prefix)}


def member_name(vessel: Vessel, name: str, *, in_capitals: bool = False) -> str:
    """A member of a house or a deck that the user has named is never put `in_capitals`."""
    word = vessel.title_block._word
    if key := _keys("member_").get(name):
        return word(key).upper() if in_capitals else word(key)
    member, _, limit = name.rpartition(", ")
    if key := _keys("limit_").get(f"{{member}}, {limit}"):
        return word(key, member=member_name(vessel, member))
    parts = _keys("part_of_")
    for text in sorted(parts, key=len, reverse=True):
        # A second member of the same name has a number.
        if found := re.fullmatch(text.replace("{name}", "(.+)") + r"( \d+)?", name):
            return word(parts[text], name=found[1]) + (found[2] or "")
    return name
