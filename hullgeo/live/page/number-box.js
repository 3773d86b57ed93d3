// The box in which a figure is typed. Its text goes into the state at each key, and into the design at Enter or on leaving.
import { make, set } from "./dom.js";
import { editOf, enterTyped } from "./figures.js";
import { change, isDrawing, state } from "./state.js";

export const faultOf = (id) => state.typed[id]?.fault ?? "";

export function numberBox(id) {
  const box = make("input", { type: "text", inputMode: "decimal", autocomplete: "off" });
  box.oninput = () => change(() => (state.typed[id] = { text: box.value }));
  // To turn to the editor's window is not to leave the box.
  box.onblur = () => state.typed[id] && !isDrawing && document.hasFocus() && change(() => enterTyped(id));
  box.onkeydown = ({ key }) => {
    if (key === "Enter") change(() => enterTyped(id));
    if (key === "Escape") change(() => delete state.typed[id]);
  };
  box.draw = (value) => {
    const isSelected = box === document.activeElement && box.value !== "" && box.selectionEnd - box.selectionStart === box.value.length;
    const text = state.typed[id]?.text ?? String(value ?? "");
    set(box, { id: `number ${state.figures.get(id).key}`, value: text, ariaInvalid: String(Boolean(faultOf(id))), className: editOf(id) === null ? "" : "changed" });
    if (isSelected) box.select(); // so that the next key still replaces it
  };
  return box;
}
