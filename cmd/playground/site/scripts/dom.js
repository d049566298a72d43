// Finds and makes elements. Whatever comes from a model or a link only ever becomes a text node.

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [_type] It only tells the type checker what the element is.
 */
export function find(id, _type) {
  return /** @type {T} */ (document.getElementById(id));
}

/**
 * @param {string} tag With an optional class, as in "p.note".
 * @param {(Node | string)[]} children
 */
export function element(tag, ...children) {
  const [name, className] = tag.split(".");
  const made = document.createElement(name);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {(Node | string)[]} label
 * @param {() => void} action
 */
export function button(label, action) {
  const made = element("button", ...label);
  made.addEventListener("click", action);
  return made;
}

/**
 * Hands a file to the browser's downloads.
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} content
 */
export function saveFile(name, content) {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/**
 * Copies the text of an element. Where the browser forbids that, it leaves the text selected.
 * @param {HTMLElement} source
 * @returns {Promise<boolean>} Whether the text was copied.
 */
export async function copyText(source) {
  getSelection()?.selectAllChildren(source);
  try {
    await navigator.clipboard.writeText(source.textContent ?? "");
    return true;
  } catch {
    return false;
  }
}

/**
 * Tells of something that is no part of the answer, until the user closes the notice or changes the model.
 * @param {string} text An empty one removes the notice.
 */
export function notify(text) {
  find("notice").replaceChildren(...(text ? [element("span", text), button(["Close"], () => notify(""))] : []));
}
