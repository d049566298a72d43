// Connects the editor, the settings and the links to the answer.

import { markStale, showAnswer, showWholeModel } from "./answer.js";
import { copyText, find, notify, saveFile } from "./dom.js";
import { currentModel, focusEditor, setModel, typedName, watchEditor } from "./editor.js";
import { clearFigure, shownView } from "./figure.js";
import { Job, unlessAbandoned } from "./job.js";
import { packLink, unpackLink } from "./link.js";
import { applySettings, currentSettings, watchSettings } from "./settings.js";
import { fetchExample, watchSources } from "./sources.js";

/** A pause in typing of so many milliseconds starts a run. */
const typingPause = 80;

/** A drag of the slider waits so many milliseconds for a picture before it gives that one up. */
const slidingPatience = 600;

const examples = find("examples", HTMLSelectElement);

let job = new Job(currentModel(), currentSettings());
let isRunning = false;
let timer = 0;

/** Whether the slider has moved since the running job began. */
let hasSlid = false;

/** Answers the model and the settings as they are now. */
async function update() {
  clearTimeout(timer);
  job.abandon();
  const started = new Job(currentModel(), currentSettings());
  job = started;
  isRunning = true;
  hasSlid = false;
  remember(started);
  await showAnswer(started).catch(unlessAbandoned);
  if (job !== started) return;
  isRunning = false;
  if (!hasSlid) return;
  // A job takes its gap after it has started, and so may already have the slider's last.
  clearTimeout(timer);
  hasSlid = false;
  if (currentSettings().gap !== started.settings.gap) update();
}

function afterSetting() {
  if (currentSettings().tab !== job.settings.tab) clearFigure();
  update();
}

function afterEdit() {
  job.abandon();
  markStale();
  notify("");
  examples.value = "";
  clearTimeout(timer);
  timer = setTimeout(update, typingPause);
}

function afterSlide() {
  if (!isRunning) {
    update();
  } else if (!hasSlid) {
    hasSlid = true;
    timer = setTimeout(update, slidingPatience);
  }
}

/**
 * @param {import("./editor.js").Model} model
 * @param {Record<string, string | undefined>} [settings] Without them, only the tab stays.
 */
function openModel(model, settings = { tab: currentSettings().tab }) {
  notify("");
  setModel(model);
  applySettings(settings);
  examples.value = "";
  clearFigure(settings.view);
  update();
}

/**
 * @param {import("./editor.js").Model} model
 * @param {HTMLOptionElement} [example] Its data attributes are the settings that show it best.
 */
function openSource(model, example) {
  openModel(model, { tab: currentSettings().tab, ...example?.dataset });
  if (example) example.selected = true;
}

/** Puts a file that the editor cannot show into it, as CPLEX LP. */
async function editAsText() {
  const { stem } = job;
  const reply = await job.ask(["convert"]);
  if (reply.error) return notify(`The file was not converted: ${reply.error}`);
  openModel({ name: `${stem}.lp`, content: reply.content });
  if (find("editor").hidden) notify("The model is too long for the editor.");
  focusEditor();
}

async function share() {
  try {
    const fragment = await packLink({ model: currentModel(), settings: { ...currentSettings(), ...(shownView && { view: shownView }) } });
    find("link").textContent = new URL(`#${fragment}`, location.href).href;
  } catch (error) {
    return notify(`There is no link: ${/** @type {Error} */ (error).message}. Hand out its file instead.`);
  }
  find("sharing", HTMLDialogElement).showModal();
  find("link-copied").textContent = await copyText(find("link")) ? "It is on your clipboard." : "Copy it from here.";
}

/**
 * Keeps the work in this tab's history entry, so that it is still there after a reload.
 * The address loses its fragment, which an edit would make untrue.
 * @param {Job} latest
 */
function remember({ model, settings }) {
  const largest = 1e6;
  const work = model.content.length <= largest ? { model, settings } : null;
  try {
    history.replaceState(work, "", location.pathname + location.search);
  } catch {
    // Some browsers limit how often a page may do this.
  }
}

/** Opens the model of the address, or else the one from before a reload, or else the first example. */
async function openAddress() {
  let problem = "";
  const linked = await unpackLink(location.hash.slice(1)).catch((error) => {
    problem = `The link was not opened: ${error.message}.`;
  });
  /** @type {import("./link.js").Shared | undefined} */
  const work = linked ?? history.state;
  if (work) {
    openModel(work.model, work.settings);
  } else if (!problem) {
    const first = examples.options[1];
    await fetchExample(first.value).then((model) => openSource(model, first), update);
  } else {
    update();
  }
  if (problem) notify(problem);
}

/** @type {Record<string, () => unknown>} */
const actions = {
  "new": () => {
    openModel({ name: typedName, content: new Uint8Array() });
    focusEditor();
  },
  "edit-as-text": () => editAsText().catch(unlessAbandoned),
  "show-all": () => showWholeModel(job).catch(unlessAbandoned),
  "share": share,
  "run-again": update,
  "save-model": () => saveFile(job.model.name, job.model.content),
  "copy-command": () => copyText(find("partial-command")),
  "help": () => find("about", HTMLDialogElement).showModal(),
};
for (const [id, action] of Object.entries(actions)) find(id).addEventListener("click", action);

watchEditor(afterEdit, openSource);
watchSources(openSource);
watchSettings(afterSetting, afterSlide);
addEventListener("hashchange", openAddress);
openAddress();
