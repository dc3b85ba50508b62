import { App, expect, test } from "./support/app.js";

const notice = (app) => app.page.locator(".notice");
const stored = (page) => page.evaluate(() => ({ ...localStorage }));
const moreLinks = (app) => app.button("One more link, Atlantic → Pacific").click();

async function link(app) {
  await app.button("Share").click();
  await app.button("Copy link").click();
  await expect(app.page.getByText("Copied")).toBeVisible();
  await app.press("Escape");
  return app.page.evaluate(() => navigator.clipboard.readText());
}

async function tab(context, url) {
  const app = new App(await context.newPage());
  await app.page.goto(url);
  return app;
}

async function setGuard(app, slots) {
  await app.page.getByLabel("Guard time").fill(`${slots}`);
  await app.press("Enter");
}

test("a link opens to the same schedule and view in another browser", async ({ app, page, browser }) => {
  await moreLinks(app);
  await page.getByLabel("Algorithm").selectOption("Optimizer");
  await app.expectSearchEnded();
  await app.chooseLanes("Links");
  await app.button("Next switching").click();
  await app.tab("What if").click();
  const [url, readout] = [await link(app), await app.readout.textContent()];
  expect(url).toMatch(/\/#v1=[\w-]+$/);

  const visitor = await tab(await browser.newContext(), url);
  await visitor.expectFrame(19);
  await expect(visitor.readout).toHaveText(readout);
  await expect(visitor.tab("What if")).toHaveAttribute("aria-selected", "true");
  const picture = (app) => app.canvas.getAttribute("aria-label");
  expect(await picture(visitor)).toBe(await picture(app));
  expect(await stored(visitor.page)).toEqual({});
});

test("a link leaves the visitor's own work, even once it is edited", async ({ app, page, context }) => {
  const url = await link(app);
  await moreLinks(app);
  await expect.poll(async () => Object.keys(await stored(page))).toHaveLength(1);
  const kept = await stored(page);

  const visitor = await tab(context, url);
  await visitor.expectFrame(25);
  await expect(notice(visitor)).toContainText("Your own work is kept");
  await setGuard(visitor, 2);
  await expect(visitor.page).not.toHaveURL(/#/);
  await visitor.page.reload();
  await visitor.expectFrame(53);
  expect(await stored(page)).toMatchObject(kept);
  await visitor.button("Open").click();
  await visitor.page.getByRole("dialog").getByRole("button", { name: "Three oceans" }).last().click();
  await visitor.expectFrame(19);

  await page.goto(url);
  await app.expectFrame(25);
  await app.button("Undo").click();
  await app.expectFrame(19);
});

test("a long link is warned of, and a damaged one is explained and left in the address", async ({
  app,
  page,
}) => {
  const url = await link(app);
  const row = (from) =>
    Array.from({ length: 24 }, (_, to) => (from * 7919 + to * to * 104729) % 99991).join("\t");
  await app.cell(app.traffic, 0, 0).click();
  await app.paste(Array.from({ length: 24 }, (_, from) => row(from)).join("\n"));
  await app.button("Add 18 zones and paste").click();
  await app.button("Share").click();
  await expect(app.alert).toContainText("too long to be practical");
  await app.press("Escape");

  await page.goto(url.slice(0, -9));
  await expect(notice(app)).toContainText("This link is damaged or cut short.");
  await expect(app.traffic).toHaveAttribute("aria-rowcount", /2\d/);
  await setGuard(app, 1);
  await expect(page).toHaveURL(url.slice(0, -9));
});

test("work and theme outlast a reload, and two tabs each keep their own", async ({
  app,
  page,
  context,
  site,
}) => {
  await moreLinks(app);
  await app.button("Dark theme").click();
  await page.reload();
  await app.expectFrame(19);
  await expect(app.button("Light theme")).toBeVisible();

  const second = await tab(context, site);
  await second.expectFrame(19);
  await setGuard(second, 2);
  await expect
    .poll(async () => Object.keys(await stored(page)).filter((key) => /work/.test(key)))
    .toHaveLength(2);
  for (const one of [app, second]) await one.page.reload();
  await expect(page.getByLabel("Guard time")).toHaveValue("0");
  await expect(second.page.getByLabel("Guard time")).toHaveValue("2");
});

test("a damaged save is reported, and stays as it is", async ({ app, page, context, site }) => {
  await page.evaluate(() => localStorage.setItem("sstdma.work.1", '{"title": "Cut sh'));
  await app.expectFrame(25);
  const next = await tab(context, site);
  await expect(notice(next)).toContainText("Some saved work is damaged");
  await moreLinks(next);
  await expect.poll(async () => Object.keys(await stored(page))).toHaveLength(2);
  expect(await stored(page)).toMatchObject({ "sstdma.work.1": '{"title": "Cut sh' });
});

test("full storage gives a notice until there is room", async ({ app, page }) => {
  await page.evaluate(() => {
    for (let size = 1 << 22; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        continue;
      }
    }
  });
  await moreLinks(app);
  await expect(notice(app)).toContainText("storage is full");
  await expect(app.button("Not saved")).toBeVisible();
  await page.evaluate(() => localStorage.clear());
  await moreLinks(app);
  await expect(app.button("Not saved")).toBeHidden();
});

test("blocked storage gives a notice, and the page works on", async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  await page.reload();
  await moreLinks(app);
  await app.expectFrame(19);
  await expect(notice(app)).toContainText("blocks storage");
});
