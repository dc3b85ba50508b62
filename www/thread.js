// A worker, or a stand-in that does the same work in slices on the main thread.

/** The loaders' revision that this file is written for: see files.js. */
export const revision = 2;

const SCRIPT = new URL("worker-start.js", import.meta.url);

/** The milliseconds of each slice. */
const SLICE = 10;

/** The milliseconds that a worker has, once its lock is free, to show that it is alive. */
const GRACE = 1000;

/** @type {Map<string, WebAssembly.Module>} */
const compiled = new Map();

/** @type {string | undefined} */
let address;

/** Whether a worker has failed to start. Later jobs then go straight to the stand-in. */
let isBlocked = false;

/** A worker's script must be of the page's origin, so one from elsewhere is imported by a script that is. */
function scriptAddress() {
  const wrapper = () => new Blob([`import ${JSON.stringify(SCRIPT.href)};`], { type: "text/javascript" });
  return (address ??= SCRIPT.origin === location.origin ? SCRIPT.href : URL.createObjectURL(wrapper()));
}

/** The worker as src/platform/worker.rs uses it: it fires `message` for each reply, and `error` if it dies. */
export class Thread extends EventTarget {
  #name;
  #page;

  /** @type {Worker | undefined} */
  #worker;

  /** @type {import("./jobs.js").Message | undefined} the first request, until something has come of it */
  #first;

  /** @type {Set<string>} the locks that the worker holds while it has a job */
  #locks = new Set();

  #hasReplied = false;
  #hasStarted = false;
  #life = new AbortController();

  /**
   * @param {string} name "worker" or "reader"
   * @param {object} page
   * @param {string} page.build
   * @param {AbortSignal} page.crash ends the worker, where the wasm no longer can
   * @param {() => void} page.onMixedBuilds
   */
  constructor(name, page) {
    super();
    this.#name = name;
    this.#page = page;
    page.crash.addEventListener("abort", () => this.terminate(), { signal: this.#life.signal });
    try {
      if (!isBlocked) this.#worker = new Worker(scriptAddress(), { type: "module", name });
    } catch {
      isBlocked = true;
    }
    this.#worker?.addEventListener("message", ({ data }) => {
      this.#hasStarted ||= data?.revision === revision;
      if (!this.#hasStarted || data.isMixed) this.#refuse();
      else if ("reply" in data) this.#reply(data.reply);
      else if ("compiled" in data) compiled.set(name, data.compiled);
      else if ("lock" in data) void this.#watch(data);
    });
    this.#worker?.addEventListener("error", (event) => {
      event.preventDefault();
      if (this.#life.signal.aborted) return;
      if (this.#hasReplied) return void this.dispatchEvent(new Event("error"));
      this.#worker?.terminate();
      [this.#worker, isBlocked] = [undefined, !this.#hasStarted];
      if (this.#first) this.#post(this.#first);
    });
  }

  /**
   * @param {unknown} request
   * @param {Blob | undefined} file
   */
  send(request, file) {
    this.#post({ request, file, build: this.#page.build, compiled: compiled.get(this.#name) });
  }

  /** @param {import("./jobs.js").Message} message */
  #post(message) {
    this.#first = this.#hasReplied ? undefined : message;
    if (this.#worker) return this.#worker.postMessage(message);
    // A reply is put off, because the wasm that makes it is still running.
    const post = (/** @type {unknown} */ reply) => queueMicrotask(() => this.#reply(reply));
    import("./jobs.js")
      .then(async (jobs) => {
        if (jobs.revision !== revision) return this.#refuse();
        const server = await jobs.server(this.#name, message, post, SLICE);
        compiled.set(this.#name, server.compiled);
        await server.serve(message, () => !this.#life.signal.aborted);
      })
      .catch((error) => {
        // The files are at fault and not the worker, so the next job tries a worker again.
        isBlocked = false;
        if (error.name === "MixedBuilds") this.#refuse();
        else this.dispatchEvent(new Event("error"));
      });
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
