"""Type B freeboard by Indonesia's Non-Convention Vessel Standard, chapter VI.

The rule's figures are in cm. They come from worked examples, and the others are marked unconfirmed.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.criteria.provisos import unconfirmed
from hullgeo.subjects.freeboard.form import FreeboardForm, Step
from hullgeo.subjects.freeboard.load_line import block_factor


def ncvs_steps(form: FreeboardForm) -> Iterator[Step]:
    length, erections = form.length, form.erections
    if length <= 50:
        basic, depth_rate, proviso = 0.8 * length / 100, 0.2, ""
    else:
        basic = ((length / 10) ** 2 + length / 10 + 10) / 100
        depth_rate, proviso = (0.1 * length + 15) / 100, unconfirmed("the figures above 50 m")
    yield Step("", "Basic freeboard", basic, f"L = {length:.3f} m", proviso)

    fullness = basic * (block_factor(form) - 1)
    proviso = unconfirmed("the correction for Cb") if fullness else ""
    yield Step("", "Block coefficient", fullness, f"Cb = {form.cb:.3f} at 0.85 D", proviso)

    depth = max(form.depth - length / 15, 0) * depth_rate
    yield Step("", "Depth", depth, f"D = {form.depth:.3f} m, L/15 = {length / 15:.3f} m")

    profile = float(erections.lengths @ erections.height)
    deduction = min(0.5 * profile / length, basic + fullness + depth)
    proviso = unconfirmed("the deduction for superstructures") if deduction else ""
    yield Step("", "Superstructures", -deduction, f"{profile:.2f} m² in profile", proviso)

    aft, forward = form.sheer_at(np.array([form.ap, form.fp]))
    lacking = (2.5 * (length + 30) - 100 * (aft + forward)) / 600
    sheer = max(lacking * (0.75 - erections.enclosed_length / length / 2), 0)
    working = f"{aft:z.3f} m aft and {forward:z.3f} m forward"
    yield Step("", "Sheer", sheer, working, unconfirmed("the correction for sheer"))
