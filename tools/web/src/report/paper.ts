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

  const name = byId<HTMLInputElement>("name");
  const style = document.head.appendChild(document.createElement("style"));
  const update = () => {
    byId("printed-name").textContent = `Name: ${name.value.trim() || "_".repeat(30)}`;
    style.textContent = `@page { @top-left { content: ${cssText([name.value.trim(), report.title].filter(Boolean).join(" · "))}; } }`;
  };
  name.addEventListener("input", update);
  update();
}
