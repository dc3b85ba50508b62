// Loads the wasm programs and scenario files, and makes the errors about them.

/**
 * The revision of the calls and messages between the hand-written loaders, and between them and the wasm. Every loader
 * states it, so that one from another release is noticed. Raise it in all of them when those calls change.
 */
export const revision = 2;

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
 * The name of a build, from the names that a wasm module or its glue exports. build.rs puts it there.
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
    return WebAssembly.compile(await (await import(/* @vite-ignore */ files)).readFile(url));
  const response = await fetch(url, { cache });
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${url}`);
  // Some hosts give wasm another type, which only the slower way accepts.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/**
 * Starts a wasm program, once its glue and its wasm are known to be of one build. If they are not, both are fetched
 * again past the cache.
 * @template {{ default(options: { module_or_path: unknown }): Promise<unknown> }} Glue
 * @param {() => Promise<Glue>} importGlue
 * @param {URL} url the wasm's address, which is beside the glue's
 * @param {{ build?: string, compiled?: WebAssembly.Module }} known the build that it must be, and its wasm if that is
 *   compiled already
 * @returns {Promise<{ program: Glue, compiled: WebAssembly.Module, build: string }>}
 */
export async function loadProgram(importGlue, url, known = {}) {
  /** @type {(() => [Promise<Glue>, WebAssembly.Module | Promise<WebAssembly.Module>])[]} */
  const attempts = [
    () => [importGlue(), known.compiled ?? compile(url, "default")],
    () => [
      import(/* @vite-ignore */ url.href.replace(/_bg\.wasm$/, `.js?${Date.now()}`)),
      compile(url, "reload"),
    ],
  ];
  for (const attempt of attempts) {
    const [program, compiled] = await Promise.all(attempt());
    const build = buildIn(WebAssembly.Module.exports(compiled).map(({ name }) => name));
    if (build && build === buildIn(Object.keys(program)) && build === (known.build ?? build)) {
      await program.default({ module_or_path: compiled });
      return { program, compiled, build };
    }
  }
  throw mixedBuilds();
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
