// The types of sstdma.js, which defines <sstdma-view>.

import type { Constellation, Scenario, Schedule, SstdmaError } from "./core.js";

export interface SstdmaView extends HTMLElement {
  /** What is on show, edits included. Null until there is one; setting null goes back to the attributes. */
  scenario: Scenario | null;
  /** The constellation of which the scenario is an instant, if there is one. Setting it shows another. */
  constellation: Constellation | null;
  /**
   * Null while traffic is stranded, the chosen algorithm has yet to answer, or a given schedule is not valid. Throws if it is
   * too large. Setting it shows a schedule of your own, and setting null goes back to the attributes.
   */
  get schedule(): Schedule | null;
  set schedule(
    schedule:
      (Pick<Schedule, "version"> & Partial<Omit<Schedule, "switchings">> & { switchings: object[] }) | null,
  );
  play(): void;
  pause(): void;
  /** Moves the playhead to a time in slots, from 0. */
  seek(slot: number): void;
}

/** A schedule of over 20,000 bursts is written out when it is first read, and is null if that is after the next change. */
export type SstdmaChangeEvent = CustomEvent<{ scenario: Scenario; schedule: Schedule | null }>;
/** How far the reader has come in Try it. The `link` is what `sstdma check` and the page mark. */
export type SstdmaAttemptEvent = CustomEvent<{
  link: string;
  student: string | null;
  finished: boolean;
  frame: number;
  switchings: number;
  hints: number;
}>;
export type SstdmaErrorEvent = CustomEvent<SstdmaError>;

declare global {
  interface HTMLElementTagNameMap {
    "sstdma-view": SstdmaView;
  }
}
