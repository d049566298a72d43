// Runs a WebAssembly module that was built for WASI. The module gets a clock and the
// three standard streams, and neither files nor a network.

const errno = { success: 0, badFile: 8, unsupported: 52 };

/** A module throws this when it exits. */
export class Exit extends Error {
  /** @param {number} code */
  constructor(code) {
    super(`exit code ${code}`);
    this.code = code;
  }
}

/** @typedef {Record<string, (...args: any[]) => any>} Functions */

export class Instance {
  /** What the module has written to standard output. @type {Uint8Array[]} */
  output = [];

  /** What it has written to standard error. */
  messages = "";

  /**
   * @param {WebAssembly.Module} module
   * @param {Record<string, Functions>} [imports] Any other import answers that it is unsupported.
   * @param {Uint8Array} [input] Its standard input.
   */
  constructor(module, imports = {}, input = new Uint8Array()) {
    this.input = input;
    /** @type {Record<string, Functions>} */
    const all = { wasi_snapshot_preview1: this.systemCalls(), ...imports };
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      all[group] ??= {};
      all[group][name] ??= () => errno.unsupported;
    }
    const { exports } = new WebAssembly.Instance(module, all);
    this.exports = /** @type {Functions} */ (exports);
    this.memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  }

  /**
   * Returns a view of the module's memory, which holds until the memory grows.
   * @param {number} address
   * @param {number} length
   */
  bytes(address, length) {
    return new Uint8Array(this.memory.buffer, address >>> 0, length);
  }

  /**
   * @param {number} address
   * @param {number} length
   */
  text(address, length) {
    return new TextDecoder().decode(this.bytes(address, length));
  }

  /** @param {number} address */
  load(address) {
    return new DataView(this.memory.buffer).getUint32(address >>> 0, true);
  }

  /**
   * @param {number} address
   * @param {number} value
   */
  store(address, value) {
    new DataView(this.memory.buffer).setUint32(address >>> 0, value, true);
  }

  /**
   * Returns the buffers of a call that reads or writes.
   * @param {number} list The address of pairs, each an address and a length.
   * @param {number} count
   */
  buffers(list, count) {
    return Array.from({ length: count }, (_, i) => this.bytes(this.load(list + 8 * i), this.load(list + 8 * i + 4)));
  }

  /** @returns {Functions} */
  systemCalls() {
    return {
      // The one argument is the program's name, which is empty.
      args_sizes_get: (count, size) => {
        this.store(count, 1);
        this.store(size, 1);
        return errno.success;
      },
      args_get: (list, buffer) => {
        this.store(list, buffer);
        this.bytes(buffer, 1).fill(0);
        return errno.success;
      },
      environ_sizes_get: (count, size) => {
        this.store(count, 0);
        this.store(size, 0);
        return errno.success;
      },
      environ_get: () => errno.success,
      clock_time_get: (_clock, _precision, result) => {
        const nanoseconds = BigInt(Math.round((performance.timeOrigin + performance.now()) * 1e6));
        new DataView(this.memory.buffer).setBigUint64(result >>> 0, nanoseconds, true);
        return errno.success;
      },
      random_get: (address, length) => {
        crypto.getRandomValues(this.bytes(address, length));
        return errno.success;
      },
      // A worker cannot sleep, so a wait ends at once with no event, and Go asks again.
      poll_oneoff: (_subscriptions, _events, _count, eventCount) => {
        this.store(eventCount, 0);
        return errno.success;
      },
      sched_yield: () => errno.success,
      fd_prestat_get: () => errno.badFile,
      fd_read: (_file, list, count, total) => this.read(this.buffers(list, count), total),
      fd_write: (file, list, count, total) => this.write(file, this.buffers(list, count), total),
      proc_exit: (code) => {
        throw new Exit(code);
      },
    };
  }

  /**
   * @param {Uint8Array[]} buffers
   * @param {number} total The address for the number of bytes read.
   */
  read(buffers, total) {
    const before = this.input.length;
    for (const buffer of buffers) {
      buffer.set(this.input.subarray(0, buffer.length));
      this.input = this.input.subarray(buffer.length);
    }
    this.store(total, before - this.input.length);
    return errno.success;
  }

  /**
   * @param {number} file
   * @param {Uint8Array[]} buffers
   * @param {number} total The address for the number of bytes written.
   */
  write(file, buffers, total) {
    const standardOutput = 1;
    for (const buffer of buffers) {
      if (file === standardOutput) this.output.push(buffer.slice());
      else this.messages += new TextDecoder().decode(buffer);
    }
    this.store(total, buffers.reduce((sum, buffer) => sum + buffer.length, 0));
    return errno.success;
  }
}
