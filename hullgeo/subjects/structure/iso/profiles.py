"""The stiffeners that suit each material, and what the standard asks of them besides a modulus."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from hullgeo.criteria.criterion import Criterion, at_least, at_most
from hullgeo.subjects.structure.iso import sizes
from hullgeo.subjects.structure.iso.materials import Material
from hullgeo.subjects.structure.scantlings.rule import Requirement
from hullgeo.vessel.profiles import Profile, profile_named, usual_profiles

PLYWOOD_ON_TIMBER = 0.25  # the plywood's modulus of elasticity over the timber's
BONDING = 50.0  # mm of laminate on each side of a top hat
EXAMPLES = {"plywood": "Timber 70x45", "grp": "Hat 80x60x5", "steel": "FB 60x6"}
EXAMPLES["aluminium"] = EXAMPLES["steel"]

_FOR_BOATS = (
    *("FB 30x4", "FB 40x4", "FB 40x5", "FB 60x5", "FB 60x6", "FB 70x6", "FB 80x8", "FB 100x10"),
    *("L 40x40x4", "L 50x50x5", "T 60x4+40x4", "T 80x4+40x5", "T 100x4+50x5", "T 120x4+50x6"),
    *("T 150x4+60x6", "T 180x5+70x8", "T 200x5+80x8", "T 240x6+100x10", "T 280x7+120x12"),
    *("T 320x8+150x12", "T 360x9+160x14", "T 400x10+180x16", "T 480x12+200x18"),
    *("T 560x14+250x20", "T 640x16+300x25", "T 800x20+350x30"),
)
_DEPTHS = (30, 40, 50, 60, 70, 80, 100, 120, 150, 180, 220, 260, 300, 360, 450, 600)  # mm


@cache
def catalogue(kind: str) -> tuple[Profile, ...]:
    """The profiles that are chosen from, where the file lists none."""
    if kind == "plywood":
        breadths = (20, 25, 35, 45, 60, 75, 100, 150)
        names = [f"Timber {d}x{b}" for d in _DEPTHS for b in breadths if b <= d <= 5 * b]
    elif kind == "grp":
        names = [
            f"Hat {d}x{max(round(0.075 * d), 4) * 10}x{t}"
            for d in _DEPTHS
            for t in (2, 3, 4, 5, 6, 8, 10, 12, 15, 20)
            if 8 * t <= d <= 30 * t
        ]
    else:
        names = [*_FOR_BOATS, *usual_profiles()]
    return tuple(map(profile_named, names))


@cache
def with_webs_of(kind: str, plates: tuple[float, ...]) -> tuple[Profile, ...]:
    """The catalogue, and each of its tees again with a web of the next plate in stock."""
    tees = (
        f"T {tee.depth - tee.flange:g}x{web:g}+{tee.breadth:g}x{tee.flange:g}"
        for tee in catalogue(kind)
        if tee.is_built_up and not tee.is_top_hat
        for web in sorted(each for each in plates if each >= tee.web)[:1]
        if tee.web < web <= 2 * tee.web
    )
    return *catalogue(kind), *map(profile_named, tees)


def suits(profile: Profile, material: Material) -> bool:
    if material.kind == "grp":
        return profile.is_top_hat
    return profile.is_timber == (material.kind == "plywood")


def with_plating(
    need: Requirement, profile: Profile, plate: float, material: Material
) -> tuple[float, float]:
    """The modulus in cm³ and the second moment in cm⁴, with the plating that bends with it."""
    width = sizes.attached_width(material.kind, plate, 1000 * need.spacing)
    return profile._on_plate(plate, width * (PLYWOOD_ON_TIMBER if profile.is_timber else 1))


def limits(
    need: Requirement, profile: Profile, plate: float, notch: float, material: Material
) -> Iterator[Criterion]:
    """The web area beside any notch, the stiffness of GRP, and the slenderness of each part.

    Slenderness is not relaxed for a lightly stressed web.
    """
    notch = 0.0 if profile.is_top_hat else notch  # one top hat is laid over another
    web = max(profile.depth - profile.flange - notch, 0) * profile.web / 100
    beside = f"notches of {notch:g} mm are taken from the web" if notch else ""
    yield at_least("11.4.1", "web area", "cm²", need.web_area).judged(web, reason=beside)
    if material.kind == "grp":
        inertia = with_plating(need, profile, plate, material)[1]
        yield at_least("11.4.2", "second moment", "cm⁴", need.inertia).judged(inertia)
    of_bar, of_web, of_crown = sizes.greatest_slenderness(material.kind)
    thickness = profile.web / (2 if profile.is_top_hat else 1)
    is_flanged = profile.flange and not profile.is_bulb_flat
    most = of_web if is_flanged else 2 * of_bar if profile.is_bulb_flat else of_bar
    ratio = (profile.depth - profile.flange) / thickness
    yield at_most("11.7.2", "web slenderness", "", most).judged(ratio)
    if is_flanged:
        free = profile.breadth / (2 if profile.is_built_up else 1)
        most = of_crown if profile.is_top_hat else of_bar
        yield at_most("11.7.2", "flange slenderness", "", most).judged(free / profile.flange)


def mass_a_metre(profile: Profile, material: Material) -> float:
    """The mass in t/m. A top hat has its bonding, and its former weighs nothing."""
    bonding = 2 * BONDING * profile.flange if profile.is_top_hat else 0.0
    return material.stiffener_density * (profile.area + bonding) / 1e6
