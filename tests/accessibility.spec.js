import { createRequire } from "node:module";
import { expect, test } from "./support/app.js";
import { cluster, linkTo } from "./support/large.js";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");
const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

const click =
  (...names) =>
  async (app) => {
    for (const name of names) await app.button(name).or(app.tab(name)).click();
  };

/** Each leads from the last to another state of the page, which has the text when it is ready. */
const TOURS = {
  "the first screen and its menus": [
    [() => {}, "Optimizer: 25 slots"],
    [click("Pin as baseline", "One more link, Atlantic → Pacific", "Next switching", "Zones"), "Since then"],
    [click("Matrices", "Switch"), "closed crosspoint"],
    [click("Present"), "a burst’s slots"],
    [click("Leave the presentation", "Timeline", "Real units"), "A slot lasts"],
    [(app) => app.press("Escape"), "Since then"],
    [click("Show as a table"), "A burst lasts as long"],
    [click("Lessons"), "For teachers"],
    [(app) => app.press("Escape").then(() => click("Examples")(app)), "The busy hour"],
    [(app) => app.press("Escape").then(() => click("Share", "Element")(app)), "A live figure"],
    [(app) => app.press("Escape").then(() => click("Export")(app)), "The switchings, for a program"],
    [(app) => app.press("Escape", "?").then(() => app.page.getByText("Glossary").click()), "A quick rule"],
    [(app) => app.press("Escape").then(() => click("Random traffic")(app)), "Most slots"],
    [
      (app) => app.press("Escape").then(() => click("Zones and satellites", "Menu of Lagos")(app)),
      "Move to Indian",
    ],
    [click("Remove Lagos"), "Removed Lagos"],
  ],
  "the tools": [
    [click("What if"), "the optimizer’s frame, now"],
    [click("Compare"), "Shortest first"],
    [click("Step by step", "Next step", "Next step", "Next step"), "order the pairs"],
    [click("Why no shorter?"), "The largest is"],
    [async (app) => (await click("Try it", "Hint")(app), click("Show me")(app)), "conceivable"],
    [click("Paper"), "26 of 26 rows"],
    [
      async (app) => (await app.lesson("Birkhoff’s method"), click("Next step", "Next step")(app)),
      "Such a matching",
    ],
  ],
  "lessons, files and faults": [
    [
      async (app) => (
        await click("Start the course")(app),
        app.page.getByText("What should happen?").click()
      ),
      "Try this",
    ],
    [
      async (app) => (
        await click("Undo")(app),
        app
          .cell(app.traffic, 0, 0)
          .click()
          .then(() => app.press("x"))
      ),
      "is not a number",
    ],
    [
      (app) => app.press("Escape").then(() => click("One fewer link, Atlantic → Pacific")(app)),
      "No schedule",
    ],
    [click("Schedule the rest without it", "Open"), "Saved in this browser"],
    [(app) => app.paste(",A,B\nA,1,2\nB,3,4"), "Put the zones under"],
  ],
  "a teacher's and a student's own work": [
    [(app) => app.lesson("Your own rule"), "maxTraffic"],
    [(app) => app.lesson("Write a lesson"), "when you click Done"],
    [click("Done", "Try it", "Set as homework"), "Allow hints"],
    [
      async (app) => app.page.goto(await app.page.getByRole("textbox", { name: "Link" }).inputValue()),
      "Leave the exercise",
    ],
    [
      async (app) => {
        await click("Leave the exercise")(app);
        await app.openFiles({ "class.txt": `Ann ${linkTo(cluster(2, 1))}\nBob ${linkTo(cluster(2, 1))}` });
      },
      "Click a name",
    ],
  ],
  "a network that relays": [
    [(app) => app.lesson("Losing a link in a ring"), "An arrow is 1 link"],
    [
      async (app) => (
        await app.page.getByRole("switch", { name: "Edit links" }).click(),
        click("Links between Andes and Atlas")(app)
      ),
      "Remove both",
    ],
    [click("Remove both", "What if", "Failures"), "14 single points"],
    [click("Shape of the links"), "Each to the next"],
  ],
  "a large cluster": [
    [
      (app) => app.page.evaluate((hash) => (location.hash = hash), linkTo(cluster(120, 12))),
      "Click to move the grid",
    ],
    [click("Every lane", "Zones"), "Busiest beams"],
    [
      (app) => app.page.evaluate((hash) => (location.hash = hash), linkTo(cluster(13, 13))),
      "The first 24 of 78",
    ],
  ],
};

async function violations(page) {
  return page.evaluate(async (values) => {
    // What an open menu covers is no target, and has been looked at without it.
    const menu = document.querySelector("sstdma-view").shadowRoot.querySelector(":popover-open");
    const { violations } = await window.axe.run(menu ?? document, { runOnly: { type: "tag", values } });
    return violations.flatMap(({ id, nodes }) =>
      nodes.slice(0, 4).map(({ target, failureSummary }) => `${id}: ${target} ${failureSummary}`),
    );
  }, WCAG);
}

for (const [name, stops] of Object.entries(TOURS)) {
  for (const [screen, viewport] of Object.entries({
    desktop: { width: 1440, height: 900 },
    phone: { width: 390, height: 844 },
  })) {
    test(`axe finds nothing in ${name}, in either theme, on a ${screen}`, async ({ app, page }) => {
      test.slow();
      await page.setViewportSize(viewport);
      await page.addScriptTag({ path: AXE });
      for (const [go, text] of stops) {
        await go(app);
        await expect(page.getByText(text).last()).toBeAttached();
        await page.mouse.move(0, 0);
        // axe takes a control that has scrolled partly under the tabs for one that is too small.
        await page.evaluate(() => scrollTo(0, 0));
        for (const colorScheme of ["dark", "light"]) {
          await page.emulateMedia({ colorScheme });
          await expect(page.locator(".app.dark")).toHaveCount(colorScheme === "dark" ? 1 : 0);
          expect.soft(await violations(page), `${text}, ${colorScheme}`).toEqual([]);
        }
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
      }
    });
  }
}
