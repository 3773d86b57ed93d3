"""A measured lightship, in the place of the weights that were listed or estimated for it."""

from __future__ import annotations

from collections.abc import Sequence

from hullgeo.base.errors import InputError, some_of
from hullgeo.base.notices import Note
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.names import same_name

LIGHTSHIP = "Lightship"
RETROFIT = "Sponsons (estimate)"  # the structure of those that the lightship does not hold


def with_measured(
    listed: Sequence[Weight], added: Sequence[Weight], cases: Sequence[Case]
) -> tuple[Weight, ...]:
    """The measured lightship, which is one of the `added` weights, and all that is no part of it.

    A body that is a part of it stays with no mass, since it still catches the wind. The radii
    of gyration are those of a listed lightship, since the experiment does not measure them.
    """
    if unsorted := [w.name for w in listed if not w.group and w.mass and not _is_part(w)]:
        raise InputError(
            f"inclining: the measured lightship may or may not hold {some_of(unsorted)}; "
            'give each a group, such as "lightship" or "payload"'
        )
    parts = [name for name in _parts(listed, added) if not same_name(name, LIGHTSHIP)]
    for case in cases:
        named = [*case.omit, *case.scale, *(weight.name for weight in case.weights)]
        twice = [name for name in named if any(same_name(name, part) for part in parts)]
        twice += [w.name for w in case.weights if _is_second_lightship(w)]
        if twice:
            raise InputError(
                f'case "{case.name}": "{twice[0]}" is in the measured lightship, and cannot be '
                "changed alone; list it as [[inclining.surplus]], and give it another group"
            )
    measured = [weight for weight in added if weight.name == LIGHTSHIP]
    if stated := [w.gyration for w in listed if w._is_named_lightship and w.gyration]:
        measured = [weight.replace(gyration=stated[0]) for weight in measured]
    kept = [w.replace(mass=0) if _is_part(w) else w for w in listed if w.z or not _is_part(w)]
    return (*measured, *(weight for weight in added if weight.name == RETROFIT), *kept)


def with_additions(listed: Sequence[Weight], additions: Sequence[Weight]) -> list[Weight]:
    """The listed weights, with additions to the lightship after the last part of it."""
    parts = [number for number, weight in enumerate(listed, start=1) if _is_part(weight)]
    place = max(parts, default=len(listed))
    return [*listed[:place], *additions, *listed[place:]]


def measured_note(listed: Sequence[Weight], added: Sequence[Weight]) -> Note:
    parts = _parts(listed, added)
    instead = f", in place of {some_of(parts)}" if parts else ""
    return Note(f"the lightship is that of [inclining]{instead}, and is spread along the hull")


def _parts(listed: Sequence[Weight], added: Sequence[Weight]) -> list[str]:
    estimated = [weight.name for weight in added if weight.name not in (LIGHTSHIP, RETROFIT)]
    return [*(weight.name for weight in listed if _is_part(weight)), *estimated]


def _is_part(weight: Weight) -> bool:
    return weight.group == "lightship" if weight.group else weight._is_named_lightship


def _is_second_lightship(weight: Weight) -> bool:
    """Whether a case's weight would be added to the lightship, though it stands for all of it."""
    return weight._is_named_lightship and not same_name(weight.name, LIGHTSHIP)
