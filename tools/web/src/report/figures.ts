import { html } from "../dom";
import { Chart } from "./chart";
import { pairs, type Point, report } from "./data";

const SMALL = [330, 250] as const;

const tooShort = () => html("p", "There are too few normal beats for this.");

/** Spreading a day of beats into Math.min would overflow the stack. */
function extent(values: number[]): Point {
  return values.reduce<Point>(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

export function poincarePlot(): Element {
  if (report.poincare_ms.length === 0) return tooShort();
  const [low, high] = extent(report.poincare_ms);
  const range = { from: low - 40, to: high + 40 };
  const chart = new Chart(...SMALL, { ...range, title: "NN interval (ms)" }, { ...range, title: "next interval (ms)" });
  chart.line(
    [
      [range.from, range.from],
      [range.to, range.to],
    ],
    "rule",
  );
  chart.dots(pairs(report.poincare_ms));
  return chart.element;
}

export function spectrum(): Element {
  if (report.spectrum.length === 0) return tooShort();

  // Below 0.02 Hz the power is often so large that it would flatten the two bands of interest.
  const points = report.spectrum
    .map((density, i): Point => [(i + 0.5) * report.spectrum_step_hz, Math.max(0, density) / 1000])
    .filter(([hz]) => hz > 0.02);
  const top = 1.05 * extent(points.map(([, density]) => density))[1] + 1e-3;
  const chart = new Chart(...SMALL, { from: 0, to: 0.5, title: "Hz (LF and HF shaded)" }, { from: 0, to: top, title: "1000 ms²/Hz" });
  chart.shade([[0.04, 0.15]], "episode");
  chart.shade([[0.15, 0.4]], "band");
  chart.line(points);
  return chart.element;
}

export function standardBeat(): Element {
  const mean = report.standard_beat;
  if (mean.length === 0) return tooShort();
  const curve = (deviations: number) =>
    mean.map((value, i): Point => [i / (mean.length - 1), value + deviations * report.standard_beat_spread[i]!]);
  const outline = [...curve(1), ...curve(-1).reverse()];
  const [low, high] = extent([0, ...outline.map(([, y]) => y)]);
  const chart = new Chart(...SMALL, { from: 0, to: 1, title: "from one R peak to the next" }, { from: low, to: high, title: "mean ± SD" });
  chart.line(outline, "band");
  chart.line(curve(0));
  return chart.element;
}
