// The flat pictures: the three views of the lines, and the GZ curve. The saved design is drawn behind, in amber.
const [INK, THIN, WATER, SAVED, FAINT, RULE] = ["#17456b", "#6f8ca5", "#c0392b", "#e9a23b", "#5b6670", "#e4e8ec"];

function begin(canvas) {
  const [width, height, pen] = [canvas.clientWidth, canvas.clientHeight, Math.max(devicePixelRatio, 1)];
  [canvas.width, canvas.height] = [width * pen, height * pen];
  const context = canvas.getContext("2d");
  context.scale(pen, pen);
  Object.assign(context, { font: "11px system-ui, sans-serif", lineCap: "round", lineJoin: "round", fillStyle: FAINT });
  return [context, width, height];
}

// Each kind of line as the ends of its segments, six numbers a segment.
export function unpackLines(lines, scene) {
  const segments = Object.fromEntries(Object.entries(lines.segments).map(([kind, text]) => [kind, hullgeoPainter.unpack(text, Float32Array)]));
  const { points, creases } = scene.parts[0];
  segments.creases = new Float32Array(3 * creases.length).map((_, i) => points[3 * creases[(i / 3) | 0] + (i % 3)]);
  const [low, high] = [[Infinity, Infinity, Infinity], [-Infinity, -Infinity, -Infinity]];
  hullgeoPainter.widen(low, high, points);
  return { ...lines, segments, low, high };
}

// Each view's two axes, its title, its thin lines and its bold ones.
const VIEWS = {
  "body-plan": [[1, 2], "Body plan: aft, and forward", ["stations"], ["creases"]],
  profile: [[0, 2], "Profile and buttocks", ["buttocks"], ["profile", "creases"]],
  waterlines: [[0, 1], "Waterlines", ["waterlines"], ["creases"]],
};

export function drawLines(lines, saved) {
  const both = saved ? [lines, saved] : [lines];
  const low = [0, 1, 2].map((k) => Math.min(...both.map((each) => each.low[k])));
  const high = [0, 1, 2].map((k) => Math.max(...both.map((each) => each.high[k])));
  const half = Math.max(-low[1], high[1]);
  // A hull that lies about the centreline is drawn by halves. One that does not is drawn whole.
  const halved = Math.abs(low[1] + high[1]) < 0.01 * half;
  const fitting = (id, spans) => {
    const canvas = document.getElementById(id);
    return Math.min((canvas.clientWidth - 8) / spans[0], (canvas.clientHeight - 22) / spans[1]);
  };
  const spans = high.map((value, k) => value - low[k]);
  const lengthwise = Math.min(fitting("profile", [spans[0], spans[2]]), fitting("waterlines", [spans[0], halved ? half : spans[1]]));
  for (const [id, [[across, up], title, thin, bold]] of Object.entries(VIEWS)) {
    const [context, width, height] = begin(document.getElementById(id));
    const scale = across ? fitting(id, [spans[1], spans[2]]) : lengthwise;
    const bottom = up === 1 && halved ? 0 : low[up];
    const [left, base] = [width / 2 - (scale * (low[across] + high[across])) / 2, (height + 16 + scale * (high[up] + bottom)) / 2];
    const stroke = (drawn, kinds, style, pen) => {
      Object.assign(context, { strokeStyle: style, lineWidth: pen });
      context.beginPath();
      for (const ends of kinds.map((kind) => drawn.segments[kind])) {
        for (let i = 0; i < ends.length; i += 6) {
          const way = across && halved && ends[i] + ends[i + 3] < 2 * drawn.midships - 1e-4 ? -1 : 1;
          const [one, other] = [ends[i + 1], ends[i + 4]].map((y) => (halved ? y + 1e-4 * half : 1));
          if (one < 0 && other < 0) continue;
          const crossing = one / (one - other); // of the centreline
          const point = (share) => [across, up].map((k) => ends[i + k] + share * (ends[i + 3 + k] - ends[i + k]));
          const [from, to] = [point(one < 0 ? crossing : 0), point(other < 0 ? crossing : 1)];
          context.moveTo(left + way * scale * from[0], base - scale * from[1]);
          context.lineTo(left + way * scale * to[0], base - scale * to[1]);
        }
      }
      context.stroke();
    };
    if (saved) stroke(saved, across ? thin : [...bold, "design"], SAVED, 0.8);
    stroke(lines, thin, THIN, 0.7);
    stroke(lines, bold, INK, 1);
    if (up === 1) stroke(lines, ["design"], WATER, 1);
    else rule(context, WATER, [4, base - scale * lines.draft], [width - 4, base - scale * lines.draft]);
    if (across) rule(context, THIN, [left, 18], [left, height - 2]);
    if (id === "waterlines") drawScale(context, scale, width);
    context.fillText(across && !halved ? "Body plan" : title, 0, 13);
  }
}

function drawScale(context, scale, width) {
  const metres = [5, 2, 1].map((f) => f * 10 ** Math.floor(Math.log10(80 / scale))).find((m) => m * scale <= 80);
  rule(context, FAINT, [width - 4 - metres * scale, 6], [width - 4 - metres * scale, 10], [width - 4, 10], [width - 4, 6]);
  const text = `${+metres.toPrecision(1)} m`;
  context.fillText(text, width - 9 - metres * scale - context.measureText(text).width, 13);
}

function rule(context, style, ...points) {
  Object.assign(context, { strokeStyle: style, lineWidth: 1 });
  context.beginPath();
  for (const point of points) context.lineTo(...point);
  context.stroke();
}

// `held` is the heel and GZ at which the vessel is held, if it is.
export function drawLevers(canvas, stability, saved, held) {
  const [context, width, height] = begin(canvas);
  const known = (each) => (each?.curve ?? []).filter(([, gz]) => gz !== null);
  const levers = [...known(stability), ...known(saved)].map(([, gz]) => gz);
  if (!known(stability).length) return context.fillText("There is no curve.", 0, 20);
  const last = stability.curve.at(-1)[0];
  const most = Math.max(...levers, -Math.min(...levers) / 4, 0.05), least = Math.max(Math.min(...levers, 0), -0.6 * most);
  const step = [1, 2, 5, 10].map((f) => f * 10 ** Math.floor(Math.log10((most - least) / 6))).find((s) => 6 * s >= most - least);
  const [top, bottom] = [Math.ceil(most / step) * step, Math.floor(least / step) * step];
  const place = (heel, gz) => [38 + ((width - 48) * heel) / last, 20 + ((height - 52) * (top - gz)) / (top - bottom)];
  context.fillText("GZ (m)", 0, 10);
  context.textAlign = "right";
  for (let n = Math.round(bottom / step); n * step < top + step / 2; n++) {
    rule(context, n ? RULE : FAINT, place(0, n * step), place(last, n * step));
    context.fillText((n * step).toFixed(Math.max(0, -Math.floor(Math.log10(step)))), 33, place(0, n * step)[1] + 4);
  }
  context.textAlign = "center";
  for (let heel = 0; heel <= last; heel += last > 90 ? 30 : 10) {
    rule(context, RULE, place(heel, top), place(heel, bottom));
    context.fillText(heel, place(heel, 0)[0], height - 19);
  }
  context.fillText(`Heel to ${stability.side < 0 ? "port" : "starboard"} (deg)`, width / 2 + 14, height - 4);
  const floods = stability.floods ?? Infinity;
  if (floods <= last) {
    rule(context, WATER, place(floods, top), place(floods, bottom));
    context.fillText(`floods, ${floods.toFixed(1)}°`, Math.max(80, Math.min(width - 40, place(floods, 0)[0])), 14);
  }
  const trace = (each, style, pen, end) => {
    context.save();
    context.beginPath();
    context.rect(38, 18, place(Math.min(end, last), 0)[0] - 38, height - 50);
    context.clip();
    Object.assign(context, { strokeStyle: style, lineWidth: pen });
    context.beginPath();
    each.curve.forEach(([heel, gz], n) => gz !== null && context[each.curve[n - 1]?.[1] == null ? "moveTo" : "lineTo"](...place(heel, gz)));
    context.stroke();
    context.restore();
  };
  if (saved?.side === stability.side) trace(saved, SAVED, 1.4, Infinity);
  trace(stability, "#a9bccd", 1, Infinity); // the levers with every opening closed
  trace(stability, INK, 2, floods);
  if (held && stability.side * held.heel >= 0) {
    context.fillStyle = INK;
    context.beginPath();
    context.arc(...place(stability.side * held.heel, stability.side * held.gz), 4, 0, 2 * Math.PI);
    context.fill();
  }
}
