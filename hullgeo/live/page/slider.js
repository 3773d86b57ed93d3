// One figure's row: its name, its box and its slider.
import { button, make, set } from "./dom.js";
import { editOf, setValue } from "./figures.js";
import { faultOf, numberBox } from "./number-box.js";
import { change, state } from "./state.js";

function takeBack(id) {
  setValue(id, null);
  state.opened = state.opened.filter((each) => each !== id || state.figures.get(id).is_stated);
}

// The row's `draw` takes the figure. One that is left to the calculation has its result as `otherwise`.
export function sliderRow({ id }) {
  const [label, unit, fault] = [make("label"), make("span", { className: "unit" }), make("span", { className: "note fault", role: "alert" })];
  const [box, range] = [numberBox(id), make("input", { type: "range" })];
  const back = button("", () => {
    change(() => takeBack(id));
    range.focus();
  });
  range.oninput = () => change(() => setValue(id, Number(range.value)));
  const row = make("div", { className: "slider" }, make("span", {}, label, back), box, unit, range, fault);
  row.draw = (figure) => {
    const [value, isEdited] = [editOf(id) ?? figure.otherwise ?? figure.value, editOf(id) !== null];
    const isLeftOut = !figure.is_stated && !figure.is_listed && !figure.isAttitude;
    box.draw(isLeftOut && !isEdited ? null : value);
    set(box, { placeholder: isLeftOut ? String(figure.value ?? "") : "" });
    set(label, { htmlFor: box.id, textContent: figure.label });
    set(unit, { textContent: figure.unit });
    set(fault, { textContent: faultOf(id) });
    set(back, { hidden: !isEdited && !isLeftOut, textContent: isLeftOut ? "leave out" : figure.value === null ? "let go" : `was ${figure.value}` });
    set(range, { name: figure.key, ariaLabel: figure.label, min: String(figure.low), max: String(figure.high), step: String(figure.step) });
    range.value = value ?? figure.low;
    row.classList.toggle("changed", isEdited);
  };
  return row;
}
