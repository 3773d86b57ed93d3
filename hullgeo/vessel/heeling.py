"""Heeling moments other than wind: the user's own levers, and grain that shifts."""

from __future__ import annotations

from math import radians, tan
from typing import Annotated, Any, Literal

from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Size, Zone
from hullgeo.base.model import AnyCase, Model, NotNegative, Positive
from hullgeo.hulls.datum import Point
from hullgeo.vessel.quantities import MOMENT, Breadth, Length, Mass

_PARTLY_FILLED_SHIFT, _PARTLY_FILLED_FACTOR = radians(25), 1.12


class Lever(Model):
    """A heeling lever of the user's own, with the limits that the vessel must meet under it.

    It has a `name`. It is a `moment` in t·m; or a `force` in kN with its `arm` in m; or a `mass` in
    t that hangs from a `hook`, and is added to the load there. By its `law`, a moment or a force is
    "constant" with heel, or falls as its "cosine". `max_heel` is in degrees. `min_area` is the
    least residual area in m·rad, from that heel to `area_to` degrees at most. `rule` is as for a
    `Limit`.

    >>> crane = hg.Lever(name="Crane", mass=5, hook=(12, 7, 11), max_heel=10, min_area=0.08)
    """

    name: str
    moment: Annotated[Positive, MOMENT] | None = None
    force: Annotated[Positive, Size("kN", 1, "force")] | None = None
    arm: Length | None = None
    mass: Mass | None = None
    hook: Annotated[Point, Zone.ALOFT] | None = None
    law: Annotated[Literal["constant", "cosine"], AnyCase] = "constant"
    max_heel: Annotated[Positive, Field(le=90)] | None = None
    min_area: Annotated[NotNegative, Size("m·rad", 1, "girth")] | None = None
    area_to: Annotated[Positive, Field(le=90)] = 90.0
    rule: str | None = None

    def model_post_init(self, context: Any, /) -> None:
        given = {key for key in ("moment", "force", "arm", "mass", "hook") if getattr(self, key)}
        if given not in ({"moment"}, {"force", "arm"}, {"mass", "hook"}):
            raise InputError("give a moment, or a force and its arm, or a mass and its hook")
        if self.mass and "law" in self.model_fields_set:
            raise InputError("a hanging mass is added to the load, and needs no law; leave out law")
        if self.max_heel is None and self.min_area is None:
            raise InputError("give its max_heel or its min_area")


class Grain(Model):
    """A hold of grain, by its `name`, in a load case. Its mass is a `Bulk` or a weight.

    `volumetric_moment` is its heeling moment in m⁴, and `stowage_factor` is in m³/t. That of a
    `partly_filled` hold may be found from the `length` and `breadth` of its surface in m instead.
    `factor` allows for the rise of its centre: by default 1.12 if partly filled, and else 1.

    >>> hold = hg.Grain(name="No. 1", volumetric_moment=600, stowage_factor=1.4)
    """

    name: str
    stowage_factor: Annotated[Positive, Field(le=10)]
    volumetric_moment: Annotated[NotNegative, Size("m⁴", 1, "heeling")] | None = None
    length: Length | None = None
    breadth: Breadth | None = None
    partly_filled: bool = False
    factor: Annotated[Positive, Field(ge=1, le=1.5)] | None = None

    def model_post_init(self, context: Any, /) -> None:
        sizes = [self.length is not None, self.breadth is not None]
        if self.volumetric_moment is None and not (all(sizes) and self.partly_filled):
            raise InputError(
                "give its volumetric_moment; or, with partly_filled = true, its length and breadth"
            )
        if self.volumetric_moment is not None and any(sizes):
            raise InputError("give its volumetric_moment, or its length and breadth, but not both")

    @property
    def heeling_moment(self) -> float:
        """The grain's heeling moment in t·m."""
        volumetric = self.volumetric_moment
        if volumetric is None:
            inertia = (self.length or 0) * (self.breadth or 0) ** 3 / 12
            volumetric = inertia * tan(_PARTLY_FILLED_SHIFT)
        factor = self.factor or (_PARTLY_FILLED_FACTOR if self.partly_filled else 1.0)
        return factor * volumetric / self.stowage_factor
