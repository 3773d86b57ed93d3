// Making and updating elements. Whatever comes from the file goes in as text, never as markup.
export const byId = (id) => document.getElementById(id);

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const button = (textContent, onclick, className = "link") => make("button", { type: "button", textContent, onclick, className });

// Sets only what differs, so that a selection stays and a screen reader does not repeat itself.
export function set(element, properties) {
  for (const [name, value] of Object.entries(properties)) if (element[name] !== value) element[name] = value;
}

// Gives `parent` one child for each item. A child is made once for its item's `id`, so it keeps the
// focus and a drag. `create` returns an element that has a method `draw(item)`.
export function drawList(parent, items, create) {
  const old = new Map([...parent.children].map((child) => [child.itemId, child]));
  const children = items.map((item) => old.get(item.id) ?? Object.assign(create(item), { itemId: item.id }));
  for (const child of old.values()) if (!children.includes(child)) child.remove();
  const focused = document.activeElement;
  children.forEach((child, n) => {
    if (parent.children[n] !== child) parent.insertBefore(child, parent.children[n] ?? null);
    child.draw(items[n]);
  });
  if (focused !== document.activeElement && focused.isConnected) focused.focus();
}

// `options` have an `id`, a `value` and a `textContent`.
export function drawOptions(select, options, value) {
  drawList(select, options, () => {
    const option = make("option", { value: "" }); // or an empty value would follow the text
    return Object.assign(option, { draw: ({ id, ...properties }) => set(option, properties) });
  });
  if (value !== undefined) set(select, { value });
}
