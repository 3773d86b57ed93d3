"""Text for plots and sheets: its width, its lines, and the characters that a file can hold.

`textwrap` counts letters, not their widths. matplotlib wraps only at the edge of the figure, and
never breaks a word. So `wrap` is written here.
"""

import re
import unicodedata
from collections.abc import Callable


def text_width(text: str) -> float:
    """The width of the text, in heights of a capital: a little over what Arial takes."""
    return sum(
        1.45 if unicodedata.east_asian_width(c) in "WF" or c in "MWm@%" else
        0.45 if c in " .,:;iljI'()/-tfr" else 1.02 if c.isupper() or c in "w&" else 0.8
        for c in text
    )  # fmt: skip


def wrap(text: str, width: float, measure: Callable[[str], float] = text_width) -> list[str]:
    """All of the text, in lines that `measure` finds no wider than `width`.

    A line ends at a space. A word that is too wide for a line of its own is broken after one of
    its marks, such as an underscore, or else between two letters.
    """
    if measure(whole := " ".join(text.split())) <= width:
        return [whole]
    lines = [""]
    for word in whole.split():
        parts = [word] if measure(word) <= width else re.split(r"(?<=[_/.,;:-])(?=.)", word)
        pieces = [each for part in parts for each in ([part] if measure(part) <= width else part)]
        for number, piece in enumerate(pieces):
            longer = f"{lines[-1]}{'' if number else ' '}{piece}".lstrip()
            if not lines[-1] or measure(longer) <= width:
                lines[-1] = longer
            else:
                lines.append(piece)
    return lines


def printable(text: str) -> str:
    """The text with a space for each character that XML does not allow."""
    return re.sub("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]", " ", text)
