// What the page knows; data.go writes it. Indexes count from 0, numbers are
// exact strings, and a record leaves out what did not fit on the page.

/**
 * @typedef {object} Tableau
 * @property {string[]} columns
 * @property {string[]} rows The first is row 0.
 * @property {string[][]} cells Each row ends with its value.
 *
 * @typedef {object} Basis
 * @property {number} cpf
 * @property {number} dual -1 if the basis is not optimal.
 * @property {boolean} transition
 * @property {string[]} basic
 * @property {Tableau} [tableau]
 *
 * @typedef {object} CPF
 * @property {string[]} x
 * @property {string} [objective] Only the graph of all feasible bases has this and the next.
 * @property {boolean} [suboptimal]
 * @property {string[]} tight
 * @property {number} degeneracy
 * @property {string} [basisCount]
 * @property {number[]} bases
 * @property {number[]} rays
 *
 * @typedef {object} Edge
 * @property {number} from
 * @property {number} to
 * @property {string} enter
 * @property {string} leave
 * @property {"alternate" | "degenerate" | "dual" | "improving" | "worsening"} kind
 *
 * @typedef {object} Step
 * @property {"pivot" | "seen" | "back" | "ray"} action
 * @property {number} from
 * @property {number} to A basis, or for a ray its index or -1.
 * @property {string} enter
 * @property {string} leave
 * @property {Tableau} [tableau] The one after a pivot of the simplex method.
 *
 * @typedef {object} Walk The paper's walk or, if it has a rule, the path of the simplex method.
 * @property {number} start
 * @property {Step[]} steps
 * @property {boolean} complete
 * @property {string} [rule]
 * @property {number} first How many pivots of a first phase came before the start.
 * @property {number[]} [cycle] The numbers of its first and last pivots, or nothing.
 * @property {Tableau} [tableau] The one at the start.
 *
 * @typedef {object} Factor
 * @property {string[]} variables
 * @property {number} dimension
 * @property {string} count
 * @property {string[][]} points
 * @property {string[][]} rays
 *
 * @typedef {object} Interval The range of a variable over the optima, or of a row's shadow price.
 * @property {number} index
 * @property {string} name
 * @property {string} [min] This and the next are missing if the range is not known.
 * @property {string} [max]
 * @property {number[]} [factors]
 *
 * @typedef {object} Data
 * @property {string} warning
 * @property {string[]} notes
 * @property {string[]} variables The entries of each x, ray and line.
 * @property {string[]} rows The entries of each dual.
 * @property {boolean} [all] The graph is that of all feasible bases.
 * @property {boolean} abridged Lists of names and tableaux keep only what differs.
 * @property {CPF[]} cpfs
 * @property {string[][]} rays
 * @property {string[][]} lines
 * @property {Factor[]} factors
 * @property {Record<number, Basis>} bases
 * @property {Record<number, Edge>} edges
 * @property {Record<number, string[]>} duals
 * @property {Walk | null} walk
 * @property {Interval[]} ranges
 * @property {Interval[]} prices Only the rows that have two.
 */

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {number} i */
const basisName = (i) => `B${i + 1}`;

/** @param {number} i */
const cpfName = (i) => `CPF ${i + 1}`;

/**
 * @param {number | string} n
 * @param {string} one
 * @param {string} many
 */
const quantity = (n, one, many) => `${n} ${String(n) === "1" ? one : many}`;

/** Every edge on the page, with its index. */
const allEdges = Object.entries(data.edges).map(([index, edge]) => ({ index: Number(index), ...edge }));

/**
 * The edges of a basis, each turned so that it starts there.
 * @param {number} basis
 */
function edgesFrom(basis) {
  return allEdges
    .filter((e) => e.from === basis || e.to === basis)
    .map((e) => (e.from === basis ? e : reversed(e)));
}

/**
 * @param {Edge & {index: number}} e
 * @returns {Edge & {index: number}}
 */
function reversed(e) {
  return { ...e, from: e.to, to: e.from, enter: e.leave, leave: e.enter, kind: e.kind === "improving" ? "worsening" : e.kind };
}
