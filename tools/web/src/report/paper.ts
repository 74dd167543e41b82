import { byId } from "../dom";
import { report } from "./data";

/** Every letter is escaped, so that a name stays text inside a style. */
const cssText = (text: string) => `"${Array.from(text, (letter) => `\\${letter.codePointAt(0)!.toString(16)} `).join("")}"`;

/** Says how the report was made, and puts a name at the head of every printed page. */
export function showProvenance(): void {
  const settings = [
    `Tripoint ${report.version}`,
    report.source,
    report.location && `detector for the ${report.location}`,
    `slow under ${report.slow_limit_bpm} bpm, fast over ${report.fast_limit_bpm} bpm`,
  ];
  byId("provenance").textContent = `Made by ${settings.filter(Boolean).join("; ")}.`;
  byId("corrected").hidden = byId("underlined").hidden = report.corrections === null;

  const name = byId<HTMLInputElement>("name").value.trim();
  const head = [name, report.title, report.corrections && "corrected by a reader"].filter(Boolean).join(" · ");
  byId("printed-name").textContent = `Name: ${name || "_".repeat(30)}`;
  byId("page-head").textContent = `@page { @top-left { content: ${cssText(head)}; } }`;
}
