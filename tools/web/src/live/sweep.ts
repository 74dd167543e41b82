import { BEAT_MARKS, MM_PER_SECOND } from "../ecg";

const PIXELS_PER_MM = 96 / 25.4;
const KEPT = 16_384;

const ERASED_S = 0.16;

/** A high-pass at 0.3 Hz keeps the trace on the screen. The recording is not filtered. */
const BASELINE_S = 0.52;

const colour = (name: string) => getComputedStyle(document.body).getPropertyValue(`--${name}`);

/** A trace that sweeps from left to right over a standard grid, as on a bedside monitor. */
export class Sweep {
  mmPerMv = 10;

  private readonly millivolts = new Float32Array(KEPT);
  private readonly positions = new Float64Array(KEPT).fill(-1);
  private readonly beats = new Map<number, number>();
  private baseline = 0;
  private next = -1;
  private pen = 0;
  private drawnAtMs = 0;

  /** Samples come in packets, so the pen trails the newest by `lagS` to move evenly. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly rateHz: number,
    private readonly lagS: number,
  ) {}

  add(position: number, millivolts: number[]): void {
    if (position !== this.next) this.baseline = millivolts[0] ?? 0;
    millivolts.forEach((value, i) => {
      this.baseline += (value - this.baseline) / (BASELINE_S * this.rateHz);
      this.millivolts[(position + i) % KEPT] = value - this.baseline;
      this.positions[(position + i) % KEPT] = position + i;
    });
    this.next = position + millivolts.length;
  }

  mark(position: number, kind: number): void {
    this.beats.set(position, kind);
    for (const old of this.beats.keys()) if (old < position - KEPT) this.beats.delete(old);
  }

  draw(newest: number, nowMs: number): void {
    const { canvas } = this;
    const scale = PIXELS_PER_MM * devicePixelRatio;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const context = canvas.getContext("2d");
    if (!context || canvas.width === 0) return;

    this.pen += ((nowMs - this.drawnAtMs) * this.rateHz) / 1000;
    const error = newest - this.lagS * this.rateHz - this.pen;
    this.pen += Math.abs(error) > this.rateHz ? error : error / 50;
    this.drawnAtMs = nowMs;

    context.scale(scale, scale);
    drawGrid(context, canvas.width / scale, canvas.height / scale);
    this.drawTrace(context, canvas.width / scale, canvas.height / scale);
  }

  private drawTrace(context: CanvasRenderingContext2D, widthMm: number, heightMm: number): void {
    const mmPerSample = MM_PER_SECOND / this.rateHz;
    const span = Math.floor(widthMm / mmPerSample);
    const last = Math.floor(this.pen);
    const first = Math.max(0, last - span + Math.round(ERASED_S * this.rateHz));
    let isDown = false;
    context.beginPath();
    for (let at = first; at <= last; at++) {
      const isPresent = this.positions[at % KEPT] === at;
      const x = (at % span) * mmPerSample;
      const y = heightMm * 0.6 - (this.millivolts[at % KEPT] ?? 0) * this.mmPerMv;
      if (isPresent && isDown && at % span !== 0) context.lineTo(x, y);
      else context.moveTo(x, y);
      isDown = isPresent;
    }
    context.strokeStyle = colour("ink");
    context.lineWidth = 0.35;
    context.lineJoin = "round";
    context.stroke();

    context.font = "3.5px system-ui, sans-serif";
    context.textAlign = "center";
    for (const [at, kind] of this.beats) {
      context.fillStyle = colour(kind > 1 ? "alert" : "accent");
      if (at >= first && at <= last) context.fillText(BEAT_MARKS[kind] ?? "?", (at % span) * mmPerSample, 4.5);
    }
  }
}

function drawGrid(context: CanvasRenderingContext2D, widthMm: number, heightMm: number): void {
  for (const [step, name] of [
    [1, "fine-grid"],
    [5, "grid"],
  ] as const) {
    context.fillStyle = colour(name);
    for (let x = 0; x < widthMm; x += step) context.fillRect(x, 0, 0.2, heightMm);
    for (let y = 0; y < heightMm; y += step) context.fillRect(0, y, widthMm, 0.2);
  }
}
