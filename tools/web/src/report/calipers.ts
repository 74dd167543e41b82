import { byId, clamp, svg } from "../dom";
import { amount } from "../format";
import { type Point, report } from "./data";

/** A shorter drag, in millimetres, is a click, and takes the calipers away. */
const LEAST_MM = 0.4;

export function pointIn(strip: SVGSVGElement, event: MouseEvent): Point {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(strip.getScreenCTM()!.inverse());
  return [clamp(x, 0, strip.viewBox.baseVal.width), y];
}

function describe(strip: SVGSVGElement, from: Point, to: Point): string {
  const seconds = Math.abs(to[0] - from[0]) * Number(strip.dataset.secondsPerMm);
  const millivolts = Math.abs(to[1] - from[1]) / Number(strip.dataset.mmPerMv);
  const rate = seconds >= 0.15 ? ` (${amount(60 / seconds, "bpm")})` : "";
  const height = report.has_ecg ? `, ${amount(millivolts, "mV", millivolts < 0.1 ? 3 : 2)}` : "";
  return `${amount(1000 * seconds, "ms")}${rate}${height}`;
}

function clear(): void {
  for (const old of document.querySelectorAll(".calipers")) old.remove();
  byId("measured").textContent = "";
}

function measure(strip: SVGSVGElement, from: Point, to: Point): void {
  clear();
  if (Math.hypot(to[0] - from[0], to[1] - from[1]) < LEAST_MM) return;
  const { y, height, width } = strip.viewBox.baseVal;
  const words = describe(strip, from, to);
  const isLeft = from[0] + to[0] > width;
  strip.append(
    svg(
      "g",
      { class: "calipers" },
      svg("path", { d: `M${from[0]} ${y}v${height}M${to[0]} ${y}v${height}M${from[0]} ${from[1]}H${to[0]}M${from[0]} ${to[1]}H${to[0]}` }),
      svg(
        "text",
        { x: isLeft ? Math.min(from[0], to[0]) - 1 : Math.max(from[0], to[0]) + 1, y: 3.5, "text-anchor": isLeft ? "end" : "start" },
        words,
      ),
    ),
  );
  byId("measured").textContent = `Measured: ${words}.`;
}

/** Dragging over any strip measures time and height. */
export function enableCalipers(): void {
  document.addEventListener("pointerdown", (down) => {
    const strip = (down.target as Element).closest<SVGSVGElement>("svg.strip");
    if (!strip || down.button !== 0) return;
    const from = pointIn(strip, down);
    const drag = new AbortController();
    clear();
    strip.setPointerCapture(down.pointerId);
    strip.addEventListener("pointermove", (move) => measure(strip, from, pointIn(strip, move)), { signal: drag.signal });
    strip.addEventListener("lostpointercapture", () => drag.abort(), { signal: drag.signal });
  });
}
