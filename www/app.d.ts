// The types of app.js, which the build makes from src/element and src/api.

export default function init(options: { module_or_path: unknown }): Promise<unknown>;

export function reportPanics(report: (message: string) => void): void;

export function setLoader(loader: {
  folder: string | undefined;
  oneFileWith(work: string): Promise<Blob>;
}): void;

export function mostBytes(): number;

export class View {
  mount(
    root: Element,
    site: boolean,
    home: string,
    spawn: (name: string) => EventTarget,
    solved: () => void,
  ): void;
  destroy(): string | undefined;
  set(name: string, value: string | undefined): void;
  load(bytes: Uint8Array): void;
  loadSchedule(file: Uint8Array | undefined): void;
  constellation(): import("./types/core.js").Constellation | undefined;
  setColours(colours: Int32Array): void;
  setVisible(visible: boolean): void;
  play(playing: boolean): void;
  seek(slot: number): void;
  scenario(): import("./types/core.js").Scenario | undefined;
  isSolved(): boolean;
  keepIfLarge(): boolean;
  keptSchedule(): import("./types/core.js").Schedule | undefined;
  schedule(): import("./types/core.js").Schedule | undefined;
}

export function read(request: Uint8Array, file: Uint8Array): Uint8Array;

export class Run {
  constructor(request: Uint8Array, hasPool: boolean, post: (reply: Uint8Array) => void);
  advance(milliseconds: number): boolean;
  isWaiting(): boolean;
  receive(piece: Uint8Array): void;
  free(): void;
}

export class Call {
  constructor(name: string, values: unknown[], options: unknown, file: Uint8Array | undefined);
  /** The result has the type that core.d.ts gives for the function of that name. */
  advance(milliseconds: number): [result: any, notes: string[]] | undefined;
  share(): number;
  free(): void;
}
