import type uPlot from "uplot";
import { byId } from "../dom";
import { INK, timeChart } from "../time-chart";
import { poorStretches, report } from "./data";
import { earlyKinds, graveKinds, type Kind, markKinds, patternKinds, rateKinds } from "./kinds";
import type { Jump } from "./summary";
import { timeAt } from "./times";

const MOST_POINTS = 20_000;
const LANE_PIXELS = 24;

const charts: uPlot[] = [];

/** The mean rate in each bin of time, or null where the signal is poor. */
function rates(): uPlot.AlignedData {
  const binS = Math.max(report.duration_s < 300 ? 2.5 : 5, report.duration_s / MOST_POINTS);
  const bins = Array.from({ length: Math.floor(report.duration_s / binS) + 1 }, () => ({ beats: 0, seconds: 0 }));
  const flutter = report.episodes.filter((episode) => episode.kind === "ventricular-flutter");
  let stretch = 0;
  report.beats_s.forEach((timeS, i, all) => {
    const previousS = all[i - 1] ?? NaN;
    while ((poorStretches[stretch]?.[1] ?? Infinity) <= previousS) stretch++;
    const bin = bins[Math.floor(timeS / binS)];
    const isGood =
      timeS <= (poorStretches[stretch]?.[0] ?? Infinity) && !flutter.some((span) => timeS > span.start_s && previousS < span.end_s);
    if (bin && i > 0 && isGood) {
      bin.beats++;
      bin.seconds += timeS - previousS;
    }
  });
  return [
    bins.map((_, i) => Math.min(report.duration_s, (i + 0.5) * binS)),
    bins.map(({ beats, seconds }) => (beats ? (60 * beats) / seconds : null)),
  ];
}

/** Each kind has a lane of its own above the rate, named in place, so that none hides another and no colour must be remembered. */
function drawLanes({ ctx, bbox, valToPos }: uPlot, kinds: Kind[]): void {
  const pixel = devicePixelRatio;
  const fill = (fromS: number, toS: number, top: number, height: number) => {
    const left = valToPos(fromS, "x", true);
    ctx.fillRect(left, top, Math.max(1.5 * pixel, valToPos(toS, "x", true) - left), height);
  };
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, 0, bbox.width, bbox.top + bbox.height);
  ctx.clip();
  ctx.fillStyle = INK.rule;
  for (const [fromS, toS] of poorStretches) fill(fromS, toS, bbox.top, bbox.height);
  Object.assign(ctx, { font: `${11 * pixel}px system-ui, sans-serif`, textAlign: "left", textBaseline: "top" });
  kinds.forEach(({ words, colour, spans }, lane) => {
    const top = lane * LANE_PIXELS * pixel;
    ctx.fillStyle = INK.axis;
    ctx.fillText(words, bbox.left, top + pixel);
    ctx.fillStyle = INK.rule;
    ctx.fillRect(bbox.left, top + 16 * pixel, bbox.width, pixel);
    ctx.fillStyle = colour;
    for (const span of spans) fill(span.start_s, span.end_s, top + 13 * pixel, 6 * pixel);
  });
  ctx.restore();
}

export function showTrends(jump: Jump): void {
  for (const chart of charts.splice(0)) chart.destroy();
  const kinds = [...graveKinds(), ...earlyKinds(), ...patternKinds(), ...rateKinds(), ...markKinds()];
  const lanesPixels = kinds.length * LANE_PIXELS + 8;
  const shared = (data: uPlot.AlignedData, chart: uPlot) => {
    charts.push(chart);
    chart.setData(data);
    chart.over.addEventListener("click", () => jump?.(chart.posToVal(chart.cursor.left ?? 0, "x")));
  };
  const options: Partial<uPlot.Options> = {
    cursor: { sync: { key: "time" } },
    scales: {
      x: {
        time: false,
        range: (chart, from, to) => (from === chart.data[0][0] && to === chart.data[0].at(-1) ? [0, report.duration_s] : [from, to]),
      },
    },
  };
  shared(
    rates(),
    timeChart(byId("trend"), [{ label: "Rate", colour: INK.blue, unit: "bpm", decimals: 0 }], timeAt, {
      ...options,
      height: 170 + lanesPixels,
      padding: [lanesPixels, 26, 0, 0],
      hooks: { draw: [(chart) => drawLanes(chart, kinds)] },
    }),
  );

  const windows = report.hrv_over_time;
  if (windows.filter((window) => window.rmssd_ms !== null).length < 2) return;
  const lines = [
    { label: "RMSSD", colour: INK.blue, unit: "ms", decimals: 0 },
    { label: "SDNN", colour: INK.green, unit: "ms", decimals: 0 },
    { label: "DFA α1, right", colour: INK.violet, unit: "", decimals: 2, isApart: true },
  ];
  shared(
    [
      windows.map((w) => (w.start_s + w.end_s) / 2),
      windows.map((w) => w.rmssd_ms),
      windows.map((w) => w.sdnn_ms),
      windows.map((w) => w.dfa_alpha1),
    ],
    timeChart(byId("hrv-trend"), lines, timeAt, options),
  );
}
