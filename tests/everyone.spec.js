// By keyboard, by touch, without the canvas, without motion, and on paper.

import { ATLANTIC, expect, test } from "./support/app.js";

/** Presses Tab until a control has the focus, and says how many presses that took. */
async function tabTo(app, control, key = "Tab") {
  for (let presses = 1; presses <= 80; presses += 1) {
    await app.press(key);
    if (await control.evaluate((control) => control.matches(":focus"))) return presses;
  }
  throw new Error(`${key} never reaches ${control}`);
}

test("the keyboard alone edits, plays, asks what if, shares and reads the glossary", async ({
  app,
  page,
}) => {
  await tabTo(app, app.cell(app.capacity, 0, 0));
  await app.press("ArrowRight", "ArrowRight", "+", "Escape");
  await app.expectFrame(19);
  expect(await tabTo(app, app.button("Play"))).toBeLessThan(45);
  await app.press("Tab", "Enter");
  await expect(app.readout).toContainText("Switching 2 of 9");

  await tabTo(app, app.tab("Schedule"), "Shift+Tab");
  await app.press("ArrowRight", "Enter");
  const apply = page.getByRole("button", { name: /Remove 1 link Atlantic → Pacific: 25 slots/ });
  await expect(apply).toBeEnabled();
  await tabTo(app, apply);
  await app.press("Enter");
  await app.expectFrame(25);

  await tabTo(app, app.button("Share"), "Shift+Tab");
  await app.press("Enter");
  await expect(page.getByLabel("Link", { exact: true })).toBeFocused();
  await app.press("Enter");
  await expect(page.getByText("Copied")).toBeVisible();
  await app.press("Escape");
  await expect(app.button("Share")).toBeFocused();
  await app.press("?");
  await tabTo(app, page.getByText("Glossary"));
  await app.press("Enter");
  await expect(page.getByText("An area on the ground")).toBeVisible();
});

test("the timeline's table holds every burst of the schedule", async ({ app, page }) => {
  await page.getByRole("button", { name: /^Optimizer: / }).click();
  await expect(app.verdict).toContainText("5 switchings");
  await app.expectSearchEnded();
  await app.button("Show as a table").click();
  const rows = page.getByRole("table", { name: "Timeline of uplinks" }).getByRole("row");
  await expect(rows).toHaveCount(6);
  const { scenario, schedule } = await page
    .locator("sstdma-view")
    .evaluate(({ scenario, schedule }) => ({ scenario, schedule }));
  for (const [index, { duration, bursts }] of schedule.switchings.entries()) {
    const cell = (_, from) => {
      const { to, slots } = bursts.find((burst) => burst.from === from) ?? {};
      return slots
        ? new RegExp(`^to ${scenario.zones[to].name}${slots < duration ? ` ${slots} slots?` : ""}$`)
        : "idle";
    };
    await expect(rows.nth(index + 1).getByRole("cell")).toHaveText(scenario.zones.map(cell));
  }
  await rows.nth(3).getByRole("button").click();
  await expect(app.readout).toContainText("Switching 3 of 5");
});

test("a tip stays while the pointer is on it, and goes at Escape", async ({ app, page }) => {
  await app.verdict.getByText("bound", { exact: true }).hover();
  const { x, y } = await page.getByRole("tooltip").boundingBox();
  await page.mouse.move(x + 20, y + 12, { steps: 5 });
  await expect(page.getByRole("tooltip")).toBeVisible();
  await app.press("Escape");
  await expect(page.getByRole("tooltip")).toBeHidden();
});

test("with reduced motion nothing glides or flows, and the playhead moves a switching at a time", async ({
  app,
  page,
}) => {
  const moving = () => page.locator(".app").evaluate((app) => app.getAnimations({ subtree: true }).length);
  await app.button("Play").click();
  await expect.poll(moving).toBeGreaterThan(0);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.getByRole("slider", { name: "Position in the frame" }).fill("0");
  await page.mouse.move(0, 0);
  await expect.poll(moving).toBe(0);
  const places = await page.locator(".playhead").evaluate(async (playhead) => {
    const [places, { textContent }] = [new Map(), playhead.getRootNode().querySelector(".readout")];
    for (
      let readout = textContent;
      places.size < 3;
      readout = playhead.getRootNode().querySelector(".readout").textContent
    ) {
      places.set(readout, (places.get(readout) ?? new Set()).add(playhead.style.transform));
      await new Promise(requestAnimationFrame);
    }
    return [...places.values()].map((seen) => seen.size);
  });
  expect(places).toEqual([1, 1, 1]);
});

test("it prints in light colours, without its controls, and within the paper's width", async ({
  app,
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(async () => (await app.pixels("#ffffff")).count).toBeLessThan(100);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize({ width: 700, height: 1000 });
  await expect.poll(async () => (await app.pixels("#ffffff")).count).toBeGreaterThan(10_000);
  for (const name of ["Share", "Play", "What if", "Add satellite"])
    await expect(app.button(name).or(app.tab(name))).toBeHidden();
  for (const part of [app.verdict, app.canvas, app.traffic, app.capacity]) {
    await expect
      .poll(() => part.evaluate((part) => part.getBoundingClientRect().right))
      .toBeLessThanOrEqual(700);
  }
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await page.emulateMedia({ media: "screen" });
  await expect(app.button("Light theme")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("taps edit, explain and schedule by hand, and two fingers zoom", async ({ app, page }) => {
    await app.button("One more link, Atlantic → Pacific").tap();
    await app.expectFrame(19);
    await app.cell(app.traffic, 0, 0).tap();
    await page.keyboard.insertText("40");
    await app.verdict.getByText("bound", { exact: true }).tap();
    await expect(app.cell(app.traffic, 0, 0)).toHaveText("40");
    await app.verdict.getByText("bound", { exact: true }).tap();
    await expect(page.getByRole("tooltip")).toBeVisible();

    await app.canvas.scrollIntoViewIfNeeded();
    const { left, top } = await app.pixels(ATLANTIC);
    await app.canvas.tap({ position: { x: left + 80, y: top + 8 }, force: true });
    await expect(page.getByRole("tooltip")).toContainText("London");

    const [session, { x, y }] = [await page.context().newCDPSession(page), await app.canvas.boundingBox()];
    const fingers = (type, apart) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: apart ? [-apart, apart].map((side, id) => ({ x: x + 200 + side, y: y + 90, id })) : [],
      });
    await fingers("touchStart", 20);
    for (const apart of [35, 50, 65, 80]) await fingers("touchMove", apart);
    await fingers("touchEnd");
    await expect(app.button("Zoom out")).toBeEnabled();
    expect(await page.evaluate(() => visualViewport.scale)).toBe(1);

    await app.tab("Try it").tap();
    await page.getByRole("button", { name: /^London → London/ }).tap();
    await app.button("Add the switching").tap();
    await expect(page.getByRole("status")).toContainText("40 slots so far");
  });
});
