"""The ways in which the views of a lines plan can share a sheet."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.paper.sheets.border import PAPERS, in_a_row, stacked, titled_table
from hullgeo.paper.sheets.sheet import Canvas

# The size of the table's text, and the height of a step in the area curve in text units. With no
# height, that curve is drawn over the diagonals.
_ROOMY_TO_TIGHT = ((1.5, 18), (1.3, 13), (1.15, 10), (1.0, 8), (1.15, 0), (1.0, 0))


@dataclass(frozen=True)
class Views:
    """A lines plan's views. Those `along` share the profile's x: plan, diagonals and areas."""

    profile: Canvas
    body: Canvas
    along: Sequence[Canvas]
    table: Canvas
    half_tables: Sequence[Canvas]

    def frames(self) -> Views:
        """Empty views of the same extents, which are quick to move about."""
        along, halves = (
            [view.frame() for view in views] for views in (self.along, self.half_tables)
        )
        return Views(self.profile.frame(), self.body.frame(), along, self.table.frame(), halves)


def layouts(
    profile: Canvas,
    body: Canvas,
    along: Callable[[float], Sequence[Canvas]],
    title: str,
    offsets: Sequence[Sequence[str]],
    paper: str,
) -> Iterator[Canvas]:
    """The layouts that may fit on the paper, with the roomiest first.

    `along` draws the views under the profile, for a height of the area curve's steps. `title` is
    that of the table of `offsets`.
    """
    width, height, text = PAPERS[paper.strip().upper()]
    room, middle = np.array([width, height]) / text * profile.unit, (len(offsets[0]) + 1) // 2
    aft, forward = [row[:middle] for row in offsets], [[row[0], *row[middle:]] for row in offsets]
    tables: list[Sequence[Sequence[str]]] = [offsets, aft, forward]
    for size, step in _ROOMY_TO_TIGHT:
        whole, *parts = (titled_table(title, rows, size * profile.unit) for rows in tables)
        views = Views(profile, body, along(step), whole, parts)
        frames = views.frames()
        for arrange in (_tables_under_the_body, _table_at_the_foot, _body_at_the_foot):
            if (np.ptp(arrange(frames).bounds, axis=0) < room * [0.98, 0.92]).all():
                yield arrange(views)


def _tables_under_the_body(views: Views) -> Canvas:
    left = stacked([views.profile, *views.along], aligned=True)
    return in_a_row([left, stacked([views.body, *views.half_tables])], aligned=True)


def _table_at_the_foot(views: Views) -> Canvas:
    top = in_a_row([views.profile, views.body], aligned=True)
    return stacked([stacked([top, *views.along], aligned=True), views.table])


def _body_at_the_foot(views: Views) -> Canvas:
    foot = in_a_row([views.body, views.table])
    return stacked([stacked([views.profile, *views.along], aligned=True), foot])
