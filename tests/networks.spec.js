// Files that hold links, in the page and in core.js.

import { readFileSync } from "node:fs";
import { expect, test } from "./support/app.js";

const sample = (name) => readFileSync(`crates/core/tests/import/networks/${name}`, "utf8");
const take = (page) => page.getByLabel("Take", { exact: true });

async function accept(app, words) {
  await expect(app.page.getByRole("dialog")).toContainText(words);
  await app.button("Import").click();
}

test("a graph becomes a cluster, which then takes traffic by the same names", async ({ app, page }) => {
  await app.openFiles({ "ring.gml": sample("ring.gml") });
  await expect(take(page)).toHaveValue(/^A satellite for each node/);
  await accept(app, "3 zones, 3 satellites, 0 slots in all read as GML");
  await expect(app.row(app.capacity, 1)).toHaveText(["2", "3", "3"]);
  await app.openFiles({ "a.csv": "from,to,slots\nOslo,Pune [west],6\nSão Paulo,Oslo,2\nOslo,São Paulo,1" });
  await expect(take(page)).toHaveValue("The rows as traffic");
  await accept(app, "9 slots in all");
  await app.expectFrame(7);
  await expect(app.row(app.capacity, 1)).toHaveText(["2", "3", "3"]);
});

test("an edge list of the page's satellites replaces their links, as one step to undo", async ({
  app,
  page,
}) => {
  await app.openFiles({ "links.txt": "Atlantic Pacific 2\nAtlantic Indian 1\nIndian Pacific 1" });
  await expect(take(page)).toHaveValue("The links, for the satellites on the page");
  await accept(app, "The traffic stays as it is.");
  await app.expectFrame(19);
  await app.button("Undo").click();
  await app.expectFrame(25);
});

test("an edge list in which only some lines have a count is no traffic", async ({ app, page }) => {
  await app.openFiles({
    "ring.txt": readFileSync("docs/use/networks.md", "utf8").match(/```text\n([^`]*)/)[1],
  });
  await expect(take(page)).toHaveValue(/^A satellite for each node/);
  await accept(app, "The file has 4 nodes, and links between 4 pairs of them.");
  await expect(app.row(app.capacity, 0)).toHaveText(["1", "2", "0", "1"]);
});

test("an SNDlib file gives its traffic alone, with its links, or between cities", async ({ app, page }) => {
  const file = { "a.txt": sample("native.txt").replace("12.000", "12.5") };
  await app.openFiles(file);
  await expect(take(page)).toHaveValue("The traffic alone");
  await take(page).selectOption({ index: 1 });
  await accept(app, "3 satellites, 19.5 Mbit/s in all");
  await expect(app.row(app.capacity, 0)).toHaveText(["1", "1", "0"]);
  await app.openFiles(file);
  await take(page).selectOption("The nodes, as cities under a constellation");
  await accept(app, "2 zones, 66 satellites, 19.5 Mbit/s in all");
  await expect(app.region("World")).toBeVisible();
});

test("a constellation takes a fixed list of links, keeps it in a save, and goes back to its pattern", async ({
  app,
  page,
}) => {
  await app.example("O3b-like");
  await app.openFiles({
    "isls.txt": Array.from({ length: 19 }, (_, index) => `${index} ${index + 1}\n`).join(""),
  });
  await expect(take(page)).toHaveValue("The links, for the satellites on the page");
  await accept(app, "0 is “S1”");
  await page.reload();
  await expect(page.getByText("A fixed list links 19 pairs of satellites")).toBeVisible();
  await app.button("Use the pattern").click();
  await expect(page.getByRole("textbox", { name: "Links in the plane" })).toBeVisible();
});

test("core.js reads a network as text or as an object", async ({ app, page, site }) => {
  await app.expectFrame(25);
  const [chain, list] = await page.evaluate(async (address) => {
    const { parse, parseConstellation, preset } = await import(address);
    const network = { nodes: [{ id: "a" }, { id: "b" }], links: [{ source: "a", target: "b", count: 4 }] };
    const ring = JSON.stringify(await preset("geostationary"));
    return [await parse("0 1\n2 0", { network }), await parseConstellation(ring, { network: "0 1\n1 2" })];
  }, `${site}core.js`);
  expect(chain).toMatchObject({
    satellites: ["a", "b"],
    capacity: [
      [1, 4],
      [4, 1],
    ],
  });
  expect(list.linkList).toEqual([
    [0, 1, 1],
    [1, 2, 1],
  ]);
});
