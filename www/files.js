// Loads the wasm program and scenario files, and makes the errors about them.

/**
 * The revision of the calls and messages between the hand-written loaders, and between them and the wasm. Every loader
 * states it, so that one from another release is noticed. Raise it in all of them when those calls change.
 */
export const revision = 6;

// A bundler copies the file at each address that is written out in this form, and so does the one-file build.
export const GLUE = new URL("./app.js", import.meta.url);
export const WASM = new URL("./app_bg.wasm", import.meta.url);

/**
 * The wasm program, as it has been fetched.
 * @typedef {object} Program
 * @property {string} glue the address of its JavaScript
 * @property {WebAssembly.Module} compiled its wasm
 * @property {string} build the name of its build
 */

/**
 * @param {string} code
 * @param {string} place
 * @param {string} message
 * @param {unknown} [cause]
 */
export const failure = (code, place, message, cause) =>
  Object.assign(new Error(message, { cause }), { code, place });

/** Files of two different builds have met. A cache has kept some old ones, or the site has just been updated. */
export const mixedBuilds = () =>
  Object.assign(new Error("its files come from two different builds"), { name: "MixedBuilds" });

/**
 * The name of a build, from the names that a wasm module exports. build.rs puts it there, and in the glue.
 * @param {string[]} names
 */
const buildIn = (names) => names.find((name) => name.startsWith(`build_${revision}_`));

/**
 * @param {URL} url
 * @param {RequestCache} cache
 */
async function compile(url, cache) {
  // Node cannot fetch a file. Its module is named indirectly, so that bundlers leave it alone.
  const files = "node:fs/promises";
  if (url.protocol === "file:")
    return WebAssembly.compile(
      await (await import(/* @vite-ignore */ /* webpackIgnore: true */ files)).readFile(url),
    );
  const response = await fetch(url, { cache });
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${url}`);
  // Some hosts give wasm another type, which only the slower way accepts.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/**
 * Fetches the wasm program, makes sure that its glue and its wasm are of one build, and starts it. If that fails, it
 * fetches both again past the cache.
 * @param {string} [user] Each user gets an instance of its own, so that a fault in one leaves the others running.
 * @returns {Promise<Program & { app: typeof import("./app.js") }>}
 */
export function loadProgram(user) {
  /**
   * @param {string} glue
   * @param {RequestCache} cache
   */
  const attempt = async (glue, cache) => {
    const [app, compiled] = await Promise.all([
      import(/* @vite-ignore */ /* webpackIgnore: true */ user ? `${glue}#${user}` : glue),
      compile(WASM, cache),
    ]);
    const build = buildIn(WebAssembly.Module.exports(compiled).map(({ name }) => name));
    if (!build || !(build in app)) throw mixedBuilds();
    await app.default({ module_or_path: compiled });
    return { app, glue, compiled, build };
  };
  return attempt(GLUE.href, "default").catch(() => attempt(`${GLUE.href}?${Date.now()}`, "reload"));
}

/**
 * The file at an address, or as much of it as it takes to refuse it.
 * @param {string} src
 * @param {number} mostBytes
 */
export async function download(src, mostBytes) {
  try {
    const response = await fetch(src);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const reader = response.body?.getReader();
    /** @type {BlobPart[]} */
    const parts = [];
    for (
      let size = 0, part;
      size < mostBytes && (part = (await reader?.read())?.value);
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
