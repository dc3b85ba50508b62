// A worker, or a stand-in that does the same work in slices on the main thread.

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

/** The part of a Worker that the wasm uses. */
export class Thread extends EventTarget {
  #name;

  /** @type {Worker | undefined} */
  #worker;

  /** @type {[string, Blob] | undefined} the request that no reply has yet come to, if it is the first */
  #first;

  /** @type {Set<string>} the locks that the worker holds while it has a job */
  #locks = new Set();

  #hasReplied = false;
  #hasStarted = false;
  #life = new AbortController();

  /**
   * @param {string} name
   * @param {AbortSignal} crash ends it, where the wasm no longer can
   */
  constructor(name, crash) {
    super();
    this.#name = name;
    crash.addEventListener("abort", () => this.terminate(), { signal: this.#life.signal });
    try {
      if (!isBlocked) this.#worker = new Worker(scriptAddress(), { type: "module", name });
    } catch {
      isBlocked = true;
    }
    this.#worker?.addEventListener("message", ({ data }) => {
      if (data === null) this.#hasStarted = true;
      else if (typeof data === "string") this.#reply(data);
      else if (data instanceof WebAssembly.Module) compiled.set(name, data);
      else void this.#watch(data);
    });
    this.#worker?.addEventListener("error", (event) => {
      event.preventDefault();
      if (this.#hasReplied) return void this.dispatchEvent(new Event("error"));
      this.#worker?.terminate();
      [this.#worker, isBlocked] = [undefined, !this.#hasStarted];
      if (this.#first) this.postMessage(this.#first);
    });
  }

  /** @param {[string, Blob]} message */
  postMessage(message) {
    this.#first = this.#hasReplied ? undefined : message;
    if (this.#worker) return this.#worker.postMessage([...message, compiled.get(this.#name)]);
    // A reply is put off, because the wasm that makes it is still running.
    const post = (/** @type {string} */ reply) => queueMicrotask(() => this.#reply(reply));
    import("./jobs.js")
      .then(({ server }) => server(this.#name, post, SLICE))
      .then((serve) => serve(...message, () => !this.#life.signal.aborted))
      .catch(() => {
        // The files are at fault and not the worker, which deserves another try.
        isBlocked = false;
        this.dispatchEvent(new Event("error"));
      });
  }

  terminate() {
    this.#life.abort();
    this.#worker?.terminate();
  }

  /** @param {{ lock: string, isHeld: boolean }} news */
  async #watch({ lock, isHeld }) {
    this.#hasReplied = true;
    if (!isHeld) return void this.#locks.delete(lock);
    this.#locks.add(lock);
    await navigator.locks.request(lock, () => {}).catch(() => this.#locks.delete(lock));
    // The worker's word that it has finished may come a little after its lock.
    if (this.#locks.has(lock)) await new Promise((resolve) => setTimeout(resolve, GRACE));
    if (this.#locks.has(lock) && !this.#life.signal.aborted) this.dispatchEvent(new Event("error"));
  }

  /** @param {string} data */
  #reply(data) {
    this.#hasReplied = true;
    this.dispatchEvent(new MessageEvent("message", { data }));
  }
}
