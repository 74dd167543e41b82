import { byId, svg } from "../dom";
import { SAMPLES_PER_SECOND } from "../ecg";
import { pointIn } from "../report/calipers";
import { readEcg, report } from "../report/data";

/** A finger is this far off, in millimetres of the strip. */
const REACH_MM = 2.5;

/** A pointer that moves further, in pixels, is measuring. */
const MOST_TAP_PIXELS = 8;

/** Two beats lie no closer, as in CorrectedBeats.cs. */
const SAME_BEAT_S = 0.075;
const PEAK_REACH_SAMPLES = 15;

/** A beat, by its index, or a moment without one. */
export interface Selection {
  timeS: number;
  beat: number | null;
}

const strips = () => [...byId("strips").querySelectorAll<SVGSVGElement>("svg.strip")];

export function selectionAt(timeS: number, reachS = SAME_BEAT_S): Selection {
  const distance = (beat: number) => Math.abs(report.beats_s[beat]! - timeS);
  const nearest = report.beats_s.reduce((best, _, beat) => (distance(beat) < distance(best) ? beat : best), 0);
  return distance(nearest) <= reachS ? { timeS: report.beats_s[nearest]!, beat: nearest } : { timeS, beat: null };
}

/** A tap is coarse, so it goes to the sample nearby that stands furthest from the baseline. */
async function onPeak(timeS: number): Promise<number> {
  const first = Math.max(0, Math.round(timeS * SAMPLES_PER_SECOND) - PEAK_REACH_SAMPLES);
  const near = await readEcg(first, 2 * PEAK_REACH_SAMPLES + 1);
  const around = (await readEcg(Math.max(0, first - SAMPLES_PER_SECOND / 2), SAMPLES_PER_SECOND)).filter(Number.isFinite).toSorted();
  const heights = near.map((millivolts) => Math.abs(millivolts - around[around.length >> 1]!) || 0);
  const highest = Math.max(...heights);
  return highest > 0 ? (first + heights.indexOf(highest)) / SAMPLES_PER_SECOND : Math.round(1000 * timeS) / 1000;
}

export function onTap(select: (selection: Selection) => void): void {
  let downX = 0;
  byId("strips").addEventListener("pointerdown", (down) => (downX = down.clientX));
  byId("strips").addEventListener("click", (click) => {
    const strip = (click.target as Element).closest<SVGSVGElement>("svg.strip");
    if (!strip || Math.abs(click.clientX - downX) > MOST_TAP_PIXELS) return;
    const secondsPerMm = Number(strip.dataset.secondsPerMm);
    const timeS = Math.min(report.duration_s, Number(strip.dataset.start) + pointIn(strip, click)[0] * secondsPerMm);
    const tapped = selectionAt(timeS, Math.max(SAME_BEAT_S, REACH_MM * secondsPerMm));
    if (tapped.beat !== null) select(tapped);
    else void onPeak(timeS).then((peakS) => select(selectionAt(peakS)));
  });
}

/** Shades a stretch, or a moment, on the strips that are on view. */
export function highlight(span: [fromS: number, toS: number] | null): void {
  for (const strip of strips()) {
    strip.querySelector(".selection")?.remove();
    if (!span) continue;
    const [left, right] = span.map((timeS) => (timeS - Number(strip.dataset.start)) / Number(strip.dataset.secondsPerMm));
    const { y, height } = strip.viewBox.baseVal;
    strip.append(svg("rect", { class: "selection", x: left! - 1.5, y, width: right! - left! + 3, height }));
  }
}
