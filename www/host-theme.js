// Reads the theme and the colours that the page around an element gives it, now and as they change.

/** The loaders' revision that this file is written for: see files.js. */
export const revision = 6;

/** The custom properties that the canvases need too, in the order that the wasm takes them. */
const COLOURS = ["surface", "track", "line", "muted", "ink", "bound"];

/** @type {OffscreenCanvasRenderingContext2D | null | undefined} */
let pixel;

/**
 * Any CSS colour as 0xRRGGBB, or -1 for what is not an opaque one.
 * @param {string} colour
 */
function rgb(colour) {
  pixel ??= new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!pixel || !colour) return -1;
  pixel.clearRect(0, 0, 1, 1);
  pixel.fillStyle = "transparent";
  pixel.fillStyle = colour;
  pixel.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = pixel.getImageData(0, 0, 1, 1).data;
  return alpha > 127 ? (red << 16) | (green << 8) | blue : -1;
}

/** @param {Element} element */
function ancestors(element) {
  const found = [];
  for (let node = element.parentNode; node; node = node instanceof ShadowRoot ? node.host : node.parentNode) {
    if (node instanceof Element) found.push(node);
  }
  return found;
}

/**
 * Every site marks its dark theme in its own way, but all of them then write in a light colour.
 * @param {Element} element
 */
export function isOnDark(element) {
  const ink = Math.max(rgb(getComputedStyle(ancestors(element)[0] ?? element).color), 0);
  return 0.3 * (ink >> 16) + 0.59 * ((ink >> 8) & 255) + 0.11 * (ink & 255) > 140;
}

/** @param {Element} element */
export function colours(element) {
  const style = getComputedStyle(element);
  return Int32Array.from(COLOURS, (name) => rgb(style.getPropertyValue(`--sstdma-${name}`)));
}

/**
 * Calls back whenever either may have changed, until the signal.
 * @param {Element} element
 * @param {() => void} changed
 * @param {AbortSignal} signal
 */
export function watchTheme(element, changed, signal) {
  const [observer, around] = [new MutationObserver(changed), [element, ...ancestors(element)]];
  for (const node of around) observer.observe(node, { attributes: true });
  observer.observe(document.head, { childList: true, subtree: true, attributes: true });
  signal.addEventListener("abort", () => observer.disconnect());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed, { signal });
  const settled = (/** @type {Event} */ { target }) => around.some((node) => node === target) && changed();
  document.addEventListener("transitionend", settled, { signal });
}
