// The script of both workers.

import { server } from "./jobs.js";

/** The milliseconds of each slice. A browser lets a worker that is told to end run on until its slice is over. */
const SLICE = 100;

/** @type {ReturnType<typeof server> | undefined} */
let ready;

/**
 * The page keeps the compiled wasm for the next worker, which then starts at full speed.
 * @param {WebAssembly.Module | undefined} module
 */
async function start(module) {
  if (!module) {
    const response = await fetch(
      new URL(self.name === "reader" ? "reader_bg.wasm" : "worker_bg.wasm", import.meta.url),
    );
    postMessage((module = await WebAssembly.compile(await response.arrayBuffer())));
  }
  return server(self.name, (reply) => postMessage(reply), SLICE, module);
}

/**
 * A worker that is killed says nothing, but its lock is freed. So it holds one for as long as it has a job.
 * @param {() => Promise<void>} job
 */
async function watched(job) {
  const lock = `sstdma ${Math.random()}`;
  /** @type {Promise<void> | undefined} */
  let running;
  const run = async (/** @type {Lock | null} */ held) => {
    postMessage({ lock, isHeld: held !== null });
    await (running = job());
    postMessage({ lock, isHeld: false });
  };
  // Only a secure page has locks, and a sandboxed one is refused them.
  await (navigator.locks?.request(lock, run).catch(() => running ?? run(null)) ?? run(null));
}

// This tells a page that forbids workers from a download that fails.
postMessage(null);

addEventListener("message", ({ data: [request, file, module] }) => {
  // A rejected promise would go unheard, where a reported error reaches the page.
  (ready ??= start(module))
    .then((serve) => watched(() => serve(request, file, () => true)))
    .catch(reportError);
});
