// Carries out the page's requests. It is the script of the workers, and the main thread imports it where there are none.
// It imports no file by name, because a bundler copies a worker's script without what that imports.

/** The loaders' revision that this file is written for: see files.js. */
export const revision = 6;

/**
 * What the page sends.
 * @typedef {object} Message
 * @property {Uint8Array} request a `Request` of the crate sstdma-jobs, or its `ReadOptions` if there is a file
 * @property {Uint8Array | undefined} file
 * @property {import("./files.js").Program} program
 */

const IS_WORKER = "WorkerGlobalScope" in globalThis;

/**
 * The milliseconds of each slice of a worker's job. A browser lets a worker that is told to end run on until its slice is
 * over, and a long slice would take a core from the edit that ended it.
 */
const SLICE = 5;

/** Lets other tasks run. A timer would do so too, but browsers hold each one back by 4 ms. */
const nextTask = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });

/** @type {Promise<unknown> | undefined} */
let starting;

/** @type {((piece: Uint8Array) => void) | undefined} takes the pieces that other workers make for the present job */
let receive;

/**
 * The program's JavaScript, unless the site has been updated since the page was loaded. The fragment makes it another
 * module than the page's, so that jobs on the main thread have an instance of their own.
 * @param {import("./files.js").Program} program
 * @returns {Promise<typeof import("./app.js") | undefined>}
 */
export async function importGlue({ glue, build }) {
  const app = await import(/* @vite-ignore */ /* webpackIgnore: true */ `${glue}#jobs`);
  return build in app ? app : undefined;
}

/** @param {import("./files.js").Program} program */
async function start(program) {
  const app = await importGlue(program);
  if (!app) throw new Error("The site has been updated since the page was loaded.");
  await (starting ??= app.default({ module_or_path: program.compiled }));
  return app;
}

/**
 * @param {Message} message
 * @param {(reply: Uint8Array) => void} post
 * @param {number} slice the milliseconds to work before letting other things run
 * @param {() => boolean} isWanted
 */
export async function serve({ request, file, program }, post, slice, isWanted) {
  const app = await start(program);
  if (file) return post(app.read(request, file));
  const run = new app.Run(request, IS_WORKER && navigator.hardwareConcurrency > 1, post);
  /** @type {((value: void) => void) | undefined} */
  let wake;
  receive = (piece) => {
    run.receive(piece);
    wake?.();
  };
  while (isWanted() && run.advance(slice))
    await (run.isWaiting() ? new Promise((resolve) => (wake = resolve)) : nextTask());
  receive = undefined;
  run.free();
}

/**
 * A worker that is killed says nothing, but its lock is freed. So it holds one for as long as it has a job.
 * @param {Message} message
 */
async function serveWithLock(message) {
  await start(message.program);
  const lock = `sstdma ${Math.random()}`;
  /** @type {Promise<void> | undefined} */
  let running;
  const run = async (/** @type {Lock | null} */ held) => {
    postMessage({ lock, isHeld: held !== null });
    await (running = serve(
      message,
      (reply) => postMessage({ reply }),
      SLICE,
      () => true,
    ));
    postMessage({ lock, isHeld: false });
  };
  // Only a secure page has locks, and a sandboxed one is refused them.
  await (navigator.locks?.request(lock, run).catch(() => running ?? run(null)) ?? run(null));
}

if (IS_WORKER) {
  // The first message shows that workers are not blocked, whatever may fail later.
  postMessage({ revision });
  // A rejected promise would go unnoticed, where a reported error reaches the page.
  addEventListener("message", ({ data }) =>
    data.piece ? receive?.(data.piece) : serveWithLock(data).catch(reportError),
  );
}
