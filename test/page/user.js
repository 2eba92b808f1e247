// A user of several pages, each in a frame. It works only their controls and reads only what they
// show, and leaves what it saw in the document as JSON. test/cli/test_dot_page.py judges that.
/* global visits */

class Page {
  constructor(frame) {
    this.window = frame.contentWindow;
    this.document = frame.contentDocument;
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

  /** Steps to the end, and returns the look of the start and of every step. */
  walk() {
    const looks = [this.look()];
    while (this.one("#step").getAttribute("aria-disabled") === "false") {
      this.click("step");
      looks.push(this.look());
    }
    return looks;
  }

  click(id) {
    this.one(`#${id}`).click();
  }

  press(key, target = "body", more = {}) {
    const options = {key, bubbles: true, cancelable: true, ...more};
    this.one(target).dispatchEvent(new this.window.KeyboardEvent("keydown", options));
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
