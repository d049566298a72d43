// Shows a figure: the command's own HTML page in a sandboxed frame, or an SVG as an image.

import { element, find } from "./dom.js";

const holder = find("figure");

/** The style and the script that fit the page into the playground. @type {Promise<string[]> | undefined} */
let additions;

/** The view that the user last chose in a page. The next page opens on it too, if it has it. */
let chosenView = "";

/** The view on show, or "" if that is the figure's default. */
export let shownView = "";

addEventListener("message", ({ source, data }) => {
  if (![...holder.querySelectorAll("iframe")].some((frame) => frame.contentWindow === source)) return;
  if (data.dragsFile) find("drop-target").hidden = false;
  if (typeof data.view !== "string" || !/^[a-z]*$/.test(data.view)) return;
  shownView = data.view;
  if (data.byUser) chosenView = data.view;
});

/** @param {string} path */
async function fetchText(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path}: the host answered ${response.status}`);
  return response.text();
}

/**
 * @param {Uint8Array<ArrayBuffer>} page
 * @param {boolean} steps Whether the page opens at the start of its walk or path.
 * @param {AbortSignal} signal
 */
export async function showPage(page, steps, signal) {
  additions ??= Promise.all(["frame/frame.css", "frame/frame.js"].map(fetchText));
  const [style, script] = await additions.catch((error) => {
    additions = undefined;
    throw error;
  });
  const frame = document.createElement("iframe");
  frame.title = "The figure, with details of its parts";
  frame.name = JSON.stringify({ view: chosenView, steps });
  frame.sandbox.add("allow-scripts");
  frame.srcdoc = `${new TextDecoder().decode(page)}<style>${style}</style><script>${script}</script>`;
  await swapIn(frame, signal);
}

/**
 * @param {Uint8Array<ArrayBuffer>} svg
 * @param {string} description
 * @param {AbortSignal} signal
 */
export async function showImage(svg, description, signal) {
  const image = new Image();
  image.alt = description;
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  shownView = "";
  await swapIn(image, signal).finally(() => URL.revokeObjectURL(image.src));
}

/** @param {string} text It takes the place of the figure. */
export function showInstead(text) {
  holder.replaceChildren(element("p", text));
}

/**
 * Empties the figure, for another model or another tab.
 * @param {string} [view] The view on which the next page should open.
 */
export function clearFigure(view = "") {
  chosenView = view;
  shownView = "";
  holder.replaceChildren();
}

/**
 * Loads a figure unseen, and only then removes the one before it, so that nothing flickers.
 * @param {HTMLElement} figure
 * @param {AbortSignal} signal
 */
async function swapIn(figure, signal) {
  figure.classList.add("loading");
  holder.append(figure);
  await new Promise((resolve) => {
    figure.onload = resolve;
    figure.onerror = resolve;
  });
  if (signal.aborted) figure.remove();
  signal.throwIfAborted();
  for (const old of holder.querySelectorAll(":scope > :not(.loading)")) old.remove();
  figure.classList.remove("loading");
}
