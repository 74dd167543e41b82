import type { Interval } from "./variability";

/** Intervals come once a second, and the last beat may be an interval old. Any later than that, and some were never sent. */
const LATEST_S = 2.5;
const SHORTEST_GAP_S = 0.1;
const LONGEST_MS = 10_000;

/** Gives each interval that a strap sends its place in time, in seconds since 1970, and notices those that it left out. */
export class IntervalStream {
  private endS = 0;
  private isBroken = true;

  /** The link or the contact was lost, so the next interval does not follow on from the last. */
  break(): void {
    this.isBroken = true;
  }

  add(lengthsMs: number[], wallMs: number): Interval[] {
    const lengths = lengthsMs.filter((ms) => ms > 0 && ms <= LONGEST_MS);
    if (lengths.length === 0) return [];
    const startS = (wallMs - lengths.reduce((sum, ms) => sum + ms, 0)) / 1000;
    const followsGap = this.isBroken || startS - this.endS > LATEST_S;
    if (followsGap) this.endS = Math.max(startS, this.endS + SHORTEST_GAP_S);
    this.isBroken = false;
    return lengths.map((ms, i) => {
      this.endS += ms / 1000;
      return { endS: this.endS, ms, followsGap: followsGap && i === 0 };
    });
  }
}
