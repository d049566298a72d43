// Finding a variable by its name, and what the panel says of its range.

const finder = /** @type {HTMLInputElement} */ (byId("find"));

/** @param {Interval} interval */
const moves = (interval) => interval.min !== interval.max;

/**
 * @param {string} heading Of the names.
 * @param {Interval[]} intervals
 * @param {(index: number) => void} show
 */
function intervalTable(heading, intervals, show) {
  return longTable([heading, "Least", "Greatest"], intervals,
    ({ index, name, min, max }) => [link(name, () => show(index)), min && number(min), max && number(max)]);
}

/**
 * The variables whose names hold some text, in any case. A whole name comes first.
 * @param {string} text
 */
function matches(text) {
  const lower = text.toLowerCase();
  /** @param {Interval} v */
  const rank = (v) => Number(v.name !== text) + Number(v.name.toLowerCase() !== lower);
  return data.ranges.filter((v) => v.name.toLowerCase().includes(lower)).sort((a, b) => rank(a) - rank(b));
}

/** @param {string} text */
function showMatches(text) {
  if (text === "") return showOverview();
  const found = matches(text);
  if (found.length === 1) return showVariable(found[0].index);
  present(() => showMatches(text), {},
    html("h2", quantity(found.length, "variable", "variables")),
    found.length === 0 && html("p", `No name holds “${text}”.`),
    intervalTable("Variable", found, showVariable));
  const indexes = new Set(found.map((v) => String(v.index)));
  mark([]);
  for (const bar of parts("[data-variable]")) bar.classList.toggle("near", indexes.has(bar.dataset.variable ?? ""));
}

/** @param {Interval} v */
function describeRange({ min, max }) {
  if (!min || !max) return html("p.note", "No range over the optima is known for it.");
  if (min === max) return html("p", "It is ", number(min), " at every optimum.");
  return html("p", "Over the optima it ranges from ", number(min), " to ", number(max), ".");
}

/** @param {number} index */
function showVariable(index) {
  const v = data.ranges.find((other) => other.index === index);
  if (!v) return showMissing("Variable");
  const factors = v.factors ?? [];
  const column = data.variables.indexOf(v.name);
  const bases = basesWhere((basis) => basis.basic.includes(v.name));
  const listsValues = column >= 0 && (moves(v) || data.all);
  const mostLinks = 100;
  present(() => showVariable(index), {},
    html("h2", variable(v.name)),
    describeRange(v),
    section("It moves in", links(factors.filter((i) => data.factors[i]).map((i) => link(`Factor ${i + 1}`, () => showFactors([i]))))),
    section("At each CPF", listsValues && longTable(["", "Value"], data.cpfs, (cpf, i) => [cpfLink(i), number(cpf.x[column])])),
    section(bases.length > mostLinks ? "Basic in, among others" : "Basic in", links(bases.slice(0, mostLinks).map(basisLink))));
  mark([`[data-variable="${index}"]`], [...factors.map((i) => `.factor[data-factors~="${i}"]`), ...bases.map(basisPart)]);
}

/** @param {number} index */
function showPrice(index) {
  const bar = `.price[data-row="${index}"]`;
  const row = data.prices.find((other) => other.index === index);
  mark([bar]);
  present(() => showPrice(index), {},
    html("h2", row ? variable(row.name) : "Shadow price"),
    row?.min && row.max
      ? html("p", "Over the dual optima its shadow price ranges from ", number(row.min), " to ", number(row.max),
        ". One end holds when its right-hand side falls, and the other when it rises. At an infinite end, that move makes the model infeasible.")
      : html("p", parts(bar)[0]?.querySelector("title")?.textContent ?? ""));
}

finder.addEventListener("input", () => showMatches(finder.value.trim()));
finder.addEventListener("keydown", (e) => {
  const [best] = e.key === "Enter" ? matches(finder.value.trim()) : [];
  if (best) showVariable(best.index);
  if (e.key === "Escape") {
    finder.value = "";
    showOverview();
    stage.focus();
  }
});
