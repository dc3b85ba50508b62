// The types of worker.js, which the build makes from src/bin/worker.rs.

export default function init(): Promise<unknown>;

export function serve(request: string): void;
