// Holds the step that is shown, and moves it by button, key and timer.
/* global byId, html, bytesOf, spellingOf, walk, storyOf, Picture, Table, Tape */

const STEP_MILLISECONDS = 900;
const LISTED_MATCHES = 8;

class Player {
  constructor(automaton) {
    this.automaton = automaton;
    this.bytes = automaton.text;
    this.timer = null;
    this.search(automaton.view);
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
    Object.assign(this, walk(this.automaton, this.bytes, view));
    this.tape = new Tape(this.automaton, this.bytes, this.matches);
    this.last = this.steps.length - 1;
    byId("position").max = this.last;
    this.show(this.steps.findIndex((step) => step.read === read));
  }

  changeView(view) {
    this.search(view, this.steps[this.index].read);
  }

  /** A text that cannot be read leaves nothing to search. */
  changeText() {
    this.bytes = [];
    byId("problem").textContent = "";
    try {
      this.bytes = bytesOf(byId("text").value, byId("spelling").value);
    } catch (error) {
      byId("problem").textContent = error.message;
    }
    this.search(this.view);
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
    byId("play").setAttribute("aria-pressed", timer !== null);
  }
}

/** Keys that edit or press the focused control stay its own, as do the browser's shortcuts. */
function isTaken(event) {
  const owners = event.key === " " ? "textarea, select, .views button" : "textarea, select";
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
  for (const id of ["text", "spelling"]) {
    byId(id).addEventListener("input", () => player.changeText());
  }
}

function start() {
  const automaton = JSON.parse(byId("automaton").textContent);
  document.title = automaton.title;
  byId("title").textContent = automaton.title;
  const {spelling, text} = spellingOf(automaton.text);
  // Neither a phone's keyboard nor a reload may change the text unasked.
  byId("text").setAttribute("autocapitalize", "off");
  for (const id of ["text", "spelling"]) byId(id).setAttribute("autocomplete", "off");
  byId("spelling").value = spelling;
  byId("text").value = text;
  listen(new Player(automaton));
}

start();
