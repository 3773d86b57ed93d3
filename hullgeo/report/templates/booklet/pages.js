// Pours the sections of #flow into A4 sheets, and then fills in the page numbers.
// CSS cannot do this: Chromium has no target-counter, and adds no blank page before a left one.
(() => {
  const flow = document.getElementById("flow"), book = document.getElementById("book");
  const SPLITS = "table, tbody, ul, ol, .table", HEADS = "h2, h3, h4, .lead, .about, .caption";
  // A table that is shorter than this share of a page is not split. The master's own are kept whole.
  const shortOf = (table) => (table.matches("[data-table^=tape], [data-table^=hydro], .whole") ? 0.93 : 0.42);
  const bottom = (element) => element.getBoundingClientRect().bottom;
  let page;

  function addSheet(before = null) {
    const sheet = document.getElementById("sheet").content.firstElementChild.cloneNode(true);
    return book.insertBefore(sheet, before).querySelector(".body");
  }

  // Takes from an element all that lies below the limit. Null if too little would stay.
  function overflowOf(element, limit) {
    if (!element.matches(SPLITS)) return null;
    const rest = element.cloneNode(false);
    const parts = [...element.children].filter((part) => !part.matches("thead"));
    let first = parts.findIndex((part) => bottom(part) > limit);
    if (first < 0) return null;
    if (element.matches("tbody") && parts.length > 5) first = Math.min(first, parts.length - 2);
    const inner = overflowOf(parts[first], limit);
    while (!inner && first && parts[first - 1].matches(HEADS)) first--;
    if (!inner && !first) return null;
    if (element.tHead) rest.append(element.tHead.cloneNode(true));
    if (element.matches("ol")) rest.start = element.start + first;
    rest.append(...(inner ? [inner, ...parts.slice(first + 1)] : parts.slice(first)));
    return rest;
  }

  // A text that is longer than a whole page is parted between two words.
  function lastWordsOf(block, limit) {
    const text = [...block.querySelectorAll("li, td"), block].find((e) => bottom(e) > limit);
    const words = text.textContent.match(/\S{1,200}\s*/g) ?? [], rest = document.createElement("p");
    const moved = [];
    while (words.length > 20 && bottom(text) > limit) {
      moved.unshift(...words.splice(-20));
      text.textContent = words.join("");
    }
    rest.textContent = moved.join("");
    return moved.length ? rest : null;
  }

  function place(block) {
    page.append(block);
    for (const squeeze of ["tight", "broken"]) {
      if (block.scrollWidth > page.clientWidth + 1) block.classList.add(squeeze);
    }
    const limit = bottom(page);
    if (bottom(block) <= limit) return;
    const heads = [];
    for (let e = block.previousElementSibling; e?.matches(HEADS); e = e.previousElementSibling) {
      heads.unshift(e);
    }
    const isAlone = page.children.length === heads.length + 1;
    const isShort = block.matches(".table") && block.offsetHeight < shortOf(block) * page.clientHeight;
    const rests = [isAlone || !isShort ? overflowOf(block, limit) : null];
    // Columns may take other widths when rows are gone, and so the rows that stay may grow.
    while (rests[0] && bottom(block) > limit) {
      const more = overflowOf(block, limit);
      if (!more) break;
      rests.unshift(more);
    }
    if (isAlone && !rests[0]) {
      const item = [...block.querySelectorAll("li, tbody tr")][0];
      rests.push(item ? overflowOf(block, bottom(item)) : null);
      rests[0] = lastWordsOf(block, limit);
      if (!rests.some(Boolean)) return;
    }
    const title = [...page.querySelectorAll("h2, h3, h4")].at(-1);
    page = addSheet();
    if (!rests.some(Boolean)) {
      page.append(...heads);
      return place(block);
    }
    block.classList.add("split");
    if (title) {
      const again = page.appendChild(document.createElement("h4"));
      again.textContent = `${title.lastChild.textContent.replace(/, continued$/, "")}, continued`;
    }
    rests.filter(Boolean).forEach(place);
  }

  function pour(section) {
    if (!section.matches(".runs-on")) page = addSheet();
    const first = page.parentElement;
    if (section.id) section.firstElementChild.dataset.anchor = section.id;
    if (section.dataset.number) section.querySelector("h2").prepend(`${section.dataset.number} `);
    [...section.children].forEach(place);
    // The last page of a load is an even one, so that it faces its results.
    if (section.matches(".left") && book.children.length % 2) {
      addSheet(first).innerHTML = '<p class="empty">This page is blank on purpose.</p>';
    }
  }

  document.body.classList.add("paged");
  [...flow.children].forEach(pour);
  flow.remove();
  for (const start of book.querySelectorAll("[data-anchor]")) start.id = start.dataset.anchor;
  const sheets = [...book.children], fill = (where, selector, text) =>
    where.querySelectorAll(selector).forEach((element) => (element.textContent = text));
  sheets.forEach((sheet, index) => fill(sheet, ".this-page", index + 1));
  fill(book, ".all-pages", sheets.length);
  for (const link of book.querySelectorAll("a.page")) {
    const target = document.getElementById(link.hash.slice(1));
    link.textContent = sheets.indexOf(target?.closest(".sheet")) + 1 || "?";
  }
})();
