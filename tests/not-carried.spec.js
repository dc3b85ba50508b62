// A frame never stands without the traffic that it leaves out.
import { expect, test } from "./support/app.js";

const SHARE = "25 of 83 slots not carried";

async function scheduleTheRest(app) {
  await app.button("One fewer link, Atlantic → Pacific").click();
  await app.button("Schedule the rest without it").click();
  await app.expectFrame(19);
}

async function setElevation(app, degrees) {
  await app.page.getByLabel("Least elevation, °", { exact: true }).fill(degrees);
  await app.press("Enter");
}

test("the verdict, the baseline, the tools and the exports all say what is left out", async ({
  app,
  page,
}) => {
  await app.button("Pin as baseline").click();
  await scheduleTheRest(app);
  await expect(app.verdict).toContainText(SHARE);
  await expect(app.verdict).toContainText("6 shorter than the baseline, leaving out 25 slots more");
  await expect(app.verdict.locator(".better, .proven")).toHaveCount(0);
  for (const file of ["Timeline (SVG)", "Matrices (SVG)", "Matrices (LaTeX)"]) {
    expect(await app.exported(file)).toContain(SHARE);
  }
  expect(JSON.parse(await app.exported("Schedule (JSON)")).notCarried.noRoute).toBe(25);

  await app.button("Pin as baseline").click();
  await expect(page.locator(".baseline")).toContainText(SHARE);
  await app.tab("Compare").click();
  await expect(page.locator(".side .bar")).toContainText([SHARE, SHARE]);
  await app.tab("Step by step").click();
  await expect(page.locator(".not-carried")).toContainText(SHARE);
});

test("a pinned design is compared by what it carries too, and with another preset", async ({ app, page }) => {
  await app.lesson(/Handover/);
  await app.button("Pin as baseline").click();
  await setElevation(app, "45");
  const baseline = page.locator(".orbit .baseline");
  await expect(baseline).toContainText(/and carries all \d+ slots\. This one takes .* not carried\./);
  await setElevation(app, "89.9");
  await expect(app.verdict).toHaveText(
    /^No frame (\d+) of \1 slots not carried None of the traffic is carried/,
  );

  await app.example("O3b-like");
  // Many of this preset's steps could be the worst, and each gets the full search.
  test.slow();
  await expect(baseline).toContainText("The pinned design, Handover, takes 18 slots at worst", {
    timeout: 150_000,
  });
  await app.button("Keep this instant only").click();
  await expect(page.locator(".notice")).toContainText(
    /lack of coverage: .*Moscow.* pinned design is dropped/,
  );
});

test("while the clock runs, the verdict says which instant it is for", async ({ app }) => {
  await app.lesson(/Handover/);
  await app.button("Run the clock").click();
  await expect(app.verdict).toContainText("This frame is for 0:00:00");
  await app.button("Run the clock").click();
  await expect(app.verdict).toContainText("Limited by");
});

test("the verdict and Compare measure a schedule against the same bound", async ({ app, page }) => {
  await app.lesson("Short frame or few switchings");
  await page.getByLabel("Guard time", { exact: true }).fill("3");
  await app.press("Enter");
  await expect(app.verdict).toContainText("at most 11 slots above the shortest");
  await expect(app.verdict).toContainText("under 61 slots");
  await expect(page.getByRole("row", { name: /^Birkhoff/ })).toContainText("+11");
});
