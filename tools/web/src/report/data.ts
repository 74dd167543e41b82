export interface Rate {
  bpm: number;
  time_s: number;
}

export interface Episode {
  kind: string;
  start_s: number;
  end_s: number;
  early_beats: number | null;
  rate_bpm: number | null;
  /** Only a poor stretch parts it from the one before. */
  continues: boolean;
}

export interface Hour {
  start_s: number;
  end_s: number;
  judged_s: number;
  beats: number;
  mean_bpm: number | null;
  lowest_bpm: number | null;
  highest_bpm: number | null;
  early_beats: number;
  ventricular_beats: number | null;
  atrial_beats: number | null;
  pauses: number;
  fibrillation_s: number;
  sdnn_ms: number | null;
  rmssd_ms: number | null;
}

export interface Family {
  kind: "normal" | "atrial" | "ventricular";
  beats: number;
  example_s: number;
  first_ms: number;
  step_ms: number;
  qrs_onset_ms: number | null;
  qrs_offset_ms: number | null;
  mean_mv: number[];
}

/** What ReportData.cs writes: the JSON of `tripoint analyze`, and the series to draw. */
export interface Report {
  title: string;
  duration_s: number;
  start_time: string | null;
  has_ecg: boolean;
  poor_signal_s: number;
  faint_signal_s: number;
  judged_s: number;
  lowest_rate: Rate | null;
  highest_rate: Rate | null;
  slow_limit_bpm: number;
  fast_limit_bpm: number;
  beat_count: number;
  mean_bpm: number | null;
  hrv: Record<string, number | null> & { caution: string | null };
  hrv_over_time: { start_s: number; end_s: number; sdnn_ms: number | null; rmssd_ms: number | null; dfa_alpha1: number | null }[];
  episodes: Episode[];
  early_beats: { time_s: number; kind: string }[];
  marks: { time_s: number; note: string; felt: boolean }[];
  /** Where in the recording the analysed stretch begins. Every other time here counts from there. */
  from_s: number;
  standard_beat: number[];
  standard_beat_spread: number[];
  standard_beat_segments: number;
  summary: { kind: string; title: string; text: string; at_s: number; caution: string | null }[];
  caveats: string[];
  hours: Hour[];
  beat_families: Family[];
  qrs_ms: number | null;
  version: string;
  source: string | null;
  location: string | null;
  corrections: { beats_added: number; beats_removed: number; beats_retyped: number; left_out_s: number } | null;
  kind_titles: Record<string, string>;
  is_true_scale: boolean;
  chunk_samples: number;
  mv_per_step: number;
  beats_s: number[];
  /** A digit for each beat. */
  beat_kinds: string;
  /** The beats that a reader added or retyped. */
  corrected_s: number[];
  /** These two hold pairs, one after another. */
  poor_s: number[];
  poincare_ms: number[];
  spectrum: number[];
  spectrum_step_hz: number;
}

export type Point = [x: number, y: number];

export const pairs = (values: number[]): Point[] =>
  Array.from({ length: values.length / 2 }, (_, i) => [values[2 * i]!, values[2 * i + 1]!]);

/** The report on show. Each correction replaces it. */
export let report: Report;
export let poorStretches: Point[];

/** A minute of the ECG, as PackedEcg.cs packs it. */
export type PackedChunk = (index: number) => string | undefined;
let packedChunk: PackedChunk;

export function setReport(shown: Report, ecg: PackedChunk): void {
  [report, poorStretches, packedChunk] = [shown, pairs(shown.poor_s), ecg];
}

const MISSING = -32768;

async function unpack(index: number): Promise<Float32Array> {
  const packed = Uint8Array.from(atob(packedChunk(index) ?? ""), (letter) => letter.charCodeAt(0));
  if (packed.length === 0) return new Float32Array();
  const bytes = new Uint8Array(
    await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer(),
  );
  const length = bytes.length / 2;
  let level = 0;
  return Float32Array.from({ length }, (_, i) => {
    const folded = bytes[i]! | (bytes[length + i]! << 8);
    const step = (folded >> 1) ^ -(folded & 1);
    return step === MISSING ? NaN : (level += step) * report.mv_per_step;
  });
}

/** Millivolts from a sample on, with NaN in gaps and past the end. */
export async function readEcg(first: number, count: number): Promise<Float32Array> {
  const size = report.chunk_samples;
  const values = new Float32Array(count).fill(NaN);
  for (let index = Math.floor(first / size); index * size < first + count; index++) {
    const offset = index * size - first;
    values.set((await unpack(index)).subarray(Math.max(0, -offset), count - offset), Math.max(0, offset));
  }
  return values;
}
