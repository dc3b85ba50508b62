// The page in a lecture hall: the tabs, the matrices, the switch, Present, the classic methods and real units.

import { ATLANTIC, INDIAN, PACIFIC, expect, test } from "./support/app.js";
import { sstdma } from "./support/command.js";
import { cluster, linkTo } from "./support/large.js";
import { LESSONS } from "./support/lessons.js";

const TABS = ["Schedule", "What if", "Step by step", "Compare", "Try it", "Paper"];
const matrices = (app) => app.page.getByRole("img", { name: /^Matrices/ });
const crossbar = (app, name) => app.page.getByRole("img", { name: `Switch of ${name}` });
const bottom = (locator) => locator.evaluate((element) => element.getBoundingClientRect().bottom);

async function openLesson(app, site, name) {
  await app.page.goto(`${site}#lesson=${name}`);
  await expect(app.region("Lesson").getByRole("heading")).toContainText(LESSONS.get(name).title);
}

for (const [width, height] of [
  [1440, 900],
  [1280, 720],
  [390, 844],
]) {
  test(`at ${width}×${height} the tabs are in view and never move`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    const places = () => Promise.all(TABS.map((name) => app.tab(name).boundingBox()));
    const inputs = () => (width > 1000 ? page.locator(".capacity").boundingBox() : null);
    const before = [await places(), await inputs()];
    for (const name of TABS.toReversed()) {
      await app.tab(name).click();
      await expect(app.tab(name)).toHaveAttribute("aria-selected", "true");
      await expect(app.tab(name)).toBeInViewport({ ratio: 1 });
      expect([await places(), await inputs()]).toEqual(before);
    }
    await page.locator(".cluster").scrollIntoViewIfNeeded();
    await expect(app.tab("Compare")).toBeInViewport();
    await app.tab("Compare").click();
    await expect(page.getByRole("table", { name: "Algorithms" })).toBeInViewport();
  });
}

test("the arrow keys move among the tabs, unless a tab was clicked", async ({ app }) => {
  await app.tab("Schedule").focus();
  await app.press("ArrowLeft", "ArrowLeft", "Enter");
  await expect(app.tab("Try it")).toHaveAttribute("aria-selected", "true");
  await expect(app.tab("Try it")).toBeFocused();
  await app.tab("Step by step").click();
  await app.press("ArrowRight");
  await expect(app.verdict).toContainText("is taken");
});

test("at 1280×720 each tool is in view without scrolling, with the timeline that it builds", async ({
  app,
  page,
  site,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  for (const lesson of ["2b", "4", "5", "7", "8a", "8b", "8c", "9"]) {
    await openLesson(app, site, lesson);
    for (const name of TABS.slice(1)) {
      await app.tab(name).click();
      await expect(page.getByRole("region", { name })).not.toContainText("Working…");
      const last = /Step|Try/.test(name) ? app.canvas : page.getByRole("region", { name });
      expect(await bottom(last), `${name} in lesson ${lesson}`).toBeLessThanOrEqual(722);
    }
  }
  await openLesson(app, site, "1");
  await expect(crossbar(app, "Europe")).toBeInViewport({ ratio: 1 });
});

test("the matrices follow the playhead, and a click moves it", async ({ app, page }) => {
  await app.button("Matrices").click();
  await expect(app.button("Matrices")).toBeFocused();
  await expect(matrices(app)).toHaveAccessibleName(/14 switchings\. Switching 1 holds Lagos → Tokyo 3, /);
  const box = await page.locator(".current").boundingBox();
  await page.mouse.click(box.x + 1.6 * box.width, box.y + box.height / 2);
  await expect(app.readout).toHaveText("Switching 2 of 14, slots 4–6");
  await page.getByRole("slider", { name: "Position in the frame" }).fill("24");
  await expect(matrices(app)).toHaveAccessibleName(/Switching 14 holds London → Sydney 1\.$/);
  await expect(page.locator(".current")).toBeInViewport({ ratio: 0.98 });
  await page.reload();
  await expect(matrices(app)).toBeVisible();
});

test("thousands of matrices take one small canvas, and the last can be reached", async ({
  app,
  page,
  site,
}) => {
  await page.goto(site + linkTo(cluster(64, 4, { most: 999 }), { pictures: { matrices: true } }));
  await expect(matrices(app)).toHaveAccessibleName(/sum of \d,\d{3} switchings/);
  const slider = page.getByRole("slider", { name: "Position in the frame" });
  await slider.fill(`${(await slider.getAttribute("max")) - 1}`);
  await expect(app.readout).toHaveText(/^Switching ([\d,]+) of \1,/);
  await expect(page.locator(".current")).toBeInViewport({ ratio: 0.98 });
  expect((await matrices(app).boundingBox()).height).toBeLessThan(500);
});

test("the switch closes a crosspoint in each satellite on a burst's way", async ({ app, page, site }) => {
  await app.button("Switch").click();
  await expect(crossbar(app, "Atlantic")).toHaveAccessibleName(
    /4 inputs and 4 outputs.*Lagos’s uplink to link 1 to Pacific/,
  );
  await expect(crossbar(app, "Pacific")).toHaveAccessibleName(/link 1 from Atlantic to Tokyo’s downlink/);
  await app.button("Next switching").click();
  await expect(crossbar(app, "Atlantic")).toHaveAccessibleName(/London’s uplink to link 1 to Pacific/);
  await crossbar(app, "Atlantic")
    .locator(".connection", { hasText: "London → Tokyo" })
    .locator("circle")
    .hover();
  await expect(app.cell(app.traffic, 0, 4)).toHaveClass(/lit/);

  await openLesson(app, site, "10");
  await app.button("Switch").click();
  await expect(
    page.getByRole("img", { name: /Joined now: .*link 1 from \w+ to link 1 to/ }).first(),
  ).toBeVisible();
});

test("with one satellite, each zone has a colour", async ({ app, site }) => {
  await openLesson(app, site, "1");
  for (const colour of [ATLANTIC, INDIAN, PACIFIC, "#cc79a7"])
    await expect.poll(async () => (await app.pixels(colour)).count).toBeGreaterThan(5000);
});

test("Present fills the screen, magnifies, steps with a clicker and leaves on Escape", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  const usual = (await page.locator(".frame").boundingBox()).height;
  await app.button("Present").click();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement?.localName)).toBe("sstdma-view");
  await expect(app.traffic).toBeHidden();
  await expect(app.button("Leave the presentation")).toBeInViewport({ ratio: 1 });
  expect((await page.locator(".frame").boundingBox()).height).toBeGreaterThan(usual);
  await app.press("PageDown", "PageDown", "PageUp");
  await expect(app.readout).toHaveText(/^Switching 2 of 14/);

  // The canvas is as sharp as the screen, and a pointer finds what is under it.
  const sharpness = (canvas) =>
    Math.round(canvas.getBoundingClientRect().width - canvas.width / devicePixelRatio);
  await expect.poll(async () => Math.abs(await app.canvas.evaluate(sharpness))).toBeLessThanOrEqual(1);
  const [box, green] = [await app.canvas.boundingBox(), await app.pixels(PACIFIC)];
  await page.mouse.click(box.x + green.right - 4, box.y + green.top + 8);
  await expect(app.readout).toHaveText(/^Switching 14 of 14/);

  await page.getByLabel("First panel").selectOption("Step by step");
  await page.getByLabel("Second panel").selectOption("Nothing else");
  await app.press("PageDown");
  await expect(app.verdict).toContainText("is taken");
  await app.press("Escape");
  await expect(app.button("Present")).toBeFocused();
  await expect(app.tab("Schedule")).toHaveAttribute("aria-selected", "true");
  await expect.poll(() => page.evaluate(() => document.fullscreenElement)).toBe(null);

  await app.button("Present").click();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement?.localName)).toBe("sstdma-view");
  await page.evaluate(() => document.exitFullscreen());
  await expect(app.traffic).toBeVisible();
});

test("Birkhoff's steps show the dummy traffic, the matching and the subtraction", async ({
  app,
  page,
  site,
}) => {
  await page.getByLabel("Algorithm").selectOption("Birkhoff");
  await expect(page.locator(".notice")).toContainText("is for one satellite");
  await expect(page.getByLabel("Algorithm")).toHaveValue("MDFS");

  await openLesson(app, site, "2b");
  const left = page.getByRole("group", { name: "What is left" });
  await expect(left.locator(".sum")).toHaveText(["33", "45", "45", "38", "38", "40", "45", "38"]);
  await app.button("Next step").click();
  await expect(left.locator(".sum")).toHaveText(Array(8).fill("45"));
  await app.button("Next step").click();
  await expect(left.locator(".matched")).toHaveText(["+7", "8", "6", "4+7"]);
  await app.button("Next step").click();
  await app.button("Next step").click();
  await expect(left.locator(".matched")).toHaveText(["+1", "2", "0", "+5"]);
  await expect(left.locator(".sum")).toHaveText(Array(8).fill("39"));
});

test("Compare sets Birkhoff beside No split, and a click on the plot chooses a method", async ({
  app,
  page,
  site,
}) => {
  await openLesson(app, site, "2c");
  await expect(page.locator(".side .bar > span")).toHaveText([
    "45 slots, 9 switchings",
    "54 slots, 4 switchings",
  ]);
  const plot = page.getByRole("img", { name: /^Frame against switchings/ });
  await expect(plot).toHaveAccessibleName(
    /Optimizer, 45 slots.*Birkhoff, 45 slots in 9 switchings and No split, 54 slots in 4/,
  );
  await plot.click({ position: { x: 50, y: 30 } });
  await app.expectFrame(54);
});

test("real units reach the verdict and the tooltips, and a guard time can be a time", async ({
  app,
  page,
}) => {
  const type = async (label, text) => (
    await page.getByLabel(label, { exact: true }).fill(text),
    app.press("Enter")
  );
  await type("Guard time", "30 us");
  await expect(app.alert).toContainText("the slot has no duration");
  await app.press("Escape");
  await app.button("Real units").click();
  await type("A slot lasts", "20");
  await expect(app.alert).toContainText("has no unit");
  await type("A slot lasts", "20 us");
  await type("A beam carries", "50 Mbps");
  await app.press("Escape");
  await expect(app.verdict).toHaveText(
    /^25 slots per frame 500 µs .*100% frame efficiency, 166 Mbit\/s capacity at this mix of traffic/,
  );
  const playhead = await page.locator(".playhead").boundingBox();
  await page.mouse.move(playhead.x + 20, playhead.y + 68);
  await expect(page.getByRole("tooltip")).toContainText(
    /Lagos → Tokyo3 slots \(60 µs\) of its 816 Mbit\/s over the frame/,
  );
  await type("Guard time", "30 us");
  await expect(page.getByLabel("Guard time", { exact: true })).toHaveValue("2");
  await expect(app.verdict).toHaveText(/^53 slots per frame 1.06 ms .*47% frame efficiency/);
});

test("the page saves the same plans and matrices as the command prints", async ({ app, site }) => {
  await openLesson(app, site, "7b");
  // A picture has the verdict's gap, which the optimizer's search has narrowed.
  await expect(app.verdict).toContainText("at most 4 slots above");
  const scenario = await app.exported("Scenario (JSON)");
  const printed = (format) =>
    sstdma(["solve", "-", "--format", format], scenario).replaceAll("at most 5 slots", "at most 4 slots");
  for (const [title, format] of [
    ["Switch plan (CSV)", "switch-plan"],
    ["Burst plan (CSV)", "burst-plan"],
    ["Matrices (SVG)", "matrices-svg"],
    ["Matrices (LaTeX)", "latex"],
  ])
    expect(await app.exported(title)).toBe(printed(format));
});
