// Brings in models from files and from the examples.

import { find, notify } from "./dom.js";

/** @typedef {import("./editor.js").Model} Model */

const largestFile = 50e6;

/**
 * @param {string} name The name of a file in the folder of examples.
 * @returns {Promise<Model>}
 */
export async function fetchExample(name) {
  const response = await fetch(`examples/${name}`);
  if (!response.ok) throw new Error(`the host answered ${response.status}`);
  return { name, content: new Uint8Array(await response.arrayBuffer()) };
}

/**
 * @param {File} file
 * @returns {Promise<Model>}
 */
async function readFile(file) {
  if (file.size > largestFile) throw new Error(`it is over ${largestFile / 1e6} MB, so it needs the alloptima command`);
  return { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
}

/**
 * Connects the list of examples, the button that opens a file, and the whole page as a place to drop one.
 * @param {(model: Model, example?: HTMLOptionElement) => void} onModel
 */
export function watchSources(onModel) {
  /** @param {File | undefined} file */
  const openFile = (file) => file && readFile(file).then(onModel, (error) => notify(`${file.name} was not opened: ${error.message}.`));

  const examples = find("examples", HTMLSelectElement);
  examples.addEventListener("change", () => {
    const [example] = examples.selectedOptions;
    fetchExample(example.value).then(
      (model) => example.selected && onModel(model, example),
      (error) => notify(`The example did not load: ${error.message}.`));
  });

  const picker = find("file", HTMLInputElement);
  find("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    openFile(picker.files?.[0]);
    picker.value = ""; // The same file may be opened again after a change.
  });

  const target = find("drop-target");
  /** @param {DragEvent} event */
  const holdsFiles = (event) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragenter", (event) => {
    if (holdsFiles(event)) target.hidden = false;
  });
  addEventListener("dragover", (event) => {
    if (holdsFiles(event)) event.preventDefault();
  });
  target.addEventListener("dragleave", () => {
    target.hidden = true;
  });
  addEventListener("drop", (event) => {
    target.hidden = true;
    if (!holdsFiles(event)) return;
    event.preventDefault();
    openFile(event.dataTransfer?.files[0]);
  });
}
