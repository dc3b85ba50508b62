// What a browser, its settings or the page around the element may do: scale, translate, force colours, and take keys.

import { App, expect, test } from "./support/app.js";
import { cluster, linkTo } from "./support/large.js";

/** The point at these fractions of an element's width and height. */
async function within(locator, across, down) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + across * width, y + down * height];
}

const expectNear = (one, other, tolerance = 2) => expect(Math.abs(one - other)).toBeLessThan(tolerance);

async function expectSharp(canvas) {
  const shortfall = (canvas) => canvas.getBoundingClientRect().width * devicePixelRatio - canvas.width;
  await expect.poll(() => canvas.evaluate(shortfall)).toBeLessThan(0.5);
}

for (const [style, scale] of [
  ["transform: scale(1.4)", 1.4],
  ["transform: scale(0.7)", 0.7],
  ["zoom: 1.4", 1.4],
]) {
  test.describe(`under ${style}`, () => {
    test.use({ viewport: { width: 1700, height: 1300 } });
    // As a slide show does, the page scales its content when the window changes.
    test.beforeEach(async ({ app, page }) => {
      await page.addStyleTag({ content: "body { width: 1100px; margin: 20px 40px; transform-origin: 0 0 }" });
      await expect.poll(async () => (await app.canvas.boundingBox()).width).toBeLessThan(700);
      await page.evaluate((style) => addEventListener("resize", () => (document.body.style = style)), style);
      await page.setViewportSize({ width: 1720, height: 1300 });
      await expect
        .poll(async () => (await page.locator(".app").boundingBox()).width)
        .toBeCloseTo(1100 * scale);
    });

    test("the timeline, the matrices and the plots are sharp, and follow the pointer", async ({
      app,
      page,
    }) => {
      await expectSharp(app.canvas);
      const [x, y] = await within(app.canvas, 0.6, 0.5);
      await page.mouse.click(x, y);
      await expect(app.readout).not.toHaveText(/^Switching 1 /);
      expectNear((await page.locator(".playhead").boundingBox()).x + scale, x);
      const tooltip = await page.locator(".tooltip").boundingBox();
      expectNear(tooltip.x + 24 * scale, x);
      expectNear(tooltip.y - 18 * scale, y);

      await page.getByRole("slider", { name: "Position in the frame" }).fill("0");
      await app.button("Matrices").click();
      await expectSharp(page.getByRole("img", { name: /^Matrices/ }));
      await page.mouse.click(...(await within(page.locator(".current"), 1.6, 0.5)));
      await expect(app.readout).toHaveText(/^Switching 2 /);

      await app.tab("What if").click();
      await page.getByLabel("Plotted").selectOption("Links Atlantic → Pacific");
      const plot = page.getByRole("img", { name: /^The frame against the count.*4 gives 19$/ });
      await expectSharp(plot);
      await page.mouse.click(...(await within(plot, 0.72, 0.5)));
      await expect(app.cell(app.capacity, 0, 2)).toHaveText("3");
    });

    test("tips and popovers are beside their owners", async ({ app, page }) => {
      const term = app.verdict.locator(".term").first();
      await term.hover();
      const [word, tip] = [await term.boundingBox(), await page.locator(".tip").boundingBox()];
      expectNear(tip.x + 12 * scale, word.x);
      expectNear(tip.y, word.y + word.height + 6);

      for (const name of ["Export", "Lessons", "Examples"]) {
        await app.button(name).click();
        const popover = page.getByRole("dialog", { name });
        await expect(popover.getByRole("button").first()).toBeFocused();
        const [button, panel] = [await app.button(name).boundingBox(), await popover.boundingBox()];
        expectNear(panel.x, Math.min(button.x, 1720 - 8 - panel.width));
        expectNear(panel.y, button.y + button.height + 4);
        await app.press("Escape");
      }
    });

    test("the map chooses the satellites that are dragged, and the heat map names the pair", async ({
      app,
      page,
      site,
    }) => {
      await page.locator(".map").getByRole("switch").click();
      const satellites = page.locator(".over-satellite");
      await satellites.nth(0).dragTo(satellites.nth(2));
      await expect(app.button("Links between Atlantic and Pacific")).toHaveAttribute("aria-pressed", "true");

      await page.goto(site + linkTo(cluster(40, 4)));
      await page.mouse.move(
        ...(await within(page.getByRole("img", { name: /^Heat map/ }), 30.5 / 40, 10.5 / 40)),
      );
      await expect(page.locator(".heat-map .scale")).toContainText("Z11 → Z31");
    });
  });
}

/** Puts a <font> in the place of each text node that may be translated, as translators do. It runs in the page. */
function translate(view) {
  for (const element of view.shadowRoot.querySelectorAll(":not(style, font, svg, svg *)")) {
    const texts = [...element.childNodes].filter((node) => node instanceof Text && element.translate);
    for (const text of texts)
      text.replaceWith(Object.assign(document.createElement("font"), { textContent: text.data }));
  }
}

test("a translated page shows the same figures as one that is not, in every tool", async ({
  app,
  page,
  browser,
  site,
}) => {
  test.slow();
  const plain = new App(await browser.newPage());
  await plain.page.goto(site);
  // Compare's running times differ from one page to another.
  const text = async ({ page }) =>
    (await page.locator(".columns").textContent()).replace(/%[\d.,]+ m?s/g, "%");
  const addLink = (app) => app.button("One more link, Atlantic → Pacific").click();
  const type = (value) => async (app) => {
    await app.cell(app.traffic, 0, 1).click();
    await app.page.keyboard.type(`${value}\n`);
  };
  const steps = [
    addLink,
    type("x"),
    (app) => app.press("Escape"),
    ...["What if", "Step by step", "Compare", "Try it", "Paper", "Schedule"].flatMap((tool, index) => [
      (app) => app.tab(tool).click(),
      type(10 + index),
    ]),
    (app) => app.lesson("The paper’s small cluster"),
    (app) => app.button("Previous lesson").click(),
    (app) => app.button("Previous lesson").click(),
    (app) => app.button("Close the lesson").click(),
  ];
  for (const step of steps) {
    await page.locator("sstdma-view").evaluate(translate);
    await Promise.all([step(app), step(plain)]);
    await expect(async () => expect(await text(app)).toBe(await text(plain))).toPass({ timeout: 30_000 });
  }
  await plain.page.close();
});

test("lessons, their menu and the help may be translated, and figures and dialogs may not", async ({
  app,
  page,
}) => {
  const translated = async (selector) => {
    await page.locator(selector).first().waitFor();
    await page.locator("sstdma-view").evaluate(translate);
    return page.locator(`${selector} font`).count();
  };
  await app.button("Lessons").click();
  expect(await translated(".course")).toBeGreaterThan(20);
  await page.locator(".course .item").first().click();
  expect(await translated(".lesson .text")).toBeGreaterThan(0);
  await app.press("?");
  expect(await translated(".prose")).toBeGreaterThan(20);
  await app.press("Escape");
  expect(await translated(".verdict")).toBe(0);
  await page.locator("input[type=file]").setInputFiles("crates/core/tests/inputs/labelled.csv");
  expect(await translated(".preview")).toBe(0);
});

for (const colorScheme of ["light", "dark"]) {
  test(`with ${colorScheme} forced colours, every mark is drawn, in the user's colours`, async ({
    app,
    page,
  }) => {
    await page.emulateMedia({ forcedColors: "active", colorScheme, reducedMotion: "reduce" });
    await expect(page.locator(".app.dark")).toHaveCount(colorScheme === "dark" ? 1 : 0);
    const colour = (locator) => locator.evaluate((node) => getComputedStyle(node).color);
    expect(await colour(page.locator(".legend").first())).toBe(await colour(page.locator("body")));

    /** The element must look different without the attribute that marks it. */
    const expectMarked = async (locator, attribute) => {
      const node = await locator.first().elementHandle();
      const [value, marked] = [await node.getAttribute(attribute), await node.screenshot()];
      await node.evaluate((node, name) => node.setAttribute(name, ""), attribute);
      expect(marked.equals(await node.screenshot()), `${locator}`).toBe(false);
      await node.evaluate((node, [name, value]) => node.setAttribute(name, value), [attribute, value]);
    };
    const corner = app.cell(app.traffic, 3, 1);
    const unfocused = await corner.screenshot();
    await app.cell(app.traffic, 2, 0).click();
    await app.press("Shift+ArrowDown", "Shift+ArrowRight");
    await page.mouse.move(0, 0);
    expect(unfocused.equals(await corner.screenshot())).toBe(false);
    await page.screenshot({ path: test.info().outputPath("page.png") });
    await expectMarked(app.cell(app.traffic, 2, 1), "aria-selected");
    await expectMarked(app.traffic.locator("[data-row].bottleneck:not(.sending)"), "class");
    await expectMarked(page.locator(".utilization .track > i"), "style");
    await expectMarked(page.locator(".segments [aria-pressed=true]"), "aria-pressed");
    await expectMarked(app.tab("Schedule"), "aria-selected");
    await page.getByRole("switch", { name: "Edit links" }).click();
    await expectMarked(page.getByRole("switch", { name: "Edit links" }), "aria-checked");
  });
}

for (const [layout, keys] of Object.entries({
  Russian: { undo: ["я", "KeyZ"], redo: ["н", "KeyY"], all: ["ф", "KeyA"] },
  Greek: { undo: ["ζ", "KeyZ"], redo: ["υ", "KeyY"], all: ["α", "KeyA"] },
  AZERTY: { undo: ["z", "KeyW"], redo: ["y", "KeyY"], all: ["a", "KeyQ"], other: ["w", "KeyZ"] },
  QWERTZ: { undo: ["z", "KeyY"], redo: ["y", "KeyZ"], all: ["a", "KeyA"] },
  Dvorak: { undo: ["z", "Slash"], redo: ["y", "KeyT"], all: ["a", "KeyA"], other: [";", "KeyZ"] },
  BÉPO: { undo: ["z", "BracketLeft"], redo: ["y", "KeyX"], all: ["a", "KeyA"], other: ["à", "KeyZ"] },
})) {
  test(`the shortcuts work on the ${layout} layout`, async ({ app, page }) => {
    const session = await page.context().newCDPSession(page);
    const [CONTROL, SHIFT] = [2, 8];
    const press = async ([key, code], modifiers = CONTROL) => {
      for (const type of ["rawKeyDown", "keyUp"])
        await session.send("Input.dispatchKeyEvent", { type, key, code, modifiers });
    };
    const cell = app.cell(app.traffic, 0, 1);
    await cell.click();
    await app.press("9", "Enter");
    if (keys.other) await press(keys.other);
    await press(keys.all);
    await expect(app.traffic.locator("[aria-selected=true]")).toHaveCount(36);
    await expect(cell).toHaveText("9");
    for (const redo of [[keys.redo], [keys.undo, CONTROL + SHIFT]]) {
      await press(keys.undo);
      await expect(cell).toHaveText("3");
      await press(...redo);
      await expect(cell).toHaveText("9");
    }
  });
}

test("an input method writes in a selected cell, and one that is given up leaves it as it was", async ({
  app,
  page,
}) => {
  const session = await page.context().newCDPSession(page);
  const compose = async (text) => {
    // On a Mac, the key keeps its name, and only this code says that the input method has taken it.
    await session.send("Input.dispatchKeyEvent", {
      type: "rawKeyDown",
      key: "1",
      windowsVirtualKeyCode: 229,
    });
    await session.send("Input.imeSetComposition", {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
  };
  const [first, second] = [app.cell(app.traffic, 0, 1), app.cell(app.traffic, 1, 1)];
  await first.click();
  await compose("１");
  await compose("１２");
  await expect(first.getByRole("textbox")).toHaveValue("１２");
  await session.send("Input.insertText", { text: "１２" });
  await expect(first.getByRole("textbox")).toBeFocused();
  await app.press("Enter");
  await expect(first).toHaveText("12");

  const before = await second.textContent();
  await compose("あ");
  await expect(second.getByRole("textbox")).toHaveValue("あ");
  await compose("");
  await expect(second).toHaveText(before);

  // A click elsewhere ends a composition in the cell that it began in.
  await compose("７");
  await first.click();
  await expect(second).toHaveText("7");
  await expect(first).toHaveText("12");
  await app.press("?");
  await expect(page.locator(".prose")).toBeVisible();
  await expect(first).toHaveText("12");
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 844 } });

  async function swipe(page, [fromX, fromY], [toX, toY]) {
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x: fromX, y: fromY });
    for (const share of [0.25, 0.5, 0.75, 1])
      await touch("touchMove", { x: fromX + share * (toX - fromX), y: fromY + share * (toY - fromY) });
    await touch("touchEnd");
  }

  async function expectScrollsFrom(page, [x, y]) {
    const before = await page.evaluate(() => scrollY);
    await swipe(page, [x, y], [x, y - 80]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(before);
  }

  test("a drag between satellites links them, and one from beside them scrolls", async ({ app, page }) => {
    await app.lesson("Losing a link in a ring");
    await page.getByRole("switch", { name: "Edit links" }).tap();
    const map = page.getByRole("group", { name: "Satellites to link" });
    await map.evaluate((map) => map.scrollIntoView({ block: "center" }));
    const centre = (name) => within(map.getByRole("button", { name, exact: true }), 0.5, 0.5);
    await swipe(page, await centre("Rockies"), await centre("Zagros"));
    await expect(app.cell(app.capacity, 0, 3)).toHaveText("1");
    await expectScrollsFrom(page, await within(map, 0.02, 0.9));
  });

  test("a tap on the world names what is there, and a drag scrolls", async ({ app, page }) => {
    await app.lesson(/Handover/);
    const [world, tip] = [page.getByRole("img", { name: /^World map/ }), page.getByRole("tooltip")];
    await world.evaluate((world) => world.scrollIntoView({ block: "center" }));
    await page.touchscreen.tap(...(await within(world, 0.5 + 104 / 360, 0.5)));
    await expect(tip).toContainText("Singapore: served by");
    await expect(tip).toBeInViewport({ ratio: 1 });
    await page.locator("time").tap();
    await expect(tip).toBeHidden();
    await expectScrollsFrom(page, await within(world, 0.5, 0.9));
  });

  test("the verdict's figures stay in view over the grid that is edited", async ({ app, page }) => {
    const more = app.button("One more link, Atlantic → Pacific");
    await more.evaluate((button) => button.scrollIntoView({ block: "center" }));
    await more.tap();
    await app.expectFrame(19);
    const frame = app.verdict.getByText("19", { exact: true }).first();
    await expect(frame).toBeInViewport({ ratio: 1 });
    const isOnTop = (node) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      return node.getRootNode().elementFromPoint(x + width / 2, y + height / 2) === node;
    };
    expect(await frame.evaluate(isOnTop)).toBe(true);
    await expect(more).toBeInViewport();
    const { height } = await page.locator(".app").boundingBox();
    expectNear(await page.evaluate(() => document.documentElement.scrollHeight), height);
  });
});
