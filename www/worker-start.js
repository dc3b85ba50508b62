// The script of both workers. The listener is in place before the wasm is, so that the first request is not missed.

import { server } from "./jobs.js";

const ready = server(self.name, (reply) => postMessage(reply), Infinity);

addEventListener("message", ({ data: [request, file] }) => {
  // A rejected promise would go unheard, where a reported error reaches the page.
  ready.then((serve) => serve(request, file, () => true)).catch(reportError);
});
