// The wasm itself: its size, and its speed beside native code.

import { execFileSync } from "node:child_process";
import { firstDownload, gzipped } from "../support/download.js";
import { cluster } from "../support/large.js";
import { inBrowser, settled, table } from "./support.js";

export async function download() {
  const sum = (sizes) => (sizes.reduce((sum, bytes) => sum + bytes) / 1000).toFixed();
  const first = (scenario) =>
    inBrowser(scenario, async (app) => settled(app).then(() => firstDownload(app.page, app.site)));
  const [plain, linked] = [await first(), await first(cluster(12, 4))];
  const rows = await inBrowser(undefined, async ({ site }) => {
    const row = async (title, files) => [
      title,
      sum(await Promise.all(files.map((file) => gzipped(site + file)))),
    ];
    const shared = Object.keys(linked).filter((file) => file.startsWith("chunk"));
    return [
      await row("The rest of the page", ["split_rest.wasm", ...shared]),
      await row("The worker", ["worker-start.js", "jobs.js", "worker.js", "worker_bg.wasm"]),
      await row("The file reader", ["reader.js", "reader_bg.wasm"]),
    ];
  });
  table(
    ["Download", "KB"],
    [
      ["The first screen", sum(Object.values(plain))],
      ["The same from a link, or with saved work", sum(Object.values(linked))],
      ...rows,
    ],
  );
}

/** Each side takes the least of some runs on the same scenario. The worker's survey times MDFS alone. */
export async function native() {
  const rows = [];
  for (const satellites of [1, 8, 16, 64]) {
    const input = JSON.stringify(cluster(256, satellites));
    const native = Number(
      `${execFileSync("cargo", ["bench", "-q", "-p", "sstdma", "--bench", "mdfs", "--", "--stdin"], { input })}`,
    );
    const wasm = await inBrowser(undefined, async (app) => {
      await settled(app);
      return app.page.evaluate(async (scenario) => {
        const [scheduler, times] = [await import("./worker.js"), []];
        await scheduler.default();
        const hear = (reply) =>
          times.push(...(JSON.parse(reply).Surveyed ?? []).map(([, row]) => row.milliseconds));
        new scheduler.Run(
          JSON.stringify([scenario, { Survey: Array(20).fill(["mdfs", 500]) }]),
          hear,
        ).advance(Infinity);
        return Math.min(...times);
      }, input);
    });
    rows.push([satellites, `${native.toFixed()} ms`, `${wasm.toFixed()} ms`, (wasm / native).toFixed(2)]);
  }
  table(["Satellites", "Native", "Wasm", "Ratio"], rows);
}
