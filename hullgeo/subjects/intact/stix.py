"""The stability index of a sailing monohull, by ISO 12217-2:2002."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class SailingBoat:
    """The inputs of STIX: m, `mass` in kg, angles in degrees, and `positive_area` in m·degrees.

    `sail_height` is the centre of the sails above the water, and `lateral_depth` that of the
    underwater profile below it.
    """

    hull_length: float
    waterline_length: float
    hull_beam: float
    waterline_beam: float
    mass: float
    sail_area: float
    sail_height: float
    lateral_depth: float
    gz_at_90: float
    vanishing_angle: float
    flooding_angle: float
    gz_at_flooding: float
    positive_area: float

    @property
    def base_length(self) -> float:
        return (self.hull_length + 2 * self.waterline_length) / 3

    @property
    def stix(self) -> float:
        return float((7 + 2.25 * self.base_length) * np.sqrt(np.prod([*self.factors.values()])))

    @property
    def factors(self) -> dict[str, float]:
        """The factors of STIX by the standard's names, each clipped to its bounds."""
        unbounded = {
            "FDS": (self.positive_area / (15.81 * np.sqrt(self.hull_length)), 0.5, 1.5),
            "FIR": (self.vanishing_angle / max(125 - self.mass / 1600, 100), 0.4, 1.5),
            "FKR": (self._knockdown_recovery, 0.5, 1.5),
            "FDL": (self._displacement_length, 0.75, 1.25),
            "FBD": (self._beam_displacement, 0.75, 1.25),
            "FWM": (self._wind_moment, 0.5, 1),
            "FDF": (self.flooding_angle / 90, 0.5, 1.25),
        }
        return {name: float(np.clip(*each)) for name, each in unbounded.items()}

    @property
    def _knockdown_recovery(self) -> float:
        if self.vanishing_angle < 90:
            return 0.5
        ratio = self.gz_at_90 * self.mass / (2 * self.sail_area * self.sail_height)
        # Some calculations have 0.0883, but only this figure makes the two branches meet.
        return 0.875 + 0.0833 * ratio if ratio >= 1.5 else 0.5 + 0.333 * ratio

    @property
    def _displacement_length(self) -> float:
        length = self.base_length
        usual = length**3 * max(333 - 8 * length, 1)
        return float(np.sqrt(0.6 + 15 * self.mass * (length / 11) ** 0.2 / usual))

    @property
    def _beam_displacement(self) -> float:
        beamy = 3.3 * self.hull_beam / (0.03 * self.mass) ** (1 / 3)
        flare = self.waterline_beam / self.hull_beam
        if beamy > 2.2:
            return float(np.sqrt(13.31 * flare / beamy**3))
        if beamy < 1.45:
            return float(np.sqrt(flare * beamy**2 / 1.682))
        return float(1.118 * np.sqrt(flare))

    @property
    def _wind_moment(self) -> float:
        if self.flooding_angle >= 90:
            return 1.0
        sails = self.sail_area * (self.sail_height + self.lateral_depth)
        heeled = np.cos(np.radians(self.flooding_angle)) ** 1.3
        return float(np.sqrt(13 * self.mass * max(self.gz_at_flooding, 0) / (sails * heeled)) / 17)
