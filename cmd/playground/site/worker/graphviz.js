// Calls the C functions of the Graphviz that go-graphviz ships, which the command uses too.

import { Instance } from "./wasi.js";

export class Graphviz extends Instance {
  /** @param {WebAssembly.Module} module */
  constructor(module) {
    super(module);
    const c = this.exports;
    c.__wasm_call_ctors();
    const plugins = ["dot_layout", "neato_layout", "core"];

    // Graphviz takes a list of names and libraries, which ends with two null pointers.
    const list = c.malloc(8 * (plugins.length + 1));
    this.bytes(list, 8 * (plugins.length + 1)).fill(0);
    for (const [i, plugin] of plugins.entries()) {
      const symbol = `gvplugin_${plugin}_LTX_library`;
      this.store(list + 8 * i, this.string(symbol));
      this.store(list + 8 * i + 4, Number(c[symbol]));
    }
    this.context = c.gvContextPlugins(list, 0);
  }

  /**
   * Copies text into a new C string, and returns its address.
   * @param {string} text
   * @returns {number}
   */
  string(text) {
    const bytes = new TextEncoder().encode(text + "\0");
    const address = this.exports.malloc(bytes.length);
    this.bytes(address, bytes.length).set(bytes);
    return address;
  }

  /**
   * Lays out some DOT. After an error the instance must not be used again.
   * @param {string} engine
   * @param {string} format
   * @param {string} dot
   */
  render(engine, format, dot) {
    const c = this.exports;
    const strings = [engine, format, dot].map((text) => this.string(text));
    const [engineName, formatName, source] = strings;
    const result = c.malloc(8); // It gets the answer's address and then its length.
    const graph = c.agmemread(source);
    const isLaidOut = graph !== 0 && c.gvLayout(this.context, graph, engineName) === 0;
    if (!isLaidOut || c.gvRenderData(this.context, graph, formatName, result, result + 4) !== 0) {
      throw new Error(this.messages.trim() || "the layout failed");
    }
    const answer = this.bytes(this.load(result), this.load(result + 4)).slice();
    c.gvFreeRenderData(this.load(result));
    c.gvFreeLayout(this.context, graph);
    c.agclose(graph);
    for (const address of [result, ...strings]) c.free(address);
    return answer;
  }
}
