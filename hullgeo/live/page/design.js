// Following the saved design as its file changes, and saving to it.
import { entryOf, identify } from "./entries.js";
import { PUSH_KEYS, chosenCase, displaceTyped, editOf, editOver, editedFigures, enterTyped, formOf, listFigures, nameOf, ownerId, pushFigureId, valueOf } from "./figures.js";
import { addedPushes, allPushes, forgetPushes } from "./pushes.js";
import { wanted } from "./question.js";
import { RETRY_AFTER, ask } from "./server.js";
import { change, state } from "./state.js";

function takeDesign(next) {
  const last = state.design;
  if (last && next.revision <= last.revision) return;
  state.design = next;
  if (last?.version === next.version) return;
  // What the boxes hold now. The user may have gone on since pressing Save.
  const sent = Object.entries(state.sent ?? {}).map(([id, value]) => ({ id, value, now: state.figures.get(id)?.is_stated ? valueOf(id) : editOf(id) }));
  identify(next.entries);
  state.case ??= chosenCase()?.id; // so that a new first case does not take its place
  state.added = state.added.filter(({ id }) => !entryOf(id));
  const earlier = state.figures;
  listFigures();
  displaceTyped(earlier);
  for (const { id, value, now } of sent) {
    const figure = state.figures.get(id);
    if (figure?.is_stated && figure.value === value && now !== null) state.edits[id] = editOver(figure, now);
  }
  for (const [id, { value, form }] of Object.entries(state.edits)) {
    const figure = state.figures.get(id);
    if (figure?.is_stated && figure.value === value && formOf(figure) === form) delete state.edits[id];
  }
  if (state.sent) forgetPushes(state.removed.filter((id) => !entryOf(id)));
  state.sent = null;
}

export async function follow() {
  for (;;) {
    // After a failure it asks for the design at once, to learn that the server is back.
    const next = await ask("design", { after: state.faults.server ? 0 : (state.design?.revision ?? 0) });
    if (next?.sliders) change(() => takeDesign(next));
    else if (!next?.revision) await new Promise((done) => setTimeout(done, RETRY_AFTER));
  }
}

// Notes what Save is to write, so that the page knows it again in the design that comes back.
function noteSent() {
  const added = addedPushes();
  const ofPushes = added.flatMap(({ id }) => PUSH_KEYS.flatMap((key) => [0, 1, 2].map((axis) => pushFigureId(id, key, axis))));
  state.sent = Object.fromEntries([...editedFigures().map(({ id }) => id), ...ofPushes].map((id) => [id, valueOf(id)]));
  for (const { id, hullId, figures } of [...allPushes().filter((push) => push.key && !push.isRemoved), ...added]) {
    const known = state.entries.find((entry) => entry.id === id);
    if (known) known.sent = figures;
    else state.entries.push({ id, kind: "push", parentId: hullId, name: "", key: null, sent: figures });
  }
}

export const typedFigures = () => Object.keys(state.typed).map((id) => state.figures.get(id)).filter((figure) => figure && !figure.isAttitude && !state.removed.includes(ownerId(figure.id)));

export async function save() {
  change(() => {
    for (const { id } of typedFigures()) enterTyped(id);
    const [faulty] = typedFigures();
    state.faults.save = faulty ? `Nothing was saved. First correct ${nameOf(faulty)}${faulty.case ? `, in ${faulty.case}` : ""}.` : "";
    state.isSaving = !faulty;
    if (!faulty) noteSent();
  });
  if (!state.isSaving) return;
  const answer = await ask("save", wanted().asked);
  change(() => {
    state.isSaving = false;
    if (answer?.sliders) return takeDesign(answer);
    // With no answer the file may still have been written, so what was sent is remembered.
    if (answer) state.sent = null;
    if (answer || state.sent) state.faults.save = answer?.error ?? "Save got no answer. If the changes still show as unsaved, press it again.";
  });
}

export function revert() {
  Object.assign(state, { edits: {}, typed: {}, opened: [], added: [], removed: [], selected: null, sent: null });
  state.faults.save = state.faults.pick = "";
  listFigures();
}
