// The state as the server is told it: by the keys and names of the design as it is saved now.
import { entryOf } from "./entries.js";
import { chosenCase, editOf, editedFigures, valueOf } from "./figures.js";
import { addedPushes, removedPushes } from "./pushes.js";
import { state } from "./state.js";

const changesOf = (figures) => Object.fromEntries(figures.map(({ id, key }) => [key, editOf(id)]).sort());

// `shape` is the part of the question that decides the hulls.
export function wanted() {
  const figures = editedFigures();
  const pushes = {
    added: addedPushes().map((push) => ({ hull: push.hull.key, ...push.figures })),
    removed: removedPushes().map((push) => push.key),
  };
  const { version } = state.design;
  const load = { case: chosenCase()?.name ?? null, damage: state.floods ?? entryOf(state.damage)?.name ?? null, heel: editOf("heel"), kg: valueOf("kg") ?? 0 };
  const shape = { version, changes: changesOf(figures.filter((figure) => figure.changes_shape)), ...pushes };
  return { asked: { version, changes: changesOf(figures), ...pushes, ...load }, shape };
}

// The damage that a row names, by its spaces or else by their number.
export function floodsInBrief() {
  const count = state.floods?.split(",").length;
  return count > 2 ? `${count} spaces` : state.floods;
}

// The same question of the saved design.
export function unchanged({ asked, shape }) {
  const none = { changes: {}, added: [], removed: [] };
  return { asked: { ...asked, ...none, heel: asked.heel < 0 ? -1 : null }, shape: { ...shape, ...none } };
}

export const countOf = ({ changes, added, removed }) => Object.keys(changes).length + added.length + removed.length;
