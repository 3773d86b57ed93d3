// Adding a push: by a click on the hull, by Enter in the view, or by the button.
import { byId } from "./dom.js";
import { focusHandle } from "./handles.js";
import { addPush, selectPush } from "./pushes.js";
import { wanted } from "./question.js";
import { viewer } from "./results.js";
import { ask } from "./server.js";
import { change, state } from "./state.js";

const DOUBLE_CLICK = 250; // ms
const STILL = 4; // pixels; a pointer that moves further is turning the view
const { canvas } = viewer;
let pressed, timer;

async function pick(sight) {
  if (!state.design) return;
  const { asked } = wanted();
  const answer = await ask("pick", { ...asked, sight });
  if (!answer) return;
  const isStale = answer.stale || asked.version !== state.design.version;
  const id = change(() => {
    if (answer.at && !isStale) return addPush(answer);
    selectPush(null);
    const fault = isStale ? "the file has just changed; try again" : answer.error;
    state.faults.pick = fault ? `No push was added: ${fault}` : "";
  });
  if (id && [canvas, byId("add-push")].includes(document.activeElement)) focusHandle();
}

function sightAt(x, y) {
  const frame = viewer.frame();
  return frame && { through: frame.zero.map((value, k) => value + x * frame.columns[0][k] + y * frame.columns[1][k]), towards: frame.eye.map((value) => -value) };
}

canvas.addEventListener("pointerdown", (event) => {
  clearTimeout(timer);
  pressed = event;
});
canvas.addEventListener("click", (event) => {
  if (!pressed || event.detail > 1 || Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > STILL) return;
  timer = setTimeout(pick, DOUBLE_CLICK, sightAt(event.offsetX, event.offsetY));
});
canvas.addEventListener("keydown", ({ key }) => key === "Enter" && pick(sightAt(canvas.clientWidth / 2, canvas.clientHeight / 2)));
byId("add-push").onclick = () => pick(null);
