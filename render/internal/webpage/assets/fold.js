// Folding a CPF into one node, and unfolding it into its bases. The page has no
// layout engine, so whichever form the figure lacks is drawn here in its place.

/** Whether the figure itself shows bases, and so starts unfolded. */
let drawsBases = false;

/** The CPFs that are not in the form in which the figure has them. @type {Set<number>} */
const flipped = new Set();

/** The most bases that fit in a ring. */
const ringSize = 16;

/** Where each CPF and basis of the figure is, by selector. Hidden parts have no box. @type {Map<string, DOMRect>} */
let places = new Map();

/** @param {number} cpf */
const isFolded = (cpf) => flipped.has(cpf) === drawsBases;

/** @param {number} cpf */
function canFlip(cpf) {
  const bases = data.cpfs[cpf]?.bases.length;
  // A figure of all feasible bases has chosen which CPFs to open, and its ranks leave no room for others.
  return !data.all && places.has(cpfPart(cpf)) && bases > 0 && (drawsBases || (bases <= ringSize && String(bases) === data.cpfs[cpf].basisCount));
}

/** @type {number[]} */
let flippable = [];

/** Learns what can be folded in a drawing that has no folds yet. */
function prepareFolds() {
  drawsBases = parts(".basis[data-basis]").length > 0;
  places = new Map(parts(".basis, .cpf").map((part) => {
    const { basis, cpf } = part.dataset;
    return [basis ? basisPart(Number(basis)) : cpfPart(Number(cpf)), (shapeOf(part) ?? part).getBBox()];
  }));
  flippable = [...data.cpfs.keys()].filter(canFlip);
}

/** Redraws the figure after a change to flipped. */
function applyFolds() {
  for (const part of parts(".added")) part.remove();
  for (const part of parts(pickable)) {
    const { cpf, fromCpf, toCpf } = part.dataset;
    const owned = drawsBases ? part.matches(".basis, .cpf, .pivot") : part.matches(".cpf");
    part.classList.toggle("away", owned && [cpf, fromCpf, toCpf].some((i) => i && flipped.has(Number(i))));
  }
  if (drawsBases) drawFolded();
  else flipped.forEach(drawRing);
  makeRoom();
}

/** Moves the legend clear of the added parts, and brings all into view. */
function makeRoom() {
  const margin = 3;
  const added = parts(".cpf.added").map((part) => {
    const box = part.getBBox();
    return boxAround(centreOf(box), box.width + 2 * margin, box.height + 2 * margin);
  });
  const footer = parts(".legend, .caption, .warning");
  const boxes = footer.map((part) => DOMRect.fromRect(part.getBBox()));
  const drop = Math.max(0, Math.max(...added.map((b) => b.bottom)) - Math.min(...boxes.map((b) => b.top)));
  for (const part of footer) part.setAttribute("transform", `translate(0 ${drop})`);
  const { x, y, width, height } = viewport.paper;
  viewport.include([...added, new DOMRect(x, y, width, height + drop)]);
}

function drawFolded() {
  const size = 9; // of the text
  const nodes = [...flipped].map((cpf) => {
    const count = data.cpfs[cpf].basisCount ?? data.cpfs[cpf].bases.length;
    const box = boxAround(centreOf(placeOf(cpfPart(cpf))), 5 * size, 3.1 * size);
    return { cpf, box, count };
  });
  /** The selector and box of what stands for a basis. @param {string | undefined} basis @param {string | undefined} cpf */
  const end = (basis, cpf) => {
    const node = nodes.find((n) => n.cpf === Number(cpf));
    const key = node ? cpfPart(node.cpf) : basisPart(Number(basis));
    return { key, box: node?.box ?? placeOf(key) };
  };

  /** Edges that now have the same ends become one. @type {Map<string, SVGGElement>} */
  const merged = new Map();
  for (const edge of parts(".pivot.away")) {
    const { from, to, fromCpf, toCpf } = edge.dataset;
    if (fromCpf === toCpf) continue;
    const [a, b] = [end(from, fromCpf), end(to, toCpf)];
    const key = [a.key, b.key].sort().join();
    const line = merged.get(key) ?? addLine("pivot alternate", { fromCpf, toCpf }, rim(a.box, b.box), rim(b.box, a.box), edge);
    line.dataset.edges = `${line.dataset.edges ?? ""} ${edge.dataset.edge}`.trim();
    merged.set(key, line);
  }
  for (const { cpf, box, count } of nodes) {
    for (const ray of parts(`.ray[data-cpf="${cpf}"]:not(.added)`)) {
      const start = shapeOf(ray)?.getPointAtLength(0);
      if (start) addLine("ray", { ray: ray.dataset.ray }, rim(box, boxAround(start, 0, 0)), start, ray);
    }
    const node = addNode("cpf", { cpf }, box, parts(cpfPart(cpf))[0], cpfName(cpf));
    addText(node, cpfName(cpf), box, -0.15 * size, size).setAttribute("font-weight", "bold");
    addText(node, quantity(count, "basis", "bases"), box, 0.95 * size, 0.9 * size);
  }
}

/** Draws the bases of a CPF in a ring around its place. @param {number} cpf */
function drawRing(cpf) {
  const size = 7;
  const { bases } = data.cpfs[cpf];
  const middle = centreOf(placeOf(cpfPart(cpf)));
  const width = size * (1 + 0.55 * basisName(Math.max(...bases)).length);
  const radius = bases.length === 1 ? 0 : (0.5 * width + 0.8 * size) / Math.sin(Math.PI / bases.length);
  const frame = boxAround(middle, 2 * radius + width + 1.4 * size, (bases.length > 2 ? 2 * radius : 0) + 4 * size);
  frame.y -= 0.6 * size;
  const group = addNode("cpf", { cpf }, frame, undefined, cpfName(cpf));
  group.querySelector(".halo + *")?.setAttribute("fill", "#f2f2f2");
  addText(group, cpfName(cpf), frame, 1.2 * size - frame.height / 2, size).setAttribute("font-weight", "bold");

  const boxes = new Map(bases.map((basis, k) => {
    const angle = (2 * Math.PI * k) / bases.length;
    const at = new DOMPoint(middle.x - radius * Math.cos(angle), middle.y - radius * Math.sin(angle));
    return [basis, boxAround(at, width, 1.6 * size)];
  }));
  for (const { index, from, to, kind } of allEdges) {
    const [a, b] = [boxes.get(from), boxes.get(to)];
    if (!a || !b) continue;
    const line = addLine(`pivot ${kind}`, { edge: index, from, to }, rim(a, b), rim(b, a));
    line.lastElementChild?.setAttribute("stroke-dasharray", kind === "dual" ? "0.7 1.5" : "3 1.5");
  }
  for (const [basis, box] of boxes) {
    addText(addNode("basis", { basis, cpf }, box, undefined, basisName(basis)), basisName(basis), box, 0.34 * size, size);
  }
}

/** @param {string} selector */
const placeOf = (selector) => /** @type {DOMRect} */ (places.get(selector));

/**
 * @param {DOMPoint} middle
 * @param {number} width
 * @param {number} height
 */
function boxAround(middle, width, height) {
  return new DOMRect(middle.x - width / 2, middle.y - height / 2, width, height);
}

/**
 * Where the line between the centres of two boxes leaves the first.
 * @param {DOMRect} box
 * @param {DOMRect} other
 */
function rim(box, other) {
  const [a, b] = [centreOf(box), centreOf(other)];
  const t = Math.min(1, box.width / 2 / Math.abs(b.x - a.x), box.height / 2 / Math.abs(b.y - a.y));
  return new DOMPoint(a.x + t * (b.x - a.x), a.y + t * (b.y - a.y));
}

/**
 * Adds a part with one shape, painted like the shape of another part if given.
 * @param {string} kind
 * @param {Record<string, string | number | undefined>} dataset
 * @param {string} tag
 * @param {Record<string, string | number>} geometry
 * @param {Element} [like]
 */
function addPart(kind, dataset, tag, geometry, like) {
  const part = /** @type {SVGGElement} */ (addElement(svg, "g", { class: `${kind} added` }));
  Object.assign(part.dataset, dataset);
  const model = like?.querySelector(".halo + *");
  const { fill, stroke, strokeWidth } = model ? getComputedStyle(model) : { fill: "#fff", stroke: "#333", strokeWidth: "0.6" };
  addElement(part, tag, { ...geometry, fill, stroke, "stroke-width": strokeWidth });
  activate(part, true);
  return part;
}

/**
 * @param {string} kind
 * @param {Record<string, string | number | undefined>} dataset
 * @param {DOMPoint} a
 * @param {DOMPoint} b
 * @param {Element} [like]
 */
function addLine(kind, dataset, a, b, like) {
  const line = addPart(kind, dataset, "line", { x1: a.x, y1: a.y, x2: b.x, y2: b.y }, like);
  if (drawsBases) svg.querySelector(".basis")?.before(line); // below the nodes
  line.setAttribute("aria-label", kind);
  return line;
}

/**
 * @param {string} kind
 * @param {Record<string, string | number | undefined>} dataset
 * @param {DOMRect} box
 * @param {Element | undefined} like
 * @param {string} title
 */
function addNode(kind, dataset, { x, y, width, height }, like, title) {
  const node = addPart(kind, dataset, "rect", { x, y, width, height, rx: 4 }, like);
  addElement(node, "title", {}).textContent = title;
  return node;
}

/**
 * @param {Element} node
 * @param {string} text
 * @param {DOMRect} box
 * @param {number} drop How far the baseline is below the middle of the box.
 * @param {number} size
 */
function addText(node, text, box, drop, size) {
  const { x, y } = centreOf(box);
  const element = addElement(node, "text", {
    x, y: y + drop, fill: "#000", "font-size": size, "text-anchor": "middle", "font-family": "Times New Roman, Liberation Serif, serif",
  });
  element.textContent = text;
  return element;
}
