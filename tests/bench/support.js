import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { App } from "../support/app.js";
import { linkTo } from "../support/large.js";
import { serveSite } from "../support/server.js";

/** Runs a measurement in a browser of its own, so that no other's memory or worker counts against it. */
export async function inBrowser(scenario, measure, root) {
  const [site, browser] = [
    await serveSite({ root }),
    await chromium.launch({ executablePath: process.env.CHROMIUM }),
  ];
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => console.error(error));
    const app = Object.assign(new App(page), { site: site.url });
    await page.goto(site.url + (scenario ? linkTo(scenario) : ""));
    await app.verdict.waitFor();
    return await measure(app);
  } finally {
    await browser.close();
    site.close();
  }
}

/** Waits until the worker has made the schedule and finished its search. */
export const settled = (app) => app.page.getByRole("progressbar").waitFor({ state: "detached" });

export const median = (times) => times.toSorted((one, other) => one - other)[times.length >> 1];

/** The median and the most. */
export function spread(times, unit = "ms") {
  const show = (time) => time.toFixed(time < 20 ? 1 : 0);
  return `${show(median(times))} ${unit} (${show(Math.max(...times))})`;
}

export function table(heads, rows) {
  for (const cells of [heads, heads.map(() => "---"), ...rows]) console.log(`| ${cells.join(" | ")} |`);
  console.log();
}

/** The megabytes that the tab's process has in memory, its worker included: now, and at most. Linux only. */
export async function footprint(app) {
  const session = await app.page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const tab = processInfo
    .filter(({ type }) => type === "renderer")
    .sort((one, other) => other.cpuTime - one.cpuTime)[0];
  const status = readFileSync(`/proc/${tab.id}/status`, "utf8");
  const field = (name) => Math.round(status.match(new RegExp(`${name}:\\s*(\\d+)`))[1] / 1024);
  return { now: field("VmRSS"), most: field("VmHWM") };
}

/** Notes the main thread's longest task from now on. Tasks under 50 ms are not reported. */
export async function watchTasks(page) {
  await page.evaluate(() => {
    window.longest = 0;
    const hear = (list) =>
      (window.longest = Math.max(window.longest, ...list.getEntries().map((task) => task.duration)));
    new PerformanceObserver(hear).observe({ type: "longtask" });
  });
  return async () => {
    const longest = await page.evaluate(() => window.longest);
    return longest ? `${longest} ms` : "under 50 ms";
  };
}
