"""The command `economics`."""

from typing import Annotated

import hullgeo as hg
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import Json, Output, flag, only_flag
from hullgeo.cli.printing import show_table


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
    asked = only_flag(summary=summary, price=price, budget=budget, sensitivity=sensitivity)
    show_table(tables[asked](vessel) if asked else hg.economics(vessel), path, json)


COMMANDS = (Command(economics, Job.ESTIMATE),)
