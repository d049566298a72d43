// What the panel says about each thing, and what that marks in the figure.

const panel = byId("panel");

/** The step of the walk on show, 0 being its start, or -1. */
let position = -1;

/** The CPF that the key F folds. @type {number | undefined} */
let currentCPF;

/** Shows the same thing again, after a fold. */
let refresh = () => {};

/**
 * @param {() => void} again
 * @param {{cpf?: number, step?: number}} about
 * @param {Content[]} content
 */
function present(again, { cpf, step = -1 }, ...content) {
  [refresh, currentCPF, position] = [again, cpf, step];
  const focused = panel.contains(document.activeElement);
  panel.replaceChildren(html("div", ...content));
  if (panel.querySelector(".number[title]")) {
    panel.append(html("p", link(rounding ? "Show long fractions exactly" : "Round long fractions", () => {
      rounding = !rounding;
      again();
    })));
  }
  panel.scrollTop = 0;
  if (focused) panel.focus(); // the link that had the focus is gone

  const steps = data.walk?.steps.length ?? -1;
  byId("position").textContent = step > 0 ? `Step ${step} of ${steps}` : step === 0 ? "Start" : data.walk?.rule ? "The path" : "The walk";
  byId("previous").setAttribute("aria-disabled", String(step <= 0));
  byId("next").setAttribute("aria-disabled", String(step >= steps));
}

/** @param {number} i */
const basisLink = (i) => link(basisName(i), () => showBasis(i));

/** @param {number} i */
const cpfLink = (i) => link(cpfName(i), () => showCPF(i));

/** @param {number} i */
const rayLink = (i) => link(`Ray ${i + 1}`, () => showRay(i));

/** @param {Node[]} list */
const links = (list) => list.length > 0 && html("p.links", ...list);

/** @param {string[]} x */
const pointTable = (x) => valueTable("Variable", "Value", data.variables, x);

/**
 * @param {string[][]} vectors
 * @param {(i: number) => Content} label
 * @param {string[]} [names]
 */
function vectorTable(vectors, label, names = data.variables) {
  return longTable(["", ...names.map(variable)], vectors, (x, i) => [label(i), ...x.map(number)]);
}

/** The CPFs of the graph of all feasible bases, with their objective values. */
function rankedTable() {
  return longTable(["", "Objective", ...data.variables.map(variable), ""], [...data.cpfs.entries()].reverse(),
    ([i, cpf]) => [cpfLink(i), number(cpf.objective ?? ""), ...cpf.x.map(number), !cpf.suboptimal && "optimal"]);
}

/** @param {string} name */
function showMissing(name) {
  present(() => {}, {}, html("h2", name), html("p.note", "Its details are left out to keep the page small."));
}

function showOverview() {
  /** @type {(names: string, effect: string) => HTMLElement[]} */
  const keys = (names, effect) => [html("span", ...names.split(" ").map((name) => html("kbd", name))), html("span", effect)];
  present(showOverview, {},
    html("h2", "Overview"),
    data.warning && html("p.warning", data.warning),
    parts(pickable).length > 0 && html("p", "Select any part of the figure, or any link here, for its details."),
    data.walk?.rule && html("p", link("Step along the path", () => showStep(0))),
    data.all ? section("CPFs, the best first", rankedTable()) : section("Optimal CPFs", vectorTable(data.cpfs.map((c) => c.x), cpfLink)),
    section("Rays", vectorTable(data.rays, rayLink)),
    section("Lines", vectorTable(data.lines, (i) => `Line ${i + 1}`)),
    section("Factors", data.factors.length > 1 && longTable(["", "Dimension", "CPFs"], data.factors,
      (f, i) => [link(`Factor ${i + 1}`, () => showFactors([i])), number(String(f.dimension)), number(f.count)])),
    section("Variables that can move", intervalTable("Variable", data.ranges.filter(moves), showVariable)),
    section("Rows with two shadow prices", intervalTable("Row", data.prices, showPrice)),
    section("Notes", ...data.notes.map((note) => html("p.note", note))),
    section("Keys", html("div.keys",
      ...(data.walk ? keys("N P", `Next and previous step of the ${data.walk.rule ? "path" : "walk"}`) : []),
      ...(flippable.length > 0 ? keys("F", "Fold or unfold the selected CPF") : []),
      ...(views.size > 1 ? keys("V", "Next view") : []),
      ...keys("/", "Find a variable"),
      ...keys("+ − 0", "Zoom in, zoom out, fit"),
      ...keys("← ↑ ↓ →", "Pan"),
      ...keys("Esc", "Back to this overview"))));
  mark([]);
}

/** @param {number} i */
function showCPF(i) {
  const cpf = data.cpfs[i];
  mark([cpfPart(i)]);
  if (!cpf) return showMissing(cpfName(i));
  const fold = html("button", isFolded(i) ? "Unfold" : "Fold");
  fold.addEventListener("click", () => flip(i));
  const count = cpf.basisCount ? `It has ${quantity(cpf.basisCount, "basis", "bases")}.` : "";
  const some = String(cpf.bases.length) !== cpf.basisCount && cpf.bases.length > 0;
  present(() => showCPF(i), { cpf: i },
    html("h2", cpfName(i)),
    html("p", cpf.degeneracy > 0 ? `Degenerate, of degree ${cpf.degeneracy}. ` : "Not degenerate. ", count),
    cpf.objective && html("p", "The objective is ", number(cpf.objective), cpf.suboptimal ? ", which is not optimal." : ", which is optimal."),
    canFlip(i) && html("p", fold),
    section("Point", pointTable(cpf.x)),
    section(some ? "Some of its bases" : "Bases", links(cpf.bases.map(basisLink))),
    section("Rays from here", links(cpf.rays.map(rayLink))),
    section(data.abridged ? "Tight here, but not at every CPF" : "Tight here", cpf.tight.length > 0 && html("p", variables(cpf.tight))));
}

/** @param {number} i */
function showBasis(i) {
  const basis = data.bases[i];
  if (!basis) {
    mark([basisPart(i)]);
    return showMissing(basisName(i));
  }
  const edges = edgesFrom(i);
  const prices = data.duals[basis.dual];
  present(() => showBasis(i), { cpf: basis.cpf },
    html("h2", `Basis ${basisName(i)}`),
    html("p", basis.dual < 0 ? "A feasible basis of " : "An optimal basis of ", cpfLink(basis.cpf),
      basis.dual < 0 ? ", but not an optimal one. " : ". ",
      basis.transition ? "One pivot leads to another CPF." : "No single pivot leads to another CPF."),
    basis.basic.length > 0 && html("p", data.abridged ? "Basic, of those that vary: " : "Basic: ", variables(basis.basic)),
    tableauOf(i),
    section(`Shadow prices (dual solution ${basis.dual + 1})`, prices && valueTable("Row", "Price", data.rows, prices)),
    section("Pivots", pivotTable(edges)));
  mark([basisOrCPF(i)], edges.map((e) => `.pivot[data-edge="${e.index}"]`));
}

/** @param {(Edge & {index: number})[]} edges */
function pivotTable(edges) {
  return table(["Pivot", "Enters", "Leaves", "Kind"], edges.map((e) => [
    link(`${basisName(e.from)} → ${basisName(e.to)}`, () => showPivot(e)), variable(e.enter), variable(e.leave), e.kind,
  ]), "words");
}

/** @param {Edge & {index: number}} edge */
function showPivot(edge) {
  const [from, to] = [data.bases[edge.from], data.bases[edge.to]];
  const effects = {
    alternate: html("p", "The reduced cost is zero and the minimum ratio is positive, so the point moves from ",
      cpfLink(from.cpf), " to ", cpfLink(to.cpf), " and the objective keeps its value."),
    improving: html("p", "The point moves from ", cpfLink(from.cpf), " to ", cpfLink(to.cpf), ", and the objective improves."),
    worsening: html("p", "The point moves from ", cpfLink(from.cpf), " to ", cpfLink(to.cpf), ", and the objective gets worse."),
    degenerate: html("p", "The leaving variable is zero already, so the point stays at ", cpfLink(from.cpf), "."),
    dual: html("p", "The point stays at ", cpfLink(from.cpf), `, but dual solution ${from.dual + 1} gives way to ${to.dual + 1}.`),
  };
  present(() => showPivot(edge), { cpf: from.cpf },
    html("h2", `${edge.kind[0].toUpperCase()}${edge.kind.slice(1)} pivot`),
    html("p", "From ", basisLink(edge.from), " to ", basisLink(edge.to), ": ", variable(edge.enter), " enters and ", variable(edge.leave), " leaves."),
    effects[edge.kind],
    tableauOf(edge.from, edge.enter, edge.leave),
    tableauOf(edge.to));
  mark([edgeOrStandIn(edge)], [basisOrCPF(edge.from), basisOrCPF(edge.to)]);
}

/**
 * @param {number} a
 * @param {number} b
 */
function showFaceEdge(a, b) {
  mark([faceEdgePart(a, b)], [cpfPart(a), cpfPart(b)]);
  if (!data.cpfs[a] || !data.cpfs[b]) return showMissing(`${cpfName(a)} to ${cpfName(b)}`);
  present(() => showFaceEdge(a, b), {},
    html("h2", data.all ? "Edge of the feasible region" : "Edge of the optimal face"),
    html("p", "Every point between ", cpfLink(a), " and ", cpfLink(b), data.all ? " is feasible." : " is optimal."),
    section("Ends", vectorTable([data.cpfs[a].x, data.cpfs[b].x], (i) => cpfName(i ? b : a))),
    section("Pivots along it", pivotTable(data.cpfs[a].bases.flatMap(edgesFrom).filter((e) => data.bases[e.to].cpf === b))));
}

/** @param {number} i */
function showRay(i) {
  mark([rayPart(i)]);
  if (!data.rays[i]) return showMissing(`Ray ${i + 1}`);
  present(() => showRay(i), {},
    html("h2", `Ray ${i + 1}`),
    html("p", "Adding any positive multiple of this direction to ", data.all ? "a feasible point gives another." : "an optimum gives another optimum."),
    section("Direction", pointTable(data.rays[i])),
    section("An edge of the face at", links(data.cpfs.flatMap((cpf, k) => (cpf.rays.includes(i) ? [cpfLink(k)] : [])))));
}

/** @param {number[]} indexes Factors of one shape. */
function showFactors(indexes) {
  const name = indexes.length === 1 ? `Factor ${indexes[0] + 1}` : `${indexes.length} factors of one shape`;
  const known = indexes.filter((i) => data.factors[i]);
  mark([`.factor[data-factors~="${indexes[0]}"]`]);
  if (known.length === 0) return showMissing(name);
  present(() => showFactors(indexes), {},
    html("h2", name),
    html("p", "The optimal face is the product of its factors: a CPF takes one corner from each."),
    ...known.map((i) => {
      const f = data.factors[i];
      return section(`Factor ${i + 1}: dimension ${f.dimension}, ${quantity(f.count, "corner", "corners")}`,
        vectorTable([...f.points, ...f.rays], (k) => (k < f.points.length ? "Corner" : "Ray"), f.variables) ?? html("p", variables(f.variables)));
    }));
}

/** @param {number} i */
function showDual(i) {
  mark([`.dual-solution[data-dual="${i}"]`]);
  if (!data.duals[i]) return showMissing(`Dual solution ${i + 1}`);
  present(() => showDual(i), {},
    html("h2", `Dual solution ${i + 1}`),
    section("Shadow prices", valueTable("Row", "Price", data.rows, data.duals[i])),
    section("Its bases on this page", links(basesWhere((basis) => basis.dual === i).map(basisLink))));
}

/** @param {(basis: Basis) => boolean} test */
const basesWhere = (test) => Object.keys(data.bases).map(Number).filter((i) => test(data.bases[i]));

/**
 * Shows what the figure itself says of a part.
 * @param {Element} part
 */
function showTooltip(part) {
  const name = part.matches(".block") ? "Block" : "Pivot";
  const tooltip = part.querySelector("title")?.textContent;
  mark([]);
  part.classList.add("selected");
  if (!tooltip) return showMissing(name);
  present(() => showTooltip(part), {}, html("h2", name), html("p", tooltip));
}

/** @param {number} n 0 for the start of the walk. */
function showStep(n) {
  const { walk } = data;
  if (!walk || n < 0 || n > walk.steps.length) return;
  if (walk.rule) return showRouteStep(walk, n);
  const step = walk.steps[n - 1];
  const moves = step?.action === "pivot" || step?.action === "back";
  const at = !step ? walk.start : moves ? step.to : step.from;
  const visited = new Set([walk.start, ...walk.steps.slice(0, n).filter((s) => s.action === "pivot").map((s) => s.to)]);
  const cpfs = new Set([...visited].map((i) => data.bases[i].cpf));
  const ending = walk.complete ? " The walk ends here." : " The page stops here; alloptima trace goes further.";
  present(() => showStep(n), { cpf: data.bases[at].cpf, step: n },
    ...(step ? describeStep(step) : [
      html("h2", "The walk"),
      html("p", "It starts at ", basisLink(at), ". It tries each nonbasic variable whose reduced cost is zero, and pivots on each row that ties in the ratio test, if the basis is new."),
    ]),
    html("p.note", `So far: ${quantity(visited.size, "basis", "bases")} and ${quantity(cpfs.size, "CPF", "CPFs")}.`, n === walk.steps.length && ending),
    step && tableauOf(step.from, step.enter, step.leave),
    (!step || moves) && tableauOf(at));
  const edge = step?.action === "ray" ? undefined : step && edgesFrom(step.from).find((e) => e.to === step.to);
  mark([basisOrCPF(at)], edge ? [edgeOrStandIn(edge)] : step ? [rayPart(step.to)] : [], visited);
}

/** @param {Step} step */
function describeStep({ action, from, to, enter, leave }) {
  switch (action) {
    case "pivot":
      return [html("h2", `Pivot to ${basisName(to)}`),
        html("p", "In ", basisLink(from), ", ", variable(enter), " has reduced cost zero, and the row of ", variable(leave),
          " has the minimum ratio. The basis ", basisLink(to), ", of ", cpfLink(data.bases[to].cpf), ", is new.")];
    case "seen":
      return [html("h2", `${basisName(to)} was seen before`),
        html("p", "In ", basisLink(from), ", ", variable(enter), " could enter for ", variable(leave), ". That leads to ", basisLink(to), " again, so the walk stays.")];
    case "back":
      return [html("h2", `Back to ${basisName(to)}`),
        html("p", "Nothing is left to try in ", basisLink(from), ". ", variable(enter), " enters for ", variable(leave), ", which undoes the pivot that led there.")];
    case "ray":
      return [html("h2", "A ray"),
        html("p", "In ", basisLink(from), ", ", variable(enter), " has reduced cost zero and no row limits it. It can rise for ever, and every point on the way is optimal. ", to >= 0 && rayLink(to))];
  }
}
