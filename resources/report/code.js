"use strict";
// Draws source code. Positions are bytes of UTF-8, and students' text only ever becomes text nodes.

/** @typedef {[number, number]} Span A half-open range of bytes. */
/** @typedef {{text: string, keywords: string[], tokens: string, starter: Span[], cells: [number, string][]}} StoredSource */
/** @typedef {{source: number, line: number, bytes: Span, shown: Span, differences: Span[], rare: Span[]}} Excerpt */
/** @typedef {{rows: string, sides: Excerpt[]}} Layout Rows are "=" for both sides, "a" or "b" for one. */
/** @typedef {Pick<Excerpt, "source" | "bytes" | "differences" | "rare">} Marked */
/** @typedef {{excerpt: Marked, match: number, colour: string, names: Map<string, number>, number?: string}} Passage */

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node|string)} children
 * @returns {HTMLElement}
 */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** @param {ParentNode} parent @param {string} selector @returns {HTMLElement[]} */
function all(parent, selector) {
  return /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);
}

/** @type {Map<string, string>} The parts that have been fetched from their bundles, by name. */
const parts = new Map();

/** @param {string[]} names @returns {Promise<void>} Settles once those parts are in `parts`. */
async function fetchParts(names) {
  for (const name of names) {
    const bundle = parts.has(name) ? null : document.querySelector(`script[data-parts~="${name}"]`);
    if (!bundle) continue;
    let text = bundle.textContent ?? "";
    if (bundle.hasAttribute("data-packed")) {
      const deflated = new Blob([Uint8Array.from(atob(text), letter => letter.charCodeAt(0))]);
      text = await new Response(deflated.stream().pipeThrough(new DecompressionStream("deflate"))).text();
    }
    const lines = text.split("\n");
    (bundle.getAttribute("data-parts") ?? "").trim().split(" ").forEach((each, line) => parts.set(each, lines[line]));
  }
}

class Source {
  /** @type {Map<number, Source>} */
  static parsed = new Map();
  static decoder = new TextDecoder("utf-8", {ignoreBOM: true});

  /** @param {number} index Of a source that has been fetched. @returns {Source} */
  static at(index) {
    const source = Source.parsed.get(index) ?? new Source(JSON.parse(parts.get(`source-${index}`) ?? ""));
    Source.parsed.set(index, source);
    return source;
  }

  /** @param {StoredSource} stored */
  constructor(stored) {
    this.bytes = new TextEncoder().encode(stored.text);
    /** The letter of each byte's kind of token, as a character code. */
    this.kinds = new Uint8Array(this.bytes.length).fill("p".charCodeAt(0));
    const keywords = new Set(stored.keywords);
    // Read as Latin-1, each byte is one character.
    for (const {0: word, index} of new TextDecoder("latin1").decode(this.bytes).matchAll(/\w+/g)) {
      const kind = /^\d/.test(word) ? "d" : keywords.has(word) ? "k" : "n";
      this.kinds.fill(kind.charCodeAt(0), index, index + word.length);
    }
    let offset = 0;
    for (const [, gap, kind, length] of stored.tokens.matchAll(/(\d+)([a-z])(\d+)/g)) {
      this.kinds.fill(kind.charCodeAt(0), offset += Number(gap), offset += Number(length));
    }
    this.starter = stored.starter;

    /** @type {Span[]} */
    this.lines = [];
    let begin = 0;
    for (let at = 0; at < this.bytes.length; at++) {
      if (this.bytes[at] !== 10 && this.bytes[at] !== 13) continue;
      this.lines.push([begin, at]);
      if (this.bytes[at] === 13 && this.bytes[at + 1] === 10) at++;
      begin = at + 1;
    }
    if (begin < this.bytes.length) this.lines.push([begin, this.bytes.length]);
    /** The headings of cells, pages or paragraphs, by their first byte. */
    this.cells = new Map(stored.cells);
  }
}

/** Draws the lines of one stretch of a source, with its passages marked. */
class Painter {
  // A byte's mark is a sum of these.
  static differs = 1;
  static rare = 2;
  static starter = 4;
  /** Times the number of its passage, from 1. */
  static passage = 8;

  /** @param {Source} source @param {Span} shown @param {Passage[]} passages @param {Span[]} starter */
  constructor(source, [begin, end], passages, starter) {
    this.source = source;
    this.begin = begin;
    this.end = end;
    this.passages = passages;
    this.marks = new Uint32Array(end - begin);
    /** @type {(spans: Span[], mark: number) => void} */
    const add = (spans, mark) => {
      for (const [from, to] of spans) {
        for (let at = Math.max(from, begin); at < Math.min(to, end); at++) this.marks[at - begin] |= mark;
      }
    };
    passages.forEach(({excerpt}, index) => {
      this.marks.fill(Painter.passage * (index + 1), excerpt.bytes[0] - begin, excerpt.bytes[1] - begin);
      add(excerpt.differences, Painter.differs);
      add(excerpt.rare, Painter.rare);
    });
    add(starter, Painter.starter);
  }

  /** @param {number} line From 1. @returns {[HTMLElement, HTMLElement]} The cells for its number and its code. */
  cells(line) {
    const [lineBegin, lineEnd] = this.source.lines[line - 1] ?? [this.end, this.end];
    const [begin, end] = [Math.max(lineBegin, this.begin), Math.min(lineEnd, this.end)];
    const code = make("td", "code", begin > lineBegin ? "… " : "");
    const {kinds} = this.source;
    let indent = begin;
    while (indent < end && (this.source.bytes[indent] === 32 || this.source.bytes[indent] === 9)) indent++;
    if (indent > begin) code.append(this.piece(begin, indent, this.marks[begin - this.begin] & -Painter.passage));
    let linesMarks = 0;
    for (let from = indent, to = indent; from < end; from = to) {
      const mark = this.marks[from - this.begin];
      while (to < end && kinds[to] === kinds[from] && this.marks[to - this.begin] === mark) to++;
      code.append(this.piece(from, to, mark));
      linesMarks |= mark;
    }
    if (end < lineEnd) code.append(" …");
    // A sign beside the number says what the colour does.
    const sign = linesMarks & Painter.rare ? " key-rare" : linesMarks & Painter.starter ? " key-starter" : "";
    const cell = this.source.cells.get(lineBegin);
    if (cell) code.dataset.cell = cell;
    return [make("td", `line${sign}`, String(line)), code];
  }

  /** @param {number} from @param {number} to @param {number} mark @returns {HTMLElement} */
  piece(from, to, mark) {
    const text = Source.decoder.decode(this.source.bytes.subarray(from, to));
    const kind = mark & Painter.starter ? "g" : String.fromCharCode(this.source.kinds[from]);
    const piece = make(mark & Painter.differs ? "mark" : "span", mark & Painter.rare ? `${kind} rare` : kind, text);
    const passage = this.passages[Math.floor(mark / Painter.passage) - 1];
    if (!passage) {
      piece.classList.add("outside");
      return piece;
    }
    if (passage.colour) {
      piece.classList.add("in", passage.colour);
      piece.dataset.match = String(passage.match);
    }
    if (kind === "n" && !(mark & Painter.differs) && passage.names.has(text)) {
      piece.dataset.rename = `${passage.match}-${passage.names.get(text)}`;
    }
    return piece;
  }
}

/**
 * All of it is there for the browser's Find, but it is laid out only when it comes near the screen.
 * @param {HTMLElement[][]} rows The cells of each.
 * @returns {HTMLElement}
 */
function listingOf(rows) {
  const table = make("table", "listing");
  for (const cells of rows) {
    table.append(make("tr", cells.some(cell => cell.dataset.cell) ? "cell-start" : "", ...cells));
  }
  const frame = make("div", "lines", table);
  frame.style.setProperty("--rows", String(rows.length));
  return frame;
}

/** @param {HTMLElement} card @returns {Layout} */
function layoutOf(card) {
  return JSON.parse(card.dataset.layout ?? "");
}

/** @param {HTMLElement} card @param {number} side @returns {Map<string, number>} Its renamed names, numbered. */
function namesOf(card, side) {
  return new Map(all(card, ".renames li").map((item, index) => [item.children[side].textContent ?? "", index]));
}

/** @param {HTMLElement} view @returns {Promise<void>} */
async function drawCards(view) {
  for (const card of all(view, "[data-layout]")) {
    const {rows, sides} = layoutOf(card);
    await fetchParts(sides.map(side => `source-${side.source}`));
    if (card.querySelector(".lines")) continue;
    all(card, ".renames li").forEach((item, index) => item.setAttribute("data-rename", `0-${index}`));
    const painters = sides.map((excerpt, side) => {
      const source = Source.at(excerpt.source);
      // A passage alone is there to be read, even if it is set aside.
      return new Painter(source, excerpt.shown, [{excerpt, match: 0, colour: "", names: namesOf(card, side)}],
                         sides.length > 1 ? source.starter : []);
    });
    const lines = sides.map(excerpt => excerpt.line);
    card.append(listingOf([...rows].map(row => painters.flatMap((painter, side) => row === "=" || row === "ab"[side] ?
        painter.cells(lines[side]++) : [make("td", "line gap"), make("td", "code gap")]))));
  }
}

/** @param {HTMLElement} pair @param {number} side @returns {Passage[]} Its matches, but those that were dismissed. */
function passagesOf(pair, side) {
  /** @type {Passage[]} */
  const passages = all(pair, ".match:not(.dismissed)").map((card, match) => ({
    excerpt: layoutOf(card).sides[side],
    match,
    colour: [...card.classList].find(name => /^c\d$/.test(name)) ?? "",
    names: namesOf(card, side),
    number: card.querySelector(".number")?.textContent ?? "",
  }));
  const unlisted = all(pair, ".panes")[0].dataset.unlisted?.match(/\d+/g)?.map(Number) ?? [];
  for (let at = 3 * side; at < unlisted.length; at += 6) {
    const [source, begin, end] = unlisted.slice(at, at + 3);
    passages.push({excerpt: {source, bytes: [begin, end], differences: [], rare: []},
                   match: passages.length, colour: "key-unlisted", names: new Map()});
  }
  return passages;
}

/** @param {HTMLElement} file Its source is fetched. @param {Passage[]} passages Of all its pane. @returns {void} */
function drawFile(file, passages) {
  const index = Number(file.dataset.source);
  const source = Source.at(index);
  const own = passages.filter(({excerpt}) => excerpt.source === index);
  const painter = new Painter(source, [0, source.bytes.length], own, source.starter);
  const rows = source.lines.map((_, line) => painter.cells(line + 1));
  for (const {excerpt, match, colour, number} of own.filter(passage => passage.number)) {
    const badge = make("button", `number ${colour}`, number ?? "");
    badge.dataset.match = String(match);
    badge.title = `Match ${number}: bring the other side level`;
    rows[source.lines.findLastIndex(([begin]) => begin <= excerpt.bytes[0])][1].prepend(badge);
  }
  file.append(listingOf(rows));
}

/** @param {HTMLElement} piece Part of a match in one pane. @returns {void} */
function levelPartner(piece) {
  const panes = all(/** @type {HTMLElement} */ (piece.closest(".panes")), ".pane");
  const other = panes[0].contains(piece) ? 1 : 0;
  const starts = panes.map(pane => pane.querySelector(`[data-match="${piece.dataset.match}"]`));
  if (!starts[0] || !starts[1]) return;
  starts[other]?.closest("details")?.toggleAttribute("open", true);
  const lead = starts[1].getBoundingClientRect().top - starts[0].getBoundingClientRect().top;
  panes[other].scrollTop += other ? lead : -lead;
}

/**
 * A few files are shown open. A project's are a list, those with a match first, and one opens beside its partner.
 * @param {HTMLElement} pair
 * @returns {Promise<void>}
 */
async function drawPanes(pair) {
  const mostOpen = 4;
  if (pair.matches(".drawn")) return;
  pair.classList.add("drawn");
  await fetchParts(all(pair, "[data-source]").map(file => `source-${file.dataset.source}`));
  const isProject = all(pair, "[data-source]").length > 2 * mostOpen;
  all(pair, ".pane").forEach((pane, side) => {
    const passages = passagesOf(pair, side);
    for (const file of all(pane, "[data-source]")) {
      drawFile(file, passages);
      if (isProject) file.setAttribute("name", `${pair.closest(".view")?.id}-${side}`);
      else file.toggleAttribute("open", true);
      if (isProject && !file.querySelector("[data-match]")) pane.append(file);
      all(file, "summary")[0].title = ["i", "b"].map(part => all(file, part)[0].textContent).join("");
      // The browser opens or closes the file only after the click.
      file.firstElementChild?.addEventListener("click", () => setTimeout(() => {
        const isOpen = file.hasAttribute("open");
        const above = file.getBoundingClientRect().top - all(pane, "h3")[0].getBoundingClientRect().bottom;
        if (isOpen || above < 0) pane.scrollTop += above;
        if (isOpen) all(file, "[data-match]").slice(0, 1).forEach(levelPartner);
      }));
    }
  });
}
