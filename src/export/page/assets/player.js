// Holds the step that is shown, and moves it by button, key and timer.
/* global byId, html, textOf, spellingOf, walk, storyOf, Entry, Picture, Table, Tape */

const STEP_MILLISECONDS = 900;
const LISTED_MATCHES = 8;

// Browsers limit how often the history may be written, so it is written once the steps rest.
const REST_MILLISECONDS = 200;

class Player {
  /** Opens as `remember` left it. */
  constructor(automaton, {text, spelling, view, index}) {
    this.automaton = automaton;
    this.entry = new Entry(text, spelling);
    this.timer = null;
    this.search(view);
    this.show(index);
  }

  /** Walks the text anew, and shows the first step after which `read` bytes are behind. */
  search(view, read = 0) {
    this.pause();
    if (view !== this.view) {
      this.view = view;
      this.picture = new Picture(this.automaton, view);
      this.table = new Table(this.automaton, view);
      for (const id of ["dfa", "failure"]) byId(id).setAttribute("aria-pressed", id === view);
    }
    Object.assign(this, walk(this.automaton, this.entry.bytes, view));
    this.tape = new Tape(this.automaton, this.entry.bytes, this.matches);
    this.last = this.steps.length - 1;
    byId("position").max = this.last;
    this.show(this.steps.findIndex((step) => step.read === read));
  }

  changeView(view) {
    this.search(view, this.steps[this.index].read);
  }

  changeText() {
    this.entry.read();
    this.search(this.view);
  }

  /** The bytes stay the same, if there were any, and so does the step. */
  changeSpelling() {
    const {index} = this;
    this.entry.respell();
    this.search(this.view);
    this.show(index);
  }

  show(index) {
    this.index = Math.max(0, Math.min(index, this.last));
    const step = this.steps[this.index];
    const previous = this.steps[this.index - 1];
    for (const part of [this.tape, this.picture, this.table]) part.show(step, previous);
    this.showMatches(step, previous ? previous.found : 0);
    byId("story").textContent = storyOf(this.automaton, step, previous);
    byId("position").value = this.index;
    byId("progress").textContent = `${this.index} / ${this.last}`;
    // A button that is disabled outright would lose the keyboard's focus.
    for (const id of ["reset", "back"]) byId(id).setAttribute("aria-disabled", this.index === 0);
    byId("step").setAttribute("aria-disabled", this.index === this.last);
    this.reveal();
    this.remember();
  }

  /** Scrolls each box to what is lit in it, and the list of matches to the latest. */
  reveal() {
    for (const part of [this.tape, this.picture, this.table]) part.reveal();
    byId("matches").scrollLeft = byId("matches").scrollWidth;
  }

  /** Keeps what is shown in the history, for when the browser's Back button returns here. */
  remember() {
    const {entry: {text, spelling}, view, index} = this;
    clearTimeout(this.rest);
    const write = () => history.replaceState({text, spelling, view, index}, "");
    this.rest = setTimeout(write, REST_MILLISECONDS);
  }

  /** Lists the latest matches. All those that the step found are among them, and are lit. */
  showMatches({found}, foundBefore) {
    const {patterns} = this.automaton;
    const first = Math.max(0, Math.min(foundBefore, found - LISTED_MATCHES));
    const items = this.matches.slice(first, found).map(({begin, end, pattern}, index) => {
      const name = patterns.length > 1 ? `${patterns[pattern].name} ` : "";
      const item = html("li", {"data-pattern": pattern}, `${name}[${begin},${end})`);
      item.classList.toggle("lit", first + index >= foundBefore);
      return item;
    });
    byId("matches").replaceChildren(...items);
    const count = found > 1 ? `${found} matches` : ["No match", "1 match"][found];
    const yet = this.index < this.last ? " so far" : "";
    byId("count").textContent = count + yet + (first > 0 ? ", lately" : "");
  }

  goTo(index) {
    this.pause();
    this.show(index);
  }

  pause() {
    clearInterval(this.timer);
    this.setTimer(null);
  }

  playOrPause() {
    if (this.timer !== null) {
      this.pause();
      return;
    }
    const advance = () => {
      this.show(this.index === this.last ? 0 : this.index + 1);
      if (this.index === this.last) this.pause();
    };
    this.setTimer(setInterval(advance, STEP_MILLISECONDS));
    advance();
  }

  setTimer(timer) {
    this.timer = timer;
    byId("play").firstChild.textContent = timer === null ? "Play " : "Pause ";
  }
}

/** Keys that edit or press the focused control stay its own, as do the browser's shortcuts. */
function isTaken(event) {
  const owners = event.key === " " ? "textarea, select, button" : "textarea, select";
  return event.altKey || event.ctrlKey || event.metaKey || event.target.closest(owners) !== null;
}

function listen(player) {
  const actions = {
    reset: () => player.goTo(0),
    back: () => player.goTo(player.index - 1),
    step: () => player.goTo(player.index + 1),
    play: () => player.playOrPause(),
    dfa: () => player.changeView("dfa"),
    failure: () => player.changeView("failure"),
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);

  const keys = new Map([
    ["r", actions.reset],
    ["R", actions.reset],
    ["Home", actions.reset],
    ["End", () => player.goTo(player.last)],
    ["ArrowLeft", actions.back],
    ["ArrowRight", actions.step],
    [" ", actions.play],
  ]);
  document.documentElement.addEventListener("keydown", (event) => {
    if (isTaken(event) || !keys.has(event.key)) return;
    event.preventDefault();
    keys.get(event.key)();
  });

  byId("position").addEventListener("input", ({target}) => player.goTo(target.valueAsNumber));
  byId("text").addEventListener("input", () => player.changeText());
  byId("spelling").addEventListener("input", () => player.changeSpelling());

  const resizes = new ResizeObserver(() => player.reveal());
  for (const box of document.querySelectorAll(".scroll")) resizes.observe(box);
}

/** What the page opens with. A reload begins anew, since the file may have been written anew. */
function opening(automaton) {
  const [arrival] = performance.getEntriesByType("navigation");
  if (history.state && arrival && arrival.type === "back_forward") return history.state;
  const spelling = automaton.in_hex ? "hex" : spellingOf(automaton.text);
  return {text: textOf(automaton.text, spelling), spelling, view: automaton.view, index: 0};
}

function start() {
  const automaton = JSON.parse(byId("automaton").textContent);
  document.title = automaton.title;
  byId("title").textContent = automaton.title;
  // Neither a phone's keyboard nor the browser's memory of forms may change a control unasked.
  byId("text").setAttribute("autocapitalize", "off");
  for (const id of ["text", "spelling", "position"]) byId(id).setAttribute("autocomplete", "off");
  listen(new Player(automaton, opening(automaton)));
}

start();
