// The SVG on the page: finding, marking and saving its parts.

const stage = byId("stage");
let svg = /** @type {SVGSVGElement} */ (stage.querySelector("svg"));
const viewport = new Viewport(stage, svg);

/** The parts that can be clicked. */
const pickable = ".basis[data-basis], .cpf, .pivot, .ray, .ray-label, .factor, .block, .dual-solution, .range, .value, .price";

/** @param {string} selector */
function parts(selector) {
  return /** @type {SVGGElement[]} */ (selector ? [...svg.querySelectorAll(selector)] : []);
}

/** @param {number} i */
const basisPart = (i) => `.basis[data-basis="${i}"]`;

/** @param {number} i */
const cpfPart = (i) => `.cpf[data-cpf="${i}"]`;

/** @param {number} i */
const rayPart = (i) => `.ray[data-ray="${i}"]`;

/**
 * @param {number} a
 * @param {number} b
 */
const faceEdgePart = (a, b) => `.pivot[data-from-cpf="${a}"][data-to-cpf="${b}"], .pivot[data-from-cpf="${b}"][data-to-cpf="${a}"]`;

/** @param {string} selector */
const isDrawn = (selector) => parts(selector).some((part) => !part.classList.contains("away"));

/**
 * What stands for a basis now: itself, or the CPF that it is folded into.
 * @param {number} i
 */
const basisOrCPF = (i) => (isDrawn(basisPart(i)) ? basisPart(i) : cpfPart(data.bases[i].cpf));

/**
 * What stands for an edge now.
 * @param {Edge & {index: number}} edge
 */
function edgeOrStandIn(edge) {
  const own = `.pivot[data-edge="${edge.index}"], .pivot[data-edges~="${edge.index}"]`;
  return isDrawn(own) ? own : faceEdgePart(data.bases[edge.from].cpf, data.bases[edge.to].cpf);
}

/**
 * The outline of a part.
 * @param {Element} part
 */
function shapeOf(part) {
  return /** @type {SVGGeometryElement | null} */ (part.querySelector("path, rect, circle, ellipse, polygon, polyline, line"));
}

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function addElement(parent, tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return parent.appendChild(element);
}

/**
 * Makes a part into a button.
 * @param {SVGGElement} part
 * @param {boolean} tabStop
 */
function activate(part, tabStop) {
  const shape = shapeOf(part);
  if (part.matches(".factor, .block, .range, .value, .price")) {
    const { x, y, width, height } = part.getBBox();
    part.prepend(addElement(part, "rect", { class: "halo", x, y, width, height, rx: 2 }));
  } else if (shape) {
    const halo = /** @type {Element} */ (shape.cloneNode());
    halo.setAttribute("class", "halo");
    halo.setAttribute("stroke-dasharray", "none");
    shape.before(halo);
  }
  part.setAttribute("role", "button");
  if (tabStop) part.setAttribute("tabindex", "0");
}

function activateAll() {
  if (svg.hasAttribute("role")) return; // This view has been shown before.
  // Beyond this, tabbing through the figure is a trap; the panel reaches everything.
  const mostTabStops = 60;
  const all = parts(pickable);
  for (const part of all) activate(part, all.length <= mostTabStops);
  svg.setAttribute("role", "group"); // the parts of an "img" are hidden from screen readers
}

/**
 * Marks the selection and what belongs to it.
 * @param {string[]} selected
 * @param {string[]} [near]
 * @param {Set<number>} [visited] If given, the other bases fade.
 */
function mark(selected, near = [], visited) {
  for (const part of parts(".selected, .near, .unvisited")) part.classList.remove("selected", "near", "unvisited");
  for (const part of parts(near.join())) part.classList.add("near");
  for (const part of parts(selected.join())) part.classList.add("selected");
  for (const part of visited ? parts(".basis, .pivot[data-edge]") : []) {
    const { basis, from, to } = part.dataset;
    part.classList.toggle("unvisited", [basis, from, to].some((i) => i && !visited?.has(Number(i))));
  }
  const first = svg.querySelector(".selected:not(.away)");
  if (first) viewport.reveal(first);
}

/** Downloads the figure at its own size, with its folds and without the marks. */
function saveSVG() {
  const copy = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
  const { whole, paper } = viewport;
  copy.setAttribute("viewBox", [whole.x, whole.y, whole.width, whole.height].map((n) => Number(n.toFixed(3))).join(" "));
  copy.width.baseVal.valueInSpecifiedUnits *= whole.width / paper.width;
  copy.height.baseVal.valueInSpecifiedUnits *= whole.height / paper.height;
  for (const extra of copy.querySelectorAll(".halo, .away")) extra.remove();
  for (const part of copy.querySelectorAll(pickable)) {
    part.classList.remove("selected", "near", "unvisited");
    part.removeAttribute("role");
    part.removeAttribute("tabindex");
  }
  const file = new Blob([new XMLSerializer().serializeToString(copy), "\n"], { type: "image/svg+xml" });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = (decodeURIComponent(location.pathname).split("/").pop()?.replace(/\.html?$/i, "") || "graph") + ".svg";
  link.click();
}
