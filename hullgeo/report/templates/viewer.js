// The 3D view of the report and of the live page: its buttons, and turning, zooming and panning.
function hullgeoViewer(figure) {
  "use strict";
  const { frameOf, project, paint, widen, tintOf, TINTS } = hullgeoPainter;
  const RIGHT_ANGLE = Math.PI / 2;
  const QUICK_PIXELS = 90_000;
  const VIEWS = {
    Bow: [-0.9, 0.26], Quarter: [-2.3, 0.2], Profile: [-RIGHT_ANGLE, 0], Plan: [-RIGHT_ANGLE, RIGHT_ANGLE],
    Ahead: [0, 0], Astern: [Math.PI, 0], Below: [-1.15, -0.55],
  };
  const SURFACES = {
    paint: ["Paint", "Drag to turn, Shift-drag to pan; click, then scroll to zoom."],
    curvature: ["Curvature", "Gaussian curvature: red is rounded both ways, blue a saddle, and pale a plate that bends one way. The scale is in mean radii."],
    zebra: ["Zebra", "Stripes of equal light. They flow on a fair surface, and kink or wander where it is not."],
  };
  const camera = { yaw: 0, pitch: 0, pan: [0, 0], span: 1, centre: [0, 0, 0] };
  const look = { surface: "paint", lines: true, water: true, tanks: false, marks: true };
  const said = { text: SURFACES.paint[1], isUrgent: false };
  let scene, pose, refinement, isQueued, afterDraw, isMoved;

  const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));
  const bar = add(figure, "div", { className: "viewer-bar" });
  const canvas = add(figure, "canvas", { tabIndex: 0, role: "img", ariaLabel: "The vessel in three dimensions" });
  const hint = add(figure, "figcaption", { textContent: SURFACES.paint[1] });
  const views = add(bar, "span", { className: "viewer-views" });
  for (const name in VIEWS) add(views, "button", { type: "button", textContent: name, onclick: () => standardView(name) });
  const options = add(bar, "span", { className: "viewer-options" });
  const surface = add(options, "select", { ariaLabel: "Surface" });
  for (const value in SURFACES) add(surface, "option", { value, textContent: SURFACES[value][0] });
  surface.onchange = () => {
    look.surface = surface.value;
    setHint(said.text, said.isUrgent);
    draw(true);
  };
  const toggles = {};
  for (const [key, text] of [["lines", "Lines"], ["water", "Water"], ["tanks", "Tanks"], ["marks", "B and G"]]) {
    toggles[key] = add(options, "label");
    const box = add(toggles[key], "input", { type: "checkbox", checked: look[key], name: key });
    toggles[key].append(text);
    box.onchange = () => {
      look[key] = box.checked;
      draw(true);
    };
  }

  const proportion = () => canvas.clientHeight / canvas.clientWidth || 0.4;

  function standardView(name) {
    [camera.yaw, camera.pitch] = VIEWS[name];
    isMoved = false;
    fit();
    draw(true);
  }

  function fit() {
    Object.assign(camera, { centre: scene.middle, pan: [0, 0], span: 1 });
    const [frame, low, high] = [frameOf(camera, pose, 1, 0), [Infinity, Infinity, Infinity], [-Infinity, -Infinity, -Infinity]];
    for (const part of scene.parts) widen(low, high, project(part, frame));
    camera.pan = [(low[0] + high[0] - 1) / 2, -(low[1] + high[1]) / 2];
    camera.span = 1.14 * Math.max(high[0] - low[0], (high[1] - low[1]) / proportion());
  }

  // A quick picture has few pixels. A fine one follows, with four to each of the screen's, for smooth edges.
  function draw(fine) {
    clearTimeout(refinement);
    const across = canvas.clientWidth || 930;
    const quick = Math.min(1, Math.sqrt(QUICK_PIXELS / proportion()) / across);
    const pen = fine ? Math.min(Math.max(2, devicePixelRatio), 3000 / across) : quick;
    const width = Math.round(pen * across);
    const frame = frameOf(camera, pose, width, Math.max(1, Math.round(width * proportion())));
    const picture = paint(scene, pose, frame, { ...look, pen });
    [canvas.width, canvas.height] = [frame.width, frame.height];
    const context = canvas.getContext("2d");
    context.putImageData(picture, 0, 0);
    if (look.marks && pose.marks) drawMarks(context, frame, pen);
    if (look.surface === "curvature") drawCurvatureScale(context, frame, pen);
    if (!fine) refinement = setTimeout(() => draw(true), 500);
    afterDraw?.();
  }

  // The words under the picture. Those on the surface's colours come first, unless the `text` is urgent.
  function setHint(text, isUrgent) {
    Object.assign(said, { text, isUrgent });
    const shown = isUrgent || look.surface === "paint" ? text : SURFACES[look.surface][1];
    if (hint.textContent !== shown) hint.textContent = shown;
  }

  // Buoyancy acts up through B, and weight down through G.
  function drawMarks(context, frame, pen) {
    Object.assign(context, { font: `bold ${13 * pen}px sans-serif`, textBaseline: "middle", textAlign: "center" });
    for (const [name, colour, way] of [["B", "#0a5c36", 1], ["G", "#111111", -1]]) {
      const [x, y] = frame.toScreen(pose.marks[name]);
      const tail = y + way * 26 * pen * Math.cos(camera.pitch);
      for (const [style, line] of [["#ffffff", 4], [colour, 1.6]]) {
        Object.assign(context, { strokeStyle: style, fillStyle: style, lineWidth: line * pen, lineJoin: "round" });
        context.beginPath();
        context.moveTo(x, y);
        context.lineTo(x, tail);
        context.stroke();
        context.beginPath();
        context.arc(x, y, (2.6 + line / 2) * pen, 0, 2 * Math.PI);
        context.fill();
        context[line > 2 ? "strokeText" : "fillText"](name, x + way * 13 * pen, y);
      }
    }
  }

  // Each figure is the radius of a sphere that has that curvature.
  function drawCurvatureScale(context, frame, pen) {
    const [middle, half, top] = [130 * pen, 120 * pen, frame.height - 26 * pen];
    const colours = context.createLinearGradient(middle - half, 0, middle + half, 0);
    TINTS.forEach((colour, n) => colours.addColorStop(n / 2, `rgb(${colour})`));
    Object.assign(context, { fillStyle: "#ffffffd0", font: `${10 * pen}px sans-serif`, textBaseline: "top", textAlign: "center" });
    context.fillRect(0, top - 3 * pen, 2 * middle, 29 * pen);
    context.fillStyle = colours;
    context.fillRect(middle - half, top, 2 * half, 9 * pen);
    context.fillStyle = "#1b2329";
    const radii = [scene.size / 25, scene.size / 5].map((radius) => +radius.toPrecision(1));
    for (const radius of [Infinity, ...radii, ...radii.map((each) => -each)]) {
      const x = middle + half * tintOf(Math.sign(radius) / radius ** 2, scene.size);
      context.fillRect(x - pen / 2, top + 6 * pen, pen, 6 * pen);
      context.fillText(Number.isFinite(radius) ? `${Math.abs(radius)} m` : "none", x, top + 13 * pen);
    }
  }

  function drawSoon() {
    if (isQueued || !scene) return;
    isQueued = requestAnimationFrame(() => {
      isQueued = false;
      draw(false);
    });
  }

  function move(right, down, pans) {
    isMoved = true;
    if (pans) {
      const metres = camera.span / canvas.clientWidth;
      camera.pan = [camera.pan[0] - right * metres, camera.pan[1] + down * metres];
    } else {
      camera.yaw -= right / 170;
      camera.pitch = Math.max(-RIGHT_ANGLE, Math.min(RIGHT_ANGLE, camera.pitch + down / 170));
    }
    drawSoon();
  }

  // The point that is `right` and `down` pixels from the middle stays where it is.
  function zoom(factor, right = 0, down = 0) {
    isMoved = true;
    const span = Math.max(scene.size / 100, Math.min(10 * scene.size, camera.span / factor));
    const metres = (camera.span - span) / canvas.clientWidth;
    camera.pan = [camera.pan[0] + right * metres, camera.pan[1] - down * metres];
    camera.span = span;
    drawSoon();
  }

  let held = null;
  canvas.onpointerdown = (event) => (held = event);
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.ondblclick = () => {
    fit();
    draw(true);
  };
  addEventListener("pointermove", (event) => {
    if (!held) return;
    move(event.clientX - held.clientX, event.clientY - held.clientY, event.shiftKey || event.buttons > 1);
    held = event;
  });
  for (const name of ["pointerup", "pointercancel"]) addEventListener(name, () => (held = null));
  canvas.addEventListener("wheel", (event) => {
    if (!figure.contains(document.activeElement) && !event.ctrlKey) return; // the reader is only scrolling past
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15, event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2);
  }, { passive: false });
  canvas.onkeydown = (event) => {
    const step = { ArrowLeft: [-25, 0], ArrowRight: [25, 0], ArrowUp: [0, -25], ArrowDown: [0, 25] }[event.key];
    const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
    if (event.ctrlKey || event.metaKey || !(step || factor)) return;
    event.preventDefault();
    if (step) move(...step, event.shiftKey);
    else zoom(factor);
  };
  let shownAt;
  new ResizeObserver(() => {
    const size = [canvas.clientWidth, canvas.clientHeight];
    if (shownAt && String(shownAt) !== String(size) && scene && !matchMedia("print").matches) {
      // One more line of text beside the picture must not undo the zoom.
      if (size[0] !== shownAt[0] || Math.abs(size[1] - shownAt[1]) > 0.12 * size[1] || isCropped()) fit();
      drawSoon();
    }
    shownAt = size;
  }).observe(canvas);

  // Whether anything, such as a mast, is outside a view that the user has not moved.
  function isCropped() {
    if (isMoved || !canvas.clientHeight) return false;
    const [seen, low, high] = [frame(), [Infinity, Infinity, Infinity], [-Infinity, -Infinity, -Infinity]];
    for (const part of scene.parts) widen(low, high, project(part, seen));
    return low[0] < 0 || low[1] < 0 || high[0] > seen.width || high[1] > seen.height;
  }

  // The outlook stays as she changes, so that she is seen to grow. Without a pose she floats at her design draft.
  function show(newScene, newPose) {
    const before = scene;
    scene = newScene;
    pose = newPose ?? { axes: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], water: scene.draft };
    toggles.tanks.hidden = !scene.parts.some((part) => part.kind === "tank");
    toggles.marks.hidden = !pose.marks;
    const hasOutfit = scene.parts.some((part) => part.kind === "fitting");
    if (!before) standardView("Bow");
    else {
      camera.centre = [scene.middle[0], scene.middle[1], camera.centre[2]];
      if (Math.abs(Math.log(scene.size / before.size)) > 0.4 || (hasOutfit && isCropped())) fit();
      drawSoon();
    }
  }

  // The outlook in the canvas's own pixels, for what is laid over the picture.
  const frame = () => scene && frameOf(camera, pose, canvas.clientWidth, canvas.clientHeight);

  return { show, canvas, frame, setHint, onDraw: (listener) => (afterDraw = listener) };
}
