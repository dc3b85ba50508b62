import { ATLANTIC, INDIAN, PACIFIC, breakWorkers, expect, test } from "./support/app.js";

const offer = (app, name = /^Optimizer: /) => app.page.getByRole("button", { name });

/** Five bursts in a ring: the bound is 8, MDFS needs 12, and the shortest frame is 10. */
async function enterRing(app) {
  await app.cell(app.traffic, 0, 0).click();
  await app.press("ControlOrMeta+a", "Delete");
  await app.paste("0\t0\t4\t0\n4\t0\t0\t4\n4\t0\t4\t0");
  await app.expectFrame(12);
}

/** Enough zones to keep the optimizer busy for seconds. */
async function enterLargeCluster(app) {
  const row = (from) =>
    Array.from({ length: 48 }, (_, to) => (from * 31 + to * to * 17 + from * to) % 97).join("\t");
  await app.cell(app.traffic, 0, 0).click();
  await app.paste(Array.from({ length: 48 }, (_, from) => row(from)).join("\n"));
  await app.button("Add 42 zones and paste").click();
}

test("the optimizer's result is one click away, and MDFS's one click back", async ({ app, page }) => {
  await offer(app, "Optimizer: 25 slots, 5 switchings").click();
  await expect(app.verdict).toContainText("25 slots per frame shortest possible bound 25 5 switchings");
  await expect(app.canvas).toHaveAccessibleName(/5 switchings over 25 slots/);
  await expect(page.getByLabel("Algorithm")).toHaveValue("Optimizer");
  await offer(app, "MDFS: 25 slots, 14 switchings").click();
  await expect(page.getByLabel("Algorithm")).toHaveValue("MDFS");
  await page.getByLabel("Algorithm").selectOption("Links first");
  await app.button("Undo").click();
  await expect(page.getByLabel("Algorithm")).toHaveValue("MDFS");
});

test("the worker is fetched after the first paint", async ({ app, page }) => {
  await expect(offer(app)).toBeVisible();
  const [painted, fetched] = await page.evaluate(() => [
    performance.getEntriesByName("first-contentful-paint")[0].startTime,
    performance.getEntriesByName(new URL("jobs.js", location.href).href)[0].responseEnd,
  ]);
  expect(fetched).toBeGreaterThan(painted);
});

test("a frame above the bound is proven, and guard time trades length for switchings", async ({
  app,
  page,
}) => {
  await enterRing(app);
  await expect(app.verdict).toContainText("at most 4 slots above the shortest");
  await offer(app, "Optimizer: 10 slots, 5 switchings").click();
  await expect(app.verdict).toContainText("10 slots per frame 2 shorter shortest possible bound 8");
  await expect(app.verdict).toContainText("The bound of 8 is out of reach");
  await page.getByLabel("Guard time").fill("3");
  await app.press("Enter");
  await expect(app.verdict).toContainText(/^21 slots .*shortest possible .* 3 switchings 16% used/);
  await page.getByRole("slider", { name: "Position in the frame" }).fill("5");
  await expect(app.readout).toHaveText("Switching 1 of 3, guard time");
});

test("guard time is drawn as idle time after each switching", async ({ app, page }) => {
  const before = await app.pixels(PACIFIC);
  await page.getByLabel("Guard time").fill("2");
  await app.press("Enter");
  await expect(app.verdict).toContainText(/^53 slots .* 26% used/);
  await expect(app.verdict).toContainText("Guard time adds at least 10 slots, for 5 switchings.");
  await expect.poll(async () => (await app.pixels(PACIFIC)).count / before.count).toBeLessThan(0.55);
});

test("a search can be stopped and taken up again, and an edit cancels it", async ({ app, page }) => {
  await enterLargeCluster(app);
  await app.button("Search longer").click({ timeout: 45_000 });
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.button("Stop").click();
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  await expect(offer(app)).toBeVisible();
  await app.button("Search again").click();
  await app.button("Undo").click();
  await expect(offer(app)).toHaveText(/^Optimizer: 25 slots/);
  await expect.poll(() => page.workers().length).toBe(1);
});

test("when the optimizer cannot be loaded, the page says so and works on", async ({ app, page }) => {
  await breakWorkers(page);
  await page.reload();
  await expect(page.getByText("The optimizer could not run.")).toBeVisible();
  await app.expectFrame(25);
  await page.evaluate(() => (window.areWorkersBroken = false));
  await app.button("Try again").click();
  await expect(offer(app)).toBeVisible();
});

test("Compare lists every algorithm, draws two on one axis, and plots frame against w", async ({
  app,
  page,
}) => {
  // On a tall screen, each timeline is as wide as the usual one.
  await page.setViewportSize({ width: 1440, height: 1100 });
  const { zero } = await app.axis();
  await enterRing(app);
  await page.getByRole("slider", { name: "Weight w" }).fill("0.3");
  await app.tab("Compare").click();
  const table = page.getByRole("table", { name: "Algorithms" });
  await expect(table.getByRole("rowheader")).toHaveText([
    "Optimizer",
    ...["0", "0.3", "0.5", "1"].map((weight) => `MDFS, w = ${weight}`),
    "Links first",
    "Shortest first",
    "No split",
  ]);
  const cells = (name) => table.getByRole("row", { name }).getByRole("cell");
  await expect(cells("Optimizer")).toHaveText(["10", "0", "5", "33%", /s$/]);
  await expect(cells("w = 0.5")).toHaveText(["12", "+2", "3", "28%", /ms$/]);
  await app.button("Against w").click();
  await expect(page.getByRole("img", { name: "against w: from 12 slots" })).toBeVisible();

  const [upper, lower] = await app.compared.all();
  await expect(lower).toHaveAccessibleName(/5 switchings over 10 slots/);
  const ends = async (canvas) =>
    Math.max(
      ...(await Promise.all([ATLANTIC, INDIAN].map((colour) => app.pixels(colour, canvas)))).map(
        (box) => box.right,
      ),
    );
  await expect
    .poll(async () => ((await ends(lower)) - zero) / ((await ends(upper)) - zero))
    .toBeCloseTo(10 / 12, 1);
  await page.getByLabel("Second timeline").selectOption("Shortest first");
  await expect(lower).toHaveAccessibleName(/3 switchings over 12 slots/);
  await table.getByRole("button", { name: "Optimizer" }).click();
  await app.expectFrame(10);
});
