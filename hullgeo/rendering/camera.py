"""The named views, and a camera that fills the frame with the vessel."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.rendering.tracing import Singles, single, unit

_MARGIN = 0.05  # of the frame, on each side


@dataclass(frozen=True)
class View:
    """Where she is seen from: `bearing` from the bow to starboard and `elevation`, in degrees.

    `distance` is in her lengths, or None for a parallel view. The sun is at `sun_bearing` from the
    camera's, and at `sun_elevation`.
    """

    bearing: float
    elevation: float
    distance: float | None = None
    sun_bearing: float = 50
    sun_elevation: float = 35
    is_cut: bool = False

    @property
    def sun(self) -> Singles:
        return _towards(self.bearing + self.sun_bearing, self.sun_elevation)


VIEWS = {
    "perspective": View(52, 7.5, 1.3, sun_bearing=62, sun_elevation=36),
    "quarter": View(132, 8.5, 1.3, sun_bearing=-66, sun_elevation=36),
    "side": View(90, 0, sun_bearing=-48, sun_elevation=35),
    "top": View(90, 90, sun_bearing=-50, sun_elevation=58),
    "bow": View(0, 0),
    "stern": View(180, 0),
    "cutaway": View(70, 15, 2.2, sun_bearing=-22, sun_elevation=27, is_cut=True),
}


@dataclass(frozen=True)
class Camera:
    """`axes` are right, up and ahead, as rows. `corner` is the top left of the frame and `pitch`
    the size of a pixel: in m for a parallel view, and otherwise at 1 m from the eye."""

    eye: Singles
    axes: Singles
    is_parallel: bool
    corner: tuple[float, float] = (0, 0)
    pitch: float = 1
    width: int = 1
    height: int = 1

    def rays(self, column: Singles, row: Singles) -> tuple[Singles, Singles]:
        """The origins and directions of rays through places in the frame, in pixels."""
        right, up, ahead = self.axes[:, :, None]
        across = right * (self.corner[0] + self.pitch * column)
        across += up * (self.corner[1] - self.pitch * row)
        return (self.eye + across, ahead) if self.is_parallel else (self.eye, unit(across + ahead))

    def project(self, points: Singles) -> Singles:
        """The column and the row of each point, (2, N)."""
        right, up, ahead = self.axes @ (points - self.eye)
        if not self.is_parallel:
            right, up = right / ahead, up / ahead
        return np.asarray(
            np.array([right - self.corner[0], self.corner[1] - up]) / np.float32(self.pitch)
        )


def aim(view: View, points: Singles, size: tuple[int, int | None], room_below: float) -> Camera:
    """A camera that shows all the points, and a share of their height as `room_below` them.

    If the size has no height, its width is the longer side of a frame that suits the points.
    """
    low, high = points.min(axis=1), points.max(axis=1)
    back, right = _towards(view.bearing, view.elevation), _towards(view.bearing - 90, 0)
    axes = np.array([right[:, 0], np.cross(back[:, 0], right[:, 0]), -back[:, 0]])
    middle = single(*(low + high)[:2] / 2, low[2] + min(high[2] - low[2], high[0] - low[0]) / 4)
    eye = middle + back * float((view.distance or 1) * np.linalg.norm(high - low))
    seen = Camera(eye, axes, view.distance is None).project(points)
    (left, top), (far_right, bottom) = seen.min(axis=1).tolist(), seen.max(axis=1).tolist()
    bottom += room_below * (bottom - top)
    wide, tall = far_right - left, bottom - top
    width, height = size
    if height is None:
        shape = (tall + 2 * _MARGIN * wide) / (wide + 2 * _MARGIN * wide)
        shape = float(np.clip(shape, *((9 / 16, 1) if view.distance else (1 / 4, 3 / 2))))
        width, height = round(width / max(shape, 1)), round(width * min(shape, 1))
    pitch = max(wide / width, tall / height) / (1 - 2 * _MARGIN)
    corner = (left + far_right - pitch * width) / 2, (pitch * height - top - bottom) / 2
    return Camera(eye, axes, view.distance is None, corner, pitch, width, height)


def _towards(bearing: float, elevation: float) -> Singles:
    turn, rise = np.radians([bearing, elevation])
    way = np.array([np.cos(turn) * np.cos(rise), -np.sin(turn) * np.cos(rise), np.sin(rise)])
    return single(*way.round(12))
