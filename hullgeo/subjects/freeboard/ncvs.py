"""Type B freeboard by Indonesia's Non-Convention Vessel Standard, chapter VI.

The rule's figures are in cm. They come from worked examples, and the others are marked unconfirmed.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.base.workings.page import UNSHOWN, Page, where
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.subjects.freeboard.form import FreeboardForm, Step
from hullgeo.subjects.freeboard.load_line import block_factor


def ncvs_steps(form: FreeboardForm, page: Page = UNSHOWN) -> Iterator[Step]:
    (length, depth, cb), erections = form.figures(page), form.erections
    is_short = length <= 50
    basic = where(is_short, 0.8 * length, (length / 10) ** 2 + length / 10 + 10) / 100
    proviso = "" if is_short else unconfirmed("the figures above 50 m")
    yield (first := Step.named("F1", "", "Basic freeboard", basic, f"L = {length:.3f} m", proviso))

    fullness = first.correction * (block_factor(cb) - 1)
    proviso = unconfirmed("the correction for Cb") if fullness else ""
    working = f"Cb = {form.cb:.3f} at 0.85 D"
    yield (second := Step.named("F2", "", "Block coefficient", fullness, working, proviso))

    deeper = np.maximum(depth - length / 15, 0) * where(is_short, 20, 0.1 * length + 15) / 100
    working = f"D = {depth:.3f} m, L/15 = {length / 15:.3f} m"
    yield (third := Step.named("F3", "", "Depth", deeper, working))

    profile = page.given(
        float(erections.lengths @ erections.height), "As", "Superstructures in profile", "m²"
    )
    deduction = np.minimum(
        0.5 * profile / length, first.correction + second.correction + third.correction
    )
    proviso = unconfirmed("the deduction for superstructures") if deduction else ""
    yield Step.named(
        "F4", "", "Superstructures", -deduction, f"{profile:.2f} m² in profile", proviso
    )

    aft = page.given(float(form.sheer_at(form.ap)), "sa", "Sheer aft", "m")
    forward = page.given(float(form.sheer_at(form.fp)), "sf", "Sheer forward", "m")
    enclosed = page.given(
        erections.enclosed_length, "S1", "Length of enclosed superstructures", "m"
    )
    lacking = (2.5 * (length + 30) - 100 * (aft + forward)) / 600
    sheer = np.maximum(lacking * (0.75 - enclosed / (2 * length)), 0)
    working = f"{aft:z.3f} m aft and {forward:z.3f} m forward"
    yield Step.named("F5", "", "Sheer", sheer, working, unconfirmed("the correction for sheer"))
