import { readFileSync } from "node:fs";
import { App, breakWorkers, expect, test } from "./support/app.js";
import { cluster, linkTo } from "./support/large.js";

for (const [death, script] of [
  ["throws", "setTimeout(() => { throw new Error('dead'); })"],
  ["is killed without a word", "close()"],
]) {
  test(`a worker that ${death} is started again, and its job with it`, async ({ page, site }) => {
    // The first worker dies at the first part of the schedule.
    let workers = 0;
    page.on("worker", () => workers++);
    await page.addInitScript(() => {
      const [Own, names] = [Worker, ["first"]];
      window.Worker = class extends Own {
        constructor(address, options) {
          super(`${address}?${names.pop()}`, options);
        }
      };
    });
    await page.route("**/jobs.js?first", async (route) => {
      // Its script runs on to the end of the task, which may finish the job, so it must say nothing more.
      const fatal = `let post = postMessage; self.postMessage = (reply) => { if (!reply.reply) post(reply); else { post = () => {}; ${script}; } };`;
      const response = await route.fetch();
      await route.fulfill({ response, body: fatal + (await response.text()) });
    });
    await page.goto(site + linkTo(cluster(120, 12)));
    await expect(new App(page).verdict).toContainText("switchings");
    expect(workers).toBe(2);
  });
}

test("a worker that cannot be had says so, and the schedule can be asked for again", async ({
  page,
  site,
}) => {
  await breakWorkers(page);
  await page.goto(site + linkTo(cluster(120, 12)));
  const app = new App(page);
  await expect(app.verdict).toContainText("No schedule The worker could not run.");
  await page.evaluate(() => (window.areWorkersBroken = false));
  await app.button("Schedule").click();
  await expect(app.verdict).toContainText("switchings");
});

test("a panic leaves a message, and the edited scenario to download", async ({ page, site }) => {
  await page.goto(site);
  const app = new App(page);
  await app.cell(app.traffic, 0, 0).click();
  await page.keyboard.type("77\n");
  await expect(app.cell(app.traffic, 0, 0)).toHaveText("77");
  // Yew panics when the browser will not make an element.
  await page.evaluate(() => {
    const create = document.createElement.bind(document);
    document.createElement = (name) => create(name === "input" ? "no such name" : name);
    Node.prototype.cloneNode = () => create("no such name");
  });
  await app.press("5");
  await expect(app.alert).toContainText(
    "The visualizer has stopped, through a fault of its own. Your scenario is safe.",
  );
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    app.button("Download the scenario").click(),
  ]);
  expect(JSON.parse(readFileSync(await download.path())).traffic[0][0]).toBe(77);
  await app.button("Reload the page").click();
  await expect(app.cell(app.traffic, 0, 0)).toHaveText("77");
});
