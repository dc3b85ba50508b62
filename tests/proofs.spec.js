// The optimizer's proofs, and its curve of frame against switchings.

import { readFileSync } from "node:fs";
import { expect, test } from "./support/app.js";
import { sstdma } from "./support/command.js";

const core = () => import("../dist/core.js");
const read = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));
const opening = read("../www/examples/three-oceans.json");

/** Its shortest frame is 10 slots. With 3 switchings, which are the fewest, it is 12. */
const { scenario } = read("../www/lessons/out-of-reach.json");

async function openOutOfReach(app) {
  await app.lesson("When the bound cannot be reached");
  await app.tab("Schedule").click();
  await app.expectFrame(12);
}

const refusal = (promise) => promise.catch((error) => `${error.code} | ${error.place} | ${error.message}`);

test("core.js confirms a proof only when it is asked to", async () => {
  const { check, solve } = await core();
  const schedule = await solve(scenario, { algorithm: "optimize" });
  const cellWeights = scenario.traffic.flatMap((row, from) => row.map((_, to) => [from, to, 1]));
  const proven = { ...schedule, switchingsBound: 3, proof: [{ cellWeights }] };
  expect((await check(scenario, proven, { proof: true })).proven).toEqual({
    frameBound: 10,
    switchingsBound: 3,
    sentences: [
      expect.stringContaining("at least 10 slots"),
      expect.stringContaining("at least 3 switchings"),
    ],
  });
  for (const [proof, message] of [
    [[{ resource: { uplink: 1 } }], /^unproven \| schedule, proof \| .*does not rule out a frame of 9 slots/],
    [[{ oracle: 1 }], /^bad-schedule \| schedule, proof\[0\] \| .*unknown variant/],
  ]) {
    expect(await check(scenario, { ...proven, proof })).not.toHaveProperty("proven");
    expect(await refusal(check(scenario, { ...proven, proof }, { proof: true }))).toMatch(message);
  }
});

test("core.js gives the curve, and the same point of it as the command", async () => {
  const { solve, tradeOff } = await core();
  const curve = await tradeOff(scenario);
  expect([curve[0].frame, curve.at(-1).frame]).toEqual([12, 10]);
  const native = sstdma(
    ["solve", "-", "--max-switchings", "3", "--format", "json"],
    JSON.stringify(scenario),
  );
  expect(await solve(scenario, { maxSwitchings: 3 })).toStrictEqual(JSON.parse(native));
  expect(curve[0]).toStrictEqual(JSON.parse(native));
  expect(await refusal(solve(scenario, { maxSwitchings: 1 }))).toMatch(
    /^bad-option \| options, maxSwitchings \| No schedule has at most 1 switching\. The fewest found is 3/,
  );
  expect(await refusal(solve(scenario, { maxSwitchings: 3, algorithm: "mdfs" }))).toMatch(
    /Only the optimizer/,
  );
});

test("the page exports the optimizer's own proof", async ({ app }) => {
  await app.page.getByLabel("Algorithm").selectOption("Optimizer");
  await expect(app.verdict).toContainText("fewest possible");
  await app.expectSearchEnded();
  const [{ check }, schedule] = [await core(), JSON.parse(await app.exported(/^Schedule.*JSON/))];
  const { proven } = await check(opening, schedule, { proof: true });
  expect([proven.frameBound, proven.switchingsBound]).toEqual([25, schedule.switchings.length]);
  await app.page.getByLabel("Algorithm").selectOption("MDFS");
  await expect(app.verdict).not.toContainText("fewest possible");
});

test("a point of the curve is picked by mouse or keyboard, and is kept and removed", async ({
  app,
  page,
}) => {
  await openOutOfReach(app);
  await app.tab("Compare").click();
  const [points, limit] = [
    page.getByRole("combobox", { name: "Optimizer’s curve" }),
    app.button("At most 3 switchings"),
  ];
  await expect(points.getByRole("option").last()).toHaveText("12 slots in 3 switchings");
  await points.focus();
  await app.press("End");
  await expect(app.compared.last()).toHaveAccessibleName(/3 switchings over 12 slots/);
  await expect(points).toBeFocused();

  const plot = page.getByRole("img", { name: /^Frame against switchings/ });
  const { width, height } = await plot.boundingBox();
  await plot.click({ position: { x: width - 10, y: height - 30 } });
  await expect(points).toHaveValue("No limit");
  await app.expectFrame(10);
  await app.button("Undo").click();
  await app.expectFrame(12);

  await app.button("Share").click();
  await app.button("Copy link").click();
  await expect(page.getByText("Copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await limit.click();
  await expect(limit).toHaveCount(0);
  await app.expectFrame(10);
});

test("the element keeps to max-switchings, and says when nothing does", async ({ app, page }) => {
  await openOutOfReach(app);
  const set = (value) =>
    page.locator("sstdma-view").evaluate((view, limit) => view.setAttribute("max-switchings", limit), value);
  await set("1");
  await expect(app.verdict).toContainText("No schedule has at most 1 switching. The fewest found is 3");
  await set("9");
  await app.expectFrame(10);
  await expect(app.button("At most 9 switchings")).toBeVisible();
  await set("many");
  await expect(page.getByText("In the max-switchings attribute: Give a whole number")).toBeVisible();
});
