// The script of both workers. The listener is in place before the wasm is, so that the first request is not missed.

/** @returns {Promise<(request: string, file: Blob) => unknown>} */
async function load() {
  if (self.name === "reader") {
    const reader = await import("./reader.js");
    await reader.default();
    return async (request, file) =>
      postMessage(reader.read(request, new Uint8Array(await file.arrayBuffer())));
  }
  const scheduler = await import("./worker.js");
  await scheduler.default();
  return scheduler.serve;
}

const ready = load();

addEventListener("message", ({ data: [request, file] }) => {
  // A rejected promise would go unheard, where a reported error reaches the page.
  ready.then((serve) => serve(request, file)).catch(reportError);
});
