// What takes a figure's place after a panic. The wasm can draw nothing more, but its scenario can still be read.

/** The loaders' revision that this file is written for: see files.js. */
export const revision = 6;

/**
 * Calls back once the wasm has stopped: at a panic, or at a trap that no panic announces, such as a lack of memory.
 * @param {typeof import("./app.js")} app
 * @param {string[]} addresses those of its glue and its wasm. Safari's stacks name only the first.
 * @param {(reason: string) => void} crashed
 */
export function watchForCrash(app, addresses, crashed) {
  let hasCrashed = false;
  const report = (/** @type {string} */ reason) => {
    // A panic is reported from within the wasm, which must have returned before it is called again.
    if (!hasCrashed) setTimeout(() => crashed(reason));
    hasCrashed = true;
  };
  const onError = (/** @type {unknown} */ error) => {
    if (!(error instanceof WebAssembly.RuntimeError)) return;
    // The host page may have wasm of its own.
    if (addresses.some((address) => error.stack?.includes(address))) report(`${error}`);
  };
  app.reportPanics(report);
  addEventListener("error", (event) => onError(event.error));
  addEventListener("unhandledrejection", (event) => onError(event.reason));
}

/**
 * The buttons and the details under the message.
 * @param {string | undefined} scenario the file to offer
 * @param {string | undefined} address the link to offer
 * @param {string} reason the panic's own words, for a report
 */
export function remedies(scenario, address, reason) {
  const row = document.createElement("span");
  row.style.cssText = "display: flex; flex-wrap: wrap; gap: 8px; margin-top: 12px";
  const add = (/** @type {string} */ label, /** @type {() => void} */ onclick) => {
    const button = row.appendChild(
      Object.assign(document.createElement("button"), { textContent: label, onclick }),
    );
    button.style.cssText =
      "padding: 6px 12px; border: 1px solid; border-radius: 6px; background: #fff; color: inherit; font: inherit; cursor: pointer";
  };
  if (scenario) {
    const href = URL.createObjectURL(new Blob([scenario], { type: "application/json" }));
    const link = Object.assign(document.createElement("a"), { href, download: "scenario.json" });
    add("Download the scenario", () => link.click());
  }
  if (address) add("Open it in the full app", () => open(address, "_blank", "noopener"));
  add("Reload the page", () => location.reload());
  const details = row.appendChild(document.createElement("details"));
  details.style.width = "100%";
  details.append(Object.assign(document.createElement("summary"), { textContent: "Details" }), reason);
  return row;
}
