// A student's own rule, and their own schedule.

import { App, expect, test } from "./support/app.js";
import { sstdma } from "./support/command.js";
import { test as hosted } from "./support/host.js";

const EXAMPLE = "www/examples/three-oceans.json";
const BUSIEST = "max(rowLeft, columnLeft, linkLeft)";

const linksFirst = () =>
  JSON.parse(sstdma(["solve", EXAMPLE, "--algorithm", "links-first", "--format", "json"]));

/** The third switching gets a second burst for Sydney’s only downlink. */
function withClash() {
  const { version, switchings } = linksFirst();
  const bursts = switchings.map(({ bursts }) => bursts.map(({ from, to, slots }) => ({ from, to, slots })));
  bursts[2] = [
    { from: 0, to: 5, slots: 1 },
    { from: 1, to: 5, slots: 1 },
  ];
  return { version, switchings: bursts.map((bursts) => ({ bursts })) };
}

async function typeRule(app, text) {
  await app.page.getByRole("textbox", { name: "Your rule" }).fill(text);
  await app.press("Enter");
}

test("a rule runs in the verdict, Step by step, Compare, the paper's tables and a link", async ({
  app,
  page,
  browser,
}) => {
  await page.getByLabel("Algorithm", { exact: true }).selectOption("Your rule");
  await expect(app.verdict).toContainText("14 switchings");
  await typeRule(app, "left + lefty");
  await expect(app.alert).toContainText("At character 8 of the rule: “lefty” is unknown.");
  await typeRule(app, BUSIEST);
  const { frame, switchings } = JSON.parse(sstdma(["solve", EXAMPLE, "--rule", BUSIEST, "--format", "json"]));
  const verdict = new RegExp(`^${frame} slots.* ${switchings.length} switchings`);
  await expect(app.verdict).toHaveText(verdict);

  await app.tab("Step by step").click();
  await app.button("Next step").click();
  await expect(page.getByRole("columnheader", { name: /score/i })).toBeVisible();
  await app.tab("Compare").click();
  await expect(
    page
      .getByRole("row", { name: /^Your rule/ })
      .getByRole("cell")
      .first(),
  ).toHaveText(`${frame}`);
  await app.tab("Paper").click();
  await page.getByLabel("Matrices a row").fill("2");
  await app.press("Enter");
  await expect(app.region("Paper")).toContainText("26 of 26 rows");
  expect(`${await app.saved(app.button("Export CSV"))}`).toBe(
    sstdma(["paper", "--samples", "2", "--rule", BUSIEST, "--format", "csv"]),
  );

  await app.tab("Schedule").click();
  await app.button("Share").click();
  const other = new App(await browser.newPage());
  await other.page.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await expect(other.page.getByRole("textbox", { name: "Your rule" })).toHaveValue(BUSIEST);
  await expect(other.verdict).toHaveText(verdict);
});

test("a schedule's file plays under its own name, stands in Compare, and is judged again after an edit", async ({
  app,
  page,
}) => {
  const schedule = { ...linksFirst(), algorithm: "Ann’s <greedy>" };
  await app.openFiles({ "ann.json": JSON.stringify(schedule) });
  await expect(page.getByRole("dialog")).toContainText(
    `It is valid, with a frame of ${schedule.frame} slots.`,
  );
  await app.button("Import").click();
  await expect(page.getByLabel("Algorithm", { exact: true })).toHaveValue("“Ann’s <greedy>”");
  await expect(app.canvas).toHaveAccessibleName(
    new RegExp(`${schedule.switchings.length} switchings over ${schedule.frame} slots`),
  );
  await app.tab("Compare").click();
  await expect(
    page
      .getByRole("row", { name: /^“Ann’s <greedy>/ })
      .getByRole("cell")
      .first(),
  ).toHaveText(`${schedule.frame}`);
  await page.reload();
  await expect(page.getByLabel("Algorithm", { exact: true })).toHaveValue("“Ann’s <greedy>”");
  await app.tab("Schedule").click();
  await app.cell(app.traffic, 0, 0).click();
  await app.press("5", "Enter");
  await expect(app.verdict).toHaveText(/^Not valid.*London → London/);
  await app.button("Undo").click();
  await app.expectFrame(schedule.frame);
});

test("a schedule that is not valid is shown up to its fault, with the clash marked", async ({
  app,
  page,
}) => {
  await app.openFiles({ "bob.json": JSON.stringify(withClash()) });
  await app.button("Import").click();
  await expect(app.verdict).toHaveText(
    /^Not valid.*Switching 3.*The clash: London → Sydney and Lagos → Sydney\./,
  );
  await expect(app.canvas).toHaveAccessibleName(/3 switchings/);
  await app.button("Export").click();
  await expect(page.getByRole("button", { name: "Schedule (JSON)" })).toBeDisabled();
});

hosted("the element takes a rule, and a schedule from a file or a property", async ({ host, page }) => {
  const schedule = linksFirst();
  await page.route("**/ann.json", (route) => route.fulfill({ json: { ...schedule, algorithm: "Ann" } }));
  const app = await host(`<sstdma-view schedule-src="ann.json"></sstdma-view>`);
  await expect(page.getByLabel("Algorithm", { exact: true })).toHaveValue("“Ann”");
  await app.view.evaluate((view, schedule) => (view.schedule = schedule), withClash());
  await expect(app.verdict).toContainText("Not valid");
  expect(await app.view.evaluate((view) => view.schedule)).toBe(null);
  await app.view.evaluate((view) => (view.schedule = null));
  await expect(page.getByLabel("Algorithm", { exact: true })).toHaveValue("“Ann”");
  await app.set("schedule-src", null);
  await app.set("rule", "left");
  await expect(page.getByLabel("Algorithm", { exact: true })).toHaveValue("Your rule");
  await app.set("rule", "left +");
  await expect(app.alert).toContainText("At character 7 of the rule");
});
