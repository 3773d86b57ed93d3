"""A damage that the vessel file names, and what every table of it says."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from hullgeo.base.errors import InputError, some_of, suggest
from hullgeo.base.notices import Note
from hullgeo.base.table import Column
from hullgeo.criteria.slips import SUBDIVISION, slips_under
from hullgeo.floating.arguments import number
from hullgeo.floating.condition import Condition
from hullgeo.geometry.booleans import intersect
from hullgeo.subjects.damage.curves.residual import Need
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.permeability import as_described
from hullgeo.subjects.damage.piercings import piercing_notices
from hullgeo.subjects.damage.sills import basins_holed_notices
from hullgeo.subjects.damage.spreading import final_state
from hullgeo.subjects.damage.stages import stage_of
from hullgeo.vessel.names import same_name
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace, watertight_named

STATUS, REASON = Column("status", "Status"), Column("reason", "Reason")
INTACT_DISPLACEMENT = Column("intact_displacement", "Intact displacement", "t", 2)
FLOODS = Column("floods", "Floods")
_BESIDE = 1e-3  # m; spaces that overlap by less along the ship only meet at a bulkhead


def spaces_in(vessel: Vessel, damage: str) -> list[WatertightSpace]:
    """The spaces of a `[[damage]]`, or of a list of compartments and tanks between commas."""
    spaces = vessel._floodable
    known = [*(each.name for each in vessel.damages), *(space.name for space in spaces)]
    known += [space.pair for space in spaces if space.pair]
    names = next((each.floods for each in vessel.damages if same_name(each.name, damage)), None)
    if names is None:
        whole = any(same_name(damage, name) for name in known)
        names = (damage,) if whole else tuple(str(damage).split(","))
        for name in names:
            if not any(same_name(name, other) for other in known):
                raise InputError(f'no damage or space is named "{name}"; {suggest(name, known)}')
    return list(vessel._basins.joined(s for name in names for s in watertight_named(name, spaces)))


def damage_to(
    vessel: Vessel, intact: Condition, damage: str, need: Need, *, stage: float | None = None
) -> DamagedVessel:
    """The damaged vessel in her final state, or at a `stage` from 0 to 1 of the flooding."""
    final = flood(vessel, intact, spaces_in(vessel, damage), need)
    if stage is None:
        return final
    if not 0 <= (share := number("stage", stage)) <= 1:
        raise InputError(f"stage = {share:g} is out of range; give a share from 0 to 1")
    return stage_of(final, share, need)


def flood(
    vessel: Vessel, intact: Condition, spaces: Iterable[WatertightSpace], need: Need
) -> DamagedVessel:
    """The damaged vessel in her final state, with these spaces holed."""
    permeabilities = partial(as_described, rule=vessel.subdivision.rule)
    return final_state(DamagedVessel(vessel, intact, permeabilities(spaces), need), permeabilities)


def describe(damaged: DamagedVessel, damage: str, stage: float | None = None) -> str:
    """The load, the damage and the stage, in words for a title."""
    reached = "" if stage is None else f" at {100 * float(stage):g} % of its floodwater"
    return f'{damaged.intact.description}, damage "{damage}"{reached}'


def outcome(damaged: DamagedVessel) -> tuple[str, str]:
    """A status and its reason. It is "fail" if the vessel is lost or water is still coming in."""
    if damaged.fate:
        return "fail", damaged.fate.value
    if names := list(dict.fromkeys(inlet.name for inlet in damaged.immersed)):
        return "fail", f"the vessel floods further through {some_of(names)}, under water at rest"
    return "afloat", ""


def stated_outcome(damaged: DamagedVessel) -> tuple[str, str]:
    """The `outcome` as a table gives it, which is "incomplete" if it rests on a slip."""
    slips = slips_under(damaged.vessel, SUBDIVISION, damaged.intact.case.name)
    return ("incomplete", "; ".join(slips)) if slips else outcome(damaged)


def damage_notices(damaged: DamagedVessel, damage: str = "") -> list[str]:
    """The notices of a damaged state. Give the name of the `damage` if it is not tried each way."""
    vessel, intact = damaged.vessel, damaged.intact
    notices = [*vessel.notices, *intact.notices, *subdivision_notices(vessel)]
    notices += basins_holed_notices(vessel, spaces_in(vessel, damage) if damage else ())
    notices += intact_sponson_notices(vessel, damage) if damage else []
    if damaged.spread:
        how = "over a sill" if any(step.sills for step in damaged.steps) else ""
        if any(step.immersed for step in damaged.steps[:-1]):
            how = "through openings or over a sill" if how else "through openings"
        notices.append(Note(f"the sea spreads {how} to {some_of(s.name for s in damaged.spread)}"))
    for other in damaged.outcomes[1:]:
        floods = some_of(space.name for space in other.flooding)
        state = other.fate or f"the vessel lists {abs(other.heel):.1f}°"
        notices.append(
            f"water may or may not cross between basins, so the vessel may also end with {floods} "
            f"flooded: {state}; `check --damage` judges both"
        )
    if abs(damaged.scale - 1) > 1e-9:
        notices.append(
            Note(
                f"the intact displacement was {intact.displacement:.6g} t; GM and GZ here are on "
                f"the displacement after damage, {damaged.condition.displacement:.6g} t"
            )
        )
    return notices


def intact_sponson_notices(vessel: Vessel, damage: str) -> list[str]:
    """The warning that a named damage floods a space behind a sponson, and not the sponson."""
    if vessel._sponsons.room is None:
        return []
    flooded = spaces_in(vessel, damage)

    def abreast(space: WatertightSpace, among: Iterable[WatertightSpace]) -> list[str]:
        aft, forward = space.solid.bounds[:, 0] + [_BESIDE, -_BESIDE]
        ends = [(each.name, *each.solid.bounds[:, 0]) for each in among if each._in_sponson]
        return [name for name, start, end in ends if start < forward and aft < end]

    dry = [
        name
        for space in flooded
        if not (space._in_sponson or abreast(space, flooded))
        # A sponson's solid reaches a little into the hull.
        and any(intersect(space.solid, body.solid) for body in vessel._sponsons.bodies)
        for name in abreast(space, vessel.watertight_spaces)
    ]
    if not dry:
        return []
    return [
        f'damage "{damage}" leaves the sponsons intact, and they add buoyancy; '
        f"for a side damage, flood one side's too: {some_of(dict.fromkeys(dry))}"
    ]


def subdivision_notices(vessel: Vessel) -> list[str]:
    loose = [space for space in vessel.watertight_spaces if space.kind == "unassigned"]
    pierced = list(piercing_notices(vessel))
    pierced += [
        line for each in vessel.damages for line in intact_sponson_notices(vessel, each.name)
    ]
    if not loose:
        return pierced
    volume = sum(space.solid.volume for space in loose)
    return [
        f"{volume:.5g} m³ of the hull ({100 * volume / vessel.moulded.solid.volume:.1f} %) belongs "
        f"to no compartment or tank; it is taken as void, named {some_of(s.name for s in loose)}",
        *pierced,
    ]
