"""Which end of the ship a table says that it measures its stations from."""

from __future__ import annotations

import re

from hullgeo.readers.offsets.labels import words_of
from hullgeo.readers.offsets.series import Layout

_BOW = r"\b(stem|bow|f ?p|avant|vante|vorne?|depan|voren)\b"
_STERN = r"\b(stern|transom|a ?p|a?midships?)\b"
_THE = r"((the|la|l|de|dem|der|het) )?"
_FROM_THE_BOW = rf"\b(from|aft of|abaft|behind|0 (is )?at|uit|hinter|achter) {_THE}{_BOW}"
# These words mean "of" too, and "cuadernas de proa" are the frames of the fore body.
_OF_THE_BOW = rf"\b(of|d[aeo]|von|van) {_THE}{_BOW}(?!.*\b(from|of|d[aeo]) {_THE}{_STERN})"
_POINTING = r"\+|\b(towards?|positi[vfe]\w*|menuju|ke|para|hacia|vers|nach|naar|richt\w+)\b"


def is_from_the_bow(layout: Layout, *, turned: bool) -> bool:
    """Whether the stations' heading, or a title that speaks of them, measures them from the bow.

    A user who has `turned` the hull end for end has dealt with all but the plainest such heading.
    """
    heading = (layout.of("x") or layout.of("station"))[0]
    words, numbers = heading.label.words, [cell.number or 0 for cell in heading.cells]
    if max(numbers) < -min(numbers):
        return False  # the stations start at the bow, and rise forward all the same
    if turned:
        return bool(re.search(r"\b(from|of) (the )?(stem|bow|f ?p)\b", words))
    if re.search(_FROM_THE_BOW, words) or re.search(rf"{_BOW} (at )?0\b(?![.,])", words):
        return True
    if heading.label.kind == "x" and re.search(_OF_THE_BOW, words):
        return True
    if re.search(f"{_STERN}|{_POINTING}", words):
        return False
    # Whatever else joins "distance" to "bow", in any language, measures from there.
    if heading.label.kind == "x" and re.search(rf"{_BOW}(?![ (]*(at )?[1-9])", words):
        return True
    about = r"x|distances?|positions?|measured(?<=stations measured)"
    if not (layout.of("x") and layout.of("station")):  # else their numbers may run the other way
        about += r"|stations?|frames?"
    return any(
        re.search(rf"\b({about})\b(?:(?!{_STERN})\D)*{_FROM_THE_BOW}", words_of(clause))
        for clause in re.split(r"[\n;]", layout.titles)
    )
