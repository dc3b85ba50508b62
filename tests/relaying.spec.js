import { readFile } from "node:fs/promises";
import { App, expect, test } from "./support/app.js";
import { sstdma } from "./support/command.js";
import { cluster, linkTo, torus } from "./support/large.js";

const relay = (app, choice) => app.page.getByRole("combobox", { name: "Relaying" }).selectOption(choice);
const named = (app, name) => app.page.getByRole("button", { name });
const onMap = (app, name) =>
  app.page.getByRole("group", { name: "Satellites to link" }).getByRole("button", { name, exact: true });

async function shape(app, name) {
  await app.button("Shape of the links").click();
  await app.page
    .getByRole("dialog")
    .getByRole("button", { name: new RegExp(`^${name}`) })
    .click();
}

async function open(app, site, fragment) {
  await app.page.goto("about:blank");
  await app.page.goto(site + fragment);
}

const centres = (app) =>
  app.page.locator(".map .satellite .body").evaluateAll((bodies) =>
    bodies.map((body) => {
      const { x, y, width, height } = body.getBoundingClientRect();
      const frame = body.ownerSVGElement.getBoundingClientRect();
      return [Math.round(x + width / 2 - frame.x), Math.round(y + height / 2 - frame.y)];
    }),
  );

test("relaying shortens the opening example, and every panel follows the optimizer's routes", async ({
  app,
  page,
}) => {
  await relay(app, "Up to 2 links");
  await named(app, /^Optimizer: 19 slots/).click();
  await expect(app.verdict).toContainText("fewest possible");
  await app.expectFrame(19);
  await app.expectSearchEnded();
  await expect(page.locator(".utilization td[title*='relayed']")).toHaveAttribute(
    "title",
    /^the link Indian → Pacific: .*own, \d+% relayed/,
  );

  await app.button("Export").click();
  const download = page.waitForEvent("download");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Schedule.*JSON/ })
    .click();
  const exported = JSON.parse(await readFile(await (await download).path(), "utf8"));
  const flags = ["--max-hops", "2", "--algorithm", "optimize", "--format", "json"];
  expect(exported).toEqual(JSON.parse(sstdma(["solve", "www/examples/three-oceans.json", ...flags])));

  const { from, to } = exported.switchings.flatMap(({ bursts }) => bursts).find(({ via }) => via);
  await app.cell(app.traffic, from, to).hover();
  await expect(page.locator(".map .way.lit")).toHaveCount(4);
  await expect(app.cell(app.capacity, 1, 2)).toHaveClass(/lit/);
  await expect(app.cell(app.capacity, 0, 2)).not.toHaveClass(/lit/);
  await page.reload();
  await app.expectFrame(19);
});

test("a shape that strands traffic is relayed in one click, and a lost link is restored", async ({
  app,
  page,
}) => {
  await shape(app, "Chain");
  await expect(app.verdict).toContainText("Other satellites could relay what has no link.");
  await app.button("Relay over up to 2 links").click();
  await expect(app.verdict).toContainText(
    "Limited by the link Atlantic → Indian: on any routes, 32 slots must cross it.",
  );
  await expect(page.getByRole("combobox", { name: "Relaying" })).toHaveValue("Up to 2 links");
  await app.button("One fewer link, Indian → Pacific").click();
  await expect(app.verdict).toContainText("need a route from Atlantic to Pacific, and there is none");
  await expect(named(app, /^Relay over/)).toBeHidden();
  await app.button("Restore the links").click();
  await expect(app.cell(app.capacity, 0, 2)).toHaveText("0");
  await expect(app.cell(app.capacity, 1, 2)).toHaveText("1");
});

test("links are added, raised and removed on the map by mouse and by keyboard", async ({
  app,
  page,
  site,
}) => {
  await open(app, site, "#lesson=ring");
  await page.getByRole("switch", { name: "Edit links" }).click();
  const before = await centres(app);
  await onMap(app, "Rockies").dragTo(onMap(app, "Zagros"));
  await expect(app.cell(app.capacity, 0, 3)).toHaveText("1");
  await page.locator(".link-editor").getByRole("button", { name: "One more link, Zagros → Rockies" }).click();
  await expect(app.cell(app.capacity, 3, 0)).toHaveText("2");
  await expect(page.locator(".map g.count")).toContainText("1 · 2");

  await onMap(app, "Rockies").focus();
  await app.press("ArrowRight", "Enter", "ArrowLeft", "ArrowLeft", "ArrowLeft", " ");
  await expect(app.cell(app.capacity, 1, 4)).toHaveText("1");
  await expect(app.button("Play")).toBeVisible();
  await app.button("Remove both").focus();
  await app.press("Enter");
  await expect(app.cell(app.capacity, 4, 1)).toHaveText("0");

  expect(await centres(app)).toEqual(before);
  await page.getByRole("switch", { name: "Edit links" }).click();
  await expect.poll(() => centres(app)).not.toEqual(before);
});

test("links are edited on the map by touch, on a phone", async ({ browser, site }) => {
  const page = await browser.newPage({ hasTouch: true, viewport: { width: 390, height: 844 } });
  const app = new App(page);
  await page.goto(`${site}#lesson=ring`);
  await page.getByRole("switch", { name: "Edit links" }).tap();
  await onMap(app, "Links between Andes and Atlas").tap();
  await app.button("Remove both").tap();
  await app.expectFrame(22);
  await onMap(app, "Andes").tap();
  await onMap(app, "Atlas").tap();
  await app.expectFrame(13);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await page.close();
});

test("past 12 satellites, a list edits the links that exist", async ({ app, page, site }) => {
  await open(app, site, linkTo(cluster(13, 13)));
  await shape(app, "Ring");
  await app.button("Relay over up to 6 links").click();
  const rows = page.getByRole("table", { name: "Links and transponders" }).locator("tbody tr");
  await expect(app.capacity).toBeHidden();
  await expect(rows).toHaveCount(13);
  await page.getByRole("searchbox", { name: "Find a satellite" }).fill("s7");
  await expect(rows).toHaveText(["S6 → S7", "S7 → S8"]);

  await app.button("Add a link").click();
  await page.getByRole("combobox", { name: "and", exact: true }).selectOption("S7");
  await app.button("Add").click();
  await app.press("Escape");
  const count = page.getByRole("textbox", { name: "Count of links, S1 → S7" });
  await count.fill("1001");
  await expect(app.alert).toContainText("1,000");
  await count.fill("0");
  await app.press("Enter");
  await app.button("One fewer link, S7 → S1").click();
  await expect(app.button("One fewer link, S7 → S1")).toBeFocused();
  await rows.last().getByRole("textbox").first().focus();
  await expect(rows).toHaveCount(2);
});

test("a network of 2,048 satellites is scheduled, drawn and questioned", async ({ app, page, site }) => {
  const scenario = torus(64, 32, 34);
  await open(app, site, linkTo(scenario));
  await app.expectFrame(
    JSON.parse(sstdma(["solve", "-", "--format", "json"], JSON.stringify(scenario))).frame,
  );
  await app.cell(app.traffic, 0, 1).hover();
  await expect(page.locator(".map .zone")).toHaveCount(2);
  await app.button("Stop").click();
  await app.tab("What if").click();
  await expect(page.getByRole("table", { name: "One more, one fewer" }).getByRole("row")).toHaveCount(16);
  expect(await page.locator("sstdma-view *").count()).toBeLessThan(13_000);
});

test("Failures names the single points, and its links protect the network", async ({ app, page }) => {
  await shape(app, "Chain");
  await app.button("Relay over up to 2 links").click();
  await app.tab("What if").click();
  await app.button("Failures").click();
  await app.button("In pairs").click();
  const tool = page.getByRole("region", { name: "What if" });
  await expect(tool).toContainText("3 single points of failure");
  await expect(
    tool.getByRole("list", { name: "If a satellite is lost" }).getByRole("listitem").first(),
  ).toHaveText("Indian its 44 slots not carried cuts off 34 slots");
  await app.button("Apply the protection").click();
  await expect(tool).toContainText("There is no single point of failure.");
  await tool.getByRole("list", { name: "If a link is lost" }).getByRole("button").first().click();
  await expect(tool).toContainText("single points of failure");
});

test("Step by step names a route and the link that blocks it", async ({ app }) => {
  await shape(app, "Chain");
  await app.button("Relay over up to 2 links").click();
  await app.tab("Step by step").click();
  await app.press("ArrowRight");
  await expect(app.verdict).toHaveText(
    "Lagos → Tokyo via Indian is taken: both beams, a transponder at each end and the 2 links of its route are free.",
  );
  await app.press("ArrowRight", "ArrowRight");
  await expect(app.verdict).toHaveText(
    "London → Sydney via Indian is skipped: the only link Atlantic → Indian carries Lagos → Tokyo via Indian.",
  );
});

test("in Try it, a pair that does not fit is sent round, and then keeps that route", async ({
  app,
  page,
}) => {
  await relay(app, "Up to 2 links");
  await app.tab("Try it").click();
  await named(app, /^London → Tokyo,/).click();
  await named(app, /^Lagos → Sydney,/).click();
  await expect(page.locator(".try-it .message")).toContainText(
    "the only link Atlantic → Pacific carries London → Tokyo",
  );
  await page.getByRole("combobox", { name: "Route of Lagos → Sydney" }).selectOption("via Indian");
  await expect(named(app, /^Lagos → Sydney,/)).toHaveAttribute("aria-pressed", "true");
  await app.button("One slot shorter").click();
  await app.button("Add the switching").click();
  await named(app, /^Lagos → Sydney,/).click();
  await expect(page.getByRole("group", { name: "Routes" })).toContainText(
    "via Indian, as in its earlier switchings",
  );
});
