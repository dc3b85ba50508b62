import { expect, test } from "./support/app.js";

const tool = (app) => app.page.getByRole("region", { name: "What if" });
const option = (app, name) => tool(app).getByRole("button", { name });

test("the table shows each gain, loss and failure, and a click applies it", async ({ app }) => {
  await app.tab("What if").click();
  await expect(tool(app)).toContainText(
    "The best single addition is 1 link Atlantic → Pacific: the frame falls from 25 to 19 slots.",
  );
  await expect(tool(app).getByRole("table").getByRole("button")).toHaveCount(18);
  await expect(option(app, "Add 1 link Pacific → Atlantic: 25 slots, no change")).toBeVisible();
  await expect(option(app, "Remove 1 transponder on Atlantic: 37 slots, 12 longer")).toBeVisible();
  await option(app, "Add 1 link Atlantic → Pacific: 19 slots, 6 shorter").click();
  await app.expectFrame(19);
  await expect(option(app, "Remove 1 link Atlantic → Pacific: 25 slots, 6 longer")).toBeVisible();
  await expect(option(app, "Add 1 link Atlantic → Pacific: 19 slots, no change")).toBeFocused();
  await option(app, "Remove 1 link Indian → Pacific: cuts off 6 slots").click();
  await expect(app.verdict).toContainText("6 slots stranded");
  await expect(tool(app)).toContainText("Some traffic is stranded");
});

test("tied bottlenecks are named as a set, which pairs of links cover at once", async ({ app }) => {
  await app.cell(app.traffic, 0, 0).click();
  await app.press("ControlOrMeta+a", "Delete");
  await app.paste("0\t0\t5\t5\n0\t0\t5\t5\n5\t5\t0\t0\n5\t5\t0\t0");
  await app.tab("What if").click();
  await expect(tool(app)).toContainText(
    "No single addition helps, because bottlenecks tie. The smallest set that does is " +
      "1 link Atlantic → Indian and 1 link Indian → Atlantic, for 10 slots.",
  );
  await app.button("In pairs").click();
  await expect(tool(app)).toContainText("addition is 1 link each way between Atlantic and Indian");
  await app.button("Apply the next step").click();
  await app.expectFrame(10);
  await expect(tool(app)).toContainText("No link or transponder can shorten the frame: London’s uplink");
  await app.button("Undo").click();
  await app.expectFrame(20);
});

test("a budget of links is placed, and a frame is reached, with channels where a beam rules it out", async ({
  app,
  page,
}) => {
  await app.tab("What if").click();
  await page.getByLabel("Links to add").fill("4");
  await app.press("Enter");
  await expect(tool(app)).toContainText(
    "Add 1 link Atlantic → Pacific, for 19 slots. That leaves 3 links to spare.",
  );
  await page.getByLabel("Frame needed").fill("18");
  await app.press("Enter");
  await expect(tool(app)).toContainText(
    "and 1 channel on Tokyo, for 18 slots. Fewer additions cannot do it.",
  );
  await page.getByLabel("Frame needed").fill("22");
  await app.press("Enter");
  await expect(app.button("Apply the additions")).toBeEnabled();
  await app.button("Apply the additions").click();
  await app.expectFrame(19);
});

test("the plot shows where links stop helping, and a click sets the count", async ({ app, page }) => {
  await app.tab("What if").click();
  await page.getByLabel("Plotted").selectOption("Links Atlantic → Pacific");
  const plot = page.getByRole("img", { name: /^The frame against the count/ });
  await expect(plot).toHaveAccessibleName(/1 gives 25; 2 gives 19; 3 gives 19; 4 gives 19$/);
  await expect(tool(app)).toContainText("Beyond 2, more do not help");
  await plot.click({ position: { x: (await plot.boundingBox()).width - 30, y: 80 } });
  await expect(app.cell(app.capacity, 0, 2)).toHaveText("4");
});

test("unproven frames are marked", async ({ app, page }) => {
  await app.lesson("The paper’s small cluster");
  await page.getByLabel("Guard time").fill("2");
  await app.tab("What if").click();
  await expect(tool(app)).toContainText("≤ marks a frame not proven shortest");
  await expect(option(app, /: at most \d+ slots/).first()).toContainText("≤");
});

test("a baseline shows in the verdict, the utilization and Compare", async ({ app, page }) => {
  await app.button("Pin as baseline").click();
  await app.button("One more link, Atlantic → Pacific").click();
  await app.button("One more transponder, Indian").click();
  await expect(app.verdict).toContainText("19 slots per frame 6 shorter than the baseline");
  await expect(page.getByRole("region", { name: "Verdict" })).toContainText(
    "Since then: 1 link Atlantic → Pacific added and 1 transponder on Indian added.",
  );
  await expect(page.getByTitle(/^the links Atlantic → Pacific: 66% of the frame \(100% in/)).toContainText(
    "−34",
  );
  await app.tab("Compare").click();
  await expect(page.getByLabel("First timeline")).toHaveValue("Baseline");
  await expect(app.compared.first()).toHaveAccessibleName(/over 25 slots/);
  await expect(app.compared.last()).toHaveAccessibleName(/over 19 slots/);
  await app.button("Unpin").click();
  await expect(page.getByLabel("First timeline")).toHaveValue("MDFS, w = 0.5");
});
