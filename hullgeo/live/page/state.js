// The page's one state. Every control is drawn from it, and no control holds a value of its own.
// It is changed only within `change`. An id stays the same through any edit of the file: see entries.js.
const CHOICES = {
  entries: [], // every hull, push, weight, case and so on that the page has seen
  serial: 0, // of the last id that was given out
  edits: {}, // by a figure's id: its unsaved `value` and that value's `form`, the saved one that it stands `over`, and its `name`
  typed: {}, // by a figure's id: the `text` in its box that is not entered yet, and any `fault` in it
  opened: [], // the ids of the figures that were added to the list
  added: [], // the pushes that the file does not have
  removed: [], // the ids of pushes
  selected: null, // the `id` of a push, and which of its handles
  attitude: { heel: null, kg: null },
  case: null,
  damage: null,
  floods: null, // in place of `damage`: the spaces that a row of the criteria names, with commas between
};

export const state = {
  ...CHOICES,
  ...restored(),
  design: null, // as it is saved
  figures: new Map(), // its sliders, and those of the added pushes, by id
  sent: null, // by a figure's id: what the last Save was to write
  isSaving: false,
  faults: { server: "", save: "", pick: "" },
};

const listeners = [];
export let isDrawing = false;
export const onChange = (listener) => listeners.push(listener);

export function change(edit = () => {}) {
  const result = edit();
  isDrawing = true;
  try {
    if (state.design || state.faults.server) for (const listener of listeners) listener();
  } finally {
    isDrawing = false;
  }
  return result;
}

// The browser keeps the choices while this tab is reloaded, unless its settings forbid that.
function restored() {
  try {
    return JSON.parse(sessionStorage.getItem(location.pathname));
  } catch {
    return null;
  }
}

addEventListener("pagehide", () => {
  try {
    sessionStorage.setItem(location.pathname, JSON.stringify(Object.fromEntries(Object.keys(CHOICES).map((key) => [key, state[key]]))));
  } catch (error) {
    console.warn(error);
  }
});
