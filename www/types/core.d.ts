// The types of core.js. Indexes start at 0.

export interface Scenario {
  version: number;
  name?: string;
  satellites: string[];
  zones: { name: string; satellite: string }[];
  /** `[p][p]`: the transponders of satellite p. `[p][q]`: the links from p to q. */
  capacity: number[][];
  /** `[i][j]`: the slots from zone i to zone j. */
  traffic: number[][];
  /** Idle slots after each switching. */
  guardSlots?: number;
}

export type Algorithm = "mdfs" | "optimize" | "links-first" | "shortest-first";

export interface Burst {
  from: number;
  to: number;
  slots: number;
}

export interface Switching {
  start: number;
  /** Its longest burst. */
  duration: number;
  bursts: (Burst & { uplinkTransponder: number; downlinkTransponder: number; link: number | null })[];
}

export interface Schedule {
  version: number;
  algorithm: string;
  /** The sum of the durations. */
  length: number;
  /** The length, plus a guard time for each switching. */
  frame: number;
  guardSlots: number;
  /** Theorem 1's bound on the length. */
  lowerBound: number;
  /** The best bound known on the frame. */
  frameBound: number;
  /** True only when no schedule has a shorter frame. */
  provenOptimal: boolean;
  switchings: Switching[];
}

/** What every function rejects with. The place counts rows, columns and switchings from 1. */
export interface SstdmaError extends Error {
  code: string;
  place: string;
}

export interface Tuning {
  /** The optimizer's seed. */
  seed?: number;
  /** The optimizer's budget of work, in multiples of the default. */
  effort?: number;
  /** In place of the scenario's. */
  guardSlots?: number;
}

export interface SolveOptions extends Tuning {
  algorithm?: Algorithm;
  /** MDFS's w, from 0 to 1 in thousandths. */
  weight?: number;
}

export interface WhatIfOptions extends Tuning {
  /** Count links in pairs, one each way. */
  pairs?: boolean;
  /** Also place this many links. */
  add?: number;
  /** Also find the fewest additions that give this frame. */
  frame?: number;
}

/** More or fewer links; or transponders, where `from` equals `to`. */
export interface Change {
  from: number;
  to: number;
  delta: number;
  bothWays?: true;
}

export interface Advice {
  additions: Change[];
  /** Null if the frame that was asked for is out of reach. */
  frame: number | null;
  proven: boolean;
  sentence: string;
}

export interface WhatIfReport {
  version: number;
  frame: number;
  provenOptimal: boolean;
  /** `frame` is null where the change strands traffic. */
  changes: (Change & { frame: number | null; provenOptimal: boolean; stranded?: number })[];
  nextStep: Advice;
  placement?: Advice;
  target?: Advice;
}

/** All but `encoding` and `onNote` are for a file that holds only traffic. */
export interface ParseOptions {
  satellites?: number;
  links?: number;
  transponders?: number;
  /** The traffic that fills one slot, in the file's unit. */
  slotSize?: number | string;
  decimal?: "point" | "comma";
  encoding?: string;
  sheet?: string;
  layout?: string;
  names?: "merge" | "apart";
  /** Hears of each thing that was skipped, guessed, added up or rounded. */
  onNote?: (note: string) => void;
}

/** Schedules a scenario, with MDFS unless the options say otherwise. */
export function solve(scenario: Scenario, options?: SolveOptions): Promise<Schedule>;

/** Confirms that a schedule fits the cluster and sends exactly its traffic, or rejects with the first fault. */
export function check(
  scenario: Scenario,
  schedule: { version: number; switchings: { bursts: Burst[] }[] },
): Promise<{ valid: true; frame: number; switchings: number; frameBound: number }>;

/** Reads a scenario, or traffic in any form that the page opens. */
export function parse(
  file: string | Uint8Array | ArrayBuffer | Blob,
  options?: ParseOptions,
): Promise<Scenario>;

/** Says what one more, and one fewer, of each link and transponder does to the frame. */
export function whatIf(scenario: Scenario, options?: WhatIfOptions): Promise<WhatIfReport>;
