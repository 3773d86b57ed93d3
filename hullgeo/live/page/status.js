// The top line with Save and Revert, and the messages.
import { current, shown } from "./answers.js";
import { revert, save, typedFigures } from "./design.js";
import { button, byId, drawList, make, set } from "./dom.js";
import { displacedEdits, formOf, nameOf, ownerId, savedAs, setValue } from "./figures.js";
import { allPushes, forgetPushes } from "./pushes.js";
import { countOf, wanted } from "./question.js";
import { change, state } from "./state.js";

const answerOf = (kind) => (state.design ? current(shown, kind) : undefined);
const unsavedCount = () => countOf(wanted().asked);

byId("save").onclick = save;
byId("revert").onclick = () => change(revert);
addEventListener("beforeunload", (event) => state.design?.can_save && (unsavedCount() || typedFigures().length) && event.preventDefault());

export function drawHeader() {
  const { name, file, can_save, new_file, error } = state.design;
  set(document, { title: `${name} - hullgeo` });
  set(byId("name"), { textContent: name });
  set(byId("file"), { textContent: file });
  const [count, isTyping] = [unsavedCount(), typedFigures().length > 0];
  const changes = count ? `${count} unsaved ${count === 1 ? "change" : "changes"}; amber is the saved design` : "";
  set(byId("unsaved"), { textContent: state.isSaving ? "Saving" : can_save ? changes : "Sliders are for trying only: this design has no vessel file" });
  const isRefused = !isTyping && (answerOf("sketch")?.error || answerOf("position")?.is_refused);
  set(byId("revert"), { disabled: !(count || isTyping) });
  set(byId("save"), { textContent: new_file ? `Save as ${new_file}` : "Save", disabled: Boolean(state.isSaving || !(count || isTyping) || !can_save || isRefused || error) });
}

export function drawMessages() {
  const { design, faults } = state, shape = answerOf("sketch")?.error;
  const texts = [faults.server, design?.error && `The page shows the last good design. ${design.error}`, faults.save, faults.pick];
  texts.push(shape && `The page shows the last good shape. ${shape}`, answerOf("position")?.fault);
  texts.push(...["position", "stability", "slow-criteria"].map((kind) => answerOf(kind)?.error).filter((error) => error !== shape));
  const plain = [...new Set(texts)].filter(Boolean).map((text) => ({ id: text, text, actions: [] }));
  drawList(byId("errors"), design ? [...plain, ...displaced()] : plain, message);
}

// What the user changed, and an edit of the file has since taken the place of.
function displaced() {
  const edits = displacedEdits().map(({ id, name, value, form, figure }) => {
    const fits = figure && formOf(figure) === form;
    const has = !figure ? "is no longer in the file" : figure.is_stated ? `is now ${savedAs(figure).trim()} in the file` : "is now left out of the file";
    const actions = [...(fits ? [[`Use ${value}`, () => setValue(id, value)]] : []), ["Forget it", () => delete state.edits[id]]];
    return { text: `${figure ? nameOf(figure) : name} ${has}. Your unsaved value was ${`${value} ${form}`.trim()}.`, actions, owner: ownerId(id) };
  });
  const pushes = allPushes().filter((push) => !push.hull && !push.isIdle && !push.isRemoved).map(({ id, name, at, by }) => ({
    text: `The hull of ${name} is no longer in the file. It pushed [${at.join(", ")}] by [${by.join(", ")}].`,
    actions: [["Forget it", () => forgetPushes([id])]],
    owner: id,
  }));
  return [...edits, ...pushes].map((each) => ({ ...each, id: `${each.owner} ${each.text}` }));
}

const message = ({ text, actions }) => make("p", { className: actions.length ? "displaced" : "", draw() {} }, text, ...actions.map(([name, act]) => button(name, () => change(act))));
