// The time that an edit takes.

import { cluster } from "../support/large.js";
import { footprint, inBrowser, settled, spread, table, watchTasks } from "./support.js";

export const SIZES = [
  [12, 4],
  [64, 8],
  [120, 12],
  [256, 16],
];

const EDITS = 15;

/** Types a number and presses Enter. The trace gets a mark at that key, and one at the end of the frame that shows the result. */
async function edit(app, digits) {
  await app.page.keyboard.type(digits, { delay: 60 });
  await app.page.waitForTimeout(60);
  await app.verdict.evaluate((verdict) => {
    window.shown = new Promise((resolve) => {
      const inFrame = () => {
        if (verdict.ariaBusy) return requestAnimationFrame(inFrame);
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(console.timeStamp("shown"));
        port2.postMessage(0);
      };
      const onKey = () => {
        console.timeStamp("key");
        requestAnimationFrame(inFrame);
      };
      addEventListener("keydown", onKey, { capture: true, once: true });
    });
  });
  await app.press("Enter");
  await app.page.waitForTimeout(150);
  await app.page.evaluate(() => window.shown);
}

/** For each edit in a trace: the milliseconds between its marks, and those that the page's thread spent in tasks. */
function timesIn(events) {
  const marks = (name) =>
    events.filter(({ args }) => args.data?.message === name).sort((one, other) => one.ts - other.ts);
  const ends = marks("shown");
  return marks("key").map(({ ts: start, pid, tid }, index) => {
    const end = ends[index].ts;
    const tasks = events.filter((task) => task.name === "RunTask" && task.pid === pid && task.tid === tid);
    const overlap = ({ ts, dur = 0 }) => (ts < end && ts + dur > start ? Math.min(ts + dur, end) - ts : 0);
    return { wait: (end - start) / 1000, work: tasks.reduce((sum, task) => sum + overlap(task), 0) / 1000 };
  });
}

export const timeEdits = (scenario, root) =>
  inBrowser(
    scenario,
    async (app) => {
      const browser = app.page.context().browser();
      await settled(app);
      await app.cell(app.traffic, 0, 1).click();
      await app.page.waitForTimeout(500);
      const longest = await watchTasks(app.page);
      await browser.startTracing(app.page, {
        categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"],
      });
      for (let index = 0; index < EDITS; index += 1) {
        await edit(app, `${(index * 7 + 3) % 20}`);
        await app.press("ArrowUp");
        await app.page.waitForTimeout(400);
      }
      const times = timesIn(JSON.parse(await browser.stopTracing()).traceEvents);
      await settled(app);
      return { times, longest: await longest(), memory: (await footprint(app)).most };
    },
    root,
  );

export async function editing() {
  const rows = [];
  for (const [zones, satellites] of SIZES) {
    const { times, longest, memory } = await timeEdits(cluster(zones, satellites));
    const [work, wait] = ["work", "wait"].map((name) => spread(times.map((time) => time[name])));
    rows.push([zones, satellites, work, wait, longest, `${memory} MB`]);
  }
  table(["Zones", "Satellites", "Page's work", "Key to repaint", "Longest task", "Peak memory"], rows);
}
