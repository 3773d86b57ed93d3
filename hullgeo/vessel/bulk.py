"""The input for a solid cargo in bulk."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Percentage
from hullgeo.base.model import Model, NotNegative, Positive
from hullgeo.vessel.quantities import MASS, VOLUME


class Bulk(Model):
    """A solid cargo in a load case, trimmed level in the compartment or tank of this `name`.

    Give its `mass` in t, its `volume` in m³, or the `percent` of the hold that it fills. Each of a
    mirrored pair takes that amount. `stowage_factor` is in m³/t, and is by default that of the
    case's `Grain` of the same name.

    >>> wheat = hg.Bulk(name="Hold", mass=600, stowage_factor=1.3)
    """

    name: str
    stowage_factor: Annotated[Positive, Field(ge=0.05, le=10)] | None = None
    mass: Annotated[NotNegative, MASS] | None = None
    volume: Annotated[NotNegative, VOLUME] | None = None
    percent: Annotated[NotNegative, Field(le=100), Percentage(1.001)] | None = None

    def model_post_init(self, context: Any, /) -> None:
        if (self.mass, self.volume, self.percent).count(None) != 2:
            raise InputError("give one of mass, volume and percent")
