// Reads a typed number. A comma is a decimal mark, unless it may be one between thousands.
const LARGEST = 1e12;

// The result has a `value`, which is null for no text; or else a `fault`.
export function readNumber(typed, most = LARGEST) {
  const text = typed.trim().replace(/^[−–]/, "-");
  if (!text) return { value: null };
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) return { fault: `Type ${text.replace(",", "")} or ${text.replace(",", ".")}, whichever you mean.` };
  if (!/^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(text)) return { fault: "Type a number such as 1250.5, with no unit and no mark between thousands." };
  const value = Number(text.replace(",", "."));
  return Math.abs(value) <= most ? { value: value + 0 } : { fault: most < LARGEST ? `Type a number from -${most} to ${most}.` : "That number is too large." };
}

export const roundedTo = (value, step) => +(Math.round(value / step) * step).toPrecision(12) + 0;
