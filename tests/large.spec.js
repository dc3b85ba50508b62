import { expect, test } from "./support/app.js";
import { sstdma } from "./support/command.js";
import { cluster, linkTo, worstCase } from "./support/large.js";

const digits = (number) => number.toLocaleString("en");
const solved = (scenario) => sstdma(["solve", "-"], JSON.stringify(scenario)).match(/[\d,]+(?= slots)/)[0];

async function open(app, scenario) {
  await app.page.evaluate((hash) => (location.hash = hash), linkTo(scenario));
  await expect(app.page.getByRole("img", { name: /^Heat map/ })).toBeVisible();
}

test("256 zones are scheduled in the worker, and only what is in view is rendered", async ({ app, page }) => {
  const scenario = cluster(256, 16);
  await open(app, scenario);
  await app.expectFrame(solved(scenario));
  expect(await app.traffic.getByRole("gridcell").count()).toBeLessThan(250);
  expect(await page.locator("*").count()).toBeLessThan(4000);

  const heat = page.getByRole("img", { name: /^Heat map/ });
  const { width } = await heat.boundingBox();
  await heat.click({ position: { x: width - 1, y: 0.5 * width + 1 } });
  const cell = app.cell(app.traffic, 128, 255);
  await expect(cell).toBeFocused();
  await expect(cell).toHaveText(`${scenario.traffic[128][255]}`);
  await page.keyboard.type("5000\n");
  scenario.traffic[128][255] = 5000;
  await app.expectFrame(solved(scenario));
});

test("lanes fold by satellite, and a click or a button unfolds them", async ({ app, page }) => {
  await open(app, cluster(120, 12));
  await expect(app.verdict).toContainText("switchings");
  const folded = (await app.canvas.boundingBox()).height;
  await app.canvas.hover({ position: { x: 300, y: 52 }, force: true });
  await expect(page.getByRole("tooltip")).toContainText(/^S1: \d+ of 10 uplinks busy/);
  await app.canvas.click({ position: { x: 60, y: 52 }, force: true });
  await expect.poll(async () => (await app.canvas.boundingBox()).height).toBeGreaterThan(folded + 150);
  await app.canvas.hover({ position: { x: 200, y: 52 }, force: true });
  await expect(page.getByRole("tooltip")).toContainText(/^Z1 → Z\d+.*Up to S1, transponder \d+/);

  await app.button("Every lane").click();
  await app.button("Show as a table").click();
  await expect(
    page.getByRole("table", { name: "Timeline of uplinks" }).getByRole("columnheader").nth(11),
  ).toHaveText("S2 Z11");
});

test("a large cluster is edited a satellite at a time", async ({ app, page }) => {
  await open(app, cluster(120, 12));
  await app.openCluster();
  await page.getByLabel("Satellite shown").selectOption("S3: 10 zones");
  await app.button("Menu of Z21").click();
  await app.button("Move to S9").click();
  await expect(page.getByLabel("Satellite shown")).toHaveValue("S9: 11 zones");
  await expect(app.button("Menu of Z21")).toBeFocused();
});

test("the worst case shows its progress, stops, goes on, and finishes", async ({ app, page }) => {
  test.slow();
  await open(app, worstCase(16));
  await expect(app.verdict).toHaveText(/^Scheduling… bound [\d,]+ Limited by/);
  await expect(page.getByRole("progressbar", { name: "Scheduling" })).not.toHaveAttribute("value", "0");
  await app.button("Stop").click();
  await expect(app.verdict).toHaveText(/^Stopped/);
  await app.button("Schedule").click();
  await expect(app.verdict).toContainText(/6\d,\d{3} switchings/, { timeout: 120_000 });
  await app.button("Export").click();
  await expect(page.getByRole("button", { name: /^Schedule \(JSON\)/ })).toContainText(
    `the limit for writing one out is ${digits(2e6)}`,
  );
});

test("an element writes a large schedule out only for a listener that reads it", async ({ page, app }) => {
  const scenario = cluster(120, 12);
  const frames = await page.evaluate(async (scenario) => {
    const view = Object.assign(document.createElement("sstdma-view"), { scenario });
    const change = () =>
      new Promise((resolve) =>
        view.addEventListener("change", ({ detail }) => resolve(detail), { once: true }),
      );
    document.body.append(view);
    const unread = await change();
    view.setAttribute("weight", "0");
    const read = await change();
    view.removeAttribute("weight");
    const frames = [
      read.schedule.algorithm,
      (await change()).schedule.frame,
      read.schedule.algorithm,
      unread.schedule,
    ];
    view.remove();
    return frames;
  }, scenario);
  expect(frames).toEqual(["mdfs", Number(solved(scenario).replace(",", "")), "mdfs", null]);
  await app.expectFrame(25);
});
