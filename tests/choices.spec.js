import { App, expect, test } from "./support/app.js";
import { linkTo, torus } from "./support/large.js";
import { serveSite } from "./support/server.js";

const expectPressed = (app, name) => expect(app.button(name)).toHaveAttribute("aria-pressed", "true");
const toggle = (app, name) => app.page.getByRole("switch", { name });
const list = (app, name) => app.page.getByRole("combobox", { name, exact: true });
const globe = (app) => app.page.getByRole("img", { name: /^Globe/ });

async function shared(app, form) {
  await app.button("Share").click();
  await app.page.getByRole("group", { name: "Share as" }).getByRole("button", { name: form }).click();
  const text = await app.page.getByRole("textbox", { name: /^(Link|HTML)$/ }).inputValue();
  await app.press("Escape");
  return text;
}

/** What `check` expects holds now, after a reload, and for someone who opens the link. */
async function expectKept(app, browser, check) {
  await check(app);
  const link = await shared(app, "Link");
  await app.page.reload();
  await check(app);
  const visitor = new App(await browser.newPage());
  await visitor.page.goto(link);
  await check(visitor);
  await visitor.page.close();
}

test("the table, the pace, the playhead, Utilization and the link editor are kept", async ({
  app,
  browser,
}) => {
  for (const name of ["Show as a table", "Zones", "Loop", "Next switching"]) await app.button(name).click();
  await list(app, "Speed").selectOption("4×");
  await toggle(app, "Edit links").click();
  await app.button("Links between Atlantic and Pacific").click();
  await expectKept(app, browser, async (app) => {
    for (const name of ["Show as a table", "Zones", "Loop"]) await expectPressed(app, name);
    await expect(list(app, "Speed")).toHaveValue("4×");
    await expect(app.readout).toContainText("Switching 2 of");
    await expect(app.page.locator(".link-editor")).toContainText("Atlantic → Pacific");
  });
  await app.openCluster();
  await app.button("Remove Indian").click();
  await expect(app.page.locator(".link-editor")).toContainText("Choose two satellites");
});

test("Compare's plot, timelines and zoom are kept", async ({ app, browser }) => {
  await app.tab("Compare").click();
  await app.button("Against w").click();
  await list(app, "First timeline").selectOption("Shortest first");
  await app.button("Zoom in").click();
  await expectKept(app, browser, async (app) => {
    await expectPressed(app, "Against w");
    await expect(list(app, "First timeline")).toHaveValue("Shortest first");
    await expect(app.button("Zoom out")).toBeEnabled();
  });
});

test("Paper's settings, measure and open matrix are kept", async ({ app, page, browser }) => {
  await app.tab("Paper").click();
  await page.getByLabel("Matrices a row").fill("2");
  await app.press("Enter");
  await app.button("Switchings").click();
  await page
    .getByRole("button", { name: /Open a matrix/ })
    .first()
    .click();
  await expectKept(app, browser, async (app) => {
    await expect(app.page.getByLabel("Matrices a row")).toHaveValue("2");
    await expectPressed(app, "Switchings");
    await expect(app.page.locator(".paper tbody tr").first()).toHaveAttribute("aria-current", "true");
  });
});

test("a large cluster's pages and folds are kept, though a link opened it", async ({
  app,
  page,
  site,
  browser,
}) => {
  await page.goto(site + linkTo(torus(4, 4, 8)));
  await page.getByRole("group", { name: "List", exact: true }).getByText("Transponders").click();
  await app.button("Switch").click();
  await app.chooseLanes("Links");
  await page.getByRole("button", { name: /^(One lane a satellite|Every lane)$/ }).click();
  const folding = await page
    .getByRole("button", { name: /^(One lane a satellite|Every lane)$/ })
    .textContent();
  await list(app, "Satellites shown").selectOption("S9 to S16");
  await app.openCluster();
  await list(app, "Satellite shown").selectOption({ index: 5 });
  await expectKept(app, browser, async (app) => {
    await expect(app.page.getByRole("columnheader", { name: "Transponders", exact: true })).toBeVisible();
    await expect(list(app, "Satellites shown")).toHaveValue("S9 to S16");
    await expect(list(app, "Satellite shown")).toHaveValue(/^S6:/);
    await expect(app.button(folding)).toBeVisible();
  });
});

test("a lesson's answer and the globe's turn are kept, until the lesson is reset", async ({
  app,
  page,
  browser,
}) => {
  await app.lesson(/Handover/);
  await page.getByText("What should happen?").press("Enter");
  await app.button("Globe").click();
  await toggle(app, "Click to add a city").click();
  const earth = (app) =>
    app.page
      .locator(".picture canvas")
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const unturned = await earth(app);
  await globe(app).press("ArrowLeft");
  await expect.poll(() => earth(app)).not.toBe(unturned);
  const turned = await earth(app);
  await expectKept(app, browser, async (app) => {
    await expect(app.page.locator(".lesson details")).toHaveAttribute("open");
    await expect(toggle(app, "Click to add a city")).toBeChecked();
    await expect.poll(async () => (await earth(app)) === turned).toBe(true);
  });
  await app.button("Reset the lesson").click();
  await expect(page.locator(".lesson details")).not.toHaveAttribute("open");
});

test("the orbit's clock stops when it is sent somewhere, and when something is opened", async ({
  app,
  page,
}) => {
  await app.button("One more link, Atlantic → Pacific").click();
  await app.lesson(/Handover/);
  for (const [name, frame] of [
    ["Go to the worst", 18],
    ["Reset the lesson", 10],
  ]) {
    await expect(page.locator(".finding:not([aria-busy])")).toBeVisible();
    const before = await page.locator("time").textContent();
    await app.button("Run the clock").click();
    await expect(page.locator("time")).not.toHaveText(before);
    await app.button(name).click();
    await expect(app.button("Run the clock")).toHaveAttribute("aria-pressed", "false");
    await app.expectFrame(frame);
  }
  await app.press("ControlOrMeta+z", "ControlOrMeta+z");
  await app.expectFrame(19);
  await app.button("Undo").click();
  await app.expectFrame(25);
});

test("a paste's question is answered by keyboard, and goes when the scenario changes", async ({ app }) => {
  await app.cell(app.traffic, 5, 5).click();
  await app.paste("1\t2\n3\t4");
  await expect(app.button("Add 1 zone and paste")).toBeVisible();
  await app.button("One more link, Atlantic → Pacific").click();
  await expect(app.alert).toHaveCount(0);
  await app.cell(app.traffic, 5, 5).click();
  await app.paste("1\t2\n3\t4");
  await expect(app.button("Add 1 zone and paste")).toBeVisible();
  await app.press("Tab", "Enter");
  await expect(app.row(app.traffic, 6)).toHaveText(["0", "0", "0", "0", "0", "3", "4"]);
});

test("the Element snippet keeps a tool's view, and is plain JSON while it has no need to", async ({
  page,
}) => {
  const app = new App(page);
  const pages = new Map();
  const host = await serveSite({ pages });
  await page.goto(host.url);
  await app.tab("What if").click();
  expect(await shared(app, "Element")).toContain('<script type="application/json">');
  await app.button("Failures").click();
  await app.button("Show as a table").click();
  pages.set("/guide", `<!doctype html><meta charset="utf-8">${await shared(app, "Element")}`);
  await page.goto(new URL("/guide", host.url).href);
  await expectPressed(app, "Failures");
  await expectPressed(app, "Show as a table");
  host.close();
});
