import { readFileSync } from "node:fs";
import { App, expect, test } from "./support/app.js";
import { sstdma } from "./support/command.js";
import { dice } from "./support/large.js";
import { serveSite } from "./support/server.js";

const map = (page) => page.getByRole("img", { name: /^(World map|Globe)/ });
const finding = (page) => page.locator(".finding:not([aria-busy])");
const slider = (page) => page.getByRole("slider", { name: "Time in the orbit" });
const held = (page) => page.locator("sstdma-view").evaluate((view) => view.constellation);
const picture = (page) => map(page).evaluate((canvas) => canvas.toDataURL());

async function open(app, file) {
  await app.page.locator("input[type=file]").setInputFiles(file);
  await expect(app.button("Import")).toBeEnabled();
  await app.button("Import").click();
}

test("a preset plots the command's orbit, and undoes to the edited cluster and past it", async ({
  app,
  page,
}) => {
  await app.button("One more link, Atlantic → Pacific").click();
  await app.example("Iridium-like");
  await expect(map(page)).toHaveAccessibleName(/66 satellites .* 24 of the 24 cities/);
  await expect(finding(page)).toContainText("The worst instant is", { timeout: 40_000 });
  const file = await app.exported("Constellation (JSON)");
  expect(await app.exported("Orbit (CSV)")).toBe(sstdma(["orbit", "-", "--format=csv"], file));

  await app.button("Go to the worst").click();
  const [, time, cause] = (await finding(page).textContent()).match(
    /instant is (\S+), .*?(Limited by .*?\.)/,
  );
  await expect(page.locator("time")).toHaveText(time);
  await expect(app.verdict).toContainText(cause);
  await app.button("Undo").click();
  await app.expectFrame(19);
  await app.button("Undo").click();
  await app.expectFrame(25);
  await app.button("Redo").click();
  await app.button("Redo").click();
  await expect(map(page)).toBeVisible();
});

test("the clock moves the map and not the playhead, and the frame lights its routes", async ({
  app,
  page,
}) => {
  await app.lesson(/Handover/);
  await app.expectFrame(10);
  await app.expectSearchEnded();
  const atRest = await picture(page);
  await app.button("Next switching").click();
  await expect(page.getByText("in use now, in its receiver’s colour")).toBeVisible();
  expect(await picture(page)).not.toBe(atRest);
  await app.button("Previous switching").click();
  await expect.poll(() => picture(page)).toBe(atRest);

  await app.button("Run the clock").click();
  await expect(page.locator("time")).toHaveText(/^0:[12]/);
  await expect(app.button("Play")).toBeVisible();
  await app.button("Run the clock").click();
  await app.expectFrame(18);
  await slider(page).focus();
  await app.press("Home");
  await app.expectFrame(10);
  await expect(finding(page)).toBeVisible();
  const plot = page.getByRole("img", { name: /over one orbit/ });
  await plot.click({ position: { x: (await plot.boundingBox()).width - 4, y: 50 } });
  await expect(page.locator("time")).toHaveText("4:45:00");
});

test("the design and the cities are edited, pinned and asked about over the orbit", async ({ app, page }) => {
  await app.lesson(/Handover/);
  await app.button("Pin as baseline").click();
  await app.tab("What if").click();
  await expect(
    page.getByText(/^Choosing the best satellite takes no hardware, and the worst frame falls from 18 to/),
  ).toBeVisible();
  await app.button("Add it: One more transponder").click();
  await expect(
    page.getByText(/pinned design takes 18 slots at worst.* This one takes 10 slots/),
  ).toBeVisible();
  await app.tab("Schedule").click();

  const altitude = page.getByRole("textbox", { name: "Altitude, km" });
  await altitude.fill("8,000");
  await expect(app.alert).toContainText("is not a number");
  await altitude.fill("3000");
  await app.press("Enter");
  await app.button("Satellites a plane: one more").click();
  await page.getByLabel("City to add").fill("Delhi");
  await app.press("Enter");
  await expect(app.alert).toContainText("Did you mean New Delhi?");
  await page.getByLabel("City to add").fill("oslo");
  await app.press("Enter");
  await expect(app.verdict).toContainText(
    /\d+ slots have no coverage: no satellite is high enough over Oslo/,
  );
  await expect(app.cell(app.traffic, 4, 0)).toContainClass("unserved");
  await page.getByRole("switch", { name: "Click to add a city" }).click();
  await map(page).click();
  await app.button("Menu of Lima").click();
  await app.button("Remove Lima").click();
  const { walker, transponders, zones } = await held(page);
  expect([walker.altitudeKm, walker.perPlane, transponders]).toEqual([3000, 7, 2]);
  expect(zones.map(({ name }) => name)).toEqual([
    "Lagos",
    "Nairobi",
    "Singapore",
    "Oslo",
    expect.stringMatching(/^0\.\d°[NS] 0\.\d°[EW]$/),
  ]);

  await app.button("Keep this instant only").click();
  await expect(app.capacity).toBeVisible();
  await expect(app.traffic.getByRole("rowheader", { name: "Oslo" })).toHaveCount(0);
});

test("the globe turns by drag and by key, and the map names what is pointed at", async ({ app, page }) => {
  await app.lesson(/Handover/);
  await app.expectFrame(10);
  await app.expectSearchEnded();
  await map(page).hover();
  await expect(page.getByRole("tooltip")).toHaveText("S1: serves Lagos");
  await app.button("Globe").click();
  const pictures = [await picture(page)];
  await map(page).press("ArrowRight");
  await expect.poll(() => picture(page)).not.toBe(pictures[0]);
  await app.press("ArrowLeft");
  await expect.poll(() => picture(page)).toBe(pictures[0]);
  const { width } = await map(page).boundingBox();
  await map(page).dragTo(map(page), {
    sourcePosition: { x: width / 2, y: 150 },
    targetPosition: { x: width / 2 + 90, y: 150 },
  });
  await page.mouse.move(0, 0);
  await expect.poll(() => picture(page)).not.toBe(pictures[0]);
});

test("a constellation comes back from a reload, a link and the list of saved work, in one entry", async ({
  app,
  page,
  browser,
  site,
}) => {
  await app.example("O3b-like");
  await app.button("Transponders: one more").click();
  await slider(page).fill("900");
  const expectSame = async (page) => {
    await expect(page.locator("time")).toHaveText("0:15:00");
    expect((await held(page)).transponders).toBe(9);
  };
  await page.reload();
  await expectSame(page);
  await app.button("Share").click();
  const other = await browser.newPage();
  await other.goto(await page.getByRole("textbox", { name: "Link", exact: true }).inputValue());
  await expectSame(other);
  await other.close();

  await app.press("Escape");
  await app.example("Three oceans");
  await page.goto(site);
  await app.button("Open").click();
  await page.getByRole("button", { name: /^O3b-like/ }).click();
  await expectSame(page);
  await app.button("Transponders: one more").click();
  await app.button("Open").click();
  await expect(page.getByRole("button", { name: /^O3b-like/ })).toHaveCount(1);
});

test("Open takes places, then elements, and a file over the limit by its shell", async ({ app, page }) => {
  const file = (text) => ({ name: "file.txt", mimeType: "text/plain", buffer: Buffer.from(text) });
  await open(app, file("name,lat,lon\nQuito,-0.2,-78.5\nOslo,59.9,10.7\n<b>,0,0"));
  await expect(map(page)).toHaveAccessibleName(/66 satellites .* of the 3 cities/);
  await open(app, "crates/orbit/tests/cases/two.xml");
  await expect(map(page)).toHaveAccessibleName(/of 2 satellites .* of the 3 cities/);

  const [header, row] = `${readFileSync("crates/orbit/tests/cases/two.csv")}`.split("\n");
  const rows = Array.from({ length: 16_400 }, (_, at) =>
    row.replace("ALPHA", `S${at}`).replace("14.34", at < 16_370 ? "15" : "14"),
  );
  await page.locator("input[type=file]").setInputFiles(file([header, ...rows].join("\n")));
  await expect(app.alert).toContainText("16,400 satellites are too many: the limit is 16,384.");
  await page.getByLabel("Shell").last().selectOption({ label: "30 satellites at 894 km and 86.4°" });
  await expect(app.button("Import")).toBeEnabled();
  await app.button("Import").click();
  await expect(map(page)).toHaveAccessibleName(/of 30 satellites/);
});

test("the element shows a constellation at an instant, beside a cluster", async ({ page }) => {
  const file = readFileSync("crates/orbit/tests/cases/constellation-v1.json", "utf8");
  const body = `<script type="module" src="/docs/figures/sstdma.js"></script><sstdma-view panels="verdict"></sstdma-view>
    <sstdma-view panels="world" at="600"><script type="application/json">${file}</script></sstdma-view>
    <sstdma-view><script type="application/json">${file.replace("780.0", "7")}</script></sstdma-view>`;
  const site = await serveSite({
    pages: new Map([["/page", `<!doctype html><meta charset="utf-8">${body}`]]),
  });
  await page.goto(new URL("/page", site.url).href);
  const [app, view] = [new App(page), page.locator("sstdma-view").nth(1)];
  await expect(page.locator("time")).toHaveText("0:10:00");
  await app.expectFrame(25);
  await expect(app.alert).toContainText('In "walker.altitudeKm": 7 is out of range.');
  expect(await view.evaluate((view) => [view.constellation, view.scenario])).toEqual([
    JSON.parse(file),
    JSON.parse(sstdma(["snapshot", "-", "--at=600"], file)),
  ]);
  await view.evaluate((view) => view.setAttribute("lesson", "geostationary"));
  await expect(map(page)).toHaveAccessibleName(/of 3 satellites/);
  site.close();
});

for (const [example, menu] of [
  [/The seam/, "Lessons"],
  ["Globalstar-like", "Examples"],
]) {
  test(`every tool and picture works at any instant of ${example}`, async ({ app, page }) => {
    test.slow();
    const roll = dice(5);
    await app.example(example, menu);
    await expect(map(page)).toBeVisible();
    await app.button("Links in the plane: one fewer").click();
    await expect(page.getByRole("textbox", { name: "Links in the plane" })).toHaveValue("0");
    await app.button("Links in the plane: one more").click();
    for (const tab of ["What if", "Step by step", "Compare", "Try it", "Schedule"]) {
      await slider(page).fill(`${60 * roll(90)}`);
      await app.tab(tab).click();
      if (tab === "What if") await app.button("This instant").click();
      for (let cells = 0; cells < 4; cells++) await app.cell(app.traffic, roll(6), roll(6)).click();
      await expect(page.getByRole("region", { name: tab === "Schedule" ? "World" : tab })).toBeVisible();
      await app.tab("Schedule").click();
    }
    for (const kind of ["Transponders", "Links"]) await app.chooseLanes(kind);
    for (const name of ["Matrices", "Why no shorter?", "Present"]) await app.button(name).first().click();
    await app.button("Leave the presentation").click();
    await expect(app.alert).toHaveCount(0);
  });
}
