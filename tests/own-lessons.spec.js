// A teacher's own lessons: written in the page, and opened in each of the four ways.

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { App, expect, test } from "./support/app.js";
import { test as hosted } from "./support/host.js";

const MARKUP = "<img src=x onerror=alert(1)> & <b>more</b>";
const SCENARIO = {
  version: 1,
  satellites: ["S"],
  zones: ["A", "B"].map((name) => ({ name, satellite: "S" })),
  capacity: [[2]],
  traffic: [
    [0, 3],
    [4, 0],
  ],
};

async function write(page, words) {
  for (const [label, text] of Object.entries(words))
    await page.getByRole("textbox", { name: label, exact: true }).fill(text);
}

async function expectCourse(app) {
  const card = app.region("Lesson");
  await expect(card.getByRole("heading")).toContainText("Two links");
  await expect(card.locator(".text")).toHaveText([MARKUP, "A second paragraph."]);
  await app.expectFrame(19);
  await expect(app.canvas).toHaveAccessibleName(/^Timeline of links/);
  await app.button("Next lesson").click();
  await expect(card.getByRole("heading")).toContainText("With a guard time");
  await app.expectFrame(28);
  await expect(app.tab("Compare")).toHaveAttribute("aria-selected", "true");
}

test("a course is written in the page, travels as a file, a link and the one file, and is edited again", async ({
  app,
  page,
  browser,
  site,
}, info) => {
  await app.button("One more link, Atlantic → Pacific").click();
  await app.lesson("Write a lesson");
  await write(page, {
    Title: "Two links",
    Text: `${MARKUP}\nA second paragraph.`,
    Task: "Remove one.",
    Answer: "25 slots.",
  });
  await app.chooseLanes("Links");
  await app.button("Add a lesson").click();
  await write(page, { Title: "With a guard time" });
  await page.getByLabel("Guard time", { exact: true }).fill("1");
  await app.press("Enter");
  await app.tab("Compare").click();
  await app.button("Done").click();
  await app.button("Previous lesson").click();

  const course = await app.exported("Course (JSON)");
  expect(JSON.parse(course)).toMatchObject([
    { title: "Two links", task: "Remove one.", answer: "25 slots." },
    { tool: "compare" },
  ]);
  writeFileSync(info.outputPath("course.html"), await app.exported("The app with this work"));
  await app.button("Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  for (const address of [link, pathToFileURL(info.outputPath("course.html")).href]) {
    const other = new App(await browser.newPage());
    await other.page.goto(address);
    await expectCourse(other);
    await other.page.close();
  }

  const other = new App(await browser.newPage());
  await other.page.goto(site);
  await other.openFiles({ "course.json": course });
  await expect(other.page.getByRole("dialog")).toContainText("2 lessons");
  await other.button("Import").click();
  await expectCourse(other);
  await other.button("Edit the lesson").click();
  await write(other.page, { Title: "Renamed" });
  await other.button("Move up").click();
  await other.button("Done").click();
  await other.page.reload();
  await other.button("Lessons").click();
  await expect(other.page.getByRole("dialog").locator(".item b")).toContainText(["Renamed", "Two links"]);
});

test("a lesson's file that is wrong is refused at its place, and the work stays", async ({ app, page }) => {
  await app.openFiles({ "a.json": JSON.stringify({ title: "A", tool: "hammer", scenario: SCENARIO }) });
  await expect(page.getByRole("dialog")).toContainText("In lesson 1, “A”: tool:");
  await expect(app.button("Import")).toBeDisabled();
  await app.press("Escape");
  await app.expectFrame(25);
});

hosted(
  "the element opens a course whose lessons have only a title and a scenario",
  async ({ host, page }) => {
    const second = {
      ...SCENARIO,
      traffic: [
        [0, 9],
        [4, 0],
      ],
    };
    await page.route("**/course.json", (route) =>
      route.fulfill({
        json: [
          { title: MARKUP, scenario: SCENARIO },
          { title: "Next", scenario: second },
        ],
      }),
    );
    const app = await host(`<sstdma-view src="course.json"></sstdma-view>`);
    await expect(app.region("Lesson").getByRole("heading")).toContainText(MARKUP);
    await app.expectFrame(4);
    await app.button("Next lesson").click();
    await app.expectFrame(9);
  },
);
