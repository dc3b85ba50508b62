// Past each limit, every way in gives a refusal that names it. The tab has 512 MB for its wasm and as much for its
// JavaScript, and the test's timeout is the cap on time.

import { createDeflateRaw, crc32, deflateRawSync } from "node:zlib";
import { buffer } from "node:stream/consumers";
import { Readable } from "node:stream";
import config from "../playwright.config.js";
import { expect, test } from "./support/app.js";
import { cluster, linkTo, packed, torus } from "./support/large.js";

const { launchOptions } = config.use;
const caps = "--js-flags=--wasm-max-mem-pages=8192 --max-old-space-size=512";
test.use({ launchOptions: { ...launchOptions, args: [...launchOptions.args, caps] } });

const small = cluster(2, 2);
const SCENARIOS = [
  [cluster(257, 2), "the limit is 256"],
  [{ ...torus(3277, 5, 2), maxHops: 9 }, "the limit is 16,384"],
  [cluster(2, 317), "the limit is 100,000"],
  [{ ...small, maxHops: 16_384 }, "limit of 16,383"],
  [{ ...small, traffic: small.traffic.map(() => [1e9 + 1, 0]) }, "limit of 1,000,000,000"],
  [{ ...small, capacity: small.capacity.map(() => [1001, 1]) }, "limit of 1,000(?!,)"],
  [{ ...small, name: "n".repeat(2 ** 24) }, "limit of 16 MB"],
].map(([scenario, limit]) => [scenario, new RegExp(limit)]);

/** A gigabyte of spaces, deflated. */
const gigabyte = () =>
  buffer(Readable.from(Array(64).fill(Buffer.alloc(2 ** 24, " "))).pipe(createDeflateRaw({ level: 1 })));

/** A zip file of entries that are deflated already, each with the size that it is said to have. */
function zip(entries) {
  const fields = (...all) =>
    Buffer.concat(all.map(([bytes, value]) => Buffer.from(Uint32Array.of(value).buffer, 0, bytes)));
  const [files, index] = [[], []];
  for (const [name, data, size, crc = 0] of entries) {
    const about = fields(
      [2, 20],
      [2, 0],
      [2, 8],
      [4, 0],
      [4, crc],
      [4, data.length],
      [4, size],
      [2, name.length],
      [2, 0],
    );
    const place = fields([2, 0], [2, 0], [2, 0], [4, 0], [4, Buffer.concat(files).length]);
    index.push(fields([4, 0x02014b50], [2, 20]), about, place, Buffer.from(name));
    files.push(fields([4, 0x04034b50]), about, Buffer.from(name), data);
  }
  const [body, list] = [Buffer.concat(files), Buffer.concat(index)];
  return Buffer.concat([
    body,
    list,
    fields(
      [4, 0x06054b50],
      [4, 0],
      [2, entries.length],
      [2, entries.length],
      [4, list.length],
      [4, body.length],
      [2, 0],
    ),
  ]);
}

async function choose(app, name, buffer) {
  await app.page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer });
}

test("by a link", async ({ app, page }) => {
  const notice = page.locator(".notice");
  const links = [
    ...SCENARIOS.map(([scenario, limit]) => [linkTo(scenario), limit]),
    [packed(Buffer.alloc(2 ** 30, " ")), /limit of 16 MB/],
  ];
  for (const [hash, limit] of links) {
    await page.evaluate((hash) => (location.hash = hash), hash);
    await expect(notice).toContainText(limit);
    await app.button("Dismiss").click();
  }
  await app.expectFrame(25);
});

test("by a file", async ({ app }) => {
  const [book, bomb] = ["<workbook/>", await gigabyte()];
  const workbook = (size) =>
    zip([
      ["xl/workbook.xml", deflateRawSync(book), book.length, crc32(book)],
      ["xl/worksheets/sheet1.xml", bomb, size],
    ]);
  const files = [
    ...SCENARIOS.map(([scenario, limit]) => ["a.json", Buffer.from(JSON.stringify(scenario)), limit]),
    ["wide.csv", Buffer.from(cluster(257, 1).traffic.join("\n")), /256/],
    ["bomb.xlsx", workbook(2 ** 30), /16 MB/],
    ["liar.xlsx", workbook(100), /16 MB|damaged/],
  ];
  for (const [name, buffer, limit] of files) {
    await choose(app, name, buffer);
    await expect(app.alert).toContainText(limit);
    await app.button("Cancel").click();
  }
  await app.expectFrame(25);
});

test("by typing and pasting in the grids", async ({ app, page }) => {
  for (const [grid, count, size, limit] of [
    [app.traffic, "1000000001", 257, "1,000,000,000"],
    [app.capacity, "1001", 65, "1,000"],
  ]) {
    await app.cell(grid, 0, 0).click({ position: { x: 5, y: 2 } });
    await page.keyboard.type(count);
    await expect(app.alert).toContainText(`over the limit of ${limit}.`);
    await app.press("Escape");
    await app.paste("1\t".repeat(size - 1) + "1");
    await expect(app.alert).toContainText(new RegExp(`limit (is|of) ${size - 1}`));
    await app.button("Dismiss").click();
    await app.paste("1\n".repeat(2 ** 23 + 1));
    await expect(app.alert).toContainText("limit of 16 MB");
    await app.button("Dismiss").click();
  }
  await app.expectFrame(25);
});

test("by adding a zone or a satellite", async ({ app, page }) => {
  await page.evaluate(
    (hash) => (location.hash = hash),
    linkTo({ ...torus(128, 128, 256), traffic: cluster(256, 1, { most: 0 }).traffic }),
  );
  await app.openCluster();
  await expect(page.getByLabel("Satellite shown")).toBeVisible();
  for (const [button, limit] of [
    ["Add a zone under S1", 256],
    ["Add satellite", "16,384"],
  ]) {
    await app.button(button).click();
    await expect(page.locator(".notice")).toContainText(`the limit is ${limit}`);
  }
});

test("by an attribute, a property and the API", async ({ app, page }) => {
  for (const [scenario, limit] of SCENARIOS) {
    await page.route("**/past.json", (route) => route.fulfill({ json: scenario }));
    const messages = await page.evaluate(
      async ([scenario, link]) => {
        const shown = (prepare) =>
          new Promise((resolve) => {
            const view = document.createElement("sstdma-view");
            view.addEventListener("error", ({ detail }) => (view.remove(), resolve(detail.message)));
            prepare(view);
            document.body.append(view);
          });
        const { solve, check, whatIf, parse } = await import("./core.js");
        const calls = [
          solve(scenario),
          check(scenario, {}),
          whatIf(scenario),
          parse(JSON.stringify(scenario)),
        ];
        return Promise.all([
          shown((view) => (view.scenario = scenario)),
          shown((view) => view.setAttribute("link", link)),
          shown((view) => view.setAttribute("src", "past.json")),
          ...calls.map((call) => call.catch((error) => error.message)),
        ]);
      },
      [scenario, linkTo(scenario)],
    );
    expect(messages).toEqual(Array(7).fill(expect.stringMatching(limit)));
  }
  await app.expectFrame(25);
});
