// The tabs above the figure. One drawing is in the document, and the others wait outside it.

/** The drawing of each view. The template of the first one on show is empty. */
const views = new Map([...document.querySelectorAll("template")].map((template) => {
  const waiting = template.content.querySelector("svg");
  return [template.dataset.view ?? "", waiting ?? svg];
}));

const tabs = new Map([...views.keys()].map((view) => {
  const tab = html("button", view === "cpfs" ? "CPFs" : view[0].toUpperCase() + view.slice(1));
  tab.dataset.view = view;
  tab.addEventListener("click", () => showView(view));
  return [view, byId("views").appendChild(tab)];
}));
byId("views").hidden = views.size < 2;

/** @param {string} view */
function showView(view) {
  const drawing = views.get(view);
  if (!drawing || drawing === svg) return;
  flipped.clear();
  applyFolds();
  svg = drawing;
  viewport.replace(svg);
  drawingChanged();
}

function showNextView() {
  const names = [...views.keys()];
  const now = names.findIndex((view) => views.get(view) === svg);
  showView(names[(now + 1) % names.length]);
}

/** Readies the drawing on show, and marks in it what the panel tells of. */
function drawingChanged() {
  for (const [view, tab] of tabs) tab.setAttribute("aria-pressed", String(views.get(view) === svg));
  prepareFolds();
  activateAll();
  byId("fold-all").hidden = flippable.length === 0;
  foldsChanged();
}
