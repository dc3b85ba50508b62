import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { expect, test } from "./support/app.js";

const sample = (name) => fileURLToPath(new URL(`../crates/core/tests/inputs/${name}`, import.meta.url));
const dialog = (app) => app.page.getByRole("dialog", { name: "Open" });

async function choose(app, file) {
  await app.button("Open").click();
  const chooser = app.page.waitForEvent("filechooser");
  await app.button("Choose a file…").click();
  await (await chooser).setFiles(file);
}

async function accept(app) {
  await expect(app.button("Import")).toBeEnabled();
  await app.button("Import").click();
}

async function exported(app, title) {
  await app.button("Export").click();
  const download = app.page.waitForEvent("download");
  await app.page.getByRole("button", { name: title }).click();
  const file = await download;
  return {
    name: file.suggestedFilename(),
    mimeType: "text/plain",
    buffer: await readFile(await file.path()),
  };
}

test("a file is previewed, its zones are assigned, and the import is one undo step", async ({
  app,
  page,
}) => {
  await choose(app, sample("with-totals.csv"));
  await expect(dialog(app)).toContainText("3 zones, 1,231 slots in all");
  await expect(dialog(app).getByRole("listitem")).toContainText([/totals agree/]);
  await page.getByLabel("Cluster", { exact: true }).selectOption("2 new satellites");
  await page.getByLabel("Satellite of São Paulo").selectOption("S2");
  await accept(app);
  await expect(app.row(app.traffic, 1)).toHaveText(["7", "0", "1,200"]);
  await expect(app.row(app.capacity, 1)).toHaveText(["1", "2"]);
  await app.button("Undo").click();
  await app.expectFrame(25);
  await expect(app.button("Undo")).toBeDisabled();
});

test("rates can be cut into slots of a size, and the rounding is told", async ({ app, page }) => {
  await choose(app, sample("rates.csv"));
  await expect(page.getByRole("textbox", { name: "A beam carries" })).toBeFocused();
  await page.getByRole("combobox", { name: "The numbers are" }).selectOption("slots");
  await expect(app.alert).toContainText("slot size");
  await page.getByLabel("Slot size").fill("0.01");
  await expect(dialog(app)).toContainText("3 zones, 217 slots in all");
  await expect(dialog(app).getByRole("listitem")).toContainText([/1\.4/]);
  await app.press("Enter");
  await expect(app.row(app.traffic, 0)).toHaveText(["0", "7", "29"]);
});

test("a workbook is read in the page", async ({ app }) => {
  await choose(app, fileURLToPath(new URL("support/traffic.xlsx", import.meta.url)));
  await expect(dialog(app)).toContainText("2 zones, 9 slots in all");
  await accept(app);
  await expect(app.traffic).toContainText("Oslo");
});

test("a refused file names the place and changes nothing", async ({ app }) => {
  await choose(app, sample("typo.csv"));
  await expect(app.alert).toContainText(/row 2, column 3.*“1O”/i);
  await expect(app.button("Import")).toBeDisabled();
  await app.press("Escape");
  await choose(app, { name: "huge.csv", mimeType: "text/csv", buffer: Buffer.alloc(17 << 20, "1,") });
  await expect(app.alert).toContainText("16 MB");
  await app.button("Cancel").click();
  await app.expectFrame(25);
  await expect(app.button("Undo")).toBeDisabled();
});

test("an ambiguous number is settled in the preview", async ({ app, page }) => {
  await app.paste("0;1.200\n3;0");
  await expect(app.alert).toContainText("1.200");
  await page.getByLabel("Decimal mark").selectOption({ index: 2 });
  await expect(dialog(app)).toContainText("2 zones, 1,203 slots in all");
});

test("a drop and a paste reach the same reader, and known zones keep their satellites", async ({
  app,
  page,
}) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File(["from,to,slots\nLondon,Tokyo,9\nLagos,Sydney,4"], "list.csv"));
    return data;
  });
  await app.verdict.dispatchEvent("drop", { dataTransfer });
  await expect(page.getByLabel("Satellite of Tokyo")).toHaveValue("Pacific");
  await accept(app);
  await app.expectFrame(13);

  await app.cell(app.traffic, 0, 0).click();
  await app.paste("\tOslo\tLima\nOslo\t0\t7\nLima\t2\t0\n");
  await accept(app);
  await app.expectFrame(7);
});

test("exports open again as they were, and names stay text", async ({ app, page }) => {
  await app.openCluster();
  for (const [zone, name] of ["=1+1", "<b>"].entries()) {
    await page.getByLabel(`Name of zone ${zone + 1}`).fill(name);
    await app.press("Enter");
  }
  const [scenario, traffic] = [await exported(app, "Scenario (JSON)"), await exported(app, "Traffic (CSV)")];
  expect([scenario.name, traffic.name]).toEqual(["three-oceans.json", "three-oceans-traffic.csv"]);
  const bursts = await exported(app, "Schedule (CSV)");
  for (const csv of [traffic, bursts]) expect(`${csv.buffer}`).not.toMatch(/(^|,)"?=/m);
  expect(JSON.parse((await exported(app, "Schedule (JSON)")).buffer)).toMatchObject({ frame: 25 });

  await choose(app, traffic);
  await accept(app);
  expect({ ...JSON.parse((await exported(app, "Scenario (JSON)")).buffer), name: "Three oceans" }).toEqual(
    JSON.parse(scenario.buffer),
  );
  await app.lesson("One satellite");
  await choose(app, scenario);
  await accept(app);
  expect(await exported(app, "Scenario (JSON)")).toEqual(scenario);

  const svg = `${(await exported(app, "Timeline (SVG)")).buffer}`;
  const texts = await page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [...picture.querySelectorAll("text, parsererror, b")].map((text) => text.textContent.trim());
  }, svg);
  expect(texts).toEqual(expect.arrayContaining(["<b>", "=1+1", "Atlantic", "crosses a link"]));
});

test("the PNG is large and opaque", async ({ app, page }) => {
  const { buffer } = await exported(app, "Timeline (PNG)");
  const picture = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]),
    );
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    const green = data.filter((value, at) => at % 4 === 1 && value === 0x9e && data[at - 1] === 0).length;
    return { width: image.width, opaque: data.every((value, at) => at % 4 < 3 || value === 255), green };
  }, buffer.toString("base64"));
  expect(picture).toMatchObject({ width: 3120, opaque: true });
  expect(picture.green).toBeGreaterThan(100_000);
});

test("the preview says what will change, and a constellation's own traffic goes back onto it", async ({
  app,
  page,
}) => {
  await app.example("O3b-like");
  const traffic = await exported(app, "Traffic (CSV)");
  await app.cell(app.traffic, 0, 1).click();
  await app.press("9", "9", "Enter");
  await choose(app, traffic);
  const changes = page.getByRole("group", { name: "What changes" });
  await expect(changes.getByRole("listitem")).toHaveText(["The traffic is replaced."]);
  await page.getByLabel("Cluster", { exact: true }).selectOption("1 new satellite");
  await expect(changes).toContainText("The constellation ends");
  await page.getByLabel("Cluster", { exact: true }).selectOption("The constellation on the page");
  await accept(app);
  await expect(app.verdict).toContainText("no satellite is high enough over");
  expect((await exported(app, "Traffic (CSV)")).buffer).toEqual(traffic.buffer);
});

test("work can be named, and the list of saved work has that name", async ({ app, page }) => {
  await app.button("Rename Three oceans").click();
  await page.getByRole("textbox", { name: "Name", exact: true }).fill("Plan <b>B");
  await app.press("Enter", "Escape");
  await expect(page.locator(".scenario-name")).toHaveText("Plan <b>B");
  await app.button("Open").click();
  await expect(dialog(app).getByRole("listitem")).toHaveText([/^Plan <b>B \(on show\)6 zones, 3 satellites/]);
});
