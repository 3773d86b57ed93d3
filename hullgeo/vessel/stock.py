"""The vessel file's `[stock]` table: the sheets and bars from which her parts are cut."""

from __future__ import annotations

from typing import Annotated

from pydantic import AfterValidator

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Unchecked
from hullgeo.base.model import Model, NotNegative, Positive, count_of
from hullgeo.hulls.panels import MATERIALS

_WOOD = 0.9  # t/m³; a lighter material comes in sheets of plywood's size


def _in_metres(length: float) -> float:
    if not 0.5 <= length <= 30:
        raise InputError("is no size of a sheet or a bar; give it in m, from 0.5 to 30")
    return length


def _in_millimetres(width: float) -> float:
    if 0 < width < 0.1 or width > 100:
        raise InputError("is no width of a cut or a margin; give it in mm, from 0.1 to 100")
    return width


_REFUSED = Unchecked("a value in another unit is refused")
_Metres = Annotated[Positive, AfterValidator(_in_metres), _REFUSED]
_Millimetres = Annotated[NotNegative, AfterValidator(_in_millimetres), _REFUSED]


class Stock(Model):
    """The sheets and bars from which `cut` takes her parts.

    `sheet` is the length and the width in m. By default it is 6 by 2 for metal, 2.44 by 1.22 for
    plywood, and 3 by 1.5 for HDPE. `gap` is kept between parts, and `margin` round a sheet's edge;
    both are in mm. Profiles come in bars of `bar_length` m, and each saw cut takes `kerf` mm.

    >>> stock = hg.Stock(sheet=(6, 1.5), gap=8, bar_length=12)
    """

    sheet: Annotated[tuple[_Metres, _Metres], count_of(2, "[length, width]"), _REFUSED] | None = (
        None
    )
    gap: Annotated[Positive, AfterValidator(_in_millimetres), _REFUSED] = 6.0
    margin: _Millimetres = 10.0
    bar_length: _Metres = 6.0
    kerf: _Millimetres = 3.0

    def _sheet_of(self, density: float) -> tuple[float, float]:
        """The length and the width in m of a sheet of the material of this density."""
        if self.sheet:
            return max(self.sheet), min(self.sheet)
        if density < _WOOD:
            return 2.44, 1.22
        return (3.0, 1.5) if density == MATERIALS["hdpe"] else (6.0, 2.0)

    def _room_on(self, density: float) -> tuple[float, float]:
        """The same, inside the margin."""
        length, width = self._sheet_of(density)
        return length - self.margin / 500, width - self.margin / 500
