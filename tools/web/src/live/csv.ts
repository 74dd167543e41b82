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

/** The cell begins with words of ours, so no spreadsheet takes a note for a formula. */
const markCell = (notes: string[]) =>
  `"${["felt something", notes.filter(Boolean).join("; ")]
    .filter(Boolean)
    .join(": ")
    .replaceAll('"', '""')
    .replace(/\p{Cc}+/gu, " ")}"`;

/** A row for each sample or interval. A jump in the time is a gap. The clock stands on the first row, and a mark on the next row after it. */
export async function toCsv(store: Store, { id, kind, startedMs, marks }: Recording): Promise<Blob> {
  const parts = [`time_s,${kind === "ecg" ? "ecg_mv" : "rr_ms"},clock,mark\n`];
  const waiting = [...marks];
  let [lastS, shortenedS] = [-1, 0];
  let first: number | undefined;
  let lines: string[] = [];
  const add = (timeS: number, value: string) => {
    if (timeS <= lastS) return;
    const mark = (waiting[0]?.timeS ?? Infinity) <= timeS ? markCell([waiting.shift()!.note]) : "";
    shortenedS += Math.max(0, timeS - lastS - LONGEST_GAP_S);
    if (lines.length >= 1000) parts.push(lines.splice(0).join(""));
    lines.push(`${(timeS - shortenedS).toFixed(3)},${value},${lastS < 0 ? localTime(startedMs) : ""},${mark}\n`);
    lastS = timeS;
  };
  await store.forEachChunk(id, ({ position, millivolts = [], intervals = [] }) => {
    const origin = (first ??= position);
    millivolts.forEach((value, i) => add((position + i - origin) / SAMPLES_PER_SECOND, value.toFixed(6)));
    for (const { endS, ms } of intervals) add(endS - startedMs / 1000, ms.toFixed(3));
  });

  // Marks made after the last sample go on the last row.
  if (waiting.length > 0)
    lines = [
      ...lines.slice(0, -1),
      ...lines.slice(-1).map((line) =>
        withLateMarks(
          line,
          waiting.map(({ note }) => note),
        ),
      ),
    ];
  return new Blob([...parts, ...lines], { type: "text/csv" });
}

function withLateMarks(line: string, notes: string[]): string {
  const [time, value, clock, ...cell] = line.trimEnd().split(",");
  const own = cell
    .join(",")
    .slice(1, -1)
    .replace(/^felt something:? ?/, "")
    .replaceAll('""', '"');
  return `${time},${value},${clock},${markCell([own, ...notes])}\n`;
}
