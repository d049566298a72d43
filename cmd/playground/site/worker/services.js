// What the engine asks of other modules, through the Go package wasmhost.

import { Graphviz } from "./graphviz.js";
import { loadModule } from "./modules.js";
import { Exit, Instance } from "./wasi.js";

/** The results of wasmhost's ask. */
const outcome = { answered: 0, loading: 1, failed: 2 };

/** @type {Graphviz | undefined} */
let graphviz;

/** Each service has the name of its module. @type {Record<string, (module: WebAssembly.Module, question: Uint8Array) => Uint8Array>} */
const services = {
  graphviz(module, question) {
    const [engine, format, ...dot] = new TextDecoder().decode(question).split("\n");
    const instance = graphviz ?? new Graphviz(module);
    graphviz = undefined; // An instance that throws is not kept.
    const answer = instance.render(engine, format, dot.join("\n"));
    graphviz = instance;
    return answer;
  },

  workbook(module, question) {
    const reader = new Instance(module, {}, question);
    try {
      reader.exports._start();
    } catch (error) {
      if (!(error instanceof Exit && error.code === 0)) throw error;
    }
    return reader.output[0]; // Go's JSON encoder writes a value in one call.
  },
};

/** The modules that have arrived, or why they did not. @type {Map<string, WebAssembly.Module | Error>} */
const modules = new Map();

/** The modules that are on their way. @type {Map<string, Promise<void>>} */
const loading = new Map();

/** The download for which the engine is waiting. @type {Promise<void> | undefined} */
export let awaited;

/**
 * Starts to load a service, unless that has been done.
 * @param {string} name
 */
export function preload(name) {
  if (modules.has(name) || loading.has(name)) return;
  loading.set(name, loadModule(name).catch((error) => error).then((module) => {
    modules.set(name, module);
    loading.delete(name);
  }));
}

/**
 * Returns a service's answer, or nothing while the service is loading.
 * @param {string} name
 * @param {Uint8Array} question
 */
function serve(name, question) {
  preload(name);
  awaited = loading.get(name);
  const module = modules.get(name);
  if (module instanceof Error) {
    modules.delete(name); // The next question tries the download again.
    throw module;
  }
  return module && services[name](module, question);
}

/**
 * Returns the functions that package wasmhost imports.
 * @param {() => Instance} engine
 * @returns {import("./wasi.js").Functions}
 */
export function hostFunctions(engine) {
  /** @type {Uint8Array} */
  let kept = new Uint8Array();
  return {
    ask(name, nameLength, question, questionLength, answerLength) {
      let result = outcome.answered;
      try {
        const answer = serve(engine().text(name, nameLength), engine().bytes(question, questionLength));
        if (!answer) return outcome.loading;
        kept = answer;
      } catch (error) {
        kept = new TextEncoder().encode(/** @type {Error} */ (error).message);
        result = outcome.failed;
      }
      engine().store(answerLength, kept.length);
      return result;
    },
    copyAnswer: (buffer) => engine().bytes(buffer, kept.length).set(kept),
  };
}
