// The table of a view, with a column for each state, and the cell that a step reads.
/* global byId, html, light, reveal */
/* exported Table */

const EXPECTS = 0;
const LINK = 1;

/** Each row is a heading and a function from a state, and its number, to its cell. */
function rowsOf(automaton, view) {
  if (view === "dfa") {
    return automaton.classes.map((name, index) => [name, (state) => state.next[index]]);
  }
  const {states, is_line: isLine} = automaton;
  const rows = [
    [isLine ? "pattern" : "expects", (state) => state.expects],
    ["link", (state, j) => (j === 0 ? "" : state.failure)],
    ["shift", (state, j) => (j === 0 ? "" : state.depth - states[state.failure].depth)],
  ];
  if (isLine) rows.push(["LPS", (_, j) => (j + 1 < states.length ? states[j + 1].failure : "")]);
  return rows;
}

function captionOf(automaton, view) {
  if (view === "dfa") return "The next state, for each byte and state.";
  const links = "Where each link leads, and how far the pattern then shifts.";
  const lps = "LPS is the partial match table, or prefix function.";
  return automaton.is_line ? `${links} ${lps}` : links;
}

function tableRow(heading, cells) {
  const row = html("tr", {}, heading);
  for (const entry of cells) row.append(entry);
  return row;
}

class Table {
  constructor(automaton, view) {
    this.automaton = automaton;
    this.view = view;
    const heading = (scope, text) => html("th", {scope}, html("div", {}, text));
    const {states} = automaton;
    this.head = tableRow(heading("col", "state"), states.map((_, j) => heading("col", j)));
    this.rows = rowsOf(automaton, view).map(([name, value]) =>
      tableRow(heading("row", name), states.map((state, j) => html("td", {}, value(state, j)))));
    byId("table").replaceChildren(html("thead", {}, this.head), html("tbody", {}, ...this.rows));
    byId("caption").textContent = captionOf(automaton, view);
  }

  rowOf(step) {
    if (this.view === "dfa") return this.rows[this.automaton.class_of[step.byte]];
    return this.rows[step.kind === "failure" ? LINK : EXPECTS];
  }

  show(step) {
    const column = 1 + (step.from || 0);
    const lit = [this.head.cells[column]];
    if (step.kind) lit.push(this.rowOf(step).cells[0], this.rowOf(step).cells[column]);
    light(byId("table"), lit);
    this.current = lit[lit.length - 1];
  }

  reveal() {
    reveal(this.current, this.head.cells[0]);
  }
}
