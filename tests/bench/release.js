// This build beside the last release, which scripts/bench has built. The two take turns, so that a change in the machine's
// load meets both.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { cluster } from "../support/large.js";
import { SIZES, timeEdits } from "./editing.js";
import { timeOrbit } from "./orbit.js";
import { inBrowser, median, settled, table } from "./support.js";

/** A row with the median milliseconds in each tree. `measure` is given a tree, and gives a time or a list of them. */
async function row(title, rounds, measure) {
  const [now, then] = [[], []];
  for (let round = 0; round < rounds; round += 1) {
    now.push(await measure(resolve(".")));
    then.push(await measure(process.env.RELEASED));
  }
  const [present, released] = [now, then].map((times) => median(times.flat()));
  const show = (time) => (time < 1000 ? `${time.toFixed(1)} ms` : `${(time / 1000).toFixed(1)} s`);
  return [title, show(present), show(released), (released / present).toFixed(2)];
}

function timed(command, args, options) {
  const began = performance.now();
  execFileSync(command, args, { maxBuffer: 2 ** 28, stdio: "pipe", ...options });
  return performance.now() - began;
}

const print = (rows) => table(["Work", "This build", "Released", "Times as fast"], rows);

async function edits() {
  const rows = [];
  for (const [zones, satellites] of SIZES) {
    const work = async (tree) =>
      (await timeEdits(cluster(zones, satellites), `${tree}/dist`)).times.map(({ work }) => work);
    rows.push(await row(`The page's work for an edit, at ${zones} zones`, 2, work));
  }
  print(rows);
}

async function orbits() {
  const rows = [];
  for (const [title, rounds] of [
    ["Iridium-like", 5],
    ["Starlink-like", 1],
  ]) {
    const whole = async (app) => {
      await settled(app);
      return (await timeOrbit(app, title))[1];
    };
    rows.push(
      await row(`A whole orbit of ${title}`, rounds, (tree) => inBrowser(undefined, whole, `${tree}/dist`)),
    );
  }
  print(rows);
}

async function whatIf() {
  const command = (tree) => `${tree}/target/release/sstdma`;
  const input = execFileSync(command("."), ["snapshot", "iridium"]);
  const measure = (tree) => timed(command(tree), ["what-if", "-", "--failures"], { input });
  print([await row("What if with Failures, for an instant of Iridium-like", 1, measure)]);
}

/** Nothing is compiled beforehand, but the crates have been downloaded. */
async function build() {
  const measure = (cwd) => {
    const scratch = mkdtempSync(join(tmpdir(), "sstdma-"));
    const env = { ...process.env, CARGO_TARGET_DIR: scratch };
    try {
      return timed("trunk", ["build", "--release", "--locked", "--dist", join(scratch, "dist")], {
        cwd,
        env,
      });
    } finally {
      rmSync(scratch, { recursive: true });
    }
  };
  print([await row("A cold release build of the site", 1, measure)]);
}

export const BESIDE_RELEASE = {
  "release-edits": edits,
  "release-orbits": orbits,
  "release-what-if": whatIf,
  "release-build": build,
};
