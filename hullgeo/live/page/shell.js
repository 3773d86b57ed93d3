// Questions about the vessel as it is drawn. Points are in ship axes.

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const plus = (a, b, share = 1) => [a[0] + share * b[0], a[1] + share * b[1], a[2] + share * b[2]];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const unit = (a) => plus([0, 0, 0], a, 1 / Math.hypot(...a));

// The normal of the hull's triangle that is nearest to a point.
export function normalNear(scene, point) {
  let [least, nearest] = [Infinity, [0, 0, 1]];
  for (const { points, triangles } of scene.parts.filter(({ kind }) => ["hull", "structure"].includes(kind))) {
    const corner = (n) => [points[3 * triangles[n]] - point[0], points[3 * triangles[n] + 1] - point[1], points[3 * triangles[n] + 2] - point[2]];
    for (let t = 0; t < triangles.length; t += 3) {
      const corners = [corner(t), corner(t + 1), corner(t + 2)];
      if ([0, 1, 2].some((k) => corners.every((each) => each[k] > least) || corners.every((each) => each[k] < -least))) continue;
      const sides = corners.map((from, n) => plus(corners[(n + 1) % 3], from, -1));
      const normal = unit(cross(sides[0], sides[1]));
      const isOver = sides.every((side, n) => dot(cross(corners[n], side), normal) >= 0);
      const toSide = (side, n) => Math.hypot(...plus(corners[n], side, Math.max(0, Math.min(1, -dot(corners[n], side) / dot(side, side)))));
      const distance = isOver ? Math.abs(dot(corners[0], normal)) : Math.min(...sides.map(toSide));
      if (distance < least && normal.every(Number.isFinite)) [least, nearest] = [distance, normal];
    }
  }
  return nearest;
}

// For each place on the screen, whether a part of the vessel is well in front of it.
export function areHidden(scene, frame, places) {
  const [hidden, margin] = [places.map(() => false), (scene.size * frame.scale) / 100];
  for (const part of places.length ? scene.parts.filter(({ kind }) => !["tank", "flooded"].includes(kind)) : []) {
    const [seen, { triangles }] = [hullgeoPainter.project(part, frame), part];
    places.forEach(([x, y, near], n) => {
      for (let t = 0; t < triangles.length && !hidden[n]; t += 3) {
        const a = 3 * triangles[t], b = 3 * triangles[t + 1], c = 3 * triangles[t + 2];
        const ax = seen[a] - x, ay = seen[a + 1] - y, bx = seen[b] - x, by = seen[b + 1] - y, cx = seen[c] - x, cy = seen[c + 1] - y;
        const u = bx * cy - by * cx, v = cx * ay - cy * ax, w = ax * by - ay * bx;
        if (u <= 0 && v <= 0 && w <= 0) hidden[n] = (u * seen[a + 2] + v * seen[b + 2] + w * seen[c + 2]) / (u + v + w) > near + margin;
      }
    });
  }
  return hidden;
}
