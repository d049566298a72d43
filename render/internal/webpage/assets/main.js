// Connects clicks and keys to the rest.

/** @param {SVGGElement} part */
function pick(part) {
  const { basis, cpf, edge, edges, fromCpf, toCpf, ray, factors, dual, variable, row } = part.dataset;
  const pivot = allEdges.find((e) => String(e.index) === (edge ?? edges));
  if (ray) showRay(Number(ray));
  else if (basis) showBasis(Number(basis));
  else if (cpf) showCPF(Number(cpf));
  else if (variable) showVariable(Number(variable));
  else if (row) showPrice(Number(row));
  else if (dual) showDual(Number(dual));
  else if (pivot) showPivot(pivot);
  else if (fromCpf !== toCpf) showFaceEdge(Number(fromCpf), Number(toCpf));
  else if (factors) showFactors(factors.split(" ").map(Number));
  else showTooltip(part);
}

/** @param {Event} e */
function partAt(e) {
  return /** @type {SVGGElement | null} */ (/** @type {Element} */ (e.target).closest(pickable));
}

/** @param {number | undefined} cpf */
function flip(cpf) {
  if (cpf === undefined || !canFlip(cpf)) return;
  if (!flipped.delete(cpf)) flipped.add(cpf);
  foldsChanged();
}

function flipAll() {
  if (flipped.size > 0) flipped.clear();
  else for (const cpf of flippable) flipped.add(cpf);
  foldsChanged();
}

function foldsChanged() {
  const focused = stage.contains(document.activeElement);
  applyFolds();
  if (focused) stage.focus(); // the part that had the focus may be gone
  byId("fold-all").textContent = drawsBases === (flipped.size === 0) ? "Fold all" : "Unfold all";
  refresh();
}

const zoomStep = 1.4;
const panStep = 60;

/** @type {Record<string, () => void>} */
const buttons = {
  "zoom-in": () => viewport.zoom(zoomStep),
  "zoom-out": () => viewport.zoom(1 / zoomStep),
  "fit": () => viewport.fit(),
  "fold-all": flipAll,
  "save": saveSVG,
  "overview": showOverview,
  "previous": () => showStep(position - 1),
  "next": () => showStep(position + 1),
};

/** @type {Record<string, () => void>} */
const keys = {
  "+": buttons["zoom-in"],
  "=": buttons["zoom-in"],
  "-": buttons["zoom-out"],
  "0": buttons.fit,
  "f": () => flip(currentCPF),
  "n": buttons.next,
  "p": buttons.previous,
  "v": showNextView,
  "/": () => finder.focus(),
  "escape": showOverview,
};

/** Keys that the panel needs for scrolling. @type {Record<string, () => void>} */
const figureKeys = {
  arrowleft: () => viewport.pan(panStep, 0),
  arrowright: () => viewport.pan(-panStep, 0),
  arrowup: () => viewport.pan(0, panStep),
  arrowdown: () => viewport.pan(0, -panStep),
};

for (const [id, action] of Object.entries(buttons)) byId(id).addEventListener("click", action);

stage.addEventListener("click", (e) => {
  const part = partAt(e);
  if (part && !viewport.dragged) pick(part);
});
stage.addEventListener("dblclick", (e) => {
  if (partAt(e)?.matches(".cpf, .basis")) flip(currentCPF);
});
stage.addEventListener("focusin", (e) => viewport.reveal(/** @type {Element} */ (e.target)));

addEventListener("keydown", (e) => {
  if (e.ctrlKey || e.metaKey || e.altKey || e.target === finder) return;
  const key = e.key.toLowerCase();
  const part = partAt(e);
  const action = part && (key === "enter" || key === " ")
    ? () => pick(part)
    : keys[key] ?? (panel.contains(document.activeElement) ? undefined : figureKeys[key]);
  if (action) {
    e.preventDefault();
    action();
  }
});

for (const id of ["position", "previous", "next"]) byId(id).hidden = !data.walk;
refresh = showOverview;
drawingChanged();
