import { byId, onClick } from "../dom";
import { enableCalipers } from "./calipers";
import { type PackedChunk, type Report, report, setReport } from "./data";
import { showFamilies } from "./families";
import { showHours } from "./hours";
import { showProvenance } from "./paper";
import { showSummary } from "./summary";
import { describeStart } from "./times";
import { showTrends } from "./trends";
import { showVariability } from "./variability";
import { Viewer } from "./viewer";

/** Fills in report.html, as often as the report changes. */
export class ReportView {
  viewer: Viewer | null = null;

  /** A list of intervals has strips only where they can be corrected. */
  constructor(private readonly hasStrips: boolean) {
    onClick("print", () => print());
    byId("name").addEventListener("input", showProvenance);
    enableCalipers();
  }

  show(shown: Report, ecg: PackedChunk): void {
    setReport(shown, ecg);
    document.title = `${report.title} – Tripoint`;
    byId("title").textContent = report.title;
    byId("start").textContent = describeStart();
    const leftOut = report.corrections?.left_out_s ? ", or was left out" : "";
    byId("grey").textContent = report.has_ecg ? `Grey is a poor signal${leftOut}.` : `Grey is missing${leftOut}.`;
    for (const part of document.querySelectorAll<HTMLElement>(".needs-ecg")) part.hidden = !report.has_ecg;
    for (const part of document.querySelectorAll<HTMLElement>(".needs-list")) part.hidden = report.has_ecg;
    for (const part of document.querySelectorAll<HTMLElement>(".needs-strips")) part.hidden = !this.hasStrips;

    const viewer = this.hasStrips ? (this.viewer ??= new Viewer()) : null;
    viewer?.refresh();
    const jump = viewer && ((timeS: number) => viewer.jumpTo(timeS));
    showSummary(jump);
    showTrends(jump);
    showHours(jump);
    showFamilies(jump);
    showVariability();
    showProvenance();
  }
}
