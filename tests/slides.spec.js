// Pictures for slides, Present in every lesson, and the first screen.

import { ATLANTIC, expect, test } from "./support/app.js";
import { LESSONS } from "./support/lessons.js";

/** Decodes an exported picture in the browser: its width, and a summary of each of its frames. */
async function decoded(app, title, type) {
  const text = await app.exported(title, "base64");
  return app.page.evaluate(
    async ([text, type]) => {
      const decoder = new ImageDecoder({
        data: Uint8Array.from(atob(text), (sign) => sign.charCodeAt(0)),
        type,
      });
      await decoder.tracks.ready;
      const frames = [];
      for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex += 1) {
        const { image } = await decoder.decode({ frameIndex });
        const context = new OffscreenCanvas(image.displayWidth, image.displayHeight).getContext("2d");
        context.drawImage(image, 0, 0);
        const pixels = new Uint32Array(
          context.getImageData(0, 0, image.displayWidth, image.displayHeight).data.buffer,
        );
        const colour = (pixel) =>
          `#${[0, 8, 16].map((bits) => ((pixel >> bits) & 255).toString(16).padStart(2, "0")).join("")}`;
        frames.push({
          width: image.displayWidth,
          sum: pixels.reduce((sum, pixel) => sum + pixel),
          colours: [...new Set(pixels)].map(colour),
        });
      }
      return frames;
    },
    [text, type],
  );
}

test("the map, the switch, the plots and the world export as pictures, and the view stays", async ({
  app,
  page,
}) => {
  const expectPicture = async (title) => {
    const [{ width, colours }] = await decoded(app, title, "image/png");
    expect([width > 800, colours.length > 100], title).toEqual([true, true]);
    return colours;
  };
  expect(await expectPicture("Map (PNG)")).toContain(ATLANTIC);
  await expectPicture("Switch (PNG)");
  await expect(app.button("Map")).toHaveAttribute("aria-pressed", "true");
  for (const tool of ["What if", "Compare", "Paper"]) {
    await app.tab(tool).click();
    await expect(app.region(tool).locator("canvas").first()).toBeVisible();
    await expectPicture("Plot (PNG)");
  }
  await app.lesson(/^Handover/);
  await expect(page.locator(".finding:not([aria-busy])")).toBeVisible();
  await expectPicture("World (PNG)");
  await expectPicture("Plot (PNG)");
});

test("the playing frame exports as a GIF with a different picture for each slot", async ({ app }) => {
  const frames = await decoded(app, "Playing frame (GIF)", "image/gif");
  expect(new Set(frames.map(({ sum }) => sum)).size).toBe(25);
  await expect(app.readout).toHaveText(/^Switching 1 of/);
});

/** Every text on the screen that is under 18 pixels, be it HTML, SVG or on a canvas. It runs in the page. */
function smallText(presentation) {
  const small = [];
  const walker = document.createTreeWalker(presentation, NodeFilter.SHOW_TEXT);
  const times = Number(getComputedStyle(presentation.firstElementChild).scale);
  while (walker.nextNode()) {
    const { parentElement: parent, data } = walker.currentNode;
    if (!data.trim() || !parent.checkVisibility({ visibilityProperty: true })) continue;
    const matrix = parent.getCTM?.();
    const size =
      parseFloat(getComputedStyle(parent).fontSize) * times * (matrix ? Math.hypot(matrix.a, matrix.b) : 1);
    if (size < 17.95) small.push(`${data} ${size}`);
  }
  for (const canvas of presentation.querySelectorAll("canvas")) {
    const size = (canvas.smallestText * canvas.getBoundingClientRect().width) / canvas.width;
    if (size > 0 && size < 17.9) small.push(`canvas ${canvas.ariaLabel} ${size}`);
  }
  return small.slice(0, 5);
}

test("in Present, every lesson is large, fills the screen, and moves on Page Down", async ({ app, page }) => {
  test.slow();
  await page.setViewportSize({ width: 1280, height: 720 });
  await app.button("Start the course").click();
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (...given) {
      const { a, b } = this.getTransform();
      const size = parseFloat(this.font.match(/[\d.]+px/)) * Math.hypot(a, b);
      if (this.canvas.textWidth !== this.canvas.width) this.canvas.smallestText = size;
      Object.assign(this.canvas, {
        textWidth: this.canvas.width,
        smallestText: Math.min(this.canvas.smallestText, size),
      });
      fillText.apply(this, given);
    };
  });
  await app.button("Present").click();
  const presentation = page.getByRole("group", { name: "Presentation" });
  const shown = () =>
    presentation.evaluate((all) =>
      [all.querySelector(".presented").innerHTML, all.querySelector("[role=status]")?.textContent].join(),
    );
  for (let nth = 1; nth <= LESSONS.size; nth += 1) {
    if (nth > 1) await app.button("Next lesson").click();
    await expect(presentation.locator("[aria-busy], .tools progress")).toHaveCount(0, { timeout: 30_000 });
    await expect
      .configure({ soft: true, timeout: 1500 })
      .poll(() => presentation.evaluate(smallText), `lesson ${nth}`)
      .toEqual([]);
    const { width, height } = await page.locator(".presented").boundingBox();
    expect.soft([width > 1240, height > 400], `lesson ${nth} ${height}`).toEqual([true, true]);
    const before = await shown();
    await app.press("PageDown");
    await expect.configure({ soft: true, timeout: 1500 }).poll(shown, `lesson ${nth}`).not.toBe(before);
    expect(await page.evaluate(() => document.fullscreenElement?.localName)).toBe("sstdma-view");
  }
  await expect(app.button("Next lesson")).toBeHidden();
});

test("the first screen says “frame” and shows the map, and its menus fit a projector", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await expect(app.verdict).toHaveText(/^25 slots per frame/);
  await expect(page.locator(".map svg").first()).toBeInViewport({ ratio: 0.95 });
  await page.setViewportSize({ width: 1280, height: 720 });
  for (const menu of ["Lessons", "Examples", "Export"]) {
    await app.button(menu).click();
    for (const item of await page.getByRole("dialog").getByRole("button").all())
      await expect(item).toBeInViewport({ ratio: 1 });
    await app.press("Escape");
  }
});

test("with one satellite, no tab speaks of links", async ({ app, page }) => {
  await app.button("Start the course").click();
  await app.openCluster();
  for (const name of ["Why no shorter?", "What if", "Step by step", "Compare", "Try it", "Schedule"]) {
    await app.button(name).or(app.tab(name)).click();
    await expect(page.locator("[aria-busy]")).toHaveCount(0);
    expect.soft((await page.locator(".app").innerText()).match(/.*\b(links?|ISLs?)\b.*/gi), name).toBe(null);
  }
});
