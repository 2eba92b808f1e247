// The text with the pattern under it, and under that the pattern as it stood before a shift.
/* global byId, html, reveal */
/* exported Tape */

// Of a long text, only the block that is being read and those beside it have elements.
const BLOCK_BYTES = 512;

// A cell holds two lines of this many small characters.
const CELL_COLUMNS = 4;

/** As much of a list of bytes as fits a cell. An ellipsis stands for the rest. */
function shortened(label) {
  const words = label.match(/(\\.|'.'|[^ ,])+/g);
  const fits = (word) => word.length <= CELL_COLUMNS;
  if (words.length <= 2 && words.every(fits)) return words.join("\n");
  if (!fits(words[0])) return `${words[0].match(/\\x..|\\.|'.'|./)[0]}\n…`;
  return `${words[0]}\n${fits(`${words[1]}…`) ? words[1] : ""}…`;
}

function cell(label) {
  const text = shortened(label);
  return html("span", {class: text.length > 2 ? "long" : "", title: label}, text);
}

/** The character of several bytes that begins at `offset`, if there is one. */
function characterAt(bytes, offset) {
  if (bytes[offset] < 0xC2) return "";
  const [character] = new TextDecoder().decode(Uint8Array.from(bytes.slice(offset, offset + 4)));
  return /^[^\p{C}\uFFFD]$/u.test(character) ? character : "";
}

class Tape {
  constructor(automaton, bytes, matches) {
    this.automaton = automaton;
    this.bytes = bytes;
    this.origin = null;
    // For each byte, how much must be read before it is known to lie in a match.
    this.matchedAt = new Array(bytes.length).fill(Infinity);
    for (const {begin, end} of matches.slice().reverse()) this.matchedAt.fill(end, begin, end);
  }

  show(step, previous) {
    this.showText(step);
    const cells = this.showPattern(byId("pattern"), step);
    const {depth} = this.automaton.states[step.to];
    for (const span of cells.slice(0, depth)) span.classList.add("agreed");

    byId("before").replaceChildren();
    if (previous && previous.place !== step.place) {
      const refused = this.showPattern(byId("before"), previous)[step.offset - previous.place];
      if (refused) refused.classList.add("refused");
    }
    this.current = byId("bytes").children[(step.offset || 0) - this.origin];
  }

  reveal() {
    if (this.current) reveal(this.current);
  }

  showText(step) {
    const origin = Math.max(0, Math.floor(step.read / BLOCK_BYTES) - 1) * BLOCK_BYTES;
    if (origin !== this.origin) this.drawText(origin);
    Array.from(byId("bytes").children).forEach((span, index) => {
      const offset = origin + index;
      span.classList.toggle("unread", offset >= step.read);
      span.classList.toggle("matched", this.matchedAt[offset] <= step.read);
      span.classList.toggle("lit", offset === step.offset);
    });
  }

  drawText(origin) {
    this.origin = origin;
    const spans = this.bytes.slice(origin, origin + 3 * BLOCK_BYTES).map((byte, index) => {
      const span = cell(this.automaton.bytes[byte]);
      const character = characterAt(this.bytes, origin + index);
      Object.assign(span.dataset, {offset: origin + index, above: character || origin + index});
      span.classList.toggle("character", character !== "");
      return span;
    });
    byId("bytes").replaceChildren(...spans);
  }

  /** Puts in `row` the pattern that the step's state is a prefix of, and returns its cells. */
  showPattern(row, step) {
    const {states, patterns} = this.automaton;
    const cells = patterns[states[step.to].begins].cells.map(cell);
    row.replaceChildren(...cells);
    row.style.setProperty("--place", step.place - this.origin);
    return cells;
  }
}
