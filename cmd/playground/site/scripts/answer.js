// Runs a job's tab, and shows its answer: first the verdict and the text, then the figure.

import { button, element, find } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { isEditable, markLine, selectLine } from "./editor.js";
import { showImage, showInstead, showPage } from "./figure.js";
import { commandLine, planOf } from "./plans.js";
import { parseReport, preformatted, setLines, setParagraph } from "./report.js";
import { currentSettings, offerAxes } from "./settings.js";

/**
 * @typedef {import("./job.js").Job} Job
 * @typedef {import("./engine.js").Reply} Reply
 */

const answer = find("answer");

/**
 * The style, and the tests, follow these two attributes.
 * @param {"empty" | "error" | "partial" | "complete"} state
 */
function setState(state) {
  document.body.dataset.answer = state;
  answer.setAttribute("aria-busy", "false");
  find("result").inert = state === "error";
}

/** @param {"none" | "drawing" | "drawn" | "failed"} state */
function setFigureState(state) {
  document.body.dataset.figure = state;
}

/** Says that the answer on show is out of date. */
export function markStale() {
  answer.setAttribute("aria-busy", "true");
}

/** @param {Job} job */
export async function showAnswer(job) {
  markStale();
  offerDownloads(job);
  if (job.model.content.every((byte) => byte <= " ".charCodeAt(0))) return showEmpty();
  if (job.settings.tab === "near") {
    // The axes are chosen among the variables, which only a first run can tell.
    const solved = await job.ask(["solve"]);
    if (!solved.variables) return showReply(job, ["solve"], solved);
    offerAxes(solved.variables);
    job.settings = currentSettings();
  }
  const plan = planOf(job.settings);
  const reply = await job.ask(plan.report);
  showReply(job, plan.report, reply);
  if (reply.error) return;
  offerDownloads(job, plan);
  await showFigure(job, plan);
}

function showEmpty() {
  markLine(0);
  showVerdict("Type a model, drop a file or pick an example", [element("p", "The answer appears here, and follows every change.")]);
  showReading([], []);
  setState("empty");
}

/**
 * @param {Job} job
 * @param {string[]} command
 * @param {Reply} reply
 */
function showReply(job, command, reply) {
  const line = commandLine(job.argumentsOf(command));
  find("command").textContent = line;
  find("partial-command").textContent = line;
  markLine(reply.line);
  if (reply.error) return showError(reply);

  const report = parseReport(reply.content);
  const [headline = "", ...details] = report.verdict;
  const notes = reply.notes ?? [];
  const saysWhyPartial = (/** @type {string} */ note) => note.endsWith("the result is incomplete");
  showVerdict(headline, setLines(details), setParagraph(report.points));
  showPartial(!reply.complete, notes.filter(saysWhyPartial).map(sentence).join(" "));
  showReading(report.model, notes.filter((note) => !saysWhyPartial(note)));
  find("report").replaceChildren(...report.rest.map((lines) => element("div", ...setParagraph(lines))));
  find("report-cut").hidden = !report.isCut;
  setState(reply.complete ? "complete" : "partial");
}

/** @param {Reply} reply */
function showError({ error, line, cutOff }) {
  const [message, ...excerpt] = error.split("\n");
  const details = [element("p", message)];
  if (excerpt.length > 0) details.push(preformatted(excerpt.map((text) => text.slice(2))));
  if (line > 0 && isEditable()) details.push(button([`Go to line ${line}`], () => selectLine(line)));
  showVerdict(line > 0 ? `Line ${line} cannot be read` : "There is no answer", details);
  showPartial(Boolean(cutOff), "Nothing that was found could be kept.");
  showReading([], []);
  setState("error");
}

/**
 * @param {string} headline
 * @param {HTMLElement[]} details
 * @param {HTMLElement[]} [points]
 */
function showVerdict(headline, details, points = []) {
  find("verdict").replaceChildren(element("h2", headline), ...details);
  find("points").replaceChildren(...points);
  showPartial(false, "");
}

/**
 * @param {boolean} isPartial
 * @param {string} reason
 */
function showPartial(isPartial, reason) {
  find("partial").hidden = !isPartial;
  find("partial-reason").textContent = reason;
}

/**
 * Shows the model as it was read, and the notes on reading and solving it.
 * @param {string[]} model Its heading and its lines. If the heading sums up a large model, the lines are a command.
 * @param {string[]} notes
 */
function showReading([heading = "", ...lines], notes) {
  const [title, summary] = heading.replace(" To see it all:", "").split(": ");
  find("as-read").hidden = !heading;
  find("as-read-title").textContent = title;
  find("as-read-model").replaceChildren(summary ? element("p", sentence(summary)) : preformatted(lines));
  find("show-all").hidden = !summary;
  find("notes").replaceChildren(...notes.map((note) => element("li", sentence(note))));
}

/**
 * Shows the whole of a model that the report only sums up.
 * @param {Job} job
 */
export async function showWholeModel(job) {
  const longest = 100_000;
  const { content, error } = await job.ask(["convert"]);
  const text = error || new TextDecoder().decode(content.subarray(0, longest)) + (content.length > longest ? "\n…" : "");
  const listing = element("pre", text);
  listing.tabIndex = 0;
  find("as-read-model").replaceChildren(listing);
  find("show-all").hidden = true;
  listing.focus();
}

/**
 * @param {Job} job
 * @param {import("./plans.js").Plan} plan
 */
async function showFigure(job, { figure, figureFormats: [format] = [], steps = false }) {
  find("figure-notes").textContent = "";
  if (!figure) return setFigureState("none");
  setFigureState("drawing");
  const reply = await job.ask(figure, format);
  try {
    if (reply.error) throw new Error(reply.error);
    if (format === "html") await showPage(reply.content, steps, job.signal);
    else await showImage(reply.content, `The near-optimal set, seen in ${job.settings.across} and ${job.settings.up}`, job.signal);
    find("figure-notes").textContent = figureNotes(reply).map(sentence).join(" ");
    setFigureState("drawn");
  } catch (error) {
    job.signal.throwIfAborted();
    showInstead(`There is no figure. ${sentence(/** @type {Error} */ (error).message)}`);
    setFigureState("failed");
  }
}

/**
 * Returns what there is to say of a figure. The page's own tabs tell which view it shows.
 * @param {Reply} reply
 */
function figureNotes({ notes = [], complete }) {
  const told = notes.filter((note) => !/^the figure shows the \w+ view$/.test(note));
  return complete ? told : ["the figure shows only what was found", ...told];
}

/** Makes a sentence of one of the command's notes. @param {string} note */
function sentence(note) {
  const opensWithWord = /^[a-z]+,? /.test(note); // A name keeps its case.
  return (opensWithWord ? note[0].toUpperCase() + note.slice(1) : note) + (note.endsWith(".") ? "" : ".");
}
