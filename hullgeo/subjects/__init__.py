"""The list of subjects, and what a subject declares.

`check`, the report, the live page, studies and the command line loop over this list, and name no
subject. CONTRIBUTING.md shows how to add one.

A declaration names its modules as text, so that each is imported only when it is needed.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from hullgeo.vessel.vessel import Vessel

# A subject may import those before it. This is also their order in the report.
SUBJECTS = (
    "lines",
    "arrangement",
    "freeboard",
    "intact",
    "damage",
    "structure",
    "plates",
    "powering",
    "weights",
    "outfit",
    "economics",
    "sizing",
    "fit",
)

Offer = Literal[
    "commands",
    "criteria",
    "allowance",
    "sections",
    "drawings",
    "scene",
    "workings",
    "scene_notices",
    "outputs",
    "weights",
    "weight_notices",
    "layouts",
    "flooding",
    "unused",
]


@dataclass(frozen=True)
class Subject:
    """What a subject adds to hullgeo. It is `SUBJECT` in the `__init__.py` of its folder.

    Each text is "module:NAME", and names a tuple in that folder. The module is imported when it is
    first needed, so that a command does not wait for subjects that it does not use.

    - `commands`: each a `cli.command.Command`.
    - `criteria`: each a `criteria.sets.CriteriaSet`, which a load case may name.
    - `allowance`: those sets that allow for the worst free surfaces of fuel and water. A case that
      is judged by one of them has that allowance in its load.
    - `sections` and `drawings`: each a `Section` or a `Drawing` of `subjects.reporting`.
    - `scene`: each a function of the vessel, which gives `scene.parts.ScenePart`s for her scene.
    - `workings`: each a `Chapter` of `subjects.reporting`, which shows a calculation's steps.
    - `scene_notices`: each a function of the vessel, which gives the notices of such parts.
    - `outputs`: each a `subjects.study_table.StudyTable`, whose columns a study may ask for.
    - `weights`: each a function of the vessel, which gives weights that join all her load cases.
    - `weight_notices`: each a function of the vessel, which gives the notices of such weights.
    - `layouts`: each a function of the vessel and a weight. If that weight is one of the subject's
      own and is made of plates, it gives their triangles, (N, 3, 3), and masses; otherwise None.
    - `flooding`: the one `floating.flooding.FloodingModel`, which answers `--damage`.
    - `unused`: each a `subjects.unused_keys.Unused`, a setting in which some keys have no effect.

    A build leaves out the sections and drawings of a subject, unless it `applies` to the vessel.
    All else must allow for a vessel that lacks the subject's input.
    """

    applies: Callable[[Vessel], object] = lambda vessel: True
    commands: str = ""
    criteria: str = ""
    allowance: str = ""
    sections: str = ""
    drawings: str = ""
    scene: str = ""
    workings: str = ""
    scene_notices: str = ""
    outputs: str = ""
    weights: str = ""
    weight_notices: str = ""
    layouts: str = ""
    flooding: str = ""
    unused: str = ""


def declared(offer: Offer, vessel: Vessel | None = None) -> list[Any]:
    """What all subjects declare in one field of `Subject`; or those that apply to this vessel."""
    found = []
    for name in SUBJECTS:
        package = f"{__name__}.{name}"
        subject: Subject = import_module(package).SUBJECT
        if (target := getattr(subject, offer)) and (vessel is None or subject.applies(vessel)):
            found += resolve_name(f"{package}.{target}")
    return found
