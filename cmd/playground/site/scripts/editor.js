// Holds the model: as text in the editor, or as a file that the editor cannot show.

import { find } from "./dom.js";

/** @typedef {{name: string, content: Uint8Array<ArrayBuffer>}} Model */

/** A text area with more bytes than this would make typing slow. */
const longestText = 200_000;

/** The name of a model that came from no file. */
export const typedName = "model.txt";

const source = find("source", HTMLTextAreaElement);
const gutter = find("line-numbers");
const errorMark = find("error-mark");

let fileName = typedName;

/** The model, if it is not in the text area. @type {Uint8Array<ArrayBuffer> | undefined} */
let attached;

/** @returns {Model} */
export function currentModel() {
  return { name: fileName, content: attached ?? new TextEncoder().encode(source.value) };
}

/** @param {Model} model */
export function setModel({ name, content }) {
  const text = editableText(content);
  rename(plainName(name));
  attached = text === undefined ? content : undefined;
  source.value = text ?? "";
  source.setSelectionRange(0, 0);
  source.scrollTo(0, 0);
  find("editor").hidden = text === undefined;
  find("attachment").hidden = text !== undefined;
  find("attachment-name").textContent = fileName;
  find("attachment-size").textContent = `${Math.ceil(content.length / 1000).toLocaleString("en")} kB`;
  markLine(0);
  numberLines();
}

/** @param {string} name */
function rename(name) {
  fileName = name;
  find("file-name").textContent = name;
}

/**
 * Keeps only the characters of a file's name that no shell treats specially,
 * since the name goes into a command that the user is offered.
 * @param {string} name
 */
function plainName(name) {
  const longest = 80;
  return [...name.replace(/[^\p{L}\p{N}._-]+/gu, "_")].slice(-longest).join("").replace(/^[.-]+/, "") || typedName;
}

/**
 * Returns the text of a file, or nothing if the file is long or is not UTF-8.
 * @param {Uint8Array} content
 */
function editableText(content) {
  if (content.length > longestText || content.includes(0)) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(content);
  } catch {
    return undefined;
  }
}

/**
 * Marks the line of an error.
 * @param {number} line It counts from 1, and 0 removes the mark.
 */
export function markLine(line) {
  errorMark.hidden = line === 0;
  errorMark.dataset.line = String(line);
  errorMark.style.setProperty("--line", String(line - 1));
  source.setAttribute("aria-invalid", String(line > 0));
}

/** Whether the model's lines are in the editor. */
export const isEditable = () => !attached;

/** @param {number} line It counts from 1. */
export function selectLine(line) {
  const lines = source.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  source.focus();
  source.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  source.scrollTop = (line - 1) * parseFloat(getComputedStyle(source).lineHeight) - source.clientHeight / 2;
}

export function focusEditor() {
  source.focus();
}

function numberLines() {
  gutter.textContent = source.value.split("\n").map((_, i) => i + 1).join("\n");
}

/**
 * Connects the editor.
 * @param {() => void} onEdit
 * @param {(model: Model) => void} onLongPaste It gets a pasted model that is too long for the editor.
 */
export function watchEditor(onEdit, onLongPaste) {
  // Text that replaces all of a file's is another model, whose format the file's extension must not settle.
  source.addEventListener("beforeinput", () => {
    if (source.selectionEnd - source.selectionStart >= source.value.trim().length) rename(typedName);
  });
  source.addEventListener("input", () => {
    numberLines();
    onEdit();
  });
  source.addEventListener("scroll", () => find("editor").style.setProperty("--scrolled", `${source.scrollTop}px`));
  source.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= longestText) return;
    event.preventDefault();
    onLongPaste({ name: typedName, content: new TextEncoder().encode(text) });
  });
}
