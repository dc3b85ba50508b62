// A constellation: its orbit, a move of its clock, and the map in motion.

import { footprint, inBrowser, spread, table } from "./support.js";

const MOVES = 20;

/** Moves the slider a step, and waits until the frame that shows the new schedule has been drawn. */
const move = (slider) =>
  slider.evaluate(async (slider) => {
    const [verdict, began] = [slider.getRootNode().querySelector("[role=status]"), performance.now()];
    slider.stepUp(3);
    for (const type of ["input", "change"])
      slider.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
    do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    while (verdict.ariaBusy);
    return performance.now() - began;
  });

const framesPerSecond = (page) =>
  page.evaluate(async () => {
    let frames = 0;
    for (const end = performance.now() + 4000; performance.now() < end; frames++)
      await new Promise(requestAnimationFrame);
    return Math.round(frames / 4);
  });

/** Opens a preset, and gives the milliseconds from the click to its first schedule, and to the end of its orbit. */
export async function timeOrbit(app, title) {
  await app.button("Examples").click();
  const began = Date.now();
  await app.page.getByRole("dialog").getByRole("button", { name: title }).click();
  await app.page.locator(".world").waitFor();
  await app.verdict.getByText("switchings").waitFor();
  const opened = Date.now() - began;
  const finding = await app.page.locator(".finding").elementHandle();
  await app.page.waitForFunction((finding) => !finding.ariaBusy, finding, { polling: 20, timeout: 600_000 });
  return [opened, Date.now() - began];
}

const measure = (title) =>
  inBrowser(undefined, async (app) => {
    const { page } = app;
    const [opened, whole] = (await timeOrbit(app, title)).map((time) => `${(time / 1000).toFixed(1)} s`);
    await page.getByRole("progressbar").waitFor({ state: "detached" });
    const rates = [];
    for (const picture of ["World", "Globe"]) {
      await app.button(picture).click();
      await app.button("Run the clock").click();
      rates.push(await framesPerSecond(page));
      await app.button("Run the clock").click();
      await page.getByRole("progressbar").waitFor({ state: "detached" });
    }
    await app.button("World").click();
    const times = [];
    for (let moves = 0; moves < (title === "Iridium-like" ? MOVES : 3); moves++) {
      times.push(await move(page.getByRole("slider", { name: "Time in the orbit" })));
      await page.waitForTimeout(500);
    }
    return [title, opened, whole, spread(times), ...rates, `${(await footprint(app)).most} MB`];
  });

export async function orbit() {
  const rows = [await measure("Iridium-like"), await measure("Starlink-like")];
  table(
    [
      "Preset",
      "First schedule",
      "Whole orbit",
      "Clock to schedule",
      "Map, repaints a second",
      "Globe",
      "Memory",
    ],
    rows,
  );
}
