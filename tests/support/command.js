import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const TARGET = process.env.CARGO_TARGET_DIR ?? fileURLToPath(new URL("../../target", import.meta.url));

/** What the native command prints. scripts/test builds it. */
export const sstdma = (args, input) =>
  `${execFileSync(`${TARGET}/debug/sstdma`, args, { input, maxBuffer: 2 ** 28 })}`;
