// Carries out the page's requests: in a worker, or on the main thread where workers are blocked.

/**
 * @typedef {(request: string, file: Blob, isWanted: () => boolean) => Promise<void>} Server
 * @param {string} name which wasm to load
 * @param {(reply: string) => void} post
 * @param {number} slice the milliseconds to work before letting other things run
 * @param {WebAssembly.Module} [compiled] the wasm, if it is compiled already
 * @returns {Promise<Server>}
 */
export async function server(name, post, slice, compiled) {
  const options = compiled && { module_or_path: compiled };
  if (name === "reader") {
    const reader = await import("./reader.js");
    await reader.default(options);
    return async (request, file) => post(reader.read(request, new Uint8Array(await file.arrayBuffer())));
  }
  const scheduler = await import("./worker.js");
  await scheduler.default(options);
  return async (request, _, isWanted) => {
    const run = new scheduler.Run(request, post);
    while (isWanted() && run.advance(slice)) await new Promise((resolve) => setTimeout(resolve));
    run.free();
  };
}
