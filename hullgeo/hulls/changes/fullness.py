"""The change that gives a hull a new Cp, LCB or displacement."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Unchecked
from hullgeo.base.model import Positive
from hullgeo.hulls.body import HullBody
from hullgeo.hulls.changes.change import Change, Flotation
from hullgeo.hulls.changes.sliding import Sliding
from hullgeo.hulls.datum import Coordinate, along_hull

_REFUSED = Unchecked("a figure that the hull cannot reach is refused")


class Fullness(Change):
    """Slides the sections along the hull until it has these figures at the design draft.

    Give `cp` or `displacement`, or `lcb`, or `lcb` with one of those; what is not given stays.
    `displacement` is in t, for all the hull's copies together. `lcb` is an x in m, or a percentage
    of the waterline from its aft end. The waterline's ends and middle stay where they are.

    Its `type` is "fullness", and it may have a `name`.

    >>> fuller = hg.Fullness(displacement=70)
    >>> hull = hg.RoundBilge(length=20, beam=5, depth=3, displacement=65, changes=[fuller])
    >>> round(hg.particulars(hg.Vessel(draft=1.4, hulls=[hull])).displacement, 3)
    70.0
    """

    type: Literal["fullness"] = "fullness"
    cp: Annotated[Positive, Field(lt=1)] | None = None
    lcb: Annotated[Coordinate, _REFUSED] | None = None
    displacement: Annotated[Positive, _REFUSED] | None = None

    def model_post_init(self, context: Any, /) -> None:
        if self.cp and self.displacement:
            raise InputError("cp and displacement settle each other; leave one of them out")
        if self.cp is None and self.displacement is None and self.lcb is None:
            raise InputError("it has no figure to meet; give cp, lcb or displacement")

    def _applied(self, body: HullBody, flotation: Flotation) -> HullBody:
        sliding = Sliding(body, flotation)
        aims = sliding.figures
        if self.lcb is not None:
            aims["lcb"] = along_hull("lcb", self.lcb, sliding.length, sliding.aft)
        if self.displacement:
            aims["displacement"] = self.displacement
        changed = body
        # Triangles bend a little as their corners slide, so the largest section is measured again.
        for _ in range(3 if self.cp else 1):
            prism = sliding.prism(changed.solid) if self.cp else 1.0
            if self.cp:
                aims["displacement"] = self.cp * prism
            if (shifts := sliding.solve(aims)) is None:
                raise self._refusal(sliding, aims, prism)
            changed = sliding.body(shifts)
        return changed

    def _refusal(self, sliding: Sliding, aims: Mapping[str, float], prism: float) -> InputError:
        """`prism` is the displacement at a cp of 1, if cp is given, and else 1."""
        mass = "cp" if self.cp else "displacement"
        given = [key for key in (mass, "lcb") if getattr(self, key) is not None]
        for key, other in ((mass, "lcb"), ("lcb", mass)):
            name, scale = ("lcb", 1.0) if key == "lcb" else ("displacement", prism)
            if key in given and (span := sliding.reach(name, aims)):
                low, high = _rounded_inward(span[0] / scale, span[1] / scale)
                with_other = f"this {other}" if other in given else f"the {other} kept"
                return InputError(
                    f"{key} = {aims[name] / scale:.6g} cannot be met with {with_other}; "
                    f"give it from {low:g} to {high:g}"
                )
        now = sliding.figures
        return InputError(
            f"{mass} and lcb cannot be met by sliding the sections; give them nearer to the "
            f"hull's own {now['displacement'] / prism:.4g} and {now['lcb']:.4g}"
        )


def _rounded_inward(low: float, high: float) -> tuple[float, float]:
    scale = 10 ** (2 - np.floor(np.log10(max(high - low, 1e-4 * abs(high)))))
    return np.ceil(low * scale) / scale, np.floor(high * scale) / scale
