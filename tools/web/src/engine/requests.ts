// What the page may ask of PageEngine.cs, and what each request is answered with.

import type { Report } from "../report/data";

export type BeatKind = "normal" | "atrial" | "ventricular" | "unknown";

export type Edit =
  | { do: "add"; time_s: number; kind: BeatKind }
  | { do: "remove"; times_s: number[] }
  | { do: "retype"; times_s: number[]; kind: BeatKind }
  | { do: "leave-out"; start_s: number; end_s: number };

/** The file that `analyze --corrections` takes. docs/corrections.md has the format. */
export interface Corrections {
  tripoint_corrections: 1;
  landmarks_s?: number[];
  edits: Edit[];
}

/** The command line's flags, without their dashes. */
export type Options = Record<string, string>;

/** Kinds are numbered as in the sensor's live service. */
export interface RhythmNews {
  beats: { time_s: number; kind: number }[];
  episodes: { time_s: number; kind: number; is_start: boolean }[];
  quality: number;
  open_episodes: number;
}

export interface Requests {
  /** The file's bytes follow, in messages of their own. */
  "begin-file": [{ name: string; size: number }, object];
  "list-records": [object, { records: string[] }];
  open: [{ record: string; options: Options }, { ecg: string[]; landmarks_s: number[]; channels: string[] }];
  report: [{ corrections: Corrections }, { report: Report; warnings: string[] }];
  "list-family": [{ family: number }, { times_s: number[] }];
  "make-page": [object, { html: string }];
  listen: [{ rate_hz: number }, object];
  samples: [{ missing: number; millivolts: number[] }, { rhythm: RhythmNews }];
}

/** A share under 0 is not known. */
export interface Progress {
  doing: string;
  share: number;
}

export type Reply = { progress: Progress } | { result: unknown } | { error: { message: string; channels: string[] } } | { failure: string };
