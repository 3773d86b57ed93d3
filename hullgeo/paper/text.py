"""Text for plots and sheets: its width, and the characters that a file can hold."""

import re
import unicodedata


def text_width(text: str) -> float:
    """The width of the text, in heights of a capital: a little over what Arial takes."""
    return sum(
        1.45 if unicodedata.east_asian_width(c) in "WF" or c in "MWm@%" else
        0.45 if c in " .,:;iljI'()/-tfr" else 1.02 if c.isupper() or c in "w&" else 0.8
        for c in text
    )  # fmt: skip


def printable(text: str) -> str:
    """The text with a space for each character that XML does not allow."""
    return re.sub("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]", " ", text)
