// The list of pushes. The selected one shows its nine figures.
import { button, byId, drawList, make, set } from "./dom.js";
import { PUSH_KEYS, pushFigureId } from "./figures.js";
import { faultOf, numberBox } from "./number-box.js";
import { allPushes, putBack, removePush, selectPush } from "./pushes.js";
import { change, state } from "./state.js";

export function drawPushList() {
  const pushes = allPushes().filter((push) => push.hull);
  drawList(byId("pushes"), pushes, pushRow);
  byId("pushes").hidden = !pushes.length;
}

function pushRow({ id }) {
  const title = button("", () => change(() => selectPush(state.selected?.id === id ? null : { id })), "title");
  const remove = button("", () => change(() => (state.removed.includes(id) ? putBack : removePush)(id)));
  const [note, fault] = [make("span", { className: "note" }), make("span", { className: "note fault", role: "alert" })];
  const cells = PUSH_KEYS.flatMap((key) => [0, 1, 2].map((axis) => ({ key, axis, figure: pushFigureId(id, key, axis), box: numberBox(pushFigureId(id, key, axis)) })));
  const grid = make("div", { className: "vectors" }, ...["m", "x", "y", "z"].map((textContent) => make("span", { className: "unit", textContent })));
  for (const { key, axis, box } of cells) grid.append(...(axis ? [] : [make("span", { textContent: key })]), box);
  const row = make("div", { className: "push" }, make("div", {}, title, note, remove), grid, fault);
  row.draw = (push) => {
    const isSelected = state.selected?.id === id, wasSelected = row.classList.contains("selected");
    const faults = cells.map(({ figure }) => faultOf(figure)).filter(Boolean);
    grid.hidden = push.isRemoved || !(isSelected || faults.length);
    set(title, { textContent: push.name, ariaExpanded: String(!grid.hidden), disabled: push.isRemoved });
    const where = push.hull.key === "hulls.1" ? "" : `${push.hull.name}, `;
    set(note, { textContent: push.isRemoved ? "removed" : push.isIdle ? "drag its handle" : `${where}${+Math.hypot(...push.by).toPrecision(3)} m${push.key ? "" : ", new"}` });
    set(remove, { textContent: push.isRemoved ? "put back" : "remove", ariaLabel: `${push.isRemoved ? "Put back" : "Remove"} ${push.name}`, disabled: state.isSaving });
    set(fault, { textContent: push.isRemoved ? "" : (faults[0] ?? "") });
    for (const { key, axis, box } of cells) {
      box.draw(push[key][axis]);
      set(box, { ariaLabel: `${push.name} ${key} ${"xyz"[axis]}` });
    }
    row.classList.toggle("selected", isSelected);
    if (isSelected && !wasSelected) row.scrollIntoView({ block: "nearest" });
  };
  return row;
}
