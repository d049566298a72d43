// The pieces of the panel. Names from the model only ever become text nodes.

/** @typedef {Node | string | false | undefined} Content False and undefined add nothing. */

/**
 * @param {string} tag With an optional class, as in "p.note".
 * @param {Content[]} children
 */
function html(tag, ...children) {
  const [name, className] = tag.split(".");
  const element = document.createElement(name);
  if (className) element.className = className;
  for (const child of children) if (child) element.append(child);
  return element;
}

/** Sets x12 with a subscript, as the figure does. @param {string} name */
function variable(name) {
  const [, letter, digits] = /^(\p{L})(\d+)$/u.exec(name) ?? [];
  return letter ? html("var", letter, html("sub", digits)) : html("var", name);
}

/** Whether long fractions are shown as decimals. */
let rounding = true;

/** @param {string} value An integer or a fraction. */
function number(value) {
  const longest = 11;
  const [numerator, denominator] = value.replace("-", "").split("/");
  const long = denominator && value.length > longest;
  const shown = long && rounding ? `≈ ${value.startsWith("-") ? "-" : ""}${decimal(numerator, denominator)}` : value;
  const element = html("span.number", shown.replaceAll("-", "−"));
  if (long) element.title = value;
  return element;
}

/**
 * A quotient to six digits. Its parts may be far beyond a double's range.
 * @param {string} numerator
 * @param {string} denominator
 */
function decimal(numerator, denominator) {
  const [digits, power] = (Number(`0.${numerator}`) / Number(`0.${denominator}`)).toExponential(5).split("e");
  const exponent = Number(power) + numerator.length - denominator.length;
  return Math.abs(exponent) < 7 ? String(Number(`${digits}e${exponent}`)) : `${digits}e${exponent}`;
}

/** @param {string[]} names */
function variables(names) {
  return html("span", ...names.flatMap((name, k) => [k > 0 && ", ", variable(name)]));
}

/**
 * @param {string} label
 * @param {() => void} action
 */
function link(label, action) {
  const button = html("button.link", label);
  button.addEventListener("click", action);
  return button;
}

/**
 * A heading and its content, or nothing if there is no content.
 * @param {string} heading
 * @param {Content[]} content
 */
function section(heading, ...content) {
  return content.some(Boolean) && html("section", html("h3", heading), ...content);
}

/**
 * A table that scrolls by itself. The first cell of a row is its heading.
 * @param {Content[]} headings
 * @param {Content[][]} rows
 * @param {string} [kind]
 */
function table(headings, rows, kind = "numbers") {
  if (rows.length === 0) return undefined;
  const head = html("thead", html("tr", ...headings.map((cell) => html("th", cell))));
  const body = html("tbody", ...rows.map((row) => html("tr", ...row.map((cell, c) => html(c ? "td" : "th", cell)))));
  return html("div.scroll", html(`table.${kind}`, head, body));
}

/**
 * A long table that starts with its first rows, so that the panel opens at once.
 * @template T
 * @param {Content[]} headings
 * @param {T[]} items
 * @param {(item: T, index: number) => Content[]} row
 */
function longTable(headings, items, row) {
  const first = Math.ceil(1000 / headings.length);
  if (items.length <= first) return table(headings, items.map(row));
  const more = link(`Show all ${items.length}`, () => box.replaceChildren(table(headings, items.map(row)) ?? ""));
  const box = html("div", table(headings, items.slice(0, first).map(row)), html("p", more));
  return box;
}

/**
 * Names and their values: across if they are few, else down.
 * @param {string} heading Of the names.
 * @param {string} label Of the values.
 * @param {string[]} names
 * @param {string[]} values
 */
function valueTable(heading, label, names, values) {
  const across = names.length > 0 && [...names, ...values].join("").length + 6 * names.length <= 90;
  return across
    ? table([heading, ...names.map(variable)], [[label, ...values.map(number)]])
    : longTable([heading, label], names, (name, k) => [variable(name), number(values[k])]);
}

/**
 * The tableau of a basis, with a pivot's column and row marked if given.
 * @param {number} basis
 * @param {string} [enter]
 * @param {string} [leave]
 */
function tableauOf(basis, enter, leave) {
  return tableauSection(`Tableau of ${basisName(basis)}`, data.bases[basis].tableau, enter, leave);
}

/**
 * @param {string} heading
 * @param {Tableau | undefined} tableau
 * @param {string} [enter]
 * @param {string} [leave]
 */
function tableauSection(heading, tableau, enter, leave) {
  const unbounded = data.all && data.cpfs.every((cpf) => cpf.suboptimal);
  if (!tableau) return section(heading, html("p.note", unbounded ? "Without an optimum, only the bases on a rule’s path have one." : "Left out to keep the page small."));
  const rows = tableau.rows.map((name, r) => [variable(name), ...tableau.cells[r].map(number)]);
  const box = table(["", ...tableau.columns.map(variable), "RHS"], rows, "tableau");
  const column = tableau.columns.findIndex((name) => name === enter) + 1;
  const row = tableau.rows.findIndex((name, r) => r > 0 && name === leave) + 1;
  for (const [r, line] of [...(box?.querySelectorAll("tr") ?? [])].entries()) {
    for (const [c, cell] of [...line.cells].entries()) {
      const inRow = row > 0 && r === row;
      const inColumn = column > 0 && c === column;
      if (inRow || inColumn) cell.className = inRow && inColumn ? "entry" : "crossed";
    }
  }
  return section(heading, box);
}
