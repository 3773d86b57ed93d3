// The pushes of the design, saved or not, and what the user can do to them.
import { entriesOf, entryAt, entryOf, newId } from "./entries.js";
import { PUSH_KEYS, listFigures, ownerId, pushFigureId, setValue, valueOf } from "./figures.js";
import { state } from "./state.js";

const isTouched = (id) => [...Object.keys(state.edits), ...Object.keys(state.typed)].some((each) => ownerId(each) === id);

// In the order of the file. A new push `isIdle` while it moves nothing: it is then no part of the design.
export function allPushes() {
  const saved = entriesOf("push").map(({ id, key, name, parentId }) => ({ id, key, name, hullId: parentId }));
  const changes = [...entriesOf("push", "change").map(({ id, parentId }) => ({ id, hullId: parentId })), ...state.added];
  return [...saved, ...state.added.map(({ id, hullId }) => ({ id, hullId }))].map((push) => {
    const n = changes.filter(({ hullId }) => hullId === push.hullId).findIndex(({ id }) => id === push.id); // as messages count its hull's changes
    const figures = Object.fromEntries(PUSH_KEYS.map((key) => [key, [0, 1, 2].map((axis) => valueOf(pushFigureId(push.id, key, axis)))]));
    const isIdle = !push.key && !figures.by.some(Boolean);
    return { ...push, ...figures, figures, name: push.name || `Push ${n + 1}`, hull: entryOf(push.hullId), isIdle, isRemoved: state.removed.includes(push.id) };
  });
}

export const addedPushes = () => allPushes().filter((push) => !push.key && push.hull && !push.isIdle && !push.isRemoved);
export const removedPushes = () => allPushes().filter((push) => push.key && push.isRemoved);

// How far forward the parallel bodies that are put in after a push carry its point.
export function carriedForward({ key, hullId, at }) {
  const changes = entriesOf("push", "change").filter(({ parentId }) => parentId === hullId);
  const later = key ? changes.slice(changes.findIndex((each) => each.key === key)).filter(({ name }) => name === "insert") : [];
  return later.reduce((x, { id }) => (x > valueOf(`${id}.x`) ? x + valueOf(`${id}.length`) : x), at[0]) - at[0];
}

// A new push that was never touched gives way, so that a stray click leaves nothing behind.
export function selectPush(selected) {
  const isKept = ({ id }) => id === selected?.id || isTouched(id) || state.sent?.[pushFigureId(id, "by", 0)] !== undefined;
  forgetPushes(state.added.filter((push) => !isKept(push)).map(({ id }) => id));
  state.selected = selected;
  state.faults.pick = "";
}

// `picked` is the server's answer to a click.
export function addPush({ hull, at, by, reach, shift, side }) {
  const id = newId();
  state.added.push({ id, hullId: entryAt(hull).id, at, by, reach });
  selectPush({ id, handle: `${shift[1]} ${side}` });
  return id;
}

export function movePush(id, by) {
  by.forEach((value, axis) => setValue(pushFigureId(id, "by", axis), value));
}

// It stays in the list until Save, so that it can be put back.
export function removePush(id) {
  state.removed.push(id);
  if (state.selected?.id === id) selectPush(null);
}

export function putBack(id) {
  state.removed = state.removed.filter((each) => each !== id);
}

export function forgetPushes(ids) {
  state.added = state.added.filter(({ id }) => !ids.includes(id));
  state.removed = state.removed.filter((id) => !ids.includes(id));
  for (const kept of [state.edits, state.typed]) for (const id of Object.keys(kept)) if (ids.includes(ownerId(id))) delete kept[id];
  listFigures();
}
