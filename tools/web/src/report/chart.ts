import { svg } from "../dom";
import type { Point } from "./data";
import { multiples } from "./strip";

export interface Axis {
  from: number;
  to: number;
  title: string;
}

const MARGIN = { left: 46, right: 28, top: 8, bottom: 34 };

function ticks({ from, to }: Axis, most: number): number[] {
  const power = 10 ** Math.floor(Math.log10((to - from) / most));
  const choices = [1, 2, 5, 10].map((factor) => factor * power);
  return multiples(choices.find((step) => (to - from) / step <= most) ?? to - from, from, to);
}

/** A pair of axes to draw on. It is SVG, so that it prints sharply. */
export class Chart {
  readonly element: SVGElement;

  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly across: Axis,
    private readonly up: Axis,
  ) {
    const bottom = height - MARGIN.bottom;
    const label = (value: number) => String(Number(value.toPrecision(6)));
    this.element = svg(
      "svg",
      { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${up.title} against ${across.title}` },
      ...ticks(across, width / 55).flatMap((value) => [
        svg("path", { class: "rule", d: `M${this.x(value)} ${MARGIN.top}V${bottom}` }),
        svg("text", { x: this.x(value), y: bottom + 13 }, label(value)),
      ]),
      ...ticks(up, height / 40).flatMap((value) => [
        svg("path", { class: "rule", d: `M${MARGIN.left} ${this.y(value)}H${width - MARGIN.right}` }),
        svg("text", { class: "end", x: MARGIN.left - 4, y: this.y(value) + 3 }, label(value)),
      ]),
      svg("text", { x: (MARGIN.left + width) / 2, y: height - 4 }, across.title),
      svg("text", { transform: `translate(10 ${bottom / 2}) rotate(-90)` }, up.title),
    );
  }

  /** A point whose y is NaN breaks the line. */
  line(points: Point[], style = "line"): void {
    const d = points.map(([x, y], i) =>
      Number.isNaN(y) ? "" : `${Number.isFinite(points[i - 1]?.[1]) ? "L" : "M"}${this.x(x)} ${this.y(y)}`,
    );
    this.element.append(svg("path", { class: style, d: d.join("") }));
  }

  dots(points: Point[]): void {
    this.element.append(svg("path", { class: "dots", d: points.map(([x, y]) => `M${this.x(x)} ${this.y(y)}h0`).join("") }));
  }

  shade(spans: Point[], style: string): void {
    const d = spans.map(([from, to]) => `M${this.x(from)} ${MARGIN.top}H${this.x(to)}V${this.height - MARGIN.bottom}H${this.x(from)}Z`);
    this.element.append(svg("path", { class: style, d: d.join("") }));
  }

  private x(value: number): number {
    return scale(value, this.across, MARGIN.left, this.width - MARGIN.right);
  }

  private y(value: number): number {
    return scale(value, this.up, this.height - MARGIN.bottom, MARGIN.top);
  }
}

function scale(value: number, { from, to }: Axis, start: number, end: number): number {
  return Math.round(10 * (start + ((value - from) / (to - from)) * (end - start))) / 10;
}
