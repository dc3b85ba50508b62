import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import serve from "serve-handler";

const DIST = fileURLToPath(new URL("../../dist", import.meta.url));
const FOLDER = "/docs/figures/";

/** Serves dist/, or another `root`, from a sub-folder, on a free port, and nothing outside that folder. */
export async function serveSite({ root = DIST, headers = {}, pages = new Map() } = {}) {
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    if (pages.has(request.url))
      return response.setHeader("content-type", "text/html").end(pages.get(request.url));
    if (!request.url.startsWith(FOLDER)) return response.writeHead(404).end();
    request.url = request.url.slice(FOLDER.length - 1);
    request.url = request.url.replace(/\/(\?|$)/, "/index.html$1");
    return serve(request, response, { public: root, cleanUrls: false });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, close: () => server.close() };
}
