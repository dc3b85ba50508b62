// The wasm itself: its size, and its speed beside native code.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { cluster } from "../support/large.js";
import { inBrowser, settled, table } from "./support.js";

export async function download() {
  const kilobytes = (files) =>
    (
      files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`), { level: 9 }).length, 0) / 1000
    ).toFixed();
  const fetched = await inBrowser(undefined, async (app) => {
    await settled(app);
    const names = await app.page.evaluate(() =>
      performance.getEntriesByType("resource").map(({ name }) => name),
    );
    return new Set(["index.html", ...names.map((name) => name.slice(app.site.length).split("#")[0])]);
  });
  table(
    ["Download", "KB"],
    [
      ["The still picture, with its page", kilobytes(["index.html", "opening-light.svg"])],
      ["The whole site", kilobytes([...fetched])],
      ["The one file, as it is saved", (readFileSync("dist/sstdma.html").length / 1000).toFixed()],
    ],
  );
}

/** Each side takes the least of some runs on the same scenario. Compare times MDFS alone, at each of its weights. */
export async function native() {
  const rows = [];
  for (const satellites of [1, 8, 16, 64]) {
    const input = JSON.stringify(cluster(256, satellites));
    const native = Number(
      `${execFileSync("cargo", ["bench", "-q", "-p", "sstdma", "--bench", "mdfs", "--", "--stdin"], { input })}`,
    );
    const wasm = await inBrowser(cluster(256, satellites), async (app) => {
      const times = [];
      for (let round = 0; round < 3; round += 1) {
        await app.page.reload();
        await app.verdict.getByText("switchings").waitFor();
        await settled(app);
        await app.tab("Compare").click();
        const time = app.page.getByRole("row", { name: "w = 0.5" }).getByText(/\d ms$/);
        times.push(parseFloat(await time.textContent()));
      }
      return Math.min(...times);
    });
    rows.push([satellites, `${native.toFixed()} ms`, `${wasm.toFixed()} ms`, (wasm / native).toFixed(2)]);
  }
  table(["Satellites", "Native", "Wasm", "Ratio"], rows);
}
