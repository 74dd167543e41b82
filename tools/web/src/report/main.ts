import { byId } from "../dom";
import { amount, counted } from "../format";
import { enableCalipers } from "./calipers";
import { report } from "./data";
import { showFamilies } from "./families";
import { poincarePlot, spectrum, standardBeat } from "./figures";
import { showHours } from "./hours";
import { showProvenance } from "./paper";
import { showSummary, tile } from "./summary";
import { describeStart } from "./times";
import { showTrends } from "./trends";
import { Viewer } from "./viewer";

const MEASURES = [
  ["mean_nn_ms", "Mean NN", "ms", 0],
  ["sdnn_ms", "SDNN", "ms", 0],
  ["rmssd_ms", "RMSSD", "ms", 0],
  ["pnn50_percent", "pNN50", "%", 1],
  ["sd1_ms", "SD1", "ms", 0],
  ["sd2_ms", "SD2", "ms", 0],
  ["vlf_ms2", "VLF", "ms²", 0],
  ["lf_ms2", "LF", "ms²", 0],
  ["hf_ms2", "HF", "ms²", 0],
  ["lf_nu", "LF", "n.u.", 0],
  ["hf_nu", "HF", "n.u.", 0],
  ["lf_hf_ratio", "LF/HF", "", 2],
  ["dfa_alpha1", "DFA α1", "", 2],
  ["sample_entropy", "Sample entropy", "", 2],
] as const;

document.title = `${report.title} – Tripoint`;
byId("title").textContent = report.title;
byId("start").textContent = describeStart();
byId("print").addEventListener("click", () => print());
for (const part of document.querySelectorAll<HTMLElement>(".needs-ecg")) part.hidden = !report.has_ecg;
byId("grey").textContent = report.has_ecg ? "Grey is a poor signal." : "Grey is where intervals are missing.";

const viewer = report.has_ecg ? new Viewer() : null;
const jump = (timeS: number) => viewer?.jumpTo(timeS);
showSummary(jump);
showTrends(jump);
showHours(jump);
showFamilies(jump);
showProvenance();
enableCalipers();

byId("hrv").append(...MEASURES.map(([key, label, unit, decimals]) => tile(label, amount(report.hrv[key], unit, decimals))));
byId("hrv").classList.toggle("doubtful", report.hrv.caution !== null);
byId("hrv-caution").textContent = report.hrv.caution;
byId("intervals").textContent =
  `From ${counted(report.hrv.nn_intervals ?? 0, "normal-to-normal interval")}, with ${amount(report.hrv.intervals_left_out, "")} left out. A dash means too little data.`;
byId("poincare").append(poincarePlot());
byId("spectrum").append(spectrum());
byId("standard-beat").append(standardBeat());
