import { byId, clamp, onClick } from "../dom";
import { MM_PER_SECOND } from "../ecg";
import { report } from "./data";
import { showKeyStrips } from "./key-strips";
import { earlyKinds, graveKinds, type Kind, markKinds, patternKinds } from "./kinds";
import { drawStrip, type Paper, STANDARD_SECONDS, STANDARD_WIDTH_MM } from "./strip";

const ZOOMS = [0.25, 0.5, 1, 2, 4, 8];
const ROWS = 2;

/** On a narrow screen a row holds fewer seconds, so that a millimetre stays this large. */
const LEAST_PIXELS_PER_MM = 3.3;

const startsOf = (kinds: Kind[]) => kinds.flatMap((kind) => kind.spans.map((span) => span.start_s)).toSorted((a, b) => a - b);

/** The ECG on the screen, and beside it, hidden until printing, the same at exactly 25 mm/s. */
export class Viewer {
  /** Called whenever the strips on the screen are new. */
  onDrawn: () => void = () => {};

  private startS = 0;
  private focusS = -1;
  private zoom = ZOOMS.indexOf(1);
  private widthMm = 0;
  private drawings = 0;
  private stops = { finding: startsOf([]), early: startsOf([]) };
  private readonly position = byId<HTMLInputElement>("position");
  private readonly gain = byId<HTMLSelectElement>("gain");

  constructor() {
    if (report.faint_signal_s > report.duration_s / 4) this.gain.value = "200";
    this.position.addEventListener("input", () => this.show(Number(this.position.value)));
    this.gain.addEventListener("change", () => this.redrawAll());
    onClick("earlier", () => this.show(this.startS - ROWS * this.paper.seconds));
    onClick("later", () => this.show(this.startS + ROWS * this.paper.seconds));
    onClick("zoom-in", () => this.zoomBy(-1));
    onClick("zoom-out", () => this.zoomBy(1));
    for (const name of ["finding", "early"] as const) {
      onClick(`next-${name}`, () => this.jumpTo(this.stops[name].find((timeS) => timeS > this.focusS) ?? this.stops[name][0] ?? 0));
      onClick(`previous-${name}`, () =>
        this.jumpTo(this.stops[name].findLast((timeS) => timeS < this.focusS) ?? this.stops[name].at(-1) ?? 0),
      );
    }
    new ResizeObserver(() => this.fit()).observe(byId("strips"));
  }

  private get paper(): Paper {
    return { seconds: (ZOOMS[this.zoom]! * this.widthMm) / MM_PER_SECOND, widthMm: this.widthMm, mmPerMv: Number(this.gain.value) };
  }

  /** Takes up a new report, and keeps its place. */
  refresh(): void {
    this.position.max = String(report.duration_s);
    this.stops = { finding: startsOf([...graveKinds(), ...patternKinds(), ...markKinds()]), early: startsOf(earlyKinds()) };
    for (const [name, timesS] of Object.entries(this.stops)) {
      for (const way of ["next", "previous"]) byId<HTMLButtonElement>(`${way}-${name}`).disabled = timesS.length === 0;
    }
    if (this.widthMm > 0) this.redrawAll();
  }

  /** Moves only if the moment is not on view. */
  reveal(timeS: number): void {
    if (timeS < this.startS || timeS > this.startS + ROWS * this.paper.seconds) this.show(Math.floor(timeS - this.paper.seconds), timeS);
  }

  /** Shows a moment with a little of what led up to it. */
  jumpTo(timeS: number): void {
    this.show(Math.floor(timeS - this.paper.seconds / 5), timeS);
    byId("ecg").scrollIntoView();
  }

  private fit(): void {
    const pixels = byId("strips").clientWidth;
    const widthMm = clamp(MM_PER_SECOND * Math.floor(pixels / LEAST_PIXELS_PER_MM / MM_PER_SECOND), 3 * MM_PER_SECOND, STANDARD_WIDTH_MM);
    if (pixels === 0 || widthMm === this.widthMm) return;
    this.widthMm = widthMm;
    this.redrawAll();
  }

  private zoomBy(steps: number): void {
    this.zoom = clamp(this.zoom + steps, 0, ZOOMS.length - 1);
    this.show(this.startS);
  }

  private show(startS: number, focusS = startS): void {
    this.startS = clamp(startS, 0, Math.max(0, Math.ceil(report.duration_s - this.paper.seconds)));
    this.focusS = focusS;
    this.position.value = String(this.startS);
    void this.draw(++this.drawings);
  }

  private get printedPaper(): Paper {
    return { ...this.paper, seconds: STANDARD_SECONDS, widthMm: STANDARD_WIDTH_MM };
  }

  private async draw(drawing: number): Promise<void> {
    const [onScreen, onPaper] = await Promise.all([this.rows(this.paper, ROWS), this.rows(this.printedPaper, ROWS + 1)]);
    if (drawing !== this.drawings) return;
    const caveat = report.is_true_scale ? "" : " (nominal: the file's units are not known)";
    const height = report.has_ecg ? ` by ${5 / this.paper.mmPerMv} mV${caveat}` : "";
    byId("strips").replaceChildren(...onScreen);
    byId("printed-strips").replaceChildren(...onPaper);
    byId("scale").textContent = `${this.paper.seconds} s a row. A large square is 0.2 s${height}.`;
    byId("printed-scale").textContent = `${MM_PER_SECOND} mm/s, ${this.gain.value} mm/mV${caveat}, when printed at 100 %.`;
    this.onDrawn();
  }

  private rows(paper: Paper, count: number): Promise<SVGElement[]> {
    const starts = Array.from({ length: count }, (_, row) => this.startS + row * paper.seconds);
    return Promise.all(starts.filter((startS) => startS < report.duration_s).map((startS) => drawStrip(startS, paper)));
  }

  private redrawAll(): void {
    this.show(this.startS, this.focusS);
    if (!report.has_ecg) return;
    void showKeyStrips("key-strips", { ...this.paper, seconds: this.widthMm / MM_PER_SECOND });
    void showKeyStrips("printed-key-strips", this.printedPaper);
  }
}
