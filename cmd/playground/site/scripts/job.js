// A job is the model and the settings at one moment. All that is asked of it shares one search.

import { Engine } from "./engine.js";
import { argumentsOf } from "./plans.js";
import { showProgress, watchStop, whileWorking } from "./status.js";

const engine = new Engine(showProgress);
watchStop(() => engine.stop());

let editions = 0;

export class Job {
  #edition = ++editions;
  #controller = new AbortController();

  /** It is aborted once a newer job has taken this one's place. */
  signal = this.#controller.signal;

  /**
   * @param {import("./editor.js").Model} model
   * @param {Record<string, string>} settings
   */
  constructor(model, settings) {
    this.model = model;
    this.settings = settings;
  }

  /** The model's name without its extensions. */
  get stem() {
    return this.model.name.replace(/(\.\w+)?(\.gz)?$/, "");
  }

  /** @param {string[]} command */
  argumentsOf(command) {
    return argumentsOf(command, this.model.name, this.settings);
  }

  /**
   * @param {string[]} command
   * @param {string} [format] An extension. Without one, the reply has the command's standard output.
   * @param {string} [view]
   */
  ask(command, format, view) {
    const request = { edition: this.#edition, args: this.argumentsOf(command), format, view, model: this.model.content };
    return whileWorking(engine.ask(request, this.signal));
  }

  abandon() {
    this.#controller.abort();
  }
}

/**
 * Lets the work of an abandoned job end quietly.
 * @param {Error} error
 */
export function unlessAbandoned(error) {
  if (error.name !== "AbortError") throw error;
}
