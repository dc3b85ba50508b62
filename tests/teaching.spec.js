import { readFile } from "node:fs/promises";
import { App, PACIFIC, expect, test } from "./support/app.js";
import { sstdma } from "./support/command.js";

const named = (app, name) => app.page.getByRole("button", { name });

async function saved(app, button) {
  const download = app.page.waitForEvent("download");
  await button.click();
  return (await download).path();
}

async function send(app, cells, duration) {
  for (const cell of cells) await named(app, new RegExp(`^${cell},`)).click();
  await app.page.getByRole("textbox", { name: "Duration" }).fill(`${duration}`);
  await app.press("Enter");
  await app.button("Add the switching").click();
}

test("the pointer to lesson 1 goes for good once it is dismissed", async ({ app, page, site }) => {
  await app.button("No, thanks").click();
  await page.reload();
  await app.expectFrame(25);
  await expect(app.button("Start the course")).toBeHidden();
  await page.goto(`${site}#lesson=guard-time`);
  await app.expectFrame(53);
});

test("a term explains itself on hover, focus and tap", async ({ app, page, browser, site }) => {
  const [tip, term] = [page.getByRole("tooltip"), app.verdict.getByText("bound", { exact: true })];
  await term.hover();
  await expect(tip).toContainText("no schedule can beat");
  await app.press("Escape");
  await expect(tip).toBeHidden();
  await term.focus();
  await app.press("Shift+Tab");
  await expect(tip).toContainText("The length of the frame");

  const phone = await (
    await browser.newContext({ hasTouch: true, viewport: { width: 390, height: 844 } })
  ).newPage();
  await phone.goto(site);
  await phone.getByRole("status").getByText("used").tap();
  await expect(phone.getByRole("tooltip")).toBeInViewport({ ratio: 1 });
});

test("MDFS is stepped through, and the other views follow", async ({ app, page }) => {
  await app.tab("Step by step").click();
  await expect(app.verdict).toContainText("MDFS lists the 23 pairs");
  await app.press("Shift+ArrowRight");
  await expect(app.verdict).toContainText("merged back");
  await app.press("ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight");
  await expect(app.verdict).toHaveText(
    "Lagos → Sydney is skipped: the only link Atlantic → Pacific carries London → Tokyo.",
  );
  await expect(page.locator("li[aria-current]")).toHaveText("otherwise, skip it");
  await expect(page.locator("li[aria-current]")).toMatchAriaSnapshot("- listitem: /skip it 1\\.2/");
  await expect(page.locator("tr[aria-current]")).toHaveText("4Lagos → Sydney410.2500.2500.500skipped");
  await expect(page.getByRole("group", { name: "Free in this switching" })).toContainText("Links: 5 free");
  await expect(app.cell(app.traffic, 1, 4)).toHaveText("5/8");
  await expect(page.getByRole("img", { name: /Sending now: London → Tokyo\.$/ })).toBeVisible();
  const early = await app.pixels(PACIFIC);

  await app.button("Step back").click();
  await expect(app.verdict).toContainText("Lagos → Tokyo is skipped");
  await page.getByLabel("Speed").selectOption("8×");
  await app.button("Play").click();
  await expect(app.readout).toHaveText("Switching 3 of 14");
  await app.button("Pause").click();
  expect((await app.pixels(PACIFIC)).count).toBeGreaterThan(early.count);
  await app.tab("Schedule").click();
  await app.expectFrame(25);
});

test("the bound's terms are worked out, and light their cells", async ({ app }) => {
  await app.button("Why no shorter?").click();
  await named(app, /busiest link.*7 \+ 6 \+ 8 \+ 4 = 25/).hover();
  await expect(app.traffic.locator(".lit")).toHaveText(["7", "6", "8", "4"]);
  await expect(named(app, /transponders, down/)).toContainText("= 31; shared by 2, rounded up16");
});

test("homework is set by link, done by hand, and accepted by the checker", async ({ app, page, browser }) => {
  await app.lesson("When the bound cannot be reached");
  await send(app, ["London → Tokyo"], 1);
  await app.button("Set as homework").click();
  await page.getByRole("switch", { name: /^Allow hints/ }).click();
  const student = new App(await browser.newPage());
  await student.page.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await expect(student.verdict).toContainText("0 slots so far 20 of traffic left");
  await expect(student.region("Lesson")).toBeHidden();

  await named(student, /^London → Tokyo/).click();
  await named(student, /^Lagos → Sydney/).click();
  await expect(student.region("Try it")).toContainText(
    "does not fit: the only link Atlantic → Pacific carries",
  );
  await student.press("ArrowLeft", "ArrowLeft", "ArrowLeft", "Space");
  await student.button("Add the switching").click();
  await expect(student.verdict).toContainText("4 slots so far 12 of traffic left 12 best");
  await student.button("Undo a switching").click();
  await send(student, ["London → Tokyo", "Lagos → London"], 2);
  await student.page.reload();
  for (const left of [12, 8, 4, 0]) {
    await student.button("Hint").click();
    await student.button("Show me").click();
    await student.button("Add the switching").click();
    await expect(student.verdict).toContainText(` ${left} of traffic left`);
  }
  await expect(student.button("Export your schedule")).toBeFocused();
  await expect(student.alert).toHaveText(
    "All sent. You beat MDFS by 2 slots. No frame is shorter than yours.",
  );
  await expect(student.page.getByRole("table", { name: "Frames" }).locator("b")).toHaveText([
    "10",
    "12",
    "10",
  ]);

  const schedule = await saved(student, student.button("Export your schedule"));
  await app.press("Escape");
  await app.button("Export").click();
  const scenario = await saved(app, named(app, "Scenario (JSON)"));
  expect(sstdma(["check", scenario, schedule])).toMatch(
    /By hand +10 +5 +10 +0 +Valid, and shortest possible/,
  );
});

test("Try it praises a switching only if the best frame is known to be in reach after it", async ({
  app,
  page,
}) => {
  const [message, duration] = [page.locator(".message"), page.getByRole("textbox", { name: "Duration" })];
  await app.lesson("When the bound cannot be reached");
  await named(app, /^London → Tokyo/).click();
  await duration.fill("2");
  await app.press("Enter");
  await expect(message).toContainText("the optimizer needs a frame of 11 slots, but 10 is possible");
  await expect(message).not.toContainClass("good");
  await named(app, /^Lagos → London/).click();
  await expect(message).toContainText("This keeps a frame of 10 slots in reach");
  await expect(message).toContainClass("good");
});

test("a button does not act on a field whose text is refused", async ({ app, page }) => {
  const expectHeld = async (label, text, button, reason) => {
    const field = page.getByRole("textbox", { name: label });
    await field.fill(text);
    await app.button(button).click();
    await expect(field).toBeFocused();
    await expect(app.alert).toContainText(reason);
  };
  await app.tab("What if").click();
  await expectHeld("Links to add", "two", "Apply the placement", "“two”");
  await expect(app.button("Undo")).toBeDisabled();

  await app.tab("Paper").click();
  await page.getByLabel("Matrices a row").fill("1");
  await app.press("Enter");
  await expectHeld("Matrices a row", "0", "Next seed", "at least 1 matrix");
  await expect(page.getByLabel("Seed of the tables")).toHaveValue("1");

  await app.lesson("When the bound cannot be reached");
  await named(app, /^London → Tokyo/).click();
  await expectHeld("Duration", "1.5", "Add the switching", "“1.5” is not a whole number");
  await expectHeld("Duration", "9", "Add the switching", "No picked cell has more than 4 slots left.");
  await expect(app.verdict).toContainText("0 slots so far");
  await page.getByRole("textbox", { name: "Duration" }).fill("3");
  await app.button("Add the switching").click();
  await expect(app.verdict).toContainText("3 slots so far");
});

test("the paper's tables show every digit on a projector", async ({ app, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await app.tab("Paper").click();
  await page.getByLabel("Matrices a row").fill("2");
  await app.press("Enter");
  await expect(app.region("Paper")).toContainText("26 of 26 rows");
  for (const measure of ["Surplus", "Frame", "Switchings"]) {
    await app.button(measure).click();
    await expect(app.button(measure)).toHaveAttribute("aria-pressed", "true");
    // A scroll bar takes up to 12 px, which a headless browser does not show.
    const spare = await page.locator(".paper table").evaluate((table) => {
      table.style.width = "min-content";
      return table.parentElement.clientWidth - table.offsetWidth;
    });
    expect(spare, measure).toBeGreaterThanOrEqual(12);
  }
});

test("the paper's tables run, stop, go on, export and open a matrix", async ({ app, page }) => {
  await app.tab("Paper").click();
  await page.getByLabel("Matrices a row").fill("5000");
  await app.press("Enter");
  await app.region("Paper").getByRole("button", { name: "Stop" }).click();
  await expect(app.button("Continue")).toBeVisible();
  await page.getByLabel("Matrices a row").fill("3");
  await app.press("Enter");
  await expect(app.region("Paper")).toContainText("26 of 26 rows");
  await app.button("Frame").click();
  const open = page.getByRole("button", { name: "Open a matrix of Table 2, S = 3, M = 12, u = 10" });
  await expect(page.getByRole("row").filter({ has: open }).getByRole("cell")).toHaveText([
    ...Array(7).fill(/^\d+\.\d\d ±\d+\.\d\d$/),
    ...["125.19", "125.45", "125.49", "125.87", "–", "130.82"],
  ]);
  expect(await readFile(await saved(app, app.button("Export CSV")), "utf8")).toMatch(/published.*130\.82/);
  await open.click();
  await open.click();
  await expect(page.locator(".scenario-name")).toHaveText("Table 2, S = 3, M = 12, u = 10, matrix 2");
  await expect(app.region("Paper")).toContainText("26 of 26 rows");
});
