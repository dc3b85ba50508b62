// Homework for a class: set, done, handed in and marked, all in the page.

import { writeFileSync } from "node:fs";
import { App, expect, test } from "./support/app.js";
import { sstdma } from "./support/command.js";
import { test as hosted } from "./support/host.js";
import { LESSONS } from "./support/lessons.js";

const rows = (csv) =>
  csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.replaceAll('"', "").split(","));

async function finishWithHints(student) {
  while (!(await student.button("Export your schedule").isVisible())) {
    const before = await student.verdict.textContent();
    for (const name of ["Hint", "Show me", "Add the switching"]) await student.button(name).click();
    await expect(student.verdict).not.toHaveText(before);
  }
}

async function handIn(student) {
  await student.button("Hand in").click();
  return student.page.getByRole("textbox", { name: "Link" }).inputValue();
}

test("each student gets an exercise, and the returned links become the class's table", async ({
  app,
  page,
  browser,
  site,
}, info) => {
  await app.lesson("When the bound cannot be reached");
  const scenario = await app.exported("Scenario (JSON)");
  await app.button("Set as homework").click();
  await page.getByRole("textbox", { name: "Students" }).fill("Ann Lee\nBob Roy\nCy Fox");
  await page.getByRole("switch", { name: /^Allow hints/ }).click();
  await app.button("Make the exercises").click();
  await expect(page.getByRole("dialog")).toContainText(
    "3 exercises ready. The shortest frame of every exercise is 10 slots.",
  );
  const csv = `${await app.saved(app.button("Save the links (CSV)"))}`;
  writeFileSync(info.outputPath("names.txt"), "Ann Lee\nBob Roy\nCy Fox");
  expect(csv).toBe(
    sstdma(
      ["homework", "-", "--students", info.outputPath("names.txt"), "--site", site, "--hints"],
      scenario,
    ),
  );
  await app.press("Escape");

  const [[, annsLink], [, bobsLink]] = rows(csv);
  const ann = new App(await browser.newPage());
  await ann.page.goto(annsLink);
  await expect(ann.region("Question")).toContainText("Exercise for Ann Lee");
  await expect(ann.page.getByRole("tab")).toHaveCount(0);
  await expect(ann.traffic).toBeHidden();
  await finishWithHints(ann);
  await ann.page.reload();
  const hints = (await ann.region("Question").textContent()).match(/(\d+) so far/)[1];
  expect(Number(hints)).toBeGreaterThan(5);
  const answer = await handIn(ann);

  await app.openFiles({ "Ann Lee.txt": answer, "Bob Roy.txt": bobsLink, "Cy Fox.txt": answer });
  const marks = page.getByRole("table", { name: "Marks" }).locator("tbody tr");
  await expect(marks).toHaveText([
    new RegExp(`^Ann Lee.*Identical to Cy Fox.*10 0${hints}$`),
    /^Bob Roy.*––0$/,
    /^Cy Fox.*was made for Ann Lee/,
  ]);
  await marks.first().getByRole("button").click();
  await app.expectFrame(10);
  await expect(app.button("Pause")).toBeVisible();
  await expect(page.getByLabel("Algorithm")).toHaveValue(/Ann Lee/);
  const gradebook = rows(`${await app.saved(app.button("Export CSV"))}`);
  expect(gradebook.map((row) => row.slice(1, 3))).toEqual([
    ["true", "10"],
    ["false", ""],
    ["true", "10"],
  ]);
});

test("an exercise without hints offers none, and says nothing of the best frame", async ({ app, page }) => {
  await app.lesson("When the bound cannot be reached");
  await app.button("Set as homework").click();
  await page.getByRole("textbox", { name: "Question" }).fill("Beat <b>12</b> slots.");
  await page.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await expect(app.region("Question")).toContainText("Beat <b>12</b> slots.");
  await page.getByRole("button", { name: /^London → Tokyo/ }).click();
  await expect(app.button("Add the switching")).toBeEnabled();
  await expect(app.button("Hint")).toBeHidden();
  await expect(app.region("Try it")).not.toContainText(/optimizer|in reach/);
  await app.button("Leave the exercise").click();
  await app.expectFrame(25);
});

hosted(
  "an embedded exercise reports each attempt, with a link that the command marks",
  async ({ host, page }, info) => {
    writeFileSync(info.outputPath("names.txt"), "Ann Lee");
    const scenario = JSON.stringify(LESSONS.get("5").scenario);
    const [[, link]] = rows(
      sstdma(
        [
          "homework",
          "-",
          "--students",
          info.outputPath("names.txt"),
          "--site",
          "https://example.org/",
          "--hints",
        ],
        scenario,
      ),
    );
    const app = await host(`<sstdma-view link="${link}"></sstdma-view>`);
    await page.evaluate(() => {
      window.attempts = [];
      document.addEventListener("attempt", ({ detail }) => window.attempts.push(detail));
    });
    await expect(app.region("Question")).toBeVisible();
    await finishWithHints(app);
    const attempts = await page.evaluate(() => window.attempts);
    expect(attempts[0]).toMatchObject({ student: "Ann Lee", finished: false, frame: 0, hints: 1 });
    expect(attempts.at(-1)).toMatchObject({ finished: true, frame: 10 });
    const marks = JSON.parse(sstdma(["check", "-", "--format", "json"], attempts.at(-1).link));
    expect(marks).toMatchObject([{ name: "Ann Lee", valid: true, gap: 0, hints: attempts.at(-1).hints }]);
  },
);
