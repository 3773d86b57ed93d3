"""The commands of a concept design: size, propeller, outfit and economics."""

from pathlib import Path
from typing import Annotated

import hullgeo as hg
from hullgeo.base.errors import InputError
from hullgeo.cli.options import (
    CHECK_FAILED,
    Case,
    Json,
    Output,
    Paper,
    flag,
    number,
    output,
    refuse_together,
    split_names,
    word,
)
from hullgeo.cli.outputs import Drawing
from hullgeo.cli.printing import show_outcome, show_table

_PICTURES = (".png", ".svg", ".pdf")


def size(
    speed: Annotated[float, number("KN", "The service speed.")],
    payload: Annotated[float | None, number("T", "All that she carries: her deadweight.")] = None,
    displacement: Annotated[
        float | None, number("T", "In place of the payload, or with it.")
    ] = None,
    parents: Annotated[Path | None, word("TABLE", "Parent ships, as .csv or .xlsx.")] = None,
    sheet: Annotated[str | None, word("NAME", "Their sheet in a workbook [the first].")] = None,
    encoding: Annotated[str | None, word("NAME", "Their code page, as cp1252 [guessed].")] = None,
    type: Annotated[
        str | None, word("KIND", "ship, round_bilge, hard_chine or catamaran [to suit her].")
    ] = None,
    name: Annotated[str, word("TEXT", "Her name.")] = "New design",
    path: Annotated[Path | None, output("FILE", "The vessel file to write, as ship.toml.")] = None,
    plot: Annotated[
        Path | None, word("OUT", "Plot the regressions, as .png, .svg or .pdf.")
    ] = None,
    json: Json = False,
) -> None:
    """First dimensions from a brief and parent ships, as a vessel file."""
    if parents is None:
        refuse_together("no --parents", sheet=sheet, encoding=encoding, plot=plot)
    if path and (path.suffix.lower() != ".toml" or path.exists()):
        raise InputError(f"{path}: the vessel needs a new .toml file; choose another name")
    if plot and plot.suffix.lower() not in _PICTURES:
        raise InputError(f"{plot}: a plot is .png, .svg or .pdf; choose one")
    ships = hg.load_parents(parents, sheet=sheet, encoding=encoding) if parents else ()
    sized = hg.size(
        speed=speed, payload=payload, displacement=displacement, parents=ships, type=type, name=name
    )
    written = [hg.write_table(hg.regression_points(sized.vessel), plot)] if plot else []
    if path:
        written.append(hg.save(sized.vessel, path))
    if len(sized.regressions) and not json:
        print(sized.regressions.select("name", "formula", "count", "r2", "t").to_text(), end="\n\n")
    show_table(sized.table, None, json)
    show_outcome([] if path else ["nothing is saved; give the vessel file with -o"], written)


def propeller(
    vessel: "hg.Vessel",
    speed: Annotated[float | None, number("KN", "The speed to design for [the service's].")] = None,
    case: Case = None,
    open_water: Annotated[bool, flag("--open-water", "List the screw's KT and KQ.")] = False,
    path: Output = None,
    json: Json = False,
) -> int:
    """A B-series propeller, with the engine, gear, rudder and sails."""
    if open_water or _is_picture(path):
        show_table(hg.open_water(vessel, speed=speed, case=case), path, json)
        return 0
    table = hg.propeller(vessel, speed=speed, case=case)
    if not (path or json):  # on a screen the notices say the same
        table = table.select(*(key for key in table.units if key not in ("reason", "rests_on")))
    show_table(table, path, json)
    return 0 if table.status == "pass" else CHECK_FAILED


def outfit(
    vessel: "hg.Vessel",
    criteria: Annotated[
        list[str] | None, word("SET", "Only these sets, as life-saving,anchoring.")
    ] = None,
    summary: Annotated[bool, flag("--summary", "Give the main figures as one record.")] = False,
    loads: Annotated[bool, flag("--loads", "List the electrical load balance.")] = False,
    lamps: Annotated[bool, flag("--lamps", "List each room's lamps.")] = False,
    path: Output = None,
    json: Json = False,
) -> int:
    """Life-saving, fire, anchoring, mooring and electrical needs, against what is fitted."""
    asked = _one_of(criteria=bool(criteria), summary=summary, loads=loads, lamps=lamps)
    others = {"summary": hg.outfit_summary, "loads": hg.electrical_loads, "lamps": hg.lamp_table}
    if asked in others:
        show_table(others[asked](vessel), path, json)
        return 0
    table = hg.outfit(vessel, criteria=split_names(criteria))
    show_table(table, path, json)
    return 0 if table.passed else CHECK_FAILED


def safety(vessel: "hg.Vessel", path: Drawing, paper: Paper = None) -> None:
    """The safety plan."""
    from hullgeo.subjects.outfit.safety_plan import safety_notices

    hg.write_safety_plan(vessel, path, paper=paper or "A1")
    show_outcome(safety_notices(vessel), [path])


def mooring(
    vessel: "hg.Vessel",
    path: Annotated[
        Path | None, output("OUT", "A table as .csv, .xlsx or .json; or .dxf, .pdf, .svg or .png.")
    ] = None,
    paper: Paper = None,
    json: Json = False,
) -> int:
    """The tensions in a permanent mooring, or its layout."""
    table = hg.mooring_table(vessel)
    if path and path.suffix.lower() in (".dxf", *_PICTURES):
        refuse_together("a drawing", json=json)
        show_outcome(table.notices, [hg.write_mooring_plan(vessel, path, paper=paper or "A1")])
    else:
        refuse_together("a table", paper=paper)
        show_table(table, path, json)
    return 0 if set(table.status) == {"pass"} else CHECK_FAILED


def economics(
    vessel: "hg.Vessel",
    summary: Annotated[bool, flag("--summary", "Give NPV, IRR, payback and break-even.")] = False,
    price: Annotated[bool, flag("--price", "List the build price by group.")] = False,
    budget: Annotated[bool, flag("--budget", "List a year's revenues and costs.")] = False,
    sensitivity: Annotated[bool, flag("--sensitivity", "Change each main input by 10 %.")] = False,
    path: Output = None,
    json: Json = False,
) -> None:
    """The cash flows of the project and of the owner, and their measures."""
    tables = {
        "summary": hg.economics_summary,
        "price": hg.build_price,
        "budget": hg.yearly_budget,
        "sensitivity": hg.npv_sensitivity,
    }
    asked = _one_of(summary=summary, price=price, budget=budget, sensitivity=sensitivity)
    show_table(tables[asked](vessel) if asked else hg.economics(vessel), path, json)


def _is_picture(path: Path | None) -> bool:
    return path is not None and path.suffix.lower() in _PICTURES


def _one_of(**flags: bool) -> str:
    """The name of the one flag that is set, if any is."""
    first, *others = [name for name, is_set in flags.items() if is_set] or [""]
    refuse_together(f"--{first}", **dict.fromkeys(others, True))
    return first
