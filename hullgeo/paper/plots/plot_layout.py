"""Where a plot's panels and legends go. Lengths are in inches, for type of 9 points."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.paper.text import text_width

WIDTH, HEADING, UNDER_AXIS = 9.0, 0.3, 0.44
LEGEND_LINE, LEGEND_KEY = 0.17, 0.5  # with type of 8 points
CAPITAL, LINE = 0.1, 0.19


def legend_columns(labels: Sequence[str], room: float) -> list[float]:
    """The widths of as many columns as fit under a panel. The labels run down each in turn."""
    widths = LEGEND_KEY + 8 / 9 * CAPITAL * np.array([text_width(label) for label in labels])
    for count in range(len(labels), 1, -1):
        columns = [float(part.max()) for part in np.array_split(widths, count)]
        if sum(columns) < room - 0.3:
            return columns
    return [float(widths.max())] if labels else []


def legend_height(labels: Sequence[str], room: float) -> float:
    return LEGEND_LINE * -(-len(labels) // max(1, len(legend_columns(labels, room))))


def left_margin(figures: Iterable[str], label: str) -> float:
    """The room that an upright axis takes, with these figures along it."""
    widest = max(map(text_width, figures), default=0)
    return 0.16 + CAPITAL * widest + LINE * len(label.splitlines())


def panel_height(row_height: float, is_titled: bool) -> float:
    return row_height - 0.16 - LINE * is_titled - UNDER_AXIS


def place_panels(
    margins: Sequence[float], legends: Sequence[float], across: int, height: float, is_titled: bool
) -> tuple[Floats, float]:
    """Each panel's left, foot, width and height, from the lower left; and the plot's height.

    They have these left `margins`, and `legends` of these heights. A row is `height` high without.
    """
    left = [max(margins[column::across]) for column in range(across)]
    below = [max(legends[first : first + across]) for first in range(0, len(legends), across)]
    right, whole = 0.2, HEADING + height * len(below) + sum(below)
    width, boxes = (WIDTH - sum(left)) / across - right, []
    for number in range(len(margins)):
        row, column = divmod(number, across)
        x = sum(left[: column + 1]) + column * (width + right)
        y = whole - HEADING - (row + 1) * height - sum(below[:row]) + UNDER_AXIS + 0.04
        boxes.append((x, y, width, panel_height(height, is_titled)))
    return np.array(boxes), whole
