"""The commands about loads: tanks, floating position, stability and criteria."""

from typing import Annotated, Any

import hullgeo as hg
from hullgeo.base.errors import InputError
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import (
    CHECK_FAILED,
    Case,
    Cog,
    Crest,
    Criteria,
    Displacement,
    Json,
    Output,
    Readings,
    Trims,
    Trough,
    WaveForm,
    WaveHeight,
    WaveLength,
    flag,
    number,
    number_list,
    refuse_together,
    split_names,
    word,
)
from hullgeo.cli.printing import show_table

Heels = Annotated[Any, number_list("Degrees, starboard down, from -180 to 180 [0:90:5].")]
FixedTrim = Annotated[float | None, number("M", "Hold this trim by the stern [trim is free].")]
Damage = Annotated[str | None, word("NAME", "A damage of the file, or spaces between commas.")]
Stage = Annotated[float | None, number("SHARE", "Of the damage's floodwater, from 0 to 1.")]


def _exit_status(table: "hg.Table") -> int:
    """The exit status. A damage that sinks or capsizes the vessel is a failed check."""
    return (
        CHECK_FAILED
        if any(row.get("status") in ("fail", "incomplete") for row in table.rows)
        else 0
    )


def float_(
    vessel: "hg.Vessel",
    case: Case = None,
    displacement: Displacement = None,
    cog: Cog = None,
    draft_ap: Annotated[float | None, number("M", "Measured draft at the AP.")] = None,
    draft_fp: Annotated[float | None, number("M", "Measured draft at the FP.")] = None,
    heel: Annotated[float | None, number("DEG", "Measured heel, with those drafts [0].")] = None,
    readings: Readings = None,
    kg: Annotated[float | None, number("M", "With measured drafts, for the LCG.")] = None,
    marks: Annotated[bool, flag("--marks", "Give the draft at each mark.")] = False,
    bulk: Annotated[bool, flag("--bulk", "Give the level of bulk cargo in each hold.")] = False,
    weights: Annotated[bool, flag("--weights", "List the case's weights and liquids.")] = False,
    wind_speeds: Annotated[Any, number_list("Give the heel under sail at these knots.")] = None,
    damage: Damage = None,
    stage: Stage = None,
    path: Output = None,
    json: Json = False,
) -> int:
    """The position at rest, or the load from measured drafts."""
    measured: dict[str, Any] = {"draft_ap": draft_ap, "draft_fp": draft_fp, "heel": heel}
    measured |= {"readings": readings, "kg": kg}
    load: dict[str, Any] = {"case": case, "displacement": displacement, "cog": cog}
    lists = {"weights": weights, "wind_speeds": wind_speeds}
    if bulk:
        others = {"displacement": displacement, "cog": cog, "damage": damage, "stage": stage}
        refuse_together("--bulk", marks=marks, **others, **lists, **measured)
        table = hg.bulk_table(vessel, case=case)
    elif marks and readings:
        others = {"draft_ap": draft_ap, "draft_fp": draft_fp, "damage": damage, "stage": stage}
        refuse_together("--readings --marks", kg=kg, **others, **load, **lists)
        table = hg.mark_residuals(vessel, readings, heel=heel or 0.0)
    elif marks:
        refuse_together("--marks", **lists, **measured)
        table = hg.draft_marks(vessel, **load, damage=damage, stage=stage)
    elif damage is not None or stage is not None:
        refuse_together("--damage", weights=weights, wind_speeds=wind_speeds, **measured)
        table = hg.floating_position(
            vessel, case=case, displacement=displacement, cog=cog, damage=damage, stage=stage
        )
    elif weights:
        refuse_together(
            "--weights", displacement=displacement, cog=cog, wind_speeds=wind_speeds, **measured
        )
        table = hg.loading_table(vessel, case=case)
    elif wind_speeds:
        refuse_together("--wind-speeds", **measured)
        table = hg.sail_heel(
            vessel, wind_speeds=wind_speeds, case=case, displacement=displacement, cog=cog
        )
    elif all(value is None for value in measured.values()):
        table = hg.floating_position(vessel, case=case, displacement=displacement, cog=cog)
    elif not readings and (draft_ap is None or draft_fp is None):
        raise InputError("a measured position needs both --draft-ap and --draft-fp, or --readings")
    else:
        refuse_together("measured drafts", case=case, displacement=displacement, cog=cog)
        table = hg.draft_survey(
            vessel, draft_ap=draft_ap, draft_fp=draft_fp, heel=heel or 0.0, readings=readings, kg=kg
        )
    show_table(table, path, json)
    return _exit_status(table)


def gz(
    vessel: "hg.Vessel",
    case: Case = None,
    displacement: Displacement = None,
    cog: Cog = None,
    heels: Heels = None,
    fixed_trim: FixedTrim = None,
    summary: Annotated[bool, flag("--summary", "Give its peak, angles and windage.")] = False,
    damage: Damage = None,
    stage: Stage = None,
    wave_height: WaveHeight = None,
    wave_length: WaveLength = None,
    crest: Crest = None,
    trough: Trough = None,
    wave: WaveForm = None,
    path: Output = None,
    json: Json = False,
) -> int:
    """Righting levers for one load."""
    load: dict[str, Any] = {"case": case, "displacement": displacement, "cog": cog}
    load |= {"damage": damage, "stage": stage}
    sea: dict[str, Any] = {"wave_height": wave_height, "wave_length": wave_length}
    sea |= {"crest": crest, "trough": trough, "wave": wave}
    if summary:
        refuse_together("--summary", heels=heels, fixed_trim=fixed_trim, **sea)
        table = hg.stability_summary(vessel, **load)
    else:
        table = hg.gz_curve(vessel, **load, **sea, heels=heels, fixed_trim=fixed_trim)
    show_table(table, path, json)
    return _exit_status(table)


def kn(
    vessel: "hg.Vessel",
    displacements: Annotated[Any, number_list("In t [round ones, light to deep].")] = None,
    heels: Heels = None,
    lcg: Annotated[float | None, number("X", "The x of G [each level LCB].")] = None,
    fixed_trim: FixedTrim = None,
    trims: Trims = None,
    kg: Annotated[float | None, number("M", "The KG with which the free trim is found.")] = None,
    flooding_angles: Annotated[
        bool, flag("--flooding-angles", "Give the downflooding and deck-edge angles.")
    ] = False,
    path: Output = None,
    json: Json = False,
) -> None:
    """Cross curves of stability."""
    loads: dict[str, Any] = {"displacements": displacements, "kg": kg}
    if flooding_angles:
        refuse_together("--flooding-angles", heels=heels, lcg=lcg, fixed_trim=fixed_trim)
        table = hg.flooding_angles(vessel, **loads, trims=trims or 0.0)
    else:
        table = hg.cross_curves(
            vessel, **loads, heels=heels, lcg=lcg, fixed_trim=fixed_trim, trims=trims
        )
    show_table(table, path, json)


def tanks(
    vessel: "hg.Vessel",
    tank: Annotated[str | None, word("NAME", "Give its soundings.")] = None,
    fills: Annotated[Any, number_list("Percentages for a sounding table [0:100:5, 98].")] = None,
    soundings: Annotated[Any, number_list("Soundings in m, in place of fills.")] = None,
    tape: Annotated[Any, number_list("Wet lengths of a tape in the pipe, in m.")] = None,
    ullages: Annotated[Any, number_list("Dry lengths from the pipe's top, in m.")] = None,
    trims: Annotated[Any, number_list("Give a column of volumes by tape for each trim.")] = None,
    heels: Annotated[Any, number_list("Give the tape's corrections for these heels.")] = None,
    trim: Annotated[float | None, number("M", "Trim by the stern, for soundings [0].")] = None,
    heel: Annotated[float | None, number("DEG", "Heel, for soundings [0].")] = None,
    path: Output = None,
    json: Json = False,
) -> None:
    """The tanks' capacities, or their sounding tables."""
    if tape or ullages or trims or heels:
        refuse_together("a table by tape", fills=fills, soundings=soundings)
        lists = {"tapes": tape, "ullages": ullages, "trims": trims, "heels": heels}
        table = hg.tape_table(vessel, tank, trim=trim or 0.0, heel=heel or 0.0, **lists)
    elif (tank, fills, soundings, trim, heel) == (None,) * 5:
        table = hg.capacity_plan(vessel)
    else:
        table = hg.sounding_table(
            vessel, tank, fills=fills, soundings=soundings, trim=trim or 0.0, heel=heel or 0.0
        )
    show_table(table, path, json)


def check(
    vessel: "hg.Vessel",
    case: Case = None,
    criteria: Criteria = None,
    displacement: Displacement = None,
    cog: Cog = None,
    limiting_kg: Annotated[bool, flag("--limiting-kg", "Give the highest KG that passes.")] = False,
    limiting_curves: Annotated[
        bool, flag("--limiting-curves", "Give limits that are safe for any load.")
    ] = False,
    envelope: Annotated[bool, flag("--envelope", "Give one such curve for all trims.")] = False,
    max_list: Annotated[float | None, number("DEG", "The list that they allow for [0.5].")] = None,
    kg_margins: Annotated[bool, flag("--kg-margins", "Give each case's own limiting KG.")] = False,
    displacements: Annotated[Any, number_list("In t, for the limiting KG [round ones].")] = None,
    lcg: Annotated[float | None, number("X", "For the limiting KG [each level LCB].")] = None,
    trims: Trims = None,
    freeboard: Annotated[str | None, word("RULE", "Compute load-line or ncvs in full.")] = None,
    damage: Damage = None,
    path: Output = None,
    json: Json = False,
) -> int:
    """Stability, freeboard and design checks; exits 1 on a failed or incomplete row."""
    sets = split_names(criteria)
    if limiting_curves or envelope:
        refuse_together(
            "--limiting-curves" if limiting_curves else "--envelope",
            limiting_kg=limiting_kg,
            kg_margins=kg_margins,
            freeboard=freeboard,
            displacement=displacement,
            cog=cog,
            lcg=lcg,
            damage=damage,
        )
        table = hg.limiting_curves(
            vessel,
            displacements=displacements,
            trims=trims,
            case=case,
            criteria=sets,
            max_list=max_list,
            envelope=envelope,
        )
        show_table(table, path, json)
        return 0
    if max_list is not None:
        raise InputError("--max-list is for --limiting-curves; add it")
    if trims and not limiting_kg:
        raise InputError("--trims is for --limiting-kg or --limiting-curves; add one")
    if kg_margins:
        load = {"displacement": displacement, "cog": cog, "damage": damage, "freeboard": freeboard}
        refuse_together(
            "--kg-margins", limiting_kg=limiting_kg, displacements=displacements, lcg=lcg, **load
        )
        show_table(hg.kg_margins(vessel, case=case, criteria=sets), path, json)
        return 0
    if damage is not None:
        refuse_together("--damage", freeboard=freeboard, limiting_kg=limiting_kg)
    if freeboard:
        others = {"case": case, "criteria": sets, "displacement": displacement, "cog": cog}
        refuse_together(
            "--freeboard", limiting_kg=limiting_kg, displacements=displacements, lcg=lcg, **others
        )
        show_table(hg.freeboard_table(vessel, freeboard), path, json)
        return 0
    if limiting_kg:
        refuse_together("--limiting-kg", displacement=displacement, cog=cog)
        show_table(
            hg.limiting_kg(
                vessel, displacements=displacements, criteria=sets, case=case, lcg=lcg, trims=trims
            ),
            path,
            json,
        )
        return 0
    if displacements or lcg is not None:
        raise InputError("--displacements and --lcg are for --limiting-kg; add it")
    verdicts = hg.check(
        vessel, case=case, criteria=sets, displacement=displacement, cog=cog, damage=damage
    )
    show_table(verdicts, path, json)
    return 0 if verdicts.passed else CHECK_FAILED


COMMANDS = (
    Command(check, Job.START),
    Command(tanks, Job.LOAD),
    Command(float_, Job.LOAD),
    Command(gz, Job.LOAD),
    Command(kn, Job.LOAD),
)
