"""All of a vessel's plating, as parts that fit the stock."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from hullgeo.base.notices import Note, warnings_first
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.cut_parts import CutPart, Kit, ProfileRun
from hullgeo.subjects.plates.framing.bars import with_side
from hullgeo.subjects.plates.framing.layout import layout_of
from hullgeo.subjects.plates.skin.bodies import Bodies
from hullgeo.subjects.plates.skin.bulwarks import bulwark_pieces
from hullgeo.subjects.plates.skin.gauges import Gauges
from hullgeo.subjects.plates.skin.joint_marks import joint_lines
from hullgeo.subjects.plates.skin.left_out import left_out
from hullgeo.subjects.plates.skin.marking import directions_in, marks_on
from hullgeo.subjects.plates.skin.member_lines import MemberLines, StiffenerLines
from hullgeo.subjects.plates.skin.pieces import Piece
from hullgeo.subjects.plates.skin.plan import plan_pieces
from hullgeo.vessel.vessel import Vessel

EASY_STRAIN = 0.002  # about the yield strain of steel or aluminium plate


def skin_kit(vessel: Vessel, sheet: tuple[float, float], runs: Sequence[ProfileRun] = ()) -> Kit:
    """The shell, decks and houses in pieces, for a sheet of this usable length and breadth in m.

    Each part lies as it fits the sheet, with its length along u. A hull that is not made of flat
    and rolled plates has none. Those of the `runs` that stand on a wall are scribed on it.
    """
    layout = layout_of(vessel)
    if not layout.is_of_plates:
        return Kit(notices=(Note(_NOT_OF_PLATES), *_with_the_shell(vessel)))
    room, gauges, members = (
        np.sort(np.array(sheet, float))[::-1],
        Gauges(vessel),
        MemberLines(layout),
    )
    pieces = plan_pieces(Bodies(vessel), gauges, members, room)
    pieces, names = _named([*pieces, *bulwark_pieces(vessel, members, room)])
    stiffeners = StiffenerLines(runs)
    parts = tuple(
        CutPart(
            name,
            _kind(piece),
            piece.side,
            piece.gauge.density,
            piece.gauge.thickness,
            piece.outline,
            piece.placement,
            directions_in(piece),
            marks_on(piece, vessel, members, [*joints, *stiffeners.on(piece.mesh)]),
        )
        for piece, name, joints in zip(pieces, names, joint_lines(pieces, names), strict=True)
    )
    notices = [*gauges.notices, *_of_pieces(pieces, names, room), *left_out(vessel)]
    return Kit(parts, notices=warnings_first(notices))


_NOT_OF_PLATES = (
    "the plating is not cut, since the hull is imported or is curved both ways; "
    "the shell expansion drawing shows its strakes and butts"
)


def _with_the_shell(vessel: Vessel) -> Iterator[str]:
    """A warning of the plating that is in neither the parts nor the shell expansion."""
    has = {
        "deck": True,
        "superstructures": vessel.superstructures,
        "deckhouses": vessel.deckhouses,
        "bulwarks": vessel.bulwarks,
        "sponsons": vessel._assembly.sponsons.bodies,
    }
    words = ", ".join(word for word, parts in has.items() if parts)
    yield f"the order has no plate for the shell, {words}; add it from the areas that weights lists"


def _named(pieces: Sequence[Piece]) -> tuple[list[Piece], list[str]]:
    """The pieces in order, and their names. Each title is numbered from aft on each side."""
    groups = defaultdict[str, list[Piece]](list)
    for piece in pieces:
        groups[piece.title].append(piece)
    ordered, names = [], []
    for title, group in groups.items():
        group.sort(key=_place)
        counts, seen = Counter(piece.side for piece in group), Counter[str]()
        for piece in group:
            seen[piece.side] += 1
            number = f"{'-' if title[-1].isdigit() else ' '}{seen[piece.side]}"
            number *= counts[piece.side] > 1
            names.append(with_side(f"{title}{number}", piece.side))
        ordered += group
    return ordered, names


def _place(piece: Piece) -> tuple[float, ...]:
    x, y, z = piece.middle.round(3)
    return x, abs(y), z, -y


def _kind(piece: Piece) -> str:
    zone = piece.patch.zones[0]
    return "shell" if zone in ("bottom", "side") else zone


def _of_pieces(pieces: Sequence[Piece], names: Sequence[str], sheet: Floats) -> Iterator[str]:
    for piece, name in zip(pieces, names, strict=True):
        if piece.strain > EASY_STRAIN:
            yield (
                f'"{name}" must stretch by {100 * piece.strain:.2f} % to lie in its place; '
                f"over {100 * EASY_STRAIN:g} % it must be formed, or the hull's curves eased there"
            )
        if piece.patch.name == "underside" and piece.patch.zones == ("deckhouse",):
            yield Note(
                f'"{name}" is cut, since the deckhouse is clear of the deck there; '
                'if it is to stand on the deck, start its z at "deck"'
            )
        size = np.ptp(np.reshape(piece.outline.bounds, (2, 2)), axis=0)
        if (size > sheet + 1e-6).any():
            yield (
                f'"{name}" is {size[0]:.3f} by {size[1]:.3f} m, and could not be split to fit the '
                "sheet; give a larger sheet in [stock]"
            )
