"""The Delft series of yachts: the canoe body, its keel and its rudder, all upright."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.workings.page import step
from hullgeo.base.workings.traced import Guard
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.floating.wetted import WettedHull
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.powering.resistance import expected_errors
from hullgeo.subjects.powering.resistance.holtrop import HoltropHull
from hullgeo.subjects.powering.resistance.run import ResistanceTerms, TowingRun, WetAppendage
from hullgeo.subjects.powering.resistance.similarity import friction_coefficient, outside

_HULL_PAPER, _KEEL_PAPER = "Keuning and Katgert 2008", "Keuning and Sonnenberg 1998"
_OWN = "hullgeo's own, where the regression has no figure"
# Fn, and the canoe body's a0 to a7.
_HULL = (
    (0.15, -0.0005, 0.0023, -0.0086, -0.0015, 0.0061, 0.001, 0.0001, 0.0052),
    (0.2, -0.0003, 0.0059, -0.0064, 0.007, 0.0014, 0.0013, 0.0005, -0.002),
    (0.25, -0.0002, -0.0156, 0.0031, -0.0021, -0.007, 0.0148, 0.001, -0.0043),
    (0.3, -0.0009, 0.0016, 0.0337, -0.0285, -0.0367, 0.0218, 0.0015, -0.0172),
    (0.35, -0.0026, -0.0567, 0.0446, -0.1091, -0.0707, 0.0914, 0.0021, -0.0078),
    (0.4, -0.0064, -0.4034, -0.125, 0.0273, -0.1341, 0.3578, 0.0045, 0.1115),
    (0.45, -0.0218, -0.5261, -0.2945, 0.2485, -0.2428, 0.6293, 0.0081, 0.2086),
    (0.5, -0.0388, -0.5986, -0.3038, 0.6033, -0.043, 0.8332, 0.0106, 0.1336),
    (0.55, -0.0347, -0.4764, -0.2361, 0.8726, 0.4219, 0.899, 0.0096, -0.2272),
    (0.6, -0.0361, 0.0037, -0.296, 0.9661, 0.6123, 0.7534, 0.01, -0.3352),
    (0.65, 0.0008, 0.3728, -0.3667, 1.3957, 1.0343, 0.323, 0.0072, -0.4632),
    (0.7, 0.0108, -0.1238, -0.2026, 1.1282, 1.1836, 0.4973, 0.0038, -0.4477),
    (0.75, 0.1023, 0.7726, 0.504, 1.7867, 2.1934, -1.5479, -0.0115, -0.0977),
)
# Fn, and the keel's A0 to A3.
_KEEL = (
    (0.2, -0.00104, 0.00172, 0.00117, -0.00008),
    (0.25, -0.0055, 0.00597, 0.0039, -0.00009),
    (0.3, -0.0111, 0.01421, 0.00069, 0.00021),
    (0.35, -0.00713, 0.02632, -0.00232, 0.00039),
    (0.4, -0.03581, 0.08649, 0.00999, 0.00017),
    (0.45, -0.0047, 0.11592, -0.00064, 0.00035),
    (0.5, 0.00553, 0.07371, 0.05991, -0.00114),
    (0.55, 0.04822, 0.0066, 0.07048, -0.00035),
    (0.6, 0.01021, 0.14173, 0.06409, -0.00192),
)
FRICTION_LENGTH = 0.7  # of the waterline
_SECTION_AREA, _SECTION_GIRTH = 0.685, 2.04  # of a NACA section: over t × c, and over c


@dataclass(frozen=True)
class CanoeBody:
    """A `form`, and its centre of flotation in shares of the length from the bow."""

    form: HoltropHull
    lcf: float

    @property
    def lcb(self) -> float:
        return step(0.5 - self.form.lcb / 100, "LCB", "LCB from the bow", "of L")

    @property
    def limits(self) -> list[tuple[str, float, float, float]]:
        """Each figure of the form, with the least and the most in the series."""
        form = self.form
        return [
            ("L/B", form.length / form.beam, 2.73, 5.88),
            ("B/T", form.beam / form.draft, 2.46, 19.38),
            ("L/∇^⅓", form.slenderness, 4.3, 8.5),
            ("Cp", form.cp, 0.52, 0.6),
            ("Cm", form.cm, 0.64, 0.79),
            ("LCB from the bow", self.lcb, 0.5, 0.58),
            ("LCF from the bow", self.lcf, 0.51, 0.6),
        ]

    def residuary(self, froude: Floats) -> Floats:
        """The residuary resistance over the weight."""
        form = self.form
        waterplane = step(form.cwp * form.length * form.beam, "AW", "Waterplane area", "m²")
        loading = step(
            form.volume ** (2 / 3) / waterplane, "fW", "Loading of the waterplane", "", _HULL_PAPER
        )
        terms = self.lcb, form.cp, loading, form.beam / form.length
        terms += self.lcb / self.lcf, form.beam / form.draft, form.cm  # type: ignore[assignment]
        shares = [
            a0 + sum(a * term for a, term in zip(rest, terms, strict=True)) / form.slenderness
            for _, a0, *rest in _HULL
        ]
        return _between([row[0] for row in _HULL], shares, froude, "rc", "canoe body", _HULL_PAPER)


def canoe_body(hull: WettedHull, form: HoltropHull) -> CanoeBody:
    return CanoeBody(form, float(hull.ends[1] - hull.flotation) / hull.length)


def delft(run: TowingRun) -> ResistanceTerms:
    if len(run.hulls) > 1:
        raise InputError(f'delft is for one hull, not {len(run.hulls)}; use method "michell"')
    lcf = canoe_body(run.main, run.form).lcf
    body = CanoeBody(run.form, run.page.given(lcf, "LCF", "LCF from the bow", "of L"))
    wave = body.residuary(run.froude) * body.form.volume * run.density * GRAVITY
    wave = step(wave, "RRc", "Residuary resistance of the canoe body", "kN", _HULL_PAPER)
    faults = outside(*body.limits)
    is_far = len(faults) > 3 or body.form.cp > 0.7
    foils = [each for each in run.appendages if each.foil and each.foil.outside]
    drag = sum(_foil_drag(run, each, number) for number, each in enumerate(foils, start=1))
    notices = [Note("delft is for a yacht that is upright, with no leeway")]
    if not run.appendages:
        notices.append(Note("delft is given no keel or rudder, so this is the canoe body alone"))
    return ResistanceTerms(
        1.0,
        wave,
        faults=faults,
        unlike="a hull so unlike a yacht's canoe body" if is_far else "",
        notices=tuple(notices),
        error=np.nan if faults else expected_errors.DELFT,
        length_share=FRICTION_LENGTH,
        appendages=(tuple(foils), drag),
    )


def _foil_drag(run: TowingRun, wet: WetAppendage, number: int) -> Floats:
    """A foil's friction on its own chord. One in the middle half of her length is a keel."""
    assert wet.foil and wet.foil.outside
    solid, page, name, water = wet.foil.outside, run.page, wet.name, run.main.waterplane
    z = solid.vertices @ water.axes[2, :, 0] - water.offset[0]
    centre = water.axes[:, :, 0] @ solid.centroid - [0, 0, water.offset[0]]
    span = max(min(z.max(), 0) - z.min(), 1e-6)
    area = page.given(wet.area, f"Sf{number}", f"{name}: wetted area", "m²")
    if not area:
        return 0 * run.speeds
    chord = wet.area / (_SECTION_GIRTH * span)
    thickness = min(solid.volume / (_SECTION_AREA * np.ptp(z) * chord**2), 0.25)
    chord = page.given(chord, f"cf{number}", f"{name}: mean chord", "m")
    thickness = page.given(thickness, f"tf{number}", f"{name}: thickness over chord")
    reynolds = np.maximum(run.speeds * chord / run.viscosity, Guard(1e4))
    cf = friction_coefficient(reynolds, f"f{number}", f": {name}")
    factor = 1 + 2 * thickness + 60 * thickness**4
    factor = step(factor, f"kf{number}", f"{name}: form factor", "", "Hoerner 1965")
    drag: Floats = step(
        factor * cf * run.pressure * area, f"RVf{number}", f"{name}: viscous resistance", "kN"
    )
    if abs(centre[0] - run.main.ends.mean()) < 0.25 * run.main.length:
        volume = page.given(solid.volume, f"∇k{number}", f"{name}: volume", "m³")
        draft = page.given(-z.min(), f"Tk{number}", f"{name}: draft", "m")
        depth = page.given(-centre[2], f"zk{number}", f"{name}: depth of its centre", "m")
        terms = 1, draft / run.form.beam, depth / volume ** (1 / 3), run.form.volume / volume
        shares = [sum(a * term for a, term in zip(row[1:], terms, strict=True)) for row in _KEEL]
        speeds = [row[0] for row in _KEEL]
        share = _between(speeds, shares, run.froude, f"rk{number}", name, _KEEL_PAPER)
        wave = share * volume * run.density * GRAVITY
        wave = step(wave, f"RRk{number}", f"{name}: residuary resistance", "kN", _KEEL_PAPER)
        drag = drag + wave
    return drag


def _between(
    speeds: list[float], shares: list[float], froude: Floats, symbol: str, of: str, paper: str
) -> Floats:
    """Read a regression between its Froude numbers. Below them it falls as Fn² does."""
    name = f"Residuary resistance over weight: {of}"
    shares = [
        step(np.maximum(share, 0), f"{symbol}({speed:g})", f"{name}, at Fn {speed:g}", "", paper)
        for speed, share in zip(speeds, shares, strict=True)
    ]
    share: Floats = np.interp(froude, speeds, shares)
    below = np.minimum(froude / speeds[0], 1) ** 2
    share = share * step(below, f"f{symbol}", f"Fading below Fn {speeds[0]:g}: {of}", "", _OWN)
    found: Floats = step(share, symbol, name, "", paper)
    return found
