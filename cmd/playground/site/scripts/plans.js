// What each tab runs. The playground knows the engine only by these command lines.

/**
 * @typedef {object} Plan
 * @property {string[]} report The command that gives the verdict and the text.
 * @property {string[]} reportFormats The formats in which its result can be saved, besides text.
 * @property {string[]} [figure] The command that gives the figure.
 * @property {string[]} [figureFormats] The first is the one on show.
 * @property {boolean} [steps] The figure opens at the start of its walk or path.
 */

const pictures = ["svg", "pdf", "png", "tikz"];
const graphFormats = ["html", ...pictures, "dot"];

/** @type {Record<string, (settings: Record<string, string>) => Plan>} */
const plans = {
  optima: () => ({ report: ["graph"], reportFormats: ["csv", "json"], figure: ["graph"], figureFormats: graphFormats }),
  simplex: ({ rule }) => ({
    report: ["solve", "--rule", rule], reportFormats: ["csv", "json", "tex"],
    figure: ["graph", "--rule", rule], figureFormats: graphFormats, steps: true,
  }),
  walk: () => ({ report: ["trace"], reportFormats: ["json", "tex"], figure: ["graph"], figureFormats: graphFormats, steps: true }),
  analysis() {
    const command = ["analyze", "--ranging"];
    return { report: command, reportFormats: ["csv", "json"], figure: command, figureFormats: ["html", ...pictures] };
  },
  integer: () => ({ report: ["integer", "--all"], reportFormats: ["csv", "json"] }),
  near({ gap = "0", across, up }) {
    const command = ["project", "--onto", [...new Set([across, up])].join(), "--gap", gap];
    return { report: command, reportFormats: ["csv", "json"], figure: command, figureFormats: [...pictures, "html"] };
  },
};

/** @param {Record<string, string>} settings */
export const planOf = (settings) => plans[settings.tab](settings);

/**
 * Returns the arguments of a command for a file, with the flags that say how to read it.
 * @param {string[]} command
 * @param {string} file
 * @param {Record<string, string>} settings
 */
export function argumentsOf([name, ...flags], file, settings) {
  const reading = ["format", "row0", "infinity"].flatMap((flag) => (settings[flag] ? [`--${flag}`, settings[flag]] : []));
  return [name, file, ...flags, ...reading, ...(settings.sense ? [`--${settings.sense}`] : [])];
}

/**
 * Returns the line to type in a POSIX shell.
 * @param {string[]} args
 */
export function commandLine(args) {
  /** @param {string} word */
  const quote = (word) => (/^[\p{L}\p{N}_./:,+@%-]+$/u.test(word) ? word : `'${word.replace(/\p{C}/gu, "?").replaceAll("'", "'\\''")}'`);
  return ["alloptima", ...args.map(quote)].join(" ");
}
