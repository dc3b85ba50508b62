// The types of reader.js, which the build makes from src/bin/reader.rs.

export default function init(options?: { module_or_path: unknown }): Promise<unknown>;

export function mostBytes(): number;

export function read(request: unknown, bytes: Uint8Array): unknown;

export function parse(
  bytes: Uint8Array,
  options: unknown,
): [scenario: import("./types/core.js").Scenario, notes: string[]];
