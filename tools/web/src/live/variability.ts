// The same rules as IntervalReading.cs, NormalIntervals.cs and Hrv.cs. A test holds the two to one answer.

/** An RR interval, and when it ended. */
export interface Interval {
  endS: number;
  ms: number;
  followsGap: boolean;
}

const NEIGHBOURS = 5;
const LEAST_MS = 20_000;
const LEAST_DIFFERENCES = 10;

function medianAround(values: number[], at: number): number {
  const sorted = values
    .slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1)
    .filter(Number.isFinite)
    .toSorted((a, b) => a - b);
  return sorted[Math.ceil(sorted.length / 2) - 1] ?? 0;
}

/** The intervals between normal beats. One that does not share a beat with the one before it follows a gap. */
export function normalIntervals(intervals: Interval[]): Interval[] {
  // An entry for each beat. The first after a gap ends no interval.
  const beats = intervals.flatMap((interval, i) => (interval.followsGap || i === 0 ? [{ ...interval, ms: NaN }, interval] : [interval]));
  const lengths = beats.map((beat) => beat.ms);
  const isEarly = lengths.map((ms, i) => !((lengths[i + 1] ?? NaN) <= 1.2 * ms) && ms < 0.8 * medianAround(lengths, i));
  const candidates = [...lengths.keys()].filter((i) => Number.isFinite(lengths[i]) && !isEarly[i] && !isEarly[i - 1]);
  const candidateLengths = candidates.map((i) => lengths[i]!);
  return candidates
    .filter((i, at) => {
      const ratio = lengths[i]! / medianAround(candidateLengths, at);
      return ratio > 0.6 && ratio < 1.6;
    })
    .map((i, at, kept) => ({ endS: beats[i]!.endS, ms: lengths[i]!, followsGap: kept[at - 1] !== i - 1 }));
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

export const meanBpm = (normal: Interval[]): number | null =>
  normal.length > 0 ? (60_000 * normal.length) / sum(normal.map(({ ms }) => ms)) : null;

/** Null with too little to go by. */
export function rmssd(normal: Interval[]): number | null {
  const squares = normal.flatMap(({ ms, followsGap }, i) => (followsGap ? [] : [(ms - normal[i - 1]!.ms) ** 2]));
  return squares.length >= LEAST_DIFFERENCES && sum(normal.map(({ ms }) => ms)) >= LEAST_MS
    ? Math.sqrt(sum(squares) / squares.length)
    : null;
}
