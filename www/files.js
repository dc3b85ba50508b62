// Files on their way in, and the errors about them.

/** One byte past the limit of 16 MB is enough for the wasm to refuse a file. */
export const MOST_BYTES = 16 * 2 ** 20 + 1;

/**
 * @param {string} code
 * @param {string} place
 * @param {string} message
 * @param {unknown} [cause]
 */
export const failure = (code, place, message, cause) =>
  Object.assign(new Error(message, { cause }), { code, place });

/**
 * The file at an address, or as much of it as it takes to refuse it.
 * @param {string} src
 */
export async function download(src) {
  try {
    const response = await fetch(src);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const reader = response.body?.getReader();
    /** @type {BlobPart[]} */
    const parts = [];
    for (
      let size = 0, part;
      size < MOST_BYTES && (part = (await reader?.read())?.value);
      size += part.length
    ) {
      parts.push(part);
    }
    await reader?.cancel();
    return new Uint8Array(await new Blob(parts).arrayBuffer());
  } catch (error) {
    const remedy = "Check the address, and that another origin allows CORS.";
    throw failure("not-loaded", "src", `The scenario ${src} could not be loaded (${error}). ${remedy}`);
  }
}
