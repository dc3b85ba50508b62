// The types of core.js. Indexes start at 0.

export interface Scenario {
  version: number;
  name?: string;
  satellites: string[];
  /** A zone's beam carries as many bursts at once as it has `channels`, each way. */
  zones: { name: string; satellite: string; channels?: number }[];
  /** `[p][p]`: the transponders of satellite p. `[p][q]`: the links from p to q. */
  capacity: number[][];
  /** `[i][j]`: the slots from zone i to zone j. */
  traffic: number[][];
  /** Idle slots after each switching. */
  guardSlots?: number;
  /** The most links that a burst may cross. It is 1 by default. Above that, satellites relay. */
  maxHops?: number;
  /** How long a slot lasts. */
  slotSeconds?: number;
  /** The bit rate of a beam. */
  bitsPerSecond?: number;
  /** The bursts that each link carries at once. */
  linkChannels?: number;
  /** The length of a fixed frame, with its guard times. Traffic that it has no room for is dropped. */
  frameSlots?: number;
  /** Who gives way in a fixed frame. It is "fair" by default. */
  sharing?: Sharing;
  /** `[i][j]`: a pair's class in a fixed frame, from 0 to 3. A higher class is served first. */
  priority?: number[][];
  /** The traffic that was taken out, such as that of the zones which a snapshot lacks. */
  notCarried?: Pick<NotCarried, "noCoverage" | "noRoute" | "noRoom" | "uncovered"> & {
    bitsPerSecond?: number;
  };
  /** Each point is `[x, y, z]` from the Earth's centre. With them, a schedule gives its delay. */
  positionsKm?: { satellites: number[][]; zones: number[][] };
}

/** The one-way delay of the traffic that is carried. The mean is weighted by traffic. */
export interface Delay {
  meanDelayMs?: number;
  worstDelayMs?: number;
}

/** Which of the satellites in a zone's view serves it. */
export type Serving = "highest" | "best";

export type Sharing = "fair" | "most";

/** A scenario or a constellation whose traffic is in bits a second, in place of slots. */
export type InRates<Plain> = Omit<Plain, "traffic"> & {
  rates: number[][];
  frameSlots: number;
  bitsPerSecond: number;
};

/** A scenario in any of its forms. */
export type AnyScenario = Scenario | SparseScenario | InRates<Scenario> | InRates<SparseScenario>;

/** The traffic that a frame leaves out, in slots. It stands beside the frame, unless all the traffic is carried. */
export interface NotCarried {
  /** The sum for all reasons. */
  slots: number;
  /** All the traffic, carried or not. */
  offered: number;
  /** The slots to or from the `uncovered` zones. */
  noCoverage: number;
  /** The slots that lack a link, a route or a transponder. */
  noRoute: number;
  /** The slots that a fixed frame has no room for. */
  noRoom?: number;
  uncovered: string[];
}

/** A scenario that lists only the links that exist. Any scenario may be given so, and one of over 64 satellites is returned so. */
export interface SparseScenario extends Omit<Scenario, "capacity"> {
  transponders: number[];
  links: { from: number; to: number; count: number }[];
}

export type Algorithm =
  "mdfs" | "optimize" | "links-first" | "shortest-first" | "birkhoff" | "no-split" | "rule";

export interface Burst {
  from: number;
  to: number;
  slots: number;
  /** The satellites that relay it, in order. It is left out if there are none. */
  via?: number[];
}

export interface Switching {
  start: number;
  /** Its longest burst. */
  duration: number;
  /** `link` is the unit of the first link. A relayed burst also has `links`, with the unit of each. */
  bursts: (Burst & {
    uplinkTransponder: number;
    downlinkTransponder: number;
    link: number | null;
    links?: number[];
    /** If any zone has several channels, these are the burst's on its two beams. */
    uplinkChannel?: number;
    downlinkChannel?: number;
    /** If the links have several channels, these are the burst's on each link that it crosses. */
    channelsOnLinks?: number[];
  })[];
}

/** A link names the satellites at its two ends, a beam its zone, and transponders their satellite. */
export type Resource =
  | { link: [from: number, to: number] }
  | { uplink: number }
  | { downlink: number }
  | { transpondersUp: number }
  | { transpondersDown: number };

/** One reason for a schedule's bounds. Later releases may add other kinds. */
export type Reason =
  | { resource: Resource }
  | { linkPrices: [from: number, to: number, price: number][] }
  | { cellWeights: [from: number, to: number, weight: number][] }
  | { durations: Resource[] }
  | { search: "schedules" | "routes" };

export interface Schedule extends Delay {
  version: number;
  algorithm: string;
  /** The sum of the durations. */
  length: number;
  /** The length, plus a guard time for each switching. */
  frame: number;
  notCarried?: NotCarried;
  guardSlots: number;
  /** A fixed frame's length. The bounds and the proof are then about the traffic that is carried. */
  frameSlots?: number;
  /** If nothing is dropped: the slots of it that are left, and the factor by which all traffic could grow. */
  spareSlots?: number;
  growth?: number;
  /** The slots of each pair that it has no room for. */
  dropped?: [from: number, to: number, slots: number][];
  carriedBitsPerSecond?: number;
  offeredBitsPerSecond?: number;
  /** Theorem 1's bound on the length. With relaying, the flow bound stands for the links. */
  lowerBound: number;
  /** The best bound known on the frame. */
  frameBound: number;
  /** True only when no schedule has a shorter frame, on any routes. */
  provenOptimal: boolean;
  /** No schedule whose frame is as short as this one's has fewer switchings. A file from an earlier release lacks it. */
  switchingsBound?: number;
  /** The reasons for `frameBound` and `switchingsBound`. It is left out if there is no traffic. */
  proof?: Reason[];
  switchings: Switching[];
}

/** What every function rejects with. The place counts rows, columns and switchings from 1. */
export interface SstdmaError extends Error {
  code: string;
  place: string;
}

/** With either of these, the work is done in slices, and other things run between them. */
export interface Watching {
  /** Stops the work, and the function then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Hears the share that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export interface Tuning extends Watching {
  /** The optimizer's seed. */
  seed?: number;
  /** The optimizer's budget of work, in multiples of the default. */
  effort?: number;
  /** In place of the scenario's. */
  guardSlots?: number;
  /** In place of the scenario's. */
  maxHops?: number;
  /** In place of the scenario's. */
  frameSlots?: number;
  /** In place of the scenario's. */
  sharing?: Sharing;
  /** In place of the scenario's. */
  linkChannels?: number;
  /** Hears of names that were shortened, and of traffic that is not carried. */
  onNote?: (note: string) => void;
}

export interface SolveOptions extends Tuning {
  algorithm?: Algorithm;
  /** MDFS's w, from 0 to 1 in thousandths. */
  weight?: number;
  /** A formula that ranks the pairs, such as "max(rowLeft, columnLeft)". This chooses the algorithm "rule". */
  rule?: string;
  /** The routes that MDFS and the baselines take. The optimizer chooses its own. */
  routing?: "fewest-links" | "balanced";
  /** In place of `guardSlots`: a time such as "30 µs", which is rounded up to slots. It needs `slotSeconds`. */
  guardTime?: string;
  /** Find the shortest frame that has at most this many switchings. This chooses the optimizer. */
  maxSwitchings?: number;
}

export interface WhatIfOptions extends Tuning {
  /** Count links in pairs, one each way. */
  pairs?: boolean;
  /** Also place this many links. */
  add?: number;
  /** Also find the fewest additions that give this frame. */
  frame?: number;
  /** Also rank the loss of each link and satellite. */
  failures?: boolean;
  /** With prices, the `purchase` is the cheapest, and not the fewest additions. A kind that is left out is free. */
  prices?: { link?: number; terminal?: number; transponder?: number; channel?: number };
}

/** What some additions take. A two-way link is two links, with one terminal at each end. */
export interface Hardware {
  links: number;
  terminals: number;
  transponders: number;
  channels: number;
  price?: number;
}

/** More or fewer channels on a zone. */
export interface ChannelChange {
  zone: number;
  delta: number;
}

/** The traffic that a fixed frame carries, of all that was offered. */
export interface Carried {
  slots: number;
  offered: number;
  bitsPerSecond?: number;
  offeredBitsPerSecond?: number;
  /** Under fair sharing, the least share of its own traffic that a pair gets, give or take a slot. */
  leastSharePercent?: number;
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
  channels?: ChannelChange[];
  /** A report from an earlier release lacks it. */
  hardware?: Hardware;
  /** Null if the frame that was asked for is out of reach, and mostly where the advice has `carried`. */
  frame: number | null;
  carried?: Carried;
  proven: boolean;
  sentence: string;
}

/** What a change or a loss comes to. `frame` is null where it strands traffic, and in a fixed frame. */
export interface Effect {
  frame: number | null;
  provenOptimal: boolean;
  stranded?: number;
  carried?: Carried;
}

/** Each list has the worst loss first. A loss that strands traffic is a single point of failure. */
export interface Failures {
  sentence: string;
  links: (Change & Effect)[];
  /** `unserved` is the traffic of the satellite's own zones. The effect is on all the rest. */
  satellites: ({ satellite: number; unserved: number } & Effect)[];
  /** The fewest links to add so that no one link's loss strands traffic. */
  protection: Omit<Advice, "frame">;
}

export interface WhatIfReport {
  version: number;
  frame: number;
  /** It holds for every frame of the report. */
  notCarried?: NotCarried;
  provenOptimal: boolean;
  carried?: Carried;
  changes: (Change & Effect)[];
  channelChanges?: (ChannelChange & Effect)[];
  nextStep: Advice;
  /** The channel to add next, where a beam limits a frame that is not fixed. */
  channelStep?: Advice;
  /** The cheapest or the fewest additions, channels among them, that reach `frame` or carry all of a fixed frame's traffic. */
  purchase?: Advice;
  placement?: Advice;
  target?: Advice;
  failures?: Failures;
}

/** The text of an edge list, GML, GraphML, node-link JSON or SNDlib; or node-link JSON as an object. */
export type Network = string | { nodes: object[]; links?: object[]; edges?: object[]; directed?: boolean };

/** All but `network`, `encoding` and `onNote` are for a file that holds only traffic. */
export interface ParseOptions {
  /** The links. Its nodes become the satellites, unless the file or `satellites` gives some already. */
  network?: Network;
  /** Make each node of an SNDlib file a satellite, with the file's own links. */
  ownLinks?: boolean;
  satellites?: number;
  links?: number;
  transponders?: number;
  /** The traffic that fills one slot, in the file's unit. */
  slotSize?: number | string;
  /** With a unit such as "Mbit/s", the numbers are rates. They need the next two. */
  rateUnit?: string;
  frameSlots?: number;
  bitsPerSecond?: number;
  decimal?: "point" | "comma";
  encoding?: string;
  sheet?: string;
  layout?: string;
  names?: "merge" | "apart";
  /** Take each pair of a triangular matrix, or of a list that names it once, in both directions. */
  bothWays?: boolean;
  /** Hears of each thing that was skipped, guessed, added up or rounded. */
  onNote?: (note: string) => void;
}

/** Schedules a scenario, with MDFS unless the options say otherwise. */
export function solve(scenario: AnyScenario, options?: SolveOptions): Promise<Schedule>;

/** The optimizer's shortest frame for each number of switchings. Each schedule has more switchings than the one before. */
export function tradeOff(scenario: AnyScenario, options?: Tuning): Promise<Schedule[]>;

/**
 * Confirms that a schedule fits the cluster and sends exactly its traffic, or rejects with the first fault. It must leave
 * out any traffic that is stranded, may leave out more to fit a fixed frame, and `stranded` then counts those slots. With `proof`, it also confirms the schedule's
 * bounds, and rejects with the code "unproven" if its proof does not show them.
 */
export function check(
  scenario: AnyScenario,
  schedule: { version: number; switchings: { bursts: Burst[] }[] },
  options?: Pick<Tuning, "maxHops" | "frameSlots" | "linkChannels" | "onNote"> & { proof?: boolean },
): Promise<{
  valid: true;
  frame: number;
  switchings: number;
  frameBound: number;
  stranded?: number;
  notCarried?: NotCarried;
  dropped?: Schedule["dropped"];
  /** The bounds that the proof shows, and for each a text that says why. */
  proven?: { frameBound: number; switchingsBound: number; sentences: string[] };
}>;

/**
 * Reads a scenario, or traffic in any form that the page opens. If it may have over 64 satellites, or rates, call it as
 * `parse<AnyScenario>`.
 */
export function parse<Result extends AnyScenario = Scenario>(
  file: string | Uint8Array | ArrayBuffer | Blob,
  options?: ParseOptions,
): Promise<Result>;

/** Says what one more, and one fewer, of each link, transponder and channel does to the frame or to the traffic carried. */
export function whatIf(scenario: AnyScenario, options?: WhatIfOptions): Promise<WhatIfReport>;

export interface HomeworkOptions extends Pick<Tuning, "signal" | "onProgress" | "onNote" | "seed"> {
  students: string[];
  /** The address of the site that the links lead to. */
  site: string;
  /** Whether the students may ask for hints. */
  hints?: boolean;
  question?: string;
}

/** Makes an exercise for each student, with other traffic but the same cluster and the same shortest frame. */
export function homework(
  scenario: AnyScenario,
  options: HomeworkOptions,
): Promise<{ name: string; link: string }[]>;

/** One row of the class's table. */
export interface Mark {
  name: string;
  /** Whether it is a valid schedule of the exercise that was set. */
  valid: boolean;
  madeBy: string | null;
  frame: number | null;
  switchings: number | null;
  /** The shortest frame known, and how far `frame` is above it. */
  best: number | null;
  gap: number | null;
  hints: number | null;
  /** Whether the exercise was changed after it was set. */
  changed: boolean;
  /** The student that the exercise was made for, if that is someone else. */
  belongsTo: string | null;
  identicalTo: string[];
  /** All of this in sentences. */
  result: string;
}

/** Marks a list of names and share links. With a `scenario`, each link must hold that, or an exercise made from it. */
export function mark(
  file: string | Uint8Array | ArrayBuffer | Blob,
  options?: Pick<Tuning, "signal" | "onProgress" | "onNote"> & { scenario?: AnyScenario },
): Promise<Mark[]>;

/** Satellites that move, over zones that have places. It has either `walker` or `elements`. */
export interface Constellation extends Pick<
  Scenario,
  | "version"
  | "name"
  | "traffic"
  | "guardSlots"
  | "slotSeconds"
  | "bitsPerSecond"
  | "linkChannels"
  | "frameSlots"
  | "sharing"
  | "priority"
> {
  walker?: {
    planes: number;
    perPlane: number;
    phasing?: number;
    altitudeKm: number;
    inclinationDeg: number;
    planeSpacingDeg?: number;
    longitudeDeg?: number;
  };
  /** OMM records, as CelesTrak's JSON has them. */
  elements?: Record<string, string | number | null>[];
  /** The time of second 0, in ISO 8601. */
  start?: string;
  links?: { inPlane?: number; crossPlane?: number; maxLatitudeDeg?: number; closed?: boolean; seam?: number };
  /** A fixed list in place of the rules in `links`. The satellites count from 0, and the links go both ways. */
  linkList?: [one: number, other: number, count: number][];
  transponders: number;
  minElevationDeg: number;
  /** It is "highest" by default. */
  serving?: Serving;
  /** The names of satellites that have failed. */
  outOfService?: string[];
  zones: { name: string; lat: number; lon: number; channels?: number }[];
  /** The most links that a burst may cross. By default, there is no limit. */
  maxHops?: number;
}

export interface OrbitOptions extends Omit<SolveOptions, "maxSwitchings"> {
  /** The first instant, the last and the time between two, in seconds. By default, one orbit in minutes. */
  from?: number;
  to?: number;
  step?: number;
  /** In place of the constellation's own rule. */
  serving?: Serving;
  /** Also try the best satellite, one more of each kind of hardware, and the loss of a satellite and of a plane. */
  whatIf?: boolean;
  /** Hears of satellites that serve no zone, and of element sets that are too old to trust. */
  onNote?: (note: string) => void;
}

export interface OrbitSummary extends Delay {
  worstAt: number;
  worstFrame: number;
  meanFrame: number;
  mostUnserved: number;
  handovers?: number;
  /** What a fixed frame carries. `worstAt` is then the instant that carries the least. */
  carried?: {
    /** The share of the steps at which all the traffic is carried. */
    fitsPercent: number;
    leastSlots: number;
    meanSlots: number;
    offeredSlots: number;
    leastBitsPerSecond?: number;
    meanBitsPerSecond?: number;
    offeredBitsPerSecond?: number;
  };
}

export interface OrbitReport extends OrbitSummary {
  version: number;
  /** The steps end early, at the limit on their size. */
  incomplete?: true;
  sentence: string;
  /** "channels" is tried only in a fixed frame. */
  whatIf?: ({
    more: "inPlane" | "crossPlane" | "seam" | "transponders" | "channels";
    hardware?: Hardware;
  } & OrbitSummary)[];
  freeRemedies?: ({ more: "serving" } & OrbitSummary)[];
  losses?: ({ more: "satellite" | "plane" } & OrbitSummary)[];
  steps: {
    at: number;
    frame: number;
    frameBound: number;
    /** The names of the zones that no satellite covers. */
    uncovered: string[];
    /** How many zones have changed satellite since the step before. */
    handovers: number;
    /** The slots that are not sent. */
    unserved: number;
    /** The slots that a fixed frame carries, and the rates of those and of all the traffic. */
    carried?: number;
    carriedBitsPerSecond?: number;
    offeredBitsPerSecond?: number;
    meanDelayMs?: number;
    worstDelayMs?: number;
    cause: string;
  }[];
}

/** One of the constellations under Examples. */
export function preset(
  id: "geostationary" | "o3b" | "globalstar" | "telesat" | "iridium" | "starlink",
): Promise<Constellation>;

/** Reads a constellation, element sets, a table of places, or a network whose nodes have coordinates. */
export function parseConstellation(
  file: string | Uint8Array | ArrayBuffer | Blob,
  options?: {
    /** It gives what element sets or places lack. By default, the Iridium-like preset does. */
    constellation?: Constellation;
    /** Take only the satellites with this in their names. */
    name?: string;
    /** Take only one shell. The largest is 1. */
    shell?: number;
    /** A fixed list of links, in place of the constellation's pattern. */
    network?: Network;
    /** Of an SNDlib file, the traffic that fills one slot. */
    slotSize?: number | string;
    onNote?: (note: string) => void;
  },
): Promise<Constellation>;

/** The scenario at this many seconds from the start, without the zones that no satellite covers. */
export function snapshot(
  constellation: Constellation | InRates<Constellation>,
  options?: { at?: number; serving?: Serving; onNote?: (note: string) => void },
): Promise<Scenario | SparseScenario>;

/** Schedules a constellation at each step of an orbit, with the optimizer unless the options say otherwise. */
export function orbit(
  constellation: Constellation | InRates<Constellation>,
  options?: OrbitOptions,
): Promise<OrbitReport>;
