// Starts the app from sstdma.html, in which every file of the site is a script element that holds it gzipped, in base 64.
// scripts/lib/one-file.sh writes that, with this script and a call of `startPage`.

const TYPES = new Map([
  ["wasm", "application/wasm"],
  ["woff2", "font/woff2"],
]);

/** A worker of a `file://` page can load a script only from a `data:` address. */
const WORKER_SCRIPTS = ["jobs.js", "app.js"];

/** @type {Map<string, string>} the address that stands for each file's, such as "./app.js" */
const addresses = new Map();

/** @param {Element} script */
function unpack(script) {
  const text = atob(script.textContent ?? "");
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

/** @param {string} code */
const linked = (code) =>
  code
    .replace(/"(\.\/[\w./-]+)"/g, (whole, file) => (addresses.has(file) ? `"${addresses.get(file)}"` : whole))
    .replaceAll("import.meta.url", "location.href");

/**
 * Defines the element from the files in sstdma.html.
 * @param {Document} page
 */
export async function defineElement(page) {
  // Export makes a copy of the page, as it was before the app changed anything.
  const copy = new Blob(["<!doctype html>\n", page.documentElement.outerHTML], {
    type: "text/html;charset=utf-8",
  });
  addresses.set("./sstdma.html", URL.createObjectURL(copy));

  // Each file comes after those that it names.
  for (const script of page.querySelectorAll("script[data-file]")) {
    const [file, content] = [script.getAttribute("data-file") ?? "", unpack(script)];
    const type = TYPES.get(file.split(".")[1]);
    const bytes = type ? await content.blob() : linked(await content.text());
    const address = WORKER_SCRIPTS.includes(file)
      ? `data:text/javascript,${encodeURIComponent(`${bytes}`)}`
      : URL.createObjectURL(new Blob([bytes], { type: type ?? "text/javascript" }));
    addresses.set(`./${file}`, address);
    script.remove();
  }

  await import(addresses.get("./sstdma.js") ?? "");
}

export async function startPage() {
  // The work opens as a share link does. After a reload, the reader's own edits come back instead.
  const work = document.querySelector("sstdma-view")?.getAttribute("data-work");
  const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  if (work && !location.hash && visit?.type !== "reload") {
    history.replaceState(null, "", `${location.href.split("#")[0]}#${work}`);
  }

  await defineElement(document);
}
