// The worker that runs the engine, cmd/alloptima/internal/wasmengine. It takes one
// request at a time, and the word "stop" while it works on one.

import { loadModule } from "./modules.js";
import { awaited, hostFunctions, preload } from "./services.js";
import { Instance } from "./wasi.js";

/** @type {Instance} */
let engine;

/** The request that the engine is about to copy. */
let pending = { header: new Uint8Array(), model: new Uint8Array() };

/** @param {import("../scripts/engine.js").WorkerMessage} message */
function send(message) {
  postMessage(message, { transfer: message.reply ? [message.reply.content.buffer] : [] });
}

/** @type {import("./wasi.js").Functions} */
const playgroundFunctions = {
  copyRequest(header, model) {
    engine.bytes(header, pending.header.length).set(pending.header);
    engine.bytes(model, pending.model.length).set(pending.model);
  },
  progress: (status, length) => send({ progress: engine.text(status, length) }),
  reply(header, headerLength, content, contentLength) {
    send({ reply: { ...JSON.parse(engine.text(header, headerLength)), content: engine.bytes(content, contentLength).slice() } });
  },
};

const turns = new MessageChannel();

/** Lets the worker hear its messages. A timer would add milliseconds to every turn. */
function nextTurn() {
  return new Promise((resolve) => {
    turns.port1.onmessage = resolve;
    turns.port2.postMessage(null);
  });
}

/** @param {import("../scripts/engine.js").Request} request */
async function answer({ model, ...header }) {
  pending = { header: new TextEncoder().encode(JSON.stringify(header)), model };
  engine.exports.start(pending.header.length, model.length);
  while (!engine.exports.advance()) {
    if (awaited) await Promise.race([awaited, new Promise((resolve) => setTimeout(resolve, 200))]);
    await nextTurn();
  }
}

async function startEngine() {
  const module = loadModule("engine");
  preload("graphviz");
  engine = new Instance(await module, { playground: playgroundFunctions, host: hostFunctions(() => engine) });
  engine.exports._initialize();
  send({ ready: true });
}

/** Reports a failure that the engine does not survive, in Go's words if it left any. @param {Error} error */
function crash(error) {
  send({ crash: engine?.messages.split("\n")[0] || error.message });
}

addEventListener("message", ({ data }) => {
  if (data === "stop") engine.exports.stop();
  else answer(data).catch(crash);
});
startEngine().catch(crash);
