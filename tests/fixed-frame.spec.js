// Channels, a fixed frame, rates and prices, as a planner meets them.
import { readFileSync } from "node:fs";
import { expect, test } from "./support/app.js";
import { sstdma } from "./support/command.js";

const BUSY_HOUR = readFileSync(new URL("../www/examples/busy-hour.json", import.meta.url), "utf8");

async function setUnits(app, fields) {
  await app.button("Real units").click();
  for (const [name, text] of Object.entries(fields)) {
    await app.page.getByRole("textbox", { name }).fill(text);
    await app.press("Enter");
  }
  await app.press("Escape");
}

test("a fixed frame says what it carries, and the grid shows who loses", async ({ app, page }) => {
  await expect(page.getByText(/Priority|Channels|Mbit/)).toHaveCount(0);
  await setUnits(app, { "The frame is fixed at": "30" });
  await expect(app.verdict).toHaveText(/^Fits, with 5 slots to spare.*All traffic could grow by 20%\./);
  await setUnits(app, { "The frame is fixed at": "20" });
  await expect(app.verdict).toHaveText(/^Carries 78 of 83 slots.*The link Atlantic → Pacific is full\./);
  await expect(app.traffic.locator(".dropped")).toHaveCount(4);

  await app.cell(app.traffic, 0, 4).click();
  await app.press("Shift+ArrowRight");
  await expect(page.getByText("of the 2 selected cells")).toBeVisible();
  await page.getByRole("combobox", { name: "Priority of the selection" }).selectOption("3, served first");
  await expect(app.row(app.traffic, 0).and(page.locator(".dropped"))).toHaveCount(0);
  await expect(app.cell(app.traffic, 1, 4)).toHaveAttribute("title", /8 slots, 4 not carried/);
  expect(JSON.parse(await app.exported("Schedule (JSON)")).dropped).toEqual([
    [1, 4, 4],
    [1, 5, 2],
  ]);
  await app.button("Undo").click();
  await expect(app.traffic.locator(".dropped")).toHaveCount(4);

  await app.button("Real units").click();
  await page.getByRole("textbox", { name: "The frame is fixed at" }).fill("0");
  await expect(app.alert).toHaveText(/frame/);
});

test("the grid takes rates, which outlast a new frame and a reload", async ({ app, page }) => {
  await app.example("The busy hour");
  await expect(app.verdict).toHaveText(/^Carries 3.51 of 3.83 Gbit\/s.*Frankfurt’s downlink is full\./);
  await app.cell(app.traffic, 1, 0).click();
  await page.keyboard.type("1,500");
  await expect(app.alert).toHaveText(/London → Frankfurt: “1,500” has a comma .* still uses 420\./);
  await app.press("Escape");
  await app.paste("12,5\t0\t0.1 Gbit/s");
  await expect(app.row(app.traffic, 1)).toHaveText(["12.5", "0", "100", "290", "160", "210"]);
  await expect(app.verdict).toHaveText(/^Fits, with/);

  await setUnits(app, { "The frame is fixed at": "4000" });
  await page.getByRole("combobox", { name: "Unit of the traffic" }).selectOption("slots");
  await expect(app.cell(app.traffic, 1, 0)).toHaveText("50");
  await page.reload();
  await expect(app.cell(app.traffic, 1, 0)).toHaveText("50");
  expect(await app.exported("Traffic (CSV)")).toContain("London,12.5,0,100,");
});

test("What if offers a channel and prices it, and each channel has its lane and its port", async ({
  app,
  page,
}) => {
  await app.example("The busy hour");
  await app.tab("What if").click();
  await app.button("Prices").click();
  await page.getByRole("textbox", { name: "Price of a channel" }).fill("2.5");
  await app.press("Enter", "Escape");
  await expect(page.locator(".question").last()).toContainText(
    /Add 1 channel on Frankfurt, to carry all 3.83 Gbit\/s. Nothing cheaper does it.\s*Hardware: 1 channel, at a price of 2.5./,
  );
  await app.button("Apply the additions").click();
  await expect(app.verdict).toHaveText(/^Fits, with 315 slots to spare\s+0.32 Gbit\/s more/);
  await app.openCluster();
  await expect(app.button("Menu of Frankfurt")).toHaveText("×2");

  await app.tab("Schedule").click();
  await app.button("Switch").click();
  await expect(page.getByRole("img", { name: /^Switch of Europe/ })).toHaveAccessibleName(
    /channel \d of Frankfurt’s/,
  );
  await page.getByRole("button", { name: /as a table/ }).click();
  await expect(page.getByRole("columnheader", { name: /Frankfurt #/ })).toHaveCount(2);
});

test("a file of rates opens without an error, and asks for its unit, the beam and the frame", async ({
  app,
  page,
}) => {
  await app.button("Open").click();
  await page.getByLabel("Paste a table").focus();
  await app.paste("from,to,Gbit/s\nOslo,Lima,0.7\nOslo,Accra,0.55\n");
  await expect(page.getByRole("combobox", { name: "The numbers are" })).toHaveValue("Gbit/s");
  await expect(app.alert).toHaveCount(0);
  await expect(page.getByLabel("Slot size")).toHaveCount(0);
  await page.getByRole("textbox", { name: "A beam carries" }).fill("1 Gbit/s");
  await page.getByRole("textbox", { name: "The frame has" }).fill("100");
  await expect(page.getByText("The fixed frame becomes 100 slots.")).toBeVisible();
  await app.button("Import").click();
  await expect(app.verdict).toHaveText(/^Carries 1 of 1.25 Gbit\/s.*Oslo’s uplink is full\./);
});

test("the other tools stay true in a fixed frame, and over an orbit", async ({ app, page }) => {
  await app.lesson("A frame that is too short");
  await app.tab("Compare").click();
  await expect(
    page
      .getByRole("row", { name: /^Optimizer/ })
      .getByRole("cell")
      .first(),
  ).toHaveText("78");
  await app.tab("Try it").click();
  await app.button("Free the frame").click();
  await expect(page.getByRole("table", { name: "Cells to pick" })).toBeVisible();

  await app.example("Three geostationary");
  await setUnits(app, { "The frame is fixed at": "40" });
  await expect(page.locator(".finding")).toContainText(
    /^The traffic never all fits. On average, the frame carries/,
  );
  await expect(page.getByRole("img", { name: "The traffic carried over one orbit" })).toBeVisible();
  await app.tab("What if").click();
  await expect(page.getByRole("row", { name: /One more channel/ })).toContainText("Hardware: 1 channel.");
  await expect(page.getByRole("columnheader", { name: "Time it all fits" })).toBeVisible();
});

test("core.js gives the command's answers", async () => {
  const { solve, check, whatIf, parse } = await import("../dist/core.js");
  const [scenario, command] = [
    JSON.parse(BUSY_HOUR),
    (args) => JSON.parse(sstdma(args.split(" "), BUSY_HOUR)),
  ];
  const schedule = await solve(scenario, { algorithm: "optimize", sharing: "most", frameSlots: 500 });
  expect(schedule).toEqual(
    command("solve - --algorithm optimize --sharing most --frame-slots 500 --format json"),
  );
  expect((await check(scenario, schedule, { frameSlots: 500 })).dropped).toEqual(schedule.dropped);
  expect(await whatIf(scenario, { prices: { channel: 2 } })).toEqual(
    command("what-if - --prices channel=2 --format json"),
  );
  expect(await parse(BUSY_HOUR)).toEqual({ ...scenario, guardSlots: 0 });
  const rates = await parse("a,b,1.5\nb,a,2", { rateUnit: "Mbit/s", frameSlots: 10, bitsPerSecond: 1e7 });
  expect(rates.rates).toEqual([
    [0, 1.5e6],
    [2e6, 0],
  ]);
});
