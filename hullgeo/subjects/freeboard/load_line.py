"""Freeboard by the Load Line Convention, Annex I as amended in 2003: regulations 28 to 38."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.criteria.provisos import unconfirmed
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.freeboard.form import FreeboardForm, Step
from hullgeo.subjects.freeboard.tabular import LONGEST, SHORTEST, TYPE_A, TYPE_B, UNCONFIRMED_A

_DEDUCTED = (0, 7, 14, 21, 31, 41, 52, 63, 75.3, 87.7, 100)  # percent, at each tenth of E/L
_STANDARD_SHEER = np.array([[25, 11.1, 2.8], [50, 22.2, 5.6]])  # aft and forward, from the ends in
_LEAST_FREEBOARD, _LEAST_WITH_PORTABLE_COVERS = 0.05, 0.15


def outside_table(form: FreeboardForm) -> str:
    if SHORTEST <= form.length <= LONGEST:
        return ""
    return f"L is {form.length:.2f} m, and the rule runs from {SHORTEST} to {LONGEST} m"


def load_line_steps(form: FreeboardForm) -> Iterator[Step]:
    share = min(float(_effective_lengths(form).sum()) / form.length, 1)
    steps = [_tabular_step(form), _short_superstructures(form, share)]
    fullness = sum(step.correction for step in steps) * (block_factor(form) - 1)
    steps += [
        Step("Reg. 30", "Block coefficient", fullness, f"Cb = {form.cb:.3f} at 0.85 D"),
        depth_step(form),
        _deduction(form, share),
        _sheer(form),
    ]
    yield from steps
    if (total := sum(step.correction for step in steps)) < _LEAST_WITH_PORTABLE_COVERS:
        covers = "her hatch covers are taken to be weathertight steel, or it would be 150 mm"
        yield Step("Reg. 40", "Least freeboard", max(_LEAST_FREEBOARD - total, 0), "50 mm", covers)


def tabular_freeboard(form: FreeboardForm) -> float:
    table = TYPE_A if form.is_type_a else TYPE_B
    return float(np.interp(form.length, range(SHORTEST, LONGEST + 1), table)) / 1000


def block_factor(form: FreeboardForm) -> float:
    return (float(np.clip(form.cb, 0.68, 1)) + 0.68) / 1.36


def standard_height(form: FreeboardForm) -> float:
    """The standard height of a superstructure other than a raised quarterdeck: regulation 33."""
    return float(np.interp(form.length, (75, 125), (1.8, 2.3)))


def depth_step(form: FreeboardForm) -> Step:
    """A small depth earns a reduction only under a superstructure over 0.6 L amidships."""
    correction = (form.depth - form.length / 15) * min(form.length / 0.48, 250) / 1000
    if correction < 0:
        middle = form.erections.within(*form.midships + np.array([-0.3, 0.3]) * form.length)
        correction *= _shares_of_standard(form)[middle > 1e-9].min()
    working = f"D = {form.depth:.3f} m, L/15 = {form.length / 15:.3f} m"
    return Step("Reg. 31", "Depth", correction, working)


def _tabular_step(form: FreeboardForm) -> Step:
    provisos = []
    if form.is_type_a:
        provisos.append("she is taken to be a tanker with a deck as tight as regulation 27(2) asks")
        if form.length > 150:
            provisos.append("the flooding of regulation 27(3) is not checked")
        if any(abs(form.length - length) < 1 for length in UNCONFIRMED_A):
            provisos.append(unconfirmed("the last millimetre of the table at this length"))
    working = f"type {'A' if form.is_type_a else 'B'}, L = {form.length:.3f} m"
    return Step(
        "Reg. 28", "Tabular freeboard", tabular_freeboard(form), working, "; ".join(provisos)
    )


def _short_superstructures(form: FreeboardForm, share: float) -> Step:
    if form.is_type_a:
        return Step("Reg. 29", "Short superstructures", 0.0, "for type B only")
    correction = 7.5 * max(100 - form.length, 0) * max(0.35 - share, 0) / 1000
    return Step("Reg. 29", "Short superstructures", correction, f"E/L = {share:.3f}")


def _deduction(form: FreeboardForm, share: float) -> Step:
    forecastle = _effective_lengths(form)[form.erections.run_from(form.fp)].sum()
    if not form.is_type_a and forecastle < 0.07 * form.length * (1 - 1e-9):
        return Step("Reg. 37", "Superstructures", 0.0, "no forecastle of 0.07 L")
    full = float(np.interp(form.length, (24, 85, 122), (0.35, 0.86, 1.07)))
    percent = float(np.interp(10 * share, range(11), _DEDUCTED))
    working = f"{percent:.1f} % of {full:.3f} m"
    return Step("Reg. 37", "Superstructures", -full * percent / 100, working)


def _shares_of_standard(form: FreeboardForm) -> Floats:
    """Each stretch's height over its standard height, up to 1.

    A raised quarterdeck counts for 0.6 L at most.
    """
    erections, usual = form.erections, standard_height(form)
    quarterdeck = float(np.interp(form.length, (30, 75, 125), (0.9, 1.2, 1.8)))
    counted = erections.within(form.ap, form.ap + 0.6 * form.length) / erections.lengths
    low, high = ((erections.height / standard).clip(max=1) for standard in (quarterdeck, usual))
    return np.where(erections.is_quarterdeck, counted * low, high)


def _effective_lengths(form: FreeboardForm) -> Floats:
    """The effective length of each stretch of superstructure: regulation 35."""
    return np.asarray(form.erections.lengths * form.erections.fullness * _shares_of_standard(form))


def _sheer(form: FreeboardForm) -> Step:
    deficiency, erections = _sheer_deficiency(form), form.erections
    correction = deficiency * (0.75 - erections.enclosed_length / form.length / 2)
    if deficiency >= 0:
        return Step("Reg. 38", "Sheer", correction, f"mean deficiency {deficiency:.3f} m")
    # An excess is deducted as far as a superstructure covers 0.1 L on each side of midships.
    middle = erections.within(*form.midships + np.array([-0.1, 0.1]) * form.length)
    middle = middle * erections.run_from(form.midships) * _shares_of_standard(form)
    cover = float(middle.sum()) / (0.2 * form.length)
    working = (
        f"mean excess {-deficiency:.3f} m, with {100 * cover:.0f} % of 0.2 L amidships covered"
    )
    return Step("Reg. 38", "Sheer", max(correction, -0.00125 * form.length) * cover, working)


def _sheer_deficiency(form: FreeboardForm) -> float:
    """The mean deficiency of sheer in m. An excess is negative."""
    x = form.midships + np.outer([-1, 1], [1 / 2, 1 / 3, 1 / 6]) * form.length
    actual = form.sheer_at(x) @ [1, 3, 3] / 8
    actual = actual + [_sheer_credit(form, end) for end in (form.ap, form.fp)]
    standard = _STANDARD_SHEER @ [1, 3, 3] / 8 * (form.length / 3 + 10) / 1000
    aft, forward = standard - actual
    if forward > 0:  # an excess aft never makes up for a deficiency forward
        aft = max(aft, 0)
    else:  # an excess forward counts as far as the sheer aft has from half to 75 % of the standard
        forward *= np.interp(actual[0] / standard[0], (0.5, 0.75), (0, 1))
    return float(aft + forward) / 2


def _sheer_credit(form: FreeboardForm, end: float) -> float:
    """What a poop or forecastle of more than standard height adds to the mean sheer of its half.

    Regulation 38(12)'s y L'/3L is the mean over the whole length, so one half gains twice that.
    """
    erections = form.erections
    half = erections.within(*sorted((end, form.midships))) * erections.run_from(end)
    if not half.any():
        return 0.0
    excess = max(erections.height[half > 0].min() - standard_height(form), 0)
    return float(2 * excess * half.sum() / (3 * form.length))
