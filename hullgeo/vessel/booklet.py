"""The vessel file's `[booklet]` table: what only the author of a stability booklet knows."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import BeforeValidator

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Place, Size, Unchecked, Zone
from hullgeo.base.model import (
    ByName,
    Entries,
    Model,
    Number,
    Positive,
    count_of,
    empty_mapping,
    entries,
)
from hullgeo.vessel.arrangement import Text

_Texts = Annotated[tuple[str, ...], BeforeValidator(lambda v: [v] if isinstance(v, str) else v)]
_Lightship = Annotated[
    tuple[Positive, Number, Number],
    count_of(3, "[mass, LCG, KG]"),
    Unchecked("the booklet prints it beside the lightship"),
]


class Revision(Model):
    """One issue of the booklet: its `name`, its `date`, its `author` and its `description`.

    >>> first = hg.Revision(name="A", date="2026-03-02", description="For approval")
    """

    name: Text
    date: Text = ""
    author: Text = ""
    description: Text = ""


class Booklet(Model):
    """What the stability booklet says that no calculation gives. Text left out prints as a blank.

    - Identity: `ship_type`, `imo_number`, `official_number`, `call_sign`, `flag`, `port`, `owner`,
      `builder`, `yard_number`, `built`, `class_society` and `service_area`.
    - `revisions` lists each `Revision`, the latest last.
    - `description` is of the vessel, and `instructions` are added to those for the master.
    - `closures` says how each opening is shut, by its name.
    - `deck_loads`, `docking`, `fixed_ballast` and `cross_flooding` are text. `lightship_basis`
      says where the lightship comes from if there is no `[inclining]`.
    - `last_inclined` is the lightship at an experiment before she was altered: its mass in t, and
      its LCG and KG in m. `lengthen` writes it.
    - `trims` is the range [from, to] that the tables cover, in m by the stern. By default it
      covers level trim and the load cases.
    - `deepest_draft` is the deepest to which she may be loaded, in m above z = 0 amidships. By
      default it is the design draft.
    - Without `damage_limits` the limiting KG is for the intact vessel alone, which is quicker.

    >>> booklet = hg.Booklet(flag="Norway", trims=(-0.5, 1.5), instructions=["Stow nets low."])
    """

    ship_type: Text = ""
    imo_number: Text = ""
    official_number: Text = ""
    call_sign: Text = ""
    flag: Text = ""
    port: Text = ""
    owner: Text = ""
    builder: Text = ""
    yard_number: Text = ""
    built: Text = ""
    class_society: Text = ""
    service_area: Text = ""
    revisions: Entries[Revision] = entries("revision", "revisions")
    description: str = ""
    instructions: _Texts = ()
    closures: ByName[str] = empty_mapping()
    deck_loads: str = ""
    docking: str = ""
    fixed_ballast: str = ""
    cross_flooding: str = ""
    lightship_basis: str = ""
    last_inclined: _Lightship | None = None
    trims: (
        Annotated[tuple[Number, Number], count_of(2, "[from, to]"), Size("m", 0.2, "length")] | None
    ) = None
    deepest_draft: Annotated[Number, Place("z"), Zone.WATERLINE] | None = None
    damage_limits: bool = True

    def model_post_init(self, context: Any, /) -> None:
        if self.trims and self.trims[0] >= self.trims[1]:
            raise InputError("trims must rise; give [from, to], with trim by the head negative")
