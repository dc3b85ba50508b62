// The app in one file, and a page whose network has gone.

import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { App, expect, test } from "./support/app.js";
import { serveSite } from "./support/server.js";

const EXPORT = "The app with this work";

const offer = (page, slots) => page.getByRole("button", { name: `Optimizer: ${slots} slots` });

async function openFile(page, path) {
  await page.goto(pathToFileURL(path).href);
  return new App(page);
}

test("sstdma.html works from a file with its worker and its reader", async ({ page }) => {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "request",
    (request) => /^(blob|data):|sstdma\.html$/.test(request.url()) || faults.push(request.url()),
  );
  const app = await openFile(page, "dist/sstdma.html");
  await expect(offer(page, 25)).toBeVisible();
  expect(
    await page
      .workers()
      .at(-1)
      .evaluate(() => self.name),
  ).toBe("worker");
  expect(await page.evaluate(() => [...document.fonts][0].status)).toBe("loaded");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from("2 3\n4 0") });
  await expect(page.getByRole("dialog")).toContainText("2 zones, 9 slots in all");
  await expect(app.alert).toHaveCount(0);
  expect(faults).toEqual([]);
});

test("Export writes the app with the present work, whose names stay text, and that file can export again", async ({
  app,
  page,
  browser,
}, info) => {
  const name = '</script><b>$&"';
  const scenario = JSON.parse(readFileSync("www/examples/three-oceans.json"));
  scenario.zones[0].name = name;
  await page.locator("sstdma-view").evaluate((view, scenario) => (view.scenario = scenario), scenario);
  await app.button("One more link, Atlantic → Pacific").click();
  writeFileSync(info.outputPath("first.html"), await app.exported(EXPORT));

  const first = await openFile(await browser.newPage(), info.outputPath("first.html"));
  await first.expectFrame(19);
  await expect(first.traffic.getByRole("rowheader").first()).toContainText(name);
  await first.cell(first.traffic, 0, 0).click();
  await first.page.keyboard.type("77\n");
  await first.page.reload();
  await expect(first.cell(first.traffic, 0, 0)).toHaveText("77");
  writeFileSync(info.outputPath("second.html"), await first.exported(EXPORT));

  const second = await openFile(await browser.newPage(), info.outputPath("second.html"));
  await expect(second.cell(second.traffic, 0, 0)).toHaveText("77");
});

test("from a disk, Share offers only what works without the folder, and says what that needs", async ({
  page,
}) => {
  const app = await openFile(page, "dist/sstdma.html");
  await app.button("One more link, Atlantic → Pacific").click();
  await app.button("Share").click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("This link leads to a file on this computer.");
  await expect(dialog.getByRole("group").getByRole("button")).toHaveText(["Link", "Iframe"]);
  await app.button("Iframe").click();
  await expect(dialog).toContainText("Put this file beside your page");

  const pages = new Map([["/docs/figures/course", await dialog.getByRole("textbox").inputValue()]]);
  const site = await serveSite({ pages });
  await page.goto(`${site.url}course`);
  await new App(page.frameLocator("iframe")).expectFrame(19);
  site.close();
});

test("the one file works in a sandboxed iframe", async ({ page }) => {
  const pages = new Map([
    [
      "/course",
      '<iframe sandbox="allow-scripts" src="/docs/figures/sstdma.html" width="1300" height="800"></iframe>',
    ],
  ]);
  const site = await serveSite({ pages });
  await page.goto(new URL("/course", site.url).href);
  await expect(offer(page.frameLocator("iframe"), 25)).toBeVisible();
  site.close();
});

test("what has loaded once keeps working when a host that sends no-cache has gone", async ({
  page,
  context,
}) => {
  const site = await serveSite({ headers: { "cache-control": "no-cache" } });
  const [app, file] = [
    new App(page),
    { name: "a.csv", mimeType: "text/csv", buffer: Buffer.from("2 3\n4 0") },
  ];
  const preview = async () => {
    await page.locator("input[type=file]").setInputFiles(file);
    await expect(page.getByRole("dialog")).toContainText("2 zones, 9 slots in all");
    await app.press("Escape");
  };
  await page.goto(site.url);
  await expect(offer(page, 25)).toBeVisible();
  await preview();
  site.close();
  await context.setOffline(true);
  // Leaving a tool in the middle of its job ends the worker.
  await app.tab("Paper").click();
  await page.getByLabel("Matrices a row").fill("10000");
  await app.press("Enter");
  await expect(
    page.getByRole("region", { name: "Paper" }).getByRole("button", { name: "Stop" }),
  ).toBeVisible();
  await app.tab("Schedule").click();
  await app.button("One more link, Atlantic → Pacific").click();
  await expect(offer(page, 19)).toBeVisible();
  expect(page.workers()).toEqual([]);
  await preview();
});
