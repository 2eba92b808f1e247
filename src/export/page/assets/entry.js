// The text box, and the menu that says how its text is spelled.
/* global byId, bytesOf, textOf */
/* exported Entry */

class Entry {
  constructor(text, spelling) {
    byId("text").value = text;
    byId("spelling").value = spelling;
    this.read();
  }

  get text() {
    return byId("text").value;
  }

  /** Takes `bytes` from the box. A text that cannot be read leaves nothing to search. */
  read() {
    this.spelling = byId("spelling").value;
    this.bytes = [];
    byId("problem").textContent = "";
    try {
      this.bytes = bytesOf(this.text, this.spelling);
    } catch (error) {
      byId("problem").textContent = error.message;
    }
  }

  /** Writes the same bytes as the menu now asks. A text that gave none is tried as it stands. */
  respell() {
    const text = this.bytes.length > 0 ? textOf(this.bytes, byId("spelling").value) : this.text;
    if (text === null) {
      byId("spelling").value = this.spelling;
      byId("problem").textContent = "These bytes cannot be typed. Empty the box to type a text.";
      return;
    }
    byId("text").value = text;
    this.read();
  }
}
