// Paints the picture that the library laid out, and lights a step in it.
/* global byId, svg, light, reveal */
/* exported Picture */

// In the picture's units, which are points.
const RING_GAP = 4;
const ARROW_LENGTH = 7;
const LINE_HEIGHT = 14;
const MARGIN = 12;
const DETOUR_HEIGHT = 44;

function label([x, y], text) {
  return svg("text", {x, y, dy: "0.35em"}, text);
}

function toward([x, y], [toX, toY], length) {
  const share = length / Math.hypot(toX - x, toY - y);
  return [x + (toX - x) * share, y + (toY - y) * share];
}

/** A start and three points for each cubic piece; an arrowhead follows if there is a `tip`. */
function arrow({points, tip}) {
  const line = svg("path", {d: `M${points[0]} C${points.slice(1).join(" ")}`});
  if (!tip) return [line];
  const [x, y] = points[points.length - 1];
  const [dx, dy] = [(tip[0] - x) * 0.35, (tip[1] - y) * 0.35];
  return [line, svg("path", {class: "head", d: `M${tip} L${[x - dy, y + dx, x + dy, y - dx]} Z`})];
}

function edgeShape(edge, curve) {
  const shape = svg("g", {class: `edge ${edge.kind}`}, ...arrow(curve));
  Object.assign(shape.dataset, {from: edge.from, to: edge.to});
  if (edge.label) shape.append(label(edge.label_at, edge.label));
  return shape;
}

class Picture {
  constructor(automaton, view) {
    this.automaton = automaton;
    this.layout = automaton.pictures[view];
    this.states = this.layout.states.map((place, state) => this.stateShape(place, state));
    this.taken = svg("g");

    const edges = svg("g", {}, ...arrow(this.layout.start));
    for (const edge of this.layout.edges) edges.append(edgeShape(edge, edge.curve));
    const states = svg("g");
    for (const shape of this.states) states.append(shape);
    byId("picture").replaceChildren(edges, states, this.taken);
    byId("legend").textContent = this.layout.legend;
    this.fit();
  }

  stateShape({at, names, names_at: namesAt}, state) {
    const ring = (r) => svg("circle", {cx: at[0], cy: at[1], r});
    const shape = svg("g", {class: "state"}, ring(this.layout.radius), label(at, state));
    if (this.automaton.states[state].patterns.length > 0) {
      shape.classList.add("accepting");
      shape.prepend(ring(this.rim(state)));
    }
    names.forEach((name, line) => {
      const y = namesAt[1] + (line - (names.length - 1) / 2) * LINE_HEIGHT;
      shape.append(label([namesAt[0], y], name));
    });
    return shape;
  }

  rim(state) {
    return this.layout.radius + (this.automaton.states[state].patterns.length > 0 ? RING_GAP : 0);
  }

  /** Frames all that is painted, and the room that detours take. */
  fit() {
    const picture = byId("picture");
    const box = picture.getBBox();
    const lowest = this.layout.states.reduce((y, state) => Math.max(y, state.at[1]), 0);
    const bottom = Math.max(box.y + box.height, lowest + DETOUR_HEIGHT + LINE_HEIGHT);
    const width = box.width + 2 * MARGIN;
    const height = bottom - box.y + 2 * MARGIN;
    picture.setAttribute("viewBox", [box.x - MARGIN, box.y - MARGIN, width, height].join(" "));
    picture.style.setProperty("--width", width);
    picture.style.setProperty("--height", height);
  }

  /** An edge that the picture leaves to its legend. It is drawn only while it is taken. */
  detour({kind, from, to, byte}) {
    const [source, target] = [from, to].map((state) => this.layout.states[state].at);
    const [inward, reach] = from === to ? [-26, 1.4 * DETOUR_HEIGHT] : [8, 1.25 * DETOUR_HEIGHT];
    const first = [source[0] - inward, source[1] + reach];
    const second = [target[0] + inward, target[1] + reach];
    const start = toward(source, first, this.rim(from));
    const end = toward(target, second, this.rim(to) + ARROW_LENGTH + 2);
    const middle = [0, 1].map((i) => (start[i] + 3 * first[i] + 3 * second[i] + end[i]) / 8);
    return {
      kind,
      from,
      to,
      label: kind === "failure" ? "" : this.automaton.bytes[byte],
      label_at: [middle[0], middle[1] + 10],
      whole: {points: [start, first, second, end], tip: toward(end, target, ARROW_LENGTH)},
    };
  }

  show(step) {
    const lit = [];
    if (step.kind) {
      const drawn = this.layout.edges.find(({from, to}) => from === step.from && to === step.to);
      const edge = drawn || this.detour(step);
      lit.push(edgeShape(edge, edge.whole));
    }
    this.taken.replaceChildren(...lit);
    light(byId("picture"), [this.states[step.to], ...lit]);
  }

  reveal() {
    reveal(byId("picture").querySelector(".state.lit circle"));
  }
}
