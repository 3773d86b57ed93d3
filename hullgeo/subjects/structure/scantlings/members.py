"""The members as they are fitted: as the file gives them, or else the lightest that will do."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from hullgeo.base.errors import InputError, suggest
from hullgeo.criteria.criterion import Criterion
from hullgeo.subjects.structure.scantlings.rule import ALL_ZONES, Requirement, Rule
from hullgeo.vessel.names import folded
from hullgeo.vessel.profiles import Profile, profile_named

_OVER_A_NOTCH = 2  # a chosen web's depth, over that of the stiffeners that pass through it
_OUT_OF_STOCK = 2  # a web of a plate in stock is chosen, unless it is this many times as heavy


@dataclass(frozen=True)
class Member:
    """One member as `fitted`, in mm or cm³ like `need.required`. `accepted` is the least to pass.

    Where a hull has its own plating, `fitted` is the thinnest, and `thickness` is that of the rest.
    `limits` are what else the rule asks of a profile, as judged.
    """

    need: Requirement
    fitted: float
    accepted: float
    is_given: bool
    thickness: float = 0.0
    profile: Profile | None = None
    limits: tuple[Criterion, ...] = ()

    @property
    def size(self) -> str:
        return self.profile.name if self.profile else f"{self.fitted:g} mm"

    @property
    def is_too_shallow(self) -> bool:
        return self.profile is not None and self.profile.depth < 1000 * self.need.depth - 1e-6


def fit_members(
    rule: Rule, at_least: Mapping[str, float], own: Mapping[str, tuple[float, bool]]
) -> dict[str, Member]:
    """Fit every member, and return them by name. `own` is the result of `own_plating`."""
    given = rule.structure
    named = {folded(name): size for name, size in given.members.items()}
    members: dict[str, Member] = {}
    for need in _told_apart(rule.requirements(at_least)):
        plates = {name: member.fitted for name, member in members.items()}
        need = rule.beside(need, plates, {n: m.profile for n, m in members.items() if m.profile})
        size = named.pop(folded(need.member), None)
        if size is not None and isinstance(size, str) != need.is_profile:
            kind = 'a profile, as "L 130x65x8"' if need.is_profile else "a thickness in mm"
            raise InputError(f'members: "{need.member}" has the wrong kind of size; give {kind}')
        if need.part_of:
            if size is not None:
                raise InputError(
                    f'members: "{need.member}" is a part of "{need.part_of}"; size that'
                )
            members[need.member] = replace(members[need.part_of], need=need, accepted=need.required)
        elif need.is_profile:
            members[need.member] = _stiffener(need, size, rule, members)
        else:
            members[need.member] = _plate(need, size, rule, members.get(need.on), own)
    for name in given.members:
        if folded(name) in named:
            raise InputError(f'members: the vessel has no "{name}"; {suggest(name, members)}')
    return members


def _told_apart(needs: Iterable[Requirement]) -> Iterable[Requirement]:
    """Number the members of a house or deck that has the same name as an earlier one."""
    seen: dict[str, int] = {}
    latest: dict[str, str] = {}
    for need in needs:
        count = seen[folded(need.member)] = seen.get(folded(need.member), 0) + 1
        latest[need.member] = need.member if count == 1 else f"{need.member} {count}"
        yield replace(need, member=latest[need.member], on=latest.get(need.on, need.on))


def _stiffener(
    need: Requirement, size: float | str | None, rule: Rule, members: Mapping[str, Member]
) -> Member:
    plate, carried = members[need.on].fitted, members.get(need.carries)
    notch = carried.profile.depth if carried and carried.profile else 0.0

    def fitted(profile: Profile) -> Member:
        limits = tuple(rule.limits(need, profile, plate, notch))
        modulus = rule.modulus(need, profile, plate)
        return Member(need, modulus, need.required, size is not None, 0.0, profile, limits)

    if size is not None:
        return fitted(profile_named(str(size)))
    # A frame or a beam is a tee only where nothing else suffices.
    rolled, catalogue = need.kind == "stiffener", rule.profiles(need)
    deep = [profile for profile in catalogue if profile.depth >= 1000 * need.depth]

    def rank(profile: Profile) -> tuple[bool, bool, float]:
        area = profile.area * (_OUT_OF_STOCK if rule.lacks_plate_for(need, profile) else 1)
        return profile.depth < _OVER_A_NOTCH * notch, rolled and profile.is_built_up, area

    for profile in sorted(deep, key=rank):
        if rule.modulus(need, profile, plate) >= need.required:
            member = fitted(profile)
            if all(limit.status == "pass" for limit in member.limits):
                return member
    return fitted(max(catalogue, key=lambda profile: rule.modulus(need, profile, plate)))


def _plate(
    need: Requirement,
    size: float | str | None,
    rule: Rule,
    under: Member | None,
    own: Mapping[str, tuple[float, bool]],
) -> Member:
    given, accepted = rule.structure, min(rule.rounded(need.required), need.required)
    if size is None and need.kind == "plate" and need.zone in ALL_ZONES:
        size = given.thickness_of(need.zone)
    if size is not None:
        thickness = float(size)
    elif given.plates:
        least = max(accepted, need.least_chosen)
        thickness = min((t for t in given.plates if t >= least), default=max(given.plates))
    else:
        thickness = rule.stocked(need, max(need.required, need.least_chosen))
    if size is None and under and need.kind == "strake":
        thickness = max(thickness, under.fitted)
    if need.kind == "plate" and need.zone in own:
        thinnest, is_all = own[need.zone]
        fitted = thinnest if is_all else min(thinnest, thickness)
        is_given = size is not None or fitted == thinnest
        return Member(need, fitted, accepted, is_given, thinnest if is_all else thickness)
    return Member(need, thickness, accepted, size is not None, thickness)
