// The menu of downloads. Each is written from the result on show, even if that is partial.

import { button, element, find, notify, saveFile } from "./dom.js";
import { shownView } from "./figure.js";
import { unlessAbandoned } from "./job.js";

/** @typedef {import("./job.js").Job} Job */

/** @type {Record<string, {label: string, use: string}>} */
const formats = {
  svg: { label: "SVG", use: "for the web and for editing" },
  pdf: { label: "PDF", use: "for print" },
  png: { label: "PNG", use: "for slides" },
  tikz: { label: "TikZ", use: "for LaTeX" },
  dot: { label: "DOT", use: "for Graphviz" },
  html: { label: "HTML", use: "to explore offline" },
  txt: { label: "Text", use: "the whole report" },
  csv: { label: "CSV", use: "for a spreadsheet" },
  json: { label: "JSON", use: "for programs" },
  tex: { label: "LaTeX", use: "the tableaux" },
};

const menu = find("downloads", HTMLDetailsElement);
const opener = find("downloads-opener");

/**
 * Fills the menu.
 * @param {Job} job
 * @param {import("./plans.js").Plan} [plan] Without one, there is only the model to save.
 */
export function offerDownloads(job, plan) {
  const groups = [];
  if (plan?.figure) groups.push(group(job, "The figure", plan.figure, plan.figureFormats ?? [], true));
  if (plan) groups.push(group(job, "The answer", plan.report, ["txt", ...plan.reportFormats], false));
  const model = item("model", "Model", job.model.name, () => saveFile(job.model.name, job.model.content));
  find("download-list").replaceChildren(...groups, element("div", model));
}

/**
 * @param {Job} job
 * @param {string} heading
 * @param {string[]} command
 * @param {string[]} offered
 * @param {boolean} isFigure
 */
function group(job, heading, command, offered, isFigure) {
  const items = Object.entries(formats)
    .filter(([format]) => offered.includes(format))
    .map(([format, { label, use }]) => item(format, label, use, () => {
      download(job, command, format, isFigure ? viewFor(format) : "").catch(unlessAbandoned);
    }));
  return element("div", element("h3", heading), ...items);
}

/**
 * @param {string} format
 * @param {string} label
 * @param {string} use
 * @param {() => void} action
 */
function item(format, label, use, action) {
  const made = button([element("b", label), " ", element("span", use)], () => {
    closeMenu();
    action();
  });
  made.dataset.format = format;
  return made;
}

/**
 * Returns the view on show, unless the format cannot hold it.
 * @param {string} format
 */
function viewFor(format) {
  const isGraph = shownView !== "region" && shownView !== "ranges";
  return format !== "dot" || isGraph ? shownView : "";
}

/**
 * @param {Job} job
 * @param {string[]} command
 * @param {string} format
 * @param {string} view
 */
async function download(job, command, format, view) {
  const reply = await job.ask(command, format, view);
  if (reply.error) notify(`Nothing was saved: ${reply.error}`);
  else saveFile(`${job.stem}-${job.settings.tab}.${format}`, reply.content);
}

function closeMenu() {
  menu.open = false;
  opener.focus();
}

menu.addEventListener("keydown", (event) => event.key === "Escape" && closeMenu());

// A click in the figure's frame reaches this window only as a loss of focus.
addEventListener("blur", () => menu.removeAttribute("open"));
for (const type of ["pointerdown", "focusin"]) {
  addEventListener(type, (event) => menu.contains(/** @type {Node} */ (event.target)) || menu.removeAttribute("open"));
}
