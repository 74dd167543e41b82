import { SAMPLES_PER_SECOND } from "../ecg";
import type { Recording, Store } from "./store";

/** `tripoint` reads gaps of up to a day, so a longer break is written as half a day. */
const LONGEST_GAP_S = 12 * 3600;

/** The local time, with its offset from UTC. */
export function localTime(wallMs: number): string {
  const minutes = -new Date(wallMs).getTimezoneOffset();
  const offset = new Date(60_000 * Math.abs(minutes)).toISOString().slice(11, 16);
  return `${new Date(wallMs + 60_000 * minutes).toISOString().slice(0, 23)}${minutes < 0 ? "-" : "+"}${offset}`;
}

export const fileNameOf = ({ kind, startedMs }: Recording): string =>
  `tripoint-${kind}-${localTime(startedMs).slice(0, 19).replaceAll(":", "-")}.csv`;

const quoted = (text: string) => `"${text.replaceAll('"', '""').replace(/\p{Cc}+/gu, " ")}"`;

/** The cell begins with words of ours, so no spreadsheet takes a note for a formula. */
const markCell = (note: string) => quoted(note ? `felt something: ${note}` : "felt something");

/** A row for each sample or interval, where a jump in the time is a gap. The clock stands on the first row. */
class Rows {
  private readonly parts: Blob[] = [];
  private readonly marks;
  private readonly stepS;
  private readonly decimals;
  private lines: string[];
  private lastS = -1;
  private shortenedS = 0;

  /** `scale` turns the page's seconds into the sensor's. */
  constructor(
    private readonly recording: Recording,
    private readonly scale: number,
  ) {
    this.marks = recording.marks.toSorted((a, b) => b.timeS - a.timeS);
    this.stepS = recording.kind === "ecg" ? 1 / (recording.rateHz ?? SAMPLES_PER_SECOND) : 0.001;
    this.decimals = Number.isInteger(1000 * this.stepS) ? 3 : 5;
    this.lines = [`time_s,${recording.kind === "ecg" ? "ecg_mv" : "rr_ms"},clock,mark\n`];
  }

  /** A mark stands on the row whose `lengthS` holds it. One in a gap has a row of its own, with no value. */
  add(timeS: number, lengthS: number, value: string): void {
    if (timeS <= this.lastS) return;
    while (this.lastS >= 0 && this.nextMarkS + 1.5 * this.stepS < timeS - lengthS && this.lastS + 2 * this.stepS < timeS) this.addMark();
    this.write(timeS, value, this.nextMarkS <= timeS ? markCell(this.marks.pop()!.note) : "");
  }

  /** Text takes twice the room, and a browser can keep a blob on disk. */
  pack(): void {
    this.parts.push(new Blob([this.lines.join("")]));
    this.lines = [];
  }

  finish(): Blob {
    while (this.marks.length > 0) this.addMark();
    this.pack();
    return new Blob(this.parts, { type: "text/csv" });
  }

  private get nextMarkS(): number {
    return this.marks[this.marks.length - 1]?.timeS ?? Infinity;
  }

  private addMark(): void {
    const { timeS, note } = this.marks.pop()!;
    this.write(Math.max(Math.round(timeS / this.stepS) * this.stepS, this.lastS + this.stepS), "", markCell(note));
  }

  private write(timeS: number, value: string, mark: string): void {
    this.shortenedS += Math.max(0, timeS - this.lastS - LONGEST_GAP_S);
    const clock = this.lastS < 0 ? localTime(this.recording.startedMs) : "";
    this.lines.push(`${((timeS - this.shortenedS) * this.scale).toFixed(this.decimals)},${value},${clock},${mark}\n`);
    this.lastS = timeS;
  }
}

export async function toCsv(store: Store, recording: Recording, onProgress: (share: number) => void): Promise<Blob> {
  const { id, startedMs, seconds, rateHz = SAMPLES_PER_SECOND, measuredRateHz = rateHz } = recording;
  const rows = new Rows(recording, rateHz / measuredRateHz);
  let origin: number | undefined;
  let doneS = 0;
  for await (const chunks of store.chunks(id)) {
    for (const { position, millivolts = [], intervals = [] } of chunks) {
      const first = position - (origin ??= position);
      millivolts.forEach((value, i) => rows.add((first + i) / rateHz, 0, value.toFixed(6)));
      for (const { endS, ms } of intervals) rows.add(endS - startedMs / 1000, ms / 1000, ms.toFixed(3));
      doneS += millivolts.length / rateHz + intervals.reduce((sum, { ms }) => sum + ms / 1000, 0);
    }
    rows.pack();
    onProgress(Math.min(1, doneS / seconds));
  }
  return rows.finish();
}

/** The table of days, oldest first. An apostrophe keeps a sensor's name from being taken for a formula. */
export function readingsCsv(readings: Recording[]): Blob {
  const lines = readings
    .toReversed()
    .map(({ startedMs, rest, source }) =>
      [
        localTime(startedMs),
        rest?.bpm?.toFixed(1),
        rest?.rmssdMs?.toFixed(1),
        rest?.seconds,
        quoted(source.replace(/^\s*[=+@-]/, "'$&")),
      ].join(),
    );
  return new Blob([["clock,rate_bpm,rmssd_ms,length_s,sensor", ...lines, ""].join("\n")], { type: "text/csv" });
}
