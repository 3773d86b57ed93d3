"""Warnings of where the booklet would contradict itself."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.base.errors import some_of
from hullgeo.report.booklet.contents import DRAFT_HAIR, Contents


def contradictions_in(book: Contents) -> Iterator[str]:
    if (titled := book.vessel.title_block.revision) and titled != book.revision:
        yield (
            f'title_block has revision "{titled}", but the last [[booklet.revision]] is '
            f'"{book.revision}"; make them agree'
        )
    if "inclining" in book.tables and not (book.is_measured or book.vessel._is_lightship_measured):
        yield (
            "the lightship is not that of the inclining experiment; "
            "set use_lightship = true in [inclining], or correct the weights"
        )
    weights = book.vessel.all_weights
    unsorted = [each.name for each in weights if not (each.group or each._is_named_lightship)]
    if unsorted and any(each._is_named_lightship for each in weights):
        yield f"the booklet counts {some_of(unsorted)} as lightship too; give each a group"
    if book.deepest > book.load_line_draft + DRAFT_HAIR:
        yield (
            f"deepest_draft in [booklet] is over the {book.load_line_draft:.3f} m that the "
            "freeboard allows; lower it"
        )
    for each in (each for each in book.conditions if each.floats):
        name, draft = f'condition "{each.finding.subject}"', each.position.draft
        if each in book.over_load_line:
            yield (
                f"{name} floats at {draft:.3f} m, over the {book.load_line_draft:.3f} m that the "
                "freeboard allows; lighten it, and name the rule of freeboard in every case"
            )
        elif draft > book.deepest + DRAFT_HAIR and each.finding.status != "fail":
            yield (
                f"{name} floats at {draft:.3f} m, deeper than the master is allowed "
                f"({book.deepest:g} m); lighten it, or give deepest_draft in [booklet]"
            )
        if not book.covers(each):
            yield f"{name} is outside the tables' range; widen trims in [booklet]"
    for limits in book.limits:
        margins = zip(limits.conditions, limits.margins().margin, strict=True)
        over = [each.finding for each, margin in margins if not margin >= 0]
        if names := [finding.subject for finding in over if finding.status == "pass"]:
            yield (
                f"the limiting curves do not allow {some_of(names)}, which the direct check "
                "passes; lower G, or have each approved by itself"
            )
