"""The lines that are seen of several solids: outlines, creases, and where the solids meet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.geometry.hidden_lines.meetings import meeting_lines
from hullgeo.geometry.hidden_lines.mesh import Mesh
from hullgeo.geometry.hidden_lines.tidying import tidy_lines
from hullgeo.geometry.hidden_lines.visibility import visible_parts
from hullgeo.geometry.solid import Solid

# The axes of a view, as rows: to the right, up, and towards the viewer.
FROM_STARBOARD = np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]])
FROM_AHEAD = np.array([[0.0, 1, 0], [0, 0, 1], [1, 0, 0]])
FROM_ASTERN = np.array([[0.0, -1, 0], [0, 0, 1], [-1, 0, 0]])
FROM_ABOVE = np.eye(3)

_HAIR = 3e-7  # of the size of the whole: a little more than the rounding of single precision
_RESOLUTION = 2e-4  # of that size: about a pen's width, when the whole fills a sheet
_LIFT = 5  # resolutions: a wire or a rough outline may lie this far behind a surface that it is on
_EDGE_ON = 1e-6  # the cosine between a face's normal and the view


@dataclass(frozen=True)
class Body:
    """Solids and `wires`, each (points, 3), that are drawn with one pen.

    An edge is drawn if it folds by more than `crease` degrees. A wire is hidden by solids, and
    hides nothing. A body that is not `opaque` hides nothing either. An outline that stands
    less than `roughness` out of the body's own surface is noise of its mesh, and is left out.
    """

    solids: tuple[Solid, ...] = ()
    wires: tuple[Floats, ...] = ()
    crease: float = 30.0
    opaque: bool = True
    roughness: float = 0.0


class Scenery:
    """Bodies that are ready to be seen from any side. At least one must have a solid.

    Lines that are nearer to one another than `resolution` are drawn once, by the earlier body. The
    line where two bodies meet belongs to the later.
    """

    def __init__(self, bodies: Sequence[Body], resolution: float | None = None) -> None:
        self._mesh = mesh = Mesh.of([solid for body in bodies for solid in body.solids])
        size = float(np.ptp(bounds_of(mesh.corners.reshape(-1, 3)), axis=0).max())
        self._hair, self.resolution = _HAIR * size, resolution or _RESOLUTION * size
        self._roughness = np.array([body.roughness for body in bodies])
        numbers = np.arange(len(bodies))
        self._body = numbers.repeat([len(body.solids) for body in bodies])[mesh.solid]
        self._is_opaque = np.array([body.opaque for body in bodies])[self._body]
        creases = np.array([body.crease for body in bodies])
        self._is_crease = np.abs(mesh.fold) > creases[self._body[mesh.sides[:, 0]]]
        self._meetings = meeting_lines(
            mesh, np.flatnonzero(self._is_opaque), self._hair, self.resolution
        )
        wires = [np.stack([w[:-1], w[1:]], axis=1) for body in bodies for w in body.wires]
        self._wires = np.concatenate([np.empty((0, 2, 3)), *wires])
        self._wire_body = numbers.repeat([sum(len(w) - 1 for w in body.wires) for body in bodies])

    def seen(self, axes: Floats) -> list[list[Floats]]:
        """The visible polylines, each (points, 2), of each body, in a view with these `axes`."""
        mesh, (meetings, pairs) = self._mesh, self._meetings
        facing = mesh.normals @ axes[2]
        is_front, is_screen = facing > _EDGE_ON, self._is_opaque & (facing > -_EDGE_ON)
        one, other = is_front[mesh.sides.T]
        drawn, met = (one & other & self._is_crease) | (one != other), is_front[pairs.T].all(axis=0)
        edges, front = mesh.edges[drawn] @ axes.T, np.where(one, *mesh.sides.T)[drawn]
        screens = (mesh.corners[is_screen].reshape(-1, 3) @ axes.T).reshape(-1, 3, 3)

        body, screen_body = self._body[front], self._body[is_screen]
        is_rough = (one != other)[drawn] & (self._roughness[body] > 0)
        lift = np.array([0, 0, _LIFT * self.resolution])
        wires = self._wires @ axes.T + lift
        segments = np.concatenate([edges[~is_rough], meetings[met] @ axes.T, wires])
        owner = np.concatenate([body[~is_rough], self._body[pairs[met, 0]], self._wire_body])
        parts, source = visible_parts(segments, screens, self._hair)
        found = [(parts, owner[source])]
        edges[~one[drawn]] = edges[~one[drawn], ::-1]  # so that the front face is to the left
        for number in np.unique(body[is_rough]):
            own = screen_body == number
            parts = self._standing_out(edges[is_rough & (body == number)], screens[own], number)
            parts = visible_parts(parts + lift, screens[~own], self._hair)[0]
            found.append((parts, np.full(len(parts), number)))
        parts, owner = map(np.concatenate, zip(*found, strict=True))
        return tidy_lines(parts[:, :, :2], owner, self._roughness, self._hair, self.resolution)

    def _standing_out(self, outlines: Floats, surface: Floats, body: int) -> Floats:
        """The parts of a body's outlines beside which its own surface is far behind, or absent."""
        run = outlines[:, 1] - outlines[:, 0]
        outward = np.column_stack([run[:, 1], -run[:, 0], 0 * run[:, 2]])
        outward *= 2 * self._hair / np.linalg.norm(outward, axis=1, keepdims=True).clip(1e-300)
        beside = outlines + outward[:, None]
        parts, source = visible_parts(beside, surface, self._hair, self._roughness[body])
        return np.asarray(parts - outward[source, None])
