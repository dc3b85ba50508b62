import { PACIFIC, expect, test } from "./support/app.js";

test("one more link shortens the frame, in the verdict and on the canvas", async ({ app }) => {
  await expect(app.verdict).toContainText("shortest possible bound 25 14 switchings 55% used");
  await expect(app.verdict).toContainText("Limited by the link Atlantic → Pacific");
  const { zero, perSlot } = await app.axis();
  await app.button("One more link, Atlantic → Pacific").click();
  await expect(app.verdict).toContainText(
    "19 slots per frame 6 shorter shortest possible bound 19 9 switchings",
  );
  await expect.poll(async () => Math.round(((await app.pixels(PACIFIC)).right - zero) / perSlot)).toBe(19);
});

test("a link taken down to 0 strands traffic, and can be restored", async ({ app }) => {
  await app.button("One fewer link, Atlantic → Pacific").click();
  await expect(app.verdict).toContainText("25 slots need a link from Atlantic to Pacific");
  await expect(app.verdict).toContainText(
    "London → Tokyo, London → Sydney, Lagos → Tokyo and Lagos → Sydney",
  );
  await expect(app.traffic.getByTitle("stranded")).toHaveText(["7", "6", "8", "4"]);
  await expect(app.button("Play")).toBeDisabled();
  await app.button("Restore the link").click();
  await app.expectFrame(25);
  await expect(app.traffic.getByTitle("stranded")).toHaveCount(0);
});

test("the rest can be scheduled without the link, and the stranded cells keep their values", async ({
  app,
}) => {
  await app.button("One fewer link, Atlantic → Pacific").click();
  await app.button("Schedule the rest without it").click();
  await expect(app.verdict).toContainText(
    "19 slots per frame shortest possible 25 of 83 slots not carried bound 19 10 switchings",
  );
  await expect(app.verdict).toContainText("Not carried: London → Tokyo");
  await expect(app.traffic.getByTitle("stranded")).toHaveText(["7", "6", "8", "4"]);
});

test("zones and satellites are added, renamed, moved and removed, and other cells keep their values", async ({
  app,
}) => {
  await app.openCluster();
  await app.button("Add satellite").click();
  await expect(app.page.getByLabel("Name of satellite 4")).toBeFocused();
  await app.page.keyboard.type("Arctic\n");
  await app.button("Add a zone under Arctic").click();
  await expect(app.page.getByLabel("Name of zone 7")).toBeFocused();
  await app.page.keyboard.type("<b>Nuuk</b>\n");
  await app.button("Menu of London").click();
  await app.button("Move to Arctic").click();
  await app.button("Menu of Mumbai").click();
  await app.button("Remove Mumbai").click();
  await expect(app.traffic.getByRole("rowheader")).toHaveText([
    "Lagos",
    "Nairobi",
    "Tokyo",
    "Sydney",
    "London",
    "<b>Nuuk</b>",
    "Σ",
  ]);
  await expect(app.row(app.traffic, 4)).toHaveText(["3", "2", "7", "6", "0", "0"]);
  await app.button("Remove Indian").click();
  await expect(app.page.getByText("Removed Indian. Atlantic now covers Nairobi.")).toBeVisible();
  await app.press(...Array(7).fill("ControlOrMeta+z"));
  await expect(app.row(app.traffic, 0)).toHaveText(["0", "3", "0", "2", "7", "6"]);
  await expect(app.button("Undo")).toBeDisabled();
});

test("a name that is taken is refused in its field", async ({ app }) => {
  await app.openCluster();
  const field = app.page.getByLabel("Name of zone 1");
  await field.fill("Tokyo");
  await app.press("Enter");
  await expect(app.alert).toHaveText("There is already a zone named “Tokyo”. Choose another name.");
  await app.press("Escape");
  await expect(field).toHaveValue("London");
});

test("a click that ends a rename reaches its target, though the new name moves the page", async ({ app }) => {
  const name = "The Western Approaches and the Irish Sea";
  await app.openCluster();
  const add = app.button("Add satellite");
  const before = await add.boundingBox();
  await app.page.getByLabel("Name of zone 1").fill(name);
  await add.hover();
  await app.page.mouse.down();
  expect(await add.boundingBox()).toEqual(before);
  await app.page.mouse.up();
  await expect(app.page.getByLabel("Name of satellite 4")).toBeFocused();
  await expect(app.traffic).toContainText(name);
});

test("the slider sets w", async ({ app }) => {
  await app.page.getByRole("slider", { name: "Weight w" }).fill("1");
  await expect(app.page.getByText("w = 1")).toBeVisible();
  await expect(app.verdict).not.toContainText("14 switchings");
});

test("a double click removes one thing, and leaves alone what takes its place", async ({ app, page }) => {
  await app.openCluster();
  const satellites = page.getByLabel(/^Name of satellite/);
  await app.button("Add satellite").dblclick();
  await app.button("Undo").dblclick();
  await expect(satellites).toHaveCount(3);
  await app.button("One more link, Atlantic → Pacific").dblclick();
  await expect(app.cell(app.capacity, 0, 2)).toHaveText("3");

  // With room under the panel, the page does not scroll as it shrinks, and the next × comes under the pointer.
  await page.addStyleTag({ content: "body { padding-bottom: 900px; overflow-anchor: none }" });
  await page.locator("sstdma-view").evaluate((view) => {
    for (const panel of view.shadowRoot.querySelectorAll(".traffic, .capacity")) panel.hidden = true;
  });
  await app.button("Remove Atlantic").dblclick({ delay: 50 });
  await expect(satellites).toHaveCount(2);
  await app.button("Take it back").click();
  await expect(satellites).toHaveCount(3);

  await app.lesson(/Handover/);
  await app.button("Menu of Lagos").click();
  await app.button("Remove Lagos").dblclick({ delay: 50 });
  await expect(page.getByLabel(/^Name of city/)).toHaveCount(3);
});
