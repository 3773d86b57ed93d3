"""Stiffeners by their trade names, as "L 130x65x8", and their section moduli."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files

from hullgeo.base.errors import InputError

_NUMBER = r"(\d+(?:\.\d+)?)"
_FORMS = {
    "FB": f"{_NUMBER}x{_NUMBER}",
    "HP": f"{_NUMBER}x{_NUMBER}",
    "L": f"{_NUMBER}x{_NUMBER}x{_NUMBER}(?:[x/]{_NUMBER})?",
    "T": f"{_NUMBER}x{_NUMBER}[+/]{_NUMBER}x{_NUMBER}",
    "Hat": f"{_NUMBER}x{_NUMBER}x{_NUMBER}",
    "Timber": f"{_NUMBER}x{_NUMBER}",
}
_HOW = (
    'write it in mm, as "FB 100x8", "L 130x65x8", "HP 160x8", "T 300x8+120x12", "Hat 80x60x5" '
    'or "Timber 70x45"'
)
_STRIP = 40  # thicknesses of plate that bend with a stiffener


@dataclass(frozen=True)
class Profile:
    """A web and a flange as sharp-cornered rectangles, in mm. `depth` takes in the flange.

    The `web` of a top hat is its two webs together, and its flange is its crown.
    """

    name: str
    depth: float
    web: float
    breadth: float = 0.0
    flange: float = 0.0

    @property
    def is_built_up(self) -> bool:
        return self.name.startswith("T ")

    @property
    def is_bulb_flat(self) -> bool:
        return self.name.startswith("HP")

    @property
    def is_top_hat(self) -> bool:
        return self.name.startswith("Hat")

    @property
    def is_timber(self) -> bool:
        return self.name.startswith("Timber")

    @property
    def area(self) -> float:
        """The section's area in mm², without any plate."""
        return (self.depth - self.flange) * self.web + self.breadth * self.flange

    @property
    def _centroid(self) -> float:
        """The height of the section's centre over its foot, in mm."""
        web = self.depth - self.flange
        flange = self.breadth * self.flange * (web + self.flange / 2)
        return (self.web * web**2 / 2 + flange) / self.area

    def modulus(self, plate: float, spacing: float) -> float:
        """The section modulus in cm³, on `plate` mm, 40 thicknesses or `spacing` m wide if less."""
        return self._on_plate(plate, min(_STRIP * plate, 1000 * spacing))[0]

    @lru_cache(maxsize=4096)  # noqa: B019
    def _on_plate(self, plate: float, strip: float) -> tuple[float, float]:
        """The modulus in cm³ and the second moment in cm⁴, with a `strip` of plate, both in mm."""
        layers = [
            (strip, -plate, 0.0),
            (self.web, 0.0, self.depth - self.flange),
            (self.breadth, self.depth - self.flange, self.depth),
        ]
        area, first, second = (
            sum(width * (top**power - foot**power) / power for width, foot, top in layers)
            for power in (1, 2, 3)
        )
        axis = first / area
        inertia = second - area * axis**2
        return float(inertia / max(self.depth - axis, axis + plate) / 1000), float(inertia / 1e4)


@cache
def profile_named(text: str) -> Profile:
    """Parse the name of a flat bar, an angle, a bulb flat, a tee, a top hat or a timber."""
    plain = re.sub(r"\s|MM$", "", text.strip().upper()).replace(",", ".")
    plain = re.sub(r"[X×*]", "x", plain)
    for kind, form in _FORMS.items():
        if found := re.fullmatch(kind.upper() + form, plain):
            sizes = [float(size) for size in found.groups() if size]
            words = [f"{size:g}" for size in sizes]
            if kind == "T":
                words[1:3] = ["+".join(words[1:3])]
            profile = Profile(f"{kind} {'x'.join(words)}", *_rectangles(kind, sizes))
            slender = profile.web < profile.depth and profile.flange < profile.depth
            slender |= profile.is_timber
            if min(sizes) < 1 or not slender or 0 < profile.breadth < profile.web:
                raise InputError(f"has sizes that no profile has; {_HOW}")
            return profile
    raise InputError(f"is no profile; {_HOW}")


def _rectangles(kind: str, sizes: list[float]) -> tuple[float, ...]:
    if kind == "L":
        return sizes[0], sizes[2], sizes[1], sizes[-1]
    if kind == "T":
        return sizes[0] + sizes[3], sizes[1], sizes[2], sizes[3]
    if kind == "Hat":
        return sizes[0], 2 * sizes[2], sizes[1], sizes[2]
    depth, web = sizes
    if kind in ("FB", "Timber"):
        return depth, web
    if depth < 50:
        raise InputError("is too small for a bulb flat; give one of 50 mm or more")
    # The angle that the Common Structural Rules put in a bulb flat's place.
    widening = 1.1 + (120 - depth) ** 2 / 3000 if depth <= 120 else 1.0
    return depth, web, widening * (web + depth / 6.7 - 2), depth / 9.2 - 2


@cache
def usual_profiles() -> tuple[str, ...]:
    """The catalogue that comes with hullgeo."""
    return tuple(files(__package__).joinpath("profiles.csv").read_text("utf-8").splitlines()[1:])
