"use strict";
// Draws source code. Positions are bytes of UTF-8, and students' text only ever becomes text nodes.

/** @typedef {[number, number]} Span A half-open range of bytes. */
/** @typedef {{text: string, keywords: string[], tokens: string, starter: Span[], cells: [number, string][]}} StoredSource */
/** @typedef {{source: number, line: number, bytes: Span, shown: Span, differences: Span[]}} Excerpt */
/** @typedef {{rows: string, sides: Excerpt[]}} Layout Rows are "=" for both sides, "a" or "b" for one. */
/** @typedef {{excerpt: Excerpt, match: number, colour: string, names: Map<string, number>}} Passage */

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
    for (const [begin, end] of stored.starter) this.kinds.fill("g".charCodeAt(0), begin, end);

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
  /** @param {Source} source @param {Span} shown @param {Passage[]} passages */
  constructor(source, [begin, end], passages) {
    this.source = source;
    this.begin = begin;
    this.end = end;
    this.passages = passages;
    /** For each byte: 0 outside a passage, else twice the passage's number from 1, plus 1 in a difference. */
    this.marks = new Uint32Array(end - begin);
    passages.forEach(({excerpt}, index) => {
      this.marks.fill(2 * index + 2, excerpt.bytes[0] - begin, excerpt.bytes[1] - begin);
      for (const [from, to] of excerpt.differences) this.marks.fill(2 * index + 3, from - begin, to - begin);
    });
  }

  /** @param {number} line From 1. @returns {[HTMLElement, HTMLElement]} The cells for its number and its code. */
  cells(line) {
    const [lineBegin, lineEnd] = this.source.lines[line - 1] ?? [this.end, this.end];
    const [begin, end] = [Math.max(lineBegin, this.begin), Math.min(lineEnd, this.end)];
    const code = make("td", "code", begin > lineBegin ? "… " : "");
    const {kinds} = this.source;
    let indent = begin;
    while (indent < end && (this.source.bytes[indent] === 32 || this.source.bytes[indent] === 9)) indent++;
    if (indent > begin) code.append(this.piece(begin, indent, this.marks[begin - this.begin] & ~1));
    for (let from = indent, to = indent; from < end; from = to) {
      const mark = this.marks[from - this.begin];
      while (to < end && kinds[to] === kinds[from] && this.marks[to - this.begin] === mark) to++;
      code.append(this.piece(from, to, mark));
    }
    if (end < lineEnd) code.append(" …");
    const number = make("td", "line", String(line));
    const cell = this.source.cells.get(lineBegin);
    if (cell) code.dataset.cell = cell;
    return [number, code];
  }

  /** @param {number} from @param {number} to @param {number} mark @returns {HTMLElement} */
  piece(from, to, mark) {
    const text = Source.decoder.decode(this.source.bytes.subarray(from, to));
    const kind = String.fromCharCode(this.source.kinds[from]);
    const piece = make(mark % 2 ? "mark" : "span", kind, text);
    const passage = this.passages[(mark >> 1) - 1];
    if (!passage) {
      piece.classList.add("outside");
      return piece;
    }
    if (passage.colour) {
      piece.classList.add("in", passage.colour);
      piece.dataset.match = String(passage.match);
    }
    if (kind === "n" && mark % 2 === 0 && passage.names.has(text)) {
      piece.dataset.rename = `${passage.match}-${passage.names.get(text)}`;
    }
    return piece;
  }
}

/** @param {HTMLElement[]} cells @returns {HTMLElement} */
function rowOf(cells) {
  return make("tr", cells.some(cell => cell.dataset.cell) ? "cell-start" : "", ...cells);
}

/** @param {HTMLElement} card @returns {Layout} */
function layoutOf(card) {
  return JSON.parse(card.dataset.layout ?? "");
}

/** @param {HTMLElement} card @param {number} side @returns {Map<string, number>} Its renamed names, numbered. */
function namesOf(card, side) {
  const items = [...card.querySelectorAll(".renames li")];
  return new Map(items.map((item, index) => [item.children[side].textContent ?? "", index]));
}

/** @param {HTMLElement} card @returns {number} How many rows it drew. */
function drawCard(card) {
  if (card.querySelector("table")) return 0;
  const {rows, sides} = layoutOf(card);
  card.querySelectorAll(".renames li").forEach((item, index) => item.setAttribute("data-rename", `0-${index}`));
  const painters = sides.map((excerpt, side) => new Painter(
      Source.at(excerpt.source), excerpt.shown, [{excerpt, match: 0, colour: "", names: namesOf(card, side)}]));
  const lines = sides.map(excerpt => excerpt.line);
  const table = make("table", "listing");
  for (const row of rows) {
    const cells = painters.flatMap((painter, side) => row === "=" || row === "ab"[side] ?
        painter.cells(lines[side]++) : [make("td", "line gap"), make("td", "code gap")]);
    table.append(rowOf(cells));
  }
  card.append(table);
  return rows.length;
}

/** @param {HTMLElement} pane Lists its sources as headings. @param {number} side @param {HTMLElement[]} cards */
function drawPane(pane, side, cards) {
  if (pane.querySelector("table")) return;
  const passages = cards.map((card, match) => ({
    excerpt: layoutOf(card).sides[side],
    match,
    colour: [...card.classList].find(name => /^c\d$/.test(name)) ?? "",
    names: namesOf(card, side),
  })).filter(({match}) => !cards[match].classList.contains("dismissed"));
  for (const heading of pane.querySelectorAll("[data-source]")) {
    const index = Number(heading.getAttribute("data-source"));
    const source = Source.at(index);
    const own = passages.filter(({excerpt}) => excerpt.source === index);
    const painter = new Painter(source, [0, source.bytes.length], own);
    const table = make("table", "listing");
    source.lines.forEach((_, line) => table.append(rowOf(painter.cells(line + 1))));
    for (const {excerpt, match, colour} of own) {
      const number = cards[match].querySelector(".number")?.textContent ?? "";
      const badge = make("button", `number ${colour}`, number);
      badge.dataset.match = String(match);
      badge.title = `Match ${number}: bring the other side level`;
      table.children[excerpt.line - 1].lastElementChild?.prepend(badge);
    }
    heading.after(table);
  }
}
