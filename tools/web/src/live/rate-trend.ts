import { byId } from "../dom";
import { amount } from "../format";
import { INK, timeChart } from "../time-chart";
import { type Interval, normalIntervals, rmssd } from "./variability";

const SHOWN_S = 300;
const RMSSD_S = 60;

/** The chart of the last five minutes, and the RMSSD of the last one. Both leave out early beats and gaps. */
export class RateTrend {
  private intervals: Interval[] = [];
  private readonly chart = timeChart(
    byId("trend"),
    [{ label: "Rate", colour: INK.blue, unit: "bpm", decimals: 0 }],
    (seconds) => new Date(1000 * seconds).toLocaleTimeString("en-GB"),
    { height: 130, padding: [8, 26, 0, 0] },
  );

  clear(): void {
    this.intervals = [];
    byId("trend").hidden = true;
    this.chart.setData([[], []]);
  }

  add(intervals: Interval[]): void {
    const nowS = intervals.at(-1)?.endS;
    if (nowS === undefined) return;
    byId("trend").hidden = false;
    this.intervals = [...this.intervals, ...intervals].filter(({ endS }) => endS > nowS - SHOWN_S);
    byId("rmssd").textContent = amount(rmssd(normalIntervals(this.intervals.filter(({ endS }) => endS > nowS - RMSSD_S))), "");
    const points = normalIntervals(this.intervals).flatMap(({ endS, ms, followsGap }) => [
      ...(followsGap ? [{ endS: endS - ms / 2000, bpm: null }] : []),
      { endS, bpm: 60_000 / ms },
    ]);
    this.chart.setData([points.map(({ endS }) => endS), points.map(({ bpm }) => bpm)]);
  }
}
