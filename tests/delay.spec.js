// The choice of satellite, delay, losses and the design panel.
import { readFileSync } from "node:fs";
import { expect, test } from "./support/app.js";

const finding = (page) => page.locator(".finding:not([aria-busy])");
const held = (page) => page.locator("sstdma-view").evaluate((view) => view.constellation);

test("delay is in the verdict, the grid and the plot, and two cities are set beside the great circle", async ({
  app,
  page,
}) => {
  await app.lesson(/Frame against delay/);
  await expect(app.verdict).toContainText("132 ms delay, 133 at worst");
  await app.cell(app.traffic, 0, 2).hover();
  await expect(app.cell(app.traffic, 0, 2)).toHaveAttribute("title", /delay 13\d ms/);
  await page.getByRole("group", { name: "Orbit" }).getByRole("button", { name: "Delay" }).click();
  await expect(page.getByRole("img", { name: "The delay over one orbit" })).toBeVisible();
  await page.getByRole("combobox", { name: "Delay from" }).selectOption("Lagos");
  await expect(page.locator(".pair")).toContainText("nothing is carried");
  await page.getByRole("combobox", { name: "Delay to" }).selectOption("Mumbai");
  await expect(page.locator(".pair")).toContainText(
    /the route takes \d+ ms to \d+ ms. Along the great circle, light takes 25 ms./,
  );
  expect(await app.exported("Orbit (CSV)")).toContain("meanDelayMs,worstDelayMs");

  await app.button("Keep this instant only").click();
  await expect(app.verdict).toContainText("132 ms delay");
  await app.openCluster();
  await app.button("Add satellite").click();
  await expect(page.locator(".notice")).toContainText("the positions are dropped");
  await app.button("Undo").click();
  await expect(app.verdict).toContainText("132 ms delay");
});

test("a loss can be shown and restored, and the pattern can be typed", async ({ app, page }) => {
  await app.lesson(/Choosing a satellite/);
  await app.tab("What if").click();
  await app.button("Show it: Losing the busiest satellite").click();
  expect((await held(page)).outOfService).toHaveLength(1);
  await page.reload();
  await app.button("Restore").click();
  expect((await held(page)).outOfService).toBeUndefined();

  const pattern = page.getByRole("textbox", { name: "Pattern" });
  await pattern.fill("53:10/3/1");
  await expect(app.alert).toContainText("cannot be shared evenly");
  await pattern.fill("53:6/3/1");
  await app.press("Enter");
  await expect(page.getByRole("textbox", { name: "Phasing" })).toHaveValue("1");
  await expect(page.getByRole("textbox", { name: "Plane spacing, °" })).toHaveValue("120");
  await expect(page.getByText(/^The Earth blocks some links/)).toBeVisible();
});

test("at 1280×720 the map, the plot and its sentence are in view, with the handovers of both rules", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await app.example("Iridium-like");
  await expect(finding(page)).toContainText(/handovers \(\d+ with the highest satellite\)/, {
    timeout: 40_000,
  });
  await expect(page.getByRole("img", { name: /^World map/ })).toBeInViewport({ ratio: 0.99 });
  await expect(finding(page)).toBeInViewport({ ratio: 0.99 });
});

test("several element files open together", async ({ app, page }) => {
  const two = readFileSync("crates/orbit/tests/cases/two.csv", "utf8");
  const texts = [two, two.replace("BETA & SON", "GAMMA").replace("100001", "100002")];
  const files = texts.map((text, at) => ({
    name: `${at}.csv`,
    mimeType: "text/csv",
    buffer: Buffer.from(text),
  }));
  await page.locator("input[type=file]").setInputFiles(files);
  await expect(app.button("Import")).toBeEnabled();
  await app.button("Import").click();
  await expect(page.getByRole("img", { name: /^World map of 3 satellites/ })).toBeVisible();
});
