// The scheduler with no DOM, for browsers and Node. Its types and their meanings are in core.d.ts.

import { MOST_BYTES, failure } from "./files.js";

/** @typedef {typeof import("./types/core.js")} Core */

/**
 * A function that loads a wasm module at its first call, and again only after a failure.
 * @template {{ default(options: { module_or_path: unknown }): Promise<unknown> }} Module
 * @param {() => Promise<Module>} glue
 * @param {URL} url
 */
function lazy(glue, url) {
  /** @type {Promise<Module> | undefined} */
  let loading;
  const load = async () => {
    const module = await glue();
    // Node cannot fetch a file. Its module is named indirectly, so that bundlers leave it alone.
    const files = "node:fs/promises";
    const wasm =
      url.protocol === "file:" ? await (await import(/* @vite-ignore */ files)).readFile(url) : url;
    await module.default({ module_or_path: wasm });
    return module;
  };
  return () =>
    (loading ??= load().catch((cause) => {
      loading = undefined;
      const message = `${url} could not be loaded. Serve the whole folder of core.js. (${cause})`;
      throw failure("not-loaded", "core.js", message, cause);
    }));
}

const scheduler = lazy(() => import("./worker.js"), new URL("worker_bg.wasm", import.meta.url));
const reader = lazy(() => import("./reader.js"), new URL("reader_bg.wasm", import.meta.url));

/** @type {Core["solve"]} */
export const solve = async (scenario, options) => (await scheduler()).call("solve", scenario, options);

/** @type {Core["check"]} */
export const check = async (scenario, schedule) => (await scheduler()).call("check", scenario, schedule);

/** @type {Core["whatIf"]} */
export const whatIf = async (scenario, options) => (await scheduler()).call("whatIf", scenario, options);

/** @type {Core["parse"]} */
export const parse = async (file, options) => {
  if (!(
    typeof file === "string" ||
    file instanceof Blob ||
    file instanceof ArrayBuffer ||
    ArrayBuffer.isView(file)
  )) {
    const message =
      "The file is neither text nor bytes. Give a string, a Uint8Array, an ArrayBuffer or a Blob.";
    throw failure("bad-argument", "file", message);
  }
  const blob = new Blob([/** @type {BlobPart} */ (file)]).slice(0, MOST_BYTES);
  const { scenario, notes } = (await reader()).parse(new Uint8Array(await blob.arrayBuffer()), options);
  for (const note of notes) options?.onNote?.(note);
  return scenario;
};
