// Shows one view at a time, and finds each as it was left, after a reload too. Loaded after list.js.

/** @typedef {{scroll: number, focus: number, lists: ListState[]}} Place The focus counts links and controls. */

const controls = "a, button, input, summary";

/** @type {{places: Record<string, Place>, lastList: string}} */
const memory = {places: {}, lastList: ""};
try {
  Object.assign(memory, JSON.parse(sessionStorage.getItem(location.pathname) ?? "{}"));
} catch {
  // A browser may keep nothing for a file. Then only a reload forgets.
}

/** @type {Map<Element, List[]>} */
const listsByView = new Map();

/** @type {HTMLElement | null} The browser drops the focus when it follows a link, before the script hears of it. */
let lastFocused = null;

/** @param {Event} event @param {string} selector @returns {HTMLElement | null} */
function targetOf(event, selector) {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/** @param {Element} view @returns {Place} */
function placeOf(view) {
  return memory.places[view.id] ??= {scroll: 0, focus: -1, lists: []};
}

/** @param {Element | null} view @returns {List[]} */
function listsOf(view) {
  if (!view || view.matches(".packed")) return [];
  const lists = listsByView.get(view) ?? all(view, ".list").map((element, index) =>
      new List(element, placeOf(view).lists[index] ??= {filter: "", column: -1, rising: true, whole: false}));
  listsByView.set(view, lists);
  return lists;
}

/** @returns {HTMLElement | null} */
function currentView() {
  return document.querySelector(".view.current");
}

/** @returns {void} */
function rememberPlace() {
  const view = currentView();
  if (!view) return;
  Object.assign(placeOf(view), {scroll: scrollY, focus: lastFocused ? all(view, controls).indexOf(lastFocused) : -1});
}

/**
 * Previous and Next follow the list that the reader came from, as it is sorted and filtered.
 * @param {HTMLElement} view
 * @returns {{links: string[], position: number}}
 */
function sequenceOf(view) {
  const link = `#${view.id}`;
  for (const list of [memory.lastList, view.dataset.tab].flatMap(id => listsOf(document.getElementById(id ?? "")))) {
    const rows = list.passing.filter(row => row.querySelector(rowsLink));
    const links = rows.map(row => row.querySelector(rowsLink)?.getAttribute("href") ?? "");
    const position = links.includes(link) ? links.indexOf(link) :
        rows.findIndex(row => row.querySelector(`.tile a[href="${link}"]`));
    if (position < 0) continue;
    // Two students who are each other's closest have one link, which would lead round in a circle.
    const distinct = [...new Set(links)];
    return {links: distinct, position: distinct.indexOf(links[position])};
  }
  const links = all(document, `.view[data-tab="${view.dataset.tab}"]`).map(sibling => `#${sibling.id}`);
  return {links, position: links.indexOf(link)};
}

/** @param {HTMLElement} view @returns {void} */
function addSteps(view) {
  const {links, position} = sequenceOf(view);
  const steps = make("span", "steps end muted", `${position + 1} of ${links.length}`);
  /** @type {(name: string, rel: string, key: string, href?: string) => HTMLElement} */
  const step = (name, rel, key, href) =>
      Object.assign(make("a", "step", name), href ? {rel, href, title: `Or press ${key}`} : {});
  steps.append(step("Previous", "prev", "K", links[position - 1]), step("Next", "next", "J", links[position + 1]));
  view.querySelector(".steps")?.remove();
  view.querySelector(".bar")?.append(steps);
}

/** @returns {Promise<void>} */
async function showView() {
  const {hash} = location;
  const views = all(document, ".view");
  const view = views.find(each => `#${each.id}` === hash) ?? views[0];
  await fetchParts(view.matches(".packed") ? [view.id] : []);
  if (view.matches(".packed")) view.innerHTML = parts.get(view.id) ?? "";
  view.classList.remove("packed");
  await drawCards(view);
  if (location.hash !== hash) return;

  rememberPlace();
  const hasLists = listsOf(view).length > 0;
  if (view.dataset.tab) addSteps(view);
  if (hasLists) memory.lastList = view.id;
  currentView()?.classList.remove("current");
  view.classList.add("current");
  const tabs = all(document, "header a");
  const here = [`#${view.id}`, `#${view.dataset.tab}`];
  for (const link of [...tabs, ...all(view, ":scope > .bar > a")]) {
    link.ariaCurrent = here.includes(link.getAttribute("href") ?? "") ? "page" : null;
  }
  const name = view.querySelector("h1")?.textContent ?? tabs.find(link => link.ariaCurrent)?.textContent;
  const report = all(document, "header .title")[0].textContent ?? "";
  document.title = [name && !report.includes(name) ? name : "", report, "Kindred"].filter(Boolean).join(" · ");

  const {scroll, focus} = placeOf(view);
  view.tabIndex = -1;
  (all(view, controls)[focus] ?? view).focus({preventScroll: true});
  scrollTo(0, scroll);
}

/** @param {HTMLElement} button Chooses between the lined-up matches and the whole files. @returns {void} */
function chooseMode(button) {
  const pair = /** @type {HTMLElement} */ (button.closest(".pair"));
  for (const other of all(pair, "button[data-mode]")) other.ariaPressed = String(other === button);
  for (const part of all(pair, "div[data-mode]")) part.hidden = part.dataset.mode !== button.dataset.mode;
  if (button.dataset.mode === "files") {
    button.scrollIntoView();
    drawPanes(pair);
  }
}

/** For a printer, and the browser's Find. @returns {void} */
function listAllRows() {
  for (const list of listsOf(currentView())) list.change({whole: true});
}

/** @type {HTMLElement[]} */
let openedForPrint = [];

document.documentElement.classList.add("scripted");
history.scrollRestoration = "manual";
addEventListener("DOMContentLoaded", showView);
addEventListener("hashchange", showView);
addEventListener("focusin", event => {
  lastFocused = targetOf(event, `.view :is(${controls})`) ?? lastFocused;
});
addEventListener("pagehide", () => {
  rememberPlace();
  try {
    sessionStorage.setItem(location.pathname, JSON.stringify(memory));
  } catch {
    // As above.
  }
});
addEventListener("beforeprint", () => {
  listAllRows();
  openedForPrint = all(document, ".current .folded:not([open])");
  for (const folded of openedForPrint) folded.toggleAttribute("open", true);
});
addEventListener("afterprint", () => openedForPrint.forEach(folded => folded.removeAttribute("open")));

addEventListener("click", event => {
  const step = targetOf(event, "a.step[href]");
  const mode = targetOf(event, "button[data-mode]");
  const piece = targetOf(event, ".pane [data-match]");
  const row = targetOf(event, "a") || !getSelection()?.isCollapsed ? null : targetOf(event, ".grid tbody tr");
  const link = targetOf(event, ".missing") ?? row?.querySelector(`${rowsLink}, td:not(.tile) .missing`);
  if (step && !event.ctrlKey && !event.metaKey) {
    // So that Back leads to the list, however many were read.
    event.preventDefault();
    location.replace(step.getAttribute("href") ?? "");
  } else if (mode) {
    chooseMode(mode);
  } else if (piece) {
    levelPartner(piece);
  } else if (link instanceof HTMLAnchorElement) {
    link.focus({preventScroll: true});
    link.click();
  } else if (link) {
    document.querySelector("dialog")?.showModal();
  }
});

addEventListener("mouseover", event => {
  for (const lit of all(document, ".view.current .lit")) lit.classList.remove("lit");
  const name = targetOf(event, "[data-rename]");
  const scope = name?.closest(".match, .panes");
  if (name && scope) all(scope, `[data-rename="${name.dataset.rename}"]`).forEach(use => use.classList.add("lit"));
});

addEventListener("keydown", event => {
  if ((event.ctrlKey || event.metaKey) && event.key === "f") listAllRows();
  if (event.altKey || event.ctrlKey || event.metaKey || targetOf(event, "input, dialog")) return;
  const key = event.key.toLowerCase();
  const step = {j: "next", k: "prev"}[key];
  if (step && currentView()?.dataset.tab) {
    all(document, `.current a[rel="${step}"]`)[0]?.click();
  } else if (key === "j") {
    const first = all(document, `.current .list tr:not([hidden]) ${rowsLink}`)[0];
    first?.focus({preventScroll: true});
    first?.click();
  }
});
