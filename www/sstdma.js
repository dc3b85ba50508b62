// Defines <sstdma-view>. Everything that it shows is drawn by the wasm, in an open shadow root.

// These are imported whole, so that a file from another build is noticed below and does not stop this one from running.
import * as crash from "./crash.js";
import * as files from "./files.js";
import * as hostTheme from "./host-theme.js";
import * as thread from "./thread.js";

/** The loaders' revision that this file is written for: see files.js. */
const REVISION = 6;

/** @typedef {import("./types/sstdma.js").SstdmaView} Public */

/** The whole app in one file. */
const ONE_FILE = new URL("./sstdma.html", import.meta.url).href;

/** The folder of the site's files. In a bundle, and in the one file, there is none. */
const FOLDER = import.meta.url.match(/^(.*)\/sstdma\.js(\?.*)?$/)?.[1];

/** Where a share link leads. */
const HOME = FOLDER ? `${FOLDER}/index.html` : ONE_FILE;

/** The scripts in that folder. */
const SCRIPTS = ["sstdma", "app", "core", "crash", "files", "host-theme", "jobs", "thread"];

/** The address of every file that must be of one build. A bundler joins some of them, and renames the rest. */
const PARTS = FOLDER
  ? [...SCRIPTS.map((name) => `${FOLDER}/${name}.js`), `${FOLDER}/app_bg.wasm`]
  : [import.meta.url, files.GLUE, files.WASM, thread.SCRIPT].filter(Boolean);

const MIXED_BUILDS =
  "The visualizer’s files come from two different builds. Reload the page. If this comes back, copy the whole folder to the site again.";

/** The attributes that name a scenario, and those that are set again after each new one. */
const SOURCES = ["src", "link", "lesson"];
const SETTINGS = [
  "panels",
  "algorithm",
  "weight",
  "rule",
  "max-switchings",
  "lanes",
  "at",
  "readonly",
  "autoplay",
];

/** The font's files and their characters. The browser fetches the second only for a name that needs it. */
const FONTS = {
  "U+0-BF, U+D7, U+3A3, U+2013-2713": new URL("./fonts/inter.woff2", import.meta.url),
  "U+C0-D6, U+D8-17F": new URL("./fonts/inter-extended.woff2", import.meta.url),
};

/** Tells every element and worker of a crash, with its reason, since they all share the one wasm. */
const crashed = new AbortController();

/** @type {Promise<unknown> | undefined} */
let refreshing;

/** @type {ReturnType<typeof loadWasm> | undefined} */
let loading;

/** Loads the wasm and the font, once for all the elements of a page. */
function load() {
  loading ??= Promise.all([loadWasm(), loadFont()]).then(([loaded]) => loaded);
  return loading;
}

async function loadWasm() {
  if ([crash, files, hostTheme, thread].some((loader) => loader.revision !== REVISION)) {
    throw Object.assign(new Error(), { name: "MixedBuilds" });
  }
  const { app, ...program } = await files.loadProgram();
  crash.watchForCrash(app, [program.glue, files.WASM.href], (reason) => crashed.abort(reason));
  app.setLoader({ folder: FOLDER, oneFileWith });
  return { app, program };
}

/**
 * The one file, set to open with some work.
 * @param {string} work the part of a share link after `#`, which has no character that HTML treats specially
 */
async function oneFileWith(work) {
  const [page, place] = [
    await (await fetch(ONE_FILE)).text(),
    /(?<=<sstdma-view site[^>]* data-work=")[^"]*/,
  ];
  if (!place.test(page)) throw new Error("not the one file");
  return new Blob([page.replace(place, work)], { type: "text/html" });
}

/** Fetches every part again past the browser's cache, so that the next load gets the present build. */
const refreshCache = () =>
  Promise.allSettled(PARTS.map(async (file) => (await fetch(file, { cache: "reload" })).blob()));

/** A shadow root cannot declare a font, so it joins the page's under a name of its own. */
async function loadFont() {
  const [face, extended] = Object.entries(FONTS).map(
    ([unicodeRange, url]) =>
      new FontFace("sstdma-inter", `url("${url}")`, { weight: "400 700", unicodeRange }),
  );
  document.fonts.add(face);
  document.fonts.add(extended);
  // The canvas is not repainted when a font arrives, so it is awaited. Without it, the system's serves.
  await face.load().catch(() => {});
}

/**
 * A site generator may import this file on its server, where there are no elements.
 * @implements {Public}
 */
class SstdmaView extends (globalThis.HTMLElement ?? Object) {
  static observedAttributes = [...SOURCES, ...SETTINGS, "theme", "schedule-src"];

  #shadow = this.attachShadow({ mode: "open" });
  #message = this.#shadow.appendChild(document.createElement("p"));
  #root = this.#shadow.appendChild(document.createElement("div"));
  /** Shows the host's still picture until the figure is live. */
  #still = this.#shadow.appendChild(Object.assign(document.createElement("slot"), { name: "still" }));

  /** @type {import("./app.js").View | undefined} */
  #view;

  /** @type {import("./files.js").Program | undefined} */
  #program;

  #isMounted = false;

  /** @type {AbortController | undefined} ends all that a connection began */
  #connection;

  /** @type {string | undefined} the JSON of the scenario property, which comes before the attributes */
  #scenarioProperty;

  /** @type {string | undefined} the JSON of the schedule property, which comes before `schedule-src` */
  #scheduleProperty;

  /** @type {string | undefined} the last of the attributes that name a scenario to be set */
  #source;

  /** @type {string | undefined} the reader's work, while the element is out of the page */
  #keptWork;

  /** @type {Set<string>} the settings in that work which the host has not changed since */
  #keptSettings = new Set();

  /** @type {Map<string, string>} what is wrong, by attribute */
  #errors = new Map();

  /** @type {((view: import("./app.js").View) => void)[]} calls made before there was a figure */
  #earlyCalls = [];

  /** The view has the scenario that was last asked for. */
  #isOpen = false;

  #loads = 0;
  #solves = 0;
  #themeKey = "";
  #isChangeQueued = false;

  constructor() {
    super();
    // The host's rules for the element itself must not be inherited.
    this.#root.style.cssText = "all: initial; direction: ltr";
    this.#message.setAttribute("role", "alert");
    this.#showErrors();
    for (const type of ["keydown", "keyup", "keypress"]) {
      this.#shadow.addEventListener(type, (event) => this.#isSite || event.stopPropagation());
    }
  }

  get #isSite() {
    return this.hasAttribute("site");
  }

  /** @returns {Public["scenario"]} */
  get scenario() {
    return this.#view?.scenario() ?? JSON.parse(this.#scenarioProperty ?? "null");
  }

  set scenario(scenario) {
    [this.#scenarioProperty, this.#keptWork] = [
      scenario == null ? undefined : JSON.stringify(scenario),
      undefined,
    ];
    void this.#open();
  }

  /** @returns {Public["constellation"]} */
  get constellation() {
    return this.#view?.constellation() ?? null;
  }

  set constellation(constellation) {
    this.scenario = /** @type {any} */ (constellation);
  }

  /** @returns {Public["schedule"]} */
  get schedule() {
    return this.#view?.schedule() ?? null;
  }

  set schedule(schedule) {
    this.#scheduleProperty = schedule == null ? undefined : JSON.stringify(schedule);
    void this.#showSchedule();
  }

  play() {
    this.#call((view) => view.play(true));
  }

  pause() {
    this.#call((view) => view.play(false));
  }

  /** @param {number} slot */
  seek(slot) {
    this.#call((view) => view.seek(slot));
  }

  async connectedCallback() {
    const { signal } = (this.#connection = new AbortController());
    // A property set before the element was defined hides the accessor.
    for (const name of ["scenario", "constellation", "schedule"].filter((name) =>
      Object.hasOwn(this, name),
    )) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    const loaded = await load().catch((error) => {
      if (error.name === "MixedBuilds") return this.#mixedBuilds("source");
      const message = `The visualizer could not be loaded. Reload the page to try again. (${error})`;
      this.#fail("source", files.failure("not-loaded", "sstdma.js", message));
    });
    // An inline scenario may not have been parsed yet.
    if (document.readyState === "loading") {
      await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve, { once: true }));
    }
    if (!loaded || signal.aborted) return;
    if (crashed.signal.aborted) return this.#crashed();
    crashed.signal.addEventListener("abort", () => this.#crashed(), { signal });
    [this.#view, this.#program] = [new loaded.app.View(), loaded.program];
    if (!this.#isSite) {
      const observer = new IntersectionObserver((all) =>
        this.#view?.setVisible(all[all.length - 1].isIntersecting),
      );
      observer.observe(this);
      signal.addEventListener("abort", () => observer.disconnect());
      hostTheme.watchTheme(this, () => this.#followTheme(), signal);
      this.#followTheme();
    }
    await this.#open();
  }

  disconnectedCallback() {
    this.#connection?.abort();
    const work = this.#view?.destroy();
    if (this.#view && this.#isOpen) this.#keptWork = work;
    if (work) this.#keptSettings = new Set(["algorithm", "weight", "rule", "max-switchings", "lanes", "at"]);
    [this.#view, this.#isMounted, this.#themeKey] = [undefined, false, ""];
  }

  /**
   * @param {string} name
   * @param {string | null} before
   * @param {string | null} after
   */
  attributeChangedCallback(name, before, after) {
    const [isSource, isInUse] = [
      SOURCES.includes(name),
      this.#source === name && this.#scenarioProperty === undefined,
    ];
    if (isSource && !isInUse ? !after : before === after) return;
    this.#keptSettings.delete(name);
    if (isSource) {
      this.#scenarioProperty = this.#keptWork = undefined;
      this.#source = after ? name : SOURCES.find((source) => this.getAttribute(source));
      void this.#open();
    } else if (name === "theme") this.#followTheme();
    else if (name === "schedule-src") this.schedule = null;
    else this.#set(name);
  }

  /** Loads the scenario from the property, an attribute or a script inside, and applies the settings to it. */
  async #open() {
    const [view, attempt, kept] = [this.#view, ++this.#loads, this.#keptWork];
    this.#isOpen = false;
    if (!view) return;
    const [source, value] = [this.#source, this.getAttribute(this.#source ?? "lesson") ?? ""];
    const text = this.#scenarioProperty ?? (source ? undefined : this.querySelector("script")?.textContent);
    try {
      const file =
        !kept && text == null && source === "src"
          ? await files.download(value, (await load()).app.mostBytes())
          : undefined;
      if (view !== this.#view || attempt !== this.#loads) return;
      if (kept) view.set("link", kept);
      else if (file || text != null) view.load(file ?? new TextEncoder().encode(text ?? ""));
      else view.set(source ?? "lesson", value);
    } catch (error) {
      if (view === this.#view && attempt === this.#loads) this.#fail("source", error);
      return;
    }
    this.#errors.delete("source");
    [this.#keptWork, this.#isOpen] = [undefined, true];
    for (const name of SETTINGS) {
      if (this.hasAttribute(name) && !(kept && this.#keptSettings.has(name))) this.#set(name);
    }
    this.#showErrors();
    if (!kept && (this.#scheduleProperty || this.getAttribute("schedule-src"))) await this.#showSchedule();
    if (view !== this.#view || attempt !== this.#loads) return;
    if (!this.#isMounted && this.#program) this.#mount(view, this.#program);
    for (const call of this.#earlyCalls.splice(0)) call(view);
  }

  /** Shows the host's own schedule, from the property or from `schedule-src`, or else the algorithm's. */
  async #showSchedule() {
    const [view, text, address] = [this.#view, this.#scheduleProperty, this.getAttribute("schedule-src")];
    const isWanted = () =>
      this.#isOpen &&
      view === this.#view &&
      text === this.#scheduleProperty &&
      address === this.getAttribute("schedule-src");
    if (!view || !isWanted()) return;
    try {
      const file = text
        ? new TextEncoder().encode(text)
        : address
          ? await files.download(address, (await load()).app.mostBytes())
          : undefined;
      if (!isWanted()) return;
      view.loadSchedule(file);
      if (this.#errors.delete("schedule")) this.#showErrors();
    } catch (error) {
      if (isWanted()) this.#fail("schedule", error);
    }
  }

  /**
   * @param {import("./app.js").View} view
   * @param {import("./files.js").Program} program
   */
  #mount(view, program) {
    const page = { program, crash: crashed.signal, onMixedBuilds: () => this.#mixedBuilds("worker") };
    const spawn = (/** @type {string} */ name) => new thread.Thread(name, page);
    view.mount(this.#root, this.#isSite, HOME, spawn, () => this.#solved());
    this.#isMounted = true;
    this.#still.remove();
  }

  /**
   * @param {string} name
   * @param {string | null} value
   */
  #set(name, value = this.getAttribute(name)) {
    const isStill = name === "autoplay" && matchMedia("(prefers-reduced-motion: reduce)").matches;
    try {
      this.#view?.set(name, isStill ? undefined : (value ?? undefined));
      if (this.#errors.delete(name)) this.#showErrors();
    } catch (error) {
      this.#fail(name, error);
    }
  }

  #followTheme() {
    if (!this.#view || this.#isSite) return;
    const asked = this.getAttribute("theme") || "auto";
    const [theme, colours] = [
      asked === "auto" ? (hostTheme.isOnDark(this) ? "dark" : "light") : asked,
      hostTheme.colours(this),
    ];
    if (this.#themeKey === `${theme} ${colours}`) return;
    this.#themeKey = `${theme} ${colours}`;
    this.#set("theme", theme);
    this.#view.setColours(colours);
  }

  /** @param {(view: import("./app.js").View) => void} call */
  #call(call) {
    if (this.#view && this.#isMounted && this.#isOpen) call(this.#view);
    else this.#earlyCalls.push(call);
  }

  /** The event waits until the wasm has returned, so that a listener may call into it. */
  #solved() {
    if (this.#isChangeQueued || this.#isSite) return;
    this.#isChangeQueued = true;
    queueMicrotask(() => {
      this.#isChangeQueued = false;
      if (!this.#view?.isSolved()) return;
      const [solve, detail] = [++this.#solves, { scenario: this.scenario, schedule: null }];
      /** @type {Public["schedule"]} */
      let schedule = this.#view.keepIfLarge() ? null : this.schedule;
      // A large one takes a second to write out, and is written only for a listener that reads it.
      const get = () => (schedule ??= (solve === this.#solves && this.#view?.keptSchedule()) || null);
      Object.defineProperty(detail, "schedule", { get });
      this.dispatchEvent(new CustomEvent("change", { detail, bubbles: true }));
    });
  }

  /**
   * Renews the cache, and asks for a reload. The site does that itself, once, if it has yet to show anything.
   * @param {"source" | "worker"} part what is of another build. Without its worker, the figure stays in use.
   */
  async #mixedBuilds(part) {
    await (refreshing ??= refreshCache());
    const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    if (part === "source" && this.#isSite && visit?.type !== "reload") location.reload();
    else if (!this.#errors.has(part))
      this.#fail(part, files.failure("not-loaded", "sstdma.js", MIXED_BUILDS));
  }

  #crashed() {
    // Work that was put away while the element was out of the page can be read only by the wasm of another page.
    const link = this.#keptWork && `${HOME}#${this.#keptWork}`;
    const scenario =
      link || !this.scenario ? undefined : JSON.stringify(this.constellation ?? this.scenario, null, 2);
    this.#connection?.abort();
    [this.#view, this.#scenarioProperty] = [undefined, scenario];
    this.#root.replaceChildren();
    const message = `The visualizer has stopped, through a fault of its own.${scenario || link ? " Your scenario is safe." : ""}`;
    this.#fail("source", files.failure("crashed", "sstdma.js", message));
    this.#message.append(crash.remedies(scenario, link, crashed.signal.reason));
  }

  /**
   * @param {string} name
   * @param {unknown} error
   */
  #fail(name, error) {
    this.#errors.set(name, error instanceof Error ? error.message : `${error}`);
    this.#showErrors();
    queueMicrotask(() => this.dispatchEvent(new CustomEvent("error", { detail: error })));
  }

  /** A bad scenario's message takes the figure's place, and a bad setting's stands above it. */
  #showErrors() {
    const box = `margin: ${this.#isSite ? "24px" : "0 0 8px"}; padding: 12px; border: 1px solid #d9453d; border-radius: 6px; overflow-wrap: anywhere`;
    const ink = "font: 14px/1.4 system-ui, sans-serif; background: #fdf0ef; color: #8f1d17";
    if (this.#message.querySelector("button")) return;
    this.#message.textContent = [...this.#errors.values()].join(" ");
    this.#message.style.cssText = this.#errors.size > 0 ? `${box}; ${ink}` : "display: none";
    this.#root.style.display = this.#errors.has("source") ? "none" : "block";
  }
}

if (globalThis.customElements && !customElements.get("sstdma-view"))
  customElements.define("sstdma-view", SstdmaView);
