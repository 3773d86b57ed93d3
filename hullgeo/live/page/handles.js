// The pushes in the 3D view. Each has a handle on both sides of every copy of its hull, which the pointer or the keys move.
import { lastGoodShape } from "./answers.js";
import { drawList, make, set } from "./dom.js";
import { roundedTo } from "./numbers.js";
import { allPushes, carriedForward, movePush, removePush, selectPush } from "./pushes.js";
import { sceneOf, viewer } from "./results.js";
import { areHidden, dot, normalNear, plus } from "./shell.js";
import { change, state } from "./state.js";

const HINTS = {
  none: "Click the hull to add a push. Drag to turn, Shift-drag to pan; click, then scroll to zoom.",
  selected: "Drag the handle; with Shift it goes straight out or in. Keys: arrows, + and −, Delete, Esc.",
};
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const OUTWARD = { "+": 1, "=": 1, "-": -1 };
const KEY_STEP = 10; // of a hull's least steps; ten times more with Shift

const sided = ([x, y, z], side) => [x, side * y, z];

const [marks, buttons] = [make("canvas", { ariaHidden: "true" }), make("div")];
const layer = make("div", { id: "handles" }, marks, make("span", { id: "aim" }), buttons);
viewer.canvas.after(layer);
viewer.onDraw(() => drawHandles());

export const focusHandle = () => buttons.querySelector(".chosen")?.focus();

function handlesOf(push, copies, frame) {
  return copies.filter(({ hull }) => hull === push.hull.key).flatMap(({ shift, step }) =>
    (push.at[1] ? [1, -1] : [1]).map((side) => {
      const root = plus(plus(shift, [carriedForward(push), 0, 0]), sided(push.at, side));
      const [tip, name] = [plus(root, sided(push.by, side)), `${shift[1]} ${side}`];
      return { id: `${push.id} ${name}`, name, push, side, step, root, tip, place: frame.toScreen(tip) };
    }),
  );
}

// One handle of each push `isFirst`, and is the one that Tab reaches. That of the selected push `isChosen`.
function allHandles(shape, frame) {
  const pushes = allPushes().filter((push) => push.hull && !push.isRemoved);
  const handles = pushes.flatMap((push) => handlesOf(push, shape.copies, frame));
  areHidden(sceneOf(shape), frame, handles.map(({ place }) => place)).forEach((isHidden, n) => (handles[n].isHidden = isHidden));
  for (const push of pushes) {
    const own = handles.filter((handle) => handle.push === push).sort((a, b) => a.isHidden - b.isHidden || b.place[2] - a.place[2]);
    const isChosen = state.selected?.id === push.id;
    const first = (isChosen && own.find(({ name }) => name === state.selected.handle)) || own[0];
    if (first) Object.assign(first, { isFirst: true, isChosen });
  }
  return handles;
}

const withNormal = (handle) => ({ ...handle, normal: normalNear(sceneOf(lastGoodShape()), handle.tip) });

export function drawHandles() {
  const [shape, frame] = [lastGoodShape(), viewer.frame()];
  if (!shape || !frame) return;
  const { offsetLeft, offsetTop } = viewer.canvas;
  Object.assign(layer.style, { left: `${offsetLeft}px`, top: `${offsetTop}px`, width: `${frame.width}px`, height: `${frame.height}px` });
  const handles = allHandles(shape, frame);
  drawList(buttons, handles, handleButton);
  const chosen = handles.find(({ isChosen }) => isChosen);
  drawReach(chosen, frame);
  viewer.setHint(HINTS[chosen ? "selected" : "none"], Boolean(chosen));
}

// The outline of the ellipsoid that the push reaches, and a line from where the point was.
function drawReach(handle, frame) {
  if (!handle) return set(marks, { width: 0 });
  const pen = Math.max(devicePixelRatio, 1);
  [marks.width, marks.height] = [pen * frame.width, pen * frame.height];
  const context = Object.assign(marks.getContext("2d"), { lineCap: "round" });
  context.scale(pen, pen);
  const [across, down] = frame.rows.map((row) => row.map((value, k) => value * handle.push.reach[k]));
  const [xx, xy, yy] = [dot(across, across), dot(across, down), dot(down, down)];
  const radii = [1, -1].map((sign) => Math.sqrt(Math.max(0, (xx + yy) / 2 + sign * Math.hypot((xx - yy) / 2, xy))));
  const [x, y] = frame.toScreen(handle.root);
  for (const [strokeStyle, lineWidth] of [["#ffffffc0", 3.5], ["#a85a00", 1.5]]) {
    Object.assign(context, { strokeStyle, lineWidth });
    context.beginPath();
    context.ellipse(x, y, ...radii, Math.atan2(2 * xy, xx - yy) / 2, 0, 2 * Math.PI);
    context.moveTo(x + 1.5, y);
    context.arc(x, y, 1.5, 0, 2 * Math.PI);
    context.moveTo(x, y);
    context.lineTo(handle.place[0], handle.place[1]);
    context.stroke();
  }
}

// `by` is a movement in ship axes, from where the handle was. A point of the centre plane stays in it.
function move({ push, side, step }, by) {
  const own = sided(by, push.at[1] ? side : 0);
  change(() => movePush(push.id, push.by.map((value, k) => (Math.abs(own[k]) < step / 2 ? value : roundedTo(value + own[k], step)))));
}

// The movement in ship axes that keeps a handle under the pointer. The shell may face the eye, and then up is out.
function dragged({ normal }, right, up, isOutward) {
  const frame = viewer.frame();
  if (!isOutward) return plus(frame.right.map((value) => (value * right) / frame.scale), frame.up, up / frame.scale);
  const seen = [dot(normal, frame.right), dot(normal, frame.up)], length = Math.hypot(...seen);
  const pixels = length < 0.3 ? up : (right * seen[0] + up * seen[1]) / length ** 2;
  return normal.map((value) => (value * pixels) / frame.scale);
}

function handleButton() {
  const button = make("button", { type: "button" });
  let handle, held;
  const choose = () => change(() => selectPush({ id: handle.push.id, handle: handle.name }));
  button.onclick = choose;
  button.onpointerdown = (event) => {
    if (event.button) return;
    button.setPointerCapture(event.pointerId);
    choose();
    held = { handle: withNormal(handle), x: event.clientX, y: event.clientY, hasMoved: false };
  };
  button.onpointermove = ({ clientX, clientY, shiftKey }) => {
    if (held && (held.hasMoved ||= Math.hypot(clientX - held.x, clientY - held.y) > 2)) move(held.handle, dragged(held.handle, clientX - held.x, held.y - clientY, shiftKey));
  };
  button.onlostpointercapture = () => (held = null);
  button.onkeydown = (event) => {
    const { key } = event, frame = viewer.frame();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const size = KEY_STEP * handle.step * (key in ARROWS && event.shiftKey ? 10 : 1);
    if (key in ARROWS || key in OUTWARD) {
      choose();
      move(handle, key in OUTWARD ? withNormal(handle).normal.map((value) => value * size * OUTWARD[key]) : dragged(handle, ...ARROWS[key].map((way) => way * size * frame.scale)));
    } else if (["Delete", "Backspace", "Escape"].includes(key)) {
      if (held) move(held.handle, [0, 0, 0]);
      held = null;
      viewer.canvas.focus();
      change(() => (key === "Escape" ? selectPush(null) : removePush(handle.push.id)));
    } else return;
    event.preventDefault();
  };
  button.draw = (drawn) => {
    handle = drawn;
    const className = ["handle", handle.isChosen ? "chosen" : handle.isHidden && "behind"].filter(Boolean).join(" ");
    set(button, { className, tabIndex: handle.isFirst ? 0 : -1, ariaLabel: `Handle of ${handle.push.name}`, title: handle.push.name });
    Object.assign(button.style, { left: `${handle.place[0]}px`, top: `${handle.place[1]}px` });
  };
  return button;
}
