"""The base class of the changes to a hull."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from hullgeo.base.errors import InputError
from hullgeo.base.model import Model, Vector
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.body import HullBody


@dataclass(frozen=True)
class Flotation:
    """How the hull floats, and what a later step may assume of its mesh.

    `mass_per_volume` is in t for all the hull's copies, for each m³ of one. A mesh that
    `keeps_triangles` is shared by the hull's variants, and may not be made finer. `offset` will
    place the hull in the vessel.
    """

    draft: float | None
    mass_per_volume: float
    keeps_triangles: bool = True
    offset: Vector = (0.0, 0.0, 0.0)

    def require_draft(self) -> float:
        if self.draft is None:
            raise InputError("the figures are met at the design draft; give the vessel's draft")
        return self.draft


class Change(Model):
    """One change to a hull, in that hull's own coordinates. `name` is for messages and studies."""

    name: str | None = None

    @classmethod
    def fold_keys(cls, values: Mapping[str, Any], *, in_file: bool = False) -> dict[str, Any]:
        folded = super().fold_keys(values, in_file=in_file)
        # The type is always stated, so that a saved file has it.
        return folded | {"type": folded.get("type", cls.model_fields["type"].default)}

    def _refined(self, solid: Solid) -> Solid:
        """The same surface, fine enough for this change however far it moves things."""
        return solid

    @abstractmethod
    def _applied(self, body: HullBody, flotation: Flotation) -> HullBody:
        """The changed body. Its new notices come after those that it had."""
