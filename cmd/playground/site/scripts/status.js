// The line that says what the engine is doing, with the button that stops it.

import { find } from "./dom.js";

const bar = find("status");
const stopButton = find("stop");

/** Work that takes fewer milliseconds than this shows no line. */
const quick = 500;

let started = 0;
let isStopping = false;

/** The number of jobs that are waiting for the engine. */
let jobs = 0;

/** @param {string} doing Such as "12000 bases". */
export function showProgress(doing) {
  const elapsed = performance.now() - started;
  if (bar.hidden && elapsed < quick) return;
  const seconds = Math.floor(elapsed / 1000);
  const text = isStopping ? "Stopping" : doing.charAt(0).toUpperCase() + doing.slice(1) || "Working";
  setText(find("progress"), seconds > 0 ? `${text} · ${seconds} s` : text);
  setText(stopButton, isStopping ? "Stop at once" : "Stop");
  bar.hidden = false;
}

/**
 * Spares the browser a layout when the text is the same, as it mostly is.
 * @param {HTMLElement} target
 * @param {string} text
 */
function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/**
 * Shows the line until some work of the engine's is done.
 * @template T
 * @param {Promise<T>} work
 */
export async function whileWorking(work) {
  jobs++;
  started = performance.now();
  try {
    return await work;
  } finally {
    jobs--;
    isStopping = false;
    if (jobs === 0) rest();
  }
}

function rest() {
  if (document.activeElement === stopButton) find("answer").focus();
  find("progress").textContent = "";
  bar.hidden = true;
}

/** @param {() => void} onStop */
export function watchStop(onStop) {
  stopButton.addEventListener("click", () => {
    isStopping = true;
    showProgress("");
    onStop();
  });
}
