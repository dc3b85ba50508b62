// The what-if table, from an edit to its last figure.

import { inBrowser, spread, table } from "./support.js";

const SETTINGS = [
  ["Off", "Mesh", "0"],
  ["Off", "Mesh", "2"],
  ["Up to 3 links", "Mesh", "0"],
  ["Up to 3 links", "Ring", "0"],
  ["Up to 3 links", "Ring", "2"],
];

/** Clicks a button, and waits for the table to empty and fill again. */
const timed = (button) =>
  button.evaluate(async (button) => {
    const table = button.getRootNode().querySelector(".changes table");
    const until = async (test) => {
      while (!test()) await new Promise((resolve) => setTimeout(resolve));
    };
    const began = performance.now();
    button.click();
    await until(() => table.textContent.includes("…"));
    await until(() => !table.textContent.includes("…"));
    return performance.now() - began;
  });

const measure = (relaying, shape, guard) =>
  inBrowser(undefined, async (app) => {
    await app.lesson("The paper’s largest cluster");
    await app.button("Close the lesson").click();
    await app.tab("What if").click();
    if (relaying !== "Off") {
      await app.page.getByRole("combobox", { name: "Relaying" }).selectOption(relaying);
      await app.button("Shape of the links").click();
      await app.page
        .getByRole("dialog")
        .getByRole("button", { name: new RegExp(`^${shape}`) })
        .click();
    }
    await app.page.getByLabel("Guard time").fill(guard);
    await app.button("Random traffic").click();
    await app.page.getByLabel("Most slots, u").fill("20");
    const times = [];
    for (let seed = 0; seed < 20; seed += 1) times.push(await timed(app.button("Next seed")));
    return times;
  });

export async function whatIf() {
  const rows = [];
  for (const setting of SETTINGS) rows.push([...setting, spread(await measure(...setting))]);
  table(["Relaying", "Links", "Guard time", "Edit to table"], rows);
}
