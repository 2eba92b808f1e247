// Making and lighting elements. Text only ever becomes a text node, so it is never markup.
/* exported byId, html, svg, light, reveal */

function byId(id) {
  return document.getElementById(id);
}

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS(byId("picture").namespaceURI, tag), attributes, children);
}

/** Lights these elements, and no other in `part`. */
function light(part, elements) {
  for (const element of part.querySelectorAll(".lit")) element.classList.remove("lit");
  for (const element of elements) element.classList.add("lit");
}

/**
 * Scrolls the box around `element`, and never the page, if the element is near an edge of it.
 * `corner` is an element that stays in the box's top left corner; what lies in line with it is
 * covered by headings.
 */
function reveal(element, corner = null) {
  const box = element.closest(".scroll");
  const {left, top} = box.getBoundingClientRect();
  const outer = {
    left: left + (corner ? corner.offsetWidth : 0),
    top: top + (corner ? corner.offsetHeight : 0),
    right: left + box.clientWidth,
    bottom: top + box.clientHeight,
  };
  const inner = element.getBoundingClientRect();
  const excess = (start, end) => {
    const offCentre = (inner[start] + inner[end] - outer[start] - outer[end]) / 2;
    const room = (outer[end] - outer[start] - (inner[end] - inner[start])) / 2;
    return Math.abs(offCentre) > room / 2 ? offCentre : 0;
  };
  box.scrollBy(excess("left", "right"), excess("top", "bottom"));
}
