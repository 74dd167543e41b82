import { clock } from "../dom";
import { report } from "./data";

const DAY_S = 86_400;

type Start = { date?: string; time?: string; zone?: string; start: Date };

/** The time stays as the file wrote it, whatever the zone of the computer that shows it. */
function startOf(): Start {
  const [, date, time, zone] = /^(?:(.{10})T)?([\d:.]+)(.*)$/.exec(report.start_time ?? "") ?? [];
  return { date, time, zone, start: new Date(`${date ?? "1970-01-01"}T${time ?? "00:00:00"}Z`) };
}

const at = (seconds: number, { start }: Start) => new Date(start.getTime() + 1000 * (report.from_s + seconds));
const dayOf = (date: Date) => Math.floor(date.getTime() / 1000 / DAY_S);
const timeFrom = (seconds: number, from: Start) =>
  from.time ? at(seconds, from).toISOString().slice(11, 19) : clock(report.from_s + seconds);

/** The time of day, or without one the time since the start. */
export const timeAt = (seconds: number): string => timeFrom(seconds, startOf());

/** The same, with the day where it is not the first. */
export function momentAt(seconds: number): string {
  const from = startOf();
  const day = dayOf(at(seconds, from)) - dayOf(from.start);
  return timeFrom(seconds, from) + (from.time && day > 0 ? `, day ${day + 1}` : "");
}

export function describeStart(): string {
  const { date, time, zone, start } = startOf();
  const stretch = report.from_s > 0 ? ` Analysed from ${momentAt(0)}.` : "";
  if (!time) return `Times count from the start of the recording.${stretch}`;
  const day = date ? `${start.toLocaleDateString("en-GB", { dateStyle: "full", timeZone: "UTC" })}, ` : "";
  return `Recorded from ${day}${timeAt(-report.from_s)}${zone ? ` UTC${zone.replace("Z", "")}` : ""}.${stretch}`;
}
