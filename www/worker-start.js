// The script of both workers.

import { mixedBuilds } from "./files.js";
import * as jobs from "./jobs.js";

/** The loaders' revision that this file is written for: see files.js. */
const REVISION = 2;

/**
 * The milliseconds of each slice. A browser lets a worker that is told to end run on until its slice is over, and a long
 * slice would take a core from the edit that ended it.
 */
const SLICE = 5;

/** @type {ReturnType<typeof start> | undefined} */
let ready;

/** @param {import("./jobs.js").Message} first */
async function start(first) {
  if (jobs.revision !== REVISION) throw mixedBuilds();
  const { compiled, serve } = await jobs.server(self.name, first, (reply) => postMessage({ reply }), SLICE);
  // The page keeps the compiled wasm for the next worker, which then starts at full speed.
  postMessage({ compiled });
  return serve;
}

/**
 * A worker that is killed says nothing, but its lock is freed. So it holds one for as long as it has a job.
 * @param {() => Promise<void>} job
 */
async function withLock(job) {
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

// The first message shows that workers are not blocked, whatever may fail later.
postMessage({ revision: REVISION });

addEventListener("message", ({ data }) => {
  (ready ??= start(data))
    .then((serve) => withLock(() => serve(data, () => true)))
    .catch((error) => {
      if (error.name === "MixedBuilds") postMessage({ isMixed: true });
      // A rejected promise would go unnoticed, where a reported error reaches the page.
      reportError(error);
    });
});
