// A worker, or a stand-in that does the same work in slices on the main thread.

import * as files from "./files.js";

/** The loaders' revision that this file is written for: see files.js. */
export const revision = 6;

export const SCRIPT = new URL("./jobs.js", import.meta.url);

/** The milliseconds of each slice. */
const SLICE = 10;

/** The milliseconds that a worker has, once its lock is free, to show that it is alive. */
const GRACE = 1000;

/** @type {ReturnType<typeof load> | undefined} */
let loading;

/** @type {string | undefined} */
let address;

/** Whether a worker has failed to start. Later jobs then go straight to the stand-in. */
let isBlocked = false;

/**
 * Fetches the scripts that a job needs. The page holds on to them, so that the stand-in can take over when the network
 * has gone.
 * @param {import("./files.js").Program} program
 */
async function load(program) {
  const jobs = await import("./jobs.js");
  if (jobs.revision !== revision || !(await jobs.importGlue(program))) throw files.mixedBuilds();
  return jobs;
}

/** A worker's script must be of the page's origin, so one from elsewhere is imported by a script that is. */
function scriptAddress() {
  const wrapper = () => new Blob([`import ${JSON.stringify(SCRIPT.href)};`], { type: "text/javascript" });
  return (address ??= SCRIPT.origin === self.origin ? SCRIPT.href : URL.createObjectURL(wrapper()));
}

/** The worker as src/platform/worker.rs uses it: it fires `message` for each reply, and `error` if it dies. */
export class Thread extends EventTarget {
  #page;

  /** @type {Worker | undefined} */
  #worker;

  /** @type {[Uint8Array, Blob | undefined] | undefined} the first request, once the worker has been sent it */
  #first;

  /** @type {Set<string>} the locks that the worker holds while it has a job */
  #locks = new Set();

  #hasReplied = false;
  #hasStarted = false;
  #life = new AbortController();

  /**
   * @param {string} name what the browser's tools call it
   * @param {object} page
   * @param {import("./files.js").Program} page.program
   * @param {AbortSignal} page.crash ends the worker, where the wasm no longer can
   * @param {() => void} page.onMixedBuilds
   */
  constructor(name, page) {
    super();
    this.#page = page;
    page.crash.addEventListener("abort", () => this.terminate(), { signal: this.#life.signal });
    try {
      if (!isBlocked) this.#worker = new Worker(scriptAddress(), { type: "module", name });
    } catch {
      isBlocked = true;
    }
    this.#worker?.addEventListener("message", ({ data }) => {
      this.#hasStarted ||= data?.revision === revision;
      if (!this.#hasStarted) this.#refuse();
      else if ("reply" in data) this.#reply(data.reply);
      else if ("lock" in data) void this.#watch(data);
    });
    this.#worker?.addEventListener("error", (event) => {
      event.preventDefault();
      if (this.#life.signal.aborted) return;
      if (this.#hasReplied) return void this.dispatchEvent(new Event("error"));
      this.#worker?.terminate();
      [this.#worker, isBlocked] = [undefined, !this.#hasStarted && navigator.onLine];
      if (this.#first) void this.send(...this.#first);
    });
  }

  /**
   * @param {Uint8Array} request
   * @param {Blob | undefined} file
   */
  async send(request, file) {
    try {
      const { serve } = await (loading ??= load(this.#page.program));
      // In WebKit, the worker of a page on a disk may not read a Blob.
      const bytes = file && new Uint8Array(await file.arrayBuffer());
      const message = { request, file: bytes, program: this.#page.program };
      this.#first = this.#hasReplied ? undefined : [request, file];
      if (this.#worker) return this.#worker.postMessage(message);
      // A reply is put off, because the wasm that makes it is still running.
      const post = (/** @type {unknown} */ reply) => queueMicrotask(() => this.#reply(reply));
      await serve(message, post, SLICE, () => !this.#life.signal.aborted);
    } catch (error) {
      // The files are at fault and not the worker, so the next job tries both again.
      [loading, isBlocked] = [undefined, false];
      if (error instanceof Error && error.name === "MixedBuilds") this.#refuse();
      else this.dispatchEvent(new Event("error"));
    }
  }

  /**
   * Gives the job a piece of the work that it has handed out. The stand-in hands none out.
   * @param {Uint8Array} piece
   */
  deliver(piece) {
    this.#worker?.postMessage({ piece });
  }

  /** Ends a worker of another build before it has done anything. */
  #refuse() {
    this.terminate();
    this.#page.onMixedBuilds();
    this.dispatchEvent(new Event("error"));
  }

  terminate() {
    this.#life.abort();
    this.#worker?.terminate();
  }

  /** @param {{ lock: string, isHeld: boolean }} message */
  async #watch({ lock, isHeld }) {
    this.#hasReplied = true;
    if (!isHeld) return void this.#locks.delete(lock);
    this.#locks.add(lock);
    await navigator.locks.request(lock, () => {}).catch(() => this.#locks.delete(lock));
    // The worker's word that it has finished may come a little after its lock.
    if (this.#locks.has(lock)) await new Promise((resolve) => setTimeout(resolve, GRACE));
    if (this.#locks.has(lock) && !this.#life.signal.aborted) this.dispatchEvent(new Event("error"));
  }

  /** @param {unknown} data */
  #reply(data) {
    this.#hasReplied = true;
    this.dispatchEvent(new MessageEvent("message", { data }));
  }
}
