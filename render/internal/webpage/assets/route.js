// What the panel says about each step of the simplex method's path.

/**
 * Shows the path after a number of its steps.
 * @param {Walk} walk
 * @param {number} n
 */
function showRouteStep(walk, n) {
  const step = walk.steps[n - 1];
  const pivots = walk.steps.slice(0, n).filter((s) => s.action === "pivot");
  const bases = [walk.start, ...pivots.map((s) => s.to)];
  const tableaux = [walk.tableau, ...pivots.map((s) => s.tableau)];
  const at = bases[pivots.length];
  const before = tableaux[n - 1];
  present(() => showStep(n), { cpf: data.bases[at].cpf, step: n },
    ...(step ? describeRouteStep(walk, step, walk.first + n) : describeRouteStart(walk)),
    n === walk.steps.length && html("p", routeEnding(walk, at)),
    step && tableauSection(`Before: ${basisName(step.from)}`, before, step.enter, step.leave),
    step?.action !== "ray" && tableauSection(`${step ? "After:" : "Tableau of"} ${basisName(at)}`, tableaux[n]));

  const taken = step?.action === "ray" ? ".ray.on-path" : `.pivot[data-steps~="${walk.first + n}"]`;
  mark([basisOrCPF(at)], step ? [taken] : [], new Set(bases));
}

/** @param {number} basis */
const objectiveOf = (basis) => number(data.cpfs[data.bases[basis].cpf].objective ?? "");

/** @param {Walk} walk */
function describeRouteStart(walk) {
  return [html("h2", "The simplex method"),
    html("p", `Under the rule “${walk.rule}”, the path starts at `, basisLink(walk.start), ", where the objective is ", objectiveOf(walk.start), "."),
    walk.first > 0 && html("p.note", `A first phase of ${quantity(walk.first, "pivot", "pivots")} led here. It is not on the graph.`)];
}

/**
 * @param {Walk} walk
 * @param {Step} step
 * @param {number} count The number of the pivot, with those of the first phase.
 */
function describeRouteStep(walk, { action, from, to, enter, leave }, count) {
  if (action === "ray") {
    return [html("h2", "Unbounded"),
      html("p", "In ", basisLink(from), ", ", variable(enter), " improves the objective and no row limits it. It can rise for ever. ", rayLink(to))];
  }
  const stalls = data.bases[from].cpf === data.bases[to].cpf;
  const [cycleStart, cycleEnd] = walk.cycle ?? [];
  return [html("h2", `Pivot ${count}: to ${basisName(to)}`),
    html("p", variable(enter), " enters and ", variable(leave), " leaves. ", ...(stalls
      ? ["The pivot is degenerate: the point stays at ", cpfLink(data.bases[to].cpf), ", and the objective at ", objectiveOf(to), "."]
      : ["The point moves to ", cpfLink(data.bases[to].cpf), ", and the objective from ", objectiveOf(from), " to ", objectiveOf(to), "."])),
    count === cycleEnd && html("p.warning", `${basisName(to)} has come back: pivots ${cycleStart} to ${cycleEnd} form a cycle. Bland’s rule chooses from here on.`),
    count > cycleEnd && html("p.note", "Bland’s rule chose this pivot.")];
}

/**
 * @param {Walk} walk
 * @param {number} last
 */
function routeEnding(walk, last) {
  if (!walk.complete) return "The page stops here; alloptima solve --rule goes further.";
  return data.bases[last].dual >= 0 ? "Row 0 has no negative entry, so this basis is optimal." : "The model has no optimum.";
}
