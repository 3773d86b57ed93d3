"""A lofted chine that ends on the stem, short of the last station."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.interpolation import fair_curve
from hullgeo.geometry.lofts import girth_shares


def run_chines_to_the_stem(x: Floats, strakes: list[Floats], dense: Floats, loft: Floats) -> Floats:
    """Fair each chine that ends on the stem by its own stations, and move the adjacent strakes.

    Beyond its end its row runs on up the stem. One curve through both would hook and flatten
    before it got there. `strakes` are each (stations, rows, 2) at the stations `x`. `loft` holds
    the y and z of all their rows at the stations `dense`, (2, dense, rows).
    """
    widest = int(strakes[-1][:, -1, 0].argmax())
    girth = np.concatenate([n + girth_shares(rows[widest]) for n, rows in enumerate(strakes)])
    loft, row = loft.copy(), -1
    for number, strake in enumerate(strakes[:-1], start=1):
        chine, row = strake[:, -1], row + strake.shape[1]
        wide = chine[:, 0].nonzero()[0]
        if not len(wide) or (wide[0] < 2 and wide[-1] > len(x) - 3):
            continue
        own = slice(max(wide[0] - 1, 0), wide[-1] + 2)
        along = (dense >= x[own][0]) & (dense <= x[own][-1])
        shift = fair_curve(x[own], chine[own], dense[along]).T - loft[:, along, row]
        loft[:, along] += shift[:, :, None] * (1 - np.abs(girth - number)).clip(0)
    return loft
