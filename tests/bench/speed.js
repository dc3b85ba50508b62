// Playback, zoom and the worst case, from 12 to 256 zones.

import { cluster, worstCase } from "../support/large.js";
import { footprint, inBrowser, settled, table, watchTasks } from "./support.js";

const SIZES = [
  [12, 4],
  [64, 8],
  [120, 12],
  [256, 16],
];

/** The repaints a second over three seconds, with a turn of the wheel on the timeline in each if one is given. */
const rate = (app, wheel) =>
  app.page.locator(".chart canvas").evaluate(async (canvas, wheel) => {
    const { left, width, top } = canvas.getBoundingClientRect();
    const frame = () => new Promise(requestAnimationFrame);
    let [began, frames] = [await frame(), 0];
    for (; (await frame()) < began + 3000; frames += 1) {
      // Back and forth: in 60 steps, the zoom goes from the whole frame to a few switchings.
      const sign = Math.floor(frames / 60) % 2 ? 1 : -1;
      const turn = wheel === "zoom" ? { ctrlKey: true, deltaY: 6 * sign } : { deltaX: -10 * sign };
      const event = {
        ...turn,
        clientX: left + width / 2,
        clientY: top + 80,
        bubbles: true,
        cancelable: true,
      };
      if (wheel === "scroll") canvas.closest(".scroller").scrollTop -= 40 * sign;
      else if (wheel) canvas.dispatchEvent(new WheelEvent("wheel", event));
    }
    return Math.round((frames + 1) / 3);
  }, wheel);

export async function motion() {
  const rows = [];
  for (const [zones, satellites] of SIZES) {
    await inBrowser(cluster(zones, satellites), async (app) => {
      await settled(app);
      for (const lanes of zones > 64 ? ["folded", "unfolded"] : ["unfolded"]) {
        if (zones > 64 && lanes === "unfolded") await app.button("Every lane").click();
        await app.button("Play").click();
        const playback = await rate(app);
        await app.button("Pause").click();
        const zoom = await rate(app, "zoom");
        await app.press("0", "+", "+", "+");
        rows.push([zones, lanes, playback, zoom, await rate(app, "pan")]);
        await app.press("0");
      }
      await app.button("Matrices").click();
      await app.button("Switch").click();
      await app.button("Play").click();
      const playback = await rate(app);
      await app.button("Pause").click();
      rows.push([zones, "matrices and switch", playback, "", await rate(app, "scroll")]);
    });
  }
  table(["Zones", "View", "Playback", "Zoom", "Pan or scroll"], rows);
}

export async function worst() {
  const rows = [];
  for (const satellites of [1, 16]) {
    await inBrowser(worstCase(satellites), async (app) => {
      const [began, longest] = [performance.now(), await watchTasks(app.page)];
      await app.verdict.getByText("switchings").waitFor();
      const seconds = ((performance.now() - began) / 1000).toFixed(1);
      const [switchings] = (await app.verdict.textContent()).match(/[\d,]+(?= switchings)/);
      app.page.setDefaultTimeout(900_000);
      await settled(app);
      const outcome = (await app.page.locator(".offer").count()) ? "finishes" : "is refused as too long";
      rows.push([
        satellites,
        switchings,
        `${seconds} s`,
        `${outcome}, after ${((performance.now() - began) / 1000).toFixed()} s`,
        await longest(),
        `${(await footprint(app)).most} MB`,
      ]);
    });
  }
  table(["Satellites", "Switchings", "Scheduled in", "The optimizer", "Longest task", "Peak memory"], rows);
}
