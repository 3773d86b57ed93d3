"""A vessel's plating and framing, each made to fit the sheets of its own material."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from hullgeo.base.errors import InputError
from hullgeo.base.notices import warnings_first
from hullgeo.subjects.plates.cut_parts import Kit
from hullgeo.subjects.plates.framing.kit import framing_kit
from hullgeo.subjects.plates.framing.layout import has_plate_hulls
from hullgeo.subjects.plates.nesting.job import CutJob, plan_job, some_of
from hullgeo.subjects.plates.nesting.masses import masses_of
from hullgeo.subjects.plates.nesting.materials import hull_density, is_laid_up
from hullgeo.subjects.plates.skin.kit import skin_kit
from hullgeo.subjects.structure.scantling_list import scantlings
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel

_MOST_AREA = 2500  # m² of shell and deck; a barge of 60 by 15 by 4 m has 2400
_MOST_SHEETS = 999
_TEMPLATES = "for the frame templates, run plates --frames"


@once_per_vessel
def job_of(vessel: Vessel) -> CutJob:
    """The vessel's parts on their sheets, with all the notices that bear on them."""
    density = hull_density(vessel)
    if is_laid_up(density):
        raise InputError(
            "a hull of GRP is laid up in a mould, so it has no parts to cut; "
            "for the mould's sections, run plates --frames"
        )
    if is_only_drawn(vessel):
        raise InputError(
            f"{_too_large(vessel.body.area)}; for the shell expansion, give a folder, as -o parts"
        )
    _require_modest(vessel.body.area, vessel.stock._sheet_of(density))
    framing = _fitted(framing_kit, vessel, density)
    plating = _fitted(partial(skin_kit, runs=framing.profiles), vessel, density)
    if not (plating.parts or framing.parts or framing.profiles):
        reasons = warnings_first([*plating.notices, *framing.notices])
        raise InputError(f"there is nothing to cut: {'; '.join(reasons)}")
    job = plan_job(vessel.stock, plating, framing)
    return replace(
        job,
        notices=(
            *vessel.notices,
            *_scantling_warnings(vessel),
            *job.notices,
            *_out_of_stock(vessel, job),
            masses_of(vessel, job.parts.values(), job.runs.values()).note,
        ),
    )


def _out_of_stock(vessel: Vessel, job: CutJob) -> Iterator[str]:
    if not (stock := vessel.structure and vessel.structure.plates):
        return
    for thickness in sorted({round(sheet.thickness, 6) for sheet in job.sheets} - set(stock)):
        names = [part.name for part in job.parts.values() if round(part.thickness, 6) == thickness]
        yield (
            f"plate of {thickness:g} mm is not among the plates of [structure], but is ordered "
            f"for {some_of(names)}; add it there, or give these parts another size"
        )


def is_only_drawn(vessel: Vessel) -> bool:
    """Whether the vessel is too large for parts, but gets a shell expansion."""
    is_large = vessel.body.area > _MOST_AREA
    return is_large and not (has_plate_hulls(vessel) or is_laid_up(hull_density(vessel)))


def only_drawn_notices(vessel: Vessel) -> tuple[str, ...]:
    """The notices that go with a shell expansion that has no parts."""
    warning = f"{_too_large(vessel.body.area)}, so only the shell expansion is drawn; {_TEMPLATES}"
    return *vessel.notices, *_scantling_warnings(vessel), warning


def _too_large(area: float) -> str:
    return f"the hull has {area:.0f} m² of plating, and cut is for up to {_MOST_AREA} m²"


def _require_modest(area: float, sheet: tuple[float, float]) -> None:
    if area > _MOST_AREA:
        raise InputError(f"{_too_large(area)}; {_TEMPLATES}")
    if area > _MOST_SHEETS * sheet[0] * sheet[1]:
        raise InputError(
            f"the plating takes over {_MOST_SHEETS} sheets of {sheet[0]:g} by {sheet[1]:g} m; "
            "give a larger sheet in [stock]"
        )


def _fitted(make: Callable[[Vessel, tuple[float, float]], Kit], vessel: Vessel, main: float) -> Kit:
    """The kit for the hull's sheets. Parts of a material with other sheets are made again."""
    room_on = vessel.stock._room_on
    kit = make(vessel, room_on(main))
    parts = [part for part in kit.parts if room_on(part.density) == room_on(main)]
    notices = list(kit.notices)
    for room in sorted({room_on(part.density) for part in kit.parts} - {room_on(main)}):
        parts += [part for part in make(vessel, room).parts if room_on(part.density) == room]
    if laid_up := [part.name for part in parts if is_laid_up(part.density)]:
        notices.append(f"GRP is not cut from sheets, so these are left out: {some_of(laid_up)}")
    return Kit(
        tuple(part for part in parts if not is_laid_up(part.density)),
        tuple(run for run in kit.profiles if not is_laid_up(run.density)),
        tuple(notices),
    )


def _scantling_warnings(vessel: Vessel) -> Iterator[str]:
    try:
        table = scantlings(vessel)
    except InputError as error:
        yield f"the scantlings are not checked: {error}"
        return
    for status, verb in (("fail", "fail"), ("incomplete", "are incomplete")):
        if members := table.member[table.status == status].tolist():
            yield f"the scantlings {verb} for {some_of(members)}; run scantlings before you cut"
