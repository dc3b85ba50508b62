// The main flow in Firefox. Playwright drives a stock one over WebDriver BiDi.

import { test, expect, firefox } from "@playwright/test";
import { App, PACIFIC } from "./support/app.js";
import { cluster, linkTo } from "./support/large.js";
import { serveSite } from "./support/server.js";

test("in Firefox, the page edits, plays, optimizes, plans, opens a file, shares and saves", async () => {
  test.slow();
  const [site, faults] = [await serveSite(), []];
  const browser = await firefox.launch({
    channel: "moz-firefox",
    executablePath: process.env.FIREFOX,
    args: [],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(site.url);
    const app = new App(page);
    await app.expectFrame(25);
    expect((await app.pixels(PACIFIC)).count).toBeGreaterThan(1000);

    await app.button("One more link, Atlantic → Pacific").click();
    await app.expectFrame(19);
    await app.cell(app.traffic, 0, 0).click();
    await app.press("3", "0", "Enter");
    await expect(app.verdict).toContainText("Limited by London’s");
    await app.button("Undo").click();
    await app.button("Play").click();
    await expect(app.readout).toContainText(/Switching [2-9] of 9/);
    await app.button("Pause").click();
    await page.getByRole("button", { name: /^Optimizer: 19 slots/ }).click();
    await app.button("What if").click();
    await expect(page.getByText("the optimizer’s frame, now 19")).toBeVisible();

    await app.button("Share").click();
    const link = await page.getByLabel("Link", { exact: true }).inputValue();
    await page.reload();
    await app.expectFrame(19);
    await page.locator("input[type=file]").setInputFiles("crates/core/tests/inputs/labelled.csv");
    await expect(app.button("Import")).toBeEnabled();
    await app.button("Import").click();
    await expect(app.traffic).toHaveAttribute("aria-colcount", "5");

    await page.evaluate((link) => (location.href = link), link);
    await expect(page.getByLabel("Algorithm", { exact: true })).toHaveValue("Optimizer");
    await app.expectFrame(19);
    await page.evaluate((hash) => (location.hash = hash), linkTo(cluster(120, 12)));
    await expect(app.verdict).toHaveText(/^1,\d{3} slots/);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
    site.close();
  }
});
