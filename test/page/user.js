// A user of several pages, each in a frame. It works only their controls and reads only what they
// show, and leaves what it saw in the document as JSON. test/cli/test_dot_page.py judges that.
/* global visits */

/**
 * Waits for something that takes real time, such as a frame: `begin` is given the function to call
 * then. The tests' clock leaps to the next timer whenever nothing runs, so it would run out during
 * the wait. A timer that does some work on each tick keeps it slow.
 */
async function inRealTime(begin) {
  const brake = setInterval(() => new Array(100000).fill(0), 1);
  await new Promise((resolve) => begin(() => setTimeout(resolve)));
  clearInterval(brake);
}

class Page {
  constructor(frame) {
    this.frame = frame;
  }

  get window() {
    return this.frame.contentWindow;
  }

  get document() {
    return this.frame.contentDocument;
  }

  one(selector) {
    return this.document.querySelector(selector);
  }

  all(selector) {
    return Array.from(this.document.querySelectorAll(selector));
  }

  texts(selector) {
    return this.all(selector).map((element) => element.textContent);
  }

  /** The offsets of the text's cells that fit `selector`. */
  offsets(selector) {
    return this.all(`#bytes ${selector}`).map((cell) => Number(cell.dataset.offset));
  }

  /** The offset of the text's cell under which a row begins, measured on the screen. */
  placeOf(selector) {
    const [cell, first] = [this.one(selector), this.one("#bytes span")];
    if (!cell || !first) return null;
    for (const slide of this.document.getAnimations()) slide.finish();
    const box = first.getBoundingClientRect();
    const pitch = box.width + parseFloat(this.window.getComputedStyle(first).marginRight);
    return Number(first.dataset.offset) + (cell.getBoundingClientRect().left - box.left) / pitch;
  }

  look() {
    const edge = this.one("#picture .edge.lit");
    const cell = this.one("td.lit");
    return {
      state: Number(this.one("#picture .state.lit text").textContent),
      edge: edge && [Number(edge.dataset.from), Number(edge.dataset.to)],
      cell: cell && [this.one("tbody th.lit").textContent, cell.cellIndex - 1, cell.textContent],
      byte: this.offsets(".lit"),
      marked: this.offsets(".matched"),
      place: this.placeOf("#pattern span"),
      before: this.placeOf("#before span"),
      pattern: this.all("#pattern span").map((span) => span.title),
      agreed: this.all("#pattern .agreed").length,
      found: this.all("#matches .lit").map((item) => [item.textContent, item.dataset.pattern]),
      count: this.one("#count").textContent,
      story: this.one("#story").textContent,
      progress: this.one("#progress").textContent,
      slider: this.one("#position").valueAsNumber,
      play: this.one("#play").firstChild.textContent.trim(),
    };
  }

  survey() {
    const root = this.document.documentElement;
    const {color, backgroundColor} = this.window.getComputedStyle(this.document.body);
    return {
      title: [this.document.title, this.one("h1").textContent],
      text: [this.one("#spelling").value, this.one("#text").value],
      bytes: this.texts("#bytes span"),
      problem: this.one("#problem").textContent,
      view: this.one(".views [aria-pressed=true]").id,
      table: this.all("tr").map((row) => Array.from(row.cells, (cell) => cell.textContent)),
      edges: this.all("#picture .edge:not(.lit)").map(
        (edge) => [Number(edge.dataset.from), Number(edge.dataset.to), edge.textContent]),
      tags: Array.from(new Set(this.all("*").map((element) => element.localName))).sort(),
      overflow: root.scrollWidth - root.clientWidth,
      colours: [color, backgroundColor],
    };
  }

  /** Whether all of an element is in the window, with nothing over it. */
  isInSight(element) {
    const {left, right, top, bottom} = element.getBoundingClientRect();
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    const owner = element.closest("svg") || element;
    return [[left + 2, y], [right - 2, y], [x, top + 2], [x, bottom - 2]].every(
      (point) => owner.contains(this.document.elementFromPoint(...point)));
  }

  /** Which of the things that a step lights cannot be seen, and which cells overflow. */
  hidden() {
    const lit = {
      byte: this.one("#bytes .lit"),
      state: this.one(".state.lit circle"),
      cell: this.one("td.lit"),
      button: this.one("#step"),
    };
    const overflows = (cell) =>
      cell.scrollWidth > cell.clientWidth || cell.scrollHeight > cell.clientHeight;
    return [
      ...Object.keys(lit).filter((name) => lit[name] && !this.isInSight(lit[name])),
      ...this.all("#pattern span").filter(overflows).map((cell) => cell.title),
    ];
  }

  /** Steps to the end, and returns what a method sees at the start and after every step. */
  walk(method = "look") {
    const looks = [this[method]()];
    while (this.one("#step").getAttribute("aria-disabled") === "false") {
      this.click("step");
      looks.push(this[method]());
    }
    return looks;
  }

  click(id) {
    this.one(`#${id}`).click();
  }

  /** A browser presses a button on Space, unless the page stops it. A made-up key does not. */
  press(key, target = "body", more = {}) {
    const options = {key, bubbles: true, cancelable: true, ...more};
    const event = new this.window.KeyboardEvent("keydown", options);
    const element = this.one(target);
    if (element.dispatchEvent(event) && key === " " && element.matches("button")) element.click();
  }

  scrollToEnd() {
    this.window.scrollTo(0, this.document.documentElement.scrollHeight);
  }

  /** Returns once the page has been laid out anew. */
  resize(width, height) {
    return inRealTime((done) => {
      Object.assign(this.frame.style, {width: `${width}px`, height: `${height}px`});
      new this.window.ResizeObserver(done).observe(this.document.body);
    });
  }

  /** Does what makes the frame load a document, and waits for that. */
  loading(act) {
    return inRealTime((done) => {
      this.frame.addEventListener("load", done, {once: true});
      act();
    });
  }

  async leaveAndComeBack() {
    await this.loading(() => this.window.location.assign("about:blank"));
    await this.loading(() => history.back());
  }

  reload() {
    return this.loading(() => this.window.location.reload());
  }

  enter(id, value) {
    this.one(`#${id}`).value = value;
    this.one(`#${id}`).dispatchEvent(new this.window.Event("input"));
  }

  wait(milliseconds) {
    return new Promise((resolve) => this.window.setTimeout(resolve, milliseconds));
  }
}

/** Each action is the name of a method of Page, and its arguments. */
async function visit({source, style, actions}) {
  const frame = Object.assign(document.createElement("iframe"), {srcdoc: source});
  frame.style.cssText = style;
  await new Promise((resolve) => {
    frame.addEventListener("load", resolve);
    document.body.append(frame);
  });
  const page = new Page(frame);
  const seen = [];
  frame.contentWindow.addEventListener("error", (event) => seen.push({error: event.message}));
  for (const [name, ...parameters] of actions) {
    const result = await page[name](...parameters);
    if (result !== undefined) seen.push(result);
  }
  frame.remove();
  return seen;
}

async function main() {
  const seen = {};
  for (const [name, plan] of Object.entries(visits)) {
    seen[name] = await visit(plan).catch((error) => [{error: String(error)}]);
  }
  const report = document.createElement("output");
  report.hidden = true;
  report.textContent = JSON.stringify(seen);
  document.body.append(report);
}

main();
