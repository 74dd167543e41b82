import { byId } from "../dom";
import { amount, counted } from "../format";
import { report } from "./data";
import { poincarePlot, spectrum, standardBeat } from "./figures";
import { tile } from "./summary";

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

function showFigure(id: string, drawing: Element): void {
  byId(id).replaceChildren(byId(id).querySelector("figcaption")!, drawing);
}

export function showVariability(): void {
  byId("hrv").replaceChildren(...MEASURES.map(([key, label, unit, decimals]) => tile(label, amount(report.hrv[key], unit, decimals))));
  byId("hrv").classList.toggle("doubtful", report.hrv.caution !== null);
  byId("hrv-caution").textContent = report.hrv.caution;
  byId("intervals").textContent =
    `From ${counted(report.hrv.nn_intervals ?? 0, "normal-to-normal interval")}, with ${amount(report.hrv.intervals_left_out, "")} left out. A dash means too little data.`;
  showFigure("poincare", poincarePlot());
  showFigure("spectrum", spectrum());
  showFigure("standard-beat", standardBeat());
}
