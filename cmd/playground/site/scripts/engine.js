// The page's side of the worker: it queues requests, stops them, and replaces a
// worker that has crashed or does not listen.

/**
 * @typedef {object} Request The Go type of the same name explains the fields.
 * @property {number} edition
 * @property {string[]} args
 * @property {string} [format]
 * @property {string} [view]
 * @property {Uint8Array<ArrayBuffer>} model
 *
 * @typedef {object} Reply
 * @property {Uint8Array<ArrayBuffer>} content
 * @property {string} error It is empty if all went well.
 * @property {number} line
 * @property {boolean} complete
 * @property {string[]} [notes]
 * @property {string[]} [variables]
 * @property {boolean} [cutOff] The engine ended without an answer, and the error says why.
 *
 * @typedef {{ready?: true, progress?: string, reply?: Reply, crash?: string}} WorkerMessage
 */

/** How long the engine gets before its worker is ended, in milliseconds. */
const patience = {
  unwanted: 1000, // Nobody waits for the reply any more.
  stopped: 20_000, // A partial answer takes time to sort and write.
  running: 90_000, // The engine's own time limit is far shorter.
};

/** The milliseconds between two reports of progress. */
const progressInterval = 100;

/**
 * @param {string} error
 * @returns {Reply}
 */
const cutOff = (error) => ({ error, line: 0, complete: false, cutOff: true, content: new Uint8Array() });

export class Engine {
  /** @type {Worker | undefined} */
  #worker;

  /** It gives nothing once the worker is ready, or else the reason that it is not. @type {Promise<Reply | undefined>} */
  #ready = Promise.resolve(undefined);

  /** The end of the queue of requests. @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /** The request that the worker has. @type {{resolve: (reply: Reply) => void, timers: number[], stopped: boolean} | undefined} */
  #current;

  /** What the engine last said that it was doing. */
  #status = "";

  /** @param {(status: string) => void} onProgress */
  constructor(onProgress) {
    this.onProgress = onProgress;
    this.#startWorker();
  }

  /**
   * Answers a request after those before it.
   * @param {Request} request
   * @param {AbortSignal} signal Once it is aborted, the work ends and the promise is rejected.
   * @returns {Promise<Reply>}
   */
  async ask(request, signal) {
    const turn = this.#queue.then(() => this.#send(request, signal));
    this.#queue = turn.catch(() => {});
    const reply = await turn;
    signal.throwIfAborted();
    return reply;
  }

  /** Ends the current search, which then replies with what it has. A second call does not wait for that. */
  stop() {
    const reason = "The run was stopped before it could give a partial answer.";
    if (this.#current?.stopped) this.#endWorker(reason);
    else this.#interrupt(patience.stopped, reason);
  }

  /**
   * @param {Request} request
   * @param {AbortSignal} signal
   * @returns {Promise<Reply>}
   */
  async #send(request, signal) {
    signal.throwIfAborted();
    if (!this.#worker) this.#startWorker();
    const failure = await this.#ready;
    if (failure) return failure;
    signal.throwIfAborted();

    const abandon = () => this.#interrupt(patience.unwanted, "");
    signal.addEventListener("abort", abandon);
    const reply = await new Promise((resolve) => {
      const timer = setTimeout(() => this.#endWorker("The run passed the playground's time limit."), patience.running);
      // The clock is the page's, so that there is a way to stop even an engine that has gone quiet.
      const clock = setInterval(() => this.onProgress(this.#status), progressInterval);
      this.#status = "";
      this.#current = { resolve, timers: [timer, clock], stopped: false };
      this.#worker?.postMessage(request);
    });
    signal.removeEventListener("abort", abandon);
    return reply;
  }

  #startWorker() {
    const worker = new Worker("worker/worker.js", { type: "module" });
    this.#worker = worker;
    this.#ready = new Promise((resolve) => {
      /** @param {string} cause */
      const crash = (cause) => {
        resolve(cutOff(`The engine did not load (${cause}).`));
        this.#endWorker(`The engine could not go on (${cause}).`);
      };
      worker.onerror = (event) => crash(event.message ?? "its script is missing");
      worker.onmessage = (/** @type {MessageEvent<WorkerMessage>} */ { data }) => {
        if (data.ready) resolve(undefined);
        else if (data.reply) this.#finish(data.reply);
        else if (data.crash) crash(data.crash);
        else this.#status = data.progress ?? "";
      };
    });
  }

  /**
   * @param {number} wait
   * @param {string} reason The reply's error, should the engine not answer in that time.
   */
  #interrupt(wait, reason) {
    if (!this.#current) return;
    this.#current.stopped = true;
    this.#current.timers.push(setTimeout(() => this.#endWorker(reason), wait));
    this.#worker?.postMessage("stop");
  }

  /** @param {string} reason */
  #endWorker(reason) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish(cutOff(reason));
  }

  /** @param {Reply} reply */
  #finish(reply) {
    for (const timer of this.#current?.timers ?? []) clearTimeout(timer);
    this.#current?.resolve(reply);
    this.#current = undefined;
  }
}
