// A table that can be sorted and filtered. Loaded after code.js.

/** @typedef {{filter: string, column: number, rising: boolean, whole: boolean}} ListState No column is -1. */

/** The first of these is where a click on its row leads. */
const rowsLink = "td:not(.figure, .tile) a";

/** @param {string} text @returns {string} Without case and accents. */
function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * A filter finds what a row shows, and what its tips add. A level is found only in its badge, since a tip may say
 * "not flagged", and a tile only where it stands out, since every row has one for every assignment.
 * @param {HTMLTableRowElement} row
 * @returns {string}
 */
function textOf(row) {
  let shown = row.querySelector(".badge.strong") ? "flagged" : "";
  let added = "";
  for (const cell of row.cells) {
    if (!cell.matches(".tile")) {
      shown += ` ${cell.firstChild?.textContent ?? ""}`;
      added += ` ${cell.title} ${cell.querySelector("small")?.textContent ?? ""}`;
    } else if (cell.classList.length > 1 || /[a-z]/i.test(cell.textContent ?? "")) {
      added += ` ${cell.title} ${cell.textContent}`;
    }
  }
  return plain(shown) + plain(added).replace(/flagged|strong/g, "");
}

class List {
  /** A browser takes seconds to lay out thousands. */
  static firstRows = 300;

  /** @param {HTMLElement} element @param {ListState} state It is kept up to date. */
  constructor(element, state) {
    this.state = state;
    this.table = /** @type {HTMLTableElement} */ (element.querySelector("table"));
    this.headings = all(this.table, "thead th");
    /** In the report's own order. */
    this.rows = [...this.table.tBodies[0].rows];
    /** @type {Map<HTMLTableRowElement, string>} Made when it is first filtered. */
    this.texts = new Map();
    /** @type {HTMLTableRowElement[]} Those that pass the filter, as sorted. */
    this.passing = [];

    this.count = make("output", "end muted");
    const field = /** @type {HTMLInputElement} */ (make("input", ""));
    Object.assign(field, {type: "search", placeholder: "Filter", ariaLabel: "Filter the list", value: state.filter});
    field.addEventListener("input", () => this.change({filter: field.value}));
    element.querySelector(".bar")?.append(this.count, field);
    this.more = make("button", "more");
    this.more.addEventListener("click", () => this.change({whole: true}));
    this.table.after(this.more);
    const frame = /** @type {HTMLElement} */ (this.table.parentElement);
    const watcher = new ResizeObserver(
        () => frame.classList.toggle("fits", this.table.offsetWidth <= frame.clientWidth + 1));
    for (const box of [frame, this.table]) watcher.observe(box);
    this.headings.forEach((heading, column) => {
      heading.replaceChildren(make("button", "", ...heading.childNodes));
      heading.addEventListener("click", () => this.change({
        column,
        rising: column === state.column ? !state.rising : column === 0 || !this.isNumeric(column),
      }));
    });
    this.change(state.column >= 0 && state.column < this.headings.length ? {column: state.column} : {});
  }

  /** @param {number} column @returns {boolean} */
  isNumeric(column) {
    return this.headings[column].matches(".figure, .tile") || this.rows.some(row => row.cells[column].dataset.order);
  }

  /** Blanks come last, whichever way it runs. @returns {void} */
  sort() {
    const {column, rising} = this.state;
    for (const [at, heading] of this.headings.entries()) {
      heading.ariaSort = at !== column ? null : rising ? "ascending" : "descending";
    }
    const isNumeric = this.isNumeric(column);
    const {compare} = new Intl.Collator(undefined, {numeric: true});
    const keyed = this.rows.map(row => {
      const text = row.cells[column].dataset.order ?? row.cells[column].textContent ?? "";
      const number = parseFloat(text.replaceAll(",", ""));
      return {row, text, number, blank: Number(isNumeric ? isNaN(number) : !text)};
    });
    keyed.sort((a, b) => a.blank || b.blank ? a.blank - b.blank :
        (isNumeric ? a.number - b.number : compare(a.text, b.text)) * (rising ? 1 : -1));
    this.table.tBodies[0].replaceChildren(...keyed.map(each => each.row));
  }

  /** @param {Partial<ListState>} changes @returns {void} */
  change(changes) {
    const {filter, whole} = Object.assign(this.state, changes);
    if ("column" in changes) this.sort();
    const words = plain(filter).match(/\S+/g) ?? [];
    if (words.length > 0 && this.texts.size === 0) this.texts = new Map(this.rows.map(row => [row, textOf(row)]));
    this.passing = [...this.table.tBodies[0].rows]
        .filter(row => words.every(word => this.texts.get(row)?.includes(word)));
    const shown = new Set(whole ? this.passing : this.passing.slice(0, List.firstRows));
    for (const row of this.rows) row.hidden = !shown.has(row);
    const [passing, total] = [this.passing, this.rows].map(rows => rows.length.toLocaleString("en"));
    this.count.textContent = words.length > 0 ? `${passing} of ${total}, filtered by “${filter.trim()}”` : "";
    this.more.hidden = shown.size === this.passing.length;
    this.more.textContent = `Show all ${passing} rows`;
  }
}
