// Run by scripts/test-packages, in a project that has installed the npm package.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parse, solve } from "sstdma-web";

const scenario = await parse("2 3\n4 0");
assert.equal((await solve(scenario, { algorithm: "optimize" })).frame, 6);
assert.match(readFileSync(new URL(import.meta.resolve("sstdma-web/sstdma.js")), "utf8"), /sstdma-view/);

execFileSync("npx", ["--no", "sstdma-web", "copy", "docs/sstdma"]);
const copied = await import(pathToFileURL("docs/sstdma/core.js"));
assert.equal((await copied.solve(scenario)).frame, 6);

const server = spawn("npx", ["--no", "--", "sstdma-web", "--port", "0"], { detached: true });
try {
  const [url] = `${await once(server.stdout, "data")}`.match(/http\S+/);
  assert.match(await (await fetch(url)).text(), /<sstdma-view site/);
  assert.equal((await fetch(`${url}app_bg.wasm`)).headers.get("content-type"), "application/wasm");
} finally {
  process.kill(-server.pid);
}
console.log("The package solves, copies and serves.");
