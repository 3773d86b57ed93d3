// Asking the server. A request that fails leaves a message, which the next answer takes away.
import { change, state } from "./state.js";

export const RETRY_AFTER = 1000; // ms
const PAGE = String(Math.random());
const LOST = "hullgeo view has stopped, or does not answer. Your values are kept, and the page tries again. If you run it anew, open the new address.";

// The answer, or null if there was none.
export async function ask(name, body) {
  let answer = null;
  try {
    const response = await fetch(name, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ ...body, page: PAGE }) });
    if (response.ok) answer = await response.json();
    else if ([400, 413].includes(response.status)) answer = { error: await response.text(), is_refused: true };
  } catch (error) {
    console.warn(error);
  }
  const fault = answer ? "" : LOST;
  if (fault !== state.faults.server) change(() => (state.faults.server = fault));
  return answer;
}
