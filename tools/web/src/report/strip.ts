import { svg } from "../dom";
import { BEAT_MARKS, MM_PER_SECOND, SAMPLES_PER_SECOND } from "../ecg";
import { poorStretches, readEcg, report } from "./data";
import { timeAt } from "./times";

/** Ten seconds at the standard speed, which fits across A4 or Letter in landscape. */
export const STANDARD_SECONDS = 10;
export const STANDARD_WIDTH_MM = STANDARD_SECONDS * MM_PER_SECOND;

/** How a strip is laid out. */
export interface Paper {
  seconds: number;
  widthMm: number;
  mmPerMv: number;
}

/** The letters and the times each have a band of their own, above and below the grid. */
const BAND_MM = 4.5;
const LEAST_HEIGHT_MM = 20;
const MOST_HEIGHT_MM = 45;

/** One strip of ECG, drawn in millimetres. It grows to hold the signal, and past that its gain is halved and it says so. */
export async function drawStrip(startS: number, { seconds, widthMm, mmPerMv }: Paper): Promise<SVGElement> {
  const first = Math.round(startS * SAMPLES_PER_SECOND);
  const values = await readEcg(first, Math.ceil(seconds * SAMPLES_PER_SECOND) + 1);
  const sorted = values.filter(Number.isFinite).sort();
  const [low, high] = [sorted[0] ?? 0, sorted.at(-1) ?? 0];
  const gain = mmPerMv / 2 ** Math.max(0, Math.ceil(Math.log2(((high - low) * mmPerMv) / (MOST_HEIGHT_MM - 1))));
  const heightMm = Math.max(LEAST_HEIGHT_MM, 5 * Math.ceil(((high - low) * gain + 1) / 5));
  const x = (timeS: number) => ((timeS - startS) * widthMm) / seconds;
  const y = (millivolts: number) => heightMm / 2 - (millivolts - (low + high) / 2) * gain;
  const endS = startS + seconds;
  const isInside = (timeS: number) => timeS >= startS && timeS <= endS;

  const shading = poorStretches
    .filter(([from, to]) => to > startS && from < endS)
    .map(([from, to]) => [x(Math.max(from, startS)), x(Math.min(to, endS))] as const)
    .map(([left, right]) => svg("rect", { class: "poor", x: left, width: right - left, height: heightMm }));
  const corrected = new Set(report.corrected_s.filter(isInside));
  const letters = report.beats_s.flatMap((timeS, i) => {
    if (!isInside(timeS)) return [];
    const kind = Number(report.beat_kinds[i]);
    const letter = report.has_ecg || kind !== 0 ? BEAT_MARKS[kind] : "E";
    const style = `beat kind-${kind}${corrected.has(timeS) ? " corrected" : ""}`;
    return [svg("text", { class: style, x: x(timeS), y: -1 }, letter ?? "?"), ...(report.has_ecg ? [] : tick(i, x, heightMm))];
  });
  const marks = report.marks
    .filter((mark) => isInside(mark.time_s))
    .map((mark) => svg("path", { class: "mark", d: `M${x(mark.time_s)} 0V${heightMm}` }));
  const secondsPerMm = seconds / widthMm;
  const labels = multiples(Math.max(1, Math.round(50 * secondsPerMm)), startS, endS - 13 * secondsPerMm).map((timeS) =>
    svg("text", { x: x(timeS) + 0.3, y: heightMm + 3.2 }, timeAt(timeS)),
  );
  const grid = (stepS: number, stepMm: number) =>
    [
      ...multiples(stepS, startS, endS).map((timeS) => `M${x(timeS).toFixed(2)} 0V${heightMm}`),
      ...multiples(stepMm, 0, heightMm).map((mm) => `M0 ${mm}H${widthMm}`),
    ].join("");
  const trace = Array.from(values, (value, i) =>
    Number.isNaN(value)
      ? ""
      : `${Number.isFinite(values[i - 1]) ? "L" : "M"}${x((first + i) / SAMPLES_PER_SECOND).toFixed(2)} ${y(value).toFixed(2)}`,
  );

  return svg(
    "svg",
    {
      class: "strip",
      viewBox: `0 ${-BAND_MM} ${widthMm} ${heightMm + 2 * BAND_MM}`,
      role: "img",
      "aria-label": `${report.has_ecg ? "ECG" : "Beats"} from ${timeAt(startS)}`,
      "data-start": startS,
      "data-seconds-per-mm": secondsPerMm,
      "data-mm-per-mv": gain,
    },
    svg("path", { class: "grid fine", d: secondsPerMm <= 2 / MM_PER_SECOND ? grid(0.04, 1) : "" }),
    svg("path", { class: "grid", d: grid(0.2, 5) }),
    ...shading,
    ...marks,
    svg("path", { class: "trace", d: trace.join("") }),
    ...letters,
    ...labels,
    ...(gain < mmPerMv ? [svg("text", { class: "gain", x: 1, y: 3.5 }, `${Number(gain.toPrecision(3))} mm/mV`)] : []),
  );
}

/** A list has no trace, so each beat is a line, with the length of the interval that it ends. */
function tick(beat: number, x: (timeS: number) => number, heightMm: number): SVGElement[] {
  const [startS, endS] = [report.beats_s[beat - 1] ?? NaN, report.beats_s[beat]!];
  const isInterval = beat > 0 && !poorStretches.some(([from, to]) => from < endS && to > startS);
  const length = svg("text", { class: "length", x: x(endS) - 0.6, y: heightMm / 2 }, String(Math.round(1000 * (endS - startS))));
  return [svg("path", { class: "trace", d: `M${x(endS)} 0V${heightMm}` }), ...(isInterval ? [length] : [])];
}

export function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.max(0, Math.floor(to / step + 1e-9) - first + 1) }, (_, i) => (first + i) * step);
}
