import { expect, test } from "./support/app.js";

test("typing over a cell solves again, and undo and redo retrace it", async ({ app }) => {
  await app.cell(app.traffic, 0, 4).click();
  await app.press("1", "7", "Enter");
  await app.expectFrame(35);
  await expect(
    app.traffic
      .getByRole("row", { name: /^London/ })
      .getByRole("gridcell")
      .last(),
  ).toHaveText("28");
  await expect(app.cell(app.traffic, 1, 4)).toBeFocused();
  await app.press("ControlOrMeta+z");
  await app.expectFrame(25);
  await app.button("Redo").click();
  await app.expectFrame(35);
});

test("the keys of a spreadsheet move, edit, select and clear", async ({ app }) => {
  await app.cell(app.traffic, 0, 0).click();
  await app.press("End", "Tab", "ArrowRight", "ArrowUp");
  await expect(app.cell(app.traffic, 0, 1)).toBeFocused();
  await app.press("F2");
  await expect(app.traffic.getByRole("textbox")).toBeFocused();
  await app.press("0", "Tab", "9", "Escape");
  await expect(app.row(app.traffic, 0)).toHaveText(["0", "30", "0", "2", "7", "6"]);
  await app.press("Shift+End", "Shift+ArrowDown");
  await expect(app.traffic.getByRole("gridcell", { selected: true })).toHaveCount(8);
  await app.press("Delete");
  await expect(app.row(app.traffic, 1)).toHaveText(["2", "0", "0", "0", "0", "0"]);
  await app.press("Escape", "Tab");
  await expect(app.button("Shape of the links")).toBeFocused();
});

test("a bad value is marked where it was typed, and the schedule stays", async ({ app }) => {
  const cell = app.cell(app.traffic, 0, 4);
  await cell.click();
  await app.page.keyboard.type("2.5");
  await app.press("Enter");
  await expect(app.alert).toContainText("London → Tokyo: “2.5” is not a whole number");
  await app.button("Next switching").click();
  await expect(cell).toHaveText("2.5");
  await expect(cell).toHaveAttribute("aria-invalid", "true");
  await app.expectFrame(25);
  await cell.click();
  await app.page.keyboard.type("9");
  await app.verdict.click();
  await app.expectFrame(27);
  await expect(app.alert).toHaveCount(0);
});

test("a block is copied by dragging, and pasted as one step", async ({ app }) => {
  await app.cell(app.traffic, 0, 4).dragTo(app.cell(app.traffic, 1, 5));
  await app.press("ControlOrMeta+c");
  expect(await app.page.evaluate(() => navigator.clipboard.readText())).toBe("7\t6\n8\t4");
  await app.paste("1,200\t\r\n3\t4\r\n");
  await expect(app.row(app.traffic, 0)).toHaveText(["0", "3", "0", "2", "1,200", "0"]);
  await expect(app.verdict).toContainText("bound 1,207");
  await app.button("Undo").click();
  await app.expectFrame(25);
  await expect(app.button("Undo")).toBeDisabled();
});

test("a block that is bad or too large changes nothing, and the grid offers to grow", async ({ app }) => {
  await app.cell(app.traffic, 5, 5).click();
  await app.paste("1\t2\nthree\t4");
  await expect(app.alert).toContainText("Row 2, column 1 of the pasted block: “three” is not a number");
  await app.paste(Array(252).fill("1").join("\t"));
  await expect(app.alert).toContainText("needs 257 zones: the limit is 256");
  await expect(app.button("Undo")).toBeDisabled();
  await app.paste("1\t2\n3\t4");
  await app.press("Tab");
  await expect(app.button("Add 1 zone and paste")).toBeFocused();
  await app.press("Enter");
  await expect(app.row(app.traffic, 6)).toHaveText(["0", "0", "0", "0", "0", "3", "4"]);
});

test("a large grid renders only what is in view, and the keys still reach every cell", async ({ app }) => {
  await app.cell(app.traffic, 0, 0).click();
  await app.paste(Array.from({ length: 80 }, (_, row) => `${"0\t".repeat(79)}${row}`).join("\n"));
  await app.button("Add 74 zones and paste").click();
  await app.press("ControlOrMeta+End");
  await expect(app.cell(app.traffic, 79, 79)).toBeFocused();
  await expect(app.cell(app.traffic, 79, 79)).toBeInViewport();
  await expect(app.cell(app.traffic, 78, 79)).toHaveText("78");
  expect(await app.traffic.getByRole("gridcell").count()).toBeLessThan(1000);
});

test("the switch keeps links equal both ways", async ({ app }) => {
  await app.page.getByRole("switch", { name: "Equal both ways" }).click();
  await app.button("One more link, Atlantic → Pacific").click();
  await expect(app.row(app.capacity, 2)).toHaveText(["2", "1", "2"]);
  await app.press("-");
  await expect(app.row(app.capacity, 2)).toHaveText(["1", "1", "2"]);
});

test("random traffic depends on the seed alone", async ({ app }) => {
  const cells = app.traffic.locator("[data-row]");
  await app.button("Random traffic").click();
  await app.page.getByLabel("Most slots, u").fill("3");
  await app.button("Fill").click();
  await expect(cells).toHaveText(Array(36).fill(/^[0-3]$/));
  const first = await cells.allTextContents();
  await app.button("Next seed").click();
  await expect(cells).not.toHaveText(first);
  await app.page.getByLabel("Seed").fill("1");
  await app.press("Enter");
  await expect(cells).toHaveText(first);
});

test("a mouse at rest leaves the light to the keys, and takes it back when it moves", async ({
  app,
  page,
}) => {
  const [under, below] = [app.cell(app.traffic, 0, 1), app.cell(app.traffic, 1, 1)];
  await under.click();
  await page.keyboard.type("12", { delay: 60 });
  await app.press("Enter");
  await expect(page.getByRole("button", { name: /^Optimizer: / })).toBeVisible();
  await expect(below).toContainClass("lit");
  await under.hover({ position: { x: 9, y: 9 } });
  await expect(under).toContainClass("lit");
});

test("a paste with two readings changes nothing until one is picked, and then says what it did", async ({
  app,
  page,
}) => {
  await app.cell(app.traffic, 0, 0).click();
  await app.paste("12,5\n7,25\n3,5");
  await expect(app.alert).toContainText("Nothing was pasted. The text can be read in two ways.");
  await app.button("Paste 3 rows of 1: 12,5").click();
  await expect(app.alert).toContainText("“12,5” is not a whole number");
  await expect(app.button("Undo")).toBeDisabled();

  await app.paste("120 300 500\n400 150 200\n100 600 250");
  await app.button("Paste 3 rows of 3: 120 | 300 | 500").click();
  await expect(app.row(app.traffic, 1)).toHaveText(["400", "150", "200", "2", "8", "4"]);
  await expect(page.getByText("Pasted 3 rows of 3 into 9 cells, from London → London.")).toBeVisible();
  await app.button("Undo").click();
  await expect(page.getByText("Pasted 3 rows")).toHaveCount(0);
});

test("a table that is more than bare numbers goes from the grid to the file reader", async ({
  app,
  page,
}) => {
  for (const text of ["⎡ 1 2 ⎤\n⎣ 3 4 ⎦", "| 1 | 2 |\n| 3 | 4 |", "2\n1 2\n3 4"]) {
    await app.cell(app.traffic, 0, 0).click();
    await app.paste(text);
    await expect(page.getByRole("dialog")).toContainText("2 zones, 10 slots in all");
    await app.press("Escape");
  }
});

test("no key is lost while a slow page is still opening the cell", async ({ app, page }) => {
  const cell = app.cell(app.traffic, 0, 0);
  await cell.click();
  // Yew pauses between steps of its work once they have taken 16 ms. Here they always have, and each pause is long.
  await page.evaluate(() => {
    const later = setTimeout;
    let now = Date.now();
    Date.now = () => (now += 20);
    window.setTimeout = (run, wait) => later(run, wait || 500);
  });
  await app.press("1");
  await page.waitForFunction((cell) => cell.querySelector("input"), await cell.elementHandle());
  await page.keyboard.type("234");
  await expect(cell.getByRole("textbox")).toHaveValue("1234");
});

test("what is typed in a popover outlasts Escape and a click away, even if it is refused", async ({
  app,
  page,
}) => {
  const [units, slot] = [app.button("Real units"), page.getByLabel("A slot lasts")];
  const mark = () => units.evaluate((button) => getComputedStyle(button, "::after").content);
  const ways = [
    () => app.press("Escape"),
    () => page.getByRole("banner").click({ position: { x: 5, y: 5 } }),
  ];
  for (const [index, leave] of ways.entries()) {
    await units.click();
    await slot.fill("20");
    await leave();
    await expect(slot).toBeHidden();
    await expect.poll(mark).toBe('"not accepted"');
    await units.click();
    await expect(slot).toHaveValue("20");
    await expect(app.alert).toContainText("has no unit");

    await slot.fill(`${index + 1} ms`);
    await leave();
    await expect(slot).toBeHidden();
    await expect(app.verdict).toHaveText(new RegExp(`^25 slots per frame ${25 * (index + 1)} ms`));
    expect(await mark()).toBe("none");
  }
});

test("text that is refused for one link is not shown for the next", async ({ app, page }) => {
  await page.getByRole("switch", { name: "Edit links" }).click();
  await app.button("Links between Atlantic and Pacific").click();
  await page.getByLabel("Count of links, Atlantic → Pacific").fill("x");
  await expect(app.alert).toBeVisible();
  await app.button("Links between Atlantic and Indian").click();
  await expect(page.getByLabel("Count of links, Atlantic → Indian")).toHaveValue("1");
  await expect(app.alert).toHaveCount(0);
});
