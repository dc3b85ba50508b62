// The types of reader.js, which the build makes from src/bin/reader.rs.

export default function init(): Promise<unknown>;

export function read(request: string, bytes: Uint8Array): string;
