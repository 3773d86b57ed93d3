// The design's figures, and the unsaved edits of them.
// An edit is in force while the file has the value that it was made over. Else it is displaced, but not forgotten.
import { entryAt, entryOf } from "./entries.js";
import { readNumber } from "./numbers.js";
import { state } from "./state.js";

export const PUSH_KEYS = ["at", "by", "reach"];
export const pushFigureId = (push, key, axis) => `${push}.${key}.${axis + 1}`;
// What a number means: "m", "%" or "m from deck". An edit never passes from one form to another.
export const formOf = (figure) => figure.form ?? figure.unit;
export const savedAs = (figure) => (figure.is_stated ? `${figure.value} ${formOf(figure)}` : "");
export const nameOf = (figure) => [figure.group, figure.label].filter(Boolean).join(" ");
export const editOver = (figure, value) => ({ value, form: formOf(figure), over: savedAs(figure), name: nameOf(figure) });

// Call it after the design or the added pushes have changed.
export function listFigures() {
  const saved = state.design.sliders.map((slider) => {
    const entry = entryAt(slider.entry);
    return { ...slider, owner: entry, id: entry ? entry.id + slider.key.slice(entry.key.length) : slider.key };
  });
  const added = state.added.flatMap((push) =>
    PUSH_KEYS.flatMap((key) =>
      push[key].map((value, axis) => {
        const id = pushFigureId(push.id, key, axis);
        return { id, key: id, group: "Push", label: `${key} ${"xyz"[axis]}`, unit: "m", value, is_stated: true, isAdded: true };
      }),
    ),
  );
  state.figures = new Map([...saved, ...added, ...attitudeFigures()].map((figure) => [figure.id, figure]));
}

// The heel and the KG are choices of the page, and are never saved.
function attitudeFigures() {
  const figures = [{ id: "heel", label: "Heel", unit: "deg", value: null, low: -90, high: 90, step: 1, most: 180 }];
  if (state.design.kg_range) {
    const [low, high] = state.design.kg_range.map((z) => +z.toPrecision(3));
    const step = 10 ** Math.floor(Math.log10((high - low) / 60));
    figures.push({ id: "kg", label: "KG", unit: "m", value: +((low + high) / 2).toPrecision(3), low, high, step });
  }
  return figures.map((figure) => ({ ...figure, key: figure.id, isAttitude: true }));
}

// The user's value of a figure, or null if it has none.
export function editOf(id) {
  const [figure, edit] = [state.figures.get(id), state.edits[id]];
  if (figure?.isAttitude) return state.attitude[id];
  return figure && edit?.over === savedAs(figure) ? edit.value : null;
}

export const valueOf = (id) => editOf(id) ?? state.figures.get(id)?.value ?? null;

// A `value` of null takes the edit back.
export function setValue(id, value) {
  const figure = state.figures.get(id);
  delete state.typed[id];
  state.faults.save = state.faults.pick = "";
  if (figure.isAttitude) state.attitude[id] = value;
  else if (value === null || (figure.is_stated && value === figure.value)) delete state.edits[id];
  else state.edits[id] = editOver(figure, value);
}

// Takes the text of a box as its figure's value, or notes why that cannot be done.
export function enterTyped(id) {
  const [typed, figure] = [state.typed[id], state.figures.get(id)];
  if (!typed || !figure) return;
  const { value, fault } = readNumber(typed.text, figure.most);
  if (fault) typed.fault = fault;
  else setValue(id, value);
}

// Text that was typed for one of the `earlier` figures becomes a displaced edit, if the file has changed its form.
export function displaceTyped(earlier) {
  for (const [id, { text }] of Object.entries(state.typed)) {
    const [was, now, { value }] = [earlier.get(id), state.figures.get(id), readNumber(text)];
    if (!was || !now || formOf(was) === formOf(now) || typeof value !== "number") continue;
    state.edits[id] = editOver(was, value);
    delete state.typed[id];
  }
}

export const ownerId = (figureId) => figureId.split(".")[0];
const isRemoved = (figureId) => state.removed.includes(ownerId(figureId));

// The saved figures that have an edit in force.
export const editedFigures = () =>
  Object.keys(state.edits).filter((id) => editOf(id) !== null && !isRemoved(id)).map((id) => state.figures.get(id)).filter((figure) => !figure.isAdded);

export const displacedEdits = () =>
  Object.entries(state.edits).filter(([id]) => editOf(id) === null && !isRemoved(id)).map(([id, edit]) => ({ id, ...edit, figure: state.figures.get(id) }));

export const chosenCase = () => entryOf(state.case) ?? entryAt("cases.1");
