// Carries out the page's requests: in a worker, or on the main thread where workers are blocked.

import { mixedBuilds, loadProgram, revision as filesRevision } from "./files.js";

/** The loaders' revision that this file is written for: see files.js. */
export const revision = 2;

/**
 * What the page sends. `request` is a `Task` or a `ReadOptions` of the crate sstdma-jobs.
 * @typedef {object} Message
 * @property {unknown} request
 * @property {Blob | undefined} file
 * @property {string} build the page's build, which the program must share
 * @property {WebAssembly.Module | undefined} compiled the program's wasm, if an earlier worker has compiled it
 */

/** Lets other tasks run. A timer would do so too, but browsers hold each one back by 4 ms. */
const nextTask = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });

/**
 * Loads a program, and gives the function that carries out a request with it.
 * @param {string} name "worker" or "reader"
 * @param {Message} first the first request, which says what the page knows of the program
 * @param {(reply: unknown) => void} post
 * @param {number} slice the milliseconds to work before letting other things run
 * @returns {Promise<{ compiled: WebAssembly.Module, serve(message: Message, isWanted: () => boolean): Promise<void> }>}
 */
export async function server(name, first, post, slice) {
  if (filesRevision !== revision || !first.build) throw mixedBuilds();
  if (name === "reader") {
    const { program, compiled } = await loadProgram(
      () => import("./reader.js"),
      new URL("reader_bg.wasm", import.meta.url),
      first,
    );
    return {
      compiled,
      serve: async ({ request, file }) =>
        post(program.read(request, new Uint8Array((await file?.arrayBuffer()) ?? []))),
    };
  }
  const { program, compiled } = await loadProgram(
    () => import("./worker.js"),
    new URL("worker_bg.wasm", import.meta.url),
    first,
  );
  return {
    compiled,
    async serve({ request }, isWanted) {
      const run = new program.Run(request, post);
      while (isWanted() && run.advance(slice)) await nextTask();
      run.free();
    },
  };
}
