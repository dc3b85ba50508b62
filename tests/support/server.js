import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import serve from "serve-handler";

const DIST = fileURLToPath(new URL("../../dist", import.meta.url));
const FOLDER = "/docs/figures/";

/** Serves dist/ from a sub-folder, on a free port, and nothing outside that folder. */
export async function serveSite() {
  const server = createServer((request, response) => {
    if (!request.url.startsWith(FOLDER)) return response.writeHead(404).end();
    request.url = request.url.slice(FOLDER.length - 1);
    return serve(request, response, { public: DIST });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, close: () => server.close() };
}
