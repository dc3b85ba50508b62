// Whether the page's memory stays level.

import { cluster } from "../support/large.js";
import { footprint, inBrowser, settled, table } from "./support.js";

const HEADS = ["Wasm", "JavaScript", "DOM nodes", "Listeners", "Whole tab"];

/** What is held once the garbage is collected. */
async function held(app) {
  const session = await app.page.context().newCDPSession(app.page);
  await app.page.waitForTimeout(1000);
  await session.send("HeapProfiler.collectGarbage");
  const [{ usedSize }, { nodes, jsEventListeners }] = [
    await session.send("Runtime.getHeapUsage"),
    await session.send("Memory.getDOMCounters"),
  ];
  const wasm = await app.page.evaluate(
    async () => (await (await import("./app.js")).default()).memory.buffer.byteLength,
  );
  const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;
  return [megabytes(wasm), megabytes(usedSize), nodes, jsEventListeners, `${(await footprint(app)).now} MB`];
}

export async function edits() {
  const rows = [];
  for (const [zones, satellites] of [
    [12, 4],
    [256, 16],
  ]) {
    await inBrowser(cluster(zones, satellites), async (app) => {
      await app.cell(app.traffic, 0, 1).click();
      for (let edit = 0; edit <= 1000; edit += 1) {
        await app.press(`${1 + (edit % 9)}`, "Enter", "ArrowUp");
        if (edit % 10 === 0) await app.verdict.getByText("switchings").waitFor();
        if (edit % 250 > 0) continue;
        await settled(app);
        rows.push([zones, edit, ...(await held(app))]);
      }
    });
  }
  table(["Zones", "Edits", ...HEADS], rows);
}

export const mounts = () =>
  inBrowser(undefined, async (app) => {
    const rows = [];
    for (let mount = 1; mount <= 200; mount += 1) {
      await app.page.evaluate(
        async (scenario) => {
          const view = Object.assign(document.createElement("sstdma-view"), { scenario });
          view.setAttribute("autoplay", "");
          await new Promise((resolve) => document.body.appendChild(view).addEventListener("change", resolve));
          await new Promise(requestAnimationFrame);
          view.remove();
        },
        cluster(12, 4),
      );
      if ([1, 10, 100, 200].includes(mount)) rows.push([mount, ...(await held(app))]);
    }
    table(["Mounts", ...HEADS], rows);
  });
