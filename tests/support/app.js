import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { serveSite } from "./server.js";

/** The page as a user meets it, by roles and names. */
export class App {
  constructor(page) {
    this.page = page;
    this.verdict = page.getByRole("status");
    this.traffic = page.getByRole("grid", { name: "Traffic" });
    this.capacity = page.getByRole("grid", { name: "Links and transponders" });
    this.canvas = page.getByRole("img", { name: /^Timeline/ });
    this.compared = page.getByRole("region", { name: "Compare" }).getByRole("img", { name: /^Timeline/ });
    this.readout = page.locator(".readout");
    this.alert = page.getByRole("alert");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  tab(name) {
    return this.page.getByRole("tab", { name, exact: true });
  }

  /** The text of the file that an item of the Export menu saves. */
  async exported(title, encoding = "utf8") {
    await this.button("Export").click();
    return (await this.saved(this.page.getByRole("button", { name: title }))).toString(encoding);
  }

  cell(grid, row, column) {
    return grid.locator(`[data-row="${row}"][data-column="${column}"]`);
  }

  row(grid, row) {
    return grid.locator(`[data-row="${row}"]`);
  }

  async expectFrame(slots) {
    await expect(this.verdict).toHaveText(new RegExp(`^${slots} slots`));
  }

  /** Waits for the optimizer. Each better schedule that it finds changes the routes, and resets the playhead. */
  async expectSearchEnded() {
    await expect(this.page.getByRole("progressbar", { name: "Optimizer’s search" })).toBeHidden();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async paste(text) {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.press("ControlOrMeta+v");
  }

  async example(title, menu = "Examples") {
    await this.button(menu).click();
    await this.page.getByRole("dialog").getByRole("button", { name: title }).click();
  }

  lesson(title) {
    return this.example(title, "Lessons");
  }

  region(name) {
    return this.page.getByRole("region", { name, exact: true });
  }

  chooseLanes(kind) {
    return this.page.getByLabel("Lanes", { exact: true }).selectOption(kind);
  }

  openCluster() {
    return this.page.getByRole("button", { name: "Zones and satellites", expanded: false }).click();
  }

  /** Gives the page some files, as a map from their names to their text. */
  openFiles(files) {
    const file = ([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
    return this.page.locator("input[type=file]").setInputFiles(Object.entries(files).map(file));
  }

  /** The bytes of the file that a click saves. */
  async saved(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return readFile(await download.path());
  }

  /** Where slot 0 is on the canvas, and the width of a slot. The opening example must be at rest. */
  async axis() {
    const [canvas, playhead] = [
      await this.canvas.boundingBox(),
      await this.page.locator(".playhead").boundingBox(),
    ];
    const zero = playhead.x + playhead.width / 2 - canvas.x;
    return { zero, perSlot: ((await this.pixels(PACIFIC)).right - zero) / 25 };
  }

  pixels(colour, canvas = this.canvas) {
    return canvas.evaluate(pixelsOf, colour);
  }
}

/** A canvas's pixels of one colour: how many, and the box around them in CSS pixels. It runs in the page. */
export function pixelsOf(canvas, colour) {
  const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const [red, green, blue] = colour.match(/\w\w/g).map((part) => parseInt(part, 16));
  const box = { count: 0, left: Infinity, right: 0, top: Infinity, bottom: 0 };
  for (let at = 0; at < data.length; at += 4) {
    if (data[at] !== red || data[at + 1] !== green || data[at + 2] !== blue) continue;
    const [x, y] = [((at / 4) % width) / devicePixelRatio, Math.floor(at / 4 / width) / devicePixelRatio];
    box.count += 1;
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return box;
}

/** From the next load on, no job can be sent to a worker, until the page's `areWorkersBroken` is set to false. */
export const breakWorkers = (page) =>
  page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    window.areWorkersBroken = true;
    Worker.prototype.postMessage = function (message) {
      if (window.areWorkersBroken) throw new Error("broken");
      postMessage.call(this, message);
    };
  });

/** The satellites' colours in the opening example. */
export const ATLANTIC = "#56b4e9";
export const INDIAN = "#e69f00";
export const PACIFIC = "#009e73";

/** Every test gets the opened page, and fails on a console error or a request outside the site's folder. */
export const test = base.extend({
  site: [
    // Playwright reads a fixture's needs from this pattern, so it must be one even when it is empty.
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const site = await serveSite();
      await use(site.url);
      site.close();
    },
    { scope: "worker" },
  ],
  app: async ({ page, context, site }, use) => {
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url().startsWith(site) || faults.push(request.url()));
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.goto(site);
    const app = new App(page);
    await app.expectFrame(25);
    await use(app);
    expect(faults).toEqual([]);
  },
});

export { expect };
