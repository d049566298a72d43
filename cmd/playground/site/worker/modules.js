// Loads the site's WebAssembly. The files are stored compressed and unpacked here,
// because many static hosts compress nothing.

/**
 * @param {string} name The name of a file in the site's folder, without ".wasm.gz".
 * @returns {Promise<WebAssembly.Module>}
 */
export async function loadModule(name) {
  const response = await fetch(`../${name}.wasm.gz`);
  if (!response.ok) throw new Error(`${name}.wasm.gz: the host answered ${response.status}`);
  const file = await response.blob();

  // Some hosts declare the compression, and then the browser has undone it already.
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isCompressed = first === 0x1f && second === 0x8b;
  const code = isCompressed ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  return WebAssembly.compileStreaming(new Response(code, { headers: { "Content-Type": "application/wasm" } }));
}
