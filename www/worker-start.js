// The worker's script. The listener is in place before the wasm is, so that the first request is not missed.

import init, { serve } from "./worker.js";

const ready = init();

addEventListener("message", (event) => {
  // A rejected promise would go unheard, where a reported error reaches the page.
  ready.then(() => serve(event.data)).catch(reportError);
});
