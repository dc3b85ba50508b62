// Prints tables of docs/develop/performance.md: those named, or all. scripts/bench runs it.

import { editing } from "./editing.js";
import { edits, mounts } from "./memory.js";
import { orbit } from "./orbit.js";
import { BESIDE_RELEASE } from "./release.js";
import { motion, worst } from "./speed.js";
import { download, native } from "./wasm.js";
import { whatIf } from "./what-if.js";

const ALL = {
  download,
  native,
  editing,
  motion,
  worst,
  edits,
  mounts,
  "what-if": whatIf,
  orbit,
  ...BESIDE_RELEASE,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ALL);
if (names.some((name) => !Object.hasOwn(ALL, name))) {
  console.error(`usage: scripts/bench [${Object.keys(ALL).join("|")}]..., or scripts/bench python`);
  process.exit(2);
}
for (const name of names) {
  console.log(`## ${name}\n`);
  await ALL[name]();
}
