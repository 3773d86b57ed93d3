"""Cut parts and profiles put back in the ship as manifold3d solids, by code of its own."""

import numpy as np
from manifold3d import Manifold, Mesh64


def _closed(vertices, triangles):
    solid = Manifold(
        Mesh64(np.ascontiguousarray(vertices), np.ascontiguousarray(triangles, np.uint64))
    )
    assert not solid.is_empty(), solid.status()
    assert solid.volume() > 0
    return solid


def thickened(part):
    """A part as a solid."""
    points, top = part.placement.in_ship, np.array(part.placement.triangles)
    a, b, c = points[top.T]
    normals = np.zeros_like(points)
    for corner in top.T:
        np.add.at(normals, corner, np.cross(b - a, c - a))
    half = part.thickness / 2000 * normals / np.linalg.norm(normals, axis=1)[:, None]
    edges = {(t[n], t[(n + 1) % 3]) for t in top.tolist() for n in range(3)}
    up = len(points)
    rim = [(q, p) for p, q in edges if (q, p) not in edges]
    walls = [face for q, p in rim for face in ((q, p, p + up), (q, p + up, q + up))]
    return _closed(
        np.vstack([points + half, points - half]), np.vstack([top, top[:, ::-1] + up, walls])
    )


def swept(run):
    """A profile as a solid: its web, and any flange."""
    steps = np.diff(run.path, axis=0)
    steps /= np.linalg.norm(steps, axis=1)[:, None]
    sideways = np.cross(np.vstack([steps[0], steps[1:] + steps[:-1], steps[-1]]), run.web)
    sideways /= np.linalg.norm(sideways, axis=1)[:, None]
    size = run.profile
    boxes = [(-size.web / 2, size.web / 2, 0, size.depth)]
    if size.flange:
        edge = -size.breadth / 2 if size.name.startswith("T") else -size.web / 2
        boxes.append((edge, edge + size.breadth, size.depth - size.flange, size.depth))
    last, solid = 4 * len(steps), Manifold()
    faces = [(0, 2, 1), (0, 3, 2), (last, last + 1, last + 2), (last, last + 2, last + 3)]
    for ring in range(0, last, 4):
        for n in range(4):
            p, q = ring + n, ring + (n + 1) % 4
            faces += [(p, q, q + 4), (p, q + 4, p + 4)]
    for left, right, foot, top in boxes:
        corners = [(left, foot), (left, top), (right, top), (right, foot)]
        rings = [run.path + (a * sideways + b * run.web) / 1000 for a, b in corners]
        solid += _closed(np.stack(rings, axis=1).reshape(-1, 3), faces)
    return solid


def put_back(*kits):
    """Every part and profile as a solid, by name."""
    pairs = [(part.name, thickened(part)) for kit in kits for part in kit.parts]
    pairs += [(run.name, swept(run)) for kit in kits for run in kit.profiles]
    assert len(dict(pairs)) == len(pairs), "two have one name"
    return dict(pairs)


def neighbours(solids, reach=0.0):
    """The pairs of names whose boxes come within reach."""
    names = list(solids)
    low, high = np.reshape([s.bounding_box() for s in solids.values()], (-1, 2, 3)).transpose(
        1, 0, 2
    )
    near = (low[:, None] < high + reach).all(axis=2)
    return [(names[a], names[b]) for a, b in zip(*np.triu(near & near.T, 1).nonzero(), strict=True)]


def clashes(solids, among):
    """How deep in mm each pair pass through one another, if one of them is `among` these names.

    The depth of a lump that they share is taken as 3 V / A. That is the radius of a ball in it,
    and for a thin wedge or sheet, about its greatest thickness or more.
    """
    found = {}
    for one, other in neighbours(solids):
        if one in among or other in among:
            shared = solids[one] ^ solids[other]
            lumps = shared.decompose() if shared.volume() > 1e-10 else []
            depths = [
                3000 * lump.volume() / lump.surface_area()
                for lump in lumps
                if lump.volume() > 1e-10
            ]
            if depths:
                found[one, other] = max(depths)
    return found


def within_1_mm(one, other):
    """Whether two solids come within 1 mm, as they do if they overlap when one moves by 0.9."""
    steps = 0.0009 * np.vstack([np.eye(3), -np.eye(3)])
    return any((one.translate(step) ^ other).volume() > 1e-13 for step in steps)
