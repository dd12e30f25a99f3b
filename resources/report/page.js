// Shows one view at a time, and makes its lists and code respond. Loaded after code.js.

const rowsDrawnAtOnce = 500;
// A browser takes seconds to lay out a list of thousands.
const rowsListedAtFirst = 300;

/** @param {ParentNode} parent @param {string} selector @returns {HTMLElement[]} */
function all(parent, selector) {
  return /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);
}

/** @param {Event} event @param {string} selector @returns {HTMLElement | null} */
function targetOf(event, selector) {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/** @param {Element} element @returns {Element} */
function viewOf(element) {
  return element.closest(".view") ?? document.body;
}

const drawWhenNear = new IntersectionObserver(entries => {
  const [first, ...others] = entries.filter(each => each.isIntersecting).map(each => /** @type {HTMLElement} */ (each.target));
  if (first) {
    drawWhenNear.unobserve(first);
    drawCard(first);
  }
  // Drawing it may push the others far down, so they are looked at again.
  for (const card of others) {
    drawWhenNear.unobserve(card);
    drawWhenNear.observe(card);
  }
}, {rootMargin: "2000px"});

/** @param {Element} view @returns {Promise<void>} Settles once the view and its sources are at hand. */
async function unpack(view) {
  await fetchParts(view.classList.contains("packed") ? [view.id] : []);
  if (view.classList.contains("packed")) view.innerHTML = parts.get(view.id) ?? "";
  view.classList.remove("packed");
  const sources = [...all(view, "[data-layout]").flatMap(card => layoutOf(card).sides.map(side => side.source)),
                   ...all(view, "[data-source]").map(heading => heading.dataset.source)];
  await fetchParts(sources.map(source => `source-${source}`));
}

/** @param {Element} view Its lists show the first rows that pass its filter, and offer the rest. @returns {void} */
function listRows(view) {
  const words = view.querySelector("input")?.value.toLowerCase().match(/\S+/g) ?? [];
  const passes = (/** @type {HTMLElement} */ row) => {
    const text = [...row.children].map(cell => cell.textContent).join(" ").toLowerCase();
    return words.every(word => text.includes(word));
  };
  for (const table of all(view, "table.sortable")) {
    const more = /** @type {HTMLElement} */ (table.nextElementSibling);
    const most = table.classList.contains("whole") ? Infinity : rowsListedAtFirst;
    let count = 0;
    for (const row of all(table, "tbody tr")) row.hidden = (words.length > 0 && !passes(row)) || ++count > most;
    more.hidden = count <= most;
    more.textContent = `Show all ${count.toLocaleString("en")} rows`;
  }
}

/** @param {Element} view @returns {void} */
function listAllRows(view) {
  for (const table of all(view, "table.sortable")) table.classList.add("whole");
  listRows(view);
}

/** @returns {Promise<void>} */
async function showView() {
  const {hash} = location;
  const target = document.getElementById(hash.slice(1));
  const view = target?.closest(".view") ?? document.querySelector(".view") ?? document.body;
  await unpack(view);
  if (location.hash !== hash) return;
  for (const other of all(document, ".view.current")) other.classList.remove("current");
  listRows(view);
  view.classList.add("current");
  const tab = view.getAttribute("data-tab") ?? view.id;
  for (const link of all(document, "header a")) link.ariaCurrent = link.getAttribute("href") === `#${tab}` ? "page" : null;
  let rows = 0;
  for (const card of all(view, "[data-layout]")) {
    if (rows < rowsDrawnAtOnce) rows += drawCard(card);
    else drawWhenNear.observe(card);
  }
  if (target === view) scrollTo(0, 0);
  else target?.scrollIntoView({block: "center"});
}

/** @param {HTMLElement} button Chooses between the lined-up matches and the whole files. @returns {void} */
function chooseMode(button) {
  const view = /** @type {HTMLElement} */ (button.closest(".view"));
  for (const other of all(view, "button[data-mode]")) other.ariaPressed = String(other === button);
  for (const part of all(view, "div[data-mode]")) part.hidden = part.dataset.mode !== button.dataset.mode;
  if (button.dataset.mode === "files") {
    all(view, ".pane").forEach((pane, side) => drawPane(pane, side, all(view, "[data-mode] > .match")));
    button.scrollIntoView();
  }
}

/** @param {HTMLElement} piece Part of a match in one pane. @returns {void} */
function levelPartner(piece) {
  const panes = all(/** @type {HTMLElement} */ (piece.closest(".panes")), ".pane");
  const other = panes[0].contains(piece) ? 1 : 0;
  const tops = panes.map(pane => all(pane, `button[data-match="${piece.dataset.match}"]`)[0].getBoundingClientRect().top);
  panes[other].scrollBy({top: tops[other] - tops[1 - other], behavior: "smooth"});
}

/** @param {HTMLElement} heading @returns {void} */
function sortBy(heading) {
  const table = /** @type {HTMLTableElement} */ (heading.closest("table"));
  const column = /** @type {HTMLTableCellElement} */ (heading).cellIndex;
  const rising = heading.ariaSort ? heading.ariaSort === "descending" :
      column === 0 || !heading.classList.contains("figure");
  for (const other of all(table, "th")) other.ariaSort = null;
  heading.ariaSort = rising ? "ascending" : "descending";
  const {compare} = new Intl.Collator(undefined, {numeric: true});
  /** @type {(row: HTMLTableRowElement) => string} */
  const keyOf = row => (row.cells[column].dataset.order ?? row.cells[column].textContent ?? "").replaceAll(",", "");
  const rows = [...table.tBodies[0].rows].sort((a, b) => compare(keyOf(a), keyOf(b)) * (rising ? 1 : -1));
  for (const row of rows) table.tBodies[0].append(row);
  listRows(viewOf(table));
}

document.documentElement.classList.add("scripted");
addEventListener("DOMContentLoaded", showView);
addEventListener("hashchange", showView);
addEventListener("beforeprint", () => {
  all(document, ".view.current").forEach(listAllRows);
  all(document, ".view.current [data-layout]").forEach(drawCard);
});

addEventListener("click", event => {
  const mode = targetOf(event, "button[data-mode]");
  const piece = targetOf(event, ".pane [data-match]");
  const heading = targetOf(event, "table.sortable th");
  const link = targetOf(event, "a") ? null : targetOf(event, ".grid tr")?.querySelector("a.open");
  const more = targetOf(event, "button.more");
  if (mode) chooseMode(mode);
  else if (more) listAllRows(viewOf(more));
  else if (piece) levelPartner(piece);
  else if (heading) sortBy(heading);
  else if (link instanceof HTMLElement && getSelection()?.isCollapsed) link.click();
});

addEventListener("mouseover", event => {
  for (const lit of all(document, ".view.current .lit")) lit.classList.remove("lit");
  const name = targetOf(event, "[data-rename]");
  const scope = name?.closest(".match, .panes");
  if (name && scope) all(scope, `[data-rename="${name.dataset.rename}"]`).forEach(use => use.classList.add("lit"));
});

addEventListener("input", event => listRows(viewOf(/** @type {Element} */ (event.target))));

addEventListener("keydown", event => {
  if (event.altKey || event.ctrlKey || event.metaKey || targetOf(event, "input")) return;
  const relation = {j: "next", k: "prev"}[event.key];
  if (relation) all(document, `.view.current a[rel="${relation}"]`)[0]?.click();
});
