// The scheduler with no DOM, for browsers and Node. Its types and their meanings are in core.d.ts.

import * as files from "./files.js";

/** The loaders' revision that this file is written for: see files.js. */
const REVISION = 6;

/** The milliseconds of work between two looks at `signal`, and two calls of `onProgress`. */
const SLICE = 50;

/** @typedef {typeof import("./types/core.js")} Core */

/** @type {Promise<typeof import("./app.js")> | undefined} */
let loading;

/** Loads the wasm at the first call, and again only after a failure. */
function load() {
  const attempt = async () => {
    if (files.revision !== REVISION) throw files.mixedBuilds();
    return (await files.loadProgram("core")).app;
  };
  return (loading ??= attempt().catch((cause) => {
    loading = undefined;
    const message = `${files.WASM} could not be loaded. Serve the whole folder of core.js. (${cause})`;
    throw files.failure("not-loaded", "core.js", message, cause);
  }));
}

/**
 * Carries out a function of this file, by its name.
 * @param {string} name
 * @param {unknown[]} values its arguments, without the options
 * @param {any} options
 * @param {Uint8Array} [file]
 */
async function call(name, values, options, file) {
  const { signal, onProgress, onNote, ...rest } = options ?? {};
  const work = new (await load()).Call(name, values, signal || onProgress ? rest : options, file);
  try {
    for (;;) {
      signal?.throwIfAborted();
      const answer = work.advance(signal || onProgress ? SLICE : Infinity);
      if (answer) {
        for (const note of answer[1]) onNote?.(note);
        return answer[0];
      }
      onProgress?.(work.share());
      // A timer would be held back for a second in a hidden tab.
      const { port1, port2 } = new MessageChannel();
      port2.postMessage(0);
      await new Promise((resolve) => (port1.onmessage = resolve));
      port1.close();
    }
  } finally {
    work.free();
  }
}

/**
 * @param {string} name
 * @param {unknown} file
 * @param {unknown} options
 */
async function read(name, file, options) {
  if (!(
    typeof file === "string" ||
    file instanceof Blob ||
    file instanceof ArrayBuffer ||
    ArrayBuffer.isView(file)
  )) {
    const message =
      "The file is neither text nor bytes. Give a string, a Uint8Array, an ArrayBuffer or a Blob.";
    throw files.failure("bad-argument", "file", message);
  }
  const blob = new Blob([/** @type {BlobPart} */ (file)]).slice(0, (await load()).mostBytes());
  return call(name, [], options, new Uint8Array(await blob.arrayBuffer()));
}

/** @type {Core["solve"]} */
export const solve = (scenario, options) => call("solve", [scenario], options);

/** @type {Core["tradeOff"]} */
export const tradeOff = (scenario, options) => call("tradeOff", [scenario], options);

/** @type {Core["check"]} */
export const check = (scenario, schedule, options) => call("check", [scenario, schedule], options);

/** @type {Core["whatIf"]} */
export const whatIf = (scenario, options) => call("whatIf", [scenario], options);

/** @type {Core["homework"]} */
export const homework = (scenario, options) => call("homework", [scenario], options);

/** @type {Core["mark"]} */
export const mark = (file, options) => read("mark", file, options);

/** @type {Core["preset"]} */
export const preset = (id) => call("preset", [id], undefined);

/** @type {Core["snapshot"]} */
export const snapshot = (constellation, options) => call("snapshot", [constellation], options);

/** @type {Core["orbit"]} */
export const orbit = (constellation, options) => call("orbit", [constellation], options);

/** @type {Core["parse"]} */
export const parse = (file, options) => read("parse", file, options);

/** @type {Core["parseConstellation"]} */
export const parseConstellation = (file, options) => read("parseConstellation", file, options);
