// The pool of workers, and the picture that stands in for the page until it is live.

import { App, expect, test } from "./support/app.js";

/** A page on a machine with this many cores. It notes the name of each worker that it starts. */
async function openWith(cores, browser, address) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript((cores) => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value: cores });
    window.started = [];
    window.Worker = class extends Worker {
      constructor(address, options) {
        super(address, options);
        window.started.push(options.name);
      }
    };
  }, cores);
  await page.goto(address);
  const poolSize = () => page.evaluate(() => window.started.filter((name) => name === "pool").length);
  return { app: new App(page), page, poolSize };
}

test("an orbit and the paper's tables are the same with any number of workers", async ({ browser, site }) => {
  const results = [];
  for (const cores of [1, 3]) {
    const { app, page, poolSize } = await openWith(cores, browser, `${site}#lesson=geostationary`);
    await expect(page.locator(".finding:not([aria-busy])")).toBeVisible({ timeout: 40_000 });
    const orbit = await app.exported("Orbit (CSV)");
    await app.tab("Paper").click();
    await expect(page.getByRole("progressbar", { name: "The tables" })).toBeVisible();
    await expect(page.getByRole("progressbar", { name: "The tables" })).toBeHidden({ timeout: 40_000 });
    results.push([orbit, await page.getByRole("region", { name: "Paper" }).innerText()]);
    expect(await poolSize()).toBe(cores);
    await page.close();
  }
  expect(results[1]).toEqual(results[0]);
});

test("Stop ends every worker of an orbit, and the orbit goes on from there", async ({ browser, site }) => {
  const { app, page, poolSize } = await openWith(2, browser, `${site}#lesson=starlink`);
  await expect.poll(poolSize, { timeout: 40_000 }).toBe(2);
  await page.getByRole("region", { name: "World" }).getByRole("button", { name: "Stop" }).click();
  const names = () =>
    Promise.all(page.workers().map((worker) => worker.evaluate(() => self.name).catch(() => "")));
  await expect.poll(names).not.toContain("pool");
  await app.button("Continue the orbit").click();
  await expect.poll(poolSize, { timeout: 40_000 }).toBe(4);
  await page.close();
});

test("the site shows a picture of the opening example until it is live", async ({ page, site }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/app_bg.wasm", (route) => released.then(() => route.continue()));
  await page.goto(site);
  const picture = page.getByRole("img", { name: /^The timeline of a schedule/ });
  await expect(picture).toBeVisible();
  expect(await picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(900);
  release();
  await new App(page).expectFrame(25);
  await expect(picture).toBeHidden();
});
