import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";

/** Mid-tones, legible on white, on black and on paper, as a canvas is not drawn again for printing. */
export const INK = { axis: "#758391", rule: "#75839133", blue: "#3b82f6", green: "#16a34a", violet: "#a855f7" };

const PAPER_PIXELS = 940;

/** On paper a taller chart is scaled down, as it could leave half a page empty. */
const PAPER_HEIGHT_PIXELS = 260;
const TIME_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 172_800];

export interface Line {
  label: string;
  colour: string;
  unit: string;
  decimals: number;
  /** Drawn against an axis of its own, on the right. */
  isApart?: boolean;
}

/** A time series that follows its parent's width. Drag to zoom, and double-click to see all again. */
export function timeChart(parent: HTMLElement, lines: Line[], time: (seconds: number) => string, more: Partial<uPlot.Options>): uPlot {
  const axis = { stroke: INK.axis, grid: { stroke: INK.rule, width: 1 }, ticks: { show: false } };
  const options: uPlot.Options = {
    width: parent.clientWidth,
    height: 170,
    scales: { x: { time: false } },
    axes: [
      { ...axis, size: 26, space: 80, incrs: TIME_STEPS, values: (_, ticks) => ticks.map(time) },
      { ...axis, size: 40 },
      { ...axis, size: 40, scale: "apart", side: 1, grid: { show: false }, show: lines.some((line) => line.isApart) },
    ],
    series: [
      { label: "Time", value: (_, seconds) => (seconds == null ? "" : time(seconds)) },
      ...lines.map(({ label, colour, unit, decimals, isApart }): uPlot.Series => ({
        label: unit ? `${label} (${unit})` : label,
        stroke: colour,
        width: 1.5,
        dash: isApart ? [4, 3] : [],
        scale: isApart ? "apart" : "y",
        points: { size: 3 },
        value: (_, value) => value?.toFixed(decimals) ?? "",
      })),
    ],
    ...more,
  };
  const chart = new uPlot(options, [[], ...lines.map(() => [])], parent);
  const fit = (width: number) => width > 0 && chart.setSize({ width, height: options.height });
  const resizes = new ResizeObserver(() => matchMedia("print").matches || fit(parent.clientWidth));
  resizes.observe(parent);
  const paperZoom = Math.min(1, PAPER_HEIGHT_PIXELS / options.height);
  chart.root.style.setProperty("--paper-zoom", String(paperZoom));
  const life = new AbortController();
  addEventListener("beforeprint", () => fit(PAPER_PIXELS / paperZoom), { signal: life.signal });
  addEventListener("afterprint", () => fit(parent.clientWidth), { signal: life.signal });
  (chart.hooks.destroy ??= []).push(() => {
    resizes.disconnect();
    life.abort();
  });
  return chart;
}
