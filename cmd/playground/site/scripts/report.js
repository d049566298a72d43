// Sets the command's text report on the page. Its words stay as they are: indented
// lines keep their columns, and the others become headings and sentences that can wrap.

import { element } from "./dom.js";

/** A page with much more text than this would be slow to change. */
const longestReport = 60_000;

/**
 * @typedef {object} Report A paragraph is a list of lines.
 * @property {string[]} model The model as it was read; it is empty if the run ended before it was solved.
 * @property {string[]} verdict
 * @property {string[]} points The table of CPFs or other points, if one follows the verdict.
 * @property {string[][]} rest
 * @property {boolean} isCut
 */

/**
 * @param {Uint8Array} content
 * @returns {Report}
 */
export function parseReport(content) {
  const isCut = content.length > longestReport;
  const end = isCut ? content.lastIndexOf("\n".charCodeAt(0), longestReport) : content.length;
  const text = new TextDecoder().decode(content.subarray(0, end));
  const paragraphs = text.trimEnd().split(/\n{2,}/).map((paragraph) => paragraph.split("\n"));
  /** @param {RegExp} opening */
  const take = (opening) => (opening.test(paragraphs[0]?.[0] ?? "") && paragraphs.shift()) || [];
  const model = take(/^(Model|Tableau) as read/);
  const verdict = take(/./);
  const gap = paragraphs.findIndex(([first]) => first.startsWith("Gap: "));
  if (gap >= 0) verdict.push(...paragraphs.splice(gap, 1)[0]);
  const points = take(/^(\d+ of the )?(optimal CPFs?|integer optim(um|a))$/i);
  return { model, verdict, points, rest: paragraphs, isCut };
}

/** @param {string} line */
const isIndented = (line) => line.startsWith(" ");

/**
 * Sets indented lines in a box that scrolls by itself.
 * @param {string[]} lines
 */
export function preformatted(lines) {
  return element("pre", lines.map((line) => line.replace(/^ {1,2}/, "")).join("\n"));
}

/**
 * Sets a paragraph, whose first line is its heading unless it is a sentence.
 * @param {string[]} lines
 */
export function setParagraph(lines) {
  const hasHeading = lines.length > 0 && !isIndented(lines[0]) && !/[.:]$/.test(lines[0]);
  return hasHeading ? [element("h3", lines[0]), ...setLines(lines.slice(1))] : setLines(lines);
}

/** @param {string[]} lines */
export function setLines(lines) {
  /** Each is one sentence, or indented lines that follow each other. @type {string[][]} */
  const blocks = [];
  for (const line of lines) {
    const last = blocks.at(-1);
    if (last && isIndented(last[0]) && isIndented(line)) last.push(line);
    else blocks.push([line]);
  }
  return blocks.map((block) => (isIndented(block[0]) ? preformatted(block) : element("p", block[0])));
}
