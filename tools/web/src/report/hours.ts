import { byId, html } from "../dom";
import { amount, duration } from "../format";
import { type Hour, report } from "./data";
import { type Jump, linkTo } from "./summary";

type Column = [title: string, cell: (hour: Hour) => string];

const whole = (value: number | null) => amount(value, "");

const earlyColumns = (): Column[] =>
  report.has_ecg
    ? [
        ["Ventricular", (hour) => whole(hour.ventricular_beats)],
        ["Atrial", (hour) => whole(hour.atrial_beats)],
      ]
    : [["Early", (hour) => whole(hour.early_beats)]];

const allColumns = (): Column[] => [
  ["Judged, min", (hour) => whole(hour.judged_s / 60)],
  ["Beats", (hour) => whole(hour.beats)],
  ["Lowest bpm", (hour) => whole(hour.lowest_bpm)],
  ["Mean bpm", (hour) => whole(hour.mean_bpm)],
  ["Highest bpm", (hour) => whole(hour.highest_bpm)],
  ...earlyColumns(),
  ["Pauses", (hour) => whole(hour.pauses)],
  ["Like atrial fibrillation", (hour) => (hour.fibrillation_s > 0 ? duration(hour.fibrillation_s) : "0")],
  ["SDNN, ms", (hour) => whole(hour.sdnn_ms)],
  ["RMSSD, ms", (hour) => whole(hour.rmssd_ms)],
];

/** The table of a Holter summary. Under an hour it would only repeat the top of the report. */
export function showHours(jump: Jump): void {
  byId("by-hour").hidden = report.duration_s <= 3600;
  if (byId("by-hour").hidden) return;
  const columns = allColumns();
  const row = (hour: Hour) => html("tr", html("td", linkTo(hour.start_s, jump)), ...columns.map(([, cell]) => html("td", cell(hour))));
  byId("hours").replaceChildren(
    html("thead", html("tr", html("th", "From"), ...columns.map(([title]) => html("th", title)))),
    html("tbody", ...report.hours.map(row)),
  );
}
