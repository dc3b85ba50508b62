// Times the what-if table in Chromium, from an edit to its last figure. Run scripts/build first.

import { chromium } from "@playwright/test";
import { App } from "../support/app.js";
import { serveSite } from "../support/server.js";

const SEEDS = 10;

const [site, browser] = [await serveSite(), await chromium.launch({ executablePath: process.env.CHROMIUM })];
const page = await browser.newPage();
const app = new App(page);
await page.goto(site.url);
await app.example("The paper’s largest cluster");
await app.button("Close the lesson").click();
await app.button("What if").click();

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

for (const guard of ["0", "2"]) {
  await page.getByLabel("Guard time").fill(guard);
  await app.button("Random traffic").click();
  await page.getByLabel("Most slots, u").fill("20");
  const times = [];
  for (let seed = 0; seed < SEEDS; seed += 1) times.push(await timed(app.button("Next seed")));
  await app.press("Escape");
  times.sort((one, other) => one - other);
  console.log(`guard ${guard}: median ${times[SEEDS / 2].toFixed()} ms, most ${times.at(-1).toFixed()} ms`);
}
await browser.close();
site.close();
