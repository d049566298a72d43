// Packs a model and the settings into the fragment of a link, which no browser sends to a host.

/** @typedef {{model: import("./editor.js").Model, settings: Record<string, string>}} Shared */

/** The most bytes that a link's model may have once it is unpacked. */
const largestModel = 1_000_000;

/** The most characters of a fragment. Browsers differ in what they take beyond this. */
const longestFragment = 500_000;

const tooLarge = "the model is too large for a link";

/**
 * @param {Shared} shared
 * @returns {Promise<string>} The fragment, without its "#".
 */
export async function packLink({ model, settings }) {
  if (model.content.length > largestModel) throw new RangeError(tooLarge);
  const packing = new Blob([model.content]).stream().pipeThrough(new CompressionStream("deflate"));
  const packed = new Uint8Array(await new Response(packing).arrayBuffer());
  const fragment = String(new URLSearchParams({ ...settings, name: model.name, model: toBase64URL(packed) }));
  if (fragment.length > longestFragment) throw new RangeError(tooLarge);
  return fragment;
}

/**
 * @param {string} fragment
 * @returns {Promise<Shared | undefined>} Nothing if the fragment holds no model.
 */
export async function unpackLink(fragment) {
  if (fragment.length > longestFragment) throw new RangeError(tooLarge);
  const { model, name = "", ...settings } = Object.fromEntries(new URLSearchParams(fragment));
  if (model === undefined) return undefined;
  try {
    return { model: { name, content: await inflate(fromBase64URL(model)) }, settings };
  } catch (error) {
    throw error instanceof RangeError ? error : new Error("it is damaged, or was cut short");
  }
}

/**
 * Unpacks bytes, and gives up as soon as they pass the limit. It feeds them in small
 * pieces, because a browser unpacks each piece whole, to up to a thousand times its size.
 * @param {Uint8Array<ArrayBuffer>} packed
 */
async function inflate(packed) {
  const piece = 1024;
  let fed = 0;
  const pieces = new ReadableStream({
    pull(controller) {
      if (fed < packed.length) controller.enqueue(packed.subarray(fed, fed + piece));
      else controller.close();
      fed += piece;
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const content = new Uint8Array(largestModel);
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    if (size + next.value.length > largestModel) {
      await reader.cancel();
      throw new RangeError(tooLarge);
    }
    content.set(next.value, size);
    size += next.value.length;
  }
  return content.slice(0, size);
}

/** @param {Uint8Array} bytes */
function toBase64URL(bytes) {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} text */
function fromBase64URL(text) {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));
}
