// Each lesson's task, done as it is worded, with its answer read from the screen.

import { App, expect, test } from "./support/app.js";
import { LESSONS } from "./support/lessons.js";

/** The page as a student meets it, who looks for a control only by the words that the task has for it. */
class Student extends App {
  card = this.region("Lesson");
  offer = this.page.getByRole("button", { name: /^Optimizer: / });

  async named(words, role = "button") {
    await expect(this.card.locator(".task > p")).toContainText(words);
    return this.page.getByRole(role).filter({ hasText: new RegExp(`^${words}$`) });
  }

  async click(words, role) {
    await (await this.named(words, role)).click();
  }

  async clickOptimizer(result) {
    await expect(this.offer).toContainText(result);
    await this.offer.click();
  }

  async enter(label, text) {
    await this.page.getByLabel(label, { exact: true }).fill(text);
    await this.press("Enter");
  }

  async playToTheEnd() {
    await this.page.getByLabel("Speed").selectOption("8×");
    await this.button("Play").click();
  }

  /** The length of the route that a cell of the traffic gives when the pointer is on it. */
  async expectRoute(row, column, links) {
    await this.cell(this.traffic, row, column).hover();
    await expect(this.cell(this.traffic, row, column)).toHaveAttribute(
      "title",
      new RegExp(`over ${links}\\b`),
    );
  }
}

const TASKS = {
  async 1(student, page) {
    const [cell, crossbar] = [
      student.cell(student.traffic, 1, 2),
      page.getByRole("img", { name: /^Switch of/ }),
    ];
    await expect(student.verdict).toHaveText(/^10 slots.* 7 switchings/);
    const first = await crossbar.getAttribute("aria-label");
    await student.button("Play").click();
    await expect(crossbar).not.toHaveAccessibleName(first);
    await expect(cell).toHaveText(/^[0-4]\/5$/);
    await cell.click();
    await student.press("8", "Enter");
    await expect(student.verdict).toHaveText(/^13 slots.*Limited by Paris’s uplink/);
  },

  async "1b"(student, page) {
    const matrices = page.getByRole("img", { name: /^Matrices/ });
    await expect(matrices).toHaveAccessibleName(/the sum of 7 switchings/);
    const { x, y, width, height } = await page.locator(".current").boundingBox();
    await page.mouse.click(x + 1.6 * width, y + height / 2);
    await expect(matrices).toHaveAccessibleName(/Switching 2 holds/);
    const entries = [...(await matrices.getAttribute("aria-label")).matchAll(/(\w+) → (\w+)/g)];
    for (const [, from, to] of entries) {
      await expect(page.getByRole("img", { name: /^Switch of/ })).toHaveAccessibleName(
        new RegExp(`${from}’s uplink to ${to}’s downlink`),
      );
    }
    await expect(page.locator(".crossbars circle[cx]")).toHaveCount(entries.length);
    await student.clickOptimizer("10 slots, 3 switchings");
    await expect(matrices).toHaveAccessibleName(/the sum of 3 switchings/);
    await student.expectFrame(10);
  },

  async 2(student) {
    await expect(student.canvas).toHaveAccessibleName(/^Timeline of transponders/);
    await expect(student.verdict).toHaveText(/^16 slots.* 100% used/);
    for (const frame of [11, 10]) {
      await student.button("One more transponder, Europe").click();
      await student.expectFrame(frame);
    }
    await expect(student.verdict).toHaveText(/Limited by \w+’s (up|down)link/);
  },

  async "2b"(student) {
    for (let step = 0; step < 4; step += 1) await student.click("Step");
    await expect(student.verdict).toContainText("every row and column sums to 39");
    await student.playToTheEnd();
    await expect(student.verdict).toContainText("Nothing is left: 45 slots, 9 switchings");
  },

  async "2c"(student, page) {
    const frame = (name) => page.getByRole("row", { name }).getByRole("cell").first();
    for (const [guard, birkhoff, noSplit] of [
      [0, 45, 54],
      [1, 54, 58],
      [3, 72, 66],
    ]) {
      await student.enter("Guard time", `${guard}`);
      await expect(frame(/^Birkhoff/)).toHaveText(`${birkhoff}`);
      await expect(frame(/^No split/)).toHaveText(`${noSplit}`);
      const optimized = async () => Number(await frame(/^Optimizer/).textContent());
      if (guard > 0) await expect.poll(optimized).toBeLessThan(Math.min(birkhoff, noSplit));
    }
  },

  async 3(student) {
    await student.button("One more link, Pacific → Atlantic").click();
    await expect(student.cell(student.capacity, 1, 0)).toHaveText("2");
    await student.expectFrame(18);
    await student.button("One more link, Atlantic → Pacific").click();
    await student.expectFrame(13);
  },

  async 4(student, page) {
    const frame = page.locator(".outcome b");
    await expect(frame).toHaveText("15");
    for (let step = 0; step < 3; step += 1) await student.click("Step");
    await expect(student.verdict).toContainText("London → Tokyo is skipped");
    const slider = page.getByLabel("Weight w");
    const { width, height } = await slider.boundingBox();
    const [sourcePosition, targetPosition] = [width - 6, 1].map((x) => ({ x, y: height / 2 }));
    await slider.dragTo(slider, { sourcePosition, targetPosition });
    await expect(page.getByText("w = 0", { exact: true })).toBeVisible();
    await expect(frame).toHaveText("12");
    await student.click("Step");
    await expect(student.verdict).toContainText("London → Tokyo is taken");
  },

  async "own-rule"(student, page) {
    await student.expectFrame(22);
    await student.enter("Your rule", "max(rowLeft, columnLeft, linkLeft)");
    await expect(student.verdict).toHaveText(/^17 slots.*shortest possible/);
    await student.click("Paper", "tab");
    await expect(page.getByRole("columnheader", { name: /rule/i })).toBeVisible();
  },

  async 5(student, page) {
    const cells = ["London → Tokyo", "Lagos → London", "Tokyo → Tokyo", "Lagos → Sydney", "Tokyo → London"];
    const cell = (index) => page.getByRole("button", { name: `${cells[index % 5]},` });
    for (const [first, second] of [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 4],
      [4, 0],
    ]) {
      await cell(first).click();
      await cell(second).click();
      await expect(page.locator(".picker button:not(.zero, .blocked)")).toHaveCount(2);
      await page.getByRole("textbox", { name: "Duration" }).fill("2");
      await student.button("Add the switching").click();
    }
    await expect(student.verdict).toContainText("10 slots so far 0 of traffic left");
    await expect(student.alert).toContainText("You beat MDFS by 2 slots. No frame is shorter than yours.");
  },

  async 6(student) {
    await expect(student.verdict).toHaveText(/^17 slots per frame shortest possible/);
    await student.button("One more link, Pacific → Atlantic").click();
    await student.expectFrame(19);
    await student.clickOptimizer("17 slots");
    await student.expectFrame(17);
  },

  async 7(student) {
    await expect(student.verdict).toHaveText(/^53 slots.* 14 switchings/);
    await student.clickOptimizer("35 slots, 5 switchings");
    await expect(student.canvas).toHaveAccessibleName(/5 switchings over 35 slots/);
  },

  async "7b"(student, page) {
    await expect(student.verdict).toHaveText(/^128 slots per frame 2 ms.*94% frame efficiency/);
    const { width } = await student.canvas.boundingBox();
    const playhead = await page.locator(".playhead").boundingBox();
    await page.mouse.move(playhead.x + width / 20, playhead.y + 68);
    await expect(page.locator(".tooltip")).toContainText("Mbit/s");
    await student.enter("Guard time", "30 us");
    await expect(page.getByLabel("Guard time", { exact: true })).toHaveValue("2");
    await expect(student.verdict).toHaveText(/^136 slots per frame 2.125 ms/);
    await student.clickOptimizer("128 slots, 4 switchings");
    await expect(student.verdict).toHaveText(/^128 slots per frame 2 ms/);
  },

  async "8a"(student) {
    await expect(student.verdict).toHaveText(/^51 slots.* 22 switchings/);
    await student.click("Links first");
    await student.expectFrame(55);
    await student.click("Optimizer");
    await expect(student.verdict).toHaveText(/^51 slots.* 10 switchings/);
  },

  async "8b"(student, page) {
    await expect(student.verdict).toHaveText(/^140 slots.*bound 138.*transponders/);
    await expect(student.button("Apply the next step")).toBeEnabled();
    const green = page.locator(".changes .better");
    await expect(green).toHaveAccessibleName(/Add 1 transponder on S2: 107 slots/);
    await green.click();
    await expect(student.verdict).toHaveText(/^107 slots.*Limited by the link/);
  },

  async "8c"(student, page) {
    await student.click("Switchings");
    await expect(page.getByRole("img", { name: /^The mean number of switchings/ })).toBeVisible();
    /** The first row's switchings by our MDFS at w = 0.5, which must be within a tenth of the published ones. */
    const ours = async () => {
      const cells = page.locator(".paper tbody tr").first().getByRole("cell");
      await expect(cells.first()).toContainText("±");
      const headings = await page.locator(".paper thead tr:last-child th").allTextContents();
      const [measured, published] = (await cells.allTextContents())
        .filter((_, column) => /w\s=\s0\.5/.test(headings[column]))
        .map(parseFloat);
      expect(Math.abs(measured - published)).toBeLessThan(published / 10);
      return measured;
    };
    const first = await ours();
    await student.click("Next seed");
    await expect(page.getByLabel("Seed of the tables")).toHaveValue("2");
    expect(await ours()).not.toBe(first);
  },

  async 9(student, page) {
    await page.getByRole("combobox", { name: "Relaying" }).selectOption("Up to 2 links");
    await student.expectFrame(16);
    await student.clickOptimizer("10 slots");
    await student.expectFrame(10);
    await expect(student.canvas).toHaveAccessibleName(/^Timeline of links/);
    await student.cell(student.traffic, 1, 5).hover();
    await expect(page.locator(".map .way.lit").locator("..")).toContainText([
      /Atlantic → Indian/,
      /Indian → Pacific/,
    ]);
  },

  async 10(student) {
    await student.expectFrame(13);
    await student.click("Edit links", "switch");
    await student.button("Links between Andes and Atlas").click();
    await student.click("Remove both");
    await student.expectFrame(22);
    await expect(student.traffic.getByTitle("stranded")).toHaveCount(0);
    await student.click("What if", "tab");
    await student.click("Failures");
    await expect(student.region("What if")).toContainText("14 single points of failure");
    const losses = student.page.getByRole("list", { name: "If a link is lost" }).getByRole("listitem");
    await expect(losses).toHaveText(Array(10).fill(/cuts off/));
  },

  async 11(student) {
    await student.expectFrame(115);
    await student.click("What if", "tab");
    await expect(student.tab("What if")).toBeInViewport();
    await student.click("In pairs");
    await expect(student.region("What if")).toContainText(
      "between Andes and Ghats: the frame falls from 89 to 76",
    );
  },

  async 12(student, page) {
    const [time, finding] = [page.locator("time"), page.locator(".finding:not([aria-busy])")];
    await student.expectFrame(10);
    const start = await time.textContent();
    await student.click("Run the clock");
    await expect(time).not.toHaveText(start);
    await expect(finding).toContainText("The worst instant is");
    await student.click("Go to the worst");
    await expect(student.button("Run the clock")).toHaveAttribute("aria-pressed", "false");
    await expect(time).toHaveText(/^0:09/);
    await expect(student.verdict).toHaveText(/^18 slots.*transponder/);
    const [lagos, nairobi] = await page.locator("sstdma-view").evaluate((view) => view.scenario.zones);
    expect(nairobi.satellite).toBe(lagos.satellite);
    await student.button("Transponders: one more").click();
    await expect(finding).toContainText("stays at 10 slots");
  },

  async "12b"(student, page) {
    await student.expectFrame(18);
    await page.getByRole("combobox", { name: "Serving satellite" }).selectOption("best");
    await student.expectFrame(10);
    await expect(page.locator(".finding")).toContainText("The frame stays at 10 slots.");
  },

  async 13(student) {
    await student.expectFrame(40);
    await student.expectRoute(0, 3, "8 links");
    await expect(student.offer).toContainText("20 slots");
    await student.button("Links at the seam: one more").click();
    await student.expectFrame(28);
    await student.expectRoute(0, 3, "1 link");
    await expect(student.offer).toContainText("20 slots");
  },

  async "13b"(student, page) {
    await student.expectFrame(20);
    await expect(student.verdict).toContainText("132 ms delay");
    await student.offer.click();
    await student.expectFrame(10);
    await expect(student.verdict).toContainText("206 ms delay, 281 at worst");
    await page.getByRole("switch", { name: "Delay" }).click();
    await expect(student.traffic.getByRole("gridcell", { name: /^28[01]/ })).toHaveCount(1);
  },

  async 14(student) {
    await student.expectFrame(28);
    await student.button("Menu of Gateway").click();
    for (const frame of [14, 10, 10]) {
      await student.button("One more channel, Gateway").click();
      await student.expectFrame(frame);
    }
    await student.press("Escape");
  },

  async 15(student) {
    await expect(student.verdict).toHaveText(/^Carries 78 of 83 slots/);
    await student.click("What if", "tab");
    await student.button("Apply the next step").click();
    await expect(student.verdict).toHaveText(/^Fits, with 1 slot to spare/);
  },

  async 16(student, page) {
    await expect(student.verdict).toHaveText(/^Carries 15 of 30 slots/);
    await student.click("Units…");
    await student.click("Carry the most");
    await student.press("Escape");
    await expect(student.verdict).toHaveText(/^Carries 20 of 30 slots/);
    await student.cell(student.traffic, 0, 3).click();
    await page.getByRole("combobox", { name: "Priority of the selection" }).selectOption("1");
    await expect(student.verdict).toHaveText(/^Carries 10 of 30 slots/);
    await expect(student.button("Next lesson")).toBeHidden();
  },
};

/** The parts of the course, each of which is taken in one sitting. */
const SITTINGS = [
  "1 1b 2 2b 2c",
  "3 4 own-rule 5 6 7 7b",
  "8a 8b 8c",
  "9 10 11",
  "12 12b 13 13b",
  "14 15 16",
].map((part) => part.split(" "));

test("every lesson is taken below", () => {
  expect(SITTINGS.flat().sort()).toEqual([...LESSONS.keys()].sort());
});

for (const numbers of SITTINGS) {
  test(`lessons ${numbers.join(", ")} can be done as they are worded`, async ({ app, page }) => {
    const student = new Student(page);
    for (const number of numbers) {
      const { title, summary, answer } = LESSONS.get(number);
      await test.step(`lesson ${number}`, async () => {
        if (number === "1") await app.button("Start the course").click();
        else if (number === numbers[0]) await app.lesson(summary);
        else await app.button("Next lesson").click();
        await expect(student.card.getByRole("heading")).toContainText(title);
        await expect(student.card.getByRole("heading")).toBeFocused();
        await expect(student.card.locator("details[open]")).toBeHidden();
        await TASKS[number](student, page);
        await student.card.getByText("What should happen?").click();
        await expect(student.card.locator("details[open]")).toContainText(answer);
      });
    }
  });
}
