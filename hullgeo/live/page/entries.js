// Gives each hull, push, weight and case an id that it keeps when the file renames or moves it.
// An entry that leaves the file has no `key`. It is remembered, since it may be pasted back.
import { state } from "./state.js";

export const newId = () => `e${++state.serial}`;
export const entryOf = (id) => state.entries.find((entry) => entry.id === id && entry.key);
export const entryAt = (key) => state.entries.find((entry) => entry.key === key);
export const entriesOf = (...kinds) => (state.design?.entries ?? []).filter((entry) => kinds.includes(entry.kind)).map(({ key }) => entryAt(key));

// The share of their facts that two entries have in common.
function likeness(one, other) {
  const names = [...new Set([...Object.keys(one), ...Object.keys(other)])];
  return names.length ? names.filter((name) => String(one[name]) === String(other[name])).length / names.length : 1;
}

// The same name decides. Without it, most of the facts must agree: the old ones, or those that were sent to be saved.
function scoreOf(old, now) {
  const like = Math.max(...[old.facts, old.sent].filter(Boolean).map((facts) => likeness(facts, now.facts)));
  const isNamed = Boolean(now.name) && old.name === now.name;
  return isNamed || like > 0.5 ? 2 * isNamed + like + 0.01 * Boolean(old.key) : 0;
}

export function identify(entries) {
  const [unmatched, ids] = [new Set(state.entries), new Map([["", ""]])];
  const families = new Map();
  for (const entry of entries) {
    const family = `${entry.kind} ${entry.parent}`;
    families.set(family, [...(families.get(family) ?? []), entry]);
  }
  for (const family of families.values()) {
    const earlier = state.entries.filter((old) => old.kind === family[0].kind && old.parentId === ids.get(family[0].parent));
    const pairs = earlier.flatMap((old) => family.map((now) => ({ old, now, score: scoreOf(old, now) })));
    for (const { old, now } of pairs.filter((pair) => pair.score).sort((a, b) => b.score - a.score)) {
      if (!ids.has(now.key) && unmatched.delete(old)) ids.set(now.key, old.id);
    }
    for (const now of family) if (!ids.has(now.key)) ids.set(now.key, newId());
  }
  const present = entries.map((entry) => ({ ...entry, id: ids.get(entry.key), parentId: ids.get(entry.parent) }));
  state.entries = [...present, ...[...unmatched].map((entry) => ({ ...entry, key: null }))];
}
