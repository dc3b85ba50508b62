import { ATLANTIC, INDIAN, PACIFIC, expect, test } from "./support/app.js";

/** The page coordinates of a slot of the opening example, in the lane at this position. */
async function pointAt(app, slot, lane) {
  const [box, { zero, perSlot }] = [await app.canvas.boundingBox(), await app.axis()];
  return [box.x + zero + perSlot * slot, box.y + 56 + 28 * lane + 6 * Math.floor(lane / 2)];
}

test("each satellite's colour covers the canvas in proportion to the traffic that it receives", async ({
  app,
}) => {
  const counts = [];
  for (const colour of [ATLANTIC, INDIAN, PACIFIC]) counts.push((await app.pixels(colour)).count);
  const total = counts.reduce((sum, count) => sum + count);
  expect(total).toBeGreaterThan(40_000);
  for (const [index, slots] of [24, 28, 31].entries())
    expect(counts[index] / total).toBeCloseTo(slots / 83, 1);
});

test("stepping shows each switching in the grid, the map and the utilization", async ({ app }) => {
  await app.button("Next switching").click();
  await app.button("Next switching").click();
  await expect(app.readout).toHaveText("Switching 3 of 14, slots 7–8");
  await expect(app.row(app.traffic, 1)).toHaveText(["2", "0", "0/3", "2", "5/8", "4"]);
  await expect(app.traffic.getByTitle("sending now")).toHaveText(["6", "2", "4", "3/6"]);
  const sending = /Sending now: .*London → Sydney/;
  await expect(app.page.getByRole("img", { name: sending })).toBeVisible();
  await expect(app.page.locator(".map .way.busy")).toHaveCount(12);
  await expect(
    app.page.getByTitle(/^Indian’s transponders \(uplink side\): 48% of the frame, 2 of 2/),
  ).toBeVisible();
  await app.button("Previous switching").click();
  await expect(app.readout).toHaveText("Switching 2 of 14, slots 4–6");
  await app.page.getByRole("slider", { name: "Position in the frame" }).fill("24");
  await expect(app.readout).toHaveText("Switching 14 of 14, slot 25");
});

test("playing runs to the end, where no traffic is left", async ({ app }) => {
  await app.page.getByLabel("Speed").selectOption("8×");
  await app.button("Play").click();
  await expect(app.readout).toHaveText("End of the frame");
  await expect(app.traffic.getByTitle("All traffic: 83 slots")).toHaveText("0");
  await expect(app.button("Play")).toBeVisible();
});

test("a loop plays on past the end until it is paused", async ({ app, page }) => {
  await app.button("Loop").click();
  await page.getByRole("slider", { name: "Position in the frame" }).fill("24");
  await app.press("Space");
  await expect(app.readout).toHaveText(/^Switching [2-9] of/);
  await app.button("Pause").click();
  await expect(app.button("Play")).toBeVisible();
});

test("pointing at a burst gives its details and lights it everywhere", async ({ app, page }) => {
  await page.mouse.move(...(await pointAt(app, 1.5, 1)));
  await expect(page.getByRole("tooltip")).toContainText("Lagos → Tokyo");
  await expect(page.getByRole("tooltip")).toContainText("3 slots of its 8");
  await expect(app.traffic.locator(".lit")).toHaveText("8");
  await expect(page.locator(".map .way.lit")).toHaveCount(3);
  await expect(page.locator(".utilization .lit")).toHaveCount(3);
});

test("each kind of lane is drawn", async ({ app }) => {
  for (const kind of ["Downlinks", "Transponders", "Links", "Uplinks"]) {
    const before = await app.pixels(PACIFIC);
    await app.chooseLanes(kind);
    await expect(app.canvas).toHaveAccessibleName(
      `Timeline of ${kind.toLowerCase()}: 14 switchings over 25 slots`,
    );
    await expect.poll(() => app.pixels(PACIFIC)).not.toEqual(before);
  }
});

test("Ctrl and the wheel zoom, dragging pans, Fit returns, and the plain wheel does nothing", async ({
  app,
  page,
}) => {
  const [x, y] = await pointAt(app, 23, 4);
  const whole = await app.pixels(INDIAN);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -100);
  await expect(app.button("Zoom out")).toBeHidden();
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect(app.button("Zoom out")).toBeEnabled();
  await expect.poll(async () => (await app.pixels(INDIAN)).right).toBeLessThan(whole.right - 10);
  const zoomed = await app.pixels(INDIAN);
  await page.mouse.down();
  await page.mouse.move(x + 100, y, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => Math.round(((await app.pixels(INDIAN)).right - zoomed.right) / 10)).toBe(10);
  await app.button("Fit").click();
  await expect.poll(() => app.pixels(INDIAN)).toEqual(whole);
});

test.describe("on a phone", () => {
  test.use({
    viewport: { width: 390, height: 844 },
    deviceScaleFactor: 3,
    hasTouch: true,
    colorScheme: "dark",
  });

  test("the canvas has the screen's pixels and theme, and a tap gives details", async ({ app, page }) => {
    expect(await app.canvas.evaluate((canvas) => canvas.width / canvas.clientWidth)).toBe(3);
    expect((await app.pixels("#171c25")).count).toBeGreaterThan(100_000);
    await page.touchscreen.tap(...(await pointAt(app, 1.5, 1)));
    await expect(page.getByRole("tooltip")).toContainText("Lagos → Tokyo");
    await app.button("Light theme").tap();
    await expect.poll(async () => (await app.pixels("#171c25")).count).toBe(0);
  });

  test("a tap edits a cell, and the page never scrolls sideways", async ({ app, page }) => {
    await app.cell(app.traffic, 0, 4).tap();
    await expect(app.traffic.getByRole("textbox")).toBeFocused();
    await app.press("9", "Enter");
    await app.expectFrame(27);
    await app.lesson("Around the world");
    await expect(app.row(app.capacity, 7).first()).toBeAttached();
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

test("the opening example's panels are all in view at 1440 × 900", async ({ app, page }) => {
  for (const panel of [
    app.traffic,
    app.capacity,
    app.canvas,
    page.locator(".map"),
    page.locator(".utilization"),
  ]) {
    await expect(panel).toBeInViewport({ ratio: 1 });
  }
});
