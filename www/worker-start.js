// The script of both workers. The listener is in place before the wasm is, so that the first request is not missed.

import { server } from "./jobs.js";

/** The milliseconds of each slice. A browser lets a worker that is told to end run on until its slice is over. */
const SLICE = 100;

const ready = server(self.name, (reply) => postMessage(reply), SLICE);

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

addEventListener("message", ({ data: [request, file] }) => {
  // A rejected promise would go unheard, where a reported error reaches the page.
  ready.then((serve) => watched(() => serve(request, file, () => true))).catch(reportError);
});
