"""The members as they are fitted: as the file gives them, or else the lightest that will do."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from hullgeo.base.errors import InputError, suggest
from hullgeo.subjects.structure.scantlings.rule import Requirement, Rule
from hullgeo.vessel.names import folded
from hullgeo.vessel.profiles import Profile, lightest, profile_named, usual_profiles


@dataclass(frozen=True)
class Member:
    """One member as `fitted`, in mm or cm³ like `need.required`. `accepted` is the least to pass.

    Where a hull has its own plating, `fitted` is the thinnest, and `thickness` is that of the rest.
    """

    need: Requirement
    fitted: float
    accepted: float
    is_given: bool
    thickness: float = 0.0
    profile: Profile | None = None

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
    catalogue = [profile_named(name) for name in given.profiles or usual_profiles()]
    members: dict[str, Member] = {}
    for need in _told_apart(rule.requirements(at_least)):
        need = rule.beside(need, {name: member.fitted for name, member in members.items()})
        size = named.pop(folded(need.member), None)
        if size is not None and isinstance(size, str) != need.is_profile:
            kind = 'a profile, as "L 130x65x8"' if need.is_profile else "a thickness in mm"
            raise InputError(f'members: "{need.member}" has the wrong kind of size; give {kind}')
        if need.is_profile:
            members[need.member] = _stiffener(need, size, members[need.on].fitted, catalogue)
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
    need: Requirement, size: float | str | None, plate: float, catalogue: list[Profile]
) -> Member:
    if size is None:
        depth, rolled = 1000 * need.depth, need.kind == "stiffener"
        profile = lightest(
            catalogue, need.required, plate, need.spacing, depth=depth, rolled=rolled
        )
    else:
        profile = profile_named(str(size))
    modulus = profile.modulus(plate, need.spacing)
    return Member(need, modulus, need.required, size is not None, profile=profile)


def _plate(
    need: Requirement,
    size: float | str | None,
    rule: Rule,
    under: Member | None,
    own: Mapping[str, tuple[float, bool]],
) -> Member:
    given, accepted = rule.structure, min(rule.rounded(need.required), need.required)
    if size is None and need.kind == "plate":
        size = given.thickness_of(need.zone)
    if size is not None:
        thickness = float(size)
    elif given.plates:
        thickness = min((t for t in given.plates if t >= accepted), default=max(given.plates))
    else:
        thickness = rule.rounded(need.required)
    if size is None and under and need.kind == "strake":
        thickness = max(thickness, under.fitted)
    if need.kind == "plate" and need.zone in own:
        thinnest, is_all = own[need.zone]
        fitted = thinnest if is_all else min(thinnest, thickness)
        is_given = size is not None or fitted == thinnest
        return Member(need, fitted, accepted, is_given, thinnest if is_all else thickness)
    return Member(need, thickness, accepted, size is not None, thickness)
