import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import { App } from "./support/app.js";
import { serveSite } from "./support/server.js";

const HOSTS = process.env.HOSTS;

/** Comes to the figure by the site's own link, edits it by keyboard, and presses the keys that turn the site's pages. */
async function use(page, url, keys) {
  const [app, faults] = [new App(page), []];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(url);
  await page.evaluate(() => (window.isSamePage = true));
  await page.getByRole("link", { name: "next page" }).click();
  await app.expectFrame(25);
  expect((await app.pixels("#009e73")).count).toBeGreaterThan(1000);
  await app.cell(app.capacity, 0, 0).getByText("2").click();
  await app.press("ArrowRight", "ArrowRight", "+");
  await app.expectFrame(19);
  await app.button("Play").focus();
  await app.press(...keys);
  await expect(page.getByRole("button", { name: /^Optimizer: 19 slots/ })).toBeVisible();
  await expect(page).toHaveURL(/figure/);
  await expect(page.locator(".app")).not.toHaveClass(/dark/);
  expect(faults).toEqual([]);
  return app;
}

async function expectDark(app) {
  await expect(app.page.locator(".app")).toHaveClass(/dark/);
  await expect.poll(async () => (await app.pixels("#171c25")).count).toBeGreaterThan(1000);
}

test("mdBook", async ({ page }) => {
  execFileSync("mdbook", ["build", `${HOSTS}/mdbook`]);
  const site = await serveSite({ root: `${HOSTS}/mdbook/book` });
  const app = await use(page, site.url, ["ArrowRight", "ArrowLeft"]);
  await page.getByRole("button", { name: "Change theme" }).click();
  await page.getByRole("menuitem", { name: "Navy" }).click();
  await expectDark(app);
  await page.getByText("One link holds").click();
  await app.press("ArrowRight");
  await expect(page).toHaveURL(/next\.html/);
  site.close();
});

test("MkDocs Material, with instant navigation", async ({ page }) => {
  const site = await serveSite({ root: `${HOSTS}/mkdocs/site` });
  execFileSync("mkdocs", ["build", "--quiet"], {
    cwd: `${HOSTS}/mkdocs`,
    env: { ...process.env, SITE_URL: site.url },
  });
  const app = await use(page, site.url, ["n", "p", ".", "s"]);
  await expect(app.button("Play")).toBeFocused();
  await page.getByTitle("Switch to dark mode").click();
  await expectDark(app);
  await page.getByText("One link holds").click();
  await app.press("n");
  await expect(page.getByRole("heading", { name: "What comes next" })).toBeVisible();
  await expect.poll(() => page.workers().filter((worker) => /sstdma/.test(worker.url()))).toEqual([]);
  await app.press("p");
  await app.expectFrame(25);
  await expectDark(app);
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);
  site.close();
});
