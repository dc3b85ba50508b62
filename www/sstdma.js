// Defines <sstdma-view>. Everything that it shows is drawn by the wasm, in an open shadow root.

const WORKER = new URL("worker-start.js", import.meta.url).href;

/** @type {Promise<typeof import("./app.js")> | undefined} */
let loading;

/** Loads the wasm and the font, once for all the elements of a page. */
function load() {
  loading ??= Promise.all([loadWasm(), loadFont()]).then(([app]) => app);
  return loading;
}

async function loadWasm() {
  const app = await import("./app.js");
  await app.default();
  return app;
}

/** A shadow root cannot declare a font, so it joins the page's under a name of its own. */
async function loadFont() {
  const source = `url("${new URL("fonts/inter.woff2", import.meta.url)}")`;
  const face = new FontFace("sstdma-inter", source, { weight: "400 700" });
  document.fonts.add(face);
  // The canvas is not repainted when a font arrives, so it is awaited. Without it, the system's serves.
  await face.load().catch(() => {});
}

class SstdmaView extends HTMLElement {
  #root = this.attachShadow({ mode: "open" }).appendChild(document.createElement("div"));

  /** @type {import("./app.js").View | undefined} */
  #view;

  async connectedCallback() {
    try {
      const { View } = await load();
      if (this.isConnected) this.#view ??= new View(this.#root, this.hasAttribute("site"), WORKER);
    } catch (error) {
      this.#root.textContent = `The visualizer could not be loaded. Reload the page to try again. (${error})`;
    }
  }

  disconnectedCallback() {
    this.#view?.destroy();
    this.#view = undefined;
  }
}

if (!customElements.get("sstdma-view")) customElements.define("sstdma-view", SstdmaView);
