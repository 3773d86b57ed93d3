// Paints a vessel with a depth buffer of its own, so that it needs no WebGL and prints as it shows.
// The projection is parallel, as in a drawing. Points are in ship axes, in m.
const hullgeoPainter = (() => {
  "use strict";
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const vector = (...values) => Float64Array.from(values);

  const WATER = vector(96, 160, 200);
  const [ROUND, FLAT, SADDLE] = [vector(222, 72, 52), vector(232, 236, 228), vector(48, 104, 216)];
  const [INK, WHITE] = [vector(16, 32, 48), vector(255, 255, 255)];
  const SEEN_THROUGH = ["tank", "flooded"];
  const FAR = -1e30;

  function unpack(text, Kind) {
    if (Uint8Array.fromBase64) return new Kind(Uint8Array.fromBase64(text).buffer);
    const letters = atob(text);
    const bytes = new Uint8Array(letters.length);
    for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
    return new Kind(bytes.buffer);
  }

  function unpackScene(scene) {
    const parts = scene.parts.map((part) => {
      const points = unpack(part.points, Float32Array);
      const triangles = new Uint32Array(unpack(part.triangles, points.length <= 3 * 65536 ? Uint16Array : Uint32Array));
      const normals = part.normals && new Float32Array(unpack(part.normals, Int16Array));
      for (let i = 0; i < normals?.length; i++) normals[i] /= 32767;
      const creases = normals ? creasesOf(triangles, points.length / 3) : [];
      const coats = part.coats && unpack(part.coats, Uint8Array);
      return { kind: part.kind, colour: vector(...part.colour), points, normals, triangles, coats, creases, curvature: null };
    });
    const wires = scene.wires.map(({ colour, points }) => ({ colour, points: unpack(points, Float32Array) }));
    // Her size leaves out the fittings, which the live page adds later.
    const [low, high] = [[Infinity, Infinity, Infinity], [-Infinity, -Infinity, -Infinity]];
    for (const { kind, points } of parts) if (kind !== "fitting") widen(low, high, points);
    const size = Math.hypot(...high.map((value, k) => value - low[k]));
    return { ...scene, parts, wires, low, high, size, middle: low.map((value, k) => (value + high[k]) / 2) };
  }

  // Stretches the box from `low` to `high` to hold the points.
  function widen(low, high, points) {
    for (let i = 0; i < points.length; i++) {
      if (points[i] < low[i % 3]) low[i % 3] = points[i];
      if (points[i] > high[i % 3]) high[i % 3] = points[i];
    }
  }

  const following = (side) => (side % 3 === 2 ? side - 2 : side + 1);

  // Each side of a crease has vertices of its own, so a crease is a side that no triangle runs back along.
  function creasesOf(triangles, vertices) {
    const [first, next] = [new Int32Array(vertices).fill(-1), new Int32Array(triangles.length)];
    for (let side = 0; side < triangles.length; side++) {
      next[side] = first[triangles[side]];
      first[triangles[side]] = side;
    }
    const ends = [];
    for (let side = 0; side < triangles.length; side++) {
      const from = triangles[side], to = triangles[following(side)];
      let back = first[to];
      while (back >= 0 && triangles[following(back)] !== from) back = next[back];
      if (back < 0) ends.push(from, to);
    }
    return ends;
  }

  // The tint of the Gaussian curvature at each vertex: the area that the normals sweep, over the area of the surface.
  // A very long triangle lies along a ruling, as on a tube. It is flat, and a bend at its end says nothing of what is beside it.
  function curvatureOf({ points, normals, triangles }, size) {
    const count = points.length / 3;
    const [isRuled, endsRuling] = [new Uint8Array(triangles.length / 3), new Uint8Array(count)];
    triangles.forEach((from, side) => {
      const to = triangles[following(side)];
      const length = Math.hypot(points[3 * to] - points[3 * from], points[3 * to + 1] - points[3 * from + 1], points[3 * to + 2] - points[3 * from + 2]);
      if (length > size / 6) isRuled[(side / 3) | 0] = endsRuling[from] = endsRuling[to] = 1;
    });
    const spanned = (v, a, b, c) => {
      if (endsRuling[a] || endsRuling[b] || endsRuling[c]) return 0;
      const [p, q] = [b, c].map((end) => [0, 1, 2].map((k) => v[3 * end + k] - v[3 * a + k]));
      const across = [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
      return dot(across, normals.subarray(3 * a, 3 * a + 3));
    };
    const sums = [normals, points].map((values) => {
      let each = new Float64Array(triangles.length / 3).map((_, t) => spanned(values, ...triangles.subarray(3 * t, 3 * t + 3)));
      let gathered;
      for (let pass = 0; pass < 3; pass++) { // over the neighbours too, or it would show the facets
        gathered = new Float64Array(count);
        triangles.forEach((vertex, side) => (gathered[vertex] += each[(side / 3) | 0]));
        each = each.map((_, t) => gathered[triangles[3 * t]] + gathered[triangles[3 * t + 1]] + gathered[triangles[3 * t + 2]]);
      }
      return gathered;
    });
    return { isRuled, tints: Float32Array.from(sums[0], (swept, v) => tintOf(swept / (sums[1][v] || 1), size)) };
  }

  // From -1 to 1, for a curvature in 1/m². It is logarithmic, so that a bilge and a topside both show.
  const tintOf = (curvature, size) => Math.tanh(Math.asinh(curvature * (size / 3) ** 2) / 4);

  // Right, up and towards the eye, and then the true vertical, all in ship axes.
  function axesOf(camera, pose) {
    const [cy, sy, cp, sp] = [Math.cos(camera.yaw), Math.sin(camera.yaw), Math.cos(camera.pitch), Math.sin(camera.pitch)];
    const inShip = (v) => [0, 1, 2].map((k) => v[0] * pose.axes[0][k] + v[1] * pose.axes[1][k] + v[2] * pose.axes[2][k]);
    return [[-sy, cy, 0], [-sp * cy, -sp * sy, cp], [cp * cy, cp * sy, sp], [0, 0, 1]].map(inShip);
  }

  // A frame is one picture's size and outlook. Nearness is in pixels too.
  function frameOf(camera, pose, width, height) {
    const [right, up, eye, vertical] = axesOf(camera, pose);
    const scale = width / camera.span;
    const rows = [right.map((v) => scale * v), up.map((v) => -scale * v), eye.map((v) => scale * v)];
    const origin = [width / 2 - scale * camera.pan[0], height / 2 + scale * camera.pan[1], 0];
    const shift = rows.map((row, k) => origin[k] - dot(row, camera.centre));
    const columns = rows.map((row) => row.map((v) => v / scale ** 2));
    return {
      width, height, scale, right, up, eye, vertical, rows, shift, columns,
      toScreen: (point) => rows.map((row, k) => dot(row, point) + shift[k]),
      zero: [0, 1, 2].map((k) => -columns[0][k] * shift[0] - columns[1][k] * shift[1] - columns[2][k] * shift[2]),
    };
  }

  function project({ points }, { rows, shift }) {
    const seen = new Float32Array(points.length);
    for (let k = 0; k < 3; k++) {
      const [a, b, c, d] = [...rows[k], shift[k]];
      for (let i = 0; i < points.length; i += 3) seen[i + k] = a * points[i] + b * points[i + 1] + c * points[i + 2] + d;
    }
    return seen;
  }

  // Notes the nearest triangle at each pixel, as its part and its place in that part's list.
  function cover(layer, number, triangles, seen, { width, height }) {
    const { nearness, part, triangle } = layer;
    for (let t = 0; t < triangles.length; t += 3) {
      let a = 3 * triangles[t], b = 3 * triangles[t + 1], c = 3 * triangles[t + 2];
      const ax = seen[a], ay = seen[a + 1], az = seen[a + 2];
      const bx = seen[b] - ax, by = seen[b + 1] - ay, cx = seen[c] - ax, cy = seen[c + 1] - ay;
      const area = bx * cy - by * cx;
      if (area >= 0) continue; // it faces away
      const slopeX = ((seen[b + 2] - az) * cy - (seen[c + 2] - az) * by) / area;
      const slopeY = ((seen[c + 2] - az) * bx - (seen[b + 2] - az) * cx) / area;
      let swap;
      if (seen[a + 1] > seen[b + 1]) (swap = a), (a = b), (b = swap);
      if (seen[b + 1] > seen[c + 1]) (swap = b), (b = c), (c = swap);
      if (seen[a + 1] > seen[b + 1]) (swap = a), (a = b), (b = swap);
      const last = Math.min(height, seen[c + 1]);
      for (let y = Math.max(0, Math.ceil(seen[a + 1])); y < last; y++) {
        const from = y < seen[b + 1] ? a : b, to = y < seen[b + 1] ? b : c;
        const long = seen[a] + ((seen[c] - seen[a]) * (y - seen[a + 1])) / (seen[c + 1] - seen[a + 1]);
        const short = seen[from] + ((seen[to] - seen[from]) * (y - seen[from + 1])) / (seen[to + 1] - seen[from + 1]);
        const end = Math.min(width, Math.max(long, short));
        for (let x = Math.max(0, Math.ceil(Math.min(long, short))); x < end; x++) {
          const near = az + slopeX * (x - ax) + slopeY * (y - ay), pixel = y * width + x;
          if (near < nearness[pixel] + 0.02) continue;
          nearness[pixel] = near;
          part[pixel] = number;
          triangle[pixel] = t;
        }
      }
    }
  }

  function layerOf(parts, frame) {
    const pixels = frame.width * frame.height;
    const layer = {
      parts, seen: parts.map((part) => project(part, frame)),
      nearness: new Float32Array(pixels).fill(FAR), part: new Uint16Array(pixels), triangle: new Uint32Array(pixels),
    };
    parts.forEach((part, number) => cover(layer, number, part.triangles, layer.seen[number], frame));
    return layer;
  }

  // How much of a pixel a line covers, from the pixel's distance to it and the change in that from one pixel to the next.
  function inked(distance, rate, width) {
    return rate < 1e-9 ? 0 : Math.max(0, Math.min(1, width / 2 + 0.5 - Math.abs(distance) / rate));
  }

  // The work on each pixel is in small functions of typed arrays, which the compiler makes fast soonest.
  const [colour, at, normal] = [vector(0, 0, 0), vector(0, 0, 0), vector(0, 0, 0)];
  const rates = vector(0, 0, 0, 0); // of x, y, z and the height over the water, from one pixel to the next
  const along = (u, v) => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];

  function mix(other, share) {
    colour[0] += share * (other[0] - colour[0]);
    colour[1] += share * (other[1] - colour[1]);
    colour[2] += share * (other[2] - colour[2]);
  }

  function light(strength, shine) {
    for (let k = 0; k < 3; k++) colour[k] = strength * colour[k] + 255 * shine;
  }

  // All that shading needs to know of a picture.
  function sightOf(frame, scene, pose, look) {
    const [eye, up, right, vertical, zero, perX, perY, perZ] = [frame.eye, frame.up, frame.right, frame.vertical, frame.zero, ...frame.columns].map((v) => vector(...v));
    const lamp = eye.map((value, k) => 0.87 * value + 0.42 * up[k] - 0.26 * right[k]);
    return {
      vertical, zero, perX, perY, perZ, lamp, gleam: lamp.map((value, k) => (value + eye[k]) / 1.934),
      origins: vector(...scene.grid.origins), steps: vector(...scene.grid.steps),
      bands: scene.paint.bands.map((each) => vector(...each)), coats: scene.paint.coats.map((each) => each && vector(...each)),
      levels: vector(pose.water, ...scene.paint.levels), sizes: vector(frame.scale, look.pen), width: frame.width,
      surface: look.surface, hasLines: look.lines, isUnderWater: look.water && dot(eye, vertical) > -0.01,
    };
  }

  function setRates({ perX, perY, perZ, vertical, sizes }, slopeX, slopeY) {
    let riseX = 0, riseY = 0;
    for (let k = 0; k < 3; k++) {
      const alongX = perX[k] + slopeX * perZ[k], alongY = perY[k] + slopeY * perZ[k];
      const rate = Math.sqrt(alongX * alongX + alongY * alongY);
      rates[k] = rate * sizes[0] < 0.02 ? 0 : rate; // a face that lies in a line's plane gets none
      riseX += vertical[k] * alongX, riseY += vertical[k] * alongY;
    }
    rates[3] = Math.sqrt(riseX * riseX + riseY * riseY);
  }

  // The lines are light on a dark paint.
  function inkLines({ origins, steps, sizes }) {
    const isDark = colour[0] + 2 * colour[1] + colour[2] < 360;
    for (let k = 0; k < 3; k++) {
      const spaces = (at[k] - origins[k]) / steps[k];
      const ink = inked((spaces - Math.floor(spaces + 0.5)) * steps[k], rates[k], 0.7 * sizes[1]);
      if (ink > 0) mix(isDark ? WHITE : INK, (isDark ? 0.3 : 0.42) * ink * Math.min(1, steps[k] / (6 * sizes[1] * rates[k]))); // paler where they crowd
    }
  }

  // Sets `colour` for the point `at` of a part, where it has this `normal` and `curvature`. With no `paint` it is on the shell.
  function colourPoint(sight, kind, paint, curvature) {
    const length = Math.sqrt(along(normal, normal)) || 1, facing = along(sight.lamp, normal) / length;
    const { levels } = sight, over = along(at, sight.vertical) - levels[0];
    const isShell = kind === "hull" && paint !== sight.coats[1];
    if (!isShell || sight.surface === "paint") {
      const gleam = paint ? 0 : Math.max(0, along(sight.gleam, normal) / length - 0.9);
      mix(paint ?? sight.bands[at[2] < levels[1] ? 0 : at[2] < levels[2] ? 1 : 2], 1);
      light(0.52 + 0.46 * facing, 0.03 + 0.05 * facing + 10 * gleam * gleam);
    } else {
      const isZebra = sight.surface === "zebra";
      mix(isZebra ? INK : FLAT, 1);
      if (isZebra) mix(WHITE, Math.max(0, Math.min(1, 0.5 + 3 * Math.sin(44 * Math.acos(Math.min(1, facing))))));
      else mix(curvature > 0 ? ROUND : SADDLE, Math.min(1, Math.abs(curvature)));
      light(0.802 + 0.216 * facing, 0);
    }
    if (isShell && sight.hasLines && (!paint || sight.surface !== "paint")) inkLines(sight);
    if (sight.isUnderWater && over < 0) mix(WATER, 0.18);
    if (sight.surface === "paint" && kind !== "tank" && kind !== "flooded") mix(WHITE, inked(over, rates[3], 1.6 * sight.sizes[1]));
  }

  function setFlatNormal(points, a, b, c) {
    for (let k = 0; k < 3; k++) {
      const i = (k + 1) % 3, j = (k + 2) % 3;
      normal[k] = (points[b + i] - points[a + i]) * (points[c + j] - points[a + j]) - (points[b + j] - points[a + j]) * (points[c + i] - points[a + i]);
    }
  }

  // Colours the pixels of one row, from `x` on, that show the same triangle. It returns the next x.
  function shadeRun(image, layer, sight, inFront, x, y) {
    const { zero, perX, perY, perZ, width } = sight, { nearness } = layer;
    let pixel = y * width + x;
    const number = layer.part[pixel], t = layer.triangle[pixel], seen = layer.seen[number];
    const { kind, triangles, points, normals, coats, curvature } = layer.parts[number];
    const paint = coats ? sight.coats[coats[t / 3]] : layer.parts[number].colour;
    const tints = curvature && !curvature.isRuled[t / 3] ? curvature.tints : null;
    const a = 3 * triangles[t], b = 3 * triangles[t + 1], c = 3 * triangles[t + 2];
    const bx = seen[b] - seen[a], by = seen[b + 1] - seen[a + 1], bz = seen[b + 2] - seen[a + 2];
    const cx = seen[c] - seen[a], cy = seen[c + 1] - seen[a + 1], cz = seen[c + 2] - seen[a + 2];
    const area = bx * cy - by * cx;
    setRates(sight, (bz * cy - cz * by) / area, (cz * bx - bz * cx) / area);
    if (!normals) setFlatNormal(points, a, b, c);
    for (; x < width && layer.triangle[pixel] === t && layer.part[pixel] === number && nearness[pixel] > FAR / 2; x++, pixel++) {
      const near = nearness[pixel], dx = x - seen[a], dy = y - seen[a + 1];
      const u = (dx * cy - dy * cx) / area, v = (dy * bx - dx * by) / area, w = 1 - u - v;
      for (let k = 0; k < 3; k++) {
        at[k] = zero[k] + x * perX[k] + y * perY[k] + near * perZ[k];
        if (normals) normal[k] = w * normals[a + k] + u * normals[b + k] + v * normals[c + k];
      }
      colourPoint(sight, kind, paint, tints ? w * tints[a / 3] + u * tints[b / 3] + v * tints[c / 3] : 0);
      const share = inFront && near <= inFront[pixel] + 2 ? 0.72 : 1;
      for (let k = 0, byte = 4 * pixel; k < 3; k++, byte++) image[byte] += share * (colour[k] - image[byte]);
    }
    return x;
  }

  // Colours each pixel of a layer. It shows faintly through what is `inFront`, if the nearness of that is given.
  function shade(image, layer, sight, inFront) {
    const { nearness } = layer, { width } = sight;
    for (let y = 0; y * width < nearness.length; y++) {
      for (let x = 0; x < width; ) x = nearness[y * width + x] > FAR / 2 ? shadeRun(image, layer, sight, inFront, x, y) : x + 1;
    }
  }

  // Calls `mark` for each pixel of a segment that is not hidden. Its ends are at `a` and `b` in `seen`.
  function trace(seen, a, b, nearness, { width, height }, mark) {
    const count = Math.min(4 * width, Math.ceil(Math.max(Math.abs(seen[b] - seen[a]), Math.abs(seen[b + 1] - seen[a + 1]))) || 1);
    for (let n = 0; n <= count; n++) {
      const x = Math.round(seen[a] + ((seen[b] - seen[a]) * n) / count), y = Math.round(seen[a + 1] + ((seen[b + 1] - seen[a + 1]) * n) / count);
      if (x < 1 || y < 1 || x >= width - 1 || y >= height - 1) continue;
      const pixel = y * width + x, near = seen[a + 2] + ((seen[b + 2] - seen[a + 2]) * n) / count;
      const around = Math.min(nearness[pixel], nearness[pixel - 1], nearness[pixel + 1], nearness[pixel - width], nearness[pixel + width]);
      if (near >= around - 1) mark(pixel);
    }
  }

  function drawCreases(image, layer, frame, pen) {
    const done = new Uint8Array(frame.width * frame.height);
    const darken = (pixel) => {
      for (let k = 0; k < 3 && !done[pixel]; k++) image[4 * pixel + k] *= pen > 1 ? 0.45 : 0.7;
      done[pixel] = 1;
    };
    layer.parts.forEach(({ creases }, number) => {
      for (let i = 0; i < creases.length; i += 2) trace(layer.seen[number], 3 * creases[i], 3 * creases[i + 1], layer.nearness, frame, darken);
    });
  }

  // A railing is too thin for the depth buffer. It is drawn in shade, so that it shows against white.
  function drawWires(image, wires, nearness, frame) {
    for (const each of wires) {
      const [seen, shaded] = [project(each, frame), each.colour.map((value) => 0.6 * value)];
      for (let i = 0; i < seen.length; i += 6) trace(seen, i, i + 3, nearness, frame, (pixel) => image.set(shaded, 4 * pixel));
    }
  }

  // A patch of sea that fades out round her; or seen edge on, all that is below the waterline.
  function drawWater(pixels, frame, scene, pose) {
    const { width, height, vertical, eye, columns, zero } = frame;
    const tilt = dot(eye, vertical), rise = columns.map((column) => dot(column, vertical));
    const level = dot(zero, vertical) - pose.water;
    const extent = scene.high.map((value, k) => value - scene.low[k]);
    const reach = [0.5 * extent[0] + 0.22 * scene.size, 0.5 * extent[1] + 0.26 * scene.size];
    const [lengthwise, across] = [0, 1].map((k) => [
      ...columns.map((column) => dot(column, pose.axes[k]) / reach[k]),
      (dot(zero, pose.axes[k]) - dot(scene.middle, pose.axes[k])) / reach[k],
    ]);
    for (let y = 0; y < height; y++) {
      const over = level + y * rise[1], near = -over / rise[2], row = pixels.subarray(y * width, (y + 1) * width);
      const [u, v] = [lengthwise, across].map((each) => each[1] * y + each[2] * near + each[3]);
      if (Math.abs(tilt) > 0.01) fadeRow(row, u, lengthwise[0], v, across[0]);
      else if (over < 0) row.fill(SEA[Math.round(0.8 * SEA.length)]);
    }
  }

  // Whole pixels of water, from none to the deepest.
  const SEA = new Int32Array(Uint8ClampedArray.from({ length: 4 * 60 }, (_, n) => (n % 4 === 3 ? 255 : 255 + ((0.3 * (n >> 2)) / 59) * (WATER[n % 4] - 255))).buffer);

  function fadeRow(row, u, uStep, v, vStep) {
    for (let x = 0; x < row.length; x++, u += uStep, v += vStep) {
      const share = 2.2 * (1 - u * u - v * v);
      if (share > 0) row[x] = SEA[(Math.min(1, share) * (SEA.length - 1) + 0.5) | 0];
    }
  }

  // `look` has `surface`, `lines`, `water`, `tanks`, and `pen`: the pixels to one of the screen's.
  function paint(scene, pose, frame, look) {
    const image = new Uint8ClampedArray(4 * frame.width * frame.height).fill(255);
    if (look.surface === "curvature") {
      for (const part of scene.parts) if (part.kind === "hull") part.curvature ??= curvatureOf(part, scene.size);
    }
    if (look.water) drawWater(new Int32Array(image.buffer), frame, scene, pose);
    const outside = layerOf(scene.parts.filter((part) => !SEEN_THROUGH.includes(part.kind)), frame);
    const sight = sightOf(frame, scene, pose, look);
    shade(image, outside, sight, null);
    drawCreases(image, outside, frame, look.pen);
    drawWires(image, scene.wires, outside.nearness, frame);
    const within = scene.parts.filter((part) => part.kind === "flooded" || (part.kind === "tank" && look.tanks));
    if (within.length) {
      const inside = layerOf(within, frame);
      shade(image, inside, sight, outside.nearness);
      drawCreases(image, inside, frame, 1);
    }
    return new ImageData(image, frame.width, frame.height);
  }

  return { unpack, unpackScene, frameOf, project, paint, widen, tintOf, TINTS: [SADDLE, FLAT, ROUND] };
})();
