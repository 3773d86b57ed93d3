"""Freeboard by the Load Line Convention, Annex I as amended in 2003: regulations 28 to 38."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.base.workings.page import UNSHOWN, Page, step, where, within
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.freeboard.form import FreeboardForm, Step
from hullgeo.subjects.freeboard.tabular import LONGEST, SHORTEST, TYPE_A, TYPE_B, UNCONFIRMED_A

_DEDUCTED = (0, 7, 14, 21, 31, 41, 52, 63, 75.3, 87.7, 100)  # percent, at each tenth of E/L
_TENTHS = tuple(tenth / 10 for tenth in range(11))
_STANDARD_SHEER = np.array([[25, 11.1, 2.8], [50, 22.2, 5.6]])  # aft and forward, from the ends in
_LEAST_FREEBOARD, _LEAST_WITH_PORTABLE_COVERS = 0.05, 0.15


def outside_table(form: FreeboardForm) -> str:
    if SHORTEST <= form.length <= LONGEST:
        return ""
    return f"L is {form.length:.2f} m, and the rule runs from {SHORTEST} to {LONGEST} m"


def load_line_steps(form: FreeboardForm, page: Page = UNSHOWN) -> Iterator[Step]:
    length, _, cb = form.figures(page)
    effective = page.given(
        _effective_lengths(form).sum(), "E", "Effective length of superstructures", "m"
    )
    share = step(
        np.minimum(effective / length, 1), "(E/L)", "Their share of the length", "", "Reg. 35"
    )
    steps = [_tabular_step(form, page), _short_superstructures(form, share, length)]
    fullness = sum(each.correction for each in steps) * (block_factor(cb) - 1)
    steps += [
        Step.named("F3", "Reg. 30", "Block coefficient", fullness, f"Cb = {form.cb:.3f} at 0.85 D"),
        depth_step(form, page),
        _deduction(form, share, page),
        _sheer(form, page),
    ]
    yield from steps
    total = sum(each.correction for each in steps)
    if page.shown or total < _LEAST_WITH_PORTABLE_COVERS:
        covers = "the hatch covers are taken to be weathertight steel, or it would be 150 mm"
        lacking = np.maximum(_LEAST_FREEBOARD - total, 0)
        yield Step.named("F7", "Reg. 40", "Least freeboard", lacking, "50 mm", covers)


def tabular_freeboard(form: FreeboardForm, page: Page = UNSHOWN) -> float:
    table = TYPE_A if form.is_type_a else TYPE_B
    length = form.figures(page)[0]
    freeboard: float = np.interp(length, range(SHORTEST, LONGEST + 1), table) / 1000
    return within(freeboard, length, SHORTEST, LONGEST)


def block_factor(cb: float) -> float:
    factor: float = (np.clip(cb, 0.68, 1) + 0.68) / 1.36
    return step(factor, "fb", "Factor for the block coefficient", "", "Load Line reg. 30")


def standard_height(form: FreeboardForm) -> float:
    """The standard height of a superstructure other than a raised quarterdeck: regulation 33."""
    return float(np.interp(form.length, (75, 125), (1.8, 2.3)))


def depth_step(form: FreeboardForm, page: Page = UNSHOWN) -> Step:
    """A small depth earns a reduction only under a superstructure over 0.6 L amidships."""
    length, depth, _ = form.figures(page)
    rate = step(
        np.minimum(length / 0.48, 250), "R", "Correction for each m of depth", "mm", "Reg. 31"
    )
    middle = form.erections.within(*form.midships + np.array([-0.3, 0.3]) * form.length)
    cover = _shares_of_standard(form)[middle > 1e-9].min()
    cover = page.given(cover, "hs", "Least superstructure over 0.6 L, over the standard height")
    correction = (depth - length / 15) * rate / 1000 * where(depth < length / 15, cover, 1)
    working = f"D = {form.depth:.3f} m, L/15 = {form.length / 15:.3f} m"
    return Step.named("F4", "Reg. 31", "Depth", correction, working)


def _tabular_step(form: FreeboardForm, page: Page) -> Step:
    provisos = []
    if form.is_type_a:
        provisos.append("a tanker is assumed, with a deck as tight as regulation 27(2) asks")
        if form.length > 150:
            provisos.append("the flooding of regulation 27(3) is not checked")
        if any(abs(form.length - length) < 1 for length in UNCONFIRMED_A):
            provisos.append(unconfirmed("the last millimetre of the table at this length"))
    working = f"type {'A' if form.is_type_a else 'B'}, L = {form.length:.3f} m"
    freeboard = tabular_freeboard(form, page)
    return Step.named("F1", "Reg. 28", "Tabular freeboard", freeboard, working, "; ".join(provisos))


def _short_superstructures(form: FreeboardForm, share: float, length: float) -> Step:
    if form.is_type_a:
        return Step("Reg. 29", "Short superstructures", 0.0, "for type B only")
    correction = 7.5 * np.maximum(100 - length, 0) * np.maximum(0.35 - share, 0) / 1000
    return Step.named("F2", "Reg. 29", "Short superstructures", correction, f"E/L = {share:.3f}")


def _deduction(form: FreeboardForm, share: float, page: Page) -> Step:
    length, clause = form.figures(page)[0], "Reg. 37"
    full = np.interp(length, (24, 85, 122), (0.35, 0.86, 1.07))
    full = step(full, "Fd", "Deduction for a complete superstructure", "m", clause)
    percent = np.interp(share, _TENTHS, _DEDUCTED)
    percent = step(percent, "p", "Share of that deduction", "%", clause)
    deduction, working = -full * percent / 100, f"{percent:.1f} % of {full:.3f} m"
    if not form.is_type_a:
        forecastle = _effective_lengths(form)[form.erections.run_from(form.fp)].sum()
        forecastle = page.given(forecastle, "Ef", "Effective length of the forecastle", "m")
        is_short = forecastle < 0.07 * (1 - 1e-9) * length
        deduction = where(is_short, 0.0, deduction)
        working = "no forecastle of 0.07 L" if is_short else working
    return Step.named("F5", clause, "Superstructures", deduction, working)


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


def _sheer(form: FreeboardForm, page: Page) -> Step:
    deficiency, erections, length = (
        _sheer_deficiency(form, page),
        form.erections,
        form.figures(page)[0],
    )
    enclosed = page.given(
        erections.enclosed_length, "S1", "Length of enclosed superstructures", "m"
    )
    correction = deficiency * (0.75 - enclosed / (2 * length))
    # An excess is deducted as far as a superstructure covers 0.1 L on each side of midships.
    middle = erections.within(*form.midships + np.array([-0.1, 0.1]) * form.length)
    middle = middle * erections.run_from(form.midships) * _shares_of_standard(form)
    cover = page.given(
        middle.sum() / (0.2 * form.length), "c", "Share of 0.2 L amidships that is covered"
    )
    deducted = np.maximum(correction, -0.00125 * length) * cover
    working = f"mean deficiency {deficiency:.3f} m"
    if deficiency < 0:
        working = (
            f"mean excess {-deficiency:.3f} m, with {100 * cover:.0f} % of 0.2 L amidships covered"
        )
    correction = where(deficiency >= 0, correction, deducted)
    return Step.named("F6", "Reg. 38", "Sheer", correction, working)


def _sheer_deficiency(form: FreeboardForm, page: Page) -> float:
    """The mean deficiency of sheer in m. An excess is negative."""
    length, clause, actual, standard = form.figures(page)[0], "Reg. 38", [], []
    for half, way, end, usual in (("aft", -1, form.ap, 0), ("forward", 1, form.fp, 1)):
        tag, heights = (
            half[0],
            form.sheer_at(form.midships + way * form.length / np.array([2, 3, 6])),
        )
        at_end, outer, inner = (
            page.given(height, f"s{tag}{n}", f"Sheer {half}, L/{part} from amidships", "m")
            for n, (height, part) in enumerate(zip(heights, (2, 3, 6), strict=True), start=1)
        )
        credit = page.given(
            _sheer_credit(form, end), f"c{tag}", f"Credit for a high superstructure {half}", "m"
        )
        mean = (at_end + 3 * outer + 3 * inner) / 8 + credit
        actual.append(step(mean, f"S{tag}", f"Mean sheer {half}", "m", clause))
        at_end, outer, inner = (each * (length / 3 + 10) for each in _STANDARD_SHEER[usual])
        mean = (at_end + 3 * outer + 3 * inner) / 8 / 1000
        standard.append(step(mean, f"S{tag}0", f"Mean standard sheer {half}", "m", clause))
    aft, forward = standard[0] - actual[0], standard[1] - actual[1]
    # An excess aft never makes up for a deficiency forward. An excess forward counts as far as the
    # sheer aft has from half to 75 % of the standard.
    counted = step(
        np.clip(4 * actual[0] / standard[0] - 2, 0, 1),
        "n",
        "Share of an excess forward that counts",
        "",
        clause,
    )
    both = where(forward > 0, np.maximum(aft, 0) + forward, aft + counted * forward)
    deficiency: float = both / 2
    return step(deficiency, "Sd", "Mean deficiency of sheer", "m", clause)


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
