"""The most by which shifting liquids can heel a vessel more than their free-surface moments say."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.floating.equilibrium import level_planes
from hullgeo.floating.tanks import contents
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import dot, earth_axes
from hullgeo.vessel.tanks import TankBody
from hullgeo.vessel.vessel import Vessel

_SHARES = np.array([0.01, 0.04, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95])
_HEELS = np.array([0.0, 5, 12, 20, 30, 40, 55, 75, 100, 140])


@dataclass(frozen=True)
class ExcessMoments:
    """Moments in t·m, to be added to the upright free-surface moments, at each of `_HEELS`."""

    moments: Floats

    def heeling(self, heels: Floats) -> Floats:
        """The further heeling moment at these heels in degrees, and none at a negative heel."""
        from scipy.interpolate import PchipInterpolator

        smooth = PchipInterpolator(_HEELS, self.moments)(heels.clip(0, _HEELS[-1]))
        return np.asarray(smooth * np.sin(np.radians(heels.clip(0))))

    def most(self, last: float) -> float:
        """The greatest of the moments up to a heel in degrees."""
        return float(self.moments[last >= _HEELS].max())


def excess_moments(vessel: Vessel, trims: Floats) -> ExcessMoments:
    """The excess with every tank at its worst fill, on the worse side and at the worse trim."""
    angles = np.arctan(np.unique([trims.min(), trims.max()]) / vessel.lpp)
    total = np.zeros((len(angles), 2, len(_HEELS)))
    for space in vessel.spaces:
        if twin := _mirror_image(space, vessel):
            if space.solid.centroid[1] < twin.solid.centroid[1]:
                excess = _excess(space, angles)
                total += excess + excess[:, ::-1]
        else:
            total += _excess(space, angles)
    return ExcessMoments(total.max(axis=(0, 1)))


def _mirror_image(space: TankBody, vessel: Vessel) -> TankBody | None:
    """The other tank of a mirrored pair, if it has the same shape."""

    def figures(body: TankBody, side: int) -> Floats:
        return np.array(
            [body.solid.volume, *body.solid.extent, *body.solid.centroid * [1, side, 1]]
        )

    others = (each for each in vessel.spaces if each.tank is space.tank and each is not space)
    return next(
        (each for each in others if np.allclose(figures(each, -1), figures(space, 1))), None
    )


def _excess(space: TankBody, trims: Floats) -> Floats:
    """One tank's excess at its worst fill, (trims, sides, heels). Trims are in radians."""
    level, solid = contents(space, _SHARES), space.solid
    grids = np.meshgrid(_SHARES, trims, [1, -1], np.radians(_HEELS), indexing="ij")
    share, trim, side, heel = grids
    axes = earth_axes((side * heel).ravel(), trim.ravel())
    liquid = cut(solid.tree, level_planes(solid, axes, share.ravel() * solid.volume))
    shift = liquid.centroid.reshape(3, *heel.shape) - level.centre[:, :, None, None, None]
    shift[1] -= shift[1, ..., :1].copy()  # what the trim alone shifts sideways is part of the list
    lever = -side * dot(axes[1].reshape(shift.shape), shift) / np.where(heel > 0, np.sin(heel), 1)
    lever[..., 0] = (liquid.inertia[1] / liquid.volume).reshape(heel.shape)[..., 0]
    excess = lever * level.mass[:, None, None, None] - level.fsm[:, None, None, None]
    return np.asarray(excess.max(axis=0).clip(0))
