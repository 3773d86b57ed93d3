// The server's results for the state: which to ask for next, and the last of each kind.
import { countOf, unchanged, wanted } from "./question.js";
import { RETRY_AFTER, ask } from "./server.js";
import { change, state } from "./state.js";

const CANCEL_AFTER = 600; // ms, after which a shape that is no longer wanted is cancelled
const CANCEL_DRAG_AFTER = 5000; // ms; if no shape were ever finished, nothing would follow a drag

// The kinds of answer in the order in which they are asked for, each with what it depends on.
// A sketch is the first picture after a change: the shape itself, or a preview that `is_sketch`.
const ofShape = ({ asked, shape }) => (asked.damage ? { ...asked, heel: 0 } : shape);
const SUBJECTS = {
  sketch: ofShape,
  position: ({ asked }) => asked,
  stability: ({ asked }) => ({ ...asked, heel: asked.heel < 0 }),
  shape: ofShape,
  lines: ({ shape }) => shape,
  outfit: (question) => ofShape(question),
  "slow-criteria": ({ asked }) => ({ ...asked, heel: 0 }),
  "other-cases": ({ asked }) => ({ ...asked, heel: 0, kg: 0 }),
};
// The last answer of each kind, with its `subject`: of the design as it is shown, and as it is saved.
export const [shown, saved] = [{}, {}];
let pending, retry;

const questionOf = (store) => (store === saved ? unchanged(wanted()) : wanted());
const subjectOf = (store, kind) => JSON.stringify(SUBJECTS[kind](questionOf(store)));
const isChanged = () => countOf(wanted().asked) > 0;
export const current = (store, kind) => (store[kind]?.subject === subjectOf(store, kind) ? store[kind] : undefined);
export const before = (kind) => (isChanged() ? current(saved, kind) : undefined);
export const lastGoodShape = () => [shown.sketch, saved.sketch].find((each) => each?.scene);

function nextJob() {
  const own = ["sketch", "position", "stability", "shape", "lines"];
  const jobs = [...own, ...(isChanged() ? own : [])].map((kind, n) => [n < own.length ? shown : saved, kind]);
  jobs.push([shown, "outfit"]);
  if (current(shown, "stability")?.is_partial) jobs.push([shown, "slow-criteria"]);
  if (state.design.cases.length > 1) jobs.push([shown, "other-cases"]);
  if (current(shown, "sketch")?.error) return lastGoodShape() || current(saved, "sketch") ? undefined : [saved, "sketch"];
  return jobs.find(([store, kind]) => !current(store, kind));
}

// One request is sent at a time, and always the latest, so values that a slider has passed are never computed.
// A new request cancels the old one. Only the sketch and position are waited for, so that the hull moves during a drag.
export async function askNext() {
  const [store, kind] = (state.design && !retry && nextJob()) || [];
  const subject = kind && subjectOf(store, kind);
  if (!kind || (pending?.kind === kind && pending.subject === subject)) return;
  const patience = state.selected ? CANCEL_DRAG_AFTER : CANCEL_AFTER;
  if (pending?.isAwaited && performance.now() < pending.since + patience) {
    pending.timer ??= setTimeout(askNext, patience);
    return;
  }
  const mine = (pending = { kind, subject, since: performance.now(), isAwaited: store === shown && ["sketch", "position"].includes(kind) });
  const known = [shown, saved].map((each) => each[kind === "sketch" ? "shape" : kind]).find((each) => each?.subject === subject);
  const answer = await (known ?? ask(kind, { ...questionOf(store).asked, with_lines: kind === "sketch" && Boolean(state.selected) }));
  if (pending !== mine) return;
  if (!answer || answer.stale) return askLater(answer ? 50 : RETRY_AFTER);
  change(() => keep(store, kind, subject, answer));
  // On a small machine, the server's next job would slow the painting of the new shape.
  if (store === shown && kind === "sketch" && !document.hidden) await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  if (pending === mine) pending = undefined;
  askNext();
}

function askLater(wait) {
  pending = undefined;
  retry = setTimeout(() => {
    retry = undefined;
    askNext();
  }, wait);
}

// A refusal is kept beside the last good figures, and only while it is of the design that is wanted.
function keep(store, kind, subject, answer) {
  if (answer.error && subject !== subjectOf(store, kind)) return;
  const isShape = SUBJECTS[kind] === ofShape;
  const kept = Object.assign(answer.error && isShape ? { ...store.sketch, ...answer } : answer, { subject });
  for (const each of isShape && !answer.is_sketch ? ["sketch", "shape"] : [kind]) {
    store[each] = kept;
    if (subject === subjectOf(saved, each)) saved[each] = kept;
  }
}
